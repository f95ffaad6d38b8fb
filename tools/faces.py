"""Paints the face of each built-in body from seeded noise: python -m tools.faces"""

import zlib
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from game.ui.draw.theme import Colour
from game.ui.flight.map.planet_art import FACES, LOOKS, STORED_SIDES, face_file

Field = NDArray[np.float32]

_GRID = 256
_LIGHT = np.array([-0.52, -0.5, 0.69], np.float32)  # From the upper left, and in front.


class _Globe:
    """The near side of a ball, and noise to paint it with."""

    def __init__(self, side: int, name: str) -> None:
        across = ((np.arange(side) + 0.5) / side * 2 - 1).astype(np.float32)
        x, y = np.meshgrid(across, across, indexing="ij")
        # Past the limb the colours run straight on, so that the edge can be cut at any size.
        beyond = np.maximum(np.hypot(x, y), 1)
        self.x, self.y = x / beyond, y / beyond
        self.z = np.sqrt(np.maximum(1 - self.x**2 - self.y**2, 0))
        self.north = -(0.94 * self.y + 0.34 * self.x) * 0.95 + 0.3 * self.z
        self._random = np.random.default_rng(zlib.crc32(name.encode()))
        u, v = ((each / (1 + self.z) + 1) * (_GRID / 2 - 1) for each in (self.x, self.y))
        self._cell = u.astype(np.intp) * _GRID + v.astype(np.intp)
        self._u, self._v = u - np.floor(u), v - np.floor(v)

    def noise(self, roughness: float, largest: float = 2.5, streak: float = 1.0) -> Field:
        """Of mean 0 and spread 1, with features up to 1/`largest` of the face."""
        kx, ky = np.fft.fftfreq(_GRID)[:, None] * _GRID, np.fft.rfftfreq(_GRID) * _GRID
        weight = ((kx * streak) ** 2 + ky**2 + largest**2) ** (roughness / 2 - 1.25)
        phases = np.exp(2j * np.pi * self._random.random(weight.shape))
        grid = np.fft.irfft2(weight * phases)
        flat = ((grid - grid.mean()) / grid.std()).astype(np.float32).ravel()
        a, b, c, d = (flat[self._cell + step] for step in (0, 1, _GRID, _GRID + 1))
        near, far = a + (b - a) * self._v, c + (d - c) * self._v
        field: Field = near + (far - near) * self._u
        return field

    def craters(self, count: int) -> Field:
        relief: Field = np.zeros_like(self.x)
        for _ in range(count):
            centre = self._random.normal(size=3).astype(np.float32)
            centre /= np.linalg.norm(centre) * np.sign(centre[2])
            size = np.float32(0.04 + 0.13 * self._random.random() ** 2)
            cosine = self.x * centre[0] + self.y * centre[1] + self.z * centre[2]
            inside = cosine > 1 - size**2
            depth = np.sqrt(np.maximum(2 - 2 * cosine[inside], 0)) / size
            relief[inside] += np.interp(depth, (0, 0.75, 1, 1.4), (-0.8, -1, 0.9, 0))
        return relief


def _ramp(field: Field, *stops: tuple[float, Colour]) -> Field:
    places, colours = zip(*stops, strict=True)
    steps = np.linspace(places[0], places[-1], 512)
    table = np.stack([np.interp(steps, places, channel) for channel in zip(*colours, strict=True)])
    index = ((field - places[0]) * (511 / (places[-1] - places[0]))).clip(0, 511)
    painted: Field = table.T.astype(np.float32)[index.astype(np.intp)]
    return painted


def _cover(paint: Field, colour: Colour, amount: Field) -> Field:
    covered: Field = paint + (np.array(colour, np.float32) - paint) * amount.clip(0, 1)[..., None]
    return covered


def _earth(globe: _Globe) -> Field:
    height = globe.noise(0.55, 3)
    paint = _ramp(
        height,
        (-2, (18, 58, 150)),
        (0.1, (32, 98, 200)),
        (0.38, (58, 146, 216)),
        (0.44, (74, 142, 78)),
        (1.2, (112, 150, 76)),
        (1.9, (190, 170, 112)),
    )
    paint = _cover(paint, (238, 244, 252), (np.abs(globe.north) + 0.03 * height - 0.93) * 40)
    return _cover(paint, (250, 252, 255), (globe.noise(0.8, 6, 2) - 0.55).clip(0, 1.1) * 0.8)


def _mars(globe: _Globe) -> Field:
    ground = globe.noise(0.7) + 0.35 * globe.craters(14)
    paint = _ramp(ground, (-1.8, (104, 62, 48)), (-0.4, (188, 98, 56)), (1.8, (228, 154, 100)))
    return _cover(paint, (246, 238, 232), (globe.north + 0.015 * ground - 0.955) * 50)


def _sun(globe: _Globe) -> Field:
    heat = globe.z + 0.035 * globe.noise(1.2, 24)
    return _ramp(heat, (0, (255, 150, 40)), (0.5, (255, 208, 96)), (1.1, (255, 248, 214)))


