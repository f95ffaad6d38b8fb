"""One burn of a plan, tried at another time or size."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import cached_property
from typing import NamedTuple

from game.mission.aim import Aim, aim, aims
from game.mission.arc import Arc
from game.mission.continuation import least_delta_v
from game.mission.flight import Flight, Outcome, fly
from game.mission.goals.goal import Goal
from game.mission.goals.orbit import CLOSEST, FARTHEST
from game.mission.goals.readings import Bound, Measure, Reading
from game.mission.level import Level
from game.mission.plan import Burn, Plan
from game.physics.trajectory import Apsis
from game.play import edits
from game.play.scale import lap
from game.play.standings import Standing, arc_round, where_met
from game.text.quantities import round_down_neatly

_LAPS = (1.1, 6.0)  # The least and the most that a page of time covers.
_NEVER_LINES_UP = 100  # Laps. A target that takes longer to come round keeps its place.
_MOST_COASTS = 3
_ARRIVAL = 3  # To either side of a closest point, in the time that its radius takes to fly.
_MOST_GOALS = 3
_ROUND_SIZE = 20  # The map starts at a round size, within one such part of the largest.


class TrialFate(IntEnum):
    FLIES = 0
    REFUSED = 1  # This burn or a later one cannot be made.
    WRECKED = 2  # The path runs into something before it gets where the last burn sends it.
    LATE = 3  # It would meet the goal, but after the deadline.


class Graded(NamedTuple):
    goal_number: int
    reading: Reading  # Only what it asks for counts, and not its value.


class Result(NamedTuple):
    fate: TrialFate
    errors: tuple[float, ...]  # For each reading, in tolerances; NaN where there is none.


@dataclass(frozen=True)
class Trial:
    """A plan with one burn left open, the goals that lie ahead of it, and the times to try.

    It holds neither that burn's time nor its size, so it stays equal while the burn is dragged,
    and is the key under which surveys are kept.
    """

    level: Level
    plan: Plan
    index: int
    numbers: range  # Of the goals, from 0.
    start: float
    end: float
    has_more_laps: bool = False  # The burn could be made on a later lap, which is off this page.

    @classmethod
    def of(cls, flight: Flight, index: int, now: float, time: float) -> "Trial | None":
        """The trial for a burn of a flight, over the page of time that holds `time`."""
        level, plan = flight.level, flight.plan
        due = edits.fly_unconstrained(level, plan).burns[index].time
        number = min(flight.goals_before(due), len(level.goals) - 1)
        earliest, latest = edits.room(level, plan, index, now)
        numbers = range(len(level.goals))[number : number + _MOST_GOALS]
        coast = edits.arc_before(level, plan, index, time)
        span = max(_page(level.goals[each], coast) for each in numbers)
        start = earliest + span * max(math.floor((min(time, latest) - earliest) / span), 0)
        goal, orbit = level.goals[number], coast.orbit
        is_arriving = goal.ends_in_orbit and goal.around and coast.is_around(goal.around)
        if is_arriving and not orbit.is_bound and (closest := orbit.apsis_time(Apsis.PERIAPSIS)):
            # A brake does its work in minutes, which a page of days would hide.
            half = _ARRIVAL * orbit.periapsis / abs(orbit.state_at(closest).velocity)
            if abs(time - closest) < half:
                start = max(earliest, closest - half)
                span = closest + half - start
        if latest <= start:
            return None
        blank = (*plan[:index], Burn(0.0), *plan[index + 1 :])
        end = min(start + span, latest)
        return cls(level, blank, index, numbers, start, end, orbit.is_bound and end < latest)

    @cached_property
    def graded(self) -> tuple[Graded, ...]:
        """What the goals grade, in order."""
        level = self.level
        return tuple(
            Graded(number, reading)
            for number in self.numbers
            for reading in level.goals[number].readings(arc_round(level, level.goals[number]))
        )

    @cached_property
    def sizes(self) -> tuple[float, ...]:
        """The unused motors either way, or else the two ends of what the tank allows.

        Burns that are too small to reach a boundary which the goal lies beyond are left out.
        """
        craft, earlier = self.level.craft, [burn.delta_v for burn in self.plan[: self.index]]
        if motors := craft.motors_left(earlier):
            return tuple(sorted({*motors, *(-motor for motor in motors)}))
        arc = edits.arc_before(self.level, self.plan, self.index, self.time_at(0.5))
        circular = arc.orbit.force.circular_speed(max(arc.orbit.periapsis, arc.centre.radius))
        left = craft.fuel - sum(map(abs, earlier))
        most = min(left if left > 0 else math.inf, craft.largest_burn)
        most = circular / 2 if most == math.inf else min(most, 3 * circular)
        if self.level.secondaries:
            before, step = (
                fly(self.level, self.plan[: self.index]),
                round_down_neatly(most / _ROUND_SIZE),
            )
            least = least_delta_v(before) // step * step
            if 0 < least < most and aim(before, self.numbers[0]).crossings_missing:
                return least, most
        return -most, most

    @property
    def has_motors(self) -> bool:
        return bool(self.level.craft.motors_left(b.delta_v for b in self.plan[: self.index]))

    def time_at(self, part: float) -> float:
        return self.start + part * (self.end - self.start)

    def result(self, time: float, delta_v: float) -> Result:
        """A later goal is read only if those before it are met. The fate is that of the first."""
        level, errors, fates = self.level, list[float](), list[TrialFate]()
        plan = edits.resized(edits.moved(level, self.plan, self.index, time), self.index, delta_v)
        if level.secondaries:
            return self._along_the_chain(fly(level, plan))
        free, since = fly(level.unconstrained, plan), 0.0
        for number in self.numbers if len(free.burns) > self.index else ():
            flight = fly(level, plan, self._arrival(free, number, since))
            fates.append(_fate(flight, number))
            if len(flight.goal_times) == number:
                goal, arc = self._nearest(free, number, flight.goal_start(number))
                errors += map(_error, goal.readings(arc))
            # The move may have spoilt the goal before, or have left the burn until after the end.
            if len(flight.goal_times) <= number or len(flight.burns) <= self.index:
                break
            goal, arc = where_met(flight, number)
            errors += map(_error, goal.readings(arc))
            since = flight.goal_times[number]
        unread = [math.nan] * (len(self.graded) - len(errors))
        return Result(fates[0] if fates else TrialFate.REFUSED, (*errors, *unread))

    def gauged(self, reading: int, standings: Sequence[Standing]) -> tuple[Reading, float] | None:
        """What the gauges show for one of the `graded`, with its error as a `Result` has it."""
        number = self.graded[reading].goal_number
        place = sum(each.goal_number == number for each in self.graded[:reading])
        standing = next((each for each in standings if each.number == number), None)
        if not (standing and standing.is_read):
            return None
        if standing.aim and standing.aim.crossings_missing:
            return standing.readings[0], _error(self._as_graded(number, standing.aim)[place])
        return standing.readings[place], _error(standing.readings[place])

    def _along_the_chain(self, flight: Flight) -> Result:
        """A later burn whose encounter is gone is no refusal, so the miss still shows."""
        errors, fate = list[float](), TrialFate.FLIES
        is_refused = flight.fault and flight.fault.time is not None
        if len(flight.burns) <= self.index or is_refused:
            fate = TrialFate.REFUSED
        if is_refused:
            flight = fly(self.level.without_burn_limits, flight.plan)
        ahead = aims(flight, self.numbers[0]) if len(flight.burns) > self.index else ()
        for number, found in zip(self.numbers, ahead, strict=False):
            if number < len(flight.goal_times):
                goal, arc = where_met(flight, number)
                errors += map(_error, goal.readings(arc))
            else:
                errors += map(_error, self._as_graded(number, found))
            if number == self.numbers[0] and fate is TrialFate.FLIES:
                is_in_the_way = not found.crossings_missing and flight.end_time <= found.arc.end
                fate = _fate(flight, number) if is_in_the_way else fate
                is_late = flight.outcome is Outcome.OUT_OF_TIME and len(flight.goal_times) == number
                if is_late and all(each.met for each in found.readings):
                    fate = TrialFate.LATE
        return Result(fate, (*errors, *[math.nan] * (len(self.graded) - len(errors))))

    def _as_graded(self, number: int, found: Aim) -> list[Reading]:
        """Outside the goal's sphere, the closest approach stands in for the closest point.

        A farthest point that lies outside it is never reached, and so is not read.
        """
        if not found.crossings_missing:
            edge = found.arc.centre.sphere
            return [
                replace(r, value=None) if r.label == FARTHEST and (r.value or 0) > edge else r
                for r in found.readings
            ]
        wanted, body = [r for n, r in self.graded if n == number], found.goal.around
        value = None
        if body and found.body == body and found.approach:
            is_height = any(r.label == CLOSEST and r.measure is Measure.HEIGHT for r in wanted)
            value = found.approach.distance - body.datum * is_height
        stand_ins = [replace(r, value=value if r.label == CLOSEST else None) for r in wanted]
        return [replace(r, value=None) if r.met else r for r in stand_ins]

    def _nearest(self, free: Flight, number: int, since: float) -> tuple[Goal, Arc]:
        """A goal and the coast to read it on: the last, or the best for a target."""
        goal, last = self.level.goals[number], self._last_coast(free, since)
        if not (meeting := goal.meeting):
            return free.carried(goal, since, free.last_coast), last
        coasts = [c for c in free.coasts[:-1] if c.burns_fired > self.index and c.end > since]
        arcs = [each.between(max(each.start, since), each.end) for each in coasts[:_MOST_COASTS]]
        return goal, min((last, *arcs), key=lambda arc: meeting.approach(arc).distance)

    def _arrival(self, free: Flight, number: int, since: float) -> float:
        """When the craft gets where the last burn sends it. Another burn can avoid what follows."""
        goal, last = self.level.goals[number], self._last_coast(free, since)
        if meeting := goal.meeting:
            return meeting.approach(last).time
        if goal.lands and last.impact is not None:
            return last.impact
        apsis = Apsis.APOAPSIS if free.burns[-1].delta_v > 0 else Apsis.PERIAPSIS
        is_last_chance = len(free.burns) == self.level.max_burns
        whole_lap = goal.remembers or goal.lands or is_last_chance
        far_side = None if whole_lap else last.orbit.apsis_time(apsis)
        return last.start + lap(last.orbit) if far_side is None else max(far_side, since)

    def _last_coast(self, free: Flight, since: float) -> Arc:
        return self.level.coast(free.last_coast, max(free.last_coast.start, since))


def _fate(flight: Flight, number: int) -> TrialFate:
    if flight.fault and (flight.fault.time is not None or not flight.level.secondaries):
        return TrialFate.REFUSED
    goal = flight.level.goals[number]
    lands = goal.lands and flight.outcome is Outcome.CRASHED
    lands = lands and flight.last_coast.is_around(goal.around)
    is_too_soon = flight.goal_start(number + 1) >= flight.end_time
    is_wrecked = flight.outcome.is_mishap and is_too_soon and not lands
    return TrialFate.WRECKED if is_wrecked else TrialFate.FLIES


def _error(reading: Reading) -> float:
    """More than enough is no miss, so it counts as the middle of the band."""
    if reading.value is None:
        return math.nan
    return min(reading.error, 0.0) if reading.bound is Bound.AT_LEAST else reading.error


def _page(goal: Goal, coast: Arc) -> float:
    """A lap, or with a target the time after which the two line up again."""
    own, laps = lap(coast.orbit), 1.0
    if goal.meeting:
        gain = abs(1 - own / lap(goal.meeting.target.orbit))
        laps = 1 / gain if gain * _NEVER_LINES_UP > 1 else 1.0
    return own * min(_LAPS[0] * max(laps, 1), _LAPS[1])
