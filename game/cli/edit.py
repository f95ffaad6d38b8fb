"""`prograde edit`: open the mission editor."""

from argparse import Namespace

from game.cli.game_window import open_game
from game.editor.model.project import Project
from game.files.levels.campaign import find_mission
from game.files.levels.own_levels import levels_folder
from game.files.saves.saved import data_folder


def run(arguments: Namespace) -> int:
    mission = None if arguments.level is None else find_mission(arguments.level)
    # A bad file is reported before any window opens.
    project = Project(levels_folder(data_folder()), mission)
    return open_game(arguments, lambda app: app.show_editor(project))
