"""Flying the trials that look best, and keeping the cheapest that really wins."""

import math
from collections import Counter
from dataclasses import replace

from game.mission.bodies import Satellite
from game.mission.flight import Flight, fly
from game.mission.plan import Plan
from game.mission.solver.general.polish import Polisher
from game.mission.solver.general.problem import NO_PATH, Problem
from game.mission.solver.general.trial import Dodge, Kind, Trial, burn_count, changed, cost, without
from game.mission.solver.verifier import burns_fired, wins

OFTEN = 2  # A solid that has been hit so many times is worth watching.
_CHARGE_A_BURN = 2e-3  # As a part of the cost, so that the simpler plan wins a tie.
_MOST_DODGES = 4
_MOST_SWERVES = 6
_SOON = 0.05
_MIDDLES = (0.02, 0.5)  # The parts of each band that the final plan tries to keep to.
_PRICE_OF_THE_MIDDLE = 1.05
_PRICE_IN_A_PUZZLE = 1.01  # Its tolerances are so wide that its par may well use a part of them.


def merit(trial: Trial) -> float:
    return cost(trial) * (1 + _CHARGE_A_BURN * burn_count(trial))


def pruned(problem: Problem, trial: Trial) -> Trial:
    """Without the burns that have shrunk to nearly nothing, if it still holds."""
    least, shorter = 2e-3 * cost(trial), trial
    for index in reversed(range(len(trial))):
        if trial[index].is_burn and abs(trial[index].delta_v) <= least:
            shorter = without(shorter, index)
    if shorter is trial:
        return trial
    polisher = Polisher(problem, shorter)
    return polisher.point.trial if polisher.restore(3) else trial


class Judge:
    """Owns the best plan so far. Nothing becomes that until `fly` has won with it."""

    def __init__(self, problem: Problem) -> None:
        self.plan: Plan | None = None
        self.merit = math.inf
        self.hits: Counter[Satellite] = Counter()  # How many trials each solid has spoilt.
        if struck := problem.adrift.struck:  # It was most likely put there to be in the way.
            self.hits[struck] = OFTEN
        self._problem, self._trial = problem, Trial()

    def is_worth_flying(self, trial: Trial) -> bool:
        return merit(trial) < self.merit * (1 - 1e-5) and cost(trial) <= self._problem.limits.fuel

    def consider(self, problem: Problem, trial: Trial) -> Trial | None:
        """Flies a trial, and bends it round what it hits. Returns the form that won, if any."""
        queue = [(problem, trial)]
        for _ in range(_MOST_SWERVES):
            if not queue or problem.effort.spent:
                break
            problem, trial = queue.pop(0)
            flight = self._fly(problem, trial)
            if wins(flight):
                self._keep(problem, trial, flight)
                return trial
            if flight.struck and not problem.dodges:
                self.hits[flight.struck] += 1
            if flight.struck and len(problem.dodges) < _MOST_DODGES:
                for side in (1, -1):
                    dodge = Dodge(flight.struck, flight.end_time, side)
                    wary = replace(problem, dodges=(*problem.dodges, dodge))
                    polisher = Polisher(wary, trial)
                    if polisher.restore(8):
                        polisher.cheapen(10, min(self.merit, problem.limits.fuel))
                        if self.is_worth_flying(polisher.point.trial):
                            queue.append((wary, polisher.point.trial))
                queue.sort(key=lambda pair: cost(pair[1]))
        return None

    def tidy(self) -> None:
        """Takes out needless waiting, and moves to the middle of each band if that costs little."""
        problem = self._problem
        for index, step in enumerate(self._trial):
            # A burn straight after another is harder to fly than one a lap later.
            part = step.advance % math.tau
            neat = (part + math.tau * (part < _SOON),) if index else (0.0, part)
            for advance in neat if step.kind is Kind.BURN else ():
                other = changed(self._trial, index, step._replace(advance=advance))
                if advance == step.advance or self._keeps(problem, other, self.merit):
                    break
        price = _PRICE_IN_A_PUZZLE if problem.level.puzzle else _PRICE_OF_THE_MIDDLE
        for slack in _MIDDLES:
            polisher = Polisher(replace(problem, slack=slack), self._trial)
            if polisher.restore(12):
                polisher.cheapen(25, precision=1e-4)
                if self._keeps(problem, polisher.point.trial, price * self.merit):
                    break

    def _keeps(self, problem: Problem, trial: Trial, most: float) -> bool:
        try:
            if merit(trial) > most or not wins(flight := self._fly(problem, trial)):
                return False
        except NO_PATH:
            return False
        self._keep(problem, trial, flight)
        return True

    def _keep(self, problem: Problem, trial: Trial, flight: Flight) -> None:
        self.plan, self.merit = burns_fired(flight), merit(trial)
        self._problem, self._trial = problem, trial

    def _fly(self, problem: Problem, trial: Trial) -> Flight:
        level, end = problem.level, problem.follow(trial)[-1].time
        others = level.solids + level.targets
        laps = sum(end / (each.orbit.period or math.inf) for each in others)
        problem.spend(len(trial) * (2 + 5 * bool(others)) + laps / 10)
        # Looking on to the time limit for things to hit would be most of the work.
        return fly(level, problem.plan(trial), end * (1 + 1e-6) + 1e-6 if others else math.inf)
