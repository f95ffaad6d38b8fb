"""The sandbox: one orbit to reshape by hand or by burning, and old ones kept beside it."""

import math
from collections import deque
from dataclasses import dataclass, replace
from functools import cached_property

from game.labs.model.looped_orbit import LoopedOrbit
from game.labs.model.sandbox_presets import bodies_of, presets
from game.mission.arc import Arc
from game.mission.bodies import Body, Craft
from game.mission.level import Level
from game.physics.orbit import Orbit
from game.text.translation import _

MOST_KEPT = 6
_MOST_UNDONE = 100
_LAP_SECONDS = 10.0
_FAIR_SECONDS = (3.0, 30.0)  # While a lap takes this long the clock keeps its rate.
_PASS_SECONDS = 4.0  # The clock slows in a moon's sphere, so that there is time to burn there.
_PLACES = (1.001, 3e4)  # Where the craft can be put, in radii of the body.
_CLEAR = 0.02  # A start is kept this share of a sphere's radius from its edge.
_FASTEST = 3.0  # Times the escape speed.


@dataclass(frozen=True)
class HeldBurn:
    """A burn that grows for as long as it is held."""

    before: Level  # It starts where the burn is, with the moons where they are then.
    past: tuple[Arc, ...]
    sign: int
    seconds: float = 0.0

    @property
    def start(self) -> Orbit:
        return LoopedOrbit(self.before).orbit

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

    @cached_property
    def trip(self) -> LoopedOrbit:
        return LoopedOrbit(replace(self.before, start=self.orbit), past=self.past)


class Sandbox:
    """The sandbox's state: a body and any moons, the present orbit, kept ones, a clock and undo."""

    def __init__(self, place: str = "Earth", preset: int = 0) -> None:
        self.place_name, self.presets = place, presets(place)
        self.primary, *self._moons = bodies_of(place)
        self.preset = preset
        self.clock = 0.0
        self.speed = 1.0  # The player's own factor on the rate.
        self.trip = LoopedOrbit(self._preset_level())
        self.kept: deque[tuple[int, LoopedOrbit]] = deque(maxlen=MOST_KEPT)  # Each with its number.
        self.hold: HeldBurn | None = None
        self._earlier: deque[LoopedOrbit] = deque(maxlen=_MOST_UNDONE)
        self._rate = self.trip.lap / _LAP_SECONDS

    @property
    def rate(self) -> float:
        coast, rate = self.trip.coast(self.clock), self._rate
        if coast.centre.parent and len(self.trip.coasts) > 1 and self._left_of_coast:
            rate = min(rate, (coast.end - coast.start) / _PASS_SECONDS)
        return rate * self.speed

    @property
    def shown(self) -> LoopedOrbit:
        """The trip, or the one that the burn being held would lead to."""
        return self.hold.trip if self.hold else self.trip

    @property
    def shown_clock(self) -> float:
        """The clock of what is `shown`. It stands at the start while a burn is held."""
        return 0.0 if self.hold else self.clock

    @property
    def preset_name(self) -> str | None:
        """The name of the chosen preset, or None once the player has changed the orbit."""
        preset = self.presets[self.preset]
        return preset.name if preset.orbit == self.trip.orbit else None

    @property
    def level(self) -> Level:
        title = _("Sandbox: {}").format(_(self.place_name))
        return replace(self.trip.level, title=title, briefing=_("A free flight. Burn as you like."))

    def advance(self, seconds: float) -> None:
        if self.hold:
            return
        step = seconds * self.rate
        # The clock stops just past a crossing, or one frame could step over a small sphere.
        if self.trip.coast(self.clock) is not self.trip.coasts[-1]:
            step = min(step, self._left_of_coast + 1e-3)
        self.clock += step

    def choose(self, preset: int) -> None:
        self.preset = preset % len(self.presets)
        self.remember()
        self._launch(self._preset_level())

    def place(self, position: complex) -> None:
        """Moves the start to a position, but never below the ground or into another's sphere."""
        level, home = self.trip.level, self.trip.level.home
        low, high = (home.radius * each for each in _PLACES)
        outward = position / abs(position) if position else 1
        position = outward * min(max(abs(position), low), high, (1 - _CLEAR) * home.sphere)
        for moon in level.moons_of(home):
            at, clear = moon.state_at(0).position, (1 + _CLEAR) * moon.sphere
            if abs(gap := position - at) < clear:
                position = at + clear * (gap / abs(gap) if gap else 1)
        self._launch(replace(level, start=replace(self.trip.orbit, position=position)))

    def aim(self, velocity: complex) -> None:
        most = _FASTEST * math.sqrt(2) * self.trip.circular_speed
        orbit = replace(self.trip.orbit, velocity=velocity / max(abs(velocity) / most, 1))
        self._launch(replace(self.trip.level, start=orbit))

    def begin_burn(self, sign: int) -> None:
        """Starts a burn where the craft is or, if it has crashed, at its start."""
        trip, has_crashed = self.trip, self.trip.has_crashed(self.clock)
        level = trip.level if has_crashed else self._from_now()
        past = trip.flown(trip.began if has_crashed else self.clock, level.home)
        self.hold = HeldBurn(level, past, sign)

    def grow_burn(self, seconds: float) -> None:
        if self.hold:
            self.hold = replace(self.hold, seconds=self.hold.seconds + seconds)

    def fire(self) -> None:
        if self.hold:
            self.remember()
            self._launch(self.hold.trip.level, self.hold.past)

    def cancel_burn(self) -> None:
        self.hold = None

    def keep(self) -> None:
        if all(trip.orbit != self.trip.orbit for _number, trip in self.kept):
            self.kept.append((self.kept[-1][0] + 1 if self.kept else 1, self.trip))

    def remember(self) -> None:
        """Marks the present orbit as one that undo comes back to."""
        self._earlier.append(self.trip)

    def undo(self) -> None:
        if self._earlier:
            trip = self._earlier.pop()
            self._launch(trip.level, trip.past)

    @property
    def _left_of_coast(self) -> float:
        return self.trip.coast(self.clock).end - self.trip.time(self.clock)

    def _preset_level(self) -> Level:
        preset = self.presets[self.preset]
        craft = Craft(around=preset.around)
        return Level("", "", self.primary, craft, preset.orbit, secondaries=tuple(self._moons))

    def _from_now(self) -> Level:
        """The level that starts with the craft and the moons where they are now."""
        level, coast, time = (
            self.trip.level,
            self.trip.coast(self.clock),
            self.trip.time(self.clock),
        )
        moons = {moon.name: _moved_on(moon, time) for moon in level.secondaries}
        return replace(
            level,
            craft=Craft(around=moons.get(coast.centre.name)),
            start=Orbit(coast.orbit.gm, *coast.orbit.state_at(time)),
            secondaries=tuple(moons.values()),
        )

    def _launch(self, level: Level, past: tuple[Arc, ...] = ()) -> None:
        self.trip, self.hold = LoopedOrbit(level, self.clock, past), None
        # A clock that rescaled for every orbit would hide that the larger ones are slower.
        if not _FAIR_SECONDS[0] <= self.trip.lap / self._rate <= _FAIR_SECONDS[1]:
            self._rate = self.trip.lap / _LAP_SECONDS


def _moved_on(moon: Body, time: float) -> Body:
    assert moon.orbit, "it is a secondary"
    return replace(moon, orbit=Orbit(moon.orbit.gm, *moon.orbit.state_at(time)))
