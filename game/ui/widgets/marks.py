"""The small signs for what a mission is, and for what has been earned in it beside the stars."""

import cmath
import math

import numpy as np

from game.mission.challenge import NO_PREVIEW, Challenge
from game.ui.draw.pen import Pen
from game.ui.draw.theme import Colour


def draw_mark(pen: Pen, challenge: Challenge, centre: complex, radius: float, earned: bool) -> None:
    """A closed eye for flying with no preview, and a pip for any other challenge."""
    draw = draw_closed_eye if challenge == NO_PREVIEW else draw_pip
    draw(pen, centre, radius, earned)


def draw_pip(pen: Pen, centre: complex, radius: float, earned: bool) -> None:
    """A diamond, which is hollow until it is earned."""
    corners = centre + radius * np.array([-1j, 0.8, 1j, -0.8, -1j])
    if earned:
        pen.shape(list(corners[:-1]), pen.theme.prize)
    else:
        pen.polyline(centre + 0.88 * (corners - centre), pen.theme.faint, max(radius / 7, 1.6))


def draw_closed_eye(pen: Pen, centre: complex, radius: float, earned: bool) -> None:
    colour, width = pen.theme.prize if earned else pen.theme.faint, max(radius / 5, 2)
    pivot = centre - 1.15j * radius
    pen.polyline(pivot + 1.3 * radius * np.exp(1j * np.linspace(0.6, 2.54, 12)), colour, width)
    for angle in (1.05, math.pi / 2, math.pi - 1.05):
        lash = cmath.rect(radius, angle)
        pen.line(pivot + 1.3 * lash, pivot + 1.85 * lash, colour, width)


def draw_frame(
    pen: Pen, centre: complex, radius: float, edge: Colour, width: float, *, puzzle: bool
) -> None:
    """What holds a mission's emblem: a hexagon for a puzzle, and otherwise a disc."""
    if not puzzle:
        pen.disc(centre, radius, pen.theme.panel, edge, width)
        return
    for reach, colour in ((radius, edge), (radius - width, pen.theme.panel)):
        corners = (cmath.rect(reach / math.cos(math.pi / 6), n * math.pi / 3) for n in range(6))
        pen.shape([centre + corner for corner in corners], colour)
