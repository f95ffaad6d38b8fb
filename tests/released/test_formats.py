"""What users stored with a release opens whole in every later one. Never edit the samples."""

import cmath
import math
import shutil
from datetime import date
from pathlib import Path

import pytest
from pytest import approx

from game.editor.model.project import Project
from game.files.exports.handed_in import look_through
from game.files.exports.marks import mark_files
from game.files.levels.campaign import find_mission
from game.files.levels.plan_file import load_plan
from game.files.saves.saved import SavedData, saved_burn
from game.files.saves.unfinished import WorkKeeper
from game.kiosk.storage.records import KioskRecords, kiosk_folder
from game.kiosk.storage.staff_file import load_setup
from game.mission.challenge import NO_PREVIEW
from game.mission.flight import Outcome, fly
from game.mission.plan import Burn
from game.mission.score import stars
from game.mission.zones import ZoneRule
from game.physics.trajectory import Apsis
from game.play.toolkit import Tool, tools_met
from tests.released.test_interface import MISSIONS

SAMPLES = Path(__file__).parent / "format-1"


@pytest.fixture(autouse=True)
def stored(home):
    shutil.copytree(SAMPLES / "home", home)


def own(home, name):
    return find_mission(str(home / "levels" / name))


def test_a_level_with_every_key(home):
    level = own(home, "every-key.toml").level
    primary, craft, assist = level.primary, level.craft, level.assist
    words = level.title, level.briefing, level.lesson, level.hints, level.source
    assert words == (
        "Every key",
        "All that a level can hold.",
        "A lesson.",
        ("First.", "Second."),
        "Made up.",
    )
    assert (level.time_limit, level.max_burns) == (172_800, 9)
    assert (primary.name, primary.radius, primary.gm, primary.look) == ("Ball", 1e6, 4e13, "Mars")
    assert (craft.name, craft.look, craft.mass, craft.radius) == ("Pebble", "asteroid", 2000, 5)
    assert (craft.fuel, craft.largest_burn, craft.burn_interval) == (4500, 900, 60)
    assert (assist.snap, assist.wait, assist.stretch) == (False, True, True)
    assert assist.lens.value == "valley"
    assert level.start.position == approx(-4e6j)
    assert level.start.velocity == approx(-math.sqrt(4e13 * (2 / 4e6 - 1 / 3e6)))


def test_its_objects_and_goals(home):
    level = own(home, "every-key.toml").level
    (buoy,), belt, fan = level.targets, level.hazards[:4], level.hazards[4:]
    assert (buoy.name, buoy.radius, buoy.solid, buoy.look) == ("Buoy", 20, True, "station")
    assert buoy.orbit.state_at(0) == approx((1e7j, 2000))
    assert [each.orbit.state_at(3600).position for each in belt] == approx([2e7, 2e7j, -2e7, -2e7j])
    assert {(each.name, each.radius, each.look, each.appears) for each in belt} == {
        ("Belt", 1000, "comet", 3600)
    }
    speed = math.sqrt(4e13 * 1.5 / 3e7)
    turns = [complex(-math.sin(angle), math.cos(angle)) for angle in (-0.1, 0, 0.1)]
    assert [each.orbit.velocity for each in fan] == approx([speed * turn for turn in turns])

    orbit, flyby, rendezvous, escape, land = level.goals
    bands = orbit.periapsis, orbit.apoapsis, orbit.period, orbit.eccentricity, orbit.periapsis_angle
    assert [figure for band in bands for figure in band] == approx(
        [4e6, 8e4, 8e6, 1.6e5, 14_400, 600, 0.3, 0.05, math.pi / 4, math.pi / 36]
    )
    assert (flyby.target, flyby.distance, flyby.max_speed) == (buoy, 5e4, math.inf)
    assert (rendezvous.target, rendezvous.distance, rendezvous.max_speed) == (buoy, 1000, 0.5)
    assert escape.summary() == "Escape"
    assert (land.angle, land.tolerance, land.max_speed) == approx((math.pi / 6, math.pi / 18, 9000))


