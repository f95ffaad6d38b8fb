"""`propagate` beside one WHFast step of REBOUND, on the same bodies and the same dt.

python -m benchmarks.propagation        (needs the `benchmark` extra)

For `propagate` the whole call is timed, with its checks and its new arrays. For REBOUND only
`steps(1)` is: building the simulation, loading the bodies and reading them back are left out. The
bodies are test particles (N_active = 1), so each follows its own conic. With REBOUND's defaults
that step is two half drifts and a kick, and leaves positions that can be read.

With `safe_mode` off, a run of steps joins those halves into one drift a step. A tenth of a run of
ten is timed too, as what a step costs where the positions in between are not wanted.
"""

import math
import platform
import time
import warnings
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
import rebound

from game.physics import propagate
from game.physics.orbit import Orbit
from game.physics.propagation import Floats

BODIES = 10_000
LONG_DT, SHORT_DT = 60.0, 0.05  # With GM = 1 and a from 1 to 2: 3 to 10 orbits, and under 1%.
_RUN = 10


class Result(NamedTuple):
    """Times are in seconds of this thread's processor time, each the least of its rounds."""

    propagate_seconds: float
    rebound_seconds: float
    rebound_seconds_in_a_run: float
    largest_difference: float  # In position, where the smallest semi-major axis is 1.


def measure(dt: float = LONG_DT, bodies: int = BODIES, rounds: int = 20) -> Result:
    """The three take turns, so that a machine whose speed wanders treats them alike."""
    positions, velocities = _states(bodies)
    whole, running = _simulation(positions, velocities, dt), _simulation(positions, velocities, dt)
    # REBOUND 5 keeps the setting on the integrator, and REBOUND 4 beside it.
    getattr(running, "ri_whfast", running.integrator).safe_mode = 0
    times = []
    with warnings.catch_warnings():
        # It warns of any step longer than an orbit. The difference shows whether it converged.
        warnings.filterwarnings("ignore", "Possible convergence issue")
        for _ in range(rounds):
            whole.set_serialized_particle_data(xyz=_in_3d(positions), vxvyvz=_in_3d(velocities))
            ours = _seconds(lambda: propagate(1.0, positions, velocities, dt))
            step, run = _seconds(lambda: whole.steps(1)), _seconds(lambda: running.steps(_RUN))
            times.append((ours, step, run / _RUN))
    theirs = np.empty((bodies + 1, 3))
    whole.serialize_particle_data(xyz=theirs)
    misses = propagate(1.0, positions, velocities, dt)[0] - theirs[1:, :2]
    ours, step, in_a_run = np.min(times, axis=0).tolist()
    return Result(ours, step, in_a_run, float(np.hypot(*misses.T).max()))


def _states(count: int) -> tuple[Floats, Floats]:
    draws = np.random.default_rng(0).uniform((1, 0, 0, 0), (2, 0.9, math.tau, math.tau), (count, 4))
    orbits = [
        Orbit.from_elements(1.0, a * (1 - e), e, angle).state_at(mean_anomaly * a**1.5)
        for a, e, angle, mean_anomaly in draws.tolist()
    ]
    positions, velocities = np.array(orbits).T
    return np.c_[positions.real, positions.imag], np.c_[velocities.real, velocities.imag]


def _in_3d(pairs: Floats) -> Floats:
    """With a first row for the primary, which rests at the origin."""
    return np.pad(pairs, ((1, 0), (0, 1)))


def _simulation(positions: Floats, velocities: Floats, dt: float) -> Any:
    simulation = rebound.Simulation()
    simulation.add(m=1.0)
    for (x, y), (vx, vy) in zip(positions.tolist(), velocities.tolist(), strict=True):
        simulation.add(x=x, y=y, vx=vx, vy=vy)
    simulation.N_active, simulation.integrator, simulation.dt = 1, "whfast", dt
    return simulation


def _seconds(job: Callable[[], object]) -> float:
    start = time.thread_time()
    job()
    return time.thread_time() - start


def main() -> None:
    versions = f"numpy {np.__version__}, REBOUND {rebound.__version__}"
    print(f"{BODIES:,} bodies, {platform.machine()}, {versions}, in ms\n")
    print("| dt | propagate | WHFast | Ratio | In a run | Ratio | Largest difference |")
    print("|---|---|---|---|---|---|---|")
    for name, dt in (("3 to 10 orbits", LONG_DT), ("Under 1% of an orbit", SHORT_DT)):
        ours, *theirs, difference = measure(dt)
        cells = " | ".join(f"{1000 * each:.2f} | {ours / each:.2f}" for each in theirs)
        print(f"| {name} | {1000 * ours:.2f} | {cells} | {difference:.0e} |")


if __name__ == "__main__":
    main()
