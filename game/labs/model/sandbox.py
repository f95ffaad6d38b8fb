"""The sandbox: one orbit to reshape by hand or by burning, and old ones kept beside it."""

import math
from collections import deque
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from game.files.levels.built_in_bodies import built_in_bodies
from game.labs.model.sandbox_presets import presets
from game.mission.bodies import Craft
from game.mission.level import Level
from game.physics.orbit import Orbit, State
from game.physics.propagation import Vectors
from game.text.translation import _

MOST_KEPT = 6
_MOST_UNDONE = 100
_LAP_SECONDS = 10.0
_FAIR_SECONDS = (3.0, 30.0)  # While a lap takes this long the clock keeps its rate.
_PLACES = (1.001, 3e4)  # Where the craft can be put, in radii of the body.
_EDGE = 1e6  # In radii of the body. No flight is followed farther.
# An ellipse longer than this many starting distances is shown like an open path.
_WHOLE_WITHIN = 100
_OPEN_REACH = 4  # An open path is followed out to this many starting distances.
_FASTEST = 3.0  # Times the escape speed.
_REST = 0.15  # The wait before a flight that ends is flown again, as a fraction of its length.


@dataclass(frozen=True)
class LoopedOrbit:
    """An orbit of epoch 0, begun when the clock read `began`.

    If it crashes or leaves, it repeats.
    """

    orbit: Orbit
    surface: float
    began: float = 0.0

    @cached_property
    def reach(self) -> float:
        """The farthest out that it is followed."""
        start, far = abs(self.orbit.position), self.orbit.apoapsis or math.inf
        edge = max(_EDGE * self.surface, start)
        return far if far <= min(_WHOLE_WITHIN * start, edge) else min(_OPEN_REACH * start, edge)

    @cached_property
    def impact(self) -> float | None:
        return self.orbit.descent_time(self.surface)

    @cached_property
    def end(self) -> float:
        whole = self.reach == self.orbit.apoapsis
        leaves = math.inf if whole else max(self.orbit.ascent_time(self.reach), 0)
        return leaves if self.impact is None else min(leaves, self.impact)

    @property
    def lap(self) -> float:
        """The time after which it starts over."""
        if self.end == math.inf:
            return self.orbit.period or math.inf
        return (1 + _REST) * max(self.end, 1e-3 * abs(self.orbit.position) / self.circular_speed)

    @property
    def circular_speed(self) -> float:
        return math.sqrt(self.orbit.gm / abs(self.orbit.position))

    @cached_property
    def outline(self) -> Vectors:
        """Enough points to frame it by."""
        ends = self.orbit.anomaly_at(0), self.orbit.anomaly_at(min(self.end, self.lap))
        return self.orbit.positions_at_anomalies(np.linspace(*ends, 65))

    def state(self, clock: float) -> State:
        return self.orbit.state_at(self._time(clock))

    def has_crashed(self, clock: float) -> bool:
        return self._time(clock) == self.impact

    def _time(self, clock: float) -> float:
        return min((clock - self.began) % self.lap, self.end)


@dataclass(frozen=True)
class HeldBurn:
    """A burn that grows for as long as it is held."""

    start: Orbit
    sign: int
    seconds: float = 0.0

    @property
    def delta_v(self) -> float:
        """The burn's size so far. Braking goes no further than a standstill."""
        start, speed = self.start, abs(self.start.velocity)
        circular = math.sqrt(start.gm / abs(start.position))
        # Near escape a small burn moves the far side a long way, so the burn grows more slowly.
        unit = abs(start.conic.alpha) * start.gm / speed if speed else circular
        unit = min(max(unit, 0.05 * circular), circular)
        size = unit * (0.01 + 0.06 * self.seconds + 0.03 * self.seconds**3)
        most = max(_FASTEST * math.sqrt(2) * circular - speed, 0) if self.sign > 0 else speed
        return float(self.sign * min(size, most))

    @property
    def orbit(self) -> Orbit:
        position, velocity = self.start.position, self.start.velocity
        along = velocity or 1j * position
        return replace(self.start, velocity=along / abs(along) * (abs(velocity) + self.delta_v))


