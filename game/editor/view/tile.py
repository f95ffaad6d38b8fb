"""A button that stays chosen, and whose owner draws what is on it."""

from dataclasses import dataclass

from pygame import FRect

from game.ui.draw.pen import Pen
from game.ui.widgets.buttons import Button, Buttons, Command, Look


@dataclass(frozen=True)
class Tile:
    name: str
    choose: Command
    chosen: bool
    faulty: bool = False
    sunken: bool = False

    def draw(self, pen: Pen, buttons: Buttons, box: FRect) -> None:
        theme = pen.theme
        edge = theme.danger if self.faulty else theme.plan if self.chosen else None
        usual = theme.quiet if buttons.hovered == self.name else theme.rim
        fill = theme.space if self.chosen or self.sunken else theme.raised
        pen.box(box, fill, edge or usual, 12, 3 if edge else 1)
        if buttons.focus == self.name:
            pen.box(box.inflate(8, 8), None, theme.text, 16, 3)
        buttons.add(pen, box, Button(self.name, "", self.choose, look=Look.UNSEEN))
