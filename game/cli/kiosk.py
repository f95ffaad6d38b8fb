"""`prograde --kiosk`: open the exhibit."""

import sys
from argparse import Namespace
from itertools import chain

from game.cli.kiosk_options import staff_flags
from game.cli.main import UNUSABLE_INPUT
from game.files.kiosk_log import Log
from game.files.kiosk_records import Records, kiosk_folder
from game.files.staff_file import load_setup
from game.play.kiosk.rehearsal import vet


def run(arguments: Namespace) -> int:
    folder = kiosk_folder()
    usual = folder / "staff.toml"
    path = arguments.staff or (usual if usual.is_file() else None)
    setup = load_setup(path, staff_flags(arguments))
    vet(chain(*setup.rounds))

    from game.ui.kiosk.exhibit import Exhibit
    from game.ui.kiosk.lockdown import run_exhibit
    from game.ui.window import NoWindowError

    log = Log(folder)
    exhibit = Exhibit(setup, Records(folder, log.write, waits=False), log)
    exhibit.fullscreen = bool(arguments.fullscreen) or not arguments.size
    try:
        run_exhibit(exhibit, arguments.size)
    except NoWindowError as error:
        print(error, file=sys.stderr)
        return UNUSABLE_INPUT
    return 0
