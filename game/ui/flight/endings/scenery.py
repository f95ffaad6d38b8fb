"""Skies, seas and ground, seen from close by. Each is slow to paint, and is painted once."""

import math
from typing import NamedTuple

import numpy as np
import pygame
from numpy.typing import NDArray
from pygame import Surface

from game.ui.draw.theme import Colour
from game.ui.flight.endings.easel import Easel
from game.ui.flight.map.planet_art import LOOKS, face, stored_picture

Field = NDArray[np.float32]
Tile = Field | NDArray[np.uint8]

_TILE = 512
_WIDEST = 1100  # Pixels. A wider picture is enlarged from this.
# The latitude and longitude of what lies under a low orbit. The first is open sea.
_COASTS = ((-8, -150), (34, 16), (19, -84), (21, 48), (-24, 132), (12, 100))
CLOUDY = ("Sun", "Venus", "Jupiter", "Saturn", "Titan", "Uranus", "Neptune")


class Weather(NamedTuple):
    zenith: Colour
    horizon: Colour
    cloud: Colour
    sea: Colour
    sun: complex


WEATHERS = (
    Weather((22, 84, 186), (186, 222, 246), (255, 255, 255), (6, 58, 116), -620 - 400j),
    Weather((30, 40, 104), (255, 170, 96), (255, 176, 150), (16, 30, 72), -470 + 70j),
    Weather((44, 84, 160), (255, 214, 186), (255, 232, 220), (12, 62, 98), 560 - 20j),
)
NIGHT = Weather((4, 8, 26), (44, 62, 116), (40, 52, 92), (4, 8, 20), 0j)


def paint_sky(easel: Easel, weather: Weather, horizon: float, seed: int, cloud: float) -> None:
    x, y = _grid(easel, -easel.middle.imag, horizon + 4, coarse=2)
    up = ((horizon - y) / (horizon + 540)).clip(0, 1) + 0 * x
    colours = _blend(weather.horizon, weather.zenith, 1 - np.exp(-3.2 * up))
    far = 1 / (up + 0.14)
    billows = _sample(_noise(seed, 1.55), x * far * 0.075, far * 120)
    cover = ((billows - 0.35) * 0.7).clip(0, 1) * (6 * up).clip(0, 1) * cloud
    colours += (np.array(weather.cloud, np.float32) - colours) * cover[..., None]
    if weather.sun:
        near = np.hypot(x - weather.sun.real, y - weather.sun.imag)[..., None]
        colours += np.exp(-near / 190) * (150, 110, 50) + 255 * np.exp(-((near / 36) ** 4))
    _lay(easel, _surface(colours), -easel.middle.imag, horizon + 4)


def paint_sea(easel: Easel, weather: Weather, horizon: float) -> None:
    x, y = _grid(easel, horizon, easel.middle.imag)
    down = (y - horizon) / (540 - horizon) + 0 * x
    far = 1 / (down + 0.1)
    waves = _sample(_noise(3, 1.0), x * far * 0.22, far * 330) * (0.3 + 3 * down).clip(0, 1)
    sheen = (0.62 * np.exp(-4.5 * down) + 0.1 + 0.075 * waves).clip(0, 1)
    colours = _blend(weather.sea, weather.horizon, sheen)
    path = np.exp(-(((x - weather.sun.real) / (60 + 260 * down)) ** 2))
    colours += (path * (waves + 0.1).clip(0, 2))[..., None] * (110, 90, 60)
    _lay(easel, _surface(colours), horizon, easel.middle.imag)


