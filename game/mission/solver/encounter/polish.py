"""From a rough course to one near it that can be flown, and then to the cheapest such."""

import math
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from game.mission.solver.effort import Effort
from game.mission.solver.encounter.course import NO_COURSE, BurnPlace, Course, Follower, PlaceKind
from game.mission.solver.general.quadratic import best_step
from game.physics.propagation import Floats

STEP_WORK = 0.4  # Following one step.
_SOLVING_WORK = 2.0
_DIFFERENCE = 1e-6
_LONGEST_STEP = 1.0
_EXACT = 1e-11  # A gap of this part of a planet's distance is a metre or two.
_HOLDS = 1e-8
_IMPATIENCE = 0.004  # Taking all the time allowed counts as this part of the cost.
_FINE_LAPS = 0.05  # A delay may vary smoothly if a lap is less than this part of a body's own.


class _Point(NamedTuple):
    x: Floats
    course: Course
    places: list[BurnPlace]
    values: Floats  # The gaps, and then the margins.
    miss: float


class CoursePolisher:
    """Varies the numbers of one course, and leaves the order of its steps alone.

    Making one raises one of `NO_COURSE` if the course cannot be followed.
    """

    def __init__(self, follower: Follower, course: Course, effort: Effort, slides: bool) -> None:
        self._follower, self._course, self._effort = follower, course, effort
        places = follower.follow(course)
        self._gaps = 2 * sum(place.gap is not None for place in places)
        knobs: list[tuple[int, str, float]] = []  # Each number's step, field and usual change.
        for index, step in enumerate(course.steps):
            if step.kind is PlaceKind.BURN or (
                step.kind is PlaceKind.PERIAPSIS_BURN and step.where
            ):
                knobs.append((index, "where", 1.0))
            if step.is_burn:
                speed = abs(places[index + 1].orbit.velocity) + abs(step.size)
                knobs.append((index, "size", 0.1 * speed))
            elif step.body and step.body.orbit:
                knobs += [(index, "where", (step.body.orbit.period or 0) / 10), (index, "size", 1)]
        if slides and (year := _year(course, places)):
            knobs.append((-1, "delay", year / 10))
        self._knobs, self._units = knobs, np.array([unit for _, _, unit in knobs])
        self._sizes = np.array([name == "size" and course.steps[i].is_burn for i, name, _ in knobs])
        self._origin = np.array(
            [getattr(course.steps[i] if i >= 0 else course, name) for i, name, _ in knobs]
        )
        self._point = self._at(np.zeros(len(knobs)))

    @property
    def course(self) -> Course:
        return self._point.course

    @property
    def miss(self) -> float:
        return self._point.miss

    @property
    def holds(self) -> bool:
        return self.miss < _HOLDS

    def restore(self, iterations: int = 25) -> bool:
        """Moves as little as closes the gaps and meets the goals, by Levenberg and Marquardt."""
        caution, slow, unit = 0.1, 0, np.eye(len(self._knobs))
        with suppress(*NO_COURSE):
            for _ in range(iterations):
                here = self._point
                if here.miss < _EXACT or slow >= 3:
                    break
                slopes, (low, high) = self._slopes(here), self._bounds()
                rows = np.concatenate([slopes, -slopes[: self._gaps], unit, -unit])
                least = np.concatenate(
                    [
                        -here.values,
                        here.values[: self._gaps],
                        np.maximum(low - here.x, -_LONGEST_STEP),
                        np.maximum(here.x - high, -_LONGEST_STEP),
                    ]
                )
                for _ in range(5):
                    softness = np.full(least.size, caution * here.miss**2 + 1e-14)
                    softness[-2 * here.x.size :] = 1e-14
                    # The step is in proportion to what is lacking, which may be next to nothing.
                    step = best_step(unit, 0 * here.x, rows, least / here.miss, softness)[0]
                    self._effort.spend(_SOLVING_WORK)
                    there = self._tried(here.x + step * here.miss)
                    if there and there.miss < here.miss:
                        self._point, caution = there, caution / 3
                        break
                    caution = 10 * max(caution, 0.3)
                else:
                    break
                slow = slow + 1 if self._point.miss > 0.9 * here.miss else 0
        return self.holds

    def cheapen(self, iterations: int) -> None:
        """Lowers the cost by SLSQP, and leaves the course as it was if that comes to nothing."""
        before = self._point
        with suppress(*NO_COURSE):
            self._point = self._minimum(before, iterations)
            self.restore(10)
        if before.miss < _HOLDS:
            is_better = self.holds and self.course.cost < before.course.cost * (1 + _IMPATIENCE)
        else:
            is_better = self.miss < before.miss
        if not is_better:
            self._point = before

    def _minimum(self, first: _Point, iterations: int) -> _Point:
        """Each size is a boost less a brake, neither negative, which makes the cost linear."""
        from scipy.optimize import minimize  # It is slow to load, and often not needed.

        sizes, gaps, count = self._sizes, self._gaps, len(self._knobs)
        scale = 1 / np.maximum(np.linalg.norm(self._slopes(first)[:gaps], axis=0), 1)
        spread = np.concatenate([np.diag(scale), -np.diag(scale)[:, sizes]], axis=1)
        zero = np.where(sizes, -self._origin / self._units, 0)
        y = (first.x - zero) / scale
        y = np.concatenate([np.where(sizes, np.maximum(y, 0), y), np.maximum(-y[sizes], 0)])
        worth = self._units * scale
        price = np.concatenate([worth * sizes, worth[sizes]])
        price /= max(first.course.cost, 0.01 * self._units[sizes].min())
        if self._knobs[-1][0] < 0:
            price[count - 1] = _IMPATIENCE * worth[-1] / first.course.start.window
        price *= 0.5 / price.max()
        largest = self._follower.level.craft.largest_burn * (1 - 1e-9) / worth
        bounds = [(0, largest[i]) if sizes[i] else (None, None) for i in range(count)]
        bounds += [(0, each) for each in largest[sizes]]
        points: dict[bytes, _Point | None] = {}
        known_slopes: dict[bytes, Floats] = {}

        def point(y: Floats) -> _Point | None:
            if (key := y.tobytes()) not in points:
                points[key] = self._tried(zero + spread @ y)
            return points[key]

        def values(y: Floats) -> Floats:
            return here.values if (here := point(y)) else np.full(first.values.size, -10.0)

        def slopes(y: Floats) -> Floats:
            if (key := y.tobytes()) not in known_slopes:
                self._effort.spend(_SOLVING_WORK)
                known_slopes[key] = self._slopes(point(y) or first) @ spread
            return known_slopes[key]

        parts = {"ineq": slice(gaps, None)} | ({"eq": slice(gaps)} if gaps else {})
        constraints = [
            {
                "type": kind,
                "fun": lambda y, p=part: values(y)[p],
                "jac": lambda y, p=part: slopes(y)[p],
            }
            for kind, part in parts.items()
        ]
        found = minimize(
            lambda y: price @ y,
            y,
            jac=lambda _y: price,
            method="SLSQP",
            bounds=bounds,
            constraints=constraints,
            options={"maxiter": iterations, "ftol": 1e-6},
        )
        last = point(found.x)
        if last and last.miss < 1e-4:
            return last
        nearly = [each for each in points.values() if each and each.miss < 1e-3]
        return min(nearly, key=lambda each: each.course.cost, default=last or first)

    def _bounds(self) -> tuple[Floats, Floats]:
        largest = np.where(self._sizes, self._follower.level.craft.largest_burn, math.inf)
        largest *= 1 - 1e-9
        return (-largest - self._origin) / self._units, (largest - self._origin) / self._units

    def _slopes(self, here: _Point) -> Floats:
        """How each value changes with each number. The steps before that number's are reused."""
        columns = []
        for number, (index, _, _) in enumerate(self._knobs):
            x = here.x.copy()
            x[number] += _DIFFERENCE
            columns.append(self._at(x, here.places[: index + 1]).values)
        slopes: Floats = (np.array(columns) - here.values).T / _DIFFERENCE
        # So steep a slope is a jump, such as from one lap's periapsis to the next, and no guide.
        return np.where(abs(slopes) < 1e4, slopes, 0.0)

    def _tried(self, x: Floats) -> _Point | None:
        try:
            return self._at(x.clip(*self._bounds()))
        except NO_COURSE:
            return None

    def _at(self, x: Floats, known: list[BurnPlace] | None = None) -> _Point:
        steps, delay = list(self._course.steps), self._course.delay
        numbers = (self._origin + x * self._units).tolist()
        for (index, name, _), number in zip(self._knobs, numbers, strict=True):
            if index < 0:
                delay = number
            else:
                steps[index] = steps[index]._replace(**{name: number})
        course = Course(self._course.start, tuple(steps), delay)
        self._effort.spend(STEP_WORK * (len(steps) + 2 - len(known or ())))
        places = self._follower.follow(course, known)
        gaps = [part for p in places if p.gap is not None for part in (p.gap.real, p.gap.imag)]
        margins = [margin for place in places for margin in place.margins]
        miss = math.hypot(*gaps, *(min(margin, 0) for margin in margins))
        if not math.isfinite(miss + sum(margins)):
            raise ArithmeticError("the course leads nowhere")
        return _Point(x, course, places, np.array(gaps + margins), miss)


def _year(course: Course, places: list[BurnPlace]) -> float | None:
    """The shortest lap of the bodies on the way, if the first orbit's is far shorter."""
    start = course.start
    laps = [place.centre.orbit.period or 0 for place in places if place.centre.orbit]
    lap = start.arc.orbit.period
    if not laps or not lap or start.window < 3 * lap or lap > _FINE_LAPS * min(laps):
        return None
    return min(laps)
