"""Where a flight goes among several bodies: its legs from now on, and the bodies that it visits."""

import math
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from game.mission.aim import NearPass
from game.mission.arc import Arc
from game.mission.bodies import Body
from game.mission.flight import Flight, Outcome
from game.physics.encounters import Approach
from game.play.encounters import Encounter, encounters
from game.play.flight_view import FlightView, Marker
from game.play.standings import standings

_MOST_AFTER_LAST_BURN = 6
_MOST_BEHIND = 6
# An orbit that is less than this part of its miss is still parked, and goes nowhere near.
_WORTH_SHOWING = 0.2


class Leg(NamedTuple):
    """A coast that is still to come."""

    arc: Arc
    marker: Marker | None  # The last planned burn before it that has a size.
    came_from: Body  # The centre of the coast before it.
    laps: int  # How many whole laps the craft waits, since the last burn, before it begins.

    @property
    def is_pass(self) -> bool:
        """Whether it begins by entering a sphere."""
        return self.arc.centre.parent == self.came_from


class BodyVisit(NamedTuple):
    """A pass through a body's sphere, or the nearest that the path comes to one."""

    body: Body
    time: float  # Of the closest point.
    arc: Arc  # The coast that holds it.
    laps: int = 0
    stay: Encounter | None = None
    miss: Approach | None = None


class Itinerary(NamedTuple):
    behind: tuple[Arc, ...]
    present: Arc  # As far as it would go with no burn.
    legs: tuple[Leg, ...]
    visits: tuple[BodyVisit, ...]  # In order. Only the last can be a miss.
    wanted: tuple[Body, ...]  # The body of each goal that is still to be met.

    @property
    def arcs(self) -> tuple[Arc, ...]:
        return self.present, *(leg.arc for leg in self.legs)

    def visit_to(self, body: Body, now: float) -> BodyVisit | None:
        """The next visit whose closest point is still to come."""
        return next((each for each in self.visits if each.body == body and each.time > now), None)

    def time_of(self, body: Body, now: float) -> float:
        """When a body matters, which is where its goals and its sphere are drawn."""
        return visit.time if (visit := self.visit_to(body, now)) else now


@lru_cache(maxsize=2)  # The camera, the map and the panels each ask within one frame.
def itinerary(view: FlightView) -> Itinerary:
    done = view.flight.goals_by(view.time)
    if view.markers:  # A burn that is being held has met nothing yet.
        done = min(done, view.flight.goals_before(view.markers[0].burn.time))
    route = _itinerary(view.flight, view.arc, view.markers if view.has_preview else (), done)
    return route._replace(visits=(*route.visits, *_miss(view)))


def natural_frame(view: FlightView) -> Body:
    """The body to hold still: the one being passed, or the one that the whole task is round."""
    route = itinerary(view)
    if not view.markers and route.present.leaves is not None:
        return view.centre
    ahead = route.wanted if view.level.goals else [arc.centre for arc in route.arcs]
    return _shared_by([view.centre, *ahead, *(each.before.centre for each in view.markers)])


def visit_in_hand(view: FlightView) -> BodyVisit | None:
    """The visit to show closely: the one that the chosen burn is in, or the last aimed at."""
    visits = itinerary(view).visits if view.level.secondaries else ()
    if not (visits and view.focus):
        return visits[0] if visits else None
    passes = [each for each in visits if each.stay] or visits
    return next((each for each in passes if each.body == view.focus.before.centre), passes[-1])


def _shared_by(bodies: Iterable[Body]) -> Body:
    first, *others = bodies
    return next(each for each in first.lineage if all(each in body.lineage for body in others))


@lru_cache(maxsize=4)
def _itinerary(flight: Flight, arc: Arc, markers: tuple[Marker, ...], done: int) -> Itinerary:
    level, coasts, here = flight.level, _coasts(flight), (arc.burns_fired, arc.start)
    behind = [each for each in flight.coasts if (each.burns_fired, each.start) < here]
    legs, before, laps = list[Leg](), arc, 0
    for coast in (each for each in coasts if (each.burns_fired, each.start) > here):
        sized = [
            m for m in markers if m.burn.delta_v and m.burn.arc.burns_fired <= coast.burns_fired
        ]
        laps += int((coast.start - before.start) / (before.orbit.period or math.inf))
        laps *= coast.burns_fired == before.burns_fired
        legs.append(Leg(coast, sized[-1] if sized else None, before.centre, laps))
        before = coast

    present = level.coast(arc)
    visits, last = [], legs[-1].arc if legs else present
    for stay in encounters(flight):
        is_over = stay.exit is not None and stay.exit <= arc.start
        is_parked = stay.entry <= arc.start and arc.leaves is None and arc.impact is None
        if not (is_over or is_parked) and stay.entry <= last.start:
            waited = next((leg.laps for leg in legs if leg.arc.start == stay.entry), 0)
            visits.append(BodyVisit(stay.body, stay.closest_time, _lowest(stay), waited, stay))
    wanted = tuple(
        goal.around or level.primary for goal in level.goals[min(done, len(level.goals) - 1) :]
    )
    return Itinerary(tuple(behind[-_MOST_BEHIND:]), present, tuple(legs), tuple(visits), wanted)


def _coasts(flight: Flight) -> Sequence[Arc]:
    """The flight's coasts, and a little of what would follow if it did not end."""
    if flight.outcome.is_mishap:
        return flight.coasts
    fired, ahead = len(flight.burns), flight.coasts_ahead
    count = _MOST_AFTER_LAST_BURN
    if flight.outcome is Outcome.WON:
        count = len(flight.coasts_after(fired)) + bool(flight.last_coast.centre.parent)
    return [*(each for each in flight.coasts if each.burns_fired < fired), *ahead[:count]]


def _lowest(stay: Encounter) -> Arc:
    return next(each for each in stay.coasts if stay.closest_time <= each.end)


def _miss(view: FlightView) -> list[BodyVisit]:
    """The closest approach to the next body that a goal needs, or else to any that is near."""
    if view.flight.outcome is Outcome.WON:
        return []
    aims = (each.aim for each in standings(view) if each.aim)
    misses = [NearPass(a.body, a.arc, a.approach) for a in aims if a.body and a.approach]
    for body, arc, near in (*misses, *view.near_misses):
        swing = (arc.orbit.apoapsis or math.inf) - arc.orbit.periapsis
        is_ahead = max(arc.start, view.time) < near.time
        if is_ahead and max(swing, abs(near.craft.position)) > _WORTH_SHOWING * near.distance:
            return [BodyVisit(body, near.time, arc, miss=near)]
    return []
