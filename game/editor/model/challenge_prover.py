"""Keeps each challenge proved: it finds a plan that wins within the challenge's limits."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

from game.editor.model.assessment import WinningPlan, solver_win, tidy_win, win_by
from game.editor.model.draft import Draft
from game.editor.model.par_updater import SETTLE_SECONDS, flown_part, set_solution
from game.files.toml.writing import Tables
from game.mission.challenge import Challenge
from game.mission.level import Level
from game.mission.plan import Plan
from game.play.job import Job

_FLOWN_KEYS = ("fuel", "time_limit", "max_burns", "solution")


@dataclass(frozen=True)
class Proof:
    """What is known of one challenge."""

    win: WinningPlan | None = None
    is_met_by_par: bool = False  # The level's own solution keeps within its limits.
    is_stale: bool = False  # It has a solution, which does not win.
    found: WinningPlan | None = None  # The solver's plan, which is not yet written into the draft.
    searched: bool = False
    fraction: float = 0.0


def quick_proof(level: Level, challenge: Challenge) -> Proof:
    """Flies a challenge's solution and the level's, without the solver."""
    under = level.under(challenge)
    own = win_by(under, challenge.solution) if challenge.solution else None
    by_par = win_by(under, level.solution)
    return Proof(own or by_par, by_par is not None, bool(challenge.solution) and not own)


def prove(tell: Callable[[Proof], None], level: Level, challenge: Challenge) -> None:
    """Runs in a child process. A solution that still wins is kept, however dear it is."""
    tell(known := quick_proof(level, challenge))
    if not known.win:
        found = solver_win(level.under(challenge), lambda part: tell(replace(known, fraction=part)))
        tell(replace(known, found=found, searched=True))


class ChallengeProver:
    """Keeps the solutions of a draft's challenges up to date.

    `Project.tick` calls `tick` in every frame. Once edits have settled and par is known, it takes
    the challenges one at a time, each in another process. It remembers what it learns by the rules
    that it held for, so undo, or removing another challenge, starts no new search.
    """

    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        self._tables: Tables | None = None  # Those that `_cases` was made from.
        self._cases: list[int] = []
        self._job: Job[Proof] | None = None
        self._job_case = 0
        self._wait = 0.0
        level = draft.level
        opened = zip(self._current_cases(), level.challenges, strict=False)
        proofs = {case: quick_proof(level, challenge) for case, challenge in opened}
        self.came_stale = any(proof.is_stale for proof in proofs.values())
        self._known = {case: proof for case, proof in proofs.items() if not proof.is_stale}

    @property
    def proofs(self) -> list[Proof | None]:
        """One for each challenge, or None while it is sought. Empty if nothing can be flown."""
        return [self._known.get(case) for case in self._current_cases()]

    @property
    def is_searching(self) -> bool:
        return None in self.proofs

    @property
    def fraction(self) -> float:
        return self._job.latest.fraction if self._job and self._job.latest else 0.0

    def tick(self, seconds: float, *, may_start: bool) -> None:
        cases = self._current_cases()
        self._wait -= seconds
        if self._job_case not in cases:
            self.cancel()
        if self._draft.in_gesture:
            return
        if self._job and self._job.done:
            proof, self._job = self._job.latest or Proof(), None
            self._take(cases.index(self._job_case), proof)
        elif not self._job and may_start and self._wait <= 0 and self.is_searching:
            level, number = self._draft.level, self.proofs.index(None)
            self._job, self._job_case = Job(prove, level, level.challenges[number]), cases[number]

    def search(self, number: int) -> None:
        self._known.pop(self._current_cases()[number], None)

    def stop(self) -> None:
        """Gives up on all that is still sought, until it is asked for or the rules change."""
        self.cancel()
        level = self._draft.level
        for case, challenge in zip(self._current_cases(), level.challenges, strict=False):
            if case not in self._known:
                self._known[case] = quick_proof(level, challenge)

    def cancel(self) -> None:
        if self._job:
            self._job.cancel()
        self._job = None

    def flown(self, plan: Plan) -> bool:
        """Takes a test flight as the solution of each unproved challenge that it meets."""
        level, wins = self._draft.level, {}
        for number in range(len(self.proofs) if plan else 0):
            challenge = level.challenges[number]
            if not quick_proof(level, challenge).win and (
                win := tidy_win(level.under(challenge), plan)
            ):
                wins[number] = win

        def edit(tables: Tables) -> None:
            for number, win in wins.items():
                set_solution(win.plan, tables["challenge"][number])

        self._draft.change(edit)
        self._known |= {self._current_cases()[n]: Proof(win) for n, win in wins.items()}
        return bool(wins)

    def _take(self, number: int, proof: Proof) -> None:
        # Where par meets a challenge, it can take the place of a solution that has gone stale.
        if win := proof.found or (proof.win if proof.is_stale else None):
            self._draft.amend(partial(_set_proof, number, win.plan))
            proof = Proof(win, proof.is_met_by_par)
        self._known[self._current_cases()[number]] = proof

    def _current_cases(self) -> list[int]:
        """For each challenge, a hash of all that bears on whether it is proved."""
        draft = self._draft
        if draft.tables is not self._tables:
            self._tables, self._wait = draft.tables, SETTLE_SECONDS
            can_fly = draft.level.goals and not draft.faults
            challenges = draft.tables.get("challenge", ()) if can_fly else ()
            rules = repr(flown_part(draft.tables)) if challenges else ""
            self._cases = [
                hash((rules, repr([each.get(key) for key in _FLOWN_KEYS]))) for each in challenges
            ]
        return self._cases


def _set_proof(number: int, plan: Plan, tables: Tables) -> None:
    set_solution(plan, tables["challenge"][number])
