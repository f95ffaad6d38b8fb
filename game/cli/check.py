"""`prograde check`: read levels, plans and staff files, and see that each solution wins."""

import sys
from argparse import Namespace
from itertools import chain
from pathlib import Path

from game.cli.main import UNUSABLE_INPUT
from game.files.faults import Fault, FileError, quoted, unreadable, without_controls
from game.files.levels.campaign import Mission, campaign, find_mission
from game.files.levels.level_file import read_level
from game.files.levels.plan_file import burn_fault, has_level_keys, is_plan, read_plan
from game.files.toml.document import Document
from game.mission.flight import Flight, Outcome, fly
from game.mission.refusals import TooManyCrossings
from game.mission.score import solution_flight
from game.play.verdict import headline
from game.text.quantities import duration, speed
from game.text.translation import _, ngettext

FAULTS_FOUND = 1


def run(arguments: Namespace) -> int:
    missions = [] if arguments.paths else list(campaign())
    faulty, unusable = 0, False
    for name in arguments.paths:
        try:
            missions += _files(name)
        except FileError as error:
            unusable = True
            print(error, file=sys.stderr)
    for mission in missions:
        try:
            print(
                without_controls(
                    _("ok  {file}: {result}").format(file=mission.path, result=_check(mission))
                )
            )
        except FileError as error:
            faulty += 1
            print(error, file=sys.stderr)
    summary = ngettext(
        "{} file checked, {} with faults", "{} files checked, {} with faults", len(missions)
    )
    if missions:
        print(summary.format(len(missions), faulty))
    return UNUSABLE_INPUT if unusable else FAULTS_FOUND if faulty else 0


def _files(name: str) -> list[Mission]:
    try:
        if not name or not Path(name).is_dir():
            mission = find_mission(name)
            if mission.text is None:
                mission.path.stat()
            return [mission]
    except OSError as error:
        raise unreadable(name, error) from None
    if found := _toml_files(Path(name)):
        return [Mission(path.stem, path) for path in found]
    raise FileError(Fault(name, "", _("holds no .toml files")))


def _toml_files(folder: Path) -> list[Path]:
    """The .toml files under a folder, less a Mac's ._ files, and pipes, which would never end."""
    paths = folder.rglob("*.[tT][oO][mM][lL]")
    named = (path for path in paths if not path.name.startswith("._"))
    return sorted(path for path in named if not (path.is_fifo() or path.is_dir()))


def _check(mission: Mission) -> str:
    document = Document(mission.source, str(mission.path))
    if is_plan(document):
        read_plan(document)
        return _("a plan; fly it to test it against a level")
    if not has_level_keys(document):
        # Checking a level need not wait for these to load.
        from game.kiosk.model.autopilot import check_playable
        from game.kiosk.storage.staff_file import is_staff_file, load_setup

        if is_staff_file(document):
            check_playable(chain(*load_setup(mission.path).rounds))
            return _("an exhibit's set-up")
    return _check_level(document)


def _check_level(document: Document) -> str:
    level = read_level(document)
    flight = solution_flight(level)
    needs_no_burn = bool(level.goals) and fly(level, ()).outcome is Outcome.WON
    flights = {"solution": flight} if flight.fault or not needs_no_burn else {}
    unproved = []
    for number, challenge in enumerate(level.challenges, 1):
        under = level.under(challenge)
        if challenge.solution:
            flights[f"challenge[{number}].solution"] = fly(under, challenge.solution)
        elif (by_par := fly(under, level.solution)).fault or by_par.outcome is not Outcome.WON:
            unproved.append(quoted(challenge.title))
    if faults := [each for pair in flights.items() if (each := _solution_fault(document, *pair))]:
        raise FileError(*sorted(faults, key=lambda fault: fault.line or 0))
    if not level.goals:
        return _("a free flight")
    if needs_no_burn:
        return _("it is won by doing nothing")
    result = _("no solution to fly")
    if level.solution:
        result = _("won with {delta_v} in {time}").format(
            delta_v=speed(flight.delta_v), time=duration(flight.end_time)
        )
    if unproved:
        result += "; " + _("no solution proves {}").format(", ".join(unproved))
    return result


def _solution_fault(document: Document, place: str, flight: Flight) -> Fault | None:
    """The fault of a solution that cannot be flown to its end, or that loses."""
    if flight.fault:
        return burn_fault(document.name, place, flight.fault, document)
    if flight.is_cut_off:
        cause = str(TooManyCrossings(flight.end_time))
        return Fault(document.name, "time_limit", cause, document.line_of("time_limit"))
    if not (flight.level.goals and flight.plan) or flight.outcome is Outcome.WON:
        return None
    cause = _("does not win. {headline}, at {time}, with {met} of {goals} goals met").format(
        headline=headline(flight),
        time=duration(flight.end_time),
        met=len(flight.goal_times),
        goals=len(flight.level.goals),
    )
    return Fault(document.name, place, cause, document.line_of(place))
