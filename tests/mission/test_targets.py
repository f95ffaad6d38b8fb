import math

import numpy as np
import pytest
from pytest import approx

from game.mission.flight import Outcome, fly
from game.mission.plan import Burn
from game.physics.orbit import Apsis
from tests.support.levels import make_level, table
from tests.support.oracles import EARTH_GM, EARTH_RADIUS, integrate

R = 7e6
RATE = math.sqrt(EARTH_GM / R**3)
OUT = Burn(0, thrust_factor=math.sqrt(4 / 3))
ROUND_OFF = Burn(Apsis.APOAPSIS, thrust_factor=math.sqrt(3 / 2))
CROSSING = math.pi * 1.5**1.5 / RATE
ONCOMING = 'radius = "7000 km", periapsis_angle = "1 rad", clockwise = true'


def station(**keys):
    """Placed so that a Hohmann transfer at the start arrives right at it."""
    lead = math.pi * (1 - 0.75**1.5)
    orbit = f'radius = "14000 km", true_anomaly = "{lead} rad"'
    return table("target", name="Station", orbit=orbit, **keys)


RENDEZVOUS = table("goal", kind="rendezvous", target="Station", distance="1 km", max_speed="5 m/s")
FLYBY = table("goal", kind="flyby", target="Station", distance="1 km")
CLOSING = R * RATE * (math.sqrt(1 / 2) - math.sqrt(1 / 3))


def test_a_flyby_is_met_on_coming_within_its_distance():
    flight = fly(make_level(station() + FLYBY), (OUT,))
    assert flight.outcome is Outcome.WON
    assert flight.end_time == approx(CROSSING - 1000 / CLOSING, abs=1e-3)


def test_a_rendezvous_also_needs_the_speed_matched():
    level = make_level(station() + RENDEZVOUS)
    assert fly(level, (OUT,)).outcome is Outcome.UNFINISHED
    flight = fly(level, (OUT, ROUND_OFF))
    assert (flight.outcome, flight.end_time) == (Outcome.WON, approx(CROSSING))


def test_a_rendezvous_reads_the_pass_that_is_coming():
    level = make_level(station() + RENDEZVOUS)
    near, slow = level.goals[0].readings(level.coast(fly(level, (OUT,)).arcs[1], 0))
    assert (near.value, slow.value) == (approx(0, abs=1e-3), approx(CLOSING))


def test_only_a_solid_target_can_be_hit():
    flight = fly(make_level(station(radius="100 m", solid=True) + RENDEZVOUS), (OUT, ROUND_OFF))
    assert (flight.outcome, flight.struck.name) == (Outcome.COLLIDED, "Station")
    assert flight.end_time == approx(CROSSING - 100 / CLOSING, abs=1e-3)
    assert fly(make_level(station(radius="100 m")), (OUT,)).outcome is Outcome.UNFINISHED


def test_a_hazard_is_hit_however_brief_the_meeting_and_long_the_skip():
    level = make_level(table("hazard", orbit=ONCOMING, radius="1 m"), craft='radius = "2 m"')
    flight = fly(level, (), until=3e7)
    assert flight.outcome is Outcome.COLLIDED
    assert flight.end_time == approx((1 - 3 / R) / (2 * RATE), abs=1e-6)


def test_a_hazard_is_harmless_until_it_appears():
    level = make_level(table("hazard", orbit=ONCOMING, radius="1 m", appears="20 min"))
    assert fly(level, ()).end_time == approx((1 + math.tau + 1200 * RATE) / (2 * RATE))


def test_a_hazard_that_has_hit_the_ground_is_gone():
    stone = 'position = ["6500 km", "0 km"], velocity = ["3 km/s", "0 m/s"]'
    level = make_level(table("hazard", orbit=stone, radius="10 km"))
    assert abs(level.hazards[0].orbit.state_at(level.hazards[0].vanishes).position) == approx(
        EARTH_RADIUS
    )
    assert fly(level, (), until=1e7).outcome is Outcome.UNFINISHED


def test_copies_spread_round_the_orbit_or_fan_out_from_one_point():
    orbit = 'radius = "9000 km"'
    ring = make_level(table("hazard", orbit=orbit, radius="1 m", count=4, spread="360 deg")).hazards
    assert [h.orbit.position for h in ring] == approx([9e6, 9e6j, -9e6, -9e6j])
    fan = make_level(table("hazard", orbit=orbit, radius="1 m", count=3, fan="180 deg")).hazards
    assert {h.orbit.position for h in fan} == {9e6}
    assert [h.orbit.velocity / abs(h.orbit.velocity) for h in fan] == approx([1, 1j, -1])


@pytest.mark.parametrize(
    ("keys", "outcome"),
    [
        ({"angle": "-4 deg"}, Outcome.WON),
        ({"angle": "6 deg"}, Outcome.CRASHED),
        ({"angle": "0 deg", "max_speed": "3.4 km/s"}, Outcome.WON),  # It arrives at 3.33 km/s.
        ({"angle": "0 deg", "max_speed": "3.3 km/s"}, Outcome.CRASHED),
    ],
)
def test_a_landing_wins_only_in_the_zone_and_slowly_enough(keys, outcome):
    level = make_level(table("goal", kind="land", tolerance="5 deg", **keys))
    assert fly(level, (Burn(0, thrust_factor=0),)).outcome is outcome


def test_the_pass_shown_while_coasting_is_the_nearest_still_to_come():
    orbit = 'periapsis = "7500 km", apoapsis = "12000 km", periapsis_angle = "1 rad"'
    level = make_level(table("target", name="Station", orbit=orbit) + FLYBY)
    times = np.linspace(0, 4e4, 20001)
    ours, theirs = (
        integrate(EARTH_GM, each.position, each.velocity, 4e4, t_eval=times).y
        for each in (level.start, level.targets[0].orbit)
    )
    distances = np.hypot(*(ours - theirs)[:2])
    for now in range(0, times.size, 97):
        approach = level.goals[0].approach(level.coast(level.first_arc, times[now], 4e4))
        assert approach.time >= times[now]
        assert approach.distance == approx(distances[now:].min(), rel=1e-3)
