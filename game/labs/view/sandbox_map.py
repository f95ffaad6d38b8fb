"""What the sandbox shows of space: the body, real orbits, kept ones, and the craft on its own."""

import math
from dataclasses import replace
from functools import partial

import numpy as np

from game.labs.model.looped_orbit import LoopedOrbit
from game.labs.model.sandbox import Sandbox
from game.labs.model.sandbox_presets import Preset
from game.labs.view.instruments import DASH
from game.mission.arc import Arc
from game.mission.bodies import Body
from game.mission.level import Level
from game.physics.orbit import Apsis
from game.play.readouts import height_text, shape_name
from game.text import quantities as q
from game.text.translation import _
from game.ui.draw.curves import Trace
from game.ui.draw.pen import Pen, Stroke
from game.ui.flight.lenses.active import ActiveLenses
from game.ui.flight.lenses.lens import LensContext
from game.ui.flight.map.backdrop import draw_strokes
from game.ui.flight.map.drawings import draw_craft, draw_flame
from game.ui.flight.map.fills import draw_fills
from game.ui.flight.map.flying_craft import draw_trail_dots, exhaust_power, trail_on
from game.ui.flight.map.labels import LabelLine, Labels
from game.ui.flight.map.paths import PLAN_DASH
from game.ui.flight.map.planets import SMALLEST_BODY, draw_ball, draw_body
from game.ui.flight.map.still_system import draw_moon, draw_moon_orbits, draw_sphere, path_from
from game.ui.flight.map.turning import spin_of, turns
from game.ui.flight.map.view import View, path_between

_SMALLEST_DRAWN = 26  # A real orbit with a smaller radius on screen would only smudge the body.
_SMALLEST_NAMED = 60  # The name of a smaller one than this would crowd the body.
_LABEL_PLACES = (0.3, 0.7, 0.2, 0.8, 0.4, 0.6, 0.1, 0.9)  # Along a path.
_SHUNNED = 50
_QUICKEST_GHOST = 1.0  # Seconds a lap. A quicker one would only flicker.


def draw_space(
    pen: Pen,
    view: View,
    centre: Body,
    sandbox: Sandbox,
    labels: Labels,
    lenses: ActiveLenses,
    context: LensContext,
    rate: float,
) -> None:
    """Draws everything but the craft, which goes over the labels.

    `centre` is at the origin, and `rate` is that at which the clock is running.
    """
    theme, trip = pen.theme, sandbox.trip
    carried = _offset(sandbox.shown.level, context.centre, centre, context.time)
    lens_view = replace(view, origin=view.point(carried), body=context.centre if carried else None)
    on_map = lenses.on_map(lens_view, context)
    fills = tuple(fill for lens in on_map for fill in lens.fills(lens_view, context))

    pen.flatten(
        "scenery",
        (view, centre, trip, sandbox.hold, tuple(sandbox.kept)),
        partial(_paint, pen, view, centre, sandbox),
    )
    radius = view.radius(centre.radius)
    if radius > SMALLEST_BODY and turns(trip.level, centre):
        spin = spin_of(trip.level, centre, sandbox.clock, rate, radius * pen.scale)
        draw_ball(pen, centre.look, view.origin, radius, spin)
    ground = lens_view.origin, lens_view.radius(context.centre.radius)
    pen.keep("fills", (fills, ground), partial(draw_fills, pen, fills, *ground))
    own = next(iter(_paths(view, centre, trip)), None)
    _draw_moons(pen, view, centre, sandbox, labels)
    for name, orbit, *_rest in _real_in_view(view, sandbox):
        ours = orbit == trip.orbit
        if view.radius(orbit.apoapsis or 0) > _SMALLEST_NAMED:
            row = LabelLine(_(name), theme.orbit if ours else theme.quiet, strong=ours)
            path = path_between(view, orbit, 0)
            _name_path(view, path, labels, row, rank=1 if ours else 4, shun=None if ours else own)
    for number, kept in sandbox.kept:
        _draw_kept(pen, view, centre, sandbox, number, kept, labels)
    labels.keep_clear(view.origin, 0.8 * max(radius, SMALLEST_BODY))
    if radius < SMALLEST_BODY:
        text = _("{} (enlarged)").format(_(centre.name))
        # With the start right beside it, the far side is the one that is free.
        start = view_of_start(view, centre, trip).point(trip.orbit.position) - view.origin
        away = -start if abs(start) < _SMALLEST_NAMED else 1j
        labels.add(view.origin, away, LabelLine(text, theme.quiet), gap=18, rank=3)
    _mark_ends(pen, view, centre, sandbox.shown, sandbox, labels)
    for lens in on_map:
        lens.draw_on_map(pen, lens_view, context, labels)


