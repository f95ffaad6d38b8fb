"""What is typed is read in the unit on screen, and one quantity has one unit."""

import math

import pytest

from game.mission.flight import fly
from game.mission.goals.readings import Measure, Reading
from game.mission.plan import Burn
from game.play.burn_edit import Axis
from game.play.burn_rows import period_change
from game.play.flight_view import flight_view
from game.play.planner import Planner
from game.play.readouts import reading_texts
from game.play.session import Session
from tests.support.levels import built_in


def planning(mission, *burns):
    session = Session(built_in(mission))
    session.plans.edit(tuple(Burn(*burn) for burn in burns))
    return session


@pytest.mark.parametrize(
    ("mission", "typed", "unit", "size"),
    [("dart", "-2.7", "mm/s", -0.0027), ("twin-stars", "54.4", "km/s", 54_400)],
)
def test_a_bare_size_is_in_the_unit_that_its_field_shows(playing, mission, typed, unit, size):
    hands, screen = playing(mission)
    hands.press("n", *typed)
    assert unit in hands.draw()
    hands.press("Return")
    assert screen.session.plan[0].delta_v == pytest.approx(size)


def test_a_small_tank_is_not_called_empty():
    fault = fly(built_in("dart"), (Burn(0.0, -2.7),)).fault
    assert fault.cause.endswith("it needs 2.70 m/s, and 4.00 mm/s is left")


def test_a_second_point_makes_the_first_a_snap(playing):
    times = []
    for keys in (".", ".12.5"):
        hands, screen = playing("missed-the-bus")
        hands.press("n", ",")
        for key in keys:
            hands.key(key, True)
            hands.key(key, False)
        times.append(screen.planner.selected_time)
    hands.press("Return")
    assert screen.session.plan[0].delta_v == 12.5
    assert times[0] == times[1] > screen.session.time + 60


def test_a_few_taps_slide_a_near_miss_into_its_band():
    session = planning("service-round", (3600.0, 688.0), (9692.0, 615.0), (17014.0, 567.6))
    planner = Planner(session)
    planner.select(2)
    assert not flight_view(session).readings[0].met
    for _ in range(5):
        planner.begin(Axis.TIME, -1)
        planner.release()
    assert flight_view(session).readings[0].met


@pytest.mark.parametrize(
    ("mission", "unit"),
    [("catch-a-comet", "au"), ("window-to-mars", "km"), ("touch-the-sun", "au")],
)
def test_a_far_reading_is_in_the_unit_of_what_it_needs(mission, unit):
    view = flight_view(planning(mission))
    texts = reading_texts(view.level, view.centre, view.readings[0])
    assert texts.value.endswith(unit)
    assert f" {unit} " in texts.wanted


@pytest.mark.parametrize(("degrees", "text"), [(341, "−19°"), (311, "−49°"), (100, "100°")])
def test_a_landing_short_of_a_zone_near_zero_is_always_below_zero(degrees, text):
    level = built_in("eggshells")
    reading = Reading("", Measure.ANGLE, *map(math.radians, (degrees, 10, 12)))
    assert reading_texts(level, level.primary, reading).value == text


def test_under_a_spring_no_burn_changes_the_lap():
    view = flight_view(planning("spring-world", (500.0, 1500.0)), 0)
    assert period_change(view, view.focus) == "3 h 29 min → 3 h 29 min"
