"""The textbook transfers between circles, as chains of half ellipses."""

import math
from itertools import pairwise
from typing import NamedTuple


class Impulse(NamedTuple):
    time: float
    speed_before: float
    speed_after: float

    @property
    def delta_v(self) -> float:
        return self.speed_after - self.speed_before

    @property
    def thrust_factor(self) -> float:
        return self.speed_after / self.speed_before


class Transfer(NamedTuple):
    impulses: tuple[Impulse, ...]

    @property
    def delta_v(self) -> float:
        return sum(abs(impulse.delta_v) for impulse in self.impulses)

    @property
    def duration(self) -> float:
        return self.impulses[-1].time


def apsis_speed(gm: float, here: float, opposite: float) -> float:
    """The speed at one apsis, given the distances of both (vis-viva)."""
    return math.sqrt(2 * gm / (here * (1 + here / opposite)))


def period(gm: float, semi_major_axis: float) -> float:
    return math.tau * math.sqrt(semi_major_axis**3 / gm)


def hohmann(gm: float, start: float, end: float) -> Transfer:
    return by_way_of(gm, start, end)


def by_way_of(gm: float, *stops: float) -> Transfer:
    """A transfer from a circle at the first distance to one at the last.

    Each distance between them is an apsis on the way.
    """
    times = [0.0]
    for here, there in pairwise(stops):
        times.append(times[-1] + period(gm, (here + there) / 2) / 2)
    behind, ahead = [stops[0], *stops[:-1]], [*stops[1:], stops[-1]]
    return Transfer(
        tuple(
            Impulse(time, apsis_speed(gm, here, last), apsis_speed(gm, here, following))
            for time, last, here, following in zip(times, behind, stops, ahead, strict=True)
        )
    )
