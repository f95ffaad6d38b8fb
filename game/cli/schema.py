"""`prograde schema`: the JSON Schema of a level, a plan or the exhibit's staff file."""

from argparse import Namespace

from game.files.levels.level_file import LevelTable
from game.files.levels.plan_file import PlanTable
from game.files.toml.schema import schema_text
from game.files.toml.table import Table
from game.kiosk.storage.staff_file import StaffTable

FILE_TABLES: dict[str, type[Table]] = {"level": LevelTable, "plan": PlanTable, "kiosk": StaffTable}


def run(arguments: Namespace) -> int:
    print(schema_text(arguments.kind, FILE_TABLES[arguments.kind]), end="")
    return 0
