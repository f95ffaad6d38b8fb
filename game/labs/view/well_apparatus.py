"""The real thing that each well stands for, moving as the body in the graph does."""

import cmath
import math

import numpy as np
from pygame import FRect

from game.labs.model.wells import Oscillator
from game.labs.physics.wells import Pendulum, Slope, Spring, Well
from game.labs.view.instruments import draw_ball
from game.text.translation import _
from game.ui.draw.pen import Align, Pen, around, middle

_BALL = 15
_COILS = 11


def draw_apparatus(pen: Pen, box: FRect, body: Oscillator, ghost: Oscillator | None) -> None:
    well = body.well
    if isinstance(well, Pendulum):
        _draw_pendulum(pen, box, body, ghost)
    elif isinstance(well, Slope):
        _draw_slope(pen, box, well, body, ghost)
    elif isinstance(well, Spring):
        _draw_spring(pen, box, box.centery - 0.2 * box.height, body, is_ghost=False)
        if ghost:
            _draw_spring(pen, box, box.centery + 0.2 * box.height, ghost, is_ghost=True)
    else:
        _draw_rail(pen, box, well, body.x)


def draw_ghost(pen: Pen, at: complex, radius: float) -> None:
    pen.disc(at, radius, pen.theme.space, pen.theme.quiet, 3)


def _draw_pendulum(pen: Pen, box: FRect, body: Oscillator, ghost: Oscillator | None) -> None:
    theme, pivot, length = pen.theme, middle(box), min(box.size) / 2 - _BALL

    def bob(angle: float) -> complex:
        return pivot + 1j * cmath.rect(length, -angle)

    pen.polyline(pivot + length * np.exp(1j * np.linspace(0, math.tau, 72)), theme.faint, 1.5)
    for turn in body.turns:
        pen.disc(bob(turn), 5, theme.goal)
    if ghost:
        pen.line(pivot, bob(ghost.x), theme.faint, 2.5)
        draw_ghost(pen, bob(ghost.x), _BALL - 3)
    pen.line(pivot, bob(body.x), theme.metal, 4)
    pen.disc(pivot, 7, theme.raised, theme.metal)
    draw_ball(pen, bob(body.x), _BALL, theme.orbit)


def _draw_slope(
    pen: Pen, box: FRect, well: Slope, body: Oscillator, ghost: Oscillator | None
) -> None:
    theme, uphill = pen.theme, cmath.rect(1, -well.angle)
    zoom = min(box.width / 2 / uphill.real, (box.height - 50) / -uphill.imag) / well.reach
    rise = -uphill.imag * zoom * well.reach
    foot = middle(box) + 0.5j * rise

    def place(x: float) -> complex:
        return foot + zoom * complex(x * uphill.real, abs(x) * uphill.imag)

    ramps = np.array([place(-well.reach), foot, place(well.reach)])
    base = ramps[[2, 0]].real + 1j * (foot.imag + 18)
    pen.region(np.concatenate([ramps, base]), theme.raised)
    for end in ramps[[0, 2]]:
        pen.line(foot, complex(end), theme.metal, 3)
    for turn in body.turns:
        pen.disc(place(turn), 5, theme.goal)
    lift = -1j * (_BALL + 1) / uphill.real
    if ghost:
        draw_ghost(pen, place(ghost.x) + 0.8 * lift, _BALL - 3)
    draw_ball(pen, place(body.x) + lift, _BALL, theme.orbit)


def _draw_spring(pen: Pen, box: FRect, y: float, body: Oscillator, *, is_ghost: bool) -> None:
    theme, wall = pen.theme, complex(box.left + 8, y)
    zoom = (box.width - 70) / 2 / body.well.reach
    rest = complex(box.right - 10 - zoom * body.well.reach, y)
    at = rest + zoom * body.x
    pen.fill(FRect(box.left, y - 30, 8, 60), theme.faint)
    pen.fill(FRect(box.left, y + 28, box.width, 2), theme.faint)
    along = np.linspace(0, 1, 12 * _COILS + 1)
    coil = wall + (at - _BALL - wall) * along + 13j * np.sin(math.tau * _COILS * along)
    pen.polyline(coil, theme.faint if is_ghost else theme.metal, 2)
    if is_ghost:
        draw_ghost(pen, at, _BALL)
        return
    for turn in body.turns:
        pen.disc(rest + zoom * turn + 29j, 5, theme.goal)
    draw_ball(pen, at, _BALL, theme.orbit)


def _draw_rail(pen: Pen, box: FRect, well: Well, x: float) -> None:
    theme, zoom = pen.theme, (box.width - 20) / 2 / well.reach
    centre = middle(box)

    def push(place: float) -> float:
        """The force as a length that stays within the panel, however steep the well."""
        return math.tanh((well.potential(place - 0.01) - well.potential(place + 0.01)) / 0.3)

    pen.box(around(centre, box.width, 6), theme.faint, radius=3)
    for place in np.linspace(-0.9, 0.9, 13) * well.reach:
        spot, half = centre + zoom * place + 44j, 14 * push(place)
        pen.arrow(spot - half, spot + half, theme.muted(theme.gravity, 0.7), 2)
    at = centre + zoom * x
    pen.arrow(at - 34j, at - 34j + 80 * push(x), theme.gravity, 4)
    draw_ball(pen, at, _BALL, theme.orbit)
    text = _("Arrows show the force along the rail")
    pen.text(text, centre + 88j, 19, theme.gravity, Align.CENTRE, room=box.width)
