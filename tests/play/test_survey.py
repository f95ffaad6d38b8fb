"""The miss against a burn's time and size."""

import math
from itertools import count

import numpy as np
import pytest

from game.play.burn_edit import Axis
from game.play.planner import Planner
from game.play.session import Session
from game.play.survey.surveyor import Surveyor
from game.play.survey.trial import TrialFate
from tests.support.levels import built_in, circle_goal, make_level, table

GM, LOW, HIGH = 3.986004418e14, 1e7, 2e7
LAP = math.tau * math.sqrt(LOW**3 / GM)
HOHMANN = math.sqrt(GM / LOW) * (math.sqrt(2 * HIGH / (LOW + HIGH)) - 1)
CLIMB = math.pi * math.sqrt(((LOW + HIGH) / 2) ** 3 / GM)
ORBIT = 'radius = "10000 km"'


def beacon(angle, distance="300 km", radius="20000 km"):
    places = f'places = [{{ radius = "{radius}", angle = "{angle} deg" }}]\n'
    return table("goal", kind="beacons", distance=distance) + places


def surveying(level, size=HOHMANN, **options):
    """Each look at its clock takes a millisecond."""
    session = Session(level, **options)
    planner, ticks = Planner(session), count()
    planner.place(100)
    planner.set_size(size)
    surveyor = Surveyor(session, planner, lambda: next(ticks) / 1000)
    surveyor.follow()
    return session, planner, surveyor


def finish(surveyor):
    surveyor.follow()
    while surveyor.progress < 1:
        surveyor.work()
    surveyor.follow()
    return surveyor.landscape or surveyor.curve


def times(curve, where):
    return curve.trial.time_at(curve.parts[np.array(where)])


def test_a_computer_that_sleeps_in_mid_step_does_not_stall_the_chart():
    session, planner, _ = surveying(make_level(beacon(0), orbit=ORBIT))
    ticks = count()
    surveyor = Surveyor(session, planner, lambda: (tick := next(ticks)) / 1000 + 3600 * (tick > 2))
    for _frame in range(30):
        surveyor.follow()
        surveyor.work()
    assert surveyor.curve and not surveyor.is_stale


def test_the_curve_dips_into_the_band_at_the_hohmann_window_however_narrow():
    target = table("target", name="T", orbit='radius = "20000 km", true_anomaly = "120 deg"')
    goal = table("goal", kind="flyby", target="T", distance="10 km")
    level = make_level(target + goal, orbit=ORBIT, top='time_limit = "5 h"')
    outer = math.sqrt(GM / HIGH**3)
    window = (math.radians(120) - (math.pi - outer * CLIMB)) / (math.tau / LAP - outer)
    curve = finish(surveying(level)[2])
    inside = times(curve, np.abs(curve.errors[:, 0]) <= 1)
    assert inside.size
    assert inside == pytest.approx(window, abs=15)


def test_there_is_no_curve_where_time_makes_no_difference():
    level = make_level(circle_goal("20000 km"), orbit=ORBIT)
    assert not finish(surveying(level)[2]).time_matters


@pytest.mark.parametrize(
    ("zone", "fate", "first", "last"),
    [
        ({"rule": "no-burn"}, TrialFate.REFUSED, 90, 135),
        # Only the very top of the climb reaches so high, in the last 8.1° of half a turn.
        ({"rule": "keep-out", "inner": "19900 km"}, TrialFate.WRECKED, 270, 315 + 8.1),
    ],
)
def test_refused_and_wrecked_stretches_are_marked(zone, fate, first, last):
    zone = table("zone", from_angle="90 deg", to_angle="135 deg", **zone)
    curve = finish(surveying(make_level(zone + circle_goal("20000 km"), orbit=ORBIT))[2])
    angles = times(curve, [each is fate for each in curve.fates]) / LAP * 360
    assert curve.time_matters
    assert (angles.min(), angles.max()) == pytest.approx((first, last), abs=1.5)


def test_a_later_goal_is_charted_where_the_first_is_met_at_any_time():
    ring = table("goal", kind="orbit", apoapsis="20000 km", tolerance="1 %")
    _, _, surveyor = surveying(make_level(ring + beacon(270), orbit=ORBIT))
    curve = finish(surveyor)
    assert curve.trial.graded[surveyor.reading].goal_number == 1
    best = np.nanargmin(curve.errors[:, surveyor.reading])
    assert times(curve, best) == pytest.approx(LAP / 4, rel=0.05)


def test_the_map_has_a_row_for_each_motor_and_only_the_right_one_reaches_the_beacon():
    motors = f'motors = ["200 m/s", "{HOHMANN} m/s"]'
    _, _, surveyor = surveying(make_level(beacon(270), orbit=ORBIT, craft=motors))
    surveyor.wants_landscape = True
    landscape = finish(surveyor)
    assert landscape.trial.sizes == pytest.approx((-HOHMANN, -200, 200, HOHMANN))
    rows, columns = np.nonzero(landscape.errors[..., 0] <= 1)
    assert set(rows) == {3}
    middle = columns.mean() / (landscape.fates.shape[1] - 1)
    assert landscape.trial.time_at(middle) == pytest.approx(LAP / 4, rel=0.02)


def test_work_is_sliced_kept_through_a_slide_and_left_alone_while_a_size_is_held():
    _, planner, surveyor = surveying(make_level(beacon(270), orbit=ORBIT))
    surveyor.work()
    assert 0 < surveyor.progress < 0.1
    curve = finish(surveyor)
    planner.begin(Axis.TIME).set(4000)
    planner.release()
    surveyor.follow()
    assert (surveyor.curve, surveyor.progress, surveyor.is_stale) == (curve, 1, False)
    planner.begin(Axis.SIZE, 1).hold(1)
    surveyor.follow()
    assert (surveyor.curve, surveyor.progress, surveyor.is_stale) == (curve, 1, True)


def test_nothing_is_surveyed_with_no_preview():
    _, _, surveyor = surveying(built_in("window-to-mars"), preview=False)
    surveyor.wants_landscape = True
    assert finish(surveyor) is None


def test_a_burn_that_does_not_dodge_the_sparks_is_marked_wherever_it_is_made():
    curve = finish(surveying(built_in("firecracker"), size=0.001)[2])
    assert set(curve.fates) == {TrialFate.WRECKED}


def test_a_burn_can_snap_to_a_dip_that_falls_short_of_the_band():
    target = table("target", name="T", orbit='radius = "20000 km", true_anomaly = "120 deg"')
    goal = table("goal", kind="flyby", target="T", distance="10 km")
    level = make_level(target + goal, orbit=ORBIT, top='time_limit = "5 h"')
    outer = math.sqrt(GM / HIGH**3)
    window = (math.radians(120) - (math.pi - outer * CLIMB)) / (math.tau / LAP - outer)
    curve = finish(surveying(level, HOHMANN - 3)[2])
    assert (curve.errors[:, 0] > 1).all()
    assert curve.narrow_windows(0) == [pytest.approx(window, abs=30)]
