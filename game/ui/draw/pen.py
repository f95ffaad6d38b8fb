"""The pen that everything draws with.

Layout is in design units: one is a pixel at 1920×1080, and the window is never less than
1600×937 of them. A point is a complex number, with y downwards.
"""

import cmath
import copy
import math
from collections.abc import Callable, Hashable, Iterable, Sequence
from contextlib import AbstractContextManager
from enum import Enum
from itertools import accumulate
from typing import NamedTuple, TypeVar

import numpy as np
import pygame
from pygame import FRect

from game.files.saves.saved import Settings
from game.physics.propagation import Vectors
from game.text.languages import current_language
from game.ui.draw import curves, shapes, sprites, strokes, typeset
from game.ui.draw.canvas import Canvas
from game.ui.draw.curves import Trace
from game.ui.draw.strokes import Dash as Dash
from game.ui.draw.theme import DARK, THEMES, Colour, Theme
from game.ui.draw.typeset import Weight

T = TypeVar("T")

LINE_HEIGHT = 1.3
_SHINE_REACH = 17
_LONGEST_ROUGH = 10_000  # Pixels. A rough line costs as much out of view as in it.
_SMALLEST_SCALE = 0.64  # That of a 1024×600 window.
_WEIGHTS = {False: Weight.REGULAR, True: Weight.STRONG}


class Align(float, Enum):
    LEFT = 0.0
    CENTRE = 0.5
    RIGHT = 1.0


class Stroke(NamedTuple):
    """A curve, and how to draw it."""

    trace: Trace
    colour: Colour
    width: float
    dash: Dash | None = None


def scale_for(pixels: tuple[int, int], larger: bool = False) -> float:
    """Pixels to a design unit. A small window gives up space before it shrinks the text."""
    width, height = pixels
    roomy = math.inf if larger else min(width / 1920, height / 1080)
    return min(width / 1600, height / 937, max(_SMALLEST_SCALE, roomy))


def middle(box: FRect) -> complex:
    return complex(*box.center)


def around(centre: complex, width: float, height: float | None = None) -> FRect:
    height = width if height is None else height
    return FRect(centre.real - width / 2, centre.imag - height / 2, width, height)


def holds(box: FRect, point: complex) -> bool:
    return box.left <= point.real <= box.right and box.top <= point.imag <= box.bottom


