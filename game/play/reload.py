"""Following a level's file while it is played, so that its author sees each save at once."""

from functools import partial

from game.files.background_read import BackgroundRead
from game.files.faults import FileError
from game.files.levels.campaign import Mission
from game.files.levels.opening import Stamp, open_file, open_level, stamp
from game.mission.flight import fly
from game.play.session import Session
from game.text.translation import _

_SECONDS_BETWEEN_LOOKS = 0.25


class LevelWatch:
    """Polls one level's file, and reads it again once it has changed and settled."""

    def __init__(self, mission: Mission, *, waits: bool) -> None:
        self.reading: BackgroundRead[Mission | None] | None = None
        self._path, self._waits = mission.path, waits
        self._source: str | None = mission.source  # None while the file is broken.
        # Not the file's stamp now, since it may have changed after the level was read.
        self._seen: Stamp | None = None
        self._read: Stamp | None = None
        self._seconds = 0.0

    @classmethod
    def of(cls, mission: Mission, *, waits: bool) -> "LevelWatch | None":
        """A watch on a mission's file, or None if it has no file that can be read again."""
        is_pipe = bool(stamp(mission.path)) and not mission.path.is_file()
        return cls(mission, waits=waits) if mission.is_own_file and not is_pipe else None

    def tick(self, seconds: float) -> Mission | None:
        """The level, if it has changed or been mended. Raises FileError once for each bad save."""
        if not self.reading and self._has_changed(seconds):
            self._read = self._seen
            self.reading = BackgroundRead(partial(self._open, self._source), waits=self._waits)
        if not self.reading:
            return None
        self.reading.tick(seconds)
        if not self.reading.done:
            return None
        outcome, self.reading = self.reading.outcome, None
        if isinstance(outcome, FileError):
            self._source = None
            raise outcome
        self._source = outcome.source if outcome else self._source
        return outcome

    def _has_changed(self, seconds: float) -> bool:
        self._seconds += seconds
        if self._seconds < _SECONDS_BETWEEN_LOOKS:
            return False
        before, self._seen, self._seconds = self._seen, stamp(self._path), 0.0
        # An editor may empty or remove the file on its way to saving it, so let it settle.
        return self._seen == before and self._seen != self._read

    def _open(self, known: str | None) -> Mission | None:
        """Reads the level, or returns None if its text is the `known` one."""
        return None if open_file(self._path).source == known else open_level(self._path)


def carry_over(old: Session, new: Session, *, same_rules: bool) -> str:
    """Gives the player's burns to the changed level, and says what became of them."""
    if old.plan:
        new.show(old.plan, from_start=True, helped=old.plans.was_helped)
    if same_rules and old.time > 0:
        new.seek(old.time)
    if not old.plan:
        return _("The level has changed, and was reloaded.")
    fault = fly(new.level, old.plan).fault
    if fault is None and len(new.plan) == len(old.plan):
        return _("The level was reloaded, and your burns are kept.")
    kept = min(len(new.plan), fault.index if fault else len(old.plan))
    if kept < len(new.plan):  # A step of its own, so that undo brings the rest back to be mended.
        new.show(new.plan[:kept], from_start=True, helped=False)
    text = _("The level was reloaded. Your plan no longer flies from burn {}, so it stops there.")
    return text.format(kept + 1)
