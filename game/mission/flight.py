"""The one function behind the game, its previews, the solver and the commands: `fly`."""

import math
from bisect import bisect_left, bisect_right
from dataclasses import dataclass, replace
from enum import Enum
from functools import cached_property, lru_cache
from operator import attrgetter
from typing import NamedTuple, TypeVar

from game.mission.arc import Arc
from game.mission.bodies import Satellite
from game.mission.burns import FiredBurn, burn_time, check_limits, fire
from game.mission.goals.goal import Goal
from game.mission.level import Level
from game.mission.plan import Plan
from game.mission.refusals import BurnError, TooLate
from game.mission.zones import Zone
from game.physics.encounters import first_contact
from game.physics.trajectory import State, Trajectory

G = TypeVar("G", bound=Goal)

_TIME, _START, _BURNS_FIRED = attrgetter("time"), attrgetter("start"), attrgetter("burns_fired")


class Outcome(Enum):
    WON = "won"
    CRASHED = "crashed"
    COLLIDED = "collided"
    TRESPASSED = "trespassed"
    OUT_OF_TIME = "out_of_time"
    UNFINISHED = "unfinished"

    @property
    def is_mishap(self) -> bool:
        """Whether the path ran into something, so that the flight has a place where it ends."""
        return self in (Outcome.CRASHED, Outcome.COLLIDED, Outcome.TRESPASSED)


@dataclass(frozen=True, eq=False)
class Flight:
    """What `fly` makes of a level and a plan: the whole flight, from its start to its end.

    It never changes, and answers for any time. An arc may end without a burn, so never match arcs
    with burns by their index: ask `coast_at`, `coasts_after` or an arc's `burns_fired`.
    """

    level: Level
    plan: Plan
    arcs: tuple[Arc, ...]  # In order, each starting where the one before ends.
    burns: tuple[FiredBurn, ...]
    goal_times: tuple[float, ...]  # When each goal was met, for those that were.
    outcome: Outcome
    struck: Satellite | None = None
    fault: BurnError | None = None  # The plan was dropped from this burn on.
    trespassed: Zone | None = None

    @property
    def end_time(self) -> float:
        return self.arcs[-1].end

    @cached_property
    def delta_v(self) -> float:
        return math.fsum(abs(burn.delta_v) for burn in self.burns)

    @cached_property
    def coasts(self) -> tuple[Arc, ...]:
        """The arcs, joined wherever neither a burn nor a change of centre comes between them."""
        joined = [self.arcs[0]]
        for arc in self.arcs[1:]:
            last = joined[-1]
            if arc.burns_fired == last.burns_fired and arc.centre == last.centre:
                joined[-1] = last.between(last.start, arc.end)
            else:
                joined.append(arc)
        return tuple(joined)

    @property
    def last_coast(self) -> Arc:
        return self.coasts[-1]

    @cached_property
    def coasting_on(self) -> Arc:
        """The last coast, as far as it would go if no goal or collision ended it."""
        return self.level.coast(self.last_coast)

    @property
    def last_burn_time(self) -> float:
        """The time of the last burn, or of the start if there is none."""
        return self.burns[-1].time if self.burns else self.arcs[0].start

    @property
    def final(self) -> State:
        return self.state_at(self.end_time)

    def burns_by(self, time: float) -> int:
        """How many burns have fired, counting one at this very time."""
        return bisect_right(self.burns, time, key=_TIME)

    def next_burn_time(self, after: float) -> float:
        """The time of the first burn after a time, or infinity if there is none."""
        fired = self.burns_by(after)
        return self.burns[fired].time if fired < len(self.burns) else math.inf

    def goals_by(self, time: float) -> int:
        return bisect_right(self.goal_times, time)

    def goals_before(self, time: float) -> int:
        return bisect_left(self.goal_times, time)

    def goal_start(self, number: int) -> float:
        """When a goal became the one to meet, counting from 0, or infinity if it never did."""
        return (self.arcs[0].start, *self.goal_times, math.inf)[
            min(number, len(self.goal_times) + 1)
        ]

    def carried(self, goal: G, since: float, coast: Arc) -> G:
        """A goal as it stands when a coast begins, with all that was done towards it `since`."""
        for each in self.coasts if goal.remembers else ():
            if each.burns_fired >= coast.burns_fired and each.start >= coast.start:
                break
            if each.end >= since:
                goal = goal.after(each.between(max(each.start, since), each.end))
        return goal

    def goal_on(self, number: int, coast: Arc) -> Goal:
        """One of the level's goals, as it stands when a coast begins."""
        return self.carried(self.level.goals[number], self.goal_start(number), coast)

    def time_inside(self, zone: Zone, until: float = math.inf) -> float:
        """The time spent in a zone, by a time or else by the end of the last coast."""
        last = self.coasting_on if self.outcome is Outcome.UNFINISHED else self.last_coast
        coasts = (each for each in (*self.coasts[:-1], last) if each.start < until)
        return sum(zone.sector.time_inside(c.orbit, c.start, min(c.end, until)) for c in coasts)

    def coasts_after(self, burns_fired: int) -> tuple[Arc, ...]:
        """The coasts from when so many burns have fired until the next one, or the end."""
        first = bisect_left(self.coasts, burns_fired, key=_BURNS_FIRED)
        return self.coasts[first : bisect_right(self.coasts, burns_fired, key=_BURNS_FIRED)]

    def coast_at(self, time: float) -> Arc:
        """At the time of a burn, it is the coast after that burn."""
        return _arc_at(self.coasts, time)

    def orbit_at(self, time: float) -> Trajectory:
        return self.coast_at(time).orbit

    def state_at(self, time: float) -> State:
        """The state relative to the centre at that time. Past the end, the craft coasts on."""
        return _arc_at(self.arcs, time).orbit.state_at(time)