def describe(trip: LoopedOrbit) -> str:
    shape, period = shape_name(trip.orbit), trip.orbit.period
    if len(trip.coasts) > 1:
        bodies = " → ".join(_(arc.centre.name) for arc in trip.coasts)
        if trip.impact is None:
            return _("pulled by {bodies}").format(bodies=bodies)
        return _("{shape}, impact after {time}").format(shape=bodies, time=q.duration(trip.impact))
    if trip.impact is not None:
        return _("{shape}, impact after {time}").format(shape=shape, time=q.duration(trip.impact))
    if period is None:
        return _("{shape}, never to return").format(shape=shape)
    return _("{shape}, period {time}").format(shape=shape, time=q.duration(period))


def _paint(pen: Pen, view: View, centre: Body, sandbox: Sandbox) -> None:
    theme, shown = pen.theme, sandbox.shown
    draw_moon_orbits(pen, view, shown.level.moons_of(centre))
    draw_sphere(pen, view, centre, view.origin)
    for preset in _real_in_view(view, sandbox):
        pen.curve(path_between(view, preset.orbit, 0), theme.muted(theme.faint, 0.75), 1.2)
    for _number, kept in sandbox.kept:
        pen.curves(_paths(view, centre, kept), theme.muted(theme.gravity, 0.8), 1.2, DASH)
    draw_strokes(pen, (Stroke(each, theme.orbit, 3) for each in _paths(view, centre, sandbox.trip)))
    if sandbox.hold:
        colour = theme.plan if shown.impact is None else theme.danger
        draw_strokes(
            pen, (Stroke(each, colour, 2.6, PLAN_DASH) for each in _paths(view, centre, shown))
        )
    draw_body(pen, centre.look, view.origin, max(view.radius(centre.radius), SMALLEST_BODY))


def _real_in_view(view: View, sandbox: Sandbox) -> list[Preset]:
    return [
        each
        for each in sandbox.presets
        if each.real
        and view.radius(each.orbit.apoapsis or 0) > _SMALLEST_DRAWN
        and each.orbit.periapsis < view.farthest
    ]


def view_of_start(view: View, centre: Body, trip: LoopedOrbit) -> View:
    """The same map, for positions relative to the body that a trip starts round."""
    return replace(view, origin=view.point(_offset(trip.level, trip.level.home, centre, 0)))


def _offset(level: Level, body: Body, centre: Body, time: float) -> complex:
    """Each trip has moons of its own, so the map's centre is known to it only by name."""
    own = next(each for each in level.bodies if each.name == centre.name)
    return body.state_at(time, own).position


def _paths(view: View, centre: Body, trip: LoopedOrbit) -> list[Trace]:
    def drawn(arc: Arc) -> Trace:
        if arc.centre.name != centre.name:  # Round a moon for ever, it is drawn once round.
            return path_from(view, centre, arc.between(arc.start, min(arc.end, trip.lap)))
        runs_on = arc is trip.coasts[-1] and trip.impact is None and arc.leaves is None
        return path_between(view, arc.orbit, arc.start, math.inf if runs_on else arc.end)

    return [drawn(arc) for arc in trip.coasts_round(centre)]


def _draw_moons(pen: Pen, view: View, centre: Body, sandbox: Sandbox, labels: Labels) -> None:
    """Each where it is now, and a ring where it will be when the craft passes."""
    trip, theme = sandbox.shown, pen.theme
    time = trip.time(sandbox.shown_clock)
    for arc in () if centre.parent else trip.coasts[1:]:
        if arc.centre.parent:
            lowest = min(arc.orbit.apsis_time(Apsis.PERIAPSIS) or arc.end, arc.end)
            at = view.point(arc.centre.state_at(lowest).position)
            draw_sphere(pen, view, arc.centre, at)
            pen.disc(at, SMALLEST_BODY, None, theme.encounter, 1.4)
            text = _("{} when you pass").format(_(arc.centre.name))
            labels.add(at, at - view.origin, LabelLine(text, theme.encounter), gap=20, rank=3)
    for moon in trip.level.moons_of(centre):
        draw_moon(pen, view, moon, at := view.point(moon.state_at(time).position))
        if view.shows(at):
            labels.add(at, at - view.origin, LabelLine(_(moon.name), theme.text), gap=16, rank=4)


