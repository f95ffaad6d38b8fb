"""An orbit and a goal's readings as text, for the HUD, the debrief and the report alike."""

import math
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from game.mission.arc import Arc
from game.mission.bodies import Body
from game.mission.flight import Flight
from game.mission.goals.orbit import (
    CLOSEST,
    ECCENTRICITY,
    ELONGATION,
    FARTHEST,
    PERIOD,
    RADIAL_PERIOD,
)
from game.mission.goals.readings import Bound, Measure, Reading
from game.mission.level import Level
from game.physics.trajectory import Shape, Trajectory
from game.physics.two_body import TwoBodies
from game.text import quantities as q
from game.text.body_names import in_a_sentence
from game.text.numerals import in_local_form
from game.text.quantities import NOTHING, Scale
from game.text.translation import N_, _

_SHAPE_NAMES = {
    Shape.CIRCLE: N_("circle"),
    Shape.ELLIPSE: N_("ellipse"),
    Shape.PARABOLA: N_("parabola"),
    Shape.HYPERBOLA: N_("hyperbola"),
    Shape.LINE: N_("straight line"),
    Shape.ROSETTE: N_("rosette"),
    Shape.SPIRAL: N_("falling spiral"),
    Shape.OPEN: N_("open path"),
}
# A time is shown to the second if its tolerance is less than this.
_SECONDS_MATTER_BELOW = 5 * q.MINUTE
_FINEST_E = 1e-6
_WITH_BODY = {CLOSEST: N_("Closest to {body}"), FARTHEST: N_("Farthest from {body}")}
_MOST_EXTRA_DIGITS = 2
_LEAST_AU = q.AU / 100
_LEAST_HEIGHT = 1e-3  # Metres. A limit on the ground itself must still be one to divide by.


class Invariant(NamedTuple):
    """One of the three numbers that only a burn can change."""

    label: str
    symbol: str
    value: float
    scale: Scale
    meaning: str = ""  # Its definition, where it stands in for a better-known number.


class ReadingTexts(NamedTuple):
    label: str
    value: str
    wanted: str


@lru_cache(maxsize=16)
def usual_orbit(level: Level, centre: Body) -> Trajectory:
    """An orbit that sets the scale of things round a body: the first, or else a stand-in."""
    if centre == level.home:
        return level.start
    carriers = (body.orbit for body in level.home.lineage if body.parent == centre)
    radius = next((orbit.periapsis for orbit in carriers if orbit), 2 * centre.radius)
    bodies = TwoBodies(centre.gm, level.craft.mass)
    return bodies.orbit(complex(radius), 1j * math.sqrt(bodies.gm / radius))


def invariants(level: Level, arc: Arc) -> tuple[Invariant, Invariant, Invariant]:
    """E, L and e. Their units come from the level, so they stay the same round one body."""
    bodies, start, orbit = arc.two_body, usual_orbit(level, arc.centre), arc.orbit
    energy, momentum = arc.two_body.energy(orbit), arc.two_body.angular_momentum(orbit)
    depth = bodies.reduced_mass * start.force.depth(abs(start.position))
    usual_energy = _steady(max(abs(bodies.energy(start)), depth / 4), energy)
    radius = abs(start.position)
    circular = bodies.reduced_mass * radius * start.force.circular_speed(radius)
    joules, turning = (
        q.energy_scale(usual_energy),
        q.angular_momentum_scale(_steady(circular, momentum)),
    )
    return (
        Invariant(_("Energy"), "E", energy, replace(joules, keeps_sign=True)),
        Invariant(_("Angular momentum"), "L", momentum, replace(turning, keeps_sign=True)),
        _ovalness(orbit),
    )


def specific_scale(arc: Arc, invariant: Invariant) -> Scale:
    """A scale that takes an amount for each unit of reduced mass, and writes the total."""
    whole = invariant.scale
    return replace(whole, size=whole.size / arc.two_body.reduced_mass)


def _ovalness(orbit: Trajectory) -> Invariant:
    if (e := orbit.eccentricity) is not None:
        if orbit.shape in (Shape.ELLIPSE, Shape.HYPERBOLA) and abs(e - 1) < 0.001:
            # It must not be rounded to a parabola.
            gap = max(abs(e - 1), _FINEST_E)
            e = 1 - gap if orbit.is_bound else 1 + gap
            return Invariant(_(ECCENTRICITY), "e", e, q.number_scale(e, gap))
        return Invariant(_(ECCENTRICITY), "e", e, q.number_scale(e))
    elongation = 1.0 if orbit.elongation is None else orbit.elongation
    meaning = _("(far − near)/(far + near)")
    return Invariant(_(ELONGATION), "", elongation, q.number_scale(), meaning)


def law_text(level: Level) -> str:
    """How the pull depends on the distance r."""
    exponent = level.start.force.exponent
    if exponent == 0:
        return _("constant")
    power = "r" if abs(exponent) == 1 else in_local_form(f"r^{abs(exponent):g}")
    return _("goes as {}").format(power if exponent > 0 else f"1/{power}")


