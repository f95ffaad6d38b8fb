"""The page's plots: distance, speed, E, L and e, one above another on the same time axis."""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np
from pygame import FRect

from game.mission.arc import Arc
from game.mission.bodies import Body
from game.mission.flight import Flight
from game.mission.samples import Samples, sample_coasts, states_on
from game.physics.propagation import Floats
from game.physics.trajectory import Apsis
from game.play import stops
from game.play.readouts import invariants
from game.text import quantities as q
from game.text.body_names import in_a_sentence
from game.text.translation import N_, _
from game.ui.draw.pen import Align, Pen, middle
from game.ui.draw.plot import Plot, Range
from game.ui.flight.map.legs import positions_from
from game.ui.report.axes import GUTTER, ONWARD_DASH, TEXT, distance_unit, draw_axes, onward_coast
from game.ui.report.visits import map_centre

_TIME_UNITS = ((N_("yr"), q.YEAR), (N_("d"), q.DAY), (N_("h"), q.HOUR), (N_("min"), q.MINUTE))
_TITLE = 25
_NARROWEST_LAP = 3  # Design units. Quicker swings are drawn as the band that they fill.
_MOST_NAMED = 12
_STEADY = 1e-6  # A quantity that changes by less than this part of itself is drawn as level.


class PlotSeries(NamedTuple):
    title: str
    scale: q.Scale
    values: list[Floats]  # For each coast.


def draw_plots(pen: Pen, whole: FRect, flight: Flight) -> None:
    theme, onward = pen.theme, onward_coast(flight)
    arcs = [*flight.coasts, *([onward] if onward else [])]
    coasts = [_with_apsides(*pair) for pair in zip(arcs, sample_coasts(arcs), strict=True)]
    centre = map_centre(flight)
    every = list(_series(flight, arcs, coasts))
    end = max(arcs[-1].end, 1e-6)
    unit, size = next(((_(u), s) for u, s in _TIME_UNITS if end >= 3 * s), (_("s"), 1.0))
    span = -0.02 * end / size, 1.02 * end / size
    height = (whole.height - 62) / len(every)
    for number, series in enumerate(every):
        top = whole.top + 20 + number * height
        box = FRect(whole.left + GUTTER, top + _TITLE, whole.width - GUTTER - 8, height - _TITLE)
        values = [each / series.scale.size for each in series.values]
        plot = Plot(pen, box, span, _span(values))
        stretches = _stretches(plot, arcs, size) if flight.level.secondaries else []
        for band, body in stretches:
            if body != centre:
                pen.fill(band, theme.wash(theme.encounter, 0.12))
        draw_axes(plot, grid=True, number_x=series is every[-1])
        title = series.title + (f"  ({series.scale.unit})" if series.scale.unit else "")
        at = complex(box.left, box.top - 11) - (20j if number == 0 and flight.burns else 0)
        pen.text(title, at, TEXT, theme.text, strong=True, room=box.width - 160)
        _draw_burns(plot, [burn.time / size for burn in flight.burns], numbered=number == 0)
        _draw_values(plot, arcs, [each.times / size for each in coasts], values, onward, size)
        _name_stretches(plot, stretches, centre, may_enter=number == 0)
    at = complex(whole.centerx + GUTTER / 2, whole.bottom - 7)
    pen.text(f"{_('Time')}  ({unit})", at, TEXT, theme.text, Align.CENTRE, strong=True)


def _with_apsides(arc: Arc, samples: Samples) -> Samples:
    """Adds samples at the apsides, so that the extremes show however many laps a step spans."""
    passages = (arc.orbit.apsis_time(apsis) for apsis in Apsis)
    inside = [time for time in passages if time is not None and arc.start < time < arc.end]
    return states_on(arc, np.union1d(samples.times, inside)) if inside else samples


def _series(flight: Flight, arcs: Sequence[Arc], coasts: Sequence[Samples]) -> Iterator[PlotSeries]:
    level = flight.level

    def fitted(title: str, scale: Callable[[float], q.Scale], values: list[Floats]) -> PlotSeries:
        largest = max(float(np.abs(each).max()) for each in values)
        return PlotSeries(title, scale(largest), values)

    distances = [np.abs(each.positions) for each in coasts]
    yield fitted(_("Distance between centres"), distance_unit, distances)
    yield fitted(_("Speed"), q.speed_scale, [np.abs(each.velocities) for each in coasts])
    kept = [invariants(level, arc) for arc in arcs]
    for column in zip(*kept, strict=True):
        widest = max(column, key=lambda each: each.scale.size)
        # What is too small for the game to show, such as the e of a circle, is only rounding.
        shown = (each.value if abs(each.value) > 1e-9 * widest.scale.size else 0 for each in column)
        values = [np.full(c.times.size, value) for c, value in zip(coasts, shown, strict=True)]
        yield PlotSeries(f"{widest.label}  {widest.symbol or widest.meaning}", widest.scale, values)
    goal = stops.goal_after(level, len(flight.goal_times))
    if goal and goal.meeting:
        target = goal.meeting.target
        if target.exists_at(0) and target.exists_at(arcs[-1].end):
            about = target.around or level.primary
            gaps = [
                np.abs(positions_from(about, arc, c.times) - target.orbit.states_at(c.times)[0])
                for arc, c in zip(arcs, coasts, strict=True)
            ]
            yield fitted(_("Distance to {}").format(_(target.name)), distance_unit, gaps)


