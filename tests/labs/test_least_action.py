"""The least action lab against closed forms and Newton's law."""

import math

import numpy as np
import pytest

from game.labs.model.least_action import HANDLES, PIECES, TIMES, LeastAction, scenes
from tests.support.oracles import EARTH_GM, integrate

THROW, ORBIT = range(2)
G = 9.80665


def assert_is_an_orbit(lab):
    path, duration = lab.path, lab.trip.duration
    # From the middle, where a central difference gives the velocity.
    half = PIECES // 2
    velocity = (path[half + 1] - path[half - 1]) / (2 * duration / PIECES)
    for way, end in ((1, lab.scene.end), (-1, lab.scene.start)):
        x, y = integrate(EARTH_GM, path[half], velocity, way * duration / 2).y[:2, -1]
        assert abs(complex(x, y) - end) < 5e-4 * lab.scene.size


@pytest.mark.parametrize("duration", [0.8, 1.9, 2.3])
def test_a_throw_relaxes_to_galileos_parabola(duration):
    lab = LeastAction(THROW)
    lab.set_duration(duration)
    lab.advance(14)
    times = TIMES * duration
    parabola = (8 + 1j) * TIMES + 1j * G * times * (duration - times) / 2
    assert np.abs(lab.path - parabola).max() < 1e-6
    action = 65 / (2 * duration) - G * duration / 2 - G**2 * duration**3 / 24
    assert lab.action == pytest.approx(action, abs=1e-3)
    assert lab.least == pytest.approx(action, abs=1e-3)


def test_a_sine_wave_adds_its_own_kinetic_energy_and_nothing_else():
    lab = LeastAction(THROW)
    extra = lab.trip.action(lab.true_path + 0.5j * np.sin(2 * math.pi * TIMES)) - lab.least
    assert extra == pytest.approx((0.5 * 2 * math.pi) ** 2 / (4 * lab.trip.duration), rel=1e-4)


@pytest.mark.parametrize("duration", np.linspace(*scenes()[ORBIT].durations, 4))
def test_round_a_planet_it_relaxes_to_an_orbit(duration):
    lab = LeastAction(ORBIT)
    lab.set_duration(duration)
    lab.straighten()
    lab.advance(25)
    assert_is_an_orbit(lab)
    assert lab.obeys_newton
    assert lab.action == pytest.approx(lab.least, rel=1e-8)


def test_dragged_past_the_planet_it_finds_the_long_way_round():
    lab = LeastAction(ORBIT)
    for handle, to in zip(HANDLES, (-1.4e7 - 1e7j, -1.7e7j, 1.6e7 - 1e7j), strict=True):
        lab.bend(handle, to)
    lab.advance(25)
    assert_is_an_orbit(lab)
    assert lab.path[PIECES // 2].imag < 0
    assert lab.action > lab.least


@pytest.mark.parametrize("chosen", [THROW, ORBIT])
def test_every_bend_costs_more_and_relaxing_only_lowers_it(chosen):
    lab, chance = LeastAction(chosen), np.random.default_rng(2)
    for _ in range(25):
        lab.set_duration(chance.uniform(*lab.scene.durations))
        lab.bend(chance.choice(HANDLES), lab.scene.size * complex(*chance.normal(size=2)))
        actions = [lab.action]
        for _ in range(8):
            lab.advance(0.1)
            actions.append(lab.action)
        assert actions == sorted(actions, reverse=True)
        assert actions[0] > actions[-1] > lab.least
        assert (lab.path[0], lab.path[-1]) == (lab.scene.start, lab.scene.end)


def test_a_grip_moves_alone():
    lab = LeastAction(THROW)
    before = lab.path[list(HANDLES)]
    lab.bend(HANDLES[0], 1 + 6j)
    assert lab.path[list(HANDLES)] == pytest.approx([1 + 6j, *before[1:]])