class Pen:
    """Draws text, shapes and lines on a canvas, in design units and a theme's colours.

    The loop makes a new pen for each frame, and passes it to the screen. It owns no pixels: every
    call becomes a mark on the canvas.
    """

    def __init__(
        self, target: pygame.Surface | Canvas, theme: Theme = DARK, scale: float | None = None
    ) -> None:
        self.canvas = target if isinstance(target, Canvas) else Canvas(target)
        self.theme = theme
        self.larger_text = self._floats = False
        self.reduced_motion = False  # The player has asked that nothing move that need not.
        self.is_plain = False  # Frames are running late, so paths have no glow and no trail.
        self.is_rough = False  # They are very late, so a line that moves is not smoothed.
        # The text drawn so far, for labels to avoid and tests to read.
        self.written: list[tuple[str, FRect]] = []
        self._set_scale(scale or scale_for(self.canvas.size))

    @classmethod
    def for_settings(cls, target: pygame.Surface | Canvas, settings: Settings) -> "Pen":
        pen = cls(target, THEMES[settings.theme], scale_for(target.size, settings.larger_text))
        pen.larger_text, pen.reduced_motion = settings.larger_text, settings.reduced_motion
        return pen

    @property
    def surface(self) -> pygame.Surface:
        return self.canvas.surface

    def magnified(self, factor: float) -> "Pen":
        bolder = copy.copy(self)
        bolder.written = []
        bolder._set_scale(self.scale * factor)
        return bolder

    def floating(self) -> "Pen":
        """The same pen, but the map shows faintly through its panels."""
        light = copy.copy(self)
        light._floats = True
        return light

    def without_ink(self) -> "Pen":
        dry = copy.copy(self)
        dry.canvas, dry.written = self.canvas.blank(), []
        return dry

    def _set_scale(self, scale: float) -> None:
        self.scale = scale
        self.size = complex(*self.canvas.size) / scale
        self.area = FRect(0, 0, self.size.real, self.size.imag)
        self._near, self._far = self.area.inflate(400, 400), self.area.inflate(8000, 8000)

    # Text

    def text(
        self,
        text: str,
        at: complex,
        size: float,
        colour: Colour,
        align: Align = Align.LEFT,
        *,
        strong: bool = False,
        room: float | None = None,
    ) -> FRect:
        """Draws one line with its middle at the height of `at`, and returns its box.

        Text wider than `room` is made smaller, and then cut short.
        """
        scale, pixels = self.scale, self._type_size(size)
        most = None if room is None else round(room * scale)
        text, image = typeset.line(text, _WEIGHTS[strong], pixels, most, colour)
        width = image.width / scale
        left = at.real - align * width
        self.canvas.blit(image, round(left * scale), round(at.imag * scale - image.height / 2))
        box = FRect(left, at.imag - size / 2, width, size)
        self.written.append((text, box))
        return box

    def casing(self, text: str, centre: complex, size: float, strong: bool, room: float) -> None:
        """Clears the ground just round the letters of a centred text, before it is drawn."""
        scale, look = self.scale, (_WEIGHTS[strong], self._type_size(size))
        letters = typeset.line(text, *look, round(room * scale), self.theme.space)[1]
        self.image(sprites.thickened(letters, max(round(3 * scale), 1)), centre)

    def width_of(self, text: str, size: float, *, strong: bool = False) -> float:
        return typeset.width_of(text, _WEIGHTS[strong], self._type_size(size)) / self.scale

    def size_for_whole_words(
        self, text: str, size: float, room: float, *, strong: bool = False
    ) -> float:
        """A text size at which `wrap` need break no long word in a narrow column."""
        weight, pixels = _WEIGHTS[strong], (round(size * self.scale), round(room * self.scale))
        sizes = [typeset.fitted(word, weight, *pixels)[1] for word in text.split(" ")]
        return min(sizes) / self.scale

    def wrap(
        self, text: str, size: float, room: float, most_lines: int = 6, *, strong: bool = False
    ) -> tuple[str, ...]:
        pixels = self._type_size(size), round(room * self.scale)
        return typeset.wrapped(text, _WEIGHTS[strong], *pixels, most_lines)

    def lines(
        self,
        lines: Sequence[str],
        top: complex,
        size: float,
        colour: Colour,
        align: Align = Align.LEFT,
        *,
        strong: bool = False,
    ) -> float:
        """Draws lines one below another, and returns the height taken."""
        for number, line in enumerate(lines):
            at = top + 1j * size * LINE_HEIGHT * (number + 0.5)
            self.text(line, at, size, colour, align, strong=strong)
        return len(lines) * size * LINE_HEIGHT

    def _type_size(self, size: float) -> int:
        """A text size in pixels.

        With larger text, small print grows even where the layout cannot.
        """
        return round((min(1.12 * size, max(size, 24)) if self.larger_text else size) * self.scale)

    # Shapes

    def box(
        self,
        box: FRect,
        fill: Colour | None,
        edge: Colour | None = None,
        radius: float = 16,
        edge_width: float = 1,
    ) -> None:
        place = self._bounds(box)
        if place[2] > 0 and place[3] > 0:
            thickness = max(round(edge_width * self.scale), 1) if edge else 0
            corner = round(radius * self.scale)
            self.canvas.put(place, shapes.paint_box, place, corner, fill, edge, thickness)

    def panel(self, box: FRect, edge: Colour | None = None, radius: float = 16) -> None:
        theme, place = self.theme, self._bounds(box)
        if not self._floats or theme.card_opacity == 1:
            self.box(box, theme.panel, edge or theme.edge, radius)
        elif place[2] > 0 and place[3] > 0:
            look = (
                round(radius * self.scale),
                theme.panel,
                edge or theme.card_edge,
                theme.card_opacity,
            )
            self.canvas.put(place, shapes.paint_card, place, *look)

    def backing(self, box: FRect) -> None:
        """Dims the lines behind a label."""
        x, y, width, height = self._bounds(box)
        veil = sprites.veil((width, height), self.theme.space, 0.8, round(8 * self.scale))
        self.canvas.blit(veil, x, y)

    def fill(self, box: FRect, colour: Colour) -> None:
        x, y, width, height = self._bounds(box)
        place = x, y, max(width, 1), max(height, 1)
        self.canvas.put(place, shapes.paint_fill, place, colour)

    def disc(
        self,
        centre: complex,
        radius: float,
        fill: Colour | None,
        edge: Colour | None = None,
        edge_width: float = 2.5,
    ) -> None:
        """Draws a small disc. A circle that could be of any size must be drawn with `curve`."""
        half = max(round(radius * self.scale), 1)
        thickness = max(round(edge_width * self.scale), 1)
        self.image(sprites.rounded_box((2 * half,) * 2, half, fill, edge, thickness), centre)

    def glow(
        self, centre: complex, radius: float, colour: Colour, strength: float, core: float = 0.0
    ) -> None:
        self.image(sprites.glow(max(round(radius * self.scale), 1), colour, core, strength), centre)

    def image(self, image: pygame.Surface, centre: complex) -> None:
        corner = centre * self.scale - complex(*image.size) / 2
        if abs(corner) < 1e5:
            self.canvas.blit(image, round(corner.real), round(corner.imag))

    def shape(self, points: Sequence[complex], colour: Colour) -> None:
        """A small filled polygon."""
        if holds(self._near, points[0]):
            image, corner = sprites.smooth_polygon([p * self.scale for p in points], colour)
            self.canvas.blit(image, int(corner.real), int(corner.imag))

    def region(self, outline: Vectors, colour: Colour) -> None:
        """A large filled polygon, whose points are in or near the window."""
        edge = strokes.Polyline(outline * self.scale, colour)
        self.canvas.put(edge.bounds, shapes.paint_region, edge)

    def star(self, centre: complex, radius: float, colour: Colour) -> None:
        reaches = (radius, radius * 0.46) * 5
        tips = [cmath.rect(r, math.pi * (n / 5 - 0.5)) for n, r in enumerate(reaches)]
        self.shape([centre + tip for tip in tips], colour)

    # Lines

    def curve(self, trace: Trace, colour: Colour, width: float, dash: Dash | None = None) -> None:
        self.curves([trace], colour, width, dash)

    def curves(
        self, traces: Iterable[Trace], colour: Colour, width: float, dash: Dash | None = None
    ) -> None:
        """Draws several curves in one style, which costs little more than drawing one."""
        if runs := [run for trace in traces for run in trace.runs]:
            breaks = tuple(accumulate(run.size for run in runs[:-1]))
            self.polyline(np.concatenate(runs) if breaks else runs[0], colour, width, dash, breaks)

    def shine(self, traces: Iterable[Trace], colour: Colour) -> None:
        """A soft light along some curves, in a theme that has any."""
        if self.is_plain or not self.theme.glow:
            return
        for run in (run for trace in traces for run in trace.runs):
            line = strokes.Polyline(run * self.scale, colour, _SHINE_REACH * self.scale)
            self.canvas.put(line.bounds, strokes.paint_shine, line)

    def soften(self, edge: Trace, colour: Colour) -> None:
        """Hides the steps along the edge of a region. On one that moves, they cannot be seen."""
        for run in edge.runs:
            line = strokes.Polyline(run * self.scale, colour, 2 * self.scale)
            if not self.canvas.is_new(line):
                self.canvas.put(line.bounds, strokes.paint_line, line)

    def polyline(
        self,
        points: Vectors,
        colour: Colour,
        width: float,
        dash: Dash | None = None,
        breaks: tuple[int, ...] = (),
    ) -> None:
        if points.size > 1:
            pixels, width = np.multiply(points, self.scale, dtype=complex), width * self.scale
            self._stroke(
                strokes.Polyline(pixels, colour, max(width, 1), self._dashes(dash), breaks)
            )

    def _stroke(self, line: strokes.Polyline) -> None:
        is_near = max(line.bounds[2:]) < _LONGEST_ROUGH
        is_rough = self.is_rough and is_near and self.canvas.is_new(line)
        paint = strokes.paint_rough_line if is_rough else strokes.paint_line
        self.canvas.put(line.bounds, paint, line)

    def _dashes(self, dash: Dash | None) -> Dash | None:
        return dash and (dash[0] * self.scale, dash[1] * self.scale)

    def line(
        self, start: complex, end: complex, colour: Colour, width: float, dash: Dash | None = None
    ) -> None:
        reach = self._near if dash else self._far  # Each dash costs, whether it is in view or not.
        if not (holds(reach, start) and holds(reach, end)):
            if abs(start - self.size / 2) > abs(end - start) + abs(self.size):
                return  # It is too short to reach the window.
            whole = curves.trace(lambda part: start + part * (end - start), 0, 1, self.size)
            self.curve(whole, colour, width, dash)
        elif abs(end - start) > 1e-3:
            start, end, width = start * self.scale, end * self.scale, width * self.scale
            bounds = strokes.bounds_of(start, end, width + 2)
            self.canvas.put(
                bounds, strokes.paint_segment, start, end, colour, width, self._dashes(dash)
            )

    def arrow(self, start: complex, end: complex, colour: Colour, width: float = 3) -> None:
        length = abs(end - start)
        if length > 1:
            heading, head = (end - start) / length, min(5 * width, length)
            self.line(start, end - heading * head * 0.8, colour, width)
            barbs = (end - heading * head * (1 + side) for side in (0.45j, -0.45j))
            self.shape([end, *barbs], colour)

    def cross(self, centre: complex, radius: float, colour: Colour, width: float = 3) -> None:
        for arm in (1 + 1j, 1 - 1j):
            self.line(centre - arm * radius, centre + arm * radius, colour, width)

    def tick(self, centre: complex, radius: float, colour: Colour) -> None:
        elbow = centre + radius * (-0.25 + 0.6j)
        for tip in (-0.85, 0.9 - 0.65j):
            self.line(elbow, centre + radius * tip, colour, 3)

    # The canvas

    def pixels(self, box: FRect) -> pygame.Rect:
        return pygame.Rect(self._bounds(box))

    def _bounds(self, box: FRect) -> tuple[int, int, int, int]:
        scale = self.scale
        return (
            round(box.x * scale),
            round(box.y * scale),
            round(box.w * scale),
            round(box.h * scale),
        )

    def inside(self, box: FRect) -> AbstractContextManager[None]:
        return self.canvas.inside(self.pixels(box))

    def dim(self, strength: float) -> None:
        whole = (0, 0, *self.canvas.size)
        self.canvas.put(whole, shapes.paint_tint, whole, self.theme.space, strength)
        self.written.clear()

    def keep(
        self, name: Hashable, key: object, draw: Callable[[], T], *, is_brief: bool = False
    ) -> T:
        """Draws a part of the screen, or repeats it if `key` is as it was a frame ago.

        `key` must hold all that `draw` depends on, other than the pen and the language. What
        `is_brief` will be drawn anew within a few frames, and so may be drawn roughly.
        """
        first = len(self.written)
        result, written = self.canvas.keep(
            name, (key, self._manner), lambda: (draw(), self.written[first:]), is_brief
        )
        self.written[first:] = written
        return result

    def flatten(self, name: str, key: object, draw: Callable[[], object]) -> None:
        """Like `keep`, for a background with no text. It covers all that the pen is kept inside."""
        self.canvas.flatten(name, (key, self._manner), draw)

    @property
    def _manner(self) -> tuple[object, ...]:
        choices = self.larger_text, self.reduced_motion, self.is_plain, self.is_rough
        return self.theme, self.scale, choices, current_language()
