"""Holds back the game's child processes, so that a run is quick and a seed repeats it."""

import errno
import os
import threading
from multiprocessing.context import SpawnProcess
from unittest.mock import patch


class Ration:
    """A process waits to start until `settle`. Most are then refused, as by a busy system."""

    def __init__(self):
        self.started = self.refused = 0
        self._before, self._gate = set(threading.enumerate()), threading.Event()
        self._lucky = self._process = None
        start = SpawnProcess.start

        def start_if_lucky(process):
            self._gate.wait()
            if threading.current_thread() is not self._lucky:
                raise OSError(errno.EAGAIN, os.strerror(errno.EAGAIN))
            start(process)
            self._process = process

        self._patch = patch.object(SpawnProcess, "start", start_if_lucky)
        self._patch.start()

    def settle(self, start_one=False):
        """Returns when all the work that was waiting is over."""
        threads = [t for t in threading.enumerate() if t not in self._before and t.name != "sound"]
        self._lucky = threads[-1] if threads and start_one else None
        self.started += bool(self._lucky)
        self.refused += len(threads) - bool(self._lucky)
        self._gate.set()
        for thread in threads:
            thread.join()
        self._gate.clear()
        # The game would take a child's exception calmly. A code below zero is the game's own kill.
        process, self._process = self._process, None
        assert not process or process.exitcode <= 0, "A child process failed."

    def close(self):
        self.settle()
        self._patch.stop()
