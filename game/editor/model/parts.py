"""The parts of a mission, and the edits that add, remove and reorder them."""

import cmath
import math
import re
from itertools import count
from typing import NamedTuple

from game.editor.model.amounts import tidy
from game.editor.model.draft import Draft, Keys, put
from game.editor.model.orbits import CIRCLE, FAR, NEAR, set_angle, set_radius
from game.editor.model.rows import matching
from game.files.levels.goal_tables import GOAL_KINDS
from game.files.levels.satellite_tables import read_hazards
from game.files.toml import units
from game.files.toml.document import Document
from game.files.toml.writing import ORIGIN, Tables, toml_text
from game.mission.level import Level
from game.physics.trajectory import Trajectory
from game.play.scale import extent, mission_radius
from game.text.translation import N_, _

_PAGE_TITLES = {
    "story": N_("Story"),
    "bodies": N_("Bodies"),
    "start": N_("Start"),
    "limits": N_("Limits"),
}
_GOAL_SUMMARIES = {
    "orbit": N_("Reach the target orbit"),
    "escape": N_("Escape"),
    "land": N_("Land in the zone"),
    "flyby": N_("Fly past {target}"),
    "rendezvous": N_("Meet {target}"),
}


class Part(NamedTuple):
    """What can be chosen in the editor: a page of settings, a goal, a target or a hazard."""

    kind: str  # A page of the mission's own; or "goal", "target" or "hazard".
    number: int = 0  # Among those of its kind, from 0.

    @property
    def name(self) -> str:
        return self.kind if self.kind in _PAGE_TITLES else f"{self.kind} {self.number + 1}"

    @property
    def keys(self) -> Keys:
        return ("craft",) if self == START else (self.kind, self.number)

    @property
    def title(self) -> str:
        patterns = {"goal": N_("Goal {}"), "target": N_("Target {}"), "hazard": N_("Hazard {}")}
        return _((patterns | _PAGE_TITLES)[self.kind]).format(self.number + 1)


PAGES = STORY, BODIES, START, LIMITS = Part("story"), Part("bodies"), Part("start"), Part("limits")


def listed(draft: Draft) -> list[Part]:
    kinds = ("goal", "target", "hazard")
    return [Part(kind, n) for kind in kinds for n in range(len(draft.get(kind) or ()))]


def summary(draft: Draft, part: Part) -> str:
    table = draft.get(*part.keys)
    if part == START:
        return _(draft.level.craft.name or N_("Start"))
    if part.kind == "goal":
        kind = kind_of(table)
        return _(_GOAL_SUMMARIES.get(kind, kind)).format(target=_(table.get("target", "")))
    return _(str(table.get("name") or N_("Debris")))


def part_at(place: str) -> Part:
    """The part that a fault's place lies in."""
    if match := re.match(r"(goal|target|hazard)\[(\d+)\]", place):
        return Part(match[1], int(match[2]) - 1)
    if place.startswith("craft.orbit"):
        return START
    if place.startswith(("craft.fuel", "craft.burn_limit", "time_limit", "max_burns", "assist")):
        return LIMITS
    return BODIES if place.startswith(("primary", "craft")) else STORY


def kind_of(goal: Tables) -> str:
    return matching(goal.get("kind"), list(GOAL_KINDS)) or "orbit"


def target_names(tables: Tables) -> list[str]:
    return [str(each["name"]) for each in tables.get("target", ())]


def trajectory_of(draft: Draft, part: Part) -> Trajectory:
    """A part's orbit, in a draft with no faults.

    For a hazard it is the one that copies are made of.
    """
    level = draft.level
    if part.kind != "hazard":
        return level.start if part == START else level.targets[part.number].orbit
    hazard = draft.get(*part.keys)
    one = {"hazard": [{key: hazard[key] for key in ("radius", "orbit")}]}
    return next(read_hazards(Document(toml_text(one), ""), level.primary)).orbit


def add(draft: Draft, kind: str) -> Part:
    level, goals = draft.level, draft.get("goal") or []
    number = len(draft.get(kind) or ())
    if kind == "goal" and goals and kind_of(goals[-1]) == "land":
        number -= 1  # A landing ends the flight.

    def edit(tables: Tables) -> None:
        if kind == "goal":
            table = _orbit_goal(level, (1.3 if goals else 2) * _free_radius(level))
        else:
            table = _target(tables, level) if kind == "target" else _hazard(level, number)
        tables.setdefault(kind, []).insert(number, table)

    draft.change(edit)
    return Part(kind, number)


