"""Labels on the map. Each takes the first free place by its point, and none covers another."""

import cmath
import math
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from pygame import FRect

from game.ui.draw.curves import Trace, lengths_along
from game.ui.draw.pen import Align, Pen, around, holds
from game.ui.draw.theme import Colour

_TURNS = tuple(cmath.rect(1, angle) for angle in (0, 0.6, -0.6, 1.2, -1.2, 1.9, -1.9, 3.14))
_SIZE, _LINE = 21, 25
# Labels from this rank on move with the craft. They ignore the discs that others avoid, or they
# would hop about.
_MOVING_RANK = 5
_LINE_STEP, _MOST_LINE_STEPS = 28, 16
_MOST_PATH_STEPS = 80
_HARM_TO_A_DISC = 8  # It is as bad as to hide so many steps of a path.
# How much farther off a label may go to find room. From `_TIED_FROM` a line ties it to its point.
_FARTHER, _TIED_FROM = (0, 14, 34, 64), 30
_MOST_MOVED = 80  # A point that has jumped farther since it was labelled is another label's.


class LabelLine(NamedTuple):
    text: str
    colour: Colour
    strong: bool = False


class _Request(NamedTuple):
    rank: int
    rows: Sequence[LabelLine]
    anchors: Sequence[tuple[complex, complex]]
    gap: float


class _Place(NamedTuple):
    box: FRect
    tie: tuple[complex, complex] | None  # A line from its point, if it is far from that.
    anchor: int  # Which of the request's points it is by.


class Arrangement(NamedTuple):
    """The labels that one frame asked for, in order of rank, and the place that each found."""

    requests: list[_Request]
    places: list[_Place | None]


