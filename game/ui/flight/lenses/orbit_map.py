"""Every orbit as a point on a map of E against L, and every burn as a step."""

import math
from itertools import pairwise, product

import numpy as np
from pygame import FRect

from game.mission.goals.goal import Goal
from game.mission.level import Level
from game.physics.force import Force
from game.physics.propagation import Floats
from game.physics.trajectory import Apsis, Trajectory
from game.text import quantities as q
from game.text.translation import N_, _
from game.ui.draw.pen import Pen
from game.ui.flight.lenses.chart import Chart, ChartAxis, Flags
from game.ui.flight.lenses.lens import PREVIEW_DASH, Facts, Lens, LensContext

Point = tuple[float, float]  # |L| and E, for each unit of reduced mass.
_MOST_ECCENTRIC = 0.8


class OrbitMap(Lens):
    title = N_("Map of orbits")
    invitation = N_("Find the steepest step.")
    explanation = N_(
        "Each orbit is one point: its angular momentum across, its energy up. A burn is a step, "
        "and the steepest steps are made where the craft is fast and close."
    )
    plot_height = 170
    plot_can_wait = True

    def facts(self, context: LensContext) -> Facts:
        before = (context.before if context.is_preview else context.coasts[0]).orbit
        (old_l, old_e), (new_l, new_e) = _point(before), _point(context.subject)
        energy = _("E, by this burn") if context.is_preview else _("E, since the start")
        momentum = _("L, by this burn") if context.is_preview else _("L, since the start")
        if not context.is_preview and context.coasts[0].start > context.level.first_arc.start:
            energy, momentum = _("E, since the crossing"), _("L, since the crossing")
        return [
            (energy, context.energy(new_e - old_e, signed=True)),
            (momentum, context.angular_momentum(new_l - old_l, signed=True)),
        ]

    def formula(self, context: LensContext) -> str:
        if context.subject.eccentricity is None:
            return _("Circles lie at the bottom of U + L²/2μr²")
        momentum, energy = _point(context.subject)
        square = 1 + 2 * energy * momentum**2 / context.subject.gm**2
        return f"√(1 + 2EL²/μα²) = {q.number(math.sqrt(max(square, 0)), 3)} = e"

    def plot_key(self, context: LensContext) -> object:
        return context.trajectory_key

    def draw_plot(self, pen: Pen, box: FRect, context: LensContext) -> None:
        theme, level = pen.theme, context.surroundings
        force, steps = level.start.force, [_point(arc.orbit) for arc in context.coasts]
        wanted = context.goal
        wanted = wanted if wanted and context.arc.is_around(wanted.around) else None
        goal, must_escape = goal_points(level, wanted), bool(wanted and wanted.escapes)
        shown = [*steps, *goal, *[(steps[0][0], 0.0)] * must_escape]
        if not goal and not must_escape:
            shown += _landmark(level.start)
        across, (bottom, top) = (_span(values) for values in zip(*shown, strict=True))
        usual = abs(level.start.position) * force.circular_speed(abs(level.start.position))
        across = max(across[0], 0), across[1] if across[1] > 1e-4 * usual else usual
        if force.allows_escape and bottom < 0 < top:
            top = max(top, -0.25 * bottom)  # For the names above the escape line.
        up = ChartAxis.of("E", (bottom, top), context.energy, 7)
        plot = Chart(pen, box, ChartAxis.of("L", across, context.angular_momentum, 7), up)

        # Above this curve the path reaches down to the surface, if it gets so near at all.
        surface = context.arc.surface
        least = min(surface * force.circular_speed(surface), plot.x[1])
        momenta = np.linspace(min(plot.x[0], least), plot.x[1], 60)
        grazing = force.potential(surface) + np.maximum(momenta, least) ** 2 / 2 / surface**2
        grazing = np.where(momenta < least, bottom, grazing)
        fill = np.append(momenta, momenta[[-1, 0]]), np.append(np.minimum(grazing, top), [top, top])
        plot.region(*fill, theme.wash(theme.danger, 0.14))
        circles = _circles(force, plot.x, abs(level.start.position))
        if force.exponent > -3:  # Otherwise circles are hilltops, and bound nothing.
            below = np.append(circles[0], circles[0][[-1, 0]]), np.append(circles[1], [bottom] * 2)
            plot.region(*below, theme.raised)
        plot.curve(*circles, theme.text, 1.6)
        edge = plot.last
        plot.curve(momenta[momenta >= least], grazing[momenta >= least], theme.danger, 1.2)
        if force.allows_escape:
            plot.level(0, theme.goal if must_escape else theme.faint, 1.4, (6, 6))
        escape = plot.last
        if goal:
            plot.curve(*_columns(goal), theme.goal, 3)
            if len(goal) <= 5:
                pen.disc(plot.point(*np.mean(goal, axis=0)), 10, None, theme.goal)

        fired = context.fired
        for number, (before, after) in enumerate(pairwise(steps), 1):
            colour, dash = (theme.orbit, None) if number < fired else (context.colour, PREVIEW_DASH)
            plot.line(before, after, colour, 2.2, dash)
            plot.dot(*after, colour, 4)
        plot.dot(*steps[0], theme.orbit, 4)
        plot.dot(*steps[fired - 1], theme.text, 6)

        def is_impossible(momentum: Floats, energy: Floats) -> Flags:
            return np.logical_and(force.exponent > -3, energy < np.interp(momentum, *circles))

        def hits(momentum: Floats, energy: Floats) -> Flags:
            return ~is_impossible(momentum, energy) & (
                energy > np.interp(momentum, momenta, grazing)
            )

        plot.name_upright_axis()
        plot.name(edge, _("circles"), theme.text, lambda *point: ~is_impossible(*point))
        plot.name_region(_("no such orbit"), theme.quiet, is_impossible)
        if force.allows_escape:
            plot.name(escape, _("escape"), theme.goal if must_escape else theme.quiet)
        if wanted and wanted.lands:
            plot.name_region(_("come down here"), theme.goal, hits)
        else:
            plot.name_region(_("crash"), theme.danger, hits)


