"""The files that the player has asked to open. Each is read in turn on a thread."""

from collections import deque
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

from game.files.background_read import BackgroundRead
from game.files.faults import FileError
from game.ui.widgets.notices import Notices, fault_lines


class Request(NamedTuple):
    path: Path
    work: Callable[[], object]
    then: Callable[[Any], object]  # It is given what the work found, on the window's thread.


class FileOpenQueue:
    """A queue of files to read.

    The app calls `tick` in every frame, which delivers one result at most.
    """

    def __init__(self, notices: Notices, *, waits: bool) -> None:
        self._notices, self._waits = notices, waits
        self._requests: deque[Request] = deque()
        # The read of the first request, once it has begun.
        self._reading: BackgroundRead[object] | None = None
        self._is_opening = False

    def add(self, request: Request) -> None:
        # A double click asks for the same file twice.
        if all(each.path != request.path for each in self._requests):
            self._requests.append(request)
        if self._waits:
            self.tick(0)

    def clear(self) -> None:
        """Drops the queue when the player changes screen.

        It is kept if opening a file changed the screen, since that level's plan may be next.
        """
        if not self._is_opening:
            self._requests.clear()
            self._reading = None

    def tick(self, seconds: float) -> None:
        """Starts or finishes one read.

        One a frame is the limit, since a hundred may be dropped together.
        """
        if not self._requests:
            return
        request = self._requests[0]
        reading = self._reading = self._reading or BackgroundRead(request.work, waits=self._waits)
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
