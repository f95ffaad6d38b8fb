"""Turning a plan's burn into a real one: its time, its size, and whether it is allowed."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from game.mission.level import Level
from game.mission.plan import Burn, Plan
from game.physics.trajectory import Apsis, Trajectory
from game.physics.two_body import SPEED_OF_LIGHT
from game.text.quantities import duration, speed_scale
from game.text.translation import _, ngettext

_ROUNDING = 1e-12


@dataclass(frozen=True)
class FiredBurn:
    time: float
    delta_v: float  # Negative for a brake.
    thrust_factor: float
    index: int  # In the plan, of the first of the burns that merged into this one.
    count: int  # How many merged.
    orbit: Trajectory  # The one that it leads to.


class BurnError(Exception):
    """A burn that cannot be flown. `time` is when it was due, if it has a time at all."""

    def __init__(self, index: int, cause: str, time: float | None = None) -> None:
        super().__init__(_("burn {number}: {cause}").format(number=index + 1, cause=cause))
        self.index, self.cause, self.time = index, cause, time


def same_instant(first: float, second: float) -> bool:
    return math.isclose(first, second, rel_tol=_ROUNDING, abs_tol=1e-9)


def burn_time(burn: Burn, index: int, orbit: Trajectory) -> float:
    """When a burn is due, given the orbit that the one before it left."""
    time = _apsis_time(burn.at, index, orbit) if isinstance(burn.at, Apsis) else burn.at
    if burn.orbits:
        if orbit.period is None:
            raise BurnError(index, _("it waits whole orbits, but the path never comes round"))
        time += burn.orbits * orbit.period
    if time < orbit.epoch and not same_instant(time, orbit.epoch):
        cause = _("it is due at {time}, before the burn above it at {earlier}")
        raise BurnError(index, cause.format(time=duration(time), earlier=duration(orbit.epoch)))
    return max(time, orbit.epoch)


def fire(level: Level, plan: Plan, index: int, time: float, orbit: Trajectory) -> FiredBurn:
    """Fire a burn, together with those after it that are set for the same instant."""
    at = plan[index].at
    position, velocity = (
        orbit.state_at_apsis(at, time) if isinstance(at, Apsis) else orbit.state_at(time)
    )
    speed = abs(velocity)
    if speed <= _ROUNDING * orbit.force.circular_speed(abs(position)):
        raise BurnError(index, _("the craft is at rest, so it has no path to burn along"), time)

    end = index + 1
    while end < len(plan) and _is_set_for(plan[end], time):
        end += 1
    delta_v, factor = 0.0, 1.0
    for burn in plan[index:end]:
        delta_v += (burn.thrust_factor - 1) * (speed + delta_v) + burn.delta_v
        factor = factor * burn.thrust_factor + burn.delta_v / speed
    after = level.two_body.orbit(position, velocity * factor, time)
    return FiredBurn(time, delta_v, factor, index, end - index, after)


def check_limits(level: Level, burn: FiredBurn, earlier: Sequence[FiredBurn], spent: float) -> None:
    craft, size = level.craft, abs(burn.delta_v)
    if level.max_burns is not None and len(earlier) >= level.max_burns:
        limit = level.max_burns
        cause = ngettext("only {} burn is allowed", "only {} burns are allowed", limit).format(
            limit
        )
    elif spent + size > craft.fuel * (1 + _ROUNDING):
        cause = _excess(_("too little fuel: it needs {}, and {} is left"), size, craft.fuel - spent)
    elif size > craft.largest_burn * (1 + _ROUNDING):
        cause = _excess(_("it is {}, and no burn may exceed {}"), size, craft.largest_burn)
    elif earlier and burn.time - earlier[-1].time < craft.burn_interval * (1 - 1e-9):
        cause = _("it comes {gap} after the last burn, and the engine needs {interval}").format(
            gap=duration(burn.time - earlier[-1].time), interval=duration(craft.burn_interval)
        )
    elif abs(burn.orbit.velocity) > SPEED_OF_LIGHT:
        cause = _("it would take the craft past the speed of light")
    else:
        return
    raise BurnError(burn.index, cause, burn.time)


def _excess(pattern: str, size: float, limit: float) -> str:
    scale = speed_scale(size, resolution=size - limit)
    return pattern.format(scale(size), scale(limit))


def _is_set_for(burn: Burn, time: float) -> bool:
    return not isinstance(burn.at, Apsis) and not burn.orbits and same_instant(burn.at, time)


def _apsis_time(apsis: Apsis, index: int, orbit: Trajectory) -> float:
    time = orbit.apsis_time(apsis, counting_now=index == 0)
    if time is not None:
        return time
    if orbit.is_circle:
        raise BurnError(index, _("the orbit is a circle, so it has no periapsis or apoapsis"))
    if orbit.is_bound and apsis is Apsis.APOAPSIS and orbit.apoapsis:
        raise BurnError(index, _("the path is past its apoapsis, and falls to the centre"))
    if apsis is Apsis.PERIAPSIS and not orbit.periapsis:
        raise BurnError(index, _("the path runs through the centre, so it has no periapsis"))
    if apsis is Apsis.APOAPSIS:
        raise BurnError(index, _("the path is open, so it has no apoapsis"))
    raise BurnError(index, _("the path is open and already past its periapsis"))
