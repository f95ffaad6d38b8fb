"""A collision, seen from a few metres away."""

import math
from functools import lru_cache, partial

import numpy as np
from pygame import FRect

from game.mission.bodies import Body, CraftModel
from game.physics.contact_animation import (
    HULL,
    TARGET_RADIUS,
    Arrival,
    ContactAnimation,
    Pose,
    play_out,
)
from game.physics.propagation import Floats, Vectors
from game.play.final_contact import FinalContact
from game.text.quantities import speed
from game.text.translation import _
from game.ui.draw.curves import trace
from game.ui.draw.pen import Pen
from game.ui.draw.theme import Colour, mix
from game.ui.flight.map.craft_models import WRECKAGE
from game.ui.flight.map.drawings import draw_craft, draw_satellite
from game.ui.flight.map.planet_art import LOOKS
from game.ui.widgets.panel import PADDING, caption

_IN_VIEW = {Arrival.HARD: 0.55, Arrival.CRASH: 0.28}  # Seconds after a collision.


def draw_contact(
    pen: Pen,
    box: FRect,
    centre: Body,
    model: CraftModel,
    final_contact: FinalContact,
    seconds: float,
) -> None:
    theme, other = pen.theme, final_contact.other
    title, aside = final_contact.title, _("at {}").format(speed(final_contact.speed))
    caption(pen, box, title, aside, theme.danger)
    window = FRect(
        box.left + PADDING, box.top + 48, box.width - 2 * PADDING, box.height - 48 - PADDING
    )
    pen.box(window, theme.space, radius=10)
    unit = min(window.height / 3.6, 64)
    origin = complex(window.centerx, window.top + window.height * (0.5 if other else 0.78))
    contact = _played(final_contact.arrival, other is None, final_contact.slant)
    seconds = contact.touch + 1 if pen.reduced_motion else seconds
    played = seconds
    if other and seconds > contact.touch:  # It slows, so that all stays in view.
        played = contact.touch - _IN_VIEW[final_contact.arrival] * math.expm1(
            (contact.touch - seconds) / 1.2
        )
    moment = contact.at(played)
    if other and moment.target:  # The camera drifts with the target.
        origin -= (moment.target.position + TARGET_RADIUS * 1j).conjugate() * unit

    def shown(pose: Pose) -> Pose:
        return Pose(origin + pose.position.conjugate() * unit, pose.turn.conjugate())

    with pen.inside(window.inflate(-4, -4)):
        if other and moment.target:
            at, turn = shown(moment.target)
            draw_satellite(pen, other.look, at, TARGET_RADIUS * unit, turn)
        else:
            ground = window, origin.imag, LOOKS[centre.look].ground
            pen.keep("ground", ground, partial(_draw_ground, pen, *ground))
        since = seconds - contact.touch
        if 0 <= since < 0.6:
            pen.glow(origin, 1.6 * unit, theme.flame, round(1 - since / 0.6, 1))
        if final_contact.arrival is not Arrival.CRASH or since < 0:
            draw_craft(pen, *shown(moment.pieces[0]), unit, model=model.value)
            return
        for pose, outline, wreck in zip(moment.pieces, HULL, WRECKAGE, strict=True):
            piece = Pose(sum(pose.place(outline)) / len(outline), pose.turn)
            draw_craft(pen, *shown(piece), 0.45 * unit, model=wreck)


def _draw_ground(pen: Pen, window: FRect, horizon: float, colour: Colour) -> None:
    """Draws the ground, with two ranges of hills behind it."""
    space, foot = pen.theme.space, complex(window.left, horizon)
    for height, phase, haze in ((46, 1.0, 0.86), (24, 3.6, 0.7)):
        ridge = trace(partial(_ridge, foot, window.width, height, phase), 0, 1, pen.size)
        pen.region(np.append(ridge.points, [foot + window.width, foot]), mix(colour, space, haze))
        pen.soften(ridge, mix(colour, space, haze))
    with pen.inside(FRect(window.left, horizon, window.width, window.height)):
        pen.box(window.inflate(-4, -4), mix(colour, space, 0.25), radius=8)


def _ridge(foot: complex, width: float, height: float, phase: float, across: Floats) -> Vectors:
    rise = 1 + 0.45 * np.sin(8 * across + phase) + 0.15 * np.sin(21 * across - phase)
    points: Vectors = foot + width * across - 1j * height * rise
    return points


@lru_cache(maxsize=2)
def _played(arrival: Arrival, ground: bool, slant: float) -> ContactAnimation:
    return play_out(arrival, ground=ground, slant=slant)