def _name_path(
    view: View, path: Trace, labels: Labels, *rows: LabelLine, rank: int, shun: Trace | None = None
) -> None:
    """Labels a path, away from the path to `shun` if it can, so that the two are not confused."""
    if path.runs:
        run = max(path.runs, key=len)
        places = (np.array(_LABEL_PLACES) * run.size).astype(int)
        if shun and shun.runs:
            is_near = np.abs(run[places, None] - np.concatenate(shun.runs)).min(axis=1) < _SHUNNED
            places = places[is_near.argsort(kind="stable")]
        # Square to the path, on its outer side.
        points = run[places]
        across = 1j * (run.take(places + 1, mode="clip") - run.take(places - 1, mode="clip"))
        across *= np.sign((across * (points - view.origin).conjugate()).real)
        anchors = list(zip(points.tolist(), across.tolist(), strict=True))
        labels.add_anywhere(anchors, *rows, gap=4, rank=rank)


def _draw_kept(
    pen: Pen,
    view: View,
    centre: Body,
    sandbox: Sandbox,
    number: int,
    kept: LoopedOrbit,
    labels: Labels,
) -> None:
    theme, orbit, paths = pen.theme, kept.orbit, _paths(view, centre, kept)
    if not paths:
        return
    path = paths[0]
    name = _("Kept {number}: e {e}").format(
        number=q.number(number), e=q.number(orbit.eccentricity, 2)
    )
    below = q.duration(orbit.period) if orbit.period else shape_name(orbit)
    _name_path(
        view, path, labels, LabelLine(name, theme.gravity), LabelLine(below, theme.quiet), rank=2
    )
    # Among moons its ghost would swing round one that is no longer there.
    is_plain = len(kept.coasts) == 1 and kept.level.home.name == centre.name
    if (
        is_plain
        and kept.lap > _QUICKEST_GHOST * sandbox.rate
        and not kept.has_crashed(sandbox.clock)
    ):
        position, velocity = kept.state(sandbox.clock)
        draw_craft(pen, view.point(position), view.heading(position, velocity), 24, ghost=True)


def _mark_ends(
    pen: Pen, view: View, centre: Body, trip: LoopedOrbit, sandbox: Sandbox, labels: Labels
) -> None:
    """The impact, or else the apsides that are still to come."""
    theme, orbit, last = pen.theme, trip.orbit, trip.coasts[-1]
    if trip.impact is not None and last in trip.coasts_round(centre):
        carried = _offset(trip.level, last.centre, centre, trip.impact)
        at = view.point(carried + last.orbit.state_at(trip.impact).position)
        if view.shows(at):
            pen.cross(at, 9, theme.danger, 4)
            labels.add(
                at, at - view.origin, LabelLine(_("Impact"), theme.danger, strong=True), gap=18
            )
        return
    if orbit.eccentricity < 1e-3 or trip.level.home.name != centre.name:
        return
    for apsis, name in ((Apsis.PERIAPSIS, _("Closest")), (Apsis.APOAPSIS, _("Farthest"))):
        time = orbit.apsis_time(apsis, counting_now=True)
        if time is not None and (len(trip.coasts) == 1 or time <= trip.coasts[0].end):
            position = orbit.state_at_apsis(apsis).position
            at, height = view.point(position), height_text(centre, abs(position))
            pen.disc(at, 6, theme.plan if sandbox.hold else theme.orbit)
            text = (_("{} up") if centre.datum else _("{} out")).format(height)
            rows = LabelLine(name, theme.quiet), LabelLine(text, theme.text, strong=True)
            labels.add(at, at - view.origin, *rows, gap=22)


def draw_own_craft(pen: Pen, view: View, centre: Body, sandbox: Sandbox, seconds: float) -> None:
    hold, trip, clock = sandbox.hold, sandbox.shown, sandbox.shown_clock
    position, velocity = (hold.start.position, hold.start.velocity) if hold else trip.state(clock)
    position += _offset(trip.level, trip.coast(clock).centre, centre, trip.time(clock))
    at, heading = view.point(position), view.heading(position, velocity)
    coast = trip.coast(clock)
    if not (hold or trip.has_crashed(clock)) and coast.centre.name == centre.name:
        draw_trail_dots(pen, view, trail_on(coast.orbit, trip.time(clock), coast.start))
    if not view.shows(at, 100):
        return
    if hold:
        heading *= hold.sign
        draw_flame(pen, at, heading, exhaust_power(hold.delta_v), seconds)
    elif sandbox.trip.has_crashed(sandbox.clock):
        pen.glow(at, 60, pen.theme.flame, 0.9, 0.1)
        return
    draw_craft(pen, at, heading)
