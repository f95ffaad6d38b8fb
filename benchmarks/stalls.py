"""The longest gap between two frames at each stop of a tour of the game, in a fresh process.

python -m benchmarks.stalls [ROUNDS]
"""

import statistics
import sys
from typing import NamedTuple

from benchmarks import tour
from benchmarks.fresh import follow, returning_player
from game.app.app import App

LARGE_FILES = "At the limits: "  # It begins the names of those stops.
_ROUNDS = 3
_LISTED = 20


class Gap(NamedTuple):
    """In milliseconds, each the median of the rounds."""

    clock: float
    processor: float  # Of the window's thread, so it leaves out waits for the disk or a core.


def measure(rounds: int = _ROUNDS) -> dict[str, Gap]:
    """The longest first."""
    runs = []
    for _ in range(rounds):
        with returning_player() as environment:
            follow(environment, "tour", "fill_caches")
            runs.append(follow(environment, "stalls", "script"))
    gaps = {
        name: Gap(*(1000 * statistics.median(run[name][kind] for run in runs) for kind in (0, 1)))
        for name in runs[0]
    }
    return dict(sorted(gaps.items(), key=lambda each: -each[1].processor))


def table(results: dict[str, Gap], most: int = _LISTED) -> str:
    """The longest by either measure."""
    by_clock = sorted(results, key=lambda name: -results[name].clock)[: most // 4]
    lines = ["| Cause | By the clock | Processor time |", "|---|---|---|"]
    for name in dict.fromkeys([*list(results)[:most], *by_clock]):
        lines.append("| {} | {:.0f} | {:.0f} |".format(name, *results[name]))
    return "\n".join(lines)


def script(app: App) -> tour.Script:
    yield from tour.everything(app)
    from benchmarks import large_files  # It loads what the game itself leaves until later.

    for name, seconds in large_files.stops(app):
        yield name and LARGE_FILES + name, seconds
    return tour.gaps


if __name__ == "__main__":
    print(table(measure(*map(int, sys.argv[1:]))))
