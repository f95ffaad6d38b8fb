"""The one function behind the game, its previews, the solver and the commands: `fly`."""

import math
from bisect import bisect_left, bisect_right
from dataclasses import dataclass, replace
from enum import Enum
from functools import cached_property, lru_cache
from itertools import pairwise
from operator import attrgetter
from typing import NamedTuple, TypeVar

from game.mission.arc import Arc
from game.mission.bodies import Body, Satellite
from game.mission.burns import FiredBurn, check_limits, due_time, fire
from game.mission.goals.goal import Goal
from game.mission.level import Level
from game.mission.plan import Plan
from game.mission.refusals import MOST_CROSSINGS, BurnError, TooLate, TooManyCrossings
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


class Crossing(NamedTuple):
    """The edge of a sphere, where one body hands the craft over to another."""

    time: float
    left: Body
    entered: Body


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
    is_cut_off: bool = False  # It ends early, as it has more crossings than are followed.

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

    @cached_property
    def coasts_ahead(self) -> tuple[Arc, ...]:
        """The coasts from the last burn on, as far as they would go if nothing ended the flight."""
        return tuple(self.level.chain(self.coasts_after(len(self.burns))[0]))

    @cached_property
    def crossings(self) -> tuple[Crossing, ...]:
        pairs = pairwise(self.coasts)
        return tuple(
            Crossing(b.start, a.centre, b.centre) for a, b in pairs if a.centre != b.centre
        )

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
            if each.end >= since and each.is_around(goal.around):
                goal = goal.after(each.between(max(each.start, since), each.end))
        return goal

    def goal_on(self, number: int, coast: Arc) -> Goal:
        """One of the level's goals, as it stands when a coast begins."""
        return self.carried(self.level.goals[number], self.goal_start(number), coast)

    def time_inside(self, zone: Zone, until: float = math.inf) -> float:
        """The time spent in a zone, by a time or else by the end of the last coast."""
        last = self.coasting_on if self.outcome is Outcome.UNFINISHED else self.last_coast
        coasts = (each for each in (*self.coasts[:-1], last) if each.start < until)
        return sum(_time_in(zone, coast, until) for coast in coasts)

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

    def state_from(self, body: Body, time: float) -> State:
        """The state relative to any body, which is continuous from one centre to the next."""
        arc = _arc_at(self.arcs, time)
        ours, centre = arc.orbit.state_at(time), arc.centre.state_at(time, body)
        return State(ours.position + centre.position, ours.velocity + centre.velocity)


def _arc_at(arcs: tuple[Arc, ...], time: float) -> Arc:
    return arcs[max(bisect_right(arcs, time, key=_START) - 1, 0)]


class _Progress(NamedTuple):
    """What one coast hands on to the next."""

    goals_met: int
    goal: Goal | None  # The next goal with what has been done towards it, if it remembers.
    allowances: tuple[float, ...]  # The time that may still be spent in each keep-out zone.


class _Coast(NamedTuple):
    """What happens from one burn or change of centre to the next."""

    arc: Arc
    goal_times: tuple[float, ...]
    outcome: Outcome | None  # None if the flight goes on.
    struck: Satellite | None = None
    trespassed: Zone | None = None
    next_centre: Body | None = None  # The body that takes over, if the flight goes on round it.


