"""The figures among several bodies in docs/solver.md: `python -m tests.support.solver.encounters`.

It solves the missions, levels planted round a known flight, and flights that have gone astray.
"""

import argparse
import cmath
import math
import random
import statistics
import sys
import time
from dataclasses import replace

from game.files.levels.campaign import campaign
from game.mission.bodies import Body, Craft
from game.mission.flight import fly
from game.mission.goals.escape import EscapeGoal
from game.mission.goals.flyby import FlybyGoal
from game.mission.goals.land import LandGoal
from game.mission.goals.orbit import OrbitGoal
from game.mission.goals.readings import Band
from game.mission.level import Level
from game.mission.plan import Burn
from game.mission.score import par
from game.mission.solver.search import solve
from game.mission.solver.verifier import wins
from game.physics.orbit import Orbit
from game.physics.spheres import sphere_radius
from game.physics.trajectory import Apsis

AU = 1.496e11
SUN, EARTH = Body("Sun", 1.327e20, 6.96e8, "Sun"), Body("Earth", 3.986e14, 6.371e6)
KINDS = ("moon orbit", "free return", "landing", "return", "escape", "capture", "slingshot")


def secondary(name, gm, radius, parent, orbit):
    sphere = sphere_radius(orbit, gm, parent.gm)
    return Body(name, gm, radius, parent=parent, orbit=orbit, sphere=sphere)


def random_orbit(chance, gm, periapsis, eccentricity, backward=0.0):
    angles = chance.uniform(0, math.tau), chance.uniform(0, math.tau)
    eccentricity *= chance.choice((0, chance.random()))
    return Orbit.from_elements(gm, periapsis, eccentricity, *angles, chance.random() < backward)


def body_met(chance, path, when, parent, gm, radius):
    """A body whose orbit is laid so that it is close by a path at a time."""
    position = path.state_at(when).position
    position += cmath.rect(radius * 10 ** chance.uniform(0, 1.3), chance.uniform(0, math.tau))
    speed = math.sqrt((parent.gm + gm) / abs(position))
    if chance.random() < 0.5:
        speed *= cmath.rect(chance.uniform(0.9, 1.1), chance.uniform(-0.15, 0.15))
    speed *= -1 if parent is EARTH and chance.random() < 0.25 else 1
    orbit = Orbit(parent.gm + gm, position, 1j * speed * position / abs(position), when)
    return secondary("Other", gm, radius, parent, Orbit(orbit.gm, *orbit.state_at(0.0)))


def departure(chance, kind):
    """A level with no goal yet, and a burn that may lead to an encounter."""
    size = chance.uniform(0.7, 1.4)
    if kind == "return":
        gm = 4.9e12 * size**3
        orbit = random_orbit(chance, EARTH.gm + gm, chance.uniform(2e8, 5e8), 0.25, 0.25)
        home, primary = secondary("Other", gm, 1.74e6 * size, EARTH, orbit), EARTH
    elif kind in ("capture", "slingshot"):
        orbit = random_orbit(chance, SUN.gm + EARTH.gm, AU, 0.05)
        home, primary = secondary("Earth", EARTH.gm, EARTH.radius, SUN, orbit), SUN
    else:
        home = primary = EARTH
    start = random_orbit(chance, home.gm, home.radius * chance.uniform(1.03, 1.3), 0.2, 0.1)
    craft = Craft(around=home if home.parent else None)
    level = Level("Planted", "", primary, craft, start, secondaries=(home,) if home.parent else ())
    when = chance.random() * chance.choice((1, 30, 3000 if primary is SUN else 200)) * start.period
    position, velocity = start.state_at(when)
    spare = {"return": chance.uniform(700, 1300) ** 2}.get(
        kind, -2 * home.gm / chance.uniform(3e8, 7e8)
    )
    spare = chance.uniform(2500, 9500) ** 2 if primary is SUN else spare
    burn = Burn(when, math.sqrt(2 * home.gm / abs(position) + spare) - abs(velocity))
    if kind == "return":
        return level, burn
    path = fly(level, (burn,)).coasts_ahead[-1].orbit
    when = path.epoch + chance.uniform(0.35 if primary is SUN else 0.2, 0.55) * (path.period or 1e8)
    distance = abs(path.state_at(when).position)
    if not path.period or (primary is SUN and abs(math.log(distance / AU)) < 0.3):
        return None
    gm, radius = (4.9e12, 1.74e6) if primary is EARTH else (4.3e13, 3.4e6)
    gm, radius = (1.27e17, 7e7) if distance > 3 * AU else (gm, radius)
    other = body_met(chance, path, when, primary, gm * size**3, radius * size)
    return replace(level, secondaries=(*level.secondaries, other)), burn


