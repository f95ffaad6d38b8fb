"""What is known about whether a mission can still be won, from any point of a flight."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice
from typing import NamedTuple, Protocol

from game.mission.continuation import (
    Way,
    coached_way,
    dead_end,
    ends_well,
    just_after,
    quick_tries,
    quick_ways,
)
from game.mission.flight import fly
from game.mission.level import Level
from game.mission.plan import Plan
from game.mission.score import solution_flight
from game.play.likeness import is_plain

_PATIENCE = 0.2  # Seconds for which a question must stand before the solver is asked.
_FLIGHTS_WHILE_HELD, _FLIGHTS_AT_REST = 8, 24
_SECONDS_A_SCOUTING_FLIGHT = 0.02
_MOST_PLANS = 200
_MOST_ENCOUNTERS_TRUSTED = 2


class Query(NamedTuple):
    """Is there a way to win after these burns, with no other before this time?"""

    fixed: Plan
    time: float


class Finding(NamedTuple):
    question: Query
    plan: Plan | None


class Searcher(Protocol):
    """Puts questions to the solver, one at a time."""

    @property
    def works(self) -> bool:
        """False once it has broken down, so that no answer will come."""

    def ask(self, question: Query, guesses: tuple[Plan, ...]) -> None:
        """Begins on a question, and drops any other."""

    def answer(self, seconds: float) -> Finding | None:
        """The latest answer. It is called in every frame."""

    def close(self) -> None: ...


class Outlook(NamedTuple):
    way: Way | None = None
    is_settled: bool = True  # False while the solver has yet to answer.
    is_hopeless: bool = False  # It is proved that there is no way, or the search found none.


@dataclass
class _Best:
    """The two worth keeping, of some ways on from the same burns."""

    cheapest: Way | None = None
    latest: Way | None = None  # The one that stays open the longest.
    tried_from: float = math.inf  # The quick search found none at this time.

    def add(self, way: Way) -> None:
        if not self.cheapest or way.flight.delta_v < self.cheapest.flight.delta_v * (1 - 1e-6):
            self.cheapest = way
        if not self.latest or way.open_until > self.latest.open_until:
            self.latest = way

    def way_at(self, time: float) -> Way | None:
        return next((w for w in (self.cheapest, self.latest) if w and w.is_open_at(time)), None)


@dataclass
class _Known:
    """What has been found out about the flights that begin with some burns."""

    every: _Best = field(default_factory=_Best)
    plain: _Best = field(default_factory=_Best)
    opens: float = math.inf  # The first moment after the last of the burns.
    answered_from: float = math.inf  # The solver has been asked of this time.
    searched_from: float = math.inf  # It failed, though that proves little.
    hopeless_from: float = math.inf
    has_failed_briefly: bool = False  # The likeliest way was tried alone, during a hold.


class Prospects:
    """Finds and remembers the ways to win one level. A session owns one, and ticks it.

    `outlook` answers at once, from what is known or from closed forms. What those leave open goes
    to the `searcher`, if there is one, provided that it is still being asked a moment later.
    """

    def __init__(self, level: Level, searcher: Searcher | None = None) -> None:
        self.level, self.searcher = level, searcher
        # Where a coach leads the player, only a way that the coach would lead them along counts.
        self.is_coached = level.assist.wait and bool(coached_way(level, (), 0.0, _FLIGHTS_AT_REST))
        self.answers = 0  # How many the solver has given.
        self._solutions = level.solution, *(each.solution for each in level.challenges)
        self._known: dict[Plan, _Known] = {}  # The most recently used is last.
        self._held: tuple[Plan, _Known] = ((), _Known())
        # Once a held burn has had no way, each frame tries only the likeliest. The whole search
        # goes on over several frames, for a plan that the hand has by then left behind.
        self._scout: Iterator[Way | None] | None = None
        self._scouted: Query | None = None
        self._to_scout: Query | None = None
        self._unscouted = 0.0  # Seconds since a held burn last lacked a way.
        self._last_found: Plan = ()
        self._wanted: Query | None = None
        self._asked: Query | None = None
        self._standing: tuple[Plan | None, float] = (None, 0.0)  # The burns asked of, and how long.

    @property
    def can_search(self) -> bool:
        return bool(self.searcher and self.searcher.works and self.level.goals)

    @cached_property
    def _is_search_trusted(self) -> bool:
        """The solver knows few of the routes with many encounters, so failing shows little."""
        level = self.level
        if not level.secondaries:
            return True
        crossings = solution_flight(level).crossings
        entries = sum(each.entered.parent == each.left for each in crossings)
        return bool(level.solution) and entries <= _MOST_ENCOUNTERS_TRUSTED

    def outlook(
        self, fixed: Plan, time: float, *, held: bool = False, plain: bool = False
    ) -> Outlook:
        """A plan that is `held` changes in every frame, so it gets less work and is not kept.

        Only a `plain` way is one that the player could be expected to find.
        """
        known = self._entry(fixed, held)
        best = known.plain if plain else known.every
        if not best.way_at(time) and time < best.tried_from:
            self._try_quickly(fixed, time, known, best, held)
        if way := best.way_at(time):
            return Outlook(way)
        if known.every.way_at(time):
            if time >= known.answered_from:
                return Outlook()
        elif time >= known.hopeless_from:
            return Outlook(is_hopeless=True)
        if not self.can_search or time >= known.searched_from:
            return Outlook()
        # A way on from the most burns also answers for fewer, so that question goes first.
        if not self._wanted or len(fixed) > len(self._wanted.fixed):
            # If there was no way even right after the last burn, one search settles the blame too.
            self._wanted = Query(fixed, time if best.latest else min(time, known.opens))
        return Outlook(is_settled=False)

    def ways(self, fixed: Plan) -> list[Way]:
        """The ways that are known to follow some burns, however early they must be begun."""
        known = self._known.get(fixed)
        kinds = (known.plain, known.every) if known else ()
        return list(dict.fromkeys(w for best in kinds for w in (best.cheapest, best.latest) if w))

    def fresh_ways(self, fixed: Plan, time: float) -> list[Way]:
        """The ways that can be worked out at once for this very time, whatever is known already."""
        if self.is_coached:
            return [way] if (way := coached_way(self.level, fixed, time, _FLIGHTS_AT_REST)) else []
        return list(quick_ways(self.level, fixed, time, self._solutions, _FLIGHTS_AT_REST))

    def tick(self, seconds: float, *, has_time_to_spare: bool = True) -> None:
        wanted, self._wanted = self._wanted, None
        self._unscouted = 0.0 if self._to_scout else self._unscouted + seconds
        if self._unscouted > _PATIENCE:
            self._scout = None
        elif has_time_to_spare:
            self._scout_on(max(int(seconds / _SECONDS_A_SCOUTING_FLIGHT), 1))
        if not self.searcher:
            return
        plan, waited = self._standing
        waited = waited + seconds if wanted and wanted.fixed == plan else 0.0
        self._standing = wanted and wanted.fixed, waited
        is_under_way = self._asked and wanted and self._asked.fixed == wanted.fixed
        if wanted and waited >= _PATIENCE and not is_under_way:
            self._asked = wanted
            self.searcher.ask(wanted, self._guesses(*wanted))
        if (answer := self.searcher.answer(seconds)) and answer.question == self._asked:
            self._asked, self.answers = None, self.answers + 1
            self._take(answer)

    def close(self) -> None:
        self._asked = None
        if self.searcher:
            self.searcher.close()

    def _entry(self, fixed: Plan, held: bool) -> _Known:
        known = self._known.pop(fixed, None)
        if not known and held:
            self._held = self._held if self._held[0] == fixed else (fixed, _Known())
            return self._held[1]
        known = self._known[fixed] = known or _Known()
        if len(self._known) > _MOST_PLANS:
            del self._known[next(iter(self._known))]
        return known

    def _guesses(self, fixed: Plan, time: float) -> tuple[Plan, ...]:
        # With a way still open, the question is whether there is a plainer one.
        ways = (way for way in self.ways(fixed) if not way.is_open_at(time))
        plans = *(way.flight.plan for way in ways), self._last_found, *self._solutions
        return tuple(dict.fromkeys(plan for plan in plans if plan))

    def _try_quickly(
        self, fixed: Plan, time: float, known: _Known, best: _Best, held: bool
    ) -> None:
        level, most = self.level, _FLIGHTS_WHILE_HELD if held else _FLIGHTS_AT_REST
        is_cut_short = held and self._scout is not None and not self.is_coached
        self._to_scout = Query(fixed, time) if is_cut_short else None
        if is_cut_short and known.has_failed_briefly:
            return
        most = 1 if is_cut_short else most
        ways = quick_ways(level, fixed, time, self._guesses(fixed, time), most)
        for way in self.fresh_ways(fixed, time) if self.is_coached else ways:
            self._add(known, way)
            self._share(way)
            if best.way_at(time):
                if held:
                    self._scout = None
                return
        if is_cut_short:
            known.has_failed_briefly = True
            return
        self._scout = iter(()) if held else None  # An empty one is renewed at the next tick.
        self._scouted, self._unscouted = None, 0.0
        so_far = fly(level, fixed)
        best.tried_from, known.opens = time, just_after(so_far.last_burn_time) if fixed else 0.0
        if not known.every.way_at(time):
            known.every.tried_from = min(known.every.tried_from, time)
        if self.is_coached or dead_end(so_far):
            known.hopeless_from = min(known.hopeless_from, time)

    def _scout_on(self, flights: int) -> None:
        """If it finds a way, or the hand has stopped, the next frame makes the whole search."""
        asked, self._to_scout = self._to_scout, None
        if self._scout is None or asked is None:
            return
        tries = list(islice(self._scout, flights))
        if any(tries) or (not tries and asked == self._scouted):
            self._scout = None
        elif not tries:
            every = quick_tries(self.level, *asked, self._guesses(*asked))
            self._scout, self._scouted = islice(every, _FLIGHTS_WHILE_HELD), asked

    def _take(self, answer: Finding) -> None:
        (fixed, time), plan = answer
        known = self._entry(fixed, held=False)
        known.answered_from = min(known.answered_from, time)
        way = None if plan is None else Way(fly(self.level, plan), len(fixed))
        if way and ends_well(way.flight) and way.is_open_at(time):
            self._add(known, way)
            known.every.tried_from = known.plain.tried_from = math.inf  # It is a guess to adapt.
            self._share(way)
        elif not self._is_search_trusted:
            known.searched_from = min(known.searched_from, time)
        else:
            known.hopeless_from = min(known.hopeless_from, time)

    def _add(self, known: _Known, way: Way) -> None:
        known.every.add(way)
        if self.is_coached or is_plain(way):
            known.plain.add(way)

    def _share(self, way: Way) -> None:
        """A way is also one for every shorter run of its first burns."""
        if self.is_coached:
            return
        plan = way.flight.plan
        if is_plain(way):
            self._last_found = plan
        for fixed, known in self._known.items():
            if plan[: len(fixed)] == fixed:
                self._add(known, Way(way.flight, len(fixed)))
