"""The symmetry lab's craft, in a field that may change with time or with direction."""

import math
from collections.abc import Sequence

import numpy as np
from pygame import FRect

from game.labs.model import symmetry
from game.labs.model.symmetry import MASS, SIZE, RangeTracker, RunEnd, Symmetry
from game.labs.view.instruments import (
    DASH,
    draw_key,
    draw_remark,
    graph,
    scene_and_panels,
    stacked,
    stepped,
    verdict,
)
from game.physics.propagation import Floats, Vectors
from game.text.quantities import Scale, angular_momentum_scale, energy_scale, number
from game.text.translation import N_, _
from game.ui.draw.curves import stretches
from game.ui.draw.pen import Align, Pen, around, holds, middle
from game.ui.draw.plot import LABEL_SIZE
from game.ui.flight.map.drawings import draw_craft
from game.ui.flight.map.planets import draw_body
from game.ui.flight.map.view import View
from game.ui.widgets.choice import Choice
from game.ui.widgets.controls import Control, Slider

_HEAD_START = 3.5  # Seconds flown before it is shown, so that the graphs have something to say.
_CONTOUR_STEP = 4e9  # Joules.
_CONTOURS, _NAMED_CONTOURS = 15, (2, 3, 4)
_LONGEST_WIND = 90
_FRAMED = 1.85
_WIND_SPACING = 150
_BRIGHT_TRAIL = 60  # Points, which are half a lap.
_SETTLED_LAPS = 0.25  # A graph's curve is drawn afresh only since the last multiple of this.
_CASES = (N_("Neither"), N_("Pulse"), N_("Pull"), N_("Both"))
_REMARKS = (
    N_("The same at all times, and in all directions"),
    N_("Changing in time, but the same in all directions"),
    N_("The same at all times, but not in all directions"),
    N_("Changing in time, and with direction"),
)
_ENDINGS = {
    RunEnd.HIT: N_("It hit the planet. Here comes another"),
    RunEnd.LEFT: N_("It was thrown far away. Here comes another"),
}


class FieldExperiment:
    name = N_("E and L")
    invitation = N_("swap the pulse for a sideways pull. Which line goes flat?")
    explanation = N_(
        "Each sameness in a force keeps one thing constant: Noether's theorem. The same at all "
        "times keeps the energy E, which is the Hamiltonian H: kinetic plus all potential energy. "
        "The same in all directions keeps the angular momentum L. Spoil one, and only its own "
        "quantity is lost."
    )

    def __init__(self) -> None:
        self.model = Symmetry()
        self.model.advance(_HEAD_START)

    def advance(self, seconds: float) -> None:
        self.model.advance(seconds)

    def controls(self) -> Sequence[Control]:
        model, percent = self.model, Scale("%", 0.01, 1)
        return (
            Choice("case", [_(case) for case in _CASES], self._case, self._choose),
            Slider(
                "pulse",
                _("Gravity pulses by"),
                percent(model.pulse),
                model.pulse,
                symmetry.PULSES,
                lambda pulse: model.change(pulse, model.pull, model.rhythm),
                step=0.005,
            ),
            Slider(
                "rhythm",
                _("Pulses in a lap"),
                number(model.rhythm, 1),
                model.rhythm,
                symmetry.RHYTHMS,
                lambda rhythm: model.change(model.pulse, model.pull, rhythm),
                step=0.1,
            ),
            Slider(
                "pull",
                _("Sideways pull"),
                _("{} of gravity").format(percent(model.pull)),
                model.pull,
                symmetry.PULLS,
                lambda pull: model.change(model.pulse, pull, model.rhythm),
                step=0.001,
            ),
        )

    def facts(self) -> Sequence[tuple[str, str]]:
        model, percent = self.model, Scale("%", 0.01, 3)
        energy, momentum = model.energy_gauge, model.momentum_gauge
        return (
            (_("Energy E"), energy_scale(energy.usual)(model.energy)),
            (_("E has varied by"), percent(energy.spread)),
            (
                _("Angular momentum L"),
                angular_momentum_scale(momentum.usual)(model.angular_momentum),
            ),
            (_("L has varied by"), percent(momentum.spread)),
        )

    def formula(self) -> str:
        model, position = self.model, self.model.state.position
        power = Scale(_("kW"), 1e3, 0)(MASS * model.field.power(position, model.phase), signed=True)
        torque = Scale(_("MN·m"), 1e6, 0)(MASS * model.field.torque(position), signed=True)
        return f"U = −α(t)/r − Fx        dE/dt = ∂H/∂t = {power}        dL/dt = −∂H/∂θ = {torque}"

    def draw_stage(self, pen: Pen, box: FRect) -> None:
        model, (scene, upper, lower) = self.model, scene_and_panels(box)
        scene, strip = stacked(scene, 1 - 190 / scene.height)
        _draw_hamiltonian(pen, strip, model)
        with pen.inside(scene):
            self._draw_scene(pen, scene)
        laps, energies, momenta = np.array([*model.samples, model.now]).T
        _draw_record(pen, upper, _("Energy E"), model.energy_gauge, laps, energies)
        _draw_record(pen, lower, _("Angular momentum L"), model.momentum_gauge, laps, momenta)

    @property
    def _case(self) -> int:
        return (self.model.pulse > 0) + 2 * (self.model.pull > 0)

    def _choose(self, case: int) -> None:
        pulls, pulses = divmod(case, 2)
        model = self.model
        model.change(pulses * symmetry.USUAL_PULSE, pulls * symmetry.USUAL_PULL, model.rhythm)
        model.launch()

    def _draw_scene(self, pen: Pen, box: FRect) -> None:
        model, theme, (position, velocity) = self.model, pen.theme, self.model.state
        view = View(middle(box), (min(box.size) / 2 - 20) / (_FRAMED * SIZE), pen.size)
        self._draw_field(pen, box, view)
        trail = view.points(np.array([*model.trail, position]))
        pen.polyline(trail[: 1 - _BRIGHT_TRAIL], theme.muted(theme.orbit, 0.6), 1.2)
        pen.polyline(trail[-_BRIGHT_TRAIL:], theme.orbit, 3)
        draw_body(pen, "Earth", view.origin, model.planet.radius * view.zoom)
        at = view.point(position)
        if model.ending is RunEnd.HIT:
            pen.cross(at, 10, theme.danger, 4)
        else:
            draw_craft(pen, at, view.heading(position, velocity))
        key = [(_("Equal U, every 4 GJ"), theme.gravity, None), (_("Path"), theme.orbit, None)]
        draw_key(pen, box, key + [(_("Sideways pull"), theme.plan, None)] * (model.pull > 0))
        self._name_contours(pen, view)
        if model.ending:
            draw_remark(pen, box, _(_ENDINGS[model.ending]), theme.danger)
        else:
            draw_remark(pen, box, _(_REMARKS[self._case]), theme.text)

    def _contour(self, count: int, angles: Floats) -> Vectors:
        """Where U is so many steps below zero, or NaN."""
        field, potential = self.model.field, -count * _CONTOUR_STEP / MASS
        ring: Vectors = field.contour(potential, angles, self.model.phase) * np.exp(1j * angles)
        return ring

    def _name_contours(self, pen: Pen, view: View) -> None:
        for count in _NAMED_CONTOURS:
            at = view.point(complex(self._contour(count, np.array([2.3 + 0.42 * count]))[0]))
            text = Scale(_("GJ"), 1e9, 0)(-count * _CONTOUR_STEP)
            pen.backing(around(at, pen.width_of(text, LABEL_SIZE) + 8, 20))
            pen.text(text, at, LABEL_SIZE, pen.theme.gravity, Align.CENTRE)

    def _draw_field(self, pen: Pen, box: FRect, view: View) -> None:
        model, theme = self.model, pen.theme
        for count in range(1, _CONTOURS + 1):
            ring = self._contour(count, np.linspace(0, math.tau, 97 if count < 5 else 41))
            for first, last in stretches(np.abs(ring) * view.zoom < max(box.size)):
                pen.polyline(view.points(ring[first:last]), theme.muted(theme.gravity, 0.3), 1)
        if not model.pull:
            return
        length = _LONGEST_WIND * model.pull / symmetry.PULLS[1]
        drift = model.laps * 2 * _WIND_SPACING
        for line, y in enumerate(range(int(box.top) + 80, int(box.bottom) - 50, 110)):
            left = box.left + (drift + line * _WIND_SPACING / 2) % _WIND_SPACING - _WIND_SPACING
            for x in range(round(left), int(box.right), _WIND_SPACING):
                pen.arrow(complex(x, y), complex(x + length, y), theme.muted(theme.plan, 0.4), 2)


