"""Faults in the puzzle pieces' tables, and what `check` and `fly` say of a level that has them."""

import pytest

from game.cli.main import main
from game.files.faults import FileError
from game.files.levels.level_file import read_level
from game.files.toml.document import Document
from tests.support.levels import every_piece

MARK = "<--"  # It ends each line that has a fault.


def marked_lines(text):
    return [number for number, line in enumerate(text.splitlines(), 1) if MARK in line]


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        (
            [('"300 m/s",', "300,<--"), ('"500 km"', "500<--"), ('"90 deg" },', '"90" },<--')],
            {
                "craft.motors[2]": "unit",
                "goal[2].distance": "unit",
                "goal[2].places[2].angle": "unit",
            },
        ),
        (
            [('"Earth"', '"Erth"<--'), ('zone = "Radio silence"', 'zone = "Radio silense"<--')],
            {"primary.body": "Earth", "goal[3].zone": '"Radio silence"?'},
        ),
        (
            [('"10000 km"', '"8000 km"<--'), ('"50 min"', "50<--")],
            {"zone[2].outer": "more than inner", "zone[2].max_time": "unit"},
        ),
        (
            [('[[zone]]\nrule = "keep-out"', '[[zone]]<--\nname = " "')],
            {"zone[3]": "needs a rule"},
        ),
        (
            [
                ('rule = "keep-out"', 'rule = "keepout"<--'),
                ('"6800 km"', '"6800 km"\nradius = 1<--'),
            ],
            {"zone[2].rule": '"keep-out"?', "zone[3].radius": "inner, outer"},
        ),
        (
            [
                ('"3.6 km/s"', "3.6<--"),
                ('"periapsis"\ndelta_v', '"perigee"<--\ndelta_v'),
                ('[[challenge]]\ntitle = "By feel"', '[[challenge]]<--\ntitle = "out by FOUR"<--'),
                ("preview = false", "preview = true"),
            ],
            {
                "challenge[1].fuel": "unit",
                "challenge[1].solution[2].at": '"periapsis"?',
                "challenge[2]": "limits nothing",
                "challenge[2].title": "another challenge",
            },
        ),
        (
            [("motors = [", "motors = []<--\nfuel = [<--")],
            {"craft.motors": "must not be empty", "craft.fuel": "expected a speed"},
        ),
    ],
)
def test_no_fault_hides_another(changes, expected):
    text = every_piece(*changes)
    with pytest.raises(FileError) as caught:
        read_level(Document(text.replace(MARK, ""), "test.toml"))
    faults = caught.value.faults
    assert [(fault.place, fault.line) for fault in faults] == list(
        zip(expected, marked_lines(text), strict=True)
    )
    assert not [fault for fault in faults if expected[fault.place] not in fault.cause]


@pytest.fixture
def run(tmp_path, capsys):
    def command(name, text, *flags):
        (path := tmp_path / "level.toml").write_text(text.replace(MARK, ""), encoding="utf-8")
        status = main([name, str(path), *flags])
        return status, "".join(capsys.readouterr())

    return command


def test_check_lists_every_solution_that_fails(run):
    text = every_piece(
        ("[[solution]]", "[[solution]]<--"),
        ("orbits = 1", "orbits = 9"),
        ('solution]]\nat = "periapsis"\ndelta_v', 'solution]]<--\nat = "apoapsis"\ndelta_v'),
    )
    first, second = marked_lines(text)
    status, printed = run("check", text)
    assert status == 1
    assert f"line {first}: solution: does not win. Too long in Belt" in printed
    assert f"line {second}: challenge[1].solution[2]: burn 2 cannot be flown" in printed


def test_a_challenge_with_no_solution_is_proved_only_if_par_meets_it(run):
    assert "proves" not in run("check", every_piece())[1]
    for limit in ('time_limit = "5 h"', "max_burns = 1", 'fuel = "3 km/s"'):
        status, printed = run("check", every_piece(("preview = false", limit)))
        assert status == 0 and 'no solution proves "By feel"' in printed


def test_the_report_gives_no_credit_for_a_beacon_beyond_the_end(run):
    printed = run("fly", every_piece(('"50 min"', '"5 min"')))[1]
    lines = [" ".join(line.split()) for line in printed.splitlines()]
    assert {"Outcome Too long in Belt", "Motors left 2,300 m/s; 300 m/s"} <= set(lines)
    # It ends inside the belt, so it is at least 14,300 − 10,000 km from the far beacon.
    far, near = (float(line.split()[2].replace(",", "")) for line in lines[-2:])
    assert far > 4300 and near < 500
