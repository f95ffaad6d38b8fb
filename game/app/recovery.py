"""Offering back, at the start, the work that an earlier game left unsaved."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial

from game.files.faults import FileError
from game.files.saves.unfinished import Slot, Unfinished, WorkKeeper
from game.text.translation import _
from game.ui.widgets.notices import fault_lines
from game.ui.widgets.question import Answer, QuestionScreen
from game.ui.widgets.screen import Host


class RecoveryScreen(QuestionScreen):
    """Asks about one piece of work, and holds its slot meanwhile so that no other game does."""

    def __init__(
        self,
        host: Host,
        keeper: WorkKeeper,
        restore: Callable[[Unfinished], None],
        found: tuple[Slot, Unfinished],
        others: Iterator[tuple[Slot, Unfinished]],
    ) -> None:
        self._keeper, self._restore, self._others = keeper, restore, others
        self._slot, self._work = found
        self._is_answered = False
        text = (
            _("Your changes to “{}” were kept when the game closed.")
            if self._work.edited
            else _("Your plan for “{}” was kept when the game closed.")
        )
        answers = [
            Answer("restore", _("Go back to it"), self._carry_on),
            Answer("discard", _("Discard"), self._discard),
            Answer("later", _("Not now")),
        ]
        super().__init__(host, _("Unfinished work"), [text.format(_(self._work.title))], answers)

    def give(self, answer: Answer) -> None:
        self._is_answered = answer.then is not None
        # It stays up until it can be acted on, so that no other work is begun under it.
        self.host.when_loaded(partial(self._give, answer))

    def leave(self) -> None:
        super().leave()
        if not self._is_answered:
            self._slot.release()

    def _give(self, answer: Answer) -> None:
        if self.is_open:
            super().give(answer)

    def _carry_on(self) -> None:
        try:
            self._restore(self._work)
        except FileError as error:
            self._slot.release()
            self.host.notices.warn(*fault_lines(error), _("It will be offered again next time."))
        else:
            self._keeper.take_over(self._slot, self._work)

    def _discard(self) -> None:
        with suppress(OSError):
            self._slot.write(None)
        self._slot.release()
        if found := next(self._others, None):
            self.host.open(
                RecoveryScreen(self.host, self._keeper, self._restore, found, self._others)
            )
