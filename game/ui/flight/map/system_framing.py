"""What the camera should keep in view among several bodies, as seen from one of them."""

import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from game.mission.arc import Arc
from game.mission.bodies import Body
from game.mission.flight import Outcome
from game.physics.propagation import Vectors
from game.physics.trajectory import extent
from game.play.flight_view import FlightView
from game.play.scale import zone_reach
from game.ui.flight.map.bounds import centre_and_size
from game.ui.flight.map.framing import Bounds
from game.ui.flight.map.itinerary import itinerary
from game.ui.flight.map.legs import positions_from
from game.ui.flight.map.view import anomaly_span

_SQUARE: Vectors = np.array([1, 1j, -1, -1j])
_PAST_THE_MOONS = 1.2  # A path is followed to this many times the distance of those that matter.
_FOLLOWS_TO = 7  # An orbit round a moon is followed to this many times its goals' reach.
_ELBOW_ROOM = 0.08  # As a part of all that is framed.
_STEP = 1.6  # On the way in or out, the view changes in steps of this, and so mostly holds still.
# From far inside, the slowest way to a moon takes 1/√32 of its lap, which is less than these steps.
_STEPS_A_LAP, _STEPS_TO_REACH = 24, 5


def is_well_aimed(flight_view: FlightView) -> bool:
    if flight_view.flight.outcome is Outcome.WON:
        return True
    return any(not visit.miss for visit in itinerary(flight_view).visits)


def system_bounds(
    flight_view: FlightView, body: Body, also: Sequence[complex], is_aimed: bool
) -> Bounds:
    """Until the path `is_aimed`, the next moon is framed from now until it could be reached."""
    route, now = itinerary(flight_view), flight_view.time
    moons = _moons_that_matter(flight_view, body)
    near = _own_reach(flight_view, body)
    craft = flight_view.arc.centre.state_at(now, body).position + flight_view.craft.position
    is_inside = body in flight_view.centre.lineage
    reach = max([near, *(_PAST_THE_MOONS * extent(moon.orbit) for moon in moons if moon.orbit)])
    if is_inside and 1.1 * abs(craft) > reach:
        reach *= _STEP ** math.ceil(math.log(1.25 * abs(craft) / reach, _STEP))
    elif not (is_inside or moons or any(arc.centre == body for arc in route.arcs)):
        return 0j, (2.2 + 2.2j) * body.sphere

    points = [near * _SQUARE, np.array([*also, *[craft] * is_inside], complex)]
    for arc in route.arcs:
        if arc.centre == body or (body in arc.centre.lineage and arc is not route.present):
            is_kept = arc.leaves is None and body.parent and not moons
            points.append(_outline(arc, body, max(reach, _FOLLOWS_TO * near) if is_kept else reach))
    for moon in moons:
        place = moon.state_at(route.time_of(moon, now), body).position
        points.append(place + 1.15 * moon.sphere * _SQUARE)
    ahead = [moon for moon in moons if moon not in flight_view.centre.lineage] or moons
    if ahead and not is_aimed and (orbit := ahead[0].orbit):
        # In whole steps, so that the view holds still while the moon creeps on.
        step = (orbit.period or 0) / _STEPS_A_LAP
        times = step * (now // step + np.arange(_STEPS_TO_REACH + 1))
        points.append((orbit.states_at(times)[0][:, None] + ahead[0].sphere * _SQUARE).ravel())
    # Burns need room too, both those that stand off from a small body and those on the way.
    size = centre_and_size(np.concatenate(points))[1]
    burns = [each.burn.orbit.position for each in flight_view.markers if each.before.centre == body]
    points += [at + _ELBOW_ROOM * max(size.real, size.imag) * _SQUARE for at in (0, *burns)]
    return centre_and_size(np.concatenate(points))


def goal_reach(flight_view: FlightView, body: Body) -> float:
    """How far from a body its goals and zones extend."""
    level = flight_view.level
    reaches = [g.reach or 0.0 for g in level.goals if (g.around or level.primary) == body]
    reaches += [zone_reach(z) for z in level.zones if (z.around or level.primary) == body]
    return min(max(reaches, default=0.0), body.sphere)


def _own_reach(flight_view: FlightView, body: Body) -> float:
    """The least to show of a body's surroundings."""
    radii = [1.1 * body.radius, goal_reach(flight_view, body)]
    for arc in itinerary(flight_view).arcs:
        if arc.centre == body and body.parent:
            is_kept = arc.leaves is None and arc is itinerary(flight_view).present
            radii.append(arc.orbit.periapsis * (1 if is_kept else 1.5))
    return max(radii)


def _moons_that_matter(flight_view: FlightView, body: Body) -> list[Body]:
    """Those that the craft is at, visits or needs. If it needs none, any may be of use."""
    route, moons = itinerary(flight_view), flight_view.level.moons_of(body)
    ahead = [*(visit.body for visit in route.visits), *route.wanted]
    named = [moon for each in ahead for moon in moons if moon in each.lineage]
    has_set_out = any(
        arc.centre != flight_view.level.home for arc in (*route.behind, route.present)
    )
    if not named and not has_set_out:
        named = list(moons)
    return list(dict.fromkeys([*named, *(m for m in moons if m in flight_view.centre.lineage)]))


@lru_cache(maxsize=32)
def _outline(arc: Arc, body: Body, reach: float) -> Vectors:
    """Points along an arc. Those beyond `reach` are drawn in to it."""
    if arc.centre == body:
        span = anomaly_span(arc.orbit, arc.start, arc.end, reach)
        points = arc.orbit.positions_at_anomalies(np.linspace(*span, 49))
    else:
        points = positions_from(body, arc, np.linspace(arc.start, _end_shown(arc), 9))
    drawn_in: Vectors = points * np.minimum(reach / np.abs(points), 1)
    return drawn_in


def _end_shown(arc: Arc) -> float:
    """An orbit that stays with a moon is drawn where that is as it begins."""
    return arc.start if arc.leaves is None and arc.impact is None else arc.end
