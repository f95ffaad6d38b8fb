"""The tether lab: the pull in a string, measured and worked out, and the orbit once it is cut."""

import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from pygame import FRect

from game.labs.model.tether import FORCES, SPINS, Tether
from game.labs.physics.tether import LENGTH, REDUCED_MASS, needed_tension
from game.labs.view.instruments import DASH, draw_readings, graph, scene_and_panels
from game.labs.view.lab import Lab
from game.labs.view.tether_scene import draw_scene, separation_to_frame
from game.physics.propagation import Floats
from game.text.quantities import NOTHING, Scale, number
from game.text.translation import N_, _
from game.ui.draw.pen import Align, Pen
from game.ui.widgets.choice import Choice
from game.ui.widgets.controls import ButtonRow, Control, Slider
from game.ui.widgets.panel import PADDING, caption, fact
from game.ui.widgets.screen import Host

_CAMERA_SECONDS = 0.35


class TetherLab(Lab):
    title = N_("Tether")
    invitation = N_("slow the spin until the string goes slack. Then speed it up, and cut it.")
    explanation = N_(
        "Going round in a circle takes an inward pull. The bodies' attraction gives some of it, "
        "and the string gives just what is missing. If attraction alone is too much, the string "
        "would have to push, so it goes slack. Like charges push apart and load it more. Cut it, "
        "and only the force between them is left: they follow the dashed paths."
    )

    _framed: float  # The separation that just fits in view.

    def __init__(self, host: Host) -> None:
        super().__init__(host)
        self.reset()

    def advance(self, seconds: float) -> None:
        self.model.advance(seconds)

    def tick(self, seconds: float, pen: Pen) -> None:
        super().tick(seconds, pen)
        wanted = separation_to_frame(self.model)
        self._framed = wanted + (self._framed - wanted) * math.exp(-seconds / _CAMERA_SECONDS)

    def reset(self) -> None:
        self.model = Tether()
        self._framed = separation_to_frame(self.model)

    def controls(self) -> Sequence[Control]:
        model = self.model
        kinds = (_("Attracting"), _("Like charges"))
        force = _("Repulsion") if model.repels else _("Attraction")
        knife = (_("Cut the string"), model.cut) if model.pair.tied else (_("Tie it"), model.tie)
        return (
            Choice("kind", kinds, int(model.repels), lambda kind: model.set_repels(kind == 1)),
            Slider("spin", _("Spin"), _spin(model.spin), model.spin, SPINS, model.set_spin),
            Slider("force", force, _newtons(model.force), model.force, FORCES, model.set_force),
            ButtonRow([("cut", *knife)]),
        )

    def facts(self) -> Sequence[tuple[str, str]]:
        model, miss = self.model, self.model.miss
        return (
            (_("Tension, measured"), _newtons(model.tension) if model.pair.tied else NOTHING),
            (
                _("Formula, if taut"),
                _newtons(model.formula_tension) if model.pair.tied else NOTHING,
            ),
            (_("Spin now"), _spin(model.measured_spin)),
            (_("Distance"), Scale(_("m"), 1, 2)(model.distance)),
            (_("Off the prediction"), NOTHING if miss is None else Scale(_("mm"), 1e-3, 2)(miss)),
        )

    def formula(self) -> str:
        model = self.model
        if not model.pair.tied:
            path = model.prediction
            values = f"{number(path.mean, 3)} + {number(abs(path.swing), 3)} cos θ"
            return _("{}, per metre").format(f"1/r = μα/L² + A cos θ = {values}")
        spin, sign = number(model.spin_at_full_length, 2), "+" if model.repels else "−"
        turning = f"{number(REDUCED_MASS, 1)} × {number(LENGTH, 1)} × {spin}²"
        answer = _newtons(model.formula_tension)
        return f"T = μRω² − U′(R) = {turning} {sign} {number(model.force, 2)} = {answer}"

    def draw_stage(self, pen: Pen, box: FRect) -> None:
        scene, upper, lower = scene_and_panels(box, 0.62)
        draw_scene(pen, scene, self.model, self._framed)
        self._draw_tensions(pen, upper)
        self._draw_balance(pen, lower)

    def _draw_tensions(self, pen: Pen, box: FRect) -> None:
        model, theme = self.model, pen.theme
        spins, needed = _tensions(model.pull)
        span = (min(needed[0], 0) - 2.5, needed[-1] + 1)
        plot = graph(pen, box, _("Tension"), (0, spins[-1]), span, _("dots are measured"))

        def draw_curves() -> None:
            plot.level(0, theme.faint)
            plot.curve(spins, needed, theme.quiet, 2, DASH)
            plot.curve(spins, np.maximum(needed, 0), theme.text, 2)
            plot.name_axes(_("spin, rad/s"), _("tension, N"))
            if needed[0] < 0:
                plot.note(_("slack"), plot.point(0.1, 0) - 20j, theme.danger)
            at = plot.point(spins[-12], needed[-12]) - 16
            plot.note(_("formula"), at, theme.text, Align.RIGHT)
            draw_readings(plot, model.readings, 4)

        pen.keep("tensions", (box, model.pull, tuple(model.readings.items())), draw_curves)
        if model.pair.tied:
            at = plot.point(model.spin_at_full_length, model.formula_tension)
            pen.disc(at, 13, None, theme.text, 2)
            plot.dot(model.spin_at_full_length, model.tension, theme.orbit, 8)

    def _draw_balance(self, pen: Pen, box: FRect) -> None:
        model, theme = self.model, pen.theme
        caption(pen, box, _("Inward pull now"))
        needed = REDUCED_MASS * model.distance * model.measured_spin**2
        between = model.pair.strength / model.distance**2
        rows = (
            (_("Needed for a circle"), needed, theme.quiet),
            (_("From repulsion") if model.repels else _("From attraction"), between, theme.gravity),
            (_("From the string"), model.tension, theme.orbit),
        )
        least = min(model.pull, 0)
        most = max(needed, between, model.tension, FORCES[1])
        unit = (box.width - 2 * PADDING) / (most - least)
        zero, pitch = box.left + PADDING - least * unit, (box.height - 62) / len(rows)
        for line, (label, force, colour) in enumerate(rows):
            y = box.top + 50 + pitch * (line + 0.28)
            fact(pen, box, y, label, _newtons(force))
            pen.fill(FRect(box.left + PADDING, y + 18, box.width - 2 * PADDING, 14), theme.raised)
            if abs(force) * unit >= 1:
                pen.fill(FRect(zero + min(force, 0) * unit, y + 18, abs(force) * unit, 14), colour)
            pen.fill(FRect(zero - 1, y + 15, 2, 20), theme.text)


@lru_cache(maxsize=1)
def _tensions(pull: float) -> tuple[Floats, Floats]:
    spins = np.linspace(0, SPINS[1] + 0.15, 60)
    return spins, np.array([needed_tension(spin, pull) for spin in spins])


def _newtons(force: float) -> str:
    return Scale(_("N"), 1, 2)(force)


def _spin(spin: float) -> str:
    return Scale(_("rad/s"), 1, 2)(spin)


LAB = TetherLab
