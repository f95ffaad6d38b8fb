"""The two pictures of a survey: the curve of the miss, and the launch-window map."""

import math
from functools import lru_cache
from itertools import groupby

import numpy as np
import pygame
from pygame import FRect

from game.mission.goals.readings import Bound, Measure, Reading
from game.mission.level import Level
from game.physics.propagation import Floats
from game.play.readouts import reading_texts
from game.play.survey.curve import Curve, height
from game.play.survey.landscape import Landscape
from game.play.survey.trial import TrialFate
from game.text.translation import N_
from game.ui.draw.pen import Pen
from game.ui.draw.theme import Colour, Theme, mix

FATE_NAMES = {
    TrialFate.REFUSED: N_("cannot burn"),
    TrialFate.WRECKED: N_("wrecked"),
    TrialFate.LATE: N_("too late"),
}

_BAND = math.asinh(1)
_LEAST_TOP = math.asinh(4)
_LEAST_BAND_PART = 0.16
_SHADES = 11
_HATCH = 9  # Design units between the lines that mark a fate.


def draw_curve(pen: Pen, plot: FRect, curve: Curve, reading: int) -> None:
    """Where the reading is met the floor is green, and where its whole goal is, the full height."""
    theme, xs = pen.theme, plot.left + curve.parts * plot.width
    inner = plot.inflate(0, -6)
    top = _top(curve, reading)
    edge = float(_ys(inner, np.array(_BAND), top))
    edges = [xs[0], *((xs[1:] + xs[:-1]) / 2), xs[-1]]
    numbers = [each.goal_number for each in curve.trial.graded]
    within = np.abs(curve.errors) <= 1
    met = 1 * within[:, reading] + within[:, np.equal(numbers, numbers[reading])].all(axis=1)
    pen.line(complex(plot.left, edge), complex(plot.right, edge), theme.faint, 1.2, (4, 5))
    kinds = zip(curve.fates, np.ravel(met).tolist(), strict=True)
    for (fate, how_met), run in groupby(enumerate(kinds), key=lambda each: each[1]):
        indices = [index for index, _kind in run]
        left, right = float(edges[indices[0]]), float(edges[indices[-1] + 1])
        if fate is not TrialFate.FLIES:
            draw_fate(pen, FRect(left, plot.top, right - left, plot.height), fate)
        elif how_met:
            high = plot.top if how_met == 2 else edge
            window = FRect(left, high, right - left, plot.bottom - high).inflate(3, 0)
            pen.fill(window.clip(plot), theme.wash(theme.goal, 0.4))
    points = xs + 1j * _ys(inner, height(curve.errors[:, reading]), top)
    for run_of_points in np.split(points, np.flatnonzero(np.isnan(points))):
        pen.polyline(run_of_points[~np.isnan(run_of_points)], theme.plan, 2.6)


def draw_fate(pen: Pen, box: FRect, fate: TrialFate) -> None:
    """Hatching leans one way where the burn is wrecked, and the other for any other fate."""
    colour, lean = (
        _fate_colour(pen.theme, fate),
        box.height * (1 if fate is TrialFate.WRECKED else -1),
    )
    with pen.inside(box):
        pen.fill(box, pen.theme.wash(colour, 0.14))
        starts = np.arange(box.left - box.height, box.right + box.height, _HATCH) + 1j * box.bottom
        points = np.column_stack([starts, starts + lean - 1j * box.height]).ravel()
        breaks = tuple(range(2, points.size, 2))
        pen.polyline(points, pen.theme.wash(colour, 0.45), 1.2, breaks=breaks)


def ticks(plot: FRect, curve: Curve, reading: int) -> list[tuple[float, float]]:
    """Two heights on screen with the miss at each, which show that the scale goes by ratios."""
    if np.isnan(curve.errors[:, reading]).all():
        return []
    top = _top(curve, reading)
    heights = np.array([top, _BAND + 0.42 * (top - _BAND)])
    ys = _ys(plot.inflate(0, -6), heights, top).clip(plot.top + 6)
    return list(zip(ys.tolist(), np.sinh(heights).tolist(), strict=True))


def curve_y(plot: FRect, curve: Curve, reading: int, error: float) -> float:
    return float(_ys(plot.inflate(0, -6), height(np.array(error)), _top(curve, reading)))


def miss_text(level: Level, reading: Reading, tolerances: float, digits: int = 2) -> str:
    """A miss as an amount, or nothing for a reading that is only right or wrong."""
    if reading.measure is Measure.DIRECTION:
        return ""
    is_height = reading.body is not None and reading.bound is Bound.AT_MOST  # Its band is the body.
    amount = (tolerances - (is_height or reading.bound is Bound.AT_LEAST)) * reading.tolerance
    amount = float(f"{amount:.{digits}g}")
    measure = Measure.DISTANCE if reading.measure is Measure.HEIGHT else reading.measure
    amount = min(amount, 0.9999 * math.pi) if measure is Measure.ANGLE else amount
    miss = Reading(reading.label, measure, amount, 0, amount, Bound.AT_MOST)
    return reading_texts(level, level.primary, miss).value


