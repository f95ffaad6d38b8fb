"""Whether a way is like the level's own, so that a person could find it from the screen.

The solver can save almost any flight with a string of odd burns. Such a way shows that the flight
is not lost, but it must not turn a step green, or excuse the burn that made it necessary.
"""

from itertools import accumulate

from game.mission.continuation import Way
from game.mission.score import budget, flown_solution, par

_HEADWAY = 0.9  # With less than this part of par still to pay, the burns so far have helped.


def is_plain(way: Way) -> bool:
    """Whether it has about as many burns left as the level's solution has at that stage."""
    level, left = way.flight.level, _sizes_left(way)
    route = flown_solution(level)
    if level.secondaries or not route:  # Among several bodies, corrections are usual.
        return True
    # A player may take several burns over one step, so the stage is also told by the Δv to go.
    to_go = list(accumulate(abs(burn.delta_v) for burn in reversed(route)))
    by_cost = 1 + to_go.index(min(to_go, key=lambda each: abs(each - sum(left))))
    return len(left) <= max(len(route) - way.kept, by_cost) + (not level.puzzle)


def is_thrifty(way: Way) -> bool:
    """Whether it earns two stars, or else the burns before it have at least made headway."""
    level = way.flight.level
    best, most = par(level), budget(level, 2)
    if level.secondaries or not (best and most):
        return True
    return way.flight.delta_v <= most or sum(_sizes_left(way)) < _HEADWAY * best


def _sizes_left(way: Way) -> list[float]:
    return [abs(burn.delta_v) for burn in way.flight.plan[way.kept :] if burn.delta_v]
