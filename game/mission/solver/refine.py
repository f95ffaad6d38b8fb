"""Making a route meet its aims and limits exactly, for as little as it can, by SLSQP."""

import math
import warnings
from contextlib import suppress
from dataclasses import replace

import numpy as np

from game.mission.solver.effort import Effort
from game.mission.solver.limits import MARGIN, Limits, time_to_spare
from game.mission.solver.route import (
    MOST_STEPS,
    Conditions,
    Route,
    burn_count,
    cost,
    delayed,
    stops,
    tidied,
)
from game.mission.solver.track import Track, wrapped
from game.physics.kepler import Real
from game.physics.propagation import Floats

_ITERATIONS = 60
_MOST_PASSES = 120
_PATIENCE = 6  # Iterations without progress after which a run is stopped.
_NUDGE = 1e-6  # For central differences.
_ON_AIM = 1e-3  # An equality is met within this fraction of its tolerance.
_HOPELESS = 1e6  # What a condition that cannot be worked out is missed by.


class _Enough(Exception):
    """Stops the optimiser where it is."""


def holds(start: Track, route: Route, limits: Limits) -> bool:
    """Whether a route meets its aims, and every limit but the fuel."""
    if burn_count(route) > limits.burns:
        return False
    if any(abs(step.delta_v) > limits.largest_burn * (1 + 1e-12) for step in route):
        return False
    sweeps, burns = np.array([(step.sweep, step.delta_v) for step in route]).T
    zero, positive = _conditions(start, route, limits, sweeps, burns)
    return all(abs(each) <= _ON_AIM for each in zero) and all(each >= -1e-12 for each in positive)


def refined(
    start: Track, route: Route, limits: Limits, effort: Effort, to_beat: float = math.inf
) -> Route | None:
    """The cheapest route that holds near this one, with each burn in the same direction."""
    if len(route) > MOST_STEPS or not cost(route) or effort.spent:
        return None
    problem = _Problem(start, route, limits, effort)
    points, costs = [problem.first], [cost(route)]

    def watch(x: Floats) -> None:
        points.append(x.copy())
        costs.append(cost(route) * float(problem.weights @ x))
        # Left alone, the few runs that lead nowhere would take most of the time.
        recent = costs[-_PATIENCE:]
        stalled = max(recent) - min(recent) < 1e-7 * costs[-1]
        behind = min(recent) - 3 * (recent[0] - recent[-1]) > to_beat and min(recent) > to_beat
        if problem.passes > _MOST_PASSES or (len(costs) > _PATIENCE and (stalled or behind)):
            raise _Enough

    from scipy.optimize import minimize  # It is slow to load, and the general search needs none.

    with warnings.catch_warnings(), suppress(_Enough):
        warnings.simplefilter("ignore", RuntimeWarning)  # It says when it clips to the bounds.
        result = minimize(
            lambda x: problem.weights @ x,
            problem.first,
            jac=lambda _x: problem.weights.copy(),
            method="SLSQP",
            bounds=problem.bounds,
            constraints=problem.constraints(),
            callback=watch,
            options={"maxiter": _ITERATIONS, "ftol": 1e-9},
        )
        points.append(result.x)
    if not np.isfinite(points[-1]).all():
        return None
    found = problem.route(points[-1])
    for each in (_at_apsides(start, tidied(found)), tidied(found), found):
        if holds(start, each, limits):
            return each
    return None


def _at_apsides(start: Track, route: Route) -> Route:
    """Moves burns that are nearly at an apsis onto it.

    The cost is flat near an apsis, so the optimiser stops a little to one side.
    """
    for index, step in enumerate(route[:-1]):
        if step.aim is None:
            stop = stops(start, route[: index + 1])[-1]
            past = float(wrapped(2 * stop.anomaly) / 2)
            if abs(past) < 2e-3 and step.sweep >= past and not stop.is_circle:
                route = delayed(route, index, -past)
                if route[index + 1].sweep > abs(past):
                    route = delayed(route, index + 1, past)
    return route


def _conditions(
    start: Track, route: Route, limits: Limits, sweeps: Real, burns: Real
) -> Conditions:
    """Evaluates a route's conditions with other sweeps and burns, for one set of them or many."""
    zero: list[Real] = []
    positive: list[Real] = []
    track, now, fired = start, start.time, None
    for step, sweep, burn in zip(route, sweeps, burns, strict=True):
        if step.aim is None or step.aim.longest_sweep:
            end = track.after_coast(sweep)
            inside, above = limits.clearances(*track.extremes(end, sweep))
            positive += [inside] if step.aim and step.aim.on_surface else [inside, above]
            track = end
        if step.aim:
            conditions = step.aim.conditions(track)
            zero += conditions.zero
            positive += conditions.positive
            continue
        if fired is None and limits.leave_by < math.inf:
            positive.append(time_to_spare(track.time - now, limits.leave_by - now))
        if fired is None and limits.ready > now:
            positive.append(-time_to_spare(track.time - now, limits.ready - now))
        elif fired is not None and limits.interval:
            positive.append(-time_to_spare(track.time - fired, limits.interval))
        track, fired = track.after_burn(burn), track.time
    if limits.deadline < math.inf:
        positive.append(time_to_spare(track.time - now, limits.deadline - now))
    return Conditions(zero, positive)


