"""`prograde check`: read each level, and see that its solution wins."""

import sys
from argparse import Namespace
from collections.abc import Iterator
from itertools import chain
from pathlib import Path

from game.cli.main import UNUSABLE_INPUT
from game.files.campaign import campaign, find_mission
from game.files.document import Document
from game.files.faults import Fault, FileError, inert, os_cause
from game.files.level_file import read_level
from game.files.plan_file import burn_fault, read_plan
from game.mission.flight import Outcome, fly
from game.play.verdict import headline
from game.text.quantities import duration, speed
from game.text.translation import _, ngettext

FAULTS_FOUND = 1


def run(arguments: Namespace) -> int:
    paths = [] if arguments.paths else [mission.path for mission in campaign()]
    faulty, unusable = 0, False
    for name in arguments.paths:
        try:
            paths += _files(name)
        except FileError as error:
            unusable = True
            print(error, file=sys.stderr)
    for path in paths:
        try:
            print(inert(_("ok  {file}: {result}").format(file=path, result=_check(path))))
        except FileError as error:
            faulty += 1
            print(error, file=sys.stderr)
    summary = ngettext(
        "{} file checked, {} with faults", "{} files checked, {} with faults", len(paths)
    )
    if paths:
        print(summary.format(len(paths), faulty))
    return UNUSABLE_INPUT if unusable else FAULTS_FOUND if faulty else 0


def _files(name: str) -> Iterator[Path]:
    try:
        path = Path(name) if Path(name).is_dir() else find_mission(name).path
        path.stat()
    except OSError as error:
        raise FileError(Fault(name, "", _("cannot be read: {}").format(os_cause(error)))) from None
    found = _toml_files(path) if path.is_dir() else [path]
    if not found:
        raise FileError(Fault(name, "", _("holds no .toml files")))
    yield from found


def _toml_files(folder: Path) -> list[Path]:
    """Less the ._ files that a Mac leaves on a stick, and pipes, which would never end."""
    paths = folder.rglob("*.[tT][oO][mM][lL]")
    named = (path for path in paths if not path.name.startswith("._"))
    return sorted(path for path in named if not (path.is_fifo() or path.is_dir()))


def _check(path: Path) -> str:
    document = Document.open(path)
    keys = document.data.keys() - {"format"}
    if keys.isdisjoint({"title", "primary", "craft"}):
        if "burn" in keys:
            read_plan(document)
            return _("a plan; fly it to test it against a level")
        if _check_staff_file(path, keys):
            return _("an exhibit's set-up")
    return _check_level(document)


def _check_staff_file(path: Path, keys: set[str]) -> bool:
    """Whether it is one."""
    from game.files.staff_file import StaffTable, load_setup  # Levels need not wait for these.
    from game.play.kiosk.rehearsal import vet

    if keys.isdisjoint(StaffTable.model_fields):
        return False
    vet(chain(*load_setup(path).rounds))
    return True


def _check_level(document: Document) -> str:
    level = read_level(document)
    flight = fly(level, level.solution)
    if flight.fault:
        raise FileError(burn_fault(document.name, "solution", flight.fault, document))
    if not level.goals:
        return _("a free flight")
    if fly(level, ()).outcome is Outcome.WON:
        return _("it is won by doing nothing")
    if not level.solution:
        return _("no solution to fly")
    if flight.outcome is not Outcome.WON:
        cause = _("does not win. {headline}, at {time}, with {met} of {goals} goals met").format(
            headline=headline(flight),
            time=duration(flight.end_time),
            met=len(flight.goal_times),
            goals=len(level.goals),
        )
        document.refuse("solution", cause)
    return _("won with {delta_v} in {time}").format(
        delta_v=speed(flight.delta_v), time=duration(flight.end_time)
    )
