"""A fault gives its line, its cause and the fix. In each text, <-- marks the faulty line."""

import sys

import pytest

from game.cli.main import main
from game.files.faults import FileError
from game.files.levels.level_file import read_level
from game.files.toml.document import Document
from tests.support.levels import circle_goal, level_text

TOP = 'format = 1\ntitle = "T"\nbriefing = """\n[craft]\nfuel = "\n"""  # [[goal]] \'\n'
PRIMARY = '[primary]\nbody = "Earth"\n'
CRAFT = '[craft]\norbit = { altitude = "300 km" }\n'
SOUND = TOP + PRIMARY + CRAFT
BURN = '[[solution]]\nat = "0 s"\ndelta_v = "1 m/s"\n'


def only_fault(text):
    with pytest.raises(FileError) as caught:
        read_level(Document(text.replace("<--", ""), "test.toml"))
    (fault,) = caught.value.faults
    assert fault.line == text[: text.index("<--")].count("\n") + 1
    return fault


@pytest.mark.parametrize(
    ("text", "place", "cause"),
    [
        (SOUND + "Fuel = 3<--", "craft.fuel", "needs a unit"),
        (SOUND + 'mass = "-5 kg"<--', "craft.mass", "is negative"),
        (SOUND + "fuel = inf<--", "craft.fuel", "infinity"),
        (TOP + 'hints = [\n"a, ]", # x\n\n 3,<--\n]\n' + PRIMARY + CRAFT, "hints[2]", "text"),
        (TOP + 'craft.orbit.altitude = "1 km"\ncraft . "mass" = 1<--\n' + PRIMARY,
         "craft.mass", "unit"),
        (TOP + 'goal = [\n{ kind = "escape" },\n{ kind = "x" },<--\n]\n' + PRIMARY + CRAFT,
         "goal[2].kind", "unknown"),
        (SOUND + BURN + '[[solution]]<--\ndelta_v = "1 m/s"\n' + BURN, "solution[2].at", "missing"),
        (SOUND + '[[target]]\nname = "a"\norbit.altitude = "1 km"\n[[target]]\nname = "b"\n'
         '[target.orbit]\nradius = "300 km"<--', "target[2].orbit.radius", "mean altitude?"),
        (TOP + '[primary.force]\nlaw = "power"\nexponent = 1\nreference_radius = "1 m"\n'
         "[primary]<--\n" + CRAFT, "primary", "needs body"),
        (SOUND.replace('title = "T"', "").replace("1", "1<--", 1), "title", "missing"),
        ("# New\nFORMAT = 2<--", "format", "newer"),
        (SOUND + '"a.b" = 1<--', 'craft."a.b"', "unknown key"),
        (SOUND + 'feul = "1 m/s"<--', "craft.feul", '"fuel"?'),
        (SOUND + "[[burn]]<--", "burn", '"solution"?'),
        (TOP + PRIMARY + 'time_limit = "1 d"<--\n' + CRAFT, "primary.time_limit", "at the top"),
        (TOP + PRIMARY + 'fuel = "1 m/s"<--\n' + CRAFT, "primary.fuel", "belongs in [craft]"),
        (SOUND + 'clockwise = true<--', "craft.clockwise", "belongs in [craft.orbit]"),
        (SOUND + circle_goal("9000 km") + 'apogee = "1 km"<--', "goal[1].apogee", "both ways"),
        (TOP + '[[primary]]<--\nbody = "Earth"\n' + CRAFT, "primary", "single brackets"),
        (SOUND + '[goal]<--\nkind = "escape"', "goal", "[[goal]]"),
    ],
    ids=lambda value: value if "\n" not in value else "",
)  # fmt: skip
def test_a_fault_is_found_on_its_line(text, place, cause):
    fault = only_fault(text)
    assert fault.place == place
    assert cause in fault.cause


def test_start_is_taken_for_the_craft():
    with pytest.raises(FileError, match='line 9: start: unknown key; did you mean "craft"'):
        read_level(Document(TOP + PRIMARY + '[start]\naltitude = "300 km"', "test.toml"))


