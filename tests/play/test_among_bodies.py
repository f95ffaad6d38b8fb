"""Planning, holding, the clock and the coach, where moons and planets pull."""

import math
from itertools import pairwise

import pytest
from pytest import approx

from game.files.levels.campaign import campaign
from game.mission.flight import Outcome, fly
from game.mission.plan import Burn
from game.physics.trajectory import Apsis
from game.play import tempo
from game.play.burn_edit import Axis
from game.play.burn_rows import burn_row
from game.play.coach import coach
from game.play.flight_view import flight_view
from game.play.planner import Planner
from game.play.session import Session
from game.play.standings import standings
from game.play.survey.trial import Trial
from tests.play.test_verdict import flown
from tests.support.levels import built_in, make_level, table

DAY, SPHERE = 86400, 66_183e3
CIRCLE = table(
    "goal",
    kind="orbit",
    around="Moon",
    periapsis_altitude="200 km",
    apoapsis_altitude="200 km",
    tolerance="150 km",
)
FLYBY = table("goal", kind="flyby", target="Moon", altitude="2600 km", tolerance="600 km")
HOME = table("goal", kind="orbit", periapsis_altitude="300 km", tolerance="299 km")


def lunar(lead, goals, fuel="4.4 km/s"):
    """From 185 km up, with the leads and sizes that are known for this model."""
    orbit = f'radius = "384400 km", true_anomaly = "{lead} deg"'
    return make_level(
        table("secondary", body="Moon", orbit=orbit) + goals,
        orbit='altitude = "185 km"',
        craft=f'fuel = "{fuel}"',
        top='time_limit = "9 d"',
    )


def planned(level, *burns):
    session = Session(level)
    session.plans.edit(burns)
    planner = Planner(session)
    planner.select(len(burns) - 1)
    return session, planner


def apollo():
    session, planner = planned(lunar(124, CIRCLE), Burn(0.01, 3140.0))
    planner.place_next()
    planner.set_size(-805)
    return session, planner


def said(session, planner):
    return coach(session, flight_view(session, planner.selected), planner.selected).text


def test_a_free_return_shows_its_encounter_and_both_goals():
    session, _ = planned(lunar(129.03, FLYBY + HOME), Burn(0.01, 3150.0))
    view = flight_view(session, 0)
    (encounter,) = view.encounters
    assert [each.centre.name for each in view.coasts] == ["Earth", "Earth", "Moon", "Earth"]
    assert encounter.closest - encounter.body.radius == approx(2615e3, rel=0.01)
    assert encounter.closest_time == approx((encounter.entry + encounter.exit) / 2)
    assert (encounter.speed_in, encounter.speed_out) == approx((991, 991), abs=1)
    assert math.degrees(encounter.turn_angle) == approx(70, abs=1)
    assert [each.centre.name for each in standings(view)] == ["Moon", "Earth"]


def test_a_miss_gives_the_closest_approach_and_its_side():
    """With too long a lead, the craft is at the Moon's orbit before the Moon is."""
    session, planner = planned(lunar(150, FLYBY), Burn(0.01, 3170.0))
    view = flight_view(session, 0)
    (miss,) = view.near_misses
    times = (n * 200.0 for n in range(3000))
    least = min(abs(view.flight.state_from(miss.body, time).position) for time in times)
    assert view.readings[0].value == miss.approach.distance == approx(least, rel=1e-4)
    assert (view.encounters, view.on_target) == ((), False)
    assert "no nearer to the Moon than" in said(session, planner)


def test_a_new_burn_goes_to_the_closest_point_to_the_moon_and_follows_it():
    session, planner = apollo()
    assert session.plan[1] == Burn(Apsis.PERIAPSIS, -805, around="Moon")
    assert session.flight.outcome is Outcome.WON
    row = burn_row(flight_view(session), session.plan, 1)
    assert row.place == "at the closest point to the Moon"
    assert Session(session.level, session.plan).plan == session.plan
    planner.select(0)
    planner.set_size(3140.3)
    position, velocity = session.flight.state_at(session.flight.burns[1].time)
    assert (velocity / position).real == approx(0, abs=1e-12)


def test_a_burn_outlives_the_loss_of_its_encounter():
    session, planner = apollo()
    whole = session.plan
    planner.select(0)
    planner.set_size(2000)
    assert "Burn 2 waits for a pass" in said(session, planner)
    assert Session(session.level, session.plan).plan == session.plan
    planner.place_next()
    planner.set_size(1)
    planner.delete()
    planner.select(0)
    planner.set_size(3140)
    assert session.plan == whole


def test_a_burn_snaps_back_to_the_boundary_and_slides_over_it():
    session, planner = apollo()
    planner.set_size(-1)
    planner.snap(-1)
    moon = session.level.secondaries[0]
    assert abs(session.flight.state_from(moon, planner.selected_time).position) == approx(
        SPHERE, 1e-4
    )
    planner.begin(Axis.TIME, -1).hold(1)
    planner.release()
    assert session.flight.burns[1].arc.centre.name == "Earth"


def test_skip_stops_at_each_boundary_and_at_the_pass():
    level = lunar(129.03, table("goal", kind="escape"))
    session, seen = Session(level, (Burn(0.0, 3150.0), Burn(6 * DAY, 1.0))), []
    for _ in range(4):
        session.skip()
        seen.append(abs(session.flight.state_from(level.secondaries[0], session.time).position))
        if len(seen) == 2:
            assert session.playback.notice.text == "The Moon's pull takes over"
    assert seen[1:] == approx([SPHERE, 2615e3 + 1737.4e3, SPHERE], rel=0.01)


