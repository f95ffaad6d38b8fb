import math

import pytest

from game.mission.solver.track import Track
from game.physics.orbit import Orbit
from tests.support.solver.textbook import GM


@pytest.mark.parametrize("clockwise", [False, True])
@pytest.mark.parametrize("eccentricity", [0, 0.5, 0.999, 1 - 1e-10, 1, 1 + 1e-10, 1.001, 4])
def test_motion_by_angle_agrees_with_motion_by_time(eccentricity, clockwise):
    orbit = Orbit.from_elements(GM, 7e6, eccentricity, 1.0, -1.2, clockwise)
    sweep = 2.9 + 3 * math.tau * (eccentricity < 0.9)
    start = Track.on(orbit, 0.0)
    end = start.after_coast(sweep)
    position, velocity = orbit.state_at(float(end.time))
    outward = complex(math.cos(end.angle), math.sin(end.angle))
    assert outward / end.inverse_radius == pytest.approx(position, rel=1e-9)
    assert outward * end.local_velocity == pytest.approx(velocity, rel=1e-9)
    assert start.sweep_until(float(end.time)) == pytest.approx(sweep, rel=1e-9)
