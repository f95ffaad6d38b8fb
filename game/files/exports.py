"""The folder of what the player exports."""

import re
from collections.abc import Mapping
from itertools import count
from pathlib import Path

from game.files.atomic import write_atomically

_LOCK_SECONDS = 0.05  # It may be taken within a frame.


def save_export(
    data_folder: Path, name: str, contents: Mapping[str, bytes], patience: float = _LOCK_SECONDS
) -> list[Path]:
    """A file for each suffix, all with one new name. Raises OSError, and then leaves none."""
    from filelock import FileLock  # Slow to load.

    folder, stem = data_folder / "exports", re.sub(r"[^\w-]+", "-", name)[:50].strip("-")
    folder.mkdir(parents=True, exist_ok=True)
    with FileLock(data_folder / "exports.lock", timeout=patience):
        taken = {path.stem.casefold() for path in folder.iterdir()}
        names = (f"{stem or 'flight'}-{number}" for number in count(1))
        free = next(each for each in names if each.casefold() not in taken)
        written: list[Path] = []
        try:
            for suffix, content in contents.items():
                write_atomically(path := folder / f"{free}{suffix}", content)
                written.append(path)
        except BaseException:
            for path in written:
                path.unlink(missing_ok=True)
            raise
    return written