def _io(globe: _Globe) -> Field:
    """Plains of sulphur, and dark volcanoes in rings of red."""
    plains = globe.noise(0.7, 4) - 1.2 * globe.north**2
    paint = _ramp(plains, (-2.4, (176, 116, 56)), (-0.4, (226, 200, 88)), (1.6, (244, 238, 196)))
    vents = globe.noise(-1.5, 16)
    return _cover(_cover(paint, (204, 98, 44), (vents - 1.3) * 1.2), (52, 38, 30), (vents - 2) * 4)


def _europa(globe: _Globe) -> Field:
    """Smooth ice, crossed by long brown cracks."""
    paint = _ramp(globe.noise(0.8), (-2.2, (184, 152, 116)), (0.6, (234, 228, 216)))
    for streak in (0.4, 1, 2.5):
        crack = (0.6 * (1 - np.abs(globe.noise(-2.2, 3, streak)) / 0.07)).astype(np.float32)
        paint = _cover(paint, (150, 92, 60), crack)
    return paint


def _ganymede(globe: _Globe) -> Field:
    """Old dark ground in plates, with paler ice between."""
    ground = np.tanh(3 * globe.noise(0.2, 3)) + 0.4 * globe.noise(1, 14) + 0.6 * globe.craters(20)
    return _ramp(ground, (-2.2, (84, 72, 62)), (0.6, (164, 152, 138)), (2.4, (226, 224, 220)))


def _callisto(globe: _Globe) -> Field:
    """Dark, and speckled with the frost of its many craters."""
    ground = 0.7 * globe.noise(0.8) + 0.8 * globe.craters(70)
    paint = _ramp(ground, (-2.4, (56, 48, 44)), (2.2, (144, 128, 108)))
    return _cover(paint, (226, 222, 214), (globe.noise(0.2, 40) - 1.8) * 1.5)


def _titan(globe: _Globe) -> Field:
    """An orange haze hides the ground, and is darker over the pole."""
    haze = 0.1 * globe.noise(0.2, 3, 3) - globe.north**3
    return _ramp(haze, (-1, (150, 108, 54)), (-0.1, (218, 160, 66)), (0.6, (234, 186, 92)))


def _rock(dark: Colour, light: Colour) -> Callable[[_Globe], Field]:
    return lambda globe: _ramp(globe.noise(0.7) + 0.9 * globe.craters(36), (-2.4, dark), (2, light))


def _rubble(globe: _Globe) -> Field:
    ground = 0.6 * globe.noise(0.8) + 0.7 * globe.noise(1.1, 22) + 0.5 * globe.craters(8)
    return _ramp(ground, (-2.4, (78, 72, 68)), (2.2, (196, 184, 168)))


def _banded(dark: Colour, light: Colour, belts: float) -> Callable[[_Globe], Field]:
    def paint(globe: _Globe) -> Field:
        latitude = globe.north + 0.016 * globe.noise(0.7, 8, 3)
        stripes = np.sin(belts * latitude) + 0.5 * np.sin(2.3 * belts * latitude + 1)
        return _ramp(stripes, (-1.5, dark), (1.2, light))

    return paint


_PAINTERS: dict[str, Callable[[_Globe], Field]] = {
    "Sun": _sun,
    "Mercury": _rock((92, 84, 78), (190, 178, 164)),
    "Venus": _banded((214, 178, 120), (244, 226, 180), 5),
    "Earth": _earth,
    "Moon": _rock((88, 90, 98), (214, 214, 218)),
    "Mars": _mars,
    "Jupiter": _banded((168, 116, 82), (238, 222, 196), 15),
    "Io": _io,
    "Europa": _europa,
    "Ganymede": _ganymede,
    "Callisto": _callisto,
    "Saturn": _banded((196, 168, 112), (238, 220, 168), 13),
    "Titan": _titan,
    "Uranus": _banded((150, 208, 218), (180, 228, 232), 6),
    "Neptune": _banded((72, 122, 208), (116, 168, 230), 8),
    "Pluto": _rock((110, 70, 52), (238, 220, 196)),
    "Charon": _rock((88, 78, 76), (186, 180, 176)),
    "asteroid": _rubble,
}


def painted(name: str, side: int) -> Image.Image:
    """A square, of which the body is the inscribed circle."""
    look, globe = LOOKS[name], _Globe(side, name)
    paint = _PAINTERS[name](globe)
    if not look.shines:
        if look.halo:
            paint = _cover(paint, look.halo, 0.55 * (1 - globe.z) ** 3)
        lit = globe.x * _LIGHT[0] + globe.y * _LIGHT[1] + globe.z * _LIGHT[2]
        paint = paint * (0.2 + 0.86 * (lit + 0.12).clip(0, 1) ** 0.85)[..., None]
    return Image.fromarray(paint.clip(0, 255).astype(np.uint8).swapaxes(0, 1))


def main() -> None:
    FACES.mkdir(exist_ok=True)
    for name in LOOKS:
        for side in STORED_SIDES:
            # A face is seen many times enlarged, so its colours are kept at full resolution.
            painted(name, side).save(FACES / face_file(name, side), quality=97, subsampling=0)


if __name__ == "__main__":
    main()
