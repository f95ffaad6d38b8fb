"""`prograde edit`: open the mission editor."""

import os
from argparse import Namespace

from game.cli.game_window import open_game
from game.files.campaign import find_mission


def run(arguments: Namespace) -> int:
    mission = None if arguments.level is None else find_mission(arguments.level)
    if mission and os.path.lexists(mission.path):
        mission.checked()  # A bad file is reported before any window opens.
    return open_game(arguments, lambda app: app.edit(mission))
