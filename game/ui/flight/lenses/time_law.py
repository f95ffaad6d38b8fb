"""Kepler's equation: the outer circle and the three anomalies; the time law on a hyperbola."""

import math
from functools import partial

import numpy as np
from pygame import FRect

from game.physics import measurements
from game.physics.orbit import Orbit
from game.physics.propagation import Floats
from game.physics.trajectory import extent
from game.play.scale import mission_radius
from game.text import quantities as q
from game.text.translation import N_, _
from game.ui.draw.pen import Pen, holds
from game.ui.draw.theme import Colour
from game.ui.flight.lenses.chart import Chart, ChartAxis, time_scale
from game.ui.flight.lenses.clock_proof import draw_proof, draw_proof_on_map
from game.ui.flight.lenses.conic import ConicLens, conic, draw_straight
from game.ui.flight.lenses.lens import Facts, LensContext
from game.ui.flight.map.labels import Labels
from game.ui.flight.map.view import View


class TimeLaw(ConicLens):
    title = N_("Kepler's clock")
    invitation = N_("Race the steady hand.")
    explanation = N_(
        "An ellipse is a squashed circle. On that circle, the area swept is a sector less a "
        "triangle, and it grows with a steady hand. That is Kepler's equation."
    )
    plot_height = 170
    needs_scale = True

    def facts(self, context: LensContext) -> Facts:
        orbit = conic(context)
        angles, degrees = measurements.anomalies(orbit, context.time), q.angle_scale()
        since = context.time - orbit.time_at_anomaly(0)
        passage = _("After the closest point") if since >= 0 else _("Before the closest point")
        if angles is None:
            return [(passage, q.duration(abs(since)))]
        true = (_("True anomaly  θ"), degrees(angles.true))
        if not orbit.is_bound:
            hyperbolic = (_("Hyperbolic anomaly  φ"), q.number(angles.eccentric, 3))
            return [(passage, q.duration(abs(since))), hyperbolic, true]
        mean = (_("Mean anomaly  M"), degrees(angles.mean))
        return [mean, (_("Eccentric anomaly  φ"), degrees(angles.eccentric)), true]

    def formula(self, context: LensContext) -> str:
        orbit = conic(context)
        angles = measurements.anomalies(orbit, context.time)
        if angles is None:
            return _("t = ½√(p³/GM)(D + D³/3), with D = tan(θ/2)")
        phi, e, mean = angles.eccentric, orbit.eccentricity, q.number(angles.mean, 3)
        if orbit.is_bound:
            text, value = _("φ − e sin φ = {};  2πt/T = {}"), phi - e * math.sin(phi)
        else:
            text, value = _("e sinh φ − φ = {};  t√(GM/a³) = {}"), e * math.sinh(phi) - phi
        return text.format(q.number(value, 3), mean)

    def landmarks(self, context: LensContext) -> list[complex]:
        shape = measurements.conic_geometry(conic(context))
        if shape.centre is None or extent(context.subject) > 2 * mission_radius(
            context.surroundings
        ):
            return []
        sides = (1, 1j, -1, -1j) if context.subject.is_bound else ()
        return [shape.centre + shape.half_length * side for side in sides]

    def draw_on_map(self, pen: Pen, view: View, context: LensContext, labels: Labels) -> None:
        theme, orbit, position = pen.theme, conic(context), context.state.position
        shape, angles = (
            measurements.conic_geometry(orbit),
            measurements.anomalies(orbit, context.time),
        )
        draw_straight(pen, view, (0j, position), context.colour, 1.6)
        if angles and orbit.is_bound:
            draw_proof_on_map(pen, view, orbit, angles, context.colour, labels)
        else:
            draw_straight(pen, view, (0j, shape.near), theme.faint)

    def draw_plot(self, pen: Pen, box: FRect, context: LensContext) -> None:
        orbit = conic(context)
        if orbit.is_bound and (angles := measurements.anomalies(orbit, context.time)):
            draw_proof(pen, box, orbit, angles, context.colour)
            return
        here, last = orbit.anomaly_at(context.time), orbit.anomaly_at_radius(extent(orbit))
        # The axis grows in steps, so that it can be read while the craft escapes.
        last *= 1.3 ** math.ceil(math.log(max(abs(here) / last, 1), 1.3))
        draw = partial(_draw_open_path, pen, box, orbit, last, context.colour)
        chart = pen.keep("time law", (box, orbit, last, context.colour), draw)
        (time,), (angle,) = _angle_against_time(orbit, np.array([here]))
        if holds(chart.box, at := chart.point(time, angle)):
            pen.disc(at, 6, pen.theme.text)


def _draw_open_path(pen: Pen, box: FRect, orbit: Orbit, last: float, colour: Colour) -> Chart:
    """The angle gone round against the time since the closest point."""
    time, angle = _angle_against_time(orbit, np.linspace(-last, last, 61))
    reach = 1.05 * float(time[-1])
    across = ChartAxis.of("t", (-reach, reach), time_scale(reach), 8)
    chart = Chart(pen, box, across, ChartAxis.of_angles("θ", -math.pi))
    chart.curve(time, angle, colour)
    chart.name_upright_axis()
    return chart


def _angle_against_time(orbit: Orbit, anomalies: Floats) -> tuple[Floats, Floats]:
    sense = math.copysign(1, orbit.specific_angular_momentum)
    angles = sense * np.angle(orbit.positions_at_anomalies(anomalies) / orbit.conic.axis)
    return orbit.times_at_anomalies(anomalies) - orbit.time_at_anomaly(0), angles
