"""A trial: a plan in the numbers that the search varies.

A place is given by how far the anomaly has advanced since the step before, with 2π to a lap. Unlike
a time, that keeps a burn at its apsis and on its lap when an earlier burn changes the period.
"""

import math
from enum import Enum, auto
from typing import NamedTuple

from game.mission.bodies import Satellite
from game.physics.trajectory import Apsis, Trajectory

_LONGEST_OPEN = 20.0  # An advance along an open path is an exponent, and must not overflow.


class Kind(Enum):
    BURN = auto()
    LAST_MOMENT = auto()  # A burn just above the ground, wherever the path comes down.
    GOAL = auto()  # By here the next goal is to be met.


class Move(NamedTuple):
    """Coast, and then burn or meet a goal."""

    kind: Kind
    advance: float = 0.0
    delta_v: float = 0.0

    @property
    def is_burn(self) -> bool:
        return self.kind is not Kind.GOAL


class Dodge(NamedTuple):
    """Something that a flight hit, and on which side (1 or −1) it is to be passed instead."""

    solid: Satellite
    time: float
    side: int


Trial = tuple[Move, ...]


def cost(trial: Trial) -> float:
    return sum(abs(step.delta_v) for step in trial)


def burn_count(trial: Trial) -> int:
    return sum(step.is_burn for step in trial)


def changed(trial: Trial, index: int, *steps: Move) -> Trial:
    """With any number of steps in the place of one."""
    return (*trial[:index], *steps, *trial[index + 1 :])


def without(trial: Trial, index: int) -> Trial:
    """With one burn left out, and the step after it about where it was."""
    after = trial[index + 1]
    after = after._replace(advance=trial[index].advance + after.advance)
    return (*trial[:index], after, *trial[index + 2 :])


def time_after(orbit: Trajectory, start: float, advance: float) -> float:
    if not advance:
        return start
    if not orbit.period or not orbit.anomaly_period:
        return start + _time_scale(orbit) * math.sinh(min(advance, _LONGEST_OPEN))
    if orbit.is_circle:
        return start + advance / math.tau * orbit.period
    anomaly = orbit.anomaly_at(start) + advance / math.tau * orbit.anomaly_period
    return max(orbit.time_at_anomaly(anomaly), start)


def advance_until(orbit: Trajectory, start: float, time: float) -> float:
    if time <= start:
        return 0.0
    if not orbit.period or not orbit.anomaly_period:
        return math.asinh((time - start) / _time_scale(orbit))
    if orbit.is_circle:
        return math.tau * (time - start) / orbit.period
    return math.tau * (orbit.anomaly_at(time) - orbit.anomaly_at(start)) / orbit.anomaly_period


def next_apsis(orbit: Trajectory, apsis: Apsis, start: float) -> float | None:
    """The first passage from a time on."""
    time = orbit.apsis_time(apsis, counting_now=True)
    if time is not None and orbit.period:
        time += orbit.period * math.ceil((start - time) / orbit.period)
    return time if time is not None and time >= start else None


def _time_scale(orbit: Trajectory) -> float:
    radius = abs(orbit.position)
    return radius / max(abs(orbit.velocity), orbit.force.circular_speed(radius))
