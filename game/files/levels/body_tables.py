"""The [primary] table, and the [[secondary]] tables of moons and planets that pull."""

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Annotated, NamedTuple

from game.files.levels.built_in_bodies import body_looks, built_in_bodies
from game.files.levels.force_table import ForceTable, read_force
from game.files.levels.orbit_table import NestedOrbit, OrbitTable, build_orbit
from game.files.toml import fields
from game.files.toml.document import Document, child
from game.files.toml.table import NestedTable, Table, about
from game.mission.bodies import Body, Craft
from game.physics.force import G
from game.physics.spheres import sphere_radius
from game.physics.two_body import TwoBodies
from game.text.quantities import distance
from game.text.translation import _

BodyName = Annotated[str, fields.one_of(built_in_bodies)]
BodyLook = Annotated[str, fields.one_of(body_looks)]

_DEEPEST = 8  # Moons of moons, and so on.


class BodyKeys(Table):
    body: BodyName | None = about("A built-in body.", "Earth", default=None)
    name: fields.Name = about("The name of a body of your own.", "Vesta", default="")
    radius: fields.Distance = about("The radius of your own body.", "263 km", default=0.0)
    gm: fields.Gm = about("G times the mass of your own body.", "17.3 km^3/s^2", default=0.0)
    mass: fields.Mass = about("Its mass, in place of gm.", "2.59e20 kg", default=0.0)
    look: BodyLook | None = about("What it is drawn as.", "asteroid", default=None)

    @classmethod
    def combination_faults(cls, keys: set[str]) -> Iterator[tuple[str, str]]:
        own = ("name", "radius", "gm", "mass")
        if "body" in keys:
            yield from fields.not_with(keys, "body", *own)
        elif keys.isdisjoint(own):
            yield "", _("needs body, or else name, radius, and gm or mass")
        else:
            yield from ((key, _("is missing")) for key in own[:2] if key not in keys)
            yield from fields.exactly_one(keys, "gm", "mass")

    def build(self) -> Body:
        own = Body(self.name, self.gm or G * self.mass, self.radius)
        body = built_in_bodies()[self.body] if self.body else own
        return replace(body, look=self.look or body.look)


class PrimaryTable(BodyKeys):
    force: Annotated[fields.Nested, NestedTable(ForceTable)] = about(
        "A force law in place of Newton's.",
        {"law": "power", "exponent": 1, "reference_radius": "7000 km"},
        default=None,
    )


class AroundKey(Table):
    around: fields.Name = about(
        "The body that it is about; the primary by default.", "Moon", default=""
    )


class SecondaryTable(BodyKeys, AroundKey):
    """A moon or a planet. It keeps to its own orbit, and within its sphere it alone pulls."""

    orbit: NestedOrbit = about("Where it is at the start.", {"radius": "384400 km"})
    sphere: fields.Distance = about("a (m / M)^(2/5) by default.", "66000 km", default=0.0)


class _Ring(NamedTuple):
    """The distances from its parent that a secondary's sphere can reach."""

    inner: float
    outer: float
    place: str
    body: Body


@dataclass
class System:
    """A level's bodies while its file is being read, so that other tables can name them."""

    document: Document
    primary: Body | None  # None after a fault, as for any body here.
    named: dict[str, Body | None] = field(default_factory=dict)  # By folded name.
    secondaries: list[Body] = field(default_factory=list)
    rings: dict[str, list[_Ring]] = field(default_factory=dict)  # By their parent's name.
    spellings: list[str] = field(default_factory=list)  # The secondaries' names, as written.
    knows_every_name: bool = True  # If not, a name that is not found may yet be right.

    def around(self, data: object, place: str) -> Body | None:
        """The body that a table's `around` names, or else the primary."""
        name = child(data, "around")
        if not isinstance(name, str):
            return self.primary if name is None else None
        if not name.strip():
            return self.primary
        if fields.normalised(name) not in self.named and self.primary and self.knows_every_name:
            names = [self.primary.name, *self.spellings]
            self.document.fault(f"{place}.around", fields.unknown(name, names))
        return self.named.get(fields.normalised(name))

    def check_start(self, place: str, centre: Body, position: complex, time: float = 0) -> None:
        """Something that starts round one body must not be in another's sphere."""
        if abs(position) >= centre.sphere:
            cause = _("the start is outside the sphere of {name}, whose radius is {radius}")
            self.document.fault(
                place, cause.format(name=centre.name, radius=distance(centre.sphere))
            )
        # The rings do not overlap, so only one can hold this distance.
        rings = self.rings.get(centre.name, [])
        index = bisect_right(rings, abs(position), key=lambda ring: ring.inner)
        for ring in rings[index - 1 : index]:
            body = ring.body
            if abs(position - body.state_at(time, centre).position) <= body.sphere:
                cause = _('the start is inside the sphere of {name}; write around = "{name}"')
                self.document.fault(place, cause.format(name=body.name))

    def check_craft(self, craft: Craft) -> None:
        """Secondaries keep to their orbits, which they could not beside a heavy craft."""
        bodies = [self.primary, *self.secondaries] if self.primary and self.secondaries else []
        if light := [body for body in bodies if TwoBodies(body.gm, craft.mass).are_alike]:
            cause = _("is enough to move {name}; with a [[secondary]], the craft must be light")
            self.document.fault("craft.mass", cause.format(name=light[0].name))


