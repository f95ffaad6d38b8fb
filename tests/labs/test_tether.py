"""The tether lab: pymunk's tension against Newton, and the cut pair against scipy."""

import math

import numpy as np
import pytest

from game.labs.model.tether import GONE, Tether
from game.labs.physics.free_path import FreePath
from game.labs.physics.tether import CONTACT
from game.physics.orbit import State
from tests.support.oracles import integrate


@pytest.mark.parametrize(
    ("spin", "force", "repels"),
    [(1.58, 4, False), (2.6, 8, False), (0.2, 0, False), (0.2, 8, True), (2.6, 8, True)],
)
def test_the_string_gives_what_the_lighter_body_needs_for_its_circle(spin, force, repels):
    tether = Tether(spin, force, repels)
    tether.advance(2)
    # The 1.5 kg body is 4/3 m from the centre of mass.
    expected = 1.5 * spin**2 * 4 / 3 + (force if repels else -force)
    assert tether.tension == pytest.approx(expected, abs=1e-3)
    assert tether.formula_tension == pytest.approx(expected, abs=1e-9)
    assert tether.readings[spin] == pytest.approx(expected, abs=5e-3)
    assert tether.distance == pytest.approx(2, abs=1e-4)


def test_it_goes_slack_just_where_the_formula_turns_negative():
    slower, faster = (Tether(math.sqrt(2) * part, 4) for part in (0.99, 1.01))
    for tether in (slower, faster):
        tether.advance(2)
    assert slower.is_slack and slower.formula_tension < 0 and slower.distance < 1.95
    assert not faster.is_slack and faster.formula_tension > 0


@pytest.mark.parametrize(
    ("spin", "force", "repels"),
    [
        (1.58, 4, False),
        (1.0, 4, False),
        (2, 4, False),
        (2.6, 4, False),
        (1, 0, False),
        (0.5, 8, True),
    ],
    ids=["ellipse", "slack", "parabola", "hyperbola", "line", "repelled"],
)
def test_once_cut_they_follow_the_path_that_was_drawn(spin, force, repels):
    tether = Tether(spin, force, repels)
    tether.advance(0.5)
    drawn, (position, velocity) = tether.prediction, tether.pair.state
    tether.cut()
    tether.advance(3)
    x, y = integrate(4 * (-force if repels else force), position, velocity, 3).y[:2]
    flown = x + 1j * y
    assert np.abs(drawn.positions(np.angle(flown / position)) - flown).max() < 1e-6
    assert abs(tether.pair.state.position - flown[-1]) < 1e-3
    assert tether.prediction == drawn
    assert tether.miss < 1e-4


def test_a_new_spin_is_measured_without_waiting():
    tether = Tether()
    tether.cut()
    tether.set_spin(2.5)
    assert tether.tension == pytest.approx(2 * 2.5**2 - 4, abs=1e-3)


def test_the_miss_is_measured_square_to_the_path():
    line = FreePath.through(0, State(2, 1j))
    assert line.distance_from(2.001 + 9j) == pytest.approx(0.001, rel=1e-3)


def test_bounces_keep_energy_and_angular_momentum():
    tether, distances = Tether(0.2, 8), []
    tether.cut()
    for _ in range(1000):
        tether.advance(0.01)
        distances.append(tether.distance)
        assert tether.miss < 1e-3
    assert min(distances) == pytest.approx(CONTACT, abs=0.02)
    assert max(distances[-200:]) == pytest.approx(2, abs=1e-3)
    assert tether.pair.angular_momentum == pytest.approx(0.8)


def test_bodies_that_have_gone_are_tied_again():
    tether = Tether(2.6, 8, repels=True)
    tether.cut()
    tether.advance(GONE / 4)
    assert tether.pair.tied
    assert tether.distance == pytest.approx(2, abs=1e-4)
