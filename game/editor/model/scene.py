"""What the editor's map shows while a part is chosen: the body that the part is about."""

from typing import NamedTuple

from game.editor.model.centres import centre_of
from game.editor.model.draft import Draft
from game.editor.model.naming import PLACED
from game.editor.model.parts import BODIES, START, Part
from game.mission.bodies import Body, common_centre
from game.mission.level import Level
from game.mission.surroundings import surroundings


class ChartScene(NamedTuple):
    level: Level
    centre: Body  # It is at the map's origin.
    is_wide: bool  # The map is framed to hold the centre's moons too.

    @property
    def near(self) -> Level:
        return surroundings(self.level, self.centre)

    @property
    def moons(self) -> tuple[Body, ...]:
        return self.level.moons_of(self.centre)


def scene_for(draft: Draft, chosen: Part) -> ChartScene:
    level = draft.level
    if chosen == START or chosen.kind in PLACED:
        return ChartScene(level, centre_of(draft, chosen.keys), chosen.kind == "secondary")
    visited = (level.home, *(goal.around or level.primary for goal in level.goals))
    return ChartScene(level, level.primary if chosen == BODIES else common_centre(visited), True)
