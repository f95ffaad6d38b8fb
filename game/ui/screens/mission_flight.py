"""A mission as the player opens it. One that is in a file of their own follows that file."""

from game.files.campaign import Mission
from game.files.faults import FileError
from game.mission.score import solution_holds
from game.play.reload import LevelWatch, carry_over
from game.text.translation import _
from game.ui.draw.pen import Pen
from game.ui.notices import fault_lines
from game.ui.screens.flight import FlightScreen
from game.ui.screens.screen import Host


class MissionFlight(FlightScreen):
    def __init__(self, host: Host, mission: Mission) -> None:
        super().__init__(host, mission)
        self._watch = LevelWatch.of(mission, waits=host.saved.waits)

    def enter(self) -> None:
        if self.mission.is_own_file and not solution_holds(self.mission.level):
            text = _("This level's solution does not win, so its par means nothing.")
            self.host.notices.warn(text, _("Open it in the editor to set a new one."))

    def tick(self, seconds: float, pen: Pen) -> None:
        super().tick(seconds, pen)
        in_hand = self.session.adjustment or self.wants_every_key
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
        new = MissionFlight(self.host, mission)
        if mission.level.assist.lens is self.mission.level.assist.lens:
            new.rack = self.rack
        news = carry_over(self.session, new.session, same_rules=mission.key == self.mission.key)
        self.host.show(new)
        self.host.notices.add(news)
