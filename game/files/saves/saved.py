"""What is saved for the player: their best flights and their settings."""

import os
import sys
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import field, replace
from enum import Enum
from pathlib import Path
from typing import Annotated, Any

import platformdirs

from game.files.saves.record import Record, within
from game.files.saves.stored import StoredFile
from game.files.toml.units import SPEED, TIME, read_quantity
from game.files.toml.writing import burn_keys
from game.mission.challenge import Challenge
from game.mission.plan import Burn, Plan
from game.physics.trajectory import Apsis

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


class Settings(Record):
    detail: Detail = Detail.STANDARD
    snap: bool = True
    every_control: bool = False  # No tool waits for the mission that first needs it.
    fullscreen: bool = False
    theme: ThemeName = ThemeName.DARK
    larger_text: bool = False
    reduced_motion: bool = False
    volume: Annotated[float, within(0, 1)] = 0.6
    muted: bool = False
    speed_tone: bool = False
    language: str = ""  # Empty follows the system.
    keys: dict[str, str] = field(default_factory=dict)  # An action's name to a key's, if rebound.


class _BurnKeys(Record):
    """A saved burn, with the keys that `burn_keys` writes."""

    at: str
    orbits: Annotated[int, within(0, 10**9)] = 0
    around: str = ""
    delta_v: str = "0 m/s"
    thrust_factor: Annotated[float, within(-1e9, 1e9)] = 1.0


def saved_burn(keys: dict[str, Any]) -> Burn:
    """Reads a saved burn. Raises ValueError."""
    burn = _BurnKeys.from_json(keys)
    at = Apsis(burn.at) if burn.at.isalpha() else read_quantity(burn.at, TIME).value
    if burn.unknown or (isinstance(at, float) and at < 0):  # It would not fly as it was meant to.
        raise ValueError(keys)
    delta_v = read_quantity(burn.delta_v, SPEED).value
    return Burn(at, delta_v, burn.thrust_factor, burn.orbits, burn.around)


class BestFlight(Record):
    """The best flight of one mission, with its burns, so that it can be replayed."""

    stars: Annotated[int, within(1, 3)]
    delta_v: Annotated[float, within(0, 1e12)]
    helped: bool = False  # It was flown from a shown solution.
    burns: list[Annotated[dict[str, Any], saved_burn]]
    # The level's title and par, kept because its file may be gone when progress is exported.
    title: str | None = None
    par: Annotated[float, within(0)] | None = None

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
    ) -> "BestFlight":
        burns, title = list(map(burn_keys, plan)), title and title[:_LONGEST_TITLE]
        return cls(stars=stars, delta_v=delta_v, helped=helped, burns=burns, title=title, par=par)

    @property
    def plan(self) -> Plan:
        return tuple(map(saved_burn, self.burns))

    def beats(self, other: "BestFlight | None") -> bool:
        """Whether this is the better flight. The player's own beats any that was shown to them."""
        return other is None or self._rank() > other._rank()

    def _rank(self) -> tuple[bool, float]:
        """Ranks by Δv, since stars depend on a par that the level's author may change."""
        return not self.helped, -self.delta_v


class Progress(Record):
    missions: dict[str, BestFlight] = field(default_factory=dict)
    # By the mission's key, and then the challenge's. They are not kept inside `missions`, where a
    # version that does not know them would drop them along with a flight that it had beaten.
    challenges: dict[str, dict[str, BestFlight]] = field(default_factory=dict)
    # The tools that have been on screen, and whether each has had its line of introduction.
    tools: dict[str, bool] | None = None
    endings: list[str] = field(default_factory=list)  # Those that have been shown.

    @property
    def predates_tools(self) -> bool:
        """Whether it was begun in a version that showed every control from the start."""
        return self.tools is None and bool(self.missions)

    def with_tools(self, met: Mapping[str, bool]) -> "Progress":
        if self.predates_tools:
            return self
        old = self.tools or {}
        return replace(self, tools=old | {name: met[name] or old.get(name, False) for name in met})

    def best(self, key: str, challenge: Challenge | None = None) -> BestFlight | None:
        if challenge is None:
            return self.missions.get(key)
        return self.challenges.get(key, {}).get(challenge.key)

    def with_flight(
        self, key: str, flight: BestFlight, met: Mapping[str, BestFlight]
    ) -> "Progress":
        """With a mission's flight, and those for its challenges, wherever they are the better."""
        missions = _the_better(self.missions, {key: flight})
        challenges = {key: _the_better(self.challenges.get(key, {}), met)} if met else {}
        return replace(
            self.with_tools({}), missions=missions, challenges=self.challenges | challenges
        )


def _the_better(old: dict[str, BestFlight], new: Mapping[str, BestFlight]) -> dict[str, BestFlight]:
    return old | {key: flight for key, flight in new.items() if flight.beats(old.get(key))}


def data_folder() -> Path:
    if moved := os.environ.get("PROGRADE_HOME"):
        # Path.expanduser would raise for an unknown user.
        return Path(os.path.expanduser(moved)).absolute()  # noqa: PTH111
    folder = platformdirs.user_data_path("prograde", appauthor=False)
    if sys.platform == "win32":
        # Python from the Microsoft Store is sent elsewhere, which shows once the folder is made.
        with suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
            return folder.resolve()
    return folder


class SavedData:
    """The player's settings and best flights.

    The app owns the one instance. Every change takes effect in memory at once, and is then saved.
    """

    def __init__(self, folder: Path, *, waits: bool = True) -> None:
        """Unless it `waits`, saving is done on a thread, since the disk may be slow or remote."""
        self.folder, self.waits = folder, waits
        # Messages about saving, for the player. Whoever shows one removes it.
        self.notices: list[str] = []
        tell = self.notices.append
        self._progress = StoredFile(folder / PROGRESS_FILE, Progress, tell, waits=waits)
        self._settings = StoredFile(folder / SETTINGS_FILE, Settings, tell, waits=waits)

    def save_again(self) -> None:
        """Tries again any save that failed."""
        self._progress.save_again()
        self._settings.save_again()

    @property
    def settings(self) -> Settings:
        return self._settings.value

    def change_settings(self, **changes: Any) -> None:
        self._settings.change(frozenset(changes), lambda settings: replace(settings, **changes))

    @property
    def progress(self) -> Progress:
        return self._progress.value

    @property
    def bests(self) -> Mapping[str, BestFlight]:
        return self.progress.missions

    def best(self, key: str, challenge: Challenge | None = None) -> BestFlight | None:
        return self.progress.best(key, challenge)

    def meet_tools(self, met: Mapping[str, bool]) -> None:
        # This change replaces any unsaved one of its kind, so it must carry them all.
        known = self.progress.with_tools(met).tools or {}
        self._progress.change(("tools",), lambda progress: progress.with_tools(known))

    def see_ending(self, name: str) -> None:
        self._progress.change(
            ("ending", name), lambda old: replace(old, endings=sorted({*old.endings, name}))
        )

    def record(self, key: str, result: BestFlight, challenges: Iterable[Challenge] = ()) -> None:
        """Keeps a flight for its mission, and for each challenge it met, where it is the best."""
        # This change replaces any unsaved one for the mission, so it must carry the better results.
        known = self.progress.with_flight(key, result, {each.key: result for each in challenges})
        best, met = known.missions[key], known.challenges.get(key, {})
        self._progress.change(key, lambda progress: progress.with_flight(key, best, met))
