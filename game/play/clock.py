"""The game's clock. It only chooses which moment of the flight to show."""

from dataclasses import dataclass
from enum import Enum, auto

SPEEDS = (1 / 16, 1 / 8, 1 / 4, 1 / 2, 1, 2, 4, 8, 16)


class Mode(Enum):
    RUNNING = auto()
    WAITING = auto()  # Stopped by the game; a burn sets it going again.
    PAUSED = auto()  # Stopped by the player; only the player sets it going.


@dataclass
class Clock:
    """The time on show, whether it runs, and how fast. The session owns it and moves it."""

    time: float = 0.0
    mode: Mode = Mode.RUNNING
    speed: float = 1.0
    _glide_from: float = 0.0
    _glide_seconds: float = 1.0
    _glide_left: float = 0.0

    @property
    def is_gliding(self) -> bool:
        return self._glide_left > 0

    @property
    def shown(self) -> float:
        """The time to draw. After a jump it glides towards `time`, which changed at once."""
        left = self._glide_left / self._glide_seconds
        return self.time + (self._glide_from - self.time) * left * left * (3 - 2 * left)

    def jump(self, time: float, glide_seconds: float = 0.0) -> None:
        self._glide_from = self.shown
        self._glide_left = glide_seconds if time != self._glide_from else 0.0
        self._glide_seconds = glide_seconds or 1.0
        self.time = time

    def ease(self, seconds: float) -> None:
        self._glide_left = max(self._glide_left - seconds, 0.0)

    def wait(self) -> None:
        if self.mode is Mode.RUNNING:
            self.mode = Mode.WAITING

    def carry_on(self) -> None:
        if self.mode is Mode.WAITING:
            self.mode = Mode.RUNNING

    def change_speed(self, steps: int) -> None:
        self.speed = SPEEDS[min(max(SPEEDS.index(self.speed) + steps, 0), len(SPEEDS) - 1)]
