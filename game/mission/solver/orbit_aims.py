"""Orbit and escape goals, as conditions on a track and as orbits to make for.

Slack is the part of each tolerance that may be used: 0 aims at the middle, and 1 at the edges.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, product
from typing import NamedTuple

import numpy as np

from game.mission.goals.orbit import OrbitGoal
from game.mission.goals.readings import Band
from game.mission.solver.route import Conditions
from game.mission.solver.track import Track, wrapped
from game.physics.kepler import Real

# The least eccentricity aimed at when the axis is graded, as a circle has none.
_LEAST_WITH_AN_AXIS = 1e-5


class OrbitShape(NamedTuple):
    """The size and shape of an orbit."""

    periapsis: Real
    eccentricity: Real

    @property
    def inverse_p(self) -> Real:
        return 1 / (self.periapsis * (1 + self.eccentricity))

    @property
    def apoapsis(self) -> Real:
        e = np.minimum(self.eccentricity, 1 - 1e-12)
        return self.periapsis * (1 + e) / (1 - e)

    @property
    def axis(self) -> Real:
        """The semi-major axis."""
        return (self.periapsis + self.apoapsis) / 2


def shape_with(**two: float) -> OrbitShape:
    """The shape with any two of these given: periapsis, apoapsis, axis and eccentricity."""
    near, far, axis = (two.get(key, math.nan) for key in ("periapsis", "apoapsis", "axis"))
    if (e := two.get("eccentricity")) is not None:
        e = max(e, 0.0)
        return OrbitShape(np.nanmax([near, far * (1 - e) / (1 + e), axis * (1 - e)]), e)
    near = 2 * axis - far if math.isnan(near) else near
    far = 2 * axis - near if math.isnan(far) else far
    return OrbitShape(near, (far - near) / (far + near) if near > 0 else math.nan)


@dataclass(frozen=True)
class OrbitAim:
    """An orbit goal as conditions for the optimiser, and as target shapes for the seeds."""

    goal: OrbitGoal
    gm: float
    floor: float
    slack: float

    longest_sweep = 0.0
    on_surface = False

    @cached_property
    def bands(self) -> dict[str, Band]:
        """The graded bands, by the name of the shape's field.

        A period becomes a band of the axis.
        """
        goal, axis = self.goal, None
        if goal.period:
            middle, high = (
                (self.gm * (period / math.tau) ** 2) ** (1 / 3)
                for period in (goal.period.target, sum(goal.period))
            )
            axis = Band(middle, high - middle)
        near = goal.periapsis
        if near and near.target <= self.floor < sum(near):
            # Only the part above the surface can be aimed at.
            near = Band((sum(near) + self.floor) / 2, (sum(near) - self.floor) / 2)
        names = "periapsis", "apoapsis", "axis", "eccentricity"
        bands = near, goal.apoapsis, axis, goal.eccentricity
        return {name: band for name, band in zip(names, bands, strict=True) if band}

    @cached_property
    def middle(self) -> OrbitShape | None:
        """The shape nearest to the middle of every band, or None if fewer than two are graded."""
        if len(self.bands) < 2:
            return None
        # Three bands seldom agree exactly, and the middle of one may be underground.
        forms = self._forms_at((0.0, -0.25, 0.25, -0.5, 0.5, -0.9, 0.9))
        return min(forms, key=lambda form: round(self._worst_error(form), 9), default=None)

    def forms(self, distances: list[float]) -> list[OrbitShape]:
        """The shapes to aim for.

        What the goal leaves free is sampled, with apsides at `distances`.
        """
        if self.middle:
            corners = self._forms_at((-self.slack, self.slack)) if self.slack else []
            fits = [form for form in corners if self._worst_error(form) <= self.slack + 1e-9]
            return list(dict.fromkeys([self.middle, *fits]))
        shapes = [("eccentricity", e) for e in (0.0, 0.03, 0.1, 0.2, 0.35, 0.5, 0.7, 0.9)]
        sizes = list(product(("periapsis", "apoapsis"), distances))
        given = [(name, value) for name in self.bands for value in self.values(self.bands[name])]
        pairs = [dict(pair) for pair in product(given or shapes, shapes + sizes)]
        return self._flyable([shape_with(**pair) for pair in pairs if len(pair) == 2])

    def values(self, band: Band) -> list[float]:
        """The values in a band that are worth aiming at."""
        edge = self.slack * band.tolerance * (1 - 1e-6)
        return [band.target - edge, band.target + edge] if edge else [band.target]

    def conditions(self, track: Track) -> Conditions:
        angle, e = self.goal.periapsis_angle, track.eccentricity
        positive = [_clearance(track, self.floor, track.inverse_a <= 0)]
        if self.middle and not self.slack:
            return Conditions(self._off_the_middle(track, self.middle), positive)
        errors = self._errors(track)
        if angle:
            errors.append(wrapped(track.axis - angle.target) / angle.tolerance)
            positive.append(e / _LEAST_WITH_AN_AXIS - 0.5)
        if self.slack:
            edges = [self.slack + side * error for error in errors for side in (-1, 1)]
            return Conditions([], positive + edges)
        shape = self.goal.eccentricity
        if shape and shape.target == 0 and not angle:
            vector = (
                track.amplitude_vector / track.inverse_p / shape.tolerance
            )  # Its length has a corner at zero.
            errors = [vector.real, vector.imag]
        return Conditions(errors, positive)

    def _errors(self, track: Track) -> list[Real]:
        """Each band's error in tolerances.

        Distances come from 1/r, which is smooth at a parabola.
        """
        inverses = {
            "periapsis": track.inverse_p + track.amplitude,
            "apoapsis": track.inverse_p - track.amplitude,
            "axis": track.inverse_a,
        }
        errors = []
        for name, (target, tolerance) in self.bands.items():
            if name == "eccentricity":
                errors.append((track.eccentricity - target) / tolerance)
                continue
            ratio = inverses[name] * target
            error = np.where(ratio > 0.25, 1 / ratio - 1, 7 - 16 * ratio)
            errors.append(error * target / tolerance)
        return errors

    def _off_the_middle(self, track: Track, form: OrbitShape) -> list[Real]:
        unit = form.inverse_p * min(
            band.tolerance / (1 if name == "eccentricity" else band.target)
            for name, band in self.bands.items()
        )
        size, amplitude = (
            (track.inverse_p - form.inverse_p) / unit,
            form.inverse_p * form.eccentricity,
        )
        angle = self.goal.periapsis_angle
        if amplitude and not angle:
            return [size, (track.amplitude - amplitude) / unit]
        miss = track.amplitude_vector * np.exp(-1j * (angle.target if angle else 0.0)) - amplitude
        across = min(unit, amplitude * angle.tolerance) if angle else unit
        return [size, miss.real / unit, miss.imag / across]

    def _forms_at(self, offsets: tuple[float, ...]) -> list[OrbitShape]:
        """The shapes at which two bands, or one band and e = 0, take values at these offsets."""
        edges = [
            (name, band.target + offset * band.tolerance * (1 - 1e-6))
            for offset in offsets
            for name, band in self.bands.items()
        ]
        pairs = [dict(pair) for pair in combinations([*edges, ("eccentricity", 0.0)], 2)]
        return self._flyable([shape_with(**pair) for pair in pairs if len(pair) == 2])

    def _flyable(self, forms: list[OrbitShape]) -> list[OrbitShape]:
        least = _LEAST_WITH_AN_AXIS if self.goal.periapsis_angle else 0.0
        return [
            OrbitShape(form.periapsis, max(form.eccentricity, least))
            for form in forms
            if form.periapsis > self.floor and form.eccentricity >= 0
        ]

    def _worst_error(self, form: OrbitShape) -> float:
        return max(
            float(abs(getattr(form, name) - band.target) / band.tolerance)
            for name, band in self.bands.items()
        )


@dataclass(frozen=True)
class EscapeAim:
    floor: float

    longest_sweep = 0.0
    on_surface = False

    def conditions(self, track: Track) -> Conditions:
        return Conditions(
            [], [-track.inverse_a / track.inverse_radius, _clearance(track, self.floor, True)]
        )


def _clearance(track: Track, floor: float, is_open: Real) -> Real:
    """Positive if the path will never come down to the floor."""
    leaving = is_open & (track.slope < 0)
    return 1 - floor * np.where(leaving, track.inverse_radius, track.inverse_p + track.amplitude)
