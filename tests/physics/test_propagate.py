import cmath
import math
import os
import random
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from game.physics import propagate
from game.physics.orbit import Orbit
from tests.support.oracles import exact_state, integrated_state, reference

CASES = reference("kepler_cases.json")


def assert_near(actual, expected, tolerance):
    assert np.linalg.norm(np.subtract(actual, expected)) <= tolerance * np.linalg.norm(expected)


def pair(vector):
    return [vector.real, vector.imag]


@pytest.mark.parametrize("case", CASES, ids=[case["kind"] for case in CASES])
def test_each_reference_case_is_met(case):
    position, velocity = propagate(case["gm"], case["position"], case["velocity"], case["dt"])
    assert_near(position, case["end_position"], case["tolerance"])
    assert_near(velocity, case["end_velocity"], case["tolerance"])
    orbit = Orbit(case["gm"], complex(*case["position"]), complex(*case["velocity"]))
    state = orbit.state_at(case["dt"])
    assert_near(pair(state.position), case["end_position"], case["tolerance"])
    assert_near(pair(state.velocity), case["end_velocity"], case["tolerance"])


@pytest.mark.parametrize("gm", sorted({case["gm"] for case in CASES}))
def test_reference_cases_are_met_in_one_batch_of_mixed_conics(gm):
    cases = [case for case in CASES if case["gm"] == gm]
    columns = ([case[key] for case in cases] for key in ("position", "velocity", "dt"))
    for case, position, velocity in zip(cases, *propagate(gm, *columns), strict=True):
        assert_near(position, case["end_position"], case["tolerance"])
        assert_near(velocity, case["end_velocity"], case["tolerance"])


def hard_case(kind, rng):
    def decades(low, high):
        return 10 ** rng.uniform(low, high)

    gm, size = decades(0, 20), decades(3, 11)
    dt = rng.choice([-1, 1]) * math.sqrt(size**3 / gm)
    if kind == "radial":
        outward = cmath.rect(1, rng.uniform(0, 7))
        speed = rng.choice([0, 0, 0.3, 1.9, math.sqrt(2)]) * math.sqrt(gm / size)
        return gm, *pair(size * outward), *pair(speed * outward), abs(dt) * decades(-7, 0)
    e, span = {
        "circle": (0, decades(-4, 3)),
        "near_circle": (decades(-16, -3), decades(-4, 3)),
        "ellipse": (rng.uniform(0, 0.9), decades(-4, 3)),
        "long_ellipse": (1 - decades(-7, -1), decades(-4, 9)),
        "near_parabola": (1 + rng.choice([-1, 1]) * decades(-15, -5), decades(-4, 6)),
        "parabola": (1, decades(-4, 6)),
        "hyperbola": (1 + decades(-3, 3), decades(-4, 3)),
        "many_orbits": (rng.uniform(0, 0.9), decades(3, 8)),
        "far_escape": (1 + decades(-3, 2), decades(3, 9)),
    }[kind]
    widest = math.acos(-1 / e) if e > 1 else math.pi
    anomaly = widest * rng.choice([rng.uniform(-1, 1), decades(-4, -1) - 1])
    orbit = Orbit.from_elements(gm, size, e, rng.uniform(0, 7), anomaly, rng.random() < 0.5)
    return gm, *pair(orbit.position), *pair(orbit.velocity), dt * span


@pytest.mark.parametrize("kind", sorted({case["kind"] for case in CASES}))
def test_harder_cases_of_each_kind_match_80_digit_arithmetic(kind):
    rng = random.Random(kind)
    for _ in range(int(os.environ.get("KEPLER_CASES", 8))):
        case = hard_case(kind, rng)
        exact = exact_state(*case)
        rounded = [
            exact_state(*(x * (1 + rng.choice([-1, 1]) * 2**-52) for x in case)) for _ in "abc"
        ]
        effect = max(abs(each[i] / exact[i] - 1) for each in rounded for i in (0, 1))
        result = propagate(case[0], case[1:3], case[3:5], case[5])
        for actual, expected in zip(result, exact, strict=True):
            assert_near(actual, pair(expected), 1e-12 + 50 * effect)


states = st.builds(
    lambda e, angle, anomaly, clockwise: Orbit.from_elements(1, 1, e, angle, anomaly, clockwise),
    st.floats(0, 3),
    st.floats(0, 7),
    st.floats(-1.8, 1.8),
    st.booleans(),
)
times = st.floats(-50, 50)


def moved(position, velocity, dt):
    return tuple(complex(*each) for each in propagate(1, pair(position), pair(velocity), dt))


@given(states, times)
def test_energy_and_angular_momentum_are_kept(start, dt):
    r, v = moved(start.position, start.velocity, dt)
    assert abs(v) ** 2 / 2 - 1 / abs(r) == pytest.approx(start.specific_energy, abs=1e-13)
    assert (r.conjugate() * v).imag == pytest.approx(start.specific_angular_momentum, rel=1e-12)


