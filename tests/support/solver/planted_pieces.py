"""Random levels with the puzzle pieces, each built round a random plan that therefore wins it."""

import cmath
import math
import random
from dataclasses import replace

from game.mission.flight import fly
from game.mission.goals.beacons import BeaconsGoal
from game.mission.goals.dwell import DwellGoal
from game.mission.goals.escape import EscapeGoal
from game.mission.goals.orbit import OrbitGoal
from game.mission.goals.readings import Band
from game.mission.plan import Burn
from game.mission.solver.verifier import wins
from game.mission.zones import Zone, ZoneRule
from game.physics.sectors import Sector
from tests.support.levels import make_level
from tests.support.solver.planted import planted_goal

PIECES = ("motors", "no-burn", "keep-out", "dose", "beacons", "dwell", "turn", "speed", "force")


def planted_with(seed, piece):
    """A level with this piece and little fuel to spare, and the cost of a plan that wins it."""
    choose = random.Random(f"{seed} {piece}")
    for _ in range(1000):
        level = _bare(choose, piece)
        plan, end = _plan(choose, level, piece)
        flight = fly(level, plan, end)
        if flight.end_time < end or flight.fault or flight.last_coast.impact is not None:
            continue
        if not (goal := _goal(choose, piece, flight)):
            continue
        level = replace(
            level,
            goals=(goal,),
            targets=(goal.meeting.target,) if goal.meeting else (),
            zones=_zones(choose, piece, flight),
            craft=_craft(choose, piece, flight),
            time_limit=end * choose.choice([1.1, 2]),
            max_burns=choose.choice([len(plan), None]),
        )
        flight = fly(level, plan)
        if wins(flight) and len(flight.burns) == len(plan) and not wins(fly(level, ())):
            return level, flight.delta_v
    raise AssertionError("no level could be planted")


def _bare(choose, piece):
    primary = 'name = "X"\nradius = "6000 km"\ngm = "4e14 m^3/s^2"'
    if piece == "force":
        exponent = choose.choice([-2.4, -1.5, -1, 0, 1])
        law = f'law = "power", exponent = {exponent}, reference_radius = "10000 km"'
        primary += f"\nforce = {{ {law} }}"
    low = choose.uniform(8000, 30000)
    high = low * choose.choice([1, choose.uniform(1.2, 3)])
    orbit = f'periapsis = "{low} km", apoapsis = "{high} km", '
    return make_level(primary=primary, orbit=f'{orbit}true_anomaly = "{choose.uniform(0, 6)} rad"')


def _plan(choose, level, piece):
    """Some burns, and a time after the last of them."""
    orbit, time, plan = level.start, 0.0, ()
    count = choose.randint(2, 4) if piece == "motors" else choose.randint(1, 3)
    turn = choose.randrange(count) if piece == "turn" else None
    for number in range(count):
        time += (orbit.period or level.start.period) * choose.uniform(0.05, 1.3)
        speed = abs(orbit.state_at(time).velocity)
        size = choose.uniform(0.04, 0.25) * choose.choice([1, 1, -1]) * speed
        size -= 2 * speed * (number == turn)
        size += 0.7 * speed * (piece == "speed" and number == count - 1)
        plan, orbit = (*plan, Burn(time, size)), orbit.after_burn(time, size)
    return plan, time + (orbit.period or level.start.period) * choose.uniform(0.5, 1)


def _goal(choose, piece, flight):
    orbit, last, end = flight.last_coast.orbit, flight.last_burn_time, flight.end_time
    if piece == "speed":
        return None if orbit.is_bound else EscapeGoal(0.99 * math.sqrt(2 * orbit.specific_energy))
    if not orbit.period or orbit.apoapsis > 3e8:
        return None
    if piece == "beacons":
        times = [choose.uniform(flight.burns[0].time, end) for _ in range(choose.randint(1, 4))]
        places = tuple(flight.state_at(time).position for time in (*times, end))
        return BeaconsGoal(places, 0.02 * min(map(abs, places)))
    if piece == "dwell":
        zone = Zone("Z", _about(choose, orbit.state_at(choose.uniform(last, end)).position))
        stay = DwellGoal(zone, 1.0).readings(flight.last_coast)[0].value
        return DwellGoal(zone, 0.97 * stay)
    if piece != "turn" and choose.random() < 0.4:
        kind = choose.choice(["flyby", "rendezvous"])
        goal = planted_goal(choose, kind, orbit, end)
        target = replace(goal.target, orbit=orbit.through(*goal.target.orbit.state_at(end), end))
        if piece == "force" and kind == "rendezvous":
            target = replace(target, orbit=orbit)
        if target.orbit.periapsis < flight.last_coast.surface:
            return None
        return replace(goal, target=target, distance=2e5, max_speed=50 * goal.max_speed)
    return OrbitGoal(
        periapsis=Band(orbit.periapsis, 0.01 * orbit.periapsis),
        apoapsis=Band(orbit.apoapsis, 0.01 * orbit.apoapsis),
        periapsis_angle=choose.choice([None, Band(orbit.periapsis_angle, 0.05)]),
        clockwise=True if piece == "turn" else None,
    )


def _craft(choose, piece, flight):
    if piece != "motors":
        return replace(flight.level.craft, fuel=1.1 * flight.delta_v)
    sizes = [abs(burn.delta_v) for burn in flight.burns]
    spares = [choose.uniform(0.5, 2) * sizes[0] for _ in range(choose.randint(0, 2))]
    return replace(flight.level.craft, motors=(*sizes, *spares))


def _zones(choose, piece, flight):
    """Zones that just leave room for the flight."""
    end = flight.burns[-1].time
    if piece == "no-burn":
        angles = sorted(cmath.phase(burn.orbit.position) for burn in flight.burns)
        gaps = zip(angles, [*angles[1:], angles[0] + math.tau], strict=True)
        sectors = [Sector(0, math.inf, a + 0.2, b - a - 0.4) for a, b in gaps if b - a > 0.5]
        return tuple(Zone("Z", sector, ZoneRule.NO_BURN) for sector in sectors)
    if piece == "dose":
        radius = abs(flight.state_at(choose.uniform(flight.burns[0].time, end)).position)
        zone = Zone("Z", Sector(0.85 * radius, 1.15 * radius), ZoneRule.KEEP_OUT)
        return (replace(zone, max_time=1.03 * flight.time_inside(zone, end)),)
    zones = []
    for _ in range(40 if piece == "keep-out" else 0):
        place = flight.state_at(choose.uniform(0, end)).position * choose.uniform(0.6, 1.6)
        zone = Zone("Z", _about(choose, place), ZoneRule.KEEP_OUT)
        zones += [] if flight.time_inside(zone) else [zone]
    return tuple(zones[:3])


def _about(choose, place):
    depth, half = choose.uniform(1.05, 1.3), choose.uniform(0.15, 0.8)
    return Sector(abs(place) / depth, abs(place) * depth, cmath.phase(place) - half, 2 * half)
