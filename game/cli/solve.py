"""`prograde solve`: search for a plan, and print it as a plan file."""

import sys
import time
from argparse import Namespace

from game.files.levels.campaign import find_mission
from game.files.levels.plan_file import plan_text
from game.mission.flight import fly
from game.mission.solver.search import SearchProgress, solve
from game.text.languages import in_english
from game.text.quantities import duration, speed
from game.text.translation import _

NO_PLAN = 1
_QUIET_SECONDS = 1.5  # Between reports, and before the first: a quick search says nothing.


def run(arguments: Namespace) -> int:
    level = find_mission(arguments.level).level
    if not level.goals:
        print(_("This level has no goals, so there is nothing to solve."), file=sys.stderr)
        return NO_PLAN
    plan = solve(level, on_progress=_Reporter())
    if plan is None:
        print(_("No plan was found that wins within this level's limits."), file=sys.stderr)
        return NO_PLAN
    flight = fly(level, plan)
    result = "Wins with {delta_v} in {time}." if plan else "Wins with no burns, in {time}."
    with in_english():
        result = result.format(delta_v=speed(flight.delta_v), time=duration(flight.end_time))
    print(plan_text(plan, f"{level.title}\n{result}"), end="")
    return 0


class _Reporter:
    def __init__(self) -> None:
        self._last = time.monotonic()

    def __call__(self, progress: SearchProgress) -> None:
        if progress.fraction < 1 and time.monotonic() - self._last >= _QUIET_SECONDS:
            self._last = time.monotonic()
            line = _("Searching: {percent}% done").format(percent=int(100 * progress.fraction))
            print(line, file=sys.stderr, flush=True)
