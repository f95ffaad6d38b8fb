"""The form of a dwell goal."""

from collections.abc import Iterator
from dataclasses import replace

from game.editor.model.amounts import tidy
from game.editor.model.draft import Draft, Keys, put
from game.editor.model.drag_handles import DragHandle
from game.editor.model.goals.form import GoalForm
from game.editor.model.naming import name_of_zone, names_of
from game.editor.model.new_parts import new_dwell_zone
from game.editor.model.parts import Part, rule_of
from game.editor.model.rows import ChoiceRow, NumberRow, Row, matching
from game.editor.model.zones import zone_drag_handles
from game.files.toml import units
from game.files.toml.writing import Tables
from game.mission.goals.dwell import DwellGoal
from game.mission.level import Level
from game.mission.zones import ZoneRule
from game.play.scale import lap
from game.text.translation import N_, _, pgettext


class DwellGoalForm(GoalForm[DwellGoal]):
    summary = N_("Stay in {zone}")

    def label(self) -> str:
        return pgettext("goal", "Stay")

    def first_keys(self, level: Level, tables: Tables, number: int) -> Tables:
        zones = tables.setdefault("zone", [])
        usable = [n for n, zone in enumerate(zones) if rule_of(zone) is not ZoneRule.KEEP_OUT]
        if not usable:
            usable.append(len(zones))
            zones.append(new_dwell_zone(tables, level))
        time = tidy(lap(level.start), units.TIME)
        return {"zone": name_of_zone(tables, usable[-1]), "time": time.written}

    def rows(self, draft: Draft, keys: Keys) -> Iterator[Row]:
        zones = [Part("zone", n) for n in range(len(draft.get("zone")))]
        names = dict(zip(zones, names_of(draft.tables, "zone"), strict=True))
        options = {str(zone.number): _(name) or zone.title for zone, name in names.items()}
        wanted = draft.get(*keys, "zone")
        chosen = next((str(z.number) for z in zones if matching(wanted, [names[z]])), None)

        def choose(number: str) -> None:
            draft.change(lambda t: put(t, (*keys, "zone"), name_of_zone(t, int(number))))

        yield ChoiceRow("zone", options, chosen, choose, _("Zone"))
        time = NumberRow(draft, (*keys, "time"), _("Time"), dimensions=(units.TIME,))
        yield replace(time, note=_("without a break"))

    def drag_handles(self, draft: Draft, part: Part, goal: DwellGoal) -> Iterator[DragHandle]:
        """Its zone's handles, so that the zone can be shaped without leaving the goal."""
        zone = Part("zone", draft.level.zones.index(goal.zone))
        return (replace(each, part=part, ring=None) for each in zone_drag_handles(draft, zone))
