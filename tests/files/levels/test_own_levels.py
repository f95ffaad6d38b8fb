"""The folder of the player's own levels, and their names in saved progress."""

import hashlib
import os

import pytest

from game.files.faults import FileError
from game.files.levels.campaign import Mission
from game.files.levels.opening import open_level
from game.files.levels.own_levels import LevelListing, add_level, listed_as
from game.files.saves.saved import BestFlight, SavedData
from tests.support.levels import circle_goal, level_text, table

TEXT = level_text(circle_goal("9000 km"))


def written(path, text=TEXT, encoding="utf-8"):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(text.encode(encoding))
    return Mission(path.stem, path)


def listed(listing):
    before = listing.paths
    while listing.paths is before:
        listing.tick(1)
    return [path.relative_to(listing.folder).as_posix() for path in listing.paths]


@pytest.mark.parametrize(
    ("text", "encoding", "is_same"),
    [
        (TEXT.replace("\n", "\r\n"), "utf-8-sig", True),
        (TEXT, "utf-16", True),
        ("# A comment\n" + TEXT.replace("Test", "Renamed").replace(" = ", "="), "utf-8", True),
        (TEXT + table("solution", at="0 s", delta_v="1 m/s"), "utf-8", True),
        (TEXT.replace("9000 km", "9e6metres").replace("Earth", "EARTH"), "utf-8", True),
        (TEXT.replace("1 %", "2 %"), "utf-8", False),
        ('time_limit = "1 d"\n' + TEXT, "utf-8", False),
    ],
    ids=["Windows", "UTF-16", "words", "par", "spelling", "tolerance", "limit"],
)
def test_a_best_goes_with_the_rules(tmp_path, text, encoding, is_same):
    first, second = written(tmp_path / "a.toml"), written(tmp_path / "b.toml", text, encoding)
    assert (first.key == second.key) is is_same


def test_the_stored_form_of_a_key_never_changes(tmp_path):
    rules = (
        b'{"craft": {"orbit": {"radius": "7000 km"}}, "goal": [{"apoapsis": "9000 km", '
        b'"kind": "orbit", "periapsis": "9000 km", "tolerance": "1 %"}], '
        b'"primary": {"body": "earth"}}'
    )
    assert written(tmp_path / "a.toml").key == "level-" + hashlib.sha256(rules).hexdigest()[:16]


def test_the_stars_of_a_best_follow_todays_par(tmp_path, home):
    saved = SavedData(home)
    saved.record(written(tmp_path / "a.toml").key, BestFlight.of(1, 110, ()))
    for par, stars in ((110, 3), (100, 2), (50, 1)):
        text = TEXT + table("solution", at="0 s", delta_v=f"{par} m/s")
        assert written(tmp_path / "a.toml", text).best(saved).stars == stars


def test_files_are_listed_in_natural_order_and_changes_are_noticed(home):
    listing = LevelListing(home)
    assert listed(listing) == []
    for name in ("week-10/a.toml", "week-2/a.toml", "b10.toml", "B9.TOML", ".b.toml", "b.txt"):
        written(home / name)
    assert listed(listing) == ["B9.TOML", "b10.toml", "week-2/a.toml", "week-10/a.toml"]
    path = home / "b10.toml"
    listing.open_one([path])
    written(path, TEXT.replace("Test", "Changed"))
    listing.open_one([path])
    assert listing.opened(path).level.title == "Changed"
    path.unlink()
    assert "b10.toml" not in listed(listing)


@pytest.mark.skipif(os.name == "nt", reason="needs links and pipes")
def test_a_circle_of_links_and_a_pipe_hold_nothing_up(home):
    written(home / "a.toml")
    (home / "loop").symlink_to(home)
    os.mkfifo(home / "pipe.toml")
    assert listed(LevelListing(home)) == ["a.toml", "pipe.toml"]
    with pytest.raises(FileError, match="not a level"):
        open_level(home / "pipe.toml")


def test_only_what_the_list_shows_counts_as_being_in_it(home):
    folder = home / "levels"
    assert listed_as(folder / "x/../a.toml", home) == folder / "a.toml"
    for name in ("../a.toml", "a.txt", ".old/a.toml"):
        assert listed_as(folder / name, home) is None


def test_adding_never_overwrites_and_makes_no_second_copy(tmp_path, home):
    theirs = written(home / "levels" / "a.toml", "# Mine\n" + TEXT).path
    mission = written(tmp_path / "a.toml")
    assert add_level(mission, home) == add_level(mission, home) == home / "levels" / "a-2.toml"
    assert theirs.read_text() == "# Mine\n" + TEXT
    assert (home / "levels" / "a-2.toml").read_text() == TEXT
