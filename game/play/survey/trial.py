"""One burn of a plan, tried at another time or size."""

import math
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import cached_property
from typing import NamedTuple

from game.mission.arc import Arc
from game.mission.flight import Flight, Outcome, fly
from game.mission.goals.goal import Goal
from game.mission.goals.readings import Bound, Reading
from game.mission.level import Level
from game.mission.plan import Burn, Plan
from game.physics.trajectory import Apsis
from game.play import edits
from game.play.scale import lap
from game.play.standings import where_met

_LAPS = (1.1, 6.0)  # The least and the most that a page of time covers.
_NEVER_LINES_UP = 100  # Laps. A target that takes longer to come round keeps its place.
_MOST_COASTS = 3


class TrialFate(IntEnum):
    FLIES = 0
    REFUSED = 1  # This burn or a later one cannot be made.
    WRECKED = 2  # The path runs into something before it gets where the last burn sends it.


class Result(NamedTuple):
    fate: TrialFate
    errors: tuple[float, ...]  # For each reading, in tolerances; NaN where there is none.


@dataclass(frozen=True)
class Trial:
    """A plan with one burn left open, the goal that the burn is for, and the times to try.

    It holds neither that burn's time nor its size, so it stays equal while the burn is dragged,
    and is the key under which surveys are kept.
    """

    level: Level
    plan: Plan
    index: int
    goal_number: int
    start: float
    end: float

    @classmethod
    def of(cls, flight: Flight, index: int, now: float, time: float) -> "Trial | None":
        """The trial for a burn of a flight, over the page of time that holds `time`."""
        level, plan = flight.level, flight.plan
        due = edits.fly_unconstrained(level, plan).burns[index].time
        number = min(flight.goals_before(due), len(level.goals) - 1)
        earliest, latest = edits.room(level, plan, index, now)
        span = _page(level.goals[number], edits.arc_before(level, plan, index))
        start = earliest + span * max(math.floor((min(time, latest) - earliest) / span), 0)
        if latest <= start:
            return None
        blank = (*plan[:index], Burn(0.0), *plan[index + 1 :])
        return cls(level, blank, index, number, start, min(start + span, latest))

    @property
    def goal(self) -> Goal:
        return self.level.goals[self.goal_number]

    @cached_property
    def readings(self) -> tuple[Reading, ...]:
        """What the goal grades, with no values."""
        return tuple(replace(each, value=None) for each in self.goal.readings(self.level.first_arc))

    @cached_property
    def sizes(self) -> tuple[float, ...]:
        """The unused motors either way, or else the two ends of what the tank allows."""
        craft, earlier = self.level.craft, [burn.delta_v for burn in self.plan[: self.index]]
        if motors := craft.motors_left(earlier):
            return tuple(sorted({*motors, *(-motor for motor in motors)}))
        orbit = edits.arc_before(self.level, self.plan, self.index).orbit
        circular = orbit.force.circular_speed(max(orbit.periapsis, self.level.primary.radius))
        left = craft.fuel - sum(map(abs, earlier))
        most = min(left if left > 0 else math.inf, craft.largest_burn)
        most = circular / 2 if most == math.inf else min(most, 3 * circular)
        return -most, most

    @property
    def has_motors(self) -> bool:
        return bool(self.level.craft.motors_left(b.delta_v for b in self.plan[: self.index]))

    def time_at(self, part: float) -> float:
        return self.start + part * (self.end - self.start)

    def result(self, time: float, delta_v: float) -> Result:
        level, number = self.level, self.goal_number
        plan = edits.resized(edits.moved(level, self.plan, self.index, time), self.index, delta_v)
        free, unread = fly(level.unconstrained, plan), (math.nan,) * len(self.readings)
        if len(free.burns) <= self.index:
            return Result(TrialFate.REFUSED, unread)
        flight = fly(level, plan, self._arrival(free))
        lands = self.goal.lands and flight.outcome is Outcome.CRASHED
        is_met = len(flight.goal_times) > number
        fate = TrialFate.REFUSED if flight.fault else TrialFate.FLIES
        if fate is TrialFate.FLIES and flight.outcome.is_mishap and not lands:
            is_later = is_met and flight.goal_times[number] < flight.end_time
            fate = TrialFate.FLIES if is_later else TrialFate.WRECKED
        if is_met and len(flight.burns) > self.index:
            goal, arc = where_met(flight, number)
        elif len(flight.goal_times) == number:
            goal, arc = self._nearest(free, flight.goal_start(number))
        else:  # The goal before is no longer met, or this one is over before the burn.
            return Result(fate, unread)
        return Result(fate, tuple(map(_error, goal.readings(arc))))

    def _nearest(self, free: Flight, since: float) -> tuple[Goal, Arc]:
        """The goal and the coast to read it on: the last, or the best for a target."""
        last = self.level.coast(free.last_coast)
        coasts = [c for c in free.coasts[:-1] if c.burns_fired > self.index and c.end > since]
        arcs = [
            each.between(min(max(each.start, since), each.end), each.end)
            for each in (*coasts[:_MOST_COASTS], last)
        ]
        if meeting := self.goal.meeting:
            return self.goal, min(reversed(arcs), key=lambda arc: meeting.approach(arc).distance)
        return free.carried(self.goal, since, last), arcs[-1]

    def _arrival(self, free: Flight) -> float:
        """When the craft gets where the last burn sends it. Another burn can avoid what follows."""
        last, burn = self.level.coast(free.last_coast), free.burns[-1]
        if meeting := self.goal.meeting:
            return max(meeting.approach(last).time, burn.time)
        if self.goal.lands and last.impact is not None:
            return last.impact
        far_side = last.orbit.apsis_time(Apsis.APOAPSIS if burn.delta_v > 0 else Apsis.PERIAPSIS)
        return burn.time + lap(last.orbit) if far_side is None else far_side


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
