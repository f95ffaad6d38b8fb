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
from game.mission.burns import BurnError, FiredBurn, burn_time, check_limits, fire
from game.mission.level import Level
from game.mission.plan import Plan
from game.physics.encounters import first_contact
from game.physics.trajectory import State, Trajectory

_TIME = attrgetter("time")


class Outcome(Enum):
    WON = "won"
    CRASHED = "crashed"
    COLLIDED = "collided"
    OUT_OF_TIME = "out_of_time"
    UNFINISHED = "unfinished"


@dataclass(frozen=True, eq=False)
class Flight:
    level: Level
    plan: Plan
    arcs: tuple[Arc, ...]  # One more than the burns: arc i + 1 follows burn i.
    burns: tuple[FiredBurn, ...]
    goal_times: tuple[float, ...]  # Of the goals that were met.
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
    def last_coast(self) -> Arc:
        """The last arc, as far as it would go if no goal or collision ended it."""
        last = self.arcs[-1]
        return self.level.coast(last.orbit, last.start)

    @property
    def final(self) -> State:
        return self.state_at(self.end_time)

    def burns_by(self, time: float) -> int:
        """How many burns have fired, counting one at this very time."""
        return bisect_right(self.burns, time, key=_TIME)

    def next_burn_time(self, after: float) -> float:
        """Infinite if there is none."""
        fired = self.burns_by(after)
        return self.burns[fired].time if fired < len(self.burns) else math.inf

    def goals_by(self, time: float) -> int:
        return bisect_right(self.goal_times, time)

    def goals_before(self, time: float) -> int:
        return bisect_left(self.goal_times, time)

    def orbit_at(self, time: float) -> Trajectory:
        return self.arcs[self.burns_by(time)].orbit

    def state_at(self, time: float) -> State:
        """Past the end, the craft is taken to coast on."""
        return self.orbit_at(time).state_at(time)


class _Coast(NamedTuple):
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
    orbit, index, spent = level.start, 0, 0.0
    stop = min(level.time_limit, until)
    unlimited = (
        level.without_burn_limits
    )  # A refused plan is flown again with none, over the same legs.

    while index < len(plan):
        try:
            time = burn_time(plan[index], index, orbit)
            if time <= stop and (cause := unlimited.too_late(time)):
                raise BurnError(index, cause)
            if time > stop or (leg := _coast(unlimited, orbit, time, len(goal_times))).outcome:
                stop = min(stop, time)
                break
            burn = fire(level, plan, index, time, orbit)
            check_limits(level, burn, burns, spent)
        except BurnError as error:
            fault = error
            break
        arcs.append(leg.arc)
        burns.append(burn)
        goal_times += leg.goal_times
        orbit, index, spent = burn.orbit, index + burn.count, spent + abs(burn.delta_v)

    leg = _coast(unlimited, orbit, stop, len(goal_times))
    if fault and leg.outcome is Outcome.WON and leg.arc.end == orbit.epoch:
        fault = None  # The flight was over before anyone asked for that burn.
    outcome, last = leg.outcome or Outcome.UNFINISHED, leg.arc
    if leg.outcome is None and stop == math.inf:
        last = replace(last, end=max((last.start, *leg.goal_times)))
    elif leg.outcome is None and stop == level.time_limit and level.goals:
        outcome = Outcome.OUT_OF_TIME
    met = (*goal_times, *leg.goal_times)
    return Flight(level, plan, (*arcs, last), tuple(burns), met, outcome, leg.struck, fault)


# A preview flies the same early burns in every frame.
@lru_cache(maxsize=512)
def _coast(level: Level, orbit: Trajectory, until: float, goals_met: int) -> _Coast:
    arc = level.coast(orbit, orbit.epoch, until)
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
