"""Where the next burn belongs and which way it goes, for missions in which the clock waits."""

import math
from dataclasses import dataclass

from game.mission.plan import same_instant
from game.physics.trajectory import Apsis, Trajectory


@dataclass(frozen=True)
class Advice:
    direction: int  # 1 boosts and −1 brakes. 0 means that no burn here will do.
    time: float | None = None  # None where any moment will do.
    apsis: Apsis | None = None  # The apsis that the craft is at by then, if it is at one.


def next_round(time: float, orbit: Trajectory, now: float) -> float | None:
    """The first time from `now` on at which the craft is where it was at `time`."""
    if time >= now or same_instant(time, now):
        return time
    if orbit.period is None:
        return None
    return time + orbit.period * math.ceil((now - time) / orbit.period - 1e-9)
