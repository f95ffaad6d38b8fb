"""What ten times the burns, goals, objects, bodies or encounters costs. About 10 is linear.

python -m benchmarks.scaling
"""

import gc
import time
from collections.abc import Callable
from functools import partial

from game.files.levels.level_file import read_level
from game.files.toml.document import Document
from game.mission.flight import fly
from game.mission.level import Level

_ROUNDS = 3  # A shared machine's speed wanders, so the quickest counts.
_BETWEEN_MEETINGS = 2945  # In seconds: half a lap at 7,050 km.
START = """\
format = 1
title = "Scaling"
briefing = "A level that only grows."
time_limit = "1 d"
primary = { body = "Earth" }
craft = { orbit = { radius = "7000 km" } }
"""


def burns(count: int) -> str:
    burn = '[[solution]]\nat = "{} s"\ndelta_v = "{} m/s"\n'
    return "".join(burn.format(10 * number, (-1) ** number) for number in range(count))


def _goals(count: int) -> str:
    return '[[goal]]\nkind = "orbit"\napoapsis = "7000 km"\ntolerance = "1 %"\n' * count


def _orbit(number: int, count: int) -> str:
    radius, angle = 8000 + 1000 * number / count, 137.5 * number % 360
    return f'orbit = {{ radius = "{radius} km", true_anomaly = "{angle} deg" }}\n'


def targets(count: int) -> str:
    target = '[[target]]\nname = "Buoy {}"\nradius = "1 km"\nsolid = true\n'
    return "".join(target.format(number) + _orbit(number, count) for number in range(count))


def _flybys(count: int) -> str:
    goal = '[[goal]]\nkind = "flyby"\ntarget = "Buoy {}"\ndistance = "20000 km"\n'
    return targets(count) + "".join(map(goal.format, range(count)))


def _hazards(count: int) -> str:
    return "".join('[[hazard]]\nradius = "1 km"\n' + _orbit(n, count) for n in range(count))


def _copies(count: int) -> str:
    return f'[[hazard]]\nradius = "1 km"\ncount = {count}\nspread = "90 deg"\n' + _orbit(0, 1)


def _bodies(count: int) -> str:
    """Small moons, and a long ellipse that crosses all of their orbits on every lap."""
    moon = '[[secondary]]\nname = "Moon {}"\nradius = "1 m"\nmass = "1e9 kg"\nsphere = "2 m"\n'
    moons = "".join(moon.format(number) + _orbit(number, count) for number in range(count))
    return moons + '[[solution]]\nat = "0 s"\ndelta_v = "600 m/s"\n'


def _encounters(count: int) -> str:
    """A moon with next to no pull goes the other way, and is met twice a lap."""
    moon = 'name = "Wisp"\nradius = "10 m"\nmass = "1e9 kg"\nsphere = "300 km"\n'
    orbit = 'orbit = { radius = "7100 km", true_anomaly = "180 deg", clockwise = true }\n'
    return f'time_limit = "{count * _BETWEEN_MEETINGS} s"\n[[secondary]]\n{moon}{orbit}'


_CASES: dict[str, tuple[Callable[[int], str], int]] = {
    "burns": (burns, 800),  # More than any cache of orbits holds, or a repeat would be served.
    "goals": (_goals, 100),
    "targets": (targets, 200),
    "targets, each with a goal": (_flybys, 50),
    "hazards": (_hazards, 200),
    "copies of a hazard": (_copies, 50),
    "bodies": (_bodies, 100),
    "encounters": (_encounters, 90),
}


def measure() -> list[tuple[str, float]]:
    """(name, the cost of ten times as many over the cost of a few)."""
    ratios = []
    for name, (tables, count) in _CASES.items():
        few, many = _costs(_level(tables(count))), _costs(_level(tables(10 * count)))
        ratios += [(f"read {name}", many[0] / few[0]), (f"fly {name}", many[1] / few[1])]
    return ratios


def _level(rest: str) -> str:
    has_limit = rest.startswith("time_limit")
    return (START.replace('time_limit = "1 d"\n', "") if has_limit else START) + rest


def _costs(text: str) -> tuple[float, float]:
    """Of reading and of flying. Each round flies a new level and orbit, so no cache serves it."""
    levels: list[Level] = []

    def read() -> None:
        start = f"7000.00{len(levels)} km"
        levels.append(read_level(Document(text.replace("7000 km", start, 1), "scaling.toml")))

    reading = min(_seconds(read) for _round in range(_ROUNDS))
    return reading, min(_seconds(partial(fly, level, level.solution)) for level in levels)


def _seconds(job: Callable[[], object]) -> float:
    gc.collect()
    start = time.process_time()
    job()
    return time.process_time() - start


def main() -> None:
    for name, ratio in measure():
        print(f"{name:32}{ratio:6.1f}")


if __name__ == "__main__":
    main()
