"""Where the next burn belongs and which way it goes, for missions in which the clock waits."""

import cmath
import math
from dataclasses import dataclass

from game.mission.arc import Arc
from game.mission.burns import same_instant
from game.mission.goals.goal import Goal
from game.mission.goals.land import LandGoal
from game.mission.goals.orbit import Band, OrbitGoal
from game.physics.trajectory import Apsis, Trajectory
from game.play.stops import APSIS_PLACES, Place


@dataclass(frozen=True)
class Advice:
    direction: int  # 1 boosts and −1 brakes. 0 means that no burn here will do.
    time: float | None = None  # None where any moment will do.
    place: Place = Place.ANYWHERE


def advise(goal: Goal | None, arc: Arc, now: float) -> Advice | None:
    if isinstance(goal, OrbitGoal) and (goal.periapsis or goal.apoapsis):
        return _for_orbit(goal, arc, now)
    if isinstance(goal, LandGoal):
        return _for_landing(goal, arc, now)
    return None


def _for_orbit(goal: OrbitGoal, arc: Arc, now: float) -> Advice | None:
    orbit = arc.orbit
    if goal.met_at(arc) is not None:
        return None
    apsis, wanted = _next_step(goal.periapsis, goal.apoapsis, orbit)
    opposite = (orbit.apoapsis or math.inf) if apsis is Apsis.PERIAPSIS else orbit.periapsis
    direction = 1 if wanted > opposite else -1
    time = orbit.apsis_time(apsis, counting_now=True)
    if time is None:
        return Advice(direction)
    return Advice(direction, _next_round(time, orbit, now), APSIS_PLACES[apsis])


def _next_step(near: Band | None, far: Band | None, orbit: Trajectory) -> tuple[Apsis, float]:
    """The apsis to burn at, and the distance to which the other one must move."""
    low, high = orbit.periapsis, orbit.apoapsis or math.inf
    if near is None or far is None:
        only = near or far
        assert only is not None
        return Apsis.APOAPSIS if near and orbit.is_bound else Apsis.PERIAPSIS, only.target
    if far.holds(high):
        return Apsis.APOAPSIS, near.target
    if near.holds(low) or not orbit.is_bound:
        return Apsis.PERIAPSIS, far.target
    at_top = orbit.apsis_time(Apsis.APOAPSIS, counting_now=True) == orbit.epoch
    if low > near.target and high > far.target and (at_top or orbit.is_circle):
        return Apsis.APOAPSIS, near.target
    return (Apsis.APOAPSIS, near.target) if at_top else (Apsis.PERIAPSIS, far.target)


def _for_landing(goal: LandGoal, arc: Arc, now: float) -> Advice | None:
    orbit = arc.orbit
    if goal.met_at(arc) is not None or orbit.period is None:
        return None
    sense = math.copysign(1, orbit.specific_angular_momentum)
    ahead = (goal.angle - cmath.phase(orbit.position)) * sense % math.tau
    if not orbit.is_circle and ahead > math.pi + goal.tolerance:
        return Advice(0)
    if arc.impact is not None:
        overshoots = goal.readings(arc)[0].error * sense > 0
        return Advice(-1 if overshoots else 1, orbit.epoch if now == orbit.epoch else None)
    if not orbit.is_circle:
        return Advice(-1, orbit.epoch if now == orbit.epoch else None)
    # Short of the lowest point, so that the path comes down in the zone and does not graze it.
    fall = math.pi / math.sqrt(max(3 + orbit.force.exponent, 1 / 4))
    wait = (ahead - fall + 1.5 * goal.tolerance) % math.tau / math.tau * orbit.period
    return Advice(-1, _next_round(orbit.epoch + wait, orbit, now))


def _next_round(time: float, orbit: Trajectory, now: float) -> float | None:
    if time >= now or same_instant(time, now):
        return time
    if orbit.period is None:
        return None
    return time + orbit.period * math.ceil((now - time) / orbit.period - 1e-9)
