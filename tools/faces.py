"""Paints the face of each built-in body, unlit: python -m tools.faces

The best-known features are at their real places, and seeded noise fills in between them.
"""

from collections.abc import Callable

import numpy as np
from PIL import Image

from game.ui.draw.theme import Colour
from game.ui.flight.map.planet_art import FACES, LOOKS, RING_TILT, face_file, stored_sides
from tools.brushes import Field, Globe, Patch, cover, patches, ramp, step
from tools.earth import earth_map

_LEANS = {"Moon": 0.0, "Mars": 0.3, "Jupiter": -0.08, "Saturn": float(np.arcsin(RING_TILT))}
_MARIA: dict[str, Patch] = {
    "Imbrium": (34, -17, 13, 17),
    "Serenitatis": (27, 18, 9.5, 10.5),
    "Tranquillitatis": (8, 30, 10, 12),
    "Crisium": (17, 59, 7, 9),
    "Fecunditatis": (-6, 52, 11, 7),
    "Nectaris": (-15, 35, 5, 5),
    "Vaporum": (13, 3, 4, 5),
    "Sinus Medii": (2, 0, 3, 5),
    "Frigoris": (57, -2, 3.5, 38),
    "Procellarum, north": (30, -56, 17, 14),
    "Procellarum, south": (3, -47, 13, 16),
    "Insularum": (7, -20, 7, 11),
    "Cognitum": (-9, -23, 6, 8),
    "Nubium": (-21, -16, 8, 10),
    "Humorum": (-24, -39, 6, 6.5),
    "Grimaldi": (-5, -68, 3, 3),
}
# Latitude, longitude, and the reach of its rays in degrees.
_RAYED_CRATERS = {"Tycho": (-43, -11, 34), "Copernicus": (10, -20, 11), "Kepler": (8, -38, 7)}
_DARK_ON_MARS: dict[str, Patch] = {
    "Syrtis Major": (10, 69, 14, 9),
    "Iapygia": (-10, 68, 9, 20),
    "Tyrrhenum": (-17, 105, 9, 24),
    "Sinus Sabaeus": (-9, 25, 4, 24),
    "Meridiani": (-3, -1, 5, 8),
    "Margaritifer": (-9, -23, 9, 8),
    "Erythraeum": (-26, -35, 9, 28),
    "Acidalium": (46, -28, 11, 17),
    "Solis Lacus": (-26, -88, 5, 9),
}


def _moon(globe: Globe) -> Field:
    """The near side."""
    rough = globe.noise(0.9, 9)
    north, east = globe.latitude + 1.1 * rough, globe.longitude + 1.3 * globe.noise(0.9, 9)
    sea = step(patches(north, east, _MARIA.values()), 0.1, 0.62)
    ground = 0.4 * globe.noise(1.1, 12) + 0.9 * globe.craters(190, 0.55) * (1 - 0.8 * sea)
    paint = ramp(ground, (-2, (160, 158, 156)), (2, (238, 235, 228)))
    paint += (ramp(rough, (-3, (84, 88, 98)), (3, (128, 130, 136))) - paint) * sea[..., None]
    for latitude, longitude, reach in _RAYED_CRATERS.values():
        x = (globe.longitude - longitude) * np.cos(np.radians(globe.latitude))
        y = globe.latitude - latitude
        far, way = np.hypot(x, y) / reach, np.arctan2(y, x)
        rays = step(np.sin(13 * way) + np.sin(8 * way + 1) + 0.3 * rough, 0.2, 1.8)
        paint = cover(paint, (250, 248, 244), (0.4 * rays + np.exp(-6 * far)) * np.exp(-1.6 * far))
    return paint


def _mars(globe: Globe) -> Field:
    """Longitudes are squeezed, so that one face holds Syrtis Major and Valles Marineris."""
    rough = globe.noise(0.9, 8)
    north = globe.latitude + 1.5 * rough
    east = 1.7 * globe.longitude + 4 + 2.5 * globe.noise(0.9, 8)
    ground = 0.7 * globe.noise(0.8) + 0.4 * globe.craters(50, 0.5)
    paint = ramp(ground, (-2.2, (186, 92, 50)), (0, (214, 120, 66)), (2.2, (238, 164, 104)))
    dark = step(patches(north, east, _DARK_ON_MARS.values()) * (1 + 0.2 * rough), 0.02, 0.8)
    paint = cover(paint, (84, 56, 48), 0.82 * dark)
    paint = cover(paint, (244, 200, 150), 0.8 * patches(north, east, [(-42, 70, 10, 16)]))  # Hellas
    course = globe.latitude + 0.35 * rough + 0.13 * (east + 70)
    valles = patches(course, east, [(-10, -68, 1.9, 28), (-6, -72, 1.1, 9)])
    paint = cover(paint, (66, 36, 30), step(valles, 0.2, 0.8) * 0.9)
    return cover(paint, (252, 248, 244), step(north, 67, 72))


