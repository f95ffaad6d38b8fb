"""Quantities as the player reads them.

A changing number keeps its unit and decimals when it is written `like` a steady one, such as
the largest value that it will take, so its digits stay in their columns.
"""

import math
from dataclasses import dataclass

from game.text.numerals import in_local_form
from game.text.translation import N_, _

AU = 149_597_870_700.0  # IAU 2012 Resolution B2.
MINUTE, HOUR, DAY = 60.0, 3600.0, 86_400.0
YEAR = 365.25 * DAY  # The Julian year.

NOTHING = "—"

_ONLY_ROUNDING = 1e-6  # Of the last digit shown.
_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_ENERGY_UNITS = (N_("J"), N_("kJ"), N_("MJ"), N_("GJ"), N_("TJ"), N_("PJ"))


def number(value: float, decimals: int = 0, *, signed: bool = False) -> str:
    if abs(value) >= 1e12:
        exponent = math.floor(math.log10(abs(value)))
        return f"{number(value / 10.0**exponent, 2, signed=signed)} {_power_of_ten(exponent)}"
    return in_local_form(f"{value:{'+' if signed else ''}z,.{decimals}f}").replace("-", "−")


@dataclass(frozen=True)
class Scale:
    """A unit, and how many decimals to show in it."""

    unit: str
    size: float
    decimals: int
    keeps_sign: bool = False  # A value near zero gets the decimals that tell which side it is on.

    def bare(self, value: float, *, signed: bool = False) -> str:
        value, decimals = value / self.size, self.decimals
        if self.keeps_sign and _ONLY_ROUNDING < abs(value) * 10**decimals <= 0.5:
            decimals = -math.floor(math.log10(abs(value)))
        return number(value, decimals, signed=signed)

    def __call__(self, value: float, *, signed: bool = False) -> str:
        gap = "" if self.unit in ("", "°") else " "
        return f"{self.bare(value, signed=signed)}{gap}{self.unit}"


def distance_scale(like: float, resolution: float = math.inf) -> Scale:
    if abs(like) >= 0.1 * AU:
        return _scale(_("au"), AU, like, resolution, digits=4)
    if abs(like) >= 2000:
        return _scale(_("km"), 1000, like, resolution)
    return _scale(_("m"), 1, like, resolution, digits=2)


def speed_scale(like: float, resolution: float = math.inf, *, unit_of: float = 0.0) -> Scale:
    """Its unit is that of another speed, if one is given."""
    usual = abs(unit_of or like)
    if usual >= 12_000:
        return _scale(_("km/s"), 1000, max(abs(like), 12_000), resolution, digits=4)
    if 0 < usual < 0.1:
        return _scale(_("mm/s"), 0.001, like, resolution)
    return _scale(_("m/s"), 1, like, resolution)


def angle_scale(like: float = 1, resolution: float = math.radians(0.1)) -> Scale:
    return _scale("°", math.radians(1), max(abs(like), math.pi), resolution)


def number_scale(like: float = 1, resolution: float = 0.001) -> Scale:
    return Scale("", 1, _decimals(resolution) if abs(like) < 1000 else 0)


def energy_scale(like: float, resolution: float = math.inf) -> Scale:
    thousands = _thousands(like)
    if 0 <= thousands < len(_ENERGY_UNITS):
        return _scale(_(_ENERGY_UNITS[thousands]), 1000.0**thousands, like, resolution, digits=4)
    return _scientific_scale(_("J"), like, resolution)


def angular_momentum_scale(like: float, resolution: float = math.inf) -> Scale:
    return _scientific_scale(_("J·s"), like, resolution)


def area_scale(like: float) -> Scale:
    length = distance_scale(math.sqrt(like))
    scale = _scientific_scale(f"{length.unit}²", max(like / length.size**2, 1), math.inf)
    return Scale(scale.unit, scale.size * length.size**2, scale.decimals)


def acceleration(value: float) -> str:
    unit, size = (_("m/s²"), 1.0) if value >= 0.1 else (_("mm/s²"), 0.001)
    return _scale(unit, size, value, math.inf)(value)


def distance(value: float) -> str:
    return distance_scale(value)(value)


