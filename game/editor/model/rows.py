"""What a form is made of. Each row knows how to read its value from the draft and change it."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from game.editor.model.amounts import Amount, read_amount, stepped, typed_amount
from game.editor.model.draft import Draft, Keys, place_of
from game.files.toml.fields import normalised
from game.files.toml.units import Dimension
from game.files.toml.writing import Tables
from game.text.translation import _

Write = Callable[[Tables, Any], object]  # For a value that takes more than setting its one key.


@dataclass(frozen=True)
class HeadingRow:
    label: str


@dataclass(frozen=True)
class FormField:
    """A row to type in."""

    draft: Draft
    keys: Keys
    label: str
    absent: str = ""  # What having no value means. Only with this can it be left empty.
    write: Write | None = None

    @property
    def name(self) -> str:
        return place_of(self.keys)

    @property
    def text(self) -> str:
        """The value as it is shown. A copy of a built-in mission has its texts translated."""
        return _(str(self.draft.get(*self.keys) or ""))

    def submit(self, text: str) -> None:
        """Stores what was typed. Raises ValueError if it is not a value of this kind."""
        if text.strip():
            self.store(text.strip())
        elif self.absent:
            self.store(None)

    def store(self, value: object) -> None:
        if write := self.write:
            self.draft.change(lambda tables: write(tables, value))
        else:
            self.draft.set(self.keys, value)


@dataclass(frozen=True)
class TextRow(FormField):
    # The least number of lines that its box shows. With one, the label goes beside it.
    lines: int = 1
    is_inherited: bool = False  # It was written for the mission that this one is a copy of.
    is_sample: bool = False  # It came with a new mission or part, to be typed over.


@dataclass(frozen=True)
class NumberRow(FormField):
    dimensions: tuple[Dimension, ...] = ()
    # The default value or, for a key that can be absent, what the first step sets.
    usual: Amount | None = None
    stride: float = 0.0  # The size of a step, in its unit. With 0, steps grow with the value.
    whole: bool = False
    note: str = ""

    @property
    def amount(self) -> Amount | None:
        written = read_amount(self.draft.get(*self.keys), *self.dimensions)
        return written or (None if self.absent else self.usual)

    @property
    def text(self) -> str:
        return self.amount.shown(to_edit=True) if self.amount else ""

    @property
    def unit(self) -> str:
        """The unit on show, which is assumed for a number typed without one."""
        known = self.amount or self.usual
        return known.unit if known else self.dimensions[0].usual_unit if self.dimensions else ""

    def submit(self, text: str) -> None:
        if not text.strip():
            super().submit("")
            return
        self._keep(_count(text) if self.whole else typed_amount(text, self.unit, *self.dimensions))

    def step(self, way: int) -> None:
        if amount := self.amount:
            stride = 1 if self.whole else 0 if amount.unit == "rad" else self.stride
            self._keep(stepped(amount, way, stride))
        elif self.usual:
            self._keep(self.usual)

    def _keep(self, amount: Amount) -> None:
        self.store(round(amount.figure) if self.whole else amount.written)


def _count(text: str) -> Amount:
    with suppress(ValueError):  # Its error would suggest a number such as 1.5.
        amount = typed_amount(text, "")
        if not amount.figure % 1 and abs(amount.figure) <= 1e9:
            return amount
    raise ValueError(_("Type a whole number, such as 3."))


@dataclass(frozen=True)
class ChoiceRow:
    """A choice among options.

    With no label they are all laid out; with one, arrows step through.
    """

    name: str
    options: dict[str, str]  # Each value's label.
    chosen: str | None
    choose: Callable[[str], object]
    label: str = ""
    pictured: bool = False  # The values are bodies.

    def turn(self, way: int) -> None:
        values = list(self.options)
        index = values.index(self.chosen) + way if self.chosen in values else 0
        self.choose(values[index % len(values)])


@dataclass(frozen=True)
class ToggleRow:
    name: str
    label: str
    on: bool
    change: Callable[[bool], object]


Row = HeadingRow | TextRow | NumberRow | ChoiceRow | ToggleRow


def toggle(draft: Draft, keys: Keys, label: str, usual: bool = False) -> ToggleRow:
    written = draft.get(*keys)
    on = usual if written is None else bool(written)
    return ToggleRow(
        place_of(keys), label, on, lambda on: draft.set(keys, None if on == usual else on)
    )


def matching(word: object, choices: Sequence[str]) -> str | None:
    """The choice that a word names, compared as the level reader compares words."""
    wanted = normalised(str(word))
    return next((each for each in choices if normalised(each) == wanted), None)
