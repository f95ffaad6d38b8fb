"""Where the clock waits, the player always has a next step, and it is a true one."""

import pytest

from game.mission.flight import Outcome, fly
from game.mission.plan import Burn
from game.play.coach import coach
from game.play.coach_line import Control
from game.play.flight_view import flight_view
from game.play.session import Session
from tests.play.test_hold import hold, run
from tests.support.levels import built_in

COACHED = "raise-the-far-side", "drop-the-far-side", "round-it-off", "twice-as-far", "splashdown"


def line(session):
    return coach(session, flight_view(session))


@pytest.mark.parametrize("mission", ["round-it-off", "splashdown"])
def test_the_place_to_burn_is_marked_and_skip_goes_there_and_no_farther(mission):
    session = Session(level := built_in(mission))
    wanted = fly(level, level.solution).burns[0]
    assert flight_view(session).place_to_burn == pytest.approx(wanted.time, rel=0.05)
    assert line(session).points_at is None
    marked = flight_view(session).place_to_burn
    for _ in range(2):
        session.skip()
        run(session, 1, 10)
        assert session.time == marked and flight_view(session).place_to_burn is None
        assert line(session).points_at is Control.throttle(int(wanted.delta_v))


@pytest.mark.parametrize(
    ("mission", "time"),
    [("splashdown", time) for time in (500, 4000, 5200, 6500, 9000)] + [("round-it-off", 1000)],
)
def test_a_place_is_called_wrong_only_if_no_size_wins_there(mission, time):
    session = Session(level := built_in(mission))
    session.seek(time)
    sign = 1 if level.solution[0].delta_v > 0 else -1
    sizes = *range(900, 1100), *range(1100, 2500, 20)  # A path that grazes wins only narrowly.
    flights = (fly(level, (Burn(float(time), sign * size),)) for size in sizes)
    can_win = any(flight.outcome is Outcome.WON for flight in flights)
    session.throttle.begin_burn(sign)
    run(session, 0.5, 10)
    assert line(session).text.startswith("Keep holding") == can_win


@pytest.mark.parametrize("mission", COACHED)
@pytest.mark.parametrize(("direction", "seconds"), [(1, 1), (1, 9), (-1, 1), (-1, 3), (-1, 9)])
def test_after_any_burn_there_is_a_button_to_press_or_a_place_to_coast_to(
    mission, direction, seconds
):
    session = Session(built_in(mission))
    hold(session, direction, seconds, 5)
    for _ in range(3):
        is_led = session.flight.outcome is Outcome.WON or session.announced_loss
        assert is_led or line(session).points_at or flight_view(session).place_to_burn
        run(session, 0.6, 5)


def test_skip_does_not_leave_a_burn_that_needs_a_trim():
    session = Session(built_in("twice-as-far"))
    hold(session, 1, 1, 10)
    run(session, 2, 10)
    session.skip()
    assert session.time == 0 and "hold Boost ↑ again" in line(session).text


def test_a_first_plan_that_works_is_flown_within_five_seconds():
    session = Session(level := built_in("plan-ahead"))
    session.plans.edit(level.solution)
    session.toggle_pause()
    run(session, 5, 10)
    assert session.ending.outcome is Outcome.WON
