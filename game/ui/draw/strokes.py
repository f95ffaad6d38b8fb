"""Smooth lines as pixels.

pygame's wide smooth lines have bumps at their joints, and it has no dashed ones. So a short line is
drawn as thin ones side by side. A long or dashed one is shaded here: in each column or row that it
crosses, by each pixel's distance.
"""

import math
from functools import lru_cache
from itertools import pairwise

import numpy as np
import pygame
from numpy.typing import NDArray

from game.physics.lazy import cached_property
from game.physics.propagation import Vectors
from game.ui.draw import sprites
from game.ui.draw.canvas import Bounds
from game.ui.draw.curves import lengths_along
from game.ui.draw.theme import Colour

Dash = tuple[float, float]  # Drawn, then left out.
Size = tuple[int, int]
Whole = NDArray[np.int32]

_FEW_POINTS = 260  # Below this, thin lines side by side are quicker than shading.
_DASH_STEP = 8  # Pixels between the points of a dash that is not shaded.
_THIN = 3.0  # Pixels. In a wider line, what lies under it would show between the thin ones.
_CORNER = 0.8  # The cosine of a turn that needs its outer side filled.
_FAR = 1e6


class Polyline:
    """A line through points in pixels. It equals any other that would paint the same."""

    def __init__(
        self,
        points: Vectors,
        colour: Colour,
        width: float = 0.0,
        dash: Dash | None = None,
        breaks: tuple[int, ...] = (),
    ) -> None:
        """`breaks` are the indices of points that are not joined to the point before."""
        self.points, self.colour, self.width, self.dash = points, colour, width, dash
        self.breaks = breaks
        self._identity = (points.tobytes(), colour, width, dash, breaks)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Polyline) and self._identity == other._identity

    def __hash__(self) -> int:
        return hash(self._identity)

    @cached_property
    def bounds(self) -> Bounds:
        x, y, least, most = self.points.real, self.points.imag, np.minimum.reduce, np.maximum.reduce
        return bounds_of(complex(least(x), least(y)), complex(most(x), most(y)), self.width + 2)


def bounds_of(first: complex, second: complex, margin: float) -> Bounds:
    left, right = sorted((first.real, second.real))
    top, bottom = sorted((first.imag, second.imag))
    if not -_FAR < left <= right < _FAR or not -_FAR < top <= bottom < _FAR:
        return 0, 0, int(_FAR), int(_FAR)
    more = 2 * margin + 2
    return int(left - margin), int(top - margin), int(right - left + more), int(bottom - top + more)


def paint_line(surface: pygame.Surface, line: Polyline) -> None:
    plain = surface.get_bytesize() == 4 and surface.get_losses()[:3] == (0, 0, 0)
    strands = len(_strands(line.width))
    is_slight = strands == 1 or (line.width <= _THIN and strands * line.points.size < _FEW_POINTS)
    if not plain or (is_slight and not line.dash):
        _paint_strands(surface, line)
        return
    clip, stride = surface.get_clip(), surface.get_pitch() // 4
    if not clip:
        return
    x, y, cover = _shaded(line, surface.size)
    if not clip.contains(surface.get_rect().clip(line.bounds)):
        seen = (x >= clip.left) & (x < clip.right) & (y >= clip.top) & (y < clip.bottom)
        x, y, cover = x[seen], y[seen], cover[seen]
    if x.size:
        pixels, places = np.asarray(surface.get_buffer()).view(np.uint32), y * stride + x
        places = places.astype(np.intp)
        pixels[places] = _blend(pixels[places], surface.map_rgb(line.colour), cover)


def paint_rough_line(surface: pygame.Surface, line: Polyline) -> None:
    """With steps along its edges, in a small part of the time."""
    for strand in _side_by_side(line, 1):
        pygame.draw.lines(surface, line.colour, False, strand, round(line.width))


