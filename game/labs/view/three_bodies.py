"""The three bodies lab: how far the game's patched conics part from a flight under both pulls."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from pygame import FRect

from game.labs.model.three_bodies import ThreeBodies
from game.labs.model.three_body_starts import (
    DAY,
    LEADS,
    LENGTH,
    SHARES,
    SPEED,
    STARTS,
    TIME,
    TRUE_SHARE,
)
from game.labs.physics.turning_frame import STABLE_SHARE
from game.labs.view.instruments import DASH, draw_key, draw_remark, graph, stacked, stepped
from game.labs.view.lab import GAP, Lab
from game.labs.view.three_bodies_scene import ThreeBodyScene, Vantage
from game.mission.bodies import Craft
from game.text.quantities import Scale, distance, duration, number, speed_scale
from game.text.translation import N_, _
from game.ui.draw.pen import Align, Pen
from game.ui.widgets.buttons import row
from game.ui.widgets.choice import Choice
from game.ui.widgets.controls import Control, Slider
from game.ui.widgets.screen import Host

_VANTAGES = (N_("Fixed"), N_("Turning"), N_("Close up"))
_ENDINGS = (N_("It hit the Earth after {}"), N_("It hit the Moon after {}"))
_GIGAJOULES = Craft.mass * SPEED**2 / 1e9  # In the turning frame's unit of energy.


class ThreeBodiesLab(Lab):
    title = N_("Three bodies")
    invitation = N_("watch the two paths part. Then turn with the Moon, and start near L4.")
    explanation = N_(
        "In the missions one body pulls at a time: the Moon within the dotted ring, and the Earth "
        "outside. Really both always pull. Turn with the Moon, and two more forces appear, and "
        "five points where a craft can rest. E and L change, but the Jacobi constant does not, "
        "so some places may be out of reach."
    )

    def __init__(self, host: Host) -> None:
        super().__init__(host)
        self.reset()

    def advance(self, seconds: float) -> None:
        self.model.advance(seconds)

    def reset(self) -> None:
        self.model, self.vantage = ThreeBodies(), Vantage.FIXED

    def controls(self) -> Sequence[Control]:
        start, names = self.model.start, [_(each.name) for each in STARTS]
        chosen = names.index(_(start.name))
        burn = Slider(
            "burn",
            _("Burn"),
            speed_scale(1000)(start.burn, signed=True),
            start.burn,
            start.burns,
            lambda burn: self._change(burn=burn),
            step=1,
            marks=(STARTS[chosen].burn,),
        )
        # A free return whose burn has been changed is one no longer.
        ticked = chosen if start.point is not None or start == STARTS[chosen] else None
        return (
            Choice("from Earth", names[:2], ticked, self._choose),
            Choice("from rest", names[2:], chosen - 2, lambda number: self._choose(number + 2)),
            burn,
            self._lead_slider(STARTS[chosen].lead) if start.point is None else self._share_slider(),
            Choice("frame", [_(each) for each in _VANTAGES], self.vantage, self._look),
        )

    def facts(self) -> Sequence[tuple[str, str]]:
        flights, (energy, momentum) = self.model.flights, self._energy_and_momentum()
        gap, (true, patched) = self.model.gap * LENGTH, flights.lowest_heights
        return (
            (_("Apart now"), distance(gap) if np.isfinite(gap) else "—"),
            (_("Nearest the Moon"), _height(true)),
            (_("By patched conics"), _height(patched)),
            (_("Energy E"), _energy(energy)),
            (_("Jacobi constant"), _energy(energy - momentum)),
        )

    def formula(self) -> str:
        energy, momentum = self._energy_and_momentum()
        jacobi = energy - momentum
        return (
            f"ΩL = {_energy(momentum)}        J = E − ΩL = {_energy(jacobi)}"
            f"        C = −2J/mΩ²a² = {number(-2 * jacobi, 6)}"
        )

    def draw_stage(self, pen: Pen, box: FRect) -> None:
        scene, side = row(box, [2, 1], GAP)
        with pen.inside(scene):
            self._draw_scene(pen, scene)
        upper, lower = stacked(side)
        self._draw_gaps(pen, upper)
        self._draw_constants(pen, lower)

    def _lead_slider(self, usual: float) -> Slider:
        lead = self.model.start.lead
        return Slider(
            "lead",
            _("The Moon is ahead by"),
            Scale("°", 1, 2)(lead),
            lead,
            LEADS,
            lambda lead: self._change(lead=lead),
            step=0.05,
            marks=(usual,),
        )

    def _share_slider(self) -> Slider:
        share = self.model.start.share
        return Slider(
            "share",
            _("The Moon's part of the mass"),
            number(share, 4),
            share,
            SHARES,
            lambda share: self._change(share=share),
            step=0.0005,
            marks=(TRUE_SHARE, STABLE_SHARE),
        )

    def _change(self, **changes: Any) -> None:
        self.model.start = self.model.start._replace(**changes)

    def _choose(self, number: int) -> None:
        self.model = ThreeBodies(STARTS[number])
        if STARTS[number].point is not None and self.vantage is Vantage.FIXED:
            self.vantage = Vantage.TURNING  # Only there does a Lagrange point hold still.

    def _look(self, number: int) -> None:
        self.vantage = Vantage(number)

    def _energy_and_momentum(self) -> tuple[float, float]:
        flights = self.model.flights
        states = flights.path.states_at(np.array([min(self.model.time, flights.path.end)]))
        energies, momenta = flights.frame.energy_and_momentum(*states)
        return float(energies[0]), float(momenta[0])

    def _draw_scene(self, pen: Pen, box: FRect) -> None:
        theme, flights, time = pen.theme, self.model.flights, self.model.time
        ThreeBodyScene(pen, box, flights, self.vantage, time).draw()
        key = [(_("Both pull"), theme.orbit, None), (_("Patched conics"), theme.plan, DASH)]
        if self.vantage is not Vantage.FIXED and np.isfinite(flights.forbidden[1]).any():
            key.append((_("Out of reach"), theme.danger, None))
        draw_key(pen, box, key)
        path = flights.path
        if path.struck is not None and time >= path.end:
            text = _(_ENDINGS[path.struck]).format(duration(path.end * TIME))
            draw_remark(pen, box, text, theme.danger)
        else:
            days = Scale(_("d"), DAY, 1)(time * TIME)
            is_fixed = self.vantage is Vantage.FIXED
            text = _("The fixed frame, after {}") if is_fixed else _("The turning frame, after {}")
            draw_remark(pen, box, text.format(days), theme.text)

    def _draw_gaps(self, pen: Pen, box: FRect) -> None:
        theme, flights = pen.theme, self.model.flights
        days, gaps = flights.true.times * TIME / DAY, flights.gaps * LENGTH / 1e6
        top = stepped(1.2 * max(np.nanmax(gaps), 0.1))
        plot = graph(pen, box, _("How far apart they are"), (0, flights.start.days), (0, top))

        def draw_whole() -> None:
            plot.curve(days, gaps, theme.plan, 2.4)
            plot.name_axes(_("days"), _("1,000 km"))

        pen.keep("three bodies' gaps", (box, flights), draw_whole)
        plot.dot(self.model.time * TIME / DAY, self.model.gap * LENGTH / 1e6, theme.text)

    def _draw_constants(self, pen: Pen, box: FRect) -> None:
        theme, flights = pen.theme, self.model.flights
        energies, momenta = flights.energies, flights.momenta
        changes = [
            (each - each[0]) * _GIGAJOULES for each in (energies, momenta, energies - momenta)
        ]
        reach = stepped(1.5 * max(float(np.abs(changes[0]).max()), 1e-3))
        plot = graph(pen, box, _("What stays constant"), (0, flights.start.days), (-reach, reach))

        def draw_whole() -> None:
            days = flights.true.times * TIME / DAY
            styles = (theme.orbit, 2, None), (theme.gravity, 4, (5, 9)), (theme.goal, 2.6, None)
            for change, style in zip(changes, styles, strict=True):
                plot.curve(days, change, *style)
            plot.name_axes(_("days"), _("change, GJ"))
            at = complex(plot.box.left + 8, plot.box.bottom - 12)
            for name, (colour, _width, _dash) in zip(
                ("E", "ΩL", "J = E − ΩL"), styles, strict=True
            ):
                at += pen.text(name, at, 17, colour, Align.LEFT, strong=True).width + 12

        pen.keep("three bodies' constants", (box, flights), draw_whole)
        energy, momentum = self._energy_and_momentum()
        now = min(self.model.time, flights.path.end) * TIME / DAY
        plot.dot(now, (energy - energies[0]) * _GIGAJOULES, theme.orbit)
        plot.dot(now, (energy - momentum - flights.jacobi) * _GIGAJOULES, theme.goal)


def _energy(value: float) -> str:
    return Scale(_("GJ"), 1, 6)(value * _GIGAJOULES)


def _height(metres: float) -> str:
    return _("{} up").format(distance(metres)) if metres > 1 else _("Hits it")


LAB = ThreeBodiesLab