def test_a_level_with_every_puzzle_piece(home):
    mission = own(home, "every-piece.toml")
    level = mission.level
    assert mission.key == "level-e5c79ebdbfe10ddd"
    assert (level.puzzle, level.craft.motors) == (True, (1200, 300, 2300))
    assert [(zone.name, zone.rule, zone.max_time) for zone in level.zones] == [
        ("Radio silence", ZoneRule.NO_BURN, 0),
        ("Belt", ZoneRule.KEEP_OUT, 3000),
        ("", ZoneRule.KEEP_OUT, 0),
    ]
    silence, belt, floor = (zone.sector for zone in level.zones)
    assert [(each.inner, each.outer) for each in (silence, belt, floor)] == [
        (12e6, math.inf),
        (9e6, 10e6),
        (0, 6.8e6),
    ]
    assert (silence.first_angle, silence.width) == approx((math.tau / 3, math.tau / 3))
    orbit, beacons, dwell, escape = level.goals
    assert (orbit.clockwise, beacons.distance, escape.speed) == (False, 5e5, 2000)
    assert beacons.places == approx((cmath.rect(14.3e6, math.pi), 9.4e6j))
    assert (dwell.zone, dwell.time) == (level.zones[0], 1800)

    quick, by_feel = level.challenges
    assert (quick.title, quick.fuel, quick.time_limit, quick.max_burns) == (
        "Out by four",
        3600,
        14_400,
        2,
    )
    assert (quick.preview, by_feel.preview, by_feel.solution) == (True, False, ())
    assert quick.solution == (Burn(0.0, 1200.0), Burn(Apsis.PERIAPSIS, 2300.0))
    for each in (level, level.under(quick)):
        assert fly(each, each.solution).outcome is Outcome.WON


def test_a_level_with_bodies_that_pull(home):
    level = own(home, "every-body.toml").level
    moon, earth, own_body = level.secondaries
    assert (moon.parent, earth.parent, level.home) == (earth, level.primary, earth)
    assert (moon.sphere, earth.sphere) == approx((66e6, 925e6), rel=1e-3)
    assert (own_body.name, own_body.radius, own_body.look) == ("Pépite", 5e5, "Titan")
    parts = *level.targets, *level.hazards, *level.zones, *level.goals
    assert [part.around for part in parts] == [moon, own_body, moon, moon, moon, moon]
    assert load_plan(SAMPLES / "plan-around.toml") == level.solution
    assert fly(level, level.solution).outcome is Outcome.WON


def test_a_plan():
    assert load_plan(SAMPLES / "plan.toml") == (
        Burn(90.0, -20.0),
        Burn(Apsis.PERIAPSIS, thrust_factor=1.25, orbits=2),
        Burn(Apsis.APOAPSIS, 100.0),
    )


def test_a_plan_with_a_name_and_a_level_that_gives_no_help(home):
    mission = own(home, "no-help.toml")
    assert (mission.level.assist.hints, mission.level.assist.show_me) == (False, False)
    found = look_through(
        [SAMPLES / "plan-named.toml", SAMPLES / "plan.toml"], None, home / "levels"
    )
    assert [each.path for each in found.missions] == [mission.path]
    (marked,) = mark_files(mission, [SAMPLES / "plan-named.toml"])
    assert (marked.name, marked.helped, marked.stars) == ("Zoë 王", True, 1)


def test_each_best_is_found_by_its_mission_and_still_wins(home):
    saved = SavedData(home)
    for mission, expected in (
        (find_mission("escape"), (2, 3200.5, False, "Escape", 3045)),
        (find_mission("endless-medium-2027"), (1, 664.344, True, "Take aim", 664.344)),
        (own(home, "spring.toml"), (3, 7563.6, False, "Spring", None)),
    ):
        best = saved.best(mission.key)
        assert (best.stars, best.delta_v, best.helped, best.title, best.par) == expected
        flight = fly(mission.level, best.plan)
        assert (flight.outcome, flight.delta_v) == (Outcome.WON, approx(best.delta_v, abs=0.1))
    assert saved.best("escape").plan == (Burn(60.0, 3200.5, orbits=1),)
    assert saved.notices == []


def test_settings(home):
    settings = SavedData(home).settings
    assert (settings.detail.value, settings.theme.value) == ("expert", "projector")
    assert (settings.volume, settings.language, settings.keys) == (0.25, "de", {"undo": "u"})
    switched_on = ("fullscreen", "larger_text", "reduced_motion", "muted", "speed_tone")
    assert all(getattr(settings, name) for name in switched_on) and not settings.snap


