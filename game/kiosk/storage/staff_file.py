"""How staff set the exhibit up: a TOML file, and flags that override it."""

import os
import string
import unicodedata
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated

from game.files.faults import Fault, FileError, quoted, suggestion
from game.files.levels.campaign import Mission, campaign, find_mission
from game.files.resources import ASSETS
from game.files.saves.saved import Settings, ThemeName
from game.files.toml import fields, units
from game.files.toml.document import FORMAT, Document
from game.files.toml.table import Table, about
from game.text.languages import LANGUAGES
from game.text.translation import _

EXIT_LETTERS = ("q", "p")  # Held with a Ctrl key. The right one is never a button.
KEY_NAMES = (
    *("up", "down", "left", "right", "space", "return", "tab", "escape", "backspace"),
    *("left ctrl", "left alt", "left shift", "right shift", "page up", "page down"),
    *(each for each in string.ascii_lowercase + string.digits if each not in EXIT_LETTERS),
)

_FOLLOW_THE_SYSTEM = "system"
_MOST_MISSIONS = 6  # In a round. The screen has room for no more.
_SHORTEST_WAIT = 3.0  # Seconds.


def _wait(text: object) -> float:
    seconds = units.read_quantity(text, units.TIME).value
    if seconds < _SHORTEST_WAIT:
        cause = _("must be {limit:g} s or more, not {value}")
        raise ValueError(cause.format(limit=_SHORTEST_WAIT, value=quoted(text)))
    return seconds


def _volume(text: object) -> float:
    part = units.read_quantity(text, units.PER_CENT).value
    if not 0 <= part <= 1:
        raise ValueError(_("must be from 0 to 100 per cent, not {}").format(quoted(text)))
    return part


def _language(code: str) -> str:
    return code if code in LANGUAGES else ""


def _key(word: object) -> str:
    if fields.normalised(str(word)) in (*EXIT_LETTERS, "right ctrl"):
        raise ValueError(_("{} is kept for leaving the exhibit").format(quoted(word)))
    return fields.choice(word, KEY_NAMES)


def _mission_names(names: object) -> list[str]:
    if not isinstance(names, list) or not all(isinstance(name, str) for name in names):
        raise ValueError(_("expected a list of names in quotes, not {}").format(quoted(names)))
    if len(names) > _MOST_MISSIONS:
        raise ValueError(_("may name {} missions at most").format(_MOST_MISSIONS))
    for name in names:
        if any(each < " " for each in name):
            cause = _("{} holds a control character; in a path, write / for each backslash")
            raise ValueError(cause.format(quoted(name)))
    return [name.strip() for name in names]


def _names_schema() -> fields.Schema:
    name = {"anyOf": [fields.words_schema(_built_in()), {"type": "string", "pattern": r"\."}]}
    return {"type": "array", "items": name, "maxItems": _MOST_MISSIONS}


_Wait = Annotated[float, fields.quantity(_wait, units.TIME)]
_Volume = Annotated[float, fields.quantity(_volume, units.PER_CENT)]
_Key = Annotated[str, fields.Reader(_key, lambda: fields.words_schema(KEY_NAMES))]
_Names = Annotated[list[str], fields.Reader(_mission_names, _names_schema)]
_Language = Annotated[str, fields.one_of(lambda: [*LANGUAGES, _FOLLOW_THE_SYSTEM], _language)]
_Theme = Annotated[ThemeName, fields.one_of(lambda: [name.value for name in ThemeName], ThemeName)]


class StaffTable(Table):
    """The set-up of a Prograde exhibit."""

    format: fields.Format = about("The version of the file format.", FORMAT)
    idle: _Wait = about("The time without input before the warning.", "60 s", default=60.0)
    warning: _Wait = about("The time from the warning to the reset.", "20 s", default=20.0)
    missions: _Names = about(
        "The missions of a run: built-in ids, or level files beside this one.",
        ["moon-landing", "own.toml"],
        default=["reach-the-star", "moon-landing", "circle-mars"],
    )
    more: _Names = about(
        "The missions that are offered after the run. Leave it empty for a long queue.",
        ["goodbye-earth"],
        default=["trip-to-the-moon", "caught-by-jupiter", "closer-to-neptune", "goodbye-earth"],
    )
    language: _Language = about("The language that each visitor starts in.", "es", default="")
    theme: _Theme = about("The colours.", "projector", default=ThemeName.DARK)
    volume: _Volume = about("From 0, which is silent, to 100.", "60 %", default=Settings().volume)
    reduced_motion: bool = about("No confetti, pulsing or camera glides.", True, default=False)
    boost_key: _Key = about("The key that the Boost button sends.", "space", default="up")
    brake_key: _Key = about("The key that the Brake button sends.", "return", default="down")


