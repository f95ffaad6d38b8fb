"""How big and how long things are, which sets the view, the clock's rate and a hold's pace."""

import math
from dataclasses import replace
from functools import lru_cache

from game.mission.bodies import Body
from game.mission.flight import Flight
from game.mission.level import Level
from game.mission.score import par
from game.mission.zones import Zone
from game.physics.trajectory import Trajectory, extent
from game.text.quantities import Scale, number, speed_scale

SECONDS_A_LAP = 10
_LAP_RANGE = (4, 25)  # Seconds on screen. A rate is kept while a lap stays within these.


def lap(orbit: Trajectory) -> float:
    """Once round, or the time that a path which never repeats takes to cross the view."""
    return orbit.lap_time or 2 * abs(orbit.ascent_time(extent(orbit)) - orbit.ascent_time(0))


def mission_radius(level: Level, centre: Body | None = None) -> float:
    """How far from a body the mission takes place. By default that is where the craft starts."""
    centre = centre or level.home
    around = centre if centre.parent else None
    places = [goal.reach or 0 for goal in level.goals if goal.around == around]
    places += [each.orbit.periapsis for each in level.targets if each.around == around]
    places += [zone_reach(zone) for zone in level.zones if zone.around == around]
    places += [moon.orbit.periapsis for moon in level.moons_of(centre) if moon.orbit]
    return max([extent(level.start) if centre == level.home else centre.radius, *places])


def burn_scale(level: Level, like: float = 0.0, resolution: float = math.inf) -> Scale:
    """A level's burns are shown and typed in one unit, which is that of its par."""
    fuel = level.craft.fuel
    usual = par(level) or (fuel if 0 < fuel < math.inf else 1.0)
    return replace(speed_scale(like, resolution, unit_of=usual), keeps_sign=True)


def zone_reach(zone: Zone) -> float:
    """How far out a zone must be shown. For one without end, that is a little past its edge."""
    return zone.sector.outer if zone.sector.outer < math.inf else 1.1 * zone.sector.inner


def clock_rate(flight: Flight, burns_fired: int) -> float:
    """Seconds of flight for each real second, round a single body. Among several, see `tempo`.

    It changes only at a burn, and only when it has to.
    """
    return _rates(flight)[burns_fired]


def rate_text(rate: float) -> str:
    if rate >= 1e6:
        return f"× {number(rate / 1e6, 1 if rate < 1e7 else 0)} M"
    return f"× {number(rate, 1 if rate < 10 else 0)}"


@lru_cache(maxsize=8)
def _rates(flight: Flight) -> list[float]:
    rates = [_first_rate(flight.level)]
    for burn in flight.burns:
        kept = _LAP_RANGE[0] <= lap(burn.orbit) / rates[-1] <= _LAP_RANGE[1]
        rates.append(rates[-1] if kept else _two_figures(lap(burn.orbit) / SECONDS_A_LAP))
    return rates


def _first_rate(level: Level) -> float:
    laps = [lap(level.start), *(lap(target.orbit) for target in level.targets)]
    laps += [period for goal in level.goals if (period := goal.lap_time(level.start))]
    alike = max(laps) <= 4.5 * min(laps)
    return _two_figures((math.sqrt(min(laps) * max(laps)) if alike else laps[0]) / SECONDS_A_LAP)


def _two_figures(value: float) -> float:
    return float(f"{value:.2g}")
