"""The quick way round an ellipse loses nothing against the general solver."""

import math
import random

import numpy as np
import pytest

from game.physics import kepler
from game.physics.ellipse import MOST_ECCENTRIC, Ellipse
from game.physics.orbit import Orbit
from tests.support.oracles import exact_state

EPSILON = 2**-52


def test_two_corrections_are_enough_for_every_eccentricity_and_anomaly():
    small = np.geomspace(1e-12, 1e-2, 30)
    angles = np.r_[small, np.linspace(0.01, math.pi, 300)]
    anomaly = np.r_[-angles, 0, angles]
    phase = anomaly / math.tau, np.sin(anomaly) / math.tau
    for e in (0, *small, *np.linspace(0.01, MOST_ECCENTRIC, 95)):
        flatness = math.sqrt((1 - e) * (1 + e))
        position, _ = Ellipse(e, 1 - e, flatness, 1, 0, 1).state_after(phase[0] - e * phase[1])
        expected = 1 - e - 2 * np.sin(anomaly / 2) ** 2 + 1j * flatness * np.sin(anomaly)
        assert np.abs(position / expected - 1).max() < 8 * EPSILON / (1 - e)


@pytest.mark.parametrize("e", [1e-12, 2e-9, 0.5, 0.9, MOST_ECCENTRIC - 1e-9])
def test_against_80_digit_arithmetic_it_errs_no_more_than_the_general_solver(e):
    rng, errors = random.Random(e), []
    for anomaly in (0, 1e-3, -2, math.pi):
        for laps in (1e-7, 0.5, -1, 4.3):
            orbit = Orbit.from_elements(4e14, rng.uniform(7e6, 7e7), e, rng.uniform(0, 7), anomaly)
            (r, v), dt = orbit.state_at(0), laps * orbit.period
            exact = np.array(exact_state(4e14, r.real, r.imag, v.real, v.imag, dt))
            quick = orbit.ellipse.state_after(dt, kepler.FLOATS)
            general = kepler.state_after(orbit.conic, dt, kepler.FLOATS)
            errors.append([np.abs(each / exact - 1).max() + EPSILON for each in (quick, general)])
    quick, general = np.array(errors).T
    assert np.median(quick / general) < 2
    assert quick.max() < 3 * general.max()