def paint_shine(surface: pygame.Surface, line: Polyline) -> None:
    """Adds light as far as the line's width from it, with a row of soft dots that overlap."""
    reach, clip = max(round(line.width), 2), surface.get_clip()
    dot, boxes = sprites.light_dot(reach, line.colour), _dots_along(line, reach)
    seen = [(dot, boxes[index][:2]) for index in clip.collidelistall(boxes)]
    surface.fblits(seen, pygame.BLEND_RGB_ADD)


@lru_cache(maxsize=24)
def _dots_along(line: Polyline, reach: int) -> list[Bounds]:
    travelled = lengths_along(line.points)
    length, side = float(travelled[-1]), 2 * reach
    count = max(round(length / (sprites.LIGHT_DOT_STEP * reach)), 1)
    dots = np.interp(np.arange(0.5, count) * (length / count), travelled, line.points)
    corners = (np.rint(dots.view(float)).astype(int) - reach).tolist()
    return [(x, y, side, side) for x, y in zip(corners[::2], corners[1::2], strict=True)]


def paint_segment(
    surface: pygame.Surface,
    start: complex,
    end: complex,
    colour: Colour,
    width: float,
    dash: Dash | None,
) -> None:
    length = abs(end - start)
    way, (drawn, gap) = (end - start) / length, dash or (length, 0)
    shifts = [1j * way * offset - (0.5 + 0.5j) for offset in _strands(width)]
    seen = surface.get_clip().inflate((2 * (drawn + width + 2),) * 2)
    for number in range(math.ceil(length / (drawn + gap))):
        first = start + way * (number * (drawn + gap))
        if seen.collidepoint(first.real, first.imag):
            last = start + way * min(number * (drawn + gap) + drawn, length)
            for shift in shifts:
                a, b = first + shift, last + shift
                pygame.draw.aaline(surface, colour, (a.real, a.imag), (b.real, b.imag))


def pairs(points: Vectors) -> list[tuple[float, float]]:
    return list(zip(points.real.tolist(), points.imag.tolist(), strict=True))


@lru_cache(maxsize=64)
def _strands(width: float) -> list[float]:
    spread = max(width - 1.2, 0)
    gaps = math.ceil(spread / (0.7 if width <= _THIN else 0.3))
    return [spread * (number / max(gaps, 1) - 0.5) for number in range(gaps + 1)]


def _paint_strands(surface: pygame.Surface, line: Polyline) -> None:
    for strand in _side_by_side(line, line.width):
        if len(strand) > 2:
            pygame.draw.aalines(surface, line.colour, False, strand)
        else:  # Given only two points, `aalines` ends differently from one call to the next.
            pygame.draw.aaline(surface, line.colour, strand[0], strand[1])


@lru_cache(maxsize=24)
def _side_by_side(line: Polyline, width: float) -> list[list[list[float]]]:
    points, offsets, strands = line.points - (0.5 + 0.5j), _strands(width), []
    for start, end in pairwise((0, *line.breaks, points.size)):
        pieces = _dashes(points[start:end], *line.dash) if line.dash else points[None, start:end]
        if len(offsets) > 1:
            pieces = pieces + np.array(offsets)[:, None, None] * _normals(pieces)
        strands += pieces.view(float).reshape(-1, pieces.shape[-1], 2).tolist()
    return strands


def _dashes(run: Vectors, drawn: float, gap: float) -> Vectors:
    """A row of points for each dash."""
    travelled, steps = lengths_along(run), math.ceil(drawn / _DASH_STEP)
    starts = np.arange(0, travelled[-1], drawn + gap)[:, None]
    dashes: Vectors = np.interp(starts + np.arange(steps + 1) * (drawn / steps), travelled, run)
    return dashes


def _normals(rows: Vectors) -> Vectors:
    padded = np.concatenate([rows[:, :1], rows, rows[:, -1:]], axis=1)
    along = padded[:, 2:] - padded[:, :-2]
    normals: Vectors = 1j * along / np.maximum(np.abs(along), 1e-12)
    return normals


