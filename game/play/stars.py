"""How many stars the fuel panel lights."""

import math

from game.mission.continuation import least_delta_v
from game.mission.flight import Outcome
from game.mission.score import stars_for
from game.play import edits
from game.play.flight_view import FlightView
from game.play.holding import is_escaping
from game.play.session import Session
from game.play.steps import good_size, simple_way


def stars_in_reach(session: Session, view: FlightView, *, hides_par: bool = False) -> int:
    """The stars that the fuel still allows, counting what the goals are sure to need yet."""
    if view.fault or (view.markers and view.is_doomed):
        return 0
    is_win = view.flight.outcome is Outcome.WON and (view.has_preview or not view.markers)
    if hides_par and not is_win:  # Watching a star go out would tell par.
        return 0
    least = view.spent + view.planned
    if view.has_preview or not view.markers:
        least += least_delta_v(view.flight)
    if session.is_guided and not is_win:
        least = max(least, _guided_cost(session, view))
    if session.is_hopeless or least > view.level.craft.fuel * (1 + 1e-9):
        return 0
    return 1 if session.plans.was_helped else stars_for(view.level, least)


def _guided_cost(session: Session, view: FlightView) -> float:
    """What a win takes by the known way, once the burn in hand has the size that is asked for."""
    level, held, plan = session.level, session.burn_edit, session.fired
    if is_escaping(view):
        return math.inf
    draft, index = held.base if held else session.plan, len(plan)
    if held and held.live:
        plan, index = draft[: held.index], held.index
    elif (
        plan
        and session.flight.burns[index - 1].time == session.time
        and not simple_way(level, plan)
    ):
        index -= 1  # It can still be trimmed.
    if index < len(draft) and (size := good_size(level, draft, index)):
        plan = edits.resized(draft[: index + 1], index, size)
    way = simple_way(level, plan) or session.prospects.outlook(session.fired, session.time).way
    return way.flight.delta_v if way else math.inf
