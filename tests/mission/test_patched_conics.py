"""Flights among several bodies, against integrated cases, published flybys and their own laws."""

import cmath
import math
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from game.files.exports.flight_record import flight_record
from game.files.exports.flight_table import flight_csv
from game.files.faults import FileError
from game.mission import flight as flight_module
from game.mission.aim import aim
from game.mission.flight import Outcome, fly
from game.mission.plan import Burn
from game.physics.encounters import closest_approach
from game.physics.orbit import Orbit
from game.physics.trajectory import Apsis
from tests.support.levels import make_level, table
from tests.support.oracles import reference

DAY = 86400


def vectors(position, velocity):
    x, y, vx, vy = (*position, *velocity)
    return f'position = ["{x!r} m", "{y!r} m"], velocity = ["{vx!r} m/s", "{vy!r} m/s"]'


def level_of(case):
    def keys(body):
        return {
            "name": body["name"],
            "gm": f"{body['gm']!r} m^3/s^2",
            "radius": f"{body['radius']} m",
        }

    first, *others = case["bodies"]
    rest = ""
    for body in reversed(others):  # A moon may come before its planet in the file.
        e, angle = body["eccentricity"], math.degrees(body["true_anomaly"])
        orbit = f'periapsis = "{body["semi_major_axis"] * (1 - e)!r} m", eccentricity = {e}'
        orbit += f', true_anomaly = "{angle!r} deg", clockwise = {str(body["clockwise"]).lower()}'
        rest += table("secondary", **keys(body), around=body["around"], orbit=orbit)
    start = case["start"]
    return make_level(
        rest,
        primary="".join(f'{key} = "{value}"\n' for key, value in keys(first).items()),
        craft=f'around = "{start["around"]}"',
        orbit=vectors(start["position"], start["velocity"]),
    )


@pytest.mark.parametrize("case", reference("patched_cases.json"), ids=lambda case: case["kind"])
def test_the_integrated_cases(case):
    flight = fly(level_of(case), tuple(Burn(*burn) for burn in case["burns"]), case["until"])
    record, end = flight_record(flight), case["end"]
    assert (record["final"]["centre"], record["outcome"] == "crashed") == (
        end["centre"],
        end["crashed"],
    )
    for key in ("position", "velocity"):
        assert complex(*record["final"][key]) == approx(complex(*end[key]), rel=case["tolerance"])
    assert [list(each.values()) for each in record["crossings"]] == [
        [approx(time, rel=1e-6), *names] for time, *names in end["crossings"]
    ]


def lunar(lead=124.0, rest="", moon="", **parts):
    orbit = f'radius = "384400 km", true_anomaly = "{lead} deg"'
    parts.setdefault("orbit", 'altitude = "185 km"')
    return make_level(table("secondary", body="Moon", orbit=orbit) + moon + rest, **parts)


@settings(max_examples=30)
@given(st.floats(118, 138), st.floats(3135, 3190))
def test_the_state_is_continuous_and_a_flyby_keeps_its_speed(lead, delta_v):
    flight = fly(level := lunar(lead), (Burn(0, delta_v),), 40 * DAY)
    for before, after in pairwise(flight.arcs[1:]):
        time, moon = after.start, level.secondaries[0].orbit.state_at(after.start)
        inner, outer = (before, after) if before.centre.parent else (after, before)
        for small, carried, large in zip(
            inner.orbit.state_at(time), moon, outer.orbit.state_at(time), strict=True
        ):
            assert small + carried == approx(large, rel=1e-12)
        assert abs(inner.orbit.state_at(time).position) == approx(66_183e3, rel=1e-5)
        if inner is before:
            assert abs(before.orbit.state_at(time).velocity) == approx(abs(before.orbit.velocity))
            assert after.end - after.start > 60 or after is flight.arcs[-1]


