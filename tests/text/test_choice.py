"""Choosing a language, and what must not change with it."""

import ctypes
import plistlib
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from types import SimpleNamespace

import pytest

from game.cli.main import main
from game.mission.plan import Burn
from game.play.flight_view import flight_view
from game.play.session import Session
from game.text import system_language
from game.text.languages import current_language, use_language
from game.text.translation import _
from tests.support.levels import built_in, level_text
from tools.translate import ROOT, TRANSLATED


@pytest.fixture
def unset(monkeypatch):
    for name in ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"):
        monkeypatch.delenv(name, raising=False)


def pretend_to_be(platform, monkeypatch):
    monkeypatch.setattr(system_language, "sys", SimpleNamespace(platform=platform))


@pytest.mark.parametrize(
    ("code", "chosen", "word"),
    [("de", "de", "Hilfe"), ("fr", "fr", "Aide"), ("es", "es", "Ayuda"), ("xx", "en", "Help")],
)
def test_a_language_is_chosen_by_its_code(code, chosen, word):
    use_language("de")
    use_language(code)
    assert (current_language(), _("Help")) == (chosen, word)


@pytest.mark.parametrize(
    ("variables", "chosen"),
    [
        ({"LANG": "de_AT.UTF-8"}, "de"),
        ({"LANG": "de_DE", "LC_ALL": "es_MX"}, "es"),
        ({"LANGUAGE": "ca:es:en"}, "es"),
        ({"LANGUAGE": "en_GB:fr"}, "en"),
        ({"LANG": "ja_JP.UTF-8"}, "en"),
        ({}, "en"),
    ],
)
def test_no_code_follows_the_environment(variables, chosen, unset, monkeypatch):
    pretend_to_be("linux", monkeypatch)
    for name, value in variables.items():
        monkeypatch.setenv(name, value)
    use_language("")
    assert current_language() == chosen


def test_windows_is_asked_for_its_display_language(unset, monkeypatch):
    pretend_to_be("win32", monkeypatch)
    kernel = SimpleNamespace(GetUserDefaultUILanguage=lambda: 0x0C0C)  # French, in Canada.
    monkeypatch.setattr(ctypes, "windll", SimpleNamespace(kernel32=kernel), raising=False)
    use_language("")
    assert current_language() == "fr"


@pytest.mark.parametrize(
    ("stored", "chosen"),
    [
        (plistlib.dumps({"AppleLanguages": ["nl-NL", "de-CH"]}, fmt=plistlib.FMT_BINARY), "de"),
        (plistlib.dumps({}), "en"),
        (b"damaged", "en"),
        (b"<?xml version='1.0'?><plist><dict>", "en"),
    ],
    ids=["second choice", "none", "damaged", "cut short"],
)
def test_macos_preferences_are_read(stored, chosen, unset, monkeypatch, tmp_path):
    pretend_to_be("darwin", monkeypatch)
    monkeypatch.setattr(Path, "home", lambda: tmp_path)
    (folder := tmp_path / "Library/Preferences").mkdir(parents=True)
    (folder / ".GlobalPreferences.plist").write_bytes(stored)
    use_language("")
    assert current_language() == chosen


def test_a_cached_fault_follows_a_change_of_language():
    session = Session(built_in("geostationary"))
    session.plans.edit((Burn(100.0, 9000.0),))
    assert "too little fuel" in flight_view(session).fault.cause
    use_language("de")
    assert "zu wenig Treibstoff" in flight_view(session).fault.cause


@pytest.fixture
def run_in(monkeypatch, capsys):
    def run(code, *words):
        monkeypatch.setenv("LANGUAGE", code)
        with suppress(SystemExit):
            main(words)
        return "".join(capsys.readouterr())

    return run


@pytest.mark.parametrize(
    "command", ["levels --json", "fly service-round --json", "solve raise-the-far-side"]
)
def test_what_programs_read_is_the_same_in_every_language(command, run_in, monkeypatch):
    monkeypatch.setattr("game.cli.solve._QUIET_SECONDS", float("inf"))
    assert run_in("fr", *command.split()) == run_in("en", *command.split())


def test_reports_and_help_are_translated(run_in):
    assert "Mission geschafft" in run_in("de", "fly", "geostationary")
    assert run_in("de", "--help").startswith("Aufruf: prograde")
    assert "faltan estos argumentos: LEVEL" in run_in("es", "fly")


@pytest.mark.parametrize("code", TRANSLATED)
def test_a_file_keeps_its_decimal_point(code, run_in, tmp_path):
    def check(fuel):
        (path := tmp_path / "level.toml").write_text(level_text(craft=f"fuel = {fuel}"))
        return run_in(code, "check", str(path))

    for sound in ('"1.5 km/s"', '"1.500 km/s"', '"1,5 km/s"'):
        assert "craft.fuel" not in check(sound)
    assert "craft.fuel" in check('"1,500 km/s"')  # It has two readings, whatever the language.
    assert '"1.5 m/s"' in check("1.5")


def test_playing_needs_no_babel():
    script = "import sys, game.text.languages as l; l.use_language('fr'); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], cwd=ROOT, capture_output=True)
    assert b"gettext" in loaded.stdout
    assert b"babel" not in loaded.stdout
