"""A mission as the player opens it. One that is in a file of their own follows that file."""

from collections.abc import Callable
from pathlib import Path

from game.files.exports.folder import save_export
from game.files.faults import FileError
from game.files.levels.campaign import Mission
from game.files.levels.plan_file import plan_text
from game.mission.challenge import Challenge
from game.mission.score import solution_holds
from game.play.reload import LevelWatch, carry_over
from game.text.translation import _, ngettext
from game.ui.draw.pen import Pen
from game.ui.flight.screen import FlightScreen
from game.ui.widgets.notices import fault_lines
from game.ui.widgets.question import Answer, QuestionScreen, cancel
from game.ui.widgets.screen import Host


class MissionFlight(FlightScreen):
    def __init__(
        self,
        host: Host,
        mission: Mission,
        challenge: Challenge | None = None,
        *,
        preview: bool = True,
    ) -> None:
        super().__init__(host, mission, challenge=challenge, preview=preview)
        self._watch = LevelWatch.of(mission, waits=host.saved.waits)
        self._leaving: QuestionScreen | None = None

    def enter(self) -> None:
        if self.mission.is_own_file and not solution_holds(self.attempt.level):
            text = _("This level's solution does not win, so its par means nothing.")
            self.host.notices.warn(text, _("Open it in the editor to set a new one."))

    def before_leaving(self, leave: Callable[[], None]) -> None:
        if not (count := len(self.session.plans.unflown)):
            leave()
            return
        if self._leaving:
            self._leaving.withdraw()
        text = ngettext(
            "You have planned {} burn that is not yet flown.",
            "You have planned {} burns that are not yet flown.",
            count,
        )
        title, answers = _("Discard your plan?"), [cancel(), Answer("discard", _("Discard"), leave)]
        self._leaving = QuestionScreen(self.host, title, [text.format(count)], answers)
        self.host.open(self._leaving)

    def save_unsaved(self) -> list[Path]:
        if not self.session.plans.unflown:
            return []
        contents = {".toml": plan_text(self.session.plan).encode()}
        return save_export(self.host.saved.folder, f"{self.mission.id}-unsaved", contents, 1)

    def tick(self, seconds: float, pen: Pen) -> None:
        super().tick(seconds, pen)
        in_hand = self.session.burn_edit or self.wants_every_key
        if self._watch and self.host.screens[-1] is self and not in_hand:
            try:
                if mission := self._watch.tick(seconds):
                    self._reload(mission)
                elif self._watch.reading and self._watch.reading.is_noticeable:
                    self.host.notices.say_reading(self.mission.path)
            except FileError as error:
                text = _("You are still playing the level as it was.")
                self.host.notices.warn(*fault_lines(error), text)

    def _reload(self, mission: Mission) -> None:
        terms = self.attempt.carried_to(mission)
        new = MissionFlight(self.host, mission, terms.challenge, preview=terms.preview)
        if mission.level.assist.lens is self.mission.level.assist.lens:
            new.active_lenses = self.active_lenses
        news = carry_over(self.session, new.session, same_rules=mission.key == self.mission.key)
        self.host.show(new)
        self.host.notices.add(news)
