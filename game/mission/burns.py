"""Turning a plan's burn into a real one: its time, its size, and whether it is allowed."""

import math
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

from game.mission.arc import Arc
from game.mission.bodies import Body, motor_for
from game.mission.level import Level
from game.mission.plan import Burn, Plan, same_instant
from game.mission.refusals import (
    BurnError,
    Impossible,
    InNoBurnZone,
    NoApsisAround,
    NoSuchBody,
    NoSuchMotor,
    OutOfOrder,
    Refusal,
    TooLarge,
    TooLittleFuel,
    TooManyBurns,
    TooSoon,
)
from game.physics.trajectory import Apsis, Trajectory
from game.physics.two_body import SPEED_OF_LIGHT

_ROUNDING = 1e-12


@dataclass(frozen=True)
class FiredBurn:
    """A burn as it was flown, with its exact time and size."""

    time: float
    delta_v: float  # Negative for a brake.
    thrust_factor: float
    index: int  # In the plan, of the first of the burns that merged into this one.
    count: int  # How many merged.
    arc: Arc  # The first instant of the orbit that it leads to.

    @property
    def orbit(self) -> Trajectory:
        return self.arc.orbit


def burn_time(burn: Burn, index: int, orbit: Trajectory) -> float:
    """When a burn is due, given the orbit that the one before it left."""
    time = _apsis_time(burn.at, index, orbit) if isinstance(burn.at, Apsis) else burn.at
    if burn.orbits:
        if orbit.period is None:
            raise BurnError(index, Impossible.NEVER_COMES_ROUND)
        time += burn.orbits * orbit.period
    if time < orbit.epoch and not same_instant(time, orbit.epoch):
        raise BurnError(index, OutOfOrder(time, orbit.epoch))
    return max(time, orbit.epoch)


def due_time(level: Level, burn: Burn, index: int, arc: Arc) -> float:
    """When a burn is due among several bodies: at an apsis that the flight really passes."""
    wanted = _body_named(level, burn.around, index) if burn.around else None
    if not level.secondaries or not (isinstance(burn.at, Apsis) or burn.orbits):
        return burn_time(burn, index, arc.orbit)
    # An apsis may lie past the time limit, where the burn is not refused but never comes.
    for coast in level.unconstrained.chain(arc):
        if not isinstance(burn.at, Apsis):
            is_reached = burn.at <= coast.end
        else:
            time = coast.orbit.apsis_time(burn.at, counting_now=index == 0)
            is_reached = time is not None and (time <= coast.end or coast.impact == coast.end)
        if is_reached and wanted in (None, coast.centre):
            return burn_time(burn, index, coast.orbit)
    if wanted:
        raise BurnError(index, NoApsisAround(wanted.name, burn.at is Apsis.PERIAPSIS))
    return burn_time(burn, index, coast.orbit)


def _body_named(level: Level, name: str, index: int) -> Body:
    for body in level.bodies:
        if _folded(body.name) == _folded(name):
            return body
    raise BurnError(index, NoSuchBody(name, tuple(body.name for body in level.bodies)))


def _folded(name: str) -> list[str]:
    return unicodedata.normalize("NFKC", name).casefold().split()


def fire(plan: Plan, index: int, time: float, arc: Arc) -> FiredBurn:
    """Fire a burn, together with those after it that are set for the same instant."""
    at, orbit = plan[index].at, arc.orbit
    if isinstance(at, Apsis) and _is_at(at, orbit, time):
        position, velocity = orbit.state_at_apsis(at, time)
    else:
        position, velocity = orbit.state_at(time)
    speed = abs(velocity)
    if speed <= _ROUNDING * orbit.force.circular_speed(abs(position)):
        raise BurnError(index, Impossible.AT_REST, time)

    end = index + 1
    while end < len(plan) and _is_set_for(plan[end], time):
        end += 1
    delta_v, factor = 0.0, 1.0
    for burn in plan[index:end]:
        delta_v += (burn.thrust_factor - 1) * (speed + delta_v) + burn.delta_v
        factor = factor * burn.thrust_factor + burn.delta_v / speed
    after = arc.on(arc.two_body.orbit(position, velocity * factor, time), burns=1)
    return FiredBurn(time, delta_v, factor, index, end - index, after)


def check_limits(level: Level, burn: FiredBurn, earlier: Sequence[FiredBurn], spent: float) -> None:
    """Raises BurnError if the level does not allow this burn after those that came earlier."""
    craft, size = level.craft, abs(burn.delta_v)
    refusal: Refusal
    motors = craft.motors_left(each.delta_v for each in earlier) if craft.motors else []
    if level.max_burns is not None and len(earlier) >= level.max_burns:
        refusal = TooManyBurns(level.max_burns)
    elif zone := level.zone_barring_burns(burn.orbit.position, burn.arc.centre):
        refusal = InNoBurnZone(zone)
    # A burn of no size is one that has been placed and not yet sized, and uses no motor.
    elif craft.motors and (size or not motors) and motor_for(size, motors) is None:
        refusal = NoSuchMotor(size, tuple(motors))
    elif spent + size > craft.fuel * (1 + _ROUNDING):
        refusal = TooLittleFuel(size, craft.fuel - spent)
    elif size > craft.largest_burn * (1 + _ROUNDING):
        refusal = TooLarge(size, craft.largest_burn)
    elif earlier and burn.time - earlier[-1].time < craft.burn_interval * (1 - 1e-9):
        refusal = TooSoon(burn.time - earlier[-1].time, craft.burn_interval)
    elif abs(burn.orbit.velocity) > SPEED_OF_LIGHT:
        refusal = Impossible.FASTER_THAN_LIGHT
    else:
        return
    raise BurnError(burn.index, refusal, burn.time)


def _is_at(apsis: Apsis, orbit: Trajectory, time: float) -> bool:
    """A burn that waits whole orbits after an apsis may find itself round another body by then."""
    first = orbit.apsis_time(apsis, counting_now=True)
    if first is None:
        return False
    miss = math.remainder(time - first, orbit.period) if orbit.period else time - first
    return abs(miss) <= 1e-9 * (abs(time) + (orbit.period or 1))


def _is_set_for(burn: Burn, time: float) -> bool:
    return not isinstance(burn.at, Apsis) and not burn.orbits and same_instant(burn.at, time)


def _apsis_time(apsis: Apsis, index: int, orbit: Trajectory) -> float:
    time = orbit.apsis_time(apsis, counting_now=index == 0)
    if time is not None:
        return time
    if orbit.is_circle:
        raise BurnError(index, Impossible.CIRCLE)
    if orbit.is_bound and apsis is Apsis.APOAPSIS and orbit.apoapsis:
        raise BurnError(index, Impossible.PAST_APOAPSIS)
    if apsis is Apsis.PERIAPSIS and not orbit.periapsis:
        raise BurnError(index, Impossible.NO_PERIAPSIS)
    if apsis is Apsis.APOAPSIS:
        raise BurnError(index, Impossible.NO_APOAPSIS)
    raise BurnError(index, Impossible.PAST_PERIAPSIS)
