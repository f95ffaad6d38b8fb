"""The parts that missions are made of. Each adds a goal, and the burns that meet it."""

import math

from game.files.endless.builder import LevelBuilder, hours, km, metres_a_second, neat
from game.text.translation import N_

STATION, SATELLITE = (N_("Station"), "station"), (N_("Weather satellite"), "satellite")
RELAY = (N_("Old relay"), "satellite")

# A landing is cheapest half a lap from the brake, where it only grazes. This leaves room to aim.
_DESCENT, _COS_DESCENT = 170, -0.984807753


def ring(builder: LevelBuilder, radius: float, tolerance: str) -> None:
    builder.goal("orbit", periapsis=km(radius), apoapsis=km(radius), tolerance=tolerance)


def transfer(builder: LevelBuilder, at: float, start: float, end: float) -> float:
    """Adds a Hohmann transfer between two circles, and returns the size of its second burn."""
    builder.move_far_side(at, start, start, end)
    return abs(builder.move_far_side("apoapsis" if end > start else "periapsis", end, start, end))


def escape(builder: LevelBuilder, at: float | str, near: float, far: float) -> None:
    builder.goal("escape")
    needed = math.sqrt(2 * builder.gm / near) - builder.speed(near, far)
    builder.burn(at, 1.0001 * needed)  # Rounding must not leave it bound.


def land(
    builder: LevelBuilder, at: float | str, angle: float, here: float, opposite: float
) -> None:
    """Adds a landing, by a brake at a farthest point or on a circle, at the angle given."""
    builder.goal("land", angle=builder.bearing(round(angle + _DESCENT)), tolerance="8 deg")
    eccentricity = (here - builder.surface) / (here - builder.surface * _COS_DESCENT)
    builder.move_far_side(at, here, opposite, here * (1 - eccentricity) / (1 + eccentricity))


def capture(builder: LevelBuilder, near: float, far: float) -> None:
    eccentricity = neat(builder.dice.between(1.15, 1.8))
    builder.start_on_conic(near, {"eccentricity": eccentricity}, -builder.dice.whole(90, 108))
    builder.goal("orbit", periapsis=km(near), apoapsis=km(far), tolerance="2.5 %")
    arriving = math.sqrt(builder.gm * (1 + eccentricity) / near)
    builder.burn("periapsis", builder.speed(near, far) - arriving)


def place_target(
    builder: LevelBuilder, who: tuple[str, str], now: float, angle: float, start: float, end: float
) -> tuple[float, float, float]:
    """For a craft on a circle, puts a target where a transfer after a wait will find it.

    Gives the times of leaving and of meeting, and the angle of the meeting.
    """
    # Were the two much farther out of line, sliding the burn the right way would first look worse.
    gain = abs(1 - builder.period(start, start) / builder.period(end, end))
    wait = builder.dice.whole(45, 70) / gain
    leaving = now + builder.period(start, start) * wait / 360
    meeting, angle = leaving + builder.period(start, end) / 2, angle + wait + 180
    builder.target(*who, end, angle - 360 * meeting / builder.period(end, end))
    builder.limits["time_limit"] = hours(meeting + builder.period(start, end) / 2)
    return leaving, meeting, angle


def rendezvous(
    builder: LevelBuilder, who: tuple[str, str], now: float, angle: float, start: float, end: float
) -> tuple[float, float]:
    """Adds a target, the transfer to it and its goal. Returns the meeting's time and angle."""
    leaving, meeting, angle = place_target(builder, who, now, angle, start, end)
    matching = transfer(builder, leaving, start, end)
    # As in the campaign. Orbits that overlap by more cross too steeply for the speeds to match.
    distance, gently = km(neat(end / 5000, 2)), metres_a_second(0.12 * matching, 2)
    builder.goal("rendezvous", target=who[0], distance=distance, max_speed=gently)
    return meeting, angle


def drift(builder: LevelBuilder, radius: float) -> tuple[float, int]:
    """Adds a flyby of a target on the same circle. Returns the burn's Δv, and the laps it takes."""
    dice, lap = builder.dice, builder.period(radius, radius)
    laps, opposite = dice.whole(2, 4), radius * (1 + dice.pick((-1, 1)) * dice.between(0.05, 0.1))
    time = laps * builder.period(radius, opposite)
    lead = 360 * (laps - time / lap)
    builder.start_on_circle(radius)
    builder.target(*RELAY, radius, builder.angle + lead)
    builder.goal("flyby", target=RELAY[0], distance=km(neat(radius * abs(lead) / 3000, 2)))
    # With one more lap to spare, a smaller burn would do.
    builder.limits["time_limit"] = hours(time + lap / 2)
    builder.assist |= {"lens": "third-law", "stretch": True}
    return builder.move_far_side(0, radius, radius, opposite), laps
