"""Hold to burn: its pace, its snap, and trimming."""

import pytest

from game.mission.flight import Outcome
from game.physics.orbit import Apsis
from game.play.clock import Mode
from game.play.coach import coach
from game.play.flight_view import flight_view
from game.play.session import Session
from tests.support.levels import built_in, circle_goal, make_level

ELLIPSE = 'periapsis = "8000 km", apoapsis = "20000 km"'


def run(session, seconds, frames_a_second=60):
    for _ in range(round(seconds * frames_a_second)):
        session.tick(1 / frames_a_second)


def hold(session, direction, seconds, frames_a_second=60):
    session.throttle.begin_burn(direction)
    run(session, seconds, frames_a_second)
    session.throttle.release()


def seconds_inside(session, direction, label):
    session.throttle.begin_burn(direction)
    inside = 0
    for _ in range(12 * 60):
        session.tick(1 / 60)
        view = flight_view(session)
        met = next(r.met for r in view.readings + view.guides if r.label.startswith(label))
        if inside and not met:
            break
        inside += met
    return inside / 60


@pytest.mark.parametrize(
    ("mission", "direction", "label"),
    [
        ("raise-the-far-side", 1, "Farthest"),
        ("geostationary", 1, "Farthest"),
        ("back-down", -1, "Closest"),
        ("graveyard-orbit", 1, "Farthest"),
        ("twice-a-day", 1, "Period"),
        ("gemini-4", -1, "Closest approach"),
        ("window-to-mars", 1, "Gap"),
    ],
)
def test_a_hold_spends_half_a_second_inside_the_tolerance(mission, direction, label):
    assert seconds_inside(Session(built_in(mission)), direction, label) >= 0.5


def test_a_hold_slows_for_the_second_quantity_too():
    session = Session(built_in("geostationary"))
    session.plans.edit(session.level.solution[:1])
    session.skip()
    assert seconds_inside(session, 1, "Closest") >= 0.5


def test_a_hold_is_the_same_at_any_frame_rate():
    sizes = []
    for frames_a_second in (15, 60, 240):
        session = Session(built_in("geostationary"))
        hold(session, 1, 2, frames_a_second)
        sizes.append(session.plan[0].delta_v)
    assert sizes == pytest.approx([sizes[0]] * 3, rel=1e-6)


def test_holding_stops_the_clock_and_fires_only_on_release():
    session = Session(built_in("geostationary"))
    run(session, 1)
    time = session.time
    session.throttle.begin_burn(1)
    run(session, 1)
    assert (session.time, session.plan) == (time, ())
    assert flight_view(session).focus.burn.delta_v > 0
    session.throttle.release()
    assert [burn.time for burn in session.flight.burns] == [time]


def test_a_cancelled_hold_leaves_nothing():
    session = Session(built_in("geostationary"))
    session.throttle.begin_burn(1)
    run(session, 1)
    session.throttle.cancel()
    session.throttle.release()
    assert session.plan == ()
    assert not session.plans.history.can_undo


def test_a_tap_just_after_trims_the_same_burn_and_one_undo_takes_both():
    session = Session(built_in("geostationary"))
    hold(session, 1, 2)
    size = session.plan[0].delta_v
    run(session, 0.3)
    hold(session, -1, 0.05)
    assert len(session.plan) == 1
    assert 0 < size - session.plan[0].delta_v < 15
    session.undo()
    assert session.plan == ()


@pytest.mark.parametrize("late", [-0.45, 0.45])
def test_a_hold_near_an_apsis_is_made_at_it(late):
    session = near_apoapsis(late)
    hold(session, 1, 1)
    assert session.plan[0].at is Apsis.APOAPSIS
    assert abs(session.flight.burns[0].orbit.position) == pytest.approx(20_000e3)


@pytest.mark.parametrize("why", ["far", "paused", "setting", "level"])
def test_otherwise_it_burns_where_it_is(why):
    session = near_apoapsis(
        0.9 if why == "far" else 0.3, "[assist]\nsnap = false" * (why == "level")
    )
    session.throttle.snap = why != "setting"
    if why == "paused":
        session.toggle_pause()
    time = session.time
    hold(session, 1, 1)
    assert session.plan[0].at == time


def near_apoapsis(late, rest=""):
    session = Session(make_level(circle_goal("20000 km") + rest, orbit=ELLIPSE))
    session.seek(session.level.start.period / 2 + late * session.playback.rate)
    session.clock.mode = Mode.RUNNING
    return session


def test_a_hold_cannot_spend_more_than_the_tank_or_the_cap():
    session = Session(make_level(craft='fuel = "100 m/s"'))
    hold(session, 1, 20)
    assert session.flight.delta_v == 100
    capped = Session(built_in("mangalyaan"))
    hold(capped, 1, 20)
    assert capped.flight.delta_v == capped.level.craft.largest_burn


def test_in_chapter_one_the_clock_waits_at_the_apsis_that_the_goal_needs():
    session = Session(built_in("round-it-off"))
    run(session, 30)
    assert abs(session.flight.state_at(session.time).position) == pytest.approx(20_378_137, 1e-6)
    assert session.clock.mode is Mode.WAITING


def test_an_empty_tank_ends_the_attempt_with_advice():
    session = Session(make_level(circle_goal("20000 km"), craft='fuel = "100 m/s"'))
    hold(session, 1, 20)
    run(session, 2)
    assert (session.ending.outcome, session.ending.title) == (Outcome.UNFINISHED, "Out of fuel")


def test_a_brake_from_which_the_zone_is_out_of_reach_is_called_too_early():
    session = Session(built_in("splashdown"))
    session.seek(2000)
    session.throttle.begin_burn(-1)
    run(session, 2)
    assert "Too early" in coach(session, flight_view(session)).text


@pytest.mark.parametrize(("direction", "is_wrong"), [(1, True), (-1, False)])
def test_a_burn_the_wrong_way_is_still_called_so_after_it_is_fired(direction, is_wrong):
    session = Session(built_in("drop-the-far-side"))
    hold(session, direction, 1)
    run(session, 1)
    assert ("wrong way" in coach(session, flight_view(session)).text) == is_wrong
