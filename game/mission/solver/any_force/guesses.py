"""First guesses at the burns for each kind of goal.

Under any central force, the burn that puts an apsis at a given distance follows from energy and
angular momentum alone. Most guesses are chains of such burns.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import singledispatch
from itertools import permutations, product

import numpy as np
from scipy.optimize import least_squares

from game.mission.goals.escape import EscapeGoal
from game.mission.goals.goal import Goal
from game.mission.goals.land import LandGoal
from game.mission.goals.meeting import MeetingGoal
from game.mission.goals.orbit import OrbitGoal
from game.mission.solver.any_force.problem import GoalProblem, Move, Trial
from game.physics.power_orbit import PowerOrbit
from game.physics.propagation import Floats
from game.physics.trajectory import Apsis, Trajectory

_NUDGES = [sign * size for size in np.geomspace(0.002, 0.5, 9).tolist() for sign in (1, -1)]
# Periapses to try for a landing, as fractions of the surface's radius.
_DEPTHS = (0.9999, 0.99, 0.93, 0.7, 0.2)
_MOST_LAPS = 40
_MOST_PIECES = 200


def guesses(problem: GoalProblem) -> Iterator[Trial]:
    for trial in _trials(problem.goal, problem):
        fitted = _in_pieces(problem, trial)
        if fitted and len(fitted) - problem.ends_in_a_coast <= problem.burns:
            yield fitted


@singledispatch
def _trials(goal: Goal, problem: GoalProblem) -> Iterator[Trial]:
    """A kind of goal with no guesses of its own gets single burns of every size."""
    return _nudges(problem)


def _reaching(trajectory: Trajectory, time: float, radius: float) -> float | None:
    """The Δv at `time` that puts an apsis at a distance, or None if no burn does."""
    position, velocity = trajectory.state_at(time)
    speed, potential = abs(velocity), trajectory.specific_potential
    if not speed:
        return None
    if math.isclose(radius, abs(position), rel_tol=1e-9):
        return trajectory.force.circular_speed(radius) - speed
    lever = trajectory.specific_angular_momentum / speed / radius
    squared = 2 * (potential(radius) - potential(abs(position))) / (1 - lever**2 or math.nan)
    return math.sqrt(squared) - speed if squared > 0 else None


def _waits(problem: GoalProblem, laps: float, count: int) -> list[float]:
    """Waits to try before a burn: evenly spread over some laps, and at each apsis in them."""
    trajectory = problem.trajectory
    end = min(problem.horizon, trajectory.descent_time(problem.surface) or math.inf) - problem.now
    end = min(end, laps * max(problem.lap, trajectory.period or 0))
    waits = np.linspace(0, end, count, endpoint=False).tolist()
    for first in _apsis_waits(trajectory, problem.now):
        waits += np.arange(first, end, trajectory.period or end + 1)[:_MOST_LAPS].tolist()
    return sorted(set(waits))


def _apsis_waits(trajectory: Trajectory, now: float) -> Iterator[float]:
    for apsis in Apsis:
        if (time := trajectory.apsis_time(apsis)) is not None:
            wait = (time - now) % trajectory.period if trajectory.period else time - now
            if wait >= 0:
                yield wait


def _chain(problem: GoalProblem, trial: Trial, radii: tuple[float, ...]) -> Iterator[Trial]:
    """Extends a trial by one burn for each radius, made at an apsis and putting an apsis there."""
    if not radii:
        yield trial
        return
    trajectory, time = problem.after(trial)
    for wait in _apsis_waits(trajectory, time):
        if delta_v := _reaching(trajectory, time + wait, radii[0]):
            yield from _chain(problem, (*trial, Move(wait, delta_v)), radii[1:])


def _by_way_of(problem: GoalProblem, wait: float, *radii: float) -> Iterator[Trial]:
    if delta_v := _reaching(problem.trajectory, problem.now + wait, radii[0]):
        yield from _chain(problem, (Move(wait, delta_v),), radii[1:])


def _nudges(problem: GoalProblem) -> Iterator[Trial]:
    """Single burns of many sizes at many places. They suit any goal, as they know nothing of it."""
    for wait, part in product(_waits(problem, 1, 6), _NUDGES):
        yield (Move(wait, part * problem.speed),)


@_trials.register
def _to_an_orbit(goal: OrbitGoal, problem: GoalProblem) -> Iterator[Trial]:
    sides = _wanted_apsides(problem, goal)
    yield from _nudges(problem)
    timed = goal.periapsis_angle or problem.level.solids
    for wait in _waits(problem, 12, 96) if timed else _waits(problem, 1, 8):
        for first, second in dict.fromkeys(permutations(sides)):
            yield from _by_way_of(problem, wait, first)
            yield from _by_way_of(problem, wait, first, second)
    for wait, part in product(_waits(problem, 1, 1), (0.999, 0.5, 0.25)):
        for first, second in dict.fromkeys(permutations(sides)):
            yield from _by_way_of(problem, wait, max(part * problem.far, *sides), first, second)


def _wanted_apsides(problem: GoalProblem, goal: OrbitGoal) -> tuple[float, float]:
    """The apsides to aim for.

    What the goal leaves open stays as near as it can to its value now.
    """
    trajectory = problem.trajectory
    near = (
        goal.periapsis.target
        if goal.periapsis
        else max(trajectory.periapsis, 1.01 * problem.surface)
    )
    far = goal.apoapsis.target if goal.apoapsis else trajectory.apoapsis or problem.far
    if not (goal.period or goal.eccentricity) or trajectory.force.exponent <= -3:
        return near, far
    shape = replace(goal, periapsis_angle=None)

    def apsides(x: Floats) -> tuple[float, float]:
        return near * math.exp(x[0]), near * math.exp(x[0] + x[1])

    def errors(x: Floats) -> list[float]:
        arc = problem.arc.on(PowerOrbit.from_apsides(trajectory.force, *apsides(x)))
        return [min(reading.error, 1e6) for reading in shape.readings(arc)]

    first = (0, min(max(math.log(far / near), 0.01), 9))
    return apsides(least_squares(errors, first, bounds=((-9, 1e-7), (9, 10)), max_nfev=40).x)


@_trials.register
def _to_escape(goal: EscapeGoal, problem: GoalProblem) -> Iterator[Trial]:
    for wait in _waits(problem, *((4, 32) if problem.level.solids else (1, 6))):
        yield from _escaping(problem, (), wait)
        for dive in _by_way_of(problem, wait, 1.001 * problem.surface):
            for later in _apsis_waits(*problem.after(dive)):
                yield from _escaping(problem, dive, later)


def _escaping(problem: GoalProblem, trial: Trial, wait: float) -> Iterator[Trial]:
    """The least boost that gets away, by bisection, since a barrier may ask for more than E = 0."""
    trajectory, time = problem.after(trial)
    position, velocity = trajectory.state_at(time + wait)
    if not velocity:
        return
    low, high = 0.0, 30 * max(trajectory.force.circular_speed(abs(position)), problem.speed)
    for _ in range(40):
        middle = (low + high) / 2
        after = trajectory.through(position, velocity * (1 + middle / abs(velocity)))
        clear = after.periapsis > problem.surface or (position.conjugate() * velocity).real > 0
        low, high = (low, middle) if clear and not after.is_bound else (middle, high)
    yield (*trial, Move(wait, high + 1e-7 * problem.speed))
    if not trajectory.periapsis:  # Falling straight in, the way out is to turn round.
        yield (
            *trial,
            Move(wait, -abs(velocity) - 1.001 * trajectory.force.escape_speed(abs(position))),
        )


@_trials.register
def _to_the_ground(goal: LandGoal, problem: GoalProblem) -> Iterator[Trial]:
    apsides = set(_waits(problem, _MOST_LAPS, 1))
    for wait in sorted({*_waits(problem, 3, 48), *apsides}):
        burns = [
            _reaching(problem.trajectory, problem.now + wait, d * problem.surface) for d in _DEPTHS
        ]
        burns += [
            part * problem.speed for part in _NUDGES if wait in apsides and wait < problem.lap
        ]
        for delta_v in filter(None, burns):
            trial = (Move(wait, delta_v),)
            trajectory, time = problem.after(trial)
            if (impact := trajectory.descent_time(problem.surface)) is None:
                continue
            if abs(trajectory.state_at(impact).velocity) < goal.max_speed:
                yield trial
                continue
            # The last brake is made so low that the rest of the fall adds little speed.
            height = 0.02 * goal.max_speed**2 / trajectory.force.pull(problem.surface)
            low = min(problem.surface + height, abs(trajectory.position))
            late = trajectory.descent_time(low) or impact
            speed = abs(trajectory.state_at(late).velocity)
            yield (*trial, Move(late - time, 0.95 * goal.max_speed - speed))


@_trials.register
def _to_a_meeting(goal: MeetingGoal, problem: GoalProblem) -> Iterator[Trial]:
    target = goal.target.orbit
    radii = {target.periapsis or problem.surface, target.apoapsis or abs(target.position)}
    departures: list[Trial] = [
        (Move(wait, part * problem.speed),)
        for wait, part in product(_waits(problem, 1, 5), _NUDGES)
    ]
    for wait, radius in product(
        {*_waits(problem, 2, 24), *_waits(problem, _MOST_LAPS, 120)}, radii
    ):
        departures += _by_way_of(problem, wait, radius)
    # Drifting first on a slightly different orbit makes a window where there was none.
    for part, radius in product(_NUDGES[4:14], radii):
        drift = (Move(0, part * problem.speed),)
        trajectory, time = problem.after(drift)
        for laps in (1, 2, 3, 4, 6, 8, 12) if trajectory.period else ():
            wait = laps * (trajectory.period or 0)
            if delta_v := _reaching(trajectory, time + wait, radius):
                departures.append((*drift, Move(wait, delta_v)))
    for trial in sorted(departures):
        yield from _arrivals(problem, goal, trial)


def _arrivals(problem: GoalProblem, goal: MeetingGoal, trial: Trial) -> Iterator[Trial]:
    """Ends a trial with a move to the pass that looks easiest to turn into a meeting."""
    trajectory, time = problem.after(trial)
    end = min(
        problem.horizon, goal.target.vanishes, trajectory.descent_time(problem.surface) or math.inf
    )
    if end <= time:
        return
    lap = min(trajectory.lap_time or problem.lap, goal.target.orbit.lap_time or math.inf)
    span = min(end - time, _MOST_LAPS * lap)
    waits = np.linspace(0, span, 24 + math.ceil(24 * span / lap))[1:]
    ours, theirs = trajectory.states_at(time + waits), goal.target.orbit.states_at(time + waits)
    slip = (theirs[1] - ours[1]) * np.abs(ours[1]) / ours[1] * goal.is_rendezvous
    gap = np.abs(ours[0] / theirs[0] - 1) + np.abs(slip.imag) / problem.speed
    best = int((gap + 1e-3 * waits / lap).argmin())
    yield (*trial, Move(float(waits[best]), float(slip[best].real)))


def _in_pieces(problem: GoalProblem, trial: Trial) -> Trial | None:
    """Splits each burn that is too large for the engine into equal pieces, whole laps apart."""
    craft = problem.level.craft
    pieces: Trial = ()
    for wait, delta_v in trial:
        count = max(math.ceil(abs(delta_v) / craft.largest_burn), 1)
        if count > _MOST_PIECES:
            return None
        pieces += (Move(wait, delta_v / count),)
        for _ in range(count - 1):
            period = problem.after(pieces)[0].period or craft.burn_interval
            pieces += (Move(period * math.ceil(craft.burn_interval / period), delta_v / count),)
    return pieces
