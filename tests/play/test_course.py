"""Among several bodies, doing as the screen says wins, and the screen agrees with itself."""

import re
from dataclasses import replace

import pytest

from game.files.levels.campaign import campaign, find_mission
from game.mission.continuation import Way
from game.mission.flight import Outcome
from game.mission.plan import Burn
from game.play.burn_rows import period_change
from game.play.coach import coach
from game.play.flight_view import flight_view
from game.play.mending import finished
from game.play.miss_words import lateness_text
from game.play.standings import standings
from game.play.survey.curve import Curve
from game.play.survey.trial import Trial, TrialFate
from game.text.quantities import duration
from tests.play.test_truthful_passes import DAY, planning
from tests.support.player.obedient import STARTS, Obedient, drills, is_led_to_a_win


def player_of(mission, *burns, is_fired=False):
    player = Obedient(find_mission(mission), 0)
    player.set_out(*burns, is_fired=is_fired)
    return player


@pytest.mark.long
@pytest.mark.parametrize("seed", [0, 1])
@pytest.mark.parametrize(("fault", "is_fired"), STARTS)
@pytest.mark.parametrize("mission", drills(), ids=lambda mission: mission.id)
def test_obeying_wins_from_any_wrong_start(mission, fault, is_fired, seed):
    last = is_led_to_a_win(mission, fault, is_fired, seed)[-1]
    assert last.startswith(("On course", "Mission won"))


def test_obeying_the_arrows_mends_a_spoiled_second_burn():
    heard = is_led_to_a_win(find_mission("apollo-8"), "second burn", False, 1)
    assert heard[-1].startswith("On course") and not any("Burn 1" in each for each in heard)


@pytest.mark.long
@pytest.mark.parametrize("time", [2266.0, 2381.0])
def test_where_no_nearby_time_wins_the_advice_still_does(time):
    player = player_of("free-return", Burn(time, 3140.0))
    player.obey()
    assert player.session.flight.outcome is Outcome.WON and len(player.heard) <= 5


def test_a_pass_that_is_too_low_is_told_which_way_to_move():
    player = player_of("apollo-8", Burn(1584.0, 3165.0))
    player.obey()
    assert player.heard[0].startswith("This path hits the Moon") and "about" in player.heard[0]


@pytest.mark.long
def test_a_burn_that_nothing_can_mend_is_taken_back():
    player = player_of("to-mars", Burn(226.0, 3700.0), is_fired=True)
    player.obey()
    assert player.heard[0].startswith("No ") and len(player.session.plan) == 2
    assert "about 3,552 m/s" in player.heard[0] and "Expect to fine-tune it." in player.heard[0]
    assert player.session.plan[0].delta_v == pytest.approx(3552, abs=3)


def test_advice_for_a_burn_that_has_been_planned_does_not_come_back():
    player = player_of("to-mars", Burn(226.0, 5400.0), is_fired=True)
    player.listen()
    player.hands.press("z")
    player.set_out(player.level.solution[0])
    assert player.listen().startswith("That step is done")
    player.hands.press("n")
    assert player.listen().startswith("Brake about 8")  # The hint says 870 m/s.


def test_the_figure_counts_down_during_a_hold_and_nothing_is_searched():
    player = player_of("hit-the-moon", Burn(1830.0, 3000.0))
    before, course = player.listen(), player.session.navigator.course
    player.hands.key("Up", True)
    player.hands.wait(0.6)
    assert "more (↑)" in before and "more (↑)" in player.eyes.message != before
    assert player.session.navigator.course is course


@pytest.mark.parametrize(
    "mission", [m for m in campaign() if m.level.secondaries and m.level.puzzle], ids=lambda m: m.id
)
def test_a_puzzle_gets_no_course(mission):
    first = mission.level.solution[0]
    session, view = planning(mission.id, Burn(first.at, 0.99 * first.delta_v))
    assert "about" not in coach(session, view, 0).text
    assert session.navigator.situation is None


def test_coming_down_after_the_deadline_is_not_ticked():
    session, view = planning("free-return", Burn(1835.0, 3149.0))
    home = standings(view)[1]
    assert home.aim.arc.impact > session.level.time_limit and not home.readings[0].met
    late = duration(home.aim.arc.impact - 10 * DAY)
    assert f"{late} after the deadline" in lateness_text(session.level, home.aim)


