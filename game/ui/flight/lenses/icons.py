"""A sign for each lens's card, about 72 design units by 48 round a centre."""

import math
from collections.abc import Callable

import numpy as np
from pygame import FRect

from game.mission.level import LensName
from game.physics.propagation import Floats, Vectors
from game.ui.draw.pen import Pen

_TURN = np.linspace(0, math.tau, 49)
_LONG, _SHORT, _FOCUS = 34, 20.4, 27.2  # An ellipse with an eccentricity of 0.8.


def _ellipse(at: complex, anomalies: Floats = _TURN) -> Vectors:
    points: Vectors = at + _LONG * np.cos(anomalies) - 1j * _SHORT * np.sin(anomalies)
    return points


def _axes(pen: Pen, at: complex) -> None:
    pen.polyline(at + np.array([-32 - 22j, -32 + 22j, 34 + 22j]), pen.theme.faint, 2)


def _first_law(pen: Pen, at: complex) -> None:
    pen.polyline(_ellipse(at), pen.theme.orbit, 2)
    for focus in (at - _FOCUS, at + _FOCUS):
        pen.line(focus, complex(_ellipse(at)[10]), pen.theme.plan, 2)
        pen.disc(focus, 3.5, pen.theme.text)


def _second_law(pen: Pen, at: complex) -> None:
    for first, last in ((-1.2, 1.2), (math.pi - 0.25, math.pi + 0.25)):
        arc = _ellipse(at, np.linspace(first, last, 12))
        pen.shape([at + _FOCUS, *map(complex, arc)], pen.theme.prize)
    pen.polyline(_ellipse(at), pen.theme.orbit, 2)


def _third_law(pen: Pen, at: complex) -> None:
    _axes(pen, at)
    pen.line(at - 26 + 16j, at + 30 - 20j, pen.theme.orbit, 2)
    for part in (0.15, 0.5, 0.85):
        pen.disc(at - 26 + 16j + part * (56 - 36j), 4.5, pen.theme.prize)


def _valley(pen: Pen, at: complex) -> None:
    r = np.geomspace(0.5, 4, 30)
    pen.polyline(at + 19 * r - 42 - 1j * (22 + 42 * (1 / r**2 - 2 / r)), pen.theme.orbit, 2)
    pen.line(at - 31, at + 19, pen.theme.plan, 2)


def _energy(pen: Pen, at: complex) -> None:
    theme = pen.theme
    bars = ((-28, -22, 16, theme.orbit), (-8, -6, 30, theme.gravity), (12, -6, 14, theme.prize))
    for x, y, height, colour in bars:
        pen.fill(FRect(at.real + x, at.imag + y, 16, height), colour)
    pen.line(at - 34 - 6j, at + 34 - 6j, theme.faint, 2)


def _vectors(pen: Pen, at: complex) -> None:
    pen.arrow(at + 20 - 14j, at - 32 - 14j, pen.theme.text, 2.6)
    pen.arrow(at + 20 - 14j, at - 4 + 22j, pen.theme.gravity, 2.6)
    pen.disc(at + 20 - 14j, 5, pen.theme.orbit)


def _hodograph(pen: Pen, at: complex) -> None:
    pen.disc(at, 23, None, pen.theme.orbit, 2)
    pen.arrow(at + 12j, at + 14 - 16j, pen.theme.text, 2.4)


def _time_law(pen: Pen, at: complex) -> None:
    pen.disc(at, 23, None, pen.theme.faint, 2)
    pen.polyline(at + (_ellipse(0j) * 22 / _LONG), pen.theme.orbit, 2)
    pen.line(at, at + 14 - 17j, pen.theme.plan, 2.6)


def _orbit_map(pen: Pen, at: complex) -> None:
    _axes(pen, at)
    stops = at + np.array([-20 + 12j, 2 + 2j, 26 - 18j])
    pen.polyline(stops, pen.theme.plan, 2)
    for stop, colour in zip(stops, (pen.theme.orbit, pen.theme.plan, pen.theme.goal), strict=True):
        pen.disc(complex(stop), 4.5, colour)


def _flyby(pen: Pen, at: complex) -> None:
    steps = np.linspace(-1.5, 1.5, 21)
    bend = at + 14 * np.sinh(steps) + 1j * (26 * np.cosh(steps) - 44)
    pen.polyline(bend[:11], pen.theme.orbit, 2)
    pen.polyline(bend[10:-2], pen.theme.plan, 2)
    pen.arrow(complex(bend[-4]), complex(bend[-1]), pen.theme.plan, 2)
    pen.disc(at - 2j, 7, pen.theme.quiet)


ICONS: dict[LensName, Callable[[Pen, complex], None]] = {
    LensName.FIRST_LAW: _first_law,
    LensName.SECOND_LAW: _second_law,
    LensName.THIRD_LAW: _third_law,
    LensName.VALLEY: _valley,
    LensName.ENERGY: _energy,
    LensName.VECTORS: _vectors,
    LensName.HODOGRAPH: _hodograph,
    LensName.TIME_LAW: _time_law,
    LensName.ORBIT_MAP: _orbit_map,
    LensName.FLYBY: _flyby,
}