def _blend(under: NDArray[np.uint32], ink: int, cover: NDArray[np.uint32]) -> NDArray[np.uint32]:
    """Blends ink over pixels, two channels at a time in one integer. `cover` is out of 256."""
    even, odd, rest = 0x00FF00FF, 0xFF00FF00, 256 - cover
    first = ((under & even) * rest + cover * (ink & even)) >> 8 & even
    second = ((under >> 8 & even) * rest + cover * (ink >> 8 & even)) & odd
    return (first | second).astype(np.uint32, copy=False)


@lru_cache(maxsize=48)
def _shaded(line: Polyline, size: Size) -> tuple[Whole, Whole, NDArray[np.uint32]]:
    """The pixels that it touches, and how much of each it covers."""
    start, half = line.points[:-1], line.width / 2
    chord = line.points[1:] - start
    length = np.maximum(np.abs(chord), 1e-9)
    way, travelled = chord / length + (chord == 0), length.cumsum() - length
    for index in line.breaks:  # The dashes begin anew.
        travelled[index:] -= travelled[index]
    steep = np.abs(way.imag) > np.abs(way.real)
    # From here on a steep piece has x and y swapped, so that every piece is shaded by columns.
    corner = (steep[1:] != steep[:-1]) | ((way[1:] * way[:-1].conjugate()).real < _CORNER)
    both = np.array((start, way))
    start, way = np.where(steep, 1j * both.conjugate(), both)
    before, after = np.zeros((2, length.size))
    before[1:] = after[:-1] = corner * half
    ends = start.real - before * way.real, start.real + (length + after) * way.real
    columns = np.where(steep, size[1], size[0])
    edges = np.minimum(np.maximum(np.ceil(np.array(ends) - 0.5), 0), columns).astype(np.int32)
    first, counts = np.minimum(edges[0], edges[1]), np.abs(edges[1] - edges[0])
    for index in line.breaks:
        counts[index - 1] = 0
    piece = np.arange(counts.size).repeat(counts)
    column = (np.arange(piece.size) + (first + counts - counts.cumsum())[piece]).astype(np.int32)
    along = (column + 0.5 - start.real[piece]) / way.real[piece]
    if line.dash:
        drawn, gap = line.dash
        # From the middle of the nearest dash.
        phase = (travelled[piece] + along + gap / 2) % (drawn + gap) - (drawn + gap) / 2
        near = np.abs(phase) < drawn / 2 + half + 1
        piece, column, along, phase = piece[near], column[near], along[near], phase[near]

    middle = np.minimum(np.maximum(start.imag[piece] + along * way.imag[piece], -_FAR), _FAR)
    reach = math.sqrt(2) * (half + 0.5)
    steps = np.arange(math.ceil(2 * reach), dtype=np.int32)[:, None]
    top = np.ceil(middle - reach - 0.5)
    aside = (top + 0.5 - middle).astype(np.float32) + steps.astype(np.float32)
    cover = half + 0.5 - np.abs(aside * way.real.astype(np.float32)[piece])
    if line.dash:
        ahead = phase.astype(np.float32) + aside * way.imag.astype(np.float32)[piece]
        np.minimum(cover, drawn / 2 + 0.5 - np.abs(ahead), out=cover)
    row, swapped = top.astype(np.int32) + steps, steep[piece]
    x, y = np.where(swapped, row, column), np.where(swapped, column, row)
    is_touched = cover > 0.02
    if not pygame.Rect((0, 0), size).contains(line.bounds):
        # Seen as unsigned, a place before the surface is far past it.
        is_touched &= (x.view(np.uint32) < size[0]) & (y.view(np.uint32) < size[1])
    touched = is_touched.ravel().nonzero()[0]
    cover = np.minimum(cover.take(touched), 1) * 256
    return x.take(touched), y.take(touched), cover.astype(np.int32).view(np.uint32)
