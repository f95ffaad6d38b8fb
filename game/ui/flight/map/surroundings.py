"""What a flight's map shows round each body: its goals, its zones and its moons."""

from dataclasses import replace
from typing import Any, NamedTuple

from game.mission.bodies import Body
from game.mission.goals.readings import Band
from game.physics.trajectory import Apsis
from game.play.flight_view import FlightView
from game.play.readouts import usual_orbit
from game.ui.draw.pen import Pen
from game.ui.flight.map.backdrop import Scenery
from game.ui.flight.map.goals.kinds import mark_for
from game.ui.flight.map.goals.mark import GoalMark
from game.ui.flight.map.itinerary import itinerary
from game.ui.flight.map.labels import Labels
from game.ui.flight.map.secondaries import has_scenery
from game.ui.flight.map.turning import way_to_sun
from game.ui.flight.map.view import View, ring
from game.ui.flight.map.zones import draw_stays, label_zones

_MOST_OTHER_GOALS = 6
_SMALLEST_NAMED = 40
_SMALLEST_GOAL = 12  # Design units from a body's centre. A nearer one is left to the close-up.


class GoalOnMap(NamedTuple):
    mark: GoalMark[Any]
    rings: dict[Apsis, Band]


def scenery_of(view: View, flight_view: FlightView) -> Scenery:
    level, centre = flight_view.level, view.body or flight_view.centre
    time = itinerary(flight_view).time_of(centre, flight_view.time) if view.body else 0.0
    goals = _goals_round(view, flight_view)
    in_hand = next((each for each in goals if each.mark.number == flight_view.goals_met), None)
    moons = [each for each in level.moons_of(centre) if has_scenery(view, flight_view, each)]
    return Scenery(
        level,
        centre,
        view,
        in_hand.mark.goal if in_hand else None,
        tuple(dict.fromkeys(in_hand.rings.values())) if in_hand else (),
        flight_view.time * level.others_precess,
        tuple(each.mark.goal for each in goals if each is not in_hand),
        tuple(scenery_of(_where_it_matters(view, flight_view, m), flight_view) for m in moons),
        way_to_sun(centre, time),
    )


def mark_surroundings(pen: Pen, scenery: Scenery, flight_view: FlightView, labels: Labels) -> None:
    """Labels the goals and zones of some scenery, and draws what the flight does to them."""
    view, level = scenery.view, scenery.level
    for mark, rings in _goals_round(view, flight_view):
        if view.body is None or (mark.goal.reach or view.farthest) * view.zoom > _SMALLEST_NAMED:
            mark.draw_in_flight(pen, view, flight_view, rings, labels)
    labels.spare_paths(ring(view, band.target) for band in scenery.rings)
    label_zones(pen, view, level, labels, scenery.centre)
    for zone in level.keep_out_zones:
        if zone.max_time and (zone.around or level.primary) == scenery.centre:
            draw_stays(pen, view, flight_view, labels, zone, pen.theme.danger)
    for moon in scenery.moons:
        mark_surroundings(pen, moon, flight_view, labels)


def _where_it_matters(view: View, flight_view: FlightView, body: Body) -> View:
    """Its place is rounded, so that the scenery is not painted afresh for every slight move."""
    there = view.about(body, itinerary(flight_view).time_of(body, flight_view.time))
    return replace(there, origin=complex(round(there.origin.real), round(there.origin.imag)))


def _goals_round(view: View, flight_view: FlightView) -> list[GoalOnMap]:
    """The goals of the body in view that are yet to be met, the one in hand first."""
    level, current, markers = flight_view.level, flight_view.goals_met, flight_view.markers
    first = min(flight_view.flight.goals_by(flight_view.time), current)
    others = [n for n in range(first, len(level.goals)) if n != current][:_MOST_OTHER_GOALS]
    aimed_from, found = markers[-1].before if markers else flight_view.arc, []
    for number in (current, *others) if level.goals else ():
        mark = mark_for(level.goals[number], level, number)
        is_tiny = (mark.goal.reach or view.farthest) * view.zoom < _SMALLEST_GOAL
        if view.body and (mark.centre != view.body or is_tiny):
            continue
        is_aimed = number == current and aimed_from.centre == mark.centre
        orbit = aimed_from.orbit if is_aimed else usual_orbit(level, mark.centre)
        after = markers[-1].burn.orbit if markers and is_aimed else None
        found.append(GoalOnMap(mark, mark.rings_for(orbit, after)))
    return found
