import cmath
import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from game.physics import transfers
from game.physics.force import G
from game.physics.orbit import Apsis, Orbit, Shape
from game.physics.two_body import TwoBodies
from tests.support.oracles import integrate, integrated_state

angles = st.floats(-3, 3)
anomalies = st.floats(-1.8, 1.8)
eccentricities = st.one_of(st.floats(0.01, 3), st.just(1.0))


@given(eccentricities, angles, anomalies, st.booleans())
def test_elements_come_back_from_the_state(e, angle, anomaly, clockwise):
    orbit = Orbit.from_elements(3, 2, e, angle, anomaly, clockwise)
    assert (orbit.periapsis, orbit.eccentricity) == approx((2, e))
    assert orbit.periapsis_angle == approx(angle, abs=1e-9)
    assert orbit.specific_energy == approx(3 * (e - 1) / 4, abs=1e-12)
    assert orbit.specific_angular_momentum == approx((-1) ** clockwise * math.sqrt(6 * (1 + e)))


@pytest.mark.parametrize(
    ("speed", "shape", "apoapsis", "period"),
    [
        (1, Shape.CIRCLE, 1, math.tau),
        (math.sqrt(1.5), Shape.ELLIPSE, 3, math.tau * 8**0.5),
        (math.sqrt(2), Shape.PARABOLA, None, None),
        (2, Shape.HYPERBOLA, None, None),
        (0, Shape.LINE, 1, math.tau / 8**0.5),
    ],
)
def test_each_conic_has_only_what_exists(speed, shape, apoapsis, period):
    orbit = Orbit(1, 1 + 0j, speed * 1j)
    assert (orbit.shape, orbit.apoapsis, orbit.period) == (shape, approx(apoapsis), approx(period))


def test_eccentricity_keeps_its_digits_near_a_circle():
    assert Orbit(1, 1 + 0j, 1j * (1 + 2**-30)).eccentricity == approx(2**-29, rel=1e-6)


@given(eccentricities, anomalies, st.floats(0.2, 2))
def test_a_burn_scales_angular_momentum_by_its_thrust_factor(e, anomaly, factor):
    before = Orbit.from_elements(1, 1, e, 0, anomaly)
    after = before.after_burn(0, (factor - 1) * abs(before.velocity))
    assert after.specific_angular_momentum == approx(factor * before.specific_angular_momentum)


@given(st.floats(0, 2), st.floats(0.2, 2))
def test_a_burn_at_periapsis_gives_the_textbook_eccentricity(e, factor):
    before = Orbit.from_elements(1, 1, e)
    after = before.after_burn(0, (factor - 1) * abs(before.velocity))
    assert after.eccentricity == approx(abs(factor**2 * (1 + e) - 1), abs=1e-12)


@given(eccentricities, anomalies, st.floats(-30, 30), st.booleans())
def test_anomalies_and_times_name_the_same_places(e, anomaly, time, clockwise):
    orbit = Orbit.from_elements(1, 1, e, 1, anomaly, clockwise)
    place = orbit.anomaly_at(time)
    assert orbit.time_at_anomaly(place) == approx(time, abs=1e-8)
    assert orbit.positions_at_anomalies(np.array([place]))[0] == approx(
        orbit.state_at(time).position
    )


@pytest.mark.parametrize("anomaly", [-3, -1.7, -0.5, 0.5, 1.7, 3])
def test_apsis_times_match_numerical_integration(anomaly):
    orbit = Orbit.from_elements(4e14, 7e6, 0.6, 2, anomaly, clockwise=anomaly > 1)
    events = [lambda _, s: s[0] * s[2] + s[1] * s[3] for _ in Apsis]
    events[0].direction, events[1].direction = 1, -1
    found = integrate(4e14, orbit.position, orbit.velocity, 30000, events=events).t_events
    assert [orbit.apsis_time(apsis) for apsis in Apsis] == approx([t[0] for t in found], rel=1e-9)


@pytest.mark.parametrize(("e", "anomaly"), [(0.5, 2), (0.5, -2), (1, -2), (1.5, -1.9)])
def test_descent_time_matches_numerical_integration(e, anomaly):
    orbit = Orbit.from_elements(4e14, 5e6, e, 0, anomaly)
    solution = integrate(
        4e14, orbit.position, orbit.velocity, 20000, events=lambda _, s: np.hypot(*s[:2]) - 6.4e6
    )
    assert orbit.descent_time(6.4e6) == approx(solution.t_events[0][0], rel=1e-9)


def test_an_open_path_on_its_way_out_never_descends():
    assert Orbit.from_elements(1, 0.1, 1.5, 0, 2).descent_time(0.2) is None


@pytest.mark.parametrize("stops", [(7e6, 4e7), (4e7, 7e6), (7e6, 3e8, 1e8)])
def test_a_transfer_flown_by_numerical_integration_ends_on_its_circle(stops):
    transfer = transfers.by_way_of(4e14, *stops)
    r, v, now = complex(stops[0]), cmath.sqrt(-4e14 / stops[0]), 0
    for impulse in transfer.impulses:
        r, v = integrated_state(4e14, r, v, impulse.time - now) if impulse.time else (r, v)
        v, now = v * (1 + impulse.delta_v / abs(v)), impulse.time
    assert (abs(r), abs(v)) == approx((stops[-1], math.sqrt(4e14 / stops[-1])), rel=1e-7)
    assert (r.conjugate() * v).real == approx(0, abs=1e-6 * abs(r * v))


@pytest.mark.parametrize(("ratio", "three_are_cheaper"), [(11.93, False), (11.95, True)])
def test_three_burns_start_to_pay_at_a_ratio_of_11_94(ratio, three_are_cheaper):
    three, two = transfers.by_way_of(1, 1, 1e9, ratio), transfers.hohmann(1, 1, ratio)
    assert (three.delta_v < two.delta_v) is three_are_cheaper


def test_equal_masses_have_half_the_mass_and_the_energy_of_both():
    twins = TwoBodies(G * 1e30, 1e30)
    orbit = twins.orbit(1e11 + 0j, 3e4j)
    assert (twins.reduced_mass, twins.gm) == approx((5e29, 2e30 * G))
    assert twins.energy(orbit) == approx(2 * 0.5 * 1e30 * 1.5e4**2 - G * 1e60 / 1e11)
    assert twins.angular_momentum(orbit) == approx(2 * 1e30 * 5e10 * 1.5e4)


@pytest.mark.parametrize("e", [0, 0.5, 0.97, 1 - 1e-9, 1, 1 + 1e-9, 3])
def test_the_times_at_anomalies_are_those_at_which_an_integration_gets_there(e):
    orbit = Orbit.from_elements(4e14, 7e6, e, 1.0, -0.4)
    anomalies = np.linspace(0, 9000, 5)
    times, places = orbit.times_at_anomalies(anomalies), orbit.positions_at_anomalies(anomalies)
    for time, place in zip(times, places, strict=True):
        found = integrated_state(orbit.gm, orbit.position, orbit.velocity, time)[0]
        assert found == approx(place, rel=1e-8)
