"""The shapes of spacecraft and of wreckage, as flat facets from the back to the front.

A model is 1 long, with its middle at 0, its nose along +x and the mouth of its engine at −0.5.
"""

import cmath
import math
from collections.abc import Callable, Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

from game.ui.draw.theme import Colour, mix

_WHITE, _SILVER, _STEEL, _SOOT = (240, 242, 248), (192, 200, 216), (124, 132, 152), (58, 62, 78)
_FOIL, _ORANGE, _GLASS = (240, 184, 72), (255, 134, 52), (22, 40, 78)
_CELLS, _COPPER = (44, 96, 214), (208, 128, 56)
_SCORCHED = (150, 104, 92)
_STRIPS = [math.sin(math.pi * (n / 8 - 0.5)) for n in range(9)]


class Facet(NamedTuple):
    colour: Colour
    outline: tuple[complex, ...]
    lean: complex = 0j  # The way that it slopes, which decides how much sun it catches.


Model = tuple[Facet, ...]


def _flat(colour: Colour, *outline: complex) -> Facet:
    return Facet(colour, outline)


def _slab(colour: Colour, first: complex, last: complex) -> Facet:
    """A rectangle, by two opposite corners."""
    return _flat(
        colour, first, complex(last.real, first.imag), last, complex(first.real, last.imag)
    )


def _rod(colour: Colour, start: complex, end: complex, width: float = 0.024) -> Facet:
    side = 0.5j * width * (end - start) / abs(end - start)
    return _flat(colour, start + side, end + side, end - side, start - side)


def _disc(colour: Colour, centre: complex, radius: float) -> Facet:
    return _flat(colour, *(centre + cmath.rect(radius, math.tau * n / 24) for n in range(24)))


def _turned(colour: Colour, *profile: tuple[float, float]) -> Iterator[Facet]:
    """A solid that is round about the x axis. The profile is its radius at each of some x."""
    for low, high in pairwise(_STRIPS):
        one, other = ([complex(x, radius * edge) for x, radius in profile] for edge in (low, high))
        yield Facet(colour, (*one, *reversed(other)), 0.5j * (low + high))


def _wings(
    x: float, root: float, tip: float, width: float, panels: int, colour: Colour = _CELLS
) -> Iterator[Facet]:
    """Solar panels, to both sides."""
    half, step = width / 2, (tip - root) / panels
    for side in (1j, -1j):
        yield _rod(_SILVER, x, x + side * tip)
        for number in range(panels):
            near, far = side * (root + step * number), side * (root + step * (number + 0.93))
            yield _slab(mix(colour, _WHITE, 0.55), x - half + near, x + half + far)
            for edge, sheen in ((-1, 0.0), (1, 0.14)):
                first = x + edge * 0.005 + near + 0.01 * side
                last = x + edge * (half - 0.01) + far - 0.01 * side
                yield _slab(mix(colour, _WHITE, sheen), first, last)


def _dish(x: float, radius: float, depth: float) -> Iterator[Facet]:
    """It opens forwards, and its feed reaches to the nose."""
    for side in (0.7j, -0.7j):
        yield _rod(_SILVER, x + depth + side * radius, 0.48, 0.016)
    yield _disc(_WHITE, 0.475, 0.028)
    yield from _turned(_WHITE, *((x + depth * (n / 5) ** 2, radius * n / 5) for n in range(1, 6)))
    yield from _turned(_SILVER, (x + depth, radius), (x + depth + 0.02, radius))


def _engine(radius: float) -> Iterator[Facet]:
    yield from _turned(_STEEL, (-0.5, radius), (-0.43, 0.8 * radius), (-0.34, 0.35 * radius))
    yield from _turned(_SOOT, (-0.5, radius), (-0.48, 0.96 * radius))


def _moved(facets: Iterable[Facet], by: complex, angle: float = 0, size: float = 1) -> Model:
    turn = cmath.rect(1, angle)
    return tuple(
        Facet(colour, tuple(by + point * turn * size for point in outline), lean * turn)
        for colour, outline, lean in facets
    )


