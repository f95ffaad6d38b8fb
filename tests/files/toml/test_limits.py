"""Past a limit, a file is refused by that limit's name. Nothing else may come out of a reader."""

import re
from contextlib import suppress
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from game.cli.main import main
from game.files.faults import FileError
from game.files.levels import body_tables
from game.files.levels.campaign import campaign
from game.files.levels.level_file import read_level
from game.files.levels.plan_file import read_plan
from game.files.toml import limits
from game.files.toml.document import Document
from game.files.toml.units import DIMENSION_OF, read_quantity
from game.kiosk.storage.staff_file import load_setup
from game.mission import level
from game.mission.flight import fly
from game.mission.plan import Burn
from game.mission.refusals import MOST_CROSSINGS, MOST_LAPS_SEARCHED
from tests.support.levels import level_text, load_level, make_level, table

MANUAL = Path(__file__).parents[3] / "docs"
SWARM = table("hazard", orbit='altitude = "900 km"', radius="1 m", count=500, spread="9 deg")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("\na = " + "[{a=" * 50_000, "line 2: its brackets are nested too deeply"),
        ("\na" + ".a" * 50_000 + " = 1", "line 2: a dotted key is nested too deeply"),
        ("[a" + ' . "a"' * 50_000 + "]", "line 1: a dotted key is nested too deeply"),
        ("\na = " + "9" * 1_000_000, "line 2: a key or number is longer than the limit"),
        ("a = [" + "1," * 300_000 + "]", "limit of 300000"),
        (level_text(top="hints = [" + "1," * 101 + "]"), "hints: .* limit of 100"),
        (level_text('[[goal]]\nkind = "escape"\n' * 1001), r"goal\[1001\]: .* limit is 1000"),
        (level_text(SWARM * 21), r"hazard\[21\]: .* limit of 10000"),
    ],
    ids=["brackets", "dots", "header", "digits", "values", "hints", "goals", "copies"],
)
def test_a_limit_is_named(text, cause):
    with pytest.raises(FileError, match=cause) as caught:
        read_level(Document(text, "test.toml"))
    assert len(str(caught.value)) < 200


def test_what_is_in_quotes_or_a_comment_counts_towards_no_limit():
    text = "[{" * 50 + "a." * 500
    assert make_level(top=f'lesson = "{text}" # {text}').lesson == text


def test_a_huge_file_is_refused(tmp_path):
    with (path := tmp_path / "huge.toml").open("wb") as file:
        file.truncate(limits.MOST_BYTES + 1)
    with pytest.raises(FileError, match="limit of 4 MB"):
        load_level(path)


@pytest.mark.parametrize("line", ["[Table_{}]\n", "Word {} "])
def test_a_long_file_of_another_kind_is_refused_unparsed(line, tmp_path, monkeypatch):
    (path := tmp_path / "other.toml").write_text("".join(map(line.format, range(5000))))
    monkeypatch.setattr("tomllib.loads", None)
    with pytest.raises(FileError, match=r"^[^\n]*format: is missing[^\n]*$"):
        load_level(path)


@pytest.mark.parametrize("line", ["format=1", '\xa0 "Format"\t=\xa0+1 # one', "'format' = 0x1"])
def test_a_long_level_may_spell_its_format_in_any_way(line, tmp_path):
    text = "# A long preface.\n" * 2000 + level_text().replace("format = 1", line)
    (path := tmp_path / "long.toml").write_text(text, encoding="utf-8")
    assert load_level(path).title == "Test"


def test_the_list_of_faults_is_capped():
    with pytest.raises(FileError) as caught:
        make_level(top="".join(f"key{number} = 1\n" for number in range(1000)))
    assert [fault.line for fault in caught.value.faults] == [*range(4, 54), None]
    assert "only the first 50" in caught.value.faults[-1].cause


def test_the_manual_states_the_limits():
    page = (MANUAL / "levels.md").read_text(encoding="utf-8").partition("## Limits")[2]
    stated = {int(figure.replace(",", "")) for figure in re.findall(r"\| (\d[\d,]*)", page)}
    numbers = [limits.MOST_VALUES, limits.MOST_NESTING, limits.LONGEST_WORD, limits.MOST_HINTS]
    numbers += [MOST_LAPS_SEARCHED, limits.MOST_MOTORS, MOST_CROSSINGS]
    numbers += [level._CROSSINGS_AHEAD, body_tables._DEEPEST]
    assert stated == {limits.MOST_BYTES / 1e6, *numbers, *limits.MOST_TABLES.values()}


