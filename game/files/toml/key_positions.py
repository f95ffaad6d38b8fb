"""Where each key stands in a TOML text, which tomllib does not tell. The text may be broken."""

import re
import tomllib
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from game.files.faults import key_place
from game.files.toml.limits import MOST_NESTING, STRING_OR_COMMENT
from game.files.toml.writing import value_text

_TOKEN = re.compile(STRING_OR_COMMENT + r"""|[][{},=.\n]|[^][{},=.\s"'#]+""")
_PASTED = re.compile(
    rf"(?P<kept>{STRING_OR_COMMENT})"
    r"|(?P<nothing>[\u200b\u2060\ufeff]|(?<=\d)[\xa0\u2007\u2009\u202f](?=\d{3}(?!\d)))"
    r"|(?P<space>[^\S\n\t ])"
    r"|(?P<minus>[−–](?=\d))"
)
_PLAIN = {"nothing": "", "space": " ", "minus": "-"}


class KeyMention(NamedTuple):
    """One mention of a key: by itself, in a dotted key or header, or as a list's item."""

    place: str
    line: int
    start: int
    key: str  # As it is written. Empty for an item.
    defines: bool  # False where it is only on the way to another, as `craft` is in [craft.orbit].


def tidied(text: str) -> str:
    """The text with keys in lower case, and plain spaces and minus signs outside quotes.

    Every line keeps its number.
    """
    text = _PASTED.sub(lambda match: _PLAIN.get(match.lastgroup or "", match[0]), text)
    pieces: list[str] = []
    done = 0
    for mark in key_mentions(text):
        name = _name(mark.key)
        if name != name.casefold():
            folded = name.casefold()
            pieces += text[done : mark.start], folded if name == mark.key else value_text(folded)
            done = mark.start + len(mark.key)
    return "".join(pieces) + text[done:]


class KeyLines:
    """The line number of each key in a text."""

    def __init__(self, text: str) -> None:
        self._lines: dict[str, int] = {}
        for mark in key_mentions(text):
            if mark.defines or mark.place not in self._lines:
                self._lines[mark.place] = mark.line

    def of(self, place: str) -> int:
        """The line on which a key stands or, if the key is missing, that of its table."""
        while place and place not in self._lines:
            place = place[: max(place.rfind("."), place.rfind("["), 0)]
        return self._lines.get(place, 1)


def key_mentions(text: str) -> Iterator[KeyMention]:
    """Yields every mention of a key, in the order of the text."""
    walk, line = _Walk(), 1
    for token in _TOKEN.finditer(text):
        if not token[0].startswith("#"):
            yield from walk.take(token, line)
            line += token[0].count("\n")


@dataclass
class _Bracket:
    place: str
    items: int | None  # None for an inline table.


class _Walk:
    """Follows a text's tokens, and keeps track of which table and key each belongs to."""

    def __init__(self) -> None:
        self._table = self._value = ""  # The places being filled.
        self._open: list[_Bracket] = []
        self._key: list[re.Match[str]] | None = []  # None within a value.
        self._header_brackets = 0
        self._item_is_due = False
        self._repeats: Counter[str] = Counter()

    def take(self, token: re.Match[str], line: int) -> Iterator[KeyMention]:
        if token[0] == "\n":
            if not self._open:
                self._key, self._header_brackets = [], 0
        elif token[0] in ("]", "}") and self._open:
            self._open.pop()
            self._key, self._item_is_due = None, False
        elif self._key is None:
            yield from self._in_value(token, line)
        elif token[0] == "[" and not self._key and not self._open:
            self._header_brackets += 1
        elif token[0] == "]" and self._header_brackets:
            yield from self._header(self._key, line)
        elif token[0] == "=":
            yield from self._assignment(self._key, line)
        elif token[0] not in "[]{},." and len(self._key) <= MOST_NESTING:
            self._key.append(token)

    def _header(self, parts: list[re.Match[str]], line: int) -> Iterator[KeyMention]:
        place = ""
        for part in parts:
            place, is_last = key_place(place, _name(part[0])), part is parts[-1]
            repeats = is_last and self._header_brackets > 1
            yield KeyMention(place, line, part.start(), part[0], is_last and not repeats)
            self._repeats[place] += repeats
            if self._repeats[place]:
                place += f"[{self._repeats[place]}]"
                yield KeyMention(place, line, part.start(), "", repeats)
        self._table, self._key = place, None

    def _assignment(self, parts: list[re.Match[str]], line: int) -> Iterator[KeyMention]:
        place = self._open[-1].place if self._open else self._table
        for part in parts:
            place = key_place(place, _name(part[0]))
            yield KeyMention(place, line, part.start(), part[0], part is parts[-1])
        self._value, self._key = place, None

    def _in_value(self, token: re.Match[str], line: int) -> Iterator[KeyMention]:
        inner = self._open[-1] if self._open else None
        if token[0] == "," and inner:
            self._item_is_due = inner.items is not None
            self._key = None if self._item_is_due else []
            return
        if self._item_is_due and inner and inner.items is not None:
            inner.items += 1
            self._value, self._item_is_due = f"{inner.place}[{inner.items}]", False
            yield KeyMention(self._value, line, token.start(), "", True)
        if token[0] == "[":
            self._open.append(_Bracket(self._value, 0))
            self._item_is_due = True
        elif token[0] == "{":
            self._open.append(_Bracket(self._value, None))
            self._key = []


def _name(key: str) -> str:
    if not key.startswith(('"', "'")):
        return key
    try:
        return str(tomllib.loads(f"name = {key}")["name"])
    except tomllib.TOMLDecodeError:
        return ""
