"""`prograde endless`: print a generated mission as a level file."""

from argparse import Namespace

from game.files.endless.endless_id import EndlessId
from game.files.faults import Fault, FileError


def run(arguments: Namespace) -> int:
    try:
        endless_id = EndlessId.read(arguments.difficulty, arguments.number)
    except ValueError as error:
        raise FileError(Fault("NUMBER", "", str(error))) from None
    print(endless_id.level_text(), end="")
    return 0
