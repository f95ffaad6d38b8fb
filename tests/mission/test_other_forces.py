"""Levels under other force laws: reading them, flying them and solving them."""

import cmath
import json
import math

import pytest
from pytest import approx

from game.cli.main import main
from game.files.faults import FileError
from game.mission.flight import Outcome, fly
from game.mission.plan import Burn
from game.mission.score import par
from game.mission.solver.search import solve
from game.physics.trajectory import Apsis
from tests.support.levels import built_in, circle_goal, level_text, make_level, table

RADIUS, SPEED = 1e7, 2000.0  # Of the circle at the reference radius.
CIRCLE = 'radius = "10000 km"'
OVAL = 'periapsis = "10000 km", apoapsis = "20000 km"'


def primary(exponent, law="power", radius='"10000 km"'):
    force = f'{{ law = "{law}", exponent = {exponent}, reference_radius = {radius} }}'
    return f'name = "X"\nradius = "2000 km"\ngm = "4e13 m^3/s^2"\nforce = {force}'


def world(exponent, rest="", orbit=CIRCLE, **parts):
    return make_level(rest, primary=primary(exponent), orbit=orbit, **parts)


def flown(tmp_path, capsys, exponent, *options, orbit=OVAL):
    path = tmp_path / "level.toml"
    path.write_text(level_text(primary=primary(exponent), orbit=orbit), encoding="utf-8")
    assert main(["fly", str(path), "--json", *options]) == 0
    return json.loads(capsys.readouterr().out)


@pytest.mark.parametrize(("exponent", "potential"), [(-3, -0.5), (-1, 0), (0, 1), (1, 0.5)])
def test_the_record_names_the_force_and_puts_the_zero_of_energy_in_its_place(
    tmp_path, capsys, exponent, potential
):
    record = flown(tmp_path, capsys, exponent, "--until", "1e10 s", orbit=CIRCLE)
    assert record["force"] == {"exponent": exponent, "reference_radius": RADIUS}
    assert record["final"]["energy"] == approx(1000 * SPEED**2 * (0.5 + potential), abs=1e-2)
    assert record["final"]["eccentricity"] is None


def test_an_exponent_of_minus_two_is_newtons_law(tmp_path, capsys):
    record = flown(tmp_path, capsys, -2)
    assert (record["force"], record["start"]["eccentricity"]) == (None, approx(1 / 3))


def test_a_picture_is_drawn_of_a_rosette(tmp_path, capsys):
    flown(tmp_path, capsys, -1.5, "--png", str(tmp_path / "flight.png"))
    assert (tmp_path / "flight.png").read_bytes().startswith(b"\x89PNG")


def test_eccentricity_in_a_file_is_the_elongation():
    start = world(0, orbit='periapsis = "10000 km", eccentricity = 0.5').start
    assert (start.periapsis, start.apoapsis) == approx((1e7, 3e7))


@pytest.mark.parametrize(
    ("parts", "place", "words"),
    [
        ({"primary": primary(3)}, "primary.force.exponent", "from -4 to 2"),
        ({"primary": primary("nan")}, "primary.force.exponent", "from -4 to 2"),
        ({"primary": primary('"1"')}, "primary.force.exponent", "bare number"),
        ({"primary": primary(1, law="powr")}, "primary.force.law", "power"),
        ({"primary": primary(1, radius=7000)}, "primary.force.reference_radius", "unit"),
        ({"primary": primary(-3), "orbit": OVAL}, "craft.orbit.apoapsis", "no path swings"),
        (
            {"primary": primary(0), "orbit": 'periapsis = "9000 km", eccentricity = 1'},
            "craft.orbit.eccentricity",
            "less than 1",
        ),
        ({"primary": primary(-1), "rest": table("goal", kind="escape")}, "kind", "no escape"),
    ],
)
def test_a_fault_names_its_key_and_cause(parts, place, words):
    with pytest.raises(FileError, match=f"{place}.*{words}"):
        make_level(**parts)


