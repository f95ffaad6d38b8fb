"""Three pictures of one motion. All are drawn from the same two tracks, seen from outside."""

from functools import partial
from typing import NamedTuple

import numpy as np
from pygame import FRect

from game.files.levels.built_in_bodies import built_in_bodies
from game.labs.model.two_bodies import LAPS, Throw, TwoBodyExperiment
from game.labs.view.lab import GAP
from game.physics.propagation import Vectors
from game.text.quantities import distance, mass
from game.text.translation import N_, _
from game.ui.draw.pen import Align, Pen, middle
from game.ui.draw.theme import Colour, mix
from game.ui.flight.map.bounds import centre_and_size
from game.ui.flight.map.planets import draw_body
from game.ui.flight.map.view import View
from game.ui.widgets.buttons import row
from game.ui.widgets.panel import PADDING

_LOOKS = ("Mars", "Neptune")  # Only for their colours, which match their trails.
_BODY_SIZE = 0.15  # Of the mean separation: the radius that the whole mass is drawn with.
_NOTE_SIZE = 19
_HEAD, _FOOT = 52, 104
_WORDS = (
    (
        N_("From outside"),
        N_("The pair is thrown past you. The cross is its centre of mass. Bodies are enlarged."),
    ),
    (
        N_("From the centre of mass"),
        N_("Two ellipses of one shape. The heavier a body is, the smaller its own."),
    ),
    (
        N_("As one body"),
        N_("The same arrow with its tail pinned: one body of reduced mass μ on one ellipse."),
    ),
)


class _Views(NamedTuple):
    outside: View
    centred: View
    reduced: View


def draw_views(pen: Pen, box: FRect, experiment: TwoBodyExperiment) -> None:
    theme, throw, motion = pen.theme, experiment.throw, experiment.motion
    panels = row(box, [1.45, 1, 1], GAP)
    views = _views(pen, panels, throw)
    pen.flatten(
        "scenery", (throw, experiment.field_on), partial(_paint, pen, panels, views, experiment)
    )
    for panel, (title, note) in zip(panels, _WORDS, strict=True):
        at, room = complex(panel.left + PADDING, panel.top + 28), panel.width - 2 * PADDING
        pen.text(_(title), at, 21, theme.text, strong=True, room=room)
        top = complex(at.real, panel.bottom - _FOOT + 14)
        pen.lines(pen.wrap(_(note), _NOTE_SIZE, room, 3), top, _NOTE_SIZE, theme.quiet)

    _draw_notes(pen, panels, experiment)

    now = motion.states_at(np.array([experiment.time]))[0]
    flown = int(np.searchsorted(motion.times, experiment.time))
    trails = views.outside.points(np.hstack([motion.positions[:, :flown:3], now]))
    for trail, colour in zip(trails, _colours(pen), strict=True):
        pen.polyline(trail, colour, 2.4)
    _draw_pair(pen, views.outside, throw, now, named=False)
    _draw_pair(pen, views.centred, throw, now - throw.centre(now), named=True)

    origin, at = views.reduced.origin, views.reduced.point(complex(now[0, 0] - now[1, 0]))
    radius = _radius(views.reduced, throw, float(throw.shares.prod()))
    pen.disc(origin, 6, theme.text)
    pen.disc(at, radius, theme.wash(theme.goal, 0.35), theme.goal, 1.5)
    pen.arrow(origin, at, theme.goal, 2)
    _name(pen, "μ", at, at - origin, radius, theme.goal)


def _views(pen: Pen, panels: list[FRect], throw: Throw) -> _Views:
    outside, centred, reduced = (_window(panel).inflate(-40, -40) for panel in panels)
    # Both throws are framed, so that the switch moves the bodies and not the picture.
    both = np.hstack([throw.drifting.positions, throw.falling.positions])
    wide = float(min(outside.width / np.ptp(both.real), outside.height / np.ptp(both.imag)))
    # The other two share a scale, so that the arrow is seen to be the same in both.
    close = min(centred.width / 2.35, centred.height / 3.1) / throw.separation
    tracks = throw.drifting.positions
    return _Views(
        _centred_on(both, outside, wide, pen),
        _centred_on(tracks - throw.centre(tracks), centred, close, pen),
        _centred_on(tracks[0] - tracks[1], reduced, close, pen),
    )


