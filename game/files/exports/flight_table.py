"""A flight as CSV, in SI units. Below the header it holds only numbers, with every digit."""

import math

import numpy as np

from game.mission.flight import Flight
from game.mission.samples import sample_coasts

COLUMNS = (
    "time_s",
    "x_m",
    "y_m",
    "vx_m_per_s",
    "vy_m_per_s",
    "distance_m",
    "speed_m_per_s",
    "energy_J",
    "angular_momentum_J_s",
    "eccentricity",
    "burns_fired",
    "centre",
    "primary_x_m",
    "primary_y_m",
)


def flight_csv(flight: Flight) -> bytes:
    """A burn or a crossing is two rows with one time: just before it, and just after."""
    lines = [",".join(COLUMNS)]
    for arc, (times, r, v) in zip(flight.coasts, sample_coasts(flight.coasts), strict=True):
        orbit, bodies, fired = arc.orbit, arc.two_body, arc.burns_fired
        e = math.nan if orbit.eccentricity is None else orbit.eccentricity
        kept = [float(each) for each in (bodies.energy(orbit), bodies.angular_momentum(orbit), e)]
        rows = np.column_stack([times, r.real, r.imag, v.real, v.imag, np.abs(r), np.abs(v)])
        centre = flight.level.bodies.index(arc.centre)
        far = r + sum(body.orbit.states_at(times)[0] for body in arc.centre.lineage if body.orbit)
        for row, place in zip(rows.tolist(), far.tolist(), strict=True):
            lines.append(",".join(map(repr, (*row, *kept, fired, centre, place.real, place.imag))))
    return "\n".join([*lines, ""]).encode()
