"""The real place that stands for each chapter, and how it is drawn.

Each is one that its chapter's missions go to. Like many real tours of the planets, the way swings
back past home before it is flung out to Jupiter.
"""

import cmath
from typing import NamedTuple

import numpy as np
import pygame

from game.text.translation import N_
from game.ui.draw.curves import circle
from game.ui.draw.pen import Pen
from game.ui.draw.picture_cache import picture_cache
from game.ui.draw.theme import GOAL_DASH, Theme
from game.ui.flight.map.craft_models import MODELS
from game.ui.flight.map.drawings import draw_craft
from game.ui.flight.map.planet_art import LOOKS
from game.ui.flight.map.planets import draw_body

_TAIL_MIDDLE = 3  # How far the middle of a comet's picture is from its head, in radii of that.


class Sight(NamedTuple):
    """A body, a craft or a comet. Lengths are in radii of its place."""

    look: str
    size: float
    offset: complex = 0j


class Destination(NamedTuple):
    name: str
    skill: str  # What a player who has come through it can do.
    sights: tuple[Sight, ...]  # The first is its emblem.
    ring: float = 0.0  # The radius of an orbit that is drawn round it.


PLACES = (
    Destination(
        N_("Low Earth orbit"),
        N_("You can shape an orbit, plan a burn ahead, and bring a capsule home."),
        (Sight("Earth", 1), Sight("station", 0.16, -0.5 - 1.14j)),
    ),
    Destination(
        N_("Geostationary orbit"),
        N_("You can go from one orbit to another, and turn an ellipse to face where you want."),
        (
            Sight("satellite", 0.42, 0.78 - 0.36j),
            Sight("Earth", 0.3),
            Sight("satellite", 0.1, -0.81 + 0.3j),
            Sight("satellite", 0.1, 0.15 + 0.85j),
        ),
        ring=0.86,
    ),
    Destination(
        N_("In orbit round the Sun"),
        N_("You can escape from a planet, be caught by another, and burn where it counts most."),
        (Sight("Sun", 0.72), Sight("Mercury", 0.06, 1.1 + 0.4j), Sight("Venus", 0.13, 1.7 - 0.1j)),
    ),
    Destination(
        N_("Mars"),
        N_("You can meet a moving target, and slow down to catch up."),
        (Sight("Mars", 0.95), Sight("asteroid", 0.08, 1.4 - 0.4j)),
    ),
    Destination(
        N_("A comet"),
        N_("You can thread a belt of debris, catch a comet, and dive at the Sun."),
        (Sight("comet", 0.42, -0.5 + 0.25j), Sight("asteroid", 0.12, -0.5 + 0.25j)),
    ),
    Destination(
        N_("The asteroid Didymos"),
        N_("You can fly round tiny moons and twin stars, and under other laws of gravity."),
        (
            Sight("asteroid", 0.8),
            Sight("moonlet", 0.17, 1.3 - 0.4j),
            Sight("probe", 0.16, 2.05 - 0.7j),
        ),
    ),
    Destination(
        N_("A last swing past home"),
        N_("You can reach the Moon, go into orbit round it, and let it send you home."),
        (Sight("Moon", 0.95), Sight("Earth", 0.24, 1.45 + 0.1j)),
    ),
    Destination(
        N_("Jupiter and Saturn"),
        N_("You can borrow speed from a planet, and fly on to the next."),
        (
            Sight("Jupiter", 1),
            Sight("Io", 0.07, 1.2 + 0.42j),
            Sight("Europa", 0.06, -1.15 + 0.5j),
            Sight("Saturn", 0.48, 2.22 - 0.52j),
        ),
    ),
    Destination(
        N_("On to the stars"),
        N_("You began with one burn above the Earth. Now the planets themselves are your engine."),
        (
            Sight("Neptune", 0.5, 0.75 - 0.2j),
            Sight("Uranus", 0.44, -0.45 + 0.2j),
            Sight("Pluto", 0.16, 1.7 - 0.62j),
            Sight("Charon", 0.08, 2.02 - 0.8j),
        ),
    ),
)
BEYOND = len(PLACES)  # It comes after the last chapter, and its ending is the whole campaign's.


def place_of(chapter: int) -> Destination:
    return PLACES[chapter - 1]


def draw_place(pen: Pen, place: Destination, centre: complex, radius: float) -> None:
    if place.ring:
        orbit = circle(centre, place.ring * radius, pen.size)
        pen.curve(orbit, pen.theme.muted(pen.theme.goal, 0.5), 1.6, GOAL_DASH)
    for look, size, offset in place.sights:
        at = centre + offset * radius
        if -8 * size * radius < at.real < pen.area.right + 3 * size * radius:
            _draw_sight(pen, look, at, size * radius)


def draw_emblem(pen: Pen, place: Destination, centre: complex, radius: float) -> None:
    look = place.sights[0].look
    if look == "comet":
        _draw_sight(pen, look, centre - 0.7 * radius, 0.4 * radius)
    else:
        _draw_sight(pen, look, centre, radius * (0.7 if look in MODELS else 1))


def _draw_sight(pen: Pen, look: str, at: complex, radius: float) -> None:
    if look in MODELS:
        draw_craft(pen, at, cmath.rect(1, -0.4), 2 * radius, model=look)
    elif look in LOOKS:
        pen.image(_portrait(look, radius, pen.scale, pen.theme), at)
    else:
        pen.image(_comet(round(radius * pen.scale), pen.theme), at + _TAIL_MIDDLE * radius)


@picture_cache(megabytes=10)
def _portrait(look: str, radius: float, scale: float, theme: Theme) -> pygame.Surface:
    """The flight's own cache has room for one large body, and the map slides several along."""
    body = LOOKS[look]
    halo = min(2.6 * radius, 150) + 8 if body.shines else 0.24 * min(radius, 150) + 4
    size = [2 * round(scale * (radius * reach + halo)) for reach in (body.reach, 1)]
    pen = Pen(pygame.Surface(size, pygame.SRCALPHA), theme, scale)
    draw_body(pen, look, pen.size / 2, radius)
    return pen.surface


@picture_cache(megabytes=2)
def _comet(radius: int, theme: Theme) -> pygame.Surface:
    """A head of that radius in pixels, with a straight tail of gas and a curved one of dust."""
    x = np.linspace(-2, 2 * _TAIL_MIDDLE + 2, 250)[:, None]
    y, behind = np.linspace(-2.4, 2.4, 120), x.clip(0)
    fade = np.exp(-3 * x.clip(None, 0) ** 2) * (1 - behind / x[-1]) ** 1.3
    across = (y + 0.14 * behind) / (0.4 + 0.05 * behind)
    gas = fade * np.exp(-(across**2)) * (0.85 + 0.04 * behind * np.cos(7 * across))
    dust = 0.7 * fade**2 * np.exp(-(((y - 0.035 * behind**2) / (0.55 + 0.07 * behind)) ** 2))
    dust += 1.5 * np.exp(-(x * x + y * y) / 0.6)
    picture = pygame.Surface(gas.shape, pygame.SRCALPHA)
    share = (gas / (gas + dust + 1e-9))[..., None]
    pygame.surfarray.pixels3d(picture)[:] = share * theme.orbit + (1 - share) * theme.metal
    pygame.surfarray.pixels_alpha(picture)[:] = 255 * np.tanh(1.3 * (gas + dust))
    return pygame.transform.smoothscale(picture, (radius * float(np.ptp(x)), radius * 4.8))
