"""`prograde schema`: the JSON Schema of a level, a plan or the exhibit's staff file."""

from argparse import Namespace

from game.files.schema import schema_text


def run(arguments: Namespace) -> int:
    print(schema_text(arguments.kind), end="")
    return 0
