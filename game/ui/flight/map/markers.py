"""Planned burns on the map: a numbered disc, and for the chosen one a handle either way."""

from game.play.flight_view import FlightView, Marker
from game.play.scale import burn_scale
from game.text.translation import _, ngettext
from game.ui.draw.pen import Align, Pen
from game.ui.flight.map.drawings import draw_sign
from game.ui.flight.map.labels import LabelLine, Labels
from game.ui.flight.map.paths import marker_colour
from game.ui.flight.map.view import View, is_speck

MARKER_RADIUS = 15
HANDLE_RADIUS = 14
HANDLE_REACH, _REACH_IN_CLOSE_UP = 74, 46
_RING_RADIUS, _PIN_RADIUS = 33, 6
_HIDES_WITHIN = 26
_STAND_OFF = 42
_MANY = 3  # Burns at one place. Their orbits nest, and leave no room for lesser labels.


def marker_place(view: View, marker: Marker) -> tuple[complex, complex]:
    """A marker's point on screen, and the craft's heading when it gets there."""
    view, position = view.about(marker.before.centre, marker.burn.time), marker.burn.orbit.position
    velocity = marker.before.orbit.state_at(marker.burn.time).velocity
    at = view.point(position)
    if is_speck(view, position):  # It stands off, and leaves the body to be seen.
        at = view.origin + _STAND_OFF * position.conjugate() / abs(position)
    return at, view.heading(position, velocity)


def markers_in(view: View, flight_view: FlightView, selected: int | None) -> list[Marker]:
    """The markers within the sphere of the body in view, the chosen one first."""
    markers = (m for m in flight_view.markers if view.body in (None, *m.before.centre.lineage))
    return sorted(markers, key=lambda each: each.index != selected)


def has_handles(view: View, marker: Marker) -> bool:
    """A burn on an orbit that is a mere speck has them in the close-up instead."""
    return not is_speck(view, marker.burn.orbit.position)


def handle_reach(view: View) -> float:
    """From a marker to each handle. The smallest close-up would cut off the usual ones."""
    return _REACH_IN_CLOSE_UP if view.is_close_up else HANDLE_REACH


def marker_radius(view: View, flight_view: FlightView, at: complex) -> float:
    """A marker's radius. It opens into a ring rather than hide the craft or a small primary."""
    if view.body and is_speck(view, flight_view.craft.position):
        return MARKER_RADIUS
    hides = _is_on_craft(view, flight_view, at) or abs(at - view.origin) < _HIDES_WITHIN
    return _RING_RADIUS if hides else MARKER_RADIUS


def _is_on_craft(view: View, flight_view: FlightView, at: complex) -> bool:
    craft = view.about(flight_view.centre, flight_view.time).point(flight_view.craft.position)
    return abs(at - craft) < _HIDES_WITHIN


def _draw_place_to_burn(pen: Pen, view: View, at: complex, labels: Labels) -> None:
    pen.disc(at, MARKER_RADIUS, None, pen.theme.plan, 3)
    pen.disc(at, _PIN_RADIUS, pen.theme.plan)
    labels.keep_clear(at, MARKER_RADIUS + 2)
    name = LabelLine(_("Place to burn"), pen.theme.plan, strong=True)
    labels.add_heading(at, at - view.origin, name, gap=24)


def draw_markers(
    pen: Pen,
    view: View,
    flight_view: FlightView,
    labels: Labels,
    selected: int | None,
    pulled: tuple[int, float] = (0, 0.0),
) -> None:
    """`pulled` is the handle being dragged, 1 or −1, and how far forwards."""
    theme = pen.theme
    if flight_view.place_to_burn is not None:
        _draw_place_to_burn(
            pen, view, view.place(flight_view.arc, flight_view.place_to_burn), labels
        )
    shown: dict[complex, int] = {}  # How many burns each marker stands for.
    for marker in markers_in(view, flight_view, selected):
        at, forwards = marker_place(view, marker)
        # Burns made lap after lap share a place. The timeline tells them apart.
        if not view.shows(at, 100):
            continue
        if near := [each for each in shown if abs(at - each) < 1.4 * MARKER_RADIUS]:
            shown[near[0]] += 1
            continue
        shown[at] = 1
        colour, delta_v = marker_colour(theme, flight_view, marker), marker.burn.delta_v
        chosen = marker.index == selected
        ringed = marker_radius(view, flight_view, at) > MARKER_RADIUS
        rim = forwards * _RING_RADIUS * ringed
        if chosen and has_handles(view, marker):
            for side in (1, -1):
                reach = side * handle_reach(view) + (pulled[1] if side == pulled[0] else 0)
                knob, used = at + forwards * reach, delta_v * side > 0
                stalk = colour if used else theme.muted(colour, 0.5)
                pen.line(at + side * rim, knob, stalk, 3 if used else 1.5)
                pen.disc(knob, HANDLE_RADIUS, colour if used else theme.panel, colour, 2)
                draw_sign(pen, knob, side, theme.space if used else colour)
                labels.keep_clear(knob, HANDLE_RADIUS + 2)
                labels.keep_off_line(at, knob)
        elif delta_v and has_handles(view, marker):
            side = 1 if delta_v > 0 else -1
            tip = at + side * forwards * handle_reach(view)
            pen.arrow(at + side * rim, tip, colour)
            labels.keep_off_line(at, tip)
        if ringed and _is_on_craft(view, flight_view, at):  # It would hide the very place.
            pen.disc(at, _PIN_RADIUS, colour, theme.space, 2)
        if ringed and not marker.live:
            pen.disc(at, _RING_RADIUS, None, colour, 4 if chosen else 2.5)
            labels.keep_clear(at, _RING_RADIUS)
        elif not marker.live:
            pen.disc(at, MARKER_RADIUS, colour if chosen else theme.space, colour)
            ink = theme.space if chosen else colour
            pen.text(str(marker.index + 1), at, 20, ink, Align.CENTRE, strong=True)
            labels.keep_clear(at, MARKER_RADIUS + 2)
        if delta_v and marker is flight_view.focus:
            size = burn_scale(flight_view.level, delta_v)(delta_v, signed=True)
            amount = LabelLine(size, colour, strong=True)
            labels.add(at, at - view.origin, amount, gap=_RING_RADIUS + 6 if ringed else 24, rank=1)
    for at, count in shown.items():
        if count >= _MANY:
            text = ngettext("{} burn here", "{} burns here", count).format(count)
            labels.add(at, at - view.origin, LabelLine(text, theme.plan), gap=34, rank=3)
            labels.leave_out_moving()
