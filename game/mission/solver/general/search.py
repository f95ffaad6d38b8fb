"""The general search: draft or vary a trial, polish it, keep the good ones, and fly the best."""

import math
from collections.abc import Callable, Hashable, Sequence
from contextlib import suppress
from dataclasses import replace
from random import Random
from typing import NamedTuple

from game.mission.flight import Flight
from game.mission.plan import Plan
from game.mission.solver.effort import Effort
from game.mission.solver.general.drafts import Drafter, TrialDraft
from game.mission.solver.general.guesses import adaptations, flown_freely
from game.mission.solver.general.judge import OFTEN, Judge, merit, pruned
from game.mission.solver.general.polish import Polisher
from game.mission.solver.general.pool import Pool
from game.mission.solver.general.problem import NO_PATH, Problem, TrialStage
from game.mission.solver.general.trial import Trial, burn_count, cost
from game.mission.solver.general.variations import varied
from game.mission.solver.remaining_limits import limits_after

_BURNS_A_GOAL = (1, 1, 2, 2, 2, 3, 3, 3, 4, 4, 5)
_MOST_POLISHED = 16  # A trial with more steps than this must hold as it is drafted.
_WORTH_NOTING = 0.995  # A gain of less than this does not renew the search's patience.
_FINISHING_WORK = 6000
_REPORTING_WORK = 1000
_HOPELESS = 8  # How many times the fuel the cheapest route must take.
_NEAR = 0.02  # How near a miss it counts as if a trial holds, and yet does not win.
_FARTHER = 30


class Patience(NamedTuple):
    """How much work to go on with after the last gain."""

    with_a_plan: float
    without_a_plan: float


