"""Goal by goal: guess, polish the likeliest guesses, and fly the cheapest until one wins."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import accumulate, islice

from game.mission.flight import Flight, Outcome, fly
from game.mission.goals.goal import Goal
from game.mission.level import Level
from game.mission.plan import Burn, Plan
from game.mission.solver.any_force.guesses import guesses
from game.mission.solver.any_force.polish import MOST_MOVES, polished
from game.mission.solver.any_force.problem import GoalProblem, Move, Trial, cost

# The part of each tolerance that a plan may use. The middle is tried first.
_SLACKS = (0.02, 0.5, 0.99)
_POLISHED = 8  # How many guesses of each length are polished, at most.
_ENOUGH = 2
_WORTH_POLISHING = 1.25  # A guess is polished if it costs less than this times the best trial.
_BLUR = 2e-3
_MOST_FLOWN = 60
_WAYS_KEPT = 2
_PATIENCE = 30  # In laps of the slowest orbit.
_FAR = 10  # Times the larger orbit.

Report = Callable[[float], None]


def search(so_far: Flight, now: float, report: Report) -> Plan | None:
    """Plans the rest of a flight that has got as far as `now`. `report` is given the part done."""
    level, first = so_far.level, len(so_far.goal_times)
    for attempt, slack in enumerate(_SLACKS):
        ways = [so_far.plan]
        for goal in range(first, len(level.goals)):
            report(1 - 0.5 ** (attempt + (goal - first + 0.5) / (len(level.goals) - first)))
            found = [
                flight
                for way in ways
                for flight in islice(_onwards(level, way, goal, now, slack), _WAYS_KEPT)
            ]
            found.sort(key=lambda flight: flight.delta_v)
            ways = [flight.plan[: len(flight.burns)] for flight in found[:_WAYS_KEPT]]
        if ways:
            return ways[0]
    return None


def _onwards(level: Level, way: Plan, goal: int, now: float, slack: float) -> Iterator[Flight]:
    """Flights that go on from a plan to meet one more goal, the cheapest first."""
    shortened = replace(level, goals=level.goals[: goal + 1])
    before = fly(shortened, way)
    if before.outcome is Outcome.WON:
        yield before
        return
    problem = _problem(before, goal, now)
    if problem.burns < 1 or problem.horizon < problem.now:
        return
    for trial in _candidates(problem, slack)[:_MOST_FLOWN]:
        times = list(accumulate((move.wait for move in trial), initial=problem.now))[1:]
        least = 1e-6 * cost(trial)
        burns = [
            Burn(t, m.delta_v) for t, m in zip(times, trial, strict=True) if abs(m.delta_v) > least
        ]
        flight = fly(shortened, (*way, *burns))
        if flight.outcome is Outcome.WON and not flight.fault:
            yield flight


def _problem(before: Flight, goal: int, now: float) -> GoalProblem:
    level, trajectory = before.level, before.last_coast.orbit
    now = max(now, *(time * (1 + 1e-10) + 1e-6 for time in before.goal_times), 0.0)
    if before.burns:
        now = max(now, before.burns[-1].time * (1 + 1e-10) + 1e-6 + level.craft.burn_interval)
    trajectories = [level.start, trajectory, *(target.orbit for target in level.targets)]
    sizes = [each.apoapsis or abs(each.position) for each in trajectories]
    size = max(*sizes, *map(_goal_size, level.goals), abs(trajectory.state_at(now).position))
    laps = [
        each.lap_time or each.force.circular_period(abs(each.position)) for each in trajectories
    ]
    horizon = level.time_limit
    if horizon == math.inf:
        horizon = now + _PATIENCE * max(*laps, trajectory.force.circular_period(size))
    burns = math.inf if level.max_burns is None else level.max_burns - len(before.burns)
    return GoalProblem(
        level, level.goals[goal], before.last_coast, now, horizon, _FAR * size, burns
    )


def _goal_size(goal: Goal) -> float:
    return (goal.reach or 0.0) if goal.ends_in_orbit else 0.0


def _candidates(problem: GoalProblem, slack: float) -> list[Trial]:
    found: list[Trial] = []
    hopes: dict[int, list[tuple[float, Trial]]] = {}
    for guess in guesses(problem):
        misses = problem.misses(guess)
        found += [guess] * misses.within(slack)
        astray = math.hypot(*misses.errors) * _tolerance(problem)
        astray += sum(max(-margin, 0) for margin in misses.margins)
        if len(guess) <= MOST_MOVES and math.isfinite(astray):
            hope = cost(guess) + problem.speed * astray
            hopes.setdefault(len(guess), []).append((hope, guess))
    for _length, group in sorted(hopes.items()):
        successes = 0
        for _hope, guess in sorted(group)[:_POLISHED]:
            best = min(map(cost, found), default=math.inf)
            bar = _WORTH_POLISHING * min(best, 2 * problem.level.craft.fuel)
            if successes < _ENOUGH and cost(guess) < bar:
                better = _improved(problem, guess, slack)
                successes += bool(better)
                # A polished trial that costs the same as an exact transfer is only a rounded copy
                # of it.
                found += [each for each in better if abs(cost(each) - best) > _BLUR * cost(each)]
    return sorted(found, key=lambda trial: _merit(problem, trial))


def _improved(problem: GoalProblem, guess: Trial, slack: float) -> list[Trial]:
    better = list(polished(problem, guess, slack))
    if better or len(guess) - problem.ends_in_a_coast >= problem.burns:
        return better
    return list(polished(problem, _with_a_spare_burn(guess), slack))


def _tolerance(problem: GoalProblem) -> float:
    """Roughly what part of the orbit's size, or of a radian, one tolerance is."""
    goal = problem.goal
    if meeting := goal.meeting:
        return 0.3 * min(meeting.distance / problem.radius, meeting.max_speed / problem.speed)
    return 0.1 * goal.readings(problem.arc)[0].tolerance if goal.lands else 0.005


def _with_a_spare_burn(guess: Trial) -> Trial:
    """Adds a burn of zero size part of the way along the last coast, for the optimiser to use."""
    wait, delta_v = guess[-1]
    return *guess[:-1], Move(0.4 * wait, 0.0), Move(0.6 * wait, delta_v)


def _merit(problem: GoalProblem, trial: Trial) -> float:
    """The cost plus a small charge for burns and laps, so that simple plans win ties."""
    laps = sum(move.wait for move in trial) / problem.lap
    return cost(trial) * (1 + 3e-3 * len(trial) + 2e-3 * math.log1p(laps))
