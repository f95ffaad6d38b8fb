"""Changing a route so that it misses something solid."""

import math
from collections.abc import Iterator
from dataclasses import replace

from game.mission.bodies import Satellite
from game.mission.solver.place_aims import Dodge
from game.mission.solver.route import Route, Step, delayed, stops
from game.mission.solver.track import Track

_BERTH = 1.05  # A dodge clears this multiple of the distance at which the two touch.
_PLACES = 48
_LAPS = 6


def postponements(start: Track, route: Route) -> Iterator[Route]:
    """Yields the same burns made later. That costs nothing, but only suits a goal that is fixed."""
    if start.is_circle:
        for place in range(1, _PLACES):
            yield delayed(route, 0, math.tau * place / _PLACES)
    for laps in range(1, _LAPS):
        for index, step in enumerate(route):
            if step.aim is None:
                yield delayed(route, index, math.tau * laps)


def swerves(
    start: Track, route: Route, solid: Satellite, time: float, craft_radius: float
) -> Iterator[Route]:
    """Yields the route with a condition to pass on each side of what it hits at `time`.

    They do not meet that condition until they are refined.
    """
    places = stops(start, route)
    index = next((i for i, place in enumerate(places) if place.time > time), None)
    if index is None or (index == 0 and route[0].aim is None):
        return  # No burn comes early enough to matter.
    track = places[index - 1].after_burn(route[index - 1].delta_v) if index else start
    sweep = min(track.sweep_until(time), route[index].sweep)
    rest = replace(route[index], sweep=route[index].sweep - sweep), *route[index + 1 :]
    for side in (1, -1):
        dodge = Dodge(solid, side * _BERTH * (solid.radius + craft_radius))
        yield (*route[:index], Step(sweep, aim=dodge), *rest)
