"""Every measure of speed and size beside its target. It takes over half an hour.

python -m benchmarks   It needs the `benchmark` extra. The window opens on the display, if any.
"""

import argparse
import math
import os
import platform
import statistics
import sys
from collections.abc import Callable, Iterator
from typing import NamedTuple

os.environ["OPENBLAS_NUM_THREADS"] = "1"  # As the game sets it.

from benchmarks import frames, launch, memory, propagation, scaling, stalls
from benchmarks.frames import Timing

_EXTREME = ("At the highest speed", "At the deepest zoom", "At e = 0.9999", "After 100 burns")


class Row(NamedTuple):
    what: str
    baseline: str
    measured: float
    target: float
    unit: str = "×"

    def __str__(self) -> str:
        verdict = "" if self.measured <= self.target else ", **missed**"
        figures = f"{self.target:g}{self.unit} | {self.measured:.3g}{self.unit}{verdict}"
        return f"| {self.what} | {self.baseline} | {figures} |"


def _frame_rows(results: dict[str, list[Timing]]) -> Iterator[Row]:
    def ratio(scene: str, of: Callable[[Timing, Timing], float]) -> float:
        """Of a scene's timing and the ordinary one of the same round."""
        return statistics.median(map(of, results[scene], results["Ordinary"]))

    copy, ordinary = "One full-screen copy", "An ordinary frame"
    for scene, timings in results.items():
        pairs = zip(frames.in_copies(timings), frames.SCENES[scene][1], strict=True)
        for what, (measured, most) in zip(("median", "99th percentile"), pairs, strict=True):
            if most < math.inf:
                yield Row(f"{scene}, {what}", copy, measured, most)
    for scene, limit in (("At 4K", 4), *((each, 1.5) for each in _EXTREME)):
        yield Row(scene, ordinary, ratio(scene, lambda t, usual: t.median / usual.median), limit)


def _rows() -> Iterator[Row]:
    """Prints each part's details on the way."""
    print(frames.table(timings := frames.measure()), end="\n\n", flush=True)
    yield from _frame_rows(timings)

    ours, theirs, *_rest = propagation.measure()
    propagation.main()
    yield Row("`propagate`, 10,000 bodies", "One WHFast step", ours / theirs, 1)

    print(f"\n{launch.table(starts := launch.measure())}\n", flush=True)
    imports = "Importing numpy and pygame"
    yield Row("Launch to the first frame", imports, starts[launch.LAUNCH].clock_ratio, 2)
    yield Row("`prograde fly`, first mission", imports, starts[launch.FLY].clock_ratio, 3)

    print(memory.table(usage := memory.measure()), end="\n\n", flush=True)
    yield Row("Peak memory at 1080p", "", usage.megabytes["The game"], 200, " MB")
    yield Row("The same, with the solver's process", "", memory.with_the_solver(usage), 300, " MB")
    yield Row("The busiest still screen", "One core", max(usage.still.values()), 5, "%")

    print(stalls.table(gaps := stalls.measure()), end="\n\n", flush=True)
    for what, large in (
        ("The longest gap between frames", False),
        ("With the largest files", True),
    ):
        some = [gap for name, gap in gaps.items() if name.startswith(stalls.LARGE_FILES) == large]
        yield Row(what, "", max(gap.clock for gap in some), 100, " ms")

    steepest = max(ratio for _name, ratio in scaling.measure())
    yield Row("Ten times the burns, goals or objects", "A tenth as many", steepest, 12)


def main() -> int:
    """The status is 1 if a target is missed."""
    argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__).parse_args()
    print(f"{platform.machine()}, Python {platform.python_version()}. Times are in ms.\n")
    rows = list(_rows())
    print("| What | Beside | Target | Measured |", "|---|---|---|---|", *rows, sep="\n")
    return int(any(row.measured > row.target for row in rows))


if __name__ == "__main__":
    sys.exit(main())
