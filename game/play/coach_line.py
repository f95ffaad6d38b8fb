"""One line of the coach's, with its tone and the control that it asks for."""

from dataclasses import dataclass
from enum import Enum, auto


class Tone(Enum):
    PLAIN = auto()
    PROMPT = auto()
    GOOD = auto()
    DANGER = auto()


class Control(Enum):
    """A button that a line can point at."""

    BOOST = auto()
    BRAKE = auto()
    PLAN = auto()
    FLY_ON = auto()
    SKIP = auto()
    UNDO = auto()

    @classmethod
    def throttle(cls, direction: int) -> "Control":
        return cls.BOOST if direction > 0 else cls.BRAKE


@dataclass(frozen=True)
class CoachLine:
    text: str
    tone: Tone = Tone.PLAIN
    points_at: Control | None = None
