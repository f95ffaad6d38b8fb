"""A generated level in the making: its world, its tables, and the solution planted in it.

Distances are in km, times in seconds and angles in degrees, counted the way that all things move.
"""

import json
import math
from typing import NamedTuple

from game.files.endless.dice import Dice

Value = str | int | float | bool | dict[str, "Value"] | list[str]
Keys = dict[str, Value]

# GM in km³/s² and radius in km. A copy of assets/bodies.toml, which may one day be refined.
BODIES = {
    "Mercury": (22_031.869, 2440.53),
    "Venus": (324_858.59, 6051.8),
    "Earth": (398_600.44, 6378.1366),
    "Moon": (4902.8001, 1737.4),
    "Mars": (42_828.374, 3396.19),
    "Jupiter": (126_686_530.0, 71_492.0),
    "Saturn": (37_931_206.0, 60_268.0),
    "Uranus": (5_793_951.3, 25_559.0),
    "Neptune": (6_835_100.0, 24_764.0),
    "Pluto": (869.96338, 1188.3),
    "Charon": (106.17442, 606.0),
}
_SOLID = ("Mercury", "Venus", "Earth", "Moon", "Mars", "Pluto", "Charon")


class MissionTexts(NamedTuple):
    """A mission's texts. They hold no figures, so that each is one message to translate."""

    title: str
    briefing: str
    hint: str
    lesson: str


def neat(value: float, digits: int = 3) -> float:
    return float(f"{value:.{digits}g}")


def km(distance: float) -> str:
    return f"{distance:.10g} km"


def degrees(angle: float) -> str:
    return f"{round(angle % 360, 5):.10g} deg"


def metres_a_second(speed: float, digits: int = 3) -> str:
    return f"{neat(1000 * speed, digits):.10g} m/s"


def hours(time: float) -> str:
    return f"{neat(time / 3600):.10g} h"


class LevelBuilder:
    """Collects the tables of one generated level.

    A kind of mission is a function that is given a builder, adds a start, goals and burns, and
    returns the texts.
    """

    def __init__(self, dice: Dice) -> None:
        self.dice = dice
        self.body = dice.pick(list(BODIES))
        self.gm, self.surface = BODIES[self.body]
        self.angle = dice.whole(0, 359)  # Where the craft starts, or else its periapsis.
        self._way = dice.pick((1, 1, 1, -1))
        self.limits: Keys = {}
        self.craft: Keys = {}
        self.assist: Keys = {}
        self._tables: dict[str, list[Keys]] = {"target": [], "goal": [], "solution": []}
        self._par = 0.0

    def choose_solid_ground(self) -> None:
        """Picks a body that can be landed on. Call it before any distance is chosen."""
        self.body = self.dice.pick(_SOLID)
        self.gm, self.surface = BODIES[self.body]

    def radius(self, least: float, most: float, of: float | None = None) -> float:
        """A round distance, in multiples of another or else of the body's radius."""
        return neat((of or self.surface) * self.dice.between(least, most))

    def speed(self, here: float, opposite: float) -> float:
        """The speed at one apsis of an orbit, given the distance of the other."""
        return math.sqrt(2 * self.gm * opposite / (here * (here + opposite)))

    def period(self, near: float, far: float) -> float:
        axis = (near + far) / 2
        return math.tau * axis * math.sqrt(axis / self.gm)

    def bearing(self, angle: float) -> str:
        """An angle along the direction of travel, written as a file counts it: anticlockwise."""
        return degrees(self._way * angle)

    def circle(self, radius: float, angle: float) -> Keys:
        return {"radius": km(radius), "true_anomaly": degrees(angle)} | self._direction()

    def start_on_circle(self, radius: float) -> None:
        self.craft["orbit"] = self.circle(radius, self.angle)

    def start_on_conic(self, near: float, shape: Keys, anomaly: int) -> None:
        place: Keys = {
            "periapsis_angle": self.bearing(self.angle),
            "true_anomaly": f"{anomaly} deg",
        }
        self.craft["orbit"] = {"periapsis": km(near), **shape, **place, **self._direction()}

    def target(self, name: str, look: str, radius: float, angle: float) -> None:
        orbit = self.circle(radius, angle)
        self._tables["target"].append({"name": name, "look": look, "orbit": orbit})

    def goal(self, kind: str, **keys: Value) -> None:
        self._tables["goal"].append({"kind": kind, **keys})

    def burn(self, at: float | str, delta_v: float, orbits: int = 0) -> None:
        keys: Keys = {"at": at if isinstance(at, str) else f"{at:.3f} s"}
        if orbits:
            keys["orbits"] = orbits
        self._tables["solution"].append(keys | {"delta_v": metres_a_second(delta_v, 7)})
        self._par += abs(delta_v)

    def move_far_side(self, at: float | str, here: float, old: float, new: float) -> float:
        """A burn at an apsis that takes the opposite one from `old` to `new`. Gives its Δv."""
        delta_v = self.speed(here, new) - self.speed(here, old)
        self.burn(at, delta_v)
        return delta_v

    def text(self, comment: str, words: MissionTexts, tank: float) -> str:
        """The finished level file. `tank` is the fuel, as a multiple of par."""
        top: Keys = {"format": 1, "title": words.title, "briefing": words.briefing}
        top |= {"lesson": words.lesson, "hints": [words.hint], **self.limits}
        craft = {"fuel": metres_a_second(tank * self._par), **self.craft}
        tables: list[tuple[str, Keys]] = [(f"# {comment}", top), ("[primary]", {"body": self.body})]
        tables += [("[craft]", craft), ("[assist]", self.assist)]
        tables += [(f"[[{name}]]", keys) for name, each in self._tables.items() for keys in each]
        return "\n".join("\n".join([head, *_pairs(keys), ""]) for head, keys in tables if keys)

    def _direction(self) -> Keys:
        return {"clockwise": True} if self._way < 0 else {}


def _pairs(keys: Keys) -> list[str]:
    return [f"{key} = {_written(value)}" for key, value in keys.items()]


def _written(value: Value) -> str:
    return f"{{ {', '.join(_pairs(value))} }}" if isinstance(value, dict) else json.dumps(value)
