"""What a goal asks of a trial. It all comes from what any `Goal` answers, and never its class."""

import cmath
import math
from dataclasses import replace

from game.mission.arc import Arc
from game.mission.goals.approach import Meeting
from game.mission.goals.goal import Goal
from game.mission.goals.readings import Band
from game.mission.solver.general.condition import Condition, positive, within
from game.mission.solver.general.trial import next_apsis
from game.physics.trajectory import Apsis, Trajectory

GROUND_MARGIN = 2e-5  # As a part of the surface's radius.
_NEARLY_ROUND = 0.1
# A disc is stood in for by the octagon inside it, whose sides are straight for the optimiser.
_OCTAGON = [cmath.rect(1, math.pi * side / 4) for side in range(4)]
_INSCRIBED = math.cos(math.pi / 8)


def is_met_at_a_burn(goal: Goal) -> bool:
    return goal.ends_in_orbit or goal.escapes


def arrival(arc: Arc, start: float, radius: float) -> float:
    """When a path comes down to a radius, or else when it comes nearest to doing so."""
    time = arc.orbit.descent_time(radius)
    if time is None:
        time = next_apsis(arc.orbit, Apsis.PERIAPSIS, start)
    return start if time is None else max(time, start)


def grounded(arc: Arc) -> Arc:
    """The arc with a craft just large enough to touch the ground, so that a miss has a place."""
    if arc.impact is not None:
        return arc
    return replace(arc, craft_radius=arc.orbit.periapsis * (1 + 1e-12) - arc.centre.radius)


def path_conditions(goal: Goal, arc: Arc, speed: float) -> list[Condition]:
    """What a goal takes for granted. Its readings are missing, or silent, until these hold."""
    orbit = arc.orbit
    height = orbit.periapsis / arc.surface - 1
    if goal.lands:
        return [positive(-height, 1e-7)]
    if not is_met_at_a_burn(goal):
        return []
    leaving = not orbit.is_bound and (orbit.position.conjugate() * orbit.velocity).real > 0
    clear = positive(1.0 if leaving else height, GROUND_MARGIN)
    energy = orbit.specific_energy / speed**2
    if goal.escapes:
        return [clear, positive(min(energy, 0.0) if orbit.is_bound else energy, 1e-7)]
    return [clear, positive(1.0 if orbit.is_bound else -abs(energy), 1e-6)]


def roundness(rings: dict[Apsis, Band], orbit: Trajectory, slack: float) -> list[Condition]:
    """What follows from asking for a circle: level flight, at the circle's height and speed.

    The apsides have a corner there, which hides from an optimiser what a small step will do.
    """
    if len(rings) < len(Apsis):
        return []
    near, far = rings[Apsis.PERIAPSIS], rings[Apsis.APOAPSIS]
    oval = (abs(far.target - near.target) + slack * (far.tolerance + near.tolerance)) / (
        far.target + near.target
    )
    stiffness = 3 + orbit.force.exponent
    if oval > _NEARLY_ROUND or stiffness <= 0:
        return []
    radius = abs(orbit.position)
    heading = orbit.velocity * radius / orbit.position / orbit.force.circular_speed(radius)
    parts = (
        heading.real / math.sqrt(stiffness),
        2 * (abs(heading.imag) - 1) / stiffness,
        2 * radius / (far.target + near.target) - 1,
    )
    return [Condition(part / 2, -0.55 * oval, 0.55 * oval, oval) for part in parts]


def meeting_conditions(
    meeting: Meeting, arc: Arc, time: float, speed: float, slack: float
) -> list[Condition]:
    """The gap and the slip at one time. In polar form they stay nearly linear for half a lap."""
    target = meeting.target
    ours, theirs = arc.orbit.state_at(time), target.orbit.state_at(time)
    radius = abs(theirs.position)
    gap, reach = cmath.log(ours.position / theirs.position), meeting.distance / radius
    conditions = _in_a_disc(gap / 4, math.log1p(reach) / 4, slack)
    if meeting.is_rendezvous:
        near = max(2 * reach, 0.05)
        beyond = gap.imag - min(max(gap.imag, -near), near)
        slip = ours.velocity * cmath.rect(1, -beyond) - theirs.velocity
        slip *= radius / theirs.position / speed
        conditions += _in_a_disc(slip / 2, meeting.max_speed / speed / 2, slack)
    if target.appears > 0 or target.vanishes < math.inf:
        spare = min(time - target.appears, target.vanishes - time)
        conditions.append(positive(spare * speed / radius / 4, 1e-5))
    return conditions


def _in_a_disc(point: complex, radius: float, slack: float) -> list[Condition]:
    return [within((point * side).real, _INSCRIBED * radius, slack) for side in _OCTAGON]
