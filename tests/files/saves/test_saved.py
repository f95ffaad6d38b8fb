"""Saved progress and settings, and the accidents that they must survive."""

import errno
import json
import os
import subprocess
import sys
import threading
from datetime import date, timedelta

import pytest

from game.files.saves.saved import BestFlight, Detail, SavedData
from game.kiosk.storage.records import KioskRecords, Score, VisitorCount
from game.mission.plan import Burn
from game.physics.orbit import Apsis

PLAN = (Burn(0.1 + 0.2, 2425.7000000001), Burn(Apsis.APOAPSIS, -1 / 3, orbits=2))

PROGRESS_1 = """{"format": 1, "missions": {"escape": {"stars": 2, "delta_v": 3200.5,
"helped": false, "burns": [{"at": "periapsis", "orbits": 1, "delta_v": "3200.5 m/s"}]}}}"""


def result(stars=3, delta_v=100.0, helped=False):
    return BestFlight.of(stars, delta_v, PLAN, helped=helped)


def test_results_and_settings_come_back_exactly(home):
    saved = SavedData(home)
    saved.record("a", result())
    saved.change_settings(detail=Detail.SIMPLE)
    again = SavedData(home)
    assert (again.best("a").plan, again.settings.detail) == (PLAN, Detail.SIMPLE)
    assert json.loads((home / "progress.json").read_text())["format"] == 1
    assert again.notices == []


def test_keys_of_a_later_version_are_carried_along(home):
    home.mkdir()
    later = PROGRESS_1.replace('"helped"', '"unknown": [1, {"a": null}], "helped"')
    (home / "progress.json").write_text(later.replace('"missions"', '"badges": 7, "missions"'))
    SavedData(home).record("a", result())
    data = json.loads((home / "progress.json").read_text())
    assert (data["badges"], data["missions"]["escape"]["unknown"]) == (7, [1, {"a": None}])


def test_the_window_plays_on_while_the_disk_is_busy_and_nothing_is_lost(home, monkeypatch):
    busy, free = threading.Event(), threading.Event()
    monkeypatch.setattr(os, "fsync", lambda _file: (busy.set(), free.wait(30)))
    saved = SavedData(home, waits=False)
    saved.record("a", result())
    assert busy.wait(30)
    saved.record("b", result())
    assert (list(saved.bests), (home / "progress.json").exists()) == (["a", "b"], False)
    (saver,) = (each for each in threading.enumerate() if each.name == "saving")
    free.set()
    saver.join()
    assert list(saved.bests) == list(SavedData(home).bests) == ["a", "b"]


def test_only_a_better_result_replaces_the_best(home):
    saved = SavedData(home)
    for each in (result(1, 50, helped=True), result(1, 300), result(2, 110), result(2, 114)):
        saved.record("a", each)
    saved.record("a", result(1, 40, helped=True))
    assert SavedData(home).best("a").delta_v == 110


def test_two_windows_keep_each_others_results_and_settings(home):
    first, second = SavedData(home), SavedData(home)
    first.record("a", result(3, 100))
    second.record("b", result())
    second.record("a", result(1, 200))
    first.change_settings(snap=False)
    second.change_settings(detail=Detail.EXPERT)
    both = SavedData(home)
    assert (both.best("a").stars, both.best("b").stars) == (3, 3)
    assert (both.settings.snap, both.settings.detail) == (False, Detail.EXPERT)


def test_processes_that_save_at_the_same_time_lose_nothing(home):
    script = (
        "import sys; from game.files.saves.saved import *\n"
        "saved = SavedData(data_folder()); input()\n"
        "for n in range(25): saved.record(f'{sys.argv[1]}{n}', BestFlight.of(1, 1.0, ()))"
    )
    writers = [
        subprocess.Popen([sys.executable, "-c", script, name], stdin=subprocess.PIPE)
        for name in "ab"
    ]
    for writer in writers:
        writer.stdin.write(b"\n")
        writer.stdin.close()
    assert [writer.wait() for writer in writers] == [0, 0]
    assert len(json.loads((home / "progress.json").read_text())["missions"]) == 50


