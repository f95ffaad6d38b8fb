"""`prograde progress`: the best result of each mission, as CSV."""

import sys
from argparse import Namespace
from functools import partial

from game.cli.main import UNUSABLE_INPUT
from game.cli.outputs import write_outputs
from game.files.progress_export import progress_csv, progress_text
from game.files.saved import PROGRESS_FILE, SETTINGS_FILE, Progress, data_folder
from game.files.stored import StoredFile


def run(arguments: Namespace) -> int:
    folder = data_folder()
    troubles: list[str] = []
    bests = StoredFile(folder / PROGRESS_FILE, Progress, troubles.append).value.missions
    if troubles:  # A table of no stars would pass for a result.
        print(*troubles, sep="\n", file=sys.stderr)
        return UNUSABLE_INPUT
    if arguments.csv:
        inputs = folder / PROGRESS_FILE, folder / SETTINGS_FILE
        write_outputs([(arguments.csv, partial(progress_csv, bests))], inputs)
    else:
        print(progress_text(bests), end="")
    return 0
