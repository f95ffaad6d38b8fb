"""The way into the solver: the cheapest winning plan that it can find for a level."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from game.mission.flight import Flight, Outcome, fly
from game.mission.level import Level
from game.mission.plan import Plan
from game.mission.solver.conic_search import ConicSearch, has_closed_forms
from game.mission.solver.general.search import GeneralSearch
from game.mission.solver.verifier import burns_fired, wins

_SECOND = 4000  # About so many units of `Effort` take one.
_QUICK_WORK = 1.0 * _SECOND  # For each of the guesses, the closed forms and the general search.
_MOST_WORK = 30 * _SECOND
_WORK_AFTER_CLOSED_FORMS = 20 * _SECOND
_PATIENCE = 1.5 * _SECOND  # For each thing that makes a level hard.
_LAST_LOOK = 0.2 * _SECOND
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
        now = max(float(not_before), 0.0)
        if coasting.burns:
            # Burns at one instant would merge, and change the one that is fixed.
            now = max(now, coasting.burns[-1].time * (1 + 1e-10) + 1e-6)
        if not (state := coasting.state_at(now)).velocity:  # At rest it has no path to burn along.
            now += 1e-7 * coasting.orbit_at(now).force.circular_period(abs(state.position))
        if (so_far := fly(level, fixed, now)).outcome is Outcome.UNFINISHED:
            search = _Search(so_far, now, tell, quick=quick)
            with np.errstate(
                all="ignore"
            ):  # Most routes tried are impossible, and come out as NaN.
                plan = search.first(guesses) if quick else search.best(guesses)
    tell(SearchProgress(1.0, plan))
    return plan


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
        self._closed_form: Plan | None = None  # Only if it wins the real level.
        level = self._level
        self._is_plain = not (level.craft.motors or level.keep_out_zones or level.no_burn_zones)

    def first(self, guesses: Sequence[Plan]) -> Plan | None:
        general, work = self._general, 3 * _QUICK_WORK
        work -= general.adapt(guesses, _QUICK_WORK)
        if not general.plan and self._is_plain and (conics := self._conics(0.3)):
            if plan := conics.first(_QUICK_WORK):
                return plan
            work = _QUICK_WORK
        general.search(work, self._patience(), self._reporter(0.3))
        return general.plan

    def best(self, guesses: Sequence[Plan]) -> Plan | None:
        general, conics = self._general, self._conics(0.3)
        if conics and (plan := conics.best()):
            guesses = (*guesses, plan)
            if wins(flight := fly(self._level, plan)):
                self._closed_form = burns_fired(flight)
        general_is_needed = self._closed_form is None or self._may_be_beaten()
        if general_is_needed or len(guesses) > 1:
            general.adapt(guesses, 2 * _SECOND)
        if general_is_needed:
            work = _WORK_AFTER_CLOSED_FORMS if conics else _MOST_WORK
            general.search(work, self._patience(), self._reporter(0.3 if conics else 0.0))
        found, known = general.finish(), self._closed_form
        if found is None or known is None:
            return found or known
        gain = fly(self._level, found).delta_v / fly(self._level, known).delta_v
        return found if gain < _CLEARLY_CHEAPER else known

    def _conics(self, share: float) -> ConicSearch | None:
        """The closed-form search, if there is one. It takes this share of the progress."""
        so_far, level = self._so_far, self._level
        if not has_closed_forms(so_far):
            return None
        if not self._is_plain:
            plain = replace(level, zones=(), craft=replace(level.craft, motors=()))
            so_far = fly(plain, so_far.plan, self._now)

        def tell(part: float, best: Plan | None) -> None:
            self._tell(SearchProgress(share * part, best if self._is_plain else None))

        return ConicSearch(so_far, self._now, tell)

    def _may_be_beaten(self) -> bool:
        """Whether the level is of a sort on which the closed forms can miss a far cheaper route."""
        coast, goals = self._so_far.last_coast, self._level.goals[len(self._so_far.goal_times) :]
        is_steep = coast.orbit.periapsis < _STEEP * coast.surface
        # They aim at one goal at a time, though a burn might carry on past a flyby to the next.
        in_passing = any(goal.meeting and not goal.meeting.is_rendezvous for goal in goals[:-1])
        return self._level.puzzle or not self._is_plain or is_steep or in_passing

    def _patience(self) -> float:
        level = self._level
        goals = level.goals[len(self._so_far.goal_times) :]
        hardness = sum(1 + bool(goal.meeting) + 3 * goal.remembers for goal in goals)
        hardness += 2 * sum(
            map(bool, (level.zones, level.craft.motors, level.solids, level.puzzle))
        )
        # For one orbit or escape and nothing else, the closed forms try every kind of route.
        is_simple = hardness == 1 and not goals[0].lands and not self._may_be_beaten()
        return _LAST_LOOK if is_simple and has_closed_forms(self._so_far) else _PATIENCE * hardness

    def _reporter(self, start: float) -> Callable[[float], None]:
        def report(part: float) -> None:
            best = self._closed_form or self._general.plan
            self._tell(SearchProgress(start + (0.99 - start) * part, best))

        return report
