"""How safely a conic meets a goal, in figures that go on smoothly where its readings stop."""

import cmath
import math

from game.mission.arc import Arc
from game.mission.goals.goal import Goal
from game.mission.goals.orbit import FARTHEST
from game.mission.goals.readings import Measure, Reading
from game.physics.orbit import Orbit
from game.physics.trajectory import Apsis

_LOWEST_PASS = 1.002  # In radii of the surface.


def can_steer_by(goal: Goal) -> bool:
    """Whether one conic's elements decide the goal, with no target or fixed place to pass."""
    return not (goal.meeting or goal.remembers)


def goal_margins(goal: Goal, arc: Arc, use: float) -> tuple[list[float], float]:
    """Figures that are all positive if the arc meets the goal, and when it would be met."""
    orbit, surface = arc.orbit, arc.surface
    assert isinstance(orbit, Orbit)
    if goal.escapes:
        spare = orbit.specific_energy - goal.energies(arc)[0]
        spare *= abs(orbit.position) / orbit.gm
        return [spare - 0.01 * (1 - use), clearance(orbit, surface, math.inf)], arc.start
    if goal.lands:
        time = time_down_to(orbit, surface)
        margins = [1 - math.sqrt(orbit.periapsis / surface) - 0.03 * (1 - use)]
    else:
        time = arc.start if goal.ends_in_orbit else next_periapsis(orbit)
        margins = [clearance(orbit, surface, math.inf)]
    for reading in goal.readings(arc):
        margins += _margins(reading, arc, orbit, use, time if goal.lands else None)
    return margins, time


def _margins(
    reading: Reading, arc: Arc, orbit: Orbit, use: float, landing: float | None
) -> tuple[float, ...]:
    target, room, measure = reading.target, use * reading.tolerance, reading.measure
    if measure is Measure.DIRECTION:
        circular = math.sqrt(orbit.gm * abs(orbit.position))
        return (target * orbit.specific_angular_momentum / circular,)
    if measure is Measure.ANGLE:
        axis = orbit.conic.axis if landing is None else orbit.state_at(landing).position
        miss = math.remainder(cmath.phase(axis) - target, math.tau)
        return (room - miss, room + miss) if reading.tolerance < math.pi else ()
    if measure is Measure.SPEED:
        square = 2 * (orbit.specific_energy + orbit.gm / arc.surface)
        return ((room - math.sqrt(max(square, 0))) / math.sqrt(orbit.gm / arc.surface),)
    if measure is Measure.NUMBER:
        return target + room - orbit.eccentricity, orbit.eccentricity - target + room
    target += arc.centre.datum if measure is Measure.HEIGHT else 0
    low, high = max(target - room, 0) / (target + room), target + room
    if measure is Measure.DURATION:
        inverse = orbit.conic.alpha * (orbit.gm * (high / math.tau) ** 2) ** (1 / 3)
        return inverse - 1, 1 - inverse * low ** (2 / 3)
    if reading.label == FARTHEST:
        inverse = high * inverse_apoapsis(orbit)
        return inverse - 1, 1 - inverse * low
    # The root goes as the angular momentum, which a burn changes in proportion.
    root = math.sqrt(orbit.periapsis / high)
    return (1 - root, root - math.sqrt(low)) if low else (1 - root,)


def inverse_apoapsis(orbit: Orbit) -> float:
    """It passes through zero as an orbit opens."""
    return float(orbit.conic.alpha) / (1 + orbit.eccentricity)


def clearance(orbit: Orbit, surface: float, until: float) -> float:
    """How far a coast keeps above the ground until a time."""
    lowest, time = abs(orbit.position), orbit.apsis_time(Apsis.PERIAPSIS, counting_now=True)
    if time is not None and time <= until:
        lowest = orbit.periapsis
    elif until < math.inf:
        lowest = min(lowest, abs(orbit.state_at(until).position))
    floor = min(_LOWEST_PASS * surface, max(abs(orbit.position) * (1 - 1e-4), surface))
    return math.sqrt(lowest / floor) - 1


def next_periapsis(orbit: Orbit) -> float:
    time = orbit.epoch if orbit.is_circle else orbit.apsis_time(Apsis.PERIAPSIS, counting_now=True)
    if time is None:
        raise ArithmeticError("the path is past its periapsis")
    return time


def time_down_to(orbit: Orbit, radius: float) -> float:
    """When a path comes down to a radius, or else comes nearest to that."""
    time = orbit.descent_time(radius)
    return next_periapsis(orbit) if time is None else time
