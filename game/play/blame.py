"""Where a lost flight went wrong, and what would have been right, from the ways that are known."""

import math
from dataclasses import dataclass
from enum import Enum, auto

from game.mission.burns import FiredBurn
from game.mission.continuation import Way, ends_well, just_after
from game.mission.flight import Flight, fly
from game.mission.plan import Burn, same_instant
from game.mission.score import flown_solution, stars
from game.play.likeness import is_plain, is_thrifty
from game.play.prospects import Prospects, Query
from game.play.scale import lap

_AS_CHEAP = 1.05  # Ways within this factor of the cheapest are as good to advise.
# A way on that must burn again within this part of a lap only mends the burn before.
_AT_ONCE, _SOON = 1 / 20, 1 / 4
_SAME_PLACE = 1 / 50  # Of a lap.
# A burn only needs adjusting if one that wins is this like it in size, or in both place and size.
_LIKE_SIZE, _LIKE_PLACE, _ROUGH_SIZE = 0.1, 1 / 12, 0.35
_SAME_SIZE = 0.02


class Mistake(Enum):
    TOO_BIG = auto()
    TOO_SMALL = auto()
    WRONG_WAY = auto()
    TOO_EARLY = auto()
    TOO_LATE = auto()
    NOT_NEEDED = auto()
    NO_BURN = auto()


@dataclass(frozen=True)
class Blame:
    """The last point of a flight from which a win is known, and what was done there instead."""

    way: Way  # It keeps the burns that were sound.
    burn: FiredBurn | None  # The burn that lost it, or None if waiting did.
    since: float  # When the coast before that began.
    unsettled: Query | None  # A later point that may yet turn out to have a way on.

    @property
    def time(self) -> float:
        """The latest moment to go back to."""
        time = min(self.way.open_until, self.burn.time if self.burn else math.inf)
        return time if time < math.inf else self.since

    @property
    def mistake(self) -> Mistake:
        made, right = self.burn, self.way.next_burn
        if made is None:
            return Mistake.NO_BURN
        if right is None or not right.delta_v:
            return Mistake.NOT_NEEDED
        late, excess = self._differences(made, right)
        if not same_instant(made.time, right.time) and abs(late) > min(abs(excess), _SAME_PLACE):
            return Mistake.TOO_LATE if late > 0 else Mistake.TOO_EARLY
        if excess < -1:
            return Mistake.WRONG_WAY
        return Mistake.TOO_BIG if excess > 0 else Mistake.TOO_SMALL

    @property
    def size_mistake(self) -> Mistake | None:
        """What would still be wrong with the burn if it were moved to the way's place for it."""
        made, right = self.burn, self.way.next_burn
        if not (made and right and right.delta_v):
            return None
        excess = made.delta_v / right.delta_v - 1
        if excess < -1:
            return Mistake.WRONG_WAY
        if abs(excess) < _SAME_SIZE or with_next_burn(self.way, Burn(right.time, made.delta_v)):
            return None
        return Mistake.TOO_BIG if excess > 0 else Mistake.TOO_SMALL

    @property
    def needs_adjusting(self) -> bool:
        """Whether the way has the same burn in the same direction, only a little different."""
        made, right = self.burn, self.way.next_burn
        if not (made and right):
            return False
        late, excess = self._differences(made, right)
        return abs(excess) < (_ROUGH_SIZE if abs(late) < _LIKE_PLACE else _LIKE_SIZE)

    @property
    def is_unlike(self) -> bool:
        """Whether the burn was far off in both place and size, so that neither is the cause."""
        return self.mistake in (Mistake.TOO_EARLY, Mistake.TOO_LATE) and not self.needs_adjusting

    def _differences(self, made: FiredBurn, right: FiredBurn) -> tuple[float, float]:
        """How late a burn was, in laps, and by what part of the right size it was too big."""
        orbit = self.way.flight.coasts_after(self.way.kept)[-1].orbit
        return (made.time - right.time) / lap(orbit), made.delta_v / right.delta_v - 1


