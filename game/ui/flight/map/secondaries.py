"""Moons and planets that pull: where each is now, and where it will be when the craft passes."""

import math

from game.mission.bodies import Body
from game.play.flight_view import FlightView
from game.play.readouts import altitude_text, wait_text
from game.text.body_names import in_a_sentence, sentence
from game.text.translation import _, ngettext
from game.ui.draw.pen import Pen
from game.ui.flight.map.drawings import draw_diamond
from game.ui.flight.map.goals.shapes import spokes
from game.ui.flight.map.itinerary import BodyVisit, itinerary
from game.ui.flight.map.labels import LabelLine, Labels
from game.ui.flight.map.planet_art import LOOKS
from game.ui.flight.map.planets import SMALLEST_BODY, draw_body
from game.ui.flight.map.turning import spin_of, way_to_sun
from game.ui.flight.map.view import View

_SMALLEST_SPHERE = 14  # Design units of radius. A smaller one would be lost behind its body.
_NAMED_SPHERE, _ROOMY_SPHERE = 40, 150
_APART = 2 * SMALLEST_BODY
_STRIDE, _EDGE = 12, 20
_SPHERE_ANGLES = [math.radians(each) for each in (90, -90, 50, 130, -50, -130, 0, 180)]


def has_scenery(view: View, flight_view: FlightView, body: Body) -> bool:
    """Whether a body other than the one held still is drawn with its sphere and its goals."""
    visit = itinerary(flight_view).visit_to(body, flight_view.time)
    is_large = body.sphere * view.zoom > _SMALLEST_SPHERE
    return body != view.body and view.body in body.lineage and (is_large or visit is not None)


def draw_secondaries(pen: Pen, view: View, flight_view: FlightView, labels: Labels) -> None:
    """Draws what the scenery leaves out, since it moves, and names every body."""
    theme, route, now = pen.theme, itinerary(flight_view), flight_view.time
    _mark_body_at_burn(pen, view, flight_view, labels)
    for body in flight_view.level.bodies:
        then = view.about(body, route.time_of(body, now))
        if body == view.body or has_scenery(view, flight_view, body):
            _name_sphere(pen, then, body, labels)
        at, radius = view.about(body, now).origin, max(body.radius * view.zoom, SMALLEST_BODY)
        is_hidden = (
            view.body in body.lineage and abs(at - view.about(body.parent, now).origin) < _APART
        )
        if body == view.body or is_hidden:
            continue
        is_in_scenery, name = has_scenery(view, flight_view, body), _(body.name)
        if visit := route.visit_to(body, now) if is_in_scenery else None:
            _mark_visit(pen, view, flight_view, visit, labels)
            if abs(at - then.origin) < _APART:
                continue
            name = _("{} now").format(name)
            if not view.shows(at) or labels.is_covered(at):
                _point_to(pen, view, at, name, labels)
        if (visit or not is_in_scenery) and view.shows(at, radius + 120):
            _draw_at(pen, flight_view, body, now, at, radius)
        radius *= LOOKS[body.look].reach
        if radius < 150:
            labels.keep_clear(at, radius)
        away = at - (then if visit and abs(at - then.origin) < _ROOMY_SPHERE else view).origin
        labels.add(at, away, LabelLine(name, theme.quiet), gap=radius + 8, rank=3)


def _mark_body_at_burn(pen: Pen, view: View, flight_view: FlightView, labels: Labels) -> None:
    """A later burn is drawn where its moon or planet will be, so that body is drawn there too."""
    marker = flight_view.focus
    if marker is None or (body := marker.before.centre) == view.body:
        return
    if view.body not in body.lineage or itinerary(flight_view).visit_to(body, flight_view.time):
        return
    time = marker.burn.time
    at, radius = view.about(body, time).origin, max(body.radius * view.zoom, SMALLEST_BODY)
    if abs(at - view.about(body, flight_view.time).origin) > _APART and view.shows(at, radius):
        _draw_at(pen, flight_view, body, time, at, radius)
        labels.keep_clear(at, radius)
        line = LabelLine(_("{} then").format(_(body.name)), pen.theme.encounter)
        labels.add(at, at - view.origin, line, gap=radius + 8, rank=3)


