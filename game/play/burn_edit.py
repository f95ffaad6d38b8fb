"""A burn being sized or moved, by a held key or by a drag. Nothing fires until it is let go."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import cached_property
from typing import NamedTuple

from game.mission.arc import Arc
from game.mission.goals.goal import Goal
from game.mission.goals.readings import Measure, Reading
from game.mission.level import Level, Skill
from game.mission.plan import Plan
from game.mission.score import STAR_MARGINS, flown_solution, par
from game.physics.trajectory import extent
from game.play import edits
from game.play.pace import Pace, Probe, reading_seconds
from game.play.scale import lap, mission_radius
from game.text.quantities import round_down_neatly

NEARLY = 0.2  # Within this part of the right size, a puzzle's idea has been had.
_TAP_SECONDS = 0.2
_EASE_SECONDS = 0.25
# How fast the far side of the orbit may move, in radians a second on a scale whose end is escape.
_PICTURE_RATE = 0.4
_SECONDS_TO_SLIDE_A_LAP = 7
_STEPS_A_TOLERANCE = 10
_SHARE_OF_THE_GAP = 0.5  # Outside its band, a tap of a slide goes at most this part of the way.
_SECONDS_A_MOTOR = 1.0
_FAR_OFF = 1e9  # Tolerances.
_MOMENT = 0.1  # Seconds.


def size_reading(level: Level, size: float) -> Reading:
    """How a first burn's size stands to the solution's. Its band earns every star."""
    right = flown_solution(level)[0].delta_v
    return Reading("", Measure.SPEED, size, right, abs(right) * min(STAR_MARGINS.values()))


class Axis(Enum):
    """Which of a burn's two numbers is being changed."""

    SIZE = auto()
    TIME = auto()


class _Trend(NamedTuple):
    """When a hold's trend was last asked for, and the answer."""

    held: float
    value: float
    miss: float
    change: float


