"""Finds the examples, links and headings in the manual's pages."""

import re
import shlex
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").glob("*.md"))]

_FENCE = r"^ *```(?P<kind>\w*)\n(?P<body>(?s:.*?))^ *```$"
_OUTPUT = r"(?:\s*^```text\n(?P<output>(?s:.*?))^```$)?"
_SHELLS = ("sh", "bash", "shell", "console", "")
_PROGRAM = re.compile(
    r"(?:^|&&|;|\|) *(?:\w+=\S+ +)*(?:uv run +)?"
    r"(?:(?:\S*[/\\])?prograde|python3? main\.py|sh play\.sh)(?= |$)"
)


class Example(NamedTuple):
    kind: str  # "command", "mention" (a command in running text), or a block's language.
    text: str  # Of a command, what follows the program's name.
    output: str | None = None


def examples(text):
    """In the order of the page."""
    for match in re.finditer(f"{_FENCE}{_OUTPUT}|`(?P<span>[^`]+)`", text, re.MULTILINE):
        if match["span"]:
            line = " ".join(match["span"].split()).replace("\\|", "|")
            yield from (Example("mention", each) for each in _calls(line))
        elif match["kind"] in _SHELLS:
            yield from _commands(match["body"].replace("\\\n", " "), match["output"])
        else:
            yield Example(match["kind"], match["body"], match["output"])


def _commands(block, output):
    if re.search(r"^\$ ", block, re.MULTILINE):
        turns = [each.partition("\n") for each in re.split(r"^\$ ", block, flags=re.MULTILINE)]
        found = [(call, shown or None) for line, _, shown in turns[1:] for call in _calls(line)]
    else:
        calls = [call for line in block.splitlines() for call in _calls(line)]
        found = [(call, output if n == len(calls) else None) for n, call in enumerate(calls, 1)]
    return [Example("command", *each) for each in found]


def _calls(line):
    rests = (line[match.end() :] for match in _PROGRAM.finditer(line))
    return [re.split(r" &&| \| |;| #", rest)[0].strip() for rest in rests]


def is_synopsis(call):
    """It has options in brackets, alternatives, or a placeholder in capitals."""
    return any(re.search(r"[\[|]|^[A-Z][A-Z,x-]+$|\.\.\.", word) for word in shlex.split(call))


def prose(text):
    return re.sub(_FENCE, "", text, flags=re.MULTILINE)


def links(text):
    """(file, anchor) of each that stays in the project."""
    targets = re.findall(r"\]\((?!https?:|mailto:)([^)\s]+)", prose(text))
    return [target.partition("#")[::2] for target in targets]


def anchors(text):
    """As GitHub names them."""
    headings = re.findall(r"^#+ +(.*)", prose(text), re.MULTILINE)
    names = [re.sub(r"[^\w\- ]", "", each.lower()).replace(" ", "-") for each in headings]
    return {f"{n}-{k}" if (k := names[:i].count(n)) else n for i, n in enumerate(names)}
