"""How much a file may hold. Each limit is far above real use, and docs/levels.md states them."""

import re
from itertools import islice

from game.files.faults import Fault, FileError
from game.text.translation import _

MOST_BYTES = 4_000_000
MOST_VALUES = 300_000
MOST_NESTING = 10
LONGEST_WORD = 200  # A key without quotes, a number or a quantity.
MOST_OBJECTS = 10_000  # Targets, and every copy of every hazard.
MOST_TABLES = {
    "burn": 20_000,
    "solution": 20_000,
    "goal": 1000,
    "target": MOST_OBJECTS,
    "hazard": MOST_OBJECTS,
    "secondary": 1000,
    "zone": 100,
    "places": 100,
    "challenge": 20,
}
MOST_MOTORS = 100
MOST_HINTS = 100
MOST_FAULTS = 50

# TOML's four kinds of string, and a comment. No closing quote is needed, so it never backtracks.
STRING_OR_COMMENT = (
    r'"""(?:[^"\\]+|\\[\s\S]|"(?!""))*"{0,5}'
    r"|'''(?:[^']+|'(?!''))*'{0,5}"
    r'|"(?:[^"\\\n]+|\\.)*"?'
    r"|'[^'\n]*'?"
    r"|#.*"
)
_LONGEST_WITHOUT_FORMAT = 20_000  # A longer text with no format line is refused unread.
_FORMAT_LINE = r"(?im)^[^\w\n#]{0,80}format[^\w\n=]{0,80}=[^\w\n]{0,80}\d"
_LONG_WORD = rf"(?<![\w.+-])[\w.+-]{{{LONGEST_WORD + 1}}}"
_DEEP_KEY = rf'(?:\.[ \t]*[\w"-]+[ \t]*){{{MOST_NESTING}}}'


def check_is_ours(text: str, name: str) -> None:
    """Raises FileError for a long text with no format line, whose faults take seconds to list."""
    if len(text) > _LONGEST_WITHOUT_FORMAT and not re.search(_FORMAT_LINE, text):
        check_bounds(text[:_LONGEST_WITHOUT_FORMAT], name)
        cause = _("is missing; add, for example: {}").format("format = 1")
        raise FileError(Fault(name, "format", cause, 1))


def check_bounds(text: str, name: str) -> None:
    """Raises FileError for what would cost tomllib minutes, gigabytes or its stack."""
    if len(text) > MOST_BYTES:
        raise too_large(name)
    bare = re.sub(STRING_OR_COMMENT, lambda match: '"' + "\n" * match[0].count("\n"), text)

    def refusal(match: re.Match[str], cause: str, limit: int) -> FileError:
        line = bare.count("\n", 0, match.start()) + 1
        return FileError(Fault(name, "", cause.format(limit), line))

    depth = 0
    for bracket in islice(re.finditer(r"[][{}]", bare), 2 * MOST_VALUES):
        depth = depth + 1 if bracket[0] in "[{" else max(depth - 1, 0)
        if depth > MOST_NESTING:
            cause = _("its brackets are nested too deeply; the limit is {} levels")
            raise refusal(bracket, cause, MOST_NESTING)
    if bare.count(".") >= MOST_NESTING and (key := re.search(_DEEP_KEY, bare)):
        cause = _("a dotted key is nested too deeply; the limit is {} levels")
        raise refusal(key, cause, MOST_NESTING)
    has_long_line = max(map(len, bare.split("\n"))) > LONGEST_WORD  # Far quicker than the search.
    if has_long_line and (word := re.search(_LONG_WORD, bare)):
        cause = _("a key or number is longer than the limit of {} characters")
        raise refusal(word, cause, LONGEST_WORD)
    if sum(map(bare.count, "=,.[{")) > MOST_VALUES:
        cause = _("holds more keys and values than the limit of {}").format(MOST_VALUES)
        raise FileError(Fault(name, "", cause))


def too_large(name: str) -> FileError:
    cause = _("is larger than the limit of {} MB").format(MOST_BYTES // 1_000_000)
    return FileError(Fault(name, "", cause))
