"""The missions' figures against closed forms written out here, and the lazy ways that must fail."""

import math
from itertools import groupby, product

import pytest
from pytest import approx

from game.files.levels.campaign import find_mission
from game.mission.flight import Outcome, fly
from game.mission.plan import Burn
from game.mission.score import budget, par, stars
from game.physics.encounters import Approach
from game.physics.orbit import Apsis

EARTH, SUN = 3.986004e14, 1.327124e20
SURFACE, GEO, AU, DAY = 6_378_137, 42_164e3, 1.495978707e11, 86_400
PARKER = 9.86 * 695_700e3
CLOSEST, FARTHEST = Apsis.PERIAPSIS, Apsis.APOAPSIS


def level(name):
    return find_mission(name).level


def solved(name):
    return fly(level(name), level(name).solution)


def sizes(name):
    return [burn.delta_v for burn in solved(name).burns]


def wins(name, *burns):
    return fly(level(name), burns).outcome is Outcome.WON


def change(gm, here, old, new):
    """The burn at an apsis that moves the opposite one from `old` to `new`, by vis-viva."""
    before, after = (math.sqrt(gm * (2 / here - 2 / (here + far))) for far in (old, new))
    return after - before


def hohmann(gm, start, end):
    return [change(gm, start, start, end), change(gm, end, start, end)]


def period(gm, axis):
    return math.tau * math.sqrt(axis**3 / gm)


def axis_for(gm, lap):
    return (gm * (lap / math.tau) ** 2) ** (1 / 3)


def phasing(radius, degrees_behind, laps):
    """The burn that falls so far behind a circular orbit in whole laps."""
    axis = radius * (1 + degrees_behind / 360 / laps) ** (2 / 3)
    return change(EARTH, radius, radius, 2 * axis - radius)


def degrees_ahead(name, time):
    mission = level(name)
    return math.degrees(Approach.at(time, mission.start, mission.targets[0].orbit).phase_angle)


def test_splashdown_costs_little_more_than_grazing_the_surface():
    start = SURFACE + 6000e3
    assert 1 < par(level("splashdown")) / -change(EARTH, start, start, SURFACE) < 1.01


def test_splashdown_waits_where_the_solution_brakes():
    mission = level("splashdown")
    advice = mission.goals[0].advice(mission.coast(mission.first_arc), 0)
    assert (advice.direction, advice.time) == (-1, approx(mission.solution[0].at, abs=1))


def test_splashdown_cannot_be_won_by_braking_at_once_or_overhead():
    overhead = level("splashdown").start.period * 270 / 360
    for time, size in product((0, overhead), range(-1250, 0, 5)):
        assert not wins("splashdown", Burn(time, size))


def test_geostationary_takes_2426_and_1467_in_5_3_hours():
    assert sizes("geostationary") == approx(hohmann(EARTH, SURFACE + 300e3, GEO), abs=0.1)
    assert sizes("geostationary") == approx([2426, 1467], abs=0.5)
    assert solved("geostationary").end_time / 3600 == approx(5.3, abs=0.05)


def test_the_graveyard_costs_11_and_coming_down_1500():
    assert sizes("graveyard-orbit") == approx(hohmann(EARTH, GEO, GEO + 300e3), abs=0.001)
    assert par(level("graveyard-orbit")) == approx(11, abs=0.2)
    assert change(EARTH, GEO, GEO, SURFACE) == approx(-1500, abs=10)


def test_molniya_spends_11_hours_of_half_a_sidereal_day_in_the_north():
    orbit = solved("molniya").arcs[-1].orbit
    assert (orbit.period, orbit.eccentricity) == approx((86_164.1 / 2, 0.74), rel=1e-3)
    anomaly = math.acos(0.74)  # The eccentric anomaly at a right angle from periapsis.
    north = 1 - (anomaly - 0.74 * math.sin(anomaly)) / math.pi
    assert north * orbit.period > 11 * 3600
    assert orbit.state_at_apsis(FARTHEST).position.imag == approx(orbit.apoapsis)


def test_molniya_cannot_be_won_by_boosting_at_once():
    assert not wins("molniya", Burn(0, *sizes("molniya")))


def test_burns_at_the_apsides_cannot_turn_the_ellipse():
    rounding_off = change(EARTH, 27_000e3, 9000e3, 27_000e3)  # To start afresh from a circle.
    assert rounding_off > budget(level("turn-the-ellipse"), 2)
    for apsis, size in product(Apsis, range(-2400, 2401, 50)):
        assert not wins("turn-the-ellipse", Burn(apsis, size))


