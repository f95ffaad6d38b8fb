"""The [[goal]] tables: the keys of each kind, and the goal that they make."""

import cmath
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import chain
from typing import Annotated, ClassVar

from pydantic import Field

from game.files.levels.body_tables import AroundKey, System, outside_sphere, secondary_or_none
from game.files.levels.orbit_table import (
    AXIS_KEYS,
    CIRCLE_KEYS,
    ELONGATION_RULE,
    FAR_KEYS,
    NEAR_KEYS,
    ApsisKeys,
)
from game.files.levels.orbit_words import SYNONYMS
from game.files.toml import fields, units
from game.files.toml.document import Document, child
from game.files.toml.table import NestedTable, Table, about
from game.files.toml.units import Dimension, Quantity
from game.mission.bodies import Body, Satellite
from game.mission.goals.beacons import BeaconsGoal
from game.mission.goals.dwell import DwellGoal
from game.mission.goals.escape import EscapeGoal
from game.mission.goals.flyby import FlybyGoal
from game.mission.goals.goal import Goal
from game.mission.goals.land import LandGoal
from game.mission.goals.meeting import MeetingGoal
from game.mission.goals.orbit import OrbitGoal
from game.mission.goals.readings import Band
from game.mission.zones import Zone, ZoneRule
from game.physics.force import Force
from game.text.quantities import distance
from game.text.translation import N_, _

_NEAR, _FAR = (*NEAR_KEYS, *CIRCLE_KEYS), (*FAR_KEYS, *CIRCLE_KEYS)
_DISTANCES = (*NEAR_KEYS, *_FAR)
_NONE_TO_NAME = {
    "target": N_("the level has no [[target]] to name"),
    "zone": N_("the level has no [[zone]] with a name"),
}


def _tolerance(*dimensions: Dimension) -> fields.Reader:
    allowed = (units.PER_CENT, *dimensions)
    return fields.quantity(lambda text: fields.positive(text, *allowed), *allowed)


@dataclass(frozen=True)
class GoalContext:
    """What a goal's keys are read against."""

    document: Document
    place: str
    primary: Body  # The body that the goal is about.
    targets: Mapping[str, Satellite | None]  # By folded name. None if it has faults of its own.
    zones: Mapping[str, Zone | None]  # Likewise.
    is_last: bool
    bodies: Mapping[str, Body | None]  # The secondaries, likewise.
    waypoints: int  # How many the earlier goals have.

    def fault(self, key: str, cause: str) -> None:
        self.document.fault(f"{self.place}.{key}", cause)


class GoalTable(AroundKey):
    """A new kind is a subclass and a line in GOAL_KINDS. Its docstring goes into the schema."""

    kind: str
    names_its_body: ClassVar[bool] = False  # Its target or its zone says which body it is about.

    def build(self, context: GoalContext) -> Goal | None:
        raise NotImplementedError


