"""Edits, typed values and par, with no window."""

import math

import pytest

from game.editor.model import naming, part_edits, parts
from game.editor.model.amounts import Amount, stepped, typed_amount
from game.editor.model.bodies import OWN, choose_body
from game.editor.model.draft import Draft
from game.editor.model.forms import fault_text, form
from game.editor.model.par_updater import Winnability
from game.editor.model.parts import Part
from game.editor.model.project import Project, file_stem
from game.editor.model.rows import HeadingRow, NumberRow
from game.files.levels.built_in_bodies import built_in_bodies
from game.files.levels.campaign import find_mission
from game.files.levels.goal_tables import GOAL_KINDS
from game.files.toml import units
from game.mission.flight import Outcome, fly
from game.mission.plan import Burn
from game.physics.trajectory import Apsis
from game.text.languages import use_language
from tests.support.levels import level_text, table

GOAL = Part("goal")


@pytest.fixture
def project(tmp_path):
    return Project(tmp_path)


def row(draft, part, name):
    return next(r for r in form(draft, part) if not isinstance(r, HeadingRow) and r.name == name)


def settle(par_updater):
    for _ in range(3):
        par_updater.tick(1)


def hohmann(gm, low, high):
    return (
        math.sqrt(gm / low) * (math.sqrt(2 * high / (low + high)) - 1),
        math.sqrt(gm / high) * (1 - math.sqrt(2 * low / (low + high))),
    )


@pytest.mark.parametrize(
    ("language", "typed", "dimension", "written", "shown"),
    [
        ("en", "35786", units.LENGTH, "35786 km", "35,786 km"),
        ("en", "1.5au", units.LENGTH, "1.5 au", "1.5 au"),
        ("en", "5 h 20 min", units.TIME, "320 min", "320 min"),
        ("en", "−20°", units.ANGLE, "-20 deg", "−20°"),
        ("en", "5.97e24", units.MASS, "5.97e24 kg", "5.97e24 kg"),
        ("en", "2,5 km/s", units.SPEED, "2.5 km/s", "2.5 km/s"),
        ("en", "0,125", units.LENGTH, "0.125 km", "0.125 km"),
        ("de", "1.234,5", units.SPEED, "1234.5 m/s", "1.234,5 m/s"),
    ],
)
def test_a_typed_value_is_shown_back_as_read(language, typed, dimension, written, shown):
    use_language(language)
    try:
        amount = typed_amount(typed, dimension.usual_unit, dimension)
        assert (amount.written, amount.shown()) == (written, shown)
        assert typed_amount(amount.shown(to_edit=True), "", dimension) == pytest.approx(amount)
    finally:
        use_language("en")


@pytest.mark.parametrize("typed", ["high", "3 kg", "1e999", "1.2.3", ".", "nan", "3 {0}"])
def test_nonsense_is_refused_and_changes_nothing(project, typed):
    with pytest.raises(ValueError, match=r"\w"):
        row(project.draft, parts.START, "craft.orbit.altitude").submit(typed)
    assert not project.has_changes


def test_steps_are_round_and_come_back():
    assert stepped(Amount(35786, "km"), 1) == (36000, "km")
    assert stepped(Amount(1000, "km"), -1) == (950, "km")
    assert stepped(Amount(950, "km"), 1) == (1000, "km")
    assert stepped(Amount(3, "deg"), -1, stride=5) == (0, "deg")


def test_a_fault_is_named_in_the_forms_words_and_the_picture_stays(project):
    draft, level = project.draft, project.draft.level
    row(draft, GOAL, "goal[1].tolerance").submit("-2")
    assert fault_text(draft, draft.faults[0]).startswith("Goal 1 · Tolerance: must be more than")
    assert draft.level is level
    draft.undo()
    assert not draft.faults


