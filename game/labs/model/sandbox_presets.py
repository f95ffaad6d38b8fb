"""The orbits that the sandbox offers ready made: one of each shape, then the real ones."""

from functools import cache
from typing import NamedTuple

from game.files.levels.built_in_bodies import built_in_bodies
from game.files.levels.real_orbits import real_orbits
from game.mission.bodies import Craft
from game.physics.orbit import Orbit
from game.physics.two_body import TwoBodies
from game.text.translation import N_


class Preset(NamedTuple):
    name: str  # Untranslated.
    orbit: Orbit
    real: bool = False


@cache
def presets(body: str) -> tuple[Preset, ...]:
    """Real orbits have their true size and shape, laid flat with the periapsis on +x."""
    primary = built_in_bodies()[body]
    gm, radius = TwoBodies(primary.gm, Craft.mass).gm, primary.radius
    real = (
        Preset(name, Orbit.from_elements(gm, axis * (1 - eccentricity), eccentricity), real=True)
        for name, axis, eccentricity, _period in real_orbits(body)
    )
    return (
        Preset(N_("Ellipse"), Orbit.from_elements(gm, 2.4 * radius, 0.45, true_anomaly=-1.6)),
        Preset(N_("Circle"), Orbit.from_elements(gm, 4 * radius)),
        Preset(N_("Hyperbola"), Orbit.from_elements(gm, 2 * radius, 1.4, 1.57, -1.5)),
        Preset(N_("Straight fall"), Orbit(gm, complex(6 * radius), 0j)),
        *real,
    )
