"""Moons and planets in the editor, and the parts that are round them."""

import cmath
import random
from contextlib import suppress

import pytest
from pytest import approx

from game.editor.model import part_edits, parts
from game.editor.model.draft import Draft
from game.editor.model.forms import drag_handles, form
from game.editor.model.level_revision import revised_text
from game.editor.model.parts import Part
from game.editor.model.rows import ChoiceRow, NumberRow, ToggleRow
from game.editor.model.scene import scene_for
from tests.support.levels import EVERY_BODY, circle_goal, level_text

TEXT = EVERY_BODY.read_text(encoding="utf-8")
MOON = Part("secondary", 0)


def row(draft, part, name):
    return next(each for each in form(draft, part) if getattr(each, "name", "").endswith(name))


def drag(draft, name, to):
    draft.begin_gesture()
    next(each for each in drag_handles(draft) if each.name == name).drag(draft, to, abs(to) / 2000)
    draft.end_gesture()


@pytest.mark.parametrize(
    ("primary", "moons"),
    [
        ("Earth", ["Moon", "My moon"]),
        ("Jupiter", ["Io", "Europa"]),
        ("Io", ["My moon", "My moon 2"]),
    ],
)
def test_new_moons_are_the_real_ones_first(primary, moons):
    draft = Draft(level_text(primary=f'body = "{primary}"', orbit='altitude = "900 km"'))
    for _moon in moons:
        part_edits.add(draft, "secondary")
    assert not draft.faults
    assert [moon.name for moon in draft.level.secondaries] == moons


def test_a_goal_becomes_a_pass_of_the_moon_whose_height_can_be_dragged():
    draft = Draft(level_text(circle_goal("42164 km")))
    part_edits.add(draft, "secondary")
    part_edits.change_kind(draft, 0, "flyby")
    assert scene_for(draft, Part("goal")).centre.name == "Moon"
    drag(draft, "goal 1 size", 5737.4e3j)
    assert draft.get("goal", 0, "altitude") == "4000 km"
    row(draft, Part("goal"), "at a height").change(False)
    assert not draft.faults
    assert draft.level.goals[0].within == approx(33e6)


def test_a_moon_and_its_sphere_can_be_dragged():
    draft = Draft(TEXT)
    drag(draft, "secondary 1 body", 300e6j)
    drag(draft, "secondary 1 sphere", 362e6j)
    moon = draft.level.secondaries[0]
    assert (moon.orbit.position, moon.sphere) == approx((300e6j, 62e6))


@pytest.mark.parametrize("part", [parts.START, Part("hazard"), Part("zone"), Part("goal", 2)])
@pytest.mark.parametrize("body", ["Sun", "Earth", "Moon", "Pépite"])
def test_any_part_can_be_moved_to_any_body(part, body):
    draft = Draft(TEXT)
    row(draft, part, "around").choose(body)
    assert not draft.faults
    assert scene_for(draft, part).centre.name == body


def test_all_that_names_a_body_follows_it_and_comments_stay():
    draft = Draft(TEXT)
    row(draft, MOON, "body").choose("Titan")
    assert not draft.faults
    assert revised_text(TEXT, draft.tables) == TEXT.replace('"Moon"', '"Titan"')


def test_removing_a_planet_takes_all_round_it_and_leaves_the_craft_a_place():
    draft = Draft(TEXT)
    part_edits.remove(draft, Part("secondary", 1))
    level = draft.level
    assert not draft.faults
    assert [body.name for body in level.bodies] == ["Sun", "Pépite"]
    assert (level.home.name, level.goals, level.targets, len(level.hazards)) == ("Sun", (), (), 1)


def meddle(seed, steps):
    """Uses the forms and handles at random. What is sound must be saved as it is."""
    dice, draft = random.Random(seed), Draft(TEXT)
    for _step in range(steps):
        part = dice.choice([parts.BODIES, parts.START, *parts.listed(draft)])
        scene, each = scene_for(draft, part), dice.choice(form(draft, part))
        handles, roll = drag_handles(draft), dice.random()
        if roll < 0.12:
            kind = dice.choice(["secondary", "goal", "target", "hazard", "zone"])
            part_edits.add(draft, kind, scene.centre)
        elif roll < 0.17 and part not in parts.PAGES:
            part_edits.remove(draft, part)
        elif roll < 0.3 and handles:
            handle = dice.choice(handles)
            drag(draft, handle.name, handle.position * cmath.rect(dice.uniform(0.3, 3), roll * 40))
        elif isinstance(each, ChoiceRow):
            each.choose(dice.choice(list(each.options)))
        elif isinstance(each, ToggleRow):
            each.change(not each.on)
        elif isinstance(each, NumberRow):
            with suppress(ValueError):
                each.step(dice.choice((-1, 1)))
        if not draft.faults:
            continue
        if dice.random() < 0.6:
            draft.undo()
    saved = Draft(revised_text(TEXT, draft.last_valid)).level
    assert saved.bodies == draft.level.bodies


def test_meddling_breaks_nothing():
    meddle(1, 80)
