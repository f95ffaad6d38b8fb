"""A flight as plain data, in SI units: what `prograde fly --json` prints."""

from typing import Any

from game.mission.arc import Arc
from game.mission.flight import Flight
from game.mission.score import challenges_met, par, stars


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
            {
                "time": burn.time,
                "delta_v": burn.delta_v,
                "thrust_factor": burn.thrust_factor,
                "centre": burn.arc.centre.name,
            }
            for burn in flight.burns
        ],
        "crossings": [
            {"time": each.time, "from": each.left.name, "to": each.entered.name}
            for each in flight.crossings
        ],
        "goal_times": [*flight.goal_times, *[None] * (len(level.goals) - len(flight.goal_times))],
        "challenges": [challenge.title for challenge in challenges_met(flight)],
        "start": _state(level.first_arc, 0.0),
        "final": _state(flight.last_coast, flight.end_time),
    }


def _state(arc: Arc, time: float) -> dict[str, Any]:
    orbit = arc.orbit
    position, velocity = orbit.state_at(time)
    return {
        "centre": arc.centre.name,
        "position": [position.real, position.imag],
        "velocity": [velocity.real, velocity.imag],
        "energy": arc.two_body.energy(orbit),
        "angular_momentum": arc.two_body.angular_momentum(orbit),
        "eccentricity": orbit.eccentricity,
        "periapsis": orbit.periapsis,
        "apoapsis": orbit.apoapsis,
        "period": orbit.period,
    }
