"""Which coast of a chain a goal is to be graded on, and how near a path comes if there is none.

Among several bodies a goal's own readings exist only on a coast round its body. Until the path gets
there, the thing to steer by is the next crossing that it lacks. So there is always a warmer and a
colder, for the HUD, the pace of a hold and the solver alike.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache, partial
from typing import NamedTuple

from game.mission.arc import Arc
from game.mission.bodies import Body
from game.mission.flight import Flight
from game.mission.goals.goal import Goal
from game.mission.goals.readings import Bound, Measure, Reading
from game.mission.level import Level
from game.mission.plan import same_instant
from game.physics.encounters import Approach, closest_approach
from game.physics.trajectory import Apsis
from game.text.translation import N_

_LAPS_SHOWN = 3  # Farther ahead, the nearest pass of a moon is luck and not something to steer by.
_NOTABLE = 0.3  # A miss by less than this part of the body's own orbit is a near one.


class Aim(NamedTuple):
    goal: Goal  # As it stands when `arc` begins.
    arc: Arc
    readings: tuple[Reading, ...]  # The goal's own, or else one for the crossing that is missing.
    crossings_missing: int = 0
    body: Body | None = None  # The body whose sphere is missed.
    approach: Approach | None = None  # The nearest pass of that body.


class NearPass(NamedTuple):
    """The closest that a coast comes to a body whose sphere it misses."""

    body: Body
    arc: Arc
    approach: Approach  # Relative to the arc's centre.


def aim(flight: Flight, number: int, now: float = -math.inf) -> Aim:
    """How one of the level's goals stands, if nothing is done after the flight's last burn.

    What is over by `now` is read only if nothing better lies ahead.
    """
    since, coasts = flight.goal_start(number), flight.coasts_ahead
    since = since if since < math.inf else coasts[0].start
    return aim_along(flight.goal_on(number, coasts[0]), coasts, since, now)


def aims(flight: Flight, first: int, now: float = -math.inf) -> Iterator[Aim]:
    """Yields the `aim` of a goal, and of those after it that the same burn can steer already.

    Those are the goals that follow one that is met, or follow a pass through the right sphere.
    """
    coasts, found = flight.coasts_ahead, aim(flight, first, now)
    yield found
    for number in range(first + 1, len(flight.level.goals)):
        since, arc = flight.goal_start(number), found.arc
        if since == math.inf:
            if found.crossings_missing or arc.leaves is None or found.goal.ends_in_orbit:
                return
            if arc.impact is not None or found.goal.lands:
                return
            since = max(arc.orbit.apsis_time(Apsis.PERIAPSIS) or arc.start, arc.start)
            if since > arc.end:  # Time runs out before the pass, so nothing comes after it.
                return
        yield (found := aim_along(flight.goal_on(number, coasts[0]), coasts, since, now))


def aim_along(
    goal: Goal, coasts: Sequence[Arc], since: float = -math.inf, now: float = -math.inf
) -> Aim:
    """The same along any chain of coasts, of which only the part from a time on counts."""
    arcs = [arc.between(max(arc.start, since), arc.end) for arc in coasts if arc.end >= since]
    arcs, graded = arcs or list(coasts[-1:]), []
    for arc in arcs:
        if arc.is_around(goal.around):
            graded.append(Aim(goal, arc, goal.readings(arc)))
            if len(arcs) > 1 and goal.met_at(arc) is not None:
                return graded[-1]
            goal = goal.after(arc) if goal.remembers and arc is not arcs[-1] else goal
    if graded and goal.ends_in_orbit:  # An orbit that a pass will change is not the one to grade.
        graded = [each for each in graded[:-1] if _is_left_outwards(each.arc)] + graded[-1:]
    if graded:
        graded = [each for each in graded if each.arc.end >= now] or graded
        return min(graded, key=partial(_miss, like=graded[0].readings))
    wanted = (goal.around or arcs[0].centre.lineage[-1]).lineage
    steps = [len(set(arc.centre.lineage) ^ set(wanted)) for arc in arcs]
    nearest = [arc for arc, count in zip(arcs, steps, strict=True) if count == min(steps)]
    nearest = [arc for arc in nearest if arc.end >= now] or nearest
    options = (_next_crossing(goal, arc, wanted, min(steps), now) for arc in nearest[:_LAPS_SHOWN])
    return min(options, key=lambda each: abs(each.readings[0].error))


def _is_left_outwards(arc: Arc) -> bool:
    return arc.leaves is not None and (arc.end >= arc.leaves or same_instant(arc.end, arc.leaves))


def _miss(found: Aim, like: tuple[Reading, ...]) -> float:
    """In one coast's tolerances for all, since an escape's depends on where its coast begins."""
    pairs = zip(found.readings, like, strict=True)
    return sum(min(abs(replace(r, tolerance=unit.tolerance).error), 1e9) for r, unit in pairs)


def _next_crossing(goal: Goal, arc: Arc, wanted: tuple[Body, ...], missing: int, now: float) -> Aim:
    centre = arc.centre
    if centre not in wanted:
        farthest, edge = arc.orbit.apoapsis or math.inf, centre.sphere
        if farthest >= edge:  # The ground, a moon or the deadline comes first.
            farthest = max(abs(arc.orbit.state_at(time).position) for time in (arc.start, arc.end))
        farthest, limit = min(farthest, edge * (1 - 1e-9)), (edge, edge / 50, Bound.AT_LEAST)
        label, need = N_("Leave {body}"), N_("its pull ends {}")
        reading = Reading(label, Measure.DISTANCE, farthest, *limit, body=centre, need=need)
        return Aim(goal, arc, (reading,), missing, centre)
    body = wanted[wanted.index(centre) - 1]
    approach = next_pass(arc, body, now)
    distance = max(approach.distance, body.sphere * (1 + 1e-9))
    limit = 0, body.sphere, Bound.AT_MOST
    label, need = N_("Closest to {body}"), N_("its pull begins {}")
    reading = Reading(label, Measure.DISTANCE, distance, *limit, body=body, need=need)
    return Aim(goal, arc, (reading,), missing, body, approach)


def notable_distance(body: Body) -> float:
    """Within this distance, a miss of a moon or a planet is worth showing and slowing down for."""
    assert body.orbit is not None
    return max(_NOTABLE * body.orbit.periapsis, 2 * body.sphere)


def nearest_passes(level: Level, coasts: Sequence[Arc], now: float = -math.inf) -> list[NearPass]:
    """The notable near miss of each body whose sphere a chain of coasts is never in."""
    found = []
    visited = {body.name for arc in coasts for body in arc.centre.lineage}
    for body in (each for each in level.secondaries if each.name not in visited):
        assert body.orbit is not None
        reach = notable_distance(body)
        low, high = body.orbit.periapsis - reach, (body.orbit.apoapsis or math.inf) + reach
        near = [
            arc
            for arc in coasts
            if arc.centre == body.parent and arc.end >= now
            if arc.orbit.periapsis < high and low < (arc.orbit.apoapsis or math.inf)
        ]
        passes = [NearPass(body, arc, next_pass(arc, body, now)) for arc in near[:_LAPS_SHOWN]]
        best = min(passes, key=lambda each: each.approach.distance, default=None)
        if best and best.approach.distance < reach:
            found.append(best)
    return found


def next_pass(arc: Arc, body: Body, now: float) -> Approach:
    """The `nearest_pass`, or once that is over the next. The search moves on by whole laps."""
    found, period = nearest_pass(arc, body), arc.orbit.period
    if found.time >= now or not period:
        return found
    start = arc.start + period * ((now - arc.start) // period)
    for each in (start, start + period):
        if found.time < now and each < arc.end:
            found = nearest_pass(arc.between(each, arc.end), body)
    return found


@lru_cache(maxsize=128)
def nearest_pass(arc: Arc, body: Body) -> Approach:
    """The closest that a coast comes to one of its centre's moons, within a few laps."""
    assert body.orbit is not None
    longest = _LAPS_SHOWN * min(arc.orbit.period or math.inf, body.orbit.period or math.inf)
    return closest_approach(arc.orbit, body.orbit, arc.start, min(arc.end, arc.start + longest))
