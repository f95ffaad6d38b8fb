"""What the page's map is fixed to, and where the moons and planets are when they are visited."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from game.mission.arc import Arc
from game.mission.bodies import Body, common_centre
from game.mission.flight import Flight
from game.physics.trajectory import Apsis


class PlacedBody(NamedTuple):
    body: Body
    position: complex  # Relative to the map's body.


def map_centre(flight: Flight) -> Body:
    """The nearest body that holds the whole flight."""
    return common_centre(arc.centre for arc in flight.coasts)


def visits(flight: Flight) -> Iterator[PlacedBody]:
    """Each stay in a sphere, as it is at the start, the pass or the end."""
    centre = map_centre(flight)
    for body, run in groupby(flight.coasts, lambda arc: arc.centre):
        if body != centre:
            yield PlacedBody(body, body.state_at(_moment(flight, list(run)), centre).position)


def missed(flight: Flight) -> PlacedBody | None:
    """The moon that the next goal is about, at the end, if the flight never got to it."""
    centre = map_centre(flight)
    for goal in flight.level.goals[len(flight.goal_times) :][:1]:
        body = goal.around
        if body and body.parent == centre and all(arc.centre != body for arc in flight.coasts):
            return PlacedBody(body, body.state_at(flight.end_time, centre).position)
    return None


def _moment(flight: Flight, stay: list[Arc]) -> float:
    if stay[0] is flight.coasts[0]:
        return flight.burns[0].time if len(stay) > 1 else stay[0].start
    if stay[-1] is flight.last_coast:
        return flight.end_time
    lowest = stay[0].orbit.apsis_time(Apsis.PERIAPSIS, counting_now=True)
    return min(stay[0].start if lowest is None else lowest, stay[0].end)
