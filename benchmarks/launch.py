"""The time to the title's first frame, and to fly a mission, beside loading numpy and pygame.

python -m benchmarks.launch
"""

import os
import statistics
import time
from typing import NamedTuple

from benchmarks.fresh import SIZE, Environment, python, returning_player
from game.files.levels.campaign import campaign

BASELINE = "import numpy, pygame"
LAUNCH, FLY = "Launch to the first frame", "prograde fly"
_ROUNDS = 21

# The command as it is, except that it ends once a frame has been sent to the screen.
_TO_THE_FIRST_FRAME = f"""
from game.cli.main import main, set_up_process
set_up_process()
import os
from game.app.window import Loop
step = Loop.step
Loop.step = lambda loop: (step(loop), os._exit(0))
main(["--size", "{SIZE}"])
"""


class Timing(NamedTuple):
    """Medians. Each ratio is to the baseline of the same round."""

    clock: float  # Milliseconds.
    clock_ratio: float
    processor: float  # Nought on Windows, which does not count a child's.
    processor_ratio: float


def measure(rounds: int = _ROUNDS) -> dict[str, Timing]:
    """The commands take turns, since a shared machine's speed wanders."""
    commands = {
        BASELINE: ("-c", BASELINE),
        LAUNCH: ("-c", _TO_THE_FIRST_FRAME),
        FLY: ("main.py", "fly", campaign()[0].id),
    }
    with returning_player() as environment:
        # As the game sets it. The spare threads would slow the baseline, and flatter the ratios.
        environment["OPENBLAS_NUM_THREADS"] = "1"
        runs = [
            {name: _time(environment, words) for name, words in commands.items()}
            for _ in range(rounds + 1)
        ][1:]  # The first fills the caches.

    def medians(name: str, kind: int) -> tuple[float, float]:
        ratios = (run[name][kind] / (run[BASELINE][kind] or 1) for run in runs)
        return statistics.median(run[name][kind] for run in runs), statistics.median(ratios)

    return {name: Timing(*medians(name, 0), *medians(name, 1)) for name in commands}


def table(results: dict[str, Timing]) -> str:
    lines = ["| Command | By the clock | Ratio | Processor time | Ratio |", "|---|---|---|---|---|"]
    for name, timing in results.items():
        lines.append("| {} | {:.0f} | {:.2f} | {:.0f} | {:.2f} |".format(name, *timing))
    return "\n".join(lines)


def _time(environment: Environment, words: tuple[str, ...]) -> tuple[float, float]:
    start, used = time.perf_counter(), _used_by_children()
    python(environment, *words)
    return 1000 * (time.perf_counter() - start), 1000 * (_used_by_children() - used)


def _used_by_children() -> float:
    times = os.times()
    return times.children_user + times.children_system


if __name__ == "__main__":
    print(table(measure()))
