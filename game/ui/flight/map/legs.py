"""The craft's path among several bodies, unbroken, as seen from whichever is held still."""

import math
from collections.abc import Iterator
from functools import lru_cache

from game.mission.arc import Arc
from game.mission.bodies import Body
from game.mission.flight import Outcome
from game.physics.orbit import Orbit
from game.physics.propagation import Floats, Vectors
from game.physics.trajectory import Apsis
from game.play.flight_view import FlightView
from game.ui.draw.curves import Trace, trace
from game.ui.draw.pen import Dash, Pen, Stroke
from game.ui.draw.theme import Colour, Theme
from game.ui.flight.map.itinerary import Itinerary, Leg, itinerary
from game.ui.flight.map.labels import Labels
from game.ui.flight.map.paths import (
    PLAN_DASH,
    apsis_rows,
    draw_forecast,
    mark_reversals,
    marker_colour,
)
from game.ui.flight.map.view import View, path_between

_PASS_DASH, _ONWARD_DASH = (7, 7), (30, 10)
_CLEAR_OF_CENTRE = 16  # A mark that is nearer to a body's centre would only hide the body.
_CLEAR_OF_VISIT = 70  # An apsis that is nearer to a visit would only crowd that one's labels.


def positions_from(body: Body, arc: Arc, times: Floats) -> Vectors:
    """The craft's positions on an arc, relative to any body."""
    return _seen_from(body, arc.centre, arc.orbit.states_at(times)[0], times)


def _seen_from(body: Body, centre: Body, positions: Vectors, times: Floats) -> Vectors:
    ours, theirs = centre.lineage, body.lineage
    for sign, chain, shared in ((1, ours, theirs), (-1, theirs, ours)):
        for each in chain:
            if each.orbit and each not in shared:
                positions = positions + sign * each.orbit.states_at(times)[0]
    return positions


def is_carried(view: View, arc: Arc) -> bool:
    """Whether an arc is drawn point by point, each where its moving centre is at that time.

    An orbit that stays with its centre would be a scribble, and is drawn as a ring round it.
    """
    if view.body is None or arc.centre == view.body:
        return False
    return not _is_closed(arc) or arc.centre in view.body.lineage


def trace_arc(view: View, arc: Arc, start: float, end: float, now: float) -> Trace:
    if is_carried(view, arc):
        return _carried(view, arc, start, end)
    return path_between(view.about(arc.centre, max(now, arc.start)), arc.orbit, start, end)


def time_nearest(view: View, arc: Arc, now: float, at: complex) -> tuple[float, float]:
    """How near a point of the screen is to the rest of an arc, and when the craft is nearest."""
    parameter, gap = trace_arc(view, arc, max(arc.start, now), arc.end, now).nearest(at)
    return gap, arc.orbit.time_at_anomaly(parameter)


def shown_part(view: View, route: Itinerary, arc: Arc) -> Arc | None:
    """From a moon, only the way to its sphere and the way from it mean anything outside it."""
    body = view.body
    if body is None or body in arc.centre.lineage:
        return arc
    if arc.centre != body.parent:
        return None
    assert body.orbit and body.orbit.period
    most = min(body.orbit.period, arc.orbit.period or math.inf) / 6
    inside = [each for each in (*route.behind, *route.arcs) if each.centre == body]
    if any(each.end == arc.start for each in inside):
        return arc.between(arc.start, min(arc.end, arc.start + most))
    times = [each.start for each in inside if each.start == arc.end]
    times += [
        each.time for each in route.visits if each.body == body and each.arc.orbit == arc.orbit
    ]
    if not times:
        return None
    return arc.between(max(arc.start, times[0] - most), min(arc.end, times[0] + most))


def leg_strokes(theme: Theme, view: View, flight_view: FlightView) -> Iterator[Stroke]:
    route, now = itinerary(flight_view), flight_view.time
    for arc in route.behind:
        is_left_behind = arc.centre != view.body and not is_carried(view, arc)
        if not is_left_behind and (part := shown_part(view, route, arc)):
            flown = trace_arc(view, part, part.start, part.end, now)
            yield Stroke(flown, theme.muted(theme.faint, 0.6), 1.2)
    present = route.present
    left = next((leg.arc.start for leg in route.legs if leg.marker), math.inf)
    if left < present.end and not _is_closed(present):  # A planned burn will turn off this path.
        if part := shown_part(view, route, present):
            unflown = trace_arc(view, part, part.start, part.end, now)
            yield Stroke(unflown, theme.muted(theme.orbit, 0.3), 1.2)
        present = present.between(present.start, left)
    looks: list[tuple[Arc, Colour, float, Dash | None]] = [(present, theme.orbit, 3, None)]
    looks += [(leg.arc, *_look(theme, flight_view, leg)) for leg in route.legs]
    strokes = []
    for arc, colour, width, dash in looks:
        if not (part := shown_part(view, route, arc)):
            continue
        if arc.centre == view.body and _is_closed(arc) and arc is route.arcs[-1]:
            # The rest of the last lap shows its shape.
            whole = path_between(view, arc.orbit, arc.start)
            yield Stroke(whole, theme.muted(colour, 0.3), 1.2)
        strokes.append(
            Stroke(trace_arc(view, part, part.start, part.end, now), colour, width, dash)
        )
    yield from strokes


