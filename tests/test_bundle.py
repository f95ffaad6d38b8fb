"""The parts of the bundle that can be checked without building it."""

import shutil
import subprocess
import sys

import pytest

from tools.bundle import ROOT, game_modules, remove_links

posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs links and a shell")


def test_modules_that_are_loaded_by_name_are_included():
    assert {"game", "game.cli.solve", "game.labs.view.tether"} <= set(game_modules())


@posix_only
def test_a_link_becomes_its_library_and_leaves_no_second_copy(tmp_path):
    (tmp_path / "numpy.libs").mkdir()
    (tmp_path / "numpy.libs/blas.so").write_text("library")
    (tmp_path / "blas.so").symlink_to("numpy.libs/blas.so")
    remove_links(tmp_path)
    assert list(tmp_path.rglob("*.so")) == [tmp_path / "blas.so"]
    assert (tmp_path / "blas.so").read_text() == "library"


@posix_only
@pytest.mark.parametrize("mode", [0o755, 0o644], ids=["runnable", "as on FAT"])
def test_the_exhibits_launcher_passes_arguments_in_and_the_status_out(tmp_path, mode):
    stick = shutil.copytree(ROOT / "tools/bundled", tmp_path / "my stick")
    (stick / "_internal").mkdir()
    (stick / "prograde").write_text('#!/bin/sh\nprintf "%s|" "$@"\nexit 3\n')
    (stick / "prograde").chmod(mode)
    result = subprocess.run(["sh", stick / "kiosk.sh", "a b"], capture_output=True, text=True)
    assert (result.returncode, result.stdout) == (3, "--kiosk|a b|")
