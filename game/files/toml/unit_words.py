"""The other ways in which people write a unit."""

import re
import unicodedata
from functools import cache
from itertools import product

_WORDS = {
    "m": ("metre", "meter"),
    "km": ("kilometre", "kilometer"),
    "au": ("astronomicalunit",),
    "s": ("sec", "second"),
    "min": ("min", "minute"),
    "h": ("hr", "hour"),
    "d": ("day",),
    "yr": ("yr", "year"),
    "kg": ("kilogram", "kilogramme"),
    "t": ("tonne", "metricton"),  # A plain ton is 907, 1000 or 1016 kg.
    "deg": ("deg", "degree"),
    "rad": ("rad", "radian"),
    "%": ("percent",),
}
_MILLIMETRES = ("millimetre", "millimeter")
_DEGREE_SIGNS = ("°", "º", "˚")  # Keyboards offer the look-alikes as readily.


def unit_symbol(written: str) -> str | None:
    """The manual's spelling of a unit, or None if it is unknown."""
    if written in _DEGREE_SIGNS:
        return "deg"
    plain = unicodedata.normalize("NFKC", written).replace("−", "-")
    plain = re.sub(r"[\s^*·⋅]", "", plain).removesuffix(".")
    return None if is_mega(plain) else _spellings().get(plain.casefold())


def is_mega(written: str) -> bool:
    """Whether a unit starts with Mm, which is a thousand kilometres, or with the ambiguous MM."""
    return written.startswith(("Mm", "MM"))


@cache
def _spellings() -> dict[str, str]:
    def forms(symbol: str) -> list[str]:
        words = _MILLIMETRES if symbol == "mm" else _WORDS[symbol]
        return [symbol, *words, *(word + "s" for word in words)]

    spellings = {form: symbol for symbol in _WORDS for form in forms(symbol)}
    for length in ("mm", "m", "km"):
        for far, long in product(forms(length), forms("s")):
            speeds = (f"{far}/{long}", f"{far}per{long}", f"{far}{long}-1")
            spellings |= dict.fromkeys(speeds, f"{length}/s")
            if length != "mm":
                gms = (f"{far}3/{long}2", f"{far}3{long}-2")
                spellings |= dict.fromkeys(gms, f"{length}^3/s^2")
    return spellings
