"""Numbers in a language's own form: writing them, and reading them when typed."""

import re
from typing import NamedTuple

from game.text.translation import _

_PARTS = re.compile(r"([+-]?)(.*?)((?:[eE][+-]?\d+)?)")


class Numerals(NamedTuple):
    decimal: str = "."
    group: str = ","


_numerals = Numerals()


def use_numerals(numerals: Numerals) -> None:
    global _numerals
    _numerals = numerals


def in_local_form(english: str) -> str:
    """Gives a number that Python formatted, such as "1,234.5", the language's own marks."""
    return english.translate({ord("."): _numerals.decimal, ord(","): _numerals.group})


def read_number(typed: str) -> float:
    """Reads a typed number. Raises ValueError if it could be taken for two different ones."""
    parts = _PARTS.fullmatch(re.sub(r"\s", " ", typed).replace("−", "-"))
    assert parts, "every part is optional"
    sign, digits, power = parts.groups()
    whole, mark, fraction = digits.partition(_numerals.decimal)
    foreign = "," if _numerals.decimal == "." else "."
    if _is_grouped(whole, " ") or _is_grouped(whole, _numerals.group):
        whole = re.sub(r"\D", "", whole)
    elif not mark and not _is_grouped(whole, foreign):
        # A number pad, or a habit, may give the other decimal mark. Here it cannot mark thousands.
        whole, mark, fraction = whole.partition(foreign)
    if not (whole + fraction).isdecimal():
        cause = _("“{typed}” is unclear. Write thousands as 1200, and decimals as {example}.")
        raise ValueError(cause.format(typed=typed, example=in_local_form("1.2")))
    return float(f"{sign}{whole}.{fraction}{power}")


def _is_grouped(digits: str, mark: str) -> bool:
    return bool(re.fullmatch(rf"[1-9]\d{{0,2}}({re.escape(mark)}\d{{3}})+", digits))