def leg_colour(theme: Theme, flight_view: FlightView, leg: Leg) -> Colour:
    marker, is_last = leg.marker, leg.arc.end >= flight_view.flight.end_time
    if marker and (marker.refused or (flight_view.is_doomed and is_last)):
        return theme.danger
    if leg.is_pass:
        return theme.encounter
    if marker is None:
        return theme.orbit
    colour = marker_colour(theme, flight_view, marker)
    is_on_the_way = colour == theme.goal and not _ends_the_win(flight_view, leg)
    return theme.plan if colour == theme.danger or is_on_the_way else colour


def mark_legs(pen: Pen, view: View, flight_view: FlightView, labels: Labels, expert: bool) -> None:
    """Marks each crossing, the apsides of the last arc round the body in view, and the end."""
    theme, route, now = pen.theme, itinerary(flight_view), flight_view.time
    for leg in route.legs:
        arc = leg.arc
        inner = arc.centre if leg.is_pass else leg.came_from
        is_in_sight = view.body in inner.lineage and inner.sphere * view.zoom > _CLEAR_OF_CENTRE
        if arc.centre != leg.came_from and is_in_sight:
            pen.disc(view.place(arc, arc.start), 6, theme.space, theme.encounter, 2.5)
    visited = [view.about(v.body, v.time).origin for v in route.visits if v.body != view.body]
    coloured = [(route.present, theme.orbit)]
    coloured += [(leg.arc, leg_colour(theme, flight_view, leg)) for leg in route.legs]
    for arc, colour in [each for each in coloured if each[0].centre == view.body][-1:]:
        for apsis, radius in _apsides_ahead(view, arc, now):
            at = view.point(arc.orbit.state_at_apsis(apsis).position)
            if any(abs(at - each) < _CLEAR_OF_VISIT for each in visited):
                continue
            pen.disc(at, 5, colour)
            rows = apsis_rows(theme, arc.centre, apsis, radius, colour, expert)
            labels.add(at, at - view.origin, *rows, gap=18, rank=2)
    draw_forecast(pen, view, flight_view, labels)
    mark_reversals(pen, view, flight_view)


def _ends_the_win(flight_view: FlightView, leg: Leg) -> bool:
    """Of a win's legs only the last is green, so that the way out is told from the way back."""
    flight = flight_view.flight
    later = (each for each in itinerary(flight_view).legs if each.arc.start > leg.arc.start)
    return flight.outcome is not Outcome.WON or all(
        each.is_pass or each.arc.start >= flight.end_time for each in later
    )


def _is_closed(arc: Arc) -> bool:
    return bool(arc.orbit.period) and arc.leaves is None and arc.impact is None


@lru_cache(maxsize=32)
def _carried(view: View, arc: Arc, start: float, end: float) -> Trace:
    """It goes by anomaly, which needs no solving of Kepler's equation and bunches at the bend."""
    body, orbit = view.body, arc.orbit
    assert body is not None and isinstance(orbit, Orbit)

    def curve(anomalies: Floats) -> Vectors:
        positions = orbit.positions_at_anomalies(anomalies)
        times = orbit.times_at_anomalies(anomalies)
        return view.points(_seen_from(body, arc.centre, positions, times))

    return trace(curve, orbit.anomaly_at(start), orbit.anomaly_at(end), view.size)


def _look(theme: Theme, flight_view: FlightView, leg: Leg) -> tuple[Colour, float, Dash | None]:
    """What comes after the win is thin. So is what comes only laps later, unlike this lap's."""
    colour = leg_colour(theme, flight_view, leg)
    dash = _PASS_DASH if leg.is_pass else None
    if leg.marker and not leg.is_pass:
        is_onward = leg.came_from.parent == leg.arc.centre and leg.came_from != flight_view.centre
        dash = _ONWARD_DASH if is_onward else PLAN_DASH
    flight = flight_view.flight
    if leg.laps or (flight.outcome is Outcome.WON and leg.arc.start > flight.end_time):
        return theme.muted(colour, 0.6), 1.6, dash
    return colour, 3.6 if colour == theme.goal else 2.8, dash


def _apsides_ahead(view: View, arc: Arc, now: float) -> Iterator[tuple[Apsis, float]]:
    """Those that the craft will really pass, and that can be told from the body and each other."""
    orbit = arc.orbit
    if orbit.apoapsis and (orbit.apoapsis - orbit.periapsis) * view.zoom < 1.5:
        return
    for apsis, radius in ((Apsis.PERIAPSIS, orbit.periapsis), (Apsis.APOAPSIS, orbit.apoapsis)):
        time = orbit.apsis_time(apsis, counting_now=False)
        if not radius or time is None or radius < arc.surface or time > arc.end:
            continue
        is_at_burn = abs(radius / abs(orbit.position) - 1) < 1e-6
        if (time > now or _is_closed(arc)) and not is_at_burn:
            yield apsis, radius
