"""The player's own levels: the files in their folder, found and read a little at a time."""

import os
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain, count, islice
from pathlib import Path

from filelock import FileLock

from game.files.atomic import write_atomically
from game.files.campaign import Mission
from game.files.document import Document
from game.files.faults import Fault, FileError, os_cause
from game.text.translation import _

Stamp = tuple[int, ...]

_NAMES_A_STEP = 200
_SECONDS_BETWEEN_LOOKS = 1.0
_MOST_KEPT = 64
_LOCK_SECONDS = 0.05  # It is taken within a frame.


def levels_folder(data_folder: Path) -> Path:
    return data_folder / "levels"


def stamp(path: Path) -> Stamp:
    """It changes when the file does. Empty if there is no such file."""
    try:
        status = path.stat()
    except OSError:
        return ()
    return status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino


def is_plan(document: Document) -> bool:
    keys = document.data.keys()
    return keys == {"format"} or ("burn" in keys and keys.isdisjoint({"title", "primary", "craft"}))


def open_file(path: Path) -> Mission:
    """With its text read. Unlike a command, the window must never wait on a pipe."""
    try:
        if path.is_dir():
            os.scandir(path).close()
            raise FileError(Fault(str(path), "", _("is a folder, not a level or a plan")))
        if path.exists() and not path.is_file():
            raise FileError(Fault(str(path), "", _("is not a level or a plan")))
    except OSError as error:
        cause = _("cannot be read: {}").format(os_cause(error))
        raise FileError(Fault(str(path), "", cause)) from None
    mission = Mission(path.stem, path)
    mission.source  # noqa: B018
    return mission


def open_level(path: Path) -> Mission:
    """Raises FileError now, rather than when the level is first used."""
    mission = open_file(path)
    if is_plan(Document(mission.source, str(path))):
        raise FileError(Fault(str(path), "", _("is a plan, not a level")))
    mission.level  # noqa: B018
    return mission


def listed_as(path: Path, data_folder: Path) -> Path | None:
    """Its path among the player's own levels, if it is one. It may have been reached by a link."""
    folder = levels_folder(data_folder)
    for form in (os.path.abspath, os.path.realpath):
        with suppress(ValueError):
            inner = Path(form(path)).relative_to(form(folder))
            if inner.suffix.lower() == ".toml" and not any(p.startswith(".") for p in inner.parts):
                return folder / inner
    return None


def add_level(mission: Mission, data_folder: Path) -> Path:
    """A copy, never over another file, and none if it is there already. Raises OSError."""
    folder, content = levels_folder(data_folder), mission.source.encode()
    name = mission.path.stem.lstrip(".")[:60] or "level"
    folder.mkdir(parents=True, exist_ok=True)
    with FileLock(data_folder / "levels.lock", timeout=_LOCK_SECONDS):
        names = chain([name], (f"{name}-{number}" for number in count(2)))
        for path in (folder / f"{each}.toml" for each in names):
            if not os.path.lexists(path):
                write_atomically(path, content)
                break
            with suppress(FileError):
                if open_file(path).source == mission.source:
                    break
    return path


class Shelf:
    """The folder's files in order of their names. Only those that are asked for are read."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.paths: list[Path] = []
        self.has_looked = False
        self._walk, self._rest = _walk(folder), 0.0
        self._found: list[Path] = []
        self._opened: dict[Path, tuple[Stamp, Mission | FileError]] = {}

    def tick(self, seconds: float) -> None:
        self._rest -= seconds
        if self._rest > 0:
            return
        step = list(islice(self._walk, _NAMES_A_STEP))
        self._found += filter(None, step)
        if len(step) < _NAMES_A_STEP:
            self.paths, self._found, self.has_looked = self._found, [], True
            self._walk, self._rest = _walk(self.folder), _SECONDS_BETWEEN_LOOKS

    def look_again(self) -> None:
        self._walk, self._found, self._rest = _walk(self.folder), [], 0.0

    def opened(self, path: Path) -> Mission | FileError | None:
        return self._opened[path][1] if path in self._opened else None

    def open_one(self, wanted: list[Path]) -> None:
        """The first that is unread, or has changed since it was read."""
        for path in wanted:
            now = stamp(path)
            if path in self._opened and self._opened[path][0] == now:
                continue
            try:
                self._opened[path] = now, open_level(path)
            except FileError as error:
                self._opened[path] = now, error
            if len(self._opened) > _MOST_KEPT:
                del self._opened[next(each for each in self._opened if each not in wanted)]
            return


def _walk(top: Path) -> Iterator[Path | None]:
    """Level files, and folders that cannot be read. None is a name passed over, which took time."""
    waiting, seen = [top], set()
    while waiting:
        folder, below = waiting.pop(), []
        try:
            if (real := os.path.realpath(folder)) in seen:  # A link can lead in a circle.
                continue
            seen.add(real)
            with os.scandir(folder) as listing:
                names = []
                for each in listing:
                    yield None
                    if each.name.startswith("."):
                        continue
                    if os.path.isdir(each):  # noqa: PTH112 - It never raises.
                        below.append((_in_order(each.name), each.name))
                    elif each.name.lower().endswith(".toml"):
                        names.append((_in_order(each.name), each.name))
        except FileNotFoundError:
            continue
        except OSError:
            yield folder
            continue
        yield from (folder / name for _order, name in sorted(names))
        waiting += [folder / name for _order, name in sorted(below, reverse=True)]


def _in_order(name: str) -> str:
    """So that week-2 comes before week-10."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(12), name.casefold().removesuffix(".toml"))
