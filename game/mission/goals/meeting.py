"""Come near a target: at any speed (a flyby), or slowly enough (a rendezvous)."""

import math
from dataclasses import dataclass

from game.mission.arc import Arc
from game.mission.goals.advice import NEAR_EDGE
from game.mission.goals.approach import Meeting
from game.mission.goals.goal import Goal
from game.mission.goals.readings import Bound, Measure, Reading
from game.mission.plan import Burn
from game.physics.encounters import first_contact
from game.physics.kepler import Conic
from game.physics.orbit import Orbit
from game.text.translation import N_, _

APPROACH = N_("Closest approach")
RELATIVE_SPEED = N_("Relative speed")
ORBITS_TOUCH = N_("Gap between orbits")


@dataclass(frozen=True)
class MeetingGoal(Meeting, Goal):
    @property
    def meeting(self) -> Meeting:
        return self

    def met_at(self, arc: Arc) -> float | None:
        target = self.target
        start, end = max(arc.start, target.appears), min(arc.end, target.vanishes)
        found = first_contact(
            arc.orbit, [target.orbit], [self.distance], start, end, self.max_speed
        )
        return None if found is None else found.time

    def readings(self, arc: Arc) -> tuple[Reading, ...]:
        approach = self.approach(arc)
        near = Reading(
            APPROACH, Measure.DISTANCE, approach.distance, 0, self.distance, Bound.AT_MOST
        )
        if not self.is_rendezvous:
            return (near,)
        speed = approach.relative_speed
        return near, Reading(RELATIVE_SPEED, Measure.SPEED, speed, 0, self.max_speed, Bound.AT_MOST)

    def guides(self, arc: Arc) -> tuple[Reading, ...]:
        """A burn along the path can only match speeds where the two orbits just touch."""
        return (Reading(ORBITS_TOUCH, Measure.DISTANCE, _gap(self, arc), 0, self.distance / 2),)

    def needs_guides(self, arc: Arc) -> bool:
        if not self.is_rendezvous:
            return False
        if not isinstance(arc.orbit, Orbit) and not self.target.orbit.is_circle:
            return False  # Two rosettes touch sooner or later, wherever their rings overlap.
        return not (self.readings(arc)[0].met and self.approach(arc).time == arc.start)

    def next_burns(self, arc: Arc, now: float) -> list[Burn]:
        """At a pass that is near enough, match the target's speed, if a burn along the path can."""
        approach = self.approach(arc.between(min(max(arc.start, now), arc.end), arc.end))
        ours = approach.craft.velocity
        if not self.is_rendezvous or approach.distance > self.distance or not ours:
            return []
        gap = (approach.other.velocity - ours) * abs(ours) / ours
        if abs(gap.imag) > self.max_speed:
            return []
        spare = NEAR_EDGE * math.sqrt(self.max_speed**2 - gap.imag**2)
        sizes = gap.real, gap.real - math.copysign(spare, gap.real)
        return [Burn(approach.time, size) for size in sizes]

    def summary(self) -> str:
        pattern = _("Meet {target}") if self.is_rendezvous else _("Fly past {target}")
        return pattern.format(target=_(self.target.name))

    @property
    def reach(self) -> float:
        # A comet's far end is not where it is met.
        orbit = self.target.orbit
        return min(orbit.apoapsis or math.inf, 1.5 * max(abs(orbit.position), orbit.periapsis))


def _gap(goal: MeetingGoal, arc: Arc) -> float | None:
    """How far the orbits are from touching: negative when they cross."""
    ours, theirs = arc.orbit, goal.target.orbit
    if isinstance(ours, Orbit) and isinstance(theirs, Orbit):
        return _gap_between_conics(ours.conic, theirs.conic)
    circle = theirs.periapsis
    return max(ours.periapsis - circle, circle - (ours.apoapsis or math.inf))


def _gap_between_conics(ours: Conic, theirs: Conic) -> float | None:
    """Each is 1/r = (1 + e·r̂)/p, so the difference of two is a constant plus one sinusoid."""
    if not ours.root_p or not theirs.root_p:
        return None
    lean = [each.eccentricity * each.axis / each.root_p**2 for each in (ours, theirs)]
    mean = 1 / ours.root_p**2 - 1 / theirs.root_p**2
    swing = lean[0] - lean[1]
    towards = -math.copysign(1, mean) * swing / abs(swing) if swing else 1
    inverse = [
        1 / each.root_p**2 + (tilt * towards.conjugate()).real
        for each, tilt in zip((ours, theirs), lean, strict=True)
    ]
    if min(inverse) <= 0:
        return None
    return math.copysign(1 / inverse[0] - 1 / inverse[1], abs(mean) - abs(swing))