@dataclass
class BurnEdit:
    """A change in progress to one burn's size or time.

    It holds the plan as it was, in `base`, and the changing `value`. `plan` gives the result so
    far, which the preview shows. The session keeps it from the press until the release, and only
    then changes its own plan.
    """

    level: Level
    goal: Goal | None
    base: Plan
    index: int
    axis: Axis
    bounds: tuple[float, float]
    live: bool = False  # The burn is at this instant, and fires on release.
    direction: int = 0  # The sign of the held key, or 0 for a drag.
    goal_since: float = 0.0  # When the goal became the one to meet.
    held: float = 0.0
    has_time_to_spare: bool = True  # Whether this frame may do work that a later one could.
    value: float = field(init=False)
    _origin: float = field(init=False)
    _paces: dict[int, Pace] = field(default_factory=dict)
    _fine_step: float = 0.0
    _trend: _Trend | None = None

    def __post_init__(self) -> None:
        burn = edits.fly_unconstrained(self.level, self.base).burns[self.index]
        self.value = self._origin = burn.delta_v if self.axis is Axis.SIZE else burn.time
        self.bounds = min(self.bounds[0], self.value), max(self.bounds[1], self.value)
        if self.direction:
            self._fine_step = self._finest_step()
            self.hold(0)

    @property
    def plan(self) -> Plan:
        return self._plan_with(self.value)

    @property
    def at_limit(self) -> bool:
        return self.direction != 0 and self.value == self.bounds[self.direction > 0]

    def trend(self) -> float:
        """Below zero if holding on brings the readings nearer to their bands, and above if not.

        If it was asked a moment ago, the change since then serves, and spares flying a step ahead.
        """
        last, miss = self._trend, self._miss(self.value)
        if last and last.value == self.value:
            return last.change
        if last and self.held - last.held < _MOMENT:
            before, after = last.miss, miss
        else:
            before, after = miss, self._miss(self.value + self.direction * self._fine_step)
        change = 0.0 if math.isclose(before, after) else after - before
        self._trend = _Trend(self.held, self.value, miss, change)
        return change

    def hold(self, seconds: float) -> None:
        """Moves the value on while a key is held.

        A tap is one fine step; a longer hold speeds up.
        """
        self.held += seconds
        moving = max(self.held - _TAP_SECONDS, 0)
        paced = moving + _EASE_SECONDS * math.expm1(-moving / _EASE_SECONDS)
        amount = self._fine_step + (self._amount(self.direction, paced) if paced else 0)
        self.set(self._origin + self.direction * amount)

    def pull(self, seconds: float) -> None:
        """Sets the value for a drag, which goes as far as a hold of so many seconds would."""
        direction = 1 if seconds > 0 else -1
        self.set(self._origin + direction * self._amount(direction, abs(seconds)))

    def set(self, value: float) -> None:
        if self.axis is Axis.SIZE:
            # Rounding lets opposite taps cancel, and keeps an exported plan readable.
            value = round(value, 7 - math.ceil(math.log10(self._top_rate)))
        self.value = min(max(value, self.bounds[0]), self.bounds[1])

    def resize(self, delta_v: float) -> None:
        """Changes the size of a burn that is being moved, for a drag that sets both at once."""
        self.base = edits.resized(self.base, self.index, delta_v)

    def _plan_with(self, value: float) -> Plan:
        if value == self._origin:
            return self.base
        if self.axis is Axis.SIZE:
            return edits.resized(self.base, self.index, value)
        return edits.moved(self.level, self.base, self.index, value)

    @cached_property
    def _arc_before(self) -> Arc:
        return edits.arc_before(self.level, self.base, self.index)

    def _attempt(self, goal: Goal, value: float) -> tuple[Goal, Arc]:
        """The goal as it stands after the plan's last burn, and the coast from there."""
        flight = edits.fly_unconstrained(self.level, self._plan_with(value))
        last = flight.last_coast
        return flight.carried(goal, self.goal_since, last), self.level.coast(last)

    @cached_property
    def _is_guided(self) -> bool:
        return bool(self.goal and self.goal.needs_guides(self._attempt(self.goal, self._origin)[1]))

    def _readings(self, value: float) -> Sequence[Reading]:
        """The readings that set the pace.

        They stay the same ones even if a guide leaves the screen.
        """
        if self.goal is None:
            return ()
        goal, arc = self._attempt(self.goal, value)
        return *goal.readings(arc), *(goal.guides(arc) if self._is_guided else ())

    def _miss(self, value: float) -> float:
        return sum(math.log1p(min(abs(each.error), _FAR_OFF)) for each in self._readings(value))

    def _amount(self, direction: int, seconds: float) -> float:
        return self._pace(direction).amount_at(seconds, works_ahead=self.has_time_to_spare)

    def _pace(self, direction: int) -> Pace:
        if direction not in self._paces:
            picture = self._picture_seconds()

            def probe(amount: float) -> list[float]:
                value = self._origin + direction * (self._fine_step + amount)
                return [picture(value), *self._watched(value)]

            limit = abs(self.bounds[direction > 0] - self._origin)
            self._paces[direction] = self._new_pace(probe, limit)
        return self._paces[direction]

    def _watched(self, value: float) -> list[float]:
        """What sets the pace besides the picture, in seconds."""
        asked = [size_reading(self.level, value)] if self._is_size_asked else []
        return list(map(reading_seconds, (*self._readings(value), *asked)))

    @cached_property
    def _is_size_asked(self) -> bool:
        """Whether the solution's first size is wanted, though no reading shows it."""
        level = self.level
        is_first = self.goal and self.axis is Axis.SIZE and not self.index
        if level.flown_for or not (
            is_first and flown_solution(level) and Skill.STEPS in level.assist.teach
        ):
            return False
        # A drill's lone burn is sized first. A puzzle's first step must not be a test of reflexes.
        return (len(flown_solution(level)) == 1) != level.puzzle

    def _new_pace(self, probe: Probe, limit: float) -> Pace:
        return Pace(probe, self._top_rate, limit)

    @property
    def _stage(self) -> float:
        """The distance from the centre that fills the picture."""
        return mission_radius(self.level)

    def _picture_seconds(self) -> Callable[[float], float]:
        orbit = self._arc_before.orbit
        if self.axis is Axis.TIME:
            return _sliding_seconds(edits.coasts_before(self.level, self.base, self.index))
        position, velocity = orbit.state_at(
            edits.fly_unconstrained(self.level, self.base).burns[self.index].time
        )
        radius, speed, stage = abs(position), abs(velocity), self._stage

        def far_side(delta_v: float) -> float:
            inverse_axis = 2 / radius - (speed + delta_v) ** 2 / orbit.gm
            return math.atan2(2 - inverse_axis * radius, inverse_axis * stage) / _PICTURE_RATE

        def far_side_of_any(delta_v: float) -> float:
            after = orbit.through(position, velocity * (1 + delta_v / (speed or 1)))
            if after.apoapsis is None:
                spare = max(after.specific_energy, 0) / orbit.force.depth(stage)
                return (math.pi / 2 + math.atan(spare)) / _PICTURE_RATE
            return math.atan2(after.periapsis + after.apoapsis - radius, stage) / _PICTURE_RATE

        return far_side_of_any if self._arc_before.centre.law else far_side

    @cached_property
    def _top_rate(self) -> float:
        orbit = self._arc_before.orbit
        if self.axis is Axis.TIME:
            return lap(orbit) / 4
        circular = orbit.force.circular_speed(max(orbit.periapsis, self._arc_before.centre.radius))
        return min(
            circular / 4, (par(self.level) or math.inf) / 2, (self.level.craft.fuel or 1) / 2
        )

    def _finest_step(self) -> float:
        """A tenth of the tightest tolerance that this burn can be seen to move, once near it."""
        step = self._top_rate / (200 if self.axis is Axis.SIZE else 50)
        nudge = self.direction * step / 20
        here, there = self._readings(self._origin + nudge), self._readings(self._origin + 2 * nudge)
        # A slide that is still outside a band takes longer strides.
        share = _SHARE_OF_THE_GAP if self.axis is Axis.TIME else 0.0
        for start, before, after in zip(self._readings(self._origin), here, there, strict=True):
            change = abs(after.error - before.error)
            if 0 < change < 1e3 and abs(before.error) < 100:
                # It aims well inside the band, or the taps would dwindle before its edge.
                beyond = 0.0 if start.met else share * (min(abs(start.error), 100) - 0.5)
                step = min(step, abs(nudge) / change * max(1 / _STEPS_A_TOLERANCE, beyond))
        return round_down_neatly(max(step, self._top_rate * 1e-6))