class GeneralSearch:
    """One search for the rest of a flight that has got as far as `now`.

    It keeps a pool of trials for each goal: those that meet all up to that one. A new trial goes on
    from one of these, or varies it, and is then polished as a whole. So an early burn can come to
    serve a later goal. The dice are seeded, and the work is counted, so the result never varies.
    """

    def __init__(self, so_far: Flight, now: float, *, quick: bool = False, seed: int = 0) -> None:
        self._problem = Problem(so_far, now, limits_after(so_far, now), Effort(0))
        self._quick, self._dice = quick, Random(seed)
        self._drafter = Drafter(self._problem, self._dice)
        self._judge = Judge(self._problem)
        goals = len(so_far.level.goals) - len(so_far.goal_times)
        self._pools = [Pool() for _ in range(goals)]
        self._near_misses = Pool()
        self._seen: set[Hashable] = set()

    @property
    def plan(self) -> Plan | None:
        return self._judge.plan

    def adapt(self, guesses: Sequence[Plan], work: float) -> float:
        """Tries trials like these plans, and keeps them to vary later. Returns the work done."""
        problem = self._problem
        problem.effort.left = work
        for guess in guesses if self._can_act else ():
            for trial in adaptations(problem, self._drafter, flown_freely(problem.level, guess)):
                if self._is_over:
                    break
                with suppress(*NO_PATH):
                    self._try(trial)
        return work - problem.effort.left

    def search(self, work: float, patience: Patience, report: Callable[[float], None]) -> None:
        """Searches until the work is done, or it has gained nothing for a while.

        That while is its `patience`, or as long as it took to get so far. `report` is given the
        part done, as far as that is known.
        """
        effort = self._problem.effort
        effort.left, gained, record, widened = work, 0.0, (math.inf, math.inf), False
        reported = -math.inf
        while self._can_act and not self._is_over:
            done = work - effort.left
            standing = self._judge.merit, self._pools[-1].least
            if any(new < _WORTH_NOTING * old for new, old in zip(standing, record, strict=True)):
                gained, record = done, standing
            is_hopeful = not (self.plan or _HOPELESS * self._budget < standing[1] < math.inf)
            end = min(
                gained
                + max(patience.without_a_plan if is_hopeful else patience.with_a_plan, gained),
                work,
            )
            if done > end:
                break
            if not (self.plan or widened) and done > patience.without_a_plan / 3:
                self._go_farther()
                widened = True
            if done >= reported + _REPORTING_WORK:
                reported = done
                report(done / (end if self.plan else max(end, work / 2)))
            effort.spend(1)
            self._choose_what_to_watch()
            with suppress(*NO_PATH):
                self._try(self._proposal())

    def finish(self) -> Plan | None:
        if self.plan:
            self._problem.effort.left = _FINISHING_WORK
            with suppress(*NO_PATH):
                self._judge.tidy()
        return self.plan

    @property
    def _can_act(self) -> bool:
        problem = self._problem
        return (
            problem.most_burns > 0 and problem.limits.fuel > 0 and problem.last_time > problem.now
        )

    @property
    def _is_over(self) -> bool:
        return self._problem.effort.spent or (self._quick and self.plan is not None)

    @property
    def _budget(self) -> float:
        """The Δv above which a trial is of no use."""
        return min(self._problem.limits.fuel, self._judge.merit)

    def _go_farther(self) -> None:
        """Lets trials go far out, which is slow to fly and so only done if nothing else wins."""
        limits = self._problem.limits
        self._problem = replace(self._problem, limits=replace(limits, far=_FARTHER * limits.far))
        self._drafter = Drafter(self._problem, self._dice)

    def _choose_what_to_watch(self) -> None:
        """What keeps spoiling trials is best avoided from the start, though watching is slow."""
        if hits := self._judge.hits:
            worst = hits.most_common(self._dice.choice((0, 1, 1, 2, 2, 2)))
            watched = tuple(solid for solid, count in worst if count >= OFTEN)
            self._problem = replace(self._problem, watched=watched)

    def _proposal(self) -> Trial:
        """The likeliest of a few trials that are drawn in one way."""
        dice, problem = self._dice, self._problem
        reached = sum(map(bool, self._pools[:-1]))
        goals = len(self._pools) if dice.random() < 0.5 else dice.randint(1, reached + 1)
        pool = self._pools[goals - 1]
        if goals == len(self._pools) and (not pool or dice.random() < 0.3):
            pool = self._near_misses
        choice, count = dice.random(), dice.choice((2, 6, 16))
        count *= 3 if problem.level.craft.motors else 1
        drawn: Callable[[], tuple[Trial, list[TrialStage]]]
        if pool and choice < 0.35:
            parent, count = pool.draw(dice, 3), max(count // 6, 1)

            def drawn() -> tuple[Trial, list[TrialStage]]:
                trial = varied(problem, parent, dice)
                trial = varied(problem, trial, dice) if dice.random() < 0.3 else trial
                return trial, problem.follow(trial)
        else:
            stem: Trial = ()
            if pool and choice < 0.5:
                stem = pool.draw(dice, 2)
                stem = stem[: dice.randrange(len(stem))]
            elif goals > 1 and self._pools[goals - 2] and choice < 0.92:
                stem = self._pools[goals - 2].draw(dice, 1.5)
            stages = problem.follow(stem)
            burns = [self._burns_for(bool(stem or goal)) for goal in range(goals)]

            def drawn() -> tuple[Trial, list[TrialStage]]:
                return self._drafted(stem, stages, burns)

        return self._likeliest(drawn, count)

    def _burns_for(self, may_coast: bool) -> int:
        """How many burns to draft on the way to one goal."""
        dice, problem = self._dice, self._problem
        if problem.level.craft.motors:
            most = int(problem.most_burns)
            return dice.randint(0 if may_coast else 1, dice.choice((most, min(most, 2))))
        return max(dice.choice(_BURNS_A_GOAL) - may_coast * dice.randint(0, 2), 0)

    def _drafted(
        self, stem: Trial, stages: list[TrialStage], burns: list[int]
    ) -> tuple[Trial, list[TrialStage]]:
        """A trial that goes on from a stem, with so many burns before each goal."""
        problem = self._problem
        spare = 1 if problem.level.craft.motors else self._dice.choice((1.1, 1.1, 1.5))
        draft = TrialDraft(problem, stem, list(stages), spare * self._budget, problem.last_time)
        for count in burns[draft.stage.number - problem.start.number :]:
            is_last = draft.stage.number == len(problem.level.goals) - 1
            share = 1.0 if is_last else self._dice.uniform(0.15, 1)
            draft.until = draft.stage.time + share * (problem.last_time - draft.stage.time)
            self._drafter.to_next_goal(draft, count)
        return draft.steps, draft.stages

    def _likeliest(self, drawn: Callable[[], tuple[Trial, list[TrialStage]]], count: int) -> Trial:
        problem, weight = self._problem, self._dice.choice((1, 3, 10))
        hopes = []
        for _ in range(count):
            with suppress(*NO_PATH):
                trial, stages = drawn()
                miss = math.hypot(*(each.miss for each in problem.conditions(stages)))
                if math.isfinite(miss) and _outline(trial) not in self._seen:
                    # What a motor costs is settled, and it only matters whether that is too much.
                    price = cost(trial) / problem.speed
                    if problem.level.craft.motors:
                        price = 0.0 if self._judge.is_worth_flying(trial) else 10.0
                    hopes.append((price + weight * miss, trial))
        return min(hopes, key=lambda pair: pair[0])[1]

    def _try(self, trial: Trial) -> None:
        problem, judge = self._problem, self._judge
        if (outline := _outline(trial)) in self._seen or burn_count(trial) > problem.most_burns:
            return
        self._seen.add(outline)
        polisher = Polisher(problem, trial)
        goals = polisher.point.stages[-1].number - problem.start.number
        pool, is_whole = self._pools[goals - 1], goals == len(self._pools)
        is_short = len(trial) <= _MOST_POLISHED
        if not polisher.restore(12 * is_short):
            if is_whole and is_short:
                point = polisher.point
                excess = max(cost(point.trial) - self._budget, 0) / problem.speed
                self._near_misses.add(point.trial, point.misses.sum() + excess, _shape(point.trial))
            return
        if self._quick and is_whole and judge.is_worth_flying(polisher.point.trial):
            judge.consider(problem, polisher.point.trial)
        if self._is_over:
            return
        to_beat = self._budget if self.plan else max(self._budget, pool.least)
        if is_short:
            polisher.cheapen(12 if is_whole else 4, to_beat)
            if is_whole and merit(polisher.point.trial) < 1.01 * min(judge.merit, pool.least):
                polisher.cheapen(30, precision=1e-4)
        trial = pruned(problem, polisher.point.trial) if is_short else polisher.point.trial
        if is_whole and judge.is_worth_flying(trial):
            if not (won := judge.consider(problem, trial)):
                self._near_misses.add(trial, _NEAR * (1 + self._dice.random()), _shape(trial))
                return
            trial = won
        is_new = pool.add(trial, merit(trial), _shape(trial))
        if is_new and not is_whole and cost(trial) < self._budget:
            # The cheapest way on to the next goal is no burn at all, so that is always tried.
            self._try(self._drafted(trial, problem.follow(trial), [0] * (goals + 1))[0])


def _outline(trial: Trial) -> Hashable:
    """What two trials have in common if they are too alike to be worth polishing both."""
    return tuple((round(step.advance, 2), f"{step.delta_v:.2e}") for step in trial)


def _shape(trial: Trial) -> Hashable:
    """The signs of the burns, and roughly the time taken."""
    signs = tuple((step.delta_v > 0) - (step.delta_v < 0) for step in trial)
    return signs, round(sum(step.advance for step in trial[1:]) / math.pi)
