"""What the closed-form search knows about each kind of goal.

A kind that is not registered here needs nothing: `search` hands its level to `general`.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import singledispatch

from game.mission.goals.escape import EscapeGoal
from game.mission.goals.goal import Goal
from game.mission.goals.land import LandGoal
from game.mission.goals.meeting import MeetingGoal
from game.mission.goals.orbit import OrbitGoal
from game.mission.level import Level
from game.mission.solver.landing_seeds import landing_families
from game.mission.solver.meeting_seeds import meeting_families
from game.mission.solver.orbit_aims import EscapeAim, OrbitAim
from game.mission.solver.orbit_seeds import escape_families, orbit_families, single_burns
from game.mission.solver.place_aims import LandAim, MeetingAim
from game.mission.solver.route import Route
from game.mission.solver.route_batch import RouteBatch
from game.mission.solver.shortlist import SeedFamily
from game.physics.trajectory import Trajectory


@singledispatch
def families(goal: Goal, level: Level, root: RouteBatch, slack: float) -> Iterator[SeedFamily]:
    """Yields first guesses at routes from `root` to the goal."""
    raise NotImplementedError


@families.register
def _to_orbit(
    goal: OrbitGoal, level: Level, root: RouteBatch, slack: float
) -> Iterator[SeedFamily]:
    return orbit_families(root, OrbitAim(goal, root.start.gm, root.limits.floor, slack))


@families.register
def _to_escape(
    goal: EscapeGoal, level: Level, root: RouteBatch, slack: float
) -> Iterator[SeedFamily]:
    return escape_families(root, EscapeAim(root.limits.floor))


@families.register
def _to_land(goal: LandGoal, level: Level, root: RouteBatch, slack: float) -> Iterator[SeedFamily]:
    return landing_families(root, LandAim(goal, root.limits.surface, slack))


@families.register
def _to_meet(
    goal: MeetingGoal, level: Level, root: RouteBatch, slack: float
) -> Iterator[SeedFamily]:
    for stand_off in _stand_offs(level, goal):
        yield from meeting_families(root, MeetingAim(goal, slack, stand_off))


@singledispatch
def has_seeds(goal: Goal) -> bool:
    """No closed form turns round, or leaves with speed to spare."""
    return type(goal) in families.registry and not goal.may_need_turning_round


@has_seeds.register
def _has_seeds_to_escape(goal: EscapeGoal) -> bool:
    return not goal.speed


@singledispatch
def finishing_burns(goal: Goal, root: RouteBatch, slack: float) -> Iterator[tuple[Route, Route]]:
    """Yields one-burn routes that may finish a goal, each with a copy that aims within `slack`."""
    return iter(())


@finishing_burns.register
def _finish_orbit(goal: OrbitGoal, root: RouteBatch, slack: float) -> Iterator[tuple[Route, Route]]:
    aim = OrbitAim(goal, root.start.gm, root.limits.floor, 0.0)
    for route in single_burns(root, aim):
        yield route, (*route[:-1], replace(route[-1], aim=replace(aim, slack=slack)))


def orbit_size(orbit: Trajectory) -> float:
    return orbit.apoapsis or abs(orbit.position)


@singledispatch
def goal_size(goal: Goal, gm: float) -> float:
    """The farthest from the centre that meeting the goal is known to take the craft."""
    return orbit_size(goal.meeting.target.orbit) if goal.meeting else goal.reach or 0.0


@goal_size.register
def _size_of_orbit(goal: OrbitGoal, gm: float) -> float:
    aim = OrbitAim(goal, gm, 0.0, 0.0)
    if aim.middle and aim.middle.eccentricity < 1:
        return float(aim.middle.apoapsis)
    distances = (band.target for name, band in aim.bands.items() if name != "eccentricity")
    return max(distances, default=0.0)


@singledispatch
def goal_stretch(goal: Goal) -> float:
    """Apoapsis over periapsis, for a goal that says how long an orbit is but not how large."""
    return math.inf if goal.escapes else 1.0


@goal_stretch.register
def _stretch_of_orbit(goal: OrbitGoal) -> float:
    if goal.eccentricity and not (goal.apoapsis or goal.period):
        e = goal.eccentricity.target
        return (1 + e) / (1 - e) if e < 1 else math.inf
    return 1.0


def _stand_offs(level: Level, goal: MeetingGoal) -> tuple[float, ...]:
    """How far to miss a solid target by: halfway from its surface to the goal's edge."""
    # A last flyby is won on the way in, before it can hit.
    if not goal.target.solid or (not goal.is_rendezvous and goal is level.goals[-1]):
        return (0.0,)
    middle = (goal.target.radius + level.craft.radius + goal.distance) / 2
    return (middle, -middle) if middle < goal.distance else ()
