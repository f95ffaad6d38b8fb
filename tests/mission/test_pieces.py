"""Motors, zones, beacons, dwell goals, direction and an escape's speed, inside `fly`."""

import cmath
import math

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy.integrate import solve_ivp

from game.files.exports.flight_record import flight_record
from game.files.faults import FileError
from game.mission.flight import Outcome, fly
from game.mission.plan import Burn
from game.physics.fixed_points import first_pass, nearest_points
from game.physics.orbit import Orbit
from game.physics.power_orbit import PowerOrbit
from game.physics.sectors import Sector
from game.physics.trajectory import Apsis
from tests.support.levels import make_level, table
from tests.support.oracles import EARTH_GM

R = 7e6
V = math.sqrt(EARTH_GM / R)
LAP = math.tau * R / V
FLOOR = 0.2
TIMES = np.linspace(0, 20, 40001)


def integrated(exponent, velocity):
    """Positions at TIMES from r = 1 under a pull of rⁿ, until the path comes down to FLOOR."""

    def rates(_, s):
        return [*s[2:], *(-s[:2] * np.hypot(*s[:2]) ** (exponent - 1))]

    def floor(_, s):
        return np.hypot(*s[:2]) - FLOOR

    floor.terminal = True
    start = [0.6, 0.8, velocity.real, velocity.imag]
    found = solve_ivp(rates, (0, 20), start, "DOP853", TIMES, events=floor, rtol=1e-10, atol=1e-12)
    return found.t, found.y[0] + 1j * found.y[1]


def trajectory(exponent, velocity):
    if exponent == -2:
        return Orbit(1.0, 0.6 + 0.8j, velocity)
    return PowerOrbit(1.0, 0.6 + 0.8j, velocity, 0.0, exponent, 1.0)


exponents = st.sampled_from([-2, -2, -2, -2.3, -1, 1, -3.5])
circling = (0.6 + 0.8j) * 1j
velocities = st.one_of(
    st.builds(cmath.rect, st.floats(0.3, 1.7), st.floats(0, 6.2)),
    st.sampled_from([circling, -circling, circling * math.sqrt(2)]),
)
sectors = st.builds(
    Sector,
    st.sampled_from([0.0, 0.53, 0.93, 1.31]),
    st.sampled_from([1.47, 2.9, math.inf]),
    st.floats(-6, 6),
    st.sampled_from([0.05, 1.1, 4.0, math.tau]),
)


@settings(max_examples=150)
@given(exponents, velocities, sectors)
def test_stays_agree_with_integration_under_every_law(exponent, velocity, sector):
    assume(exponent > -3 or abs(abs(velocity) - 1) > 1e-3)  # Such a circle is unstable.
    times, places = integrated(exponent, velocity)
    turned = (np.angle(places) - sector.first_angle) % math.tau
    inside = (
        (abs(places) >= sector.inner) & (abs(places) <= sector.outer) & (turned <= sector.width)
    )
    orbit, solved, unsure = trajectory(exponent, velocity), np.zeros(times.size, bool), 0
    for first, last in sector.stays(orbit, 0.0, times[-1]):
        solved |= (times >= first) & (times <= last)
        unsure += 2
    assert (solved != inside).sum() <= unsure / 2
    total = sector.time_inside(orbit, 0.0, times[-1])
    assert total == approx(inside.sum() * TIMES[1], abs=(unsure + 1) * TIMES[1])


@settings(max_examples=100)
@given(exponents, velocities, st.floats(0.6, 2.5), st.floats(0, 6.2), st.sampled_from([0.2, 0.9]))
def test_passes_agree_with_integration_under_every_law(exponent, velocity, radius, angle, reach):
    assume(exponent > -3 or abs(abs(velocity) - 1) > 1e-3)
    times, places = integrated(exponent, velocity)
    place, orbit = cmath.rect(radius, angle), trajectory(exponent, velocity)
    gaps = abs(places - place)
    assume(abs(gaps.min() - reach) > 1e-4)
    found = first_pass(orbit, place, reach, 0.0, times[-1], FLOOR)
    near = times[gaps <= reach]
    assert found == (approx(near[0], abs=TIMES[1] * 1.01) if near.size else None)
    nearest = nearest_points(orbit, np.array([place]), 0.0, times[-1])[0]
    assert abs(nearest - place) == approx(gaps.min(), abs=0.01)