def goals_met_by(chance, kind, level, burn):
    """Narrow goals that a burn meets, and the whole plan, or None if its flight is of no use."""
    coasts, other = fly(level, (burn,)).coasts_ahead, level.secondaries[-1]
    number = next((i for i, coast in enumerate(coasts) if coast.centre == other), None)
    if number is None or (coasts[number].impact is None) == (kind == "landing"):
        return None
    near = coasts[number].orbit
    if kind == "landing":
        when, limit = coasts[number].impact, chance.choice((math.inf, 20))
        position, velocity = near.state_at(when)
        brake = (Burn(when - 0.005, 10 - abs(velocity)),) * (limit < math.inf)
        return (LandGoal(cmath.phase(position), 0.03, limit, around=other),), (burn, *brake)
    if kind in ("moon orbit", "capture"):
        low = near.periapsis
        high = low * chance.choice((1, 1, 8))
        brake = math.sqrt(2 * near.gm * high / low / (low + high))
        brake -= abs(near.specific_angular_momentum) / low
        goal = OrbitGoal(Band(low, low / 200), Band(high, high / 200), around=other)
        return (goal,), (burn, Burn(Apsis.PERIAPSIS, brake, around=other.name))
    after = coasts[min(number + 1, len(coasts) - 1)].orbit
    lowest = after.periapsis
    if kind == "escape":
        return None if after.is_bound else ((EscapeGoal(),), (burn,))
    if kind == "slingshot":
        is_useful = lowest < 0.85 * coasts[number - 1].orbit.periapsis
        return ((OrbitGoal(Band(lowest, lowest / 100)),), (burn,)) if is_useful else None
    if not 1.01 * EARTH.radius < lowest < 3 * EARTH.radius:
        return None
    flyby = FlybyGoal(Band(near.periapsis, near.periapsis / 10), around=other)
    return (flyby,) * (kind == "free return") + (OrbitGoal(Band(lowest, 2e4)),), (burn,)


def planted_encounter(seed, kind):
    """A level of one of the `KINDS`, and the cost of a plan that wins it."""
    chance = random.Random(f"{kind} {seed}")
    while True:
        found = departure(chance, kind)
        if found and (made := goals_met_by(chance, kind, *found)):
            level = replace(found[0], goals=made[0])
            if wins(flight := fly(level, made[1])) and flight.crossings:
                limit = chance.choice((math.inf, 1.05 * flight.end_time, 1.5 * flight.end_time))
                return replace(level, time_limit=limit), flight.delta_v


def astray(level, seed):
    """A first burn that is a little off and a later time, or else a wait with no burn."""
    chance, first = random.Random(seed), level.solution[0]
    if seed % 4 == 0:
        return (), first.at + chance.uniform(0.1, 3) * level.start.period
    burn = Burn(first.at + chance.gauss(0, 8), first.delta_v + chance.gauss(0, 3))
    return (burn,), burn.at + fly(level, level.solution).end_time * 0.3 * chance.random() ** 3


def timed(*arguments, **keywords):
    began = time.process_time()
    return solve(*arguments, **keywords), time.process_time() - began


def survey(name, cases):
    ratios, seconds = [], []
    for level, known in cases:
        plan, took = timed(replace(level, solution=()))
        ratios.append(math.inf if plan is None else fly(level, plan).delta_v / known)
        seconds.append(took)
        print(f"{level.title}: {ratios[-1]:.4f} in {took:.0f} s", file=sys.stderr, flush=True)
    within = sum(ratio <= 1.03 for ratio in ratios)
    print(
        f"| {name} | {len(ratios)} | {within} | {min(ratios):.3f} | {max(ratios):.3f} "
        f"| {statistics.median(seconds):.0f} | {max(seconds):.0f} |",
        flush=True,
    )


def survey_astray(levels, count):
    """A flight that the quick search gives up is put to the full one."""
    won, missed, seconds = 0, 0, []
    for level in levels:
        for seed in range(count):
            question, guesses = (level, *astray(level, seed)), (level.solution,)
            plan, took = timed(*question, quick=True, guesses=guesses)
            seconds.append(took)
            won += plan is not None
            missed += plan is None and solve(*question, guesses=guesses) is not None
    print(
        f"Astray: {won} of {len(seconds)} won, and {missed} more by the full search. "
        f"Median {statistics.median(seconds):.1f} s, longest {max(seconds):.1f} s."
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", default=("missions", *KINDS, "astray"))
    parser.add_argument("--seeds", type=int, default=4)
    options = parser.parse_args()
    levels = [mission.level for mission in campaign() if mission.level.secondaries]
    for part in options.parts:
        if part == "missions":
            survey(part, ((level, par(level)) for level in levels))
        elif part == "astray":
            survey_astray(levels, options.seeds)
        else:
            survey(part, (planted_encounter(seed, part) for seed in range(options.seeds)))


if __name__ == "__main__":
    main()
