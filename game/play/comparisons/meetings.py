"""Comparisons with another body or craft. Each gives None for a flight that it does not fit."""

import cmath
import math

from game.mission.arc import Arc
from game.mission.bodies import Body
from game.mission.flight import Flight
from game.mission.passes import passes
from game.play.comparisons.bars import Bar, Comparison, in_one_unit, speeds
from game.text import quantities as q
from game.text.body_names import in_a_sentence, sentence
from game.text.translation import _


def flyby(flight: Flight) -> Comparison | None:
    """It takes the finished pass that changed the energy most."""
    ends = [
        (each.body, each.way_in, each.way_out)
        for each in passes(flight)
        if each.way_out and each.way_out.time <= flight.end_time
    ]
    if not ends:
        return None
    body, way_in, way_out = max(ends, key=lambda each: abs(each[2].energy - each[1].energy))
    name = in_a_sentence(body.name)
    return speeds(
        _("Your speed round {}").format(in_a_sentence(body.lineage[1].name)),
        Bar(
            _("Before passing {}").format(name),
            abs(way_in.velocity),
            _leg(flight, body, way_in.time),
        ),
        Bar(
            _("After passing {}").format(name),
            abs(way_out.velocity),
            _leg(flight, body, way_out.time),
        ),
    )


def flyby_energy(flight: Flight) -> Comparison | None:
    """For a pass on a steep path, where the speed changes mostly with the height."""
    ends = [
        (each, each.way_out.energy - each.way_in.energy) for each in passes(flight) if each.way_out
    ]
    if not ends:
        return None
    best, change = max(ends, key=lambda each: abs(each[1]))
    first, last = flight.level.first_arc, flight.last_coast
    if not first.centre == last.centre == best.body.parent:
        return None
    rest = last.orbit.specific_energy - first.orbit.specific_energy - change
    weight = math.copysign(first.two_body.reduced_mass, change + rest)
    return in_one_unit(
        _("Energy gained") if weight > 0 else _("Energy shed"),
        q.energy_scale,
        Bar(
            _("By passing {}").format(in_a_sentence(best.body.name)),
            weight * change,
            _pass_of(flight, best.body),
        ),
        Bar(_("In the rest of the flight"), weight * rest, is_burn=True),
    )


def departure(flight: Flight) -> Comparison | None:
    home = flight.level.home
    time = next((each.time for each in flight.crossings if each.entered == home.parent), None)
    if time is None or home.parent is None:
        return None
    name = in_a_sentence(home.name)
    return speeds(
        _("Speed round {}").format(in_a_sentence(home.parent.name)),
        Bar(sentence(name), abs(home.state_at(time, home.parent).velocity)),
        Bar(
            _("You, as you leave {}").format(name),
            abs(flight.state_at(time).velocity),
            _leg(flight, home, time),
        ),
    )


def lead(flight: Flight) -> Comparison | None:
    """From the largest burn before the arrival, for a trip of less than a lap."""
    level, centre = flight.level, flight.last_coast.centre
    if level.meetings and flight.goal_times and not flight.crossings:
        name, orbit = level.meetings[-1].target.name, level.meetings[-1].target.orbit
    elif centre.orbit and centre.parent == level.home:
        name, orbit = centre.name, centre.orbit
    else:
        return None
    burns = [each for each in flight.burns if each.arc.centre == level.home]
    burns = [each for each in burns if flight.end_time - each.time > 0.05 * (orbit.period or 0)]
    if not (burns and orbit.period):
        return None
    burn, end = max(burns, key=lambda each: abs(each.delta_v)), flight.end_time
    if end - burn.time >= min(orbit.period, burn.orbit.period or math.inf):
        return None

    def turned(first: complex, last: complex, spin: float) -> float:
        return cmath.phase(last / first) * math.copysign(1, spin) % math.tau

    there = flight.state_from(level.home, end).position
    ours = turned(burn.orbit.position, there, burn.orbit.specific_angular_momentum)
    places = (orbit.state_at(time).position for time in (burn.time, end))
    theirs = turned(next(places), next(places), orbit.specific_angular_momentum)
    return in_one_unit(
        _("How far round each went during the trip"),
        q.angle_scale,
        Bar(_("You"), ours, burn.arc),
        Bar(sentence(in_a_sentence(name)), theirs),
    )


def closing(flight: Flight) -> Comparison | None:
    goals = zip(flight.level.goals, flight.goal_times, strict=False)
    met = [(goal.meeting.target, time) for goal, time in goals if goal.meeting]
    if not met:
        return None
    target, time = met[-1]
    gap = flight.state_at(time).velocity - target.orbit.state_at(time).velocity
    return speeds(
        _("Fuel"),
        Bar(_("To match its speed as well"), abs(gap)),
        Bar(_("To meet the target"), flight.delta_v, is_burn=True),
    )


def _pass_of(flight: Flight, body: Body) -> Arc | None:
    return next((arc for arc in flight.coasts if arc.centre == body), None)


def _leg(flight: Flight, body: Body, time: float) -> Arc | None:
    """The coast outside a body's sphere that ends or begins at a crossing."""
    outside = (arc for arc in flight.coasts if arc.centre == body.parent)
    return min(outside, key=lambda arc: max(arc.start - time, time - arc.end), default=None)
