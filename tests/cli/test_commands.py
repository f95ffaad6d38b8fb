"""The commands, as a user types them."""

import json
import os
import subprocess
import sys

import pygame
import pytest

from game import __version__
from game.cli.main import main
from game.files.levels.campaign import campaign
from game.ui.report.page import PAPER
from tests.support.levels import circle_goal, level_text


@pytest.fixture
def run(capsys):
    def command(*words):
        try:
            status = main([str(word) for word in words])
        except SystemExit as exit_request:
            status = exit_request.code
        return status, *capsys.readouterr()

    return command


def in_a_process(*words, **environment):
    hidden = ("DISPLAY", "WAYLAND_DISPLAY", "SDL_VIDEODRIVER")
    kept = {key: value for key, value in os.environ.items() if key not in hidden}
    command = [sys.executable, *words]
    return subprocess.run(
        command, env=kept | environment, capture_output=True, text=True, timeout=60
    )


def test_help_and_version(run):
    assert run("--version")[:2] == (0, f"prograde {__version__}\n")
    status, out, _ = run("--help")
    assert status == 0
    assert all(name in out for name in ("play", "levels", "fly", "check", "solve"))


def test_levels_lists_the_campaign_in_order(run):
    listed = json.loads(run("levels", "--json")[1])
    first = {"id": "raise-the-far-side", "title": "Raise the far side", "chapter": 1}
    assert listed[0] == first | {"puzzle": False}
    assert [each["id"] for each in listed] == [mission.id for mission in campaign()]
    assert "geostationary" in run("levels")[1]


def test_fly_reports_a_hohmann_transfer(run):
    """The figures are the textbook's: 2,426 + 1,467 m/s in 5.3 h."""
    record = json.loads(run("fly", "geostationary", "--json")[1])
    assert (record["outcome"], record["stars"], record["force"]) == ("won", 3, None)
    assert [burn["delta_v"] for burn in record["burns"]] == pytest.approx([2426, 1467], abs=0.5)
    assert record["time"] == pytest.approx(5.3 * 3600, rel=0.01)
    assert record["final"]["apoapsis"] == pytest.approx(42_164e3, rel=1e-3)
    report = run("fly", "geostationary")[1]
    assert all(text in report for text in ("Mission won", "+2,426 m/s", "Eccentricity"))


def test_a_crash_is_a_result_not_an_error(run, tmp_path):
    (plan := tmp_path / "p.toml").write_text('format = 1\n[[burn]]\nat = "0 s"\nthrust_factor = 0')
    (level := tmp_path / "l.toml").write_text(level_text())
    status, out, err = run("fly", level, "--plan", plan, "--json", "--png", tmp_path / "f.png")
    assert (status, json.loads(out)["outcome"], err) == (0, "crashed", "")


def test_until_stops_the_flight(run):
    record = json.loads(run("fly", "geostationary", "--until", "1 h", "--json")[1])
    assert (record["outcome"], record["time"], len(record["burns"])) == ("unfinished", 3600, 1)


def test_the_picture_needs_no_display_and_leaves_standard_output_clean(tmp_path):
    done = in_a_process("main.py", "fly", "geostationary", "--json", "--png", tmp_path / "f.png")
    assert (json.loads(done.stdout)["outcome"], done.stderr) == ("won", "")
    picture = pygame.image.load(tmp_path / "f.png")
    assert pygame.mask.from_threshold(picture, PAPER.orbit, (12, 12, 12)).count() > 500


@pytest.mark.parametrize("command", ["fly", "play", "solve"])
def test_a_bad_level_gets_all_its_faults_and_status_2(run, tmp_path, command):
    (path := tmp_path / "bad.toml").write_text(level_text(craft="fuel = 3", top="max_burn = 1"))
    status, out, err = run(command, path)
    assert (status, out) == (2, "")
    assert "bad.toml: line 4: max_burn" in err
    assert "bad.toml: line 8: craft.fuel" in err


def test_a_misspelt_id_gets_a_suggestion(run):
    status, _, err = run("fly", "geostationery")
    assert status == 2
    assert '"geostationary"' in err


def test_check_passes_the_campaign_and_fails_a_solution_that_loses(run, tmp_path):
    assert run("check")[0] == 0
    wrong = circle_goal("9000 km") + '[[solution]]\nat = "0 s"\ndelta_v = "1 m/s"'
    (tmp_path / "wrong.toml").write_text(level_text(wrong))
    status, out, err = run("check", tmp_path)
    assert status == 1
    assert "wrong.toml" in out + err
    status, out, err = run("check", tmp_path / "absent.toml", tmp_path / "wrong.toml")
    assert status == 2
    assert "absent.toml" in err
    assert "wrong.toml" in err


@pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a display")
def test_with_no_display_the_game_says_so_and_names_fly():
    done = in_a_process("main.py")
    assert (done.returncode, done.stdout) == (2, "")
    assert "prograde fly" in done.stderr
    assert "Traceback" not in done.stderr


def test_plain_pygame_is_named_as_the_trouble(tmp_path):
    (tmp_path / "pygame.py").write_text("")
    done = in_a_process("main.py", PYTHONPATH=str(tmp_path))
    assert done.returncode == 2
    assert done.stderr.startswith("Prograde needs pygame-ce")


def test_the_rules_load_no_pygame_and_the_game_starts_without_scipy():
    check = "import sys, {}; sys.exit({!r} in sys.modules)"
    for modules, absent in (
        ("game.physics, game.mission.flight", "pygame"),
        ("game.app.app", "scipy"),
    ):
        assert in_a_process("-c", check.format(modules, absent)).returncode == 0