def test_burn_low_has_fuel_only_for_the_low_burn():
    low, high = SURFACE + 600e3, SURFACE + 20_000e3
    assert par(level("burn-low")) == approx(change(EARTH, low, high, math.inf), abs=0.1)
    fuel = level("burn-low").craft.fuel
    assert wins("burn-low", Burn(CLOSEST, fuel))
    assert not wins("burn-low", Burn(FARTHEST, fuel))
    assert not wins("burn-low", Burn(0, fuel))


def test_mangalyaan_needs_six_burns_for_866():
    mission = level("mangalyaan")
    low, first, last = (SURFACE + height for height in (248e3, 23_550e3, 192_874e3))
    assert par(mission) == approx(change(EARTH, low, first, last), abs=0.1)
    assert par(mission) == approx(866, abs=0.5)
    assert len(mission.solution) == 6
    assert not wins("mangalyaan", *[Burn(CLOSEST, mission.craft.largest_burn)] * 5)
    assert fly(mission, (Burn(CLOSEST, par(mission)),)).fault


def test_mangalyaan_cannot_burn_twice_in_one_pass():
    first = solved("mangalyaan").burns[0].time
    assert fly(level("mangalyaan"), (Burn(first, 160), Burn(first + 600, 160))).fault


def test_the_long_way_round_costs_3755_against_3885():
    start, far, end = 385_000e3, 770_000e3, 6878e3
    three = [
        change(EARTH, start, start, far),
        change(EARTH, far, start, end),
        change(EARTH, end, far, end),
    ]
    assert sizes("the-long-way-round") == approx(three, abs=0.1)
    assert par(level("the-long-way-round")) == approx(3755, abs=0.5)
    assert sum(hohmann(EARTH, start, end)) == approx(-3885, abs=0.5)


def test_two_brakes_lack_the_fuel_even_at_the_edges_of_the_goal():
    mission, start = level("the-long-way-round"), 385_000e3
    middle, tolerance = mission.goals[0].periapsis
    for one, other in product((middle - tolerance, middle + tolerance), repeat=2):
        cost = -change(EARTH, start, start, one) - change(EARTH, one, start, other)
        assert cost > mission.craft.fuel


def test_twice_a_day_has_no_fuel_for_a_circle():
    mission, start, axis = level("twice-a-day"), SURFACE + 5000e3, axis_for(EARTH, DAY / 2)
    assert par(mission) == approx(change(EARTH, start, start, 2 * axis - start), abs=0.1)
    assert sum(hohmann(EARTH, start, axis)) / par(mission) == approx(1.3, abs=0.01)
    smallest = axis_for(EARTH, DAY / 2 - mission.goals[0].period.tolerance)
    assert sum(hohmann(EARTH, start, smallest)) > mission.craft.fuel


def test_gemini_4_loses_16_km_a_lap_for_each_metre_a_second():
    mission = level("gemini-4")
    boosted = fly(mission, (Burn(0, 1),)).arcs[-1].orbit
    before, after = (
        Approach.at(time, boosted, mission.targets[0].orbit).distance
        for time in (0, boosted.period)
    )
    assert before == approx(200e3, abs=50)
    assert after - before == approx(3 * period(EARTH, SURFACE + 250e3), rel=1e-3)
    assert after - before == approx(16e3, abs=200)


def test_gemini_4_is_won_by_braking_and_never_by_boosting():
    radius = SURFACE + 250e3
    assert sizes("gemini-4") == approx([phasing(radius, -math.degrees(2e5 / radius), 3)], abs=0.001)
    assert not any(
        wins("gemini-4", Burn(0, tenths / 10)) for tenths in (*range(53), *range(60, 601, 20))
    )


def test_gemini_6a_starts_17_degrees_behind_and_spends_53():
    name = "gemini-6a-meets-7"
    low, high, target = (SURFACE + height for height in (161e3, 258e3, 300e3))
    expected = [change(EARTH, low, high, target), change(EARTH, target, low, target)]
    assert sizes(name) == approx(expected, abs=0.01)
    assert par(level(name)) == approx(53, abs=0.1)
    assert degrees_ahead(name, 0) == approx(17, abs=0.1)


@pytest.mark.parametrize(("wait", "climb"), [(0, 0), (0, 1), (0, 2), (2, 0)])
def test_gemini_6a_misses_on_any_other_lap(wait, climb):
    first, second = sizes("gemini-6a-meets-7")
    plan = Burn(CLOSEST, first, orbits=wait), Burn(FARTHEST, second, orbits=climb)
    assert not wins("gemini-6a-meets-7", *plan)


