"""The miss against a burn's time."""

import math
from collections.abc import Iterator
from itertools import compress, groupby, pairwise

import numpy as np

from game.physics.propagation import Floats
from game.play.survey.trial import Result, Trial, TrialFate

_COARSE = 24
_EVEN_PASSES = 2  # Every gap is halved this often. After that, only those where something happens.
_PASSES, _PASSES_AMONG_BODIES = 12, 17  # A window to a planet may be a fraction of a second.
_PIXEL = 1 / 700  # An edge or a steep slope is placed to this part of the width.
_MOST_RESULTS, _MOST_FOR_A_MARK, _MOST_WITH_MARKS = 420, 24, 1200
_STEEP = 0.25
_FLAT = 0.05
_NARROW = 1 / 50  # A window of less than this part of the width is hard to click on.
_DIP_WIDTH, _DIP_DEPTH = 1 / 20, 1.0  # So far to its sides, a dip's miss is about three times more.


def height(errors: Floats) -> Floats:
    """A miss on the scale that is drawn: even inside the band, and by ratios far outside it."""
    heights: Floats = np.arcsinh(np.abs(errors))
    return heights


class Curve:
    """The results of one size of burn at many times, coarse at first and then finer.

    `work` tries one time for each step. The arrays change only when a pass is over, or a time is
    marked.
    """

    def __init__(self, trial: Trial, delta_v: float) -> None:
        self.trial, self.delta_v = trial, delta_v
        self.passes = 0
        self.progress = 0.0
        self.parts: Floats = np.empty(0)  # How far along the trial's times each result is.
        self.errors: Floats = np.empty((0, len(trial.graded)))
        self.fates: list[TrialFate] = []
        self.varying: list[int] = []  # The readings to which the time makes a difference.
        self._windows: dict[int, list[float]] = {}
        self._seldom_met: int | None = None
        self._results: dict[float, Result] = {}
        self.work = self._work()

    def mark(self, time: float) -> None:
        """Takes in the burn's own time, which may lie in a window that no search would find."""
        part = (time - self.trial.start) / (self.trial.end - self.trial.start)
        if part in self._results:
            return
        self._results[part] = self.trial.result(time, self.delta_v)
        if self.passes:
            self._publish()
        if self.progress == 1:
            most = min(len(self._results) + _MOST_FOR_A_MARK, _MOST_WITH_MARKS)
            self.work = self._refine(_PASSES, most)

    @property
    def time_matters(self) -> bool:
        return bool(self.varying) or len(set(self.fates)) > 1

    def is_blank(self, reading: int) -> bool:
        """Whether there is neither a miss nor a fate to draw."""
        return bool(np.isnan(self.errors[:, reading]).all()) and not any(self.fates)

    def never_meets(self, reading: int) -> bool:
        """Whether the search is over, and has found no time that puts a reading in its band."""
        return self.progress == 1 and not (np.abs(self.errors[:, reading]) <= 1).any()

    def telling(self, time: float) -> int:
        """The reading to chart unasked: one that a burn at this time fails, if there is one.

        Otherwise, a goal that is met at most times has little to tell.
        """
        part = (time - self.trial.start) / (self.trial.end - self.trial.start)
        here = self.errors[np.abs(self.parts - part).argmin()]
        numbers, varying = [each.goal_number for each in self.trial.graded], self.varying
        if self.trial.level.secondaries:  # One burn serves many goals, so a slide would flip it.
            varying = [each for each in varying if numbers[each] == numbers[0]] or varying
        if failing := [each for each in varying if abs(here[each]) > 1]:
            return failing[0]
        if self._seldom_met is None:
            self._seldom_met = self._first_seldom_met(numbers, varying)
        return self._seldom_met

    def _first_seldom_met(self, numbers: list[int], varying: list[int]) -> int:
        widths = np.diff(self.parts)
        for each in varying:
            errors = self.errors[1:, np.equal(numbers, numbers[each])]
            if widths[(np.abs(errors) <= 1).all(axis=1)].sum() < 0.5:
                return each
        return min(varying, default=0)

    def narrow_windows(self, reading: int) -> list[float]:
        """The best time in each narrow window or deep dip of a reading, for a burn to snap to."""
        if reading not in self._windows:
            misses, found = np.abs(self.errors[:, reading]), []
            is_open = (misses <= 1) & np.equal(self.fates, TrialFate.FLIES)
            for is_window, run in groupby(range(len(misses)), is_open.__getitem__):
                inside = list(run)
                if is_window and np.ptp(self.parts[inside]) < _NARROW:
                    best = min(inside, key=misses.__getitem__)
                    found.append(self.trial.time_at(float(self.parts[best])))
            self._windows[reading] = found + self._dips(misses)
        return self._windows[reading]

    def _dips(self, misses: Floats) -> list[float]:
        """The bottoms that miss, but by far less than the times round about do."""
        heights, found = height(misses), []
        for at in np.flatnonzero((heights[1:-1] < heights[:-2]) & (heights[1:-1] <= heights[2:])):
            part, low = self.parts[at + 1], heights[at + 1]
            near = heights[np.abs(self.parts - part) < _DIP_WIDTH]
            is_deep = low == np.nanmin(near) and np.nanmax(near) - low > _DIP_DEPTH
            if is_deep and misses[at + 1] > 1 and self.fates[at + 1] is TrialFate.FLIES:
                found.append(self.trial.time_at(float(part)))
        return found

    def _work(self) -> Iterator[None]:
        yield from self._try(np.linspace(0, 1, _COARSE + 1).tolist())
        passes = _PASSES_AMONG_BODIES if self.trial.level.secondaries else _PASSES
        yield from self._refine(passes - 1, _MOST_RESULTS)
        self.progress = 1.0

    def _refine(self, passes: int, most: int) -> Iterator[None]:
        for _ in range(passes):
            gaps = compress(pairwise(self.parts.tolist()), self._gaps_to_halve())
            wanted = [(first + last) / 2 for first, last in gaps]
            if not (wanted := wanted[: max(most - len(self._results), 0)]):
                return
            yield from self._try(wanted)

    def _try(self, parts: list[float]) -> Iterator[None]:
        results = self._results
        for part in parts:
            results[part] = self.trial.result(self.trial.time_at(part), self.delta_v)
            self.progress = max(self.progress, len(results) / (len(results) + 4 * _COARSE))
            yield
        self._publish()
        self.passes += 1

    def _publish(self) -> None:
        results, parts, self._windows = self._results, sorted(self._results), {}
        self._seldom_met = None
        self.parts, self.fates = np.array(parts), [results[part].fate for part in parts]
        self.errors = np.array([results[part].errors for part in parts])
        heights = np.nan_to_num(height(self.errors), nan=-1)
        self.varying = np.flatnonzero(np.ptp(heights, axis=0) > _FLAT).tolist()

    def _gaps_to_halve(self) -> list[bool]:
        """A window can be far narrower than a pixel, so every dip is followed to its bottom."""
        if self.passes <= _EVEN_PASSES:
            return [True] * (self.parts.size - 1)
        errors = self.errors[:, self.varying]
        heights = height(errors)
        rise = np.diff(heights, axis=0)
        outside = np.minimum(np.abs(errors[:-1]), np.abs(errors[1:])) > 0.5
        wanted = (errors[:-1] * errors[1:] < 0) & outside
        dips = (rise[:-1] < 0) & (rise[1:] > 0) & (np.maximum(-rise[:-1], rise[1:]) > _FLAT)
        dips &= heights[1:-1] > math.asinh(0.5)
        wanted[:-1] |= dips
        wanted[1:] |= dips
        ends = np.diff(np.isnan(heights), axis=0) | np.diff(np.abs(errors) <= 1, axis=0)
        edges = ((np.abs(rise) > _STEEP) | ends).any(axis=1) | (np.diff(self.fates) != 0)
        gaps = wanted.any(axis=1) | (edges & (np.diff(self.parts) > _PIXEL))
        return [bool(each) for each in np.ravel(gaps)]
