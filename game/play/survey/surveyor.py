"""Which survey the chosen burn needs, and the time that each frame gives to it."""

from collections.abc import Callable
from functools import lru_cache
from time import perf_counter

from game.play.burn_edit import Axis
from game.play.planner import Planner
from game.play.session import Session
from game.play.survey.curve import Curve
from game.play.survey.landscape import Landscape
from game.play.survey.trial import Trial

_SLICE = 0.008  # Seconds of work in a frame.
_PART_OF_A_SLOW_FRAME, _LONGEST_SLICE = 1 / 3, 0.025
_SLICE_IN_HAND = 0.001  # The same while a burn is being moved, which has to follow the hand.
_MOST_OVERRUN = 0.1  # A step that seems longer was interrupted, as when the computer sleeps.
_KEPT = 12


class Surveyor:
    """Keeps the surveys of the chosen burn. The flight screen calls `follow` and `work`.

    It owns which kind is wanted, and which reading is charted. While a new curve is on its way,
    the last one of the same burn stays in `curve`, marked as stale.
    """

    def __init__(
        self, session: Session, planner: Planner, clock: Callable[[], float] = perf_counter
    ) -> None:
        self._session, self._planner, self._clock = session, planner, clock
        self._trial_of = lru_cache(maxsize=2)(Trial.of)
        self._curve_of = lru_cache(maxsize=_KEPT)(Curve)
        self._landscape_of = lru_cache(maxsize=_KEPT)(Landscape)
        self._wanted: Curve | Landscape | None = None
        self._overrun = 0.0
        self._reading: tuple[range, int] = range(0), 0  # The player's choice, for these goals.
        self.wants_landscape = False
        self.trial: Trial | None = None
        self.curve: Curve | None = None
        self.landscape: Landscape | None = None

    @property
    def is_stale(self) -> bool:
        return self.curve is not self._wanted

    @property
    def progress(self) -> float:
        return self._wanted.progress if self._wanted else 1.0

    @property
    def choices(self) -> list[int]:
        """The readings that are worth a chart."""
        if self.landscape:
            return list(range(len(self.landscape.trial.graded)))
        return self.curve.varying if self.curve else []

    @property
    def reading(self) -> int:
        """Which of the trial's readings is charted."""
        if self.trial and self._reading in [(self.trial.numbers, each) for each in self.choices]:
            return self._reading[1]
        return self.curve.telling(self._planner.selected_time or 0.0) if self.curve else 0

    def next_reading(self) -> None:
        if self.trial and self.reading in (choices := self.choices):
            after = choices[(choices.index(self.reading) + 1) % len(choices)]
            self._reading = self.trial.numbers, after

    def follow(self) -> None:
        """Turns to the burn that is chosen now. With no preview there is nothing to survey."""
        session, index, held = self._session, self._planner.selected, self._session.burn_edit
        time = self._planner.selected_time if session.preview and session.level.goals else None
        self.trial = self.landscape = self._wanted = None
        if index is not None and time is not None:
            time = held.value if held and held.axis is Axis.TIME else time
            self.trial = self._trial_of(session.flight, index, session.time, time)
        trial = self.trial
        if trial is None or (self.curve and not _is_like(self.curve.trial, trial)):
            self.curve = None
        if trial and self.wants_landscape:
            self.curve = None
            self._wanted = self.landscape = self._landscape_of(trial)
        elif trial and not (held and held.axis is Axis.SIZE):
            self._wanted = curve = self._curve_of(trial, session.plan[trial.index].delta_v)
            if time is not None and not held:
                curve.mark(time)
            self.curve = curve if curve.passes else self.curve

    def work(self, frame_seconds: float = 0.0) -> None:
        """Does one frame's share. A step that overruns it is paid for by the frames after."""
        held = self._session.burn_edit
        if self._wanted is None or (
            held and (held.axis is Axis.SIZE or not held.has_time_to_spare)
        ):
            return
        if self._session.navigator.is_busy and not held:  # The two never share a frame.
            return
        share = min(max(_SLICE, _PART_OF_A_SLOW_FRAME * frame_seconds), _LONGEST_SLICE)
        share = _SLICE_IN_HAND if held else share
        end = self._clock() + share - self._overrun
        if share > self._overrun:
            for _step in self._wanted.work:
                if self._clock() >= end:
                    break
        self._overrun = min(max(self._clock() - end, 0.0), _MOST_OVERRUN)


def _is_like(first: Trial, second: Trial) -> bool:
    return (first.index, first.numbers) == (second.index, second.numbers)