def rough_distance(value: float) -> str:
    """A distance to two significant figures, for a scale bar."""
    scale = distance_scale(value)
    figures = float(f"{value / scale.size:.2g}")
    decimals = len(f"{figures:.6f}".rstrip("0").partition(".")[2])
    return f"{number(figures, decimals)} {scale.unit}"


def speed(value: float, *, signed: bool = False) -> str:
    return speed_scale(value)(value, signed=signed)


def gm(value: float) -> str:
    """GM to six significant figures, since pupils check E and L from it."""
    return _scientific_scale("m³/s²", value, value / 1e5)(value)


def mass_scale(like: float) -> Scale:
    return _scientific_scale(_("kg"), like, math.inf)


def mass(value: float) -> str:
    return mass_scale(value)(value)


def duration(seconds: float) -> str:
    """A time in the two largest units that it fills, such as "10 h 33 min"."""
    if seconds >= 2 * YEAR:
        return Scale(_("yr"), YEAR, 2 if seconds < 100 * YEAR else 0)(seconds)
    for least, large, small, pattern in (
        (3 * DAY, DAY, HOUR, N_("{} d {:02} h")),
        (HOUR, HOUR, MINUTE, N_("{} h {:02} min")),
        (MINUTE, MINUTE, 1.0, N_("{} min {:02} s")),
    ):
        if seconds >= least - 0.5:
            return _(pattern).format(*divmod(round(seconds / small), round(large / small)))
    return Scale(_("s"), 1, 1 if 0 < seconds < 10 else 0)(seconds)


def neat_duration(seconds: float) -> str:
    """A time that someone chose, such as "6 h", with no second unit where that would be zero."""
    for least, unit, size in (
        (3 * DAY, N_("d"), DAY),
        (HOUR, N_("h"), HOUR),
        (MINUTE, N_("min"), MINUTE),
    ):
        if least <= seconds < 2 * YEAR:
            return duration(seconds) if seconds % size else Scale(_(unit), size, 0)(seconds)
    return duration(seconds)


def exact_duration(seconds: float, resolution: float = 1.0) -> str:
    """A time to the second, such as "11 h 24 min 05 s", where `duration` would stop at minutes.

    Within three days, a finer `resolution` gives it decimals.
    """
    if (decimals := _decimals(min(max(resolution, 0.001), 1))) and seconds < 3 * 24 * HOUR:
        whole, part = divmod(round(seconds, decimals), 60)
        hours, minutes = divmod(int(whole), 60)
        text = "0" * (part < 10 and whole > 0) + number(part, decimals)
        if hours:
            return _("{} h {:02} min {} s").format(hours, minutes, text)
        return _("{} min {} s").format(minutes, text) if minutes else _("{} s").format(text)
    if not HOUR - 0.5 <= seconds < 100 * YEAR:
        return duration(seconds)
    minutes, rest = divmod(round(seconds), 60)
    hours, minutes = divmod(minutes, 60)
    if hours < 3 * 24:
        return _("{} h {:02} min {:02} s").format(hours, minutes, rest)
    return _("{} d {:02} h {:02} min {:02} s").format(*divmod(hours, 24), minutes, rest)


def round_down_neatly(value: float) -> float:
    """The largest of 1, 2 or 5 times a power of ten that is no more than the value."""
    power = 10.0 ** math.floor(math.log10(value))
    return next((lead * power for lead in (5, 2) if lead * power <= value), power)


def _scale(unit: str, size: float, like: float, resolution: float, digits: int = 3) -> Scale:
    step = abs(like) / 10 ** (digits - 1) if like else size
    return Scale(unit, size, _decimals(min(step, resolution) / size))


def _scientific_scale(unit: str, like: float, resolution: float) -> Scale:
    exponent = 3 * _thousands(like)
    name = f"{_power_of_ten(exponent)} {unit}" if exponent else unit
    return _scale(name, 10.0**exponent, like, resolution, digits=4)


def _power_of_ten(exponent: int) -> str:
    # The typeface has no superscript minus.
    return f"{'×' if exponent > 0 else '÷'} 10{str(abs(exponent)).translate(_SUPERSCRIPTS)}"


def _thousands(value: float) -> int:
    return max(math.floor(math.log10(abs(value)) / 3), -30) if value else 0


def _decimals(step: float) -> int:
    return min(max(math.ceil(-math.log10(max(step, 1e-9)) - 1e-9), 0), 6)