@dataclass(frozen=True)
class KioskSetup:
    idle: float  # Seconds without input before the warning.
    warning: float  # Seconds from the warning to the reset.
    rounds: tuple[tuple[Mission, ...], ...]  # The run, and then what is offered after it.
    settings: Settings
    boost_key: str
    brake_key: str


def exhibit_missions() -> dict[str, Mission]:
    """The exhibit's own missions, which are not in the campaign."""
    paths = sorted((ASSETS / "kiosk").glob("*.toml"))
    return {path.stem: Mission(path.stem, path) for path in paths}


def is_staff_file(document: Document) -> bool:
    """Whether a document has a staff file's keys. It may still have faults."""
    return any(key != "format" and key in StaffTable.model_fields for key in document.data)


def load_setup(path: Path | None = None, flags: Mapping[str, object] | None = None) -> KioskSetup:
    """Reads a staff file, with `flags` overriding its keys. Raises FileError."""
    flags = flags or {}
    document = Document.open(path) if path else None
    table = _read(document) if document else StaffTable(format=FORMAT)
    given = _read_flags(flags)
    table = table.model_copy(update={key: getattr(given, key) for key in flags})

    def fault(key: str, cause: str, item: str = "") -> Fault:
        if key in flags or not document:
            return Fault("", _flag(key), cause)
        return Fault(document.name, key, cause, document.line_of(key + item))

    faults = [fault(key, cause) for key, cause in _clashes(table, flags)]
    rounds: dict[str, list[Mission]] = {"missions": [], "more": []}
    for key, missions in rounds.items():
        for number, name in enumerate(getattr(table, key), 1):
            try:
                missions.append(_find(name, path.parent if path and key not in flags else Path()))
            except FileError as error:
                faults += [fault(key, str(each), f"[{number}]") for each in error.faults]
    if faults:
        raise FileError(*faults)
    return KioskSetup(
        idle=table.idle,
        warning=table.warning,
        rounds=tuple(tuple(missions) for missions in rounds.values() if missions),
        settings=Settings(
            language=table.language,
            theme=table.theme,
            volume=table.volume,
            reduced_motion=table.reduced_motion,
        ),
        boost_key=table.boost_key,
        brake_key=table.brake_key,
    )


def _read(document: Document) -> StaffTable:
    table = document.read(StaffTable, document.data)
    document.raise_faults()
    assert table, "a table is only None after a fault"
    return table


def _read_flags(flags: Mapping[str, object]) -> StaffTable:
    document = Document(f"format = {FORMAT}", "")
    document.data.update(flags)
    try:
        return _read(document)
    except FileError as error:
        raise FileError(*(Fault("", _flag(f.place), f.cause) for f in error.faults)) from None


def _flag(key: str) -> str:
    return "--" + key.replace("_", "-")


def _clashes(table: StaffTable, flags: Mapping[str, object]) -> Iterator[tuple[str, str]]:
    if not table.missions:
        yield "missions", _("needs at least one mission")
    if table.boost_key == table.brake_key:
        chosen = flags if flags.keys() & {"boost_key", "brake_key"} else table.model_fields_set
        key = "brake_key" if "brake_key" in chosen else "boost_key"
        yield key, _("Boost and Brake need different keys")


def _built_in() -> dict[str, Mission]:
    return {mission.id: mission for mission in campaign()} | exhibit_missions()


def _find(name: str, folder: Path) -> Mission:
    """The mission with a built-in id, or else a file, which is read now to find its faults."""
    built_in = _built_in()
    if name.casefold() in built_in:
        return built_in[name.casefold()]
    if not Path(name).suffix:
        cause = _("is neither a file nor a built-in mission; {}").format(suggestion(name, built_in))
        raise FileError(Fault(quoted(name), "", cause))
    # A Mac and a PC encode an accent in a file's name differently, and part folders differently.
    slashed = name.replace("\\", "/")
    spellings = (name, unicodedata.normalize("NFC", slashed), unicodedata.normalize("NFD", slashed))
    found = next((each for each in spellings if os.path.lexists(folder / each)), name)
    return find_mission(str(folder / found)).checked()
