"""`prograde progress`: the best result of each mission, as CSV."""

from argparse import Namespace
from functools import partial

from game.cli.outputs import write_outputs
from game.files.exports.progress_export import progress_csv, progress_text
from game.files.saves.saved import PROGRESS_FILE, SETTINGS_FILE, Progress, data_folder
from game.files.saves.stored import read_stored


def run(arguments: Namespace) -> int:
    folder = data_folder()
    progress = read_stored(folder / PROGRESS_FILE, Progress)
    if arguments.csv:
        inputs = folder / PROGRESS_FILE, folder / SETTINGS_FILE
        write_outputs([(arguments.csv, partial(progress_csv, progress))], inputs)
    else:
        print(progress_text(progress), end="")
    return 0
