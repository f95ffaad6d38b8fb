"""Trials made from a plan that was meant for another start, or for fewer rules."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import replace
from enum import Enum, auto
from itertools import product

from game.mission.burns import FiredBurn
from game.mission.flight import Flight, fly
from game.mission.level import Level
from game.mission.plan import Plan
from game.mission.solver.general.drafts import Drafter, TrialDraft
from game.mission.solver.general.problem import NO_PATH, Problem
from game.mission.solver.general.trial import Kind, Move, Trial, next_apsis
from game.physics.trajectory import Apsis


class _Likeness(Enum):
    """What a burn has in common with the one that it is copied from."""

    TIME = auto()
    APSIS = auto()
    DIRECTION = auto()


def flown_freely(level: Level, guess: Plan) -> Flight:
    """The flight that a guess was meant to be, whatever limit or zone is in its way."""
    free = replace(level.without_burn_limits, zones=(), hazards=())
    return fly(free, guess)


def adaptations(problem: Problem, drafter: Drafter, model: Flight) -> Iterator[Trial]:
    """Yields copies of the rest of a flight, from each burn at which the player might be."""
    fired = min(len(problem.so_far.burns), len(model.burns))
    firsts = sorted(range(len(model.burns) + 1), key=lambda first: abs(first - fired + 0.1))
    for first, likeness in product(firsts[:4], _Likeness):
        draft = TrialDraft(problem, (), [problem.start], math.inf, problem.last_time)
        try:
            _copy(draft, drafter, model, first, likeness)
        except NO_PATH:
            continue
        yield draft.steps


def _copy(
    draft: TrialDraft, drafter: Drafter, model: Flight, first: int, likeness: _Likeness
) -> None:
    burns, late = list(model.burns[first:]), 0.0
    while goal := draft.stage.goal:
        met = model.goal_start(draft.stage.number + 1)
        while burns and burns[0].time <= met and draft.burns_left > 0:
            burn = burns.pop(0)
            if goal.lands and not burns and abs(burn.orbit.velocity) < draft.problem.landing_speed:
                drafter.arrive(draft, with_a_burn=True)
                return
            advance = draft.advance_until(_time_like(burn, draft, late, likeness))
            size = burn.delta_v
            if likeness is not _Likeness.TIME:
                speed = abs(draft.state_after(advance).velocity)
                size = math.copysign(abs(burn.orbit.velocity), burn.thrust_factor) - speed
            draft.burn(advance, drafter.pieces(draft, size))
            late = draft.stage.time - burn.time
        if met < math.inf and goal.meeting:
            draft.add(Move(Kind.GOAL, draft.advance_until(met + late)))
        else:
            drafter.arrive(draft, with_a_burn=False)


def _time_like(burn: FiredBurn, draft: TrialDraft, late: float, likeness: _Likeness) -> float:
    """When to make a copy of a burn, in a trial that is running so much later than its model."""
    orbit, due = draft.orbit, max(burn.time + late, draft.stage.time)
    if likeness is _Likeness.TIME or not orbit.period:
        return due
    start = max(draft.stage.time, due - orbit.period / 2)
    position = burn.orbit.position
    if likeness is _Likeness.DIRECTION or orbit.is_circle:
        times = orbit.times_towards(cmath.phase(position), start, start + orbit.period)
        return min(times, default=due)
    is_low = 2 * abs(position) < orbit.periapsis + (orbit.apoapsis or math.inf)
    return next_apsis(orbit, Apsis.PERIAPSIS if is_low else Apsis.APOAPSIS, start) or due
