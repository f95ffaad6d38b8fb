"""A mission with two buttons: however a child works them, it ends in a win."""

import random
from dataclasses import replace

import pytest

from game.files.campaign import find_mission
from game.files.staff_file import exhibit_missions
from game.mission.flight import Outcome, fly
from game.physics.course import Apsis
from game.play.kiosk.rehearsal import autopilot
from game.play.kiosk.sortie import BOOST, BRAKE, Sortie, Stage

STEP = 0.1
MISSIONS = exhibit_missions()


def wait(sortie, seconds):
    for _ in range(round(seconds / STEP)):
        sortie.tick(STEP)


def reach(sortie, stage):
    for _ in range(300):
        if sortie.stage is stage:
            return sortie
        sortie.tick(STEP)
    raise AssertionError(f"stuck at {sortie.stage}")


def ready(name="reach-the-star"):
    return reach(Sortie(MISSIONS[name].level), Stage.READY)


def burn(sortie, late=0.0):
    reach(sortie, Stage.READY)
    wait(sortie, late)
    direction = sortie.wanted
    sortie.press(direction)
    reach(sortie, Stage.AT_GOAL).release(direction)
    sortie.tick(STEP)
    return sortie


def test_the_clock_waits_at_the_apsis_that_the_goal_needs():
    sortie = reach(burn(ready("circle-mars")), Stage.READY)
    wait(sortie, 30)
    session = sortie.session
    farthest = session.flight.arcs[-1].orbit.apsis_time(Apsis.APOAPSIS, counting_now=False)
    assert session.time == pytest.approx(farthest)


def test_a_hold_stops_at_the_goal_and_then_fires_itself():
    sortie = ready()
    sortie.press(BOOST)
    wait(sortie, 3.5)
    held = fly(sortie.level, sortie.session.adjustment.plan)
    assert held.arcs[-1].orbit.apoapsis == pytest.approx(21_000e3, rel=1e-3)
    reach(sortie, Stage.WON)


def test_a_burn_the_wrong_way_fires_and_then_undoes_itself():
    sortie = ready()
    time = sortie.session.time
    sortie.press(BRAKE)
    assert reach(sortie, Stage.UNDOING).session.flight.burns[0].delta_v < 0
    assert (reach(sortie, Stage.READY).session.plan, sortie.session.time) == ((), time)


def test_a_cancelled_hold_fires_nothing():
    sortie = ready()
    sortie.press(BOOST)
    wait(sortie, 1)
    sortie.cancel()
    wait(sortie, 5)
    assert (sortie.stage, sortie.session.plan) == (Stage.READY, ())


def test_a_button_held_early_burns_at_the_right_place():
    sortie = Sortie(MISSIONS["reach-the-star"].level)
    sortie.press(BOOST)
    burns = reach(sortie, Stage.WON).session.flight.burns
    assert [each.time for each in burns] == [sortie.level.solution[0].at]


def test_a_child_who_only_taps_wins():
    sortie = ready()
    for _ in range(10):
        sortie.press(BOOST)
        sortie.release(BOOST)
        wait(sortie, 0.5)
    assert sortie.next_burn is None
    assert len(reach(sortie, Stage.WON).session.flight.burns) == 1


@pytest.mark.parametrize(
    ("name", "distances"),
    [
        ("reach-the-star", [21_000e3]),
        ("caught-by-jupiter", [320_000e3]),
        ("circle-mars", [10_500e3, 10_500e3]),
    ],
)
def test_each_star_waits_for_the_craft_and_the_last_is_where_it_wins(name, distances):
    sortie = ready(name)
    for distance in distances:
        star = sortie.star
        assert abs(star) == pytest.approx(distance, rel=0.01)
        burn(sortie)
        while sortie.stage is Stage.COASTING:
            assert sortie.star == star
            assert sortie.next_burn or sortie.seconds < 5
            sortie.tick(STEP / 4)
        craft = sortie.session.flight.state_at(sortie.session.time).position
        assert abs(craft - star) < 0.03 * distance
    assert (sortie.stage, sortie.star) == (Stage.WON, None)


def test_a_time_limit_that_ends_before_the_star_does_not_cost_the_win():
    level = replace(MISSIONS["reach-the-star"].level, time_limit=2000.0)
    reach(burn(Sortie(level)), Stage.WON)


@pytest.mark.parametrize(
    "mission", [*MISSIONS.values(), find_mission("splashdown")], ids=lambda mission: mission.id
)
def test_mashing_both_buttons_leads_to_no_dead_end(mission):
    sortie, chance = Sortie(mission.level), random.Random(mission.id)
    for _ in range(60):
        chance.choice((sortie.press, sortie.release))(chance.choice((BOOST, BRAKE)))
        wait(sortie, chance.choice((0, 0.1, 0.4)))
    sortie.cancel()
    for _ in range(400):
        if sortie.stage is not Stage.WON:
            autopilot(sortie, STEP)
    assert sortie.stage is Stage.WON
    assert fly(mission.level, sortie.session.plan).outcome is Outcome.WON


def test_points_fall_with_hesitation_and_with_mistakes():
    quick, slow, wrong = burn(ready()), burn(ready(), late=3), ready()
    wrong.press(BRAKE)
    burn(reach(wrong, Stage.UNDOING))
    assert 1000 >= quick.conduct.points > slow.conduct.points > wrong.conduct.points > 0
    assert (quick.conduct.stars, wrong.conduct.stars) == (3, 2)
