"""One flight of the sandbox, through any spheres that it meets, and over again when it ends."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice

import numpy as np

from game.mission.arc import Arc
from game.mission.bodies import Body
from game.mission.flight import Flight, Outcome
from game.mission.level import Level
from game.physics.orbit import Orbit, State
from game.physics.propagation import Vectors
from game.physics.spheres import within_reach

_EDGE = 1e6  # In radii of the body. No flight is followed farther.
# An ellipse longer than this many starting distances is shown like an open path.
_WHOLE_WITHIN = 100
_OPEN_REACH = 4  # An open path is followed out to this many starting distances.
_PAST_THE_MOONS = 1.6  # Among moons, it is followed to this many times the farthest one's distance.
_REST = 0.15  # The wait before a flight that ends is flown again, as a fraction of its length.
_LAPS_AHEAD = 3  # An orbit that crosses a moon's is flown so many times, to see if they meet.
_MOST_COASTS = 5
_MOST_PAST = 30


@dataclass(frozen=True)
class LoopedOrbit:
    """A level's start with no burn, begun when the clock read `began`.

    If it crashes or leaves, it repeats, and the moons go back with it.
    """

    level: Level
    began: float = 0.0
    # The coasts round the same body that burns have led here from. They end at its time 0.
    past: tuple[Arc, ...] = ()

    @property
    def orbit(self) -> Orbit:
        assert isinstance(self.level.start, Orbit), "the sandbox has only Newton's law"
        return self.level.start

    @cached_property
    def coasts(self) -> tuple[Arc, ...]:
        """The last is without end if it is a closed orbit that can meet nothing."""
        found: list[Arc] = []
        arc = self.level.first_arc
        while True:
            stop = self._stop(arc, is_first=not found)
            coast, *following = islice(self.level.chain(arc, stop), 2)
            found.append(coast)
            if not following or len(found) == _MOST_COASTS:
                return tuple(found)
            arc = following[0]

    @cached_property
    def flight(self) -> Flight:
        outcome = Outcome.UNFINISHED if self.impact is None else Outcome.CRASHED
        return Flight(replace(self.level, time_limit=self.end), (), self.coasts, (), (), outcome)

    @cached_property
    def first_level(self) -> Level:
        """Its level, as that was before the burns. Scales that are set by it outlast a burn."""
        return replace(self.level, start=self.past[0].orbit) if self.past else self.level

    @cached_property
    def reach(self) -> float:
        """The farthest out that its first coast is followed."""
        return min(self._reach(self.level.first_arc), self.level.home.sphere)

    @property
    def impact(self) -> float | None:
        last = self.coasts[-1]
        return last.impact if last.impact == last.end else None

    @property
    def end(self) -> float:
        return self.coasts[-1].end

    @property
    def lap(self) -> float:
        """The time after which it starts over, or in which an endless one goes round."""
        if self.end == math.inf:
            return self.coasts[-1].start + (self.coasts[-1].orbit.period or math.inf)
        return (1 + _REST) * max(self.end, 1e-3 * abs(self.orbit.position) / self.circular_speed)

    @property
    def circular_speed(self) -> float:
        return math.sqrt(self.orbit.gm / abs(self.orbit.position))

    @property
    def widest_centre(self) -> Body:
        """The body that holds the whole flight."""
        return self.level.home if len(self.coasts) == 1 else self.level.primary

    def coasts_round(self, body: Body) -> list[Arc]:
        """The coasts to draw on a map that is fixed to a body, whose sphere is left only once."""
        if not body.parent:
            return list(self.coasts)
        return [arc for arc in self.coasts if arc.centre.name == body.name][:1]

    def outline(self, body: Body) -> Vectors:
        """Enough points to frame it by, on a map that is fixed to a body."""
        parts = [np.zeros(1, complex)]
        for arc in self.coasts_round(body):
            if arc.centre.name == body.name:
                end = min(arc.end, arc.start + (arc.orbit.period or math.inf))
                ends = arc.orbit.anomaly_at(arc.start), arc.orbit.anomaly_at(end)
                parts.append(arc.orbit.positions_at_anomalies(np.linspace(*ends, 65)))
            else:
                parts.append(np.array([arc.centre.state_at(arc.start).position]))
        return np.concatenate(parts)

    def time(self, clock: float) -> float:
        """The time since its start, which is the one that the moons keep."""
        since = clock - self.began
        return since if self.end == math.inf else min(since % self.lap, self.end)

    def coast(self, clock: float) -> Arc:
        time = self.time(clock)
        return next(arc for arc in reversed(self.coasts) if arc.start <= time or not arc.start)

    def state(self, clock: float) -> State:
        """Relative to the centre at that time."""
        return self.coast(clock).orbit.state_at(self.time(clock))

    def flown(self, clock: float, centre: Body) -> tuple[Arc, ...]:
        """The `past` of a trip that a burn begins, round a `centre` that has moved on since."""
        coast, now = self.coast(clock), self.time(clock)
        earlier = self.past[-_MOST_PAST:] if coast is self.coasts[0] else ()
        return tuple(
            replace(
                arc.between(arc.start - now, min(arc.end - now, 0)),
                centre=centre,
                orbit=Orbit(
                    arc.orbit.gm, arc.orbit.position, arc.orbit.velocity, arc.orbit.epoch - now
                ),
            )
            for arc in (*earlier, coast)
        )

    def has_crashed(self, clock: float) -> bool:
        return self.time(clock) == self.impact

    def _reach(self, arc: Arc) -> float:
        start, far = abs(arc.orbit.position), arc.orbit.apoapsis or math.inf
        edge = max(_EDGE * arc.centre.radius, start)
        if moons := self.level.moons_of(arc.centre):
            farthest = max(abs(moon.state_at(0).position) for moon in moons)
            return min(far, _PAST_THE_MOONS * max(farthest, start), edge)
        return far if far <= min(_WHOLE_WITHIN * start, edge) else min(_OPEN_REACH * start, edge)

    def _stop(self, arc: Arc, is_first: bool) -> float:
        """When a coast is given up, unless it comes to a surface or a sphere first."""
        orbit = arc.orbit
        if arc.leaves is not None:
            return arc.leaves
        if (reach := self._reach(arc)) != orbit.apoapsis:
            return max(orbit.ascent_time(reach), arc.start)
        spheres = tuple((m.orbit, m.sphere) for m in self.level.moons_of(arc.centre) if m.orbit)
        if is_first and not within_reach(orbit, spheres):
            return math.inf
        return arc.start + (orbit.period or math.inf) * (_LAPS_AHEAD if is_first else 1)
