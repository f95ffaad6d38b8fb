"""A file that is opened and saved changes only where it was edited."""

import tomllib

import pytest

from game.editor.model import part_edits, parts
from game.editor.model.draft import Draft
from game.editor.model.forms import form
from game.editor.model.level_revision import revised_text
from game.editor.model.parts import Part
from game.editor.model.project import Project
from game.files.levels.campaign import Mission, campaign
from game.files.resources import ASSETS
from game.files.toml.writing import toml_text

BUILT_IN = [*campaign(), *(Mission(p.stem, p) for p in sorted((ASSETS / "kiosk").glob("*.toml")))]

COMMENTED = '''# For class 9b
format = 1
title   = 'Two rings'  # Short
briefing = """Go up.
[not a table]
# nor a comment"""
hints = [
    "One",  # gentle
    "Two",
]

[primary]
body = "earth"

[craft]
fuel = "4 km/s"  # Tight

# Low
[craft.orbit]
altitude = "300 km"  # As the station

# The inner ring
[[goal]]
kind = "orbit"
apoapsis = "9000 km"
tolerance = "2 %"
# End of the inner ring

# The way out
[[goal]]
kind = "escape"
'''
HEAD = 'format = 1  # one\ntitle = "T"\nbriefing = "B"\n'
LAYOUTS = {
    "full": COMMENTED,
    "dotted": HEAD + 'primary.body = "Earth"\ncraft.orbit.altitude = "300 km"  # low\n'
    'goal = [{ kind = "escape" }]',
    "inline": HEAD + 'primary = {body = "Earth"}\ncraft = {orbit = {altitude = "300 km"}}  # low\n'
    'goal = [\n  { kind = "escape" },  # away\n]\n',
    "out of order": HEAD + '[craft.orbit]\naltitude = "300 km"  # low\n[[goal]]\nkind = "escape"\n'
    '[primary]\nbody = "Earth"\n[craft]\nmass = "2 t"  # heavy\n',
}


def saved(draft):
    return revised_text(draft.original, draft.tables)


@pytest.mark.parametrize("mission", BUILT_IN, ids=lambda mission: mission.id)
def test_a_built_in_mission_is_saved_as_a_copy_that_differs_only_by_the_edit(mission, tmp_path):
    original = mission.path.read_text(encoding="utf-8")
    project = Project(tmp_path, mission)
    project.save(project.usual_path)
    assert project.path.parent == tmp_path
    assert project.path.read_text(encoding="utf-8") == original
    project.draft.set(("title",), "Mine")
    project.save(project.usual_path)
    expected = original.replace(f'title = "{mission.level.title}"', 'title = "Mine"')
    assert project.path.read_text(encoding="utf-8") == expected
    assert tomllib.loads(toml_text(project.draft.tables)) == tomllib.loads(expected)


def test_changed_values_keep_their_comments_and_neighbours():
    draft = Draft(COMMENTED)
    draft.set(("craft", "orbit", "altitude"), "400 km")
    draft.set(("hints", 1), "Three")
    assert saved(draft) == COMMENTED.replace("300 km", "400 km").replace('"Two",', '"Three",')


def test_comments_move_and_go_with_their_goal():
    draft = Draft(COMMENTED)
    head, inner, outer = COMMENTED.replace("\n# The ", "\0\n# The ").split("\0")
    part_edits.move(draft, Part("goal", 1), -1)
    assert saved(draft) == head + outer + inner
    part_edits.remove(draft, Part("goal", 1))
    assert saved(draft) == head + outer


@pytest.mark.parametrize("layout", LAYOUTS)
def test_any_layout_takes_any_edit_and_keeps_its_comments(layout):
    draft = Draft(original := LAYOUTS[layout])
    draft.set(("title",), 'Say "é" \\ {0} \x7f 𝛑')
    draft.set(("time_limit",), "2 d")
    draft.set(("craft", "fuel"), "9 km/s")
    draft.set(("assist", "wait"), True)
    form(draft, parts.START)[0].choose("ellipse")
    part_edits.add(draft, "hazard")
    part_edits.change_kind(draft, part_edits.add(draft, "goal").number, "flyby")
    text = saved(draft)
    assert not draft.faults
    assert tomllib.loads(text) == tomllib.loads(toml_text(draft.tables))
    comments = [line.partition("#")[2] for line in original.splitlines()]
    assert not [comment for comment in comments if comment not in text]


@pytest.mark.parametrize("ending", ["\n", "\r\n"])
def test_a_file_keeps_its_line_endings(ending, tmp_path):
    original = COMMENTED.replace("\n", ending).encode()
    (path := tmp_path / "mine.toml").write_bytes(original)
    project = Project(tmp_path, Mission("mine", path))
    project.draft.set(("craft", "orbit", "altitude"), "400 km")
    project.save(path)
    assert path.read_bytes() == original.replace(b"300 km", b"400 km")
    assert not project.would_overwrite(path)
