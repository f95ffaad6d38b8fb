"""The effective potential: its two terms, the energy line, and the craft between its turns."""

import math
from functools import partial

import numpy as np
from pygame import FRect

from game.physics import measurements
from game.physics.propagation import Floats
from game.physics.trajectory import Trajectory, extent
from game.play.scale import mission_radius
from game.text import quantities as q
from game.text.translation import N_, _
from game.ui.draw.pen import Align, Pen, holds
from game.ui.draw.plot import LABEL_SIZE
from game.ui.draw.theme import Colour
from game.ui.flight.lenses.chart import Chart, ChartAxis
from game.ui.flight.lenses.lens import PREVIEW_DASH, Facts, Lens, LensContext


class Valley(Lens):
    title = N_("Energy valley")
    invitation = N_("Burn, and watch the line move.")
    explanation = N_(
        "Gravity pulls inwards, and sideways motion makes a wall near the centre. The craft rolls "
        "in the valley between, and turns where it meets its energy line."
    )
    plot_height = 170
    plot_can_wait = True

    def facts(self, context: LensContext) -> Facts:
        trajectory = context.subject
        near, far = trajectory.periapsis, trajectory.apoapsis
        scale = q.distance_scale(min(far or near, 200 * near) or far or 0)
        turns = scale(near)
        if far is not None and scale(far) != turns:
            turns = _("{} and {}").format(scale.bare(near), scale(far))
        return [context.distance, (_("Turns at  r"), turns)]

    def formula(self, context: LensContext) -> str:
        terms = measurements.effective_potential(
            context.subject, np.array([abs(context.state.position)])
        )
        pull, wall, scale = float(terms[0][0]), float(terms[1][0]), context.energy
        return f"U + L²/2μr² = {scale.bare(pull)} + {scale.bare(wall)} = {scale(pull + wall)}"

    def draw_plot(self, pen: Pen, box: FRect, context: LensContext) -> None:
        here, stage = abs(context.craft.position), mission_radius(context.surroundings)
        paths = context.before.orbit, context.subject
        near = max(context.centre.radius, *(each.periapsis for each in paths))
        far = max(stage, *(min(extent(each), 5 * stage) for each in paths))
        # Far enough to see both terms die away, but not so far that the valley is only a slit.
        far = min(max(far, 2 * near), 60 * near)
        # The axis grows in steps, so that it can be read while the craft escapes.
        far *= 1.3 * 2 ** max(math.ceil(math.log2(here / far / 1.2)), 0)
        far = min(far, context.centre.sphere)
        draw = partial(_draw_valley, pen, box, context, far)
        chart = pen.keep("valley", (box, context.trajectory_key, far), draw)
        if holds(chart.box, at := chart.point(here, paths[0].specific_energy)):
            pen.disc(at, 7, pen.theme.text, pen.theme.space, 1.5)


def _draw_valley(pen: Pen, box: FRect, context: LensContext, far: float) -> Chart:
    """The valley before the chosen burn and, dashed, after it."""
    theme, now, centre = pen.theme, context.before.orbit, context.centre
    radii = np.geomspace(min(far / 600, centre.radius / 2), far, 150)
    across = ChartAxis.of("r", (0, far), q.distance_scale(far), 6)
    chart = Chart(pen, box, across, ChartAxis.of("E", _energies(context, radii), context.energy, 7))
    ground = chart.box.copy()
    ground.width = min(chart.point(centre.radius, 0).real - ground.left, ground.width)
    pen.fill(ground, theme.raised)

    pull, wall = measurements.effective_potential(now, radii)
    energy, reach = now.specific_energy, np.linspace(*_room(now, radii), 60)
    chart.region(
        np.append(reach, reach[[-1, 0]]),
        np.append(_total(now, reach), [energy, energy]),
        theme.wash(theme.orbit, 0.22),
    )
    names: list[tuple[int, str, Colour]] = []
    for values, name, colour, width in (
        (wall, _("sideways motion"), theme.encounter, 1.6),
        (pull, _("gravity"), theme.gravity, 1.6),
        (pull + wall, _("both"), theme.text, 2.4),
    ):
        chart.curve(radii, values, colour, width)
        names.append((chart.last, name, colour))
    if now.force.allows_escape:
        chart.level(0, theme.faint, dash=(5, 5))
        names.append((chart.last, _("escape"), theme.quiet))
    lines = [(now, theme.orbit)]
    if context.is_preview:
        chart.curve(radii, _total(context.subject, radii), context.colour, 1.8, PREVIEW_DASH)
        lines.append((context.subject, context.colour))
        at = abs(context.state.position)
        chart.line((at, energy), (at, context.subject.specific_energy), context.colour, 1.4, (2, 4))
    for trajectory, colour in lines:
        turns, total = np.array(_room(trajectory, radii)), trajectory.specific_energy
        chart.curve(turns, np.full(2, total), colour, 2.6)
        for turn in turns[(turns < far) & (turns > radii[0])]:
            chart.dot(turn, total, colour, 4)

    chart.name_upright_axis()
    if pen.width_of(name := _(centre.name), LABEL_SIZE) < ground.width - 6:
        pen.text(name, complex(*ground.midbottom) - 12j, LABEL_SIZE, theme.quiet, Align.CENTRE)
    for each in names:
        chart.name(*each, inside=lambda radius, _energy: radius > centre.radius)
    return chart


def _energies(context: LensContext, radii: Floats) -> tuple[float, float]:
    """The range of the upright axis."""
    paths = now, subject = context.before.orbit, context.subject
    floor = max(0.7 * context.centre.radius, radii[0])
    low, then = (float(_total(each, np.maximum(radii, floor)).min()) for each in paths)
    # A dive to the centre has a valley so deep that it would flatten all else.
    low = min(low, max(then, low - 2 * abs(low)), subject.specific_energy)
    high = max(*(each.specific_energy for each in paths), 0 if now.force.allows_escape else low)
    depth = max(high - low, 0.3 * now.force.depth(abs(now.position)))
    if not now.force.allows_escape:  # The two terms lie well below their sum.
        low = min(low, 0.35 * depth, float(now.specific_potential(max(now.periapsis, floor))))
    return low - 0.45 * depth, high + 0.7 * depth


def _total(trajectory: Trajectory, radii: Floats) -> Floats:
    pull, wall = measurements.effective_potential(trajectory, radii)
    return pull + wall


def _room(trajectory: Trajectory, radii: Floats) -> tuple[float, float]:
    """The range between the turning points, as far as the plot goes."""
    first, last = float(radii[0]), float(radii[-1])
    return min(max(trajectory.periapsis, first), last), min(trajectory.apoapsis or last, last)
