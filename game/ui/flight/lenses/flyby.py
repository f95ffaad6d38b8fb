"""A flyby's velocities, as the moon or planet sees them and as its parent does, to one scale."""

import cmath
from typing import NamedTuple

import numpy as np
from pygame import FRect

from game.mission.bodies import Body
from game.mission.passes import Edge, Pass, pass_near
from game.physics.two_body import TwoBodies
from game.text import quantities as q
from game.text.body_names import in_a_sentence, sentence
from game.text.translation import N_, _
from game.ui.draw.pen import Align, Pen, middle
from game.ui.draw.plot import LABEL_SIZE
from game.ui.flight.lenses.lens import Facts, Lens, LensContext
from game.ui.flight.map.bounds import centre_and_size

_GAP, _MARGIN, _LINE = 6, 9, 24
_CARRIED_DASH = (5, 5)


class _Swing(NamedTuple):
    """A pass that has both of its ends."""

    body: Body
    parent: Body
    way_in: Edge
    way_out: Edge


class Flyby(Lens):
    title = N_("Flyby")
    invitation = N_("Pass behind it, then in front.")
    explanation = N_(
        "A moon or a planet only turns your velocity, and keeps its length. Add that body's own "
        "velocity, and you leave faster or slower than you came."
    )
    plot_height = 130

    def heading(self, context: LensContext) -> str:
        return _(self.title)  # Its picture names both bodies.

    def unavailable(self, context: LensContext) -> str:
        if not context.level.secondaries:
            return _("Only one body pulls here, so there is nothing to swing round.")
        found = _pass(context)
        if found is None:
            return _("No flyby yet. Plan a path into the sphere where a moon or a planet pulls.")
        if found.way_out:
            return ""
        if found.last.impact is None:
            words = _("{body} keeps you: this path never leaves its sphere, so it is no flyby.")
        else:
            words = _("{body} is in the way: this path ends on its surface. Pass to one side.")
        return sentence(words.format(body=in_a_sentence(found.body.name)))

    def facts(self, context: LensContext) -> Facts:
        body, parent, way_in, way_out = _swing(context)
        mass = TwoBodies(parent.gm, context.level.craft.mass).reduced_mass
        gain = mass * (way_out.energy - way_in.energy)
        turn = abs(cmath.phase(way_out.relative / way_in.relative))
        return [
            (
                _("Energy gained") if gain >= 0 else _("Energy lost"),
                q.energy_scale(gain)(abs(gain)),
            ),
            (_sees(body), _in_and_out(way_in.relative, way_out.relative)),
            (_sees(parent), _in_and_out(way_in.velocity, way_out.velocity)),
            (_("Path turned by"), q.angle_scale()(turn)),
        ]

    def formula(self, context: LensContext) -> str:
        carried = q.speed(abs(_swing(context).way_in.carried))
        return _("v = V + u, with |V| = {}").format(carried)

    def plot_key(self, context: LensContext) -> object:
        return _swing(context)

    def draw_plot(self, pen: Pen, box: FRect, context: LensContext) -> None:
        theme, swing = pen.theme, _swing(context)
        edges, colours = (swing.way_in, swing.way_out), (theme.orbit, theme.plan)
        radius = max(abs(edge.relative) for edge in edges)
        tips = [0j, *(each for edge in edges for each in (edge.carried, edge.velocity))]
        # Both pictures are turned alike, so that the body moves to the right.
        heading = sum(edge.carried for edge in edges) or 1
        turn = abs(heading) / heading
        centre, size = centre_and_size(np.array(tips) * turn)
        wide, high = box.width - _GAP - 4 * _MARGIN, box.height - 2 * _LINE - _MARGIN
        scale = min(wide / (2 * radius + size.real), high / max(2 * radius, size.imag))
        spare = (wide - scale * (2 * radius + size.real)) / 2
        width = min(max(2 * (scale * radius + _MARGIN) + spare, 0.36 * box.width), 0.6 * box.width)
        inner = FRect(box.topleft, (width, box.height - _LINE))
        outer = FRect(inner.right + _GAP, box.top, box.width - width - _GAP, inner.height)
        scale = min(
            scale, (inner.width / 2 - _MARGIN) / radius, (outer.width - 2 * _MARGIN) / size.real
        )

        def shown(velocity: complex) -> complex:
            return (velocity * turn).conjugate() * scale

        for panel, body in ((inner, swing.body), (outer, swing.parent)):
            pen.box(panel, theme.space, radius=10)
            at = complex(panel.centerx, panel.top + 14)
            pen.text(_sees(body), at, LABEL_SIZE, theme.quiet, Align.CENTRE, room=panel.width - 8)
        hub = middle(inner) + _LINE / 2 * 1j
        rest = middle(outer) + _LINE / 2 * 1j - centre.conjugate() * scale
        pen.disc(hub, abs(swing.way_in.relative) * scale, None, theme.faint, 1.4)
        for edge, colour in zip(edges, colours, strict=True):
            pen.arrow(hub, hub + shown(edge.relative), colour, 2.4)
            joint, tip = rest + shown(edge.carried), rest + shown(edge.velocity)
            pen.arrow(rest, joint, theme.quiet, 1.8)
            pen.line(joint, tip, theme.muted(colour, 0.7), 1.6, _CARRIED_DASH)
            pen.arrow(rest, tip, colour, 2.8)
        for at in (hub, rest):
            pen.disc(at, 3, theme.text)
        own = _("{body} moving").format(body=_(swing.body.name))
        x, y = box.left + 4, box.bottom - 10
        names = (_("coming"), _("leaving"), own)
        for name, colour, share in zip(
            names, (*colours, theme.quiet), (0.28, 0.28, 0.42), strict=True
        ):
            pen.arrow(complex(x, y), complex(x + 18, y), colour, 1.8)
            pen.text(name, complex(x + 22, y), LABEL_SIZE, colour, room=share * box.width - 26)
            x += share * box.width


def _pass(context: LensContext) -> Pass | None:
    return pass_near(context.flight, context.time)


def _swing(context: LensContext) -> _Swing:
    found = _pass(context)
    assert found and found.way_out and found.body.parent, "an unavailable lens is not drawn"
    return _Swing(found.body, found.body.parent, found.way_in, found.way_out)


def _sees(body: Body) -> str:
    return _("{body} sees").format(body=_(body.name))


def _in_and_out(coming: complex, leaving: complex) -> str:
    scale = q.speed_scale(max(abs(coming), abs(leaving)))
    return f"{scale.bare(abs(coming))} → {scale(abs(leaving))}"