def period_texts(arc: Arc) -> list[tuple[str, str]]:
    """Labels and values. Only under Newton's law is once round the same as once in and out."""
    orbit = arc.orbit
    if arc.centre.law is None:
        return [(_(PERIOD), period_text(orbit))]
    lap = NOTHING if orbit.lap_time is None else q.duration(orbit.lap_time)
    swing = NOTHING if orbit.is_circle else period_text(orbit)
    return [(_("Once round"), lap), (_(RADIAL_PERIOD), swing)]


def shape_name(orbit: Trajectory) -> str:
    elongation = orbit.elongation
    if elongation is not None and elongation < 0.02:
        return _("circle") if elongation < 5e-4 else _("nearly a circle")
    return _(_SHAPE_NAMES[orbit.shape])


def wait_text(seconds: float) -> str:
    return _("in {}").format(q.duration(seconds)) if seconds >= 0.05 else _("now")


def period_text(orbit: Trajectory) -> str:
    return NOTHING if orbit.period is None else q.duration(orbit.period)


def height_text(centre: Body, radius: float | None) -> str:
    if radius is None:
        return NOTHING
    if radius < centre.radius:
        return _below_surface(centre)
    return q.distance(radius - centre.datum)


def altitude_text(centre: Body, radius: float | None) -> str:
    """A height that says that it is one, such as "2,615 km up"."""
    text = height_text(centre, radius)
    return _up(text, radius) if centre.datum and radius and radius >= centre.radius else text


def _up(text: str, height: float) -> str:
    """From across the solar system, a planet has no up."""
    return (_("{} up") if height < 0.1 * q.AU else _("{} away")).format(text)


def reading_texts(level: Level, centre: Body, reading: Reading) -> ReadingTexts:
    """A miss never reads the same as the edge of the band that it misses."""
    if reading.body:
        centre, reading = reading.body, _as_height(reading, reading.body)
    texts = _reading_texts(level, centre, reading)
    if reading.met or reading.value is None or not math.isfinite(reading.error):
        return texts
    width = reading.tolerance * (reading.bound is not Bound.AT_LEAST)
    edge = replace(reading, value=reading.target + math.copysign(width, reading.error))
    for digits in range(_MOST_EXTRA_DIGITS + 1):
        value = _reading_texts(level, centre, reading, digits).value
        if value != _reading_texts(level, centre, edge, digits).value:
            return texts._replace(value=value)
    if not any(map(str.isdigit, texts.value)):
        return texts
    pattern = _("just over {}") if reading.error > 0 else _("just under {}")
    return texts._replace(value=pattern.format(texts.value))


def pass_scale(distance: float, limit: float) -> Scale:
    """For how near a pass is. It stays in km if its limit would be too small to read in au."""
    if _is_in_au(distance) and limit < _LEAST_AU:
        return q.distance_scale(_LEAST_AU)
    return q.distance_scale(max(distance, limit))


def _is_in_au(distance: float) -> bool:
    return q.distance_scale(distance).size == q.AU


def _as_height(reading: Reading, body: Body) -> Reading:
    value = None if reading.value is None else reading.value - body.datum
    if reading.bound is not Bound.AT_MOST:
        return replace(
            reading, measure=Measure.HEIGHT, value=value, target=reading.target - body.datum
        )
    limit = max(reading.tolerance - body.datum, _LEAST_HEIGHT)
    value = value if value is None or value >= 0 else -limit  # Any depth is within the limit.
    return replace(reading, measure=Measure.HEIGHT, value=value, tolerance=limit)