def ellipse_time(near, far, radius):
    """From periapsis to a radius, by Kepler's equation."""
    a, e = (near + far) / 2, (far - near) / (far + near)
    anomaly = math.acos((1 - radius / a) / e)
    return math.sqrt(a**3 / EARTH_GM) * (anomaly - e * math.sin(anomaly))


def boost_to(far):
    return V * (math.sqrt(2 * far / (R + far)) - 1)


ELLIPSE = 'periapsis = "7000 km", apoapsis = "21000 km"'
PERIOD = 2 * ellipse_time(R, 21e6, 21e6)


@pytest.mark.parametrize(("inner", "enters"), [(20_999_999, True), (21_000_001, False)])
def test_a_path_that_dips_one_metre_into_a_zone_trespasses(inner, enters):
    level = make_level(table("zone", rule="keep-out", inner=f"{inner} m"), orbit=ELLIPSE)
    flight = fly(level, ())
    assert (flight.outcome is Outcome.TRESPASSED) == enters
    if enters:
        assert flight.end_time == approx(ellipse_time(R, 21e6, inner), abs=1e-3)
        assert flight_record(flight)["outcome"] == "trespassed"


@pytest.mark.parametrize("burns", [(), (Burn(2.5 * PERIOD), Burn(7.2 * PERIOD))])
def test_time_in_a_zone_adds_up_over_laps_and_burns(burns):
    climb = ellipse_time(R, 21e6, 15e6)
    allowed = 5000.25 * (PERIOD - 2 * climb)
    zone = table("zone", rule="keep-out", inner="15000 km", max_time=f"{allowed!r} s")
    flight = fly(make_level(zone, orbit=ELLIPSE), burns)
    assert flight.outcome is Outcome.TRESPASSED
    assert flight.end_time == approx(5000 * PERIOD + climb + 0.25 * (PERIOD - 2 * climb), abs=0.01)
    assert flight.time_inside(flight.trespassed) == approx(allowed)


@pytest.mark.parametrize(
    ("degrees", "refused"), [(299, False), (301, True), (399, True), (401, False)]
)
def test_no_burn_is_allowed_in_a_zone_that_spans_the_axis(degrees, refused):
    zone = table("zone", name="Hush", rule="no-burn", from_angle="300 deg", to_angle="40 deg")
    flight = fly(make_level(zone), (Burn(LAP * degrees / 360, 10),))
    assert ("Hush" in str(flight.fault)) == refused


@pytest.mark.parametrize(
    ("sizes", "refused"),
    [((400, -250, 250), None), ((-400, 400), 1), ((300,), 0), ((250, 250, 400, 250), 3)],
)
def test_each_motor_fires_once_whole_and_either_way(sizes, refused):
    level = make_level(craft='motors = ["400 m/s", "250 m/s", "0.25 km/s"]')
    flight = fly(level, tuple(Burn(n + 1.0, size) for n, size in enumerate(sizes)))
    assert (flight.fault and flight.fault.index) == refused


def beacons(*places):
    listed = ", ".join(f'{{ radius = "{r} m", angle = "{a} deg" }}' for r, a in places)
    return f'[[goal]]\nkind = "beacons"\ndistance = "10 km"\nplaces = [{listed}]\n'


def test_beacons_count_in_any_order_and_across_burns():
    level = make_level(beacons((21e6, 0), (R, 90)))
    flight = fly(level, (Burn(LAP / 2, boost_to(21e6)),))
    top_speed = (V + boost_to(21e6)) / 3
    assert flight.goal_times == (approx(LAP / 2 + PERIOD / 2 - 1e4 / top_speed, abs=0.01),)
    assert fly(level, (Burn(LAP / 2),)).outcome is Outcome.UNFINISHED
    goal = flight.goal_on(0, flight.last_coast)
    assert [each.value for each in goal.readings(flight.coasting_on)] == approx([0, 0], abs=100)


def test_a_beacon_passed_before_its_goal_is_next_does_not_count():
    first = table("goal", kind="orbit", apoapsis="21000 km", tolerance="1 %")
    flight = fly(make_level(first + beacons((R, 90))), (Burn(LAP / 2, boost_to(21e6)),))
    assert flight_record(flight)["goal_times"] == [LAP / 2, None]


