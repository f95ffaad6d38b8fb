"""From a guess to the cheapest trial near it that meets the goal."""

import warnings
from collections.abc import Iterator
from functools import lru_cache

import numpy as np
from scipy.optimize import least_squares, minimize

from game.mission.solver.any_force.problem import GoalProblem, Move, Trial, cost
from game.physics.propagation import Floats

MOST_MOVES = 8

_ITERATIONS = 25
_STEP = 1e-7  # The step for finite differences.
_SPARE = 1e-6  # Margins must be at least this positive.
_ROUNDED = 1e-3  # The corner of |Δv| at zero is smoothed over this fraction of the cost.


def polished(problem: GoalProblem, guess: Trial, slack: float) -> Iterator[Trial]:
    """Yields a trial that meets the goal, by least squares, and then a cheaper one, by SLSQP."""
    count, craft = len(guess), problem.level.craft
    burns = count - problem.ends_in_a_coast
    size = max(cost(guess), 1e-3 * problem.speed)
    units = np.array([problem.lap / 6] * count + [size] * burns)
    largest = min(craft.largest_burn, 10 * problem.speed + size)
    gap = max(craft.burn_interval * (1 + 1e-8), 1e-6 * problem.lap)
    low = np.array([0] + [gap] * (count - 1) + [-largest] * burns) / units
    high = np.array([problem.horizon - problem.now + 2 * gap] * count + [largest] * burns) / units
    first = np.array([move.wait for move in guess] + [move.delta_v for move in guess[:burns]])

    def trial(x: Floats) -> Trial:
        values = [*(x.clip(low, high) * units).tolist(), 0.0]
        return tuple(map(Move, values[:count], values[count:]))

    @lru_cache(maxsize=64)
    def misses(key: bytes) -> tuple[Floats, Floats]:
        errors, margins = problem.misses(trial(np.frombuffer(key)))
        return np.nan_to_num(errors, nan=1e6), np.nan_to_num(margins, nan=-1.0) - _SPARE

    def shortfalls(x: Floats) -> Floats:
        errors, margins = misses(x.tobytes())
        beyond = errors - errors.clip(-slack / 2, slack / 2)
        return np.concatenate([beyond, 1e3 * np.minimum(margins - _SPARE, 0)])

    def room(x: Floats) -> Floats:
        errors, margins = misses(x.tobytes())
        return np.concatenate([0.9 * slack - errors, 0.9 * slack + errors, 100 * margins]) / 100

    start = (first / units).clip(low, high)
    found = least_squares(
        shortfalls, start, bounds=(low, high), method="dogbox", gtol=None, max_nfev=_ITERATIONS
    ).x
    if not problem.misses(trial(found)).within(slack):
        return
    yield trial(found)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", RuntimeWarning)  # It says when it clips to the bounds.
        cheaper = minimize(
            lambda x: np.hypot(x[count:], _ROUNDED).sum(),
            found,
            method="SLSQP",
            bounds=list(zip(low, high, strict=True)),
            constraints={"type": "ineq", "fun": room},
            options={"maxiter": _ITERATIONS, "ftol": 1e-6, "eps": _STEP},
        ).x
    if np.isfinite(cheaper).all() and problem.misses(trial(cheaper)).within(slack):
        yield trial(cheaper)
