"""The time that a whole frame takes, beside one full-screen copy in the same run.

python -m benchmarks.frames [WORD...]   Only the scenes whose names hold one of the words.
"""

import gc
import statistics
import sys
import tempfile
import time
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import NamedTuple

import pygame

from benchmarks import scenes
from benchmarks.scenes import Scene
from game.app.app import App
from game.app.window import shorten_collections
from game.cli.main import set_up_process
from game.files.saves.saved import SavedData
from game.labs.view.menu import LABS
from game.ui.draw.canvas import WindowCanvas
from game.ui.draw.pen import Pen

FULL_HD, ULTRA_HD = (1920, 1080), (3840, 2160)
_FRAMES = 300
_ROUNDS = 5
_STEP = 1 / 60

SCENES: dict[str, Scene] = {
    "Ordinary": scenes.coasting("geostationary"),
    "At 4K": scenes.coasting("geostationary"),
    "At the highest speed": scenes.highest_speed,
    "At the deepest zoom": scenes.deepest_zoom,
    "At e = 0.9999": scenes.long_orbit,
    "After 100 burns": scenes.after_100_burns,
    "Dragging the first of five burns": scenes.dragging_five_burns,
    "With every lens on": scenes.every_lens,
    "With 10,000 fragments": scenes.fragments,
    "Coasting to a rendezvous": scenes.coasting("window-to-mars"),
    "Holding a burn": scenes.holding("geostationary"),
    "Holding a burn under another force law": scenes.holding("rosette"),
    "Sliding a burn towards a target": scenes.sliding("gemini-6a-meets-7"),
    "Sliding a burn among hazards": scenes.sliding("debris-belt"),
    **{f"Lab: {entry.title}": scenes.lab(entry.module) for entry in LABS},
}


class Timing(NamedTuple):
    """In milliseconds."""

    median: float
    worst: float  # The 99th percentile.
    copy: float


class Player:
    """The game, drawn as the window draws it."""

    def __init__(self, home: Path, size: tuple[int, int]) -> None:
        self.app, self.canvas = App(SavedData(home)), WindowCanvas(pygame.Surface(size))
        self.each_frame: Callable[[], object] | None = None

    def frame(self, seconds: float = _STEP) -> None:
        self.canvas.begin()
        if self.each_frame:
            self.each_frame()
        self.app.frame(Pen.for_settings(self.canvas, self.app.settings), seconds)
        self.canvas.show()

    def wait(self, seconds: float) -> None:
        for _ in range(round(seconds / 0.05)):
            self.frame(0.05)


def measure(names: Iterable[str] = SCENES) -> dict[str, list[Timing]]:
    """The scenes take turns, since a shared machine's speed wanders."""
    set_up_process()  # The garbage collector must run as it does in the game.
    results: dict[str, list[Timing]] = {name: [] for name in names}
    for _ in range(_ROUNDS):
        for name, rounds in results.items():
            rounds.append(_time(SCENES[name], ULTRA_HD if name == "At 4K" else FULL_HD))
    return results


def table(results: dict[str, list[Timing]]) -> str:
    lines = ["| Scene | Median | 99th percentile | One copy |", "|---|---|---|---|"]
    for name, rounds in results.items():
        median, worst, copy = map(statistics.median, zip(*rounds, strict=True))
        lines.append(f"| {name} | {median:.1f} | {worst:.1f} | {copy:.2f} |")
    return "\n".join(lines)


def _time(scene: Scene, size: tuple[int, int]) -> Timing:
    with tempfile.TemporaryDirectory() as home:
        player = Player(Path(home), size)
        player.each_frame = scene(player.app, player.wait)
        gc.collect()
        shorten_collections()
        times = _times(player.frame)
        gc.unfreeze()
        player.app.shut_down()
    source, target = player.canvas.surface, pygame.Surface(size)
    copy = statistics.median(_times(lambda: target.blit(source)))
    return Timing(statistics.median(times), statistics.quantiles(times, n=100)[98], copy)


def _times(job: Callable[[], object]) -> list[float]:
    """Of this thread's processor time, so that a busy machine counts for less."""
    times = []
    for _ in range(_FRAMES):
        start = time.thread_time()
        job()
        times.append(1000 * (time.thread_time() - start))
    return times


if __name__ == "__main__":
    words = [word.casefold() for word in sys.argv[1:]] or [""]
    print(table(measure(name for name in SCENES if any(w in name.casefold() for w in words))))
