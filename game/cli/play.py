"""`prograde` and `prograde play`: open the game."""

import sys
from argparse import Namespace

from game.cli.main import UNUSABLE_INPUT
from game.files.campaign import find_mission
from game.files.saved import SavedData, data_folder


def run(arguments: Namespace) -> int:
    mission = find_mission(arguments.level) if arguments.level else None
    if mission:
        mission.level  # noqa: B018 - A bad file is reported before any window opens.

    from game.ui import window
    from game.ui.app import App

    try:
        opened = window.open_window(arguments.size)
    except window.NoWindowError as error:
        print(error, file=sys.stderr)
        return UNUSABLE_INPUT
    app = App(SavedData(data_folder(), waits=False))
    app.fullscreen = bool(arguments.fullscreen) or (app.fullscreen and not arguments.size)
    if mission:
        app.play(mission)
    window.Loop(app, opened).run(between_frames=app.warm_up.step)
    return 0