class Sandbox:
    """The sandbox's state: a body, the present orbit, kept orbits, a clock and undo."""

    def __init__(self, body: str = "Earth", preset: int = 0) -> None:
        self.primary, self.presets = built_in_bodies()[body], presets(body)
        self.preset = preset
        self.clock = 0.0
        self.speed = 1.0  # The player's own factor on the rate.
        self.trip = LoopedOrbit(self.presets[preset].orbit, self.primary.radius)
        self.kept: deque[tuple[int, LoopedOrbit]] = deque(maxlen=MOST_KEPT)  # Each with its number.
        self.hold: HeldBurn | None = None
        self._earlier: deque[Orbit] = deque(maxlen=_MOST_UNDONE)
        self._rate = self.trip.lap / _LAP_SECONDS

    @property
    def rate(self) -> float:
        return self._rate * self.speed

    @property
    def shown(self) -> LoopedOrbit:
        """The trip, or the one that the burn being held would lead to."""
        return (
            LoopedOrbit(self.hold.orbit, self.primary.radius, self.clock)
            if self.hold
            else self.trip
        )

    @property
    def preset_name(self) -> str | None:
        """The name of the chosen preset, or None once the player has changed the orbit."""
        name, orbit, _real = self.presets[self.preset]
        return name if orbit == self.trip.orbit else None

    @property
    def level(self) -> Level:
        title = _("Sandbox: {}").format(_(self.primary.name))
        briefing = _("A free flight. Burn as you like.")
        return Level(title, briefing, self.primary, Craft(), self.trip.orbit)

    def advance(self, seconds: float) -> None:
        if not self.hold:
            self.clock += seconds * self.rate

    def choose(self, preset: int) -> None:
        self.preset = preset % len(self.presets)
        self.remember()
        self._launch(self.presets[self.preset].orbit)

    def place(self, position: complex) -> None:
        """Moves the start to a position, but never below the ground."""
        low, high = (self.primary.radius * each for each in _PLACES)
        outward = position / abs(position) if position else 1
        self._launch(
            replace(self.trip.orbit, position=outward * min(max(abs(position), low), high))
        )

    def aim(self, velocity: complex) -> None:
        most = _FASTEST * math.sqrt(2) * self.trip.circular_speed
        self._launch(replace(self.trip.orbit, velocity=velocity / max(abs(velocity) / most, 1)))

    def begin_burn(self, sign: int) -> None:
        """Starts a burn where the craft is or, if it has crashed, at its start."""
        orbit = self.trip.orbit
        if not self.trip.has_crashed(self.clock):
            orbit = Orbit(orbit.gm, *self.trip.state(self.clock))
        self.hold = HeldBurn(orbit, sign)

    def grow_burn(self, seconds: float) -> None:
        if self.hold:
            self.hold = replace(self.hold, seconds=self.hold.seconds + seconds)

    def fire(self) -> None:
        if self.hold:
            self.remember()
            self._launch(self.hold.orbit)

    def cancel_burn(self) -> None:
        self.hold = None

    def keep(self) -> None:
        if all(trip.orbit != self.trip.orbit for _number, trip in self.kept):
            self.kept.append((self.kept[-1][0] + 1 if self.kept else 1, self.trip))

    def remember(self) -> None:
        """Marks the present orbit as one that undo comes back to."""
        self._earlier.append(self.trip.orbit)

    def undo(self) -> None:
        if self._earlier:
            self._launch(self._earlier.pop())

    def _launch(self, orbit: Orbit) -> None:
        self.trip, self.hold = LoopedOrbit(orbit, self.primary.radius, self.clock), None
        # A clock that rescaled for every orbit would hide that the larger ones are slower.
        if not _FAIR_SECONDS[0] <= self.trip.lap / self._rate <= _FAIR_SECONDS[1]:
            self._rate = self.trip.lap / _LAP_SECONDS
