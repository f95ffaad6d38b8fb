"""The form of a beacons goal."""

import cmath
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import takewhile

from game.editor.model import drag_edits
from game.editor.model.amounts import tidy, value_of
from game.editor.model.draft import Draft, Keys, value_at
from game.editor.model.drag_handles import DragHandle
from game.editor.model.goals.form import GoalForm
from game.editor.model.orbit_form import angle_row
from game.editor.model.orbits import angle_in, set_angle
from game.editor.model.parts import Part
from game.editor.model.rows import NumberRow, Row
from game.files.toml import units
from game.files.toml.limits import MOST_TABLES
from game.files.toml.writing import Tables
from game.mission.goals.beacons import BeaconsGoal, beacon_tag
from game.mission.level import Level
from game.text.translation import N_, _, pgettext

_APART = 1.1  # In radians, from a new beacon to the one before.
_CROWD = 8  # With more, their handles would hide the map, so they show only for the chosen goal.


class BeaconsGoalForm(GoalForm[BeaconsGoal]):
    summary = N_("Pass the beacons")

    def label(self) -> str:
        return pgettext("goal", "Beacons")

    def first_keys(self, level: Level, tables: Tables, number: int) -> Tables:
        start = level.start.position
        place: Tables = {"radius": tidy(2 * abs(start), units.LENGTH).written}
        set_angle(place, "angle", cmath.phase(-start))
        return {"distance": tidy(abs(start) / 8, units.LENGTH).written, "places": [place]}

    def rows(self, draft: Draft, keys: Keys) -> Iterator[Row]:
        length = partial(NumberRow, draft, dimensions=(units.LENGTH,))
        yield length((*keys, "distance"), _("Within"))
        places = draft.get(*keys, "places")
        goals = takewhile(lambda each: each is not draft.get(*keys), draft.get("goal"))
        earlier = sum(len(each.get("places", ())) for each in goals)
        for number in range(min(len(places) + 1, MOST_TABLES["places"])):
            place, tag = (*keys, "places", number), beacon_tag(earlier + number)
            radius = length((*place, "radius"), _("Beacon {}").format(tag))
            radius = replace(radius, write=partial(_set_radius, place))
            if number == len(places):
                usual = tidy(value_of(places[-1]["radius"], units.LENGTH), units.LENGTH)
                yield replace(radius, absent=_("Add a beacon"), usual=usual)
                continue
            # Emptying a beacon's distance removes it, unless it is the only one.
            absent = _("Add a beacon") if len(places) > 1 else ""
            yield replace(radius, absent=absent, note=_("from the centre"))
            yield angle_row(draft, (*place, "angle"), _("Its angle"))

    def drag_handles(self, draft: Draft, part: Part, goal: BeaconsGoal) -> Iterator[DragHandle]:
        is_crowd = len(goal.places) > _CROWD
        for number, at in enumerate(goal.places):
            role, keys = f"beacon {number + 1}", (*part.keys, "places", number)
            label = _("Beacon {}").format(goal.tag(number))
            move = drag_edits.move_beacon
            yield DragHandle(part, role, at, keys, move, label, "radius", is_detail=is_crowd)
        at = goal.places[0]
        rim, widen = at + goal.distance * at / abs(at), partial(drag_edits.widen_reach, at)
        yield DragHandle(
            part, "reach", rim, part.keys, widen, _("Within"), "distance", is_detail=True
        )


def _set_radius(keys: Keys, tables: Tables, written: str | None) -> None:
    places, number = value_at(tables, keys[:-1]), int(keys[-1])
    if written is None:
        del places[number : number + 1]
    elif number < len(places):
        places[number]["radius"] = written
    else:
        places.append({"radius": written})
        set_angle(places[-1], "angle", angle_in(places[-2], "angle") + _APART)
