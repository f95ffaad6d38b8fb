"""Writing a file so that it is either wholly the old one or wholly the new."""

import os
from pathlib import Path


def write_atomically(path: Path, content: bytes) -> None:
    """Raises OSError, and then leaves the old file as it was."""
    if path.exists() and not path.is_file():
        path.write_bytes(content)  # A pipe or a device must not be replaced by a file.
        return
    path = path.resolve()
    scratch = path.with_name(f".{path.name[:40]}.{os.urandom(4).hex()}.tmp")
    try:
        with scratch.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        scratch.replace(path)
    except BaseException:
        scratch.unlink(missing_ok=True)
        raise
