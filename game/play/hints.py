"""The ladder of hints, from a nudge to a shown solution."""

from dataclasses import dataclass
from enum import Enum, auto

from game.mission.flight import Outcome
from game.mission.level import Level
from game.mission.plan import Plan
from game.mission.score import solution_flight, stars
from game.play.clock import Mode
from game.play.session import Session
from game.play.solver_job import SolverJob
from game.text.translation import N_, _


class _Stage(Enum):
    CLOSED = auto()
    READING = auto()
    SEARCHING = auto()
    STUCK = auto()  # Nothing was found from here.


@dataclass(frozen=True)
class Hint:
    title: str
    text: str
    next_label: str = ""  # The label of the button that asks for more help.
    progress: float | None = None


def help_label(level: Level) -> str:
    """The label of the button that asks for help, or nothing if the level has turned all off."""
    if not level.assist.show_me:
        return _("Hint") if level.readable_hints else ""
    return _("Hint") if level.assist.hints else _("Stuck?")


def help_key_meaning(level: Level) -> str:
    """What the page of keys says of the same, untranslated."""
    if not level.assist.show_me:
        return N_("Hints") if level.readable_hints else ""
    return N_("Hints, then a solution") if level.assist.hints else N_("A solution")


class Hints:
    """The hint panel of one flight.

    Each call of `climb` shows the level's next hint, then offers Show me, and then runs the solver.
    The screen calls `tick` in every frame, which hands a finished plan to the session.
    """

    def __init__(self, session: Session) -> None:
        self._session = session
        self._stage, self._rung = _Stage.CLOSED, 0
        self._search: SolverJob | None = None
        self._asked_at: tuple[Plan, float] = ((), 0.0)
        self._from_start = False

    @property
    def current(self) -> Hint | None:
        level = self._session.level
        texts = level.readable_hints
        if self._stage is _Stage.CLOSED:
            return None
        if self._search:
            text = _("Looking for the cheapest way to the goal…")
            return Hint(_("Show me"), text, progress=self._search.fraction)
        if self._stage is _Stage.STUCK and self._from_start:
            return Hint(_("Show me"), _("No way was found to win this level within its limits."))
        if self._stage is _Stage.STUCK:
            text = _("No way was found to win from here. Undo, or see it done from the start.")
            return Hint(_("Show me"), text, _("From the start"))
        if self._rung < len(texts):
            title = _("Hint {} of {}").format(self._rung + 1, len(texts))
            return Hint(title, _(texts[self._rung]), _("More") if self._has_more else "")
        text = _("The game can plan the rest for you. A flight that it plans earns one star.")
        return Hint(_("Stuck?"), text, _("Show me"))

    def climb(self) -> None:
        session = self._session
        if not session.level.goals:
            session.playback.say(_("This is a free flight, with no goal. Go where you like."))
        elif not help_label(session.level):
            session.playback.say(_("This level is for you to work out, with no help."))
        elif self._stage is _Stage.CLOSED:
            self._stage = _Stage.READING
        elif not self._has_more:
            self._rung = 0  # With no Show me at the top of the ladder, the hints go round.
        elif self._stage is _Stage.READING and self._rung < len(session.level.readable_hints):
            self._rung += 1
        elif self._stage is _Stage.READING:
            self._begin(from_start=False)
        elif self._stage is _Stage.STUCK and not self._from_start:
            self._begin(from_start=True)

    @property
    def _has_more(self) -> bool:
        level = self._session.level
        return level.assist.show_me or self._rung + 1 < len(level.readable_hints)

    def close(self) -> None:
        if self._search:
            self._search.cancel()
        self._stage, self._search = _Stage.CLOSED, None

    def tick(self) -> None:
        session, search = self._session, self._search
        if search is None:
            return
        if (session.plan, session.time) != self._asked_at or session.burn_edit:
            self.close()  # The player has gone on, so the answer would be to an old question.
            session.playback.say(_("You flew on, so the search was dropped."))
        elif search.done:
            self._finish(search.plan)

    def _begin(self, from_start: bool) -> None:
        session, level = self._session, self._session.level
        session.throttle.cancel()
        session.clock.mode = Mode.WAITING
        fixed = session.fired
        self._from_start = from_start or (not fixed and session.time <= 0)
        if self._from_start and solution_flight(level).outcome is Outcome.WON:
            self._finish(level.solution)
            return
        way = None if self._from_start else session.way
        known = way.flight.plan if way else None
        if way and stars(way.flight) == 3:
            self._finish(known)
        elif session.ending and not self._from_start:
            self._finish(None)
        else:
            here = ((), 0.0) if self._from_start else (fixed, session.time)
            self._stage, self._search = _Stage.SEARCHING, SolverJob(level, *here, known)
            self._asked_at = session.plan, session.time

    def _finish(self, plan: Plan | None) -> None:
        self.close()
        if plan is None:
            self._stage = _Stage.STUCK
        else:
            self._session.show(plan, from_start=self._from_start)
            self._session.playback.say(_("Here is one way. Press Space to fly it."))
