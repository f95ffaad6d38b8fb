"""A flight as plain data, in SI units: what `prograde fly --json` prints."""

from typing import Any

from game.mission.flight import Flight
from game.mission.level import Level
from game.mission.score import par, stars
from game.physics.trajectory import Trajectory


def flight_record(flight: Flight) -> dict[str, Any]:
    level = flight.level
    return {
        "outcome": flight.outcome.value,
        "time": flight.end_time,
        "delta_v": flight.delta_v,
        "par": par(level),
        "stars": stars(flight),
        "gm": level.two_body.gm,
        "reduced_mass": level.two_body.reduced_mass,
        "force": level.primary.law._asdict() if level.primary.law else None,
        "burns": [
            {"time": burn.time, "delta_v": burn.delta_v, "thrust_factor": burn.thrust_factor}
            for burn in flight.burns
        ],
        "start": _state(level, level.start, 0.0),
        "final": _state(level, flight.arcs[-1].orbit, flight.end_time),
    }


def _state(level: Level, orbit: Trajectory, time: float) -> dict[str, Any]:
    position, velocity = orbit.state_at(time)
    return {
        "position": [position.real, position.imag],
        "velocity": [velocity.real, velocity.imag],
        "energy": level.two_body.energy(orbit),
        "angular_momentum": level.two_body.angular_momentum(orbit),
        "eccentricity": orbit.eccentricity,
        "periapsis": orbit.periapsis,
        "apoapsis": orbit.apoapsis,
        "period": orbit.period,
    }
