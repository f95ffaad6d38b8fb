"""Ways to finish a flight that can be found within a frame, and proofs that none exists.

A `Way` is a witness: a plan that begins with the burns so far, and that `fly` has flown to a win.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from itertools import chain, islice

from game.mission.aim import aim
from game.mission.burns import FiredBurn
from game.mission.flight import Flight, Outcome, fly
from game.mission.level import Level
from game.mission.plan import Burn, Plan, same_instant
from game.physics.trajectory import Apsis

_BURNS_A_GOAL = 3


@dataclass(frozen=True)
class Way:
    """A flight that ends well, seen from after its first `kept` burns."""

    flight: Flight
    kept: int

    @property
    def next_burn(self) -> FiredBurn | None:
        """The first burn that it adds or trims, or None if coasting is enough."""
        return next((b for b in self.flight.burns if b.index + b.count > self.kept), None)

    @property
    def open_until(self) -> float:
        return burn.time if (burn := self.next_burn) else math.inf

    def is_open_at(self, time: float) -> bool:
        return time <= self.open_until or same_instant(time, self.open_until)


class DeadEnd(Enum):
    """Why it is certain that no further burn can win."""

    NO_FUEL = auto()
    NO_MOTORS = auto()
    NO_BURNS = auto()
    TOO_LITTLE_FUEL = auto()


def ends_well(flight: Flight) -> bool:
    """Whether it wins or, with no goal to meet, runs into nothing."""
    if flight.fault:
        return False
    return flight.outcome is Outcome.WON if flight.level.goals else not flight.outcome.is_mishap


def just_after(time: float) -> float:
    """The first time at which a burn is a new one, and does not merge with one at `time`."""
    return time * (1 + 1e-10) + 1e-6


def dead_end(flight: Flight) -> DeadEnd | None:
    """A proof that a flight which does not win as it is cannot win with more burns."""
    level, craft = flight.level, flight.level.craft
    if not level.goals or flight.outcome is Outcome.WON:
        return None
    if craft.motors and not craft.motors_left(burn.delta_v for burn in flight.burns):
        return DeadEnd.NO_MOTORS
    if flight.delta_v >= craft.fuel * (1 - 1e-9):
        return DeadEnd.NO_FUEL
    if level.max_burns is not None and len(flight.burns) >= level.max_burns:
        return DeadEnd.NO_BURNS
    if flight.delta_v + least_delta_v(flight) > craft.fuel * (1 + 1e-9):
        return DeadEnd.TOO_LITTLE_FUEL
    return None


def is_past_saving(flight: Flight, now: float) -> bool:
    """A proof that the fuel left at a time can no longer stop a fall, or else an escape.

    It is for flights among several bodies, where `least_delta_v` claims little.
    """
    level, fuel = flight.level, flight.level.craft.fuel - flight.delta_v
    arc = next((each for each in flight.coasts_ahead if each.start <= now < each.end), None)
    if arc is None:
        return False
    orbit, (position, velocity) = arc.orbit, arc.orbit.state_at(now)
    radius, speed, goals = abs(position), abs(velocity), level.goals[flight.goals_by(now) :]
    elsewhere = any(not arc.is_around(goal.around) for goal in goals)
    moons = [(moon.orbit, moon.sphere) for moon in level.moons_of(arc.centre) if moon.orbit]
    if (position.conjugate() * velocity).real > 0:
        # On the way out, the speed to spare over that of escape only grows.
        spare = speed - math.sqrt(-2 * orbit.specific_potential(radius))
        is_clear = all(radius > (path.apoapsis or math.inf) + sphere for path, sphere in moons)
        must_return = elsewhere or any(goal.lands for goal in goals)
        return arc.centre.parent is None and is_clear and must_return and fuel < spare
    # To skim the ground takes a certain angular momentum, and no burn adds more than r Δv of it.
    at_ground = math.sqrt(2 * (orbit.specific_energy - orbit.specific_potential(arc.surface)))
    most = abs(orbit.specific_angular_momentum) + radius * fuel
    is_clear = all(radius < path.periapsis - sphere for path, sphere in moons)
    must_live = elsewhere or any(goal.ends_in_orbit or goal.escapes for goal in goals)
    return is_clear and must_live and fuel < speed and most < arc.surface * (at_ground - fuel)


def least_delta_v(flight: Flight) -> float:
    """A lower bound on the Δv that must follow a flight's last burn.

    Take the speed that the craft's energy would give it at the surface. It is never faster than
    that, so no burn changes that speed by more than its own size. A slingshot is free, so among
    several bodies nothing is claimed beyond the cost of reaching the nearest boundary.
    """
    level, arc = flight.level, flight.coasts_after(len(flight.burns))[0]
    floor = arc.orbit.specific_potential(arc.surface)

    def top_speed(energy: float) -> float:
        return math.sqrt(max(2 * (energy - floor), 0))

    now = top_speed(arc.orbit.specific_energy)
    moons = [(moon.orbit, moon.sphere) for moon in level.moons_of(arc.centre) if moon.orbit]
    edge = min([arc.centre.sphere, *(orbit.periapsis - sphere for orbit, sphere in moons)])
    to_leave = top_speed(arc.orbit.specific_potential(edge)) - now if edge < math.inf else math.inf
    goals = level.goals[len(flight.goal_times) :]
    wanted = (goal.energies(arc) for goal in goals if arc.is_around(goal.around))
    gaps = [max(top_speed(low) - now, now - top_speed(high)) for low, high in wanted]
    gaps += [to_leave for goal in goals if not arc.is_around(goal.around)]
    return max(min(max([0.0, *gaps]), to_leave), 0.0)


def quick_ways(
    level: Level, fixed: Plan, now: float, guesses: Sequence[Plan], most: int
) -> Iterator[Way]:
    """Ways on from the `fixed` burns with no other before `now`, from `most` flights or fewer."""
    return filter(None, islice(quick_tries(level, fixed, now, guesses), most))


def quick_tries(
    level: Level, fixed: Plan, now: float, guesses: Sequence[Plan]
) -> Iterator[Way | None]:
    """Flies the rest of each guess, and then the goals' closed forms, and yields how each went."""
    so_far = fly(level, fixed)
    if ends_well(so_far):
        yield Way(so_far, len(fixed))
    elif not (so_far.fault or len(so_far.burns) < len(fixed) or dead_end(so_far)):
        now = max(now, just_after(so_far.last_burn_time)) if fixed else now
        plans = dict.fromkeys(plan for guess in guesses for plan in _adapted(so_far, guess, now))
        tried = chain((fly(level, plan) for plan in plans), _by_closed_forms(so_far, now, False))
        yield from (_way_of(flight, len(fixed), now) for flight in tried)