@given(states, times)
def test_reversing_the_velocity_retraces_the_path(start, dt):
    r, v = moved(start.position, start.velocity, dt)
    assert moved(r, -v, dt) == pytest.approx((start.position, -start.velocity), rel=1e-10)


@given(states, times)
def test_a_mirror_image_moves_as_the_mirror_image(start, dt):
    r, v = moved(start.position, start.velocity, dt)
    mirrored = moved(start.position.conjugate(), start.velocity.conjugate(), dt)
    assert mirrored == pytest.approx((r.conjugate(), v.conjugate()), rel=1e-13)


@pytest.mark.parametrize("e", [0, 0.3, 0.95, 1, 2.5])
@pytest.mark.parametrize("dt", [-9000, 40000])
def test_motion_matches_numerical_integration(e, dt):
    start = Orbit.from_elements(4e14, 7e6, e, 1, -0.8, clockwise=True)
    expected = integrated_state(4e14, start.position, start.velocity, dt)
    assert start.state_at(dt) == pytest.approx(expected, rel=1e-8)


def test_shapes_follow_the_input():
    one, many = [1, 0], np.array([[1, 0], [0, 2], [3, 0]])
    assert propagate(1, one, [0, 1], 1)[0].shape == (2,)
    assert propagate(1, many, many[::-1], 1)[1].shape == (3, 2)
    assert propagate(1, one, [0, 1], [1, 2, 3, 4])[0].shape == (4, 2)
    assert propagate(1, np.empty((0, 2)), np.empty((0, 2)), 1)[0].shape == (0, 2)


def test_any_kind_of_real_number_and_any_layout_of_array_will_do():
    position = np.asfortranarray([[10**10, 0], [0, -(10**10)]])
    velocity = np.array([[0, 1e5, 0], [1e5, 0, 0]], np.float32)[:, :2]
    position.flags.writeable = False
    with np.errstate(all="raise"):
        end, _ = propagate(10**20, position, velocity, Fraction(math.pi) * 10**5)
    assert end == pytest.approx(-position, abs=1e-4)


def test_thousands_of_mixed_bodies_each_keep_their_own_gm_and_time():
    gm, radius, turn = np.random.default_rng(1).uniform(1, 3, (3, 6001))
    parabola = np.arange(6001) % 7 == 0
    position = np.c_[radius, 0 * radius]
    velocity = np.c_[0 * radius, np.sqrt((1 + parabola) * gm / radius)]
    # Barker's equation, with `turn` as the tangent of half the true anomaly.
    dt = np.sqrt(radius**3 / gm) * np.where(parabola, math.sqrt(2) * (turn + turn**3 / 3), turn)
    expected = radius * np.where(parabola, (1 + 1j * turn) ** 2, np.exp(1j * turn))
    end, _ = propagate(gm, position, velocity, dt)
    assert np.abs(end @ [1, 1j] / expected - 1).max() < 1e-14


def test_no_time_gives_the_same_state_in_new_arrays():
    start = np.array([0.3, 0.7])
    position, velocity = propagate(1, start, [0.1, 0], 0)
    assert (position.tolist(), velocity.tolist()) == ([0.3, 0.7], [0.1, 0])
    assert not np.shares_memory(position, start)


def test_a_time_too_long_to_keep_the_phase_still_gives_a_point_on_the_orbit():
    position, _ = propagate(1, [1, 0], [0, 1], 1e30)
    assert np.hypot(*position) == pytest.approx(1)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ((0, [1, 0], [0, 1], 1), "gm must be positive"),
        ((1, [0, 0], [0, 1], 1), "centre"),
        ((1, [1, 0, 0], [0, 1], 1), "position must have shape"),
        ((1, [1, 0], [0, math.nan], 1), "velocity must be finite"),
        ((1, [[1, 0]] * 3, [[0, 1]] * 3, [1, 2]), r"got \(3, 2\)"),
        (([1, 1, -1], [1, 0], [0, 1], 1), r"gm must be positive \(at index 2\)"),
        ((1, [[1, 0], [1, math.inf]], [0, 1], 1), r"position must be finite \(at index 1\)"),
        ((1, [1, 0], [0, 1], "3"), "dt must hold real numbers, not str"),
        ((1, [1, 0], [0, 1], None), "dt must hold real numbers, not NoneType"),
        ((1, [1, 0], [0, 1], np.timedelta64(3, "h")), "dt must hold real numbers"),
        ((1, np.array([1j, 2]), [0, 1], 1), "position must hold real numbers, not complex"),
        ((1, [[1, 0], [1]], [0, 1], 1), "position must have rows of one length"),
        ((1, [1, 0], [0, 1], np.ma.array([1, 2], mask=[0, 1])), "dt must have no masked values"),
        ((10**400, [1, 0], [0, 1], 1), "gm must be finite"),
        ((1, [1, 0], [[0, 1], [0, 1e200]], 1), r"too large or too small .* \(at index 1\)"),
    ],
)
def test_unusable_input_is_named(arguments, cause):
    with pytest.raises(ValueError, match=cause):
        propagate(*arguments)
