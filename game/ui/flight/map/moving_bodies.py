"""Everything that moves besides the craft: its ghost, targets and hazards."""

from functools import partial

from game.mission.bodies import Satellite
from game.mission.level import Level
from game.play.crossings import crossings
from game.play.flight_view import FlightView
from game.text.translation import _
from game.ui.draw.pen import Pen
from game.ui.flight.map.companion import body_radius
from game.ui.flight.map.drawings import draw_craft, draw_in_orbit, draw_satellite
from game.ui.flight.map.ghosts import draw_hazards_ahead, draw_targets_ahead, numbered_name
from game.ui.flight.map.labels import LabelLine, Labels
from game.ui.flight.map.planet_art import LOOKS
from game.ui.flight.map.planets import draw_body, nearest_sun
from game.ui.flight.map.view import View, ring

_TARGET_RADIUS = 16
_HAZARD_RADIUS = 3.5
_CALL_OUT_REACH, _HIDDEN_WITHIN = 96, 32

_GHOST_APART = 130  # Any nearer, and its name would be taken for the craft's.


def draw_others(pen: Pen, view: View, flight_view: FlightView, labels: Labels) -> None:
    level, time = flight_view.level, flight_view.time
    ahead = crossings(flight_view)
    # Rocks where they are now would seem to fill the gap that their ghosts leave.
    give_way = bool(flight_view.markers) and any(len(each.places) > 1 for each in ahead)
    named: set[str] = set()
    if give_way:
        draw = partial(_draw_as_dots, pen, view, level, time)
        for at in pen.keep("hazards now", (view, level, time), draw):
            labels.avoid_if_possible(at, _HAZARD_RADIUS)
    for number, hazard in enumerate(() if give_way else level.hazards):
        if not hazard.exists_at(time):
            continue
        at = _draw_one(pen, view, flight_view, hazard, _HAZARD_RADIUS, number)
        if (radius := hazard.radius * view.zoom) > 2 * _HAZARD_RADIUS:
            labels.keep_clear(at, min(radius, 20))  # A label over a belt would look like a gap.
        if hazard.name not in named:
            named.add(hazard.name)
            labels.add(at, at - view.origin, LabelLine(_(hazard.name), pen.theme.danger), rank=4)
    draw_hazards_ahead(pen, view, level.hazards, ahead, labels)
    draw_targets_ahead(pen, view, flight_view, labels)
    for target in level.targets:
        if target.exists_at(time):
            at = view.about(target.around, time).point(target.orbit.state_at(time).position)
            if _is_hidden(view, flight_view, target, at):
                at = _call_out(pen, view, flight_view, target, at)
            else:
                _draw_one(pen, view, flight_view, target, _TARGET_RADIUS, None)
            labels.keep_clear(at, _TARGET_RADIUS + 8)
            name = LabelLine(numbered_name(flight_view, target), pen.theme.goal, strong=True)
            away = at - view.origin
            if target.look == "comet":  # Its tail points outwards too.
                away *= 1j
            labels.add(at, away, name, gap=30, rank=2)
    if not level.secondaries:
        _draw_ghost(pen, view, flight_view, labels)


def _draw_as_dots(pen: Pen, view: View, level: Level, time: float) -> list[complex]:
    """Draws every hazard small and faint, and returns where."""
    there = (each for each in level.hazards if each.exists_at(time))
    places = [view.about(h.around, time).point(h.orbit.state_at(time).position) for h in there]
    for at in places:
        pen.disc(at, _HAZARD_RADIUS, pen.theme.muted(pen.theme.danger, 0.5))
    return places


def _is_hidden(view: View, flight_view: FlightView, target: Satellite, at: complex) -> bool:
    """Whether the craft covers a target that it has yet to meet."""
    meeting, time = flight_view.meeting, flight_view.time
    is_wanted = meeting and meeting.target is target and time < flight_view.flight.end_time
    is_small = target.radius * view.zoom < _TARGET_RADIUS
    is_near = abs(at - view.place(flight_view.arc, time)) < _HIDDEN_WITHIN
    return bool(is_wanted) and is_small and is_near


def _call_out(
    pen: Pen, view: View, flight_view: FlightView, target: Satellite, at: complex
) -> complex:
    """Draws it in a bubble that is tied to its true place, and returns the bubble's."""
    theme, here = pen.theme, view.about(flight_view.centre, flight_view.time)
    heading, down = here.heading(*flight_view.craft), here.heading(flight_view.craft.position, 0)
    is_ahead = ((at - here.point(flight_view.craft.position)) / heading).real > 0
    way = down + (heading if is_ahead else -heading)
    bubble = at + _CALL_OUT_REACH * way / (abs(way) or 1)
    pen.line(at, bubble, theme.goal, 1.6)
    pen.disc(at, 4, theme.goal)
    pen.disc(bubble, _TARGET_RADIUS + 12, theme.space, theme.goal, 1.6)
    draw_satellite(pen, target.look, bubble, _TARGET_RADIUS, -down)
    return bubble


def _draw_one(
    pen: Pen,
    view: View,
    flight_view: FlightView,
    satellite: Satellite,
    least: float,
    number: int | None,
) -> complex:
    time, centre = flight_view.time, satellite.around or flight_view.level.primary
    view, position = view.about(satellite.around, time), satellite.orbit.state_at(time).position
    at, radius = view.point(position), satellite.radius * view.zoom
    if satellite.solid and radius > 40:
        pen.curve(ring(view, satellite.radius, centre=position), pen.theme.danger, 2)
    if view.shows(at, 150) and satellite.look in LOOKS and LOOKS[centre.look].shines:
        sun = nearest_sun(view.origin - at)
        draw_body(pen, satellite.look, at, min(max(radius, least), 150), sun=sun)
    elif view.shows(at, 150):
        draw_in_orbit(pen, satellite, time, at, max(radius, least), number)
    return at


def _draw_ghost(pen: Pen, view: View, flight_view: FlightView, labels: Labels) -> None:
    """Draws a faint craft that stays on the first orbit, to show that higher is slower."""
    level, start = flight_view.level, flight_view.level.start
    impact = level.first_arc.impact
    if flight_view.arc.burns_fired and (impact is None or flight_view.time < impact):
        position, velocity = start.state_at(flight_view.time)
        at = view.point(position)
        if not level.craft.look:
            heading = view.heading(position, velocity)
            draw_craft(pen, at, heading, 28, ghost=True, model=level.craft_model.value)
        elif view.shows(at, 100):
            pen.disc(at, min(body_radius(view, flight_view), 100), None, pen.theme.faint, 1.6)
        is_apart = abs(at - view.point(flight_view.craft.position)) > _GHOST_APART
        if level.assist.wait and is_apart:
            labels.add(at, at - view.origin, LabelLine(_("with no burn"), pen.theme.quiet), rank=8)