@pytest.mark.parametrize("body", [*built_in_bodies(), OWN])
def test_every_body_takes_every_kind_of_goal_and_the_picture_keeps_its_shape(project, body):
    draft = project.draft
    ratio = draft.level.goals[0].apoapsis.target / draft.level.start.periapsis
    choose_body(draft, body)
    level = draft.level
    assert level.goals[0].apoapsis.target / level.start.periapsis == pytest.approx(ratio, rel=0.01)
    for kind in GOAL_KINDS:
        part_edits.change_kind(draft, 0, kind)
        assert not draft.faults


def test_goals_follow_their_target_when_it_is_renamed_or_removed(project):
    draft = project.draft
    part_edits.change_kind(draft, part_edits.add(draft, "goal").number, "rendezvous")
    row(draft, Part("target"), "target[1].name").submit("Mir")
    assert draft.level.goals[1].target.name == "Mir"
    with pytest.raises(ValueError, match="Another target"):
        row(draft, part_edits.add(draft, "target"), "target[2].name").submit("MIR")
    part_edits.remove(draft, Part("target"))
    assert (len(draft.level.goals), len(draft.level.targets), draft.faults) == (1, 1, ())


def test_a_goal_follows_a_target_that_it_spells_in_another_way():
    target = table("target", name="Estaci\u00f3n  Uno", orbit='radius = "9000 km"')
    goal = table("goal", kind="flyby", target="estacio\u0301n uno", distance="9 km")
    draft = Draft(level_text(target + goal))
    draft.change(lambda tables: naming.rename(Part("target"), tables, "Mir"))
    assert (draft.get("goal", 0, "target"), draft.faults) == ("Mir", ())


@pytest.mark.parametrize(
    ("language", "typed", "seconds"),
    [("en", "1 minute 30 s", 90), ("en", "1 h, 30 min", 5400), ("de", "2 j 3 d", 733.5 * 86400)],
)
def test_a_time_is_typed_in_parts_as_it_is_in_flight(language, typed, seconds):
    use_language(language)
    try:
        assert typed_amount(typed, "s", units.TIME).value == pytest.approx(seconds)
    finally:
        use_language("en")


def test_both_masses_count_in_the_motion(project):
    draft = project.draft
    row(draft, parts.BODIES, "primary.mass").submit("2e24")
    row(draft, parts.BODIES, "craft.mass").submit("1e24")
    assert draft.level.start.gm == pytest.approx(6.6743e-11 * 3e24)


@pytest.mark.parametrize("name", built_in_bodies())
def test_a_built_in_bodys_figures_are_shown_and_copied_exactly(project, name):
    draft, body = project.draft, built_in_bodies()[name]
    choose_body(draft, name)
    shown = row(draft, parts.BODIES, "primary.radius").amount.shown()
    assert shown == f"{body.radius / 1000:,.10g} km"
    choose_body(draft, OWN)
    own = draft.level.primary
    assert (own.radius, own.gm) == pytest.approx((body.radius, body.gm), rel=1e-15)


def test_a_craft_as_heavy_as_a_star_becomes_one_and_can_change_back(project):
    draft = project.draft
    choose_body(draft, "Sun")
    before = draft.tables
    row(draft, parts.BODIES, "craft.mass").submit("2e30")
    assert (draft.level.craft.look, part_edits.summary(draft, parts.START)) == ("Sun", "Companion")
    row(draft, parts.BODIES, "craft.radius").submit("695700")
    assert "Distance: the craft's radius of 695,700 km" in fault_text(draft, draft.faults[0])
    draft.undo()
    row(draft, parts.BODIES, "craft.mass").submit("1000")
    assert draft.tables == before | {"craft": before["craft"] | {"mass": "1000 kg"}}


