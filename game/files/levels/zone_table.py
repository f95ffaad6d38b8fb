"""The [[zone]] tables."""

import math
from collections.abc import Iterator
from typing import Annotated

from game.files.levels.body_tables import AroundKey, System, outside_sphere, secondary_or_none
from game.files.toml import fields
from game.files.toml.document import child, sound_part
from game.files.toml.table import about
from game.mission.bodies import Body
from game.mission.zones import Zone, ZoneRule
from game.physics.sectors import Sector
from game.text.translation import _

Rule = Annotated[ZoneRule, fields.one_of(lambda: [rule.value for rule in ZoneRule], ZoneRule)]


class ZoneTable(AroundKey):
    """A ring round the primary, or with both angles a part of one. It is fixed in space."""

    name: fields.Name = about("What the map and a goal call it.", "Radio silence", default="")
    rule: Rule | None = about("Left out if only a goal names it.", "no-burn", default=None)
    inner: fields.Size = about("Between centres; the surface by default.", "9000 km", default=0.0)
    outer: fields.Distance = about("Without end by default.", "20000 km", default=math.inf)
    from_angle: fields.Angle | None = about("Its first edge.", "300 deg", default=None)
    to_angle: fields.Angle | None = about("The next edge anticlockwise.", "40 deg", default=None)
    max_time: fields.Duration = about(
        "For keep-out: the time allowed inside, over the whole flight.", "40 min", default=0.0
    )

    @classmethod
    def combination_faults(cls, keys: set[str]) -> Iterator[tuple[str, str]]:
        for key, other in (("from_angle", "to_angle"), ("to_angle", "from_angle")):
            if key in keys and other not in keys:
                yield other, _("is missing; give both angles, or neither for a whole ring")

    def value_faults(self, primary: Body | None, unread: set[str]) -> Iterator[tuple[str, str]]:
        """(key, cause) for values that do not go together. `unread` keys have faults already."""
        if not (self.rule or self.name.strip() or unread & {"name", "rule"}):
            yield "", _("needs a rule, or a name that a goal can use")
        if self.outer <= self.inner:
            yield "outer", _("must be more than inner")
        elif primary and self.outer <= primary.radius:
            yield "outer", _("is below the surface; it counts from the centre")
        if primary and (cause := outside_sphere(primary, self.inner)):
            yield "inner", cause
        if self.from_angle is not None and self.from_angle == self.to_angle:
            yield "to_angle", _("is the same as from_angle; leave both out for a whole ring")
        if self.max_time and self.rule is not ZoneRule.KEEP_OUT and "rule" not in unread:
            yield "max_time", _('is only for a zone with rule = "keep-out"')

    def build(self, centre: Body) -> Zone:
        first, last = self.from_angle or 0.0, self.to_angle or 0.0
        width = (last - first) % math.tau
        sector = Sector(self.inner, self.outer, first, width if width > 1e-12 else math.tau)
        return Zone(self.name, sector, self.rule, self.max_time, secondary_or_none(centre))


def read_zones(system: System) -> tuple[tuple[Zone, ...], dict[str, Zone | None]]:
    """The zones, and those with names by their folded name. One with faults is None there."""
    document = system.document
    zones, named = [], dict[str, Zone | None]()
    for place, data in document.tables("zone"):
        primary = system.around(data, place)
        table = document.read(ZoneTable, data, place)
        sound = table or sound_part(ZoneTable, data)
        unread = set(data) - sound.model_fields_set if isinstance(data, dict) else {"rule"}
        faults = list(sound.value_faults(primary, unread))
        for key, cause in faults:
            document.fault(f"{place}.{key}", cause)
        zone = table.build(primary) if table and primary and not faults else None
        zones += [zone] if zone else []
        name = child(data, "name")
        if isinstance(name, str) and (key := fields.normalised(name)):
            if key in named:
                document.fault(f"{place}.name", _("another zone has this name"))
            named[key] = zone
    return tuple(zones), named
