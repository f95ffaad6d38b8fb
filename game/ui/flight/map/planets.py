"""A lit body, with a sharp edge at any size.

Scaling smoothly is slow, so while the camera zooms a large body is scaled roughly.
"""

import cmath
import math
from collections.abc import Callable

import numpy as np
import pygame
from pygame import Rect

from game.ui.draw import sprites
from game.ui.draw.curves import circle, clipped
from game.ui.draw.pen import Pen
from game.ui.draw.picture_cache import picture_cache
from game.ui.draw.strokes import pairs
from game.ui.flight.map.daylight import light, light_cities
from game.ui.flight.map.globe import Spin, globe
from game.ui.flight.map.planet_art import LOOKS, RING_REACH, RING_TILT, face

SMALLEST_BODY = 12.0  # Design units of radius. A smaller one is enlarged, and marked so.
AT_REST = Spin()
SUNWARDS = cmath.rect(1, -7 / 8 * math.pi)  # The way to the Sun, on a map that does not show it.

_SUN_STEP = math.tau / 16
_FACE_SIDES = (96, 256, 512)
# Pixels, of the pictures that are scaled roughly. The last needs only the middle-sized map, which
# is four times quicker to load than the largest, and the first frame of all is drawn with it.
_ROUGH_RADII = (24, 34, 48, 68, 96, 128, 224)
WHOLE_BELOW = 520  # Pixels of radius. A larger body is drawn only where it is in view.
_ROUGH_HALO_BELOW = 300  # Pixels of radius. Any larger, and its squares would show.
_PART_RADIUS = 320  # Of the picture that such a part is enlarged from.
_ROUGH_GRAIN, _FINE_GRAIN = 6, 2
_LARGEST_TEXEL = 200
_SHEET_MARGIN = 24  # Pixels, for the texels that the window's edges cut through.
# Saturn's rings, in its radii, and how bright they are: C, B, Cassini's division, and A.
_RING_RADII = (1.22, 1.25, 1.51, 1.54, 1.75, 1.93, 1.96, 2.01, 2.04, 2.24, RING_REACH)
_RING_COVER = (0, 0.22, 0.35, 0.8, 1, 0.95, 0.1, 0.1, 0.78, 0.62, 0)
_RING_PICTURE_RADIUS = 150


def draw_body(
    pen: Pen,
    name: str,
    centre: complex,
    radius: float,
    spin: Spin = AT_REST,
    sun: complex = SUNWARDS,
) -> None:
    """Draws a built-in body. Only one with a day heeds `spin`."""
    draw_halo(pen, name, centre, radius)
    draw_ball(pen, name, centre, radius, spin, sun)


def draw_halo(pen: Pen, name: str, centre: complex, radius: float) -> None:
    look, pixels = LOOKS[name], radius * pen.scale
    if not look.halo:
        return
    is_rough = _is_zooming(pen, name, pixels)
    if pixels > (_ROUGH_HALO_BELOW if is_rough and not look.shines else WHOLE_BELOW):
        for height in range(20 * bool(pen.theme.glow), 0, -4):
            haze = pen.theme.wash(look.halo, 0.5 * (1 - height / 24) ** 2)
            pen.curve(circle(centre, radius + height - 2, pen.size), haze, 5)
        return
    depth = 0.2 * min(radius, 100) + 0.04 * radius + 3
    reach = radius + (min(2.6 * radius, 150) + 8 if look.shines else depth)
    strength, core = 0.75 if look.shines or look.day else 0.4, round(radius / reach - 0.01, 2)
    if is_rough:
        halo = sprites.glow(min(round(reach * pen.scale), 96), look.halo, core, strength)
        pen.image(pygame.transform.scale(halo, (2 * round(reach * pen.scale),) * 2), centre)
    else:
        pen.glow(centre, reach, look.halo, strength, core)


