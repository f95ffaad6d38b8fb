"""The exhibit's timers: for a visitor who has left, and for keys that must be held."""

from dataclasses import dataclass


@dataclass
class IdleTimer:
    idle: float
    warning: float
    _quiet: float = 0.0

    @property
    def is_warning(self) -> bool:
        return self._quiet >= self.idle

    @property
    def seconds_left(self) -> float:
        return max(self.idle + self.warning - self._quiet, 0.0)

    def tick(self, seconds: float) -> None:
        self._quiet += seconds

    def wake(self) -> None:
        self._quiet = 0.0


@dataclass
class HoldTimer:
    seconds: float
    _held: float = 0.0

    @property
    def part(self) -> float:
        return self._held / self.seconds

    def completes(self, seconds: float, is_held: bool) -> bool:
        """Advances the timer, and says whether it has just run out.

        That, or letting go, resets it.
        """
        self._held = self._held + seconds if is_held else 0.0
        done = self._held >= self.seconds
        self._held *= not done
        return done
