"""What is saved for the player: their best flights and their settings."""

import os
from collections.abc import Mapping
from enum import Enum
from pathlib import Path
from typing import Annotated, Any

import platformdirs
from pydantic import AfterValidator, Field

from game.files.plan_file import BurnTable, burn_keys
from game.files.stored import Stored, StoredFile
from game.mission.plan import Plan

PROGRESS_FILE, SETTINGS_FILE = "progress.json", "settings.json"

_LONGEST_TITLE = 200


class Detail(Enum):
    SIMPLE = "simple"
    STANDARD = "standard"
    EXPERT = "expert"


class ThemeName(Enum):
    DARK = "dark"
    PROJECTOR = "projector"
    HIGH_CONTRAST = "high-contrast"


class Settings(Stored):
    detail: Detail = Detail.STANDARD
    snap: bool = True
    fullscreen: bool = False
    theme: ThemeName = ThemeName.DARK
    larger_text: bool = False
    reduced_motion: bool = False
    volume: Annotated[float, Field(ge=0, le=1)] = 0.6
    muted: bool = False
    speed_tone: bool = False
    language: str = ""  # Empty follows the system.
    keys: dict[str, str] = Field(default_factory=dict)  # An action's name to a key's, if rebound.


def _checked_burn(keys: dict[str, Any]) -> dict[str, Any]:
    BurnTable.model_validate(keys)
    return keys


class Best(Stored):
    stars: Annotated[int, Field(ge=1, le=3)]
    delta_v: Annotated[float, Field(ge=0, le=1e12)]
    helped: bool = False  # It was flown from a shown solution.
    burns: list[Annotated[dict[str, Any], AfterValidator(_checked_burn)]]
    # Of the level, which may be nowhere to be found when progress is exported.
    title: str | None = None
    par: Annotated[float, Field(ge=0)] | None = None

    @classmethod
    def of(
        cls,
        stars: int,
        delta_v: float,
        plan: Plan,
        *,
        helped: bool = False,
        title: str | None = None,
        par: float | None = None,
    ) -> "Best":
        burns, title = list(map(burn_keys, plan)), title and title[:_LONGEST_TITLE]
        return cls(stars=stars, delta_v=delta_v, helped=helped, burns=burns, title=title, par=par)

    @property
    def plan(self) -> Plan:
        return tuple(BurnTable.model_validate(keys).build() for keys in self.burns)

    def beats(self, other: "Best | None") -> bool:
        """The player's own flight beats any that was shown to them."""
        return other is None or self._rank() > other._rank()

    def _rank(self) -> tuple[bool, float]:
        """Not by stars, which depend on a par that the level's author may change."""
        return not self.helped, -self.delta_v


class Progress(Stored):
    missions: dict[str, Best] = Field(default_factory=dict)


def data_folder() -> Path:
    if moved := os.environ.get("PROGRADE_HOME"):
        return Path(moved).expanduser().absolute()
    return platformdirs.user_data_path("prograde", appauthor=False)


class SavedData:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.notices: list[str] = []  # For the player. Whoever shows one takes it out.
        self._progress = StoredFile(folder / PROGRESS_FILE, Progress, self.notices.append)
        self._settings = StoredFile(folder / SETTINGS_FILE, Settings, self.notices.append)

    @property
    def settings(self) -> Settings:
        return self._settings.value

    def change_settings(self, **changes: object) -> None:
        self._settings.change(lambda settings: settings.model_copy(update=changes))

    @property
    def bests(self) -> Mapping[str, Best]:
        return self._progress.value.missions

    def best(self, key: str) -> Best | None:
        return self.bests.get(key)

    def record(self, key: str, result: Best) -> None:
        def keep_the_better(progress: Progress) -> Progress:
            if not result.beats(progress.missions.get(key)):
                return progress
            return progress.model_copy(update={"missions": progress.missions | {key: result}})

        self._progress.change(keep_the_better)
