"""When bodies on their own orbits meet: first contact, and the closest approach.

A span of time is dropped only when a bound from `separation` proves that it holds no meeting.
Otherwise it is split and examined again, so a meeting is found however brief it is.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import NamedTuple

import numpy as np

from game.physics.separation import BodyPairs, SeparationGrid, TimeSpans, resolution
from game.physics.trajectory import State, Trajectory, repeats

_DISTANCE_SLACK = 1e-7  # A graze shallower than this part of the reach is a miss.
_SPEED_SLACK = 1e-5
# With more undecided pieces than this, splitting them all is quicker than stepping through each.
_MOST_WALKS = 4
_MOST_STRIDES, _MOST_STRIDES_IN_PASSING = 10, 24
_RING_MARGIN = 1e-6  # Far more than the rounding of the times at which a ring is crossed.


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


def first_contact_in_passing(
    craft: Trajectory, other: Trajectory, reach: float, start: float, end: float, slack: float
) -> float | None:
    """The time of the `first_contact` with one body, under Newton's law.

    A transfer is only briefly at that body's distance from the centre, and a few strides cover
    those stays far sooner than a grid does. The grid takes over if they do not.
    """
    low = (other.periapsis - reach) * (1 - _RING_MARGIN)
    high = ((other.apoapsis or math.inf) + reach) * (1 + _RING_MARGIN)
    pull = craft.gm / max(low, craft.periapsis, 1e-9) ** 2 + other.gm / other.periapsis**2
    stays = _stays_between(craft, low, high, start, end)
    walks = (_strides(craft, other, reach, math.inf, pull, *stay) for stay in stays)
    for count, (time, has_met) in enumerate(chain.from_iterable(walks), 1):
        if has_met:
            return time
        if count == _MOST_STRIDES_IN_PASSING:
            found = first_contact(craft, [other], [reach], time, end, slack=slack)
            return found.time if found else None
    return None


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
        """Steps through one piece of time. Returns False if that is slow, and it must be split."""
        body = int(grid.body[row])
        start, end = grid.time[row, column : column + 2].tolist()
        pull = max(float(grid.most_acceleration[row, column]), 1e-100)
        pair = self._craft, self._others[body], float(self._reaches[body]), self._max_speed
        strides = _strides(*pair, pull, start, min(end, self._best.time))
        for count, (time, has_met) in enumerate(strides, 1):
            if has_met:
                self._note(time, body)
            elif count == _MOST_STRIDES:
                return False
        return True

    def _note(self, time: float, body: int) -> None:
        self._best = min(self._best, Contact(time, body))


def _strides(
    craft: Trajectory,
    other: Trajectory,
    reach: float,
    max_speed: float,
    pull: float,
    time: float,
    end: float,
) -> Iterator[tuple[float, bool]]:
    """Yields times up to the first contact, each with whether it is that.

    No stride can jump over a contact, provided that the relative acceleration is at most `pull`.
    Near one, they shrink as fast as Newton's steps do.
    """
    while time <= end:
        ours, theirs = craft.state_at(time), other.state_at(time)
        gap, slip = ours.position - theirs.position, ours.velocity - theirs.velocity
        clearance, excess = abs(gap) - reach, abs(slip) - max_speed
        has_met = clearance <= 0 and excess <= 0
        yield time, has_met
        if has_met:
            return
        stride = excess / pull
        if clearance > 0:
            closing = -(gap.conjugate() * slip).real / abs(gap)
            most = math.sqrt(closing * closing + 2 * pull * clearance)
            fall = 2 * clearance / (most + closing) if closing > 0 else (most - closing) / pull
            stride = max(stride, fall)
        time += stride + resolution(time) / 2


def _stays_between(
    conic: Trajectory, low: float, high: float, start: float, end: float
) -> Iterator[tuple[float, float]]:
    """When it is between two radii: on the way in and on the way out, for each periapsis.

    `Sector.stays` gives the same, but solves Kepler's equation for each, which doubles the search.
    """
    lowest, period = conic.time_at_anomaly(0), conic.period
    near, far = (conic.time_at_anomaly(conic.anomaly_at_radius(r)) - lowest for r in (low, high))
    for each in repeats(lowest, period, start - far, end + far):
        for first, last in (each - far, each - near), (each + near, each + far):
            yield max(first, start), min(last, end)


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
