import math

import pytest
from pytest import approx

from game.mission.flight import Outcome, fly
from game.mission.plan import Burn
from game.mission.score import par, stars
from game.physics.orbit import Apsis
from tests.support.levels import circle_goal, make_level, table
from tests.support.oracles import EARTH_GM, EARTH_RADIUS, integrated_state

NEAR, FAR = Apsis.PERIAPSIS, Apsis.APOAPSIS
R = 7e6
SPEED = math.sqrt(EARTH_GM / R)
YEAR = 365.25 * 86400
ELLIPSE = 'periapsis = "7000 km", apoapsis = "21000 km"'
DOUBLE = (Burn(0, thrust_factor=math.sqrt(4 / 3)), Burn(FAR, thrust_factor=math.sqrt(3 / 2)))
ESCAPE = table("goal", kind="escape")


def period(semi_major_axis):
    return math.tau * math.sqrt(semi_major_axis**3 / EARTH_GM)


def dip_to(radius):
    return math.sqrt(2 * radius / (R + radius))


@pytest.mark.parametrize("way", ["false", "true"])
def test_a_hohmann_transfer_wins_at_its_second_burn_and_ends_slower(way):
    level = make_level(circle_goal("14000 km"), orbit=f'radius = "7000 km", clockwise = {way}')
    flight = fly(level, DOUBLE)
    assert flight.outcome is Outcome.WON
    assert flight.end_time == approx(period(1.5 * R) / 2, rel=1e-12)
    assert abs(flight.final.velocity) == approx(SPEED / math.sqrt(2), rel=1e-12)


def test_a_flight_matches_numerical_integration_through_its_burns():
    level = make_level(orbit=ELLIPSE)
    r, v = level.start.position, level.start.velocity
    for wait, delta_v in ((1000, 300), (4000, -150), (15000, 0)):
        r, v = integrated_state(EARTH_GM, r, v, wait)
        v *= 1 + delta_v / abs(v)
    flight = fly(level, (Burn(1000, 300), Burn(5000, -150)), until=20000)
    assert flight.final == approx((r, v), rel=1e-8)
    assert flight.delta_v == 450


@pytest.mark.parametrize(("height", "outcome"), [(-1, Outcome.CRASHED), (1, Outcome.UNFINISHED)])
def test_a_dip_of_one_metre_crashes_even_when_a_year_is_skipped(height, outcome):
    flight = fly(make_level(), (Burn(0, thrust_factor=dip_to(EARTH_RADIUS + height)),), YEAR)
    assert flight.outcome is outcome
    if outcome is Outcome.CRASHED:
        assert abs(flight.final.position) == approx(EARTH_RADIUS, abs=1e-6)
        assert flight.end_time == approx(period((R + EARTH_RADIUS) / 2) / 2, abs=3)


def test_the_crafts_radius_counts_for_an_impact():
    plan = (Burn(0, thrust_factor=dip_to(EARTH_RADIUS + 50)),)
    assert fly(make_level(craft='radius = "51 m"'), plan).outcome is Outcome.CRASHED
    assert fly(make_level(craft='radius = "49 m"'), plan).outcome is Outcome.UNFINISHED


def test_a_stopped_craft_falls_straight_down_in_the_closed_form_time():
    flight = fly(make_level(), (Burn(0, thrust_factor=0),))
    x = EARTH_RADIUS / R
    fall = math.sqrt(R**3 / (2 * EARTH_GM)) * (math.sqrt(x * (1 - x)) + math.acos(math.sqrt(x)))
    assert (flight.outcome, flight.end_time) == (Outcome.CRASHED, approx(fall, rel=1e-12))
    assert flight.final.position == approx(EARTH_RADIUS)


def test_a_negative_thrust_factor_reverses_the_craft():
    flight = fly(make_level(), (Burn(0, thrust_factor=-1),))
    assert flight.final.velocity == approx(-1j * SPEED)
    assert (flight.burns[0].delta_v, flight.delta_v) == approx((-2 * SPEED, 2 * SPEED))


@pytest.mark.parametrize(
    ("plan", "laps"),
    [
        ((Burn(NEAR),), [0]),
        ((Burn(NEAR), Burn(NEAR), Burn(FAR), Burn(FAR)), [0, 1, 1.5, 2.5]),
        ((Burn(0), Burn(NEAR)), [0, 1]),
        ((Burn(FAR, orbits=2), Burn(NEAR, orbits=10**6), Burn(NEAR)), [2.5, 1e6 + 3, 1e6 + 4]),
        ((Burn(0, orbits=3),), [3]),
    ],
)
def test_an_apsis_is_the_next_one_after_the_burn_before(plan, laps):
    level = make_level(orbit=ELLIPSE + ', periapsis_angle = "77 deg"')
    assert [b.time / period(2 * R) for b in fly(level, plan).burns] == approx(laps, rel=1e-12)


def test_burns_at_one_instant_merge_and_count_as_one():
    level = make_level(top="max_burns = 1", craft='fuel = "60 m/s"')
    flight = fly(level, (Burn(60, 500), Burn(60, -450)))
    assert flight.fault is None
    assert [(b.delta_v, b.thrust_factor) for b in flight.burns] == [approx((50, 1 + 50 / SPEED))]


def test_a_goal_is_not_met_half_way_through_merged_burns():
    assert fly(make_level(ESCAPE), (Burn(0, 4000), Burn(0, -3000))).outcome is Outcome.UNFINISHED