def _point(trajectory: Trajectory) -> Point:
    return abs(trajectory.specific_angular_momentum), trajectory.specific_energy


def _landmark(trajectory: Trajectory) -> list[Point]:
    """The circle of the same L, unless it is so far down that the steps would be dwarfed."""
    e = trajectory.eccentricity
    if e is None or e > _MOST_ECCENTRIC:
        return []
    momentum, energy = _point(trajectory)
    return [(momentum, energy / (1 - e**2))]


def _columns(points: list[Point]) -> tuple[Floats, Floats]:
    table = np.array(points)
    return table[:, 0], table[:, 1]


def _span(values: tuple[float, ...]) -> tuple[float, float]:
    low, high = min(values), max(values)
    margin = 0.3 * (high - low) if high - low > 1e-7 * abs(low) else 0.3 * abs(low) or 1.0
    return low - margin, high + margin


def _circles(force: Force, span: tuple[float, float], usual: float) -> tuple[Floats, Floats]:
    """L and E of the circular orbits across the plot."""
    radii = usual * np.geomspace(1e-3, 1e3, 80)
    if abs(force.exponent + 3) > 0.05:
        momenta = np.linspace(max(span[0], 1e-3 * span[1]), span[1], 80)
        ratios = momenta / (usual * force.circular_speed(usual))
        radii = usual * np.exp(np.clip(np.log(ratios) * 2 / (force.exponent + 3), -20, 20))
    squares = force.pull(radii) * radii
    return radii * np.sqrt(squares), squares / 2 + force.potential(radii)


def goal_points(level: Level, goal: Goal | None) -> list[Point]:
    """The corners of the goal's patch, or the line of orbits that reach its one ring."""
    if goal is None:
        return []
    if meeting := goal.meeting:
        return [_point(meeting.target.orbit)] if meeting.is_rendezvous else []
    rings, force = goal.rings(level.start), level.start.force
    if len(rings) == 2:
        near, far = rings[Apsis.PERIAPSIS], rings[Apsis.APOAPSIS]
        signs = sorted(product((-1, 1), repeat=2), key=lambda pair: math.atan2(*pair))
        pairs = [
            (near.target + a * near.tolerance, far.target + b * far.tolerance) for a, b in signs
        ]
    elif rings:
        (band,), kept = rings.values(), max(level.start.periapsis, level.primary.radius)
        pairs = [(band.target, kept * (band.target / kept) ** (n / 16)) for n in range(-1, 8)]
    else:
        return []
    return [_through(force, max(first, 1e-3 * second), second) for first, second in pairs]


def _through(force: Force, first: float, second: float) -> Point:
    """The orbit that turns at two distances."""
    second = second if abs(second / first - 1) > 1e-7 else first * (1 + 1e-7)
    rise = force.potential(second) - force.potential(first)
    square = 2 * rise / (1 / first**2 - 1 / second**2)
    return math.sqrt(square), force.potential(first) + square / 2 / first**2
