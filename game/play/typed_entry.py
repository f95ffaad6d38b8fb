"""A marker's size or time, as it is being typed."""

import re
from contextlib import suppress
from dataclasses import dataclass, field

from game.files.faults import quoted
from game.files.toml import units
from game.files.toml.units import time_parts
from game.play.burn_edit import Axis
from game.play.planner import Planner
from game.play.typed_units import file_unit
from game.text.numerals import in_local_form, read_number
from game.text.quantities import MINUTE, Scale, exact_duration, speed_scale
from game.text.translation import _

_LONGEST = 40
_NUMBER_AND_UNIT = re.compile(r"([+−-]?[.,]?\d(?:[\d.,'’\s]*[\d.,])?(?:[eE][+−-]?\d+)?)\s*(.*)")


@dataclass
class TypedEntry:
    """The text typed so far for a planned burn's size or time, and why it was last refused."""

    axis: Axis
    text: str = ""
    scale: Scale = field(default_factory=lambda: speed_scale(1))  # A bare size is in its unit.
    fault: str = ""

    @property
    def unsaid_unit(self) -> str:
        """The unit that the field shows, until the player types one of their own."""
        is_bare = self.axis is Axis.SIZE and not any(map(str.isalpha, self.text))
        return self.scale.unit if is_bare else ""

    @property
    def prompt(self) -> str:
        with suppress(ValueError):
            return _("Read as {}. Enter sets it.").format(self._as_read())
        if self.axis is Axis.SIZE:
            return _("Type a size in {}, with a minus to brake. Enter sets it.").format(
                self.scale.unit
            )
        return _("Type the wait from now, such as 40 min, 2.5 h or 3 d. Enter sets it.")

    def type(self, text: str) -> None:
        self.text, self.fault = (self.text + text)[:_LONGEST], ""

    def erase(self) -> None:
        self.text, self.fault = self.text[:-1], ""

    def submit(self, planner: Planner) -> bool:
        """Applies the typed value. Returns False, and sets `fault`, if it cannot be read."""
        if not self.text.strip():
            return True
        try:
            (planner.set_wait if self.axis is Axis.TIME else planner.set_size)(self._value())
        except ValueError as error:
            self.fault = str(error)
        return not self.fault

    def _value(self) -> float:
        text = self.text.strip()
        if self.axis is Axis.SIZE:
            return _read(text, units.SPEED, file_unit(self.scale.unit))
        if text == "0":
            return 0.0  # It is the same in any unit.
        first, *rest = (_read(part, units.TIME) for part in time_parts(text))
        return first - sum(rest) if text.startswith(("-", "−")) else first + sum(rest)

    def _as_read(self) -> str:
        """The value as it will be understood, with every digit, where the panel would round it."""
        value = self._value()
        value /= self.scale.size if self.axis is Axis.SIZE else 1
        digits = in_local_form(f"{value:z,.12g}").replace("-", "−")
        if self.axis is Axis.SIZE:
            return f"{digits} {self.scale.unit}"
        seconds = f"{digits} {_('s')}"
        return seconds if value < MINUTE else f"{exact_duration(value)} ({seconds})"


def _read(text: str, dimension: units.Dimension, unsaid_unit: str = "") -> float:
    """Reads a typed quantity. Unlike a file's, its number and unit follow the player's language."""
    wanted = f"{_(dimension.name)} ({', '.join(map(_, dimension.units))})"
    match = _NUMBER_AND_UNIT.fullmatch(text)
    if match is None:
        cause = _("{value} is not a finite number with a unit; expected {wanted}")
        raise ValueError(cause.format(value=quoted(text), wanted=wanted))
    digits, typed_unit = match.groups()
    value, unit = read_number(digits), file_unit(typed_unit) or unsaid_unit
    if not unit:
        cause = _("{value} needs a unit, such as {example}")
        raise ValueError(cause.format(value=digits, example=quoted(f"{digits} min")))
    return units.in_si(value, unit, text, (dimension,), wanted).value
