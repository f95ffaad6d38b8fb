"""What a level with secondaries is refused for, and where the fault is said to be."""

import pytest

from game.cli.main import main
from game.files.faults import FileError
from game.files.levels.level_file import read_level
from game.files.toml.document import Document
from game.mission import flight
from tests.support.levels import EVERY_BODY, make_level, table

TEXT = EVERY_BODY.read_text(encoding="utf-8")
SLIPS = [
    ('"Gateway"', '"moon"', "target[1].name"),
    ('"30000 km"', '"90000 km"', "target[1].orbit"),
    ('"500 km" }', '"5 au" }', "hazard[1].orbit"),
    ('"60000 km"', '"60000 km"\naround = "Sun"', "goal[1].around"),
    ("[craft]", '[craft]\nmass = "1e22 kg"', "craft.mass"),
    ('"40000 km"\nouter = "50000 km"', '"70000 km"', "zone[1].inner"),
    (
        "eccentricity = 0.1",
        'eccentricity = 0.1\nperiapsis = "1 au"\ntolerance = "1 km"',
        "goal[3].periapsis",
    ),
    ('"Moon"\ndelta_v', '"Mon"\ndelta_v', "solution[2].around"),
]
NAMES_AND_MASSES = [
    ('name = "Pépite"', 'name = " "', "secondary[3].name"),
    ('body = "Earth"', 'body = "Erth"', "secondary[2].body"),
    ('"1e21 kg"', '"1e31 kg"', "secondary[3]"),
]


def places(slips):
    text = TEXT
    for old, new, _place in slips:
        text = text.replace(old, new, 1)
    with pytest.raises(FileError) as error:
        read_level(Document(text, ""))
    return sorted(fault.place for fault in error.value.faults)


@pytest.mark.parametrize("slip", SLIPS + NAMES_AND_MASSES, ids=lambda slip: slip[2])
def test_one_slip_is_one_fault(slip):
    assert places([slip]) == [slip[2]]


def test_all_are_listed_at_once():
    assert places(SLIPS) == sorted(slip[2] for slip in SLIPS)


def test_a_target_may_share_a_moons_orbit_but_not_start_in_its_sphere():
    moon = table("secondary", body="Moon", orbit='radius = "384400 km"')
    orbit = 'radius = "384400 km", true_anomaly = "{} deg"'.format
    assert make_level(moon + table("target", name="L4", orbit=orbit(60))).targets
    with pytest.raises(FileError, match='write around = "Moon"'):
        make_level(moon + table("target", name="Near", orbit=orbit(5)))


def test_every_sphere_that_a_long_orbit_crosses_is_named():
    rest = table(
        "secondary", body="Io", orbit='periapsis = "1e5 km", apoapsis = "9e5 km"', sphere="9000 km"
    )
    for name, radius in (("Europa", "3e5 km"), ("Titan", "6e5 km")):
        rest += table("secondary", body=name, orbit=f'radius = "{radius}"', sphere="9000 km")
    with pytest.raises(FileError) as error:
        make_level(rest)
    assert [fault.place for fault in error.value.faults] == [
        "secondary[2].orbit",
        "secondary[3].orbit",
    ]


def test_check_says_when_a_flight_is_cut_off(monkeypatch, capsys, tmp_path):
    monkeypatch.setattr(flight, "MOST_CROSSINGS", 1)
    (path := tmp_path / "level.toml").write_text(TEXT.rpartition("[[solution]]")[0], "utf-8")
    assert main(["check", str(path)]) == 1
    assert "line 4: time_limit: by " in capsys.readouterr().err


def test_the_report_names_the_centres(capsys):
    assert main(["fly", str(EVERY_BODY)]) == 0
    rows = [line.split() for line in capsys.readouterr().out.splitlines()]
    assert ["Round", "Earth", "Moon"] in rows
    assert ["Earth", "→", "Moon"] in [row[-3:] for row in rows]
