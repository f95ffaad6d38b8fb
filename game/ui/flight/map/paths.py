"""The craft's paths: the orbit now, where each burn leads, and how they end."""

import math
from collections.abc import Iterator

import numpy as np

from game.mission.arc import Arc
from game.mission.bodies import Body
from game.mission.flight import Outcome
from game.physics.orbit import Orbit
from game.physics.trajectory import Apsis, Shape, Trajectory
from game.play.flight_view import FlightView, Marker
from game.play.readouts import height_text
from game.play.verdict import is_landing
from game.text.translation import N_, _
from game.ui.draw.curves import Trace
from game.ui.draw.pen import Pen, Stroke
from game.ui.draw.theme import Colour, Theme
from game.ui.flight.map.companion import pair_strokes
from game.ui.flight.map.drawings import draw_arrowhead
from game.ui.flight.map.labels import LabelLine, Labels
from game.ui.flight.map.view import View, path_ahead, path_between

PLAN_DASH = (16, 12)
_WARNING_DASH = (4, 9)

_ARROWHEAD_GAP, _MOST_ARROWHEADS = 140, 8
_SMALL_ORBIT = 170  # Design units across, which is about one label.

_PLAIN_NAMES = {Apsis.PERIAPSIS: N_("Closest"), Apsis.APOAPSIS: N_("Farthest")}
_EXPERT_NAMES = {Apsis.PERIAPSIS: N_("Periapsis"), Apsis.APOAPSIS: N_("Apoapsis")}


def marker_colour(theme: Theme, flight_view: FlightView, marker: Marker) -> Colour:
    last = marker.index == flight_view.markers[-1].index
    doomed = last and flight_view.is_doomed
    if marker.refused or doomed:
        return theme.danger
    return theme.goal if last and flight_view.on_target else theme.plan


def trajectory_strokes(theme: Theme, view: View, flight_view: FlightView) -> Iterator[Stroke]:
    level = flight_view.level

    def whole(arc: Arc, periods: float = 1) -> Trace:
        end = math.inf if arc.impact is None else arc.impact
        return path_ahead(view, arc.orbit, flight_view.time, end, periods)

    def not_flown(arc: Arc) -> Trace | None:
        """The rest of a lap that the craft leaves before it is over."""
        orbit = arc.orbit
        if not isinstance(orbit, Orbit):
            return whole(arc)
        end = arc.start + (orbit.period or math.inf) if arc.impact is None else arc.impact
        return path_between(view, orbit, arc.end, end) if end > arc.end else None

    def later_petals(arc: Arc, colour: Colour, until: float = math.inf) -> Iterator[Stroke]:
        if arc.orbit.shape is Shape.ROSETTE and arc.orbit.period:
            periods = max(until - flight_view.time, 0) / arc.orbit.period
            yield Stroke(whole(arc, periods), theme.muted(colour, 0.4), 1.6)

    def up_to_the_next_burn(turn: float, stroke: Stroke) -> Iterator[Stroke]:
        """The last coast is sound as far as `turn`, and only a warning after it."""
        arc = flight_view.flight.last_coast
        yield Stroke(stroke.trace, theme.muted(stroke.colour, 0.3), 1.2)
        start = max(arc.start, flight_view.time, turn - (arc.orbit.period or math.inf))
        yield stroke._replace(trace=path_between(view, arc.orbit, min(start, turn), turn))
        end = min(arc.end, turn + (arc.orbit.period or math.inf))
        yield Stroke(path_between(view, arc.orbit, turn, end), theme.plan, 2.4, _WARNING_DASH)

    def in_time(stroke: Stroke) -> Iterator[Stroke]:
        """The last coast, which fades where the time runs out."""
        if not _runs_out_this_lap(flight_view):
            yield stroke
            return
        arc = flight_view.flight.last_coast
        yield Stroke(stroke.trace, theme.muted(stroke.colour, 0.3), 1.2)
        start = min(max(arc.start, flight_view.time), arc.end)
        yield stroke._replace(trace=path_between(view, arc.orbit, start, arc.end))

    if flight_view.arc.burns_fired:
        yield Stroke(whole(level.first_arc), theme.muted(theme.faint, 0.6), 1.2)
    yield from pair_strokes(theme, view, flight_view)
    leaves = next((each.burn.time for each in flight_view.markers if each.burn.delta_v), math.inf)
    yield from later_petals(flight_view.arc, theme.orbit, leaves)
    last = flight_view.flight.last_coast
    if flight_view.markers:
        yield Stroke(whole(flight_view.arc), theme.orbit, 3)
    elif flight_view.avoid_by is None:
        yield from in_time(Stroke(whole(flight_view.arc), theme.orbit, 3))
    else:
        yield from up_to_the_next_burn(flight_view.avoid_by, Stroke(whole(last), theme.orbit, 3))
    planned = [(each, marker_colour(theme, flight_view, each)) for each in flight_view.markers]
    if not flight_view.has_preview:
        return
    on_the_way = [
        (arc, colour)
        for marker, colour in planned
        if marker.burn.delta_v
        for arc in marker.after
        if arc is not last
    ]
    for arc, colour in on_the_way:
        if rest := not_flown(arc):
            yield Stroke(rest, theme.muted(colour, 0.3), 1.2)
    for arc, colour in on_the_way:
        yield Stroke(path_between(view, arc.orbit, arc.start, arc.end), colour, 3, PLAN_DASH)
    for marker, colour in planned[-1:]:
        if marker.burn.delta_v:
            yield from later_petals(last, colour)
            width = 4 if colour == theme.goal else 3
            stroke = Stroke(whole(last), colour, width, PLAN_DASH)
            turn = flight_view.avoid_by
            yield from in_time(stroke) if turn is None else up_to_the_next_burn(turn, stroke)


