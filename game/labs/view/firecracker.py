"""The firecracker lab: fragments of one energy come back together, and others do not."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
from pygame import FRect

from game.labs.model.firecracker import SHOWN_SECONDS, Burst, Shell
from game.labs.physics.swarm import spread
from game.labs.view.instruments import draw_grid
from game.labs.view.lab import GAP, Lab
from game.labs.view.sparks import draw_sparks
from game.text import quantities as q
from game.text.translation import N_, _
from game.ui.draw.pen import Align, Pen, around, middle
from game.ui.draw.plot import LABEL_SIZE, Plot
from game.ui.flight.map.planets import draw_body
from game.ui.flight.map.view import View, path_between
from game.ui.widgets.buttons import row
from game.ui.widgets.choice import Choice
from game.ui.widgets.controls import Control, Slider
from game.ui.widgets.panel import PADDING, caption
from game.ui.widgets.screen import Host

_COUNTS = (10, 10_000)
_HEIGHTS = (3e5, 1.5e8)
_BURSTS = (0.4, 1.25)  # Below the escape speed, √2, so that a shell at rest always has a period.
_EXAMPLES = 12
_TAIL_SECONDS = 0.4
_LONGEST_TAIL = 90


class FirecrackerLab(Lab):
    title = N_("Firecracker")
    invitation = N_("wait for the sparks to meet again. Then let the shell move.")
    explanation = N_(
        "A shell at rest throws every spark at one speed, so all have the same energy. The time "
        "for a lap depends on energy alone: fat orbit or thin, all that miss the ground come back "
        "at once. A moving shell adds its speed to some sparks and takes it from others. They "
        "still pass the same spot, but each in its own time."
    )

    def __init__(self, host: Host) -> None:
        super().__init__(host)
        self.burst = Burst(Shell())

    def reset(self) -> None:
        self.burst = Burst(self.burst.shell)

    def advance(self, seconds: float) -> None:
        self.burst.advance(seconds)

    def controls(self) -> Sequence[Control]:
        shell = self.burst.shell
        return (
            Choice(
                "shell",
                (_("Shell at rest"), _("Moving shell")),
                int(shell.moving),
                lambda number: self._change(moving=bool(number)),
            ),
            Slider(
                "count",
                _("Sparks"),
                q.number(shell.count),
                shell.count,
                _COUNTS,
                lambda count: self._change(count=round(count)),
                logarithmic=True,
                step=1,
                marks=(100, 1000),
            ),
            Slider(
                "speed",
                _("Burst speed"),
                q.speed(shell.burst * shell.circular_speed),
                shell.burst,
                _BURSTS,
                lambda burst: self._change(burst=burst),
                marks=(1,),
            ),
            Slider(
                "height",
                _("Height"),
                q.distance(shell.height),
                shell.height,
                _HEIGHTS,
                lambda height: self._change(height=height),
                logarithmic=True,
            ),
        )

    def facts(self) -> Sequence[tuple[str, str]]:
        shell, (positions, velocities) = self.burst.shell, self.burst.states
        length, tightest = q.Scale(_("km"), 1000, 0), self.burst.tightest
        now, energies = spread(positions), q.NOTHING
        if positions.size:
            each = np.abs(velocities) ** 2 / 2 - shell.primary.gm / np.abs(positions)
            energies = q.Scale(_("MJ/kg"), 1e6, 2)(float(np.ptp(each)))
        return (
            (_("Still flying"), q.number(positions.size)),
            (_("Energies differ by"), energies),
            (_("Spread now"), q.NOTHING if math.isnan(now) else length(now)),
            (_("Tightest return"), length(tightest.spread) if tightest else q.NOTHING),
            (_("Time to that return"), q.duration(tightest.time) if tightest else q.NOTHING),
        )

    def formula(self) -> str:
        periods = self.burst.shell.swarm.periods
        least, most = (
            q.duration(each) if each < math.inf else _("never")
            for each in (float(periods.min()), float(periods.max()))
        )
        law = _("T = 2πGM / √(2GM/r − v²)³")
        if least == most:
            return _("{law} = {period} for every spark").format(law=law, period=least)
        return _("{law}: from {least} to {most}").format(law=law, least=least, most=most)

    def draw_stage(self, pen: Pen, box: FRect) -> None:
        sky, record = row(box, [2, 1], GAP)
        with pen.inside(sky):
            _draw_sky(pen, sky, self.burst)
        _draw_record(pen, record, self.burst)

    def _change(self, **changes: Any) -> None:
        shell = replace(self.burst.shell, **changes)
        if shell != self.burst.shell:
            self.burst = Burst(shell)


def _draw_sky(pen: Pen, box: FRect, burst: Burst) -> None:
    theme, shell = pen.theme, burst.shell
    view = _view(pen, box, shell)
    pen.flatten("scenery", shell, partial(_paint_paths, pen, view, shell))
    positions, velocities = burst.states
    tails = -velocities.conjugate() * (view.zoom * burst.rate * min(_TAIL_SECONDS, burst.seconds))
    tails /= np.maximum(np.abs(tails) / _LONGEST_TAIL, 1)
    draw_sparks(pen, view.points(positions), tails, shell.swarm.flying_at(burst.time), shell.count)

    at = view.point(shell.position)
    closeness = 1 - spread(positions) * view.zoom / 70
    if closeness > 0:
        pen.glow(at, 110, theme.plan, round(closeness, 1), 0.05)
    pen.disc(at, 9, None, theme.text, 2)
    if shell.moving:
        pen.arrow(at - 10j, at - 64j, theme.text, 2.4)
        going = _("The shell's way")
        place = around(at - 80j, pen.width_of(going, LABEL_SIZE) + 12, 24).clamp(box)
        pen.backing(place)
        pen.text(going, middle(place), LABEL_SIZE, theme.text, Align.CENTRE)
    name = _("Burst")
    label = FRect(at.real + 22, at.imag - 14, pen.width_of(name, 20) + 12, 28).clamp(box)
    pen.backing(label)
    pen.text(name, middle(label), 20, theme.text, Align.CENTRE)


def _view(pen: Pen, box: FRect, shell: Shell) -> View:
    """A view of the ellipse that paths of one energy fill.

    Its foci are the planet and the burst.
    """
    focus = abs(shell.position) / 2
    long = (shell.usual.apoapsis or 0) - focus
    short = max(math.sqrt(long**2 - focus**2), shell.primary.radius)
    zoom = 0.47 * min(box.width / max(long, focus + shell.primary.radius), box.height / short)
    return View(middle(box) - focus * zoom, zoom, pen.size)


def _paint_paths(pen: Pen, view: View, shell: Shell) -> None:
    """The planet, and the paths of a few sparks."""
    primary = shell.primary
    for orbit in shell.examples(min(_EXAMPLES, shell.count)):
        path = path_between(view, orbit, 0, orbit.descent_time(primary.radius) or math.inf)
        pen.curve(path, pen.theme.muted(pen.theme.faint, 0.45), 1.2)
    draw_body(pen, primary.look, view.origin, view.radius(primary.radius))


def _draw_record(pen: Pen, box: FRect, burst: Burst) -> None:
    theme, window = pen.theme, SHOWN_SECONDS * burst.rate
    days = window > 4 * q.DAY
    caption(pen, box, _("How far apart they are"))
    samples = np.array([*burst.record, (burst.time, spread(burst.states[0]))])
    unit = q.DAY if days else q.HOUR
    times, spreads = samples[:, 0] / unit, samples[:, 1] / 1e6
    start = max(burst.time - 0.95 * window, 0) / unit
    top = 1.1 * np.nanmax([0.6e-6 * (burst.shell.usual.apoapsis or 0), *spreads])
    area = FRect(box.left + 58, box.top + 84, box.width - 84, box.height - 150)
    plot = Plot(pen, area, (start, start + window / unit), (-0.04 * top, top))
    draw_grid(plot)
    across = _("days since the burst →") if days else _("hours since the burst →")
    for text, at, align in (
        (_("↑ spread, in 1,000 km"), complex(box.left + PADDING, area.top - 22), Align.LEFT),
        (across, complex(area.right, area.bottom + 42), Align.RIGHT),
    ):
        pen.text(text, at, LABEL_SIZE, theme.quiet, align, room=area.width)
    plot.curve(times, spreads, theme.orbit, 2.4)
    plot.dot(times[-1], spreads[-1], theme.text, 5)
    if burst.tightest:
        plot.dot(burst.tightest.time / unit, burst.tightest.spread / 1e6, theme.goal)


LAB = FirecrackerLab
