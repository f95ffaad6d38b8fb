"""How near a craft can come to other bodies, over spans of time cut into pieces.

Over a piece, the path of one body relative to another strays from its chord by at most
(relative acceleration) × duration² / 8.
"""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from game.physics.batch import BatchStates, Indices, batch_states
from game.physics.kepler import Real
from game.physics.propagation import Floats, Vectors
from game.physics.trajectory import Trajectory

_BATCH = 4096  # The most pieces examined at once.
_PIECES_AN_ORBIT = 12
_FIRST_PIECES = 96  # numpy's overhead makes a smaller first batch no quicker.
# Below this ratio of apoapsis to periapsis, the apsides bound the radius well enough.
_NEARLY_ROUND = 1.2


def resolution(time: Real) -> Real:
    """The shortest time that is worth telling apart."""
    return 1e-7 + 1e-13 * abs(time)


class TimeSpans(NamedTuple):
    """One span of time for each listed body. If all share a span, it is stored only once."""

    body: Indices
    start: Floats
    end: Floats
    pieces: int  # How many pieces each span is to be cut into.

    def where(self, keep: NDArray[np.bool_] | slice) -> "TimeSpans":
        return TimeSpans(self.body[keep], self.start[keep], self.end[keep], self.pieces)


class SeparationGrid(NamedTuple):
    """Spans cut into pieces, one span a row: values at the cuts, and bounds between them."""

    body: Indices
    time: Floats
    distance: Floats
    speed: Floats
    least_distance: Floats
    most_acceleration: Floats

    @property
    def least_speed(self) -> Floats:
        step = self.time[:, 1:] - self.time[:, :-1]
        return (self.speed[:, :-1] + self.speed[:, 1:] - self.most_acceleration * step) / 2

    def in_order(self, keep: NDArray[np.bool_]) -> tuple[Indices, Indices]:
        """The rows and columns of some pieces, the earliest first."""
        rows, columns = keep.nonzero()
        order = self.time[rows, columns].argsort(kind="stable")
        return rows[order], columns[order]

    def split(self, rows: Indices, columns: Indices) -> list[TimeSpans]:
        """Turns the chosen pieces into new spans, less any too short to resolve.

        They come in batches with the earliest last, ready to be popped from a stack.
        """
        if not rows.size:
            return []
        start, end = self.time[rows, columns], self.time[rows, columns + 1]
        spans = TimeSpans(self.body[rows], start, end, max(4, 192 // rows.size))
        spans, size = spans.where(end - start > resolution(end)), _BATCH // 4
        return [spans.where(slice(i, i + size)) for i in range(0, spans.body.size, size)][::-1]


class _RadialRange(NamedTuple):
    """The range of radii that a body keeps to. For several bodies, each field is a column."""

    periapsis: Real
    apoapsis: Real
    period: Real

    @classmethod
    def of(cls, trajectory: Trajectory) -> "_RadialRange":
        return cls(
            trajectory.periapsis, trajectory.apoapsis or math.inf, trajectory.period or math.inf
        )

    def extreme(self, way: int, position: Vectors, velocity: Vectors, step: Floats) -> Real:
        """A bound on the radius over each piece: the least (`way` −1) or the greatest (1)."""
        apsis = self.periapsis if way < 0 else self.apoapsis
        if not np.count_nonzero(self.apoapsis > _NEARLY_ROUND * self.periapsis):
            return apsis
        radius, nearing = np.abs(position), way * (position.conjugate() * velocity).real > 0
        passes = (nearing[:, :-1] > nearing[:, 1:]) | (step > self.period / 2)
        ends = (np.minimum if way < 0 else np.maximum)(radius[:, :-1], radius[:, 1:])
        return np.where(passes, apsis, ends)


class BodyPairs:
    """A craft and the bodies that it may meet, propagated together to bound their separation."""

    def __init__(self, craft: Trajectory, others: Sequence[Trajectory]) -> None:
        self._craft, self._ring = craft, _RadialRange.of(craft)
        self._only = others[0] if len(others) == 1 else None
        self._states, self._rings = _together(tuple(others))
        # All move under one law, but the craft's own mass makes its pull the stronger.
        gms = [each.gm for each in (craft, *others)]
        self._force = (craft, *others)[gms.index(max(gms))].force
        self._spread = 1 - min(gms) / max(gms)

    def cover(self, start: float, end: float) -> Iterator[list[TimeSpans]]:
        """Cuts the whole time into stretches, in order.

        Each comes as batches that hold every body.
        """
        periods = _RadialRange(*self._rings).period
        count, laps = periods.size, (end - start) / min(periods.min(), self._ring.period)
        wanted = max(_PIECES_AN_ORBIT * laps, _FIRST_PIECES / count, 8)
        stretches = math.ceil(wanted / max(_BATCH // count, 4 * _PIECES_AN_ORBIT))
        pieces = math.ceil(wanted / stretches)
        bodies, size = np.arange(count), _BATCH // pieces
        for stretch in range(stretches):
            low = start + (end - start) * stretch / stretches
            high = start + (end - start) * (stretch + 1) / stretches
            times = np.array([low]), np.array([high if stretch + 1 < stretches else end])
            yield [TimeSpans(bodies[i : i + size], *times, pieces) for i in range(0, count, size)]

    def examine(self, spans: TimeSpans) -> SeparationGrid:
        if self._only and spans.body.size == 1:
            return _one_span(self._craft, self._only, spans.start[0], spans.end[0], spans.pieces)
        return self._examine(spans)

    def _examine(self, spans: TimeSpans) -> SeparationGrid:
        step = ((spans.end - spans.start) / spans.pieces)[:, None]
        time = spans.start[:, None] + step * np.arange(spans.pieces + 1.0)
        time[:, -1] = spans.end
        ours, theirs = self._craft.states_at(time), self._states(spans.body, time)
        gap = ours[0] - theirs[0]
        distance, speed = np.abs(gap), np.abs(ours[1] - theirs[1])

        rings = _RadialRange(*self._rings.take(spans.body, axis=1)[:, :, None])
        lowest = np.minimum(self._ring.extreme(-1, *ours, step), rings.extreme(-1, *theirs, step))
        extremes = [np.maximum(lowest, 1e-9)]
        if self._force.exponent > 0:  # The pull is strongest far out.
            highest = self._ring.extreme(1, *ours, step), rings.extreme(1, *theirs, step)
            extremes.append(np.maximum(*highest))
        stray = step * step / 8
        acceleration = self._most_acceleration(extremes, distance, stray)
        least_distance = _distance_to_chords(gap) - acceleration * stray
        if len(time) < len(gap):
            time = time.repeat(len(gap), axis=0)
        return SeparationGrid(spans.body, time, distance, speed, least_distance, acceleration)

    def _most_acceleration(self, extremes: list[Floats], distance: Floats, stray: Floats) -> Floats:
        """A bound on the relative acceleration: both pulls, or the tide if that is less.

        `extremes` are the least radius and, where the pull grows outwards, the greatest.
        """
        exponent = self._force.exponent
        pull = self._force.pull(extremes[-1])
        both = pull + pull
        farthest = np.maximum(distance[:, :-1], distance[:, 1:]) + both * stray
        # Two pulls f(r) differ by at most the distance between the points times the largest of
        # |f′| = |n| f / r and f / r between their radii.
        steepest = extremes[-1] if exponent > 1 else extremes[0]
        there = pull if steepest is extremes[-1] else self._force.pull(steepest)
        gradient = max(abs(exponent), 1.0) * there / steepest
        bound: Floats = np.minimum(both, gradient * farthest + self._spread * pull)
        return bound


@lru_cache(maxsize=4)  # A preview sets one path after another against the same bodies.
def _together(bodies: tuple[Trajectory, ...]) -> tuple[BatchStates, Floats]:
    return batch_states(bodies), np.array(list(zip(*map(_RadialRange.of, bodies), strict=True)))


@lru_cache(maxsize=4)
def _one_span(
    craft: Trajectory, other: Trajectory, start: float, end: float, pieces: int
) -> SeparationGrid:
    """The searches for a contact and for the closest approach begin with the same grid."""
    spans = TimeSpans(np.zeros(1, np.intp), np.array([start]), np.array([end]), pieces)
    return BodyPairs(craft, [other])._examine(spans)


def _distance_to_chords(points: Vectors) -> Floats:
    """The distance from the origin to each segment between neighbouring points of a row."""
    start = points[:, :-1]
    back = start - points[:, 1:]
    along = np.minimum(np.maximum((start / (back + 1e-100)).real, 0.0), 1.0)
    distances: Floats = np.abs(start - along * back)
    return distances
