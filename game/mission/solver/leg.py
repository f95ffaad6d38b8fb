"""The search for one goal: guess, refine, and fly the best until one wins."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import islice

from game.mission.flight import Flight
from game.mission.solver import engine
from game.mission.solver.effort import Effort
from game.mission.solver.limits import Limits
from game.mission.solver.place_aims import MeetingAim
from game.mission.solver.refine import holds, refined
from game.mission.solver.route import Route, alike, burn_count, cost, delayed, merit, without
from game.mission.solver.route_batch import RouteBatch
from game.mission.solver.seeds import families
from game.mission.solver.shortlist import Seed, SeedFamily, detours, shortlist
from game.mission.solver.track import Track
from game.mission.solver.verifier import RouteVerifier, wins

_SEEDS_A_FAMILY = 4
_DETOURS_A_FAMILY = 40
_MOST_REFINED = 16
_WORTH_REFINING = 1.3  # A seed is refined if it costs less than this times the best route.
_PLACES = 48
_LAPS = 6


@dataclass(frozen=True)
class LegSearch:
    """The search for goal number `goal`, once the route `before` has led to `start`."""

    verifier: RouteVerifier
    before: Route
    start: Track
    goal: int
    limits: Limits
    slack: float

    def search(self, effort: Effort, wanted: int = 1) -> list[Route]:
        """The cheapest route found that meets the goal, and others unlike it if wanted."""
        seeds: list[Seed] = []
        spares: list[Seed] = []
        for family in self._families(effort):
            seeds += shortlist(family, _SEEDS_A_FAMILY, extra_burns=bool(self.slack))
            if self.verifier.level.solids:
                spares += detours(family, _DETOURS_A_FAMILY)
        seeds.sort(key=lambda seed: seed.score)
        routes = self._finished(seeds, effort.share(0.6 if spares else 0.9))
        best = self._winner(routes, spares, effort)
        found = [best] if best else []
        for route in routes:
            if not 0 < len(found) < wanted or effort.spent:
                break
            is_new = not any(alike(route, other, 1.0) for other in found)
            if is_new and wins(self._fly(route, effort)):
                found.append(route)
        return found

    def _winner(self, routes: list[Route], spares: list[Seed], effort: Effort) -> Route | None:
        collisions: list[Route] = []
        best = self._first_to_win(routes, collisions, effort.share(0.4))
        if not collisions:
            return best
        for others in (self._postponed(collisions), self._detours(spares, effort)):
            bar = cost(best) * (1 - 1e-4) if best else math.inf
            cheaper = (route for route in others if cost(route) < bar)
            best = self._first_to_win(cheaper, collisions, effort.share(0.4), bar) or best
        return best

    def _families(self, effort: Effort) -> Iterator[SeedFamily]:
        level = self.verifier.level
        root = RouteBatch.at(self.start, self.limits)
        for family in families(level.goals[self.goal], level, root, self.slack):
            effort.spend(200 if isinstance(family.aim, MeetingAim) else 50)
            if len(family.batch):
                yield family

    def _forms(self, route: Route) -> Iterator[Route]:
        """Yields versions of a seed that the engine and the limit on burns allow."""
        routes = [route]
        if self.slack and (burns := [i for i, step in enumerate(route) if step.aim is None])[1:]:
            routes.append(without(route, min(burns, key=lambda i: abs(route[i].delta_v))))
        for each in routes:
            for fitted in engine.fittings(self.start, each, self.limits):
                if burn_count(fitted) <= self.limits.burns:
                    yield fitted

    def _finished(self, seeds: list[Seed], effort: Effort) -> list[Route]:
        """The seeds that hold as they are, and what refining makes of the best, best first."""
        forms = [(seed.score, form) for seed in seeds for form in self._forms(seed.route)]
        found = {form: merit(self.start, form) for _, form in forms if self._holds(form)}
        tried: list[Route] = []
        for score, form in forms:
            cheapest = min(found.values(), default=math.inf)
            if found and (len(tried) >= _MOST_REFINED or score > _WORTH_REFINING * cheapest):
                break
            if any(alike(form, other) for other in tried):
                continue
            tried.append(form)
            # Where the cheapest may hit something, or suit the next goal badly, dearer ones count.
            to_beat = cheapest * (_WORTH_REFINING if self._needs_spares else 1)
            if route := refined(self.start, form, self.limits, effort, to_beat):
                # The small charge keeps an exact seed ahead of its refined copy.
                found.setdefault(route, merit(self.start, route) * (1 + 1e-4))
        return sorted(found, key=found.__getitem__)

    @property
    def _needs_spares(self) -> bool:
        level = self.verifier.level
        return bool(level.solids) or self.goal < len(level.goals) - 1

    def _holds(self, route: Route) -> bool:
        return holds(self.start, route, self.limits)

    def _fly(self, route: Route, effort: Effort) -> Flight | None:
        return self.verifier.flight(self.before + route, self.goal + 1, effort)

    def _first_to_win(
        self,
        routes: Iterable[Route],
        collisions: list[Route],
        effort: Effort,
        bar: float = math.inf,
    ) -> Route | None:
        """Flies routes in turn until one wins.

        Those that hit something are added to `collisions`.
        """
        for route in routes:
            flight = self._fly(route, effort)
            if wins(flight):
                return route
            if flight and flight.struck and not flight.fault:
                collisions.append(route)
            if effort.spent or cost(route) > 1.1 * min(self.limits.fuel, bar):
                break
        return None

    def _postponed(self, collisions: list[Route]) -> Iterator[Route]:
        for route in collisions[:3]:
            if not isinstance(route[-1].aim, MeetingAim):
                yield from filter(self._holds, _postponements(self.start, route))

    def _detours(self, spares: list[Seed], effort: Effort) -> Iterator[Route]:
        effort = effort.share(0.4)
        for seed in sorted(spares, key=lambda seed: seed.score):
            for form in islice(self._forms(seed.route), 1):
                if self._holds(form):
                    yield form
                elif route := refined(self.start, form, self.limits, effort):
                    yield route


def _postponements(start: Track, route: Route) -> Iterator[Route]:
    """Yields the same burns made later. That costs nothing, but only suits a goal that is fixed."""
    if start.is_circle:
        for place in range(1, _PLACES):
            yield delayed(route, 0, math.tau * place / _PLACES)
    for laps in range(1, _LAPS):
        for index, step in enumerate(route):
            if step.aim is None:
                yield delayed(route, index, math.tau * laps)
