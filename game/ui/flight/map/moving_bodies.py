"""Everything that moves: the craft, its ghost, targets and hazards."""

import math

from game.mission.bodies import Primary, Satellite
from game.mission.level import Level
from game.physics.trajectory import State
from game.play.crossings import crossings
from game.play.flight_view import FlightView
from game.play.readouts import usual_orbit
from game.text import quantities
from game.text.translation import _
from game.ui.draw.pen import Pen
from game.ui.draw.theme import Colour
from game.ui.flight.map.companion import body_radius
from game.ui.flight.map.drawings import (
    CRAFT_LENGTH,
    draw_craft,
    draw_craft_rim,
    draw_satellite,
)
from game.ui.flight.map.ghosts import draw_hazards_ahead, draw_targets_ahead, numbered_name
from game.ui.flight.map.labels import LabelLine, Labels
from game.ui.flight.map.planets import SMALLEST_BODY
from game.ui.flight.map.view import View, is_speck, ring

_TARGET_RADIUS = 13
_HAZARD_RADIUS = 3.5
_SHORTEST_NAMED_ARROW = 34  # The craft hides most of a shorter one.


def draw_others(pen: Pen, view: View, flight_view: FlightView, labels: Labels) -> None:
    level, time = flight_view.level, flight_view.time
    ahead = crossings(flight_view)
    # Rocks where they are now would seem to fill the gap that their ghosts leave.
    give_way = bool(flight_view.markers) and any(len(each.places) > 1 for each in ahead)
    named: set[str] = set()
    for number, hazard in enumerate(level.hazards):
        if not hazard.exists_at(time):
            continue
        if give_way:
            at = view.about(hazard.around, time).point(hazard.orbit.state_at(time).position)
            pen.disc(at, _HAZARD_RADIUS, pen.theme.muted(pen.theme.danger, 0.5))
            continue
        at = _draw_one(pen, view, hazard, time, _HAZARD_RADIUS, number)
        if (radius := hazard.radius * view.zoom) > 2 * _HAZARD_RADIUS:
            labels.keep_clear(at, min(radius, 20))  # A label over a belt would look like a gap.
        if hazard.name not in named:
            named.add(hazard.name)
            labels.add(at, at - view.origin, LabelLine(_(hazard.name), pen.theme.danger), rank=4)
    draw_hazards_ahead(pen, view, ahead, labels)
    draw_targets_ahead(pen, view, flight_view, labels)
    for target in level.targets:
        if target.exists_at(time):
            at = _draw_one(pen, view, target, time, _TARGET_RADIUS, None)
            labels.keep_clear(at, _TARGET_RADIUS + 6)
            name = LabelLine(numbered_name(flight_view, target), pen.theme.goal, strong=True)
            away = at - view.origin
            if target.look == "comet":  # Its tail points outwards too.
                away *= 1j
            labels.add(at, away, name, gap=26, rank=2)
    if not level.secondaries:
        _draw_ghost(pen, view, flight_view, labels)


def draw_flying_craft(
    pen: Pen, view: View, flight_view: FlightView, labels: Labels, turn: complex
) -> None:
    """`turn` is −1 while it faces backwards to brake."""
    view, (position, velocity) = view.about(flight_view.centre, flight_view.time), flight_view.craft
    at, heading = view.point(position), view.heading(position, velocity)
    if not view.shows(at, 100):
        return
    if is_speck(view, position):  # At its usual size it would hide the body that it is at.
        at = view.origin + (SMALLEST_BODY + 5) * position.conjugate() / abs(position)
        draw_craft(pen, at, heading * turn, CRAFT_LENGTH / 2)
        labels.keep_clear(at, CRAFT_LENGTH / 4)
        return
    ground = view.radius(flight_view.centre.radius)
    planned = any(not marker.live for marker in flight_view.markers)
    if planned or abs(at - view.origin) < ground + CRAFT_LENGTH:
        draw_craft_rim(pen, at, heading * turn)
    draw_craft(pen, at, heading * turn)
    labels.keep_clear(at, CRAFT_LENGTH / 2)


