"""Reading a quantity such as "300 km" into SI units."""

import math
import re
from dataclasses import dataclass
from typing import NamedTuple

from game.files.faults import quoted
from game.files.toml.limits import LONGEST_WORD
from game.files.toml.unit_words import is_mega, unit_symbol
from game.text.quantities import AU, DAY, HOUR, MINUTE, YEAR
from game.text.translation import N_, _

LARGEST, _SMALLEST = 1e40, 1e-20  # Well past anything real, and safe to square and cube.
_QUANTITY = re.compile(
    r"(?P<sign>[+-]?) ?(?P<digits>[.,]?\d(?:[\d.,]|[ '’_](?=\d))*)"
    r"(?:[eE](?P<power>[+-]?\d+)| ?[×x*·] ?10(?:\^|\*\*|(?=[⁻⁰¹²³⁴-⁹]))"
    r"(?P<tens>[+-]?\d+|⁻?[⁰¹²³⁴-⁹]+))? ?(?P<unit>.*)"
)
_PASTED = str.maketrans("−–‑", "---", "\u200b\u2060\ufeff")
_RAISED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")


@dataclass(frozen=True, eq=False)
class Dimension:
    name: str
    units: dict[str, float]
    usual_unit: str


LENGTH = Dimension(N_("a distance"), {"m": 1, "km": 1e3, "au": AU}, "km")
TIME = Dimension(N_("a time"), {"s": 1, "min": MINUTE, "h": HOUR, "d": DAY, "yr": YEAR}, "s")
SPEED = Dimension(N_("a speed"), {"mm/s": 1e-3, "m/s": 1, "km/s": 1e3}, "m/s")
MASS = Dimension(N_("a mass"), {"kg": 1, "t": 1e3}, "kg")
ANGLE = Dimension(N_("an angle"), {"deg": math.pi / 180, "rad": 1}, "deg")
GM = Dimension(N_("a GM"), {"m^3/s^2": 1, "km^3/s^2": 1e9}, "m^3/s^2")
PER_CENT = Dimension(N_("a percentage"), {"%": 0.01}, "%")

DIMENSION_OF = {
    unit: dimension
    for dimension in (LENGTH, TIME, SPEED, MASS, ANGLE, GM, PER_CENT)
    for unit in dimension.units
}


class Quantity(NamedTuple):
    value: float
    dimension: Dimension


def read_quantity(text: object, *allowed: Dimension) -> Quantity:
    """Reads a number with its unit. Raises ValueError, with a cause that an author can act on."""
    if isinstance(text, int | float) and not isinstance(text, bool):
        text = quoted(text)
    if isinstance(text, str) and len(text) > LONGEST_WORD:
        cause = _("{value} is longer than the limit of {limit} characters")
        raise ValueError(cause.format(value=quoted(text), limit=LONGEST_WORD))
    plain = text if isinstance(text, str) else ""
    plain = " ".join((plain if plain.isascii() else plain.translate(_PASTED)).split())
    match = _QUANTITY.fullmatch(plain)
    if match is None:
        raise ValueError(_no_number(plain).format(value=quoted(text), wanted=_wanted(allowed)))
    if not match["unit"]:
        cause = _("{value} needs a unit, such as {example}")
        example = quoted(f"{plain} {allowed[0].usual_unit}")
        raise ValueError(cause.format(value=plain, example=example))
    power = match["tens"].translate(_RAISED) if match["tens"] else match["power"] or 0
    number = float(f"{match['sign']}{_plain_digits(match['digits'], text)}e{power}")
    return in_si(number, match["unit"], text, allowed)


def in_si(
    number: float, unit: str, text: object, allowed: tuple[Dimension, ...], wanted: str = ""
) -> Quantity:
    """Converts a number and its unit.

    `text`, as written, and `wanted` are only for the ValueError.
    """
    symbol = unit if unit in DIMENSION_OF else unit_symbol(unit)
    if symbol is None:
        cause = _("unknown unit {unit}; expected {wanted}")
        if is_mega(unit):
            cause = _("{unit} is unclear, since M is mega and m is milli; expected {wanted}")
        raise ValueError(cause.format(unit=quoted(unit), wanted=wanted or _wanted(allowed)))
    dimension = DIMENSION_OF[symbol]
    if dimension not in allowed:
        cause, wanted = _("{value} is {found}; expected {wanted}"), wanted or _wanted(allowed)
        raise ValueError(cause.format(value=quoted(text), found=_(dimension.name), wanted=wanted))
    value = number * dimension.units[symbol]
    if abs(value) > LARGEST:
        raise ValueError(_("{value} is too large to compute with").format(value=quoted(text)))
    return Quantity(0.0 if abs(value) < _SMALLEST else value, dimension)


def _wanted(allowed: tuple[Dimension, ...]) -> str:
    return _(" or ").join(f"{_(each.name)} ({', '.join(each.units)})" for each in allowed)


def _no_number(text: str) -> str:
    word = text.lstrip("+- ").casefold()
    if re.match(r"nan\b", word):
        return _("{value} is NaN, not a finite number; expected {wanted}")
    if re.match(r"inf(inity|inite)?\b|∞", word):
        return _("{value} is infinity, not a finite number; for no limit, leave the key out")
    return _("{value} is not a finite number with a unit; expected {wanted}")


def _plain_digits(digits: str, text: object) -> str:
    """Rewrites digits with a decimal point and no grouping.

    A point is always the decimal mark. A comma is one too, where it cannot mark thousands.
    """
    if digits.replace(".", "", 1).isdecimal():
        return digits
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", digits):
        cause = _("{value} can be read two ways; write {whole}, or {part} with a decimal point")
        whole, part = digits.replace(",", ""), digits.replace(",", ".")
        raise ValueError(cause.format(value=quoted(text), whole=whole, part=part))
    mark = "," if digits.count(",") == 1 and "." not in digits else "."
    whole, _mark, part = digits.partition(mark)
    is_whole = re.fullmatch(r"\d*|[1-9]\d{0,2}([ ,'’_])\d{3}(\1\d{3})*", whole)
    if not is_whole or not re.fullmatch(r"\d*|(\d{3}[ _])+\d{1,4}", part):
        cause = _("{value}: write the number with a decimal point and no other separators")
        raise ValueError(cause.format(value=quoted(text)))
    return ".".join("".join(filter(str.isdecimal, each)) for each in (whole, part))