def remove(draft: Draft, part: Part) -> None:
    """Removes a part. Removing a target also removes the goals that name it."""

    def edit(tables: Tables) -> None:
        if part.kind == "target":
            for number in reversed(_goals_naming(tables, part.number)):
                put(tables, ("goal", number), None)
        put(tables, part.keys, None)

    draft.change(edit)


def move(draft: Draft, part: Part, way: int) -> Part:
    number = min(max(part.number + way, 0), len(draft.get(part.kind)) - 1)
    draft.change(lambda t: t[part.kind].insert(number, t[part.kind].pop(part.number)))
    return Part(part.kind, number)


def rename_target(number: int, tables: Tables, name: str) -> None:
    """Raises ValueError for a name that is taken, as the two targets' goals would get mixed."""
    if matching(name, [each for n, each in enumerate(target_names(tables)) if n != number]):
        raise ValueError(_("Another target has that name."))
    for goal in _goals_naming(tables, number):
        tables["goal"][goal]["target"] = name
    tables["target"][number]["name"] = name


def change_kind(draft: Draft, number: int, kind: str) -> None:
    level = draft.level

    def edit(tables: Tables) -> None:
        old = tables["goal"][number]
        new: Tables = {"kind": kind}
        if kind == "orbit":
            new = _orbit_goal(level, (2 + number / 2) * abs(level.start.position))
        elif kind == "land":
            set_angle(new, "angle", cmath.phase(-level.start.position))
            new["tolerance"] = "10 deg"
        elif kind != "escape":
            if not tables.get("target"):
                tables["target"] = [_target(tables, level)]
            radius = abs(level.start.position)
            new["target"] = old.get("target", target_names(tables)[-1])
            new["distance"] = old.get("distance", tidy(radius / 40, units.LENGTH).written)
            if kind == "rendezvous":
                speed = level.start.force.circular_speed(radius) / 70
                new["max_speed"] = tidy(speed, units.SPEED).written
        tables["goal"][number] = new | ({ORIGIN: old[ORIGIN]} if ORIGIN in old else {})

    if kind != kind_of(draft.get("goal", number)):
        draft.change(edit)


def _goals_naming(tables: Tables, target: int) -> list[int]:
    name, goals = target_names(tables)[target], tables.get("goal", ())
    return [
        n for n, goal in enumerate(goals) if "target" in goal and matching(goal["target"], [name])
    ]


def _free_radius(level: Level) -> float:
    return min(mission_radius(level), 1e3 * abs(level.start.position))


def _circle(level: Level, radius: float, lead: float) -> Tables:
    """A circular orbit's table. It goes the same way round as the craft, so that it can be met."""
    orbit: Tables = {}
    way = math.copysign(1, level.start.specific_angular_momentum)
    set_radius(orbit, CIRCLE[bool(level.primary.datum)], radius, level.primary.radius)
    set_angle(orbit, "true_anomaly", way * cmath.phase(level.start.position) + lead)
    return orbit | ({"clockwise": True} if way < 0 else {})


def _orbit_goal(level: Level, radius: float) -> Tables:
    goal: Tables = {"kind": "orbit"}
    for pair in (NEAR, FAR):
        set_radius(goal, pair[bool(level.primary.datum)], radius, level.primary.radius)
    return goal | {"tolerance": "3 %"}


def _target(tables: Tables, level: Level) -> Tables:
    taken = target_names(tables)
    names = (_("Station") if n == 1 else f"{_('Station')} {n}" for n in count(1))
    radius = (1.7 + 0.4 * len(taken)) * min(extent(level.start), 3 * abs(level.start.position))
    return {
        "name": next(name for name in names if not matching(name, taken)),
        "look": "station",
        "orbit": _circle(level, radius, 1.2 + len(taken)),
    }


def _hazard(level: Level, number: int) -> Tables:
    start = abs(level.start.position)
    radius = max((start + _free_radius(level)) / 2, 1.35 * start)
    size = tidy(radius / 25, units.LENGTH).written
    return {"radius": size, "orbit": _circle(level, radius, 2.4 + 0.9 * number)}
