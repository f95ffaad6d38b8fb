"""The clock, undo and the timeline."""

import pytest

from game.files.levels.campaign import campaign
from game.mission.flight import Outcome, fly
from game.mission.plan import Burn
from game.play.clock import SPEEDS, Mode
from game.play.scale import clock_rate, lap
from game.play.session import Session
from tests.support.levels import built_in, make_level


@pytest.mark.parametrize("speed", [SPEEDS[2], 1, SPEEDS[-1]])
def test_planned_burns_fire_at_their_exact_times_at_any_speed(speed):
    level = built_in("twice-as-far")
    session = Session(level, level.solution)
    session.clock.speed = speed
    for _ in range(2000):
        session.tick(0.07)
    assert session.ending.outcome is Outcome.WON
    assert session.flight.final == fly(level, level.solution).final


def test_the_fastest_clock_cannot_pass_an_impact():
    session = Session(make_level(), (Burn(0.0, -2000.0),))
    session.clock.speed = SPEEDS[-1]
    for _ in range(10):
        session.tick(1)
    assert abs(session.flight.state_at(session.time).position) == pytest.approx(6_378_137, 1e-6)
    assert session.ending.outcome is Outcome.CRASHED


def test_one_rate_serves_a_mission_whose_periods_are_alike():
    level = built_in("twice-as-far")
    flight = fly(level, level.solution)
    assert len({clock_rate(flight, fired) for fired in range(3)}) == 1


@pytest.mark.parametrize(
    "mission",
    [each for each in campaign() if not each.level.secondaries],
    ids=lambda mission: mission.id,
)
def test_no_orbit_of_a_solution_is_a_blur_or_a_long_wait(mission):
    flight = fly(mission.level, mission.level.solution)
    for fired, arc in enumerate(flight.arcs):
        assert 4 <= lap(arc.orbit) / clock_rate(flight, fired) <= 25


def test_skip_goes_from_apsis_to_apsis_and_stops_there():
    session = Session(make_level(orbit='periapsis = "8000 km", apoapsis = "20000 km"'))
    radii = []
    for _ in range(3):
        session.skip()
        session.tick(1)
        radii.append(abs(session.flight.state_at(session.time).position))
    assert radii == pytest.approx([20_000e3, 8000e3, 20_000e3])


def test_undo_restores_the_plan_and_the_clock_and_waits():
    session = Session(make_level())
    session.tick(2)
    time = session.time
    burn(session)
    plan = session.plan
    for _ in range(5):
        session.tick(1)
    session.undo()
    session.tick(1)
    assert (session.plan, session.time) == ((), time)
    session.redo()
    assert session.plan == plan


def test_a_restart_can_be_undone():
    session = Session(make_level())
    burn(session)
    plan = session.plan
    session.restart()
    assert session.plan == ()
    session.undo()
    assert session.plan == plan


def test_a_hold_made_in_the_past_drops_the_burns_fired_later():
    session = Session(make_level(), (Burn(1000.0, 50.0), Burn(2000.0, 50.0), Burn(9000.0, 50.0)))
    session.seek(3000)
    session.seek(1500)
    burn(session)
    assert [each.at for each in session.plan] == [1000, 1500, 9000]


def test_a_burn_made_while_paused_leaves_the_clock_paused():
    session = Session(make_level())
    session.toggle_pause()
    burn(session)
    assert session.clock.mode is Mode.PAUSED


def burn(session):
    session.throttle.begin_burn(1)
    session.tick(0.6)
    session.throttle.release()


def test_after_a_near_miss_skip_goes_straight_to_the_pass():
    session = Session(built_in("gemini-4"))
    session.plans.edit((Burn(0.0, -3.9),))
    session.skip()
    assert session.flight.outcome is not Outcome.WON
    assert session.time > 2.5 * session.level.start.period
