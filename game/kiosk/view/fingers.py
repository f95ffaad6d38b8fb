"""Fingers on the exhibit's buttons. Each counts by itself, so a resting palm blocks nothing."""

from collections.abc import Mapping
from dataclasses import dataclass

from pygame import FRect

from game.ui.draw.pen import holds
from game.ui.input.actions import Phase, Pointer


@dataclass(frozen=True)
class Touch(Pointer):
    finger: tuple[int, int]  # The screen's number, and the finger's.


class Fingers:
    def __init__(self) -> None:
        self._on: dict[tuple[int, int], str] = {}

    def land(self, touch: Touch, boxes: Mapping[str, FRect]) -> str | None:
        """Notes a new touch, and returns the name of the button that it presses, if any."""
        self._on.pop(touch.finger, None)
        name = next((name for name, box in boxes.items() if holds(box, touch.at)), None)
        if name:
            self._on[touch.finger] = name
        return name

    def leave(self, touch: Touch, boxes: Mapping[str, FRect]) -> str | None:
        """The name of the button that is released, if its last finger has lifted or slid off."""
        name = self._on.get(touch.finger)
        box = boxes.get(name) if name else None
        if touch.phase is Phase.MOVE and box and holds(box, touch.at):
            return None
        self._on.pop(touch.finger, None)
        return None if name in self._on.values() else name
