"""The lab's measurements, against closed forms that it does not use."""

import math
from itertools import product

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp

from game.files.saves.saved import Detail
from game.labs.model.other_forces import Beam, Fate, Launch
from game.labs.view.other_forces import LAB
from tests.support.player.hands import SimulatedHands
from tests.ui.test_looks import assert_tidy


@pytest.mark.parametrize("exponent", [-2.9, -2.5, -2, -1, 0, 1, 2])
def test_a_near_circle_turns_by_newtons_angle(exponent):
    launch = Launch(exponent, 1.0001)
    assert launch.apsidal_angle == approx(math.pi / math.sqrt(3 + exponent), rel=1e-5)
    assert launch.in_and_out == approx(1 / math.sqrt(3 + exponent), rel=1e-2)


@pytest.mark.parametrize("speed", [0.6, 1.3])
def test_only_the_inverse_square_and_the_spring_close_in_one_lap(speed):
    exponents = [n / 4 for n in range(-16, 9)]
    assert [n for n in exponents if Launch(n, speed).laps_to_close == 1] == [-2, 1]
    assert Launch(1, speed).distances == approx(sorted((1, speed)))


@pytest.mark.parametrize("exponent", [-4, -3])
def test_a_nudge_ruins_an_unstable_circle(exponent):
    fates = [Launch(exponent, speed).fate for speed in (0.999, 1, 1.001)]
    assert fates == [Fate.FALLS, Fate.CIRCLES, Fate.LEAVES]


@pytest.mark.parametrize(("attracts", "aim"), list(product((True, False), (0.05, -0.7, 2))))
def test_a_charge_is_turned_by_rutherfords_angle(attracts, aim):
    ray = Beam(attracts, 1.4).ray(aim)
    assert ray.angle_turned == approx(2 * math.atan(1 / (abs(aim) * 1.4**2)))
    assert ray.nearest * ray.speed_when_nearest == approx(abs(aim) * 1.4)
    assert ray.points[0].imag == approx(aim, rel=0.01)


@pytest.mark.parametrize("attracts", [True, False])
def test_a_ray_obeys_coulombs_law(attracts):
    scattering, anomalies = Beam(attracts, 1.1).ray(0.6).scattering, np.linspace(-2, 2, 9)
    (positions, velocities), times = scattering.states(anomalies), scattering.times(anomalies)

    def slope(_, y):
        return y[1], (-1 if attracts else 1) * y[0] / abs(y[0]) ** 3

    first = positions[0], velocities[0]
    truth = solve_ivp(slope, times[[0, -1]], first, "DOP853", times, rtol=1e-11, atol=1e-12)
    assert positions == approx(truth.y[0], abs=1e-8)


def test_every_corner_of_the_controls_is_drawn_tidily_in_the_smallest_window():
    hands = SimulatedHands((1024, 600), step=1)
    hands.app.saved.change_settings(detail=Detail.EXPERT)
    hands.app.open(lab := LAB(hands.app))
    for exponent, speed in product((-4, -3, -2.99, -2, -1.01, -1, 1, 2), (0.4, 1, 1.005, 1.8)):
        lab.launch, lab.time = Launch(exponent, speed), 0.0
        hands.wait(3)
        assert_tidy(hands)
    for mode in (1, 2):
        hands.click(hands.place_of(f"mode {mode}"))
        for speed, lab.aim in product((0.7, 3), (0.05, 2)):
            lab.beam = Beam(mode == 1, speed)
            assert "Turned by" in hands.draw()
            assert_tidy(hands)
