"""A TOML file being read, table by table, with every fault kept until the end."""

import re
import tomllib
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, NoReturn, TypeVar

from pydantic import ValidationError

from game.files.faults import Fault, FileError, key_place, quoted, unreadable
from game.files.toml.decoding import decoded, plain_lines
from game.files.toml.key_faults import unknown_key_cause, value_cause
from game.files.toml.limits import (
    MOST_BYTES,
    MOST_FAULTS,
    MOST_TABLES,
    check_bounds,
    check_is_ours,
    too_large,
)
from game.files.toml.table import Table
from game.physics.lazy import cached_property
from game.text.translation import _

if TYPE_CHECKING:
    from game.files.toml.key_positions import KeyLines

FORMAT = 1

T = TypeVar("T", bound=Table)


class Document:
    """One TOML file while it is being read.

    It owns the parsed data and the list of faults. A reader calls `read` for each table and `fault`
    for anything else that is wrong, and then `raise_faults`, so that the author sees every fault at
    once.
    """

    def __init__(self, text: str, name: str) -> None:
        self.name = name
        self._faults: list[Fault] = []
        self._top: type[Table] | None = None
        # In both, keys are in lower case. The text is strict TOML, with every line where it was.
        self.text, self.data = _parsed(plain_lines(text), name)
        version = self.data.get("format")
        if type(version) is int and version > FORMAT:
            cause = _("format {found} is from a newer Prograde; this one reads format {known}")
            self.refuse("format", cause.format(found=quoted(version), known=FORMAT))

    @classmethod
    def open(cls, path: Path) -> "Document":
        return cls(read_text(path), str(path))

    def line_of(self, place: str) -> int:
        """The line on which a key stands or, if the key is missing, that of its table."""
        return self._lines.of(place)

    @cached_property
    def _lines(self) -> "KeyLines":
        from game.files.toml.key_positions import KeyLines  # A sound file has no need of it.

        return KeyLines(self.text)

    def fault(self, place: str, cause: str) -> None:
        """Records a fault for `raise_faults`. Raises FileError at once if there are too many."""
        if len(self._faults) == MOST_FAULTS:
            cause = _("has more faults; only the first {} are listed").format(MOST_FAULTS)
            raise FileError(*self._by_line(), Fault(self.name, "", cause))
        self._faults.append(Fault(self.name, place.strip("."), cause))

    def refuse(self, place: str, cause: str) -> NoReturn:
        """Records a fault that stops the reading, and raises FileError."""
        self.fault(place, cause)
        raise FileError(*self._by_line())

    def raise_faults(self) -> None:
        if self._faults:
            raise FileError(*self._by_line())

    def _by_line(self) -> list[Fault]:
        faults = (replace(fault, line=self.line_of(fault.place)) for fault in self._faults)
        return sorted(faults, key=lambda fault: fault.line or 0)

    def read(self, model: type[T], data: object, place: str = "") -> T | None:
        """Checks one table against its model. Returns None if it has faults, or is missing.

        A missing table is not reported here, since its parent's model reports it.
        """
        if not isinstance(data, dict):
            if isinstance(data, list) and data and isinstance(data[0], dict):
                self.fault(place, _("there can be only one; write its name in single brackets"))
            elif data is not None:
                self.fault(place, _("expected a table, not {}").format(quoted(data)))
            return None
        if not place:
            self._top = model
        known_faults, table, keys = len(self._faults), None, model.model_fields
        try:
            table = model.model_validate({key: data[key] for key in data if key in keys})
        except ValidationError as error:
            for details in error.errors():
                steps = (f"[{s + 1}]" if isinstance(s, int) else f".{s}" for s in details["loc"])
                self.fault(place + "".join(steps), value_cause(details))
        for key in data:
            if key not in keys:
                cause = unknown_key_cause(key, model, data, self._top or model)
                self.fault(key_place(place, key), cause)
        for key, cause in model.combination_faults(set(data)):
            self.fault(f"{place}.{key}", cause)
        return table if len(self._faults) == known_faults else None

    def tables(self, key: str, within: object = None, place: str = "") -> Iterator[tuple[str, Any]]:
        """(place, data) for each [[key]] table, counted from 1. They may be `within` another."""
        tables, most = child(within if place else self.data, key), MOST_TABLES[key]
        name = f"{place}.{key}" if place else key
        if tables is None:
            return
        if not isinstance(tables, list):
            header = re.sub(r"\[\d+\]", "", name)
            self.fault(name, _("write each one as [[{}]], with double brackets").format(header))
            return
        if len(tables) > most:
            cause = _("there are {count} of these, and the limit is {limit}")
            self.refuse(f"{name}[{most + 1}]", cause.format(count=len(tables), limit=most))
        yield from ((f"{name}[{n}]", table) for n, table in enumerate(tables, 1))


def sound_part(model: type[T], data: object) -> T:
    """The keys of a table that can be read, whatever is wrong with the others.

    Rules between keys can then still be checked. `model_fields_set` names those that were read, and
    a required key that was not is absent.
    """
    table = model.model_construct()
    for key, value in data.items() if isinstance(data, dict) else ():
        if key in model.model_fields:
            with suppress(ValidationError):
                model.__pydantic_validator__.validate_assignment(table, key, value)
    return table


def child(data: object, key: str) -> Any:
    return data.get(key) if isinstance(data, Mapping) else None


def read_text(path: Path) -> str:
    """Reads a text file in any usual encoding, with plain newlines. Raises FileError."""
    try:
        with path.open("rb") as file:
            raw = file.read(MOST_BYTES + 1)
    except OSError as error:
        raise unreadable(str(path), error) from None
    except ValueError as error:  # A name that no file can have.
        raise unreadable(str(path), OSError(error)) from None
    if len(raw) > MOST_BYTES:
        raise too_large(str(path))
    text = decoded(raw, str(path))
    check_is_ours(text, str(path))
    return text


def _parsed(text: str, name: str) -> tuple[str, dict[str, Any]]:
    check_bounds(text, name)
    parsed = _loaded(text)
    if isinstance(parsed, dict) and not _has_capitals(parsed):
        return text, parsed

    from game.files.toml.key_positions import tidied  # A clean file needs neither.
    from game.files.toml.syntax_faults import syntax_fault

    # Folding the text, not the data, keeps [[Goal]] and [[goal]] in one list and in order.
    if (tidy := tidied(text)) != text:
        check_bounds(tidy, name)
        parsed = _loaded(tidy)
    if isinstance(parsed, dict):
        return tidy, parsed
    raise FileError(syntax_fault(tidy, name, parsed))


def _loaded(text: str) -> dict[str, Any] | tomllib.TOMLDecodeError:
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        return error.with_traceback(None)  # The traceback would keep all the parsed data alive.


def _has_capitals(data: object) -> bool:
    if isinstance(data, dict):
        return any(key != key.casefold() or _has_capitals(value) for key, value in data.items())
    return isinstance(data, list) and any(map(_has_capitals, data))
