"""How fast a held control moves: quickly where nothing happens, slowly where it matters.

A steady rate cannot work, because a tolerance is often a fraction of a per cent of the burn. So
each thing that the player watches is put on a scale of *seconds*, and the control moves as fast
as it can with none of them gaining more than one second a second.
"""

import math
from collections.abc import Callable, Iterator, Sequence

from game.mission.goals.readings import Reading

SECONDS_IN_TOLERANCE = 1.1
_SECONDS_TO_ARRIVE = 1.3  # Seconds from infinitely far to the edge of the tolerance.
_KNOT = 1 / 15  # Seconds between the points at which the pace is worked out.
_KNOTS_AHEAD = 6
UNGRADED = 100.0  # Added to a watched thing that has no tolerance, so that it is never near one.
_NEAR = SECONDS_IN_TOLERANCE / 2 + 0.25

Probe = Callable[[float], Sequence[float]]


def reading_seconds(reading: Reading) -> float:
    """A reading's error on the scale of seconds: linear in the tolerance, bounded outside."""
    error, half = reading.error, SECONDS_IN_TOLERANCE / 2
    if abs(error) <= 1:
        return half * error
    beyond = (abs(error) - 1) * half / _SECONDS_TO_ARRIVE
    return math.copysign(half + _SECONDS_TO_ARRIVE * (1 - 1 / (1 + beyond)), error)


class Pace:
    """How far a control has moved after some seconds. It does not depend on the frame rate.

    `probe(amount)` gives the watched things in seconds: first how the picture moves, then each
    graded reading. One that is NaN at either end of a step does not slow it.
    """

    def __init__(
        self,
        probe: Probe,
        top_rate: float,
        limit: float,
        first_rate: float = math.inf,
        lingering: float = math.inf,
        growth: float = 1.5,
    ) -> None:
        """The rate barely grows for `lingering` seconds after a reading nears its tolerance.

        Otherwise it grows by at most a factor of `growth` from knot to knot.
        """
        self._lingering, self._growth = lingering, growth
        self._arrivals: dict[int, int] = {}  # For each reading that is near, the knot it came at.
        self._probe, self._limit = probe, limit
        self._top_step, self._step = top_rate * _KNOT, min(first_rate, top_rate) * _KNOT
        self._amounts = [0.0]
        # In the last step, the most seconds that any watched thing gained in a second.
        self._cost = 0.0
        self._first = self._last = probe(0.0)
        self._work = self._probes()

    def amount_at(self, seconds: float, *, works_ahead: bool = True) -> float:
        knot, part = divmod(max(seconds, 0) / _KNOT, 1)
        index = int(knot)
        while len(self._amounts) < index + 2:
            if self._amounts[-1] >= self._limit:
                return self._limit
            next(self._work)
        # One knot can take a dozen probes. Working ahead, a probe a call, spreads them over frames.
        if works_ahead and len(self._amounts) < index + 2 + _KNOTS_AHEAD:
            next(self._work, None)
        before, after = self._amounts[index : index + 2]
        return before + part * (after - before)

    def _probes(self) -> Iterator[None]:
        """Adds knot after knot, and pauses between one probe and the next."""
        while self._amounts[-1] < self._limit:
            yield from self._extend()
            yield

    def _extend(self) -> Iterator[None]:
        start = self._amounts[-1]
        # A reading that only dips into its tolerance levels off there. Speeding up then would end
        # the dip before anyone saw it.
        knot = len(self._amounts)
        self._arrivals = {
            each: self._arrivals.get(each, knot)
            for each, (first, now) in enumerate(zip(self._first[1:], self._last[1:], strict=True))
            if abs(now) < _NEAR and not abs(first) < _NEAR
        }
        arrived = any((knot - came) * _KNOT < self._lingering for came in self._arrivals.values())
        # A step that the last one's cost shows to be too long would only waste a probe.
        growth = 1 / max(self._cost, 1 / (1.03 if arrived else self._growth))
        step = min(self._step * growth, self._top_step, self._limit - start)
        low, high = 0.0, step
        seconds, cost = self._try(start + step)
        too_far = seconds
        for attempt in range(12 if cost > 1.15 else 0):
            yield
            step = step / cost if attempt < 2 and cost > 1 else (low + high) / 2
            step = step if low < step < high else (low + high) / 2
            seconds, cost = self._try(start + step)
            if 0.75 <= cost <= 1.15:
                break
            low, high, too_far = (step, high, too_far) if cost < 1 else (low, step, seconds)
        if not (cost <= 1.15 and (cost >= 0.75 or not low)):
            # A reading jumps here, so step just over the jump.
            step, seconds, cost = high, too_far, 0.0
        self._step, self._cost = max(step, self._step / 50), cost
        self._last = seconds
        self._amounts.append(min(start + step, self._limit))

    def _try(self, amount: float) -> tuple[Sequence[float], float]:
        seconds = self._probe(amount)
        return seconds, most_change(self._last, seconds) / _KNOT


def most_change(before: Sequence[float], after: Sequence[float]) -> float:
    changes = (abs(new - old) for new, old in zip(after, before, strict=True))
    return max((change for change in changes if not math.isnan(change)), default=0.0)
