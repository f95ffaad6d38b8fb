"""Energy bars, and E, L and e against time."""

from functools import lru_cache
from itertools import pairwise

import numpy as np
from pygame import FRect

from game.mission.arc import Arc
from game.mission.level import Level
from game.physics import measurements
from game.physics.propagation import Floats
from game.physics.trajectory import extent
from game.play.readouts import invariants
from game.play.scale import lap
from game.text.quantities import mass, number
from game.text.translation import N_, _
from game.ui.draw.pen import Align, Pen
from game.ui.draw.plot import LABEL_SIZE, Plot
from game.ui.flight.lenses.lens import PREVIEW_DASH, Facts, Lens, LensContext
from game.ui.widgets.buttons import row

_SAMPLES = 6  # Along each arc. A line is flat only if the motion makes it so.
_MOST_ARCS = 12


class Energy(Lens):
    title = N_("Energy")
    invitation = N_("Coast. Which bar stays still?")
    explanation = N_(
        "What the craft loses in potential energy as it falls, it gains in motion, so the total "
        "stays put. So do L and e. Only a burn makes a step. Dots outline the bars at the start."
    )
    plot_height = 160

    def facts(self, context: LensContext) -> Facts:
        kinetic, potential = measurements.energies(context.subject, context.state)
        bars = _names(context)
        facts = [
            (f"{_('Kinetic')} ({bars[1]})", context.energy(kinetic)),
            (f"{_('Potential')} ({bars[0]})", context.energy(potential)),
            context.distance,
        ]
        pair = context.arc.two_body
        if pair.are_alike:
            facts.insert(1, (_("Reduced mass  μ"), mass(pair.reduced_mass)))
        elif context.expert:
            facts.append((_("Reduced mass  μ"), _("{} kg").format(number(pair.reduced_mass))))
        return facts

    def formula(self, context: LensContext) -> str:
        kinetic, potential = measurements.energies(context.subject, context.state)
        scale, sign = context.energy, "−" if potential < 0 else "+"
        terms = f"{scale.bare(kinetic)} {sign} {scale.bare(abs(potential))}"
        return f"½μv² + U = {terms} = {scale(kinetic + potential)}"

    def draw_plot(self, pen: Pen, box: FRect, context: LensContext) -> None:
        bars, history = row(box, [1.5, 1], 8)
        _draw_bars(pen, bars, context)
        _draw_history(pen, history, context)


def _draw_bars(pen: Pen, box: FRect, context: LensContext) -> None:
    """The potential energy from zero, the kinetic on from there, and the total that they leave.

    With a burn chosen they are of the place of that burn, where only the kinetic energy changes.
    """
    theme, before = pen.theme, context.before.orbit
    kinetic, potential = measurements.energies(before, context.unburnt)
    total, then = kinetic + potential, sum(measurements.energies(context.subject, context.state))
    extremes = [0.0, potential, total, then]
    # The first orbit stays on the scale, or the bars of every circle would look the same.
    first = next((arc for arc in context.coasts if arc.centre == context.centre), context.before)
    for trajectory in (first.orbit, before, context.subject):
        ends = max(trajectory.periapsis, context.centre.radius), extent(trajectory)
        extremes += [float(trajectory.specific_potential(radius)) for radius in ends]
    pen.box(box, theme.space, radius=10)
    top = 28 if context.is_preview else 14
    area = FRect(box.left + 20, box.top + top, box.width - 24, box.height - top - 28)
    plot = Plot(pen, area, (0, 1), (min(extremes), max(extremes)))
    columns = row(area, [1] * 3, 2)

    def bar(column: FRect, start: float, end: float) -> FRect:
        upper, lower = sorted(plot.point(0, each).imag for each in (start, end))
        return FRect(column.centerx - 15, upper, 30, lower - upper)

    bars = (0, potential, theme.gravity), (potential, total, theme.text), (0, total, theme.orbit)
    for column, name, (start, end, colour) in zip(columns, _names(context), bars, strict=True):
        pen.fill(bar(column, start, end), colour)
        at = complex(column.centerx, box.bottom - 14)
        pen.text(name, at, LABEL_SIZE, colour, Align.CENTRE, room=column.width)
    if first.orbit != before:
        _mark_the_start(plot, columns, first)
    for (left, right), value in zip(pairwise(columns), (potential, total), strict=True):
        y = plot.point(0, value).imag
        pen.fill(FRect(left.centerx + 15, y, right.centerx - left.centerx - 30, 1), theme.faint)
    zero = plot.point(0, 0).imag
    pen.fill(FRect(area.left, zero, area.width, 1), theme.quiet)
    pen.text(number(0), complex(area.left - 9, zero), LABEL_SIZE, theme.quiet, Align.CENTRE)
    if context.is_preview:
        for column in columns[1:]:
            old, new = (complex(column.centerx + 22, plot.point(0, e).imag) for e in (total, then))
            pen.arrow(old, new, context.colour, 1.8)
            pen.fill(FRect(column.centerx - 19, new.imag - 1.5, 46, 3), context.colour)
        at = complex(box.centerx, box.top + 13)
        pen.text(_("at the burn"), at, LABEL_SIZE, context.colour, Align.CENTRE, room=box.width - 8)


