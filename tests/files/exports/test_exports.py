"""The exports folder, the progress table, and the files that commands are told to write."""

import codecs
import csv
import io

import pytest

from game.cli.main import main
from game.files.exports import folder
from game.files.exports.folder import save_export
from game.files.exports.progress_export import export_progress, progress_text
from game.files.levels.campaign import campaign
from game.files.saves.saved import BestFlight, Progress, SavedData
from game.mission.plan import Burn
from game.mission.score import par
from tests.support.levels import level_text

PLAN = (Burn(0.0, 5), Burn(9.0, -5))


def rows(text):
    return {row["id"]: row for row in csv.DictReader(io.StringIO(text))}


def test_an_export_takes_a_name_that_none_of_its_files_has(home):
    (home / "exports").mkdir(parents=True)
    (home / "exports/A-b-1.png").write_text("older")
    paths = save_export(home, "../a b", {".csv": b"1", ".png": b"2"})
    assert paths == [home / "exports/a-b-2.csv", home / "exports/a-b-2.png"]
    assert (home / "exports/A-b-1.png").read_text() == "older"


def test_an_export_that_fails_leaves_no_part_behind(home, monkeypatch):
    def write_until_full(path, content):
        if path.suffix == ".png":
            raise OSError("full")
        path.write_bytes(content)

    monkeypatch.setattr(folder, "write_atomically", write_until_full)
    with pytest.raises(OSError, match="full"):
        save_export(home, "a", {".csv": b"1", ".png": b"2"})
    assert not list((home / "exports").iterdir())


def test_progress_lists_the_campaign_and_then_the_other_bests(home, tmp_path, capsys):
    saved = SavedData(home)
    saved.record("level-ab", BestFlight.of(2, 10.25, PLAN, title='Été, "là"', par=9.5))
    saved.record("endless-medium-2027", BestFlight.of(1, 3, PLAN[:1], helped=True))
    saved.record("escape", BestFlight.of(3, 3050, PLAN[:1]))
    assert main(["progress"]) == main(["progress", "--csv", str(tmp_path / "p.csv")]) == 0
    printed, content = capsys.readouterr().out, (tmp_path / "p.csv").read_bytes()
    assert content == codecs.BOM_UTF8 + printed.encode() == export_progress(saved).read_bytes()
    table = {key: list(row.values())[1:] for key, row in rows(printed).items()}
    assert list(table) == [*(each.id for each in campaign()), "endless-medium-2027", "level-ab"]
    assert table["level-ab"] == ['Été, "là"', "2", "10.25", "9.5", "2", "false", "0", "", ""]
    assert table["endless-medium-2027"] == ["", "1", "3.0", "", "1", "true", "0", "", ""]
    assert table["geostationary"][:6] == ["Geostationary", "0", "", "3892.5", "", ""]
    assert table["escape"][:3] == ["Escape", "3", "3050.0"]
    assert [float(table[m.id][3]) for m in campaign()] == [par(m.level) for m in campaign()]


@pytest.mark.parametrize(
    "title", ["=1+1", "+1", "-1", "@a", "\ta", "\ra", "  =1", "\n=1", "\xa0=1"]
)
def test_a_title_is_never_a_formula(title):
    row = rows(progress_text(Progress(missions={"=key": BestFlight.of(1, 1, PLAN, title=title)})))[
        "'=key"
    ]
    assert row["title"].startswith("'")
    assert row["title"].endswith(title[-1])


def test_progress_that_cannot_be_read_gives_no_table(home, capsys):
    home.mkdir()
    (home / "progress.json").write_text('{"format": 2}')
    assert main(["progress"]) == 2
    printed, error = capsys.readouterr()
    assert (printed, "progress.json" in error) == ("", True)


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("fly l.toml --csv l.toml", "l.toml: is an input"),
        ("fly l.toml --plan p.toml --csv a.csv --png home/../p.toml", "p.toml: is an input"),
        ("fly l.toml --csv a --png home/../a", "a: is named for two outputs"),
        ("fly l.toml --csv a.csv --png absent/a.png", "a.png: cannot be written"),
        ("fly l.toml --csv a.csv --png home", "home: cannot be written"),
        ("progress --csv home/progress.json", "progress.json: is an input"),
    ],
)
def test_a_bad_output_is_refused_before_anything_is_written(
    words, cause, home, tmp_path, monkeypatch, capsys
):
    def files():
        return {path: path.read_bytes() for path in tmp_path.rglob("*") if path.is_file()}

    monkeypatch.chdir(tmp_path)
    home.mkdir()
    (tmp_path / "l.toml").write_text(level_text())
    (tmp_path / "p.toml").write_text("format = 1")
    before = files()
    assert main(words.split()) == 2
    printed, error = capsys.readouterr()
    assert (printed, cause in error, files()) == ("", True, before)
