"""The symmetry lab: spoil one sameness of the force, and lose one constant of the motion."""

from collections.abc import Sequence
from typing import Protocol

from pygame import FRect

from game.labs.view.lab import Lab
from game.labs.view.symmetry_field import FieldExperiment
from game.labs.view.symmetry_pair import PairExperiment
from game.labs.view.symmetry_tilt import TiltExperiment
from game.text.translation import N_, _
from game.ui.draw.pen import Pen
from game.ui.widgets.choice import Choice
from game.ui.widgets.controls import Control
from game.ui.widgets.screen import Host


class SymmetryExperiment(Protocol):
    """One of the lab's experiments. Its members are those of `Lab`, which passes them on."""

    name: str
    invitation: str
    explanation: str

    def advance(self, seconds: float) -> None: ...
    def controls(self) -> Sequence[Control]: ...
    def facts(self) -> Sequence[tuple[str, str]]: ...
    def formula(self) -> str: ...
    def draw_stage(self, pen: Pen, box: FRect) -> None: ...


_EXPERIMENTS: tuple[type[SymmetryExperiment], ...] = (
    FieldExperiment,
    PairExperiment,
    TiltExperiment,
)


class SymmetryLab(Lab):
    title = N_("Symmetry")

    def __init__(self, host: Host) -> None:
        super().__init__(host)
        self._choose(0)

    def advance(self, seconds: float) -> None:
        self.experiment.advance(seconds)

    def reset(self) -> None:
        self._choose(self._chosen)

    def controls(self) -> Sequence[Control]:
        names = [_(each.name) for each in _EXPERIMENTS]
        choice = Choice("experiment", names, self._chosen, self._choose)
        return (choice, *self.experiment.controls())

    def facts(self) -> Sequence[tuple[str, str]]:
        return self.experiment.facts()

    def formula(self) -> str:
        return self.experiment.formula()

    def draw_stage(self, pen: Pen, box: FRect) -> None:
        self.experiment.draw_stage(pen, box)

    def _choose(self, number: int) -> None:
        self._chosen, self.experiment = number, _EXPERIMENTS[number]()
        self.invitation, self.explanation = self.experiment.invitation, self.experiment.explanation


LAB = SymmetryLab
