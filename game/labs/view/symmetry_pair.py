"""The symmetry lab's pair: its total momentum is kept in each direction in which space is even."""

import math
from collections.abc import Sequence
from functools import partial

import numpy as np
from pygame import FRect

from game.labs.model import symmetry_pair as pair
from game.labs.model.symmetry_pair import MASSES, RIDGE_SPACING, THROW_SECONDS, SlidingPair
from game.labs.view.instruments import (
    DASH,
    draw_ball,
    draw_key,
    draw_remark,
    draw_ruler,
    graph,
    labels_within,
    scene_and_panels,
    verdict,
)
from game.text.quantities import Scale
from game.text.translation import N_, _
from game.ui.draw.pen import Align, Pen, middle
from game.ui.draw.plot import LABEL_SIZE
from game.ui.draw.theme import Colour, mix
from game.ui.flight.map.labels import LabelLine
from game.ui.flight.map.view import View
from game.ui.widgets.choice import Choice
from game.ui.widgets.controls import Control, Slider

_TABLE = 14.5 + 11j  # What is always in view, in metres.
_ARROW = 0.65  # Metres of the table to 1 kg·m/s.
_SHADE_STEP = 0.01  # Of the table's height.
_COILS = 7
_MOMENTA = (-2.0, 6.0)  # The range of the graphs, in kg·m/s.


class PairExperiment:
    name = N_("Momentum")
    invitation = N_("give the table ridges. Which part of the total momentum is still kept?")
    explanation = N_(
        "The spring passes momentum from one puck to the other, so each arrow swings. But where "
        "every place is like every other, their sum P never changes. Ridges make the table "
        "uneven from left to right, and P is lost that way alone. Along the ridges every place "
        "is still alike."
    )

    def __init__(self) -> None:
        self.model = SlidingPair()

    def advance(self, seconds: float) -> None:
        self.model.advance(seconds)

    def controls(self) -> Sequence[Control]:
        height, tables = self.model.height, (_("Even"), _("Ridges"))
        text = Scale(_("cm"), 0.01, 1)(height)
        return (
            Choice("table", tables, int(height > 0), lambda n: self._set(n * pair.USUAL_HEIGHT)),
            Slider(
                "ridges",
                _("Height of the ridges"),
                text,
                height,
                pair.HEIGHTS,
                self._set,
                step=5e-3,
            ),
        )

    def facts(self) -> Sequence[tuple[str, str]]:
        model, momentum, percent = self.model, Scale(_("kg·m/s"), 1, 3), Scale("%", 0.01, 3)
        return (
            (_("P across"), momentum(model.total.real)),
            (_("It has varied by"), percent(model.across.spread)),
            (_("P along"), momentum(model.total.imag)),
            (_("It has varied by"), percent(model.along.spread)),
        )

    def formula(self) -> str:
        force = Scale(_("N"), 1, 2)(sum(self.model.table_forces), signed=True)
        return f"P = m₁v₁ + m₂v₂        dP/dt = (−∂U/∂X, −∂U/∂Y) = ({force}, 0)"

    def draw_stage(self, pen: Pen, box: FRect) -> None:
        scene, upper, lower = scene_and_panels(box)
        zoom = min(scene.width / _TABLE.real, (scene.height - 80) / _TABLE.imag)
        view = View(middle(scene), zoom, pen.size)
        with pen.inside(scene):
            table = partial(_paint_table, pen, scene, view, self.model.height)
            pen.flatten("scenery", ("table", scene, self.model.height), table)
            self._draw_scene(pen, scene, view)
        self._draw_sum(pen, upper)
        self._draw_record(pen, lower)

    def _set(self, height: float) -> None:
        if height != self.model.height:
            self.model.throw(height)

    def _draw_scene(self, pen: Pen, box: FRect, view: View) -> None:
        model, theme, first = self.model, pen.theme, self.model.samples[0]
        straight = first.centre + sum(first.momenta) / sum(MASSES) * THROW_SECONDS
        pen.line(view.point(first.centre), view.point(straight), theme.quiet, 1.4, DASH)
        track = view.points(np.array([each.centre for each in (*model.samples, model.now)]))
        pen.polyline(track, theme.muted(theme.goal, 0.6), 2)
        light, heavy = places = [view.point(each) for each in model.positions]
        along = np.linspace(0, 1, 8 * _COILS + 1)
        coils = 7j * (heavy - light) / abs(heavy - light) * np.sin(math.tau * _COILS * along)
        pen.polyline(light + (heavy - light) * along + coils, theme.metal, 2)
        for at, mass, colour in zip(places, MASSES, _colours(pen), strict=False):
            draw_ball(pen, at, 11 * math.sqrt(mass), colour)
        remark = (
            _("Uneven across, but the same along") if model.height else _("The same everywhere")
        )
        draw_remark(pen, box, remark, theme.text)
        key = [(_("Centre of mass"), theme.goal, None), (_("On an even table"), theme.quiet, DASH)]
        draw_key(pen, box, key)
        draw_ruler(pen, box, 2 * view.zoom, Scale(_("m"), 1, 0)(2))
        if model.height:
            at, room = complex(box.right - 12, box.bottom - 58), box.width / 2
            note = _("Each shade is 1 cm higher")
            pen.text(note, at, LABEL_SIZE, theme.text, Align.RIGHT, room=room)
        tails, momenta = (*places, complex(track[-1])), (*model.momenta, model.total)
        arrows = [
            (tail, tail + each.conjugate() * _ARROW * view.zoom)
            for tail, each in zip(tails, momenta, strict=True)
        ]
        _draw_arrows(pen, box, arrows, at_part=1)

    def _draw_sum(self, pen: Pen, box: FRect) -> None:
        model, theme = self.model, pen.theme
        # Both axes have one scale, so that the arrows point as they do on the table.
        half = 3.1 * (box.width - 84) / (box.height - 88)
        x, y = (2 - half, 2 + half), (-1.7, 4.5)
        plot = graph(pen, box, _("Head to tail"), x, y, "p₁ + p₂ = P", theme.goal)
        plot.name_axes(_("across, kg·m/s"), _("along, kg·m/s"))
        totals = np.array([sum(each.momenta) for each in (*model.samples, model.now)])
        plot.curve(totals.real, totals.imag, theme.quiet, 2)
        origin, knee, tip, first = (
            plot.point(each.real, each.imag) for each in (0j, model.momenta[0], *totals[[-1, 0]])
        )
        pen.disc(first, 7, None, theme.quiet, 2)
        with pen.inside(plot.box):
            _draw_arrows(pen, plot.box, [(origin, knee), (knee, tip), (origin, tip)], at_part=0.5)

    def _draw_record(self, pen: Pen, box: FRect) -> None:
        model, samples = self.model, (*self.model.samples, self.model.now)
        plot = graph(pen, box, _("Total momentum P"), (0, 1.04 * THROW_SECONDS), _MOMENTA)
        plot.name_axes(_("time, s"), _("kg·m/s"))
        times = np.array([each.time for each in samples])
        totals = np.array([sum(each.momenta) for each in samples])
        for name, gauge, values, side in (
            (_("across: {}"), model.across, totals.real, -1),
            (_("along: {}"), model.along, totals.imag, 1),
        ):
            word, colour = verdict(pen, gauge.is_constant)
            plot.curve(times, values, colour, 2.6)
            plot.dot(times[-1], values[-1], colour, 7)
            at = plot.point(THROW_SECONDS, values.max() if side < 0 else values[0]) + 18j * side
            plot.note(name.format(word), at, colour, Align.RIGHT)