@pytest.mark.parametrize(
    "damage",
    [
        b"",
        PROGRESS_1[:70].encode(),
        b"\xff\xfe\x00\xd8",
        b"[]",
        b"[" * 100_000,
        b'{"missions": {}}',
        PROGRESS_1.replace('"stars": 2', '"stars": 9').encode(),
        PROGRESS_1.replace("3200.5,", "NaN,").encode(),
        PROGRESS_1.replace("periapsis", "noon").encode(),
        PROGRESS_1.replace("periapsis", "-1 s").encode(),
        PROGRESS_1.replace('"orbits"', '"laps"').encode(),
        PROGRESS_1.replace('"stars": 2,', "").encode(),
        PROGRESS_1.replace('"stars": 2', '"stars": 1.5').encode(),
        PROGRESS_1.replace("3200.5,", "9" * 400 + ",").encode(),
        PROGRESS_1.replace("false", "[]").encode(),
        PROGRESS_1.replace("escape", r"\ud800").encode(),
        b'{"format": 1, "missions": {"escape": null}}',
    ],
    ids=range(17),
)
def test_a_damaged_file_is_set_aside_and_the_player_is_told(home, damage):
    home.mkdir()
    (home / "progress.damaged-1.json").write_bytes(b"an earlier one")
    (home / "progress.json").write_bytes(damage)
    saved = SavedData(home)
    saved.record("a", result())
    assert (home / "progress.damaged-1.json").read_bytes() == b"an earlier one"
    assert (home / "progress.damaged-2.json").read_bytes() == damage
    assert ["progress.damaged-2.json" in notice for notice in saved.notices] == [True]
    assert SavedData(home).best("a")


def test_damage_during_a_game_costs_nothing_that_the_game_knew(home):
    saved = SavedData(home)
    saved.record("a", result())
    (home / "progress.json").write_text("{")
    saved.record("b", result())
    assert SavedData(home).best("a")


def test_a_newer_file_is_left_untouched(home):
    home.mkdir()
    (home / "progress.json").write_text(newer := '{"format": 2, "missions": 7}')
    saved = SavedData(home)
    saved.record("a", result())
    assert (home / "progress.json").read_text() == newer
    assert ["newer" in notice for notice in saved.notices] == [True]
    assert saved.best("a")


@pytest.mark.parametrize("code", [errno.ENOSPC, errno.EROFS])
def test_a_disk_that_refuses_gives_one_notice_and_the_result_is_saved_later(
    home, monkeypatch, code
):
    saved = SavedData(home)
    saved.record("a", result())
    before = (home / "progress.json").read_bytes()

    def refuse(_):
        raise OSError(code, os.strerror(code))

    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", refuse)
        saved.record("b", result())
        saved.record("c", result())
    assert (home / "progress.json").read_bytes() == before
    assert [os.strerror(code).lower() in notice for notice in saved.notices] == [True]
    assert not list(home.glob("*.tmp"))
    saved.record("d", result())
    assert all(SavedData(home).best(key) for key in "abcd")


def test_a_long_wait_for_the_disk_keeps_one_change_for_each_thing_and_loses_none(home):
    home.write_text("a file is in the way")
    saved = SavedData(home)
    for number in range(100):
        saved.record("a", result(delta_v=100.0 + abs(number - 40)))
        saved.change_settings(volume=number / 100, muted=True)
        saved.change_settings(volume=number / 200)
    assert (len(saved._progress._unsaved), len(saved._settings._unsaved)) == (1, 2)
    home.unlink()
    SavedData(home).record("b", result())
    SavedData(home).change_settings(snap=False)
    saved.record("a", result(delta_v=500.0))
    saved.change_settings(detail=Detail.EXPERT)
    again = SavedData(home)
    assert (again.best("a").delta_v, again.best("b").delta_v) == (100, 100)
    assert (again.settings.volume, again.settings.muted, again.settings.snap) == (
        0.495,
        True,
        False,
    )


def test_an_exhibit_with_no_disk_keeps_only_the_scores_that_it_would_save(home):
    home.write_text("a file is in the way")
    days = [date(2030, 6, 1)]
    records = KioskRecords(home, lambda _text: None, lambda: days[-1])
    for visitors in [3] * 9 + [150]:
        days.append(days[-1] + timedelta(1))
        for number in range(visitors):
            records.record(Score(animal="Fox", number=number, points=number))
            records.count(VisitorCount(visitors=1))
    assert (len(records._scores._unsaved), len(records._tally._unsaved)) == (6 * 3 + 100, 10)
    home.unlink()
    records.record(Score(animal="Owl", number=1, points=0))
    records.count(VisitorCount(wins=1))
    again = KioskRecords(home, pytest.fail, lambda: days[-1])
    assert [score.points for score in again.best_today()] == list(range(149, 49, -1))
    assert [count.visitors for count in again.counts().values()] == [3] * 9 + [150]


def test_a_data_folder_that_cannot_exist_does_not_stop_the_game(home):
    home.write_text("a file is in the way")
    saved = SavedData(home)
    saved.record("a", result())
    assert saved.best("a")
    assert saved.notices
