"""Every puzzle, solved from the level alone: `python -m tests.support.solver.puzzles [ID...]`.

A cost well under par means that a puzzle has a route that its author missed. With `--fewer`, each
is also searched with one burn fewer than its solution has, which finds wins that skip its idea.
"""

import argparse
import time
from dataclasses import replace

from game.files.levels.campaign import campaign
from game.mission.flight import fly
from game.mission.score import par
from game.mission.solver.search import solve


def report(name, level, reference):
    began = time.process_time()
    plan = solve(replace(level, solution=()))
    seconds = time.process_time() - began
    if plan is None:
        print(f"{name}: no plan, {seconds:.0f} s", flush=True)
        return
    flight = fly(level, plan)
    burns = ", ".join(f"{burn.delta_v:+.1f} m/s at {burn.time:.0f} s" for burn in flight.burns)
    print(f"{name}: {flight.delta_v / reference:.3f} of par, {seconds:.0f} s: {burns}", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("ids", nargs="*")
    parser.add_argument("--fewer", action="store_true")
    options = parser.parse_args()
    for mission in campaign():
        level = mission.level
        if mission.id in options.ids or (level.puzzle and not options.ids):
            report(mission.id, level, par(level))
            if options.fewer and (burns := len(level.solution) - 1):
                report(f"{mission.id} in {burns}", replace(level, max_burns=burns), par(level))


if __name__ == "__main__":
    main()
