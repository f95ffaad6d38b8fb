"""A burn that nearly wins is mended where it is cheapest, and a craft that is leaving is told."""

import math

import pytest

from game.mission.flight import Outcome, fly
from game.mission.plan import Burn
from game.physics.trajectory import Apsis
from game.play.coach import coach
from game.play.coach_line import Control
from game.play.flight_view import flight_view
from game.play.nudges import Nudge, nudge
from game.play.session import Session
from tests.play.test_hold import run
from tests.support.levels import built_in


def fired(mission, size):
    session = Session(built_in(mission))
    session.plans.edit((Burn(0.0, size),))
    session.playback.wait_for_trim()
    run(session, 3, 10)
    return session


def test_the_clock_waits_at_an_escape_that_falls_just_short():
    start = built_in("escape").start
    needed = (math.sqrt(2) - 1) * abs(start.velocity)
    session = fired("escape", needed - 16)
    assert session.time == 0 and coach(session, flight_view(session)).points_at is Control.BOOST
    assert fired("escape", needed / 2).time > 0


@pytest.mark.parametrize(("factor", "control"), [(0.97, Control.BOOST), (1.03, Control.BRAKE)])
def test_the_trim_that_is_asked_for_leads_towards_the_solution(factor, control):
    session = fired("twice-a-day", factor * built_in("twice-a-day").solution[0].delta_v)
    assert coach(session, flight_view(session)).points_at is control


def test_a_craft_that_has_flown_past_mars_is_told_to_go_back():
    session = Session(built_in("capture-at-mars"))
    session.seek(26 * 3600)
    assert coach(session, flight_view(session)).points_at is Control.UNDO
    session.undo()
    assert session.time == 0 and coach(session, flight_view(session)).points_at is not Control.UNDO


def test_a_last_burn_that_is_too_big_is_shrunk_rather_than_slid():
    level = built_in("mangalyaan")
    *first, last = level.solution
    flight = fly(level, (*first, Burn(Apsis.PERIAPSIS, last.delta_v + 14)))
    assert flight.outcome is not Outcome.WON and not flight.fault
    assert nudge(flight, len(first), flight.burns[-2].time) is Nudge.BRAKE
