"""Whether frames take so long that decoration should give way."""

_EASY = 0.6  # The part of the allowed time within which a frame has room for decoration again.
_TO_DROP, _TO_RESTORE = 12, 180  # Frames. It is slow to come back, so that it does not flicker.


class Strain:
    """The loop tells it how long each frame's work took, and asks whether to draw plainly."""

    def __init__(self, allowed: float = 1 / 60) -> None:
        """A frame that takes more seconds than are `allowed` is late."""
        self._allowed = allowed
        self.is_plain = False
        self._count = 0  # How far the case for a change has got.

    def note(self, seconds: float) -> None:
        """One slow frame, as when a screen opens, changes nothing."""
        is_easy, is_late = seconds < _EASY * self._allowed, seconds > self._allowed
        if self.is_plain:
            self._count = self._count + 1 if is_easy else self._count // 2
        else:
            self._count = self._count + 2 if is_late else max(self._count - 1, 0)
        if self._count >= (_TO_RESTORE if self.is_plain else 2 * _TO_DROP):
            self.is_plain, self._count = not self.is_plain, 0
