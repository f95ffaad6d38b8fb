"""`prograde edit`: open the mission editor."""

import os
from argparse import Namespace

from game.cli.game_window import open_game
from game.files.campaign import find_mission


def run(arguments: Namespace) -> int:
    mission = find_mission(arguments.level) if arguments.level else None
    if mission and os.path.lexists(mission.path):
        mission.level  # noqa: B018 - A bad file is reported before any window opens.
    return open_game(arguments, lambda app: app.edit(mission))
