"""Motors, zones, beacons and challenges in the editor, with no window."""

import math
import re
import tomllib

import pytest

from game.cli.main import main
from game.editor.model import part_edits, parts
from game.editor.model.bodies import choose_body
from game.editor.model.draft import Draft
from game.editor.model.forms import fault_text
from game.editor.model.parts import Part
from game.editor.model.project import Project
from game.editor.model.starter import starter_text
from game.files.levels.built_in_bodies import built_in_bodies
from game.files.levels.campaign import Mission
from game.files.toml.writing import toml_text
from game.mission.flight import Outcome, fly
from game.mission.plan import Burn
from game.physics.trajectory import Apsis
from tests.editor.model.test_draft import row
from tests.editor.model.test_revision import saved
from tests.support.levels import every_piece, load_level

BEACONS, DWELL, SILENCE, QUICK = Part("goal", 1), Part("goal", 2), Part("zone"), Part("challenge")
SPARE = '    "300 m/s",  # A spare\n'
FAR_BEACON = '    { radius = "14300 km", angle = "180 deg" },  # The far one\n'


@pytest.fixture
def draft():
    return Draft(every_piece())


def opened(folder, text):
    (path := folder / "mine.toml").write_text(text, encoding="utf-8")
    return Project(folder, Mission("mine", path))


def settle(project):
    for _ in range(8):
        project.tick(1)


def test_written_afresh_a_level_has_the_same_sections(draft):
    text, original = toml_text(draft.tables), every_piece()
    assert tomllib.loads(text) == tomllib.loads(original)
    assert re.findall(r"(?m)^\[.*", text) == re.findall(r"(?m)^\[.*", original)


@pytest.mark.parametrize(
    ("part", "name", "typed", "changes"),
    [
        (parts.LIMITS, "craft.motors[2]", "", [(SPARE, "")]),
        (parts.LIMITS, "craft.motors[2]", "350", [('"300 m/s"', '"350 m/s"')]),
        (parts.LIMITS, "craft.motors[4]", "9", [("# To leave\n", '# To leave\n    "9 m/s",\n')]),
        (BEACONS, "goal[2].places[1].radius", "", [(FAR_BEACON, "")]),
        (BEACONS, "goal[2].places[2].angle", "95", [('"90 deg"', '"95 deg"')]),
        (SILENCE, "zone[1].name", "Hush", [('"Radio silence"', '"Hush"')] * 2),
        (Part("zone", 1), "zone[2].max_time", "1 h", [('"50 min"', '"1 h"')]),
        (Part("goal", 3), "goal[4].speed", "", [('speed = "2 km/s"\n', "")]),
        (QUICK, "challenge[1].max_burns", "", [("max_burns = 2\n", "")]),
    ],
)
def test_an_edit_changes_only_its_own_line(draft, part, name, typed, changes):
    row(draft, part, name).submit(typed)
    assert saved(draft) == every_piece(*changes)


def test_a_challenges_burns_stay_sections_under_it_with_their_comments(draft):
    burn = {"at": "9 h", "delta_v": "300 m/s"}
    draft.set(("challenge", 0, "solution", 2), burn)
    draft.set(("challenge", 1, "solution"), [burn, burn])
    draft.set(("challenge", 1, "fuel"), "4 km/s")
    section = '\n[[challenge.solution]]\nat = "9 h"\ndelta_v = "300 m/s"\n'
    second = '\n[[challenge]]\ntitle = "By feel"'
    expected = every_piece((second, section + second)) + 'fuel = "4 km/s"\n' + 2 * section
    assert saved(draft) == expected
    part_edits.remove(draft, QUICK)
    assert "# At once" not in saved(draft) and saved(draft).count("[[challenge.solution]]") == 2


def test_a_goal_to_stay_makes_a_zone_and_goes_with_it():
    draft = Draft(starter_text())
    part_edits.add(draft, "zone")  # It is a keep-out zone, and no place to stay.
    part_edits.change_kind(draft, 0, "dwell")
    assert draft.level.goals[0].zone is draft.level.zones[1]
    with pytest.raises(ValueError, match="needs a name"):
        row(draft, Part("zone", 1), "zone[2].name").submit("")
    with pytest.raises(ValueError, match="Another zone"):
        row(draft, Part("zone"), "zone[1].name").submit("zone")
    row(draft, Part("zone"), "rule").choose("no-burn")
    row(draft, Part("goal"), "zone").turn(1)
    assert draft.level.goals[0].zone is draft.level.zones[0]
    part_edits.remove(draft, Part("zone"))
    assert (draft.level.goals, len(draft.level.zones), draft.faults) == ((), 1, ())


