"""The next burn towards a goal, where a closed form gives it."""

import math
from dataclasses import dataclass

from game.mission.goals.readings import Band
from game.mission.plan import Burn, same_instant
from game.physics.trajectory import Apsis, Trajectory

# The part of a tolerance that a burn may use to save fuel. A hand can still stop inside the rest.
NEAR_EDGE = 0.8


@dataclass(frozen=True)
class Advice:
    """The one burn that the coach asks for, in missions in which the clock waits."""

    direction: int  # 1 boosts and −1 brakes. 0 means that no burn here will do.
    time: float | None = None  # None where any moment will do.
    apsis: Apsis | None = None  # The apsis that the craft is at by then, if it is at one.
    sizes: tuple[float, ...] = ()  # Each Δv that would do, where known. The neatest is first.

    def burns(self, now: float) -> list[Burn]:
        time = now if self.time is None else self.time
        return [Burn(time, size) for size in self.sizes if size * self.direction > 0]


def next_round(time: float, orbit: Trajectory, now: float) -> float | None:
    """The first time from `now` on at which the craft is where it was at `time`."""
    if time >= now or same_instant(time, now):
        return time
    if orbit.period is None:
        return None
    return time + orbit.period * max(math.ceil((now - time) / orbit.period - 1e-9), 1)


def next_apsis(orbit: Trajectory, apsis: Apsis, now: float) -> float | None:
    time = orbit.apsis_time(apsis, counting_now=True)
    return None if time is None else next_round(time, orbit, now)


def sizes_to_turn_in(band: Band, orbit: Trajectory, time: float) -> tuple[float, ...]:
    """The burns that put an apsis in the middle of a band, and at its cheaper edge.

    The burn keeps the path's direction, so energy and angular momentum fix the speed under any law.
    """
    position, velocity = orbit.state_at(time)
    radius, speed = abs(position), abs(velocity)
    if not speed:
        return ()
    lever = abs(orbit.specific_angular_momentum) / speed

    def size(turn: float) -> float | None:
        if turn <= 0:
            return None
        if math.isclose(turn, lever, rel_tol=1e-7):
            is_level = math.isclose(radius, lever, rel_tol=1e-6)
            return orbit.force.circular_speed(radius) - speed if is_level else None
        rise = orbit.specific_potential(turn) - orbit.specific_potential(radius)
        squared = 2 * rise / (1 - (lever / turn) ** 2)
        return math.sqrt(squared) - speed if squared > 0 else None

    spare = NEAR_EDGE * band.tolerance
    edges = [each for side in (-1, 1) if (each := size(band.target + side * spare))]
    return tuple(each for each in (size(band.target), min(edges, key=abs, default=None)) if each)
