"""What staff see: the set-up file, the flags, the records and the tally."""

import json
import re
from datetime import date
from pathlib import Path

import pytest

from game.cli.main import main
from game.files.saves.saved import ThemeName
from game.kiosk.model.autopilot import check_playable
from game.kiosk.storage.records import KioskRecords, Score, VisitorCount, kiosk_folder
from game.kiosk.storage.staff_file import exhibit_missions, load_setup
from tests.support.levels import level_text

STAR = exhibit_missions()["reach-the-star"].path.read_text(encoding="utf-8")


@pytest.fixture
def staff_file(tmp_path):
    def write(text):
        (path := tmp_path / "staff.toml").write_text(f"format = 1\n{text}", encoding="utf-8")
        return path

    return write


@pytest.fixture
def refusal(capsys, monkeypatch):
    monkeypatch.setattr("game.kiosk.view.lockdown.run_exhibit", lambda *_: pytest.fail("it opened"))

    def run(*arguments):
        assert main(["--kiosk", *map(str, arguments)]) == 2
        return capsys.readouterr().err

    return run


def test_the_manuals_example_states_the_defaults(tmp_path):
    page = (Path(__file__).parents[3] / "docs/outreach.md").read_text(encoding="utf-8")
    (path := tmp_path / "staff.toml").write_text(re.search(r"```toml\n(.*?)```", page, re.S)[1])
    assert load_setup(path) == load_setup()
    assert (load_setup().idle, load_setup().warning) == (60, 20)


def test_flags_override_the_file_whose_levels_lie_beside_it(staff_file, tmp_path):
    (tmp_path / "own.toml").write_text(STAR, encoding="utf-8")
    path = staff_file(
        'idle = "2 min"\ntheme = "projector"\nvolume = "10 %"\nmore = []\n'
        'missions = ["own.toml", "twice-as-far"]'
    )
    setup = load_setup(path, {"volume": "0 %"})
    assert (setup.idle, setup.settings.volume) == (120, 0)
    assert setup.settings.theme is ThemeName.PROJECTOR
    assert [[each.id for each in missions] for missions in setup.rounds] == [
        ["own", "twice-as-far"]
    ]
    check_playable(setup.rounds[0])


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("idle = 60", "idle: 60 needs a unit"),
        ('warning = "0 s"', "warning: must be 3 s or more"),
        ('volume = "120 %"', "volume: must be from 0 to 100"),
        ('them = "dark"', 'them: unknown key; did you mean "theme"?'),
        ('language = "klingon"', 'language: "klingon" is unknown'),
        ('boost_key = "q"', 'boost_key: "q" is kept for leaving'),
        ('boost_key = "enter"', 'boost_key: "enter" is unknown; did you mean "return"?'),
        ('missions = ["own\\new.toml"]', 'missions: "own ew.toml" holds a control character'),
        ('boost_key = "down"', "boost_key: Boost and Brake need different keys"),
        ("missions = []", "missions: needs at least one"),
        ('missions = "escape"', "missions: expected a list"),
        ('more = ["moon-landin"]', 'more: "moon-landin": is neither a file nor'),
    ],
)
def test_a_fault_names_its_file_key_and_cause(text, wanted, staff_file, refusal):
    path = staff_file(text)
    assert refusal("--staff", path).startswith(f"{path}: line 2: {wanted}")


def test_a_bad_flag_is_named(refusal):
    assert refusal("--idle", "1", "--theme", "pink").count("\n--theme: ") == 1


def test_the_file_in_the_kiosk_folder_is_read_unasked(refusal):
    kiosk_folder().mkdir(parents=True)
    (kiosk_folder() / "staff.toml").write_text("format = 2")
    assert "newer" in refusal()


@pytest.mark.parametrize("arguments", [["--idle", "30"], ["--kiosk", "levels"]])
def test_flags_that_would_be_ignored_are_refused(arguments):
    with pytest.raises(SystemExit, match="2"):
        main(arguments)


@pytest.mark.parametrize(
    ("level", "wanted"),
    [
        (level_text(), "no goal"),
        (STAR.partition("[[solution]]")[0], "[[solution]]"),
        (STAR.replace('delta_v = "', 'delta_v = "-'), "[[solution]]"),
        (STAR + "orbits = 30", "two buttons do not win it"),
    ],
    ids=["free", "unsolved", "losing", "long"],
)
def test_a_mission_that_a_visitor_cannot_win_is_refused(level, wanted, tmp_path, refusal):
    (path := tmp_path / "level.toml").write_text(level, encoding="utf-8")
    error = refusal("--missions", path)
    assert "level.toml: cannot be used in the exhibit" in error
    assert wanted in error


def test_records_outlive_the_program_and_each_day_starts_afresh():
    day = date(2030, 1, 1)
    for points in (700, 900):
        records = KioskRecords(kiosk_folder(), pytest.fail, lambda: day)
        records.count(VisitorCount(visitors=1))
        records.count(VisitorCount(winners=1, wins=1))
        records.record(Score(animal="Fox", number=points // 20, points=points))
    assert [score.points for score in records.best_today()] == [900, 700]
    day = date(2030, 1, 2)
    assert not records.best_today()
    assert records.counts() == {"2030-01-01": VisitorCount(visitors=2, winners=2, wins=2)}
    for name in ("scores.json", "tally.json"):
        assert json.loads((kiosk_folder() / name).read_text())["format"] == 1


def test_a_folder_that_cannot_be_written_is_told_of_and_play_goes_on(tmp_path):
    (blocker := tmp_path / "file").touch()
    told = []
    records = KioskRecords(blocker / "kiosk", told.append)
    records.record(Score(animal="Fox", number=20, points=1))
    assert told
    assert len(records.best_today()) == 1


def test_tally_prints_the_days_count(capsys):
    KioskRecords(kiosk_folder(), print, lambda: date(2020, 2, 2)).count(VisitorCount(visitors=9))
    KioskRecords(kiosk_folder(), print).count(VisitorCount(visitors=3, winners=2, wins=5))
    assert main(["tally"]) == 0
    assert capsys.readouterr().out == f"{date.today()}  visitors: 3  winners: 2  missions won: 5\n"
    assert main(["tally", "--all", "--json"]) == 0
    assert [row["visitors"] for row in json.loads(capsys.readouterr().out)] == [9, 3]
