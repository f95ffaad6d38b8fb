"""Velocity, gravity and the Laplace–Runge–Lenz vector."""

import cmath
import math

from game.physics import survey
from game.text import quantities as q
from game.text.translation import N_, _
from game.ui.draw.pen import Pen
from game.ui.lenses.lens import Facts, Lens, Sight
from game.ui.map.labels import Labels, Row
from game.ui.map.traffic import draw_arrows, draw_inner_arrow
from game.ui.map.view import View

_UNIT_LENGTH = 300  # Design units, of the vector at e = 1.


class Arrows(Lens):
    title = N_("Arrows")
    invitation = N_("Find a burn that turns the axis.")
    explanation = N_(
        "Gravity is the only force, and it keeps turning the velocity. A third arrow, made from "
        "both, points to the closest point, with length e. Under Newton's law it never moves."
    )
    has_arrows = True

    def facts(self, sight: Sight) -> Facts:
        (position, velocity), course = sight.state, sight.subject
        lenz = survey.runge_lenz(course.gm, sight.state)
        direction = q.angle_scale()(round(cmath.phase(lenz), 9) % math.tau)
        return [
            (_("Axis arrow's length"), q.number(abs(lenz), 3)),
            (_("It points at"), direction if abs(lenz) > 1e-6 else q.NOTHING),
            (_("Speed"), q.speed(abs(velocity))),
            (_("Gravity"), q.acceleration(course.force.pull(abs(position)))),
        ]

    def formula(self, sight: Sight) -> str:
        lenz = survey.runge_lenz(sight.subject.gm, sight.state)
        return f"A = v × L − α r/|r| = α ({q.number(lenz.real, 3)}, {q.number(lenz.imag, 3)})"

    def draw_on_map(self, pen: Pen, view: View, sight: Sight, labels: Labels) -> None:
        if sight.outlook.markers:  # Otherwise the map has drawn them already.
            draw_arrows(pen, view, sight.level, sight.state, labels)
        name = _("Laplace–Runge–Lenz") if sight.expert else _("axis arrow")
        now = survey.runge_lenz(sight.subject.gm, sight.outlook.craft), pen.theme.orbit
        then = survey.runge_lenz(sight.subject.gm, sight.state), sight.colour
        for lenz, colour in (now, then)[: 1 + sight.is_preview]:
            tip = view.origin + _UNIT_LENGTH * lenz.conjugate() / max(abs(lenz) / 1.3, 1)
            draw_inner_arrow(pen, view, sight.level, view.origin, tip, colour, 4)
            pen.disc(view.origin, 6, colour, pen.theme.space, 2)
            labels.keep_clear(tip, 4)
        if abs(tip - view.origin) > 8:
            labels.add(tip, tip - view.origin, Row(name, colour), gap=14, rank=4)