def draw_ball(
    pen: Pen, name: str, centre: complex, radius: float, spin: Spin, sun: complex = SUNWARDS
) -> None:
    """The body without its halo, which is all that changes as it turns."""
    pixels = radius * pen.scale
    rough, spin = _is_zooming(pen, name, pixels), spin if LOOKS[name].day else AT_REST
    if pixels > WHOLE_BELOW:
        if _shown_part(centre * pen.scale, pixels * (1 + 1j), pixels, pen.canvas.size)[0]:
            spin, grain = spin.rounded(name, _PART_RADIUS), _ROUGH_GRAIN if rough else _FINE_GRAIN
            part = name, centre * pen.scale, pixels, pen.canvas.size, spin, sun, grain
            left, top = (
                max(int(each * pen.scale - pixels), 0) for each in (centre.real, centre.imag)
            )
            # It is as large as the window, so the mark holds only the way to make it.
            wide, high = (min(each, math.ceil(2 * pixels) + 2) for each in pen.canvas.size)
            make = _part_in_box if pen.canvas.is_clipped else _part_on_map
            pen.canvas.put((left, top, wide, high), _paint_made, (left, top), make, *part)
        look = LOOKS[name]
        pen.soften(circle(centre, radius, pen.size), pen.theme.wash(look.halo or look.ground, 0.6))
    elif rough:
        near = next((each for each in _ROUGH_RADII if each >= pixels), _ROUGH_RADII[-1])
        ball = _ball(name, near, spin.rounded(name, near), sun)
        pen.image(pygame.transform.scale(ball, (2 * round(pixels),) * 2), centre)
    else:
        whole = max(round(pixels), 1)
        pen.image(_ball(name, whole, spin.rounded(name, whole), sun), centre)
    if LOOKS[name].ringed:
        _draw_rings(pen, centre, pixels)


def nearest_sun(way: complex) -> complex:
    """One of the few ways to the Sun that bodies are lit from, so that pictures can be kept."""
    return cmath.rect(1, round(cmath.phase(way) / _SUN_STEP) * _SUN_STEP)


def _is_zooming(pen: Pen, name: str, pixels: float) -> bool:
    return pixels > 16 and pen.canvas.is_new((name, pixels))


def _lit(name: str, radius: int, crop: Rect, spin: Spin, sun: complex) -> pygame.Surface:
    """A part of the square of which the body is the inscribed circle."""
    look = LOOKS[name]
    if look.day:
        picture = globe(name, radius, crop, spin)
    else:
        side = next((each for each in _FACE_SIDES if each >= 2 * radius), _FACE_SIDES[-1])
        whole = pygame.transform.smoothscale(face(name, side), (2 * radius,) * 2)
        picture = whole.subsurface(crop)
    if not look.shines:
        light(picture, name, radius, crop, sun)
    if look.day:
        light_cities(picture, radius, crop, spin, sun)
    return picture


@picture_cache(megabytes=3)
def _ball(name: str, radius: int, spin: Spin, sun: complex) -> pygame.Surface:
    ball = _lit(name, radius, Rect(0, 0, 2 * radius, 2 * radius), spin, sun)
    ball.blit(_disc(radius), special_flags=pygame.BLEND_RGBA_MULT)
    return ball


@picture_cache(megabytes=5, least=1)
def _disc(radius: int) -> pygame.Surface:
    mask = pygame.Surface((2 * radius,) * 2, pygame.SRCALPHA)
    mask.fill((255, 255, 255, 0))
    if radius < 60:
        mask.blit(sprites.rounded_box(mask.size, radius, (255, 255, 255), None, 0))
    else:
        pygame.draw.aacircle(mask, (255, 255, 255), (radius, radius), radius - 1)
    return mask


def _shown_part(
    centre: complex, half: complex, texel: float, window: tuple[int, int]
) -> tuple[Rect, complex]:
    """The texels of an enlarged picture that are in the window, and the pixel where they begin."""
    corner = centre - half
    spans = (corner.real, window[0], half.real), (corner.imag, window[1], half.imag)
    (left, right), (top, bottom) = (
        (
            min(max(math.floor(-start / texel), 0), round(2 * reach / texel)),
            max(min(math.ceil((length - start) / texel), round(2 * reach / texel)), 0),
        )
        for start, length, reach in spans
    )
    crop = Rect(left, top, max(right - left, 0), max(bottom - top, 0))
    return crop, corner + texel * complex(left, top)


