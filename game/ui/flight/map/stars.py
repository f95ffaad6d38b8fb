"""The sky behind every screen."""

import random
from functools import lru_cache

from pygame import Surface

from game.ui.draw.pen import Pen
from game.ui.draw.theme import Theme

_STRIP = 32  # Rows of empty space that are copied at once, which is quicker than filling.


def draw_stars(pen: Pen) -> None:
    size = pen.canvas.size
    pen.canvas.put((0, 0, *size), _paint, size, pen.scale, pen.theme)


def _paint(surface: Surface, size: tuple[int, int], scale: float, theme: Theme) -> None:
    surface.fblits(_pieces(size, scale, theme))


@lru_cache(maxsize=2)
def _pieces(
    size: tuple[int, int], scale: float, theme: Theme
) -> list[tuple[Surface, tuple[float, float]]]:
    """The sky as strips and single stars, since one large picture is slow to make and keep."""
    strip, chance = Surface((size[0], _STRIP)), random.Random(1609)
    strip.fill(theme.space)
    pieces = [(strip, (0.0, float(y))) for y in range(0, size[1], _STRIP)]
    for _ in range(round(size[0] * size[1] / scale**2 / 6500)):
        place = chance.random() * size[0], chance.random() * size[1]
        brightness = chance.random() ** 3
        star = Surface((max(round(scale * (1 + brightness)), 1),) * 2)
        star.fill(theme.wash(theme.star, 0.16 + 0.5 * brightness))
        pieces.append((star, place))
    return pieces