def ground(easel: Easel, look: str, horizon: float, sag: float, hills: float, seed: int) -> Surface:
    """From the skyline's highest point to the foot of the window. It sags by `sag` at the sides."""
    x, y = _grid(easel, horizon - hills, easel.middle.imag)
    noise = _noise(seed, 1.45 if look == "Earth" else 2.05)
    level = y - skyline(x, horizon, sag)
    plain = level + hills / 10 + _ridge(x, seed, hills / 10)
    below = np.maximum(plain, level + hills / 2 + _ridge(x, seed + 1, 0.48 * hills))
    down = (plain / (540 - horizon)).clip(0)
    far = 1 / (down + 0.3)
    texture = _texture(look, noise, seed)
    if look == "Earth":
        north, east = _COASTS[seed % len(_COASTS)]
        column, row = (len(texture) / 180 * each for each in (180 + east, 90 - north))
        colours = _sample(texture, row + 55 - far * 50, column + x * far * 0.062)
        wisps = _sample(noise, x * far * 0.25, far * 260)[..., None]
        colours += (255 - colours) * (0.55 * wisps - 0.3).clip(0, 0.9)
    else:
        colours = _sample(texture, x * far * 0.26, far * 370)
        mean = texture[::8, ::8].mean(axis=(0, 1))  # Far off, the detail is finer than a pixel.
        colours = mean + (colours - mean) * (0.35 + 3 * down).clip(0, 1)[..., None]
        slopes = 0.56 + _ridge(3 * x, seed, 0.08) * below / 40 - plain / 600
        colours = np.where((plain < 0)[..., None], mean * slopes[..., None], colours)
    if halo := LOOKS[look].halo:
        colours += (np.array(halo, np.float32) - colours) * 0.85 * np.exp(-7 * down)[..., None]
    colours *= (1.05 - 0.45 * down.clip(0, 1))[..., None]
    picture = _surface(colours, (below / (y[1] - y[0]) + 0.5).clip(0, 1))
    return _fitted(easel, picture, horizon - hills, easel.middle.imag)


def dark_hills(easel: Easel, horizon: float, seed: int) -> Surface:
    """Two ranges at night, which stand at the foot of the window."""
    x, y = _grid(easel, horizon - 130, easel.middle.imag)
    far, near = (
        ((y - level + _ridge(x, seed + level, height)) / (y[1] - y[0])).clip(0, 1)
        for level, height in ((round(horizon) - 60, 60), (round(horizon), 24))
    )
    picture = _surface(_blend((16, 26, 56), (6, 11, 24), near), np.maximum(far, near))
    return _fitted(easel, picture, horizon - 130, easel.middle.imag)


def air(easel: Easel, colour: Colour, horizon: float, sag: float) -> Surface:
    """The glow along a planet's limb. It is as large as the `ground`, from 120 higher up."""
    x, y = _grid(easel, horizon - 120, easel.middle.imag, coarse=2)
    height = (skyline(x, horizon, sag) - y).clip(0)
    colours = _blend(colour, (255, 255, 255), 0.8 * np.exp(-height / 7))
    cover = np.exp(-height / 24) * (1 - height / 120).clip(0)
    return _fitted(easel, _surface(colours, cover), horizon - 120, easel.middle.imag)


def stand(easel: Easel, picture: Surface) -> None:
    """Puts a picture at the foot of the window."""
    easel.pen.canvas.blit(picture, 0, easel.pen.canvas.size[1] - picture.height)


def skyline(x: Field, horizon: float, sag: float) -> Field:
    return (horizon + sag * (x / 960) ** 2).astype(np.float32)


def _ridge(x: Field, seed: int, height: float) -> Field:
    """A line of hills, which rise and fall by less than `height`."""
    pitches = 1.7 ** np.arange(9)
    phases = np.random.default_rng(seed).uniform(0, math.tau, len(pitches))
    rise = (np.sin(x * pitches / 260 + phases) / pitches**0.95).sum(axis=1, keepdims=True)
    ridge: Field = (height * np.tanh(0.6 * rise)).astype(np.float32)
    return ridge


