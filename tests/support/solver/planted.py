"""Random levels built round a random plan, which therefore wins them at a known cost."""

import cmath
import math
import random
from dataclasses import replace

from game.mission.bodies import Body, Craft, Satellite
from game.mission.flight import Outcome, fly
from game.mission.goals.land import LandGoal
from game.mission.goals.meeting import MeetingGoal
from game.mission.goals.orbit import OrbitGoal
from game.mission.goals.readings import Band
from game.mission.level import Level
from game.mission.plan import Burn
from game.physics.orbit import Orbit
from tests.support.solver.textbook import GM, SURFACE

KINDS = ("orbit", "land", "flyby", "rendezvous")
_BARE = Level("Test", "Fly.", Body("Test", GM, SURFACE), Craft(), Orbit(GM, 1e7, 6e3j))


def planted(seed, *kinds, hazards=0):
    """A level with these goals, and the cost of a plan that meets the middle of each."""
    choose = random.Random(f"{seed} {kinds}")
    for _ in range(1000):
        level, plan = _attempt(choose, kinds)
        if level and fly(level, ()).outcome is not Outcome.WON:
            flight = fly(level, plan)
            if flight.outcome is Outcome.WON and len(flight.burns) == len(plan):
                return _strewn(choose, level, plan, hazards), flight.delta_v
    raise AssertionError("no level could be planted")


def _attempt(choose, kinds):
    radius = SURFACE * 1.1 * 10 ** choose.random()
    e = choose.choice([0, choose.uniform(0, 0.7), choose.uniform(0, 0.7), choose.uniform(1, 1.3)])
    anomaly = choose.uniform(-3, 3) if e < 1 else choose.uniform(-1.5, 1)
    start = Orbit.from_elements(
        _BARE.two_body.gm, radius, e, choose.uniform(0, 6), anomaly, choose.random() < 0.5
    )
    lap = math.tau * math.sqrt(radius**3 / GM)
    strength = choose.choice([0.01, 0.1, 0.3])
    orbit, time, plan, goals = start, 0.0, (), []

    def coast():
        return time + (orbit.period or lap) * choose.uniform(0.05, choose.choice([0.5, 1, 3]))

    for kind in kinds:
        for _ in range(choose.randint(1, 3)):
            time = coast()
            size = choose.uniform(-1, 1) * strength * abs(orbit.state_at(time).velocity)
            plan, orbit = (*plan, Burn(time, size)), orbit.after_burn(time, size)
        if kind == "flyby":
            time = coast()
        elif kind == "land":
            time = orbit.descent_time(SURFACE)
        if time is None or time > 30 * lap or (kind == "orbit" and not orbit.is_bound):
            return None, ()
        goals.append(planted_goal(choose, kind, orbit, time))
    level = replace(
        _BARE,
        start=start,
        goals=tuple(goals),
        targets=tuple(goal.target for goal in goals if isinstance(goal, MeetingGoal)),
        time_limit=time * choose.choice([1.02, 1.5]),
        max_burns=choose.choice([len(plan), None]),
    )
    grounded = any(each.orbit.periapsis < SURFACE for each in level.targets)
    return None if grounded else level, plan


def _strewn(choose, level, plan, count):
    """With rocks on the paths of plans much like this one, where the cheap routes will be."""
    end = fly(level, plan).end_time
    for _ in range(count):
        near = fly(level.unconstrained, tuple(_jogged(choose, burn) for burn in plan))
        time = choose.uniform(0, end)
        orbit = _crossing(choose, near.orbit_at(time), time)
        rock = Satellite("Rock", orbit, 0.06 * orbit.periapsis, True, "debris")
        missed = fly(replace(level, hazards=(rock,)), plan).outcome is Outcome.WON
        if missed and orbit.periapsis > SURFACE:
            level = replace(level, hazards=(*level.hazards, rock))
    return level


def planted_goal(choose, kind, orbit, time):
    position, velocity = orbit.state_at(time)
    if kind == "land":
        limit = choose.choice([math.inf, 1.02 * abs(velocity)])
        return LandGoal(cmath.phase(position), 0.02, limit)
    if kind == "orbit":
        bands = {
            "periapsis": Band(orbit.periapsis, 1e-4 * orbit.periapsis),
            "apoapsis": Band(orbit.apoapsis, 1e-4 * orbit.apoapsis),
            "period": Band(orbit.period, 1e-4 * orbit.period),
            "eccentricity": Band(orbit.eccentricity, 1e-4),
            "periapsis_angle": Band(orbit.periapsis_angle, 1e-3),
        }
        graded = choose.sample(sorted(bands), choose.choice([1, 2, 2, 3, 4, 5]))
        return OrbitGoal(**{name: bands[name] for name in graded})
    path = orbit if kind == "rendezvous" else _crossing(choose, orbit, time)
    target = Satellite("Target", Orbit(GM, *path.state_at(0.0)), 0.0, False, "satellite")
    return MeetingGoal(target, 1000.0, 0.5 if kind == "rendezvous" else math.inf)


def _crossing(choose, orbit, time):
    position, velocity = orbit.state_at(time)
    turn = cmath.rect(choose.uniform(0.8, 1.5), choose.uniform(-0.5, 0.5)) * choose.choice([1, -1])
    return Orbit(GM, position, velocity * turn, time)


def _jogged(choose, burn):
    return replace(burn, delta_v=burn.delta_v * choose.uniform(0.5, 1.2))