def test_every_rule_shape_and_direction_leaves_a_sound_level(draft):
    for number, name, choices in (
        (1, "rule", ("no-burn", "none", "keep-out")),
        (2, "rule", ("none",)),
        (2, "shape", ("part", "ring", "part")),
    ):
        for choice in choices:
            row(draft, Part("zone", number), name).choose(choice)
            assert not draft.faults and row(draft, Part("zone", number), name).chosen == choice
    for choice, clockwise in (("clockwise", True), ("any", None), ("anticlockwise", False)):
        row(draft, Part("goal"), "direction").choose(choice)
        assert draft.level.goals[0].clockwise is clockwise


def test_a_fault_in_a_list_is_named_in_the_forms_words(draft):
    row(draft, parts.LIMITS, "craft.motors[3]").submit("0")
    row(draft, BEACONS, "goal[2].places[2].radius").submit("-1")
    named = [fault_text(draft, fault).partition(":")[0] for fault in draft.faults]
    assert named == ["Limits · Motor 3", "Goal 2 · Beacon B"]


def test_another_body_scales_every_piece():
    draft = Draft(every_piece(('"10000 km"', '"9020 km"'), ('"By feel"', '"6 h"')))
    earth, moon = (built_in_bodies()[name] for name in ("Earth", "Moon"))
    length = moon.radius / earth.radius
    speed = math.sqrt(moon.gm / moon.radius) / math.sqrt(earth.gm / earth.radius)
    choose_body(draft, "Moon")
    level = draft.level
    belt, (_, beacons, dwell, escape), quick = level.zones[1], level.goals, level.challenges[0]
    for factor, pairs in (
        (length, {9e6: belt.sector.inner, 14.3e6: abs(beacons.places[0]), 5e5: beacons.distance}),
        (speed, {2300: level.craft.motors[2], 2000: escape.speed, 3600: quick.fuel}),
        (length / speed, {3000: belt.max_time, 1800: dwell.time, 14_400: quick.time_limit}),
    ):
        assert list(pairs.values()) == pytest.approx([each * factor for each in pairs], rel=0.01)
    assert belt.sector.outer - belt.sector.inner == pytest.approx(2e4 * length, rel=0.1)
    assert level.challenges[1].title == "6 h"


def test_a_new_challenge_is_proved_by_the_solver_and_undone_in_one_step(tmp_path, quick_solver):
    project = Project(tmp_path)
    draft = project.draft
    draft.set(("goal", 0), {"kind": "escape"})
    settle(project)
    draft.set(("solution",), [{"at": "1 h", "delta_v": "2860 m/s"}])
    settle(project)
    before = draft.tables
    part_edits.add(draft, "challenge")
    settle(project)
    under = draft.level.under(draft.level.challenges[0])
    assert under.solution and fly(under, under.solution).end_time < 3600
    assert fly(under, under.solution).outcome is Outcome.WON
    project.save(project.usual_path)
    assert main(["check", str(project.path)]) == 0
    draft.undo()
    settle(project)
    assert draft.tables == before


def test_a_proof_that_still_wins_is_kept_and_one_that_does_not_is_not_saved(tmp_path, slow_solver):
    project = opened(tmp_path, every_piece())
    settle(project)
    assert [proof.is_met_by_par for proof in project.prover.proofs] == [False, True]
    row(project.draft, QUICK, "challenge[1].title").submit("Renamed")
    settle(project)
    assert not slow_solver and not project.stale_challenges
    row(project.draft, QUICK, "challenge[1].time_limit").submit("2 h")
    settle(project)
    assert len(slow_solver) == 1 and project.is_solving
    project.prover.stop()
    assert slow_solver[0].cancelled and project.prover.proofs[0].is_stale
    project.save(project.path)
    assert not load_level(project.path).challenges[0].solution
    project.draft.undo()
    assert project.prover.proofs[0].win


def test_a_test_flight_proves_a_challenge_that_it_meets(tmp_path, slow_solver):
    project = opened(tmp_path, every_piece(("preview = false", 'time_limit = "5 h"')))
    settle(project)
    assert not slow_solver and not project.prover.proofs[1].win
    assert not project.prover.flown(project.draft.level.solution)
    plan = (Burn(0.0, 1200.0), Burn(Apsis.PERIAPSIS, 2300.0))
    assert project.prover.flown(plan)
    assert project.draft.level.challenges[1].solution == plan and project.prover.proofs[1].win
