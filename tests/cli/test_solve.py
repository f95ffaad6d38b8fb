import json
import subprocess
import sys
from pathlib import Path

import pytest

from game.cli import solve as command
from game.cli.main import main
from tests.support.levels import circle_goal, level_text


def run(capsys, *arguments):
    status = main([str(each) for each in arguments])
    return status, *capsys.readouterr()


def written(folder, text):
    path = folder / "level.toml"
    path.write_text(text)
    return path


def test_the_printed_plan_flies_to_a_win_while_progress_goes_elsewhere(
    capsys, tmp_path, monkeypatch
):
    monkeypatch.setattr(command, "_QUIET_SECONDS", 0.0)
    status, out, err = run(capsys, "solve", "geostationary")
    assert status == 0 and "Searching" in err
    (tmp_path / "plan.toml").write_text(out)
    _, out, _ = run(capsys, "fly", "geostationary", "--plan", tmp_path / "plan.toml", "--json")
    flight = json.loads(out)
    assert flight["outcome"] == "won"
    assert flight["delta_v"] == pytest.approx(2426 + 1467, abs=1)


def test_a_level_already_won_prints_a_plan_with_no_burns(capsys, tmp_path):
    status, out, _ = run(capsys, "solve", written(tmp_path, level_text(circle_goal("7000 km"))))
    assert status == 0 and "format = 1" in out and "[[burn]]" not in out


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (level_text(circle_goal("42164 km"), craft='fuel = "1 km/s"'), "No plan was found"),
        (level_text(), "has no goals"),
    ],
    ids=["too little fuel", "no goals"],
)
def test_no_plan_is_said_plainly(capsys, tmp_path, text, words):
    status, out, err = run(capsys, "solve", written(tmp_path, text))
    assert (status, out) == (1, "") and words in err


def test_a_faulty_level_is_unusable_input(capsys, tmp_path):
    assert run(capsys, "solve", written(tmp_path, "format = 1"))[:2] == (2, "")


def test_other_commands_do_not_load_scipy():
    script = "import sys; from game.cli.main import main; main(['check', 'escape']); "
    script += "sys.exit('scipy' in sys.modules)"
    root = Path(__file__).parents[2]
    assert subprocess.run([sys.executable, "-c", script], cwd=root, check=False).returncode == 0
