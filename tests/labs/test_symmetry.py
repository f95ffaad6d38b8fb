"""The symmetry lab: each broken symmetry loses its own quantity, by as much as scipy says."""

import math

import pytest
from scipy.integrate import solve_ivp

from game.labs.model.symmetry import GONE, MASS, PULLS, PULSES, SIZE, Symmetry
from tests.support.oracles import EARTH_GM


@pytest.mark.parametrize("pulse", [0, 0.005, 0.12])
@pytest.mark.parametrize("pull", [0, 0.001, 0.015])
def test_only_the_quantity_of_the_broken_symmetry_changes(pulse, pull):
    lab = Symmetry(pulse, pull)
    lab.advance(8)
    for gauge, broken in ((lab.energy_gauge, pulse), (lab.momentum_gauge, pull)):
        assert gauge.is_constant == (not broken)
        assert gauge.spread > 1e-3 if broken else gauge.spread < 1e-8


def test_the_changes_are_the_work_and_the_torque_that_scipy_adds_up():
    lab, force = Symmetry(0.1, 0.02, rhythm=2.5), 0.02 * EARTH_GM / SIZE**2
    lap = math.tau * math.sqrt(SIZE**3 / EARTH_GM)
    frequency, (position, velocity), first = math.tau * 2.5 / lap, lab.state, lab.now

    def rates(time, state):
        position, velocity = state[:2]
        gm, distance = EARTH_GM * (1 + 0.1 * math.sin(frequency * time)), abs(position)
        power = -EARTH_GM * 0.1 * frequency * math.cos(frequency * time) / distance
        return [velocity, force - gm * position / distance**3, power, -force * position.imag]

    lab.advance(7)
    time = lab.laps * lap
    end = solve_ivp(rates, (0, time), [position, velocity, 0, 0], "DOP853", rtol=1e-12).y[:, -1]
    assert lab.state.position == pytest.approx(end[0], rel=1e-6)
    assert lab.energy - first.energy == pytest.approx(MASS * end[2].real, rel=1e-5)
    assert lab.angular_momentum - first.angular_momentum == pytest.approx(
        MASS * end[3].real, rel=1e-5
    )
    shown = lab.field.power(lab.state.position, lab.phase), lab.field.torque(lab.state.position)
    assert shown == pytest.approx(rates(time, end)[2:], rel=1e-5)


@pytest.mark.parametrize(
    ("pulse", "pull", "rhythm"), [(PULSES[1], 0, 1), (PULSES[1], 0, 2), (0, PULLS[1], 1)]
)
def test_a_craft_that_is_lost_is_replaced_and_keeps_its_constant_to_the_end(pulse, pull, rhythm):
    lab, endings = Symmetry(pulse, pull, rhythm), []
    for _ in range(40):
        lab.advance(1)
        endings.append(lab.ending)
        assert abs(lab.state.position) < 1.01 * GONE
        assert (lab.energy_gauge if pull else lab.momentum_gauge).is_constant
    assert None in endings[endings.index(next(filter(None, endings))) :]


def test_moving_a_slider_is_not_counted_as_a_change():
    lab = Symmetry()
    lab.advance(1)
    lab.change(0, 0.02, 3)
    lab.advance(1)
    assert lab.energy_gauge.is_constant
    assert not lab.momentum_gauge.is_constant