def test_a_change_of_address_costs_less_with_more_time():
    mission, size = level("change-of-address"), phasing(GEO, 60, 4)
    assert sizes("change-of-address") == approx([size, -size], abs=0.01)
    assert phasing(GEO, 60, 2) / size == approx(2, abs=0.1)
    assert 2 * phasing(GEO, 60, 3) > budget(mission, 2)
    assert 5 * period(EARTH, GEO) > mission.time_limit


def test_the_window_to_mars_is_44_degrees_and_259_days():
    leave, arrive = solved("window-to-mars").burns
    assert [leave.delta_v, arrive.delta_v] == approx(hohmann(SUN, AU, 1.524 * AU), abs=0.1)
    assert [leave.delta_v, arrive.delta_v] == approx([2945, 2649], abs=1.5)
    assert (arrive.time - leave.time) / DAY == approx(259, abs=0.5)
    assert degrees_ahead("window-to-mars", leave.time) == approx(44, abs=0.5)
    assert round(12 / (1 - 1.524**-1.5)) == 26  # Months between windows.


@pytest.mark.parametrize("name", ["window-to-mars", "service-round"])
def test_leaving_before_the_window_meets_nothing(name):
    first, second = sizes(name)[:2]
    assert not fly(level(name), (Burn(0, first), Burn(FARTHEST, second))).goal_times


def test_the_service_round_is_two_hohmann_transfers():
    legs = hohmann(EARTH, 9000e3, 14_000e3) + hohmann(EARTH, 14_000e3, 22_000e3)
    assert sizes("service-round") == approx(legs, abs=0.1)


def test_the_station_can_be_hit_too_fast():
    mission = level("service-round")
    exact = Burn(mission.solution[2].at, hohmann(EARTH, 14_000e3, 22_000e3)[0])
    flight = fly(mission, (*mission.solution[:2], exact))
    assert (flight.outcome, flight.struck.name) == (Outcome.COLLIDED, "Station")


def test_the_debris_belt_is_shut_at_first_and_then_open_for_over_a_second():
    mission, (first, second) = level("debris-belt"), hohmann(EARTH, 9000e3, 20_000e3)
    assert sizes("debris-belt") == approx([first, second], abs=0.1)
    tenth = mission.start.period / 100  # Of a second, at ten seconds a lap.
    outcomes = [
        fly(mission, (Burn(step * tenth, first), Burn(FARTHEST, second))).outcome
        for step in range(100)
    ]
    runs = [(outcome, len(list(run))) for outcome, run in groupby(outcomes)]
    assert [outcome for outcome, _ in runs] == [Outcome.COLLIDED, Outcome.WON, Outcome.COLLIDED]
    assert runs[1][1] >= 20


def test_the_sparks_return_together_just_as_the_craft_arrives():
    mission = level("firecracker")
    burst, arrival = 1100e3, period(7.2e9, 1100e3) * 260 / 360
    for orbit in (mission.start, *(spark.orbit for spark in mission.hazards)):
        assert abs(orbit.state_at(arrival).position - burst) < 500
    assert all(spark.exists_at(arrival) for spark in mission.hazards)
    assert fly(mission, ()).outcome is Outcome.COLLIDED


def test_no_single_brake_lands_past_the_firecracker():
    for time, size in product(range(0, 90_000, 6000), (-32, -33, -35, -38)):
        assert not wins("firecracker", Burn(time, size))


def test_touching_the_sun_costs_more_than_leaving_unless_you_go_out_first():
    def by_way_of(far):
        return [change(SUN, AU, AU, far), change(SUN, far, AU, PARKER)]

    mission = level("touch-the-sun")
    assert change(SUN, AU, AU, PARKER) == approx(-21_000, abs=50)
    assert change(SUN, AU, AU, math.inf) == approx(12_300, abs=50)
    assert sizes("touch-the-sun") == approx(by_way_of(5.35 * AU), abs=0.1)
    out, back = by_way_of(5.2 * AU)
    flight = fly(mission, (Burn(0, out), Burn(FARTHEST, back)))
    assert (flight.delta_v, stars(flight)) == (approx(14_500, abs=50), 3)
    assert -change(SUN, AU, AU, sum(mission.goals[0].periapsis)) > mission.craft.fuel


def test_halleys_comet_goes_the_other_way_and_is_met_on_its_way_out():
    flight = solved("catch-a-comet")
    comet = flight.level.targets[0].orbit
    assert comet.period / DAY / 365.25 == approx(76, abs=1.5)
    assert comet.specific_angular_momentum < 0 < flight.level.start.specific_angular_momentum
    assert flight.end_time > comet.apsis_time(CLOSEST)


def test_no_boost_catches_the_comet_on_its_way_in():
    assert not any(wins("catch-a-comet", Burn(0, size)) for size in range(0, 2451, 50))