def _sliding_seconds(coasts: Sequence[Arc]) -> Callable[[float], float]:
    """How far along a chain of coasts a time is, in seconds of sliding."""

    def along(coast: Arc, time: float) -> float:
        orbit = coast.orbit
        first, last = orbit.anomalies_within(extent(orbit))
        turn = 2 * (last - first)
        if orbit.anomaly_period and orbit.sweep:
            turn = orbit.anomaly_period * math.tau / orbit.sweep
        swept = orbit.anomaly_at(time) - orbit.anomaly_at(coast.start)
        return _SECONDS_TO_SLIDE_A_LAP * swept / turn

    def seconds(time: float) -> float:
        begun = [coasts[0], *(each for each in coasts[1:] if each.start < time)]
        return sum(along(each, each.end) for each in begun[:-1]) + along(begun[-1], time)

    return seconds


class MotorChoice(BurnEdit):
    """The size of a burn with solid motors, which steps from one unused motor to the next."""

    def __post_init__(self) -> None:
        burns = edits.fly_unconstrained(self.level, self.base).burns
        self.value = self._origin = burns[self.index].delta_v
        left = self.level.craft.motors_left(burn.delta_v for burn in burns[: self.index])
        self._sizes = sorted({0.0, *left, *(-motor for motor in left)})
        self.bounds = self._sizes[0], self._sizes[-1]
        if self.direction:
            self.hold(0)

    def hold(self, seconds: float) -> None:
        self.held += seconds
        self._step(self.direction, 1 + int(self.held / _SECONDS_A_MOTOR))

    def pull(self, seconds: float) -> None:
        self._step(1 if seconds > 0 else -1, round(abs(seconds) / _SECONDS_A_MOTOR))

    def _step(self, direction: int, count: int) -> None:
        beyond = [
            size for size in self._sizes[::direction] if (size - self._origin) * direction > 0
        ]
        self.value = [self._origin, *beyond][min(count, len(beyond))]
