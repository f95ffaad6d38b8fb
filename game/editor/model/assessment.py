"""Whether a level can be won, and how cheaply. `assess` is slow, and runs in a child process."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from game.editor.model.limits import Limit, relaxed_levels
from game.mission.arc import Arc
from game.mission.burns import FiredBurn
from game.mission.flight import Outcome, fly
from game.mission.level import Level
from game.mission.plan import Plan
from game.physics.trajectory import Apsis


@dataclass(frozen=True)
class WinningPlan:
    """A winning plan, with as much of its flight as the editor shows."""

    plan: Plan
    delta_v: float
    burns: tuple[FiredBurn, ...]
    coasts: tuple[Arc, ...]


@dataclass(frozen=True)
class Relaxation:
    """The result of searching again with some of the level's limits lifted."""

    lifted: Limit
    win: WinningPlan | None  # None if that was no help.


@dataclass(frozen=True)
class Assessment:
    own: WinningPlan | None = None  # The level's solution, if it wins.
    needs_no_burn: bool = False
    found: WinningPlan | None = None
    fraction: float = 0.0
    searched: bool = False  # The search has finished.
    is_relaxing: bool = False  # It found nothing, and is now trying without the limits.
    relaxation: Relaxation | None = None


def win_by(level: Level, plan: Plan) -> WinningPlan | None:
    flight = fly(level, plan)
    won = flight.outcome is Outcome.WON and not flight.fault
    return WinningPlan(plan, flight.delta_v, flight.burns, flight.coasts) if won else None


def quick_assessment(level: Level) -> Assessment:
    """Assesses a level without the solver, by flying its solution and by coasting."""
    own = win_by(level, level.solution) if level.solution else None
    return Assessment(own, win_by(level, ()) is not None)


def assess(tell: Callable[[Assessment], None], level: Level) -> None:
    tell(known := quick_assessment(level))
    if not known.needs_no_burn:
        found = solver_win(level, lambda part: tell(replace(known, fraction=part)))
        known = replace(known, found=found)
    known = replace(known, fraction=1.0, searched=True)
    if not (known.needs_no_burn or known.own or known.found):
        known = _relax(tell, level, known)
    tell(known)


def solver_win(level: Level, on_progress: Callable[[float], None]) -> WinningPlan | None:
    from game.mission.solver.search import solve  # It loads scipy.

    plan = solve(level, on_progress=lambda now: on_progress(now.fraction))
    return tidy_win(level, plan) if plan else None


def _relax(tell: Callable[[Assessment], None], level: Level, known: Assessment) -> Assessment:
    from game.mission.solver.search import solve

    for lifted, eased in relaxed_levels(level):
        tell(replace(known, is_relaxing=True))
        plan = solve(eased)
        if plan and (found := tidy_win(level, plan)):  # It keeps to the limits after all.
            return replace(known, found=found, relaxation=None)
        known = replace(
            known, relaxation=Relaxation(lifted, None if plan is None else win_by(eased, plan))
        )
        if plan is not None:
            break
    return known


def tidy_win(level: Level, plan: Plan) -> WinningPlan | None:
    """Rounds a winning plan to as few digits as still win."""
    wins = (win_by(level, _rounded(plan, digits)) for digits in (5, 6, 8, 11))
    return next(filter(None, wins), None) or win_by(level, plan)


def _rounded(plan: Plan, digits: int) -> Plan:
    def short(value: float) -> float:
        return float(f"{value:.{digits}g}")

    return tuple(
        replace(b, at=b.at if isinstance(b.at, Apsis) else short(b.at), delta_v=short(b.delta_v))
        for b in plan
    )