def _paint_made(
    surface: pygame.Surface,
    corner: tuple[int, int],
    make: Callable[..., pygame.Surface],
    *arguments: object,
) -> None:
    surface.blit(make(*arguments), corner)


def _part(
    name: str,
    centre: complex,
    radius: float,
    window: tuple[int, int],
    spin: Spin,
    sun: complex,
    grain: int,
) -> pygame.Surface:
    """What the window shows of a large body's square. All lengths are in pixels."""
    texel, size = radius / _PART_RADIUS, complex(*window)
    crop, corner = _shown_part(centre, radius * (1 + 1j), texel, window)
    first = complex(*(max(int(each - radius), 0) for each in (centre.real, centre.imag)))
    outline = clipped(circle(centre, radius, size).outline, size)
    if not crop or outline.size < 3:
        return pygame.Surface((0, 0))
    ground = _lit(name, _PART_RADIUS, crop, spin, sun)
    if texel < _LARGEST_TEXEL:
        wanted = math.ceil(crop.width * texel), math.ceil(crop.height * texel)
        picture = pygame.transform.smoothscale(ground, [max(each / grain, 1) for each in wanted])
        # Through a zoom the sheets are of one size, so that each fits in the memory of an old one.
        sides = [max(each, side + _SHEET_MARGIN) for each, side in zip(wanted, window, strict=True)]
        sheet = pygame.Surface(sides, pygame.SRCALPHA).subsurface((0, 0), wanted)
        picture, skip = pygame.transform.scale(picture, wanted, sheet), first - corner
        picture = picture.subsurface(Rect(skip.real, skip.imag, *window).clip(picture.get_rect()))
    else:
        picture = pygame.Surface(window, pygame.SRCALPHA)
        picture.fill(ground.get_at((crop.width // 2, crop.height // 2)))
    # Round the picture and then round the limb: what lies between the two is space.
    wide, high = picture.width + 2, 1j * (picture.height + 2)
    frame = np.array([0, wide, wide + high, high, 0]) - (1 + 1j)
    # The cut from the corner to the limb is drawn too, so it must not cross the body.
    outline = np.roll(outline, -int(np.abs(outline - first).argmin()))
    space = np.concatenate([frame, outline - first, outline[:1] - first])
    pygame.draw.polygon(picture, (0, 0, 0, 0), pairs(space))
    return picture


# One of each is kept, since the map and a close-up may be painted in the same frame.
_part_on_map, _part_in_box = (picture_cache(megabytes=1, least=1)(_part) for _ in range(2))


def _draw_rings(pen: Pen, centre: complex, radius: float) -> None:
    """`radius` is the planet's, in pixels."""
    drawn = min(max(round(radius), 1), _RING_PICTURE_RADIUS)
    rings, texel = _rings(drawn), radius / drawn
    if drawn < _RING_PICTURE_RADIUS:
        pen.image(rings, centre)
    elif texel < _LARGEST_TEXEL:
        half = complex(*rings.size) * texel / 2
        crop, corner = _shown_part(centre * pen.scale, half, texel, pen.canvas.size)
        if crop:
            size = crop.width * texel, crop.height * texel
            part = pygame.transform.smoothscale(rings.subsurface(crop), size)
            pen.canvas.blit(part, round(corner.real), round(corner.imag))


@picture_cache(megabytes=2)
def _rings(radius: int) -> pygame.Surface:
    """With a gap where the planet hides them."""
    fine = 3 if radius < 40 else 1
    size = [2 * math.ceil(radius * RING_REACH * part) for part in (1, RING_TILT)]
    x, y = ((np.arange(fine * n, dtype=np.float32) + 0.5) / fine - n / 2 for n in size)
    out = np.hypot(x[:, None], y / RING_TILT) / radius
    cover = np.interp(out, _RING_RADII, _RING_COVER) * (0.94 + 0.06 * np.sin(70 * out))
    cover *= np.where(y > 0, 1, (np.hypot(x[:, None], y) - radius + 0.5).clip(0, 1))
    rings = pygame.Surface(cover.shape, pygame.SRCALPHA)
    rings.fill((208, 186, 146))
    pygame.surfarray.pixels_alpha(rings)[:] = 255 * cover
    return pygame.transform.smoothscale(rings, size)
