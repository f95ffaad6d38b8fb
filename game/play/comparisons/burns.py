"""What the burns did, against what others would have. Each needs a flight that has a burn."""

import math

from game.mission.burns import FiredBurn
from game.mission.flight import Flight
from game.physics.trajectory import Apsis, Trajectory
from game.physics.transfers import apsis_speed
from game.play.comparisons.bars import (
    Bar,
    Comparison,
    coast_before,
    goes_round,
    in_one_unit,
    largest_burn,
    speed_after,
    speed_before,
    speeds,
    times,
)
from game.text import quantities as q
from game.text.body_names import in_a_sentence
from game.text.translation import _

_ROUND = 1.05  # Speeds within this ratio of one another make no comparison.


def low_and_high(flight: Flight) -> Comparison | None:
    """Of the burns that had a choice of speeds, it takes the one that changed the energy most."""
    choices = {
        burn: found
        for burn in flight.burns
        if (found := _speed_range(flight, burn)) and found[1] > _ROUND * found[0]
    }
    if not choices:
        return None
    burn = max(choices, key=lambda each: abs(_work(each.delta_v, speed_before(flight, each))))
    (slow, fast), ours, size = choices[burn], speed_before(flight, burn), burn.delta_v
    weight = math.copysign(burn.arc.two_body.reduced_mass, size)
    is_closed = coast_before(flight, burn).orbit.is_bound
    far = _("Far out, at {}") if not is_closed else _("At the farthest point, at {}")
    places = [(far, slow, False)] * (ours > _ROUND * slow or fast <= _ROUND * ours)
    places += [(_("Where you made it, at {}"), ours, True)]
    places += [(_("At the closest point, at {}"), fast, False)] * (fast > _ROUND * ours)
    title = (
        _("The energy that a boost of {} adds")
        if size > 0
        else _("The energy that a brake of {} removes")
    )
    bars = (
        Bar(text.format(q.speed(v)), weight * _work(size, v), is_burn=mine)
        for text, v, mine in places
    )
    return in_one_unit(title.format(q.speed(abs(size))), q.energy_scale, *bars)


def direct(flight: Flight) -> Comparison | None:
    """Against two burns from the first circle to the last goal's orbit, or one if that will do."""
    level, start = flight.level, flight.level.start
    rings = level.goals[-1].rings(start) if level.goals else {}
    if not (rings and start.is_circle) or flight.crossings or level.primary.law:
        return None
    gm, first = start.gm, start.periapsis
    ends = [rings[apsis].target if apsis in rings else first for apsis in Apsis]
    spins = start.specific_angular_momentum * flight.last_coast.orbit.specific_angular_momentum
    way = math.copysign(1, spins)
    cost = min(
        abs(apsis_speed(gm, first, there) - abs(start.velocity))
        + abs(way * apsis_speed(gm, there, other) - apsis_speed(gm, there, first))
        for there, other in (ends, ends[::-1])
    )
    return _against(flight, _("The direct route"), cost)


def fall(flight: Flight) -> Comparison | None:
    start, home = flight.level.start, flight.level.home
    if not (start.apoapsis and goes_round(flight.level.first_arc)) or home.law:
        return None
    before, after = (
        apsis_speed(start.gm, start.apoapsis, low) for low in (start.periapsis, home.radius)
    )
    label = _("Falling back to {}").format(in_a_sentence(home.name))
    return _against(flight, label, max(before - after, 0))


def total(flight: Flight) -> Comparison | None:
    start, end = flight.level.start, flight.last_coast.orbit
    if flight.crossings or start.periapsis <= flight.level.first_arc.surface:
        return None
    fastest = _speed_at(start, start.periapsis)
    squared = fastest**2 + 2 * (end.specific_energy - start.specific_energy)
    sizes = [burn.delta_v for burn in flight.burns]
    boosts, brakes = (math.fsum(each for each in sizes if each * way > 0) for way in (1, -1))
    bars = [
        Bar(_("Your boosts together"), boosts, is_burn=True),
        Bar(_("Your brakes together"), brakes, is_burn=True),
    ]
    one = Bar(_("One burn at the closest point"), math.sqrt(max(squared, 0)) - fastest)
    title = _("Two ways to the same energy")
    return speeds(title, *(bar for bar in bars if bar.value), one)


