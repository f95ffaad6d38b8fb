"""`prograde --kiosk`: open the exhibit."""

import sys
from argparse import Namespace
from itertools import chain

from game.app.window import NoWindowError
from game.cli.kiosk_options import staff_flags
from game.cli.main import UNUSABLE_INPUT
from game.kiosk.model.autopilot import check_playable
from game.kiosk.storage.log import ErrorLog
from game.kiosk.storage.records import KioskRecords, kiosk_folder
from game.kiosk.storage.staff_file import load_setup
from game.kiosk.view.exhibit import Exhibit
from game.kiosk.view.lockdown import run_exhibit


def run(arguments: Namespace) -> int:
    folder = kiosk_folder()
    usual = folder / "staff.toml"
    path = arguments.staff or (usual if usual.is_file() else None)
    setup = load_setup(path, staff_flags(arguments))
    check_playable(chain(*setup.rounds))

    log = ErrorLog(folder)
    exhibit = Exhibit(setup, KioskRecords(folder, log.write, waits=False), log)
    exhibit.fullscreen = bool(arguments.fullscreen) or not arguments.size
    try:
        run_exhibit(exhibit, arguments.size)
    except NoWindowError as error:
        print(error, file=sys.stderr)
        return UNUSABLE_INPUT
    return 0