def outside_sphere(centre: Body, radius: float) -> str:
    """Why nothing at this distance from a body could ever count, or nothing if it could."""
    cause = _("is outside the sphere of {name}, whose radius is {radius}")
    if radius < centre.sphere:
        return ""
    return cause.format(name=centre.name, radius=distance(centre.sphere))


def secondary_or_none(body: Body) -> Body | None:
    """A body as the `around` of a goal, a zone or a satellite holds it."""
    return body if body.parent else None


def read_primary(document: Document) -> Body | None:
    data = document.data.get("primary")
    table = document.read(PrimaryTable, data, "primary")
    law, is_valid = read_force(document, child(data, "force"))
    return replace(table.build(), law=law) if table and is_valid else None


def read_system(document: Document, primary: Body | None) -> System:
    """Reads the secondaries, each after its parent, whatever their order in the file."""
    system = System(
        document, primary, {fields.normalised(primary.name): primary} if primary else {}
    )
    waiting, built = [], {}
    for place, data in document.tables("secondary"):
        table = document.read(SecondaryTable, data, place)
        orbit = document.read(OrbitTable, child(data, "orbit"), f"{place}.orbit")
        key = "body" if child(data, "body") else "name"
        name = fields.normalised(spelling := str(child(data, key) or ""))
        if not name or (key == "body" and name not in map(fields.normalised, built_in_bodies())):
            system.knows_every_name = False
            if table:
                document.fault(f"{place}.name", _("must not be empty"))
            continue
        if name in system.named:
            document.fault(f"{place}.{key}", _("another body has this name"))
            continue
        system.named[name] = None
        system.spellings.append(spelling)
        if primary and primary.law:
            document.fault(place, _("needs Newton's law; leave out the primary's force"))
        elif table and orbit:
            waiting.append((place, name, table, orbit))
    order = [place for place, *_rest in waiting]
    for _depth in range(_DEEPEST):
        unbuilt = {name for _place, name, *_rest in waiting}
        ready = [each for each in waiting if fields.normalised(each[2].around) not in unbuilt]
        for place, name, table, orbit in ready:
            parent = system.around({"around": table.around} if table.around else {}, place)
            if parent and (body := _secondary(document, place, table, orbit, parent)):
                system.named[name] = built[place] = body
        waiting = [each for each in waiting if fields.normalised(each[2].around) in unbuilt]
    for place, *_rest in waiting:
        cause = _("does not lead to the primary within {} steps; bodies cannot go round each other")
        document.fault(f"{place}.around", cause.format(_DEEPEST))
    system.secondaries = [built[place] for place in order if place in built]
    system.rings = _rings(document, built)
    return system


def _secondary(
    document: Document, place: str, table: SecondaryTable, keys: OrbitTable, parent: Body
) -> Body | None:
    body = table.build()
    pair = TwoBodies(parent.gm + body.gm, 0.0)
    orbit = build_orbit(document, keys, f"{place}.orbit", pair, parent.radius)
    if orbit is None:
        return None
    if orbit.apoapsis is None:
        document.fault(f"{place}.orbit", _("must be closed: a circle or an ellipse"))
        return None
    sphere = table.sphere or sphere_radius(orbit, body.gm, parent.gm)
    key = "sphere" if table.sphere else "orbit"
    if body.gm >= parent.gm and not table.sphere:
        key, cause = "", _("is no lighter than {parent}, which it goes round; swap them")
    elif sphere <= body.radius:
        cause = _("its sphere, of radius {radius}, is no larger than the body itself")
    elif orbit.periapsis - sphere <= parent.radius:
        cause = _("its sphere, of radius {radius}, would reach the surface of {parent}")
    elif orbit.apoapsis + sphere >= parent.sphere:
        cause = _("its sphere, of radius {radius}, would reach outside that of {parent}")
    else:
        return replace(body, parent=parent, orbit=orbit, sphere=sphere)
    document.fault(f"{place}.{key}", cause.format(radius=distance(sphere), parent=parent.name))
    return None


def _rings(document: Document, built: dict[str, Body]) -> dict[str, list[_Ring]]:
    """Each body's rings from the inside out, with a fault for any that overlap."""
    rings: dict[str, list[_Ring]] = {}
    for place, body in built.items():
        assert body.parent and body.orbit and body.orbit.apoapsis, "it has a closed orbit"
        inner, outer = body.orbit.periapsis - body.sphere, body.orbit.apoapsis + body.sphere
        rings.setdefault(body.parent.name, []).append(_Ring(inner, outer, place, body))
    cause = _("its sphere could overlap that of {}; move them apart, or give a smaller sphere")
    for family in rings.values():
        family.sort()
        widest = family[0]
        for ring in family[1:]:
            if ring.inner <= widest.outer:
                document.fault(f"{ring.place}.orbit", cause.format(widest.body.name))
            widest = ring if ring.outer > widest.outer else widest
    return rings
