"""What a comparison is: a few amounts of one quantity."""

from collections.abc import Callable
from typing import NamedTuple

from game.mission.arc import Arc
from game.mission.burns import FiredBurn
from game.mission.flight import Flight
from game.text import quantities as q
from game.text.translation import _


class Bar(NamedTuple):
    label: str
    value: float  # In SI units.
    # A bar takes the map's colour for what it measures: a leg of the flight, or the player's burns.
    # One with neither is what those are set against.
    leg: Arc | None = None
    is_burn: bool = False


class Comparison(NamedTuple):
    """Its words only name what was measured, so that they are true of any route."""

    title: str
    bars: tuple[Bar, ...]
    write: Callable[[float], str]


def in_one_unit(title: str, scale_for: Callable[[float], q.Scale], *bars: Bar) -> Comparison:
    return Comparison(title, bars, scale_for(max(abs(bar.value) for bar in bars)))


def speeds(title: str, *bars: Bar) -> Comparison:
    """The unit suits the smallest, since a cheap route may be set against a very dear one."""
    least = min((abs(bar.value) for bar in bars if abs(bar.value) > 0.1), default=0.0)
    return Comparison(title, bars, q.speed_scale(least or max(abs(bar.value) for bar in bars)))


def times(title: str, *bars: Bar) -> Comparison:
    return Comparison(title, bars, q.duration)


def goes_round(arc: Arc) -> bool:
    """Whether its orbit is closed and clears the ground, so that each point of it can be flown."""
    return bool(arc.orbit.period) and arc.orbit.periapsis > arc.surface


def coast_before(flight: Flight, burn: FiredBurn) -> Arc:
    return flight.coasts_after(burn.arc.burns_fired - 1)[-1]


def speed_before(flight: Flight, burn: FiredBurn) -> float:
    return abs(coast_before(flight, burn).orbit.state_at(burn.time).velocity)


def speed_after(burn: FiredBurn) -> Bar:
    """It is negative if the burn has turned the craft back."""
    speed = abs(burn.orbit.velocity)
    if burn.thrust_factor < 0:
        return Bar(_("After it, going the other way"), -speed, burn.arc)
    return Bar(_("After it"), speed, burn.arc)


def largest_burn(flight: Flight) -> FiredBurn:
    return max(flight.burns, key=lambda burn: abs(burn.delta_v))