PIECES = [
    *"\"'[]{},.=#\\\n\r\x00\xa0−“ 09eE-",
    *('"""', "'''", "[[", "]]", "nan", "inf", "true", "1979-05-27", "1e39", "1e-19", "²", "İ"),
    *("km", "m/s", "[[goal]]", "[craft]", "kind", "orbit"),
]
junk = st.lists(st.sampled_from(PIECES) | st.characters(), max_size=5).map("".join)
figures = st.sampled_from(["0", "-1", "1", "1e-19", "1e-9", "1e9", "1e20", "1e36"])
values = st.sampled_from(["[]", "{}", "[{}]", "[[1]]", "true", "1", '""', "nan", "07:32:00"])


@st.composite
def damaged(draw, samples):
    text = draw(st.sampled_from(samples))
    for _ in range(draw(st.integers(1, 3))):
        pattern, new = draw(
            st.sampled_from(
                [(r"[\s\S]", junk), (r"\d[\d.]*(e\d+)?(?= \w|\n)", figures), ("(?<== ).*", values)]
            )
        )
        if spans := [match.span() for match in re.finditer(pattern, text)]:
            start, end = spans[draw(st.integers(0, len(spans) - 1))]
            text = text[:start] + draw(new) + text[end:]
    return text


def examples(page):
    return re.findall(r"```toml\n(.*?)```", (MANUAL / page).read_text(encoding="utf-8"), re.S)


def without_prose(path):
    return re.sub(r'"[^"\n]{40,}"|#.*', lambda m: '"x"' * (m[0][0] == '"'), path.read_text("utf-8"))


@given(junk, junk, st.sampled_from(list(DIMENSION_OF)))
def test_any_quantity_is_finite_or_refused_in_our_own_words(before, after, unit):
    try:
        value = read_quantity(f"{before}1{after}{unit}", DIMENSION_OF[unit]).value
    except ValueError as error:
        assert re.search("expected|write|too large|needs a unit|infinity", str(error))
    else:
        assert abs(value) <= 1e40


def read_or_refused(read, text):
    try:
        read(Document(text, "test.toml"))
    except FileError as error:
        assert all(str(fault).isprintable() or not text.isascii() for fault in error.faults)
        assert all(0 < fault.line <= len(re.split("[\r\n]", text)) for fault in error.faults)


@given(damaged([without_prose(mission.path) for mission in campaign()]))
def test_a_damaged_level_is_read_or_refused(text):
    read_or_refused(read_level, text)


@settings(max_examples=40)
@given(damaged([text for text in examples("levels.md") if "[[burn]]" in text]))
def test_a_damaged_plan_is_read_or_refused(text):
    read_or_refused(read_plan, text)


@settings(max_examples=40)
@given(damaged(examples("outreach.md")[:1]), st.sampled_from(["utf-8", "utf-16-be", "cp1252"]))
def test_a_damaged_staff_file_is_read_or_refused(tmp_path_factory, text, encoding):
    path = tmp_path_factory.getbasetemp() / "damaged staff.toml"
    path.write_bytes(text.encode(encoding, "replace"))
    with suppress(FileError):
        assert load_setup(path).idle >= 3


def test_a_flight_too_long_to_search_for_meetings_is_refused(tmp_path, capsys):
    """At 7,000 km a lap takes 5,829 s, so 100,000 take 18.5 years."""
    rock = table("hazard", orbit='radius = "9000 km"', radius="1 m")
    with pytest.raises(FileError, match=r"line 4: time_limit: .* 18\.\d+ yr at most"):
        make_level(rock, top='time_limit = "19 yr"')
    assert make_level(rock, top='time_limit = "18 yr"').time_limit == 18 * 365.25 * 86400
    assert make_level(top='time_limit = "1e6 yr"').time_limit > 1e13
    assert "at most" in fly(make_level(rock), (Burn(1e12, 1.0),)).fault.cause
    (path := tmp_path / "level.toml").write_text(level_text(rock))
    assert main(["fly", str(path), "--until", "1e6 yr"]) == 2
    assert "--until: every lap is searched" in capsys.readouterr().err