def escape(flight: Flight) -> Comparison | None:
    burn = flight.burns[-1]
    if not burn.orbit.force.allows_escape:
        return None
    return speeds(
        _("Your speed at burn {}").format(len(flight.burns)),
        Bar(_("Before it"), speed_before(flight, burn), coast_before(flight, burn)),
        Bar(
            _("Needed to escape from there"),
            burn.orbit.force.escape_speed(abs(burn.orbit.position)),
        ),
        Bar(_("After it"), abs(burn.orbit.velocity), burn.arc),
    )


def largest(flight: Flight) -> Comparison:
    burn = largest_burn(flight)
    before = speed_before(flight, burn)
    return speeds(
        _("Your speed at burn {}").format(burn.arc.burns_fired),
        Bar(_("Before it"), before, coast_before(flight, burn)),
        Bar(_("The burn"), burn.delta_v, is_burn=True),
        speed_after(burn),
    )


def landing(flight: Flight) -> Comparison | None:
    if not any(goal.lands for goal in flight.level.goals[-1:]):
        return None
    burn = flight.burns[-1]
    if burn.arc.centre != flight.last_coast.centre:
        return None
    return speeds(
        _("Your speed"),
        Bar(_("Before your last burn"), speed_before(flight, burn), coast_before(flight, burn)),
        Bar(_("After it"), abs(burn.orbit.velocity), burn.arc),
        Bar(_("At the ground"), abs(flight.final.velocity), flight.last_coast),
    )


def turn(flight: Flight) -> Comparison | None:
    def swing(old: Trajectory, new: Trajectory) -> float:
        """An axis has no head or tail, and a circle has no axis."""
        if min(old.eccentricity or 0, new.eccentricity or 0) < 0.03:
            return 0.0
        return abs(math.remainder((new.periapsis_angle or 0) - (old.periapsis_angle or 0), math.pi))

    swings = {burn: swing(coast_before(flight, burn).orbit, burn.orbit) for burn in flight.burns}
    burn = max(swings, key=swings.__getitem__)
    if not swings[burn]:
        return None
    return in_one_unit(
        _("How far burn {} swings the long axis").format(burn.arc.burns_fired),
        q.angle_scale,
        Bar(_("At the closest or farthest point"), 0.0),
        Bar(_("Where you made it"), swings[burn], is_burn=True),
    )


def zone(flight: Flight) -> Comparison | None:
    """Against half an ellipse from the first circle to the height of the last orbit."""
    start, end = flight.level.start, flight.last_coast.orbit
    belt = next((each for each in flight.level.keep_out_zones if each.max_time), None)
    if not (belt and belt.sector.is_ring and start.is_circle and end.apoapsis):
        return None
    if flight.crossings or flight.level.primary.law:
        return None
    boost = apsis_speed(start.gm, start.periapsis, end.apoapsis) - abs(start.velocity)
    climb = start.after_burn(0.0, boost)
    return times(
        _("Time in {}").format(belt.label),
        Bar(_("The direct route"), belt.sector.time_inside(climb, 0.0, (climb.period or 0) / 2)),
        Bar(_("Allowed"), belt.max_time),
        Bar(_("Your route"), flight.time_inside(belt), flight.burns[0].arc),
    )


def waiting(flight: Flight) -> Comparison:
    """A wait runs from when a goal comes up until the first burn towards it."""
    wait = 0.0
    for number, met in enumerate(flight.goal_times):
        since = flight.goal_start(number)
        later = (each.time for each in flight.burns if each.time > since or not number)
        if (first := next(later, math.inf)) <= met:
            wait += first - since
    return times(
        _("Where the time went"),
        Bar(_("Waiting to set out, on no fuel"), wait, flight.level.first_arc),
        Bar(_("On the way"), flight.end_time - wait, flight.burns[0].arc),
    )


def _against(flight: Flight, label: str, cost: float) -> Comparison:
    return speeds(_("Fuel"), Bar(label, cost), Bar(_("Your route"), flight.delta_v, is_burn=True))


def _work(delta_v: float, speed: float) -> float:
    return delta_v * (speed + delta_v / 2)


def _speed_at(orbit: Trajectory, radius: float) -> float:
    return math.sqrt(max(2 * (orbit.specific_energy - orbit.specific_potential(radius)), 0))


def _speed_range(flight: Flight, burn: FiredBurn) -> tuple[float, float] | None:
    """The least and greatest speeds above the ground, on the orbit that a burn was made on."""
    arc = coast_before(flight, burn)
    farthest = min(arc.orbit.apoapsis or math.inf, arc.centre.sphere)
    if farthest == math.inf and not arc.orbit.force.allows_escape:
        return None
    return _speed_at(arc.orbit, farthest), _speed_at(
        arc.orbit, max(arc.orbit.periapsis, arc.surface)
    )