def _runs_out_this_lap(flight_view: FlightView) -> bool:
    """Whether the time limit cuts off some of the path that is drawn."""
    arc = flight_view.flight.last_coast
    left = arc.end - max(arc.start, flight_view.time)
    return flight_view.forecast is Outcome.OUT_OF_TIME and left < (arc.orbit.period or math.inf)


def mark_trajectories(
    pen: Pen, view: View, flight_view: FlightView, labels: Labels, expert: bool
) -> None:
    focus = flight_view.previewed
    if focus and not focus.burn.delta_v:  # It is being placed on the orbit of the burn before.
        earlier = [each for each in flight_view.markers if each.index < focus.index]
        focus = earlier[-1] if earlier else None
    planned: dict[Apsis, str] = {}
    if focus and focus.burn.delta_v:
        planned = _label_apsides(pen, view, flight_view, labels, expert, focus, {})
    _label_apsides(pen, view, flight_view, labels, expert, None, planned)
    draw_forecast(pen, view, flight_view, labels)
    mark_reversals(pen, view, flight_view)


def mark_reversals(pen: Pen, view: View, flight_view: FlightView) -> None:
    for marker in flight_view.markers if flight_view.has_preview else ():
        spins = (
            each.specific_angular_momentum for each in (marker.before.orbit, marker.burn.orbit)
        )
        if math.prod(spins) < 0:
            colour = marker_colour(pen.theme, flight_view, marker)
            _draw_arrowheads(
                pen, view.about(marker.before.centre, marker.burn.time), marker.burn.arc, colour
            )


def _draw_arrowheads(pen: Pen, view: View, arc: Arc, colour: Colour) -> None:
    """Shows the way along a path that a burn has turned round."""
    points = path_between(view, arc.orbit, arc.start, arc.impact or math.inf).points
    lengths = np.abs(np.diff(points)).cumsum()
    count = min(int(lengths[-1] / _ARROWHEAD_GAP), _MOST_ARROWHEADS)
    for index in np.searchsorted(lengths, lengths[-1] * (np.arange(count) + 0.5) / max(count, 1)):
        at, step = complex(points[index]), complex(points[index + 1] - points[index])
        if step and view.shows(at):
            draw_arrowhead(pen, at, step / abs(step), colour)


