"""A route: the solver's form of a plan, in which each step is an angle on from the last."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple, Protocol

from game.mission.solver.track import Track
from game.physics.kepler import Real

MOST_STEPS = 30  # A longer route is not refined, since the work grows as the cube.


class Conditions(NamedTuple):
    zero: list[Real]  # Each in units of its tolerance.
    positive: list[Real]


class RouteAim(Protocol):
    """Something that must be true at a point of a route."""

    @property
    def longest_sweep(self) -> float:
        """How far the craft may coast to it: zero if it is judged at the burn before."""

    @property
    def on_surface(self) -> bool: ...

    def conditions(self, track: Track) -> Conditions: ...


@dataclass(frozen=True)
class Waypoint:
    """An aim that asks for nothing. It marks where one part of a route ends."""

    longest_sweep = math.inf
    on_surface = False

    def conditions(self, track: Track) -> Conditions:
        return Conditions([], [])


@dataclass(frozen=True)
class Step:
    """Coast through an angle. Then meet the aim, or burn if there is none."""

    sweep: float
    delta_v: float = 0.0
    aim: RouteAim | None = None


Route = tuple[Step, ...]


def cost(route: Route) -> float:
    return math.fsum(abs(step.delta_v) for step in route)


def burn_count(route: Route) -> int:
    return sum(step.aim is None for step in route)


def stops(start: Track, route: Route) -> list[Track]:
    """Where each step is made, before its burn."""
    found = []
    for step in route:
        found.append(start.after_coast(step.sweep))
        start = found[-1].after_burn(step.delta_v)
    return found


def merit(start: Track, route: Route) -> float:
    """The cost plus under 0.1% for burns and waiting, so that simple plans win ties."""
    time = float(stops(start, route)[-1].time - start.time)
    wait = math.log1p(max(time, 0.0) * start.speed * start.inverse_radius)
    burns = burn_count(route)
    return cost(route) * (1 + 2e-4 * min(burns, 4) + 1e-7 * burns + 1e-5 * wait)


def delayed(route: Route, index: int, sweep: float) -> Route:
    """The route with one step, and so all those after it, farther round by `sweep`."""
    step = replace(route[index], sweep=route[index].sweep + sweep)
    return (*route[:index], step, *route[index + 1 :])


def without(route: Route, index: int) -> Route:
    """The route with one burn left out, and the other steps where they were."""
    return delayed(route[:index] + route[index + 1 :], index, route[index].sweep)


def alike(first: Route, second: Route, angle: float = 0.1) -> bool:
    """Whether two routes differ only in detail."""
    near = 0.2 * angle * cost(first)
    return len(first) == len(second) and all(
        abs(one.sweep - other.sweep) < angle
        and abs(one.delta_v - other.delta_v) <= near
        and one.aim == other.aim
        for one, other in zip(first, second, strict=True)
    )


def tidied(route: Route) -> Route:
    """The route without its negligible burns, and with burns at one place merged."""
    least = 1e-7 * cost(route)
    for index in reversed(range(len(route) - 1)):
        step, following = route[index], route[index + 1]
        if step.aim is None and following.aim is None and following.sweep < 1e-9:
            step = replace(step, delta_v=step.delta_v + following.delta_v)
            route = (*route[:index], step, *route[index + 2 :])
        if step.aim is None and abs(step.delta_v) <= least:
            route = without(route, index)
    return route
