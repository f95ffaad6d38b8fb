"""Among several bodies, the one winning flight that all the coach's advice leads to."""

import math
from dataclasses import dataclass
from time import perf_counter
from typing import NamedTuple

from game.mission.continuation import Way
from game.mission.flight import Flight, fly
from game.mission.plan import Burn, Plan, same_instant
from game.mission.score import solution_flight, stars
from game.play import edits
from game.play.burn_edit import Axis
from game.play.chain_edit import tap_step
from game.play.mending import Search, finished, mended, saved, tolerances_off
from game.play.prospects import Prospects
from game.play.stops import next_burn_time

_SHARE, _LONGEST_SLICE = 1 / 2, 0.1  # Of a frame's seconds, which are many in an idle window.
_CHEAP = 1.03  # Of par. A win that costs more is advised only if no cheaper one turns up.
_MUCH_NEARER = 1 / 4  # A win takes the course's place if it is within this part of the way there.
_TAPS_A_TOLERANCE = 10


class Situation(NamedTuple):
    plan: Plan
    fired: int
    time: float
    selected: int | None


@dataclass(frozen=True)
class CourseChange:
    """A flight that wins, and the first thing that the player's plan does differently."""

    flight: Flight
    index: int  # Of the burn to change, to add or to delete.
    axis: Axis | None = None  # What to change, if both have that burn.
    amount: float = 0.0
    needs_both: bool = False  # The other axis is to be changed afterwards.


