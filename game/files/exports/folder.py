"""The folder of what the player exports."""

import re
from collections.abc import Mapping
from pathlib import Path

from game.files.atomic import write_atomically
from game.files.free_names import numbered
from game.files.locks import WITHIN_A_FRAME, lock_on


def save_export(
    data_folder: Path, name: str, contents: Mapping[str, bytes], patience: float = WITHIN_A_FRAME
) -> list[Path]:
    """Writes a file for each suffix, all with one unused name. Raises OSError, and leaves none."""
    folder, stem = data_folder / "exports", re.sub(r"[^\w-]+", "-", name)[:50].strip("-")
    folder.mkdir(parents=True, exist_ok=True)
    with lock_on(folder, patience):
        taken = {path.stem.casefold() for path in folder.iterdir()}
        paths = numbered(folder / (stem or "flight"), first=1)
        free = next(each.name for each in paths if each.name.casefold() not in taken)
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