def coached_way(level: Level, fixed: Plan, now: float, most: int) -> Way | None:
    """The way that comes of following the coach, who may ask to trim a burn that is at `now`."""
    so_far = fly(level, fixed)
    if so_far.fault:
        return None
    tried = chain([so_far], _by_closed_forms(so_far, now, True))
    ways = (_way_of(flight, len(fixed), now) for flight in islice(tried, most))
    return next(filter(None, ways), None)


def _way_of(flight: Flight, kept: int, now: float) -> Way | None:
    way = Way(flight, kept)
    return way if ends_well(flight) and way.is_open_at(now) else None


def _adapted(so_far: Flight, guess: Plan, now: float) -> Iterator[Plan]:
    """A guess's remaining burns: as they are, or else put off by whole laps, or until now."""
    fixed, orbit = so_far.plan, so_far.coast_at(now).orbit
    if not (rest := guess[len(fixed) :]):
        return
    first = rest[0]
    if so_far.level.secondaries and isinstance(first.at, Apsis):
        yield (*fixed, *rest)  # Only flying it tells which apsis it is.
        return
    if isinstance(first.at, Apsis):
        time = orbit.apsis_time(first.at, counting_now=not fixed)
    else:
        time = first.at
    if time is None or (first.orbits and not orbit.period):
        return
    time += first.orbits * (orbit.period or 0)
    if time >= now or same_instant(time, now):
        yield (*fixed, *rest)
        return
    delays = [orbit.period * math.ceil((now - time) / orbit.period)] if orbit.period else []
    for delay in (*delays, now - time):
        later = (b if isinstance(b.at, Apsis) else replace(b, at=b.at + delay) for b in rest[1:])
        yield (*fixed, replace(first, at=time + delay, orbits=0), *later)


def _by_closed_forms(so_far: Flight, now: float, coached: bool, depth: int = 0) -> Iterator[Flight]:
    """Every flight that the goals' own next burns lead to, depth first."""
    level, met = so_far.level, len(so_far.goal_times)
    if depth == _BURNS_A_GOAL:
        return
    for burn in _next_burns(so_far, max((now, *so_far.goal_times)), coached):
        flight = fly(level, (*so_far.plan, burn))
        yield flight
        if not flight.fault and sum(each.count for each in flight.burns) == len(flight.plan):
            deeper = depth + 1 if len(flight.goal_times) == met else 0
            yield from _by_closed_forms(flight, just_after(flight.last_burn_time), coached, deeper)


def _next_burns(so_far: Flight, now: float, coached: bool) -> list[Burn]:
    level, arc, met = so_far.level, so_far.coasting_on, len(so_far.goal_times)
    if so_far.outcome is Outcome.WON or (dead_end(so_far) and not coached):
        return []
    if not level.goals:
        speed = abs(so_far.state_at(now).velocity)
        return [Burn(now, speed / 4**power) for power in range(6, 0, -1)]
    goal = so_far.goal_on(met, arc)
    if level.secondaries:  # A goal's closed forms hold only on a coast round its own body.
        found = aim(so_far, met, now)
        if found.crossings_missing:
            return []
        goal, arc, now = found.goal, found.arc, max(now, found.arc.start)
    if coached:
        return advice.burns(now) if (advice := goal.advice(arc, now)) else []
    if so_far.burns:
        now = max(now, so_far.last_burn_time + level.craft.burn_interval)
    if now > arc.end or level.craft.motors:
        return []
    most = min(level.craft.fuel - so_far.delta_v, level.craft.largest_burn)
    ends = so_far.end_time if so_far.outcome.is_mishap else math.inf
    burns = (burn for burn in goal.next_burns(arc, now) if 0 < abs(burn.delta_v) <= most)
    return [burn for burn in burns if isinstance(burn.at, Apsis) or burn.at <= ends]
