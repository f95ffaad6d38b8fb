"""The page's map: the path flown, to scale and relative to one body, so that it is unbroken."""

import cmath
import math
from collections.abc import Iterable, Iterator

import numpy as np
from pygame import FRect

from game.mission.arc import Arc
from game.mission.bodies import Body
from game.mission.flight import Flight
from game.mission.goals.beacons import beacon_tag
from game.mission.goals.goal import Goal
from game.mission.level import Level
from game.mission.samples import sample_coasts
from game.mission.surroundings import surroundings
from game.mission.zones import Zone, ZoneRule
from game.physics.trajectory import Shape
from game.play import stops
from game.play.scale import zone_reach
from game.play.verdict import headline
from game.text.translation import _, pgettext
from game.ui.draw.curves import Trace
from game.ui.draw.pen import Align, Dash, Pen, Stroke, around, middle
from game.ui.draw.plot import Plot
from game.ui.draw.theme import GOAL_DASH, Colour
from game.ui.flight.map.backdrop import Scenery, draw_backdrop
from game.ui.flight.map.bounds import centre_and_size
from game.ui.flight.map.goals.kinds import mark_for
from game.ui.flight.map.labels import box_beside
from game.ui.flight.map.legs import positions_from
from game.ui.flight.map.planets import SMALLEST_BODY, draw_body
from game.ui.flight.map.still_system import (
    MOST_MOONS,
    SPHERE_DASH,
    draw_moon,
    path_from,
)
from game.ui.flight.map.view import View, path, path_between
from game.ui.flight.map.zones import zone_anchors, zone_look
from game.ui.report.axes import (
    GUTTER,
    ONWARD_DASH,
    TEXT,
    distance_unit,
    draw_axes,
    draw_key,
    onward_coast,
)
from game.ui.report.visits import map_centre, missed, visits

_MOST_PETALS = 60  # Of a rosette. More would only ink in its ring.
_MOST_COASTS = 400
_MOST_RINGS = 8
_MOST_NUMBERED = 12
_LEAST_MOON = 5
_WIDEST_LABEL = 210
_NEAR = 4  # Times the size of the flight: an orbit that goes farther is left to run off the map.
_SIDES = [cmath.rect(1, angle) for angle in (0, 0.8, -0.8, 1.6, -1.6, 2.4, -2.4, math.pi)]


def draw_chart(pen: Pen, whole: FRect, flight: Flight, key_box: FRect) -> None:
    theme, level = pen.theme, _on_map(flight)
    box = FRect(whole.left + GUTTER, whole.top + 24, whole.width - GUTTER, whole.height - 68)
    box = FRect(pen.pixels(box))
    inner = Pen(pen.surface.subsurface(box), theme, pen.scale)
    box = FRect(*(each / pen.scale for each in box))

    goal = stops.goal_after(flight.level, len(flight.goal_times))
    goal = goal if goal in level.goals else None
    tried = (each.rings(flight.orbit_at(end)) for each, end in _goals_tried(flight))
    rings = tuple(dict.fromkeys(band for each in tried for band in each.values()))[-_MOST_RINGS:]
    centre, across = _bounds(flight, [band.target + band.tolerance for band in rings])
    zoom = 0.8 * min(box.width / across.real, box.height / across.imag)
    view = View(middle(inner.area) - centre.conjugate() * zoom, zoom, inner.size)
    onward = onward_coast(flight) is not None
    strokes = list(_strokes(inner, view, flight, onward))
    placed = tuple(each for each in level.goals if each.waypoints and each is not goal)
    scenery = Scenery(level, level.primary, view, goal, rings, flight.end_time, placed)
    draw_backdrop(inner, scenery, (), strokes)
    _draw_marks(inner, view, flight)

    half = inner.size / zoom / 2
    scale = distance_unit(abs(centre) + abs(half))
    low, high = (centre - half) / scale.size, (centre + half) / scale.size
    draw_axes(Plot(pen, box, (low.real, high.real), (low.imag, high.imag)), grid=False)
    name = _(level.primary.name)
    name = _("{} (enlarged)").format(name) if level.primary.radius * zoom < SMALLEST_BODY else name
    top = whole.top + 10
    used = pen.text(f"y ({scale.unit})", complex(whole.left, top), TEXT, theme.text, strong=True)
    at, room = complex(box.right, top), box.right - used.right - 16
    pen.text(_("At the origin: {}").format(name), at, TEXT, theme.quiet, Align.RIGHT, room=room)
    at = complex(box.centerx, box.bottom + 34)
    pen.text(f"x ({scale.unit})", at, TEXT, theme.text, Align.CENTRE, strong=True)

    key: list[tuple[str, Colour, Dash | None]] = [(_("Flown"), theme.orbit, None)]
    key += [(_("Coasting on"), theme.orbit, ONWARD_DASH)] if onward else []
    key += [(_("First orbit"), theme.faint, None)] if _shows_first_orbit(flight) else []
    key += [(_("Sphere"), theme.encounter, SPHERE_DASH)] if flight.crossings else []
    key += [(_("Goal"), theme.goal, GOAL_DASH)] if rings else []
    key += [(_("Targets"), theme.goal, GOAL_DASH)] if level.targets else []
    key += [(zone, theme.goal, None)] if goal and (zone := mark_for(goal, level).key) else []
    key += [(_("Hazards"), theme.muted(theme.danger), None)] if level.hazards else []
    key += (
        [(_("Beacon, filled if passed"), theme.goal, None)]
        if any(g.waypoints for g in level.goals)
        else []
    )
    looks = {_zone_kind(zone): zone_look(theme, zone) for zone in level.zones}
    key += [(kind, look.colour, look.edge) for kind, look in looks.items()]
    draw_key(pen, key_box, key)


