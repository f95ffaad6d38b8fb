"""Kepler II: sectors of equal time, and their areas."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from pygame import FRect

from game.physics import survey
from game.physics.course import Course
from game.physics.propagation import Floats
from game.play.scale import extent
from game.text import quantities as q
from game.text.translation import N_, _
from game.ui.buttons import row
from game.ui.controls import Slider
from game.ui.draw.curves import clipped
from game.ui.draw.pen import Pen
from game.ui.draw.theme import Colour
from game.ui.lenses.lens import Facts, Lens, Sight
from game.ui.map.fills import Fill
from game.ui.map.labels import Labels, Row
from game.ui.map.view import View, path

FEWEST, MOST = 2, 24


class Sectors(NamedTuple):
    times: list[float]  # Of the edges.
    anomalies: Floats
    areas: Floats


class SecondLaw(Lens):
    title = N_("Equal areas")
    invitation = N_("Stretch it. Which slices get thin?")
    explanation = N_(
        "Kepler's second law. Every slice takes the same time and has the same area, so the craft "
        "must hurry where it is close and dawdle where it is far."
    )
    has_plot = True

    def __init__(self) -> None:
        self.count = 12

    def set_count(self, count: float) -> None:
        self.count = min(max(round(count), FEWEST), MOST)

    def control(self) -> Slider:
        text = q.number(self.count)
        return Slider(
            "sectors", _("Slices"), text, self.count, (FEWEST, MOST), self.set_count, step=1
        )

    def facts(self, sight: Sight) -> Facts:
        times, _anomalies, areas = self.sectors(sight)
        scale = q.area_scale(areas.max())
        return [
            (_("Each takes"), q.duration(times[1] - times[0])),
            (_("Smallest area"), scale(areas.min())),
            (_("Largest area"), scale(areas.max())),
        ]

    def formula(self, sight: Sight) -> str:
        times, _anomalies, areas = self.sectors(sight)
        rate = areas.sum() / max(times[-1] - times[0], 1e-30)
        return _("dA/dt = L/2μ = {} a second").format(q.area_scale(rate)(rate))

    def sectors(self, sight: Sight) -> Sectors:
        return _sectors(sight.subject, *self._span(sight), self.count)

    def fills(self, view: View, sight: Sight) -> tuple[Fill, ...]:
        return _fills(view, sight.subject, *self._span(sight), self.count, sight.colour)

    def draw_on_map(self, pen: Pen, view: View, sight: Sight, labels: Labels) -> None:
        if not sight.expert:
            return
        _times, anomalies, areas = self.sectors(sight)
        middles = sight.subject.positions_at_anomalies((anomalies[:-1] + anomalies[1:]) / 2)
        scale, order = q.area_scale(areas.max()), np.abs(middles).argsort()
        for number in {int(order[-1]), int(order[len(order) // 3])}:
            at = view.point(0.7 * complex(middles[number]))
            if abs(at - view.origin) > 110:
                labels.add(at, 1j, Row(scale(areas[number]), sight.colour), gap=-14, rank=7)

    def plot_key(self, sight: Sight) -> object:
        return sight.course_key, self.count, self._span(sight), self._slice_now(sight)

    def draw_plot(self, pen: Pen, box: FRect, sight: Sight) -> None:
        areas, now = self.sectors(sight).areas, self._slice_now(sight)
        shares = (areas / (areas.max() or 1)).tolist()
        pen.box(box, pen.theme.space, radius=10)
        inner = box.inflate(-20, -20)
        for number, bar in enumerate(row(inner, [1] * len(areas), 3)):
            height = max(bar.height * shares[number], 2)
            colour = sight.colour if number == now else pen.theme.wash(sight.colour, 0.35)
            pen.fill(FRect(bar.left, bar.bottom - height, bar.width, height), colour)

    def _span(self, sight: Sight) -> tuple[float, float]:
        """One lap, the fall to the ground, or the part of an open path that is in view."""
        course = sight.subject
        impact = sight.level.arc(course, course.epoch, math.inf).impact
        if impact is not None:
            return course.epoch, impact
        if course.period is None:
            first, last = course.anomalies_within(extent(course))
            return max(course.time_at_anomaly(first), course.epoch), course.time_at_anomaly(last)
        start = course.time_at_anomaly(0)
        if abs(course.precession) > 1e-9:  # Each lap is somewhere new.
            start += course.period * math.floor((sight.time - start) / course.period + 1e-9)
        return start, start + course.period

    def _slice_now(self, sight: Sight) -> int:
        period, (start, end) = sight.subject.period, self._span(sight)
        since = (sight.time - start + 1e-6) % period if period else sight.time - start
        return math.floor(self.count * since / (end - start)) if end > start else -1


@lru_cache(maxsize=4)
def _sectors(course: Course, start: float, end: float, count: int) -> Sectors:
    times = [start + (end - start) * number / count for number in range(count + 1)]
    anomalies = np.array([course.anomaly_at(time) for time in times])
    return Sectors(times, anomalies, survey.swept_areas(course, anomalies))


@lru_cache(maxsize=2)
def _fills(
    view: View, course: Course, start: float, end: float, count: int, colour: Colour
) -> tuple[Fill, ...]:
    edges = _sectors(course, start, end, count).anomalies
    whole = path(view, course, float(edges[0]), float(edges[-1]))
    corners, cuts = (
        view.points(course.positions_at_anomalies(edges)),
        whole.parameters.searchsorted(edges),
    )
    fills = []
    for number in range(0, count, 2):
        rim = whole.points[cuts[number] : cuts[number + 1]]
        outline = np.concatenate([[view.origin, corners[number]], rim, [corners[number + 1]]])
        beside_the_first = number == count - 1
        fills.append(Fill(clipped(outline, view.size), colour, 0.1 if beside_the_first else 0.2))
    return tuple(fills)
