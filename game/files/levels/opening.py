"""Opening a file for the window, and noticing when it has changed."""

import os
from pathlib import Path

from game.files.faults import Fault, FileError, unreadable
from game.files.levels.campaign import Mission
from game.files.levels.plan_file import is_plan
from game.text.translation import _

Stamp = tuple[int, ...]


def stamp(path: Path) -> Stamp:
    """A value that changes whenever the file does. It is empty if there is no such file."""
    try:
        status = path.stat()
    except OSError:
        return ()
    return status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino


def open_file(path: Path) -> Mission:
    """Reads a file's text into a mission. It refuses a pipe, on which the window could hang."""
    try:
        if path.is_dir():
            os.scandir(path).close()
            raise FileError(Fault(str(path), "", _("is a folder, not a level or a plan")))
        if path.exists() and not path.is_file():
            raise FileError(Fault(str(path), "", _("is not a level or a plan")))
    except OSError as error:
        raise unreadable(str(path), error) from None
    mission = Mission(path.stem, path)
    mission.source  # noqa: B018
    return mission


def open_level(path: Path) -> Mission:
    """Reads and checks a level file, so that any FileError is raised now and not in play."""
    mission = open_file(path)
    if is_plan(document := mission.document()):
        raise FileError(Fault(str(path), "", _("is a plan, not a level")))
    return mission.prepared(document)
