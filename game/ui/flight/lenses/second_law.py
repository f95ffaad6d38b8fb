"""Kepler II: sectors of equal time, and their areas."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from pygame import FRect

from game.physics import measurements
from game.physics.propagation import Floats
from game.physics.trajectory import Trajectory, extent
from game.text import quantities as q
from game.text.translation import N_, _
from game.ui.draw.curves import clipped
from game.ui.draw.pen import Align, Pen
from game.ui.draw.plot import LABEL_SIZE
from game.ui.draw.theme import Colour
from game.ui.flight.lenses.conic import draw_straight
from game.ui.flight.lenses.lens import Facts, Lens, LensContext
from game.ui.flight.map.fills import Fill
from game.ui.flight.map.labels import LabelLine, Labels
from game.ui.flight.map.view import View, path
from game.ui.widgets.buttons import row
from game.ui.widgets.controls import Slider

FEWEST, MOST = 2, 24


class Sectors(NamedTuple):
    times: list[float]  # Of the edges.
    anomalies: Floats
    areas: Floats


class SecondLaw(Lens):
    title = N_("Equal areas")
    invitation = N_("Boost. Are the slices still equal?")
    explanation = N_(
        "Kepler's second law. Every slice takes the same time and has the same area, so the craft "
        "must hurry where it is close and dawdle where it is far."
    )
    plot_height = 130
    needs_scale = True

    def __init__(self) -> None:
        self.count = 12

    def set_count(self, count: float) -> None:
        self.count = min(max(round(count), FEWEST), MOST)

    def control(self) -> Slider:
        text = q.number(self.count)
        return Slider(
            "sectors", _("Slices"), text, self.count, (FEWEST, MOST), self.set_count, step=1
        )

    def facts(self, context: LensContext) -> Facts:
        times, _anomalies, areas = self.sectors(context)
        scale = q.area_scale(areas.max())
        return [
            (_("Each takes"), q.duration(times[1] - times[0])),
            (_("Smallest area"), scale(areas.min())),
            (_("Largest area"), scale(areas.max())),
        ]

    def formula(self, context: LensContext) -> str:
        times, _anomalies, areas = self.sectors(context)
        rate = areas.sum() / max(times[-1] - times[0], 1e-30)
        return _("dA/dt = L/2μ = {} a second").format(q.area_scale(rate)(rate))

    def sectors(self, context: LensContext) -> Sectors:
        return _sectors(context.subject, *self._span(context), self.count)

    def fills(self, view: View, context: LensContext) -> tuple[Fill, ...]:
        return _fills(view, context.subject, *self._span(context), self.count, context.colour)

    def draw_on_map(self, pen: Pen, view: View, context: LensContext, labels: Labels) -> None:
        draw_straight(pen, view, (0j, context.state.position), context.colour, 2)
        pen.disc(view.origin, 5, context.colour)
        if not context.expert:
            return
        _times, anomalies, areas = self.sectors(context)
        middles = context.subject.positions_at_anomalies((anomalies[:-1] + anomalies[1:]) / 2)
        scale, order = q.area_scale(areas.max()), np.abs(middles).argsort()
        for number in {int(order[-1]), int(order[len(order) // 3])}:
            at = view.point(0.7 * complex(middles[number]))
            if abs(at - view.origin) > 110:
                labels.add(at, 1j, LabelLine(scale(areas[number]), context.colour), gap=-14, rank=7)

    def plot_key(self, context: LensContext) -> object:
        return context.trajectory_key, self.count, self._span(context), self._slice_now(context)

    def draw_plot(self, pen: Pen, box: FRect, context: LensContext) -> None:
        areas, now = self.sectors(context).areas, self._slice_now(context)
        shares = (areas / (areas.max() or 1)).tolist()
        pen.box(box, pen.theme.space, radius=10)
        at, name = complex(box.centerx, box.top + 15), _("the area of each slice, in turn")
        pen.text(name, at, LABEL_SIZE, pen.theme.quiet, Align.CENTRE, room=box.width - 16)
        inner = FRect(box.left + 10, box.top + 30, box.width - 20, box.height - 40)
        for number, bar in enumerate(row(inner, [1] * len(areas), 3)):
            height = max(bar.height * shares[number], 2)
            tint = 1 if number == now else 0.1 + _tint(number, len(areas))
            colour = pen.theme.wash(context.colour, tint)
            pen.fill(FRect(bar.left, bar.bottom - height, bar.width, height), colour)

    def _span(self, context: LensContext) -> tuple[float, float]:
        """One lap, the way to the ground or out of the sphere, or an open path's part in view."""
        trajectory = context.subject
        for end in (context.arc.impact, context.arc.leaves):
            if end is not None:
                return trajectory.epoch, end
        if trajectory.period is None:
            first, last = trajectory.anomalies_within(extent(trajectory))
            return max(
                trajectory.time_at_anomaly(first), trajectory.epoch
            ), trajectory.time_at_anomaly(last)
        start = trajectory.time_at_anomaly(0)
        # Where a lap goes more than once round, its last slices would cover its first.
        length = trajectory.period / (2 if (trajectory.sweep or 0) > math.tau + 1e-6 else 1)
        if abs(trajectory.precession) > 1e-9:  # Each lap is somewhere new.
            start += length * math.floor((context.time - start) / length + 1e-9)
        return start, start + length

    def _slice_now(self, context: LensContext) -> int:
        period, (start, end) = context.subject.period, self._span(context)
        since = (context.time - start + 1e-6) % period if period else context.time - start
        return math.floor(self.count * since / (end - start)) if end > start else -1


@lru_cache(maxsize=4)
def _sectors(trajectory: Trajectory, start: float, end: float, count: int) -> Sectors:
    times, anomalies = _edges(trajectory, start, end, count)
    return Sectors(times, anomalies, measurements.swept_areas(trajectory, anomalies))


@lru_cache(maxsize=2)  # The map needs them in every frame of a hold, and has no use for the areas.
def _edges(
    trajectory: Trajectory, start: float, end: float, count: int
) -> tuple[list[float], Floats]:
    times = [start + (end - start) * number / count for number in range(count + 1)]
    return times, np.array([trajectory.anomaly_at(time) for time in times])


@lru_cache(maxsize=2)
def _fills(
    view: View, trajectory: Trajectory, start: float, end: float, count: int, colour: Colour
) -> tuple[Fill, ...]:
    edges = _edges(trajectory, start, end, count)[1]
    whole = path(view, trajectory, float(edges[0]), float(edges[-1]))
    corners, cuts = (
        view.points(trajectory.positions_at_anomalies(edges)),
        whole.parameters.searchsorted(edges),
    )
    fills = []
    for number in range(count):
        rim = whole.points[cuts[number] : cuts[number + 1]]
        outline = np.concatenate([[view.origin, corners[number]], rim, [corners[number + 1]]])
        fills.append(Fill(clipped(outline, view.size), colour, _tint(number, count)))
    return tuple(fills)


def _tint(number: int, count: int) -> float:
    """Light and dark in turn. The last of an odd number lies beside the first, and is between."""
    return 0.13 if number % 2 else 0.23 if number == count - 1 else 0.34
