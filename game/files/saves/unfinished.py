"""Work that is not saved yet, copied to the disk as it goes on, so that a kill loses none.

Each running game takes a numbered slot in unfinished/, and holds its lock. The system frees that
lock however the game ends, so a file whose lock is free is work that was left behind.
"""

import json
import math
import os
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, suppress
from dataclasses import field
from itertools import count
from pathlib import Path
from typing import Annotated, Any

from game.files.atomic import patiently, write_atomically
from game.files.faults import FileError, os_cause
from game.files.locks import lock_on
from game.files.saves.record import Record, within
from game.files.saves.saved import saved_burn
from game.files.saves.stored import FORMAT, read_stored
from game.text.translation import _

FileName = Annotated[Any, os.fspath]  # Unlike a record's texts, it need not be valid Unicode.


class OpenField(Record):
    """The editor's field that is being typed in."""

    kind: str
    number: Annotated[int, within(0)]
    name: str
    text: str


class EditedMission(Record):
    original: str  # The text that the editor opened, whose comments are to be kept.
    last_valid: dict[str, Any]
    faulty: dict[str, Any] | None = None
    path: FileName = ""
    on_disk: str | None = None  # To tell whether another program has changed the file since.
    is_copy: bool = False
    typing: OpenField | None = None


class UnflownPlan(Record):
    mission: FileName  # An id, or the whole path of a player's level.
    challenge: str | None = None
    preview: bool = True
    burns: list[Annotated[dict[str, Any], saved_burn]]
    shown: list[int] = field(default_factory=list)  # Those that the game supplied.
    # A running clock is no reason to write again. It may stand just before a burn at time zero.
    time: Annotated[float, within(-math.ulp(0))] = field(default=0.0, compare=False)


class Unfinished(Record):
    title: str = ""
    edited: EditedMission | None = None
    planned: UnflownPlan | None = None


class Slot:
    """One file of unfinished work. Making it takes the lock, or raises OSError."""

    def __init__(self, path: Path) -> None:
        self.path, self._lock = path, ExitStack()
        self._lock.enter_context(lock_on(path, patience=0))

    def write(self, work: Unfinished | None) -> None:
        if work is None:
            patiently(lambda: self.path.unlink(missing_ok=True))
        else:  # TOML has dates, which JSON lacks.
            text = json.dumps({"format": FORMAT, **work.to_json()}, default=str)
            write_atomically(self.path, text.encode())

    def release(self) -> None:
        self._lock.close()


class WorkKeeper:
    """Keeps this game's slot like the work on screen. The app owns it, and calls `keep` often."""

    def __init__(self, data_folder: Path, tell: Callable[[str], None], *, waits: bool) -> None:
        """Unless it `waits`, a thread does the writing."""
        self._folder, self._tell, self._waits = data_folder / "unfinished", tell, waits
        self._slot: Slot | None = None
        self._written: Unfinished | None = None
        self._writer: threading.Thread | None = None
        self._has_told = False

    def left_behind(self) -> Iterator[tuple[Slot, Unfinished]]:
        """The work of games that have ended, the latest first. The caller releases each slot."""
        paths = []
        with suppress(OSError):
            paths = sorted(self._folder.glob("*.json"), key=lambda path: -path.stat().st_mtime)
        for path in paths:
            with suppress(OSError), ExitStack() as unwanted:
                slot = Slot(path)
                unwanted.callback(slot.release)
                with suppress(FileError):  # A newer game's work is left for that game.
                    work = read_stored(path, Unfinished)
                    if work.edited or work.planned:
                        unwanted.pop_all()
                        yield slot, work

    def take_over(self, slot: Slot, work: Unfinished) -> None:
        """Goes on in the slot of restored work, so that at no moment is it off the disk."""
        self.close(None)
        self._slot, self._written = slot, work

    def keep(self, work: Unfinished | None) -> None:
        """Writes the work if it has changed, unless the disk is still busy with the last."""
        if (self._writer and self._writer.is_alive()) or work == self._written:
            return
        if self._waits:
            self._write(work)
        else:
            self._writer = threading.Thread(target=self._write, args=(work,), name="saving")
            self._writer.start()

    def close(self, work: Unfinished | None) -> None:
        """Writes the work for the last time, and gives up the slot."""
        if self._writer:
            self._writer.join()
        if work != self._written:
            self._write(work)
        if self._slot:
            self._slot.release()
        self._slot = self._written = None

    def _write(self, work: Unfinished | None) -> None:
        try:
            self._slot = self._slot or self._free_slot()
            self._slot.write(work)
            self._written = work
        except OSError as error:
            if not self._has_told:
                self._has_told = True
                self._tell(_("Your unsaved work could not be kept: {}").format(os_cause(error)))

    def _free_slot(self) -> Slot:
        self._folder.mkdir(parents=True, exist_ok=True)
        numbers = count(1)
        while True:
            with suppress(TimeoutError):  # Another game has it.
                slot = Slot(self._folder / f"work-{next(numbers)}.json")
                if not os.path.lexists(slot.path):
                    return slot
                slot.release()
