import math
import random

import numpy as np
import pytest
from pytest import approx

from game.physics.encounters import (
    Approach,
    closest_approach,
    first_contact,
    first_contact_in_passing,
)
from game.physics.orbit import Orbit
from tests.support.oracles import integrate

GM, R = 4e14, 7e6
RATE = math.sqrt(GM / R**3)


def circle(radius=R, angle=0.0, clockwise=False):
    return Orbit.from_elements(GM, radius, periapsis_angle=angle, clockwise=clockwise)


def meeting_angle(first, second, distance):
    """The law of cosines, in a form that keeps its digits."""
    return 2 * math.asin(math.sqrt((distance**2 - (first - second) ** 2) / (4 * first * second)))


@pytest.mark.parametrize(("gap", "hits"), [(0.999, True), (1.001, False)])
def test_a_head_on_graze_of_microseconds_is_told_from_a_miss(gap, hits):
    other = circle(R + gap, 2, clockwise=True)
    contact = first_contact(circle(), [other], [1.0], 0, 3e5)
    if hits:
        closing = RATE + math.sqrt(GM / (R + gap) ** 3)
        assert contact.time == approx((2 - meeting_angle(R, R + gap, 1)) / closing, abs=1e-6)
    else:
        assert contact is None


def test_a_slow_drift_is_caught_hundreds_of_orbits_later():
    closing = RATE - math.sqrt(GM / (R + 2000) ** 3)
    contact = first_contact(circle(), [circle(R + 2000, 1)], [2500], 0, 3e7)
    assert contact.time == approx((1 - meeting_angle(R, R + 2000, 2500)) / closing, rel=1e-8)


def test_of_many_bodies_the_first_met_is_named():
    others = [circle(2 * R), *(circle(R, angle, clockwise=True) for angle in (3, 1, 2))]
    contact = first_contact(circle(), others, [10] * 4, 0, 1e4)
    assert contact == (approx((1 - 10 / R) / (2 * RATE)), 2)


def test_a_speed_limit_is_met_only_by_a_slow_pass():
    other, slip = circle(R + 2000, 0.01), math.sqrt(GM / R) - math.sqrt(GM / (R + 2000))
    assert first_contact(circle(), [other], [2500], 0, 1e5, 0.99 * slip) is None
    time = first_contact(circle(), [other], [2500], 0, 1e5, 1.01 * slip).time
    assert Approach.at(time, circle(), other).relative_speed == approx(1.01 * slip, rel=1e-4)


def test_a_crowd_too_large_for_one_batch_gives_up_its_first_body():
    angles = [1 + (377 * i + 5) % 1000 / 250 for i in range(1000)]
    others = [circle(R, angle, clockwise=True) for angle in angles]
    contact = first_contact(circle(), others, [10] * 1000, 0, 1e4)
    assert contact == (approx((1 - 10 / R) / (2 * RATE)), angles.index(1))


@pytest.mark.parametrize("e", [0, 0.6, 0.99, 1.5])
def test_a_rendezvous_with_the_most_unlike_angular_momenta_is_still_found(e):
    craft = Orbit.from_elements(GM, R, e)
    other = Orbit(GM, craft.position + 999, craft.velocity + 4.99j)
    assert first_contact(craft, [other], [1000], 0, 100, 5) == (0, 0)


def test_bodies_that_keep_their_distance_just_out_of_reach_never_meet():
    chord = 2 * R * math.sin(0.0005)
    assert first_contact(circle(), [circle(R, 0.001)], [chord * 0.999], 0, 6e4) is None


@pytest.mark.parametrize("seed", range(8))
def test_the_closest_approach_matches_a_dense_numerical_integration(seed):
    rng = random.Random(seed)
    craft, other = (
        Orbit.from_elements(
            GM, rng.uniform(7e6, 9e6), rng.uniform(0, 1.2), rng.uniform(0, 6), -1.5, seed % n == 0
        )
        for n in (2, 3)
    )
    times = np.linspace(0, 4e4, 80001)
    paths = [integrate(GM, o.position, o.velocity, 4e4, t_eval=times).y for o in (craft, other)]
    distances = np.hypot(*(paths[0] - paths[1])[:2])
    approach = closest_approach(craft, other, 0, 4e4)
    assert approach.distance == approx(distances.min(), rel=1e-4)
    assert approach.time == approx(times[distances.argmin()], abs=0.5)
    reach = 1.2 * distances.min()
    entry = first_contact(craft, [other], [reach], 0, 4e4).time
    assert entry == approx(times[(distances <= reach).argmax()], abs=0.5)


@pytest.mark.parametrize("clockwise", [False, True])
def test_an_approach_tells_the_phase_and_what_a_burn_cannot_cancel(clockwise):
    ahead = -0.3 if clockwise else 0.3
    approach = Approach.at(0, circle(R, 0, clockwise), circle(R, ahead, clockwise))
    assert approach.phase_angle == approx(0.3)
    assert approach.speed_left == approx(R * RATE * math.sin(0.3))


@pytest.mark.parametrize("seed", range(40))
def test_a_pass_through_a_moons_sphere_is_found_where_dense_samples_find_it(seed):
    """From transfers and escapes to orbits that never leave the moon's distance, over many laps."""
    chance, far, reach = random.Random(seed), 50 * R, 9 * R
    moon = Orbit.from_elements(GM, far, chance.choice((0, 0.2)), 0, chance.uniform(1, 3))
    near, e = chance.choice(((R, 0.96), (R, 0.975), (8 * R, 0.8), (far, 0.05), (R, 1.02)))
    craft = Orbit.from_elements(GM, near, e, chance.uniform(-1, 1), 0, chance.random() < 0.3)
    times = np.linspace(0, 4 * moon.period, 20_001)
    inside = np.abs(craft.states_at(times)[0] - moon.states_at(times)[0]) < reach
    found = first_contact_in_passing(craft, moon, reach, 0, times[-1], 1e-9)
    if inside.any():
        assert times[inside.argmax() - 1] < found <= times[inside.argmax()]
        assert Approach.at(found, craft, moon).distance == approx(reach, abs=0.01)
    else:
        assert found is None


@pytest.mark.parametrize(("gap", "hits"), [(-1.0, True), (1.0, False)])
def test_a_graze_of_a_sphere_at_the_top_of_a_transfer_is_told_from_a_miss(gap, hits):
    """The moon comes head on, and is straight above the apoapsis as the craft gets there."""
    top, reach = 40 * R, 10 * R
    craft = Orbit.from_elements(GM, R, (top - R) / (top + R))
    radius = top + reach + gap
    turned = math.sqrt(GM / radius**3) * craft.period / 2
    moon = circle(radius, math.pi + turned, clockwise=True)
    found = first_contact_in_passing(craft, moon, reach, 0, craft.period, 1e-9)
    assert found == (approx(craft.period / 2, abs=30) if hits else None)
