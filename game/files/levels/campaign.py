"""Missions and their names. A built-in one is levels/<chapter>-<name>/<place>-<id>.toml.

The title screen names a mission but builds none, so what reads and generates levels is imported
where it is used.
"""

import tomllib
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from game.files.faults import Fault, FileError, suggestion
from game.files.resources import LESSONS, LEVELS
from game.physics.lazy import cached_property
from game.text.translation import N_, _

if TYPE_CHECKING:
    from game.files.endless.endless_id import EndlessId
    from game.files.saves.saved import BestFlight, SavedData
    from game.files.toml.document import Document
    from game.mission.level import Level

CHAPTER_TITLES = {
    1: N_("First burns"),
    2: N_("Transfers"),
    3: N_("Energy"),
    4: N_("Timing"),
    5: N_("Hard problems"),
    6: N_("Other worlds"),
    7: N_("The Moon"),
    8: N_("Slingshots"),
}
# These repeat an idea that came before, so the way through the campaign passes them by.
SIDE_ROADS = frozenset({"back-down", "graveyard-orbit", "mangalyaan"})


@dataclass(frozen=True)
class Mission:
    """A level's file or text, with its place in the campaign if it has one.

    Menus, saved progress and the commands all pass missions around. The file is read, and the
    `Level` built, only when first asked for.
    """

    id: str
    path: Path
    chapter: int | None = None
    number: int | None = None
    text: str | None = None  # The level's text, if it is in no file. `path` is then only its name.
    endless_id: "EndlessId | None" = None  # Only an endless mission has one.

    @property
    def is_own_file(self) -> bool:
        return self.chapter is None and self.text is None

    @property
    def is_in_a_lesson(self) -> bool:
        return self.text is not None and self.path.parent == LESSONS

    def hides_par(self, saved: "SavedData") -> bool:
        """Par would give a puzzle away. A lesson's stays hidden, for the next pupil's sake."""
        return self.is_in_a_lesson or (self.level.puzzle and self.best(saved) is None)

    @property
    def is_side_road(self) -> bool:
        return self.chapter is not None and self.id in SIDE_ROADS

    @cached_property
    def source(self) -> str:
        """The level's text.

        It is read once, so that `level` and `key` agree if the file changes.
        """
        from game.files.toml.document import read_text

        return read_text(self.path) if self.text is None else self.text

    @cached_property
    def level(self) -> "Level":
        from game.files.levels.level_file import read_level

        return read_level(self.document())

    @cached_property
    def title(self) -> str:
        """The level's title. A built-in mission's is read without building the level."""
        if self.chapter is not None:
            with suppress(OSError, ValueError, KeyError):  # The reader will say what is wrong.
                return str(tomllib.loads(self.path.read_text("utf-8"))["title"])
        return self.level.title

    @cached_property
    def key(self) -> str:
        """Its name in saved progress. A player's own level is named by a hash of its rules."""
        if self.chapter is not None or self.endless_id or self.is_in_a_lesson:
            return self.id
        from game.files.levels.level_key import level_key

        return level_key(self.document().data)

    def document(self) -> "Document":
        """Parses the text. The result is not kept, as it is many times the level's size."""
        from game.files.toml.document import Document

        return Document(self.source, str(self.path))

    def prepared(self, document: "Document | None" = None) -> "Mission":
        """Does the slow work of opening it, so that the window need not. Raises FileError.

        That is reading the level, its key, its solution and its first coast.
        """
        if not self.is_own_file:
            return self.checked()
        from game.files.levels.level_file import read_level
        from game.files.levels.level_key import level_key
        from game.mission.flight import fly
        from game.mission.score import par, solution_flight

        document = document or self.document()
        vars(self).update(level=read_level(document), key=level_key(document.data))
        par(self.level)
        solution_flight(self.level).coasts  # noqa: B018
        fly(self.level, ())  # Its search for collisions is kept, for the flight's first frame.
        return self

    def checked(self) -> "Mission":
        """Builds the level, so that any FileError is raised now and not when it is first used."""
        self.level  # noqa: B018
        return self

    def best(self, saved: "SavedData") -> "BestFlight | None":
        """The saved best flight, with stars by today's par, as an author may change that."""
        best = saved.best(self.key)
        if best is None or best.helped or not self.is_own_file:
            return best
        from game.mission.score import stars_for

        return replace(best, stars=stars_for(self.level, best.delta_v))


@cache
def campaign() -> tuple[Mission, ...]:
    missions = []
    for folder in sorted(LEVELS.glob("[0-9]*"), key=_leading_number):
        for number, path in enumerate(sorted(folder.glob("[0-9]*.toml"), key=_leading_number), 1):
            missions.append(
                Mission(path.stem.partition("-")[2], path, _leading_number(folder), number)
            )
    return tuple(missions)


@cache
def lesson_missions() -> tuple[Mission, ...]:
    """The levels of the lessons for a class. They are in no chapter, and are no player's files."""
    paths = sorted(LESSONS.glob("lesson-*.toml"))
    return tuple(Mission(path.stem, path, text=path.read_text("utf-8")) for path in paths)


def endless_mission(endless_id: "EndlessId") -> Mission:
    return Mission(
        endless_id.id, Path(endless_id.id), text=endless_id.level_text(), endless_id=endless_id
    )


def find_mission(name: str) -> Mission:
    """A file if there is one of that name, or else a built-in or endless mission by its id."""
    path = Path(name)
    by_id = _by_id()
    try:
        is_file = path.is_file()
    except OSError:
        is_file = True  # Reading it will say what is wrong.
    if not is_file and name.casefold() in by_id:
        return by_id[name.casefold()]
    if is_file or path.suffix or len(path.parts) > 1 or (name and path.is_dir()):
        return Mission(path.stem, path)

    from game.files.endless.endless_id import PREFIX, EndlessId

    if name.casefold().startswith(PREFIX):
        try:
            return endless_mission(EndlessId.from_id(name.casefold()))
        except ValueError as error:
            raise FileError(Fault(name, "", str(error))) from None
    cause = _("is neither a file nor a built-in mission; {}").format(suggestion(name, by_id))
    raise FileError(Fault(name or '""', "", cause))


def mission_by_id(name: str) -> Mission | None:
    """A built-in or endless mission. It opens no file of that name, which a stranger may give."""
    from game.files.endless.endless_id import EndlessId

    with suppress(ValueError):
        return _by_id().get(name) or endless_mission(EndlessId.from_id(name))
    return None


def _by_id() -> dict[str, Mission]:
    return {mission.id: mission for mission in (*campaign(), *lesson_missions())}


def mission_after(mission: Mission) -> Mission | None:
    if mission.endless_id:
        following = mission.endless_id.step(1)
        return endless_mission(following) if following else None
    missions = campaign()
    later = missions[missions.index(mission) + 1 :] if mission in missions else ()
    return next((each for each in later if not each.is_side_road), None)


def next_to_play(saved: "SavedData") -> Mission | None:
    """The first mission on the main road that is yet to be won, if there is one.

    After those come the side roads, and then the missions with the fewest stars.
    """

    def urgency(mission: Mission) -> tuple[int, bool]:
        best = saved.best(mission.key)
        return (best.stars, False) if best else (0, mission.is_side_road)

    mission = min(campaign(), key=urgency)
    return mission if urgency(mission)[0] < 3 else None


def _leading_number(path: Path) -> int:
    return int(path.name.partition("-")[0])
