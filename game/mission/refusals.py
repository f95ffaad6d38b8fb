"""Why a burn cannot be flown. Each reason holds its figures, and is put into words when shown.

So a flight does not depend on the language, and can be cached or sent between processes.
"""

from dataclasses import dataclass
from enum import Enum

from game.mission.zones import Zone
from game.text.quantities import duration, number, speed, speed_scale
from game.text.translation import N_, _, ngettext

MOST_LAPS_SEARCHED = 100_000
MOST_CROSSINGS = 2000


class Impossible(Enum):
    """The reasons that have no figures."""

    NEVER_COMES_ROUND = N_("it waits whole orbits, but the path never comes round")
    AT_REST = N_("the craft is at rest, so it has no path to burn along")
    FASTER_THAN_LIGHT = N_("it would take the craft past the speed of light")
    CIRCLE = N_("the orbit is a circle, so it has no periapsis or apoapsis")
    PAST_APOAPSIS = N_("the path is past its apoapsis, and falls to the centre")
    NO_PERIAPSIS = N_("the path runs through the centre, so it has no periapsis")
    NO_APOAPSIS = N_("the path is open, so it has no apoapsis")
    PAST_PERIAPSIS = N_("the path is open and already past its periapsis")

    def __str__(self) -> str:
        return _(self.value)


@dataclass(frozen=True)
class OutOfOrder:
    time: float
    earlier: float

    def __str__(self) -> str:
        cause = _("it is due at {time}, before the burn above it at {earlier}")
        return cause.format(time=duration(self.time), earlier=duration(self.earlier))


@dataclass(frozen=True)
class TooLate:
    latest: float

    def __str__(self) -> str:
        cause = _("every lap is searched, so a flight here can last {time} at most ({laps} laps)")
        return cause.format(time=duration(self.latest), laps=number(MOST_LAPS_SEARCHED))


@dataclass(frozen=True)
class TooManyCrossings:
    time: float  # That of the last one that is followed.

    def __str__(self) -> str:
        cause = _("by {time} the path has gone from one body to another {count} times, the limit")
        return cause.format(time=duration(self.time), count=number(MOST_CROSSINGS))


@dataclass(frozen=True)
class NoSuchBody:
    name: str
    known: tuple[str, ...]

    def __str__(self) -> str:
        cause = _("the level has no body called {name}; it has {known}")
        return cause.format(name=self.name, known=", ".join(self.known[:12]))


@dataclass(frozen=True)
class NoApsisAround:
    name: str
    is_periapsis: bool

    def __str__(self) -> str:
        if self.is_periapsis:
            return _("the path passes no periapsis about {}").format(_(self.name))
        return _("the path passes no apoapsis about {}").format(_(self.name))


@dataclass(frozen=True)
class TooManyBurns:
    limit: int

    def __str__(self) -> str:
        cause = ngettext("only {} burn is allowed", "only {} burns are allowed", self.limit)
        return cause.format(self.limit)


@dataclass(frozen=True)
class TooLittleFuel:
    size: float
    left: float

    def __str__(self) -> str:
        return _excess(_("too little fuel: it needs {}, and {} is left"), self.size, self.left)


@dataclass(frozen=True)
class TooLarge:
    size: float
    limit: float

    def __str__(self) -> str:
        return _excess(_("it is {}, and no burn may exceed {}"), self.size, self.limit)


@dataclass(frozen=True)
class TooSoon:
    gap: float
    interval: float

    def __str__(self) -> str:
        cause = _("it comes {gap} after the last burn, and the engine needs {interval}")
        return cause.format(gap=duration(self.gap), interval=duration(self.interval))


@dataclass(frozen=True)
class NoSuchMotor:
    size: float
    left: tuple[float, ...]

    def __str__(self) -> str:
        if not self.left:
            return _("every motor has been fired")
        nearest = min(abs(motor - self.size) for motor in self.left)
        scale = speed_scale(max(self.left), resolution=nearest)
        cause = _("it is {size}, but a burn must be one whole motor of those left: {motors}")
        return cause.format(size=scale(self.size), motors="; ".join(map(scale, self.left[:8])))


@dataclass(frozen=True)
class InNoBurnZone:
    zone: Zone

    def __str__(self) -> str:
        return _("the engine cannot fire in this zone ({})").format(self.zone.label)


Refusal = (
    Impossible
    | OutOfOrder
    | TooLate
    | TooManyCrossings
    | NoSuchBody
    | NoApsisAround
    | TooManyBurns
    | TooLittleFuel
    | TooLarge
    | TooSoon
    | NoSuchMotor
    | InNoBurnZone
)


class BurnError(Exception):
    """A burn that cannot be flown. `time` is when it was due, if it has a time at all."""

    def __init__(self, index: int, refusal: Refusal, time: float | None = None) -> None:
        super().__init__(index, refusal, time)
        self.index, self.refusal, self.time = index, refusal, time

    @property
    def cause(self) -> str:
        """The refusal, in the language that is in use now."""
        return str(self.refusal)

    def __str__(self) -> str:
        return _("burn {number}: {cause}").format(number=self.index + 1, cause=self.cause)


def _excess(pattern: str, size: float, limit: float) -> str:
    scale = speed_scale(size, resolution=size - limit)
    return pattern.format(scale(size), scale(limit) if limit > size / 10 else speed(limit))
