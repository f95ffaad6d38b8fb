"""The least action lab: any other path between the same two events costs more."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
from pygame import FRect

from game.physics.action import Planet
from game.physics.propagation import Vectors
from game.play.labs.least_action import GRIPS, PIECES, TIMES, LeastAction
from game.text.quantities import HOUR, Scale
from game.text.translation import N_, _
from game.ui.controls import Choice, Control, Pushes, Slider, Switch, draw_handle
from game.ui.draw.pen import Align, Pen, middle
from game.ui.draw.plot import Plot
from game.ui.labs.instruments import (
    DASH,
    draw_ball,
    draw_key,
    draw_remark,
    graph,
    scene_and_panels,
)
from game.ui.labs.lab import Lab
from game.ui.map.labels import Labels, Row
from game.ui.map.planets import draw_body
from game.ui.map.view import View
from game.ui.screens.screen import Host

_BEADS = 12  # Pieces of the path from one mark of equal time to the next.
_HEIGHTS = (0, 2, 4, 6, 8)  # Metres.


class _Units(NamedTuple):
    time: Scale
    distance: Scale
    energy: Scale
    action: Scale


class LeastActionLab(Lab):
    title = N_("Least action")
    invitation = N_("drag the rings to bend the path. Can you beat the true one?")
    explanation = N_(
        "The ball must leave and arrive at fixed places and times. Add up kinetic minus potential "
        "energy all along a path: that is its action. Climbing high lowers it, but hurrying "
        "raises it. Over a short trip the best bargain is the very path that Newton's law gives. "
        "The beads mark equal times."
    )

    def __init__(self, host: Host) -> None:
        super().__init__(host)
        self.model = LeastAction()

    def advance(self, seconds: float) -> None:
        buttons = self.buttons
        in_hand = buttons.focus if buttons.picked_up else buttons.held
        self.model.held = (in_hand or "").startswith("grip")
        self.model.advance(seconds)

    def reset(self) -> None:
        self.model = LeastAction(self.model.chosen)

    def controls(self) -> Sequence[Control]:
        model, duration = self.model, self.model.trip.duration
        text, span = self._units.time(duration), model.scene.durations
        return (
            Choice("scene", (_("A throw"), _("An orbit")), model.chosen, model.choose),
            Slider("time", _("Time allowed"), text, duration, span, model.set_duration),
            Switch("relax", _("Let it relax"), model.relaxes, partial(setattr, model, "relaxes")),
            Pushes(
                [("shake", _("Shake it"), model.shake), ("line", _("Straighten"), model.straighten)]
            ),
        )

    def facts(self) -> Sequence[tuple[str, str]]:
        model, action = self.model, self._units.action
        imbalance = Scale("%", 0.01, 1)(model.trip.imbalance(model.path))
        return (
            (_("Action of your path"), action(model.action)),
            (_("Of the true path"), action(model.least)),
            (_("Extra"), action(model.action - model.least, signed=True)),
            (_("Off Newton's law by"), imbalance),
        )

    def formula(self) -> str:
        model, units = self.model, self._units
        kinetic, potential = (
            float(each.mean()) * model.trip.duration for each in model.trip.energies(model.path)
        )
        parts = f"{units.action.bare(kinetic)} − ({units.action.bare(potential)})"
        return f"S = ∫(T − U) dt = ∫T dt − ∫U dt = {parts} = {units.action(model.action)}"

    def draw_stage(self, pen: Pen, box: FRect) -> None:
        scene, upper, lower = scene_and_panels(box)
        with pen.inside(scene):
            self._draw_scene(pen, scene)
        pen.keep("valley", (upper, self._paths), partial(self._draw_valley, pen, upper))
        self._draw_sum(pen, lower)

    @property
    def _paths(self) -> object:
        """It changes whenever either of them does."""
        return self.model.trip, self.model.path.tobytes()

    @property
    def _units(self) -> _Units:
        if isinstance(self.model.scene.field, Planet):
            return _Units(
                Scale(_("h"), HOUR, 2),
                Scale(_("1,000 km"), 1e6, 1),
                Scale(_("MJ"), 1e6, 1),
                Scale(_("GJ·s"), 1e9, 1),
            )
        return _Units(
            Scale(_("s"), 1, 2), Scale(_("m"), 1, 2), Scale(_("J"), 1, 1), Scale(_("J·s"), 1, 2)
        )

    def _draw_scene(self, pen: Pen, box: FRect) -> None:
        model, theme, scene = self.model, pen.theme, self.model.scene
        low, high = scene.corners
        zoom = min((box.width - 140) / (high - low).real, (box.height - 150) / (high - low).imag)
        view = View(middle(box) + 20j - zoom * ((low + high) / 2).conjugate(), zoom, pen.size)
        self._draw_field(pen, box, view)
        true, trial = view.points(model.true_path), view.points(model.path)
        pen.keep("paths", (view, self._paths), partial(_draw_paths, pen, trial, true))
        pen.star(_along(true, model.progress), 15, theme.goal)
        draw_ball(pen, _along(trial, model.progress), 11, theme.orbit)
        key = [(_("Your path"), theme.plan, None), (_("True path"), theme.goal, DASH)]
        draw_key(pen, box, key)
        draw_remark(pen, box, self._remark(), theme.goal if model.obeys_newton else theme.text)

        def bend(grip: int, to: complex) -> None:
            model.bend(grip, (to - view.origin).conjugate() / zoom)

        for grip in GRIPS:
            at = complex(trial[grip])
            draw_handle(pen, self.buttons, f"grip {grip}", at, partial(bend, grip))
        self._draw_words(pen, box, view)

    def _draw_words(self, pen: Pen, box: FRect, view: View) -> None:
        """Last of all, so that they give way to a handle's hint."""
        model, theme, scene = self.model, pen.theme, self.model.scene
        if not isinstance(scene.field, Planet):
            page = Plot(pen, box, (0, 1), (0, 1))
            for height in _HEIGHTS:
                at = complex(box.left, view.point(1j * height).imag)
                page.note(Scale(_("m"), 1, 0)(height), at, theme.quiet)
            top = complex(box.right - 44, view.point(7.6j).imag)
            pen.arrow(top + 16j, top + 70j, theme.gravity)
            page.note(_("gravity"), top, theme.gravity, Align.CENTRE)
        labels = Labels(pen, [place for _text, place in pen.written])
        for end, name, time, outward in (
            (scene.start, _("Leaves"), 0, -1),
            (scene.end, _("Arrives"), model.trip.duration, 1),
        ):
            when = Row(self._units.time(time), theme.text, strong=True)
            away = outward if isinstance(scene.field, Planet) else 1j
            labels.add(view.point(end), away, Row(name, theme.quiet), when, gap=20)
        labels.draw()

    def _draw_field(self, pen: Pen, box: FRect, view: View) -> None:
        theme, scene = pen.theme, self.model.scene
        if isinstance(scene.field, Planet):
            draw_body(pen, "Earth", view.origin, scene.field.radius * view.zoom)
            return
        for height in _HEIGHTS:
            y = view.point(1j * height).imag
            pen.fill(FRect(box.left + 48, y, box.width - 56, 1), theme.edge)

    def _remark(self) -> str:
        model = self.model
        if not model.obeys_newton:
            if model.is_relaxing and not self.paused:
                return _("Sliding towards less action")
            return _("No free ball flies like this")
        if model.bent_by > 0.1 * model.scene.size:
            return _("The long way round is a true path too")
        return _("Least action: this is how it really flies")

    def _draw_valley(self, pen: Pen, box: FRect) -> None:
        model, theme, units = self.model, pen.theme, self._units
        reach = max(0.17 * model.scene.size, 1.2 * model.bent_by)
        bends = np.linspace(-reach, reach, 41)
        actions = model.valley(bends) / units.action.size
        least, x = model.least / units.action.size, bends / units.distance.size
        depth = max(actions.max(), model.action / units.action.size) - least
        span = (least - 0.3 * depth, least + 1.15 * depth)
        plot = graph(pen, box, _("Action"), (x[0], x[-1]), span, _("lowest on the true path"))
        plot.level(least, theme.goal, 1.5, DASH)
        plot.curve(x, actions, theme.text, 2.5)
        plot.name_axes(_("bend, {}").format(units.distance.unit), units.action.unit)
        at = plot.point(model.bent_by / units.distance.size, model.action / units.action.size)
        draw_ball(pen, at, 9, theme.plan)

    def _draw_sum(self, pen: Pen, box: FRect) -> None:
        model, theme, units = self.model, pen.theme, self._units
        trial, true = (
            np.subtract(*model.trip.energies(path))[::3] / units.energy.size
            for path in (model.path, model.true_path)
        )
        duration = model.trip.duration / units.time.size
        times = np.linspace(0, duration, trial.size)
        low, high = min(trial.min(), true.min(), 0), max(trial.max(), true.max())
        span = (low - 0.16 * (high - low), high + 0.2 * (high - low))
        plot = graph(pen, box, _("Kinetic − potential"), (0, duration), span, _("area = action"))
        edge = np.append(times, [duration, 0])
        for part, colour in (
            (np.maximum(trial, 0), theme.plan),
            (np.minimum(trial, 0), theme.orbit),
        ):
            plot.region(edge, np.append(part, [0, 0]), theme.wash(colour, 0.22))
        plot.level(0, theme.faint)
        plot.curve(times, trial, theme.plan, 2.5)
        plot.curve(times, true, theme.goal, 2, DASH)
        now = model.progress * duration
        plot.dot(now, float(np.interp(now, times, trial)), theme.orbit, 7)
        plot.name_axes(_("time, {}").format(units.time.unit), units.energy.unit)


def _draw_paths(pen: Pen, trial: Vectors, true: Vectors) -> None:
    theme = pen.theme
    for here, there in zip(trial[::_BEADS], true[::_BEADS], strict=True):
        pen.line(complex(here), complex(there), theme.faint, 1.2)
    pen.polyline(trial[::2], theme.plan, 3.5)
    pen.polyline(true[::2], theme.goal, 2.5, DASH)
    for bead in trial[::_BEADS]:
        pen.disc(complex(bead), 5, theme.plan)
    for end in (0, PIECES):
        pen.disc(complex(trial[end]), 9, theme.text)


def _along(points: Vectors, progress: float) -> complex:
    return complex(np.interp(progress, TIMES, points))


LAB = LeastActionLab
