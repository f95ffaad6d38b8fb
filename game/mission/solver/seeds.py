"""The first guesses for each kind of goal that has closed forms."""

from collections.abc import Iterator

from game.mission.goals.escape import EscapeGoal
from game.mission.goals.goal import Goal
from game.mission.goals.land import LandGoal
from game.mission.goals.meeting import MeetingGoal
from game.mission.goals.orbit import OrbitGoal
from game.mission.level import Level
from game.mission.solver.landing_seeds import landing_families
from game.mission.solver.meeting_seeds import meeting_families
from game.mission.solver.orbit_aims import EscapeAim, OrbitAim
from game.mission.solver.orbit_seeds import escape_families, orbit_families
from game.mission.solver.place_aims import LandAim, MeetingAim
from game.mission.solver.route_batch import RouteBatch
from game.mission.solver.shortlist import SeedFamily

SEEDED_GOALS = (OrbitGoal, EscapeGoal, LandGoal, MeetingGoal)


def families(level: Level, goal: Goal, root: RouteBatch, slack: float) -> Iterator[SeedFamily]:
    limits = root.limits
    if isinstance(goal, OrbitGoal):
        yield from orbit_families(root, OrbitAim(goal, level.start.gm, limits.floor, slack))
    elif isinstance(goal, EscapeGoal):
        yield from escape_families(root, EscapeAim(limits.floor))
    elif isinstance(goal, LandGoal):
        yield from landing_families(root, LandAim(goal, limits.surface, slack))
    elif isinstance(goal, MeetingGoal):
        for stand_off in _stand_offs(level, goal):
            yield from meeting_families(root, MeetingAim(goal, slack, stand_off))


def _stand_offs(level: Level, goal: MeetingGoal) -> tuple[float, ...]:
    """How far to miss a solid target by: halfway from its surface to the goal's edge."""
    # A last flyby is won on the way in, before it can hit.
    if not goal.target.solid or (not goal.is_rendezvous and goal is level.goals[-1]):
        return (0.0,)
    middle = (goal.target.radius + level.craft.radius + goal.distance) / 2
    return (middle, -middle) if middle < goal.distance else ()
