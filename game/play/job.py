"""Slow work, done in a process of its own so that the window never waits for it."""

import multiprocessing
import signal
import threading
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.connection import Connection
from typing import Generic, TypeVar

Report = TypeVar("Report")


class Job(Generic[Report]):
    """Calls `work(tell, *arguments)`, and keeps the latest thing that it tells."""

    def __init__(self, work: Callable[..., None], *arguments: object) -> None:
        self.latest: Report | None = None
        self.done = False
        self._cancelled = threading.Event()
        # Starting a process can itself take a while, so a thread looks after it.
        self._watcher = threading.Thread(target=self._watch, args=(work, *arguments))
        self._watcher.start()

    def cancel(self) -> None:
        self._cancelled.set()

    def _watch(self, *call: object) -> None:
        context = multiprocessing.get_context("spawn")  # A fork would share the window.
        receiver, sender = context.Pipe(duplex=False)
        process = context.Process(target=_run, args=(sender, *call))
        # Work that cannot start, or that dies, has found what it last told.
        with receiver, suppress(OSError, EOFError):
            with sender:
                process.start()
            while not self._cancelled.is_set() and threading.main_thread().is_alive():
                if receiver.poll(0.05):
                    self.latest = receiver.recv()
        if process.pid is not None:
            process.kill()
            process.join()
        self.done = True


def _run(sender: Connection, work: Callable[..., None], *arguments: object) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the game to answer.
    with sender, suppress(BrokenPipeError):
        work(sender.send, *arguments)
