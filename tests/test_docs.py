"""The manual's examples run, and its links lead somewhere.

Each page's examples run in order, in an empty folder. A TOML block that opens with `# NAME.toml` is
saved under that name. A `console` block shows each `$ command` with its output, where `...` stands
for anything. A command with placeholders is checked against its `--help`.
"""

import doctest
import io
import re
import shlex
import tomllib
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path

import pytest
import tomlkit

from game.cli.main import _parser, main
from game.files.faults import FileError
from game.files.levels.campaign import find_mission
from game.kiosk.storage.staff_file import StaffTable, load_setup
from tests.support.levels import level_text
from tests.support.manual import PAGES, ROOT, anchors, examples, is_synopsis, links

WINDOW_COMMANDS = (None, "play", "edit")
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def captured(function, words):
    with redirect_stdout(io.StringIO()) as out, redirect_stderr(io.StringIO()) as err:
        try:
            result = function(words)
        except SystemExit as exit_request:
            result = exit_request.code
    return result, out.getvalue(), err.getvalue()


def assert_shown(shown, printed):
    if shown is not None:
        assert doctest.OutputChecker().check_output(shown, printed, doctest.ELLIPSIS), printed


def check_synopsis(call):
    status, usage, error = captured(main, [*re.findall(r"^[a-z]+", call), "--help"])
    assert status == 0, error
    assert set(re.findall(r"--[\w-]+", call)) <= set(re.findall(r"--[\w-]+", usage)), call


def run_command(example):
    call, _, target = example.text.partition(" > ")
    if is_synopsis(call):
        return check_synopsis(call)
    words = shlex.split(call)
    arguments, printed, error = captured(_parser().parse_args, words)
    if arguments == 0:  # --help or --version
        return assert_shown(example.output, printed)
    if arguments == 2 and example.kind == "mention" and all(map(is_name, words)):
        return check_synopsis(call)  # The text only names a command or a flag.
    assert arguments != 2, f"{call}: {error}"
    supply_files(words)
    if arguments.command in WINDOW_COMMANDS:
        assert arguments.level is None or find_mission(arguments.level).level
        return None
    status, printed, error = captured(main, words)
    assert status == 0 or (error and example.output), f"{call}: {error}"
    assert_shown(example.output, error + printed if status else printed)
    if target:
        Path(target).write_text(printed, encoding="utf-8")
    for output in (getattr(arguments, flag, None) for flag in ("csv", "png")):
        assert output is None or output.stat().st_size
    return None


def is_name(word):
    return word.startswith("--") or captured(main, [word, "--help"])[0] == 0


def supply_files(words):
    """A file that the page does not print is the reader's own, so any good one will do."""
    for flag, word in zip(["", *words], words, strict=False):
        if word.endswith(".toml") and not (path := Path(word)).exists():
            level = find_mission("geostationary").path.read_text(encoding="utf-8")
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text("format = 1" if flag in ("--plan", "--staff") else level, "utf-8")


def read_toml(text):
    named, data = re.match(r"# *(\S+\.toml)\n", text), tomllib.loads(text)
    path = Path(named[1] if named else "example.toml")
    if data.keys() <= {"format", *StaffTable.model_fields}:
        path.write_text(tomlkit.dumps({"format": 1} | data), encoding="utf-8")
        load_setup(path)
        return
    errors = []
    for whole in [text] if "format" in data else map(tomlkit.dumps, completions(data)):
        path.write_text(whole, encoding="utf-8")
        status, _, error = captured(main, ["check", str(path)])
        if status == 0:
            return
        errors.append(error)
    raise AssertionError(text + "".join(errors))


def completions(fragment):
    """Whole files with a fragment at the top level, or else inside one of their tables."""
    if "burn" in fragment:
        yield {"format": 1} | fragment
        return
    base = tomllib.loads(level_text())
    wanted = {goal["target"] for goal in fragment.get("goal", []) if "target" in goal}
    wanted -= {body.get("body") for body in fragment.get("secondary", [])}
    base["target"] = [{"name": name, "orbit": {"radius": "9000 km"}} for name in wanted]
    yield base | fragment
    tables = ("primary", "craft")
    yield base | fragment | {name: base[name] | fragment.get(name, {}) for name in tables}
    yield from (base | {name: base[name] | fragment} for name in tables)


def run_python(example, names):
    if ">>>" not in example.text:
        _, printed, _ = captured(lambda code: exec(code, names), example.text)
        return assert_shown(example.output, printed)
    test, report = doctest.DocTestParser().get_doctest(example.text, names, "page", None, 0), []
    result = doctest.DocTestRunner(verbose=False).run(test, out=report.append, clear_globs=False)
    assert not result.failed, "".join(report)
    return names.update(test.globs)


def run_examples(text):
    names, found = {}, list(dict.fromkeys(examples(text)))
    for example in found:
        if example.kind in ("command", "mention"):
            run_command(example)
        elif example.kind == "toml":
            read_toml(example.text)
        elif example.kind in ("python", "pycon"):
            run_python(example, names)
    return found


@pytest.fixture
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@each_page
def test_the_examples_run(page, in_an_empty_folder):
    text = page.read_text(encoding="utf-8")
    kinds = {example.kind for example in run_examples(text)}
    assert {kind for kind in ("toml", "python") if f"```{kind}" in text} <= kinds


@pytest.mark.parametrize(
    ("example", "right", "wrong"),
    [
        ("```sh\ncd . && .venv/bin/prograde fly {}\n```", "escape", "escapade"),
        ("Run `prograde play\n{}`.", "escape", "escapade"),
        ("`prograde fly LEVEL [{} FILE]`", "--csv", "--tsv"),
        ("`prograde {}`", "fly", "flee"),
        ("```console\n$ prograde fly escape\n{}\n...\n```", "Escape", "Capture"),
        ("```sh\nprograde --version\n```\n\n```text\n{} ...\n```", "prograde", "retrograde"),
        ('```toml\n[[goal]]\nkind = "{}"\n```', "escape", "leave"),
        ('```toml\nfuel = "2 {}"\n```', "km/s", "km"),
        ('```toml\n[[burn]]\nat = "0 s"\n{} = 2\n```', "thrust_factor", "delta_v"),
        ("```python\n>>> 1 + 1\n{}\n```", "2", "3"),
        ("```python\nassert 1 + 1 == {}\n```", "2", "3"),
    ],
)
def test_a_wrong_example_is_found(example, right, wrong, in_an_empty_folder):
    assert run_examples(example.format(right))
    with pytest.raises((AssertionError, FileError)):
        run_examples(example.format(wrong))


@each_page
def test_links_lead_somewhere(page):
    for file, anchor in links(page.read_text(encoding="utf-8")):
        target = page.parent / file if file else page
        assert target.exists()
        if anchor and target.suffix == ".md":
            assert anchor in anchors(target.read_text(encoding="utf-8")), file


def test_every_command_is_in_the_list():
    listed = (ROOT / "docs/commands.md").read_text(encoding="utf-8")
    commands = re.findall(r"^    ([a-z]+) ", captured(main, ["--help"])[1], re.MULTILINE)
    assert "fly" in commands
    assert not [command for command in commands if f"| `prograde {command}" not in listed]


def test_ci_runs_the_readmes_test_command():
    command = re.search(r".*pytest.*", PAGES[0].read_text(encoding="utf-8"))[0]
    assert set(command.split(" && ")) <= set((ROOT / ".ci/run").read_text().splitlines())
