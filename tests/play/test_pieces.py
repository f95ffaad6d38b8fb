"""Holding a burn with motors, zones and beacons, and flying with no preview."""

import math

import pytest

from game.mission.flight import Outcome
from game.play.flight_view import flight_view
from game.play.planner import Planner
from game.play.session import Session
from tests.support.levels import built_in, make_level, table
from tests.support.oracles import EARTH_GM

MOTORS = 'motors = ["400 m/s", "250 m/s"]'


def hold(session, direction, seconds):
    session.throttle.begin_burn(direction)
    for _ in range(round(seconds * 20)):
        session.tick(0.05)


def sizes(session):
    return [burn.delta_v for burn in session.flight.burns]


@pytest.mark.parametrize(("seconds", "size"), [(0.1, 250), (1.2, 400), (9, 400)])
def test_a_hold_steps_through_the_motors(seconds, size):
    session = Session(make_level(craft=MOTORS))
    hold(session, 1, seconds)
    session.throttle.release()
    assert sizes(session) == [size]


def test_a_fired_motor_is_not_offered_again():
    session = Session(make_level(craft=MOTORS))
    for _ in range(3):
        hold(session, 1, 0.1)
        session.throttle.release()
        session.seek(session.time + 100)
    assert sizes(session) == [250, 400]
    assert "every motor" in session.playback.notice.text


def test_a_hold_in_a_no_burn_zone_says_why_nothing_happens():
    session = Session(make_level(table("zone", name="Hush", rule="no-burn")))
    hold(session, 1, 1)
    assert session.burn_edit is None
    assert "Hush" in session.playback.notice.text


@pytest.mark.parametrize("keys", [{"clockwise": True}, {"eccentricity": 0.5}])
def test_a_brake_goes_through_a_standstill_only_where_direction_is_graded(keys):
    session = Session(make_level(table("goal", kind="orbit", **keys)))
    hold(session, -1, 30)
    assert (session.burn_edit.value < -math.sqrt(EARTH_GM / 7e6)) == ("clockwise" in keys)


def test_with_no_preview_nothing_shown_depends_on_the_burn_until_it_is_final():
    session = Session(built_in("raise-the-far-side"), preview=False)
    before = flight_view(session).readings[0].value

    def is_hidden():
        view = flight_view(session)
        assert view.markers[0].burn.delta_v > 100
        orbits = view.orbit, view.flight.last_coast.orbit, view.markers[0].burn.orbit
        same = all(orbit.eccentricity < 1e-9 for orbit in orbits)
        return same and view.readings[0].value == pytest.approx(before) and not view.on_target

    hold(session, 1, 1)
    assert is_hidden()
    session.throttle.release()
    assert is_hidden()
    session.toggle_pause()
    session.tick(2)
    assert flight_view(session).readings[0].value > 1.1 * before
    hold(session, 1, 1)
    assert session.burn_edit is None


def test_with_no_preview_a_typed_burn_wins_and_only_one_can_be_planned():
    session = Session(built_in("raise-the-far-side"), preview=False)
    planner = Planner(session)
    planner.place_next()
    planner.set_size(1187)
    planner.place_next()
    assert len(session.plan) == 1
    assert flight_view(session).forecast is None
    session.skip()
    session.tick(1)
    assert session.ending.outcome is Outcome.WON


def test_an_unsized_burn_stays_while_an_earlier_one_is_changed():
    session = Session(built_in("radio-silence"))
    planner = Planner(session)
    planner.place_next()
    planner.set_size(-400)
    planner.place_next()
    planner.select_next()
    assert (planner.selected, len(session.plan)) == (0, 2)
    planner.select(None)
    assert [burn.delta_v for burn in session.plan] == [-400]
