"""A row of buttons, of which one is chosen. It is the only control that the title loads."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import ClassVar

from pygame import FRect

from game.ui.draw.pen import Pen
from game.ui.widgets.buttons import Button, Buttons, Look, row


@dataclass(frozen=True)
class Choice:
    """One of a few, side by side. For an on-off switch, use `Switch`."""

    height: ClassVar[float] = 58

    name: str
    labels: Sequence[str]
    chosen: int | None
    change: Callable[[int], object]

    def draw(self, pen: Pen, buttons: Buttons, box: FRect) -> None:
        places = shared_out(box, self.labels)
        for number, (place, label) in enumerate(zip(places, self.labels, strict=True)):
            look = Look.CHOSEN if number == self.chosen else Look.RAISED
            label = f"✓ {label}" if number == self.chosen else label
            choose = partial(self.change, number)
            buttons.add(
                pen, place, Button(f"{self.name} {number}", label, choose, look=look, size=20)
            )


def shared_out(box: FRect, labels: Sequence[str]) -> list[FRect]:
    """Splits a box among buttons, with a wider one for a longer label."""
    return row(box.inflate(0, -12), [len(label) + 6 for label in labels], 8)