def _on_map(flight: Flight) -> Level:
    """The part of the level that is about the map's body."""
    return surroundings(flight.level, map_centre(flight))


def _goals_tried(flight: Flight) -> Iterator[tuple[Goal, float]]:
    """The goals on the map whose turn came, each with the time at which it ended."""
    ends, around = (*flight.goal_times, flight.end_time), _on_map(flight).craft.around
    pairs = zip(flight.level.goals, ends, strict=False)
    return ((goal, end) for goal, end in pairs if goal.around == around)


def _zone_kind(zone: Zone) -> str:
    if zone.rule is ZoneRule.KEEP_OUT:
        return _("Limited time") if zone.max_time else pgettext("zone", "Keep out")
    return pgettext("zone", "No burns") if zone.rule else _("Zone")


def _bounds(flight: Flight, rings: list[float]) -> tuple[complex, complex]:
    """The middle and the size of the box that the map must show."""
    level, turn = _on_map(flight), np.exp(1j * np.linspace(0, math.tau, 33))
    onward, centre = onward_coast(flight), level.primary
    arcs = [*flight.coasts, *([onward] if onward and onward.orbit.is_bound else [])]
    samples = zip(arcs, sample_coasts(arcs), strict=True)
    flown = np.concatenate([positions_from(centre, arc, each.times) for arc, each in samples])
    reach = float(np.abs(flown).max())
    parts = [flown, *(radius * turn for radius in (level.primary.radius, *rings))]
    parts += [end + level.craft.radius * turn for end in (flown[0], flown[-1])]
    moons = filter(None, (*visits(flight), missed(flight)))
    parts += [at + body.sphere * turn for body, at in moons if abs(at) < _NEAR * reach]
    parts += [np.array([at]) for _name, at in _targets(flight) if abs(at) < _NEAR * reach]
    fixed = [np.array(goal.waypoints) for goal in level.goals if goal.waypoints]
    for zone in level.zones:
        angles = zone.sector.first_angle + np.linspace(0, zone.sector.width, 17)
        fixed.append(zone_reach(zone) * np.exp(1j * angles))
    parts += [points[np.abs(points) < _NEAR * reach] for points in fixed]
    for orbit in (
        arc.orbit for arc in (flight.coasts[0], flight.last_coast) if arc.centre == centre
    ):
        if orbit.apoapsis and orbit.apoapsis < _NEAR * reach and orbit.lap_time:
            parts.append(orbit.states_at(orbit.epoch + np.linspace(0, orbit.lap_time, 200))[0])
    if onward and not onward.orbit.is_bound:
        way_out = positions_from(centre, onward, sample_coasts([onward])[0].times)
        parts.append(way_out[np.abs(way_out) < _NEAR * reach])
    return centre_and_size(np.concatenate(parts))


