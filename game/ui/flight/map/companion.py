"""A craft that is itself a moon or a star, and the centre of mass that both bodies go round.

Everything else on the map stays relative to the primary, and the camera carries it along.
"""

import math
from collections.abc import Iterator
from dataclasses import replace

from game.play.flight_view import FlightView
from game.text.translation import _
from game.ui.draw.pen import Pen, Stroke
from game.ui.draw.theme import Theme
from game.ui.flight.map.labels import LabelLine, Labels
from game.ui.flight.map.planets import SMALLEST_BODY, draw_body
from game.ui.flight.map.view import View, anomaly_span, path

_TRACK_DASH = (3, 6)
_LEAST_NAMED = 160  # The radius of the smallest orbit with room to name its paths.


def body_radius(view: View, flight_view: FlightView) -> float:
    return max(flight_view.level.craft.radius * view.zoom, SMALLEST_BODY)


def centre_of_mass(view: View, flight_view: FlightView) -> complex:
    share = flight_view.arc.two_body.craft_share
    return view.origin + share * (view.point(flight_view.craft.position) - view.origin)


def mark_centre_of_mass(pen: Pen, at: complex) -> None:
    pen.disc(at, 7, pen.theme.space, pen.theme.text, 1.6)
    pen.cross(at, 4, pen.theme.text, 1.6)


def pair_strokes(theme: Theme, view: View, flight_view: FlightView) -> Iterator[Stroke]:
    """Each body's own path: the relative orbit, shrunk by the other's share of the mass."""
    arc, orbit = flight_view.arc, flight_view.orbit
    if not arc.two_body.are_alike:
        return
    share, centre = arc.two_body.craft_share, centre_of_mass(view, flight_view)
    end = arc.impact or math.inf
    for part in (1 - share, -share):
        span = anomaly_span(orbit, min(flight_view.time, end), end, 2 * view.farthest / abs(part))
        own = replace(view, origin=centre, zoom=view.zoom * part)
        yield Stroke(path(own, orbit, *span), theme.quiet, 2, _TRACK_DASH)


def draw_companion(pen: Pen, view: View, flight_view: FlightView, labels: Labels) -> None:
    level, theme = flight_view.level, pen.theme
    at, radius = view.point(flight_view.craft.position), body_radius(view, flight_view)
    if view.shows(at, radius + 150):
        draw_body(pen, level.craft.look, at, radius)
    if radius < 150:
        labels.keep_clear(at, radius)
    name = _(level.craft.name) if level.craft.name else _("You")
    name = _("{} (enlarged)").format(name) if radius == SMALLEST_BODY else name
    labels.add(
        at, at - view.origin, LabelLine(name, theme.orbit, strong=True), gap=radius + 10, rank=2
    )
    if (primary := view.radius(flight_view.centre.radius)) >= SMALLEST_BODY:
        row = LabelLine(_(flight_view.centre.name), theme.quiet, strong=True)
        labels.add(view.origin, view.origin - at, row, gap=primary + 10, rank=3)
    if flight_view.arc.two_body.are_alike and view.shows(
        centre := centre_of_mass(view, flight_view), 20
    ):
        mark_centre_of_mass(pen, centre)
        # A line leads out from between the bodies, so that the name is not taken for either's.
        side = 1j * (at - view.origin) / (abs(at - view.origin) or 1)
        side *= math.copysign(1, side.imag)
        end = centre + side * (min(max(primary, radius), 150) + 22)
        pen.line(centre + 7 * side, end, theme.text, 1.2)
        labels.keep_off_line(centre, end - 8 * side)
        labels.add(end, side, LabelLine(_("Centre of mass"), theme.text), gap=4, rank=1)
        _name_frames(theme, view, flight_view, labels)


def _name_frames(theme: Theme, view: View, flight_view: FlightView, labels: Labels) -> None:
    """Says from where each of the craft's two paths is seen."""
    orbit, part = flight_view.orbit, 1 - flight_view.arc.two_body.craft_share
    if not orbit.period or view.radius(orbit.periapsis) < _LEAST_NAMED:
        return
    places = [
        view.point(orbit.state_at(orbit.epoch + share * orbit.period).position) - view.origin
        for share in (0.3, 0.7, 0.2, 0.8, 0.5)
    ]
    outer = [(view.origin + each, each) for each in places]
    labels.add_anywhere(outer, LabelLine(_("Seen from the other body"), theme.orbit), gap=8, rank=4)
    centre = centre_of_mass(view, flight_view)
    inner = [(centre + part * each, side * each) for side in (1, -1) for each in places]
    row = LabelLine(_("Seen from the centre of mass"), theme.quiet)
    labels.add_anywhere(inner, row, gap=4, rank=4)