LIMITED = 'burn_limit = { delta_v = "100 m/s", interval = "1 h" }'


@pytest.mark.parametrize(
    ("parts", "plan", "index", "cause"),
    [
        ({"craft": 'fuel = "100 m/s"'}, (Burn(0, 60), Burn(9, -60)), 1, "60.0 m/s, and 40.0 m/s"),
        ({"top": "max_burns = 1"}, (Burn(0, 1), Burn(9, 1)), 1, "only 1 burn is allowed"),
        ({}, (Burn(FAR, 1),), 0, "circle"),
        ({}, (Burn(0, 5000), Burn(FAR, 1)), 1, "no apoapsis"),
        ({}, (Burn(0, 5000), Burn(NEAR, 1)), 1, "past its periapsis"),
        ({}, (Burn(0, 5000), Burn(9, 1, orbits=1)), 1, "never comes round"),
        ({}, (Burn(90, 1), Burn(9, 1)), 1, "before the burn above it"),
        ({"orbit": 'position = ["7000 km", "0 m"], velocity = ["1 km/s", "0 m/s"]'},
         (Burn(FAR, 5),), 0, "at rest"),
        ({"craft": LIMITED}, (Burn(0, 60), Burn(0, 60)), 0, "no burn may exceed 100 m/s"),
        ({"craft": LIMITED}, (Burn(0, 60), Burn(60, 60)), 1, "the engine needs 1 h"),
    ],
)  # fmt: skip
def test_a_burn_that_cannot_be_flown_is_named_with_its_cause(parts, plan, index, cause):
    flight = fly(make_level(**parts), plan)
    assert (flight.fault.index, len(flight.burns)) == (index, index)
    assert cause in flight.fault.cause


def test_burns_after_the_end_are_neither_fired_nor_faults():
    level = make_level(ESCAPE, craft='fuel = "4 km/s"')
    for first, outcome in ((3500, Outcome.WON), (-3500, Outcome.CRASHED)):
        for later in (Burn(1e5, 9000), Burn(FAR, 9000)):
            flight = fly(level, (Burn(0, first), later))
            assert (flight.outcome, flight.fault, flight.delta_v) == (outcome, None, 3500)


@pytest.mark.parametrize(
    ("goal", "top", "until", "outcome", "end"),
    [
        (ESCAPE, "", math.inf, Outcome.UNFINISHED, 100),
        (ESCAPE, "", 50, Outcome.UNFINISHED, 50),
        (ESCAPE, "", 1e9, Outcome.UNFINISHED, 1e9),
        (ESCAPE, 'time_limit = "1 h"', math.inf, Outcome.OUT_OF_TIME, 3600),
        (ESCAPE, 'time_limit = "1 min"', 1e9, Outcome.OUT_OF_TIME, 60),
        (ESCAPE, 'time_limit = "1 h"', 200, Outcome.UNFINISHED, 200),
        ("", 'time_limit = "1 h"', math.inf, Outcome.UNFINISHED, 3600),
    ],
)
def test_a_flight_ends_at_the_first_thing_that_ends_it(goal, top, until, outcome, end):
    flight = fly(make_level(goal, top=top), (Burn(100, 10),), until)
    assert (flight.outcome, flight.end_time, len(flight.burns)) == (outcome, end, end >= 100)


@pytest.mark.parametrize(("factor", "won"), [(math.sqrt(2), True), (math.sqrt(2) - 1e-9, False)])
def test_escape_needs_zero_energy_within_rounding(factor, won):
    flight = fly(make_level(ESCAPE), (Burn(1234, thrust_factor=factor),))
    assert (flight.outcome is Outcome.WON) is won


def test_a_path_that_will_hit_the_surface_meets_no_goal():
    falling = 'position = ["20000 km", "0 m"], velocity = ["-2 km/s", "100 m/s"]'
    assert fly(make_level(ESCAPE, orbit=falling), (Burn(0, 9000),)).outcome is Outcome.CRASHED
    goal = table("goal", kind="orbit", period="80 min", tolerance="2 %")
    assert fly(make_level(goal), (Burn(0, -540),)).outcome is Outcome.CRASHED


def test_goals_are_met_in_order():
    level = make_level(circle_goal("14000 km") + ESCAPE)
    assert fly(level, (Burn(0, 5000),)).goal_times == ()
    flight = fly(level, (*DOUBLE, Burn(9000, 5000)))
    assert flight.goal_times == approx((period(1.5 * R) / 2, 9000))


def test_an_axis_angle_is_graded_round_the_circle():
    goal = table("goal", kind="orbit", periapsis_angle="359 deg", eccentricity=0.21)
    assert fly(make_level(goal), (Burn(0, thrust_factor=1.1),)).outcome is Outcome.WON
    assert fly(make_level(goal), (Burn(60, thrust_factor=1.1),)).outcome is Outcome.UNFINISHED


@pytest.mark.parametrize(("size", "count"), [(3000, 0), (4080, 3), (4081, 2), (4600, 2), (4601, 1)])
def test_stars_go_by_the_margin_above_par(size, count):
    level = make_level(ESCAPE + table("solution", at="0 s", delta_v="4 km/s"))
    assert (par(level), stars(fly(level, (Burn(0, size),)))) == (4000, count)


def test_a_win_without_a_par_is_one_star():
    assert stars(fly(make_level(ESCAPE), (Burn(0, 4000),))) == 1