class Navigator:
    """Finds a `CourseChange` from wherever the player has got to. A session owns one, and ticks it.

    The coach asks, and the search is done in the frames after. A course is kept for as long as
    the player only does as it says, so advice cannot send them to and fro between two wins. It
    gives way only to one that is much nearer.
    """

    def __init__(self, prospects: Prospects) -> None:
        self._prospects, self._level = prospects, prospects.level
        self.situation: Situation | None = None
        self._search: Search[CourseChange | None] | None = None
        self._last: CourseChange | None = None
        self._promised: Plan = ()
        self.is_busy = False  # It is flying trials, and not done or waiting for the solver.
        self.course: CourseChange | None = None

    def ask(self, situation: Situation) -> bool:
        """Whether the answer is in `course` yet."""
        if situation != self.situation:
            self.situation, self._search, self.course = situation, self._find(situation), None
            self.tick(0.0)  # While the player follows a course, the first step is often enough.
        return self._search is None

    def keep_to(self, way: Way) -> None:
        """A loss has named this way's next burn, so the advice after going back leads there too."""
        head = way.flight.plan[: way.kept + 1]
        if self._level.secondaries and (flight := finished(self._level, head, 0.0)):
            self._last, self._promised = CourseChange(flight, way.kept), head
            self.situation = self._search = self.course = None
            self.is_busy = False

    def tick(self, seconds: float) -> None:
        end = perf_counter() + min(_SHARE * seconds, _LONGEST_SLICE)
        while self._search:
            try:
                self.is_busy = next(self._search) is None
            except StopIteration as stop:
                self._search, self.course, self.is_busy = None, stop.value, False
                self._last = self.course or self._last
                return
            if not self.is_busy or perf_counter() >= end:
                return

    def _find(self, at: Situation) -> Search[CourseChange | None]:
        course = yield from self._any_course(at)
        return (yield from self._much_nearer(course, at)) or course if course else None

    def _much_nearer(self, course: CourseChange, at: Situation) -> Search[CourseChange | None]:
        """It is looked for only if the miss is far smaller than the change that is asked for."""
        level, index, plan = self._level, course.index, at.plan[: course.index + 1]
        if course.axis is None or not plan[index].delta_v:
            return None
        if not 1 < (off := tolerances_off(level, plan, at.time)) < math.inf:
            return None
        taps = _MUCH_NEARER * abs(course.amount) / tap_step(level, plan, index, course.axis)
        if taps < _TAPS_A_TOLERANCE * off:
            return None
        for axis in dict.fromkeys((course.axis, *Axis)):
            reach = taps * tap_step(level, plan, index, axis)
            flight = yield from mended(level, plan, axis, at.time, reach)
            is_as_short = flight and len(flight.plan) <= len(course.flight.plan)
            if flight and is_as_short and stars(flight) >= stars(course.flight):
                return self._towards(flight, index, at)
        return None

    def _any_course(self, at: Situation) -> Search[CourseChange | None]:
        direct = self._by_closed_forms(at)
        if direct and not (direct.needs_both and at.plan[direct.index].delta_v):
            return direct
        most = len(direct.flight.plan) if direct else math.inf
        sound = direct.index if direct else at.fired  # So many burns need no change.
        course = self._kept_course(at)
        if course and course.index >= sound and len(course.flight.plan) <= most:
            return course
        yield None
        for index in dict.fromkeys((max(at.selected or 0, sound), sound)):
            flight = yield from self._one_change(at, index)
            if flight and len(flight.plan) <= most:
                return self._towards(flight, index, at)
        if direct:
            return direct
        flight = (yield from self._correction(at)) or (yield from self._known_way(at))
        return self._towards(flight, at.fired, at) if flight else None

    def _by_closed_forms(self, at: Situation) -> CourseChange | None:
        """The win with the fewest burns, and of those the one that keeps most of the plan."""
        level, plan = self._level, at.plan
        sized = [kept for kept in range(len(plan), at.fired, -1) if plan[kept - 1].delta_v]
        wins = {kept: finished(level, plan[:kept], at.time) for kept in sized}
        wins[at.fired] = saved(level, plan[: at.fired], at.time)
        found = [(flight, kept) for kept, flight in wins.items() if flight]
        return self._towards(*min(found, key=lambda each: len(each[0].plan)), at) if found else None

    def _kept_course(self, at: Situation) -> CourseChange | None:
        last = self._last
        if not last or not at.fired <= last.index < min(len(at.plan), len(last.flight.burns)):
            return None
        if not self._is_open(last.flight, last.index, at):
            return None
        course = self._towards(last.flight, last.index, at)
        is_promised = last.flight.plan[: last.index + 1] == self._promised
        return course if is_promised or not course.needs_both else None

    def _is_open(self, flight: Flight, index: int, at: Situation) -> bool:
        if flight.plan[:index] != at.plan[:index] or index >= len(flight.burns):
            return False
        earliest, time = self._earliest(at, index), flight.burns[index].time
        return time >= earliest or same_instant(time, earliest)

    def _earliest(self, at: Situation, index: int) -> float:
        return edits.room(self._level, at.plan[:index], index, at.time)[0]

    def _one_change(self, at: Situation, index: int) -> Search[Flight | None]:
        """A slide is tried first, as it costs no fuel. A dip far off is found from a known win."""
        level, plan = self._level, at.plan[: index + 1]
        burns = edits.fly_unconstrained(level, plan).burns
        if index >= len(burns):
            return None
        tries = [(plan, Axis.TIME)] * bool(plan[index].delta_v) + [(plan, Axis.SIZE)]
        for known in self._references(at, index)[:1] if plan[index].delta_v else ():
            right = known.burns[index]
            if abs(right.delta_v - plan[index].delta_v) < abs(right.delta_v) / 10:
                tries.insert(1, (edits.moved(level, plan, index, right.time), Axis.TIME))
            tries.insert(-1, (edits.resized(plan, index, right.delta_v), Axis.SIZE))
        found, par = [], solution_flight(level).delta_v or math.inf
        for start, axis in tries:
            if flight := (yield from mended(level, start, axis, at.time)):
                found.append(flight)
                if flight.delta_v <= _CHEAP * par:
                    break
        return min(found, key=lambda each: each.delta_v, default=None)

    def _references(self, at: Situation, index: int) -> list[Flight]:
        """Known wins with this burn still to come, and no more after it than closed forms give."""
        level, last = self._level, [self._last.flight] if self._last else []
        ways = self._prospects.ways(at.plan[:index])
        known = (*last, solution_flight(level), *(way.flight for way in ways))
        heads = (each.plan[: index + 1] for each in known if self._is_open(each, index, at))
        return [flight for head in heads if (flight := finished(level, head, at.time))]

    def _correction(self, at: Situation) -> Search[Flight | None]:
        """A new burn where the planner would put one, or else at once."""
        if not at.fired or self._references(at, at.fired):
            return None
        fixed, soonest = at.plan[: at.fired], self._earliest(at, at.fired)
        for time in (max(next_burn_time(fly(self._level, fixed), at.time), soonest), soonest):
            if flight := (yield from mended(self._level, (*fixed, Burn(time)), Axis.SIZE, at.time)):
                return flight
        return None

    def _known_way(self, at: Situation) -> Search[Flight | None]:
        """The solver's way may have many burns, so its first is mended to do without them."""
        level, fixed = self._level, at.plan[: at.fired]
        if known := self._references(at, at.fired):
            return known[0]
        soonest = self._earliest(at, at.fired)
        while not (outlook := self._prospects.outlook(fixed, soonest)).is_settled:
            yield True
        for way in (outlook.way.flight if outlook.way else None, solution_flight(level)):
            if not way or len(way.burns) <= at.fired or way.plan[: at.fired] != fixed:
                continue
            burn = way.burns[at.fired]
            time, period = burn.time, way.coasts_after(at.fired)[-1].orbit.period
            if time < soonest:
                time = soonest + (time - soonest) % period if period else soonest
            for axis in Axis:
                plan = (*fixed, Burn(time, burn.delta_v))
                if flight := (yield from mended(level, plan, axis, at.time)):
                    return flight
        return None

    def _towards(self, flight: Flight, index: int, at: Situation) -> CourseChange:
        """Of two changes, the one of more taps comes first, as a tap is coarse far from a pass."""
        level, plan = self._level, at.plan[: index + 1]
        made = edits.fly_unconstrained(level, plan).burns
        if index >= min(len(made), len(flight.burns)):
            return CourseChange(flight, index)
        burn, right = made[index], flight.burns[index]
        amounts = {Axis.SIZE: right.delta_v - burn.delta_v, Axis.TIME: right.time - burn.time}
        if same_instant(right.time, burn.time) or not amounts[Axis.SIZE]:
            axis = Axis.SIZE if amounts[Axis.SIZE] else Axis.TIME
            return CourseChange(flight, index, axis, amounts[axis])
        if finished(level, edits.resized(plan, index, right.delta_v), at.time):
            return CourseChange(flight, index, Axis.SIZE, amounts[Axis.SIZE])
        axis = max(Axis, key=lambda each: abs(amounts[each]) / tap_step(level, plan, index, each))
        return CourseChange(flight, index, axis, amounts[axis], needs_both=True)
