"""When a path is inside a ring, or a part of one, that is fixed in space.

The times at which it crosses each edge are solved for. Between two crossings it is either inside or
outside throughout, so a visit is found however brief it is.
"""

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from game.physics.trajectory import Trajectory

Stay = tuple[float, float]  # The times of an entry and of the exit that follows.


@dataclass(frozen=True)
class Sector:
    """The places between two distances from the centre, and between two directions."""

    inner: float = 0.0
    outer: float = math.inf
    first_angle: float = 0.0
    width: float = math.tau  # Anticlockwise from the first angle.

    @property
    def is_ring(self) -> bool:
        return self.width >= math.tau

    def contains(self, position: complex) -> bool:
        if not self.inner <= abs(position) <= self.outer:
            return False
        return self.is_ring or (cmath.phase(position) - self.first_angle) % math.tau <= self.width

    def cycle(self, orbit: Trajectory) -> float | None:
        """The time after which a path's visits repeat, or None if they never do."""
        return orbit.period if self.is_ring or orbit.repeats_its_path else None

    def stays(self, orbit: Trajectory, start: float, end: float) -> Iterator[Stay]:
        """Yields each unbroken stay inside, in order and cut to the two times.

        `end` may be infinite, except for a part of a ring under another law than Newton's.
        """
        if orbit.periapsis > self.outer or (orbit.apoapsis or math.inf) < self.inner:
            return
        entry = None
        for time, is_inside in self._sides(orbit, start, end):
            if is_inside and entry is None:
                entry = time
            elif not is_inside and entry is not None:
                yield entry, time
                entry = None
        if entry is not None:
            yield entry, end

    def time_inside(self, orbit: Trajectory, start: float, end: float) -> float:
        """The total length of the stays between two times."""
        cycle = self.cycle(orbit)
        if cycle is None or end <= start + cycle:
            return sum(last - first for first, last in self.stays(orbit, start, end))
        each_lap = self.time_inside(orbit, start, start + cycle)
        if end == math.inf:
            return math.inf if each_lap else 0.0
        laps, rest = divmod(end - start, cycle)
        return laps * each_lap + self.time_inside(orbit, start, start + rest)

    def time_of_using(
        self, orbit: Trajectory, start: float, end: float, allowance: float
    ) -> float | None:
        """When the stays first add up to an allowance. With none, that is the first entry."""
        cycle = self.cycle(orbit)
        if cycle and allowance and end > start + 2 * cycle:
            each_lap = self.time_inside(orbit, start, start + cycle)
            laps = max(math.ceil(allowance / each_lap) - 2, 0) if each_lap else math.inf
            if start + laps * cycle >= end:
                return None
            start, allowance = start + laps * cycle, allowance - laps * each_lap
        for first, last in self.stays(orbit, start, end):
            if last - first >= allowance:
                return first + allowance
            allowance -= last - first
        return None

    def _sides(self, orbit: Trajectory, start: float, end: float) -> Iterator[tuple[float, bool]]:
        """Yields times, each with whether the path is inside from then until the next."""
        low, cycle, seen = start, self.cycle(orbit), set()
        while True:
            high = min(low + (orbit.period or math.inf), end)
            cuts = [low, *sorted(self._crossings(orbit, low, high)), high]
            for before, after in pairwise(cuts):
                if after > before or low == high:
                    is_inside = self._holds_between(orbit, before, after)
                    seen.add(is_inside)
                    yield before, is_inside
            if high >= end or high == low or (cycle and len(seen) == 1):
                return
            low = high

    def _crossings(self, orbit: Trajectory, start: float, end: float) -> set[float]:
        times = orbit.times_at_radius(self.inner, start, end)
        times += orbit.times_at_radius(self.outer, start, end)
        for angle in () if self.is_ring else (self.first_angle, self.first_angle + self.width):
            times += orbit.times_towards(angle, start, end)
        return {time for time in times if start < time < end}

    def _holds_between(self, orbit: Trajectory, before: float, after: float) -> bool:
        if orbit.is_circle and self.is_ring:  # Rounding must not move it in and out of an edge.
            return self.inner <= orbit.periapsis <= self.outer
        if after == math.inf:
            after = before + orbit.force.circular_period(abs(orbit.state_at(before).position))
        # The exact middle is often an apsis, where a path may only touch an edge.
        return self.contains(orbit.state_at(before + 0.382 * (after - before)).position)
