"""The three ways to write an orbit: a circle, a conic, or a position with a velocity."""

import math
from collections.abc import Iterator
from typing import Annotated

from game.files.toml import fields
from game.files.toml.document import Document
from game.files.toml.table import NestedTable, Table, about
from game.physics.force import Force
from game.physics.orbit import Orbit
from game.physics.power_orbit import PowerOrbit
from game.physics.trajectory import Trajectory
from game.physics.two_body import SPEED_OF_LIGHT, TwoBodies
from game.text.quantities import distance, number
from game.text.translation import N_, _

_CIRCLE = ("radius", "altitude")
_NEAR = ("periapsis", "periapsis_altitude")
_FAR = ("apoapsis", "apoapsis_altitude", "eccentricity")
_PLACING = ("periapsis_angle", "true_anomaly", "clockwise")
_LONGEST = 1e12  # The greatest ratio of apoapsis to periapsis under another force law.

ELONGATION_RULE = N_(
    "under this force it means (far − near) / (far + near), so it must be less than 1"
)


class ApsisKeys(Table):
    periapsis: fields.Distance | None = about(
        "The nearest distance between centres.", "7000 km", default=None
    )
    periapsis_altitude: fields.Altitude | None = about(
        "The least height above the surface.", "300 km", default=None
    )
    apoapsis: fields.Distance | None = about(
        "The farthest distance between centres.", "42164 km", default=None
    )
    apoapsis_altitude: fields.Altitude | None = about(
        "The greatest height above the surface.", "35786 km", default=None
    )
    eccentricity: fields.Eccentricity | None = about(
        "0 is a circle, and from 1 up the path is open.", 0.5, default=None
    )

    def apsides(self, surface: float) -> tuple[float | None, float | None]:
        """The periapsis and the apoapsis as distances between centres, whichever keys gave them."""
        near, far = self.periapsis_altitude, self.apoapsis_altitude
        return (
            self.periapsis if near is None else surface + near,
            self.apoapsis if far is None else surface + far,
        )

    def given(self, *keys: str) -> str:
        """Which of these keys the file used."""
        return next((key for key in keys if key in self.model_fields_set), "")


class OrbitTable(ApsisKeys):
    radius: fields.Distance | None = about(
        "A circle, by its distance between centres.", "7000 km", default=None
    )
    altitude: fields.Altitude | None = about(
        "A circle, by its height above the surface.", "300 km", default=None
    )
    periapsis_angle: fields.Angle = about(
        "The direction of the periapsis, anticlockwise from +x.", "90 deg", default=0.0
    )
    true_anomaly: fields.Angle = about(
        "How far past the periapsis it starts.", "180 deg", default=0.0
    )
    clockwise: bool = about("Whether it goes round clockwise.", True, default=False)
    position: fields.Position | None = about(
        "x and y from the centre. It needs velocity.", ["7000 km", "0 km"], default=None
    )
    velocity: fields.Velocity | None = about(
        "Along x and y. It needs position.", ["0 m/s", "7.5 km/s"], default=None
    )

    @classmethod
    def combination_faults(cls, keys: set[str]) -> Iterator[tuple[str, str]]:
        yield from fields.exactly_one(keys, *_CIRCLE, *_NEAR, "position")
        for key in _CIRCLE:
            yield from fields.not_with(keys, key, *_FAR)
        if not keys.isdisjoint(_NEAR):
            yield from fields.exactly_one(keys, *_FAR)
        yield from fields.not_with(keys, "position", *_FAR, *_PLACING)
        if ("position" in keys) != ("velocity" in keys):
            missing = "velocity" if "position" in keys else "position"
            yield missing, _("is missing; position and velocity go together")


NestedOrbit = Annotated[fields.Nested, NestedTable(OrbitTable)]


class _OrbitError(Exception):
    """Its arguments are the key and the cause."""


def build_orbit(
    document: Document,
    table: OrbitTable,
    place: str,
    bodies: TwoBodies,
    surface: float,
    margin: float = 0,
) -> Trajectory | None:
    """The orbit that a table gives, or None after a fault.

    `margin` is the orbiting body's radius.
    """
    try:
        orbit = _orbit(table, bodies, surface)
        _check_start(table, orbit, surface, margin)
    except _OrbitError as error:
        document.fault(f"{place}.{error.args[0]}", error.args[1])
        return None
    return orbit


def _orbit(table: OrbitTable, bodies: TwoBodies, surface: float) -> Trajectory:
    if table.position is not None and table.velocity is not None:
        return bodies.orbit(table.position, table.velocity)
    near, far = table.apsides(surface)
    if near is None:
        near = table.radius or surface + (table.altitude or 0)
    if near <= 0:
        raise _OrbitError(table.given(*_CIRCLE, *_NEAR), _("is at or past the centre"))
    if far is not None and far < near:
        raise _OrbitError(table.given(*_FAR), _("is less than the periapsis; swap them"))
    if bodies.law:
        return _power_orbit(table, bodies.force, near, far)
    e = table.eccentricity or 0 if far is None else (far - near) / (far + near)
    if 1 + e * math.cos(table.true_anomaly) <= 1e-14:
        cause = _("this open path only reaches angles within {limit} deg of its periapsis")
        limit = number(math.degrees(math.acos(-1 / max(e, 1))), 1)
        raise _OrbitError("true_anomaly", cause.format(limit=limit))
    return Orbit.from_elements(
        bodies.gm, near, e, table.periapsis_angle, table.true_anomaly, table.clockwise
    )


def _power_orbit(table: OrbitTable, force: Force, near: float, far: float | None) -> Trajectory:
    e = table.eccentricity or 0
    if e >= 1:
        cause = _("{meaning}; for an open path, give position and velocity")
        raise _OrbitError("eccentricity", cause.format(meaning=_(ELONGATION_RULE)))
    far = far or near * (1 + e) / (1 - e)
    if far > near and force.exponent <= -3:
        cause = _(
            "with an exponent of -3 or less, no path swings between two distances;"
            " give a radius, or position and velocity"
        )
        raise _OrbitError(table.given(*_FAR), cause)
    if far > _LONGEST * near:
        raise _OrbitError(table.given(*_FAR), _("makes too long an orbit to compute with"))
    return PowerOrbit.from_apsides(
        force, near, far, table.periapsis_angle, table.true_anomaly, table.clockwise
    )


def _check_start(table: OrbitTable, orbit: Trajectory, surface: float, margin: float) -> None:
    depth, key = surface - abs(orbit.position), table.given(*_CIRCLE, *_NEAR, "position")
    if depth > 1e-14 * surface:
        cause = _("the start is {depth} below the surface").format(depth=distance(depth))
        if instead := {"radius": "altitude", "periapsis": "periapsis_altitude"}.get(key):
            advice = _("{key} is measured from the centre; did you mean {instead}?")
            cause += "; " + advice.format(key=key, instead=instead)
        raise _OrbitError(key, cause)
    if depth + margin > 1e-14 * surface:
        cause = _(
            "the craft's radius of {radius} reaches {depth} below the surface;"
            " start farther out, or make the craft smaller"
        )
        overlap = distance(depth + margin)
        raise _OrbitError(key, cause.format(radius=distance(margin), depth=overlap))
    if abs(orbit.velocity) > SPEED_OF_LIGHT:
        raise _OrbitError(table.given("velocity"), _("the start is faster than light"))