def test_with_a_companion_the_same_distances_are_counted_between_centres(project):
    draft, before = project.draft, project.draft.level
    row(draft, parts.BODIES, "craft look").choose("Mars")
    row(draft, parts.BODIES, "craft.mass").submit("7e23")
    start = row(draft, parts.START, "craft.orbit.radius")
    assert (start.note, start.amount.value) == ("between centres", pytest.approx(8378136.6))
    assert row(draft, GOAL, "goal[1].periapsis").amount.value == pytest.approx(18378136.6)
    assert draft.level.goals[0].apoapsis == pytest.approx(before.goals[0].apoapsis)
    assert draft.level.craft.look == "Mars"


def test_an_orbit_goal_keeps_the_tolerances_that_it_needs(project):
    draft = project.draft
    row(draft, GOAL, "shape").choose("other")
    for key, typed in (
        ("tolerance", "50 km"),
        ("period", "5 h"),
        ("periapsis_altitude", ""),
        ("apoapsis_altitude", ""),
        ("eccentricity", "0.3"),
        ("period", ""),
    ):
        row(draft, GOAL, f"goal[1].{key}").submit(typed)
        assert not draft.faults
    assert draft.level.goals[0].eccentricity.target == 0.3


def test_a_new_mission_is_a_hohmann_transfer(project):
    earth = built_in_bodies()["Earth"]
    burns = hohmann(earth.gm, earth.radius + 2e6, earth.radius + 12e6)
    assert project.par_updater.par.delta_v == pytest.approx(sum(burns), rel=1e-4)


def test_the_solver_sets_par_from_its_own_process(project):
    draft, par_updater, earth = project.draft, project.par_updater, built_in_bodies()["Earth"]
    row(draft, GOAL, "goal[1].periapsis_altitude").submit("20000")
    assert project.has_stale_solution
    par_updater.tick(0)
    par_updater.hurry()
    par_updater._job._watcher.join()
    par_updater.tick(0)
    burns = hohmann(earth.gm, earth.radius + 2e6, earth.radius + 20e6)
    assert par_updater.par.delta_v == pytest.approx(sum(burns), rel=0.03)
    assert fly(draft.level, draft.level.solution).outcome is Outcome.WON
    draft.undo()
    assert not project.has_changes


def test_too_few_burns_and_no_need_of_any_are_told_apart(project, quick_solver):
    project.draft.set(("max_burns",), 0)
    settle(project.par_updater)
    assert project.par_updater.winnability is Winnability.NOT_FOUND
    assert not project.trial().level.solution
    project.draft.set(("craft", "orbit", "altitude"), "12000 km")
    settle(project.par_updater)
    assert project.par_updater.winnability is Winnability.NEEDS_NO_BURN


def test_an_authors_solution_that_still_wins_is_only_replaced_when_asked(tmp_path, quick_solver):
    project = Project(tmp_path, find_mission("geostationary"))
    draft, par_updater, own = project.draft, project.par_updater, project.draft.level.solution
    near = next(row for row in form(draft, GOAL) if isinstance(row, NumberRow))
    near.submit(str(near.amount.figure * 0.95))
    draft.set(("goal", 0, "tolerance"), "10 %")
    settle(par_updater)
    assert draft.level.solution == own
    assert par_updater.offer.delta_v < par_updater.par.delta_v
    par_updater.accept_offer()
    assert draft.level.solution != own
    assert not project.has_stale_solution


def test_a_cheaper_test_flight_is_offered_as_par(project):
    earth = built_in_bodies()["Earth"]
    for height, offered in ((12.4e6, False), (11.6e6, True)):
        first, second = hohmann(earth.gm, earth.radius + 2e6, earth.radius + height)
        project.par_updater.flown((Burn(0.0, first), Burn(Apsis.APOAPSIS, second)))
        assert bool(project.par_updater.offer) is offered


@pytest.mark.parametrize(
    ("title", "stem"),
    [("Über / unter: 2?", "über-unter-2"), ("../..", "mission"), ("CON", "con-mission")],
)
def test_a_title_makes_a_name_that_any_system_allows(title, stem):
    assert file_stem(title) == stem
