"""The game, printing how long each first win took by its own clock, which a stall does not move."""

import sys

from game.cli.main import main
from game.kiosk.model.visit import Visit

tick, elapsed = Visit.tick, []


def timed_tick(visit, seconds):
    had_won = visit.points
    elapsed.append(seconds)
    tick(visit, seconds)
    if visit.points and not had_won:
        print(sum(elapsed))


if __name__ == "__main__":
    Visit.tick = timed_tick
    sys.exit(main())