def shade(theme: Theme, nearness: float) -> Colour:
    """The map's colour for a miss, from 0 for the widest to 1 for the narrowest."""
    return mix(theme.space, theme.orbit, 0.06 + 0.72 * nearness**1.4)


def draw_landscape(pen: Pen, plot: FRect, landscape: Landscape, reading: int) -> None:
    place = pen.pixels(plot)
    hatch = round(_HATCH * pen.scale * 1.3)
    picture = _picture(landscape, landscape.passes, reading, place.size, hatch, pen.theme)
    pen.canvas.blit(picture, *place.topleft)


def _top(curve: Curve, reading: int) -> float:
    heights = height(curve.errors[:, reading])
    return float(heights[np.isfinite(heights)].max(initial=_LEAST_TOP))


def _ys(plot: FRect, heights: Floats, top: float) -> Floats:
    """The band is given room enough to be seen, however wide the widest miss."""
    band = max(_BAND / top, _LEAST_BAND_PART)
    ys: Floats = plot.bottom - plot.height * np.interp(heights, (0, _BAND, top), (0, band, 1))
    return ys


def _fate_colour(theme: Theme, fate: TrialFate) -> Colour:
    return {TrialFate.WRECKED: theme.danger, TrialFate.LATE: theme.plan}.get(fate, theme.quiet)


@lru_cache(maxsize=2)
def _picture(
    landscape: Landscape,
    _passes: int,
    reading: int,
    size: tuple[int, int],
    hatch: int,
    theme: Theme,
) -> pygame.Surface:
    trial, errors = landscape.trial, landscape.errors[::-1, :, reading].T
    graded, steps = trial.graded[reading].reading, trial.has_motors

    def spread(grid: Floats) -> Floats:
        return _spread(grid, size, steps)

    known = np.isfinite(errors)
    weight, errors = spread(known.astype(float)), np.where(known, errors, 0)
    if graded.measure is Measure.ANGLE:  # Half a turn either way is one place, far from the band.
        turns = errors * graded.tolerance
        angles = np.arctan2(spread(np.sin(turns) * known), spread(np.cos(turns) * known))
        heights = height(angles / graded.tolerance)
    else:
        heights = np.abs(spread(np.arcsinh(errors))) / np.maximum(weight, 1e-6)
    outside = heights[::4, ::4][(weight[::4, ::4] >= 0.5) & (heights[::4, ::4] > _BAND)]
    # Each shade covers a set share of the map, so that there is a slope to follow everywhere.
    shares = np.linspace(0, 1, _SHADES + 1)[1:-1] ** 2.6
    contours = np.quantile(outside, shares) * (1 + 1e-5) if outside.size else shares + _BAND
    levels = np.searchsorted([_BAND, *contours], heights).astype(np.uint8)
    levels[weight < 0.5] = _SHADES + 1
    colours = [theme.goal, *(shade(theme, 1 - n / (_SHADES - 1)) for n in range(_SHADES))]
    colours.append(theme.space)
    palette, across, down = list(colours), np.arange(size[0])[:, None], np.arange(size[1])
    for fate in FATE_NAMES:
        ink, lean = _fate_colour(theme, fate), 1 if fate is TrialFate.WRECKED else -1
        where = spread(1.0 * np.equal(landscape.fates[::-1].T, fate)) > 0.5
        levels[where] += len(palette)
        # Green must not show through where the burn cannot succeed.
        palette += [mix(theme.wash(ink, 0.14), each, 0.22) for each in (colours[1], *colours[1:])]
        levels[where & ((across + lean * down) % hatch == 0)] = len(palette)
        palette.append(theme.wash(ink, 0.45))
    return pygame.surfarray.make_surface(np.array(palette, np.uint8)[levels])


def _spread(grid: Floats, size: tuple[int, int], steps: bool) -> Floats:
    """A grid's values at every pixel. With `steps`, each row is a band of its own."""
    for axis, pixels in enumerate(size):
        count = grid.shape[axis]
        if steps and axis:
            grid = grid.take(np.arange(pixels) * count // pixels, axis)
            continue
        along = np.linspace(0, count - 1, pixels)
        before = np.minimum(along.astype(int), count - 2)
        part = np.expand_dims((along - before).astype(np.float32), 1 - axis)
        low, high = (grid.astype(np.float32).take(before + n, axis) for n in (0, 1))
        grid = low + (high - low) * part
    return grid
