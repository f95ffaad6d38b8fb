"""What the screen says of a pass, in the missions among several bodies."""

import pytest
from pytest import approx

from game.files.levels.campaign import find_mission
from game.mission.flight import Outcome, fly
from game.mission.plan import Burn
from game.physics.trajectory import Apsis
from game.play.burn_rows import burn_row
from game.play.coach import coach
from game.play.flight_view import flight_view
from game.play.planner import Planner
from game.play.session import Session
from game.play.stops import next_burn_time
from game.play.survey.curve import Curve
from game.play.survey.trial import Trial
from game.text.quantities import exact_duration

DAY = 86400


def planning(mission, *burns):
    session = Session(find_mission(mission).level)
    session.plans.edit(burns)
    Planner(session).select(0)
    return session, flight_view(session, 0)


def said(mission, *burns):
    return coach(*planning(mission, *burns), 0).text


def test_a_path_through_a_planet_is_no_flyby():
    session, view = planning("mariner-10", Burn(22 * DAY, 17))
    assert view.flight.outcome is Outcome.CRASHED and not view.flight.goal_times
    assert not view.on_target and not view.readings[0].met
    assert coach(session, view, 0).text.startswith("This path hits Venus")


def test_a_burn_that_meets_one_goal_is_told_what_the_next_lacks():
    text = said("voyager", Burn(2030, 6400))
    assert "Next: Fly past Saturn" in text and "au away" in text


@pytest.mark.parametrize(
    ("mission", "one", "other"),
    [("voyager", Burn(2030, 6400), Burn(2030.02, 6400)), ("juno", Burn(9, 5298), Burn(9, 5298.02))],
)
def test_burns_that_lead_far_apart_read_differently(mission, one, other):
    rows = [burn_row(planning(mission, burn)[1], (burn,), 0) for burn in (one, other)]
    assert (rows[0].time, rows[0].size) != (rows[1].time, rows[1].size)


def test_decimals_of_a_second_carry():
    assert exact_duration(119.996, 0.01) == "2 min 00.00 s"
    assert exact_duration(3725.25, 0.05) == "1 h 02 min 05.25 s"


def test_an_orbit_is_graded_after_the_pass_that_changes_it():
    first, brake = find_mission("juno").level.solution
    view = planning("juno", first, Burn(brake.at, brake.delta_v + 0.3))[1]
    passing = view.encounters[0]
    assert view.flight.outcome is not Outcome.WON and view.aim.arc.start == passing.exit


def test_a_near_miss_before_the_last_burn_is_still_shown():
    view = planning("galileo", Burn(Apsis.PERIAPSIS, -680))[1]
    assert "Io" in [each.body.name for each in view.near_misses]


@pytest.mark.parametrize("mission", ["galileo", "running-on-empty"])
def test_a_second_burn_is_offered_at_the_lowest_point_to_come(mission):
    level = find_mission(mission).level
    offered = next_burn_time(fly(level, level.solution[:1]), 0.0)
    assert offered == approx(fly(level, level.solution).burns[1].time)


def test_a_hairline_window_can_be_snapped_to():
    level = find_mission("apollo-8").level
    curve = Curve(Trial.of(fly(level, (Burn(1500, 3135),)), 0, 0.0, 1500), 3135)
    list(curve.work)
    closest = [each.reading.label for each in curve.trial.graded].index("Closest point")
    assert approx(1753.8, abs=3) in curve.narrow_windows(closest)
