"""Which scene a win ends with."""

import tomllib
from dataclasses import replace

import pytest

from game.files.levels.campaign import campaign, find_mission
from game.files.levels.level_key import level_key
from game.mission.finale import Finale
from game.mission.flight import Outcome, fly
from game.play.finales import arrival_speed, finale_of
from tests.support.levels import built_in


def ending_of(name, choice=None):
    level = replace(built_in(name), ending=choice)
    return finale_of(fly(level, level.solution))


@pytest.mark.parametrize(
    ("name", "finale"),
    [
        ("splashdown", "splashdown"),
        ("eggshells", "airbags"),
        ("rosette", "impact"),
        ("firecracker", "impact"),
        ("geostationary", "relay"),
        ("gemini-4", "flypast"),
        ("missed-the-bus", "docking"),
        ("spring-world", "alongside"),
        ("window-to-mars", "photographs"),
        ("touch-the-sun", "sun-dive"),
        ("one-stone", "beacons"),
        ("escape", "farewell"),
        ("linger", "dish"),
        ("twin-stars", "lap"),
    ],
)
def test_the_last_goal_and_the_speed_choose_the_scene(name, finale):
    assert ending_of(name) is Finale(finale)


@pytest.mark.parametrize(
    ("name", "untrue"),
    [
        ("splashdown", "touchdown"),
        ("firecracker", "touchdown"),
        ("rosette", "airbags"),
        ("eggshells", "splashdown"),
        ("gemini-4", "docking"),
        ("geostationary", "sun-dive"),
        ("capture-at-mars", "relay"),
    ],
)
def test_a_choice_that_is_untrue_of_the_flight_is_passed_over(name, untrue):
    assert ending_of(name, Finale(untrue)) is ending_of(name)


def test_gemini_6a_never_docked():
    level = built_in("gemini-6a-meets-7")
    assert finale_of(fly(level, level.solution)) is Finale.ALONGSIDE


def test_a_fast_meeting_is_no_docking():
    level = built_in("service-round")
    *earlier, last = level.solution
    flight = fly(level, (*earlier, replace(last, delta_v=last.delta_v - 139)))
    assert flight.outcome is Outcome.WON
    assert arrival_speed(flight) == pytest.approx(139, abs=3)
    assert finale_of(flight) is Finale.FLYPAST


@pytest.mark.parametrize("name", ["splashdown", "rosette", "eggshells"])
def test_only_a_slow_arrival_is_called_a_landing(name):
    level = built_in(name)
    words = " ".join([level.briefing, level.goals[-1].summary()]).lower()
    assert ("land" in words) == (arrival_speed(fly(level, level.solution)) <= 100)


def test_each_mission_gets_the_ending_that_it_asks_for():
    for level in (mission.level for mission in campaign() if mission.level.ending):
        assert finale_of(fly(level, level.solution)) is level.ending, level.title


def test_the_ending_is_no_part_of_a_levels_key():
    tables = tomllib.loads(find_mission("geostationary").source)
    assert level_key({**tables, "ending": "dish"}) == level_key(tables)
