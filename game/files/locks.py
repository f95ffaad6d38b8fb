"""A lock that two running games both respect."""

from contextlib import AbstractContextManager
from pathlib import Path

WITHIN_A_FRAME = 0.05  # Seconds.


def lock_on(path: Path, patience: float = WITHIN_A_FRAME) -> AbstractContextManager[object]:
    """On a file or a folder, by a file beside it. Entering raises TimeoutError if it is held."""
    from filelock import FileLock  # Slow to load, and a start that only reads has no need.

    return FileLock(path.with_suffix(".lock"), timeout=patience)
