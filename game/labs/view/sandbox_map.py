"""What the sandbox shows of space: the body, real orbits, kept ones, and the craft on its own."""

import math
from functools import partial

import numpy as np

from game.labs.model.sandbox import LoopedOrbit, Sandbox
from game.labs.model.sandbox_presets import Preset
from game.labs.view.instruments import DASH
from game.physics.orbit import Apsis
from game.play.readouts import height_text, shape_name
from game.text import quantities as q
from game.text.translation import _
from game.ui.draw.curves import Trace
from game.ui.draw.pen import Pen
from game.ui.flight.map.drawings import draw_craft, draw_flame
from game.ui.flight.map.labels import LabelLine, Labels
from game.ui.flight.map.paths import PLAN_DASH
from game.ui.flight.map.planets import SMALLEST_BODY, draw_body
from game.ui.flight.map.view import View, path_between

_SMALLEST_DRAWN = 26  # A real orbit with a smaller radius on screen would only smudge the body.
_SMALLEST_NAMED = 60  # The name of a smaller one than this would crowd the body.
_LABEL_PLACES = (0.3, 0.7, 0.2, 0.8, 0.4, 0.6, 0.1, 0.9)  # Along a path.
_SHUNNED = 50
_QUICKEST_GHOST = 1.0  # Seconds a lap. A quicker one would only flicker.


def draw_space(pen: Pen, view: View, sandbox: Sandbox, labels: Labels) -> None:
    """Draws everything but the craft, which goes over the labels."""
    theme, primary, trip = pen.theme, sandbox.primary, sandbox.trip
    key = (view, primary, trip, sandbox.hold, tuple(sandbox.kept))
    pen.flatten("scenery", key, partial(_paint, pen, view, sandbox))
    own = _path(view, trip)
    for name, orbit, _real in _real_in_view(view, sandbox):
        ours = orbit == trip.orbit
        if view.radius(orbit.apoapsis or 0) > _SMALLEST_NAMED:
            row = LabelLine(_(name), theme.orbit if ours else theme.quiet, strong=ours)
            path = path_between(view, orbit, 0)
            _name_path(view, path, labels, row, rank=1 if ours else 4, shun=None if ours else own)
    for number, kept in sandbox.kept:
        _draw_kept(pen, view, sandbox, number, kept, labels)
    radius = view.radius(primary.radius)
    labels.keep_clear(view.origin, 0.8 * max(radius, SMALLEST_BODY))
    if radius < SMALLEST_BODY:
        text = _("{} (enlarged)").format(_(primary.name))
        # With the start right beside it, the far side is the one that is free.
        start = view.point(trip.orbit.position) - view.origin
        away = -start if abs(start) < _SMALLEST_NAMED else 1j
        labels.add(view.origin, away, LabelLine(text, theme.quiet), gap=18, rank=3)
    _mark_ends(pen, view, sandbox, sandbox.shown, labels)


def describe(trip: LoopedOrbit) -> str:
    shape, period = shape_name(trip.orbit), trip.orbit.period
    if trip.impact is not None:
        return _("{shape}, impact after {time}").format(shape=shape, time=q.duration(trip.impact))
    if period is None:
        return _("{shape}, never to return").format(shape=shape)
    return _("{shape}, period {time}").format(shape=shape, time=q.duration(period))


def _paint(pen: Pen, view: View, sandbox: Sandbox) -> None:
    theme, primary, shown = pen.theme, sandbox.primary, sandbox.shown
    for preset in _real_in_view(view, sandbox):
        pen.curve(path_between(view, preset.orbit, 0), theme.muted(theme.faint, 0.75), 1.2)
    for _number, kept in sandbox.kept:
        pen.curve(_path(view, kept), theme.muted(theme.gravity, 0.8), 1.2, DASH)
    pen.curve(_path(view, sandbox.trip), theme.orbit, 3)
    if sandbox.hold:
        colour = theme.plan if shown.impact is None else theme.danger
        pen.curve(_path(view, shown), colour, 2.6, PLAN_DASH)
    draw_body(pen, primary.look, view.origin, max(view.radius(primary.radius), SMALLEST_BODY))


def _real_in_view(view: View, sandbox: Sandbox) -> list[Preset]:
    return [
        each
        for each in sandbox.presets
        if each.real
        and view.radius(each.orbit.apoapsis or 0) > _SMALLEST_DRAWN
        and each.orbit.periapsis < view.farthest
    ]


def _path(view: View, trip: LoopedOrbit) -> Trace:
    return path_between(view, trip.orbit, 0, math.inf if trip.impact is None else trip.impact)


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
    pen: Pen, view: View, sandbox: Sandbox, number: int, kept: LoopedOrbit, labels: Labels
) -> None:
    theme, path, orbit = pen.theme, _path(view, kept), kept.orbit
    name = _("Kept {number}: e {e}").format(
        number=q.number(number), e=q.number(orbit.eccentricity, 2)
    )
    below = q.duration(orbit.period) if orbit.period else shape_name(orbit)
    _name_path(
        view, path, labels, LabelLine(name, theme.gravity), LabelLine(below, theme.quiet), rank=2
    )
    if kept.lap > _QUICKEST_GHOST * sandbox.rate and not kept.has_crashed(sandbox.clock):
        position, velocity = kept.state(sandbox.clock)
        draw_craft(pen, view.point(position), view.heading(position, velocity), 24, ghost=True)


def _mark_ends(pen: Pen, view: View, sandbox: Sandbox, trip: LoopedOrbit, labels: Labels) -> None:
    """The impact, or else the apsides that are still to come."""
    theme, orbit, level = pen.theme, trip.orbit, sandbox.level
    if trip.impact is not None:
        at = view.point(orbit.state_at(trip.impact).position)
        if view.shows(at):
            pen.cross(at, 9, theme.danger, 4)
            labels.add(
                at, at - view.origin, LabelLine(_("Impact"), theme.danger, strong=True), gap=18
            )
        return
    if orbit.eccentricity < 1e-3:
        return
    for apsis, name in ((Apsis.PERIAPSIS, _("Closest")), (Apsis.APOAPSIS, _("Farthest"))):
        if orbit.apsis_time(apsis, counting_now=True) is not None:
            position = orbit.state_at_apsis(apsis).position
            at, height = view.point(position), height_text(level.primary, abs(position))
            pen.disc(at, 6, theme.plan if sandbox.hold else theme.orbit)
            text = (_("{} up") if level.primary.datum else _("{} out")).format(height)
            rows = LabelLine(name, theme.quiet), LabelLine(text, theme.text, strong=True)
            labels.add(at, at - view.origin, *rows, gap=22)


def draw_own_craft(pen: Pen, view: View, sandbox: Sandbox, seconds: float) -> None:
    hold = sandbox.hold
    position, velocity = sandbox.trip.state(sandbox.clock)
    if hold:
        position, velocity = hold.start.position, hold.start.velocity
    at, heading = view.point(position), view.heading(position, velocity)
    if not view.shows(at, 100):
        return
    if hold:
        heading *= hold.sign
        draw_flame(pen, at, heading, 0.7, seconds)
    elif sandbox.trip.has_crashed(sandbox.clock):
        pen.glow(at, 60, pen.theme.flame, 0.9, 0.1)
        return
    draw_craft(pen, at, heading)
