"""First burns for a craft that is about to crash or escape. The search starts where they end."""

import math
from collections.abc import Iterator

from game.mission.solver import tangents
from game.mission.solver.limits import MARGIN, Limits
from game.mission.solver.refine import holds
from game.mission.solver.route import Route, Step, Waypoint
from game.mission.solver.track import Track

_MOST_BURNS = 200


def recovery_burns(start: Track, limits: Limits) -> list[Route]:
    return [*_captures(start, limits), *_turns_back(start, limits)]


def _turns_back(start: Track, limits: Limits) -> Iterator[Route]:
    """Reverses a craft that is heading straight at the surface, which no boost could save."""
    track = start.after_coast(sweep := start.sweep_until(limits.ready))
    if track.slope > 0 and math.hypot(track.inverse_radius, track.slope) * limits.floor > 1:
        # Just past a stop, it is about to reach the top of its path, and is level there.
        route = Step(sweep, -1.01 * float(track.speed)), Step(0.0, aim=Waypoint())
        if holds(start, route, limits):
            yield route


def _captures(start: Track, limits: Limits) -> Iterator[Route]:
    """Captures a craft from an open path, with an engine too weak to do it in one burn.

    The path never comes round, so the burns come in a row, as fast as the engine allows. They lead
    to a long ellipse, which is cheap to change, or a shorter one, which is quicker.
    """
    if start.inverse_a > 0 or not limits.interval:
        return
    lowest = start.after_coast(max(-float(start.anomaly), 0.0))
    radius = float(1 / lowest.inverse_radius)
    top = limits.reach(start.gm, float(start.time), radius)
    for far in (top, top / 4) if limits.deadline == math.inf else (top / 2, top / 4, top / 8):
        count = math.ceil(-_brake(lowest, max(far, 1.1 * radius)) / limits.largest_burn)
        # Centred on the lowest point is cheapest, but braking before it lowers it further.
        for lead in (count / 2, count / 4, 0) if count > 1 else ():
            first = max(float(lowest.time) - lead * limits.interval, limits.ready)
            route = _in_a_row(start, limits, first, max(far, 1.1 * radius))
            if route and holds(start, route, limits):
                yield route
                break


def _in_a_row(track: Track, limits: Limits, time: float, far: float) -> Route | None:
    steps = []
    for _ in range(_MOST_BURNS):
        sweep = track.sweep_until(time)
        track = track.after_coast(sweep)
        if track.inverse_radius * far <= 1:
            return None
        brake = _brake(track, far)
        steps.append(Step(sweep, max(brake, -limits.largest_burn)))
        if brake >= -limits.largest_burn:
            return (*steps, Step(0.0, aim=Waypoint()))
        track = track.after_burn(-limits.largest_burn)
        time = float(track.time) + limits.interval * (1 + 100 * MARGIN)
    return None


def _brake(track: Track, far: float) -> float:
    return float(track.speed * (math.sqrt(track.inverse_p / tangents.for_apsis(track, far)) - 1))