def _label_apsides(
    pen: Pen,
    view: View,
    flight_view: FlightView,
    labels: Labels,
    expert: bool,
    marker: Marker | None,
    shown: dict[Apsis, str],
) -> dict[Apsis, str]:
    """Marks an orbit's apsides.

    Returns the heights written, so that no name or height in `shown` is on the map twice.
    """
    theme, arc = pen.theme, marker.burn.arc if marker else flight_view.arc
    orbit, centre = arc.orbit, arc.centre
    colour = marker_colour(theme, flight_view, marker) if marker else theme.orbit
    written, places, now = {}, [], max(flight_view.time, orbit.epoch)
    # The apsides of a rosette move on, so the ones marked are the next, or the one it is at.
    soon = now + 0.499 * (orbit.period or 0)
    small = (orbit.periapsis + (orbit.apoapsis or math.inf)) * view.zoom < _SMALL_ORBIT
    # The panel has these heights too, and a meeting or the planned orbit needs the room.
    crowded = not marker and bool(flight_view.markers) and (small or bool(flight_view.approach))
    position, velocity = orbit.state_at(now)
    is_falling = arc.impact is not None and (position.conjugate() * velocity).real < 0
    for apsis, radius in () if is_falling else _apsides(view, orbit, centre.radius):
        at, height = (
            view.point(orbit.state_at_apsis(apsis, soon).position),
            height_text(centre, radius),
        )
        if height in shown.values() or (marker and abs(radius / abs(orbit.position) - 1) < 1e-9):
            continue
        written[apsis] = height
        places.append(at)
        pen.disc(at, 4 if small else 6, colour)
        labels.keep_clear(at, 5)
        if crowded or apsis in shown:
            continue
        rows = apsis_rows(theme, centre, apsis, radius, colour if marker else theme.text, expert)
        away = at - view.origin
        # Labels do not dodge a growing orbit, so its own keeps to its axis, and off the line.
        sides = [(at, away), (at, -away)] if marker and marker.live else [(at, away)]
        labels.add_anywhere(sides, *rows, gap=16, rank=0 if marker else 1)
    if small and len(places) == 2:
        near, far = places
        labels.avoid_if_possible((near + far) / 2, abs(far - near) / 2)
    return written


def apsis_rows(
    theme: Theme, centre: Body, apsis: Apsis, radius: float, colour: Colour, expert: bool
) -> tuple[LabelLine, LabelLine]:
    name = _((_EXPERT_NAMES if expert else _PLAIN_NAMES)[apsis])
    text = (_("{} up") if centre.datum else _("{} out")).format(height_text(centre, radius))
    return LabelLine(name, theme.quiet), LabelLine(text, colour, strong=True)


def _apsides(view: View, orbit: Trajectory, surface: float) -> list[tuple[Apsis, float]]:
    if orbit.apoapsis and view.radius(orbit.apoapsis) - view.radius(orbit.periapsis) < 1.5:
        return []
    radii = {Apsis.PERIAPSIS: orbit.periapsis, Apsis.APOAPSIS: orbit.apoapsis or 0}
    if not orbit.is_bound and orbit.apsis_time(Apsis.PERIAPSIS, counting_now=True) is None:
        return []
    return [(apsis, radius) for apsis, radius in radii.items() if radius > surface]


def draw_forecast(pen: Pen, view: View, flight_view: FlightView, labels: Labels) -> None:
    theme, flight = pen.theme, flight_view.flight
    if flight_view.forecast is None:
        return
    at = view.place(flight.last_coast, flight.end_time)
    centres = (each.centre for each in flight.coasts[-2:] if each.end >= flight.end_time)
    view = view.about(max(centres, key=lambda body: len(body.lineage)), flight.end_time)
    if flight_view.forecast is Outcome.OUT_OF_TIME:
        if _runs_out_this_lap(flight_view):
            pen.cross(at, 7, theme.danger, 3)
            labels.add(at, at - view.origin, LabelLine(_("Time runs out"), theme.danger), gap=16)
    elif flight_view.avoid_by is not None:
        pen.cross(at, 7, theme.plan, 2.5)
        line = LabelLine(_("Unless you burn again"), theme.plan)
        labels.add(at, at - view.origin, line, gap=18, rank=0)
    elif flight_view.forecast is not Outcome.WON:
        pen.cross(at, 9, theme.danger, 4)
        text = _("Impact") if flight_view.forecast is Outcome.CRASHED else _("Collision")
        goal, readings = flight_view.goal, flight_view.readings
        if goal and goal.lands and is_landing(flight) and readings and not readings[0].met:
            text = _("Outside the zone")
        if zone := flight.trespassed:
            text = _("Time used up") if zone.max_time else _("No entry")
        labels.add(at, at - view.origin, LabelLine(text, theme.danger, strong=True), gap=18, rank=0)
    elif flight.end_time > flight.last_burn_time and not flight_view.fault:
        if view.body and abs(at - view.origin) < 24:  # The tick would hide the body.
            at += 24 * (at - view.origin) / abs(at - view.origin)
        labels.keep_clear(at, 11)
        pen.disc(at, 11, theme.goal)
        pen.tick(at, 6, theme.space)
