"""The window goes on while a player's file is read. A gate holds the reading, so none is timed."""

import sys
import threading

import pytest

from game.editor.view.screen import EditorScreen
from game.files import background_read
from game.files.faults import FileError
from game.files.levels.campaign import find_mission
from game.files.levels.opening import open_level
from game.files.levels.plan_file import plan_text
from game.files.toml import document
from game.ui.menus.title import TitleScreen
from tests.support.player.hands import SimulatedHands
from tests.ui.menus.test_library import LEVEL, PLAN, drop, says, write
from tests.ui.test_looks import assert_tidy

SLOW = "# Slow\n"


class Gate:
    """Holds up the parsing of any text that is marked as slow, and lists all that are parsed."""

    def __init__(self, hands, monkeypatch):
        self._hands, self._open, self.parsed = hands, threading.Event(), []
        parse = document._parsed

        def held(text, name):
            self.parsed.append(text)
            if text.startswith(SLOW):
                assert threading.current_thread() is not threading.main_thread()
                assert self._open.wait(60)
            return parse(text, name)

        monkeypatch.setattr(document, "_parsed", held)

    def open(self):
        self._open.set()
        for _ in range(8):
            for thread in threading.enumerate():
                if thread.name == "reading":
                    thread.join()
            self._hands.wait(0.01)


@pytest.fixture
def hands():
    hands = SimulatedHands((1024, 600))
    hands.app.saved.waits = False
    return hands


@pytest.fixture
def gate(hands, monkeypatch):
    usual = sys.getswitchinterval()
    yield (gate := Gate(hands, monkeypatch))
    gate.open()
    assert sys.getswitchinterval() == pytest.approx(usual, rel=0.01)


def test_a_slow_drop_says_so_while_the_window_takes_input_and_then_opens(hands, gate, tmp_path):
    drop(hands, write(tmp_path / "big.toml", SLOW + LEVEL))
    assert not says(hands, "Reading")
    hands.wait(0.4)
    hands.press("m")
    assert says(hands, "Sound off") and says(hands, "Reading big.toml")
    gate.open()
    assert hands.app.screen.mission.id == "big"
    assert not says(hands, "Reading")


def test_a_quick_file_opens_in_the_frame_of_its_drop(hands, tmp_path, monkeypatch):
    monkeypatch.setattr(background_read, "_MOMENT", 60)  # However busy the machine is.
    drop(hands, write(tmp_path / "small.toml"))
    assert hands.app.screen.mission.id == "small"


def test_a_slow_refusal_gives_the_fault(hands, gate, tmp_path):
    drop(hands, write(tmp_path / "big.toml", SLOW + LEVEL.replace("fuel", "fule")))
    hands.wait(0.4)
    gate.open()
    assert says(hands, "craft.fule") and not says(hands, "Reading")


def test_a_player_who_has_gone_elsewhere_is_left_there(hands, gate, tmp_path):
    drop(hands, write(tmp_path / "big.toml", SLOW + LEVEL))
    hands.app.play(find_mission("escape"))
    gate.open()
    assert hands.app.screen.mission.id == "escape"


def test_a_plan_that_is_dropped_with_its_level_reaches_that_level(hands, gate, tmp_path):
    drop(hands, write(tmp_path / "big.toml", SLOW + LEVEL))
    drop(hands, write(tmp_path / "plan.toml", SLOW + plan_text(PLAN)))
    gate.open()
    assert (hands.app.screen.mission.id, hands.app.screen.session.plan) == ("big", PLAN)


def test_files_dropped_together_are_all_added(hands, gate, tmp_path, home):
    hands.app.show_own_levels()
    for name in "abc":
        drop(hands, write(tmp_path / f"{name}.toml", SLOW + LEVEL))
    gate.open()
    assert sorted(path.stem for path in (home / "levels").glob("*.toml")) == list("abc")


def test_a_slow_reload_keeps_the_burns_made_meanwhile(hands, gate, tmp_path):
    hands.app.play(find_mission(str(path := write(tmp_path / "level.toml"))))
    write(path, SLOW + LEVEL.replace("4 km/s", "5 km/s"))
    hands.wait(1.2)
    assert says(hands, "Reading level.toml")
    hands.app.screen.session.plans.edit(PLAN)
    gate.open()
    session = hands.app.screen.session
    assert (session.level.craft.fuel, session.plan) == (5000, PLAN)


def test_a_slow_file_holds_up_no_other_in_the_list(hands, gate, home):
    write(home / "levels/a.toml", SLOW + LEVEL.replace("Test", "Large"))
    write(home / "levels/b.toml", LEVEL.replace("Test", "Small"))
    hands.app.show_own_levels()
    hands.wait(0.5)
    for _ in range(10_000):
        if says(hands, "Small"):
            break
    assert says(hands, "Small") and says(hands, "Reading a.toml") and not says(hands, "Large")
    assert_tidy(hands)
    gate.open()
    assert says(hands, "Large")


def test_the_editor_opens_when_its_file_is_read(hands, gate, tmp_path):
    hands.app.edit(find_mission(str(write(tmp_path / "big.toml", SLOW + LEVEL))))
    hands.wait(0.4)
    assert isinstance(hands.app.screen, TitleScreen) and says(hands, "Reading big.toml")
    gate.open()
    assert isinstance(hands.app.screen, EditorScreen)


def test_a_level_is_parsed_once_for_all_that_the_window_asks_of_it(gate, tmp_path):
    mission = open_level(write(tmp_path / "level.toml"))
    assert mission.level.title == "Test" and mission.key.startswith("level-")
    assert gate.parsed.count(LEVEL) == 1


def test_a_refusal_keeps_nothing_of_the_file_and_a_bug_is_not_hidden(tmp_path):
    refusal = background_read.BackgroundRead(lambda: open_level(tmp_path), waits=True).outcome
    assert isinstance(refusal, FileError) and refusal.__traceback__ is None
    with pytest.raises(ZeroDivisionError):
        background_read.BackgroundRead(lambda: 1 / 0, waits=True).outcome  # noqa: B018
