"""Reading and changing the keys that give an orbit's size and shape, in whichever form they are."""

import cmath
import math
from enum import Enum

from game.editor.model.amounts import in_unit, natural_unit, tidy, value_of
from game.files.toml import units
from game.files.toml.writing import Tables
from game.physics.trajectory import Trajectory

KeyPair = tuple[str, str]  # A distance's key from the centre, and its key from the surface.

CIRCLE: KeyPair = ("radius", "altitude")
NEAR: KeyPair = ("periapsis", "periapsis_altitude")
FAR: KeyPair = ("apoapsis", "apoapsis_altitude")


class OrbitForm(Enum):
    CIRCLE = "circle"
    ELLIPSE = "ellipse"
    OPEN = "open"
    STATE = "state"


def form_of(orbit: Tables) -> OrbitForm:
    if "position" in orbit:
        return OrbitForm.STATE
    if given(orbit, CIRCLE):
        return OrbitForm.CIRCLE
    return OrbitForm.OPEN if value_of(orbit.get("eccentricity")) >= 1 else OrbitForm.ELLIPSE


def given(table: Tables, pair: KeyPair) -> str | None:
    return next((key for key in pair if key in table), None)


def is_from_surface(table: Tables) -> bool:
    return any(pair[1] in table for pair in (CIRCLE, NEAR, FAR))


def radius_in(table: Tables, pair: KeyPair, surface: float) -> float | None:
    """The distance between centres that either key of a pair gives, or None if neither is there."""
    key = given(table, pair)
    return value_of(table[key], units.LENGTH) + surface * (key == pair[1]) if key else None


def radii_of(zone: Tables, surface: float) -> tuple[float, float]:
    """Where a zone begins and ends, as far as that is above the surface."""
    inner, outer = (value_of(zone.get(key), units.LENGTH) for key in ("inner", "outer"))
    return max(inner, surface), outer or math.inf


def is_circle(goal: Tables, surface: float) -> bool:
    near, far = (radius_in(goal, pair, surface) for pair in (NEAR, FAR))
    return near is not None and near == far


def copy_near_to_far(goal: Tables) -> None:
    from_surface = NEAR[1] in goal
    goal.pop(FAR[not from_surface], None)
    goal[FAR[from_surface]] = goal[NEAR[from_surface]]


def set_radius(table: Tables, key: str, radius: float, surface: float, within: float = 0) -> None:
    """Writes a distance between centres under a key, rounded, and as a height if the key is one."""
    figure = radius - surface * key.endswith("altitude")
    table[key] = tidy(figure, units.LENGTH, within or abs(radius - surface) / 20).written


def measure_from(table: Tables, surface: float, *, centre: bool) -> None:
    """Rewrites a table's distances to count from the centre or the surface, in their order."""
    renamed = {pair[centre]: pair[not centre] for pair in (CIRCLE, NEAR, FAR)}
    for key in list(table):
        written = table.pop(key)
        if key in renamed:
            value = value_of(written, units.LENGTH) + (surface if centre else -surface)
            written = in_unit(value, natural_unit(value, units.LENGTH)).written
        table[renamed.get(key, key)] = written


def angle_in(table: Tables, key: str) -> float:
    return value_of(table.get(key), units.ANGLE)


def set_angle(table: Tables, key: str, angle: float, *, signed: bool = False) -> None:
    degrees = round(math.degrees(angle)) % 360
    table[key] = f"{degrees - 360 * (signed and degrees > 180)} deg"


def sense(orbit: Tables) -> int:
    return -1 if orbit.get("clockwise") else 1


def reverse(orbit: Tables) -> None:
    """Makes an orbit go the other way round, from the same starting place."""
    if not orbit.pop("clockwise", False):
        orbit["clockwise"] = True
    if anomaly := angle_in(orbit, "true_anomaly"):
        orbit["true_anomaly"] = in_unit(-anomaly, "deg").written


def reshape(orbit: Tables, form: OrbitForm, trajectory: Trajectory, surface: float) -> None:
    """Rewrites an orbit's table in another form. `trajectory` is the orbit as it is now.

    The body keeps its direction from the centre where it can.
    """
    from_surface, size = is_from_surface(orbit), given(orbit, CIRCLE) or given(orbit, NEAR)
    kept = orbit.get(size or "")
    orbit.clear()
    if form is OrbitForm.STATE:
        orbit["position"] = vector(
            trajectory.position, units.LENGTH, abs(trajectory.position) / 1e4
        )
        orbit["velocity"] = vector(trajectory.velocity, units.SPEED, abs(trajectory.velocity) / 1e4)
        return
    key = (CIRCLE if form is OrbitForm.CIRCLE else NEAR)[from_surface]
    if kept and trajectory.periapsis >= surface:
        near, orbit[key] = trajectory.periapsis, kept
    else:
        near = abs(trajectory.position)
        set_radius(orbit, key, near, surface)
    way = math.copysign(1, trajectory.specific_angular_momentum)
    direction = cmath.phase(trajectory.position)
    anomaly = {OrbitForm.ELLIPSE: math.pi / 3, OrbitForm.OPEN: -math.pi / 2}.get(
        form, way * direction
    )
    if form is OrbitForm.ELLIPSE:
        set_radius(orbit, FAR[from_surface], 1.6 * near, surface)
    if form is OrbitForm.OPEN:
        orbit["eccentricity"] = 1.5
    if form is not OrbitForm.CIRCLE:
        set_angle(orbit, "periapsis_angle", direction - way * anomaly)
    set_angle(orbit, "true_anomaly", anomaly, signed=form is OrbitForm.OPEN)
    if way < 0:
        orbit["clockwise"] = True


def vector(value: complex, dimension: units.Dimension, within: float) -> list[str | float]:
    parts = (part if abs(part) > within / 2 else 0.0 for part in (value.real, value.imag))
    return [tidy(part, dimension, within).written for part in parts]
