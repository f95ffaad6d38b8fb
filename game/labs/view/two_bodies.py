"""The two-body lab: one motion seen from outside, from the centre of mass, and as one body."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from pygame import FRect

from game.labs.model.two_bodies import EARTH, PLUTO, Throw, TwoBodyExperiment
from game.labs.view.lab import Lab
from game.labs.view.two_body_views import draw_views
from game.text import quantities as q
from game.text.translation import N_, _
from game.ui.draw.pen import Pen
from game.ui.widgets.choice import Choice
from game.ui.widgets.controls import Control, Slider, Switch
from game.ui.widgets.screen import Host

_RATIOS = (1.0, 100.0)
_ECCENTRICITIES = (0.0, 0.7)  # Any more, and the enlarged bodies would seem to touch.


class TwoBodiesLab(Lab):
    title = N_("Two bodies")
    invitation = N_("switch on the field. Which of the three pictures changes?")
    explanation = N_(
        "Neither body stands still: both swing round their centre of mass, the lighter one "
        "farther out. So the tangle at the left is two simple motions added up. The centre moves "
        "like one thrown stone, and the gap between the bodies moves like one planet round a "
        "fixed sun. A field that pulls on both alike bends only the first."
    )

    def __init__(self, host: Host) -> None:
        super().__init__(host)
        self.reset()

    def reset(self) -> None:
        self.experiment = TwoBodyExperiment()

    def advance(self, seconds: float) -> None:
        self.experiment.advance(seconds)

    def controls(self) -> Sequence[Control]:
        experiment, throw = self.experiment, self.experiment.throw
        pairs = (replace(throw, ratio=1.0), Throw.real(PLUTO), Throw.real(EARTH))
        return (
            Switch(
                "field",
                _("Uniform field"),
                experiment.field_on,
                partial(setattr, experiment, "field_on"),
            ),
            Slider(
                "ratio",
                _("Mass ratio"),
                _ratio_text(throw.ratio),
                throw.ratio,
                _RATIOS,
                self._set_ratio,
                logarithmic=True,
                marks=(Throw.real(throw.pair).ratio,),
            ),
            Choice(
                "pair",
                (_("Twins"), _("Pluto, Charon"), _("Earth, Moon")),
                pairs.index(throw) if throw in pairs else None,
                lambda number: setattr(experiment, "throw", pairs[number]),
            ),
            Slider(
                "eccentricity",
                _("Eccentricity"),
                q.number(throw.eccentricity, 3),
                throw.eccentricity,
                _ECCENTRICITIES,
                self._set_eccentricity,
                step=0.01,
            ),
        )

    def facts(self) -> Sequence[tuple[str, str]]:
        found = self.experiment.measure()
        return (
            (_("Distances from centre"), _ratio_text(found.distance_ratio)),
            (_("Centre has fallen"), q.Scale(_("km"), 1000, 0)(found.fallen)),
            (_("Its acceleration"), q.Scale(_("mm/s²"), 0.001, 3)(found.acceleration)),
            (_("Field moved orbit by"), q.Scale(_("m"), 1, 1)(found.disturbance)),
            (_("One lap takes"), q.Scale(_("d"), q.DAY, 1)(found.lap_time)),
        )

    def formula(self) -> str:
        found, throw = self.experiment.measure(), self.experiment.throw
        scale = q.energy_scale(float(throw.masses.sum()) * (throw.separation / found.lap_time) ** 2)
        return _(
            "μ = m₁m₂/M = {share} M      ½m₁v₁² + ½m₂v₂² = {total}      "
            "½MV² + ½μv² = ({centre} + {orbit}) {unit}"
        ).format(
            share=q.number(math.prod(throw.shares), 3),
            total=scale(found.kinetic_energy),
            centre=scale.bare(found.centre_energy),
            orbit=scale.bare(found.orbit_energy),
            unit=scale.unit,
        )

    def draw_stage(self, pen: Pen, box: FRect) -> None:
        draw_views(pen, box, self.experiment)

    def _set_ratio(self, ratio: float) -> None:
        self.experiment.throw = replace(self.experiment.throw, ratio=ratio)

    def _set_eccentricity(self, eccentricity: float) -> None:
        self.experiment.throw = replace(self.experiment.throw, eccentricity=eccentricity)


def _ratio_text(ratio: float) -> str:
    return _("{} to 1").format(q.number(ratio, 2 if ratio < 10 else 1))


LAB = TwoBodiesLab
