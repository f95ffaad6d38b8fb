"""A program written against a release keeps working. These lists may grow, and never shrink."""

import inspect
import json
from pathlib import Path

import pytest

import game.physics
from game.cli.main import main
from game.files.levels.campaign import find_mission

FLAGS = {
    "": "--version --fullscreen --size --kiosk --staff --idle --warning --missions --more"
    " --language --theme --volume --reduced-motion --boost-key --brake-key",
    "play": "LEVEL --fullscreen --size",
    "edit": "LEVEL --fullscreen --size",
    "levels": "--json",
    "fly": "LEVEL --plan --until --json --csv --png --gif",
    "check": "PATH",
    "mark": "LEVEL PATH --csv --png",
    "solve": "LEVEL",
    "endless": "NUMBER --difficulty easy medium hard",
    "progress": "--csv",
    "schema": "level plan kiosk",
    "tally": "--all --json",
}
MISSIONS = """
    raise-the-far-side drop-the-far-side round-it-off twice-as-far splashdown
    geostationary back-down graveyard-orbit molniya turn-the-ellipse
    escape burn-low mangalyaan capture-at-mars the-long-way-round
    twice-a-day gemini-4 gemini-6a-meets-7 change-of-address window-to-mars
    debris-belt service-round firecracker touch-the-sun catch-a-comet
    dart pluto-and-charon twin-stars spring-world rosette
    plan-ahead one-stone out-of-range there-and-back linger radio-silence about-face
    one-kick odd-sizes wrong-way overtaking milk-round missed-the-bus
    van-allen the-shaft quick-getaway spare-parts eggshells one-window
    hit-the-moon apollo-8 coming-home free-return running-on-empty
    to-mars mariner-10 galileo juno voyager
"""
LESSON_LEVELS = "ellipse circle one-day transfer charon twins"
FLIGHT = "outcome time par gm reduced_mass delta_v stars force burns start final"
FLIGHT += " goal_times challenges crossings"
STATE = "position velocity energy angular_momentum eccentricity periapsis apoapsis period centre"
FLIGHT_COLUMNS = (
    "time_s,x_m,y_m,vx_m_per_s,vy_m_per_s,distance_m,speed_m_per_s,"
    "energy_J,angular_momentum_J_s,eccentricity,burns_fired,centre,primary_x_m,primary_y_m"
)


def printed(capsys, *words):
    assert main(words) == 0
    return capsys.readouterr().out


def test_the_public_python_name():
    assert game.physics.__all__ == ["propagate"]
    parameters = list(inspect.signature(game.physics.propagate).parameters)
    assert parameters[:4] == ["gm", "position", "velocity", "dt"]


@pytest.mark.parametrize("command", FLAGS)
def test_commands_and_flags(command, capsys):
    with pytest.raises(SystemExit, match="0"):
        main([*command.split(), "--help"])
    described = capsys.readouterr().out
    assert not [flag for flag in FLAGS[command].split() if flag not in described]


def test_mission_ids(capsys):
    listed = json.loads(printed(capsys, "levels", "--json"))
    assert {each["id"] for each in listed} >= set(MISSIONS.split())
    assert listed[0].keys() >= {"id", "title", "chapter", "puzzle"}


def test_the_lessons_ids():
    assert all(find_mission(f"lesson-{name}").is_in_a_lesson for name in LESSON_LEVELS.split())


def test_keys_and_columns(capsys, tmp_path):
    table = tmp_path / "flight.csv"
    flight = json.loads(printed(capsys, "fly", "geostationary", "--json", "--csv", str(table)))
    assert flight.keys() >= set(FLIGHT.split())
    assert flight["start"].keys() == flight["final"].keys() >= set(STATE.split())
    assert flight["burns"][0].keys() >= {"time", "delta_v", "thrust_factor", "centre"}
    crossing = json.loads(printed(capsys, "fly", "apollo-8", "--json"))["crossings"][0]
    assert crossing.keys() >= {"time", "from", "to"}
    assert table.read_text(encoding="utf-8").startswith(FLIGHT_COLUMNS)
    columns = "id,title,stars,delta_v_m_per_s,par_m_per_s,burns,helped"
    columns += ",challenges_met,challenges,no_preview_delta_v_m_per_s"
    assert printed(capsys, "progress").startswith(columns)
    columns = "file,name,outcome,stars,delta_v_m_per_s,burns,time_s,helped,problem"
    assert printed(capsys, "mark", "escape", str(tmp_path)).startswith(columns)


def schema_words(node, key=""):
    """Every key that a schema names, and every value that it lists for one."""
    if isinstance(node, list):
        for each in node:
            yield from schema_words(each, key)
    elif isinstance(node, dict):
        listed = [*node.get("enum", ()), *([node["const"]] if "const" in node else ())]
        yield from (f"{key} = {value}" for value in listed)
        for name, inner in node.get("properties", {}).items():
            yield name
            yield from schema_words(inner, name)
        yield from schema_words([v for name, v in node.items() if name != "properties"], key)


def test_every_key_and_named_value_of_a_file(capsys):
    schemas = {k: json.loads(printed(capsys, "schema", k)) for k in ("level", "plan", "kiosk")}
    words = {f"{kind} {word}" for kind, each in schemas.items() for word in schema_words(each)}
    released = (Path(__file__).parent / "format-1/words.txt").read_text("utf-8").splitlines()
    assert "level ending = alongside" in released and words >= set(released)
