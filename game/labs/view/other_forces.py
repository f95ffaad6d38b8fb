"""The lab in which gravity follows another law, or gives way to the force between charges."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from pygame import FRect

from game.labs.model.other_forces import WIDEST_AIM, Beam, Fate, Launch
from game.labs.view.lab import GAP, Lab
from game.labs.view.other_forces_stage import draw_angles, draw_beam, draw_launch, draw_well
from game.physics.force import EXPONENT_RANGE, HOOKE, NEWTON
from game.text.quantities import NOTHING, angle_scale, number
from game.text.translation import N_, _, ngettext
from game.ui.draw.pen import Pen
from game.ui.widgets.buttons import row
from game.ui.widgets.choice import Choice
from game.ui.widgets.controls import ButtonRow, Control, Slider
from game.ui.widgets.screen import Host

_FIRST = Launch(-1.7, 1.2)
_PRESETS = (
    (N_("Newton"), Launch(NEWTON, 1.2)),
    (N_("Spring"), Launch(HOOKE, 1.6)),
    (N_("Unstable"), Launch(-3.5, 0.999)),
)
_ORBIT, _ATTRACT, _REPEL = range(3)
_RATE = 3.0  # Units of time a second, where a circle takes 2π.
_LONGEST_SECONDS = 6.0  # For one period.
_REST_SECONDS = 1.5  # Between the end of a path and the next launch.


class OtherForcesLab(Lab):
    title = N_("Other forces")
    invitation = N_(
        "find the two exponents that close every orbit. Then scatter a beam of charges."
    )
    explanation = N_(
        "Gravity goes as the distance to the power −2. Under almost any other power the orbit"
        " turns into a rosette, and from −3 down the least nudge ruins a circle. Electric charges"
        " follow the same law as gravity, but can also repel."
    )

    def __init__(self, host: Host) -> None:
        super().__init__(host)
        self.mode = _ORBIT
        self.reset()

    def reset(self) -> None:
        self.launch, self.beam, self.aim = _FIRST, Beam(self.mode == _ATTRACT, 1.4), 0.7
        self.time = 0.0

    def advance(self, seconds: float) -> None:
        if self.mode != _ORBIT:
            self.time += seconds * _RATE / 2
            return
        rate = max(_RATE, (self.launch.trajectory.period or 0) / _LONGEST_SECONDS)
        self.time += seconds * rate
        if self.time > self.launch.end + _REST_SECONDS * rate:
            self.time = 0.0

    def controls(self) -> Sequence[Control]:
        modes = Choice("mode", (_("Orbit"), _("Attract"), _("Repel")), self.mode, self._set_mode)
        return [modes, *(self._orbit_controls() if self.mode == _ORBIT else self._beam_controls())]

    def facts(self) -> Sequence[tuple[str, str]]:
        degrees = angle_scale()
        if self.mode != _ORBIT:
            ray, beam = self.beam.ray(self.aim), self.beam
            return [
                (_("Turned by"), degrees(ray.angle_turned)),
                (_("Nearest"), number(ray.nearest, 3)),
                (_("Speed there"), number(ray.speed_when_nearest, 3)),
                (_("Thrown back"), _("{} of {}").format(beam.thrown_back, len(beam.rays))),
            ]
        launch = self.launch
        angle, time, distances = launch.apsidal_angle, launch.in_and_out, launch.distances
        span = _("{} to {}").format(*(number(r, 2) for r in distances)) if distances else NOTHING
        return [
            (_("The path"), self._fate_text()),
            (_("Angle from near to far"), NOTHING if angle is None else degrees(angle)),
            (_("In and out ÷ a circle's lap"), NOTHING if time is None else number(time, 3)),
            (_("Distance"), span),
        ]

    def formula(self) -> str:
        degrees, exponent = angle_scale(), self.launch.exponent
        if self.mode != _ORBIT:
            ratio = 1 / (self.aim * self.beam.speed**2)
            text = _("Rutherford:  tan(θ/2) = |α| / (μ b v²) = {ratio},  so θ = {angle}")
            return text.format(ratio=number(ratio, 3), angle=degrees(2 * math.atan(ratio)))
        if exponent <= -3:
            text = _("3 + n = {} is not above zero, so no circle is stable")
            return text.format(number(3 + exponent, 2))
        text = _("Near a circle, the angle from near to far is 180° / √(3 + n) = {}")
        return text.format(degrees(math.pi / math.sqrt(3 + exponent)))

    def draw_stage(self, pen: Pen, box: FRect) -> None:
        main, side = row(box, [2, 1], GAP)
        if self.mode == _ORBIT:
            time = min(self.time, self.launch.end)
            draw_launch(pen, main, self.launch, time)
            draw_well(pen, side, self.launch, time)
        else:
            draw_beam(pen, main, self.beam, self.aim, self.time)
            draw_angles(pen, side, self.beam, self.aim)

    def _orbit_controls(self) -> list[Control]:
        launch = self.launch
        return [
            Slider(
                "exponent",
                _("Exponent n of the pull"),
                number(launch.exponent, 2),
                launch.exponent,
                EXPONENT_RANGE,
                lambda value: self._set_launch(replace(launch, exponent=value)),
                step=0.01,
                marks=(-3, NEWTON, HOOKE),
            ),
            Slider(
                "speed",
                _("Launch speed"),
                _("{} × a circle's").format(number(launch.speed, 3)),
                launch.speed,
                (0.4, 1.8),
                lambda value: self._set_launch(replace(launch, speed=value)),
                step=0.005,
                marks=(1,),
            ),
            ButtonRow(
                [(name, _(name), partial(self._set_launch, each)) for name, each in _PRESETS]
            ),
        ]

    def _beam_controls(self) -> list[Control]:
        speed, aim = self.beam.speed, self.aim
        return [
            Slider(
                "beam", _("Speed v"), number(speed, 2), speed, (0.7, 3), self._set_speed, step=0.01
            ),
            Slider(
                "aim",
                _("Aim b, off centre"),
                number(aim, 2),
                aim,
                (0.05, WIDEST_AIM),
                partial(setattr, self, "aim"),
                step=0.01,
            ),
        ]

    def _fate_text(self) -> str:
        if laps := self.launch.laps_to_close:
            return ngettext("closes in {} lap", "closes in {} laps", laps).format(laps)
        unstable = self.launch.exponent <= -3
        return {
            Fate.CIRCLES: _("unstable circle") if unstable else _("circle"),
            Fate.TURNS: _("rosette"),
            Fate.FALLS: _("falls in"),
            Fate.LEAVES: _("escapes"),
        }[self.launch.fate]

    def _set_mode(self, mode: int) -> None:
        self.mode, self.time = mode, 0.0
        self.beam = replace(self.beam, attracts=mode == _ATTRACT)

    def _set_launch(self, launch: Launch) -> None:
        if launch != self.launch:
            self.launch, self.time = launch, 0.0

    def _set_speed(self, speed: float) -> None:
        self.beam = replace(self.beam, speed=speed)


LAB = OtherForcesLab
