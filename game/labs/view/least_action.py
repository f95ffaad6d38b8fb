"""The least action lab: any other path between the same two events costs more."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
from pygame import FRect

from game.labs.model.least_action import LeastAction
from game.labs.physics.action import Planet
from game.labs.view.instruments import (
    DASH,
    draw_ball,
    graph,
    scene_and_panels,
    stepped,
)
from game.labs.view.lab import Lab
from game.labs.view.least_action_scene import draw_scene
from game.text.quantities import HOUR, Scale
from game.text.translation import N_, _
from game.ui.draw.pen import Pen
from game.ui.widgets.choice import Choice
from game.ui.widgets.controls import ButtonRow, Control, Slider, Switch
from game.ui.widgets.screen import Host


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
            ButtonRow(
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
            draw_scene(pen, scene, self.model, self.buttons, self._remark(), self._units.time)
        self._draw_valley(pen, upper)
        self._draw_sum(pen, lower)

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
        reach = stepped(max(0.15 * model.scene.size, 1.1 * model.bent_by))
        bends, actions = model.valley_within(reach)
        actions = actions / units.action.size
        least, x = model.least / units.action.size, bends / units.distance.size
        depth = stepped(max(actions.max(), model.action / units.action.size) - least)
        span = (least - 0.3 * depth, least + 1.2 * depth)
        plot = graph(pen, box, _("Action"), (x[0], x[-1]), span, _("lowest on the true path"))

        def draw_curves() -> None:
            plot.level(least, theme.goal, 1.5, DASH)
            plot.curve(x, actions, theme.text, 2.5)
            plot.name_axes(_("bend, {}").format(units.distance.unit), units.action.unit)

        pen.keep("valley", (box, reach, span, actions.tobytes()), draw_curves)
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
        low, high = -stepped(-min(trial.min(), true.min())), stepped(max(trial.max(), true.max()))
        span = (low - 0.16 * (high - low), high + 0.2 * (high - low))
        plot = graph(pen, box, _("Kinetic − potential"), (0, duration), span, _("area = action"))

        def draw_curves() -> None:
            edge = np.append(times, [duration, 0])
            for part, colour in (
                (np.maximum(trial, 0), theme.plan),
                (np.minimum(trial, 0), theme.orbit),
            ):
                plot.region(edge, np.append(part, [0, 0]), theme.wash(colour, 0.22))
            plot.level(0, theme.faint)
            plot.curve(times, trial, theme.plan, 2.5)
            plot.curve(times, true, theme.goal, 2, DASH)
            plot.name_axes(_("time, {}").format(units.time.unit), units.energy.unit)

        pen.keep("sum", (box, model.paths_key), draw_curves)
        now = model.progress * duration
        plot.dot(now, float(np.interp(now, times, trial)), theme.orbit, 7)


LAB = LeastActionLab