def test_the_staff_file():
    setup = load_setup(kiosk_folder() / "staff.toml")
    settings = setup.settings
    assert (setup.idle, setup.warning) == (120, 15)
    assert [[each.id for each in run] for run in setup.rounds] == [["moon-landing", "escape"]]
    assert (settings.language, settings.theme.value) == ("fr", "high-contrast")
    assert (settings.volume, settings.reduced_motion) == (0.25, True)
    assert (setup.boost_key, setup.brake_key) == ("left ctrl", "left alt")


def test_the_exhibits_scores_and_tally():
    records = KioskRecords(kiosk_folder(), pytest.fail, lambda: date(2026, 12, 21))
    (score,), count = records.best_today(), records.counts()["2026-12-21"]
    assert (score.animal, score.number, score.points) == ("Otter", 42, 2750)
    assert (count.visitors, count.winners, count.wins) == (32, 26, 73)


def test_unfinished_work(home):
    found = list(WorkKeeper(home, print, waits=True).left_behind())
    for slot, _work in found:
        slot.release()
    plan, mission = sorted((work for _slot, work in found), key=lambda work: work.title)
    assert (plan.planned.mission, plan.planned.time, plan.planned.shown) == ("escape", 60, [0])
    assert saved_burn(plan.planned.burns[0]) == Burn(600.0, 3200.0)
    project = Project.restored(home, mission.edited)
    assert (project.draft.level.title, mission.edited.typing.text) == ("Renamed", "Half a sen")


def test_a_level_in_the_words_of_books(home):
    mission = own(home, "from-books.toml")
    level, craft, ground = mission.level, mission.level.craft, mission.level.primary.radius
    assert mission.key == "level-21225984e2ea9fbb"
    words = level.ending.value, level.compare.value, level.craft_model.value
    assert words == ("rise", "low-and-high", "probe")
    assert level.assist.side_on
    assert {each.value for each in level.assist.teach} == {"planning", "clock", "figures"}
    assert (level.time_limit, craft.mass, craft.fuel) == approx((604_800, 907.18474, 1000))
    assert (level.start.period, level.start.eccentricity) == approx(
        (86400 / 15.53868139, 0.0004466)
    )
    by_period, by_axis, by_heights, by_distances = (each.orbit for each in level.targets)
    assert (by_period.period, by_axis.position) == approx((86164, -3e7j))
    assert (by_heights.periapsis, by_heights.apoapsis) == approx(
        (ground + 185_200, ground + 1_609_344)
    )
    assert (by_distances.periapsis, by_distances.apoapsis) == approx((8e6, 9e6))
    assert level.goals[0].periapsis == level.goals[0].apoapsis == approx((ground + 1e6, 1e4))


def test_tools_endings_and_challenges_in_saved_data(home):
    shutil.copytree(SAMPLES / "later-home", home, dirs_exist_ok=True)
    saved = SavedData(home)
    assert saved.settings.every_control
    assert saved.best("escape", NO_PREVIEW).plan == (Burn(0.0, 4000.0),)
    assert saved.progress.endings == ["campaign", "chapter 1"]
    saved.change_settings(every_control=False)
    assert len(tools_met(saved)) == 14
    assert saved.notices == []


def test_progress_from_before_tools_keeps_them_all_after_another_win(home):
    saved = SavedData(home)
    saved.record("dart", saved.best("escape"))
    assert tools_met(SavedData(home)) == set(Tool)


@pytest.mark.parametrize("name", MISSIONS.split())
def test_a_released_solution_still_earns_three_stars(name):
    plan = load_plan(SAMPLES / "solutions" / f"{name}.toml")
    assert stars(fly(find_mission(name).level, plan)) == 3


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("challenges/*.toml")), ids=lambda p: p.stem)
def test_a_challenge_keeps_its_record_and_its_released_route_still_meets_it(path):
    """The plan's comment is the name that progress is saved under."""
    level, key = find_mission(path.stem.split(".")[0]).level, path.read_text().splitlines()[0][2:]
    (challenge,) = (each for each in level.challenges if each.key == key)
    assert fly(level.under(challenge), load_plan(path)).outcome is Outcome.WON
