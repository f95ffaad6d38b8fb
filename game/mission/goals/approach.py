"""Passing a target: how near and how slowly, and which of the passes ahead to steer by."""

import math
from dataclasses import dataclass
from functools import lru_cache

from game.mission.arc import Arc
from game.mission.bodies import Satellite
from game.physics.encounters import Approach, closest_approach
from game.physics.force import HOOKE
from game.physics.trajectory import Trajectory

_ORBITS_SHOWN = 24  # Farther ahead, the best pass is luck rather than something to steer by.
_MARKS_AN_ORBIT = 24


@dataclass(frozen=True)
class Meeting:
    """A pass within `distance` of a target, at no more than `max_speed` relative to it."""

    target: Satellite
    distance: float
    max_speed: float = math.inf

    @property
    def is_rendezvous(self) -> bool:
        return self.max_speed < math.inf

    def approach(self, arc: Arc) -> Approach:
        """The pass to steer by: the first that is near enough, or else the nearest."""
        return _approach(self, arc)


@lru_cache(maxsize=64)
def _approach(meeting: Meeting, arc: Arc) -> Approach:
    craft, target = arc.orbit, meeting.target.orbit
    now = Approach.at(arc.start, craft, target)
    if meeting.is_rendezvous and now.distance <= meeting.distance:
        return now  # Near enough already: the speed now is what counts.

    def from_time(start: float) -> Approach:
        # Under a spring's pull every pass is the same as the first.
        shown = 1 if craft.force.exponent == HOOKE else _ORBITS_SHOWN
        end = min(arc.end, start + shown * _period(craft, target), meeting.target.vanishes)
        return _best_pass(meeting, craft, start, max(end, start))

    # While the craft coasts, the start moves in every frame. So the search is made from a fixed
    # mark close by, where that must give the same pass, and one result serves many frames.
    lowest = max(min(craft.periapsis, target.periapsis), arc.centre.radius)
    spacing = craft.force.circular_period(lowest) / _MARKS_AN_ORBIT if lowest else 0
    if arc.start <= craft.epoch or not spacing:
        return from_time(arc.start)
    before = craft.epoch + (arc.start - craft.epoch) // spacing * spacing
    if now.is_parting and before + spacing < min(arc.end, meeting.target.vanishes):
        later = from_time(before + spacing)
        return now if now.distance <= max(meeting.distance, later.distance) else later
    found = from_time(before)
    return found if found.time >= arc.start else from_time(arc.start)


@lru_cache(maxsize=64)
def _best_pass(meeting: Meeting, craft: Trajectory, start: float, end: float) -> Approach:
    target = meeting.target.orbit
    half_orbit = _period(craft, target) / 2
    best = closest_approach(craft, target, start, end)
    while best.distance <= meeting.distance and best.time - half_orbit > start:
        earlier = closest_approach(craft, target, start, best.time - half_orbit)
        if earlier.distance > meeting.distance:
            break
        best = earlier
    return best


def _period(craft: Trajectory, target: Trajectory) -> float:
    return min(craft.period or math.inf, target.period or math.inf)
