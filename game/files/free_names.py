"""Names for a new file that is to replace no other."""

import os
from collections.abc import Iterator
from itertools import count
from pathlib import Path


def numbered(path: Path, first: int = 2) -> Iterator[Path]:
    """For name.toml: name-2.toml, name-3.toml and so on."""
    return (path.with_stem(f"{path.stem}-{number}") for number in count(first))


def free_path(path: Path, first: int = 2) -> Path:
    """The first of the `numbered` paths that is not taken."""
    return next(each for each in numbered(path, first) if not os.path.lexists(each))
