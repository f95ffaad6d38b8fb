"""Be on an orbit of a given size, shape or direction."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from game.mission.arc import Arc
from game.mission.goals.advice import Advice, next_apsis, sizes_to_turn_in
from game.mission.goals.goal import Goal
from game.mission.goals.readings import Band, Measure, Reading
from game.mission.plan import Burn
from game.physics.orbit import Orbit
from game.physics.trajectory import Apsis, Trajectory, extent
from game.text.translation import N_, _

FARTHEST = N_("Farthest point")
CLOSEST = N_("Closest point")
ECCENTRICITY, ELONGATION = N_("Eccentricity"), N_("Elongation")
PERIOD, RADIAL_PERIOD = N_("Period"), N_("In and out")


@dataclass(frozen=True)
class OrbitGoal(Goal):
    """Bands for an orbit's elements, with distances between centres. None is not graded.

    Under another law than Newton's, the period is the radial one, the eccentricity is the
    elongation, and the angle is that of the next periapsis.
    """

    ends_in_orbit = True

    periapsis: Band | None = None
    apoapsis: Band | None = None
    period: Band | None = None
    eccentricity: Band | None = None
    periapsis_angle: Band | None = None
    clockwise: bool | None = None
    at_far_side: bool = False  # It is met half a lap after the burn, and not at the burn.

    def met_at(self, arc: Arc) -> float | None:
        met = all(reading.met for reading in self._readings(arc)) and arc.impact is None
        if not (met and self.at_far_side):
            return arc.start if met else None
        time = max(arc.start, far_side_time(arc.orbit) or arc.start)
        return time if time <= arc.end else None

    def readings(self, arc: Arc) -> tuple[Reading, ...]:
        return tuple(self._readings(arc))

    def _readings(self, arc: Arc) -> Iterator[Reading]:
        """Yields them lazily, since under another law a period or an angle is slow to find."""
        orbit, surface, law = arc.orbit, arc.centre.datum, arc.centre.law
        if band := self.apoapsis:
            yield _reading(FARTHEST, Measure.HEIGHT, band, orbit.apoapsis, surface)
        if band := self.periapsis:
            yield _reading(CLOSEST, Measure.HEIGHT, band, orbit.periapsis, surface)
        if band := self.period:
            yield _reading(RADIAL_PERIOD if law else PERIOD, Measure.DURATION, band, orbit.period)
        if band := self.eccentricity:
            oval = orbit.elongation if law else orbit.eccentricity
            yield _reading(ELONGATION if law else ECCENTRICITY, Measure.NUMBER, band, oval)
        if band := self.periapsis_angle:
            yield _reading(N_("Axis angle"), Measure.ANGLE, band, orbit.periapsis_angle)
        if self.clockwise is not None:
            momentum = orbit.specific_angular_momentum
            sense = math.copysign(1, momentum) if momentum else None
            wanted = Band(-1 if self.clockwise else 1, 0.5)
            yield _reading(N_("Direction"), Measure.DIRECTION, wanted, sense)

    @property
    def may_need_turning_round(self) -> bool:
        return self.clockwise is not None

    def summary(self) -> str:
        return _("Reach the target orbit")

    @property
    def reach(self) -> float | None:
        band = self.apoapsis or self.periapsis
        return None if band is None else band.target + band.tolerance

    def rings(self, orbit: Trajectory) -> dict[Apsis, Band]:
        """Where the goal leaves the size open, one apsis of `orbit` is taken to stay."""
        near, far = self.periapsis, self.apoapsis
        e = self.eccentricity if self.eccentricity and self.eccentricity.target < 1 else None
        # Only under Newton's law does a period fix a size.
        axis = (
            _major_axis(self.period, orbit.gm) if self.period and isinstance(orbit, Orbit) else None
        )
        if axis and e and not (near or far):
            near = Band(axis.target * (1 - e.target) / 2, axis.target * e.tolerance / 2)
        rising = axis is None or axis.target > orbit.periapsis + (orbit.apoapsis or math.inf)
        if far is None and (near or rising):
            low = near.target if near else orbit.periapsis
            if axis:
                far = Band(axis.target - low, axis.tolerance)
            elif e:
                slope = 2 * low / (1 - e.target) ** 2
                far = Band(low * (1 + e.target) / (1 - e.target), slope * e.tolerance)
        elif near is None and axis:
            high = far.target if far else orbit.apoapsis or math.inf
            near = Band(
                axis.target - (high if high < axis.target else orbit.periapsis), axis.tolerance
            )
        rings = {Apsis.PERIAPSIS: near, Apsis.APOAPSIS: far}
        return {apsis: band for apsis, band in rings.items() if band and band.target > 0}

    def advice(self, arc: Arc, now: float) -> Advice | None:
        orbit = arc.orbit
        if not (self.periapsis or self.apoapsis) or self.met_at(arc) is not None:
            return None
        if self.clockwise is not None and not self.readings(arc)[-1].met:
            return None  # No simple rule says where to turn round.
        apsis, wanted = _next_step(self.periapsis, self.apoapsis, orbit)
        opposite = (orbit.apoapsis or math.inf) if apsis is Apsis.PERIAPSIS else orbit.periapsis
        direction = 1 if wanted.target > opposite else -1
        time = next_apsis(orbit, apsis, now)
        sizes = sizes_to_turn_in(wanted, orbit, now if time is None else time)
        return Advice(direction, time, None if time is None else apsis, sizes)

    def next_burns(self, arc: Arc, now: float) -> list[Burn]:
        """From either apsis, or from here, move one side of the orbit into its ring."""
        orbit, rings = arc.orbit, self.rings(arc.orbit)
        sides = {Apsis.PERIAPSIS: orbit.periapsis, Apsis.APOAPSIS: orbit.apoapsis}
        wanted = dict.fromkeys(band for side, band in rings.items() if not band.holds(sides[side]))
        times = [time for side in Apsis if (time := next_apsis(orbit, side, now)) is not None]

        def is_off_the_rings(time: float) -> bool:
            radius = abs(orbit.state_at(time).position)
            return not any(band.holds(radius) for band in rings.values())

        def other_rings_first(time: float) -> list[Band]:
            radius = abs(orbit.state_at(time).position)
            return sorted(wanted, key=lambda band: band.holds(radius))

        # A burn that is made on one ring may be the last, if it aims at the other.
        return [
            Burn(time, size)
            for time in dict.fromkeys((*sorted(times, key=is_off_the_rings), now))
            for band in other_rings_first(time)
            for size in sizes_to_turn_in(band, orbit, time)
        ]

    def energies(self, arc: Arc) -> tuple[float, float]:
        if arc.centre.law:
            return super().energies(arc)
        near, far, gm = self.periapsis, self.apoapsis, arc.orbit.gm
        low = max(near.target - near.tolerance if near else 0, arc.surface)
        high = far.target + far.tolerance if far else math.inf
        shortest = low + max(far.target - far.tolerance if far else 0, low)
        longest = high + min(near.target + near.tolerance if near else high, high)
        return -gm / shortest, -gm / longest if far else math.inf

    def lap_time(self, start: Trajectory) -> float:
        near = self.periapsis.target if self.periapsis else start.periapsis
        far = self.apoapsis.target if self.apoapsis else extent(start)
        return (
            self.period.target if self.period else start.force.circular_period(near / 2 + far / 2)
        )

    def on_arrival(self) -> "OrbitGoal":
        return replace(self, at_far_side=True)


def far_side_time(orbit: Trajectory) -> float | None:
    """The time half a lap after the burn that began the orbit."""
    return orbit.epoch + orbit.period / 2 if orbit.period else None


def _reading(
    label: str, measure: Measure, band: Band, value: float | None, zero: float = 0
) -> Reading:
    shown = None if value is None else value - zero
    return Reading(label, measure, shown, band.target - zero, band.tolerance)


def _major_axis(period: Band, gm: float) -> Band:
    axis = 2 * (gm * (period.target / math.tau) ** 2) ** (1 / 3)
    return Band(axis, axis * 2 / 3 * period.tolerance / period.target)


def _next_step(near: Band | None, far: Band | None, orbit: Trajectory) -> tuple[Apsis, Band]:
    """The apsis to burn at, and the band into which the other one must move."""
    low, high = orbit.periapsis, orbit.apoapsis or math.inf
    if near is None or far is None:
        only = near or far
        assert only is not None
        return Apsis.APOAPSIS if near and orbit.is_bound else Apsis.PERIAPSIS, only
    if far.holds(high):
        return Apsis.APOAPSIS, near
    if near.holds(low) or not orbit.is_bound:
        return Apsis.PERIAPSIS, far
    at_top = orbit.apsis_time(Apsis.APOAPSIS, counting_now=True) == orbit.epoch
    if low > near.target and high > far.target and (at_top or orbit.is_circle):
        return Apsis.APOAPSIS, near
    return (Apsis.APOAPSIS, near) if at_top else (Apsis.PERIAPSIS, far)