class _Problem:
    """A route as a problem for SLSQP.

    The unknowns are the sweeps that may change, and then the burns as fractions of the route's
    first cost.
    """

    def __init__(self, start: Track, route: Route, limits: Limits, effort: Effort) -> None:
        self._start, self._route, self._limits, self._effort = start, route, limits, effort
        longest = [step.aim.longest_sweep if step.aim else math.inf for step in route]
        self._coasts = [index for index, sweep in enumerate(longest) if sweep]
        self._burns = [index for index, step in enumerate(route) if step.aim is None]
        self._units = np.array([math.copysign(cost(route), route[i].delta_v) for i in self._burns])
        sweeps = [route[index].sweep for index in self._coasts]
        sizes = [abs(route[index].delta_v) / cost(route) for index in self._burns]
        # A step of a whole lap would leave this route for quite another.
        self.bounds = [
            (max(sweep - math.pi, 0.0), min(sweep + math.pi, longest[index]))
            for index, sweep in zip(self._coasts, sweeps, strict=True)
        ] + [(0.0, min(limits.largest_burn / cost(route), 20.0))] * len(sizes)
        self.first = np.clip(sweeps + sizes, *np.array(self.bounds).T)
        self.weights = np.array([0.0] * len(sweeps) + [1.0] * len(sizes))
        self._nudges = _NUDGE * np.hstack(
            [np.zeros((len(self.first), 1)), np.eye(len(self.first)), -np.eye(len(self.first))]
        )
        self._last: tuple[bytes, Floats, Floats] | None = None
        self._equalities = 0
        self.passes = 0

    def constraints(self) -> list[dict[str, object]]:
        values, slopes = self._at(self.first)
        scale = 1 / np.maximum(np.linalg.norm(slopes, axis=1), 1.0)
        zero, rest = np.split(np.arange(len(values)), [self._equalities])

        def constraint(kind: str, rows: Real, sign: float, offset: float) -> dict[str, object]:
            return {
                "type": kind,
                "fun": lambda x: (sign * self._at(x)[0][rows] + offset) * scale[rows],
                "jac": lambda x: sign * self._at(x)[1][rows] * scale[rows, None],
            }

        found = [constraint("ineq", rest, 1, -MARGIN)]
        if not len(zero):
            return found
        if np.linalg.matrix_rank(slopes[zero] * scale[zero, None], 1e-7) == len(zero):
            return [*found, constraint("eq", zero, 1, 0.0)]
        # SLSQP gives up on equations that repeat each other, but takes them as narrow bands.
        return found + [constraint("ineq", zero, sign, _ON_AIM / 2) for sign in (-1, 1)]

    def route(self, x: Floats) -> Route:
        sweeps, burns = self._unpack(np.clip(x, *np.array(self.bounds).T)[:, None])
        return tuple(
            replace(step, sweep=float(sweep[0]), delta_v=float(burn[0]))
            for step, sweep, burn in zip(self._route, sweeps, burns, strict=True)
        )

    def _unpack(self, columns: Floats) -> tuple[Floats, Floats]:
        sweeps, burns = np.zeros((2, len(self._route), columns.shape[1]))
        sweeps[self._coasts] = columns[: len(self._coasts)]
        burns[self._burns] = columns[len(self._coasts) :] * self._units[:, None]
        return sweeps, burns

    def _at(self, x: Floats) -> tuple[Floats, Floats]:
        """The conditions at x and their derivatives, which one vectorised pass gives together."""
        if self._last is None or self._last[0] != x.tobytes():
            self._effort.spend(len(self._route))
            self.passes += 1
            sweeps, burns = self._unpack(x[:, None] + self._nudges)
            zero, positive = _conditions(self._start, self._route, self._limits, sweeps, burns)
            table = np.array(zero + positive)
            slopes = (table[:, 1 : len(x) + 1] - table[:, len(x) + 1 :]) / (2 * _NUDGE)
            values = np.where(np.isfinite(table[:, 0]), table[:, 0], -_HOPELESS)
            self._last = x.tobytes(), values, np.where(np.isfinite(slopes), slopes, 0.0)
            self._equalities = len(zero)
        return self._last[1:]
