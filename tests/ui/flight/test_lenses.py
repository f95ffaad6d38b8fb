"""Each lens against its law, by what it writes, and all of them on awkward orbits.

The ellipse has apsides of 9,000 and 27,000 km, so a = 18,000 km, e = 0.5 and p = 13,500 km.
"""

import cmath
import math

import numpy as np
import pytest
from scipy.optimize import brentq

from game.files.levels.campaign import campaign
from game.files.saves.saved import Detail
from game.mission.level import LensName
from game.mission.plan import Burn
from game.physics import measurements
from game.play.flight_view import flight_view
from game.play.session import Session
from game.ui.draw.theme import DARK
from game.ui.flight.lenses.active import LENSES
from game.ui.flight.lenses.lens import LensContext
from game.ui.flight.lenses.orbit_map import goal_points
from tests.support.levels import built_in, circle_goal, level_text, make_level, table
from tests.support.player.eyes import amount
from tests.ui.test_looks import assert_tidy

DAY = 86400
GM = 3.986004e14
A, E = 18_000e3, 0.5
PERIOD = math.tau * math.sqrt(A**3 / GM)
ELLIPSE = 'periapsis = "9000 km", apoapsis = "27000 km", periapsis_angle = "40 deg"'
HYPERBOLA = 'periapsis = "9000 km", eccentricity = 2, true_anomaly = "-90 deg"'

either_way = pytest.mark.parametrize("way", ["", ", clockwise = true"], ids=["ccw", "cw"])


def lens_context_of(orbit, time=0.0, plan=(), expert=True, **parts):
    session = Session(make_level(orbit=orbit, **parts), plan)
    session.seek(time)
    return LensContext.of(flight_view(session), DARK, expert)


def to_the_moon(time, *burns, delta_v=3150.0):
    moon = table("secondary", body="Moon", orbit='radius = "384400 km", true_anomaly = "126 deg"')
    return lens_context_of('altitude = "185 km"', time, (Burn(0.0, delta_v), *burns), rest=moon)


def facts(name, lens_context):
    return dict(LENSES[name]().facts(lens_context))


@either_way
@pytest.mark.parametrize("time", [0, 3000, 17000])
def test_the_string_is_as_long_as_the_long_axis(way, time):
    shown = facts(LensName.FIRST_LAW, lens_context_of(ELLIPSE + way, time))
    del shown["Distance from the centre  r"]
    assert list(shown.values()) == ["36,000 km", "36,000 km", "13,500 km"]


@either_way
def test_a_hyperbola_turns_by_twice_the_arcsine_of_one_over_e(way):
    shown = facts(LensName.FIRST_LAW, lens_context_of(HYPERBOLA + way, 900))
    del shown["Distance from the centre  r"]
    assert list(shown.values()) == ["60.0°", "18,000 km", "27,000 km"]


@either_way
@pytest.mark.parametrize("count", [2, 7, 24])
def test_equal_times_sweep_equal_shares_of_the_ellipse(way, count):
    lens = LENSES[LensName.SECOND_LAW]()
    lens.set_count(count)
    areas = lens.sectors(lens_context_of(ELLIPSE + way)).areas
    assert areas == pytest.approx([math.pi * A * A * math.sqrt(1 - E * E) / count] * count, 1e-6)


def test_a_hyperbola_sweeps_area_at_half_its_angular_momentum():
    times, _, areas = LENSES[LensName.SECOND_LAW]().sectors(lens_context_of(HYPERBOLA))
    assert areas / np.diff(times) == pytest.approx(math.sqrt(GM * 27_000e3) / 2, 1e-6)


@pytest.mark.parametrize("near", [18_000, 9000, 6400])
def test_the_period_depends_on_the_size_alone(near):
    orbit = f'periapsis = "{near} km", apoapsis = "{36_000 - near} km"'
    assert measurements.size_and_period(lens_context_of(orbit).subject) == pytest.approx(
        (A, PERIOD), 1e-6
    )


def test_under_hookes_law_the_period_does_not_depend_on_the_size():
    hooke = 'body = "Earth"\nforce = { law = "power", exponent = 1, reference_radius = "18000 km" }'
    for orbit in (ELLIPSE, 'radius = "50000 km"'):
        period = measurements.size_and_period(lens_context_of(orbit, primary=hooke).subject)[1]
        assert period == pytest.approx(PERIOD, 1e-6)


