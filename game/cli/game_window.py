"""Opening the game in its window, for the commands that do."""

import sys
from argparse import Namespace
from collections.abc import Callable
from typing import TYPE_CHECKING

from game.cli.main import UNUSABLE_INPUT
from game.files.saved import SavedData, data_folder

if TYPE_CHECKING:
    from game.ui.app import App


def open_game(arguments: Namespace, begin: Callable[["App"], None]) -> int:
    from game.ui import window
    from game.ui.app import App

    try:
        opened = window.open_window(arguments.size)
    except window.NoWindowError as error:
        print(error, file=sys.stderr)
        return UNUSABLE_INPUT
    app = App(SavedData(data_folder(), waits=False))
    app.fullscreen = bool(arguments.fullscreen) or (app.fullscreen and not arguments.size)
    begin(app)
    window.Loop(app, opened).run(between_frames=app.warm_up.step)
    return 0
