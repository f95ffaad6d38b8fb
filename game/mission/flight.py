"""The one function behind the game, its previews, the solver and the commands: `fly`."""

import math
from bisect import bisect_left, bisect_right
from dataclasses import dataclass, replace
from enum import Enum
from functools import cached_property, lru_cache
from operator import attrgetter
from typing import NamedTuple

from game.mission.arc import Arc
from game.mission.bodies import Satellite
from game.mission.burns import FiredBurn, burn_time, check_limits, fire
from game.mission.level import Level
from game.mission.plan import Plan
from game.mission.refusals import BurnError, TooLate
from game.physics.encounters import first_contact
from game.physics.trajectory import State, Trajectory

_TIME, _START, _BURNS_FIRED = attrgetter("time"), attrgetter("start"), attrgetter("burns_fired")


class Outcome(Enum):
    WON = "won"
    CRASHED = "crashed"
    COLLIDED = "collided"
    OUT_OF_TIME = "out_of_time"
    UNFINISHED = "unfinished"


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


class _Coast(NamedTuple):
    """What happens between one burn and the next."""

    arc: Arc
    goal_times: tuple[float, ...]
    outcome: Outcome | None  # None if the flight goes on.
    struck: Satellite | None = None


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

    while index < len(plan):
        try:
            time = burn_time(plan[index], index, arc.orbit)
            if unlimited.latest_time < time <= stop:
                raise BurnError(index, TooLate(unlimited.latest_time))
            if time > stop or (leg := _coast(unlimited, arc, time, len(goal_times))).outcome:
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
        arc, index, spent = burn.arc, index + burn.count, spent + abs(burn.delta_v)

    leg = _coast(unlimited, arc, stop, len(goal_times))
    if fault and leg.outcome is Outcome.WON and leg.arc.end == arc.start:
        fault = None  # The flight was over before anyone asked for that burn.
    outcome, last = leg.outcome or Outcome.UNFINISHED, leg.arc
    if leg.outcome is None and stop == math.inf:
        last = replace(last, end=max((last.start, *leg.goal_times)))
    elif leg.outcome is None and stop == level.time_limit and level.goals:
        outcome = Outcome.OUT_OF_TIME
    met = (*goal_times, *leg.goal_times)
    return Flight(level, plan, (*arcs, last), tuple(burns), met, outcome, leg.struck, fault)


# A preview flies the same early burns in every frame, so their coasts are cached.
@lru_cache(maxsize=512)
def _coast(level: Level, start: Arc, until: float, goals_met: int) -> _Coast:
    arc = level.coast(start, until=until)
    outcome = Outcome.CRASHED if arc.impact is not None and arc.impact <= arc.end else None
    struck = None
    if collision := _first_collision(level, arc):
        arc, outcome, struck = replace(arc, end=collision[0]), Outcome.COLLIDED, collision[1]

    times: list[float] = []
    for number in range(goals_met, len(level.goals)):
        time = level.goals[number].met_at(replace(arc, start=times[-1]) if times else arc)
        if time is None:
            break
        times.append(time)
    if level.goals and goals_met + len(times) == len(level.goals):
        return _Coast(replace(arc, end=times[-1]), tuple(times), Outcome.WON)
    return _Coast(arc, tuple(times), outcome, struck)


def _first_collision(level: Level, arc: Arc) -> tuple[float, Satellite] | None:
    found = None
    end = arc.end
    for solids, orbits, reaches in level.obstacles:
        start, last = max(arc.start, solids[0].appears), min(end, solids[0].vanishes)
        if contact := first_contact(arc.orbit, orbits, reaches, start, last):
            found, end = (contact.time, solids[contact.which]), contact.time
    return found
