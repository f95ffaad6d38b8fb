"""A draft together with its file: where it came from, where it goes, and whether it is saved."""

import os
import re
from pathlib import Path

from game.files.atomic import write_atomically
from game.files.campaign import Mission
from game.files.document import read_text
from game.files.faults import FileError
from game.files.level_revision import revised_text
from game.files.resources import ASSETS, LEVELS
from game.files.toml_text import Tables, toml_text
from game.mission.score import solution_holds
from game.play.editor.draft import Draft
from game.play.editor.judge import Judge
from game.play.editor.starter import starter_text
from game.text.translation import _

_LONGEST_NAME = 60
_DEVICES = re.compile(r"con|prn|aux|nul|com\d|lpt\d")  # Windows allows no file these names.


class Project:
    def __init__(self, folder: Path, mission: Mission | None = None) -> None:
        """A mission whose file does not exist is a new one. Raises FileError for a faulty one."""
        self.folder = folder
        self.path: Path | None = None
        self.is_copy = mission is not None and is_built_in(mission.path)
        self._on_disk: str | None = None  # The file's text, when last read or written.
        text = mission.text if mission else None
        if mission and text is None:
            self.path = None if self.is_copy else mission.path.absolute()
            if os.path.lexists(mission.path):
                text = read_text(mission.path)
                self._on_disk = text if self.path else None
        name, is_copy = str(mission and mission.path), text is not None and self.path is None
        self.draft = Draft(starter_text() if text is None else text, name, is_copy=is_copy)
        self.judge = Judge(self.draft, keep_solution=text is not None)
        self._saved = self.draft.tables

    @property
    def has_changes(self) -> bool:
        return self.draft.tables != self._saved

    @property
    def is_saved(self) -> bool:
        return self._on_disk is not None and not self.has_changes

    @property
    def on_file(self) -> Mission | None:
        """None if it has never been saved."""
        return Mission(self.path.stem, self.path) if self.path and self._on_disk else None

    @property
    def usual_path(self) -> Path:
        return self.path or self.folder / f"{file_stem(str(self.draft.get('title')))}.toml"

    @property
    def has_stale_solution(self) -> bool:
        return not solution_holds(self.draft.level)

    @property
    def has_par(self) -> bool:
        return bool(self.draft.level.solution) and not self.has_stale_solution

    def path_for(self, name: str) -> Path:
        """A typed name goes beside the present file, unless it is a whole path."""
        typed = os.path.expanduser(name.strip())  # noqa: PTH111 - Path's raises for an unknown user.
        path = self.usual_path.parent / (typed or self.usual_path.name)
        if typed.endswith(("/", os.sep)):
            path /= self.usual_path.name
        return path if path.suffix.casefold() == ".toml" else Path(f"{path}.toml")

    def is_own(self, path: Path) -> bool:
        own = self.path if self._on_disk is not None else None
        return own is not None and os.path.realpath(own) == os.path.realpath(path)

    def would_overwrite(self, path: Path) -> bool:
        """Another file, or its own with changes that were made elsewhere."""
        if not os.path.lexists(path):
            return False
        try:
            return not self.is_own(path) or read_text(path) != self._on_disk
        except FileError:
            return True

    def sound_tables(self) -> Tables:
        """With no solution that has ceased to win."""
        stale = self.has_stale_solution
        return {k: each for k, each in self.draft.tables.items() if not (stale and k == "solution")}

    def save(self, path: Path) -> None:
        """Of a draft with no faults. Raises OSError, and then all is as it was."""
        if is_built_in(path):
            raise OSError(_("that folder holds the built-in missions"))
        if path.exists() and not os.access(path, os.W_OK):  # Replacing it would succeed.
            raise OSError(_("the file is read-only"))
        text = revised_text(self.draft.original, self.sound_tables())
        path.parent.mkdir(parents=True, exist_ok=True)
        write_atomically(path, text.replace("\n", _line_ending(path)).encode())
        self.path, self._on_disk, self._saved = path, text, self.draft.tables

    def trial(self) -> Mission:
        return Mission("test-flight", self.usual_path, text=toml_text(self.sound_tables()))


def is_built_in(path: Path) -> bool:
    real = Path(os.path.realpath(path))
    return any(real.is_relative_to(folder.resolve()) for folder in (LEVELS, ASSETS))


def file_stem(title: str) -> str:
    stem = "-".join(re.findall(r"[^\W_]+", title.lower()))[:_LONGEST_NAME].strip("-")
    return f"{stem}-mission".strip("-") if not stem or _DEVICES.fullmatch(stem) else stem


def _line_ending(path: Path) -> str:
    """That of the file which is to be replaced."""
    if not path.is_file():
        return "\n"
    with path.open("rb") as file:
        return "\r\n" if file.readline(10_000).endswith(b"\r\n") else "\n"