def test_the_energy_line_meets_the_valley_at_the_apsides_and_its_floor_is_at_p():
    trajectory = lens_context_of(ELLIPSE).subject
    radii = np.array([9000e3, 27_000e3, 13_400e3, 13_500e3, 13_600e3])
    valley = sum(measurements.effective_potential(trajectory, radii))
    assert valley[:2] == pytest.approx(-GM / 2 / A, 1e-6)
    assert valley.argmin() == 3


def test_the_bars_trade_and_their_total_stays():
    shown = [
        facts(LensName.ENERGY, lens_context_of(ELLIPSE, time)) for time in (0, 5000, PERIOD / 2)
    ]
    assert amount(shown[2]["Potential (U)"]) == pytest.approx(-1000 * GM / 27_000e3, 1e-3)
    totals = [amount(each["Kinetic (½μv²)"]) + amount(each["Potential (U)"]) for each in shown]
    assert totals == pytest.approx([-1000 * GM / 2 / A] * 3, 2e-3)


@either_way
@pytest.mark.parametrize("time", [0, 3000, 17000])
def test_the_runge_lenz_vector_stays_on_the_periapsis_with_length_e(way, time):
    lens_context = lens_context_of(ELLIPSE + way, time)
    expected = cmath.rect(E, math.radians(40))
    assert measurements.runge_lenz(lens_context.subject.gm, lens_context.state) == pytest.approx(
        expected
    )


@pytest.mark.parametrize(("orbit", "e", "p"), [(ELLIPSE, E, 13_500e3), (HYPERBOLA, 2, 27_000e3)])
def test_the_velocity_runs_round_a_circle_of_radius_gm_over_h(orbit, e, p):
    trajectory = lens_context_of(orbit).subject
    centre, radius = measurements.velocity_circle(trajectory)
    assert (radius, abs(centre) / radius) == pytest.approx((math.sqrt(GM / p), e), 1e-6)
    assert np.abs(trajectory.states_at(np.linspace(0, 3e4, 9))[1] - centre) == pytest.approx(radius)


@either_way
@pytest.mark.parametrize("part", [0.1, 0.45, 0.8, 3.3])
def test_the_anomalies_solve_keplers_equation(way, part):
    mean = math.tau * (part % 1)
    phi = brentq(lambda x: x - E * math.sin(x) - mean, 0, math.tau)
    true = 2 * math.atan2(
        math.sqrt(1 + E) * math.sin(phi / 2), math.sqrt(1 - E) * math.cos(phi / 2)
    )
    measured = measurements.anomalies(lens_context_of(ELLIPSE + way).subject, part * PERIOD)
    assert measured == pytest.approx((mean, phi, true), abs=1e-4)


def test_a_hyperbola_keeps_its_own_time_law():
    """At a right angle before periapsis, cosh φ = e."""
    phi = -math.acosh(2)
    measured = measurements.anomalies(lens_context_of(HYPERBOLA).subject, 0)
    assert measured == pytest.approx((2 * math.sinh(phi) - phi, phi, -math.pi / 2))


def test_a_burn_is_a_step_of_r_dv_across_and_v_dv_up():
    speed = math.sqrt(GM / 10_000e3)
    shown = facts(
        LensName.ORBIT_MAP, lens_context_of('radius = "10000 km"', plan=(Burn(50.0, 500.0),))
    )
    assert amount(shown["E, by this burn"]) == pytest.approx(1000 * 500 * (speed + 250), 2e-3)
    assert shown["L, by this burn"] == "+5.00 × 10¹² J·s"


def test_a_circular_goal_lies_on_the_edge_of_circles():
    level = make_level(circle_goal("18000 km", "0.01 %"))
    middle = np.mean(goal_points(level, level.goals[0]), axis=0)
    assert middle == pytest.approx((math.sqrt(GM * A), -GM / 2 / A), 1e-5)


@pytest.mark.parametrize("name", LensName)
def test_every_lens_reacts_to_a_preview(name):
    before, after = (lens_context_of(ELLIPSE, 100, plan) for plan in ((), (Burn(2000.0, 400.0),)))
    if name is LensName.FLYBY:
        before, after = (to_the_moon(3 * DAY, Burn(3.1 * DAY, size)) for size in (0.0, 50.0))
    assert facts(name, before) != facts(name, after)


