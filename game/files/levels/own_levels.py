"""The player's own levels: the files in their folder, found and read a little at a time."""

import os
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from itertools import chain, islice
from pathlib import Path

from game.files.atomic import write_atomically
from game.files.background_read import BackgroundRead
from game.files.faults import FileError
from game.files.free_names import numbered
from game.files.levels.campaign import Mission
from game.files.levels.opening import Stamp, open_file, open_level, stamp
from game.files.locks import lock_on

_NAMES_A_STEP = 200
_SECONDS_BETWEEN_LOOKS = 1.0
_MOST_KEPT = 64
_MOST_READINGS = 2  # So that one huge file does not hold up the rest.


def levels_folder(data_folder: Path) -> Path:
    return data_folder / "levels"


def listed_as(path: Path, data_folder: Path) -> Path | None:
    """A file's path among the player's own levels, or None if it is elsewhere.

    Links are followed.
    """
    folder = levels_folder(data_folder)
    for form in (os.path.abspath, os.path.realpath):
        with suppress(ValueError):
            inner = Path(form(path)).relative_to(form(folder))
            if inner.suffix.lower() == ".toml" and not any(p.startswith(".") for p in inner.parts):
                return folder / inner
    return None


def add_level(mission: Mission, data_folder: Path) -> Path:
    """Copies a level into the player's folder, unless it is there already. Raises OSError.

    It never replaces another file.
    """
    folder, content = levels_folder(data_folder), mission.source.encode()
    usual = folder / f"{mission.path.stem.lstrip('.')[:60] or 'level'}.toml"
    folder.mkdir(parents=True, exist_ok=True)
    with lock_on(folder):
        for path in chain([usual], numbered(usual)):
            if not os.path.lexists(path):
                write_atomically(path, content)
                break
            with suppress(FileError):
                if open_file(path).source == mission.source:
                    break
    return path


class LevelListing:
    """The files in the player's levels folder, in order of their names.

    The screen calls `tick` in every frame, which lists a few more names, and `open_one` with those
    on show. Only those files are read.
    """

    def __init__(self, folder: Path, *, waits: bool = True) -> None:
        self.folder, self._waits = folder, waits
        self.paths: list[Path] = []
        self.has_looked = False
        self._walk, self._rest = _walk(folder), 0.0
        self._found: list[Path] = []
        self._opened: dict[Path, tuple[Stamp, Mission | FileError]] = {}
        self._readings: dict[Path, tuple[Stamp, BackgroundRead[Mission]]] = {}

    def tick(self, seconds: float) -> None:
        for _stamp, reading in self._readings.values():
            reading.tick(seconds)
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

    def is_slow(self, path: Path) -> bool:
        """Whether a file has been loading for long enough to tell the player so."""
        return path in self._readings and self._readings[path][1].is_noticeable

    def open_one(self, wanted: list[Path]) -> None:
        """Starts to read the first wanted file that is new or changed, and collects results."""
        for path in wanted if len(self._readings) < _MOST_READINGS else ():
            now = stamp(path)
            if path in self._readings or (path in self._opened and self._opened[path][0] == now):
                continue
            self._readings[path] = now, BackgroundRead(partial(open_level, path), waits=self._waits)
            break
        for path in [path for path, (_stamp, reading) in self._readings.items() if reading.done]:
            then, reading = self._readings.pop(path)
            self._opened[path] = then, reading.outcome
            if len(self._opened) > _MOST_KEPT:
                del self._opened[next(each for each in self._opened if each not in wanted)]


def _walk(top: Path) -> Iterator[Path | None]:
    """Yields level files, and folders that cannot be read.

    It also yields None for every name that it looks at, so that the caller can bound its work.
    """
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
    """A sort key by which week-2 comes before week-10."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(12), name.casefold().removesuffix(".toml"))