def _point_to(pen: Pen, view: View, at: complex, name: str, labels: Labels) -> None:
    """An arrow towards a body that is out of sight, where the way to it leaves the open map."""
    tip = start = view.size / 2
    if at == start:
        return
    way = (at - start) / abs(at - start)
    while view.shows(ahead := tip + 2 * _STRIDE * way, -_EDGE) and not labels.is_covered(ahead):
        tip += _STRIDE * way
    if tip != start:
        pen.arrow(tip - 30 * way, tip, pen.theme.quiet, 2.5)
        labels.keep_off_line(tip - 30 * way, tip)
        labels.add(tip - 30 * way, -way, LabelLine(name, pen.theme.quiet), gap=10, rank=3)


def _draw_at(
    pen: Pen, flight_view: FlightView, body: Body, time: float, at: complex, radius: float
) -> None:
    """An enlarged body is only a sign, and does not turn."""
    spin = spin_of(flight_view.level, body, time if radius > SMALLEST_BODY else 0.0)
    draw_body(pen, body.look, at, radius, spin, way_to_sun(body, time))


def _name_sphere(pen: Pen, view: View, body: Body, labels: Labels) -> None:
    if _NAMED_SPHERE < body.sphere * view.zoom < math.inf:
        text = sentence(_("{}'s pull rules here").format(in_a_sentence(body.name)))
        places = spokes(view, body.sphere, _SPHERE_ANGLES)
        labels.add_anywhere(places, LabelLine(text, pen.theme.quiet), gap=4, rank=4)


def _mark_visit(
    pen: Pen, view: View, flight_view: FlightView, visit: BodyVisit, labels: Labels
) -> None:
    theme, body = pen.theme, visit.body
    at, radius = view.about(body, visit.time).origin, max(body.radius * view.zoom, SMALLEST_BODY)
    if radius == SMALLEST_BODY:  # It is enlarged, so the path under it would seem to hit it.
        _draw_at(pen, flight_view, body, visit.time, at, radius)
    radius *= LOOKS[body.look].reach
    labels.keep_clear(at, min(radius + 4, 150))
    wait = wait_text(visit.time - flight_view.time)
    if visit.laps:
        wait = ngettext(
            "{wait}, after {count} lap", "{wait}, after {count} laps", visit.laps
        ).format(wait=wait, count=visit.laps)
    if visit.miss:
        ours = view.place(visit.arc, visit.time)
        colour = theme.plan if flight_view.markers else theme.orbit
        pen.line(ours, at, theme.quiet, 1.4, (3, 5))
        draw_diamond(pen, ours, 9, colour)
        labels.keep_clear(ours, 9)
        gap = LabelLine(altitude_text(body, visit.miss.distance), colour, strong=True)
        labels.add(ours, ours - at, LabelLine(_("Closest approach"), theme.quiet), gap, rank=0)
        rows = [LabelLine(_("{} then").format(_(body.name)), theme.encounter)]
    else:
        stays = visit.stay and visit.stay.exit is None and visit.stay.coasts[-1].leaves is None
        text = _("{} when you arrive") if stays else _("{} when you pass")
        rows = [LabelLine(text.format(_(body.name)), theme.encounter), LabelLine(wait, theme.quiet)]
    sphere, behind = body.sphere * view.zoom, view.about(body, flight_view.time).origin - at
    if visit.miss and sphere > _NAMED_SPHERE:  # The path is outside the sphere, so there is room.
        labels.add(at, at - view.place(visit.arc, visit.time), *rows, gap=radius + 6, rank=1)
    elif _APART < abs(behind) < sphere + _NAMED_SPHERE:  # It must not seem to name the present one.
        labels.add(at, -behind, *rows, gap=radius + 6, rank=1)
    elif _NAMED_SPHERE < sphere < _ROOMY_SPHERE:  # Its own name is above it, and the path within.
        labels.add(at, 1j, *rows, gap=sphere + 4, rank=1)
    else:
        labels.add(at, at - view.origin, *rows, gap=radius + 22, rank=1)