def _arc_at(arcs: tuple[Arc, ...], time: float) -> Arc:
    return arcs[max(bisect_right(arcs, time, key=_START) - 1, 0)]


class _Progress(NamedTuple):
    """What one coast hands on to the next."""

    goals_met: int
    goal: Goal | None  # The next goal with what has been done towards it, if it remembers.
    allowances: tuple[float, ...]  # The time that may still be spent in each keep-out zone.


class _Coast(NamedTuple):
    """What happens between one burn and the next."""

    arc: Arc
    goal_times: tuple[float, ...]
    outcome: Outcome | None  # None if the flight goes on.
    struck: Satellite | None = None
    trespassed: Zone | None = None


def fly(level: Level, plan: Plan, until: float = math.inf) -> Flight:
    """Fly a plan to the first of: the last goal, an impact, the time limit and `until`.

    A burn that cannot be flown raises nothing. It becomes the flight's `fault`, and the craft
    coasts on without it.
    """
    arcs: list[Arc] = []
    burns: list[FiredBurn] = []
    goal_times: list[float] = []
    fault: BurnError | None = None
    arc, index, spent = level.first_arc, 0, 0.0
    stop = min(level.time_limit, until)
    # A refused plan is flown again without limits, and can then share these cached coasts.
    unlimited = level.without_burn_limits
    allowances = tuple(zone.max_time for zone in level.keep_out_zones)
    progress = _Progress(0, _remembering(level, 0), allowances)

    while index < len(plan):
        try:
            time = burn_time(plan[index], index, arc.orbit)
            if unlimited.latest_time < time <= stop:
                raise BurnError(index, TooLate(unlimited.latest_time))
            if time > stop or (leg := _coast(unlimited, arc, time, progress)).outcome:
                stop = min(stop, time)
                break
            burn = fire(plan, index, time, leg.arc)
            check_limits(level, burn, burns, spent)
        except BurnError as error:
            fault = error
            break
        arcs.append(leg.arc)
        burns.append(burn)
        goal_times += leg.goal_times
        progress = _progress_after(unlimited, leg, progress)
        arc, index, spent = burn.arc, index + burn.count, spent + abs(burn.delta_v)

    leg = _coast(unlimited, arc, stop, progress)
    if fault and leg.outcome is Outcome.WON and leg.arc.end == arc.start:
        fault = None  # The flight was over before anyone asked for that burn.
    outcome, last = leg.outcome or Outcome.UNFINISHED, leg.arc
    if leg.outcome is None and stop == math.inf:
        last = replace(last, end=max((last.start, *leg.goal_times)))
    elif leg.outcome is None and stop == level.time_limit and level.goals:
        outcome = Outcome.OUT_OF_TIME
    met = (*goal_times, *leg.goal_times)
    arcs.append(last)
    return Flight(
        level, plan, tuple(arcs), tuple(burns), met, outcome, leg.struck, fault, leg.trespassed
    )


# A preview flies the same early burns in every frame, so their coasts are cached.
@lru_cache(maxsize=512)
def _coast(level: Level, start: Arc, until: float, progress: _Progress) -> _Coast:
    arc = level.coast(start, until=until)
    outcome = Outcome.CRASHED if arc.impact is not None and arc.impact <= arc.end else None
    struck = trespassed = None
    for zone, allowance in zip(level.keep_out_zones, progress.allowances, strict=True):
        time = zone.sector.time_of_using(arc.orbit, arc.start, arc.end, allowance)
        if time is not None and (outcome is None or time < arc.end):
            arc, outcome, trespassed = replace(arc, end=time), Outcome.TRESPASSED, zone
    if collision := _first_collision(level, arc):
        arc, outcome, struck = replace(arc, end=collision[0]), Outcome.COLLIDED, collision[1]
        trespassed = None

    times: list[float] = []
    goals_met = progress.goals_met
    for number in range(goals_met, len(level.goals)):
        goal = progress.goal if progress.goal and not times else level.goals[number]
        time = goal.met_at(replace(arc, start=times[-1]) if times else arc)
        if time is None:
            break
        times.append(time)
    if level.goals and goals_met + len(times) == len(level.goals):
        return _Coast(replace(arc, end=times[-1]), tuple(times), Outcome.WON)
    return _Coast(arc, tuple(times), outcome, struck, trespassed)


def _progress_after(level: Level, leg: _Coast, before: _Progress) -> _Progress:
    arc, goals_met = leg.arc, before.goals_met + len(leg.goal_times)
    goal = _remembering(level, goals_met) if leg.goal_times else before.goal
    if goal:
        goal = goal.after(arc.between(max((arc.start, *leg.goal_times)), arc.end))
    allowances = tuple(
        allowance and max(allowance - zone.sector.time_inside(arc.orbit, arc.start, arc.end), 0)
        for zone, allowance in zip(level.keep_out_zones, before.allowances, strict=True)
    )
    return _Progress(goals_met, goal, allowances)


def _remembering(level: Level, number: int) -> Goal | None:
    """A goal, if it has anything to hand on. Any other would only be slow to hash."""
    return next((goal for goal in level.goals[number : number + 1] if goal.remembers), None)


def _first_collision(level: Level, arc: Arc) -> tuple[float, Satellite] | None:
    found = None
    end = arc.end
    for solids, orbits, reaches in level.obstacles:
        start, last = max(arc.start, solids[0].appears), min(end, solids[0].vanishes)
        if contact := first_contact(arc.orbit, orbits, reaches, start, last):
            found, end = (contact.time, solids[contact.which]), contact.time
    return found
