"""Which coast of a chain a goal is to be graded on, and how near a path comes if there is none.

Among several bodies a goal's own readings exist only on a coast round its body. Until the path gets
there, the thing to steer by is the next crossing that it lacks. So there is always a warmer and a
colder, for the HUD, the pace of a hold and the solver alike.
"""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from game.mission.arc import Arc
from game.mission.bodies import Primary
from game.mission.flight import Flight
from game.mission.goals.goal import Goal
from game.mission.goals.readings import Bound, Measure, Reading
from game.physics.encounters import Approach, closest_approach
from game.text.translation import N_

_LAPS_SHOWN = 3  # Farther ahead, the nearest pass of a moon is luck and not something to steer by.


class Aim(NamedTuple):
    goal: Goal  # As it stands when `arc` begins.
    arc: Arc
    readings: tuple[Reading, ...]  # The goal's own, or else one for the crossing that is missing.
    crossings_missing: int = 0
    body: Primary | None = None  # The body whose sphere is missed.
    approach: Approach | None = None  # The nearest pass of that body.


def aim(flight: Flight, number: int) -> Aim:
    """How one of the level's goals stands, if nothing is done after the flight's last burn."""
    since, coasts = flight.goal_start(number), flight.coasts_ahead
    since = since if since < math.inf else coasts[0].start
    return aim_along(flight.goal_on(number, coasts[0]), coasts, since)


def aim_along(goal: Goal, coasts: Sequence[Arc], since: float = -math.inf) -> Aim:
    """The same along any chain of coasts, of which only the part from a time on counts."""
    arcs = [arc.between(max(arc.start, since), arc.end) for arc in coasts if arc.end >= since]
    arcs, graded = arcs or list(coasts[-1:]), []
    for arc in arcs:
        if arc.is_around(goal.around):
            graded.append(Aim(goal, arc, goal.readings(arc)))
            if len(arcs) > 1 and goal.met_at(arc) is not None:
                return graded[-1]
            goal = goal.after(arc) if goal.remembers and arc is not arcs[-1] else goal
    if graded:
        return min(graded, key=lambda each: sum(min(abs(r.error), 1e9) for r in each.readings))
    wanted = (goal.around or arcs[0].centre.lineage[-1]).lineage
    steps = [len(set(arc.centre.lineage) ^ set(wanted)) for arc in arcs]
    nearest = [arc for arc, count in zip(arcs, steps, strict=True) if count == min(steps)]
    options = (_next_crossing(goal, arc, wanted, min(steps)) for arc in nearest[:_LAPS_SHOWN])
    return min(options, key=lambda each: abs(each.readings[0].error))


def _next_crossing(goal: Goal, arc: Arc, wanted: tuple[Primary, ...], missing: int) -> Aim:
    centre = arc.centre
    if centre not in wanted:
        height, edge = (arc.orbit.apoapsis or math.inf) - centre.datum, centre.sphere - centre.datum
        height = min(height, edge * (1 - 1e-9))  # Whatever stops it, it does not get out.
        reading = Reading(
            N_("Farthest point"), Measure.HEIGHT, height, edge, edge / 50, Bound.AT_LEAST
        )
        return Aim(goal, arc, (reading,), missing, centre)
    body = wanted[wanted.index(centre) - 1]
    approach = nearest_pass(arc, body)
    distance, label = max(approach.distance, body.sphere * (1 + 1e-9)), N_("Closest approach")
    reading = Reading(label, Measure.DISTANCE, distance, 0, body.sphere, Bound.AT_MOST)
    return Aim(goal, arc, (reading,), missing, body, approach)


@lru_cache(maxsize=128)
def nearest_pass(arc: Arc, body: Primary) -> Approach:
    """The closest that a coast comes to one of its centre's moons, within a few laps."""
    assert body.orbit is not None
    longest = _LAPS_SHOWN * min(arc.orbit.period or math.inf, body.orbit.period or math.inf)
    return closest_approach(arc.orbit, body.orbit, arc.start, min(arc.end, arc.start + longest))
