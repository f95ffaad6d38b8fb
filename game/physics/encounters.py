"""When bodies on their own orbits meet: first contact, and the closest approach.

A span of time is dropped only when a bound from `separation` proves that it holds no meeting.
Otherwise it is split and examined again, so a meeting is found however brief it is.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from game.physics.separation import BodyPairs, SeparationGrid, TimeSpans, resolution
from game.physics.trajectory import State, Trajectory

_DISTANCE_SLACK = 1e-7  # A graze shallower than this part of the reach is a miss.
_SPEED_SLACK = 1e-5
# With more undecided pieces than this, splitting them all is quicker than stepping through each.
_MOST_WALKS = 4
_MOST_STRIDES = 10


class Contact(NamedTuple):
    time: float
    which: int  # The index of the body met.


@dataclass(frozen=True)
class Approach:
    """The states of the craft and of another body at one time, usually that of a close pass."""

    time: float
    craft: State
    other: State

    @classmethod
    def at(cls, time: float, craft: Trajectory, other: Trajectory) -> "Approach":
        return cls(time, craft.state_at(time), other.state_at(time))

    @property
    def distance(self) -> float:
        return abs(self.craft.position - self.other.position)

    @property
    def relative_speed(self) -> float:
        return abs(self.craft.velocity - self.other.velocity)

    @property
    def is_parting(self) -> bool:
        gap = self.craft.position - self.other.position
        return (gap.conjugate() * (self.craft.velocity - self.other.velocity)).real > 0

    @property
    def speed_left(self) -> float:
        """The relative speed across the craft's path, which no tangential burn can cancel."""
        speed = abs(self.craft.velocity)
        heading = self.craft.velocity / speed if speed else 1
        return abs(((self.other.velocity - self.craft.velocity) / heading).imag)

    @property
    def phase_angle(self) -> float:
        """How far ahead of the craft the other body is, round the primary, in (−π, π]."""
        turn = self.other.position * self.craft.position.conjugate()
        sense = (self.craft.position.conjugate() * self.craft.velocity).imag
        return math.atan2(turn.imag if sense >= 0 else -turn.imag, turn.real)


def first_contact(
    craft: Trajectory,
    others: Sequence[Trajectory],
    reaches: Sequence[float],
    start: float,
    end: float,
    max_speed: float = math.inf,
    slack: float = _DISTANCE_SLACK,
) -> Contact | None:
    """The first time at which another body is within its reach, at no more than `max_speed`.

    A graze that is shallower than `slack` times the reach may be taken for a miss.
    """
    low, high = craft.periapsis, craft.apoapsis or math.inf
    near = [
        i
        for i, (other, reach) in enumerate(zip(others, reaches, strict=True))
        if other.periapsis - reach <= high and low <= (other.apoapsis or math.inf) + reach
    ]
    if max_speed < math.inf:
        near = [i for i in near if _could_match(craft, others[i], reaches[i], max_speed)]
    if not near or end < start:
        return None
    bodies = [others[i] for i in near], [reaches[i] for i in near]
    search = _ContactSearch(craft, *bodies, max_speed, slack)
    found = search.between(start, end)
    return None if found is None else Contact(found.time, near[found.which])


def closest_approach(craft: Trajectory, other: Trajectory, start: float, end: float) -> Approach:
    """The nearest that two bodies come between two times."""
    pairs = BodyPairs(craft, [other])
    time, least, width = start, math.inf, 0.0
    for pending in pairs.cover(start, end):
        while pending:
            grid = pairs.examine(pending.pop())
            row, column = divmod(int(grid.distance.argmin()), grid.time.shape[1])
            # Of two passes that differ only by rounding, the first is the one to show.
            if grid.distance[row, column] < least * (1 - 1e-9):
                time, least = float(grid.time[row, column]), float(grid.distance[row, column])
                width = float(grid.time[row, 1] - grid.time[row, 0])
            nearer = grid.least_distance < least * (1 - 1e-3) - 1e-3
            pending.extend(grid.split(*grid.in_order(nearer)))
    return _polish(craft, other, time, max(start, time - width), min(end, time + width))


