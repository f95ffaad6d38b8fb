"""Velocity, gravity and the Laplace–Runge–Lenz vector."""

import cmath
import math

from game.physics import measurements
from game.text import quantities as q
from game.text.translation import N_, _
from game.ui.draw.pen import Pen
from game.ui.flight.lenses.lens import Facts, Lens, LensContext
from game.ui.flight.map.labels import LabelLine, Labels
from game.ui.flight.map.moving_bodies import draw_arrows, draw_inner_arrow
from game.ui.flight.map.view import View

_UNIT_LENGTH = 300  # Design units, of the vector at e = 1.


class Arrows(Lens):
    title = N_("Arrows")
    invitation = N_("Find a burn that turns the axis.")
    explanation = N_(
        "Gravity is the only force, and it keeps turning the velocity. A third arrow, made from "
        "both, points to the closest point, with length e. Under Newton's law it never moves."
    )
    has_arrows = True

    def facts(self, context: LensContext) -> Facts:
        (position, velocity), trajectory = context.state, context.subject
        lenz = measurements.runge_lenz(trajectory.gm, context.state)
        direction = q.angle_scale()(round(cmath.phase(lenz), 9) % math.tau)
        return [
            (_("Axis arrow's length"), q.number(abs(lenz), 3)),
            (_("It points at"), direction if abs(lenz) > 1e-6 else q.NOTHING),
            (_("Speed"), q.speed(abs(velocity))),
            (_("Gravity"), q.acceleration(trajectory.force.pull(abs(position)))),
        ]

    def formula(self, context: LensContext) -> str:
        lenz = measurements.runge_lenz(context.subject.gm, context.state)
        return f"A = v × L − α r/|r| = α ({q.number(lenz.real, 3)}, {q.number(lenz.imag, 3)})"

    def draw_on_map(self, pen: Pen, view: View, context: LensContext, labels: Labels) -> None:
        if context.flight_view.markers:  # Otherwise the map has drawn them already.
            draw_arrows(pen, view, context.level, context.centre, context.state, labels)
        name = _("Laplace–Runge–Lenz") if context.expert else _("axis arrow")
        now = (
            measurements.runge_lenz(context.subject.gm, context.craft),
            pen.theme.orbit,
        )
        then = measurements.runge_lenz(context.subject.gm, context.state), context.colour
        for lenz, colour in (now, then)[: 1 + context.is_preview]:
            tip = view.origin + _UNIT_LENGTH * lenz.conjugate() / max(abs(lenz) / 1.3, 1)
            draw_inner_arrow(pen, view, context.centre, view.origin, tip, colour, 4)
            pen.disc(view.origin, 6, colour, pen.theme.space, 2)
            labels.keep_clear(tip, 4)
        if abs(tip - view.origin) > 8:
            labels.add(tip, tip - view.origin, LabelLine(name, colour), gap=14, rank=4)