def _mark_the_start(plot: Plot, columns: list[FRect], first: Arc) -> None:
    """Outlines the potential and total energy as they were, to show what the burns have changed."""
    kinetic, potential = measurements.energies(first.orbit, first.orbit.state_at(first.start))
    for column, value in ((columns[0], potential), (columns[2], kinetic + potential)):
        top, end = plot.point(0, 0).imag * 1j, plot.point(0, value).imag * 1j
        corners = column.centerx + np.array([top - 17, end - 17, end + 17, top + 17])
        plot.pen.polyline(corners, plot.pen.theme.quiet, 1.2, (3, 4))


def _names(context: LensContext) -> tuple[str, str, str]:
    """The first bar is named for what makes it longer, which depends on where U is zero."""
    force = context.subject.force
    if context.expert:
        return "U", "½μv²", "E"
    first = _("depth") if force.allows_escape else _("height") if force.exponent > -1 else "U"
    return first, _("motion"), _("total")


def _draw_history(pen: Pen, box: FRect, context: LensContext) -> None:
    theme, level = pen.theme, context.level
    arcs, first = context.coasts[-_MOST_ARCS:], context.coasts[0]
    planned = len(context.coasts) - context.fired
    now = max(context.now, first.start)
    length = 1.25 * max(max(now, arcs[-1].start) - first.start, lap(first.orbit) / 2)
    start, end = arcs[0].start - 0.1 * length, first.start + length
    edges = [start, *(arc.start for arc in arcs[1:]), end]
    times = np.linspace(edges[:-1], edges[1:], _SAMPLES, axis=1)
    measured = np.array([_measured(level, arc.on(arc.orbit)) for arc in arcs])
    pen.box(box, theme.space, radius=10)
    height = (box.height - 20) / 3  # The axis has its name below.
    for line, quantity in enumerate(invariants(level, context.present)):
        values = measured[:, line].ravel()
        low, high = values.min(), values.max()
        strip = FRect(box.left + 26, box.top + height * line, box.width - 34, height)
        pen.text(
            quantity.symbol, complex(box.left + 13, strip.centery), 18, theme.quiet, Align.CENTRE
        )
        margin = max(0.3 * (high - low), 1e-4 * max(abs(low), abs(high)), 1e-4 * (line == 2))
        plot, when = Plot(pen, strip, (start, end), (low - margin, high + margin)), times.ravel()
        flown = _SAMPLES * max(len(arcs) - planned, 1)
        past = np.minimum(when[:flown], now)
        if planned:
            ahead = (
                np.append(past[-1], when[flown - 1 :]),
                values[np.r_[flown - 1, flown - 1 : when.size]],
            )
            plot.curve(*ahead, context.colour, 1.8, PREVIEW_DASH)
        plot.curve(past, values[:flown], theme.orbit)
        plot.dot(now, values[flown - 1], theme.text, 4)
    at = complex(box.right - 6, box.bottom - 14)
    pen.text(_("time →"), at, LABEL_SIZE - 1, theme.quiet, Align.RIGHT)


@lru_cache(maxsize=2 * _MOST_ARCS)
def _measured(level: Level, arc: Arc) -> Floats:
    """E, L and e, each worked out afresh from the state at several times along a path."""
    trajectory = arc.orbit
    ends = (end - trajectory.epoch for end in (arc.impact, arc.leaves) if end is not None)
    span = min([lap(trajectory), *ends])
    rows = []
    for time in np.linspace(trajectory.epoch, trajectory.epoch + span, _SAMPLES).tolist():
        again = trajectory.through(*trajectory.state_at(time), time)
        rows.append([each.value for each in invariants(level, arc.on(again))])
    return np.array(rows).T