@pytest.mark.parametrize(
    ("slip", "fix"),
    [
        ("fuel = 300 m/s # Enough<--", 'write "300 m/s"'),
        ("name = Kepler's craft<--", 'write "Kepler\'s craft"'),
        ("name = Kepler’s craft<--", 'write "Kepler’s craft"'),
        ('x = { radius = 7000 km, y = "a" }<--', 'write "7000 km"'),
        ("x = [7000 km, 0 km]<--", 'write "7000 km"'),
        ('fuel = "300" m/s<--', 'inside the quotes: "300 m/s"'),
        ("eccentricity = 0,5<--", "write 0.5"),
        ("x = { eccentricity = 0,5 }<--", "write 0.5"),
        ("x = .5<--", "write 0.5"),
        ("x = 1,155<--", "decimal point"),
        ("name = E = 0<--", 'write "E = 0"'),
        ("x = True<--", "write true"),
        ("x = NaN<--", "finite number, not NaN"),
        ("x =<--", "no value"),
        ("name = “Eagle”<--", "curly quotes"),
        ('name = "Eagle”<--', "curly quotes"),
        ('name = "C:\\Users\\me"<--', "backslash"),
        ('name = "\\Delta v"<--', "backslash"),
        ('name = "Eagle<--\nx = "a"', "closing quote"),
        ("name = 'Eagle<--\nx = 'a'", "closing quote"),
        ('name = """Eagle<--\nx = 1\n', "closing quote"),
        ('name = """Eagle<--\nx = """a"""', "closing quote"),
        ('x = { a = "1 km, b = "2 km" }<--', "closing quote"),
        ('name = "The "Eagle" lands"<--', "ends it early"),
        ('name = "a\x07"<--', "control character"),
        ('orbit = { radius = "1 km" }<--', "already given on line 10"),
        ("x = 1\nX = 2<--", "already given on line 11"),
        ("x = { a = 1, A = 2 }<--", "already given on line 11"),
        ("[Primary]<--", "already given on line 7"),
        ("[craft.orbit]<--", "already given on line 10"),
        ("orbit.clockwise = true<--", "in one place"),
        ("[goal]<--\n[goal]", "[[goal]]"),
        ("[[goal]]\n[goal]<--", "[[goal]]"),
        ("[[goal]<--", "matching brackets"),
        ("fuel: 3<--", "key = value"),
        ("```toml<--", "backticks"),
        ("// Note<--", "starts with #"),
        ('x = ["a"\n"b"]<--', "comma between"),
        ('x = ["a",<--\n[[goal]]', "] at its end"),
        ('x = ["a",<--\ny = 1', "] at its end"),
        ('x = [<--\n"a"\n\n[assist]', "] at its end"),
        ("[[my goal]]<--", "matching brackets"),
        pytest.param(
            *("x = { a = 1,<--\nb = 2 }", "one line"),
            marks=pytest.mark.skipif(sys.version_info >= (3, 15), reason="TOML 1.1 allows it"),
        ),
        ("x = 1 y = 2<--", "its own line"),
    ],
)
def test_a_slip_of_syntax_gets_its_fix(slip, fix):
    assert fix in only_fault(SOUND + slip + "\n").cause


def test_flights_that_fail_give_their_lines(tmp_path, capsys):
    level, plan = tmp_path / "level.toml", tmp_path / "plan.toml"
    level.write_text(SOUND + 'fuel = "1.5 m/s"\n' + BURN + BURN.replace("0 s", "9 s"))
    plan.write_text('format = 1\n\n[[burn]]\nat = "apoapsis"\ndelta_v = "1 m/s"')
    assert (main(["check", str(level)]), main(["fly", str(level)])) == (1, 2)
    assert capsys.readouterr().err.count("line 15: solution[2]: burn 2 cannot be flown") == 2
    assert main(["fly", str(level), "--plan", str(plan)]) == 2
    assert "plan.toml: line 3: burn[1]: " in capsys.readouterr().err
    level.write_text(SOUND + circle_goal("9000 km") + BURN)
    assert main(["check", str(level)]) == 1
    assert "line 16: solution: does not win" in capsys.readouterr().err


def test_a_sound_file_is_not_searched_for_lines(monkeypatch):
    monkeypatch.setattr(
        "game.files.toml.key_positions.key_mentions", lambda _text: pytest.fail("it was searched")
    )
    assert read_level(Document(level_text(BURN), "test.toml")).solution