def test_a_burn_at_a_later_apsis_is_made_where_that_apsis_has_got_to():
    flight = fly(world(1, orbit=OVAL), (Burn(Apsis.APOAPSIS, 10, orbits=1),))
    assert flight.burns[0].time == approx(1.5 * math.pi * RADIUS / SPEED)
    assert flight.burns[0].orbit.position == approx(-2e7j)


def test_a_brake_under_an_inverse_cube_spirals_in_as_cotes_found():
    flight = fly(world(-3), (Burn(0, thrust_factor=0.9),))
    assert flight.outcome is Outcome.CRASHED
    assert flight.end_time == approx(RADIUS / SPEED * math.sqrt((1 - 0.2**2) / (1 - 0.9**2)))
    angle = math.acosh(5) / math.sqrt(1 / 0.9**2 - 1)
    assert flight.final.position == approx(cmath.rect(2e6, angle))


def test_a_hazard_going_the_other_way_is_hit_on_time():
    rock = table(
        "hazard", radius="10 m", orbit=f'{CIRCLE}, clockwise = true, true_anomaly = "1 rad"'
    )
    flight = fly(world(2, rock), ())
    assert flight.outcome is Outcome.COLLIDED
    assert flight.end_time == approx(((math.tau - 1) * RADIUS - 10) / SPEED / 2, abs=1e-3)


def two_burns_between_circles(exponent, ratio):
    """From energy and angular momentum at the two apsides, in units of the first speed."""
    k = exponent + 1
    climb = (ratio**k - 1) / k if k else math.log(ratio)
    leaving = math.sqrt(2 * climb / (1 - ratio**-2))
    return abs(leaving - 1) + abs(ratio ** (k / 2) - leaving / ratio)


@pytest.mark.parametrize("exponent", [-2.5, 0])
def test_the_solver_finds_the_two_burn_transfer(exponent):
    level = world(exponent, circle_goal("15000 km"))
    flight = fly(level, solve(level))
    assert flight.outcome is Outcome.WON
    assert flight.delta_v == approx(SPEED * two_burns_between_circles(exponent, 1.5), rel=2e-3)


def test_the_solver_escapes_for_no_more_than_the_energy_needed():
    level = world(-1.5, table("goal", kind="escape"))
    assert fly(level, solve(level)).delta_v == approx(SPEED * (2 - 1), rel=1e-4)


def test_the_solver_times_a_meeting():
    station = table("target", name="S", orbit='radius = "14000 km", true_anomaly = "100 deg"')
    goal = table("goal", kind="rendezvous", target="S", distance="10 km", max_speed="5 m/s")
    level = world(-1, station + goal, top='time_limit = "2 d"')
    flight = fly(level, solve(level))
    assert flight.outcome is Outcome.WON
    assert flight.delta_v == approx(SPEED * two_burns_between_circles(-1, 1.4), rel=0.02)


def test_the_solver_gives_up_when_the_fuel_is_short():
    assert solve(world(0, circle_goal("15000 km"), craft='fuel = "10 m/s"')) is None


def test_dart_takes_half_an_hour_off_a_lap_of_11_92_hours():
    level = built_in("dart")
    after = fly(level, level.solution).arcs[-1].orbit
    assert level.start.period / 3600 == approx(11.9215, abs=1e-3)
    assert par(level) == approx(2.7e-3, abs=5e-5)
    assert (level.start.period - after.period) / 60 == approx(31, abs=0.5)


def test_charons_lap_depends_on_both_masses():
    level = built_in("pluto-and-charon")
    assert level.start.period / 86400 == approx(6.387, rel=1e-3)
    assert fly(level, level.solution).arcs[-1].orbit.period / 3600 == approx(56, abs=0.5)
    assert math.tau * math.sqrt(1e21 / level.primary.gm) / 3600 == approx(59, abs=0.5)
    share = level.two_body.craft_share
    assert share * 1e7 < level.primary.radius < share * level.start.periapsis


def test_twin_stars_move_as_half_of_one():
    level = built_in("twin-stars")
    assert level.two_body.reduced_mass == approx(level.craft.mass / 2)