def draw_arrows(
    pen: Pen, view: View, level: Level, centre: Primary, state: State, labels: Labels
) -> None:
    """The velocity, and gravity as the only force."""
    theme, (position, velocity) = pen.theme, state
    at, heading = view.point(position), view.heading(position, velocity)
    if not view.shows(at, 100) or _has_landed(centre, state) or is_speck(view, position):
        return
    start = usual_orbit(level, centre)
    usual = start.force.circular_speed(abs(start.position))
    tip = at + heading * (32 + min(50 * abs(velocity) / usual, 90))
    pen.arrow(at + heading * 20, tip, theme.text, 2.4)
    labels.keep_clear(tip - 8 * heading, 6)
    text = quantities.speed_scale(max(usual, abs(velocity)))(abs(velocity))
    labels.add(tip, at - view.origin, LabelLine(text, theme.text), gap=10, rank=5)
    down = view.origin - at
    strength = start.force.pull(abs(position)) / start.force.pull(abs(start.position))
    pull = 34 + min(36 * math.sqrt(strength), 60)
    tip = at + down * min(pull / abs(down), 0.8)
    draw_inner_arrow(pen, view, centre, at, tip, theme.gravity, 2.4)
    if abs(tip - at) > _SHORTEST_NAMED_ARROW:
        labels.keep_clear(tip - 8 * down / abs(down), 6)
        labels.add(tip, -heading, LabelLine(_("gravity"), theme.gravity), gap=10, rank=6)


def _has_landed(centre: Primary, state: State) -> bool:
    position, velocity = state
    on_ground = abs(position) < centre.radius * (1 + 1e-9)
    return on_ground and (position.conjugate() * velocity).real < 0


def draw_inner_arrow(
    pen: Pen,
    view: View,
    centre: Primary,
    start: complex,
    end: complex,
    colour: Colour,
    width: float,
) -> None:
    """Draws an arrow that may lie on the primary, with an outline there so that it can be seen."""
    nearest = min(abs(start - view.origin), abs(end - view.origin))
    if nearest < view.radius(centre.radius) and (length := abs(end - start)) > 5 * width:
        pen.arrow(start, end + (end - start) * 4.5 / length, pen.theme.space, width + 1.6)
        pen.line(start, end - (end - start) * 4 * width / length, pen.theme.space, width + 3)
    pen.arrow(start, end, colour, width)


def _draw_one(
    pen: Pen, view: View, satellite: Satellite, time: float, least: float, number: int | None
) -> complex:
    view, position = view.about(satellite.around, time), satellite.orbit.state_at(time).position
    at, radius = view.point(position), satellite.radius * view.zoom
    if satellite.solid and radius > 40:
        pen.curve(ring(view, satellite.radius, centre=position), pen.theme.danger, 2)
    if view.shows(at, 150):
        turn = 1 if satellite.look == "debris" else position.conjugate() / abs(position)
        draw_satellite(pen, satellite.look, at, max(radius, least), turn, number)
    return at


def _draw_ghost(pen: Pen, view: View, flight_view: FlightView, labels: Labels) -> None:
    """Draws a faint craft that stays on the first orbit, to show that higher is slower."""
    level, start = flight_view.level, flight_view.level.start
    impact = level.first_arc.impact
    if flight_view.arc.burns_fired and (impact is None or flight_view.time < impact):
        position, velocity = start.state_at(flight_view.time)
        at = view.point(position)
        if not level.craft.look:
            draw_craft(pen, at, view.heading(position, velocity), 24, ghost=True)
        elif view.shows(at, 100):
            pen.disc(at, min(body_radius(view, flight_view), 100), None, pen.theme.faint, 1.6)
        if level.assist.wait:
            labels.add(at, at - view.origin, LabelLine(_("with no burn"), pen.theme.quiet), rank=8)
