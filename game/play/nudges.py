"""Which way to change a burn to narrow a miss. It is for flights round one body."""

import math
from enum import Enum
from functools import lru_cache
from typing import NamedTuple

from game.mission.flight import Flight
from game.play import edits
from game.play.scale import lap
from game.play.survey.trial import Result, Trial, TrialFate
from game.text.translation import N_

_PROBE = 1e-4  # Of the longest step. It only finds the slope.
_LONGEST_SLIDE, _LARGEST_CHANGE = 1 / 100, 1 / 200  # Of a lap, and of the craft's speed.
_AIMED_GAIN, _LEAST_GAIN = 0.3, 0.03  # Parts of the miss.


class Nudge(Enum):
    EARLIER = N_("Slide the burn earlier (←).")
    LATER = N_("Slide the burn later (→).")
    BOOST = N_("Boost a little (↑).")
    BRAKE = N_("Brake a little (↓).")
    BOOST_MORE = N_("Boost more (hold ↑).")
    BRAKE_MORE = N_("Brake more (hold ↓).")


class _Step(NamedTuple):
    gain: float  # The part of the miss that it takes away.
    way: int
    is_far: bool = False  # At this slope, even the longest step leaves most of the miss.


@lru_cache(maxsize=4)
def nudge(flight: Flight, index: int, now: float) -> Nudge | None:
    """The change to a planned burn that does most for the first reading that is missed."""
    if index >= len(flight.burns):
        return None
    time, size = flight.burns[index].time, flight.burns[index].delta_v
    if not (trial := Trial.of(flight, index, now, time)):
        return None
    here = trial.result(time, size)
    missed = next((n for n, error in enumerate(here.errors) if abs(error) > 1), None)
    if missed is None or not math.isfinite(here.errors[missed]):
        return None
    earliest, latest = edits.room(flight.level, flight.plan, index, now)

    def step(seconds: float, delta_v: float) -> _Step:
        probe = trial.result(time + _PROBE * seconds, size + _PROBE * delta_v)
        slope = _gain(here, probe, missed) / _PROBE
        if not slope or not math.isfinite(slope):
            return _Step(0.0, 0)
        part = min(max(_AIMED_GAIN / slope, -1), 1)
        gain = gain_of(part, seconds, delta_v)
        return _Step(gain, 1 if part > 0 else -1, abs(part) == 1 and gain < _AIMED_GAIN)

    def gain_of(part: float, seconds: float, delta_v: float) -> float:
        then = min(max(time + part * seconds, earliest), latest) if seconds else time
        there = trial.result(then, size + part * delta_v)
        is_sound = there.fate in (TrialFate.FLIES, here.fate)
        is_sound &= all(
            abs(new) <= 1
            for old, new in zip(here.errors, there.errors[:missed], strict=False)
            if abs(old) <= 1
        )
        gain = _gain(here, there, missed)
        return gain if is_sound and gain > _LEAST_GAIN else 0.0

    before = flight.coasts_after(index)[-1].orbit
    slide = step(_LONGEST_SLIDE * lap(before), 0.0)
    resize = _Step(0.0, 0)
    if not trial.has_motors:
        resize = step(0.0, _LARGEST_CHANGE * abs(before.state_at(time).velocity))
    # A slide costs no fuel, so it comes first, unless a smaller burn would do and give some back.
    is_thrifty = resize.way * size < 0 and not any(goal.meeting for goal in flight.level.goals)
    if is_thrifty and resize.gain >= _AIMED_GAIN / 2:
        slide = _Step(0.0, 0)
    elif slide.gain >= _AIMED_GAIN / 2:
        resize = _Step(0.0, 0)
    if resize.gain > slide.gain and resize.is_far:
        return Nudge.BOOST_MORE if resize.way > 0 else Nudge.BRAKE_MORE
    if resize.gain > slide.gain:
        return Nudge.BOOST if resize.way > 0 else Nudge.BRAKE
    return (Nudge.LATER if slide.way > 0 else Nudge.EARLIER) if slide.gain else None


def _gain(before: Result, after: Result, reading: int) -> float:
    return 1 - abs(after.errors[reading] / before.errors[reading])