def fly(level: Level, plan: Plan, until: float = math.inf) -> Flight:
    """Fly a plan to the first of: the last goal, an impact, the time limit and `until`.

    A burn that cannot be flown raises nothing. It becomes the flight's `fault`, and the craft
    coasts on without it.
    """
    flown: list[_Coast] = []
    burns: list[FiredBurn] = []
    fault: BurnError | None = None
    arc, index, spent = level.first_arc, 0, 0.0
    stop = min(level.time_limit, until)
    # A refused plan is flown again without limits, and can then share these cached coasts.
    unlimited = level.without_burn_limits
    allowances = tuple(zone.max_time for zone in level.keep_out_zones)
    progress = _Progress(0, _remembering(level, 0), allowances)

    while index < len(plan):
        try:
            time = due_time(unlimited, plan[index], index, arc)
            if unlimited.latest_time < time <= stop:
                raise BurnError(index, TooLate(unlimited.latest_time))
            if time > stop:
                break
            leg, after = _leg(unlimited, arc, time, progress, len(flown) - len(burns))
            if leg[-1].outcome:
                stop = time
                break
            if leg[-1].next_centre:
                raise BurnError(index, TooManyCrossings(leg[-1].arc.end))
            burn = fire(plan, index, time, leg[-1].arc)
            check_limits(level, burn, burns, spent)
        except BurnError as error:
            fault = error
            break
        flown += leg
        burns.append(burn)
        progress = _progress_after(unlimited, leg[-1], after)
        arc, index, spent = burn.arc, index + burn.count, spent + abs(burn.delta_v)

    flown += _leg(unlimited, arc, stop, progress, len(flown) - len(burns))[0]
    last = flown[-1]
    if fault and last.outcome is Outcome.WON and last.arc.end == arc.start:
        fault = None  # The flight was over before anyone asked for that burn.
    outcome, arcs = last.outcome or Outcome.UNFINISHED, [each.arc for each in flown]
    is_cut_off = last.outcome is None and last.next_centre is not None and stop < math.inf
    if last.outcome is None and stop == math.inf:
        arcs[-1] = replace(last.arc, end=max((last.arc.start, *last.goal_times)))
    elif last.outcome is None and stop == level.time_limit and level.goals and not is_cut_off:
        outcome = Outcome.OUT_OF_TIME
    met = tuple(time for each in flown for time in each.goal_times)
    ending = outcome, last.struck, fault, last.trespassed, is_cut_off
    return Flight(level, plan, tuple(arcs), tuple(burns), met, *ending)


def _leg(
    level: Level, arc: Arc, until: float, progress: _Progress, crossed: int
) -> tuple[list[_Coast], _Progress]:
    """The coasts from a burn up to a time, and the progress as the last of them starts."""
    coasts = [_coast(level, arc, until, progress)]
    most = min(level.most_crossings(until), MOST_CROSSINGS - crossed) if level.secondaries else 0
    while (centre := coasts[-1].next_centre) and len(coasts) <= most:
        progress = _progress_after(level, coasts[-1], progress)
        coasts.append(_coast(level, coasts[-1].arc.handed_to(centre), until, progress))
    return coasts, progress


# A preview flies the same early burns in every frame, so their coasts are cached.
@lru_cache(maxsize=512)
def _coast(level: Level, start: Arc, until: float, progress: _Progress) -> _Coast:
    arc, next_centre = level.coast_and_next_centre(start, until=until)
    outcome = Outcome.CRASHED if arc.impact is not None and arc.impact <= arc.end else None
    struck = trespassed = None
    for zone, allowance in zip(level.keep_out_zones, progress.allowances, strict=True):
        if not arc.is_around(zone.around):
            continue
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
        rest = replace(arc, start=times[-1]) if times else arc
        time = goal.met_at(rest) if arc.is_around(goal.around) else None
        if time is None:
            break
        times.append(time)
    if level.goals and goals_met + len(times) == len(level.goals):
        return _Coast(replace(arc, end=times[-1]), tuple(times), Outcome.WON)
    return _Coast(arc, tuple(times), outcome, struck, trespassed, None if outcome else next_centre)


def _progress_after(level: Level, leg: _Coast, before: _Progress) -> _Progress:
    arc, goals_met = leg.arc, before.goals_met + len(leg.goal_times)
    goal = _remembering(level, goals_met) if leg.goal_times else before.goal
    if goal and arc.is_around(goal.around):
        goal = goal.after(arc.between(max((arc.start, *leg.goal_times)), arc.end))
    allowances = tuple(
        allowance and max(allowance - _time_in(zone, arc, arc.end), 0)
        for zone, allowance in zip(level.keep_out_zones, before.allowances, strict=True)
    )
    return _Progress(goals_met, goal, allowances)


def _time_in(zone: Zone, arc: Arc, until: float) -> float:
    if not arc.is_around(zone.around):
        return 0.0
    return zone.sector.time_inside(arc.orbit, arc.start, min(arc.end, until))


def _remembering(level: Level, number: int) -> Goal | None:
    """A goal, if it has anything to hand on. Any other would only be slow to hash."""
    return next((goal for goal in level.goals[number : number + 1] if goal.remembers), None)


def _first_collision(level: Level, arc: Arc) -> tuple[float, Satellite] | None:
    found = None
    end = arc.end
    for solids, orbits, reaches in level.obstacles:
        if not arc.is_around(solids[0].around):
            continue
        start, last = max(arc.start, solids[0].appears), min(end, solids[0].vanishes)
        if contact := first_contact(arc.orbit, orbits, reaches, start, last):
            found, end = (contact.time, solids[contact.which]), contact.time
    return found