def _targets(flight: Flight) -> Iterator[tuple[str, complex]]:
    """Where each was met, and where the next one is at the end."""
    for goal, time in _goals_tried(flight):
        if goal.meeting and (target := goal.meeting.target).exists_at(time):
            yield _(target.name), target.orbit.state_at(time).position


def _shows_first_orbit(flight: Flight) -> bool:
    level = flight.level
    is_on_map = level.home == map_centre(flight)
    return bool(flight.burns) and is_on_map and level.start.shape is not Shape.ROSETTE


def _strokes(pen: Pen, view: View, flight: Flight, onward: bool) -> Iterator[Stroke]:
    theme, level, last = pen.theme, flight.level, flight.last_coast
    centre = map_centre(flight)
    for moon in level.moons_of(centre)[:MOST_MOONS]:
        if moon.orbit:
            yield Stroke(path_between(view, moon.orbit, 0), theme.wash(theme.faint, 0.5), 0.6)
    if _shows_first_orbit(flight):
        end = level.first_arc.impact
        first = path_between(view, level.start, 0, math.inf if end is None else end)
        yield Stroke(first, theme.faint, 0.8)
    if onward:
        ahead = last.between(last.end, math.inf if last.impact is None else last.impact)
        ahead = (level.secondaries and onward_coast(flight)) or ahead
        yield Stroke(path_from(view, centre, ahead), theme.orbit, 1.3, ONWARD_DASH)
    coasts = [arc for arc in flight.coasts if arc.end > arc.start]
    traces = [
        trace
        for arc in coasts[:: len(coasts) // _MOST_COASTS + 1]
        for trace in _traces(view, centre, arc, max(_MOST_PETALS // len(coasts), 1))
    ]
    yield from (Stroke(trace, theme.orbit, 2 if len(traces) < 12 else 0.9) for trace in traces)


def _traces(view: View, centre: Body, arc: Arc, most_petals: int) -> Iterator[Trace]:
    orbit, turn = arc.orbit, arc.orbit.anomaly_period
    if orbit.shape is not Shape.ROSETTE or not turn:
        yield path_from(view, centre, arc)
        return
    first, last = orbit.anomaly_at(arc.start), orbit.anomaly_at(arc.end)
    for petal in range(min(math.ceil((last - first) / turn), most_petals)):
        yield path(view, orbit, first + petal * turn, min(first + (petal + 1) * turn, last))


def _draw_marks(pen: Pen, view: View, flight: Flight) -> None:
    theme, level = pen.theme, _on_map(flight)

    def place(time: float) -> complex:
        return view.point(flight.state_from(level.primary, time).position)

    start, end = place(flight.arcs[0].start), place(flight.end_time)
    if level.craft.look:
        draw_body(pen, level.craft.look, end, max(level.craft.radius * view.zoom, SMALLEST_BODY))
    ending = (headline(flight), theme.danger) if flight.trespassed else (_("End"), theme.text)
    names = [(start, _("Start"), theme.text), (end, *ending)]
    taken = list(_draw_beacons(pen, view, flight))
    names += _draw_moons(pen, view, flight)
    for crossing in flight.crossings[: 2 * _MOST_NUMBERED]:
        pen.disc(place(crossing.time), 2.6, theme.space, theme.orbit, 1.2)
    pen.disc(start, 7, theme.space, theme.text, 1.4)
    if flight.outcome.is_mishap:
        pen.cross(end, 6, theme.danger, 2.4)
    else:
        pen.box(around(end, 12), theme.text, radius=1)
    few = len(flight.burns) <= _MOST_NUMBERED
    numbers: list[tuple[complex, list[str]]] = []  # Burns at one place share a label.
    for number, burn in enumerate(flight.burns, 1):
        at = place(burn.time)
        pen.disc(at, 4.5 if few else 2.5, theme.plan, theme.space, 0.8)
        if few:
            near = next((each for spot, each in numbers if abs(spot - at) < 8), None)
            if near is None:
                numbers.append((at, [str(number)]))
            else:
                near.append(str(number))
    names += [(at, ", ".join(each), theme.plan) for at, each in numbers]
    for name, position in _targets(flight):
        pen.disc(at := view.point(position), 10, None, theme.goal, 1.6)
        names.append((at, name, theme.goal))
    taken += [around(at, 12) for at, _text, _colour in names]
    for at, text, colour in names:
        _label(pen, at, at - view.origin, text, colour, taken)
    for zone in [each for each in level.zones if each.name][:_MOST_NUMBERED]:
        _name_zone(pen, [at for at, _way in zone_anchors(view, level, zone)], zone, taken)


def _draw_moons(pen: Pen, view: View, flight: Flight) -> Iterator[tuple[complex, str, Colour]]:
    """Draws each where it is when the craft is there, and yields its label."""
    named = [(each, _(each.body.name)) for each in visits(flight)][:_MOST_NUMBERED]
    if absent := missed(flight):
        named.append((absent, _("{body} at the end").format(body=_(absent.body.name))))
    for (body, position), name in named:
        draw_moon(pen, view, body, at := view.point(position), _LEAST_MOON)
        yield at, name, pen.theme.quiet


def _draw_beacons(pen: Pen, view: View, flight: Flight) -> Iterator[FRect]:
    """Draws each as a letter, filled in if it was passed, and yields the box that it takes."""
    theme, last = pen.theme, flight.last_coast
    for number, goal in enumerate(flight.level.goals):
        if not goal.waypoints or goal not in _on_map(flight).goals:
            continue
        earlier = sum(len(each.waypoints) for each in flight.level.goals[:number])
        passed = [number < len(flight.goal_times)] * len(goal.waypoints)
        if number == len(flight.goal_times):
            arc = last.between(max(last.start, flight.goal_start(number)), last.end)
            passed = [reading.met for reading in flight.goal_on(number, last).readings(arc)]
        for index, (place, is_passed) in enumerate(zip(goal.waypoints, passed, strict=True)):
            fill, ink = (theme.goal, theme.space) if is_passed else (theme.space, theme.goal)
            if pen.area.contains(box := around(at := view.point(place), 10)):
                pen.disc(at, 9, fill, theme.goal, 1.4)
                pen.text(
                    beacon_tag(earlier + index), at, 13, ink, Align.CENTRE, strong=True, room=15
                )
                yield box


def _name_zone(pen: Pen, places: list[complex], zone: Zone, taken: list[FRect]) -> None:
    colour = zone_look(pen.theme, zone).colour
    boxes = (
        FRect((0, 0), _label_size(pen, zone.label)).move_to(center=(at.real, at.imag))
        for at in places
    )
    _write(pen, boxes, zone.label, colour, taken)


def _label(
    pen: Pen, at: complex, away: complex, text: str, colour: Colour, taken: list[FRect]
) -> None:
    way, size = away / (abs(away) or 1), _label_size(pen, text)
    boxes = (box_beside(at, side * way, gap, *size) for gap in (10, 24) for side in _SIDES)
    _write(pen, boxes, text, colour, taken)


def _label_size(pen: Pen, text: str) -> tuple[float, float]:
    return min(pen.width_of(text, TEXT, strong=True), _WIDEST_LABEL) + 6, TEXT + 3


def _write(pen: Pen, boxes: Iterable[FRect], text: str, colour: Colour, taken: list[FRect]) -> None:
    """Draws a label in the first of the boxes that is free, or else leaves it out."""
    for box in boxes:
        if pen.area.contains(box) and box.collidelist(taken) < 0:
            taken.append(box)
            pen.backing(box)
            pen.text(text, middle(box), TEXT, colour, Align.CENTRE, strong=True, room=box.width - 4)
            return
