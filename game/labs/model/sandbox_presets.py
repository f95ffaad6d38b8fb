"""The places that the sandbox offers, and each one's ready-made orbits."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from game.files.levels.built_in_bodies import built_in_bodies
from game.files.levels.real_orbits import real_orbits
from game.mission.arc import Arc
from game.mission.bodies import Body, Craft
from game.physics.orbit import Orbit
from game.physics.spheres import sphere_radius
from game.physics.two_body import TwoBodies
from game.text.translation import N_

EARTH_AND_MOON, JUPITER_AND_MOONS = N_("Earth and Moon"), N_("Jupiter and moons")
_PRIMARY_OF = {EARTH_AND_MOON: "Earth", JUPITER_AND_MOONS: "Jupiter"}
_FIRST_MOON_AT = math.radians(129)  # Where the Moon must be for a free return from +x.
_MOONS_APART = 1.9  # In radians.


class Preset(NamedTuple):
    name: str  # Untranslated.
    orbit: Orbit
    real: bool = False
    around: Body | None = None  # None means the place's primary.


def places() -> list[str]:
    """Each built-in body alone, followed by itself with moons that pull, if that is offered."""
    with_moons = {primary: place for place, primary in _PRIMARY_OF.items()}
    return [place for body in built_in_bodies() for place in (body, with_moons.get(body)) if place]


def bodies_of(place: str) -> tuple[Body, ...]:
    """The primary, and then any moons that pull, on circles of their true size."""
    known = built_in_bodies()
    bodies = [primary := known[_PRIMARY_OF.get(place, place)]]
    for number, real in enumerate(real_orbits(primary.name) if place in _PRIMARY_OF else ()):
        moon, angle = known[real.name], _FIRST_MOON_AT + _MOONS_APART * number
        orbit = Orbit.from_elements(primary.gm + moon.gm, real.semi_major_axis, 0, 0, angle)
        sphere = sphere_radius(orbit, moon.gm, primary.gm)
        bodies.append(replace(moon, parent=primary, orbit=orbit, sphere=sphere))
    return tuple(bodies)


@cache
def presets(place: str) -> tuple[Preset, ...]:
    primary, *moons = bodies_of(place)
    if place == EARTH_AND_MOON:
        return tuple(_to_the_moon(primary, moons[0]))
    return tuple(_among_moons(moons) if moons else _round_one_body(primary))


def _gm(body: Body) -> float:
    return TwoBodies(body.gm, Craft.mass).gm


def _round_one_body(primary: Body) -> Iterator[Preset]:
    """One of each shape; then the real orbits, true but laid flat with the periapsis on +x."""
    gm, radius = _gm(primary), primary.radius
    yield Preset(N_("Ellipse"), Orbit.from_elements(gm, 2.4 * radius, 0.45, true_anomaly=-1.6))
    yield Preset(N_("Circle"), Orbit.from_elements(gm, 4 * radius))
    yield Preset(N_("Hyperbola"), Orbit.from_elements(gm, 2 * radius, 1.4, 1.57, -1.5))
    yield Preset(N_("Straight fall"), Orbit(gm, complex(6 * radius), 0j))
    for name, axis, e, _period in real_orbits(primary.name):
        yield Preset(name, Orbit.from_elements(gm, axis * (1 - e), e), real=True)


def _to_the_moon(earth: Body, moon: Body) -> Iterator[Preset]:
    low = Orbit.from_elements(_gm(earth), earth.radius + 185e3)
    yield Preset(N_("Free return"), replace(low, velocity=low.velocity + 3150j))
    yield Preset(N_("Slingshot"), _passing(moon, 0.85, 3.0, 0.112, 2.8))
    yield Preset(N_("Low orbit"), low)
    yield _circling(moon, N_("Round the Moon"))


def _among_moons(moons: list[Body]) -> Iterator[Preset]:
    _io, europa, ganymede, callisto = moons
    yield Preset(N_("Past Ganymede"), _passing(ganymede, 0.2, 1.4, 0.35, 2.6))
    yield Preset(N_("Past Callisto"), _passing(callisto, 0.25, 1.4, 0.35, 1.9))
    yield _circling(europa, N_("Round Europa"))


def _circling(moon: Body, name: str) -> Preset:
    return Preset(name, Orbit.from_elements(_gm(moon), 2.5 * moon.radius), around=moon)


def _passing(moon: Body, speed: float, distance: float, laps: float, angle: float) -> Orbit:
    """The orbit that leads to a pass of a moon, found by flying that pass backwards.

    The pass's `speed` far off is a share of the moon's own, its `distance` is in the moon's radii,
    and it comes after so many of the moon's `laps`, at an `angle` from the way that the moon goes.
    """
    assert moon.parent and moon.orbit and moon.orbit.period, "it is a secondary"
    time, nearest = laps * moon.orbit.period, distance * moon.radius
    carried = moon.orbit.state_at(time).velocity
    e = 1 + nearest * abs(speed * carried) ** 2 / _gm(moon)
    orbit = replace(
        Orbit.from_elements(_gm(moon), nearest, e, cmath.phase(carried) + angle), epoch=time
    )
    inside = Arc(moon, orbit, time, time, Craft.mass, 0.0)
    enters = 2 * time - (inside.leaves or time)
    before = inside.between(enters, enters).handed_to(moon.parent).orbit
    return Orbit(before.gm, *before.state_at(0))