def _texture(look: str, noise: Field, seed: int) -> Tile:
    if look == "Earth":
        picture = stored_picture(look, 2048)  # It is left in rows, as it is slow to turn round.
        rows = np.frombuffer(pygame.image.tobytes(picture, "RGB"), np.uint8)
        return rows.reshape(picture.height, picture.width, 3)
    middle = face(look, 96).subsurface(20, 20, 56, 56)
    half = pygame.surfarray.array3d(pygame.transform.smoothscale(middle, (_TILE // 2,) * 2))
    tints = np.pad(half, ((0, _TILE // 2), (0, _TILE // 2), (0, 0)), "symmetric")
    if look in CLOUDY:
        shade = 1 + 0.1 * np.sin(5 * noise + np.arange(_TILE) * math.tau * 6 / _TILE)
    else:
        heights = 2.6 * noise + _craters(seed)
        slope = np.roll(heights, 1, 0) - heights + 0.6 * (heights - np.roll(heights, 1, 1))
        shade = 1 - 0.6 * np.tanh(0.9 * slope)
    colours: Field = (0.5 * tints + 0.5 * np.array(LOOKS[look].ground)) * shade[..., None]
    return colours.astype(np.float32)


def _craters(seed: int) -> Field:
    chance, heights = np.random.default_rng(seed), np.zeros((_TILE, _TILE), np.float32)
    for radius in 4 + 46 * chance.random(90) ** 4:
        span = np.arange(-math.ceil(2 * radius), math.ceil(2 * radius))
        squares = ((span / radius) ** 2).astype(np.float32)
        out = np.sqrt(squares[:, None] + squares)
        shape = np.where(out < 1, out * out - 0.7, 0.3 * np.square(np.maximum(2 - out, 0) ** 2))
        across, down = ((span + each) % _TILE for each in chance.integers(_TILE, size=2))
        heights[np.ix_(across, down)] += 0.75 * float(radius) * shape
    return heights


def _noise(seed: int, smoothness: float) -> Field:
    """Billows of every size, with a spread of 1. They are built from a spectrum, and so tile."""
    pitch = np.hypot(np.fft.fftfreq(_TILE)[:, None], np.fft.rfftfreq(_TILE)).astype(np.float32)
    real, imaginary = np.random.default_rng(seed).standard_normal((2, *pitch.shape), np.float32)
    field = np.fft.irfft2((real + 1j * imaginary) / (pitch + 0.004) ** smoothness)
    billows: Field = ((field - field.mean()) / field.std()).astype(np.float32)
    return billows


def _sample(tile: Tile, across: Field, down: Field) -> Field:
    """A tile's values at places between its points."""
    width, height = tile.shape[:2]
    left, top = np.floor(across), np.floor(down)
    right, lower = across - left, down - top
    if tile.ndim == 3:
        right, lower = right[..., None], lower[..., None]
    flat = tile.reshape(-1, *tile.shape[2:])
    column, row = left.astype(np.int32), top.astype(np.int32)
    a, b, c, d = (
        flat.take(((column + i) & (width - 1)) * height + ((row + j) & (height - 1)), 0)
        for j in (0, 1)
        for i in (0, 1)
    )
    upper = a * (1 - right) + b * right
    values: Field = upper + (c * (1 - right) + d * right - upper) * lower
    return values


def _grid(easel: Easel, top: float, bottom: float, coarse: int = 1) -> tuple[Field, Field]:
    half, columns = easel.middle.real, max(min(easel.pen.canvas.size[0], _WIDEST) // coarse, 2)
    rows = max(round((bottom - top) * columns / (2 * half)), 2)
    x = np.linspace(-half, half, columns, dtype=np.float32)[:, None]
    return x, np.linspace(top, bottom, rows, dtype=np.float32)


def _blend(first: Colour, second: Colour, part: Field) -> Field:
    start, end = np.array(first, np.float32), np.array(second, np.float32)
    return start + (end - start) * part[..., None]


def _surface(colours: Field, cover: Field | None = None) -> Surface:
    picture = Surface(colours.shape[:2], pygame.SRCALPHA)
    pygame.surfarray.pixels3d(picture)[:] = colours.clip(0, 255)
    pygame.surfarray.pixels_alpha(picture)[:] = 255 if cover is None else 255 * cover
    return picture


def _fitted(easel: Easel, picture: Surface, top: float, bottom: float) -> Surface:
    size = easel.pen.canvas.size[0], math.ceil((bottom - top) * easel.pen.scale) + 1
    return pygame.transform.smoothscale(picture, size)


def _lay(easel: Easel, picture: Surface, top: float, bottom: float) -> None:
    row = round((top + easel.middle.imag) * easel.pen.scale)
    easel.pen.canvas.blit(_fitted(easel, picture, top, bottom), 0, row)
