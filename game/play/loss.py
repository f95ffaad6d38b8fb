"""Noticing that a mission is lost, and keeping the account of why."""

from dataclasses import dataclass
from functools import cached_property

from game.mission.flight import Flight, Outcome, fly
from game.mission.refusals import BurnError
from game.play.blame import Blame, find_blame
from game.play.edits import has_lost_its_encounter
from game.play.loss_words import blame_text, shortfall_text
from game.play.prospects import Prospects
from game.play.verdict import Ending
from game.text.translation import _


@dataclass(frozen=True)
class Loss:
    """The burns that have fired, and the time that has gone by, leave no known way to win."""

    flight: Flight  # Of the fired burns alone.
    time: float
    ending: Ending | None  # The proof. With none, a search has failed, and the player may fly on.
    blame: Blame | None
    is_coached: bool
    refusal: BurnError | None = None  # Why the next burn of the plan could not fire.

    @property
    def title(self) -> str:
        if self.ending:
            return self.ending.title
        if self.is_coached:
            return _("There is no simple way to win from here")
        return _("No way to win from here was found")

    @cached_property
    def shortfall(self) -> str:
        if self.refusal:
            text = _("Burn {number} is refused: {cause}.")
            return text.format(number=self.refusal.index + 1, cause=self.refusal.cause)
        return shortfall_text(self.flight, self.time)

    @cached_property
    def advice(self) -> str:
        return blame_text(self.blame, self.flight) if self.blame else ""


class LossWatch:
    """Gives the same `Loss` for as long as it holds, since working one out takes many flights."""

    def __init__(self, prospects: Prospects) -> None:
        self._prospects = prospects
        self._last: tuple[object, Loss] | None = None

    def loss(self, flight: Flight, time: float, ending: Ending | None) -> Loss | None:
        prospects, fired = self._prospects, flight.burns_by(time)
        if ending and ending.outcome is Outcome.WON:
            return None
        fixed = flight.plan[:fired]
        if not (ending or (flight.level.goals and prospects.outlook(fixed, time).is_hopeless)):
            self._last = None
            return None
        refusal = flight.fault if flight.fault and flight.fault.index == fired else None
        refusal = None if has_lost_its_encounter(flight) else refusal
        # The last of these changes with the language, in which a loss keeps its words.
        key = fixed, ending, refusal, prospects.answers, prospects.can_search, _("Go back")
        if self._last and self._last[0] == key:
            loss = self._last[1]
            if loss.blame and loss.blame.unsettled:
                # A question must stand to be answered.
                prospects.outlook(*loss.blame.unsettled, plain=True)
        else:
            blame = find_blame(prospects, flight, fired)
            loss = Loss(
                fly(flight.level, fixed), time, ending, blame, prospects.is_coached, refusal
            )
            self._last = key, loss
        # Where no way is known even from the start, a failed search says nothing of the player.
        return loss if ending or loss.blame else None
