"""Pass near each of some places that are fixed in space, in any order."""

import cmath
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from game.mission.arc import Arc
from game.mission.goals.goal import Goal
from game.mission.goals.readings import Bound, Measure, Reading
from game.physics.fixed_points import first_pass, nearest_points
from game.text.translation import N_, _, ngettext


@dataclass(frozen=True)
class BeaconsGoal(Goal):
    remembers = True

    places: tuple[complex, ...]
    distance: float
    # For each beacon that earlier arcs have passed: its index, when, and how near the path came.
    passed: tuple[tuple[int, float, float], ...] = ()
    earlier: int = 0  # How many beacons the level's earlier goals have. Its letters follow on.

    def pass_times(self, arc: Arc) -> tuple[float | None, ...]:
        """When each beacon was first passed or will be on this arc, or None if neither."""
        return _pass_times(self, arc)

    def nearest_points(self, arc: Arc) -> tuple[complex, ...]:
        """The point of the arc that is nearest to each beacon."""
        return _nearest_points(self.places, arc)

    def passes(self, arc: Arc) -> tuple[float, ...]:
        return _passes(self, arc)

    def met_at(self, arc: Arc) -> float | None:
        times = [time for time in self.pass_times(arc) if time is not None]
        return max(arc.start, *times) if len(times) == len(self.places) else None

    def readings(self, arc: Arc) -> tuple[Reading, ...]:
        label, limit = N_("Beacon {}"), self.distance
        return tuple(
            Reading(label, Measure.DISTANCE, miss, 0, limit, Bound.AT_MOST, self.tag(index))
            for index, miss in enumerate(self._misses(arc))
        )

    def after(self, arc: Arc) -> "BeaconsGoal":
        return _after(self, arc)

    def tag(self, index: int) -> str:
        return beacon_tag(self.earlier + index)

    def summary(self) -> str:
        if (count := len(self.places)) == 1:
            return _("Pass beacon {}").format(self.tag(0))
        return ngettext("Pass {} beacon", "Pass {} beacons", count).format(count)

    @property
    def waypoints(self) -> tuple[complex, ...]:
        return self.places

    @property
    def reach(self) -> float:
        return max(map(abs, self.places)) + self.distance

    @property
    def landmarks(self) -> tuple[complex, ...]:
        return tuple(place * (1 + self.distance / abs(place)) for place in self.places)

    def _misses(self, arc: Arc) -> list[float]:
        """How near the path comes to each. The exact search decides which side of the limit."""
        misses = []
        found = zip(self.places, self.nearest_points(arc), self.pass_times(arc), strict=True)
        for place, nearest, time in found:
            miss = abs(nearest - place)
            missed = time is None
            misses.append(
                max(miss, self.distance * (1 + 1e-9)) if missed else min(miss, self.distance)
            )
        for index, _time, miss in self.passed:
            misses[index] = min(misses[index], miss)
        return misses


def beacon_tag(index: int) -> str:
    """A letter, since numbers are for burns and goals, and would suggest an order."""
    laps, letter = divmod(index, 26)
    return chr(ord("A") + letter) + str(laps or "")


# The flight, the HUD, the map and the pace of a hold all ask about the same few arcs.
@lru_cache(maxsize=64)
def _pass_times(goal: BeaconsGoal, arc: Arc) -> tuple[float | None, ...]:
    earlier = {index: time for index, time, _miss in goal.passed}
    return tuple(
        earlier[index]
        if index in earlier
        else first_pass(arc.orbit, place, goal.distance, arc.start, arc.end, arc.surface)
        for index, place in enumerate(goal.places)
    )


@lru_cache(maxsize=64)
def _nearest_points(places: tuple[complex, ...], arc: Arc) -> tuple[complex, ...]:
    return tuple(nearest_points(arc.orbit, np.array(places), arc.start, arc.end).tolist())


@lru_cache(maxsize=16)
def _passes(goal: BeaconsGoal, arc: Arc) -> tuple[float, ...]:
    """The middle of each pass, which leaves the most room either way."""
    orbit, times = arc.orbit, []
    for place, entry in zip(goal.places, goal.pass_times(arc), strict=True):
        if entry is not None and entry >= arc.start:
            end = min(arc.end, entry + orbit.force.circular_period(abs(place)))
            end = min(end, entry + (orbit.period or end) / 2)
            nearest = nearest_points(orbit, np.array([place]), entry, end)[0]
            times.append(min(orbit.times_towards(cmath.phase(nearest), entry, end), default=entry))
    return tuple(times)


@lru_cache(maxsize=64)
def _after(goal: BeaconsGoal, arc: Arc) -> BeaconsGoal:
    times = goal.pass_times(arc)
    if sum(time is not None for time in times) == len(goal.passed):
        return goal
    found = enumerate(zip(times, goal._misses(arc), strict=True))
    return replace(goal, passed=tuple((n, t, miss) for n, (t, miss) in found if t is not None))