class OrbitGoalTable(GoalTable, ApsisKeys):
    """Met at the burn that brings every graded quantity within tolerance."""

    period: fields.Duration | None = about("The time of one orbit.", "12 h", default=None)
    clockwise: bool | None = about("Which way round it must go.", True, default=None)
    tolerance: Annotated[Quantity, _tolerance(units.LENGTH, units.TIME)] | None = about(
        "For distances and the period: absolute, or in per cent.", "2 %", "50 km", default=None
    )
    period_tolerance: Annotated[Quantity, _tolerance(units.TIME)] | None = about(
        "For the period, in place of tolerance.", "5 min", default=None
    )
    eccentricity_tolerance: Annotated[float, Field(ge=1e-12)] = about(
        "For the eccentricity; 0.01 by default.", 0.02, default=0.01
    )
    angle_tolerance: fields.AngleWidth = about(
        "For periapsis_angle; 2 deg by default.", "5 deg", default=math.radians(2)
    )

    @classmethod
    def combination_faults(cls, keys: set[str]) -> Iterator[tuple[str, str]]:
        gradable = (*_DISTANCES, "period", "eccentricity", *AXIS_KEYS, "clockwise")
        if keys.isdisjoint(gradable):
            yield "", _("grades nothing; give any of: {}").format(", ".join(gradable))
            return
        clashes = (fields.at_most_one(keys, *either) for either in (_NEAR, _FAR, AXIS_KEYS))
        yield from dict(chain(*clashes)).items()
        needed = not keys.isdisjoint(_DISTANCES) or keys & {"period", "period_tolerance"} == {
            "period"
        }
        if needed and "tolerance" not in keys:
            yield "tolerance", _('is missing; distances and periods need one, such as "2 %"')
        if "tolerance" in keys and not needed:
            cause = _("has no distance or period to apply to; the others have their own keys: {}")
            yield "tolerance", cause.format("eccentricity_tolerance, angle_tolerance")
        for key, graded in (
            ("period_tolerance", "period"),
            ("eccentricity_tolerance", "eccentricity"),
            ("angle_tolerance", "periapsis_angle"),
        ):
            if key in keys and graded not in {SYNONYMS.get(each, each) for each in keys}:
                yield key, _("is given, but {} is not graded").format(graded)

    def build(self, context: GoalContext) -> Goal:
        near, far = self.apsides(context.primary.radius)
        if near is not None and far is not None and far < near:
            context.fault(self.given(*_FAR), self.reversal_cause(near, far))
        periapsis = self._band(context, near, self.tolerance, units.LENGTH)
        apoapsis = self._band(context, far, self.tolerance, units.LENGTH, quiet=near is not None)
        for band, keys in ((periapsis, _NEAR), (apoapsis, FAR_KEYS)):
            is_low = band and (
                band.target <= 0 or band.target + band.tolerance < context.primary.radius
            )
            if is_low and self.given(*keys):
                cause = _("is below the surface; the keys without _altitude count from the centre")
                context.fault(self.given(*keys), cause)
        if periapsis and (
            cause := outside_sphere(context.primary, periapsis.target - periapsis.tolerance)
        ):
            context.fault(self.given(*_NEAR), cause)
        e, angle = self.eccentricity, self.axis_angle
        if context.primary.law and e is not None and e >= 1:
            context.fault("eccentricity", _(ELONGATION_RULE))
        return OrbitGoal(
            periapsis,
            apoapsis,
            self._band(context, self.period, self.period_tolerance or self.tolerance, units.TIME),
            None if e is None else Band(e, self.eccentricity_tolerance),
            None if angle is None else Band(angle, self.angle_tolerance),
            self.clockwise,
        )

    @staticmethod
    def _band(
        context: GoalContext,
        target: float | None,
        tolerance: Quantity | None,
        dimension: Dimension,
        quiet: bool = False,
    ) -> Band | None:
        if target is None or tolerance is None:
            return None
        if tolerance.dimension is units.PER_CENT:
            return Band(target, tolerance.value * target)
        if tolerance.dimension is not dimension and not quiet:
            cause = _("is {found}, but grades {graded}; use per cent, or add period_tolerance")
            names = {"found": _(tolerance.dimension.name), "graded": _(dimension.name)}
            context.fault("tolerance", cause.format(**names))
        return Band(target, tolerance.value)


class EscapeGoalTable(GoalTable):
    """Met at the burn that makes the energy zero or more, and leaves any speed asked for."""

    speed: fields.Fuel = about("The least speed left at infinity.", "3 km/s", default=0.0)

    def build(self, context: GoalContext) -> Goal:
        law = context.primary.law
        if law and not Force(context.primary.gm, *law).allows_escape:
            context.fault(
                "kind", _("there is no escape from a force with an exponent of -1 or more")
            )
        return EscapeGoal(self.speed)


class LandGoalTable(GoalTable):
    """Met on hitting the surface in a zone. It must be the last goal."""

    angle: fields.Angle = about("The middle of the zone, anticlockwise from +x.", "180 deg")
    tolerance: fields.AngleWidth = about("How far the zone reaches to either side.", "10 deg")
    max_speed: fields.Speed = about("The greatest speed of impact.", "8 km/s", default=math.inf)

    def build(self, context: GoalContext) -> Goal:
        if not context.is_last:
            context.fault("kind", _("landing ends the flight, so it must be the last goal"))
        return LandGoal(self.angle, self.tolerance, self.max_speed)


