"""The trial path beside the true one, and the rings that bend it."""

from functools import partial

import numpy as np
from pygame import FRect

from game.labs.model.least_action import HANDLES, PIECES, TIMES, ActionScene, LeastAction
from game.labs.physics.action import Planet
from game.labs.view.instruments import (
    DASH,
    draw_ball,
    draw_key,
    draw_remark,
)
from game.physics.propagation import Vectors
from game.text.quantities import Scale
from game.text.translation import _
from game.ui.draw.pen import Align, Pen, middle
from game.ui.draw.plot import Plot
from game.ui.flight.map.labels import LabelLine, Labels
from game.ui.flight.map.planets import draw_body
from game.ui.flight.map.view import View
from game.ui.widgets.buttons import Buttons
from game.ui.widgets.controls import draw_handle

_BEADS = 12  # Pieces of the path from one mark of equal time to the next.
_BEAD_RADIUS = 5
_HEIGHTS = (0, 2, 4, 6, 8)  # Metres.


def draw_scene(
    pen: Pen, box: FRect, model: LeastAction, buttons: Buttons, remark: str, time: Scale
) -> None:
    theme, scene = pen.theme, model.scene
    low, high = scene.corners
    zoom = min((box.width - 140) / (high - low).real, (box.height - 150) / (high - low).imag)
    view = View(middle(box) + 20j - zoom * ((low + high) / 2).conjugate(), zoom, pen.size)
    pen.keep("field", (box, scene), partial(_draw_field, pen, box, view, scene))
    true, trial = view.points(model.true_path), view.points(model.path)
    pen.keep("paths", (view, model.paths_key), partial(_draw_paths, pen, trial, true))
    pen.star(_along(true, model.progress), 15, theme.goal)
    draw_ball(pen, _along(trial, model.progress), 11, theme.orbit)
    key = [(_("Your path"), theme.plan, None), (_("True path"), theme.goal, DASH)]
    draw_key(pen, box, key)
    draw_remark(pen, box, remark, theme.goal if model.obeys_newton else theme.text)

    def bend(handle: int, to: complex) -> None:
        model.bend(handle, (to - view.origin).conjugate() / zoom)

    for handle in HANDLES:
        at = complex(trial[handle])
        draw_handle(pen, buttons, f"grip {handle}", at, partial(bend, handle))
    words = partial(_draw_words, pen, box, view, model, time)
    pen.keep("words", (view, model.trip, tuple(pen.written)), words)


def _draw_words(pen: Pen, box: FRect, view: View, model: LeastAction, time: Scale) -> None:
    """Draws the labels. Call it last, so that they give way to a handle's hint."""
    theme, scene = pen.theme, model.scene
    if not isinstance(scene.field, Planet):
        page = Plot(pen, box, (0, 1), (0, 1))
        for height in _HEIGHTS:
            at = complex(box.left, view.point(1j * height).imag)
            page.note(Scale(_("m"), 1, 0)(height), at, theme.quiet)
        top = complex(box.right - 44, view.point(7.6j).imag)
        pen.arrow(top + 16j, top + 70j, theme.gravity)
        page.note(_("gravity"), top, theme.gravity, Align.CENTRE)
    labels = Labels(pen, [place for _text, place in pen.written])
    for end, name, seconds, outward in (
        (scene.start, _("Leaves"), 0, -1),
        (scene.end, _("Arrives"), model.trip.duration, 1),
    ):
        when = LabelLine(time(seconds), theme.text, strong=True)
        away = outward if isinstance(scene.field, Planet) else 1j
        labels.add(view.point(end), away, LabelLine(name, theme.quiet), when, gap=20)
    labels.draw()


def _draw_field(pen: Pen, box: FRect, view: View, scene: ActionScene) -> None:
    if isinstance(scene.field, Planet):
        draw_body(pen, "Earth", view.origin, scene.field.radius * view.zoom)
        return
    for height in _HEIGHTS:
        y = view.point(1j * height).imag
        pen.fill(FRect(box.left + 48, y, box.width - 56, 1), pen.theme.unlit)


def _draw_paths(pen: Pen, trial: Vectors, true: Vectors) -> None:
    theme = pen.theme
    for here, there in zip(trial[::_BEADS].tolist(), true[::_BEADS].tolist(), strict=True):
        if abs(here - there) > _BEAD_RADIUS:
            pen.line(here, there, theme.faint, 1.2)
    pen.polyline(trial[::2], theme.plan, 3.5)
    pen.polyline(true[::2], theme.goal, 2.5, DASH)
    for bead in trial[::_BEADS]:
        pen.disc(complex(bead), _BEAD_RADIUS, theme.plan)
    for end in (0, PIECES):
        pen.disc(complex(trial[end]), 9, theme.text)


def _along(points: Vectors, progress: float) -> complex:
    return complex(np.interp(progress, TIMES, points))
