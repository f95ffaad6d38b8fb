"""The built-in missions. Each is levels/<chapter>-<name>/<place>-<id>.toml."""

import hashlib
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path

from game.files.document import Document, read_text
from game.files.faults import Fault, FileError, suggestion
from game.files.level_file import load_level, read_level
from game.files.resources import LEVELS
from game.mission.level import Level
from game.text.translation import N_, _

CHAPTER_TITLES = {
    1: N_("First burns"),
    2: N_("Transfers"),
    3: N_("Energy"),
    4: N_("Timing"),
    5: N_("Hard problems"),
    6: N_("Other worlds"),
}


@dataclass(frozen=True)
class Mission:
    """A level file, and its place in the campaign if it has one."""

    id: str
    path: Path
    chapter: int | None = None
    number: int | None = None
    text: str | None = None  # Of a level that is in no file. The path then only names it.

    @cached_property
    def level(self) -> Level:
        if self.text is not None:
            return read_level(Document(self.text, str(self.path)))
        return load_level(self.path)

    @cached_property
    def key(self) -> str:
        """Its name in saved progress. A player's own level goes by its text, wherever it lies."""
        if self.chapter is not None:
            return self.id
        text = read_text(self.path) if self.text is None else self.text
        return "level-" + hashlib.sha256(text.encode()).hexdigest()[:16]


@cache
def campaign() -> tuple[Mission, ...]:
    missions = []
    for folder in sorted(LEVELS.glob("[0-9]*"), key=_leading_number):
        for number, path in enumerate(sorted(folder.glob("[0-9]*.toml"), key=_leading_number), 1):
            missions.append(
                Mission(path.stem.partition("-")[2], path, _leading_number(folder), number)
            )
    return tuple(missions)


def find_mission(name: str) -> Mission:
    """A file if there is one of that name, or else a built-in mission by its id."""
    path = Path(name)
    by_id = {mission.id: mission for mission in campaign()}
    try:
        is_file = path.is_file()
    except OSError:
        is_file = True  # Reading it will say what is wrong.
    if not is_file and name.casefold() in by_id:
        return by_id[name.casefold()]
    if is_file or path.suffix or len(path.parts) > 1 or path.is_dir():
        return Mission(path.stem, path)
    cause = _("is neither a file nor a built-in mission; {}").format(suggestion(name, by_id))
    raise FileError(Fault(name, "", cause))


def mission_after(mission: Mission) -> Mission | None:
    missions = campaign()
    return missions[missions.index(mission) + 1] if mission in missions[:-1] else None


def _leading_number(path: Path) -> int:
    return int(path.name.partition("-")[0])