class _MeetingKeys(GoalTable):
    names_its_body = True

    def meeting(
        self, context: GoalContext, name: str, reach: float, max_speed: float
    ) -> Goal | None:
        target = context.targets.get(fields.normalised(name))
        if target is None:
            return None
        if target.solid and reach <= target.radius:
            context.fault("distance", _("is inside the target, which is solid"))
        if self.around and target.around != secondary_or_none(context.primary):
            context.fault("around", _("is not the body that its target goes round"))
        return MeetingGoal(target, reach, max_speed, around=target.around)


class FlybyGoalTable(_MeetingKeys):
    """Met on first coming near a target, or at a periapsis about a secondary."""

    target: fields.Name = about("The name of a [[target]] or a [[secondary]].", "Station")
    distance: fields.Distance = about("How near to come to its centre.", "10 km", default=0.0)
    altitude: fields.Size | None = about(
        "For a secondary, in place of distance: the height of the pass.", "2000 km", default=None
    )
    tolerance: Annotated[Quantity, _tolerance(units.LENGTH)] | None = about(
        "For the altitude: absolute, or in per cent.", "500 km", default=None
    )

    @classmethod
    def combination_faults(cls, keys: set[str]) -> Iterator[tuple[str, str]]:
        if keys.isdisjoint({"distance", "altitude"}):
            yield "distance", _("is missing; add, for example: {}").format('distance = "10 km"')
        yield from fields.not_with(keys, "distance", "altitude", "tolerance")
        if "altitude" in keys and "tolerance" not in keys:
            yield "tolerance", _("is missing; add, for example: {}").format('tolerance = "500 km"')

    def build(self, context: GoalContext) -> Goal | None:
        name = fields.normalised(self.target)
        if name in context.targets:
            if self.altitude is not None:
                context.fault("altitude", _("is only for a [[secondary]]; give a distance"))
            return self.meeting(context, name, self.distance or math.inf, math.inf)
        if (body := context.bodies.get(name)) is None:
            return None
        if self.around and context.primary not in (body, body.parent):
            context.fault("around", _("is neither its target nor the body that this goes round"))
        if self.altitude is None or self.tolerance is None:
            if not body.radius < self.distance <= body.sphere:
                cause = _("must lie between the surface and the edge of the sphere, at {}")
                context.fault("distance", cause.format(distance(body.sphere)))
            return FlybyGoal(within=self.distance, around=body)
        height = body.radius + self.altitude
        width = self.tolerance.value * (height if self.tolerance.dimension is units.PER_CENT else 1)
        if height - width >= body.sphere:
            cause = _("must lie between the surface and the edge of the sphere, at {}")
            context.fault("altitude", cause.format(distance(body.sphere - body.radius)))
        return FlybyGoal(Band(height, width), around=body)


class RendezvousGoalTable(_MeetingKeys):
    """Met on first being near a target, and slow enough beside it."""

    target: fields.Name = about("The name of a [[target]].", "Station")
    distance: fields.Distance = about("How near to come to its centre.", "10 km")
    max_speed: fields.Speed = about("The greatest relative speed.", "5 m/s")

    def build(self, context: GoalContext) -> Goal | None:
        name = fields.normalised(self.target)
        if name in context.bodies and name not in context.targets:
            context.fault("target", _('pulls, so stay by it with kind = "orbit" and around'))
        return self.meeting(context, name, self.distance, self.max_speed)


class BeaconTable(Table):
    radius: fields.Distance = about("Its distance from the centre.", "20000 km")
    angle: fields.Angle = about("Its direction, anticlockwise from +x.", "40 deg")


class BeaconsGoalTable(GoalTable):
    """Met once the craft has passed near every place, in any order."""

    distance: fields.Distance = about("How near to pass each.", "500 km")
    places: Annotated[fields.Nested, NestedTable(BeaconTable, many=True)] = about(
        "The beacons, which are fixed in space.", [{"radius": "20000 km", "angle": "40 deg"}]
    )

    def build(self, context: GoalContext) -> Goal:
        document, places = context.document, []
        if self.places == []:
            context.fault("places", _("must not be empty"))
        for place, data in document.tables("places", {"places": self.places}, context.place):
            if beacon := document.read(BeaconTable, data, place):
                places.append(cmath.rect(beacon.radius, beacon.angle))
                if beacon.radius + self.distance <= context.primary.radius:
                    cause = _("is below the surface; it counts from the centre")
                    document.fault(f"{place}.radius", cause)
                elif cause := outside_sphere(context.primary, beacon.radius - self.distance):
                    document.fault(f"{place}.radius", cause)
        return BeaconsGoal(tuple(places), self.distance, earlier=context.waypoints)