def _reading_texts(
    level: Level, centre: Body, reading: Reading, extra_digits: int = 0
) -> ReadingTexts:
    label, value = reading.name, reading.value
    if level.secondaries and reading.label in _WITH_BODY:
        label = _(_WITH_BODY[reading.label]).format(body=in_a_sentence(centre.name))
    target, tolerance = reading.target, reading.tolerance
    if reading.measure is Measure.DIRECTION:
        return ReadingTexts(label, _direction(value), _("needs {}").format(_direction(target)))
    if reading.measure is Measure.DURATION and reading.bound is Bound.AT_LEAST:
        length = _("for ever") if value == math.inf else q.duration(value or 0)
        return ReadingTexts(label, length, _("needs {} or more").format(q.duration(target)))
    if reading.measure is Measure.DURATION:
        wanted = _("needs {} ± {}").format(q.neat_duration(target), q.neat_duration(tolerance))
        write = (
            q.exact_duration if tolerance < _SECONDS_MATTER_BELOW or extra_digits else q.duration
        )
        return ReadingTexts(label, NOTHING if value is None else write(value), wanted)
    if reading.measure is Measure.ANGLE:
        target %= math.tau
        if value is not None:  # Near the target it runs on past 360°, rather than jump.
            offset = reading.error * tolerance
            value = target + offset if abs(offset) < math.pi / 6 + tolerance else value % math.tau
            if target < math.pi / 2:  # Short of such a target, it is always below zero.
                value = math.remainder(value, math.tau)
    scale = _reading_scale(level, reading, max(abs(target), tolerance))
    is_length = reading.measure in (Measure.HEIGHT, Measure.DISTANCE)
    if is_length and value and _is_in_au(value) and max(abs(target), tolerance) >= _LEAST_AU:
        # What is needed is in the unit of the value above it, and of the map.
        scale = scale if scale.size == q.AU else q.distance_scale(q.AU, tolerance / 10)
    # A bare height would be taken for a distance between centres.
    is_up = reading.measure is Measure.HEIGHT and centre.datum
    worded = _up if is_up else lambda text, _height: text
    if reading.need:
        edge = target if reading.bound is Bound.AT_LEAST else target + tolerance
        wanted = _(reading.need).format(worded(scale(edge), edge))
    elif reading.bound is Bound.AT_MOST:
        wanted = _("needs {} or less").format(worded(scale(tolerance), tolerance))
    elif reading.bound is Bound.AT_LEAST:
        wanted = _("needs {} or more").format(worded(scale(target), target) if target else "0")
    elif is_up:
        wanted = _("needs {} ± {}").format(scale.bare(target), _up(scale(tolerance), target))
    else:
        wanted = _("needs {} ± {}").format(scale(target), scale.bare(tolerance))
    if value is None:
        return ReadingTexts(label, NOTHING, wanted)
    if reading.measure is Measure.HEIGHT and value + centre.datum < centre.radius:
        return ReadingTexts(label, _below_surface(centre), wanted)
    # The map and the cards give such a height in au, and one distance must not have two units.
    is_far_pass = reading.measure is Measure.DISTANCE and _is_in_au(value)
    is_in_au = is_up and _is_in_au(value) and scale.size != q.AU
    if is_far_pass or is_in_au or abs(value) > 20 * max(abs(target), tolerance):
        scale, fine = _reading_scale(level, reading, value, coarse=True), scale
        if is_far_pass:
            scale = pass_scale(value, max(abs(target), tolerance))
        # "891 km" above "needs 1,000 m or less" would read as a pass.
        can_share_unit = scale.unit != fine.unit and tolerance >= scale.size / 100
        if reading.bound is Bound.AT_MOST and can_share_unit and not reading.need:
            limit = _reading_scale(level, reading, value)(tolerance)
            wanted = _("needs {} or less").format(worded(limit, tolerance))
    scale = replace(scale, decimals=scale.decimals + extra_digits)
    return ReadingTexts(label, worded(scale(value), value), wanted)


def before_and_after(flight: Flight) -> list[tuple[str, str, str]]:
    """Rows of a label, the value at the start and the value at the end. E, L and e come first."""
    level, first, last = flight.level, flight.coasts[0], flight.last_coast
    rows = [
        (f"{old.label} {old.symbol}".strip(), old.scale(old.value), new.scale(new.value))
        for old, new in zip(invariants(level, first), invariants(level, last), strict=True)
    ]
    periods = zip(period_texts(first), period_texts(last), strict=True)
    return [
        *rows,
        (_("Speed"), q.speed(abs(first.orbit.velocity)), q.speed(abs(flight.final.velocity))),
        (_("Orbit"), shape_name(first.orbit), shape_name(last.orbit)),
        *((label, old, new) for (label, old), (_label, new) in periods),
        (
            _(CLOSEST),
            height_text(first.centre, first.orbit.periapsis),
            height_text(last.centre, last.orbit.periapsis),
        ),
        (
            _(FARTHEST),
            height_text(first.centre, first.orbit.apoapsis),
            height_text(last.centre, last.orbit.apoapsis),
        ),
    ]


def _reading_scale(level: Level, reading: Reading, like: float, coarse: bool = False) -> Scale:
    resolution = math.inf if coarse else reading.tolerance / 10
    match reading.measure:
        case Measure.SPEED:
            return q.speed_scale(like, resolution)
        case Measure.ANGLE:
            return q.angle_scale(like, resolution)
        case Measure.NUMBER:
            return q.number_scale(like, min(resolution, 0.001))
        case Measure.SPECIFIC_ENERGY:
            return specific_scale(level.first_arc, invariants(level, level.first_arc)[0])
        case _:
            return q.distance_scale(like, resolution)


def _direction(sense: float | None) -> str:
    return NOTHING if sense is None else _("clockwise") if sense < 0 else _("anticlockwise")


def _below_surface(centre: Body) -> str:
    return _("below ground") if centre.datum else _("inside it")


def _steady(usual: float, value: float) -> float:
    """The usual size, until the value has outgrown it."""
    return usual if abs(value) < 100 * usual else value
