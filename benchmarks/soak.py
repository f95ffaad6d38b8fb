"""A day at the exhibit, in simulated time. It fails if memory or frame time grows, or on any error.

python -m benchmarks.soak [--hours 8]
"""

import argparse
import ctypes
import gc
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from benchmarks.crowd import LAID_OUT_EVERY, PAINTED_EVERY, STEP, Crowd
from game.kiosk.model.guided_flight import BOOST
from game.kiosk.storage.records import VisitorCount

_SIZE = (1920, 1080)
_REFERENCE_FRAMES, _ROUNDS = 240, 3
# The most that the last hours may exceed the first by. The first of all fills the caches.
_ALLOWED = {"megabytes": 0.05, "objects": 0.05, "frame": 0.25}
_FEWEST_HOURS = 3


class Hour(NamedTuple):
    """As things stand at its end."""

    megabytes: float  # Resident, less the free pages that the allocator was holding.
    objects: int  # The blocks that Python holds, which include what the collector does not track.
    frame: float  # Over the time that a fixed piece of work takes between the same frames.
    visitors: int
    wins: int
    errors: int
    file_bytes: int


def growths(hours: Sequence[Hour]) -> dict[str, float]:
    """From the second hour to the last. A time wanders, so it goes by the halves' medians."""
    warm, half = hours[1:], len(hours[1:]) // 2
    early, late = (statistics.median(h.frame for h in part) for part in (warm[:half], warm[-half:]))
    return {
        "megabytes": warm[-1].megabytes / warm[0].megabytes - 1,
        "objects": warm[-1].objects / warm[0].objects - 1,
        "frame": late / early - 1,
    }


def failures(hours: Sequence[Hour]) -> list[str]:
    grown = [name for name, growth in growths(hours).items() if growth > _ALLOWED[name]]
    return grown + ["errors"] * bool(hours[-1].errors)


def _measure(crowd: Crowd, folder: Path) -> Hour:
    frame = statistics.median(_reference_frames(crowd) for _ in range(_ROUNDS))
    gc.collect()
    _return_free_pages()
    total = sum(crowd.records.counts().values(), VisitorCount())
    return Hour(
        _resident_megabytes(),
        sys.getallocatedblocks(),
        frame,
        total.visitors,
        total.wins,
        len(crowd.errors),
        sum(path.stat().st_size for path in folder.iterdir()),
    )


def _reference_frames(crowd: Crowd) -> float:
    """The first four seconds of a visit with Boost held, at 60 a second and all painted."""
    crowd.exhibit.reset()
    crowd.by_key(BOOST, True)
    frames, yardsticks = [], []
    for number in range(_REFERENCE_FRAMES):
        start = time.thread_time()
        crowd.frame(1 / 60)
        frames.append(time.thread_time() - start)
        if number % 4 == 0:
            yardsticks.append(_fixed_work())
    crowd.by_key(BOOST, False)
    crowd.exhibit.reset()
    return statistics.median(frames) / statistics.median(yardsticks)


def _fixed_work() -> float:
    """Python, as most of a frame is. A shared host slows that far more than it slows a copy."""
    start = time.thread_time()
    sorted(f"{abs(complex(number, 1)):,.2f}" for number in range(2000))
    return time.thread_time() - start


def _return_free_pages() -> None:
    """glibc holds 20 to 35 MB of them by chance, which would hide a leak or pass for one."""
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)


def _resident_megabytes() -> float:
    if (status := Path("/proc/self/statm")).exists():
        return int(status.read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 1e6
    return int(subprocess.check_output(["ps", "-o", "rss=", "-p", str(os.getpid())])) * 1024 / 1e6


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.soak", description=__doc__)
    parser.add_argument("--hours", type=int, default=8)
    if (length := parser.parse_args().hours) < _FEWEST_HOURS:
        parser.error(f"--hours must be {_FEWEST_HOURS} or more, for there to be a trend")
    os.environ["SDL_VIDEODRIVER"] = os.environ["SDL_AUDIODRIVER"] = "dummy"
    print(
        f"Steps of about {STEP} s. One in {LAID_OUT_EVERY} is laid out and heard, and one in "
        f"{PAINTED_EVERY} is painted, at {_SIZE[0]}×{_SIZE[1]}.\n\n"
        "| Hour | Resident MB | Objects | Frame ÷ work | Visitors | Wins | Errors | Files, bytes |"
        f"\n{'|---' * 8}|"
    )
    hours = []
    with tempfile.TemporaryDirectory() as folder:
        crowd = Crowd(Path(folder), _SIZE)
        try:
            for number in range(1, length + 1):
                while crowd.seconds < 3600 * number:
                    crowd.next_visitor()
                hours.append(hour := _measure(crowd, Path(folder)))
                cells = (number, f"{hour.megabytes:.1f}", hour.objects, f"{hour.frame:.2f}")
                print("|", " | ".join(map(str, (*cells, *hour[3:]))), "|", flush=True)
        finally:
            crowd.exhibit.shut_down()
    print("\nSince hour 2:", ", ".join(f"{n} {g:+.1%}" for n, g in growths(hours).items()))
    failed = failures(hours)
    print(*dict.fromkeys(crowd.errors), f"Failed: {', '.join(failed)}" if failed else "Flat.")
    return int(bool(failed))


if __name__ == "__main__":
    sys.exit(main())
