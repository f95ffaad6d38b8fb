"""Reading a player's file on a thread, since it may take seconds and the window must go on.

A file's size does not tell its cost, so every one is read this way. A process would take half a
second to start, and handing a large level back from it would itself stop the window.
"""

import sys
import threading
from collections.abc import Callable
from concurrent.futures import Future
from typing import ClassVar, Generic, TypeVar

from game.files.faults import FileError

_MOMENT = 0.02  # Seconds that the window waits, in which an ordinary file is read.
_NOTICEABLE_SECONDS = 0.3
# A frame releases the GIL hundreds of times, and waits this long to get it back each time.
_SWITCH_SECONDS = 0.0001
_USUAL_SWITCH_SECONDS = sys.getswitchinterval()

T = TypeVar("T")


class BackgroundRead(Generic[T]):
    """One read on its own thread. Its owner calls `tick` in each frame until it is `done`.

    It cannot be cancelled. One that is no longer wanted finishes unnoticed, or ends with the game.
    """

    _under_way: ClassVar[int] = 0
    _counting: ClassVar[threading.Lock] = threading.Lock()

    def __init__(self, work: Callable[[], T], *, waits: bool) -> None:
        """Starts `work`, which must change nothing that the window uses.

        With `waits`, this returns only when the work is done.
        """
        self._outcome: Future[T | FileError] = Future()
        self._seconds = 0.0
        thread = threading.Thread(target=self._run, args=(work,), name="reading", daemon=True)
        thread.start()
        thread.join(None if waits else _MOMENT)

    @property
    def done(self) -> bool:
        return self._outcome.done()

    @property
    def is_noticeable(self) -> bool:
        return self._seconds >= _NOTICEABLE_SECONDS and not self.done

    @property
    def outcome(self) -> T | FileError:
        """The work's result or its FileError, once it is done. Any other error is raised here."""
        return self._outcome.result()

    def tick(self, seconds: float) -> None:
        self._seconds += seconds

    def _run(self, work: Callable[[], T]) -> None:
        self._count(1)
        try:
            self._outcome.set_result(work())
        except FileError as error:
            # A new error, since the old one's traceback holds the whole parsed file.
            self._outcome.set_result(FileError(*error.faults))
        except BaseException as error:
            self._outcome.set_exception(error)
        finally:
            self._count(-1)

    @staticmethod
    def _count(more: int) -> None:
        with BackgroundRead._counting:
            BackgroundRead._under_way += more
            sys.setswitchinterval(
                _SWITCH_SECONDS if BackgroundRead._under_way else _USUAL_SWITCH_SECONDS
            )