def with_next_burn(way: Way, burn: Burn) -> Way | None:
    """The way with another burn in place of its next, if that wins too."""
    right, plan = way.next_burn, way.flight.plan
    assert right is not None
    flight = fly(way.flight.level, (*plan[: right.index], burn, *plan[right.index + right.count :]))
    return Way(flight, way.kept) if ends_well(flight) else None


def find_blame(prospects: Prospects, flight: Flight, fired: int) -> Blame | None:
    """For a flight that is lost after so many burns. None if no way to win is known at all."""

    def start(kept: int) -> float:
        return just_after(flight.burns[kept - 1].time) if kept else 0.0

    # Once there is no way on there never is again, so halving finds the last burn that left one.
    sound, lost, unsettled = -1, fired + 1, None
    while lost - sound > 1:
        kept = (sound + lost + 1) // 2 if sound >= 0 else 0
        outlook = prospects.outlook(flight.plan[:kept], start(kept))
        if not (outlook.is_settled or unsettled):
            unsettled = Query(flight.plan[:kept], start(kept))
        sound, lost = (kept, lost) if outlook.way else (sound, kept)
    if sound < 0:
        return None
    # A way that nobody would find, or that only undoes the burns before it, does not excuse them.
    for kept in () if prospects.is_coached else range(sound, -1, -1):
        fixed = flight.plan[:kept]
        ways = *prospects.ways(fixed), *prospects.fresh_ways(fixed, start(kept))
        if any(is_plain(way) and is_thrifty(way) for way in ways):
            sound = kept
            break
        is_worth_a_search = not unsettled and kept <= len(flight.level.solution)
        if is_worth_a_search and not prospects.outlook(fixed, start(kept), plain=True).is_settled:
            unsettled = Query(fixed, start(kept))
    way = _best_way(prospects, flight, sound, fired, start(sound))
    if sound and _only_mends(way, flight.burns[sound - 1]):
        earlier = prospects.outlook(flight.plan[: sound - 1], start(sound - 1)).way
        if earlier and way.flight.goals_by(way.open_until) <= flight.goals_by(start(sound - 1)):
            sound -= 1
            way = _best_way(prospects, flight, sound, fired, start(sound))
    made = flight.burns[sound] if sound < fired else None
    return Blame(_least_changed(way, made) if made else way, made, start(sound), unsettled)


def _least_changed(way: Way, made: FiredBurn) -> Way:
    """The way with the player's own size, or else their own time, if only the other must change."""
    right = way.next_burn
    if not right or right.index != made.index or same_instant(right.time, made.time):
        return way
    burns = Burn(right.time, made.delta_v), Burn(made.time, right.delta_v)
    ways = filter(None, (with_next_burn(way, burn) for burn in burns))
    return next((w for w in ways if stars(w.flight) >= stars(way.flight)), way)


def _best_way(prospects: Prospects, flight: Flight, kept: int, fired: int, start: float) -> Way:
    """Of the cheap ways on from some burns, the one most like what the player did next."""
    fixed = flight.plan[:kept]
    time = flight.burns[kept].time if kept < fired else start
    fresh = (w for each in dict.fromkeys((time, start)) for w in prospects.fresh_ways(fixed, each))
    ways = [way for way in (*fresh, *prospects.ways(fixed)) if way.is_open_at(start)]
    if kept < fired and len(route := flown_solution(flight.level)) == fired == 1:
        # Its place may have been good.
        resized = fly(flight.level, (Burn(time, route[0].delta_v),))
        ways += [Way(resized, 0)] if ends_well(resized) else []
    ways = [way for way in ways if is_plain(way)] or ways
    most = _AS_CHEAP * min(way.flight.delta_v for way in ways)
    cheap = (way for way in ways if way.flight.delta_v <= most)
    return min(cheap, key=lambda way: abs(way.open_until - time))


def _only_mends(way: Way, burn: FiredBurn) -> bool:
    if not (mend := way.next_burn):
        return False
    laps = (mend.time - burn.time) / lap(burn.orbit)
    return laps < (_SOON if mend.delta_v * burn.delta_v < 0 else _AT_ONCE)
