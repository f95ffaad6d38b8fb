"""A kill in the middle of a save."""

import os
import subprocess
import sys
import time

import pytest

from game.files.atomic import write_atomically


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
def test_a_few_kills_lose_no_save():
    # In a process of its own, as this one has threads and must not fork.
    command = [sys.executable, "-m", "tests.support.kills", "--times", "8"]
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    assert (result.returncode, result.stderr) == (0, ""), result.stdout
    assert "8 kills" in result.stdout


def test_a_save_clears_away_only_the_games_own_old_scratch_files(tmp_path):
    old, young = ".a.toml.prograde-0123abcd.tmp", ".b.toml.prograde-0123abcd.tmp"
    others = [".a.toml.0123abcd.tmp", "notes.tmp"]
    for name in (old, young, *others):
        (tmp_path / name).touch()
        if name != young:
            os.utime(tmp_path / name, (time.time() - 7200,) * 2)
    write_atomically(tmp_path / "c.toml", b"")
    assert {path.name for path in tmp_path.iterdir()} == {"c.toml", young, *others}
