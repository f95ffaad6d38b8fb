"""The files that a command is asked to write."""

import errno
import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from game.files.atomic import write_atomically
from game.files.faults import Fault, FileError, unwritable
from game.text.translation import _


def write_outputs(
    outputs: Sequence[tuple[Path, Callable[[], bytes]]], inputs: Sequence[Path | None]
) -> None:
    """Writes the files, but only after every path is checked and every content is made."""
    paths = [path for path, _make in outputs]
    for index, path in enumerate(paths):
        with _blaming(path):
            _check_place(path)
        if any(each and _is_same(path, each) for each in inputs):
            raise FileError(Fault(str(path), "", _("is an input file; choose another name")))
        if any(_is_same(path, each) for each in paths[:index]):
            raise FileError(Fault(str(path), "", _("is named for two outputs; give each its own")))
    for path, content in [(path, make()) for path, make in outputs]:
        with _blaming(path):
            _write(path, content)


def _write(path: Path, content: bytes) -> None:
    stream = next((number for number in (1, 2) if _is_open_as(path, number)), None)
    if stream is None:
        write_atomically(path, content)
        return
    # /dev/stdout may lead to a script's log, which must be added to and not replaced.
    with open(stream, "wb", closefd=False) as file:
        file.write(content)


def _is_open_as(path: Path, descriptor: int) -> bool:
    try:
        return os.path.samestat(path.stat(), os.fstat(descriptor))
    except OSError:
        return False


def _check_place(path: Path) -> None:
    try:
        path.stat()
    except FileNotFoundError:
        path.parent.stat()
    if path.is_dir():
        raise OSError(errno.EISDIR, os.strerror(errno.EISDIR))


def _is_same(first: Path, second: Path) -> bool:
    with suppress(OSError):
        return first.samefile(second)
    # One is yet to be made, perhaps on a disk that ignores case.
    names = {os.path.realpath(each).casefold() for each in (first, second)}
    return len(names) == 1


@contextmanager
def _blaming(path: Path) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        pass  # The reader has had enough, which is no fault.
    except OSError as error:
        raise unwritable(str(path), error) from None
