"""The kinds of value that a key can hold, and the rules that tie keys together."""

import unicodedata
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import AfterValidator, Field
from pydantic_core import CoreSchema, core_schema

from game.files.faults import quoted, suggestion, without_controls
from game.files.toml import units
from game.files.toml.document import FORMAT
from game.files.toml.units import Dimension, Quantity, read_quantity
from game.text.translation import _

Schema = dict[str, Any]

# Only a number and then a unit: a text editor should not mark a spelling that the game reads.
QUANTITY_PATTERN = r"^[^A-Za-z]*[0-9].*[A-Za-z%°º˚]"


@dataclass(frozen=True, eq=False)
class Reader:
    """Marks a key with how its value is read, and how a JSON Schema describes that."""

    read: Callable[[Any], object]
    schema: Callable[[], Schema]

    def __get_pydantic_core_schema__(self, _source: object, _handler: object) -> CoreSchema:
        return core_schema.no_info_plain_validator_function(self.read)

    def __get_pydantic_json_schema__(self, _schema: object, _handler: object) -> Schema:
        return self.schema()


def quantity(read: Callable[[object], object], *allowed: Dimension) -> Reader:
    return Reader(read, lambda: quantity_schema(*allowed))


def quantity_schema(*allowed: Dimension) -> Schema:
    symbols = [symbol for dimension in allowed for symbol in dimension.units]
    return {"type": "string", "pattern": QUANTITY_PATTERN, "x-units": symbols}


def one_of(choices: Callable[[], Iterable[str]], make: Callable[[str], object] = str) -> Reader:
    return Reader(lambda word: make(choice(word, choices())), lambda: words_schema(choices()))


def words_schema(choices: Iterable[str]) -> Schema:
    return {"type": "string", "enum": list(choices)}


def positive(text: object, *allowed: Dimension) -> Quantity:
    found = read_quantity(text, *allowed)
    if found.value < 0:
        raise ValueError(_("must be more than zero, but {} is negative").format(quoted(text)))
    if found.value == 0:
        raise ValueError(_("must be more than zero, not {}").format(quoted(text)))
    return found


def not_negative(text: object, *allowed: Dimension) -> Quantity:
    found = read_quantity(text, *allowed)
    if found.value < 0:
        raise ValueError(_("must not be negative, but is {}").format(quoted(text)))
    return found


def normalised(word: str) -> str:
    """A form of a word that ignores letter case, spacing, and how an accent is encoded."""
    return " ".join(unicodedata.normalize("NFKC", without_controls(word)).casefold().split())


def choice(word: object, choices: Iterable[str]) -> str:
    """The choice that a word names, in any letter case. Raises ValueError, with a suggestion."""
    wanted = normalised(word) if isinstance(word, str) else None
    for each in choices:
        if each.casefold() == wanted:
            return each
    raise ValueError(unknown(word, choices))


def unknown(word: object, choices: Iterable[str]) -> str:
    advice = suggestion(str(word), choices)
    return _("{value} is unknown; {advice}").format(value=quoted(word), advice=advice)


def _value(dimension: Dimension, read: Callable[..., Quantity] = read_quantity) -> Reader:
    return quantity(lambda text: read(text, dimension).value, dimension)


def _vector(dimension: Dimension) -> Reader:
    def read(pair: object) -> complex:
        if not isinstance(pair, list) or len(pair) != 2:
            example = f'["7 {dimension.usual_unit}", "0 {dimension.usual_unit}"]'
            raise ValueError(_("expected two quantities, x and y, such as {}").format(example))
        return complex(*(read_quantity(each, dimension).value for each in pair))

    pair = {"type": "array", "minItems": 2, "maxItems": 2}
    return Reader(read, lambda: pair | {"items": quantity_schema(dimension)})


def _format(version: object) -> int:
    if type(version) is not int or version != FORMAT:
        raise ValueError(_("must be {}, not {}").format(FORMAT, quoted(version)))
    return version


def _prose(text: str) -> str:
    return "\n".join(map(without_controls, text.split("\n")))


Format = Annotated[int, Reader(_format, lambda: {"type": "integer", "enum": [FORMAT]})]
# Controls are dropped as the text is read, so that nothing which shows it need think of them.
Name = Annotated[str, AfterValidator(without_controls)]
Prose = Annotated[str, AfterValidator(_prose)]
Nested = Any  # A table, or a list of them, that is read on its own.
Count = Annotated[int, Field(ge=0, le=10**9)]
Eccentricity = Annotated[float, Field(ge=0, le=1e9)]

Altitude = Annotated[float, _value(units.LENGTH)]
Distance = Annotated[float, _value(units.LENGTH, positive)]
Size = Annotated[float, _value(units.LENGTH, not_negative)]
Duration = Annotated[float, _value(units.TIME, positive)]
Time = Annotated[float, _value(units.TIME, not_negative)]
DeltaV = Annotated[float, _value(units.SPEED)]
Speed = Annotated[float, _value(units.SPEED, positive)]
Fuel = Annotated[float, _value(units.SPEED, not_negative)]
Mass = Annotated[float, _value(units.MASS, positive)]
Gm = Annotated[float, _value(units.GM, positive)]
Angle = Annotated[float, _value(units.ANGLE)]
AngleWidth = Annotated[float, _value(units.ANGLE, positive)]
Position = Annotated[complex, _vector(units.LENGTH)]
Velocity = Annotated[complex, _vector(units.SPEED)]


def at_most_one(keys: set[str], *names: str) -> Iterator[tuple[str, str]]:
    given = [name for name in names if name in keys]
    for extra in given[1:]:
        yield extra, _("cannot be given together with {}; keep one").format(given[0])


def exactly_one(keys: set[str], *names: str) -> Iterator[tuple[str, str]]:
    if keys.isdisjoint(names):
        yield "", _("needs one of: {}").format(", ".join(names))
    yield from at_most_one(keys, *names)


def not_with(keys: set[str], key: str, *names: str) -> Iterator[tuple[str, str]]:
    if key in keys:
        for name in names:
            yield from at_most_one(keys, key, name)
