"""A lit body, with a sharp edge at any size.

Scaling smoothly is slow, so while the camera zooms a large body is scaled roughly.
"""

import math

import numpy as np
import pygame

from game.ui.draw import sprites
from game.ui.draw.curves import circle, clipped
from game.ui.draw.pen import Pen
from game.ui.draw.picture_cache import picture_cache
from game.ui.draw.strokes import pairs
from game.ui.flight.map.planet_art import LOOKS, face

SMALLEST_BODY = 9.0  # Design units of radius. A smaller one is enlarged, and marked so.
_FACE_SIDES = (96, 256, 512)
_ROUGH_RADII = (24, 34, 48, 68, 96, 128, 256)  # Pixels, of the pictures that are scaled roughly.
_WHOLE_BELOW = 520  # Pixels of radius. A larger body is drawn only where it is in view.
_ROUGH_GRAIN = 6


def draw_body(pen: Pen, name: str, centre: complex, radius: float) -> None:
    look, pixels = LOOKS[name], radius * pen.scale
    rough = pixels > 16 and pen.canvas.is_new((name, pixels))
    if pixels > _WHOLE_BELOW:
        _draw_part(pen, name, centre, radius, rough)
        return
    if look.halo:
        reach = radius + (min(1.6 * radius, 110) + 6 if look.shines else 0.1 * radius + 3)
        strength, core = 0.75 if look.shines else 0.5, round(radius / reach, 2)
        if rough:
            halo = sprites.glow(min(round(reach * pen.scale), 96), look.halo, core, strength)
            pen.image(pygame.transform.scale(halo, (2 * round(reach * pen.scale),) * 2), centre)
        else:
            pen.glow(centre, reach, look.halo, strength, core)
    if rough:
        near = next((each for each in _ROUGH_RADII if each >= pixels), _ROUGH_RADII[-1])
        pen.image(pygame.transform.scale(_ball(name, near), (2 * round(pixels),) * 2), centre)
    else:
        pen.image(_ball(name, max(round(pixels), 1)), centre)


@picture_cache(megabytes=3)
def _ball(name: str, radius: int) -> pygame.Surface:
    side = next((each for each in _FACE_SIDES if each >= 2 * radius), _FACE_SIDES[-1])
    ball = pygame.transform.smoothscale(face(name, side), (2 * radius,) * 2)
    mask = pygame.Surface(ball.size, pygame.SRCALPHA)
    mask.fill((255, 255, 255, 0))
    if radius < 60:
        mask.blit(sprites.rounded_box(ball.size, radius, (255, 255, 255), None, 0))
    else:
        pygame.draw.aacircle(mask, (255, 255, 255), (radius, radius), radius - 1)
    ball.blit(mask, special_flags=pygame.BLEND_RGBA_MULT)
    return ball


def _draw_part(pen: Pen, name: str, centre: complex, radius: float, rough: bool) -> None:
    whole, size = face(name, _FACE_SIDES[-1]), pen.canvas.size
    texel = 2 * radius * pen.scale / whole.width
    corner = (centre - radius * (1 + 1j)) * pen.scale
    (left, right), (top, bottom) = (
        (max(math.floor(-start / texel), 0), min(math.ceil((length - start) / texel), whole.width))
        for start, length in zip((corner.real, corner.imag), size, strict=True)
    )
    limb = circle(centre, radius, pen.size)
    outline = clipped(limb.outline, pen.size) * pen.scale
    if left >= right or top >= bottom or outline.size < 3:
        return
    crop = whole.subsurface(left, top, right - left, bottom - top)
    if texel < 200:
        wanted, corner = (
            (crop.width * texel, crop.height * texel),
            corner + texel * (left + 1j * top),
        )
        grain = _ROUGH_GRAIN if rough else 1
        picture = pygame.transform.smoothscale(crop, [max(each / grain, 1) for each in wanted])
        picture = pygame.transform.scale(picture, wanted) if rough else picture
    else:
        picture, corner = pygame.Surface(size, pygame.SRCALPHA), 0j
        picture.fill(crop.get_at((crop.width // 2, crop.height // 2)))
    corner = complex(round(corner.real), round(corner.imag))
    # Round the picture and then round the limb: what lies between the two is space.
    wide, high = picture.width + 2, 1j * (picture.height + 2)
    frame = np.array([0, wide, wide + high, high, 0]) - (1 + 1j)
    space = np.concatenate([frame, outline - corner, outline[:1] - corner])
    pygame.draw.polygon(picture, (0, 0, 0, 0), pairs(space))
    pen.canvas.blit(picture, int(corner.real), int(corner.imag))
    look = LOOKS[name]
    pen.soften(limb, pen.theme.wash(look.halo or look.ground, 0.6))
