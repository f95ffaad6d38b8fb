import math

import pytest

from game.mission.flight import Outcome, fly
from game.mission.solver.search import solve
from tests.support.levels import circle_goal, make_level, table
from tests.support.solver.checks import solved
from tests.support.solver.planted import planted
from tests.support.solver.textbook import GM, PRIMARY, SURFACE, hohmann, period, speed

LOW = 7e6
LAP = period(LOW, LOW)


def level(rest, **parts):
    return make_level(rest, primary=PRIMARY, **parts)


def rendezvous(orbit, distance="1 km", **keys):
    goal = table("goal", kind="rendezvous", target="T", distance=distance, max_speed="0.5 m/s")
    return table("target", name="T", orbit=orbit, **keys) + goal


def phasing(ahead, laps):
    """Down to an orbit that gains that part of a lap in so many, and back."""
    axis = LOW * (1 - ahead / laps) ** (2 / 3)
    return 2 * abs(speed(LOW, 2 * axis - LOW) - speed(LOW, LOW))


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("kind", ["land", "flyby", "rendezvous"])
def test_a_level_built_round_a_random_plan_is_won_as_cheaply(kind, seed):
    planted_level, cost = planted(seed, kind)
    assert solved(planted_level).delta_v <= 1.001 * cost


def test_the_cheapest_landing_from_a_circle_is_half_a_hohmann_transfer():
    flight = solved(level(table("goal", kind="land", angle="30 deg", tolerance="1 deg")))
    assert flight.delta_v == pytest.approx(speed(LOW, LOW) - speed(LOW, SURFACE), rel=1e-3)


def test_a_soft_landing_brakes_just_above_the_zone():
    goal = table("goal", kind="land", angle="30 deg", tolerance="1 deg", max_speed="5 m/s")
    textbook = speed(LOW, LOW) - speed(LOW, SURFACE) + speed(SURFACE, LOW)
    assert solved(level(goal)).delta_v <= 1.001 * textbook


@pytest.mark.parametrize("clockwise", ["false", "true"])
def test_phasing_uses_all_the_laps_there_is_time_for(clockwise):
    target = rendezvous(f'radius = "7000 km", true_anomaly = "18 deg", clockwise = {clockwise}')
    orbit = f'radius = "7000 km", clockwise = {clockwise}'
    flight = solved(level(target, orbit=orbit, top=f'time_limit = "{8 * LAP} s"'))
    assert flight.delta_v == pytest.approx(phasing(0.05, 8), rel=1e-3)


def test_two_burns_wait_for_the_window():
    target = rendezvous('radius = "7300 km", true_anomaly = "-20 deg"')
    flight = solved(level(target, top="max_burns = 2"))
    lead = math.pi - math.tau * period(LOW, 7.3e6) / 2 / period(7.3e6, 7.3e6)
    gain = math.sqrt(GM / LOW**3) - math.sqrt(GM / 7.3e6**3)
    assert flight.burns[0].time == pytest.approx((math.radians(340) - lead) / gain, rel=1e-4)
    assert flight.delta_v == pytest.approx(hohmann(LOW, 7.3e6), rel=1e-3)


def test_a_solid_target_is_met_without_touching_it():
    target = rendezvous(
        'radius = "7000 km", true_anomaly = "18 deg"', "200 m", radius="100 m", solid=True
    )
    flight = solved(level(target, top=f'time_limit = "{4 * LAP} s"\nmax_burns = 2'))
    assert flight.delta_v <= 1.001 * phasing(0.05, 4)


def test_a_target_going_the_other_way_is_met_by_turning_round_far_out():
    target = rendezvous('radius = "7000 km", true_anomaly = "50 deg", clockwise = true')
    assert solved(level(target, top='time_limit = "1 d"')).delta_v < 1.2 * speed(LOW, LOW)


def test_a_target_on_a_hyperbola_can_be_joined():
    orbit = 'periapsis = "12000 km", eccentricity = 1.3, true_anomaly = "-130 deg"'
    solved(level(rendezvous(orbit)))


@pytest.mark.long
def test_a_capped_engine_still_arrives_on_time():
    target = rendezvous('radius = "9000 km", true_anomaly = "-20 deg"')
    craft = 'burn_limit = { delta_v = "200 m/s", interval = "30 min" }'
    flight = solved(level(target, craft=craft, top='time_limit = "2 d"'))
    assert flight.delta_v <= 1.001 * hohmann(LOW, 9e6)


def test_goals_are_met_in_order():
    flight = solved(level(circle_goal("12000 km") + circle_goal("9000 km")))
    assert flight.delta_v == pytest.approx(hohmann(LOW, 12e6) + hohmann(12e6, 9e6), rel=1e-6)


def test_a_rock_in_the_way_of_the_best_transfer_is_missed_for_nothing():
    goal = circle_goal("20000 km")
    plan = solve(level(goal))
    time = period(LOW, 20e6) / 4
    place = fly(level(goal), plan).state_at(time).position
    orbit = f'radius = "{abs(place)} m", true_anomaly = "{math.atan2(place.imag, place.real)} rad"'
    blocked = level(goal + table("hazard", radius="500 km", orbit=orbit, appears=f"{time} s"))
    assert fly(blocked, plan).outcome is Outcome.COLLIDED
    assert solved(blocked).delta_v == pytest.approx(hohmann(LOW, 20e6), rel=1e-6)


@pytest.mark.long
def test_a_target_out_of_reach_in_the_time_has_no_plan():
    target = rendezvous('radius = "7000 km", true_anomaly = "90 deg"')
    limits = {"top": f'time_limit = "{2 * LAP} s"', "craft": 'fuel = "100 m/s"'}
    assert solve(level(target, **limits)) is None