def test_every_lens_has_a_mission_that_offers_it():
    """Not every mission offers one: in a puzzle, the right lens would be a hint."""
    assert {mission.level.assist.lens for mission in campaign()} - {None} == set(LensName)
    assert built_in("molniya").assist.lens is LensName.SECOND_LAW


def law(exponent):
    force = f'law = "power", exponent = {exponent}, reference_radius = "9000 km"'
    return f'body = "Earth"\nforce = {{ {force} }}'


AWKWARD = {
    "circle": level_text(),
    "thin": level_text(orbit='periapsis = "7000 km", eccentricity = 0.9999, clockwise = true'),
    "parabola": level_text(orbit='periapsis = "7000 km", eccentricity = 1'),
    "hyperbola": level_text(orbit=HYPERBOLA),
    "fall": level_text(orbit='position = ["20000 km", "0 km"], velocity = ["0 m/s", "0 m/s"]'),
    "fall with a goal": level_text(
        table("goal", kind="orbit", period="9 h", tolerance="1 %"),
        orbit='position = ["20000 km", "0 km"], velocity = ["1 km/s", "0 m/s"]',
    ),
    "shot": level_text(orbit='position = ["0 km", "9000 km"], velocity = ["0 m/s", "20 km/s"]'),
    "spring": level_text(orbit=ELLIPSE, primary=law(1)),
    "logarithm": level_text(orbit=ELLIPSE, primary=law(-1)),
    "edge": level_text(primary=law(-3)),
    "steep": level_text(primary=law(-4)),
}


@pytest.mark.sampled(3)
@pytest.mark.parametrize("name", AWKWARD)
def test_all_lenses_together_stay_readable(name, tmp_path, playing):
    (path := tmp_path / "level.toml").write_text(AWKWARD[name])
    hands, screen = playing(path, (1024, 600))
    hands.app.saved.change_settings(detail=Detail.EXPERT)
    hands.press(*"1234567890")
    for size in (None, "300", "-700"):
        if size:
            hands.press("r", "n", *size, "Return")
        hands.wait(0.5)
        for _ in LensName:
            screen.active_lenses.next_card(closeup=False)
            assert_tidy(hands)
            assert not [text for text, _ in hands.pen.written if "nan" in text or "inf " in text]


def test_a_flyby_keeps_its_speed_about_the_moon_and_loses_energy_in_front_of_it():
    context = to_the_moon(1000)
    flight, moon = context.flight, context.level.secondaries[0]
    before, inside, after = flight.coasts_ahead[:3]
    shown = facts(LensName.FLYBY, context)
    coming, leaving = shown["Moon sees"].removesuffix(" m/s").split(" → ")
    assert coming == leaving
    speeds = [abs(flight.state_from(moon.parent, t).velocity) for t in (inside.start, inside.end)]
    assert shown["Earth sees"] == "{:,.0f} → {:,.0f} m/s".format(*speeds)
    loss = 1000 * (before.orbit.specific_energy - after.orbit.specific_energy)
    assert shown["Energy lost"] == f"{loss / 1e6:.1f} MJ"


@pytest.mark.parametrize(
    ("context", "reason"),
    [
        (lambda: lens_context_of(ELLIPSE), "Only one body"),
        (lambda: to_the_moon(10, delta_v=100.0), "No flyby yet"),
        (lambda: to_the_moon(10, Burn(3.58 * DAY, -600.0)), "The Moon keeps you"),
    ],
)
def test_the_flyby_lens_says_why_there_is_none(context, reason):
    assert LENSES[LensName.FLYBY]().unavailable(context()).startswith(reason)


def test_a_burn_planned_round_the_moon_is_set_against_the_moon_alone():
    context = to_the_moon(1000, Burn(3.58 * DAY, -600.0))
    assert {arc.centre.name for arc in (context.arc, context.present, *context.coasts)} == {"Moon"}
    assert context.craft.position == pytest.approx(context.state.position)
    assert abs(context.craft.velocity) - abs(context.state.velocity) == pytest.approx(600)