def _capsule() -> Model:
    return (
        *_wings(-0.17, 0.23, 0.66, 0.22, 3),
        *_engine(0.115),
        *_turned(_SILVER, (-0.37, 0.12), (-0.33, 0.175)),
        *_turned(_WHITE, (-0.33, 0.175), (0.04, 0.175)),
        *_turned(_STEEL, (-0.27, 0.177), (-0.255, 0.177)),
        _slab(_SILVER, -0.2 - 0.06j, -0.05 + 0.06j),
        _slab(_SOOT, -0.14 - 0.025j, -0.1 + 0.025j),
        *_turned(_ORANGE, (0.02, 0.18), (0.09, 0.205)),
        *_turned(_STEEL, (0.42, 0.06), (0.5, 0.06)),
        *_turned(_WHITE, (0.09, 0.205), (0.12, 0.205), (0.4, 0.095), (0.44, 0.06)),
        _disc(_STEEL, 0.24, 0.068),
        _disc(_GLASS, 0.24, 0.052),
        _disc((130, 196, 255), 0.255 - 0.016j, 0.017),
    )


def _satellite() -> Model:
    return (
        *_wings(-0.07, 0.26, 0.8, 0.29, 3),
        *_engine(0.1),
        *_turned(_SILVER, (-0.36, 0.08), (-0.3, 0.14)),
        _slab(_FOIL, -0.3 - 0.19j, 0.17 + 0.19j),
        Facet(_FOIL, (-0.3 - 0.19j, 0.17 - 0.19j, 0.14 - 0.12j, -0.27 - 0.12j), -0.9j),
        Facet(_FOIL, (-0.3 + 0.19j, 0.17 + 0.19j, 0.14 + 0.12j, -0.27 + 0.12j), 0.9j),
        Facet(_FOIL, (-0.27 - 0.12j, 0.14 + 0.12j, -0.27 + 0.12j), -0.35),
        _slab(_SILVER, -0.2 - 0.07j, -0.02 + 0.07j),
        _slab(_SOOT, -0.16 - 0.07j, -0.145 + 0.07j),
        _slab(_SOOT, -0.08 - 0.07j, -0.065 + 0.07j),
        _rod(_STEEL, 0.17, 0.23, 0.08),
        *_dish(0.21, 0.21, 0.12),
    )


def _probe() -> Model:
    return (
        _rod(_SILVER, -0.05, -0.24 + 0.62j, 0.03),
        _rod(_SILVER, -0.02, -0.02 - 0.56j, 0.03),
        _rod(_FOIL, -0.12, -0.42 - 0.72j, 0.018),
        *_moved(_turned(_STEEL, (-0.14, 0.06), (0.14, 0.06)), -0.21 + 0.52j, 1.87),
        *_moved(
            (_rod(_SOOT, x - 0.075j, x + 0.075j) for x in (-0.09, 0, 0.09)), -0.21 + 0.52j, 1.87
        ),
        *_moved(_turned(_WHITE, (-0.08, 0.05), (0.1, 0.05)), -0.02 - 0.56j),
        _slab(_GLASS, 0.07 - 0.61j, 0.11 - 0.51j),
        *_engine(0.1),
        *_turned(_SILVER, (-0.37, 0.05), (-0.32, 0.12), (-0.25, 0.15), (-0.18, 0.15)),
        *_turned(_FOIL, (-0.2, 0.17), (-0.16, 0.21), (0.03, 0.21), (0.08, 0.13)),
        _slab(_SOOT, -0.13 - 0.07j, 0.07j),
        _disc(_FOIL, -0.065, 0.04),
        *_dish(0.07, 0.4, 0.19),
    )


def _telescope() -> Model:
    return (
        *_wings(-0.14, 0.24, 0.42, 0.56, 1, _COPPER),
        *_turned(_STEEL, (-0.5, 0.15), (-0.47, 0.2)),
        *_turned(_SILVER, (-0.47, 0.2), (-0.16, 0.2), (-0.1, 0.15)),
        *_turned(_WHITE, (-0.1, 0.15), (0.42, 0.15)),
        *_turned(_FOIL, (-0.3, 0.203), (-0.22, 0.203)),
        *_turned(_STEEL, (0.14, 0.153), (0.165, 0.153)),
        *_turned(_GLASS, (0.42, 0.15), (0.48, 0.15)),
        _rod(_SILVER, 0.46 - 0.15j, 0.66 - 0.3j, 0.04),
    )


