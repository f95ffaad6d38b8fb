"""`prograde endless`: print a generated mission as a level file."""

from argparse import Namespace

from game.files.endless.ticket import Ticket
from game.files.faults import Fault, FileError


def run(arguments: Namespace) -> int:
    try:
        ticket = Ticket.read(arguments.difficulty, arguments.number)
    except ValueError as error:
        raise FileError(Fault("NUMBER", "", str(error))) from None
    print(ticket.level_text(), end="")
    return 0
