"""Kepler III: the square of the period against the cube of the size."""

import math

from pygame import FRect

from game.files.levels.real_orbits import real_orbits
from game.physics import measurements
from game.text import quantities as q
from game.text.translation import N_, _
from game.ui.draw.pen import Pen, holds
from game.ui.flight.lenses.chart import Chart, ChartAxis, time_scale
from game.ui.flight.lenses.lens import Facts, Lens, LensContext
from game.ui.widgets.controls import Switch

_CROWDED = 5  # Among so many named dots, the line's name would be taken for one of theirs.

Measured = tuple[float, float]  # An orbit's size and its period.


class ThirdLaw(Lens):
    title = N_("Period and size")
    invitation = N_("Can any burn leave the line?")
    explanation = N_(
        "Kepler's third law. Round one body, the square of the period goes as the cube of the "
        "size a, whatever the shape. On a circle, a is the distance from the centre."
    )
    plot_height = 140
    plot_can_wait = True
    chief_facts = 3

    def __init__(self) -> None:
        self.logarithmic = True

    def control(self) -> Switch:
        return Switch("log axes", _("Logarithmic axes"), self.logarithmic, self._set_axes)

    def facts(self, context: LensContext) -> Facts:
        measured = measurements.size_and_period(context.subject)
        if measured is None:
            return [(_("Period  T"), _("it never returns"))]
        size, period = measured
        return [
            (_("Period  T"), q.duration(period)),
            (_("Size  a"), q.distance(size)),
            context.distance,
        ]

    def formula(self, context: LensContext) -> str:
        measured = measurements.size_and_period(context.subject)
        if measured is None:
            return _("T² = 4π²a³ / GM, for closed orbits")
        size, period = measured
        ratio = period**2 * context.subject.gm / size**3
        if context.centre.law:
            return _("GM T² / a³ = {}, but not for every orbit here").format(q.number(ratio, 3))
        return _("GM T² / a³ = {} (4π² = {})").format(q.number(ratio, 3), q.number(math.tau**2, 3))

    def plot_key(self, context: LensContext) -> object:
        return context.trajectory_key, self.logarithmic

    def draw_plot(self, pen: Pen, box: FRect, context: LensContext) -> None:
        theme, level = pen.theme, context.surroundings
        flown = [measurements.size_and_period(arc.orbit) for arc in context.coasts[: context.fired]]
        ours = [(each, theme.wash(theme.orbit, 0.55), 5) for each in flown[:-1] if each]
        ours += [(each, theme.orbit, 7) for each in flown[-1:] if each]
        preview = measurements.size_and_period(context.subject) if context.is_preview else None
        real = {
            _(each.name): (each.semi_major_axis, each.period)
            for each in real_orbits(context.centre.name)
        }
        others = [(each.name, each.orbit) for each in level.targets]
        others += [(m.name, m.orbit) for m in context.level.moons_of(context.centre) if m.orbit]
        for name, orbit in others:
            if _(name) not in real and (each := measurements.size_and_period(orbit)):
                real[_(name)] = each
        start = abs(level.start.position)
        unit = (start, math.tau * math.sqrt(start**3 / context.subject.gm))

        def place(measured: Measured) -> tuple[float, float]:
            size, period = measured
            return (
                (math.log10(size), math.log10(period)) if self.logarithmic else (size**3, period**2)
            )

        def on_the_line(size: float) -> Measured:
            return size, unit[1] * (size / unit[0]) ** 1.5

        own = [unit, *(each for each, _colour, _size in ours), *([preview] if preview else [])]
        shown = [*own, *real.values()] if self.logarithmic else own
        # Each as the size that would put it on the line, so that the line is the diagonal.
        sizes = [each for a, t in shown for each in (a, unit[0] * (t / unit[1]) ** (2 / 3))]
        if self.logarithmic:
            margin = max((max(sizes) / min(sizes)) ** 0.16, 1.6)
            ends = on_the_line(min(sizes) / margin), on_the_line(max(sizes) * margin)
            axes = _logarithmic_axes(*ends)
        else:
            doublings = math.ceil(math.log2(1.2 * (max(sizes) / unit[0]) ** 3))
            ends = (0.0, 0.0), on_the_line(unit[0] * 2 ** (doublings / 3))
            axes = _power_axes(ends[1])
        chart = Chart(pen, box, *axes)
        chart.line(place(ends[0]), place(ends[1]), theme.faint, 1.4)
        line, names = chart.last, []
        for name, measured in real.items():
            if holds(chart.box, chart.point(*place(measured))):
                chart.dot(*place(measured), theme.quiet, 4)
                names.append((chart.last, name, theme.quiet))
        for measured, colour, size in ours:
            chart.dot(*place(measured), colour, size)
        if flown[-1]:
            names.insert(0, (chart.last, _("you"), theme.orbit))
        if preview and holds(chart.box, at := chart.point(*place(preview))):
            chart.dot(*place(preview), context.colour, 3)
            pen.disc(at, 9, None, context.colour, 2.4)
        chart.name_upright_axis()
        for dot, name, colour in names:
            chart.name_dot(dot, name, colour, line)
        if len(names) < _CROWDED:
            chart.name(line, _("Kepler's line"), theme.quiet)

    def _set_axes(self, logarithmic: bool) -> None:
        self.logarithmic = logarithmic


def _logarithmic_axes(low: Measured, high: Measured) -> tuple[ChartAxis, ChartAxis]:
    sizes, periods = ((math.log10(a), math.log10(b)) for a, b in zip(low, high, strict=True))
    length, time = q.distance_scale(high[0]), time_scale(math.sqrt(low[1] * high[1]))
    return ChartAxis.of_logarithms("a", sizes, length), ChartAxis.of_logarithms("T", periods, time)


def _power_axes(high: Measured) -> tuple[ChartAxis, ChartAxis]:
    """The cube is in a round length cubed, so that its numbers stay short."""
    size, period = high
    unit, time = q.distance_scale(size).size, time_scale(period)
    length = unit * 10 ** math.floor(math.log10(size / unit))
    cubes = q.Scale(f"({q.rough_distance(length)})³", length**3, 0)
    squares = q.Scale(f"{time.unit}²", time.size**2, 0)
    return ChartAxis.of("a³", (0, size**3), cubes, 8), ChartAxis.of(
        "T²", (0, period**2), squares, 7
    )