def _draw_hamiltonian(pen: Pen, box: FRect, model: Symmetry) -> None:
    """U down from zero, and the kinetic energy back up from there, to end on H."""
    theme, (_word, colour) = pen.theme, verdict(pen, model.energy_gauge.is_constant)
    deepest = stepped(max(24, -1.25 * model.potential_gauge.least / 1e9))
    span, law = (-deepest, 0.2 * deepest), "E = H = p²/2m + U"
    plot = graph(pen, box, _("The Hamiltonian, in GJ"), span, (0, 0), law, colour)
    potential, energy, height = model.potential / 1e9, model.energy / 1e9, plot.box.height
    first, now = plot.point(model.energy_gauge.first / 1e9, 0), plot.point(energy, 0)
    pen.line(first, first - 1j * height, theme.quiet, 1.4, DASH)
    if holds(plot.box, now - 1j):
        pen.line(now, now - 1j * height, colour, 3)
    plot.note("H", now + 8 - 0.25j * height, colour)
    for name, start, end, up, ink in (
        (_("potential"), 0, potential, 0.72, theme.gravity),
        (_("kinetic"), potential, energy, 0.3, theme.orbit),
    ):
        tail, tip = (plot.point(each, 0) - 1j * up * height for each in (start, end))
        with pen.inside(plot.box):
            pen.arrow(tail, tip, ink, 3.5)
        at = complex(min(tail.real, tip.real) - 10, tip.imag)
        plot.note(name, at, ink, Align.RIGHT)


def _draw_record(
    pen: Pen, box: FRect, heading: str, gauge: RangeTracker, laps: Floats, values: Floats
) -> None:
    theme, changes = pen.theme, 100 * (values - gauge.first) / gauge.usual
    reach = stepped(max(11.0, 130 * gauge.farthest))
    start = max(math.ceil(laps[-1]) - symmetry.RECORDED_LAPS, 0)
    word, colour = verdict(pen, gauge.is_constant)
    span = (start, start + 1.06 * symmetry.RECORDED_LAPS)
    plot = graph(pen, box, heading, span, (-reach, reach), word, colour)
    settled = laps[-1] // _SETTLED_LAPS * _SETTLED_LAPS
    first, last = np.searchsorted(laps, (start, settled)).tolist()

    def draw_settled() -> None:
        plot.level(0, theme.faint)
        plot.curve(laps[first : last + 1], changes[first : last + 1], colour, 2.6)
        plot.name_axes(_("time, laps"), _("change, %"))

    pen.keep(("record", heading), (box, gauge, span, settled, reach, colour), draw_settled)
    plot.curve(laps[last:], changes[last:], colour, 2.6)
    plot.dot(laps[-1], changes[-1], colour, 7)
