"""Gathers the game's text into each language's catalogue, and compiles the catalogues.

Run `python -m tools.translate`. It lists what is left to translate, and fails if there is any.
"""

import ast
import io
import re
import sys
import tomllib
from collections.abc import Iterable, Iterator
from pathlib import Path
from string import Formatter
from typing import Any

from babel.messages.catalog import Catalog, Message
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po, write_po
from babel.numbers import get_decimal_symbol, get_group_symbol

from game.files.resources import LESSONS
from game.text.languages import ENGLISH, LANGUAGES, LOCALE_FOLDER, NUMERALS_FILE
from game.text.pages import page_messages
from game.text.translation import DOMAIN

ROOT = Path(__file__).resolve().parent.parent
TRANSLATED = [code for code in LANGUAGES if code != ENGLISH]

_TEXT_KEYS = ("title", "briefing", "lesson", "hints", "name")
_TABLES_OF_NAMES = ("bodies.toml", "orbits.toml")
_PERCENT_FIELD = re.compile(r"%(?:\(\w+\))?[sr]")
# Dates, versions and names would change a catalogue whose text had not changed.
_HEADERS_KEPT = ("Language", "Plural-Forms", "MIME-Version", "Content-Type")


class _Catalogue(Catalog):
    @property
    def mime_headers(self) -> list[tuple[str, str]]:
        return [header for header in super().mime_headers if header[0] in _HEADERS_KEPT]

    @mime_headers.setter
    def mime_headers(self, headers: Iterable[tuple[str, str]]) -> None:
        self._set_mime_headers(headers)


def all_text() -> Catalog:
    """Every English message, with the files that it is in."""
    found = Catalog()
    for path in sorted((ROOT / "game").rglob("*.py"), key=Path.as_posix):
        source = path.read_text(encoding="utf-8")
        if "game.text.translation" in source:
            for context, text in _marked(ast.parse(source)):
                found.add(text, locations=[(_place(path), 0)], context=context)
    for folder in ("levels", "assets"):
        for path in sorted((ROOT / folder).rglob("*.toml"), key=Path.as_posix):
            tables = tomllib.loads(path.read_text(encoding="utf-8"))
            for text in _names(tables) if path.name in _TABLES_OF_NAMES else _prose(tables):
                found.add(text, locations=[(_place(path), 0)])
    for path in sorted([*LESSONS.glob("*.html"), *LESSONS.glob("*.css")]):
        for text in page_messages(path.read_text(encoding="utf-8")):
            found.add(text, locations=[(_place(path), 0)])
    return found


def catalogue_path(code: str) -> Path:
    return LOCALE_FOLDER / code / "LC_MESSAGES" / f"{DOMAIN}.po"


def updated(code: str, english: Catalog) -> Catalog:
    """The language's translations of just these messages."""
    path = catalogue_path(code)
    old = read_po(io.BytesIO(path.read_bytes()), abort_invalid=True) if path.exists() else None
    new = _Catalogue(code, DOMAIN, fuzzy=False)
    new.header_comment = old.header_comment if old else f"# Prograde: {LANGUAGES[code]}."
    if old:  # Its forms were written for its own rule, and Babel's rule changes between versions.
        new.mime_headers = [("Plural-Forms", old.plural_forms)]
    for wanted in filter(lambda message: message.id, english):
        message, known = wanted.clone(), old.get(wanted.id, wanted.context) if old else None
        # Babel takes "5% of" for a format, so `faults` checks the placeholders instead.
        message.flags = {"fuzzy"} if known and known.fuzzy else set()
        if known:
            message.string, message.user_comments = known.string, known.user_comments
        new[message.id] = message
    return new


def files_of(code: str, catalogue: Catalog) -> dict[Path, bytes]:
    """All that is kept for a language. It is committed, so that a clone needs no build step."""
    source, compiled = io.BytesIO(), io.BytesIO()
    write_po(source, catalogue, width=0, include_lineno=False)
    write_mo(compiled, catalogue)
    path = catalogue_path(code)
    return {
        path: source.getvalue().rstrip() + b"\n",
        path.with_suffix(".mo"): compiled.getvalue(),
        LOCALE_FOLDER / code / NUMERALS_FILE: _numerals(code).encode(),
    }


def faults(catalogue: Catalog) -> Iterator[str]:
    for message in catalogue:
        if message.id and (cause := _fault(message)):
            yield f"{cause}: {message.id!r}"


def forms(text: str | tuple[str, ...] | list[str] | None) -> tuple[str, ...]:
    """The singular, and any plurals."""
    return (text,) if isinstance(text, str) else tuple(text or ("",))


def _fault(message: Message) -> str:
    if not all(forms(message.string)):
        return "not translated"
    if message.fuzzy:
        return "marked fuzzy"
    try:
        wanted = [_placeholders(text) for text in forms(message.id)]
        if all(_placeholders(text) in wanted for text in forms(message.string)):
            return ""
    except ValueError:
        return "a brace is not closed"
    return "the placeholders differ"


def _placeholders(text: str) -> list[str]:
    """`{}` counts as its number, so that a translation can reorder with `{1}` and `{0}`."""
    fields = [(name, form) for _, name, form, _ in Formatter().parse(text) if name is not None]
    if len({bool(name) for name, _ in fields if not name or name.isdecimal()}) > 1:
        return ["numbered and unnumbered"]  # Which str.format refuses.
    named = {f"{name or place}:{form}" for place, (name, form) in enumerate(fields)}
    return sorted([*named, *_PERCENT_FIELD.findall(text)])


def _numerals(code: str) -> str:
    # The typeface has no narrow no-break space.
    group = get_group_symbol(code).replace("\u202f", "\xa0").replace("\xa0", "\\u00a0")
    return (
        "# From the Unicode CLDR, by `python -m tools.translate`.\n"
        f'decimal = "{get_decimal_symbol(code)}"\ngroup = "{group}"\n'
    )


def _marked(node: ast.AST) -> Iterator[tuple[str | None, str | tuple[str, str]]]:
    """(context, message). Before Python 3.12, Babel's own search misses calls in f-strings."""
    if isinstance(node, ast.Call) and isinstance(node.func, ast.Name):
        literals = [each.value if isinstance(each, ast.Constant) else None for each in node.args]
        match node.func.id, literals:
            case "_" | "N_", [str(text)] if text:
                yield None, text
            case "pgettext", [str(context), str(text)]:
                yield context, text
            case "ngettext", [str(singular), str(plural), _]:
                yield None, (singular, plural)
    for child in ast.iter_child_nodes(node):
        yield from _marked(child)


def _prose(value: Any, key: str = "") -> Iterator[str]:
    if isinstance(value, dict):
        for name, each in value.items():
            yield from _prose(each, name)
    elif isinstance(value, list):
        for each in value:
            yield from _prose(each, key)
    elif isinstance(value, str) and value and key in _TEXT_KEYS:
        yield value


def _names(tables: dict[str, Any]) -> Iterator[str]:
    for name, table in tables.items():
        if isinstance(table, dict):
            yield name
            yield from _names(table)


def _place(path: Path) -> str:
    return path.relative_to(ROOT).as_posix()


def main() -> int:
    english, left = all_text(), 0
    for code in TRANSLATED:
        catalogue = updated(code, english)
        for path, content in files_of(code, catalogue).items():
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)
        for fault in faults(catalogue):
            print(f"{code}: {fault}")
            left += 1
    print(f"{len(english)} messages in each of {', '.join(TRANSLATED)}; {left} to put right")
    return 1 if left else 0


if __name__ == "__main__":
    sys.exit(main())
