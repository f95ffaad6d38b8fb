"""Your levels, endless missions, dropped files and reloading, as a player meets them."""

import pygame
import pytest

from game.files.levels.campaign import find_mission
from game.files.levels.plan_file import plan_text
from game.kiosk.view.scenes import AttractScene
from game.mission.plan import Burn
from tests.support.levels import level_text, table
from tests.support.player.hands import SimulatedHands
from tests.support.visitor import Visitor
from tests.ui.input.test_devices import out_of_reach
from tests.ui.test_looks import assert_tidy

LEVEL = level_text(table("goal", kind="escape"), craft='fuel = "4 km/s"')
LEVEL += table("solution", at="0 s", delta_v="3200 m/s")
PLAN = (Burn(100.0, 1000.0), Burn(200.0, 2300.0))


@pytest.fixture
def hands():
    return SimulatedHands((1024, 600))


def write(path, text=LEVEL):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)
    return path


def drop(hands, path):
    hands.send(pygame.Event(pygame.DROPFILE, file=str(path)))


def says(hands, words):
    return words in " ".join(hands.draw())


def click(hands, *buttons):
    for button in buttons:
        hands.click(hands.place_of(button))


def fly_to_the_end(hands):
    session = hands.app.screen.session
    session.seek(session.flight.end_time)
    hands.wait(0.1)


def test_a_bad_file_shows_its_error_among_pages_of_good_ones(hands, home):
    write(home / "levels/0.toml", LEVEL.replace("fuel", "fule"))
    for number in range(1, 18):
        write(home / f"levels/class/{number}.toml", LEVEL.replace("Test", f"Task {number}"))
    hands.app.show_own_levels()
    hands.wait(1)
    assert says(hands, "0.toml")
    assert says(hands, 'craft.fule: unknown key; did you mean "fuel"?')
    assert "Task 14" in hands.draw()
    assert_tidy(hands)
    assert not out_of_reach(hands)
    click(hands, "next page")
    hands.wait(0.3)
    click(hands, "level 17", "play")
    assert hands.app.screen.mission.level.title == "Task 17"


def test_a_won_level_shows_its_best_on_the_way_back(hands, home):
    write(home / "levels/a.toml", level_text())
    hands.app.play(find_mission(str(write(home / "levels/b.toml"))))
    hands.app.screen.session.plans.edit(PLAN)
    fly_to_the_end(hands)
    hands.press("Escape")
    click(hands, "missions")
    assert "your best 3,300 m/s" in hands.draw()
    hands.press("r")
    assert hands.app.screen.session.plan == PLAN


def test_a_dropped_level_is_played_and_can_then_be_added(hands, tmp_path, home):
    drop(hands, write(tmp_path / "gift.toml"))
    assert hands.app.screen.mission.level.title == "Test"
    hands.press("Escape")
    click(hands, "missions", "add")
    assert (home / "levels/gift.toml").read_text() == LEVEL
    assert not says(hands, "Not yet among")
    drop(hands, write(tmp_path / "second.toml"))
    hands.wait(0.1)
    assert hands.app.screen.chosen.path == home / "levels/second.toml"


def test_a_screen_with_unsaved_work_is_asked_before_a_dropped_level_opens(hands, tmp_path):
    first, asked = hands.app.screen, []
    first.before_leaving = asked.append
    drop(hands, write(tmp_path / "gift.toml"))
    assert hands.app.screen is first
    asked[0]()
    assert hands.app.screen.mission.id == "gift"


def test_a_dropped_plan_is_one_step_to_undo_and_earns_one_star(hands, tmp_path):
    hands.app.play(mission := find_mission(str(write(tmp_path / "level.toml"))))
    session = hands.app.screen.session
    session.plans.edit(own := (Burn(50.0, 10.0),))
    hands.wait(0.05)
    hands.press("Escape")
    drop(hands, write(tmp_path / "plan.toml", plan_text(PLAN)))
    assert session.plan == PLAN
    hands.press("z")
    assert session.plan == own
    hands.press("y")
    fly_to_the_end(hands)
    best = hands.app.saved.best(mission.key)
    assert (best.stars, best.helped) == (1, True)


def test_a_plan_needs_a_mission_and_takes_the_one_chosen(hands, tmp_path):
    drop(hands, path := write(tmp_path / "plan.toml", plan_text(PLAN)))
    assert says(hands, "Open or choose its mission")
    hands.app.show_chapters(find_mission("geostationary"))
    drop(hands, path)
    assert (hands.app.screen.mission.id, hands.app.screen.session.plan) == ("geostationary", PLAN)


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("photo.png", b"\x89PNG\r\n\x1a\n", "photo.png: is not a level or a plan"),
        ("bad.toml", LEVEL.replace("4 km/s", "4").encode(), "craft.fuel"),
        ("dear.toml", plan_text((Burn(0.0, 9e3),)).encode(), "too little fuel"),
        ("empty.toml", b"format = 1", "no burns"),
        ("", None, "is a folder"),
        ("gone.toml", None, "cannot be read"),
    ],
    ids=["picture", "level", "plan", "no burns", "folder", "missing"],
)
def test_a_bad_drop_says_why_and_loses_nothing(hands, tmp_path, name, content, cause):
    hands.app.play(find_mission("geostationary"))
    screen = hands.app.screen
    screen.session.plans.edit(PLAN)
    if content:
        (tmp_path / name).write_bytes(content)
    drop(hands, tmp_path / name)
    assert says(hands, cause)
    assert (hands.app.screen, screen.session.plan) == (screen, PLAN)


