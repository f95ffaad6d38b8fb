import numpy as np
import pytest

from game.labs.model.two_bodies import FIELD, PLUTO, Throw, TwoBodyExperiment
from game.physics.force import G
from game.text.quantities import DAY
from tests.support.lab_driver import assert_readable, click, open_lab, slide_to_end, tab_to
from tests.support.oracles import exact_state

EXTREMES = [(1.0, 0.0), (1.0, 0.7), (100.0, 0.0), (100.0, 0.7)]


def experiment_after(seconds, throw, frames=1):
    experiment = TwoBodyExperiment()
    experiment.throw, experiment.field_on = throw, True
    for _ in range(frames):
        experiment.advance(seconds / frames)
    return experiment


@pytest.mark.parametrize(("ratio", "eccentricity"), EXTREMES)
def test_in_a_field_the_gap_follows_keplers_orbit_and_the_centre_a_parabola(ratio, eccentricity):
    throw = Throw(ratio, eccentricity)
    motion, times = throw.falling, np.linspace(0.1, 0.97, 4) * throw.duration
    positions = motion.states_at(times)[0]
    start, speed = motion.positions[:, 0], motion.velocities[:, 0]
    r, v, gm = start[0] - start[1], speed[0] - speed[1], G * throw.masses.sum()
    orbit = [exact_state(gm, r.real, r.imag, v.real, v.imag, time)[0] for time in times]
    assert positions[0] - positions[1] == pytest.approx(orbit, abs=2e-5 * throw.separation)

    def centre(pair):
        return (pair[0] + ratio * pair[1]) / (1 + ratio)

    parabola = centre(start) + centre(speed) * times + FIELD * times**2 / 2
    assert centre(positions) == pytest.approx(parabola, abs=1e-3)


@pytest.mark.parametrize(("ratio", "eccentricity"), EXTREMES)
def test_the_measurements_are_what_the_laws_say(ratio, eccentricity):
    experiment = experiment_after(11, Throw(ratio, eccentricity))
    found = experiment.measure()
    assert found.distance_ratio == pytest.approx(ratio)
    assert found.acceleration == pytest.approx(abs(FIELD))
    assert found.fallen == pytest.approx(abs(FIELD) * experiment.time**2 / 2)
    assert found.disturbance < 1e-3
    assert found.kinetic_energy == pytest.approx(found.centre_energy + found.orbit_energy)


def test_pluto_and_charon_take_their_published_time():
    found = experiment_after(1, Throw.real(PLUTO)).measure()
    assert found.lap_time / DAY == pytest.approx(6.387221, rel=5e-4)


def test_a_real_pair_has_its_real_orbit_and_is_unticked_once_that_is_changed():
    hands, _lab = open_lab("two_bodies")
    click(hands, "pair 2")
    assert {"✓ Earth, Moon", "27.3 d", "0.055", "81.3 to 1"} <= set(assert_readable(hands))
    slide_to_end(hands, "eccentricity", True)
    assert {"Earth, Moon", "27.3 d"} <= set(assert_readable(hands))
    click(hands, "pair 1")
    assert {"✓ Pluto, Charon", "6.4 d", "0.000", "8.19 to 1"} <= set(assert_readable(hands))


def test_the_frame_rate_changes_nothing():
    slow, fast = (experiment_after(40, Throw(3, 0.5), frames).measure() for frames in (2, 2400))
    assert slow.fallen == pytest.approx(fast.fallen, rel=1e-9)


def test_the_switch_works_by_keyboard_and_shows_in_the_facts():
    hands, lab = open_lab("two_bodies")
    hands.wait(3)
    assert "0.000 mm/s²" in assert_readable(hands)
    tab_to(hands, "field")
    hands.press("Return")
    assert {"0.100 mm/s²", "0.0 m"} <= set(assert_readable(hands))
    tab_to(hands, "ratio")
    before = lab.experiment.throw.ratio
    hands.press("Right")
    assert lab.experiment.throw.ratio > before


def test_every_control_can_go_to_its_extremes():
    hands, lab = open_lab("two_bodies")
    for ratio, eccentricity in EXTREMES:
        slide_to_end(hands, "ratio", ratio > 1)
        slide_to_end(hands, "eccentricity", eccentricity > 0)
        assert lab.experiment.throw == Throw(ratio, eccentricity)
        click(hands, "field")
        for _ in range(7):
            hands.wait(0.75)
            assert_readable(hands)
    for name in ("pair 0", "pair 1", "pair 2", "pause", "reset"):
        click(hands, name)
        assert_readable(hands)
