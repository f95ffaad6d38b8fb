"""When the next frame is due. A picture that has stopped changing is looked at less and less."""

_ALERT_SECONDS = 1.0  # After any input.
_LONGEST_REST = 0.25
_LONGEST_FRAME = 0.1  # After a stall or a sleep, the game goes on from where it was.


class Rest:
    def __init__(self, now: float) -> None:
        self._input = self._change = self._frame = now
        self._rest = 0.0

    def wake(self, now: float) -> None:
        self._input = now

    def is_over(self, now: float) -> bool:
        return now - self._input < _ALERT_SECONDS or now - self._frame >= self._rest

    def begin_frame(self, now: float) -> float:
        """Gives the seconds that the game moves on by."""
        seconds, self._frame = now - self._frame, now
        # What input has just begun, such as a burn, must not be handed the rest before it.
        return min(seconds, 1 / 60 if self._rest and self._input == now else self._longest)

    def end_frame(self, changed: bool) -> None:
        if changed:
            self._change = self._frame
        alert = self._frame - self._input < _ALERT_SECONDS
        self._rest = 0.0 if alert else min((self._frame - self._change) / 2, _LONGEST_REST)

    @property
    def _longest(self) -> float:
        return _LONGEST_FRAME + self._rest