class Labels:
    """Collects one frame's labels and obstacles. `draw` then places the labels in order of rank."""

    def __init__(self, pen: Pen, covered: Sequence[FRect] = ()) -> None:
        self._pen = pen
        self._covered = list(covered)
        self._taken = list(covered)
        self._written: list[FRect] = []
        self._spared: list[tuple[complex, float]] = []
        self._spared_boxes: list[FRect] = []
        self._paths: list[Trace] = []
        self._requests: list[_Request] = []
        self._last_rank = math.inf

    def is_covered(self, at: complex) -> bool:
        """Whether a panel lies over this point."""
        return FRect(at.real, at.imag, 0.01, 0.01).collidelist(self._covered) >= 0

    def keep_clear(self, centre: complex, radius: float) -> None:
        if abs(centre) < 1e5:
            self._taken.append(around(centre, 2 * radius))

    def keep_off_line(self, start: complex, end: complex) -> None:
        """Keeps labels off a short line, such as an arrow."""
        steps = min(int(abs(end - start) / _LINE_STEP) + 1, _MOST_LINE_STEPS)
        for step in range(steps):
            self.keep_clear(end + (start - end) * step / steps, 6)

    def leave_out_moving(self) -> None:
        """Leaves out the labels that move with the craft, on a map that is full enough without
        them.
        """
        self._last_rank = _MOVING_RANK - 1

    def avoid_if_possible(self, centre: complex, radius: float) -> None:
        """Marks a disc that a label covers only if it has nowhere else to go."""
        self._spared.append((centre, radius))
        self._spared_boxes.append(around(centre, 2 * radius))

    def spare_paths(self, traces: Iterable[Trace]) -> None:
        """Does the same for curves, with a row of small boxes along each."""
        self._paths += traces

    def add(
        self, at: complex, away: complex, *rows: LabelLine, gap: float = 14, rank: int = 1
    ) -> None:
        """Asks for a label by a point, on the side `away` if that is free.

        The lowest rank goes first.
        """
        self.add_anywhere([(at, away)], *rows, gap=gap, rank=rank)

    def add_anywhere(
        self,
        anchors: Sequence[tuple[complex, complex]],
        *rows: LabelLine,
        gap: float = 14,
        rank: int = 1,
    ) -> None:
        self._requests.append(_Request(rank, rows, anchors, gap))

    def add_heading(self, at: complex, away: complex, row: LabelLine, gap: float) -> None:
        """Adds a label of the first rank.

        Any label already at this point joins it as further lines.
        """
        rows = [row]
        for other in self._requests:
            if len(other.anchors) == 1 and abs(other.anchors[0][0] - at) < 1 and other.rank <= 1:
                self._requests.remove(other)
                rows += other.rows
                break
        self.add(at, away, *rows, gap=gap, rank=0)

    def arrange(self) -> Arrangement:
        requests, places = self._in_order(), []
        for request in requests:
            places.append(place := self._place(request))
            if place:
                self._taken.append(place.box)
                self._written.append(place.box)
                if place.tie:
                    self.keep_off_line(*place.tie)
                if len(request.anchors) == 1:  # Later labels must not hide what this one names.
                    self.keep_clear(request.anchors[0][0], 5)
        return Arrangement(requests, places)

    def draw(self, arrangement: Arrangement | None = None) -> None:
        """Given an earlier frame's arrangement, it draws those words, moved with their points."""
        pen, (earlier, places) = self._pen, arrangement or self.arrange()
        requests = self._in_order()
        if list(map(_kind, requests)) != list(map(_kind, earlier)):
            requests = earlier  # There is no telling which is which, so they stay where they were.
        for then, now, place in zip(earlier, requests, places, strict=True):
            if place is None:
                continue
            box, moved = place.box, now.anchors[place.anchor][0] - then.anchors[place.anchor][0]
            moved *= abs(moved) < _MOST_MOVED
            if place.tie:
                start, end = (each + moved for each in place.tie)
                pen.line(start, end, pen.theme.muted(then.rows[-1].colour, 0.6), 1.2)
            for number, (text, colour, strong) in enumerate(then.rows):
                at = complex(box.centerx, box.top + 2 + _LINE * (number + 0.5)) + moved
                pen.casing(text, at, _SIZE, strong, 320)
                pen.text(text, at, _SIZE, colour, Align.CENTRE, strong=strong, room=320)

    def _in_order(self) -> list[_Request]:
        wanted = (each for each in self._requests if each.rank <= self._last_rank)
        return sorted(wanted, key=lambda each: each.rank)

    def _place(self, request: _Request) -> _Place | None:
        pen, rows = self._pen, request.rows
        width = min(max(pen.width_of(r.text, _SIZE, strong=r.strong) for r in rows), 320) + 12
        height = _LINE * len(rows) + 4
        anchors = {
            number: (at, away / abs(away) if away else -1j)
            for number, (at, away) in enumerate(request.anchors)
            if holds(pen.area, at) and not self.is_covered(at)
        }

        def free(more: int, turn: complex, anchor: int) -> _Place | None:
            at, away = anchors[anchor]
            way, gap = away * turn, request.gap + more
            box = box_beside(at, way, gap, width, height)
            if not pen.area.contains(box) or box.collidelist(self._taken) >= 0:
                return None
            if more < _TIED_FROM:
                return _Place(box, None, anchor)
            start, end = at + way * min(max(request.gap - 4, 0), 18), at + way * (gap + 2)
            line = start.real, start.imag, end.real, end.imag
            strikes = any(each.clipline(line) for each in self._written)
            return None if strikes else _Place(box, (start, end), anchor)

        is_moving, second_best, least = request.rank >= _MOVING_RANK, None, math.inf
        for more in _FARTHER[: 3 if is_moving else None]:
            for turn in _TURNS if len(request.anchors) == 1 else _TURNS[:1]:
                for anchor in anchors:
                    if not (place := free(more, turn, anchor)):
                        continue
                    if (harm := 0 if is_moving else self._harm(place.box)) < least:
                        second_best, least = place, harm
                    if not harm:
                        return place
            if least < _HARM_TO_A_DISC and more >= _TIED_FROM:  # Better on a path than far away.
                break
        return second_best

    def _harm(self, box: FRect) -> int:
        """How much of what should be spared a label would hide."""
        near = box.collidelistall(self._spared_boxes)
        discs = sum(_overlaps(box, *self._spared[index]) for index in near)
        steps = sum(len(box.collidelistall(_boxes_along(trace))) for trace in self._paths)
        return steps + _HARM_TO_A_DISC * discs


def _kind(request: _Request) -> tuple[int, int, int]:
    return request.rank, len(request.rows), len(request.anchors)


@lru_cache(maxsize=32)
def _boxes_along(trace: Trace) -> list[FRect]:
    boxes = []
    for run in trace.runs:
        lengths = lengths_along(run)
        along = np.arange(0, lengths[-1], _LINE_STEP)[:_MOST_PATH_STEPS]
        boxes += [around(at, 8) for at in np.interp(along, lengths, run).tolist()]
    return boxes


def box_beside(at: complex, way: complex, gap: float, width: float, height: float) -> FRect:
    """A box whose nearest side or corner is `gap` from a point, along the unit vector `way`."""
    lean = complex(_clamped(2 * way.real) * width, _clamped(2 * way.imag) * height)
    return around(at + way * gap + lean / 2, width, height)


def _overlaps(box: FRect, centre: complex, radius: float) -> bool:
    across = max(box.left - centre.real, centre.real - box.right, 0)
    down = max(box.top - centre.imag, centre.imag - box.bottom, 0)
    return abs(complex(across, down)) < radius


def _clamped(value: float) -> float:
    return -1 if value < -1 else 1 if value > 1 else value
