"""When the next frame is due. While the picture stays the same, frames come less and less often."""

_ALERT_SECONDS = 1.0  # Frames come at the full rate for this long after any input.
_LONGEST_REST = 0.25
_LONGEST_FRAME = 0.1  # After a stall or a sleep, the game goes on from where it was.


class IdleThrottle:
    """Slows the loop to four frames a second while nothing changes, to save power."""

    def __init__(self, now: float) -> None:
        self._input = self._change = self._frame = now
        self._rest = 0.0

    def wake(self, now: float) -> None:
        self._input = now

    def is_over(self, now: float) -> bool:
        return now - self._input < _ALERT_SECONDS or now - self._frame >= self._rest

    def begin_frame(self, now: float) -> float:
        """Starts a frame, and returns the seconds that the game should move on by."""
        seconds, self._frame = now - self._frame, now
        # A burn that input has just begun must not be credited with the idle time before it.
        return min(seconds, 1 / 60 if self._rest and self._input == now else self._longest)

    def end_frame(self, changed: bool) -> None:
        if changed:
            self._change = self._frame
        alert = self._frame - self._input < _ALERT_SECONDS
        self._rest = 0.0 if alert else min((self._frame - self._change) / 2, _LONGEST_REST)

    @property
    def _longest(self) -> float:
        return _LONGEST_FRAME + self._rest
