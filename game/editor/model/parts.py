"""The parts of a mission that can be chosen in the editor."""

import re
from typing import NamedTuple

from game.editor.model.draft import Draft, Keys
from game.editor.model.rows import matching
from game.files.levels.body_tables import System
from game.files.levels.goal_tables import GOAL_KINDS
from game.files.levels.satellite_tables import read_hazards
from game.files.toml.document import Document
from game.files.toml.writing import Tables, toml_text
from game.mission.zones import Zone, ZoneRule
from game.physics.sectors import Sector
from game.physics.trajectory import Trajectory
from game.text.translation import N_, _

_PAGE_TITLES = {
    "story": N_("Story"),
    "bodies": N_("Bodies"),
    "start": N_("Start"),
    "limits": N_("Limits"),
}
# The kinds of which there may be many, in the order that they are listed.
_LISTED_TITLES = {
    "goal": N_("Goal {}"),
    "secondary": N_("Moon or planet {}"),
    "target": N_("Target {}"),
    "hazard": N_("Hazard {}"),
    "zone": N_("Zone {}"),
    "challenge": N_("Challenge {}"),
}


class Part(NamedTuple):
    """What can be chosen in the editor: a page of settings, or one of the file's [[tables]]."""

    kind: str  # A page of the mission's own; or the name of the table, such as "goal".
    number: int = 0  # Among those of its kind, from 0.

    @property
    def name(self) -> str:
        return self.kind if self.kind in _PAGE_TITLES else f"{self.kind} {self.number + 1}"

    @property
    def keys(self) -> Keys:
        return ("craft",) if self == START else (self.kind, self.number)

    @property
    def title(self) -> str:
        return _((_LISTED_TITLES | _PAGE_TITLES)[self.kind]).format(self.number + 1)


PAGES = STORY, BODIES, START, LIMITS = Part("story"), Part("bodies"), Part("start"), Part("limits")


def listed(draft: Draft) -> list[Part]:
    return [Part(kind, n) for kind in _LISTED_TITLES for n in range(len(draft.get(kind) or ()))]


def part_at(place: str) -> Part:
    """The part that a fault's place lies in."""
    if (match := re.match(r"(\w+)\[(\d+)\]", place)) and match[1] in _LISTED_TITLES:
        return Part(match[1], int(match[2]) - 1)
    if place.startswith(("craft.orbit", "craft.around")):
        return START
    engine = ("craft.fuel", "craft.burn_limit", "craft.motors")
    if place.startswith((*engine, "time_limit", "max_burns", "assist")):
        return LIMITS
    return BODIES if place.startswith(("primary", "craft")) else STORY


def kind_of(goal: Tables) -> str:
    return matching(goal.get("kind"), list(GOAL_KINDS)) or "orbit"


def rule_of(zone: Tables) -> ZoneRule | None:
    return next((rule for rule in ZoneRule if matching(zone.get("rule"), [rule.value])), None)


def bare_zone(zone: Tables) -> Zone:
    """A zone's name and rule without its shape, which a draft with faults has too."""
    return Zone(zone.get("name", ""), Sector(), rule_of(zone))


def trajectory_of(draft: Draft, part: Part) -> Trajectory:
    """A part's orbit, in a draft with no faults.

    For a hazard it is the one that copies are made of.
    """
    level = draft.level
    if part.kind == "secondary" and (orbit := level.secondaries[part.number].orbit):
        return orbit
    if part.kind != "hazard":
        return level.start if part == START else level.targets[part.number].orbit
    hazard = draft.get(*part.keys)
    one = {"hazard": [{key: hazard[key] for key in ("radius", "orbit")}]}
    bodies = {body.name: body for body in level.bodies}
    centre = bodies.get(matching(hazard.get("around", ""), list(bodies)) or "", level.primary)
    return next(read_hazards(System(Document(toml_text(one), ""), centre))).orbit
