"""Reading a quantity such as "300 km" into SI units."""

import math
import re
from dataclasses import dataclass, field
from typing import NamedTuple

from game.files.faults import quoted
from game.files.toml.limits import LONGEST_WORD
from game.files.toml.unit_words import is_mega, unit_symbol, without_multiplier
from game.physics.force import G
from game.text.quantities import AU, DAY, HOUR, MINUTE, YEAR
from game.text.translation import N_, _

LARGEST, _SMALLEST = 1e40, 1e-20  # Well past anything real, and safe to square and cube.
_QUANTITY = re.compile(
    r"(?P<sign>[+-]?) ?(?P<digits>[.,]?\d(?:[\d.,]|[ '’_](?=\d))*)"
    r"(?:[eE](?P<power>[+-]?\d+)| ?[×xX*·⋅∙] ?10(?:\^|\*\*|(?=[⁻⁰¹²³⁴-⁹]))"
    r"(?P<tens>[+-]?\d+|⁻?[⁰¹²³⁴-⁹]+))? ?(?P<unit>.*)"
)
_PASTED = str.maketrans("−–‑", "---", "\u200b\u2060\ufeff")
# As in "5 h 20 min", "1 minute 30 s" and "2 J. 3 d", but not within "1e3 s".
_NEXT_PART = re.compile(r"(?:(?<=[^\W\deE])|(?<=[^\W\d][eE])|(?<=[^\W\d]\.)(?=\s))(?:,?\s+)?(?=\d)")
_FOOT, _MILE, _POUND = 0.3048, 1609.344, 0.45359237  # Exact, by the agreement of 1959.
_RAISED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")


@dataclass(frozen=True, eq=False)
class Dimension:
    name: str
    units: dict[str, float]  # The game's own, which it shows and lists in its messages.
    usual_unit: str
    others: dict[str, float] = field(default_factory=dict)  # Books use these, so they are read.

    def size_of(self, unit: str) -> float:
        return self.units.get(unit) or self.others[unit]


# The Earth's and the Sun's figures are those of the built-in bodies.
_RADII = {"Earth radii": 6_378_136.6, "solar radii": 695_700_000.0}
_MASSES = {"Earth masses": 398_600_435_507_023.0 / G, "solar masses": 1.32712440041279e20 / G}

LENGTH = Dimension(
    N_("a distance"),
    {"m": 1, "km": 1e3, "au": AU},
    "km",
    {"mi": _MILE, "nmi": 1852, "ft": _FOOT, **_RADII},
)
TIME = Dimension(
    N_("a time"), {"s": 1, "min": MINUTE, "h": HOUR, "d": DAY, "yr": YEAR}, "s", {"weeks": 7 * DAY}
)
SPEED = Dimension(
    N_("a speed"),
    {"mm/s": 1e-3, "m/s": 1, "km/s": 1e3},
    "m/s",
    {"km/h": 1e3 / HOUR, "mph": _MILE / HOUR, "mi/s": _MILE, "ft/s": _FOOT, "au/d": AU / DAY},
)
MASS = Dimension(N_("a mass"), {"kg": 1, "t": 1e3}, "kg", {"lb": _POUND, **_MASSES})
ANGLE = Dimension(N_("an angle"), {"deg": math.pi / 180, "rad": 1}, "deg")
GM = Dimension(N_("a GM"), {"m^3/s^2": 1, "km^3/s^2": 1e9}, "m^3/s^2")
PER_CENT = Dimension(N_("a percentage"), {"%": 0.01}, "%")

DIMENSION_OF = {
    unit: dimension
    for dimension in (LENGTH, TIME, SPEED, MASS, ANGLE, GM, PER_CENT)
    for unit in (*dimension.units, *dimension.others)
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
        # Every unit is offered, since one alone might not be the one that was meant.
        symbols = dict.fromkeys((allowed[0].usual_unit, *allowed[0].units))
        example = _(" or ").join(quoted(f"{plain} {symbol}") for symbol in symbols)
        raise ValueError(cause.format(value=plain, example=example))
    is_one_unit = match["unit"] in DIMENSION_OF or unit_symbol(match["unit"])
    if TIME in allowed and not is_one_unit and (whole := _in_parts(plain, text)):
        return whole
    return in_si(_number(match, text), match["unit"], text, allowed)


def time_parts(text: str) -> list[str]:
    """Splits a time such as "5 h 20 min" into parts, each a number with its unit."""
    return _NEXT_PART.split(text)


def in_si(
    number: float, unit: str, text: object, allowed: tuple[Dimension, ...], wanted: str = ""
) -> Quantity:
    """Converts a number and its unit.

    `text`, as written, and `wanted` are only for the ValueError.
    """
    multiplier, unit = without_multiplier(unit)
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
    value = number * multiplier * dimension.size_of(symbol)
    if abs(value) > LARGEST:
        raise ValueError(_("{value} is too large to compute with").format(value=quoted(text)))
    return Quantity(0.0 if abs(value) < _SMALLEST else value, dimension)


def _number(match: re.Match[str], text: object) -> float:
    power = match["tens"].translate(_RAISED) if match["tens"] else match["power"] or 0
    return float(f"{match['sign']}{_plain_digits(match['digits'], text)}e{power}")


def _in_parts(plain: str, text: object) -> Quantity | None:
    """Adds up a time such as "23 h 56 min 4 s". Returns None if it does not begin like one."""
    first, *rest = map(_QUANTITY.fullmatch, time_parts(plain))
    if not first or not rest:
        return None
    total, last = 0.0, math.inf
    for match in (first, *rest):
        written = match["unit"] if match else ""
        unit = "min" if written == "m" else unit_symbol(written) or ""  # Almanacs print 23h 56m 4s.
        is_time = DIMENSION_OF.get(unit) is TIME
        if match is first and not is_time:
            return None
        if not match or not is_time or TIME.size_of(unit) >= last:
            cause = _("{value}: give each part a unit of time, the longest first, as in {example}")
            raise ValueError(cause.format(value=quoted(text), example='"23 h 56 min 4 s"'))
        total += abs(in_si(_number(match, text), unit, text, (TIME,)).value)
        last = TIME.size_of(unit)
    return Quantity(-total if first["sign"] == "-" else total, TIME)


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
