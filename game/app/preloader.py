"""What the title screen does without, loaded a little at a time between its frames.

A thread would be no quicker, and every frame would have to wait its turn with it.
"""

import gc
import importlib
import pkgutil
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial

from game.files.faults import FileError
from game.files.levels.campaign import campaign

_SLICE_SECONDS = 0.012
# Each of these needs those before it, so in this order none is a long wait.
_FIRST = (
    "pydantic_core",
    "pydantic",
    "annotated_types",
    "pydantic.config",
    "pydantic.functional_validators",
    "pydantic.json_schema",
    "pydantic.types",
    "pydantic.fields",
    "pydantic.main",
    "game.files.levels.goal_tables",
    "game.files.levels.level_file",
    "filelock",
    "multiprocessing.connection",
    "numpy.random",
    "numpy.fft",
    "pymunk",
    "tomlkit",
)
_PACKAGES = ("game.play", "game.ui", "game.labs", "game.editor", "game.app")


class Preloader:
    """Imports the rest of the game and reads the campaign.

    The loop calls `step` after each frame.
    """

    def __init__(self) -> None:
        self.is_under_way = False
        self._jobs = _jobs()

    def step(self) -> None:
        end = time.perf_counter() + _SLICE_SECONDS
        for job in self._jobs:
            self.is_under_way = True
            # The error is reported later, by whatever needs that module or level.
            with suppress(ImportError, FileError):
                job()
            gc.freeze()  # What was just loaded stays for good, so no collection need walk it.
            if time.perf_counter() >= end:
                return
        self.is_under_way = False


def _jobs() -> Iterator[Callable[[], object]]:
    for names in (_FIRST, *map(_modules_in, _PACKAGES)):
        yield from (partial(importlib.import_module, name) for name in names)
    yield from (partial(getattr, mission, "level") for mission in campaign())


def _modules_in(package: str) -> Iterator[str]:
    for each in pkgutil.iter_modules(importlib.import_module(package).__path__, f"{package}."):
        yield from _modules_in(each.name) if each.ispkg else [each.name]
