"""The way into the solver: the cheapest winning plan that it can find for a level."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from game.mission.flight import Flight, Outcome, fly
from game.mission.level import Level
from game.mission.plan import Burn, Plan
from game.mission.solver.conic_search import ConicSearch, has_closed_forms
from game.mission.solver.encounter.one_centre import (
    has_other_pieces,
    round_one_centre,
    up_to_arrival,
)
from game.mission.solver.encounter.search import EncounterSearch
from game.mission.solver.general.search import GeneralSearch, Patience
from game.mission.solver.verifier import burns_fired, wins

_SECOND = 4000  # About so many units of `Effort` take one.
_QUICK_WORK = 3 * _SECOND
_MOST_WORK = 30 * _SECOND
_WORK_AMONG_BODIES = 20 * _SECOND
_QUICK_WORK_AMONG_BODIES = 1.6 * _SECOND
_LEAST_WORK = 10 * _SECOND  # The general search gets this however long the closed forms took.
_WORK_ON_GUESSES = 2 * _SECOND
_GUESSES_FROM_COLLISIONS = 3
_CLOSED_FORMS_SHARE = 0.3  # Of the progress.
_PATIENCE = 1 * _SECOND  # For each thing that makes a level hard.
_LAST_LOOK = 0.3 * _SECOND
_STEEP = 0.1  # A path is steep if its periapsis is less than this part of the surface's radius.
_CLEARLY_CHEAPER = 0.99


@dataclass(frozen=True)
class SearchProgress:
    fraction: float  # It never falls, and ends at 1.
    best: Plan | None  # A winning plan, once there is one.


def solve(
    level: Level,
    fixed: Plan = (),
    not_before: float = 0.0,
    on_progress: Callable[[SearchProgress], None] | None = None,
    *,
    quick: bool = False,
    guesses: Sequence[Plan] = (),
) -> Plan | None:
    """A plan that wins, or None if none is found. The same arguments give the same plan.

    The plan starts with `fixed`, the burns already fired. Its other burns come after those, and
    no earlier than `not_before`. The level's own solution is never read.

    A `quick` search returns the first winning plan, however dear, and gives up early. `guesses` are
    whole plans to start from and adapt.
    """
    tell = on_progress or (lambda _progress: None)
    fixed, plan = tuple(fixed), None
    coasting = fly(level, fixed)
    if wins(coasting):
        plan = fixed
    elif level.goals and not coasting.fault and burns_fired(coasting) == fixed:
        now = _after(coasting, max(float(not_before), 0.0))
        if not (state := coasting.state_at(now)).velocity:  # At rest it has no path to burn along.
            now += 1e-7 * coasting.orbit_at(now).force.circular_period(abs(state.position))
        if (so_far := fly(level, fixed, now)).outcome is Outcome.UNFINISHED:
            # Most routes tried are impossible, and come out as NaN.
            with np.errstate(all="ignore"):
                if level.secondaries:
                    plan = _among_bodies(coasting, now, tell, guesses, quick=quick)
                else:
                    search = _Search(so_far, now, tell, quick=quick)
                    plan = search.first(guesses) if quick else search.best(guesses)
    tell(SearchProgress(1.0, plan))
    return plan


def _among_bodies(
    coasting: Flight,
    now: float,
    tell: Callable[[SearchProgress], None],
    guesses: Sequence[Plan],
    *,
    quick: bool,
) -> Plan | None:
    """The search for encounters, and then those for one centre where they may do better."""
    level = coasting.level
    work: float = _QUICK_WORK_AMONG_BODIES if quick else _WORK_AMONG_BODIES
    work /= 1 + has_other_pieces(level)

    def reporter(low: float, high: float) -> Callable[[float], None]:
        return lambda part: tell(SearchProgress(low + (high - low) * part, search.plan))

    def go_on_from(fixed: Plan, time: float, report: Callable[[float], None]) -> None:
        if rest := round_one_centre(fly(level, fixed, time), time):
            plan = solve(rest, (), time, lambda each: report(each.fraction), quick=quick)
            burns = fly(rest, plan).burns if plan else ()
            search.offer((*fixed, *(Burn(burn.time, burn.delta_v) for burn in burns)))

    search = EncounterSearch(coasting, now, work, reporter(0.0, 0.7), quick)
    search.run(guesses)
    if has_other_pieces(level) and not (quick and search.plan):
        go_on_from(coasting.plan, now, reporter(0.7, 0.8))
    if not search.plan and (first_part := up_to_arrival(level, coasting.goals_by(now), now)):
        way = EncounterSearch(fly(first_part, coasting.plan), now, work, reporter(0.8, 0.9), quick)
        way.run(())
        if way.plan:
            go_on_from(way.plan, _after(fly(first_part, way.plan), now), reporter(0.9, 0.99))
    return search.plan


def _after(flight: Flight, time: float) -> float:
    """Burns at one instant would merge, and change the one that is fixed."""
    return max(time, flight.burns[-1].time * (1 + 1e-10) + 1e-6) if flight.burns else time


class _Search:
    """Shares the work between the closed forms and the general search, and picks between them.

    The closed forms know nothing of zones and motors, and are given the level without them. Their
    plan stands if it happens to win the real level, and is otherwise a guess to start from.
    """

    def __init__(
        self, so_far: Flight, now: float, tell: Callable[[SearchProgress], None], *, quick: bool
    ) -> None:
        self._so_far, self._level, self._now, self._tell = so_far, so_far.level, now, tell
        self._general = GeneralSearch(so_far, now, quick=quick)
        level = self._level
        self._is_plain = not (level.craft.motors or level.keep_out_zones or level.no_burn_zones)
        self._conics = self._conic_search() if has_closed_forms(so_far) else None
        self._fraction = 0.0
        self._known: Plan | None = None  # From the closed forms, and winning the real level.

    def first(self, guesses: Sequence[Plan]) -> Plan | None:
        """The general search goes first, since it can stop at any moment."""
        if plan := self._as_they_stand(guesses):
            return plan
        general, conics = self._general, self._conics if self._is_plain else None
        work = _QUICK_WORK - general.adapt(guesses, _QUICK_WORK / 3)
        work -= _QUICK_WORK / 3 if conics else 0
        general.search(work, self._patience(), self._reporter(0.0, 0.6))
        return general.plan or (conics.first(_QUICK_WORK / 3, 0.9) if conics else None)

    def best(self, guesses: Sequence[Plan]) -> Plan | None:
        general, conics = self._general, self._conics
        given = self._as_they_stand(guesses)
        if conics:
            guesses = (*guesses, *self._from_closed_forms(conics))
        general.adapt(guesses, _WORK_ON_GUESSES)
        if self._known is None or self._may_be_beaten():
            work = max(_MOST_WORK - (conics.work_done if conics else 0), _LEAST_WORK)
            general.search(work, self._patience(), self._reporter(self._fraction, 0.99))
        found = general.finish()
        known = min(filter(None, (self._known, given)), key=self._cost, default=None)
        if found is None or known is None:
            return found or known
        return found if self._cost(found) < _CLEARLY_CHEAPER * self._cost(known) else known

    def _as_they_stand(self, guesses: Sequence[Plan]) -> Plan | None:
        """The first guess that wins when its later burns follow the fixed ones unchanged."""
        fixed, fired = self._so_far.plan, len(self._so_far.burns)
        for guess in guesses:
            flight = fly(self._level, (*fixed, *guess[len(fixed) :]))
            if wins(flight) and all(burn.time >= self._now for burn in flight.burns[fired:]):
                return burns_fired(flight)
        return None

    def _from_closed_forms(self, conics: ConicSearch) -> list[Plan]:
        """Notes the plan that they find if it wins, and returns any worth going on from."""
        plan = conics.best() if self._is_plain else conics.first(_WORK_ON_GUESSES, 0.0)
        if plan and wins(flight := fly(self._level, plan)):
            self._known = burns_fired(flight)
        to_beat = _CLEARLY_CHEAPER * self._cost(self._known) if self._known else math.inf
        guesses = conics.blocked_below(to_beat)[:_GUESSES_FROM_COLLISIONS]
        return [plan, *guesses] if plan and (not self._known or self._may_be_beaten()) else guesses

    def _cost(self, plan: Plan) -> float:
        return fly(self._level, plan).delta_v - self._so_far.delta_v

    def _conic_search(self) -> ConicSearch:
        so_far, level = self._so_far, self._level
        if not self._is_plain:
            plain = replace(level, zones=(), craft=replace(level.craft, motors=()))
            so_far = fly(plain, so_far.plan, self._now)

        def tell(part: float, best: Plan | None) -> None:
            self._report(_CLOSED_FORMS_SHARE * part, best if self._is_plain else None)

        return ConicSearch(so_far, self._now, tell)

    def _may_be_beaten(self) -> bool:
        """Whether the level is of a sort on which the closed forms can miss a far cheaper route."""
        coast, goals = self._so_far.last_coast, self._level.goals[len(self._so_far.goal_times) :]
        is_steep = coast.orbit.periapsis < _STEEP * coast.surface
        # They aim at one goal at a time, though a burn might carry on past a flyby to the next.
        in_passing = any(goal.meeting and not goal.meeting.is_rendezvous for goal in goals[:-1])
        return self._level.puzzle or not self._is_plain or is_steep or in_passing

    def _patience(self) -> Patience:
        level = self._level
        goals = level.goals[len(self._so_far.goal_times) :]
        hardness = sum(1 + 2 * bool(goal.meeting) + 2 * goal.remembers for goal in goals)
        hardness += 2 * sum(map(bool, (level.zones, level.craft.motors, level.solids)))
        work = _PATIENCE * (hardness + 4 * level.puzzle)
        if not self._conics or self._may_be_beaten():
            return Patience(work, 4 * work)
        # For one orbit or escape and nothing else, the closed forms have tried every kind of route.
        return Patience(work, _LAST_LOOK if hardness == 1 and not goals[0].lands else work)

    def _reporter(self, low: float, high: float) -> Callable[[float], None]:
        return lambda part: self._report(low + (high - low) * part, self._general.plan)

    def _report(self, fraction: float, best: Plan | None) -> None:
        self._fraction = max(self._fraction, fraction)
        self._tell(SearchProgress(self._fraction, best or self._known))
