"""Standard output and error, which a script may have closed, or sent to a full disk."""

import errno
import io
import os
from typing import TextIO

_READER_HAS_GONE = (errno.EPIPE, errno.EINVAL)  # The second is how Windows says it.


class Stream(io.TextIOBase):
    """Writing never raises, so a command runs to its end and has its true exit status."""

    def __init__(self, stream: TextIO | None) -> None:
        self.failure: OSError | None = None  # A reader that has had enough is none.
        self._stream = stream
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # Not every console can show Δ.

    def write(self, text: str) -> int:
        if self._stream is None:
            return len(text)
        try:
            self._stream.write(text)
            self._stream.flush()
        except OSError as error:
            self.failure = None if error.errno in _READER_HAS_GONE else error
            # Python would try again, as it exits, to write what is left in the buffer.
            os.dup2(os.open(os.devnull, os.O_WRONLY), self._stream.fileno())
        return len(text)
