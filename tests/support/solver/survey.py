"""The figures in docs/solver.md: `python -m tests.support.solver.survey`.

It is too slow for the test suite.
"""

import math
import statistics
import time
from dataclasses import replace

from game.files.levels.campaign import campaign
from game.mission.flight import fly
from game.mission.score import par
from game.mission.solver.search import solve
from tests.support.solver.planted import KINDS, planted
from tests.support.solver.planted_pieces import PIECES, planted_with
from tests.support.solver.textbook import random_problem


def survey(name, cases):
    """Each case is a level, and the cost of a plan known to win it."""
    ratios, seconds = [], []
    for level, known in cases:
        began = time.process_time()
        plan = solve(level)
        seconds.append(time.process_time() - began)
        ratios.append(math.inf if plan is None else fly(level, plan).delta_v / known)
    won = [ratio for ratio in ratios if ratio < math.inf]
    print(
        f"| {name} | {len(ratios)} | {len(won)} | {sum(ratio <= 1.001 for ratio in won)} "
        f"| {max(won):.4f} | {statistics.median(seconds):.1f} | {max(seconds):.1f} |",
        flush=True,
    )


def main():
    levels = [mission.level for mission in campaign() if not mission.level.puzzle]
    levels = [level for level in levels if not level.secondaries]
    survey("missions", ((replace(level, solution=()), par(level)) for level in levels))
    problems = ((problem, problem.best()) for problem in map(random_problem, range(200)))
    survey("textbook", ((each.level(), best) for each, best in problems if best < math.inf))
    for kind in KINDS:
        survey(kind, (planted(seed, kind) for seed in range(40)))
    survey("hazards", (planted(seed, kind, hazards=60) for kind in KINDS for seed in range(8)))
    pairs = [(first, second) for first in KINDS for second in KINDS if first != "land"]
    survey("two goals", (planted(seed, *pair) for pair in pairs for seed in range(2)))
    survey("pieces", (planted_with(seed, piece) for piece in PIECES for seed in range(2)))


if __name__ == "__main__":
    main()
