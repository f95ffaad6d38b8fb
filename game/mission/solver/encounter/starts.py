"""Where on the craft's present path the next burn may be, and how long a wait is worth trying."""

import math
from itertools import combinations, pairwise

from game.mission.arc import Arc
from game.mission.flight import Flight
from game.mission.level import Level
from game.mission.solver.encounter.course import Start
from game.physics.trajectory import Trajectory

_COASTS = 5  # So many coasts ahead are looked at.
_WINDOWS = 3  # Between eccentric orbits one launch window differs from the next.
_LONGEST_WAIT = 12  # In laps of the slower body. Neighbours' windows can be ages apart.


def starts(coasting: Flight, now: float) -> list[Start]:
    """One for each coast ahead of a flight, and another after each goal that it will meet."""
    level, found = coasting.level, []
    for coast in [each for each in coasting.coasts_ahead if each.end > now][:_COASTS]:
        first = max(coast.start, now)
        marks = [first, *(time for time in coasting.goal_times if first < time < coast.end)]
        for begin, end in pairwise([*marks, coast.end]):
            if begin < end and (met := coasting.goals_by(begin)) < len(level.goals):
                found.append(_start(level, coast.between(begin, end), met))
    return [start for start in found if start.window > 0]


def _start(level: Level, arc: Arc, goals_met: int) -> Start:
    orbits = [body.orbit for body in level.secondaries if body.orbit]
    own = arc.orbit.period or arc.orbit.force.circular_period(abs(arc.orbit.position))
    wanted = {body.name for goal in level.goals if goal.around for body in goal.around.lineage}
    near = [b for b in level.secondaries if b.name in wanted or b.parent in arc.centre.lineage]
    waits = [
        own,
        *(b.orbit.period or 0 for b in (arc.centre, *level.moons_of(arc.centre)) if b.orbit),
    ]
    for one, other in combinations(near, 2):
        if one.parent == other.parent and {one, other} & set(arc.centre.lineage):
            assert one.orbit is not None and other.orbit is not None
            waits.append(_between_windows(one.orbit, other.orbit))
    if arc.orbit.period:
        waits += [
            _between_windows(arc.orbit, b.orbit) for b in level.moons_of(arc.centre) if b.orbit
        ]
    wait = 1.1 * max(waits)
    longest = max(own, *(orbit.period or 0 for orbit in orbits))
    deadline = min(level.time_limit, level.latest_time, arc.start + wait + 3 * longest)
    return Start(arc, goals_met, min(wait, arc.end - arc.start, deadline - arc.start), deadline)


def _between_windows(one: Trajectory, other: Trajectory) -> float:
    laps = [
        math.copysign(each.period or 0, each.specific_angular_momentum) for each in (one, other)
    ]
    rate = max(abs(1 / laps[0] - 1 / laps[1]), 1 / (_LONGEST_WAIT * max(map(abs, laps))))
    return (1 if one.is_circle and other.is_circle else _WINDOWS) / rate