@pytest.mark.long
def test_a_burn_that_passes_the_moon_and_misses_the_earth_is_not_green():
    player = player_of("free-return", Burn(1789.0, 3140.0))
    said, view = player.listen(), flight_view(player.session, 0)
    assert len(view.flight.goal_times) == 1 and not view.on_target
    assert "The closest point to the Earth is too high" in said


@pytest.mark.long
def test_the_chart_keeps_to_its_goal_and_gives_the_figure_of_the_gauge():
    player = player_of("free-return", Burn(1500.0, 3140.0))
    surveyor = player.screen.strip.surveyor
    for time in (1500.0, 1789.0):
        player.screen.planner.set_wait(time)
        for _ in range(2):
            while surveyor.progress < 1 or not surveyor.curve:
                surveyor.follow()
                player.session.tick(0.1)
                surveyor.work()
            player.hands.wait(0.1)
        assert surveyor.reading == 0
    surveyor.next_reading()
    words = player.hands.draw()
    (here,) = (each.removeprefix("Here: ") for each in words if each.startswith("Here: "))
    assert here.endswith(" km up") and {here, "Closest to the Earth"} <= set(words)


def test_a_chart_with_nothing_to_measure_is_blank():
    session, _ = planning("to-mars", Burn(1542.0, 3551.976), Burn(2.2e7, 0.0))
    curve = Curve(Trial.of(session.flight, 1, 0.0, 2.2e7), 0.0)
    while not curve.passes:
        next(curve.work)
    assert curve.is_blank(0) and not curve.is_blank(1)


def test_a_much_nearer_win_takes_the_place_of_the_course_and_a_hold_is_stopped_in_it():
    player = player_of("apollo-8", Burn(1764.7, 3134.0))
    player.session.navigator.keep_to(Way(finished(player.level, (Burn(1764.7, 3134.7),), 0), 0))
    player.screen.planner.set_size(3138.8)  # The band is from 3,138.60 to 3,138.77 m/s.
    assert re.search(r"Boost about 0\.\d+ m/s less", player.listen())
    player.hands.key("Down", True)
    while player.session.burn_edit.value > 3138.75:
        player.hands.wait(0.1)
    assert player.eyes.message == "Let go now!"


def test_a_brake_is_shown_with_its_minus_and_a_boost_in_its_place_is_told_so():
    first, brake = find_mission("apollo-8").level.solution
    said = []
    for size in (0.0, 780.0):  # The last hint says to brake about 780 m/s.
        session, view = planning("apollo-8", first, replace(brake, delta_v=size))
        said.append(coach(session, view, 1).text)
    assert said[0] == "Brake about 780 m/s (↓), or type −780."
    assert said[1].endswith("This burn should brake: hold ↓, or type −780.")


def test_a_late_pass_is_named_and_is_not_green_on_the_chart_and_nothing_is_read_after_it():
    session, view = planning("free-return", Burn(2789.0, 3151.0))
    moon, home = standings(view)
    assert lateness_text(session.level, moon.aim).startswith("Fly past the Moon: ")
    assert not home.is_read
    assert Trial.of(session.flight, 0, 0.0, 2789.0).result(2789.0, 3151.0).fate is TrialFate.LATE


def test_an_arrival_is_charted_round_its_closest_point():
    session, view = planning("apollo-8", *find_mission("apollo-8").level.solution)
    time = session.flight.burns[1].time
    trial = Trial.of(session.flight, 1, 0.0, time)
    assert trial.start < time < trial.end < trial.start + 2 * 3600 and not trial.has_more_laps
    assert period_change(view, view.markers[1]).startswith("escapes → 2 h")


def test_a_chart_of_one_lap_among_many_knows_that_it_goes_on():
    session, _ = planning("coming-home", Burn(13362.0, 200.0))
    assert Trial.of(session.flight, 0, 0.0, 13362.0).has_more_laps


def test_a_correction_reads_in_the_unit_of_its_field():
    player = player_of("to-mars", Burn(1542.0, 3552.0), Burn(1966.0, -0.001))
    player.session.seek(1543.0)
    assert re.search(r"Brake about 0\.0\d+ m/s more", player.listen())
    assert "−0.00100 m/s" in player.hands.draw()
