"""Seeded random input on every screen. Any exception or warning fails it.

python -m tests.support.monkey [--inputs 100000] [--seed N]
"""

import argparse
import multiprocessing
import os
import secrets
import sys
import tempfile
import threading
import traceback
import warnings
from pathlib import Path

from tests.support.monkey.player import Monkey
from tests.support.monkey.tour import LONG_RUN, missed, tour


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.support.monkey", description=__doc__)
    parser.add_argument("--inputs", type=int, default=LONG_RUN, help="pygame events to send")
    parser.add_argument("--seed", type=int, default=secrets.randbelow(10**6))
    arguments, faults = parser.parse_args(), []
    print(f"Seed {arguments.seed}", flush=True)

    def note(details):
        traceback.print_exception(details.exc_value)
        faults.append(f"an exception that nothing caught, near input {monkey.inputs}")

    warnings.simplefilter("error")
    with tempfile.TemporaryDirectory() as home:
        os.environ.update(
            PROGRADE_HOME=home, SDL_VIDEODRIVER="dummy", SDL_AUDIODRIVER="dummy", LANGUAGE="en"
        )
        with Monkey(Path(home), arguments.seed) as monkey:
            threading.excepthook = sys.unraisablehook = note
            tour(monkey, arguments.inputs, arguments.seed)
    for screen, inputs in monkey.by_screen.most_common():
        print(f"{inputs:8} {screen.__name__}")
    print(f"{monkey.inputs} inputs, {len(monkey.missions)} missions.")
    print(f"{monkey.ration.started} child processes run, {monkey.ration.refused} refused.")
    if unseen := missed(monkey):
        print("Never reached:", ", ".join(unseen))
    faults += ["not all was reached"] * (bool(unseen) and arguments.inputs >= LONG_RUN)
    faults += ["a child process is left"] * bool(multiprocessing.active_children())
    print(f"Failed: {'; '.join(faults)}" if faults else "Passed.")
    return int(bool(faults))


if __name__ == "__main__":
    sys.exit(main())