def _station() -> Model:
    return (
        *(
            facet
            for x in (-0.62, -0.43, 0.43, 0.62)
            for facet in _wings(x, 0.05, 0.5, 0.15, 2, _COPPER)
        ),
        *(facet for x in (-0.22, 0.22) for facet in _wings(x, 0.04, 0.22, 0.09, 2, _SILVER)),
        _rod(_STEEL, -0.7, 0.7, 0.055),
        *_moved(_wings(0, 0.07, 0.26, 0.08, 2), 0.4j, math.pi / 2),
        *_moved(_turned(_SILVER, (-0.5, 0.035), (0.5, 0.035)), 0, math.pi / 2),
        *(
            facet
            for y in (-0.32j, -0.08j, 0.16j, 0.38j)
            for facet in _moved(
                _turned(_WHITE, (-0.1, 0.05), (-0.08, 0.07), (0.1, 0.07)), y, math.pi / 2
            )
        ),
        *_moved(_turned(_WHITE, (-0.19, 0.055), (0.19, 0.055)), -0.34j),
    )


def _spent_stage() -> Model:
    return (
        *_engine(0.14),
        *_turned(_SILVER, (-0.36, 0.1), (-0.3, 0.18), (0.27, 0.18)),
        *_turned(_SOOT, (-0.18, 0.18), (-0.07, 0.18)),
        _flat(
            _SCORCHED,
            0.2 - 0.18j,
            0.44 - 0.18j,
            0.3 - 0.07j,
            0.5,
            0.3 + 0.07j,
            0.38 + 0.18j,
            0.14 + 0.18j,
        ),
    )


def _torn_panel() -> Model:
    return (
        _rod(_SILVER, -0.5 + 0.12j, -0.3, 0.05),
        _flat(
            _SILVER,
            -0.32 - 0.22j,
            0.42 - 0.22j,
            0.2 - 0.04j,
            0.3 + 0.05j,
            0.06 + 0.22j,
            -0.32 + 0.22j,
        ),
        _slab(_CELLS, -0.29 - 0.19j, -0.07 - 0.015j),
        _slab(_GLASS, -0.29 + 0.015j, -0.07 + 0.19j),
        _flat(_CELLS, -0.04 - 0.19j, 0.34 - 0.19j, 0.16 - 0.015j, -0.04 - 0.015j),
        _flat(_CELLS, -0.04 + 0.015j, 0.22 + 0.04j, 0.03 + 0.19j, -0.04 + 0.19j),
    )


def _broken_bus() -> Model:
    return (
        _rod(_SILVER, 0, -0.2 + 0.36j, 0.04),
        _rod(_SILVER, -0.2 + 0.36j, -0.38 + 0.3j, 0.04),
        Facet(_FOIL, (-0.3 - 0.2j, 0.12 - 0.2j, 0.12 + 0.2j, -0.14 + 0.2j), -0.3j),
        _flat(_SCORCHED, -0.3 - 0.2j, -0.08 - 0.02j, -0.14 + 0.2j, -0.36 + 0.12j, -0.25),
        *_moved(_dish(0.2, 0.27, 0.15), -0.05, -0.4),
    )


def _girder() -> Model:
    return (
        _rod(_SILVER, -0.46 - 0.12j, 0.46 - 0.12j, 0.05),
        _rod(_SILVER, -0.36 + 0.12j, 0.14 + 0.12j, 0.05),
        _rod(_SILVER, 0.14 + 0.12j, 0.34 + 0.3j, 0.05),
        *(
            _rod(_STEEL, a, b, 0.04)
            for a, b in pairwise(0.16 * n - 0.36 + 0.12j * (-1) ** n for n in range(5))
        ),
    )


def _shard() -> Model:
    return (
        Facet(_SILVER, (-0.4 - 0.1j, 0.1 - 0.34j, 0.02, -0.16 + 0.3j), -0.6),
        Facet(_SCORCHED, (0.1 - 0.34j, 0.46 + 0.12j, 0.1 + 0.1j, -0.16 + 0.3j, 0.02), 0.2),
    )


_WRECKS = (_spent_stage, _torn_panel, _broken_bus, _girder, _shard)
WRECKAGE = tuple(f"wreck {number}" for number in range(len(_WRECKS)))

