"""The files that the player has asked to open. Each is read in turn, behind the frames."""

from collections import deque
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

from game.files.faults import FileError
from game.files.reading import Reading
from game.ui.notices import Notices, fault_lines


class Request(NamedTuple):
    path: Path
    work: Callable[[], object]
    then: Callable[[Any], object]  # It is given what the work found, on the window's thread.


class Inbox:
    def __init__(self, notices: Notices, *, waits: bool) -> None:
        self._notices, self._waits = notices, waits
        self._requests: deque[Request] = deque()
        self._reading: Reading[object] | None = None  # Of the first.
        self._is_opening = False

    def add(self, request: Request) -> None:
        if all(each.path != request.path for each in self._requests):  # As by a double click.
            self._requests.append(request)
        if self._waits:
            self.tick(0)

    def clear(self) -> None:
        """The player has gone elsewhere. Not if a file took them there: its plan may be next."""
        if not self._is_opening:
            self._requests.clear()
            self._reading = None

    def tick(self, seconds: float) -> None:
        """One at most, since a hundred may be dropped together."""
        if not self._requests:
            return
        request = self._requests[0]
        reading = self._reading = self._reading or Reading(request.work, waits=self._waits)
        reading.tick(seconds)
        if reading.is_noticeable:
            self._notices.say_reading(request.path)
        elif reading.done:
            self._requests.popleft()
            self._reading = None
            if isinstance(outcome := reading.outcome, FileError):
                self._notices.warn(*fault_lines(outcome))
            else:
                self._is_opening = True
                request.then(outcome)
                self._is_opening = False