def _window(panel: FRect) -> FRect:
    return FRect(panel.left + 8, panel.top + _HEAD, panel.width - 16, panel.height - _HEAD - _FOOT)


def _paint(pen: Pen, panels: list[FRect], views: _Views, experiment: TwoBodyExperiment) -> None:
    """The panels, and the paths in them."""
    theme, throw, motion = pen.theme, experiment.throw, experiment.motion
    for panel in panels:
        pen.panel(panel)
        pen.fill(_window(panel), theme.space)
    if experiment.field_on:
        room = _window(panels[0]).inflate(-40, -40)
        for across in np.linspace(room.left, room.right, 5).tolist():
            for down in np.linspace(room.top, room.bottom - 46, 6).tolist():
                at = complex(across, down)
                pen.arrow(at, at + 36j, theme.muted(theme.gravity, 0.35), 2)
        straight = views.outside.points(throw.centre(throw.drifting.positions[:, [0, -1]]))
        pen.polyline(straight, theme.faint, 1.2, (3, 9))
    pen.polyline(views.outside.points(throw.centre(motion.positions)), theme.quiet, 1.2, (9, 8))

    lap = motion.positions[:, : np.searchsorted(motion.times, throw.duration / LAPS) + 1]
    for body, colour in enumerate(_colours(pen)):
        pen.polyline(views.outside.points(motion.positions[body]), theme.muted(colour, 0.5), 1.6)
        pen.polyline(views.centred.points(lap[body] - throw.centre(lap)), colour, 2.4)
    pen.polyline(views.reduced.points(lap[0] - lap[1]), theme.goal, 2.4)


def _draw_pair(pen: Pen, view: View, throw: Throw, now: Vectors, named: bool) -> None:
    places = view.points(now[:, 0]).tolist()
    radii = [_radius(view, throw, share) for share in throw.shares.tolist()]
    centre = view.point(complex(throw.centre(now)[0]))
    bodies = [built_in_bodies()[name] for name in throw.pair]
    looks = [body.look for body in bodies] if throw.is_real else _LOOKS
    for look, at, radius in zip(looks, places, radii, strict=True):
        draw_body(pen, look, at, radius)
    pen.arrow(places[1], places[0], pen.theme.goal, 2)
    pen.cross(centre, 6 if named else 5, pen.theme.text, 2.5)
    if named:
        for body, (name, colour) in enumerate(zip(("m₁", "m₂"), _colours(pen), strict=True)):
            _name(pen, name, places[body], places[body] - places[1 - body], radii[body], colour)


def _draw_notes(pen: Pen, panels: list[FRect], experiment: TwoBodyExperiment) -> None:
    theme, throw = pen.theme, experiment.throw
    field = _("Arrows: the field. Dots: the way without it.") if experiment.field_on else ""
    total = _("Total mass {}").format(mass(float(throw.masses.sum())))
    size = _("Mean distance {}").format(distance(throw.separation))
    for panel, note in zip(panels, (field, total, size), strict=True):
        at, room = complex(panel.centerx, _window(panel).bottom - 12), panel.width - 2 * PADDING
        pen.text(note, at, 17, theme.quiet, Align.CENTRE, room=room)


def _name(pen: Pen, name: str, at: complex, away: complex, radius: float, colour: Colour) -> None:
    place = at + away / abs(away) * (radius + 18)
    pen.text(name, place, 21, mix(colour, pen.theme.text, 0.3), Align.CENTRE, strong=True)


def _radius(view: View, throw: Throw, share: float) -> float:
    """A body's drawn radius, as if both had the same density.

    No real body is enlarged over a centre of mass that lies outside it.
    """
    size, offset = _BODY_SIZE * throw.separation, float(throw.shares[0]) * throw.separation
    if throw.is_real and offset > built_in_bodies()[throw.pair[1]].radius:
        size = min(size, 0.7 * offset)
    return max(view.zoom * size * float(np.cbrt(share)), 4)


def _colours(pen: Pen) -> tuple[Colour, Colour]:
    return pen.theme.plan, pen.theme.orbit


def _centred_on(points: Vectors, room: FRect, zoom: float, pen: Pen) -> View:
    centre, _size = centre_and_size(points)
    return View(middle(room) - centre.conjugate() * zoom, zoom, pen.size)
