"""Endless missions can be won, and never change."""

import hashlib
import json
import math
import re

import pytest

from game.cli.main import main
from game.files.endless.builder import BODIES
from game.files.endless.endless_id import DIFFICULTIES, EndlessId
from game.files.faults import FileError
from game.files.levels.built_in_bodies import built_in_bodies
from game.files.levels.campaign import endless_mission, find_mission, mission_after
from game.mission.flight import Outcome, fly
from game.mission.score import par, stars
from game.mission.solver.search import solve
from game.text.languages import use_language
from tools import translate

each_difficulty = pytest.mark.parametrize("difficulty", DIFFICULTIES)

# Players' records and classes' races rest on these. If one fails, mend the code and not the hash.
PINNED = {
    "easy": "7b4ae4ace374d0f273538b509b359103",
    "medium": "59c622ebba42a4eae6d9c1f955c2a9a1",
    "hard": "89d59d079f5f31c7fe8cd4a2f2226cb6",
}


def levels(difficulty, numbers):
    return [endless_mission(EndlessId(difficulty, number)).level for number in numbers]


@each_difficulty
def test_a_number_gives_the_same_text_for_ever_in_any_language(difficulty):
    use_language("de")
    try:
        texts = [EndlessId(difficulty, n).level_text() for n in (*range(300), 2027, 10**20 - 1)]
    finally:
        use_language("en")
    assert hashlib.sha256("".join(texts).encode()).hexdigest()[:32] == PINNED[difficulty]


@each_difficulty
def test_the_solution_wins_with_every_burn_and_doing_nothing_meets_no_goal(difficulty):
    for level in levels(difficulty, range(36)):
        flight = fly(level, level.solution)
        assert (flight.outcome, stars(flight)) == (Outcome.WON, 3)
        assert len(flight.burns) == len(level.solution)
        assert not fly(level, ()).goal_times


@each_difficulty
def test_playing_on_in_order_meets_every_kind(difficulty):
    assert len({level.title for level in levels(difficulty, range(600, 606))}) == 6


def test_the_solver_finds_nothing_cheaper_than_the_par_of_a_transfer():
    (level,) = levels("medium", [2])
    assert len(level.solution) == 2
    assert fly(level, solve(level)).delta_v == pytest.approx(par(level), rel=0.01)


def test_every_word_is_gathered_for_translation():
    sources = (translate.ROOT / "game/files/endless").glob("*.py")
    marked = set(re.findall(r'N_\(\s*"(.*?)"', "".join(p.read_text("utf-8") for p in sources)))
    for level in (level for each in DIFFICULTIES for level in levels(each, range(6))):
        names = [target.name for target in level.targets]
        assert {level.title, level.briefing, level.lesson, *level.hints, *names} <= marked


def test_the_generators_bodies_are_the_games():
    for name, (gm, radius) in BODIES.items():
        body = built_in_bodies()[name]
        assert math.isclose(gm * 1e9, body.gm, rel_tol=1e-7)
        assert math.isclose(radius * 1e3, body.radius, rel_tol=1e-7)


def test_an_id_is_the_key_however_it_is_typed_and_the_next_number_follows():
    mission = find_mission("Endless-Medium-02027")
    assert mission.id == mission.key == "endless-medium-2027"
    assert mission_after(mission).id == "endless-medium-2028"
    assert mission_after(find_mission("endless-easy-" + "9" * 20)) is None


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("endless-medum-1", 'did you mean "medium"'),
        ("endless-12", "such as endless-easy-7"),
        ("endless-easy-", "20 digits"),
        ("endless-easy--1", "20 digits"),
        ("endless-easy-" + "1" * 21, "20 digits"),
    ],
)
def test_a_bad_id_says_what_is_wrong(name, cause):
    with pytest.raises(FileError, match=cause):
        find_mission(name)


def test_the_printed_file_flies_as_its_id_does(tmp_path, capsys):
    assert main(["endless", "2027", "--difficulty", "hard"]) == 0
    (path := tmp_path / "race.toml").write_text(capsys.readouterr().out)
    flights = []
    for level in (str(path), "endless-hard-2027"):
        assert main(["fly", level, "--json"]) == 0
        flights.append(json.loads(capsys.readouterr().out))
    assert flights[0] == flights[1]
    assert main(["check", str(path), "endless-hard-2027"]) == 0
    assert flights[0]["outcome"] == "won"


@pytest.mark.parametrize("number", ["seven", "-3", "1.5", "²", ""])
def test_the_command_refuses_what_is_no_whole_number(number, capsys):
    assert main(["endless", number]) == 2
    out, err = capsys.readouterr()
    assert not out
    assert "such as 2027" in err
