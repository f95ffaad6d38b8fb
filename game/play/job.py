"""Slow work, done in a process of its own so that the window never waits for it."""

import math
import multiprocessing
import signal
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from multiprocessing import resource_tracker
from multiprocessing.connection import Connection
from typing import Generic, TypeVar

Report = TypeVar("Report")


class Job(Generic[Report]):
    """Calls `work(tell, *arguments)`, and keeps the latest thing that it tells.

    It ends with the game. Given a `grace`, it has that many seconds instead, and the game waits.
    """

    def __init__(
        self,
        work: Callable[..., None],
        *arguments: object,
        grace: float = 0.0,
        when_done: Callable[["Job[Report]"], object] = lambda _job: None,
    ) -> None:
        """`when_done` is called on another thread."""
        self.latest: Report | None = None
        self.failure: OSError | None = None  # Why it could not be run.
        self.done = False
        self._cancelled = threading.Event()
        self._grace, self._when_done = grace, when_done
        # Starting a process can itself take a while, so a thread looks after it.
        self._watcher = threading.Thread(target=self._watch, args=(work, *arguments))
        self._watcher.start()

    def cancel(self) -> None:
        self._cancelled.set()

    def _watch(self, *call: object) -> None:
        try:
            self._follow(*call)
        except EOFError:  # Work that ends, or dies, has found what it last told.
            pass
        except OSError as error:
            self.failure = error
        finally:
            self.done = True
            self._when_done(self)

    def _follow(self, *call: object) -> None:
        context = multiprocessing.get_context("spawn")  # A fork would share the window.
        receiver, sender = context.Pipe(duplex=False)
        process = context.Process(target=_run, args=(sender, *call))
        end = time.monotonic() + self._grace if self._grace else math.inf
        with receiver:
            with sender:
                _hold_back_ctrl_c()
                process.start()
            try:
                while self._is_wanted() and time.monotonic() < end:
                    if receiver.poll(0.05):
                        self.latest = receiver.recv()
            finally:
                process.kill()
                process.join()

    def _is_wanted(self) -> bool:
        is_awaited = self._grace > 0 or threading.main_thread().is_alive()
        return is_awaited and not self._cancelled.is_set()


def _hold_back_ctrl_c() -> None:
    """From this thread, and so from its child, which would die noisily of one as it starts."""
    if sys.platform != "win32":
        resource_tracker.ensure_running()  # Or it would start with the child, and lift the block.
        signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})


def _run(sender: Connection, work: Callable[..., None], *arguments: object) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the game to answer.
    with sender, suppress(BrokenPipeError):
        work(sender.send, *arguments)
