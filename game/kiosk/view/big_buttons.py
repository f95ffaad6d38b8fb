"""The look of the two big buttons."""

from dataclasses import dataclass
from enum import Enum, auto

from pygame import FRect

from game.kiosk.view.pictures import beat, draw_dial, draw_hand
from game.ui.draw.pen import Align, Pen, middle
from game.ui.draw.theme import Colour


class Sign(Enum):
    FASTER = auto()
    SLOWER = auto()
    PLAY = auto()
    TICK = auto()


@dataclass(frozen=True)
class BigButton:
    label: str
    sign: Sign
    colour: Colour
    lit: bool = False  # It is the one to press.
    pressed: bool = False
    progress: float = 0.0


def draw_big_button(pen: Pen, box: FRect, face: BigButton) -> None:
    theme, centre, radius = pen.theme, middle(box), box.width / 2 - 14
    fill, ink = theme.panel, face.colour
    if face.lit or face.pressed:
        is_amber = face.colour == theme.plan
        fill, ink = (theme.accent, theme.on_accent) if is_amber else (face.colour, theme.space)
    size = radius - 10 * face.pressed
    pen.disc(centre, size, fill, face.colour, 6)
    if face.progress:
        draw_dial(pen, centre, radius + 14, 1, theme.raised)
        draw_dial(pen, centre, radius + 14, face.progress, face.colour)
    _draw_sign(pen, face.sign, centre - 0.24j * radius, 0.34 * radius, ink)
    at = centre + 0.4j * radius
    pen.text(face.label, at, 0.33 * radius, ink, Align.CENTRE, strong=True, room=1.5 * radius)


def point_at(pen: Pen, box: FRect, seconds: float, pressing: bool = False) -> None:
    lift = 0 if pressing else 24 + 36 * beat(pen, seconds)
    draw_hand(pen, complex(box.centerx, box.top + 52 - lift))


def lift_from(pen: Pen, box: FRect) -> None:
    """Draws the hand lifting off a button."""
    tip = complex(box.centerx, box.top - 26)
    draw_hand(pen, tip)
    for side in (-92, 132):
        pen.arrow(tip + side - 20j, tip + side - 130j, pen.theme.goal, 8)


def _draw_sign(pen: Pen, sign: Sign, at: complex, size: float, ink: Colour) -> None:
    def part(*outline: complex) -> None:
        pen.shape([at + size * point for point in outline], ink)

    if sign is Sign.TICK:
        part(-1.1, -0.75 - 0.35j, -0.3 + 0.1j, 0.8 - 1j, 1.15 - 0.65j, -0.3 + 0.8j)
    elif sign is Sign.PLAY:
        part(-0.7 - 1j, 1.1, -0.7 + 1j)
    else:
        way = 1 if sign is Sign.FASTER else -1
        chevron = (-0.6j, 1 + 0.2j, 1 + 0.7j, -0.1j, -1 + 0.7j, -1 + 0.2j)
        for shift in (-0.42j, 0.38j):
            part(*(way * (point + shift) for point in chevron))
