"""What becomes of a file that is dropped on the window."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from game.files.levels.campaign import Mission
from game.files.levels.dropped import check_plan, read_dropped
from game.files.levels.own_levels import listed_as
from game.mission.plan import Plan
from game.text.translation import _
from game.ui.flight.screen import FlightScreen
from game.ui.menus.mission_list import MissionList
from game.ui.menus.own_levels import OwnLevelsScreen
from game.ui.widgets.screen import Host, Screen


def open_dropped(host: Host, path: Path) -> None:
    host.read(path, partial(read_dropped, path), partial(_take, host, path))


def _take(host: Host, path: Path, dropped: Mission | Plan) -> None:
    if not isinstance(dropped, Mission):
        _load_plan(host, dropped, path)
    elif isinstance(top := host.screens[-1], OwnLevelsScreen):
        top.add(dropped)
    else:
        host.screens[0].before_leaving(partial(_play, host, dropped))


def _play(host: Host, mission: Mission) -> None:
    host.play(mission)
    if not listed_as(mission.path, host.saved.folder):
        host.notices.add(_("To keep this level, choose Missions in the menu and add it."))


def _load_plan(host: Host, plan: Plan, path: Path, flies_in: Mission | None = None) -> None:
    """Loads a plan into the open or chosen mission, after checking on a thread that it flies there.

    If another mission has been chosen by then, the plan is checked again.
    """
    first, flight = host.screens[0], _flight_among(host.screens)
    chosen = first.chosen if isinstance(first, MissionList) else None
    mission = flight.mission if flight else chosen
    if mission and mission is not flies_in:
        check = partial(check_plan, flight.attempt.level if flight else mission.level, plan, path)
        host.read(path, check, lambda _none: _load_plan(host, plan, path, mission))
        return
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
    """The flight being played, even if a menu or a replay is over it."""
    flights = (each for each in reversed(screens) if isinstance(each, FlightScreen))
    return next((flight for flight in flights if not flight.is_replay), None)
