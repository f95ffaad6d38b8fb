"""The schemas are fresh, pass what the game ships, and know every key."""

import json
import tomllib
from functools import cache
from pathlib import Path

import pytest
from jsonschema import Draft4Validator, Draft7Validator

from game.cli.main import main
from game.cli.schema import FILE_TABLES
from game.files.levels.campaign import campaign
from game.files.levels.goal_tables import GOAL_KINDS, GoalTable
from game.files.toml import fields
from game.files.toml.schema import schema_text
from game.files.toml.table import about
from game.kiosk.storage.staff_file import exhibit_missions
from game.mission.goals.escape import EscapeGoal
from tests.support.levels import level_text, make_level, table

FOLDER = Path(__file__).parents[3] / "docs" / "schema"
each_kind = pytest.mark.parametrize("kind", FILE_TABLES)


@cache
def schema(kind):
    return json.loads((FOLDER / f"{kind}.json").read_text(encoding="utf-8"))


def is_valid(kind, text):
    return Draft4Validator(schema(kind)).is_valid(tomllib.loads(text))


def keys_of(node):
    for part in [node["items"]] if "items" in node else node.get("anyOf", ()):
        yield from keys_of(part)
    for key, value in node.get("properties", {}).items():
        yield key, value
        yield from keys_of(value)


@each_kind
def test_the_manuals_copy_is_fresh(kind, capsys):
    assert main(["schema", kind]) == 0
    hint = f"run: prograde schema {kind} > docs/schema/{kind}.json"
    assert json.loads(capsys.readouterr().out) == schema(kind), hint
    Draft7Validator.check_schema(schema(kind))


@each_kind
def test_every_key_has_a_meaning_and_examples_that_fit(kind):
    for key, value in keys_of(schema(kind)):
        assert value["description"].partition("For example")[0].strip(), key
        assert value["examples"], key
        assert all(map(Draft4Validator(value).is_valid, value["examples"])), key


def test_every_built_in_level_is_valid():
    missions = (*campaign(), *exhibit_missions().values())
    assert not [m.id for m in missions if not is_valid("level", m.path.read_text("utf-8"))]


@pytest.mark.parametrize(
    ("kind", "text", "right", "wrong"),
    [
        ("level", level_text(top="max_burns = 1"), "max_burns", "max_burn"),
        ("level", level_text(), "radius", "raduis"),
        ("level", level_text(), "Earth", "Erth"),
        ("level", level_text(orbit='radius = "7 000,5 kilometres"'), " kilometres", ""),
        ("level", level_text(table("goal", kind="escape")), "escape", "escpe"),
        ("level", level_text(table("goal", kind="orbit", period="1 h")), "period", "distance"),
        ("plan", 'format = 1\n[[burn]]\nat = "apoapsis"\ndelta_v = "1 m/s"', "delta_v", "deltav"),
        ("kiosk", 'format = 1\nboost_key = "return"', "return", "enter"),
        ("kiosk", 'format = 1\nmore = ["own.toml", "escape"]', "escape", "escpe"),
    ],
    ids=lambda value: value if "\n" not in value else "",
)
def test_a_misspelling_is_not_valid(kind, text, right, wrong):
    assert is_valid(kind, text)
    assert not is_valid(kind, text.replace(right, wrong))


def test_a_new_kind_of_goal_takes_its_table_and_one_line(monkeypatch):
    class RecedeTable(GoalTable):
        """Met far away."""

        beyond: fields.Distance = about("How far.", "1 au")

        def build(self, setting):
            return EscapeGoal() if self.beyond == 2000 else None

    monkeypatch.setitem(GOAL_KINDS, "recede", RecedeTable)
    text = table("goal", kind="recede", beyond="2 km")
    assert make_level(text).goals == (EscapeGoal(),)
    assert not is_valid("level", level_text(text))
    Draft4Validator(json.loads(schema_text("level", FILE_TABLES["level"]))).validate(
        tomllib.loads(level_text(text))
    )