@pytest.mark.parametrize(("dip", "enters"), [(1, True), (-1, False)])
def test_a_dip_of_one_metre_twenty_laps_ahead(dip, enters):
    start = 'periapsis = "7000 km", apoapsis = "340000 km"'
    bare = lunar(0, orbit=start)
    time = 20.5 * bare.start.period
    lead = 180 - 360 * time / bare.secondaries[0].orbit.period % 360
    moon = lunar(lead, orbit=start).secondaries[0].orbit
    nearest = closest_approach(bare.start, moon, 0, time + DAY)
    assert (nearest.time, nearest.distance) == (approx(time), approx(44_400e3, abs=0.01))
    level = lunar(lead, moon=f'sphere = "{44_400e3 + dip} m"\n', orbit=start)
    names = [each.entered.name for each in fly(level, (), time + DAY).crossings]
    assert names == (["Moon", "Earth"] if enters else [])


PUBLISHED = {case["id"]: case for case in reference("published_flybys.json")}


def test_a_published_flyby_turns_and_speeds_up_the_craft():
    given, printed, tolerance = (
        PUBLISHED["flyby_braeunig_5_8"][key] for key in ("inputs", "published", "tolerance")
    )
    planet, arriving = complex(*given["v_planet"]), complex(*given["v_in"])
    far = abs(arriving - planet)
    e = 1 + given["r_peri"] * far**2 / given["mu"]
    start = Orbit.from_elements(given["mu"], given["r_peri"], e, 0, -2.4, clockwise=True)
    rest = table(
        "secondary",
        name="J",
        radius="71492 km",
        gm=f"{given['mu']} m^3/s^2",
        orbit='radius = "5.2 au"',
    )
    orbit = vectors(*((z.real, z.imag) for z in (start.position, start.velocity)))
    flight = fly(make_level(rest, primary='body = "Sun"', craft='around = "J"', orbit=orbit), ())
    hyperbola = flight.arcs[0].orbit
    assert flight.crossings[0].entered.name == "Sun"
    # The book treats the sphere as a point, so the asymptotes are compared and not the boundary.
    early, late = (hyperbola.state_at(time).velocity for time in (-1e13, 1e13))
    assert abs(late) == approx(printed["v_inf"], abs=tolerance["v_inf"])
    assert -cmath.phase(late / early) == approx(printed["turn_angle"], abs=tolerance["turn_angle"])
    leaving = planet + (arriving - planet) * late / early
    assert abs(leaving) == approx(printed["speed_out"], abs=tolerance["speed_out"])


def test_a_published_departure_leaves_the_speed_that_mars_needs():
    given, printed = (PUBLISHED["depart_curtis_8_4"][key] for key in ("inputs", "published"))
    rest = table(
        "secondary",
        name="E",
        radius="6378 km",
        gm=f"{given['mu']} m^3/s^2",
        orbit='radius = "1 au"',
    )
    level = make_level(
        rest, primary='body = "Sun"', craft='around = "E"', orbit='radius = "6678 km"'
    )
    low, high = (
        fly(level, (Burn(0, printed["dv"] + each),)).burns[0].orbit for each in (-0.5, 0.5)
    )
    assert low.specific_energy < printed["v_inf"] ** 2 / 2 < high.specific_energy


TO_THE_MOON = Burn(0, 3140)


def test_an_apsis_is_the_next_that_is_really_passed():
    flight = fly(lunar(), (TO_THE_MOON, Burn(Apsis.PERIAPSIS, -805)))
    assert flight.burns[1].arc.centre.name == "Moon"
    assert flight.burns[1].orbit.eccentricity < 0.05  # Apollo 8's figures in this model.
    home = fly(lunar(129.03), (Burn(0, 3150), Burn(Apsis.PERIAPSIS, -10, around="earth")))
    assert home.crossings[1].time < home.end_time == approx(6.7 * DAY, rel=0.02)