class _ContactSearch:
    """Finds the first contact. `Contact.which` is an index into the bodies given here."""

    def __init__(
        self,
        craft: Trajectory,
        others: list[Trajectory],
        reaches: list[float],
        max_speed: float,
        slack: float,
    ) -> None:
        self._craft, self._others, self._max_speed = craft, others, max_speed
        self._pairs, self._reaches = BodyPairs(craft, others), np.array(reaches)
        self._best, self._slack = Contact(math.inf, -1), slack

    def between(self, start: float, end: float) -> Contact | None:
        for batches in self._pairs.cover(start, end):
            pending = [doubt for batch in batches for doubt in self._sift(batch)]
            while pending:
                spans = pending.pop()
                spans = spans.where(spans.start < self._best.time)
                if spans.body.size:
                    pending += self._sift(spans)
            if self._best.time < math.inf:
                return self._best
        return None

    def _sift(self, spans: TimeSpans) -> list[TimeSpans]:
        """Records any contact in these spans, and returns the parts that are still undecided."""
        grid, reach = self._pairs.examine(spans), self._reaches[spans.body][:, None]
        inside = grid.distance <= reach
        possible = grid.least_distance < reach * (1 - self._slack)
        if self._max_speed < math.inf and (possible.any() or inside.any()):
            inside &= grid.speed <= self._max_speed
            possible &= grid.least_speed < self._max_speed * (1 - _SPEED_SLACK)
        if np.count_nonzero(inside):
            rows, columns = grid.in_order(inside)
            self._note(float(grid.time[rows[0], columns[0]]), int(grid.body[rows[0]]))
            possible |= inside[:, 1:]
        rows, columns = grid.in_order(possible & (grid.time[:, :-1] < self._best.time))
        done = 0
        if rows.size <= _MOST_WALKS:
            while done < rows.size and self._walk(grid, rows[done], columns[done]):
                done += 1
        return grid.split(rows[done:], columns[done:])

    def _walk(self, grid: SeparationGrid, row: int, column: int) -> bool:
        """Steps through one piece of time in strides too short to jump over a contact.

        Near a contact the strides shrink as fast as Newton's steps do. Returns False if it runs out
        of strides, and the piece must then be split.
        """
        body = int(grid.body[row])
        other, reach = self._others[body], float(self._reaches[body])
        time, end = grid.time[row, column : column + 2].tolist()
        pull = max(float(grid.most_acceleration[row, column]), 1e-100)
        for _ in range(_MOST_STRIDES):
            if time > min(end, self._best.time):
                return True
            ours, theirs = self._craft.state_at(time), other.state_at(time)
            gap, slip = ours.position - theirs.position, ours.velocity - theirs.velocity
            clearance, excess = abs(gap) - reach, abs(slip) - self._max_speed
            if clearance <= 0 and excess <= 0:
                self._note(time, body)
                return True
            stride = excess / pull
            if clearance > 0:
                closing = -(gap.conjugate() * slip).real / abs(gap)
                most = math.sqrt(closing * closing + 2 * pull * clearance)
                fall = 2 * clearance / (most + closing) if closing > 0 else (most - closing) / pull
                stride = max(stride, fall)
            time += stride + resolution(time) / 2
        return False

    def _note(self, time: float, body: int) -> None:
        self._best = min(self._best, Contact(time, body))


def _could_match(craft: Trajectory, other: Trajectory, reach: float, max_speed: float) -> bool:
    """A quick test that rules out a slow meeting.

    Bodies that are close in both position and velocity must be close in angular momentum too.
    """
    if not craft.periapsis:
        return True
    momentum = craft.specific_angular_momentum
    fastest = abs(momentum) / craft.periapsis
    farthest = min(other.apoapsis or math.inf, (craft.apoapsis or math.inf) + reach)
    most = reach * fastest + farthest * max_speed
    return not abs(momentum - other.specific_angular_momentum) > most


def _polish(craft: Trajectory, other: Trajectory, time: float, low: float, high: float) -> Approach:
    """Refines the time of a closest approach by Newton's method, between `low` and `high`."""
    best = here = Approach.at(time, craft, other)
    for _ in range(8):
        gap = here.craft.position - here.other.position
        slip = here.craft.velocity - here.other.velocity
        tide = _gravity(craft, here.craft.position) - _gravity(other, here.other.position)
        curvature = abs(slip) ** 2 + (gap.conjugate() * tide).real
        if curvature <= 0:
            break
        time = min(max(here.time - (gap.conjugate() * slip).real / curvature, low), high)
        if abs(time - here.time) <= 1e-9 * (high - low):
            break
        here = Approach.at(time, craft, other)
        best = min(here, best, key=lambda approach: approach.distance)
    return best


def _gravity(trajectory: Trajectory, position: complex) -> complex:
    return complex(-trajectory.force.pull(abs(position)) * position / abs(position))
