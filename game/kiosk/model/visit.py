"""One visitor's run: a round of missions, and perhaps the further round that is offered."""

import random
from collections.abc import Sequence

from game.files.levels.campaign import Mission
from game.kiosk.model.call_signs import new_call_sign
from game.kiosk.model.guided_flight import GuidedFlight, Stage
from game.kiosk.model.scoring import Performance
from game.kiosk.storage.records import KioskRecords, Score, VisitorCount

CELEBRATION_SECONDS = 4.5
_THINKING_SECONDS = 3.0


class Visit:
    """One visitor's call sign, points and current `GuidedFlight`.

    `tick` moves on after each win.
    """

    def __init__(
        self, rounds: Sequence[Sequence[Mission]], records: KioskRecords, chance: random.Random
    ) -> None:
        self._rounds, self._records = rounds, records
        self.call_sign = new_call_sign(chance, {each.call_sign for each in records.best_today()})
        self.points = 0
        self.round = 0
        self.results: list[Performance] = []  # Of this round's missions, as they are won.
        self.place = 0  # In the round, of the mission being flown.
        self.guided_flight = GuidedFlight(self.missions[0].level)
        records.count(VisitorCount(visitors=1))

    @property
    def missions(self) -> Sequence[Mission]:
        return self._rounds[self.round]

    @property
    def round_is_over(self) -> bool:
        return self.place == len(self.missions)

    @property
    def has_more(self) -> bool:
        return self.round + 1 < len(self._rounds)

    @property
    def is_guided(self) -> bool:
        """Whether the hand points at the right button.

        In the second round it waits before it does.
        """
        performance = self.guided_flight.performance
        erred = performance.wrong_burns or performance.short_burns
        return self.round == 0 or bool(erred) or self.guided_flight.seconds >= _THINKING_SECONDS

    def tick(self, seconds: float) -> None:
        if self.round_is_over:
            return
        guided_flight = self.guided_flight
        guided_flight.tick(seconds)
        if guided_flight.stage is not Stage.WON:
            return
        if len(self.results) == self.place:
            self._record(guided_flight.performance)
        if guided_flight.seconds >= CELEBRATION_SECONDS:
            self.place += 1
            if not self.round_is_over:
                self.guided_flight = GuidedFlight(self.missions[self.place].level)

    def take_more(self) -> None:
        self.round, self.place, self.results = self.round + 1, 0, []
        self.guided_flight = GuidedFlight(self.missions[0].level)

    def _record(self, performance: Performance) -> None:
        """Saves the score at each win, so that walking away or a power cut loses nothing."""
        self._records.count(VisitorCount(winners=int(not self.points), wins=1))
        self.results.append(performance)
        self.points += performance.points
        animal, number = self.call_sign
        self._records.record(Score(animal=animal, number=number, points=self.points))
