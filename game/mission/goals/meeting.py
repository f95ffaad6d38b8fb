"""Come near a target: at any speed (a flyby), or slowly enough (a rendezvous)."""

import math
from dataclasses import dataclass
from functools import lru_cache

from game.mission.arc import Arc
from game.mission.bodies import Satellite
from game.mission.goals.goal import Bound, Measure, Reading
from game.physics.encounters import Approach, closest_approach, first_contact
from game.physics.force import HOOKE
from game.physics.trajectory import Trajectory
from game.text.translation import N_, _

APPROACH = N_("Closest approach")
RELATIVE_SPEED = N_("Relative speed")

_ORBITS_SHOWN = 24  # Farther ahead, the best pass is luck rather than something to steer by.
_MARKS_AN_ORBIT = 24


@dataclass(frozen=True)
class MeetingGoal:
    target: Satellite
    distance: float
    max_speed: float = math.inf

    @property
    def is_rendezvous(self) -> bool:
        return self.max_speed < math.inf

    def met_at(self, arc: Arc) -> float | None:
        target = self.target
        start, end = max(arc.start, target.appears), min(arc.end, target.vanishes)
        found = first_contact(
            arc.orbit, [target.orbit], [self.distance], start, end, self.max_speed
        )
        return None if found is None else found.time

    def approach(self, arc: Arc) -> Approach:
        """The pass to steer by: the first that is near enough, or else the nearest."""
        return _approach(self, arc)

    def readings(self, arc: Arc) -> tuple[Reading, ...]:
        approach = self.approach(arc)
        near = Reading(
            APPROACH, Measure.DISTANCE, approach.distance, 0, self.distance, Bound.AT_MOST
        )
        if not self.is_rendezvous:
            return (near,)
        speed = approach.relative_speed
        return near, Reading(RELATIVE_SPEED, Measure.SPEED, speed, 0, self.max_speed, Bound.AT_MOST)

    def summary(self) -> str:
        pattern = _("Meet {target}") if self.is_rendezvous else _("Fly past {target}")
        return pattern.format(target=_(self.target.name))

    @property
    def reach(self) -> float:
        # A comet's far end is not where it is met.
        orbit = self.target.orbit
        return min(orbit.apoapsis or math.inf, 1.5 * max(abs(orbit.position), orbit.periapsis))


@lru_cache(maxsize=64)
def _approach(goal: MeetingGoal, arc: Arc) -> Approach:
    craft, target = arc.orbit, goal.target.orbit
    now = Approach.at(arc.start, craft, target)
    if goal.is_rendezvous and now.distance <= goal.distance:
        return now  # Near enough already: the speed now is what counts.

    def from_time(start: float) -> Approach:
        # Under a spring's pull every pass is the same as the first.
        shown = 1 if craft.force.exponent == HOOKE else _ORBITS_SHOWN
        end = min(arc.end, start + shown * _period(craft, target), goal.target.vanishes)
        return _best_pass(goal, craft, start, max(end, start))

    # While the craft coasts, the start moves in every frame. So the search is made from a fixed
    # mark close by, where that must give the same pass, and one result serves many frames.
    lowest = max(min(craft.periapsis, target.periapsis), arc.centre.radius)
    spacing = craft.force.circular_period(lowest) / _MARKS_AN_ORBIT if lowest else 0
    if arc.start <= craft.epoch or not spacing:
        return from_time(arc.start)
    before = craft.epoch + (arc.start - craft.epoch) // spacing * spacing
    if now.is_parting and before + spacing < min(arc.end, goal.target.vanishes):
        later = from_time(before + spacing)
        return now if now.distance <= max(goal.distance, later.distance) else later
    found = from_time(before)
    return found if found.time >= arc.start else from_time(arc.start)


@lru_cache(maxsize=64)
def _best_pass(goal: MeetingGoal, craft: Trajectory, start: float, end: float) -> Approach:
    target = goal.target.orbit
    half_orbit = _period(craft, target) / 2
    best = closest_approach(craft, target, start, end)
    while best.distance <= goal.distance and best.time - half_orbit > start:
        earlier = closest_approach(craft, target, start, best.time - half_orbit)
        if earlier.distance > goal.distance:
            break
        best = earlier
    return best


def _period(craft: Trajectory, target: Trajectory) -> float:
    return min(craft.period or math.inf, target.period or math.inf)
