"""The [[challenge]] tables."""

import math
from collections.abc import Iterator
from typing import Annotated

from game.files.levels.plan_file import BodyFinder, BurnTable, read_burns
from game.files.toml import fields
from game.files.toml.document import Document, child
from game.files.toml.table import NestedTable, Table, about
from game.mission.challenge import Challenge
from game.text.translation import _

_LIMITS = ("fuel", "time_limit", "max_burns")


class ChallengeTable(Table):
    """The same mission within tighter limits. The level's own limits still hold."""

    title: fields.Name = about("Its name, on the map of missions.", "Home by midnight")
    fuel: fields.Fuel = about("The most Δv.", "3 km/s", default=math.inf)
    time_limit: fields.Duration = about("The latest time to win.", "6 h", default=math.inf)
    max_burns: fields.Count | None = about("The most burns.", 2, default=None)
    preview: bool = about("With false, it is flown with no preview.", False, default=True)
    solution: Annotated[fields.Nested, NestedTable(BurnTable, many=True)] = about(
        "Burns that prove it.", [{"at": "0 s", "delta_v": "2600 m/s"}], default=None
    )


def read_challenges(document: Document, find_body: BodyFinder) -> Iterator[Challenge]:
    titles = set()
    for place, data in document.tables("challenge"):
        table = document.read(ChallengeTable, data, place)
        solution = read_burns(document, "solution", data, place, find_body)
        if (
            isinstance(data, dict)
            and data.keys().isdisjoint(_LIMITS)
            and data.get("preview", True) is True
        ):
            choices = ", ".join((*_LIMITS, "preview = false"))
            document.fault(place, _("limits nothing; give any of: {}").format(choices))
        if isinstance(title := child(data, "title"), str):
            if not (title := fields.normalised(title)):
                document.fault(f"{place}.title", _("must not be empty"))
            elif title in titles:
                document.fault(f"{place}.title", _("another challenge has this title"))
            titles.add(title)
        if table:
            yield Challenge(
                table.title, table.fuel, table.time_limit, table.max_burns, table.preview, solution
            )
