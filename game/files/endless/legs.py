"""The parts that missions are made of. Each adds a goal, and the burns that meet it."""

import math

from game.files.endless.draft import Draft, hours, km, metres_a_second, neat
from game.text.translation import N_

STATION, SATELLITE = (N_("Station"), "station"), (N_("Weather satellite"), "satellite")
RELAY = (N_("Old relay"), "satellite")

# A landing is cheapest half a lap from the brake, where it only grazes. This leaves room to aim.
_DESCENT, _COS_DESCENT = 170, -0.984807753


def ring(draft: Draft, radius: float, tolerance: str) -> None:
    draft.goal("orbit", periapsis=km(radius), apoapsis=km(radius), tolerance=tolerance)


def transfer(draft: Draft, at: float, start: float, end: float) -> float:
    """Adds a Hohmann transfer between two circles, and returns the size of its second burn."""
    draft.move_far_side(at, start, start, end)
    return abs(draft.move_far_side("apoapsis" if end > start else "periapsis", end, start, end))


def escape(draft: Draft, at: float | str, near: float, far: float) -> None:
    draft.goal("escape")
    needed = math.sqrt(2 * draft.gm / near) - draft.speed(near, far)
    draft.burn(at, 1.0001 * needed)  # Rounding must not leave it bound.


def land(draft: Draft, at: float | str, angle: float, here: float, opposite: float) -> None:
    """Adds a landing, by a brake at a farthest point or on a circle, at the angle given."""
    draft.goal("land", angle=draft.bearing(round(angle + _DESCENT)), tolerance="8 deg")
    eccentricity = (here - draft.surface) / (here - draft.surface * _COS_DESCENT)
    draft.move_far_side(at, here, opposite, here * (1 - eccentricity) / (1 + eccentricity))


def capture(draft: Draft, near: float, far: float) -> None:
    eccentricity = neat(draft.dice.between(1.15, 1.8))
    draft.start_on_conic(near, {"eccentricity": eccentricity}, -draft.dice.whole(90, 108))
    draft.goal("orbit", periapsis=km(near), apoapsis=km(far), tolerance="2.5 %")
    arriving = math.sqrt(draft.gm * (1 + eccentricity) / near)
    draft.burn("periapsis", draft.speed(near, far) - arriving)


def place_target(
    draft: Draft, who: tuple[str, str], now: float, angle: float, start: float, end: float
) -> tuple[float, float, float]:
    """For a craft on a circle, puts a target where a transfer after a wait will find it.

    Gives the times of leaving and of meeting, and the angle of the meeting.
    """
    # Were the two much farther out of line, sliding the burn the right way would first look worse.
    gain = abs(1 - draft.period(start, start) / draft.period(end, end))
    wait = draft.dice.whole(45, 70) / gain
    leaving = now + draft.period(start, start) * wait / 360
    meeting, angle = leaving + draft.period(start, end) / 2, angle + wait + 180
    draft.target(*who, end, angle - 360 * meeting / draft.period(end, end))
    draft.limits["time_limit"] = hours(meeting + draft.period(start, end) / 2)
    return leaving, meeting, angle


def rendezvous(
    draft: Draft, who: tuple[str, str], now: float, angle: float, start: float, end: float
) -> tuple[float, float]:
    """Adds a target, the transfer to it and its goal. Returns the meeting's time and angle."""
    leaving, meeting, angle = place_target(draft, who, now, angle, start, end)
    matching = transfer(draft, leaving, start, end)
    # As in the campaign. Orbits that overlap by more cross too steeply for the speeds to match.
    distance, gently = km(neat(end / 5000, 2)), metres_a_second(0.12 * matching, 2)
    draft.goal("rendezvous", target=who[0], distance=distance, max_speed=gently)
    return meeting, angle


def drift(draft: Draft, radius: float) -> tuple[float, int]:
    """Adds a flyby of a target on the same circle. Returns the burn's Δv, and the laps it takes."""
    dice, lap = draft.dice, draft.period(radius, radius)
    laps, opposite = dice.whole(2, 4), radius * (1 + dice.pick((-1, 1)) * dice.between(0.05, 0.1))
    time = laps * draft.period(radius, opposite)
    lead = 360 * (laps - time / lap)
    draft.start_on_circle(radius)
    draft.target(*RELAY, radius, draft.angle + lead)
    draft.goal("flyby", target=RELAY[0], distance=km(neat(radius * abs(lead) / 3000, 2)))
    # With one more lap to spare, a smaller burn would do.
    draft.limits["time_limit"] = hours(time + lap / 2)
    draft.assist |= {"lens": "third-law", "stretch": True}
    return draft.move_far_side(0, radius, radius, opposite), laps
