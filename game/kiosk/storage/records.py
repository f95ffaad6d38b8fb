"""What the exhibit keeps: today's best scores, and a count of visitors for every day."""

import secrets
from collections.abc import Callable
from dataclasses import field, replace
from datetime import date
from pathlib import Path
from typing import Annotated

from game.files.saves.record import Record, within
from game.files.saves.saved import data_folder
from game.files.saves.stored import StoredFile

TALLY_FILE = "tally.json"

_SCORES_KEPT = 100  # For each day.
_DAYS_OF_SCORES = 7  # More than one, so that a clock which is wrong for a while loses none.

_Whole = Annotated[int, within(0, 10**9)]


class Score(Record):
    """A call sign is an animal, kept in English and shown translated, and a number."""

    animal: str
    number: _Whole
    points: _Whole

    @property
    def call_sign(self) -> tuple[str, int]:
        return self.animal, self.number


class Scores(Record):
    days: dict[str, list[Score]] = field(default_factory=dict)


class VisitorCount(Record):
    visitors: _Whole = 0
    winners: _Whole = 0  # Visitors who won a mission.
    wins: _Whole = 0  # Missions won.

    def __add__(self, other: "VisitorCount") -> "VisitorCount":
        return VisitorCount(
            visitors=self.visitors + other.visitors,
            winners=self.winners + other.winners,
            wins=self.wins + other.wins,
        )


class Tally(Record):
    """The counts by day, and then by launch.

    Each launch writes its own total, so a change that is saved twice still counts once.
    """

    days: dict[str, dict[str, VisitorCount]] = field(default_factory=dict)

    def counts(self) -> dict[str, VisitorCount]:
        """The total for each ISO date, the earliest first."""
        return {day: sum(self.days[day].values(), VisitorCount()) for day in sorted(self.days)}


def kiosk_folder() -> Path:
    return data_folder() / "kiosk"


class KioskRecords:
    """The exhibit's two stored files, of scores and of counts. `Visit` adds to them at each win."""

    def __init__(
        self,
        folder: Path,
        tell: Callable[[str], None],
        today: Callable[[], date] = date.today,
        *,
        waits: bool = True,
    ) -> None:
        self._scores = StoredFile(folder / "scores.json", Scores, tell, waits=waits)
        self._tally = StoredFile(folder / TALLY_FILE, Tally, tell, waits=waits)
        self._today, self._launch = today, secrets.token_hex(4)

    def best_today(self) -> list[Score]:
        """Today's scores, the best first. Of two that are equal, the later is ahead."""
        return self._scores.value.days.get(self._today().isoformat(), [])

    def record(self, score: Score) -> None:
        """Saves a score, in place of any that its call sign already has today."""
        day = self._today().isoformat()

        def enter(scores: Scores) -> Scores:
            others = [s for s in scores.days.get(day, []) if s.call_sign != score.call_sign]
            best = sorted([score, *others], key=lambda each: -each.points)[:_SCORES_KEPT]
            earlier = [each for each in scores.days.items() if each[0] != day]
            days = dict([*earlier, (day, best)][-_DAYS_OF_SCORES:])
            return replace(scores, days=days)

        self._scores.change((day, score.call_sign), enter)
        kept = self._scores.value.days
        self._scores.forget_all_but({(on, each.call_sign) for on in kept for each in kept[on]})

    def count(self, more: VisitorCount) -> None:
        day = self._today().isoformat()
        total = self._tally.value.days.get(day, {}).get(self._launch, VisitorCount()) + more

        def enter(tally: Tally) -> Tally:
            launches = tally.days.get(day, {}) | {self._launch: total}
            return replace(tally, days=tally.days | {day: launches})

        self._tally.change(day, enter)

    def save_again(self) -> None:
        self._scores.save_again()
        self._tally.save_again()

    def counts(self) -> dict[str, VisitorCount]:
        return self._tally.value.counts()
