"""One chapter on the map of missions: an arc with its missions along it, and side roads off it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from pygame import FRect

from game.files.levels.campaign import CHAPTER_TITLES, Mission
from game.files.saves.saved import Progress
from game.mission.challenge import NO_PREVIEW
from game.physics.propagation import Floats, Vectors
from game.text.translation import _
from game.ui.draw.fitting import even_lines
from game.ui.draw.pen import Align, Pen, middle
from game.ui.flight.map.thumbnail import draw_thumbnail
from game.ui.widgets.marks import draw_closed_eye, draw_frame, draw_pip
from game.ui.widgets.panel import draw_star_rating

SIDE_ROAD_DASH = (5, 4)

_HEAD = 46
_BEND = 16  # How far the ends of the arc fall back from its middle.
_LARGEST_RADIUS = 36
_SIDE_ROAD_SIZE, _SIDE_ROAD_OFFSET = 0.8, 1.45  # In radii of an emblem on the main path.
_TITLE_SIZE, _SMALL_TITLE_SIZE, _MARK = 20, 16, 8.5


def emblem_radius(field: FRect, most_missions: int) -> float:
    """One size for every chapter, at which the longest fits."""
    return min(0.42 * (field.height - _HEAD) / most_missions, _LARGEST_RADIUS)


@dataclass(frozen=True)
class ChapterColumn:
    """All that one chapter's drawing depends on, so it is also the key for keeping that."""

    box: FRect
    radius: float
    missions: Sequence[Mission]
    progress: Progress
    chosen: Mission | None
    focused: Mission | None
    upcoming: Mission | None  # The one to play next.

    @property
    def rows(self) -> list[FRect]:
        box, count = self.box, len(self.missions)
        step = (box.height - _HEAD) / count
        return [
            FRect(box.left, box.top + _HEAD + n * step, box.width - 4, step) for n in range(count)
        ]

    def draw(self, pen: Pen, with_emblems: bool) -> None:
        theme, box, chapter = pen.theme, self.box, self.missions[0].chapter or 0
        at = complex(box.left + 8, box.top + 20)
        at += pen.text(str(chapter), at, 26, theme.quiet, strong=True).width + 12
        title, room = _(CHAPTER_TITLES[chapter]), box.right - at.real - 12
        pen.text(title, at, 26, theme.orbit, strong=True, room=room)
        for mission, place in zip(self.missions, self.rows, strict=True):
            if mission in (self.chosen, self.focused):
                band = place.inflate(0, min(2 * self.radius + 16 - place.height, 0))
                edge = theme.text if mission is self.chosen else theme.faint
                pen.box(band, theme.panel, edge, 16, 2 if mission is self.focused else 1)
        self._draw_path(pen)
        for mission, place in zip(self.missions, self.rows, strict=True):
            self._draw_mission(pen, mission, place, with_emblems)

    def _on_arc(self, heights: Floats) -> Vectors:
        part = (heights - self.box.top - _HEAD) / (self.box.height - _HEAD)
        x = self.box.left + 1.16 * self.radius + 4 + _BEND * np.sin(math.pi * part)
        points: Vectors = x + 1j * heights
        return points

    def _draw_path(self, pen: Pen) -> None:
        """The arc is lit from each mission that has been won, on to the next."""
        stops = [
            (place.centery, self.progress.best(mission.key) is not None)
            for mission, place in zip(self.missions, self.rows, strict=True)
            if not mission.is_side_road
        ]
        ends = [height for height, _won in stops[1:]] + [self.rows[-1].centery]
        for (start, won), end in zip(stops, ends, strict=True):
            colour, width = (pen.theme.orbit, 3) if won else (pen.theme.faint, 1.6)
            if end > start:
                pen.polyline(self._on_arc(np.linspace(start, end, 8)), colour, width)

    def _draw_mission(self, pen: Pen, mission: Mission, place: FRect, with_emblem: bool) -> None:
        theme, level, best = pen.theme, mission.level, self.progress.best(mission.key)
        at, radius = complex(self._on_arc(np.array([place.centery]))[0]), self.radius
        if mission.is_side_road:
            fork, at = at, at + _SIDE_ROAD_OFFSET * radius + 4
            radius *= _SIDE_ROAD_SIZE
            pen.line(fork, at, theme.quiet, 2, SIDE_ROAD_DASH)
            pen.disc(fork, 4, theme.quiet)
        edge = theme.gravity if level.puzzle else theme.orbit if best else theme.faint
        draw_frame(pen, at, radius, edge, 2, puzzle=level.puzzle)
        if with_emblem:
            draw_thumbnail(pen, level, at, radius * 0.74)

        left = at.real + 1.16 * radius + 8
        room = place.right - left - 6
        lines, size = _title_lines(pen, _(level.title), room, place.height)
        colour = theme.text if best or mission in (self.chosen, self.upcoming) else theme.quiet
        at = complex(left, at.imag - (size + 1) * len(lines) / 2 - 1)
        for line in lines:
            pen.text(line, at, size, colour, strong=True, room=room)
            at += 1j * (size + 1)
        # On a whole pixel, every row's stars are the same few pictures, which are made only once.
        pixel = complex(round(at.real * pen.scale), round((at.imag + 2) * pen.scale))
        self._draw_marks(pen, mission, pixel / pen.scale, room)

    def _draw_marks(self, pen: Pen, mission: Mission, left: complex, room: float) -> None:
        theme, best = pen.theme, self.progress.best(mission.key)
        if mission is self.upcoming and best is None:
            label = _("Play next")
            width = min(pen.width_of(label, 16, strong=True) + 20, room)
            tag = FRect(left.real, left.imag - 10, width, 21)
            pen.box(tag, theme.accent, radius=10)
            pen.text(label, middle(tag), 16, theme.on_accent, Align.CENTRE, strong=True, room=room)
            return
        draw_star_rating(pen, left, best.stars if best else 0, _MARK)
        at = left + 8.3 * _MARK
        for challenge in mission.level.challenges:
            draw_pip(pen, at, _MARK, self.progress.best(mission.key, challenge) is not None)
            at += 2.1 * _MARK
        if self.progress.best(mission.key, NO_PREVIEW):
            draw_closed_eye(pen, at + 5, _MARK, True)


def _title_lines(pen: Pen, title: str, room: float, height: float) -> tuple[Sequence[str], float]:
    """A title's lines and their size. In a low row it shrinks before it takes a second line."""
    size: float = _TITLE_SIZE if height > 3.2 * _TITLE_SIZE else _SMALL_TITLE_SIZE
    if pen.width_of(title, size, strong=True) <= room:
        return [title], _TITLE_SIZE
    size = pen.size_for_whole_words(title, size, room, strong=True)
    return even_lines(pen, title, size, room, 2, strong=True), size
