"""A list that may be too long for its panel, shown a page at a time."""

from collections.abc import Sequence
from dataclasses import replace

from pygame import FRect

from game.ui.draw.pen import Align, Pen, middle
from game.ui.widgets.buttons import Buttons, row
from game.ui.widgets.controls import arrow_button

WIDTH = 156


class Pager:
    def __init__(self, name: str) -> None:
        self._name = name
        self.page, self.count = 0, 1

    def turn(self, way: int) -> None:
        self.page = min(max(self.page + way, 0), self.count - 1)

    def shown(self, heights: Sequence[float], room: float, keep: int | None = None) -> list[int]:
        """The indices of the items on the page, after turning to the one with item `keep` on it."""
        pages: list[list[int]] = [[]]
        for index, height in enumerate(heights):
            if pages[-1] and sum(heights[each] for each in pages[-1]) + height > room:
                pages.append([])
            pages[-1].append(index)
        self.count = len(pages)
        self.page = next((n for n, page in enumerate(pages) if keep in page), self.page)
        self.turn(0)
        return pages[self.page]

    def draw(self, pen: Pen, buttons: Buttons, right: complex) -> None:
        if self.count == 1:
            return
        box = FRect(right.real - WIDTH, right.imag - 19, WIDTH, 38)
        before, label, after = row(box, [1, 1.3, 1], 4)
        text = f"{self.page + 1} / {self.count}"
        pen.text(text, middle(label), 19, pen.theme.plan, Align.CENTRE, strong=True, room=label.w)
        for place, way in ((before, -1), (after, 1)):
            arrow = arrow_button(self._name, way, self.turn, 0 <= self.page + way < self.count)
            buttons.add(pen, place, replace(arrow, size=20))