def test_the_exhibit_ignores_a_drop(tmp_path):
    exhibit = Visitor().exhibit
    event = pygame.Event(pygame.DROPFILE, file=str(write(tmp_path / "level.toml")))
    for action in exhibit.controls.batch([event], 1):
        exhibit.handle(action)
    assert isinstance(exhibit.scene, AttractScene)


@pytest.fixture
def watched(hands, tmp_path):
    hands.app.play(find_mission(str(path := write(tmp_path / "level.toml"))))
    hands.wait(0.05)
    hands.press("space")
    hands.app.screen.session.plans.edit(PLAN)

    def save(text):
        path.unlink() if text is None else write(path, text)
        hands.wait(0.8)
        return hands.app.screen.session

    return save


def test_a_changed_level_reloads_and_keeps_the_burns_that_still_fly(hands, watched):
    assert watched(LEVEL.replace("4 km/s", "5.5 km/s")).plan == PLAN
    assert says(hands, "your burns are kept")
    session = watched(LEVEL.replace("4 km/s", "2 km/s"))
    assert (session.level.craft.fuel, session.plan, session.plans.was_helped) == (
        2000,
        PLAN[:1],
        False,
    )
    assert says(hands, "from burn 2")
    hands.press("z")
    assert session.plan == PLAN


@pytest.mark.parametrize("text", [None, "", LEVEL[:45]], ids=["deleted", "empty", "half"])
def test_a_broken_file_leaves_the_old_level_until_it_is_mended(hands, watched, text):
    old = hands.app.screen.session
    assert watched(text) is old
    assert says(hands, "still playing the level as it was")
    assert watched(LEVEL).plan == PLAN
    assert says(hands, "reloaded")


def test_a_save_that_changes_nothing_disturbs_nothing(hands, watched):
    old = hands.app.screen.session
    assert watched(LEVEL) is old


def test_a_reload_waits_for_a_held_burn_and_does_not_launder_a_shown_plan(hands, watched):
    old = hands.app.screen.session
    old.show((Burn(300.0, 500.0),), from_start=True)
    hands.key("Up", True)
    assert watched("# Changed\n" + LEVEL) is old
    hands.key("Up", False)
    hands.wait(0.8)
    assert hands.app.screen.session is not old
    assert hands.app.screen.session.plans.was_helped


def test_an_endless_number_is_typed_or_tapped_and_leads_on_to_the_next(hands):
    hands.app.show_chapters()
    click(hands, "endless tab", "difficulty 1")
    hands.press("2", "0", "9", "BackSpace")
    click(hands, "digit 2", "digit 7")
    assert not out_of_reach(hands)
    click(hands, "play")
    assert "ENDLESS · MEDIUM · 2027" in hands.draw()
    session = hands.app.screen.session
    session.plans.edit(session.level.solution)
    fly_to_the_end(hands)
    assert hands.app.saved.best("endless-medium-2027").stars == 3
    hands.press("Return")
    hands.wait(0.5)
    click(hands, "next")
    hands.press("Escape")
    click(hands, "missions")
    assert hands.app.screen.chosen.id == "endless-medium-2028"


def test_with_no_number_there_is_nothing_to_play_until_the_dice_are_rolled(hands):
    hands.app.show_endless()
    click(hands, "erase", "play")
    assert says(hands, "Type a number")
    click(hands, "dice", "play")
    assert hands.app.screen.mission.id.startswith("endless-easy-")


def test_muting_says_so_for_a_moment(hands):
    hands.press("m")
    assert says(hands, "Sound off")
    hands.wait(3)
    assert not says(hands, "Sound off")


def test_an_author_is_warned_when_a_change_leaves_a_solution_that_loses(hands, tmp_path):
    """From a circle, √(4/3) times the speed doubles the far side's distance."""
    goal = table("goal", kind="orbit", apoapsis="14000 km", tolerance="1 %")
    text = level_text(goal + table("solution", at="0 s", thrust_factor=1.1547))
    hands.app.play(find_mission(str(write(path := tmp_path / "level.toml", text))))
    assert not says(hands, "par means nothing")
    write(path, text.replace("14000", "15000"))
    hands.wait(1)
    assert says(hands, "was reloaded") and says(hands, "par means nothing")
