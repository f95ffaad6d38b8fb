"""From a rough trial to one near it that meets every condition, and then to the cheapest such."""

import math
from typing import NamedTuple

import numpy as np

from game.mission.solver.general.problem import NO_PATH, Problem, TrialStage
from game.mission.solver.general.quadratic import best_step
from game.mission.solver.general.trial import Move, Trial, cost
from game.physics.propagation import Floats

SOONEST = 1e-6  # The least advance from one burn to the next, since burns at one instant merge.
_DIFFERENCE = 2e-7  # The step for derivatives.
_LONGEST_STEP = 1.5
_CORRECTIONS = 3
_HARD = 1e-14  # The softness of a row that is not to be traded against the others.
_SOLVING_WORK = 1.5
_PIVOTING_WORK = 0.5
_JUDGING_WORK = 0.4


class Point(NamedTuple):
    """A trial, and how it stands against its conditions."""

    x: Floats
    trial: Trial
    stages: list[TrialStage]
    values: Floats
    misses: Floats
    miss: float  # The length of `misses`.
    holds: bool


class Polisher:
    """Varies the places and sizes of one trial's steps, and leaves their number and order alone.

    Making one raises one of `NO_PATH` if the trial makes no path.
    """

    def __init__(self, problem: Problem, trial: Trial) -> None:
        self._problem, self._trial = problem, trial
        stages = problem.follow(trial)
        conditions = problem.conditions(stages)
        _, self._low, self._high, self._give = np.array(conditions).T
        self._below, self._above = np.isfinite(self._low), np.isfinite(self._high)
        # Sizes are counted in about what the trial will cost once it holds.
        lacking = max(0.3 * max(each.miss for each in conditions), 1e-9) * problem.speed
        self._unit = min(max(cost(trial), lacking), 0.5 * problem.speed)
        self._places = [i for i, step in enumerate(trial) if problem.can_move(step, stages[i])]
        sized = not problem.level.craft.motors
        self._sizes = [i for i, step in enumerate(trial) if step.is_burn and sized]
        largest = problem.limits.largest_burn / self._unit * (1 - 1e-12)
        soonest = [SOONEST * bool(i and trial[i].is_burn) for i in self._places]
        self._least = np.array(soonest + [-largest] * len(self._sizes))
        self._most = np.array([math.inf] * len(self._places) + [largest] * len(self._sizes))
        x = [trial[i].advance for i in self._places]
        x += [trial[i].delta_v / self._unit for i in self._sizes]
        first = self._at(np.array(x))
        if first is None:
            raise ArithmeticError("the trial makes no path")
        self.point = first

    def restore(self, iterations: int) -> bool:
        """Moves as little as it can to meet the conditions, by Levenberg and Marquardt's method."""
        caution, slow = 0.3, 0
        for _ in range(iterations if self.point.x.size else 0):
            here = self.point
            if here.holds or slow >= 2 or (slopes := self._slopes(here)) is None:
                break
            for _ in range(4):
                there = self._corrected(here, slopes, caution)
                if there and (there.holds or there.miss < here.miss):
                    self.point, caution = there, caution / 3
                    break
                caution = 6 * max(caution, 0.1)
            else:
                break
            slow = slow + 1 if self.point.miss > 0.85 * here.miss else 0
        return self.point.holds

    def cheapen(self, iterations: int, to_beat: float = math.inf, precision: float = 1e-3) -> None:
        """Lowers the cost of a trial that holds, by sequential quadratic programming.

        It stops early if it is gaining too slowly to get below `to_beat`.
        """
        if not self._sizes or not cost(self.point.trial):
            return
        best = here = self.point
        signs = np.where(here.x < 0, -1.0, 1.0)
        signs[: len(self._places)] = 0
        # No burn changes sign, so the cost is linear. One that is not needed stops at zero.
        bounds = self._least, self._most
        self._least = np.where(signs > 0, 0.0, self._least)
        self._most = np.where(signs < 0, 0.0, self._most)
        slope = signs / (signs @ here.x)
        curvature, damping, price = 0.2 * np.eye(slope.size), 0.0, 0.0
        last: tuple[Floats, Floats, Floats] | None = None
        for done in range(iterations):
            if self._problem.effort.spent or (slopes := self._slopes(here)) is None:
                break
            if last:
                curvature = _updated(curvature, here.x - last[0], (last[1] - slopes).T @ last[2])
            for _ in range(5):
                inverse = np.linalg.inv(curvature + damping * np.eye(slope.size)).astype(float)
                step, weights = self._step(here, slopes, inverse, slope, 1e-12)
                price = max(2 * np.abs(weights).max(), price / 2, 1.0)
                before = slope @ here.x + price * here.misses.sum()
                there = self._at(here.x + step)
                if there and not there.holds:
                    there = self._corrected(there, slopes, 1e-3, must_gain=True) or there
                gain = before - slope @ there.x - price * there.misses.sum() if there else -1.0
                if there and gain > 0:
                    break
                damping = max(5 * damping, float(-slope @ step / (step @ step + 1e-30)), 0.05)
            if there is None or gain <= 0:
                break
            last, here, damping = (here.x, slopes, weights), there, damping / 4
            if here.holds and cost(here.trial) < cost(best.trial):
                best = here
            hopeless = cost(here.trial) * (1 - 2 * gain * (iterations - done)) > to_beat
            if done > 1 and (gain < precision * 0.1 or hopeless):
                break
        self.point = here
        if not (here is best or self.restore(4)) or cost(self.point.trial) > cost(best.trial):
            self.point = best
        self._least, self._most = bounds

    def _corrected(
        self, here: Point, slopes: Floats, caution: float, must_gain: bool = False
    ) -> Point | None:
        """The best of a few steps towards the conditions, all from the same derivatives."""
        best = here if must_gain else None
        unit, flat = np.eye(here.x.size), np.zeros(here.x.size)
        for _ in range(_CORRECTIONS):
            step, _ = self._step(here, slopes, unit, flat, caution * here.miss**2 + _HARD)
            there = self._at(here.x + step)
            if there is None or (best and there.miss > best.miss and not there.holds):
                break
            if there.holds or (best and there.miss > 0.7 * best.miss):
                return there
            best = here = there
        return best

    def _step(
        self, here: Point, slopes: Floats, inverse: Floats, slope: Floats, softness: float
    ) -> tuple[Floats, Floats]:
        """A step, and what each condition adds to the cost for each unit that it is raised."""
        below, above, unit = self._below, self._above, np.eye(here.x.size)
        rows = np.concatenate([slopes[below], -slopes[above], unit, -unit])
        least = np.concatenate(
            [
                (self._low - here.values)[below],
                (here.values - self._high)[above],
                np.maximum(self._least - here.x, -_LONGEST_STEP),
                np.maximum(here.x - self._most, -_LONGEST_STEP),
            ]
        )
        softnesses = np.full(least.size, softness)
        softnesses[-2 * here.x.size :] = _HARD
        step, found = best_step(inverse, slope, rows, least, softnesses)
        self._problem.effort.spend(_SOLVING_WORK + _PIVOTING_WORK * np.count_nonzero(found))
        weights, count = np.zeros(below.size), int(below.sum())
        weights[below] = found[:count]
        weights[above] -= found[count : -2 * here.x.size]
        return step, weights

    def _slopes(self, here: Point) -> Floats | None:
        """How each condition changes with each number. The steps before that one are reused."""
        problem, columns = self._problem, []
        for number, index in enumerate(self._places + self._sizes):
            kind, advance, delta_v = here.trial[index]
            if number < len(self._places):
                step = Move(kind, advance + _DIFFERENCE, delta_v)
            else:
                step = Move(kind, advance, delta_v + _DIFFERENCE * self._unit)
            trial = (*here.trial[:index], step, *here.trial[index + 1 :])
            try:
                conditions = problem.conditions(problem.follow(trial, here.stages[: index + 1]))
            except NO_PATH:
                return None
            columns.append([each.value for each in conditions])
        slopes: Floats = (np.array(columns) - here.values).T / _DIFFERENCE
        # So steep a slope is a jump, such as from one lap's pass to the next, and no guide.
        return np.where(np.abs(slopes) < 1e5, slopes, 0.0)

    def _at(self, x: Floats) -> Point | None:
        x = x.clip(self._least, self._most)
        steps, numbers = list(self._trial), x.tolist()
        for index, advance in zip(self._places, numbers, strict=False):
            steps[index] = steps[index]._replace(advance=advance)
        for index, size in zip(self._sizes, numbers[len(self._places) :], strict=True):
            steps[index] = steps[index]._replace(delta_v=size * self._unit)
        trial, problem = tuple(steps), self._problem
        problem.effort.spend(_JUDGING_WORK)
        try:
            stages = problem.follow(trial)
            values = np.array([each.value for each in problem.conditions(stages)])
        except NO_PATH:
            return None
        misses = np.maximum(np.maximum(self._low - values, values - self._high), 0.0)
        miss = math.sqrt(misses @ misses)
        if not math.isfinite(miss):
            return None
        return Point(x, trial, stages, values, misses, miss, bool((misses <= self._give).all()))


def _updated(curvature: Floats, step: Floats, change: Floats) -> Floats:
    """The BFGS update, with Powell's damping to keep the curvature positive."""
    expected = curvature @ step
    old, new = step @ expected, step @ change
    if not old > 1e-20:
        return curvature
    if new < 0.2 * old:
        part = 0.8 * old / (old - new)
        change, new = part * change + (1 - part) * expected, 0.2 * old
    return curvature + np.outer(change, change) / new - np.outer(expected, expected) / old