@pytest.mark.parametrize(("name", "cause"), [("Mars", "no body called"), ("Moon", "no periapsis")])
def test_a_burn_about_a_body_that_is_never_reached_is_refused(name, cause):
    assert cause in str(fly(lunar(), (Burn(Apsis.PERIAPSIS, 1, around=name),)).fault)


FLYBY = table("goal", kind="flyby", target="Moon", altitude="2600 km", tolerance="300 km")


def test_goals_are_graded_only_about_their_own_body():
    home = table("goal", kind="orbit", periapsis_altitude="300 km", tolerance="299 km")
    flight = fly(lunar(129.05, FLYBY + home), (Burn(0, 3150),))
    entered, left = (each.time for each in flight.crossings)
    assert flight.outcome is Outcome.WON
    assert flight.goal_times == (approx((entered + left) / 2), left)
    assert (
        fly(lunar(0, table("goal", kind="escape", around="Moon")), (Burn(0, 5000),)).goal_times
        == ()
    )


def test_a_miss_is_measured_by_the_closest_approach():
    warm, cold = (
        aim(fly(lunar(lead, FLYBY, top='time_limit = "6 d"'), (TO_THE_MOON,)), 0)
        for lead in (150, 170)
    )
    assert (warm.body.name, warm.crossings_missing) == ("Moon", 1)
    assert 66_183e3 < warm.readings[0].value < cold.readings[0].value


def test_past_the_bound_on_crossings_the_flight_says_so(monkeypatch):
    monkeypatch.setattr(flight_module, "MOST_CROSSINGS", 1)
    flight = fly(lunar(129.03), (Burn(0, 3150), Burn(6 * DAY, 1)), 7 * DAY)
    assert flight.is_cut_off
    assert "from one body to another" in str(flight.fault)


def test_the_table_is_unbroken_about_the_primary():
    lines = flight_csv(fly(lunar(129.03), (Burn(0, 3150),), 6 * DAY)).decode().splitlines()
    rows = [
        dict(zip(lines[0].split(","), map(float, line.split(",")), strict=True))
        for line in lines[1:]
    ]
    changes = [(a, b) for a, b in pairwise(rows) if a["centre"] != b["centre"]]
    assert [b["centre"] for _, b in changes] == [1, 0]
    for before, after in changes:
        assert before["primary_x_m"] == approx(after["primary_x_m"], rel=1e-12)
        assert before["x_m"] != approx(after["x_m"])


def moon(radius, **keys):
    return table("secondary", name="B", radius="1000 km", mass="1e22 kg", orbit=radius, **keys)


@pytest.mark.parametrize(
    ("parts", "place", "cause"),
    [
        ({"rest": moon('radius = "420000 km"')}, "secondary[2].orbit", "overlap that of Moon"),
        ({"rest": moon('radius = "60000 km"', around="Moon")}, "secondary[2].orbit", "outside"),
        ({"rest": moon('radius = "9e5 km"', around="B")}, "secondary[2].around", "each other"),
        ({"rest": moon('periapsis = "9e5 km", eccentricity = 1')}, "secondary[2].orbit", "closed"),
        ({"craft": 'around = "Mon"'}, "craft.around", "Moon"),
        ({"craft": 'around = "Moon"', "orbit": 'radius = "70000 km"'}, "craft.orbit", "outside"),
        ({"lead": 0, "orbit": 'radius = "380000 km"'}, "craft.orbit", 'around = "Moon"'),
    ],
)
def test_a_faulty_system_is_named_with_its_place_and_cause(parts, place, cause):
    with pytest.raises(FileError) as error:
        lunar(**parts)
    assert place in str(error.value)
    assert cause in str(error.value)


def test_an_escape_is_read_after_a_slingshot_that_helps_but_falls_short():
    level = lunar(134, table("goal", kind="escape"), top='time_limit = "7 d"')
    flight = fly(level, (Burn(0, 3150),))
    before, _flyby, after = (arc.orbit.specific_energy for arc in flight.coasts_ahead)
    assert before < after < 0
    assert aim(flight, 0).readings[0].value == after
