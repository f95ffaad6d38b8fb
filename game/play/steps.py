"""Whether a flight's last burn has finished a step towards its goal."""

import math
from functools import lru_cache

from game.mission.arc import Arc
from game.mission.continuation import Way, quick_ways
from game.mission.flight import Flight, Outcome, fly
from game.mission.goals.goal import Goal
from game.mission.level import Level, Skill
from game.mission.plan import Burn, Plan
from game.mission.score import flown_solution, solution_flight
from game.physics.trajectory import Apsis
from game.play import edits, stops
from game.play.miss_words import NEAR_MISS
from game.play.scale import lap

_LEEWAYS = (1, 0.99, 1.01, 0.98, 1.02, 0.96, 1.04)  # A size near a closed form's may win instead.
_FLIGHTS_TRIED = 6
_SLIDES = tuple(step / 150 for step in range(25))  # Of a lap, to either side.
_TOKEN = 1e-3  # A reading that so small a part of a burn would meet owes nothing to its size.


@lru_cache(maxsize=4)
def is_step_done(flight: Flight, goal: Goal, ahead: Arc) -> bool:
    """`ahead` is the coast on which the goal is read. Later steps are not judged here."""
    if not flight.burns or not flight.burns[-1].delta_v:
        return False
    if flight.outcome is Outcome.WON:
        return True
    readings, since = goal.readings(ahead), flight.last_burn_time
    ends = flight.end_time if flight.outcome.is_mishap else math.inf
    if ends < ahead.start:
        return False
    if all(reading.met for reading in readings):
        return ends == math.inf or flight.goals_by(ends) > flight.goals_before(since)
    if goal.meeting:
        # Once the pass is near, only the burn made at it has the speed to answer for.
        is_ahead = since < goal.meeting.approach(ahead).time < ends
        return readings[0].met and is_ahead and bool(goal.next_burns(ahead, ahead.start))
    turns = [time for apsis in Apsis if (time := ahead.orbit.apsis_time(apsis)) is not None]
    if ends < min(turns, default=math.inf) and not goal.lands:
        return False
    if ahead.orbit != flight.burns[-1].orbit:  # It is read past a crossing, where the burn led.
        return any(reading.met for reading in readings)
    coast = flight.coasts_after(len(flight.burns) - 1)[-1]
    before, met = goal.readings(coast), {reading.name for reading in readings if reading.met}
    if not met > {reading.name for reading in before if reading.met}:
        return False
    token = coast.on(coast.orbit.after_burn(since, _TOKEN * flight.burns[-1].delta_v))
    if met <= {each.name for each in goal.readings(flight.level.coast(token)) if each.met}:
        return False
    # What is still wrong must be for another burn to mend, not something that this one moves.
    pairs = [
        (old.error, new.error) for old, new in zip(before, readings, strict=True) if not new.met
    ]
    return all(math.isclose(old, new, rel_tol=0.15, abs_tol=1) for old, new in pairs)


@lru_cache(maxsize=2)
def winning_size(level: Level, goal: Goal, plan: Plan, index: int, now: float) -> float | None:
    """A size with which the burn at the present moment wins, wherever the coach would have it."""
    burns = goal.next_burns(level.coast(edits.arc_before(level, plan, index)), now)
    sizes = (part * burn.delta_v for part in _LEEWAYS for burn in burns if burn.at == now)
    flights = ((size, fly(level, edits.resized(plan, index, size))) for size in sizes)
    return next((size for size, flight in flights if flight.outcome is Outcome.WON), None)


@lru_cache(maxsize=32)
def simple_way(level: Level, plan: Plan) -> Way | None:
    """The cheapest closed form that wins after some burns, if they have saved it a burn.

    There is none after a burn that missed where another size would have won outright.
    """
    if _could_have_won(level, plan):
        return None
    most = len(plan) + max(len(flown_solution(level)) - bool(plan), 0)
    ways = quick_ways(level, plan, 0.0, () if plan else (level.solution,), _FLIGHTS_TRIED)
    simple = (way for way in ways if len(way.flight.plan) <= most)
    return (
        min(simple, key=lambda way: way.flight.delta_v, default=None)
        if plan
        else next(simple, None)
    )


def _could_have_won(level: Level, plan: Plan) -> bool:
    flight, index = fly(level, plan), len(plan) - 1
    if not plan or len(flight.burns) < len(plan) or flight.outcome is Outcome.WON:
        return False
    unsized = edits.resized(plan, index, 0.0)
    return bool(winning_size(level, level.goals[-1], unsized, index, flight.last_burn_time))


@lru_cache(maxsize=4)
def good_size(level: Level, plan: Plan, index: int) -> float | None:
    """A size with which a burn wins or finishes a step where it is, if closed forms give one."""
    plan = edits.resized(plan[: index + 1], index, 0.0)
    flight = fly(level, plan)
    if flight.fault or len(flight.burns) <= index or not level.goals:
        return None
    now = flight.last_burn_time
    goal = level.goals[min(flight.goals_before(now), len(level.goals) - 1)]
    if size := winning_size(level, goal, plan, index, now):
        return size
    is_stepped = Skill.STEPS in level.assist.teach
    way = simple_way(level, plan[:index]) if is_stepped else None
    if way and len(way.flight.plan) <= index + 1:
        return None  # Only one burn was still needed, and this is not the place for it.

    def is_good(size: float) -> bool:
        tried = fly(level, edits.resized(plan, index, size))
        if tried.fault:
            return False
        if is_stepped:
            return simple_way(level, tried.plan) is not None
        ahead = stops.look_ahead(level, goal, tried.last_coast, now)
        ways = quick_ways(level, tried.plan, now, (level.solution,), _FLIGHTS_TRIED)
        return is_step_done(tried, goal, ahead) and any(ways)

    burns = goal.next_burns(level.coast(edits.arc_before(level, plan, index)), now)
    return next((b.delta_v for b in burns if b.at == now and is_good(b.delta_v)), None)


@lru_cache(maxsize=4)
def winning_time(level: Level, size: float) -> float | None:
    """When a lone burn of some size wins, as near as can be to the time in the level's solution."""
    right, period = solution_flight(level).burns[0].time, lap(level.start)
    times = ((right + side * part * period) % period for part in _SLIDES for side in (-1, 1))
    return next((t for t in times if fly(level, (Burn(t, size),)).outcome is Outcome.WON), None)


def trim_way(flight: Flight) -> int:
    """Whether the last burn, which narrowly missed its goal, wants more Δv (1) or less (-1).

    It is 0 unless that burn closed most of the gap in the one reading that is still missed.
    """
    level = flight.level
    if flight.outcome is not Outcome.UNFINISHED or flight.fault or not flight.burns:
        return 0
    burn = flight.burns[-1]
    goal = level.goals[-1] if flight.goals_by(burn.time) == len(level.goals) - 1 else None
    if not goal or goal.meeting or level.secondaries or level.craft.motors:
        return 0
    arcs = flight.coasts_after(burn.index)[-1], flight.last_coast
    pairs = zip(*(goal.readings(level.coast(arc)) for arc in arcs), strict=True)
    missed = [(old.error, new.error) for old, new in pairs if not new.met]
    if len(missed) != 1 or abs(missed[0][1]) > min(NEAR_MISS, abs(missed[0][0]) / 4):
        return 0
    way = 1 if math.prod(missed[0]) * burn.delta_v > 0 else -1
    is_at_limit = way * burn.delta_v >= level.craft.largest_burn
    return 0 if is_at_limit or flight.delta_v >= level.craft.fuel else way