def _stretches(plot: Plot, arcs: Sequence[Arc], time_unit: float) -> list[tuple[FRect, Body]]:
    """The part of a plot that each stay round one body takes."""
    found = []
    for body, run in groupby(arcs, lambda arc: arc.centre):
        stay = list(run)
        left, right = (plot.point(t / time_unit, 0).real for t in (stay[0].start, stay[-1].end))
        found.append((FRect(left, plot.box.top, max(right - left, 1.5), plot.box.height), body))
    return found


def _name_stretches(
    plot: Plot, stretches: Sequence[tuple[FRect, Body]], centre: Body, may_enter: bool
) -> None:
    """Writes above the plot, clear of its title, or else inside it if it `may_enter`."""
    pen, box = plot.pen, plot.box
    for band, body in sorted(stretches, key=lambda each: each[1] == centre)[:_MOST_NAMED]:
        text = _("round {body}").format(body=in_a_sentence(body.name))
        colour = pen.theme.quiet if body == centre else pen.theme.encounter
        place = FRect(0, box.top + 2, min(pen.width_of(text, TEXT), box.width / 4) + 4, TEXT + 2)
        place = place.move_to(centerx=band.centerx).clamp(box)
        for each in (place.move(0, -21), place)[: 1 + may_enter]:
            if each.inflate(8, 0).collidelist([taken for _text, taken in pen.written]) < 0:
                if each is place:
                    pen.backing(each)
                pen.text(text, middle(each), TEXT, colour, Align.CENTRE, room=each.width)
                break


def _span(values: Sequence[Floats]) -> Range:
    low, high = min(float(v.min()) for v in values), max(float(v.max()) for v in values)
    steady = high - low <= _STEADY * abs(high)
    margin = (0.1 * abs(high) or 1) if steady else 0.12 * (high - low)
    # What is never negative has no negative numbers on its axis.
    return max(low - margin, -0.06 * (high + margin)) if low >= 0 else low - margin, high + margin


def _draw_burns(plot: Plot, times: Sequence[float], numbered: bool) -> None:
    pen, box, crowded = plot.pen, plot.box, len(times) > 20
    colour = pen.theme.wash(pen.theme.plan, 0.35 if crowded else 0.8)
    drawn = free_from = -1e9
    for number, time in enumerate(times, 1):
        x = plot.point(time, 0).real
        if x - drawn >= 2:
            plot.upright(time, colour, 0.6 if crowded else 1, None if crowded else (2, 3))
            drawn = x
        text = _("Burn {}").format(number) if number == 1 else str(number)
        half = pen.width_of(text, TEXT, strong=True) / 2
        if numbered and (x := min(x, box.right - half)) - half >= free_from:
            at = complex(x, box.top - 10)
            pen.text(text, at, TEXT, pen.theme.plan, Align.CENTRE, strong=True)
            free_from = x + half + (24 if crowded else 5)


def _draw_values(
    plot: Plot,
    arcs: Sequence[Arc],
    times: Sequence[Floats],
    values: Sequence[Floats],
    onward: Arc | None,
    time_unit: float,
) -> None:
    pen, colour = plot.pen, plot.pen.theme.orbit
    units_per_second = plot.box.width / (plot.x[1] - plot.x[0]) / time_unit
    for index, (arc, x, y) in enumerate(zip(arcs, times, values, strict=True)):
        if index and arc.centre == arcs[index - 1].centre and y[0] != values[index - 1][-1]:
            plot.curve(x[[0, 0]], np.array([values[index - 1][-1], y[0]]), colour, 1.6)
        low, high, period = y.min(), y.max(), arc.orbit.period or np.inf
        lap = period * units_per_second
        if plot.point(0, low).imag - plot.point(0, high).imag < 0.1:
            x, y, lap = x[[0, -1]], y[[0, -1]], np.inf
        elif lap < _NARROWEST_LAP and arc.end - arc.start > period:
            fill = pen.theme.wash(colour, 0.25 if arc is onward else 0.6)
            plot.region(x[[0, -1, -1, 0]], np.array([low, low, high, high]), fill)
            continue
        plot.curve(x, y, colour, 1.6 if lap > 16 else 0.8, ONWARD_DASH if arc is onward else None)
    start = plot.point(0, values[0][0])
    pen.disc(start, 4, pen.theme.space, pen.theme.text, 1.2)
