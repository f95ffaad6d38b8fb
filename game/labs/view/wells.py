"""The wells lab: one motion seen as a valley, as the real thing, and as a phase portrait."""

import math
from collections.abc import Iterator, Sequence

import numpy as np
from pygame import FRect

from game.labs.model.wells import ENERGIES, Wells
from game.labs.physics.wells import MASS, Pendulum, Slope, Spring
from game.labs.view.lab import Lab
from game.labs.view.wells_stage import draw_stage
from game.text.quantities import NOTHING, Scale, angle_scale, number
from game.text.translation import N_, _
from game.ui.draw.pen import Pen
from game.ui.widgets.choice import Choice
from game.ui.widgets.controls import ButtonRow, Control, Slider
from game.ui.widgets.screen import Host

_NAMES = (N_("Slope"), N_("Spring"), N_("Pendulum"), N_("Yours"), N_("Barrier"))
_FIRST_ROW = 3


class WellsLab(Lab):
    title = N_("Wells")
    invitation = N_("raise the energy. In which well does a wider swing take no longer?")
    explanation = N_(
        "The ball trades height in the well for speed, and turns back where the wall reaches its "
        "energy. Velocity against place makes a loop, the phase portrait. Only the spring keeps "
        "the same time at every energy, so its hollow twin stays in step. A ball that clears the "
        "barrier meets no second wall, and never returns, like a craft at escape speed."
    )

    def __init__(self, host: Host) -> None:
        super().__init__(host)
        self.model = Wells()

    def advance(self, seconds: float) -> None:
        self.model.advance(seconds)

    def reset(self) -> None:
        self.model = Wells(self.model.chosen)

    def controls(self) -> Sequence[Control]:
        model = self.model
        names = [_(name) for name in _NAMES]
        return (
            Choice("well", names[:_FIRST_ROW], model.chosen, model.choose),
            Choice(
                "hills",
                names[_FIRST_ROW:],
                model.chosen - _FIRST_ROW,
                lambda number: model.choose(number + _FIRST_ROW),
            ),
            Slider(
                "energy",
                _("Energy"),
                _joules(model.energy),
                model.energy,
                ENERGIES,
                model.set_energy,
                marks=[Pendulum.top] if model.well.wraps else [],
            ),
            ButtonRow([("release", _("Let it go again"), model.release)]),
        )

    def facts(self) -> Sequence[tuple[str, str]]:
        body = self.model.body
        place = angle_scale() if body.well.wraps else Scale(_("m"), 1, 2)
        turns = NOTHING
        if len(body.turns) == 2:
            turns = _("{} and {}").format(place(min(body.turns)), place(max(body.turns)))
        elif body.has_left:
            turns = _("only {}").format(place(body.turns[0]))
        timed = NOTHING if body.period is None else _seconds(body.period)
        return (
            (_("Period, timed"), _("never returns") if body.has_left else timed),
            *self._rough_period(),
            (_("Turning points"), turns),
            (_("Kinetic + potential"), f"{number(body.kinetic, 1)} + {number(body.potential, 1)}"),
            (_("Total energy"), _joules(body.kinetic + body.potential)),
        )

    def formula(self) -> str:
        model, well = self.model, self.model.well
        period = model.predicted_period
        answer = _seconds(period) if math.isfinite(period) else "∞"
        if isinstance(well, Slope):
            values = f"4√(2 × {number(MASS)} × {number(model.energy, 2)}) / {number(well.force, 3)}"
            return f"T = 4√(2mE) / F = {values} = {answer}"
        if isinstance(well, Spring):
            return f"T = 2π√(m/k) = 2π√({number(MASS)} / {number(well.stiffness)}) = {answer}"
        if isinstance(well, Pendulum) and model.energy <= well.top:
            modulus = number(math.sqrt(model.energy / well.top), 4)
            return f"T = 4√(l/g) K(k) = {answer},    k = sin(θ₀/2) = {modulus}"
        if well.opens and not math.isfinite(period):
            far = Scale(_("m/s"), 1, 2)(math.sqrt(2 * model.energy / MASS))
            return _("One turning point, so no period. Far away, v = √(2E/m) = {}").format(far)
        factor = "√(m/2) ∫" if well.wraps else "√(2m) ∫"
        return f"T = {factor} dx / √(E − U) = {answer},    E = {_joules(model.energy)}"

    def _rough_period(self) -> Iterator[tuple[str, str]]:
        """The series' answer for the swing that was measured, and how far out it is."""
        body, text = self.model.body, NOTHING
        if isinstance(body.well, Pendulum):
            if body.turns and body.period:
                period = float(body.well.rough_periods(np.array(body.turns))[-1])
                error = Scale("%", 0.01, 1)(period / body.period - 1, signed=True)
                text = f"{_seconds(period)} ({error})"
            yield "T₀(1 + θ₀²/16)", text

    def draw_stage(self, pen: Pen, box: FRect) -> None:
        draw_stage(pen, box, self.model, self.buttons)


def _joules(energy: float) -> str:
    return Scale(_("J"), 1, 2)(energy)


def _seconds(period: float) -> str:
    return Scale(_("s"), 1, 3)(period)


LAB = WellsLab
