"""Work that leaving would lose is asked about, or is kept if there is no time to ask."""

import signal
import subprocess
import sys
from unittest.mock import Mock

import pytest

from game.app import signals
from game.files.levels.campaign import find_mission
from game.files.levels.plan_file import load_plan
from game.ui.menus.chapters import ChaptersScreen
from game.ui.menus.pause import PauseScreen
from tests.support.author import Author
from tests.support.levels import load_level
from tests.ui.menus.test_library import LEVEL, PLAN, click, says, write


@pytest.fixture
def planning(playing):
    hands, screen = playing("geostationary", (1024, 600))
    screen.session.seek(0)
    screen.session.plans.edit(PLAN)
    return hands, screen.session


def test_planned_burns_are_asked_about_and_enter_keeps_them(planning, home):
    hands, session = planning
    session.seek(150)
    hands.press("Escape")
    click(hands, "missions")
    assert says(hands, "planned 1 burn that")
    hands.press("Return")
    assert isinstance(hands.app.screen, PauseScreen) and session.plan == PLAN
    click(hands, "quit")
    hands.app.quit()
    assert hands.app.running and len(hands.app.screens) == 3
    click(hands, "discard")
    assert not hands.app.running
    hands.app.shut_down()
    assert not (home / "exports").exists()


@pytest.mark.parametrize("case", ["flown", "rewound", "shown", "none"])
def test_nothing_is_asked_where_no_planning_would_be_lost(planning, case):
    hands, session = planning
    if case == "shown":
        session.show(PLAN, from_start=True)
    elif case == "none":
        session.restart()
    else:
        session.seek(300)
        session.seek(0 if case == "rewound" else 300)
    hands.press("Escape")
    click(hands, "missions")
    assert isinstance(hands.app.screen, ChaptersScreen)


def test_a_sudden_end_keeps_a_plan_that_is_not_yet_flown(planning, home):
    planning[0].app.shut_down()
    assert load_plan(home / "exports/geostationary-unsaved-1.toml") == PLAN


@pytest.fixture
def author(tmp_path):
    return Author(find_mission(str(write(tmp_path / "mine.toml", "# My note\n" + LEVEL))))


def test_a_sudden_end_keeps_half_typed_text_and_replaces_no_file(author, tmp_path, home, capsys):
    earlier = write(home / "levels/mine-unsaved.toml")
    author.tap("title")
    author.control("a")
    author.type("Half")
    author.app.shut_down()
    kept = home / "levels/mine-unsaved-2.toml"
    assert kept.read_text() == "# My note\n" + LEVEL.replace("Test", "Half")
    assert str(kept) in capsys.readouterr().err
    assert (tmp_path / "mine.toml").read_text() == "# My note\n" + LEVEL
    assert earlier.read_text() == LEVEL


def test_a_draft_with_faults_is_kept_beside_the_last_that_had_none(author, home):
    author.draft.set(("title",), "Sound")
    author.draft.set(("craft", "orbit", "radius"), "1 km")
    author.draft.set(("title",), "Faulty")
    author.app.shut_down()
    assert load_level(home / "levels/mine-unsaved.toml").title == "Sound"
    assert '"Faulty"' in (home / "levels/mine-unsaved-with-faults.toml").read_text()


def test_work_goes_beside_its_file_if_the_data_folder_refuses_it(author, tmp_path, home):
    home.write_text("in the way")
    author.draft.set(("title",), "Changed")
    author.app.shut_down()
    assert load_level(tmp_path / "mine-unsaved.toml").title == "Changed"


def test_an_unchanged_draft_leaves_nothing_behind(author, home):
    author.app.shut_down()
    assert not list(home.rglob("*.toml"))


STUCK_IN_A_FRAME = """
import signal, sys, time
from game.cli.main import main
from game.app import signals
from game.app.window import Loop

def step(loop):
    loop._app.screen.draft.set(("title",), "Mine")
    signal.raise_signal(signal.SIGTERM)
    while True:
        time.sleep(0.01)

Loop.step, signals._FRAME_SECONDS = step, 0.05
sys.exit(main(["edit", "--size", "1024x600"]))
"""


def test_a_signal_ends_the_game_with_no_question_even_in_a_frame_that_never_ends(home):
    command = [sys.executable, "-c", STUCK_IN_A_FRAME]
    done = subprocess.run(command, capture_output=True, text=True, timeout=120)
    kept = home / "levels/mine-unsaved.toml"
    assert (done.returncode, done.stderr) == (0, f"Your unsaved work is kept in {kept}\n")
    assert load_level(kept).title == "Mine"


def test_ctrl_c_waits_until_all_is_put_away_and_then_the_children_are_ended(monkeypatch):
    steps, timer = [], Mock()
    monkeypatch.setattr(signals, "_after", timer)
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt), signals.Signals(lambda: steps.append("stop")):
        signal.raise_signal(signal.SIGINT)
        steps.append("put away")
    assert signal.signal(signal.SIGINT, before) is signal.default_int_handler
    assert steps == ["stop", "put away"]
    assert timer.call_args.args[1] is signals._end_children
