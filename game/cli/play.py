"""`prograde` and `prograde play`: open the game."""

from argparse import Namespace

from game.cli.game_window import open_game
from game.files.levels.campaign import find_mission


def run(arguments: Namespace) -> int:
    # A bad file is reported before any window opens.
    mission = None if arguments.level is None else find_mission(arguments.level).prepared()
    return open_game(arguments, lambda app: app.play(mission) if mission else None)
