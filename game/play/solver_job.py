"""The solver behind the frames: for "Show me", and to tell whether a flight can still win."""

import multiprocessing
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.connection import Connection

from game.mission.level import Level
from game.mission.plan import Plan
from game.play.job import Job
from game.play.prospects import Finding, Query

_IDLE_SECONDS = 45  # With no question for this long the process ends, to be started again at need.


class SolverJob(Job[tuple[float, Plan | None]]):
    def __init__(self, level: Level, fixed: Plan, not_before: float, known: Plan | None) -> None:
        """If it finds nothing, it ends with the `known` way."""
        super().__init__(_solve, level, fixed, not_before, known)

    @property
    def fraction(self) -> float:
        return self.latest[0] if self.latest else 0.0

    @property
    def plan(self) -> Plan | None:
        return self.latest[1] if self.latest else None


class BackgroundSearcher:
    """A `Searcher` with one process for many questions, since starting one takes about a second."""

    def __init__(self, level: Level) -> None:
        self._level = level
        self._job: Job[Finding] | None = None
        self._pipe: tuple[Connection, Connection] | None = None
        self._open: Query | None = None
        self._idle = 0.0

    @property
    def works(self) -> bool:
        return not (self._job and self._job.done)

    def ask(self, question: Query, guesses: tuple[Plan, ...]) -> None:
        self._open, self._idle = question, 0.0
        if not self._pipe:
            self._pipe = multiprocessing.Pipe(duplex=False)
            self._job = Job(_answer_questions, self._level, self._pipe[0])
        assert self._job is not None
        self._job.send(self._pipe[1], (question, guesses))

    def answer(self, seconds: float) -> Finding | None:
        latest = self._job.latest if self._job else None
        if self._job and self.works and latest and latest.question == self._open:
            self._idle += seconds
            if self._idle > _IDLE_SECONDS:
                self.close()
        return latest

    def close(self) -> None:
        if self._job:
            self._job.cancel()
        self._job = self._pipe = None


def search(
    level: Level,
    question: Query,
    guesses: tuple[Plan, ...],
    on_progress: Callable[[object], None] | None = None,
) -> Finding:
    from game.mission.solver.search import solve  # It loads scipy.

    return Finding(question, solve(level, *question, on_progress, quick=True, guesses=guesses))


class _SupersededError(Exception):
    """Another question is waiting."""


def _answer_questions(tell: Callable[[object], None], level: Level, questions: Connection) -> None:
    def give_way(_progress: object) -> None:
        if questions.poll():
            raise _SupersededError

    with suppress(EOFError):
        while True:
            with suppress(_SupersededError):
                question, guesses = questions.recv()
                give_way(None)
                tell(search(level, question, guesses, give_way))


def _solve(
    tell: Callable[[object], None], level: Level, fixed: Plan, not_before: float, known: Plan | None
) -> None:
    from game.mission.solver.search import solve  # It loads scipy.

    guesses = [plan for plan in (known, level.solution) if plan]
    plan = solve(
        level, fixed, not_before, lambda now: tell((now.fraction, now.best)), guesses=guesses
    )
    tell((1.0, known if plan is None else plan))
