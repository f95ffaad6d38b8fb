"""Handing the end of a flight to the searches that know one body, and every kind of piece."""

import math
from dataclasses import replace

from game.mission.bodies import Satellite
from game.mission.flight import Flight
from game.mission.goals.goal import Goal
from game.mission.goals.orbit import OrbitGoal
from game.mission.goals.readings import Band
from game.mission.level import Level
from game.mission.solver.encounter.margins import can_steer_by
from game.physics.orbit import Orbit

_TIME_TO_ARRIVE = 0.85  # The part of the time left that may go on getting there.


def has_other_pieces(level: Level) -> bool:
    """Whether a level has anything that courses are not steered by."""
    pieces = level.craft.motors, level.zones, level.solids
    return any(pieces) or not all(map(can_steer_by, level.goals))


def round_one_centre(so_far: Flight, now: float) -> Level | None:
    """The rest of a level as if only the centre pulled, or None if it must leave."""
    level, arc = so_far.level, so_far.coast_at(now)
    met, craft = so_far.goals_by(now), level.craft
    goals = [so_far.goal_on(met, arc), *level.goals[met + 1 :]] if met < len(level.goals) else []
    if not goals or not all(arc.is_around(goal.around) for goal in goals):
        return None

    def near(satellites: tuple[Satellite, ...]) -> tuple[Satellite, ...]:
        return tuple(replace(s, around=None) for s in satellites if arc.is_around(s.around))

    motors = tuple(craft.motors_left(burn.delta_v for burn in so_far.burns))
    return Level(
        level.title,
        level.briefing,
        replace(arc.centre, parent=None, orbit=None, sphere=math.inf),
        replace(craft, around=None, fuel=craft.fuel - so_far.delta_v, motors=motors),
        Orbit(arc.orbit.gm, *arc.orbit.state_at(now), now),
        goals=tuple(replace(goal, around=None) for goal in goals),
        targets=near(level.targets),
        hazards=near(level.hazards),
        time_limit=level.time_limit,
        max_burns=level.max_burns and level.max_burns - len(so_far.burns),
        zones=tuple(replace(z, around=None) for z in level.zones if arc.is_around(z.around)),
    )


def up_to_arrival(level: Level, goals_met: int, now: float) -> Level | None:
    """The level up to its first goal with a target or a fixed place, with an orbit near that."""
    ahead = range(goals_met, len(level.goals))
    number = next((each for each in ahead if not can_steer_by(level.goals[each])), None)
    if number is None:
        return None
    goals = *level.goals[:number], _orbit_near(level, level.goals[number])
    return replace(level, goals=goals, time_limit=now + _TIME_TO_ARRIVE * (level.time_limit - now))


def _orbit_near(level: Level, goal: Goal) -> Goal:
    """A long ellipse that touches it, since braking the rest of the way also sets the timing."""
    centre, target = goal.around or level.primary, goal.meeting and goal.meeting.target.orbit
    low = max(target.periapsis if target else goal.reach or 0, 1.02 * centre.radius)
    high = max(min(4 * low, 0.5 * centre.sphere), low)
    return OrbitGoal(
        periapsis=Band(low, 0.002 * low),
        apoapsis=Band(high, 0.2 * high),
        clockwise=target.specific_angular_momentum < 0 if target else None,
        around=goal.around,
    )
