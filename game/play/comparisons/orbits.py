"""Comparisons of the orbits that were flown. Each gives None for a flight that it does not fit."""

import math
from collections.abc import Callable
from itertools import pairwise

from game.mission.arc import Arc
from game.mission.flight import Flight
from game.mission.goals.beacons import beacon_tag
from game.physics.trajectory import Apsis
from game.play.comparisons.bars import Bar, Comparison, goes_round, in_one_unit, speeds, times
from game.play.readouts import invariants
from game.text import quantities as q
from game.text.body_names import in_a_sentence
from game.text.translation import _

_MOST_STAGES, _MOST_BEACONS = 4, 3


def speed(flight: Flight) -> Comparison:
    """It fits every flight. Among several bodies, both are taken about the last centre."""
    centre = flight.last_coast.centre
    home = flight.level.home.state_at(0.0, centre).velocity
    title = _("Your speed")
    if flight.level.secondaries:
        title = _("Your speed round {}").format(in_a_sentence(centre.name))
    return speeds(
        title,
        Bar(_("At the start"), abs(flight.level.start.velocity + home), flight.level.first_arc),
        Bar(_("At the end"), abs(flight.final.velocity), flight.last_coast),
    )


def sides(flight: Flight) -> Comparison | None:
    old, new = flight.level.start, flight.last_coast.orbit
    if flight.crossings or not (old.apoapsis and new.apoapsis):
        return None
    near, far = abs(new.periapsis - old.periapsis), abs(new.apoapsis - old.apoapsis)
    return in_one_unit(
        _("How far each side of the orbit moved"),
        q.distance_scale,
        Bar(_("Closest point"), near, flight.last_coast),
        Bar(_("Farthest point"), far, flight.last_coast),
    )


def lap(flight: Flight) -> Comparison | None:
    bars = _stages(flight, lambda arc: arc.orbit.lap_time)
    return times(_("The time of one lap"), *bars) if bars else None


def hazards(flight: Flight) -> Comparison | None:
    closed = [each.orbit for each in flight.level.hazards if each.orbit.lap_time]
    if len(closed) < 2:
        return None
    closed.sort(key=lambda orbit: orbit.elongation or 0)
    return times(
        _("One lap of what you had to avoid"),
        Bar(_("On its roundest orbit"), closed[0].lap_time or 0.0),
        Bar(_("On its thinnest orbit"), closed[-1].lap_time or 0.0),
    )


def drift(flight: Flight) -> Comparison | None:
    meeting = next(iter(flight.level.meetings), None)
    theirs = meeting and meeting.target.orbit.lap_time
    if not (meeting and theirs) or flight.crossings:
        return None
    orbit = meeting.target.orbit
    round_trip = math.pi * (orbit.periapsis + (orbit.apoapsis or 0))

    def gain(arc: Arc) -> float | None:
        return arc.orbit.lap_time and round_trip * (1 - arc.orbit.lap_time / theirs)

    bars = _stages(flight, gain)
    title = _("What you gain on the target in each lap")
    return in_one_unit(title, q.distance_scale, *bars) if bars else None


def momentum(flight: Flight) -> Comparison | None:
    bars = _stages(flight, lambda arc: invariants(flight.level, arc)[1].value)
    title = _("Sideways motion, as angular momentum")
    return in_one_unit(title, q.angular_momentum_scale, *bars) if bars else None


def halves(flight: Flight) -> Comparison | None:
    orbit = flight.last_coast.orbit
    e, whole = orbit.eccentricity, orbit.period
    if e is None or whole is None or not goes_round(flight.last_coast):
        return None
    near = whole * (math.acos(e) - e * math.sqrt(1 - e * e)) / math.pi  # Kepler's equation at 90°.
    return times(
        _("The time that each half turn takes"),
        Bar(_("Round the near end"), near, flight.last_coast),
        Bar(_("Round the far end"), whole - near, flight.last_coast),
    )


def beacons(flight: Flight) -> Comparison | None:
    places = [place for goal in flight.level.goals for place in goal.waypoints]
    arc = flight.last_coast
    if not (0 < len(places) <= _MOST_BEACONS and arc.orbit.apoapsis) or flight.crossings:
        return None
    bars = [
        Bar(_("Beacon {}").format(beacon_tag(number)), abs(place) - arc.centre.datum)
        for number, place in enumerate(places)
    ]
    top = Bar(_("Your farthest point"), arc.orbit.apoapsis - arc.centre.datum, arc)
    return in_one_unit(_("Height"), q.distance_scale, *bars, top)


def circle(flight: Flight) -> Comparison | None:
    orbit = flight.level.start
    if orbit.is_circle or not goes_round(flight.level.first_arc):
        return None

    def cost(apsis: Apsis) -> float:
        position, velocity = orbit.state_at_apsis(apsis)
        return abs(orbit.force.circular_speed(abs(position)) - abs(velocity))

    return speeds(
        _("The burn that makes your first orbit a circle"),
        Bar(_("At the closest point"), cost(Apsis.PERIAPSIS)),
        Bar(_("At the farthest point"), cost(Apsis.APOAPSIS), is_burn=True),
    )


def precession(flight: Flight) -> Comparison | None:
    laps = [arc.orbit for arc in flight.coasts if arc.orbit.sweep and not arc.orbit.is_circle]
    if not (laps and flight.level.primary.law):
        return None
    longest = max(flight.coasts, key=lambda arc: (arc.orbit in laps, arc.end - arc.start))
    return in_one_unit(
        _("The turn from one closest point to the next"),
        q.angle_scale,
        Bar(_("Under Newton's law"), math.tau),
        Bar(_("On your orbit"), longest.orbit.sweep or 0.0, longest),
    )


def probe(flight: Flight) -> Comparison | None:
    arc = flight.last_coast
    if not (arc.orbit.period and arc.two_body.are_alike) or arc.centre.law:
        return None
    alone = arc.orbit.period / math.sqrt(1 - arc.two_body.craft_share)
    return times(
        _("The time of one lap"),
        Bar(_("A small probe on the same orbit"), alone),
        Bar(_("You"), arc.orbit.period, arc),
    )


def mass(flight: Flight) -> Comparison | None:
    arc = flight.last_coast
    if not arc.two_body.are_alike:
        return None
    bars = (
        Bar(_("Your own"), arc.craft_mass, arc),
        Bar(_("The reduced mass of the pair"), arc.two_body.reduced_mass),
    )
    return in_one_unit(_("Mass"), q.mass_scale, *bars)


def _stages(flight: Flight, measure: Callable[[Arc], float | None]) -> list[Bar]:
    """A quantity on each orbit round the first centre, or on the ends and extremes of many."""
    home = flight.level.home
    named = [(_("At the start"), flight.level.first_arc)]
    for before, arc in pairwise(flight.coasts):
        if arc.centre == home != before.centre:
            named.append((_("After passing {}").format(in_a_sentence(before.centre.name)), arc))
        elif arc.centre == home:
            named.append((_("After burn {}").format(arc.burns_fired), arc))
    bars = [Bar(label, value, arc) for label, arc in named if (value := measure(arc)) is not None]
    if len(bars) > _MOST_STAGES:
        ranked = sorted(bars[1:-1], key=lambda bar: bar.value)
        bars = [bar for bar in bars if bar not in ranked[1:-1]]
    return bars if len(bars) > 1 else []
