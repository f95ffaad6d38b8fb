"""Units as the player types them, in flight or in the editor: in their own language."""

import re

from game.files.toml import units
from game.text.translation import N_, _

# As in "5 h 20 min", "1 minute 30 s" and "2 J. 3 d", but not within "1e3 s".
_NEXT_PART = re.compile(r"(?:(?<=[^\W\deE])|(?<=[^\W\d][eE])|(?<=[^\W\d]\.)(?=\s))(?:,?\s+)?(?=\d)")
_DAY = N_("d")  # Elsewhere it is only ever part of a longer message.


def time_parts(typed: str) -> list[str]:
    """Splits a typed time such as "5 h 20 min" into parts, each a number with its unit."""
    return _NEXT_PART.split(typed)


def file_unit(typed: str) -> str:
    """Turns a unit typed in the player's language into a file's spelling.

    Others stay as they are.
    """
    own = {_(unit).casefold(): unit for unit in units.DIMENSION_OF if _(unit) != unit}
    return own.get(typed.casefold()) or own.get(typed.casefold() + ".") or typed
