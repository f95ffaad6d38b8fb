"""The tether lab: a gauge on the string, and a prediction to check once it is cut."""

from collections import deque

from game.labs.model.fixed_timestep import FixedTimestep
from game.labs.physics import tether
from game.labs.physics.free_path import FreePath
from game.labs.physics.tether import CONTACT, LENGTH, REDUCED_MASS, TetheredPair

SPINS = (0.2, 2.6)
FORCES = (0.0, 8.0)  # At the string's full length.
GONE = 18.0  # Metres apart, where they are fetched back and tied again.

_STEPS_A_READING = 40
_TRAIL_READINGS = 110
_SETTLING_STEPS = 80  # A new string takes a moment to come under load.
_MOST_READINGS = 120
_SLACK_BELOW = 0.001  # Newtons.


class Tether:
    def __init__(self, spin: float = 1.58, force: float = 4.0, repels: bool = False) -> None:
        self.spin, self.force, self.repels = spin, force, repels
        self.readings: dict[float, float] = {}  # The tension measured at each spin tried.
        self.trail: deque[complex] = deque(maxlen=_TRAIL_READINGS)
        self.tension = self._tensions = 0.0
        self._steps = 0
        self._timestep = FixedTimestep(tether.STEPS_A_SECOND)
        self._tie(1)

    @property
    def pull(self) -> float:
        return -self.force if self.repels else self.force

    @property
    def distance(self) -> float:
        return abs(self.pair.state.position)

    @property
    def measured_spin(self) -> float:
        return self.pair.angular_momentum / (REDUCED_MASS * self.distance**2)

    @property
    def spin_at_full_length(self) -> float:
        return self.pair.angular_momentum / (REDUCED_MASS * LENGTH**2)

    @property
    def formula_tension(self) -> float:
        return tether.needed_tension(self.spin_at_full_length, self.pull)

    @property
    def is_slack(self) -> bool:
        return self.pair.tied and self.tension < _SLACK_BELOW

    @property
    def miss(self) -> float | None:
        """How far they are from the path that was predicted at the cut, or their last bounce."""
        return None if self.pair.tied else self.prediction.distance_from(self.pair.state.position)

    def set_spin(self, spin: float) -> None:
        if spin != self.spin:
            self.spin = spin
            self.tie()

    def set_force(self, force: float) -> None:
        if force != self.force:
            self.force = force
            self.readings.clear()
            self.tie()

    def set_repels(self, repels: bool) -> None:
        self.repels = repels
        self.readings.clear()
        self.tie()

    def tie(self) -> None:
        if abs(self.distance / LENGTH - 1) > 0.01:
            self.trail.clear()
        self._tie(self.pair.state.position / self.distance)

    def cut(self) -> None:
        self.pair.cut()
        self.tension = self._tensions = 0.0

    def advance(self, seconds: float) -> None:
        for _ in range(self._timestep.due(seconds)):
            was_touching = self.distance < CONTACT
            self._tensions += self.pair.step()
            self._steps += 1
            if self.pair.tied or was_touching:
                self._foreseen = self.pair.state
            if self._steps % _STEPS_A_READING == 0:
                self._read()

    @property
    def prediction(self) -> FreePath:
        """The path of their separation if the string is cut now, or from when it was."""
        return FreePath.through(self.pair.strength / REDUCED_MASS, self._foreseen)

    def _tie(self, direction: complex) -> None:
        self.pair = TetheredPair(direction, self.spin, self.pull)
        self._foreseen = self.pair.state
        self._steps, self._tensions = 0, 0.0
        # The first reading comes from a twin that runs ahead, so that it is there when paused too.
        twin = TetheredPair(direction, self.spin, self.pull)
        for _ in range(_SETTLING_STEPS):
            self.tension = twin.step()
        self.readings[self.spin] = self.tension
        if len(self.readings) > _MOST_READINGS:
            del self.readings[next(iter(self.readings))]

    def _read(self) -> None:
        if self._steps > _SETTLING_STEPS:
            self.tension = self._tensions / _STEPS_A_READING
        self._tensions = 0.0
        self.trail.append(self.pair.state.position)
        if self.distance > GONE:
            self.tie()
