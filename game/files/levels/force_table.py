"""The `force` table of a primary that does not follow Newton's law."""

from typing import Annotated

from game.files.faults import quoted
from game.files.toml import fields
from game.files.toml.document import Document
from game.files.toml.table import Table, about
from game.physics.force import EXPONENT_RANGE, NEWTON, PowerLaw
from game.text.translation import _


def _exponent(value: object) -> float:
    least, most = EXPONENT_RANGE
    if isinstance(value, bool) or not isinstance(value, int | float) or not least <= value <= most:
        cause = _("must be a bare number from {least:g} to {most:g}, not {value}; Newton's is -2")
        raise ValueError(cause.format(least=least, most=most, value=quoted(value)))
    return float(value)


def _exponent_schema() -> fields.Schema:
    return {"type": "number", "minimum": EXPONENT_RANGE[0], "maximum": EXPONENT_RANGE[1]}


class ForceTable(Table):
    law: Annotated[str, fields.one_of(lambda: ["power"])] = about(
        "The acceleration is (GM / r₀²)(r / r₀)^exponent.", "power"
    )
    exponent: Annotated[float, fields.Reader(_exponent, _exponent_schema)] = about(
        "-2 is Newton's law, and 1 is Hooke's.", 1
    )
    reference_radius: fields.Distance = about("r₀, where the pull equals Newton's.", "7000 km")


def read_force(document: Document, data: object) -> tuple[PowerLaw | None, bool]:
    """Returns the force law, which is None for Newton's, and whether its table is valid."""
    if data is None:
        return None, True
    table = document.read(ForceTable, data, "primary.force")
    if table is None or table.exponent == NEWTON:
        return None, table is not None
    return PowerLaw(table.exponent, table.reference_radius), True
