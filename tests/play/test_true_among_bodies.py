"""Among moons and planets, the strip, the gauges, the advice and a loss tell the truth."""

import math
from itertools import pairwise

import numpy as np
import pytest

from game.mission.flight import Outcome, fly
from game.mission.goals.readings import Bound, Measure, Reading
from game.mission.plan import Burn
from game.physics.trajectory import Apsis
from game.play.burn_edit import Axis
from game.play.flight_view import flight_view
from game.play.readouts import reading_texts
from game.play.standings import standings
from game.play.survey.surveyor import Surveyor
from game.play.verdict import ending
from tests.play.test_among_bodies import CIRCLE, DAY, FLYBY, HOME, lunar, planned
from tests.support.levels import make_level, table

LAND = table("goal", kind="land", angle="0 deg", tolerance="180 deg")
NEAR = table("goal", kind="flyby", target="Moon", distance="20000 km")


def gauges(session):
    shown = standings(flight_view(session, 0))
    return [reading_texts(session.level, s.centre, r) for s in shown for r in s.readings]


@pytest.mark.parametrize("size", [3149.98, 3149.0, 3120.0, 3190.0, 0.0])
def test_the_curve_agrees_with_the_gauges_at_the_burn_before_it_is_refined(size):
    session, planner = planned(lunar(129.03, FLYBY + HOME), Burn(0.01, size))
    surveyor = Surveyor(session, planner)
    surveyor.follow()
    planner.set_wait(0.06)
    while not surveyor.curve:
        surveyor.work()
        surveyor.follow()
    curve, shown = surveyor.curve, standings(flight_view(session, 0))
    here = curve.errors[np.abs(curve.trial.time_at(curve.parts) - 0.06).argmin()]
    gauged = [curve.trial.gauged(number, shown) for number in range(2)]
    assert here == pytest.approx([each[1] if each else math.nan for each in gauged], nan_ok=True)
    assert (np.abs(here) <= 1).all() == (session.flight.outcome is Outcome.WON) == (size == 3149.98)


def test_the_map_comes_after_a_few_flights_and_leaves_out_burns_that_get_nowhere():
    """The Moon's sphere takes 3,114 m/s to reach from here."""
    surveyor = Surveyor(*planned(lunar(129.03, FLYBY), Burn(0.01, 3150.0)))
    surveyor.wants_landscape = True
    surveyor.follow()
    for _ in range(20):
        next(surveyor.landscape.work)
    assert np.isfinite(surveyor.landscape.errors).all() and surveyor.landscape.passes
    assert 2800 <= surveyor.trial.sizes[0] < 3114


def test_every_distance_from_a_body_is_a_height():
    session, _ = planned(lunar(129.03, NEAR + LAND), Burn(0.01, 3150.0))
    (_, value, wanted), _ = gauges(session)
    assert (value[:3], value[-6:], wanted) == ("2,6", " km up", "needs 0 to 18,263 km up")
    assert gauges(planned(lunar(129.03, LAND), Burn(0.01, 0.0))[0]) == [
        ("Closest to the Earth", "185 km up", "needs to reach the surface")
    ]


def test_the_first_gauge_on_the_way_to_a_planet_says_to_leave():
    earth = table("secondary", body="Earth", orbit='radius = "1 au"')
    level = make_level(
        earth + table("goal", kind="escape"),
        primary='body = "Sun"',
        craft='around = "Earth"',
        orbit='altitude = "300 km"',
    )
    ((label, _, wanted),) = gauges(planned(level, Burn(0.01, 0.0))[0])
    assert (label, wanted[:17]) == ("Leave the Earth", "its pull ends 918")


@pytest.mark.parametrize("miss", [1e-9, 1e-3])
@pytest.mark.parametrize("measure", sorted(set(Measure) - {Measure.DIRECTION}, key=str))
@pytest.mark.parametrize("bound", Bound)
def test_a_miss_never_reads_as_the_edge_that_it_misses(bound, measure, miss):
    level = make_level(table("goal", kind="escape"))
    target = 0 if bound is Bound.AT_MOST else 2
    edge, way = (target, -1) if bound is Bound.AT_LEAST else (target + 1, 1)
    at, past = (Reading("", measure, v, target, 1, bound) for v in (edge, edge + way * miss))
    assert at.met and not past.met
    assert len({reading_texts(level, level.primary, each).value for each in (at, past)}) == 2


def test_going_back_chooses_the_burn_to_mend():
    level = lunar(129.03, FLYBY + '[[solution]]\nat = "0 s"\ndelta_v = "3150 m/s"\n', "3.2 km/s")
    session, planner = planned(level, Burn(600.0, 3200.0))
    planner.select(None)
    session.seek(700)
    assert session.announced_loss.title == "Out of fuel"
    session.undo()
    assert planner.selected == 0


@pytest.mark.parametrize(("left", "is_lost"), [(2 * DAY, False), (600, True)])
def test_a_crash_is_certain_once_the_fuel_cannot_lift_the_path_clear(left, is_lost):
    flight = fly(lunar(133, CIRCLE, "3.18 km/s"), (Burn(0.0, 3160.0),))
    assert flight.outcome is Outcome.CRASHED
    found = ending(flight, flight.end_time - left)
    assert (found and found.title) == (
        "About to crash, with too little fuel to win" if is_lost else None
    )


@pytest.mark.parametrize(("fuel", "is_lost"), [("4.05 km/s", True), ("8 km/s", False)])
def test_an_escape_that_the_fuel_cannot_stop_is_a_loss(fuel, is_lost):
    flight = fly(lunar(0, FLYBY, fuel), (Burn(0.0, 4000.0),))
    assert (ending(flight, 2 * DAY) is not None) == is_lost


def test_a_burn_whose_pass_is_gone_does_not_hide_a_loss():
    plan = Burn(0.0, 4400.0), Burn(Apsis.PERIAPSIS, -800, around="Moon")
    assert ending(fly(lunar(0, CIRCLE), plan), 60).title == "Out of fuel"


def test_a_slide_crosses_an_encounter_without_a_jolt_or_a_crawl():
    _, planner = planned(lunar(129.03 + 20, FLYBY + HOME), Burn(200.0, 3150.0))
    edit = planner.begin(Axis.TIME, 1)
    edit.hold(0.6)
    times = [edit.value]
    while edit.value < 400:
        edit.hold(0.2)
        times.append(edit.value)
    assert len(times) < 60
    assert max(abs(math.log(b / a)) for a, b in pairwise(np.diff(times))) < math.log(3)
