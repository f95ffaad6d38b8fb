"""What panels on every screen are made of: a caption, a labelled value, and a rating."""

from pygame import FRect

from game.ui.draw.pen import Align, Pen
from game.ui.draw.theme import Colour

PADDING = 22


def caption(
    pen: Pen,
    box: FRect,
    text: str,
    aside: str = "",
    colour: Colour | None = None,
    reserve: float = 0,
) -> None:
    """A panel, with its heading and a word at the far end of the same line."""
    pen.panel(box)
    y, room = box.top + 28, box.width - 2 * PADDING - reserve
    if aside:
        ink, at = colour or pen.theme.quiet, complex(box.right - PADDING, y)
        room -= pen.text(aside, at, 21, ink, Align.RIGHT, strong=True, room=0.62 * room).width + 12
    pen.text(
        text.upper(), complex(box.left + PADDING, y), 17, pen.theme.quiet, strong=True, room=room
    )


def fact(
    pen: Pen, box: FRect, y: float, label: str, value: str, colour: Colour | None = None
) -> None:
    """A label at the left of a panel, and its value at the right."""
    room, right = box.width - 2 * PADDING, complex(box.right - PADDING, y)
    used = pen.text(value, right, 21, colour or pen.theme.text, Align.RIGHT, room=0.65 * room).width
    pen.text(label, complex(box.left + PADDING, y), 21, pen.theme.quiet, room=room - used - 10)


def draw_star_rating(pen: Pen, left: complex, count: int, radius: float = 12) -> None:
    for number in range(3):
        colour = pen.theme.prize if number < count else pen.theme.unlit
        pen.star(left + radius * (1 + 2.15 * number), radius, colour)