def _jupiter(globe: Globe) -> Field:
    x, y = (globe.longitude + 14) / 15, (globe.latitude + 22) / 8
    spot = np.hypot(x, y)
    # The belts part to flow round the Great Red Spot.
    north = globe.latitude - 6 * y * np.exp(-(spot**2) / 2.2) + 0.9 * globe.noise(0.8, 14, 2)
    cream, rust, tan = (246, 236, 214), (176, 104, 66), (204, 164, 122)
    south = [(-70, (142, 128, 116)), (-44, (196, 172, 142)), (-37, cream), (-31, tan), (-25, cream)]
    belts = [(-21, cream), (-18, rust), (-10, (196, 132, 88)), (-6, cream), (0, (236, 208, 164))]
    belts += [(6, cream), (9, (158, 92, 62)), (16, rust), (20, cream), (24, cream), (27, rust)]
    paint = ramp(
        north, *south, *belts, (32, cream), (39, tan), (44, (222, 204, 176)), (70, south[0][1])
    )
    paint *= (1 + 0.04 * globe.noise(1, 20, 5))[..., None]
    paint = cover(paint, cream, step(spot, 1.25, 1.05))
    paint = cover(paint, (206, 88, 52), step(spot, 1, 0.85))
    return cover(paint, (230, 134, 84), 0.6 * step(np.abs(spot - 0.48), 0.22, 0))


def _sun(globe: Globe) -> Field:
    heat = globe.z + 0.035 * globe.noise(1.2, 24)
    return ramp(heat, (0, (255, 150, 40)), (0.5, (255, 208, 96)), (1.1, (255, 248, 214)))


def _io(globe: Globe) -> Field:
    """Plains of sulphur, and dark volcanoes in rings of red."""
    plains = globe.noise(0.7, 4) - 1.2 * globe.north**2
    paint = ramp(plains, (-2.4, (176, 116, 56)), (-0.4, (226, 200, 88)), (1.6, (244, 238, 196)))
    vents = globe.noise(-1.5, 16)
    return cover(cover(paint, (204, 98, 44), (vents - 1.3) * 1.2), (52, 38, 30), (vents - 2) * 4)


def _europa(globe: Globe) -> Field:
    """Smooth ice, crossed by long brown cracks."""
    paint = ramp(globe.noise(0.8), (-2.2, (184, 152, 116)), (0.6, (234, 228, 216)))
    for streak in (0.4, 1, 2.5):
        crack = (0.6 * (1 - np.abs(globe.noise(-2.2, 3, streak)) / 0.07)).astype(np.float32)
        paint = cover(paint, (150, 92, 60), crack)
    return paint


def _ganymede(globe: Globe) -> Field:
    """Old dark ground in plates, with paler ice between."""
    ground = np.tanh(3 * globe.noise(0.2, 3)) + 0.4 * globe.noise(1, 14) + 0.6 * globe.craters(20)
    return ramp(ground, (-2.2, (84, 72, 62)), (0.6, (164, 152, 138)), (2.4, (226, 224, 220)))


def _callisto(globe: Globe) -> Field:
    """Dark, and speckled with the frost of its many craters."""
    ground = 0.7 * globe.noise(0.8) + 0.8 * globe.craters(70)
    paint = ramp(ground, (-2.4, (56, 48, 44)), (2.2, (144, 128, 108)))
    return cover(paint, (226, 222, 214), (globe.noise(0.2, 40) - 1.8) * 1.5)


def _titan(globe: Globe) -> Field:
    """An orange haze hides the ground, and is darker over the pole."""
    haze = 0.1 * globe.noise(0.2, 3, 3) - globe.north**3
    return ramp(haze, (-1, (150, 108, 54)), (-0.1, (218, 160, 66)), (0.6, (234, 186, 92)))


def _rock(dark: Colour, light: Colour) -> Callable[[Globe], Field]:
    return lambda globe: ramp(globe.noise(0.7) + 0.9 * globe.craters(36), (-2.4, dark), (2, light))


def _rubble(globe: Globe) -> Field:
    ground = 0.6 * globe.noise(0.8) + 0.7 * globe.noise(1.1, 22) + 0.5 * globe.craters(8)
    return ramp(ground, (-2.4, (78, 72, 68)), (2.2, (196, 184, 168)))


def _boulders(globe: Globe) -> Field:
    ground = 0.3 * globe.noise(0.8) + 1.1 * globe.noise(0.9, 14)
    return ramp(ground, (-2.2, (84, 86, 94)), (2.0, (214, 216, 222)))


def _banded(dark: Colour, light: Colour, belts: float) -> Callable[[Globe], Field]:
    def paint(globe: Globe) -> Field:
        latitude = globe.north + 0.005 * globe.noise(0.7, 8, 3)
        stripes = np.sin(belts * latitude) + 0.5 * np.sin(2.3 * belts * latitude + 1)
        return ramp(stripes, (-1.5, dark), (1.2, light))

    return paint


_PAINTERS: dict[str, Callable[[Globe], Field]] = {
    "Sun": _sun,
    "Mercury": _rock((92, 84, 78), (190, 178, 164)),
    "Venus": _banded((214, 178, 120), (244, 226, 180), 5),
    "Moon": _moon,
    "Mars": _mars,
    "Jupiter": _jupiter,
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
    "moonlet": _boulders,
}


def painted(name: str, side: int) -> Image.Image:
    """A square, of which the body is the inscribed circle, or else a map of the whole body."""
    if LOOKS[name].day:
        return Image.fromarray(earth_map(side).clip(0, 255).astype(np.uint8))
    paint = _PAINTERS[name](Globe(side, name, _LEANS.get(name, 0.3)))
    return Image.fromarray(paint.clip(0, 255).astype(np.uint8).swapaxes(0, 1))


def main() -> None:
    FACES.mkdir(exist_ok=True)
    for name in LOOKS:
        for side in stored_sides(name):
            # A face is seen many times enlarged, so its colours are kept at full resolution.
            painted(name, side).save(
                FACES / face_file(name, side), quality=90 if side > 512 else 97, subsampling=0
            )


if __name__ == "__main__":
    main()
