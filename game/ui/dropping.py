"""What becomes of a file that is dropped on the window."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from game.files.campaign import Mission
from game.files.dropped import check_plan, read_dropped
from game.files.faults import FileError
from game.files.own_levels import listed_as
from game.mission.plan import Plan
from game.text.translation import _
from game.ui.notices import fault_lines
from game.ui.screens.flight import FlightScreen
from game.ui.screens.mission_list import MissionList
from game.ui.screens.own_levels import OwnLevelsScreen
from game.ui.screens.screen import Host, Screen


def open_dropped(host: Host, path: Path) -> None:
    try:
        dropped = read_dropped(path)
        if not isinstance(dropped, Mission):
            _load_plan(host, dropped, path)
        elif isinstance(top := host.screens[-1], OwnLevelsScreen):
            top.add(dropped)
        else:
            host.screens[0].before_leaving(partial(_play, host, dropped))
    except FileError as error:
        host.notices.warn(*fault_lines(error))


def _play(host: Host, mission: Mission) -> None:
    host.play(mission)
    if not listed_as(mission.path, host.saved.folder):
        host.notices.add(_("To keep this level, choose Missions in the menu and add it."))


def _load_plan(host: Host, plan: Plan, path: Path) -> None:
    first, flight = host.screens[0], _flight_among(host.screens)
    chosen = first.chosen if isinstance(first, MissionList) else None
    if mission := flight.mission if flight else chosen:
        check_plan(mission.level, plan, path)
    if chosen:
        host.play(chosen)
    if flight := _flight_among(host.screens):
        while host.screens[-1] is not flight:
            host.close()
        flight.take_plan(plan)
        text = _("The plan is loaded: press Space to fly it. A plan from a file earns one star.")
        host.notices.tell(text)
    else:
        host.notices.tell(_("That is a plan. Open or choose its mission, and drop it again."))


def _flight_among(screens: Sequence[Screen]) -> FlightScreen | None:
    """The one being played, even under a menu or a replay."""
    flights = (each for each in reversed(screens) if isinstance(each, FlightScreen))
    return next((flight for flight in flights if not flight.is_replay), None)
