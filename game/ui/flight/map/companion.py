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


def body_radius(view: View, flight_view: FlightView) -> float:
    return max(flight_view.level.craft.radius * view.zoom, SMALLEST_BODY)


def centre_of_mass(view: View, flight_view: FlightView) -> complex:
    share = flight_view.arc.two_body.craft_share
    return view.origin + share * (view.point(flight_view.craft.position) - view.origin)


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
        pen.disc(centre, 7, theme.space, theme.text, 1.6)
        pen.cross(centre, 4, theme.text, 1.6)
        gap = max(primary - abs(centre - view.origin), 0) + 16
        labels.add(centre, 1j, LabelLine(_("Centre of mass"), theme.text), gap=gap, rank=4)