@pytest.mark.parametrize(("part", "met"), [(0.99, True), (1.01, False)])
@pytest.mark.parametrize("burns", [(), (Burn(0.45 * PERIOD), Burn(0.55 * PERIOD))])
def test_a_stay_must_be_unbroken_and_a_burn_does_not_break_it(part, met, burns):
    climb = ellipse_time(R, 21e6, 15e6)
    time = part * (PERIOD - 2 * climb)
    rest = table("zone", name="High", inner="15000 km")
    rest += table("goal", kind="dwell", zone="high", time=f"{time!r} s")
    flight = fly(make_level(rest, orbit=ELLIPSE), burns)
    assert flight.goal_times == ((approx(climb + time),) if met else ())


def test_a_stay_may_last_many_laps():
    rest = table("zone", name="Low", outer="8000 km")
    level = make_level(rest + table("goal", kind="dwell", zone="Low", time="30 d"))
    assert fly(level, (Burn(1e6, 1),)).goal_times == (30 * 86400,)


def test_a_goal_can_ask_for_the_other_way_round():
    level = make_level(table("goal", kind="orbit", clockwise=True))
    assert fly(level, (Burn(0, -1),)).outcome is Outcome.UNFINISHED
    assert fly(level, (Burn(5, -2 * V),)).goal_times == (5,)


@pytest.mark.parametrize(("extra", "met"), [(0.01, True), (-0.01, False)])
def test_an_escape_can_ask_for_speed_at_infinity(extra, met):
    level = make_level(table("goal", kind="escape", speed="3 km/s"))
    flight = fly(level, (Burn(0, math.sqrt(3000**2 + 2 * V**2) - V + extra),))
    assert (flight.outcome is Outcome.WON) == met


def test_a_win_lists_the_challenges_that_it_meets():
    rest = table("goal", kind="escape") + table("challenge", title="Soon", time_limit="1 h")
    rest += table("challenge", title="Once", max_burns=1)
    rest += table("challenge", title="Thrifty", fuel="3.5 km/s")
    level = make_level(rest + table("challenge", title="Blind", preview=False))

    def met(*plan):
        return flight_record(fly(level, plan))["challenges"]

    assert met(Burn(0, 3200)) == ["Soon", "Once", "Thrifty"]
    assert met(Burn(0, 100), Burn(Apsis.PERIAPSIS, 3100)) == ["Thrifty"]
    assert met(Burn(0, 4000)) == ["Soon", "Once"]
    assert met(Burn(0, 100)) == []


ZONE = table("zone", name="Belt", rule="keep-out", inner="9000 km")


@pytest.mark.parametrize(
    ("rest", "place", "cause"),
    [
        (table("zone", rule="keep-in"), "zone[1].rule", "keep-out"),
        (ZONE + 'outer = "8000 km"', "zone[1].outer", "more than inner"),
        (table("zone", rule="no-burn", outer="500 km"), "zone[1].outer", "below the surface"),
        (ZONE + 'from_angle = "3 deg"', "zone[1].to_angle", "both angles"),
        (table("zone", rule="no-burn", max_time="1 h"), "zone[1].max_time", "keep-out"),
        (ZONE + ZONE, "zone[2].name", "another zone"),
        (ZONE + table("goal", kind="dwell", zone="Bolt", time="1 h"), "goal[1].zone", "Belt"),
        (ZONE + table("goal", kind="dwell", zone="Belt", time="1 h"), "goal[1].time", "longer"),
        (beacons(), "goal[1].places", "empty"),
        (beacons((R, 0), (1e5, 0)), "goal[1].places[2].radius", "below the surface"),
        (table("challenge", title="Easy"), "challenge[1]", "limits nothing"),
        (
            table("challenge", title="A", max_burns=1) + table("challenge.solution", at="0 s"),
            "challenge[1].solution[1]",
            "delta_v",
        ),
    ],
)
def test_a_faulty_piece_is_named_with_its_place_and_cause(rest, place, cause):
    with pytest.raises(FileError) as error:
        make_level(rest)
    assert place in str(error.value)
    assert cause in str(error.value)