class DwellGoalTable(GoalTable):
    """Met once one unbroken stay in a zone has lasted long enough."""

    names_its_body = True

    zone: fields.Name = about("The name of a [[zone]].", "Radio silence")
    time: fields.Duration = about("How long to stay.", "8 h")

    def build(self, context: GoalContext) -> Goal | None:
        zone = context.zones.get(fields.normalised(self.zone))
        if zone and zone.rule is ZoneRule.KEEP_OUT and zone.max_time < self.time:
            context.fault("time", _("is longer than that keep-out zone allows"))
        if zone and self.around and zone.around != secondary_or_none(context.primary):
            context.fault("around", _("is not the body that its zone is about"))
        return DwellGoal(zone, self.time, around=zone.around) if zone else None


GOAL_KINDS: dict[str, type[GoalTable]] = {
    "orbit": OrbitGoalTable,
    "escape": EscapeGoalTable,
    "land": LandGoalTable,
    "flyby": FlybyGoalTable,
    "rendezvous": RendezvousGoalTable,
    "beacons": BeaconsGoalTable,
    "dwell": DwellGoalTable,
}


def read_goals(
    system: System,
    targets: Mapping[str, Satellite | None],
    zones: Mapping[str, Zone | None],
) -> Iterator[Goal]:
    document = system.document
    tables, waypoints = list(document.tables("goal")), 0
    bodies = {name: body for name, body in system.named.items() if not body or body.parent}
    for number, (place, data) in enumerate(tables, 1):
        if (model := _model_for(document, data, place)) is None:
            continue
        table = document.read(model, data, place)
        primary = system.around(data, place)
        for key, named in (("target", {**bodies, **targets}), ("zone", zones)):
            can_tell = key in model.model_fields and (key == "zone" or system.knows_every_name)
            if can_tell and (cause := _naming_fault(system, data.get(key), key, named)):
                document.fault(f"{place}.{key}", cause)
        if table and primary:
            is_last = number == len(tables)
            context = GoalContext(
                document, place, primary, targets, zones, is_last, bodies, waypoints
            )
            if goal := table.build(context):
                waypoints += len(goal.waypoints)
                yield (
                    goal
                    if table.names_its_body
                    else replace(goal, around=secondary_or_none(primary))
                )
            continue
        # Building would have read these, and their faults should not wait for the others' mending.
        for key, holds in model.nested().items():
            for inner_place, inner in document.tables(key, data, place):
                document.read(holds.tables[0], inner, inner_place)


def _naming_fault(
    system: System, name: object, key: str, named: Mapping[str, Satellite | Zone | Body | None]
) -> str:
    """Why a goal's target or zone cannot be found, or nothing if it can."""
    if not isinstance(name, str) or fields.normalised(name) in named:
        return ""
    if not named:
        return _(_NONE_TO_NAME[key])
    # As they are written, since one that has faults of its own was never built.
    tables = system.document.data.get(key)
    written = [child(each, "name") for each in (tables if isinstance(tables, list) else [tables])]
    names = [each for each in written if isinstance(each, str) and each.strip()]
    return fields.unknown(name, names + system.spellings * (key == "target"))


def _model_for(document: Document, data: object, place: str) -> type[GoalTable] | None:
    if not isinstance(data, dict):
        document.read(GoalTable, data, place)  # Only to say what is wrong with it.
        return None
    if "kind" not in data:
        cause = _("is missing; the choices are {}").format(", ".join(GOAL_KINDS))
        document.fault(f"{place}.kind", cause)
        return None
    try:
        return GOAL_KINDS[fields.choice(data["kind"], GOAL_KINDS)]
    except ValueError as error:
        document.fault(f"{place}.kind", str(error))
        return None
