"""`prograde edit`: open the mission editor."""

import os
import sys
from argparse import Namespace

from game.cli.main import UNUSABLE_INPUT
from game.files.campaign import find_mission
from game.files.saved import SavedData, data_folder


def run(arguments: Namespace) -> int:
    mission = find_mission(arguments.level) if arguments.level else None
    if mission and os.path.lexists(mission.path):
        mission.level  # noqa: B018 - A bad file is reported before any window opens.

    from game.ui.app import App
    from game.ui.window import Loop, NoWindowError, open_window

    try:
        window = open_window(arguments.size)
    except NoWindowError as error:
        print(error, file=sys.stderr)
        return UNUSABLE_INPUT
    app = App(SavedData(data_folder()))
    if arguments.fullscreen or arguments.size:
        app.fullscreen = bool(arguments.fullscreen)
    app.edit(mission)
    Loop(app, window).run()
    return 0
