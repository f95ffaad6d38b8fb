"""The commands in a script: pipes that close, disks that fill, variables that are empty."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from game.cli.main import main

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full and /dev/stdout")


def in_a_shell(line, **streams):
    buffered = {key: value for key, value in os.environ.items() if key != "PYTHONUNBUFFERED"}
    command = ["sh", "-c", f'"$0" main.py {line}', sys.executable]
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | streams
    done = subprocess.run(command, env=buffered, text=True, timeout=60, **streams)
    return done.returncode, done.stdout, done.stderr


@on_linux
def test_a_reader_that_has_gone_changes_no_status(tmp_path):
    (tmp_path / "bad.toml").write_text("junk")
    reader, writer = os.pipe()
    os.close(reader)
    with os.fdopen(writer) as pipe:
        assert in_a_shell(f"check escape '{tmp_path}'", stdout=pipe, stderr=pipe)[0] == 1
        assert in_a_shell("--help", stdout=pipe) == (0, None, "")


@on_linux
def test_a_result_that_cannot_be_written_is_an_error():
    status, _, err = in_a_shell("endless 1 >/dev/full")
    assert (status, err) == (2, "standard output: cannot be written: no space left on device\n")


@on_linux
def test_a_stream_may_be_missing():
    assert in_a_shell("endless 1 >&-") == (0, "", "")
    assert in_a_shell("endless x 2>&-") == (2, "", "")


@on_linux
def test_a_table_sent_to_standard_output_leaves_what_was_there(tmp_path):
    (log := tmp_path / "log").write_text("earlier\n")
    assert in_a_shell(f"fly escape --csv /dev/stdout >>'{log}'")[0] == 0
    text = log.read_text(encoding="utf-8")
    assert text.startswith("earlier\ntime_s,")
    assert "Mission won" in text


@pytest.mark.skipif(os.name != "posix", reason="needs permission bits")
def test_a_private_file_stays_private_when_it_is_replaced(tmp_path):
    (table := tmp_path / "flight.csv").touch(mode=0o600)
    assert main(["fly", "escape", "--csv", str(table)]) == 0
    assert table.stat().st_size
    assert table.stat().st_mode & 0o777 == 0o600


@pytest.mark.parametrize("name", ["", "-", "results/"])
def test_what_is_not_a_files_name_makes_no_file(name, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(SystemExit, match="2"):
        main(["fly", "escape", "--csv", name])
    assert "--csv: expected a file's name" in capsys.readouterr().err
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("command", ["check", "fly", "solve", "play", "edit"])
def test_an_empty_name_is_no_level(command, capsys, monkeypatch):
    monkeypatch.setattr("game.app.window.open_window", None)
    assert main([command, ""]) == 2
    assert capsys.readouterr().err.startswith('"": is neither a file')


def test_check_passes_a_plan_with_no_burns(tmp_path, capsys):
    """It is what `solve` prints for a level that is won by coasting."""
    (plan := tmp_path / "plan.toml").write_text("format = 1\n")
    assert main(["check", str(plan)]) == 0
    assert "a plan" in capsys.readouterr().out


@pytest.mark.parametrize("content", ["junk", '{"format": 2}'])
@pytest.mark.parametrize(
    ("command", "name"), [("progress", "progress.json"), ("tally", "kiosk/tally.json")]
)
def test_a_report_on_unusable_records_fails_and_leaves_them(command, name, content, home, capsys):
    (home / name).parent.mkdir(parents=True)
    (home / name).write_text(content)
    assert main([command]) == 2
    out, err = capsys.readouterr()
    assert not out
    assert Path(name).name in err
    assert (home / name).read_text() == content


def test_a_home_under_an_unknown_user_is_taken_as_it_is_spelled(monkeypatch):
    monkeypatch.setenv("PROGRADE_HOME", "~nobody-of-this-name/saved")
    assert main(["tally"]) == 0


def test_a_command_with_no_window_refuses_a_windows_flags(capsys):
    with pytest.raises(SystemExit, match="2"):
        main(["--size", "1280x720", "fly", "escape"])
    assert "commands that open a window" in capsys.readouterr().err