# What only the endings show. Each stands with its top along +x.


def _cabin() -> Model:
    return (
        *_turned(_SCORCHED, (-0.46, 0.1), (-0.42, 0.4), (-0.34, 0.56)),
        *_turned(_ORANGE, (-0.34, 0.56), (-0.27, 0.56)),
        *_turned(_STEEL, (0.36, 0.15), (0.48, 0.14)),
        *_turned(_WHITE, (-0.27, 0.56), (0.32, 0.24), (0.39, 0.15)),
        _disc(_STEEL, 0.0, 0.14),
        _disc(_GLASS, 0.0, 0.11),
        _disc((130, 196, 255), 0.035 - 0.035j, 0.035),
    )


_CANOPY = [
    (-0.43 + 0.93 * math.sin(n * math.pi / 16), 0.82 * math.cos(n * math.pi / 16)) for n in range(9)
]


def _parachute() -> Model:
    return tuple(
        gore._replace(colour=_WHITE) if number % 2 else gore
        for number, gore in enumerate(_turned(_ORANGE, *_CANOPY))
    )


def _lander() -> Model:
    return (
        *(
            facet
            for side in (1j, -1j)
            for facet in (
                _rod(_SILVER, -0.22 + 0.2 * side, -0.36 + 0.42 * side, 0.018),
                _rod(_FOIL, -0.02 + 0.26 * side, -0.48 + 0.49 * side, 0.03),
                _rod(_SILVER, -0.49 + 0.41 * side, -0.49 + 0.57 * side, 0.028),
            )
        ),
        *_moved(_engine(0.11), 0.12),
        *_turned(_FOIL, (-0.25, 0.24), (-0.21, 0.3), (0.02, 0.3), (0.05, 0.24)),
        _slab(_SOOT, -0.2 - 0.06j, 0.06j),
        *_moved(_cabin(), 0.25, size=0.5),
    )


def _airbags() -> Model:
    return tuple(
        _disc(mix((150, 136, 116), (252, 244, 226), shine / 5), at - 0.012 * shine * (1 + 1j), size)
        for at in (
            *(cmath.rect(0.29, math.tau * n / 7) for n in range(7)),
            0.12,
            -0.1 + 0.1j,
            -0.13j,
        )
        for shine, size in enumerate((0.21, 0.195, 0.17, 0.14, 0.1, 0.06))
    )


def _antenna() -> Model:
    return (
        *_turned(_STEEL, (-0.2, 0.07), (-0.04, 0.1)),
        *_dish(-0.06, 0.56, 0.24),
    )


def _mast() -> Model:
    return (
        *_turned(_SILVER, (-0.44, 0.2), (0.1, 0.09), (0.44, 0.07)),
        *_turned(_STEEL, (-0.5, 0.3), (-0.42, 0.3)),
        *_turned(_STEEL, (0.08, 0.13), (0.12, 0.13)),
        _slab(_FOIL, -0.42 - 0.035j, -0.3 + 0.035j),
        _disc(_STEEL, 0.43, 0.09),
    )


def _beacon() -> Model:
    return (
        *_wings(-0.25, 0.14, 0.44, 0.2, 1),
        *_turned(_WHITE, (-0.5, 0.08), (-0.42, 0.14), (0.0, 0.12), (0.24, 0.05)),
        *_turned(_ORANGE, (-0.12, 0.13), (0.0, 0.125)),
        _disc(_STEEL, 0.35, 0.13),
        _disc(_GLASS, 0.35, 0.1),
    )


def _shield() -> Model:
    return (
        *_turned(_SOOT, (-0.02, 0.5), (0.03, 0.56)),
        *_turned(_WHITE, (0.03, 0.56), (0.07, 0.54)),
    )


# Each is built when it is first drawn, as the title needs only one.
MODELS: dict[str, Callable[[], Model]] = {
    "capsule": _capsule,
    "satellite": _satellite,
    "probe": _probe,
    "station": _station,
    "telescope": _telescope,
    "cabin": _cabin,
    "parachute": _parachute,
    "lander": _lander,
    "airbags": _airbags,
    "antenna": _antenna,
    "mast": _mast,
    "beacon": _beacon,
    "shield": _shield,
    **dict(zip(WRECKAGE, _WRECKS, strict=True)),
}