def _colours(pen: Pen) -> tuple[Colour, Colour, Colour]:
    return pen.theme.plan, pen.theme.orbit, pen.theme.goal


def _draw_arrows(
    pen: Pen, box: FRect, arrows: Sequence[tuple[complex, complex]], at_part: float
) -> None:
    """p₁, p₂ and P, each named at some part of its length."""
    labels = labels_within(pen, box)
    for (tail, tip), name, colour in zip(arrows, ("p₁", "p₂", "P"), _colours(pen), strict=True):
        pen.arrow(tail, tip, colour, 4 if name == "P" else 3)
        labels.keep_off_line(tail, tip)
        away = (tip - tail) * (1 if at_part == 1 else 1j) or 1
        labels.add(tail + (tip - tail) * at_part, away, LabelLine(name, colour, True), gap=8)
    labels.draw()


def _paint_table(pen: Pen, box: FRect, view: View, height: float) -> None:
    """Each ridge as a pile of bands, one for every step of height."""
    theme, table = pen.theme, box.inflate(0, -80)
    pen.fill(table, theme.panel)
    ridges = math.ceil(box.width / view.zoom / RIDGE_SPACING / 2)
    for step, level in enumerate(np.arange(_SHADE_STEP / 2, height, _SHADE_STEP).tolist(), 1):
        width = view.zoom * RIDGE_SPACING * math.acos(2 * level / height - 1) / math.pi
        for ridge in range(-ridges, ridges):
            crest = view.point((ridge + 0.5) * RIDGE_SPACING).real
            band = FRect(crest - width / 2, table.top, width, table.height)
            pen.fill(band, mix(theme.panel, theme.gravity, 0.035 * step))
