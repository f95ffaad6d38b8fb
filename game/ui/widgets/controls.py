"""Sliders, switches and handles, which all work by pointer and by keyboard."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import ClassVar

from pygame import FRect

from game.text.translation import _
from game.ui.draw.pen import Align, Pen, around
from game.ui.draw.theme import Colour
from game.ui.widgets.buttons import Button, Buttons, Command, Look, row
from game.ui.widgets.choice import Choice, shared_out

_STEPS = 100  # Taps of an arrow key from one end of a slider to the other.
_DETENT = 0.012  # A slider catches on a mark within this fraction of its length.
_HANDLE_STEP = 4


@dataclass(frozen=True)
class Slider:
    """A value to drag along a track.

    It catches on `marks`, and keeps to multiples of any `step`.
    """

    height: ClassVar[float] = 66

    name: str
    label: str
    text: str
    value: float
    span: tuple[float, float]
    change: Callable[[float], object]
    logarithmic: bool = False
    step: float = 0.0
    marks: Sequence[float] = ()

    def draw(self, pen: Pen, buttons: Buttons, box: FRect) -> None:
        theme, y = pen.theme, box.top + 14
        text = pen.text(
            self.text,
            complex(box.right, y),
            21,
            theme.plan,
            Align.RIGHT,
            strong=True,
            room=box.w / 2,
        )
        pen.text(self.label, complex(box.left, y), 21, theme.text, room=box.width - text.width - 10)
        track = FRect(box.left + 12, box.top + 40, box.width - 24, 6)
        pen.box(track, theme.rim, radius=3)
        for mark in self.marks:
            at = complex(track.left + track.width * self._part(mark), track.centery)
            pen.fill(around(at, 2, 16), theme.quiet)
        knob = complex(track.left + track.width * self._part(self.value), track.centery)
        pen.disc(knob, 11, theme.accent, theme.plan, 2)
        if buttons.focus == self.name:
            pen.disc(knob, 16, None, theme.text, 3)

        def drag(at: complex) -> None:
            part = (at.real - track.left) / track.width
            caught = [mark for mark in self.marks if abs(self._part(mark) - part) < _DETENT]
            self.change(caught[0] if caught else self._value(part))

        slider = Button(
            self.name, "", _nothing, look=Look.UNSEEN, drag=drag, nudge=self._nudge, sideways=True
        )
        buttons.add(pen, FRect(box.left, box.top + 22, box.width, 42), slider)

    def _nudge(self, by: complex) -> None:
        value = self._value(self._part(self.value) + by.real / _STEPS)
        if value == self.value and abs(by.real) > 0.3:
            value = min(max(value + math.copysign(self.step, by.real), self.span[0]), self.span[1])
        low, high = sorted((self.value, value))
        passed = [mark for mark in self.marks if low < mark < high]
        self.change(passed[0] if passed else value)

    def _part(self, value: float) -> float:
        scale: Callable[[float], float] = math.log if self.logarithmic else float
        low, high = map(scale, self.span)
        return min(max((scale(value) - low) / (high - low), 0), 1)

    def _value(self, part: float) -> float:
        (low, high), part = self.span, min(max(part, 0), 1)
        value = low * (high / low) ** part if self.logarithmic else low + part * (high - low)
        value = round(round(value / self.step) * self.step, 12) if self.step else value
        return float(min(max(value, low), high))


@dataclass(frozen=True)
class Switch:
    height: ClassVar[float] = 50

    name: str
    label: str
    on: bool
    change: Callable[[bool], object]

    def draw(self, pen: Pen, buttons: Buttons, box: FRect) -> None:
        theme, track = pen.theme, FRect(box.right - 58, box.centery - 15, 58, 30)
        pen.text(self.label, complex(*box.midleft), 21, theme.text, room=box.width - 72)
        fill, edge = (theme.accent, theme.plan) if self.on else (theme.raised, theme.rim)
        pen.box(track, fill, edge, 15)
        knob = complex(track.right - 15 if self.on else track.left + 15, track.centery)
        pen.disc(knob, 11, theme.on_accent if self.on else theme.quiet)
        if buttons.focus == self.name:
            pen.box(track.inflate(10, 10), None, theme.text, 20, 3)
        flip = partial(self.change, not self.on)
        buttons.add(pen, box, Button(self.name, "", flip, look=Look.UNSEEN))


@dataclass(frozen=True)
class ButtonRow:
    """A row of buttons: (name, label, what it does)."""

    height: ClassVar[float] = 58

    commands: Sequence[tuple[str, str, Command]]

    def draw(self, pen: Pen, buttons: Buttons, box: FRect) -> None:
        places = shared_out(box, [label for _name, label, _do in self.commands])
        for place, (name, label, command) in zip(places, self.commands, strict=True):
            buttons.add(pen, place, Button(name, label, command, look=Look.RAISED, size=20))


@dataclass(frozen=True)
class Stepper:
    """One of many, with a button each way. `step` is given −1 or 1."""

    height: ClassVar[float] = 58

    name: str
    label: str
    text: str
    step: Callable[[int], object]

    def draw(self, pen: Pen, buttons: Buttons, box: FRect) -> None:
        label, before, value, after = row(box.inflate(0, -12), [1.7, 1, 3.8, 1], 6)
        theme, at = pen.theme, complex(*value.center)
        pen.text(self.label, complex(*label.midleft), 21, theme.text, room=label.width)
        pen.text(self.text, at, 22, theme.plan, Align.CENTRE, strong=True, room=value.width)
        for place, way in ((before, -1), (after, 1)):
            buttons.add(pen, place, arrow_button(self.name, way, self.step))


Control = Slider | Choice | Switch | ButtonRow | Stepper


def draw_handle(
    pen: Pen,
    buttons: Buttons,
    name: str,
    at: complex,
    move: Callable[[complex], object],
    colour: Colour | None = None,
) -> None:
    """A point to drag. By keyboard, Enter picks it up and the arrows move it."""
    theme = pen.theme
    pen.disc(at, 11, theme.space, colour or theme.plan, 4)
    if buttons.focus == name:
        pen.disc(at, 18, None, theme.plan if buttons.picked_up else theme.text, 3)
        if buttons.by_keys:
            pen.text(handle_hint(buttons), at - 34j, 18, theme.text, Align.CENTRE)

    def nudge(by: complex) -> None:
        move(at + by * _HANDLE_STEP)

    handle = Button(name, "", _nothing, look=Look.UNSEEN, drag=move, nudge=nudge)
    buttons.add(pen, around(at, 48), handle)


def handle_hint(buttons: Buttons) -> str:
    return _("Arrows move it") if buttons.picked_up else _("Enter picks it up")


def arrow_button(
    name: str, way: int, step: Callable[[int], object], enabled: bool = True
) -> Button:
    """A button for the previous (`way` −1) or the next (1). A press calls `step(way)`."""
    word, sign = ("next", "→") if way > 0 else ("previous", "←")
    return Button(f"{name} {word}", sign, partial(step, way), look=Look.RAISED, enabled=enabled)


def _nothing() -> None:
    pass