def test_a_hold_from_nothing_soon_reaches_a_free_return_and_lingers_there():
    """A fifth of a metre a second is all that wins."""
    session, planner = planned(lunar(129.03, FLYBY + HOME), Burn(0.01, 0.0))
    edit, wins = planner.begin(Axis.SIZE, 1), []
    while edit.value < 3152:
        edit.hold(0.1)
        wins.append(edit.value > 3149 and fly(session.level, edit.plan).outcome is Outcome.WON)
    assert wins.index(True) < 120
    assert sum(wins) >= 8


def test_a_hold_that_leaves_the_moon_slows_as_the_path_skims_the_earth():
    """No goal grades this height, so only the ground can slow the hold."""
    session, planner = planned(built_in("running-on-empty"), Burn(2400.0, 700.0))
    edit, heights = planner.begin(Axis.SIZE, 1), []
    while len(heights) < 200 and (not heights or heights[-1] > 0):
        edit.hold(0.1)
        heights.append(fly(session.level, edit.plan).coasts_ahead[-1].orbit.periapsis - 6378e3)
    assert heights[-1] <= 0
    assert sum(0 < height < 1000e3 for height in heights) >= 2


@pytest.mark.parametrize("axis", Axis)
def test_a_tap_moves_the_far_end_by_a_small_part_of_its_band(axis):
    session, planner = planned(lunar(129.05, FLYBY + HOME), Burn(0.01, 3150.0))
    before = session.flight.last_coast.orbit.periapsis
    planner.begin(axis, 1)
    planner.release()
    assert 0 < abs(session.flight.coasts_ahead[-1].orbit.periapsis - before) < 299e3 / 5


def waits(session):
    """The real seconds between the moments that matter, and the rate in each frame."""
    flight, seconds, rates = session.flight, [0.0], []
    moments = {*(each.time for each in (*flight.burns, *flight.crossings)), *flight.goal_times}
    while not session.ending:
        is_marked = tempo.next_moment(flight, session.time)
        session.tick(0.05)
        rates.append(session.playback.rate)
        seconds[-1] += 0.05
        if session.time == is_marked:
            seconds.append(0.0)
            moments.discard(session.time)
    assert not moments
    return seconds, rates


@pytest.mark.parametrize(
    "mission", [each for each in campaign() if each.chapter in (7, 8)], ids=lambda each: each.id
)
def test_no_wait_is_long_and_the_rate_never_jumps(mission):
    seconds, rates = waits(Session(mission.level, mission.level.solution))
    assert max(seconds) < 10
    assert max(abs(math.log(after / before)) for before, after in pairwise(rates)) < 0.3


def test_months_in_a_parking_orbit_pass_in_seconds():
    earth = table("secondary", body="Earth", orbit='radius = "1 au"')
    level = make_level(
        earth + table("goal", kind="escape", around="Earth"),
        primary='body = "Sun"',
        craft='around = "Earth"',
    )
    seconds, rates = waits(Session(level, (Burn(200 * DAY, 4000.0),)))
    assert max(seconds) < 10
    assert rates[-2] < level.start.period / 5


def test_the_fastest_clock_cannot_pass_through_the_moon():
    session = Session(lunar(133, FLYBY), (Burn(0.0, 3160.0),))
    session.clock.speed = 16
    for _ in range(10):
        session.tick(5)
    assert session.ending.title == "Crashed into Moon"


@pytest.mark.parametrize(("fuel", "is_proved"), [("3.2 km/s", False), ("2 km/s", True)])
def test_too_little_fuel_is_proved_only_short_of_the_moon(fuel, is_proved):
    """Escaping alone takes 3,228 m/s, and with the Moon's help about 3,140."""
    level = lunar(126, table("goal", kind="escape"), fuel)
    assert (flown(level).ending is not None) == is_proved


def test_a_search_that_fails_among_bodies_is_a_loss_only_where_a_short_route_is_known():
    solution = '[[solution]]\nat = "0 s"\ndelta_v = "3150 m/s"\n'
    lost = flown(lunar(129.03, FLYBY + solution), (0.0, 3100.0)).announced_loss
    assert lost.title == "No way to win from here was found"
    assert lost.advice == "Burn 1 was too small. Boost about 3,150 m/s there."
    session = flown(lunar(129.03, FLYBY), (0.0, 3100.0))
    assert (session.way, session.loss, session.is_hopeless) == (None, None, False)


@pytest.mark.parametrize(("days", "is_said"), [(0.3, False), (2.9, True), (3.4, True)])
def test_only_a_late_correction_is_called_dear(days, is_said):
    session, planner = planned(lunar(124, FLYBY), Burn(0.01, 3140.0), Burn(days * DAY, 0.5))
    assert ("coarse and dear" in said(session, planner)) == is_said


def test_a_fired_burn_that_will_miss_a_later_goal_says_so():
    session = flown(lunar(129.03, FLYBY + HOME), (0.01, 3149.5))
    assert (
        "Next: Reach the target orbit. The closest point to the Earth"
        in coach(session, flight_view(session)).text
    )


def test_the_strip_has_a_warmer_and_a_colder_outside_the_sphere():
    session, _ = planned(lunar(150, FLYBY), Burn(0.01, 3150.0))
    trial = Trial.of(session.flight, 0, 0.0, 0.01)
    late = [trial.result(time, 3150.0).errors[0] for time in (0.1, 100, 200, 311)]
    assert late == sorted(late, reverse=True)
    assert (late[0] > SPHERE / 600e3, abs(late[-1]) < 1) == (True, True)
