"""One mission flown with two buttons, in which nothing can go wrong for long.

The level's solution is the route. The clock waits where its next burn belongs, a hold stops at
that burn's size, and a burn the wrong way is shown and then taken back.
"""

import math
from enum import Enum, auto

from game.kiosk.model.scoring import Performance
from game.kiosk.model.star import won_at_the_star
from game.mission.burns import FiredBurn
from game.mission.flight import Outcome
from game.mission.goals.orbit import far_side_time
from game.mission.level import Level
from game.mission.plan import Plan
from game.mission.score import solution_flight
from game.play.clock import Mode
from game.play.flight_view import flight_view
from game.play.session import Session
from game.play.stops import goal_after

BOOST, BRAKE = 1, -1

HOLD_SECONDS = 2.2
_SHORTEST_HOLD = 0.3  # A tap burns this long, so a child who only taps gets there too.
_FIRES_ITSELF_AFTER = 2.5  # Seconds at the goal, for a child who never lets go.
_WRONG_SECONDS = 1.0
_WRONG_SIZE = 0.45  # How large a wrong burn grows, as a fraction of the right one.
_UNDO_SECONDS = 1.3
_TO_THE_STAR_SECONDS = 3.5  # The longest coast from the last burn to the star.
_JOURNEY_SPEED = 1.8  # A trip to another body has several legs, and a child has nothing to do.
_NEARLY = 0.5  # A reading that is met before this fraction of the hold is not what the burn is for.


class Stage(Enum):
    COASTING = auto()
    READY = auto()  # The clock waits for a button.
    HOLDING = auto()
    AT_GOAL = auto()  # Still held, and on target.
    WRONG_WAY = auto()
    UNDOING = auto()
    WON = auto()


_HELD = (Stage.HOLDING, Stage.AT_GOAL, Stage.WRONG_WAY)


class GuidedFlight:
    """A `Session` that is steered along the level's solution by two buttons.

    It owns the session and the visitor's `Performance`. The exhibit calls `press` and `release` for
    the buttons, and `tick` in every frame.
    """

    def __init__(self, level: Level) -> None:
        self.level = level = won_at_the_star(level)
        self.route = solution_flight(level)
        self.session = Session(level, snap=False)
        self.session.clock.mode = Mode.RUNNING
        self.performance = Performance()
        self.stage, self.seconds = Stage.COASTING, 0.0  # Seconds in this stage.
        self.burns_made = 0
        self.progress = 0.0  # Of the hold, from 0 to 1.
        self._kept_progress = 0.0
        self._kept_plan: Plan = ()
        self._down: set[int] = set()
        self._spent: set[int] = set()  # Still down from the last burn.

    @property
    def next_burn(self) -> FiredBurn | None:
        burns = self.route.burns
        return burns[self.burns_made] if self.burns_made < len(burns) else None

    @property
    def wanted(self) -> int:
        """The button that the next burn needs, or 0."""
        return int(math.copysign(1, self.next_burn.delta_v)) if self.next_burn else 0

    @property
    def must_let_go(self) -> bool:
        """Whether the next burn waits for its button to come up. Each burn takes a press."""
        return self.wanted in self._spent

    @property
    def burning(self) -> int:
        """The button whose burn is growing, or 0."""
        if self.stage not in _HELD:
            return 0
        return -self.wanted if self.stage is Stage.WRONG_WAY else self.wanted

    @property
    def star(self) -> complex | None:
        """Where to draw the star, from the body that the craft is now going round.

        It marks the landing, the place to burn at another body, or the far side of the orbit that
        is being made.
        """
        route, now = self.route, self.session.time
        if self.stage is Stage.WON:
            return None
        centre, ahead = self.session.flight.coast_at(now).centre, self.next_burn
        goal = goal_after(self.level, self.session.flight.goals_by(now))
        if goal and goal.lands:
            return route.state_from(centre, route.end_time).position
        if goal and ahead and not route.coast_at(now).is_around(goal.around):
            there = (each for each in route.burns if each.arc.is_around(goal.around))
            return route.state_from(centre, next(there, ahead).time).position
        if goal and goal.ends_in_orbit:
            first = self.burns_made - (self.stage is Stage.COASTING and self.burns_made > 0)
            for burn in route.burns[first : self.burns_made + 1]:
                time = far_side_time(burn.orbit)
                if time and time > now and burn.arc.centre == centre:
                    return burn.orbit.state_at(time).position
        return None

    def press(self, direction: int) -> None:
        """Notes a press. One made early takes effect when the craft reaches the place to burn."""
        self._down.add(direction)
        self._spent.discard(direction)
        if direction == self.wanted and self.stage in (Stage.WRONG_WAY, Stage.UNDOING):
            self.performance.wrong_burns += self.stage is Stage.WRONG_WAY
            self._take_back()
        if self.stage is Stage.READY:
            self._begin()

    def release(self, direction: int) -> None:
        self._down.discard(direction)
        self._spent.discard(direction)

    def cancel(self) -> None:
        self._down, self._spent = set(), set()
        if self.stage in _HELD:
            self._take_back()

    def tick(self, seconds: float) -> None:
        self.seconds += seconds
        if self.stage in (Stage.COASTING, Stage.WON):
            self._coast(seconds)
            return
        self.session.tick(seconds)
        if self.stage is Stage.READY:
            self._begin()
        elif self.stage is Stage.WRONG_WAY:
            self._hold_wrongly()
        elif self.stage in _HELD:
            self._hold(seconds)
        elif self.seconds >= _UNDO_SECONDS:
            self._take_back()

    def _coast(self, seconds: float) -> None:
        session, burn = self.session, self.next_burn
        if (
            burn
            and not session.playback.trim_seconds
            and session.time + seconds * session.playback.rate >= burn.time
        ):
            session.seek(burn.time)
            self._enter(Stage.READY)
            return
        session.clock.carry_on()  # A level's own coach may stop it where the route does not.
        session.tick(seconds)
        flight = session.flight
        won = flight.outcome is Outcome.WON and session.time >= flight.end_time
        if won and self.stage is not Stage.WON:
            self.burns_made, session.clock.speed = len(self.route.burns), 1.0
            self._enter(Stage.WON)

    def _begin(self) -> None:
        if self._down:
            # With no direction the session does not grow it, so `_size` can.
            self.session.throttle.begin_burn(0)
            self._enter(Stage.HOLDING if self.wanted in self._down else Stage.WRONG_WAY)

    def _hold(self, seconds: float) -> None:
        self.progress = min(self.progress + seconds / HOLD_SECONDS, 1.0)
        self._size(_eased(self.progress))
        if self.stage is Stage.HOLDING and self._is_on_target():
            self._enter(Stage.AT_GOAL)
        let_go = self.wanted not in self._down
        if self.stage is Stage.AT_GOAL and (let_go or self.seconds >= _FIRES_ITSELF_AFTER):
            self._size(1.0)  # The rest of the route starts from exactly this orbit.
            self.session.throttle.release()
            self._down, self._spent = set(), self._down & {self.wanted}
            self.burns_made += 1
            self.progress = 0.0
            self._keep(Stage.COASTING)
            self._hurry_to_the_star()
        elif let_go and self.seconds >= _SHORTEST_HOLD:
            self.performance.short_burns += 1
            self._fire_and_wait()
            self._keep(Stage.READY)

    def _hold_wrongly(self) -> None:
        part = _eased(min(self.seconds / _WRONG_SECONDS, 1))
        self._size(_eased(self.progress) - _WRONG_SIZE * part)
        let_go = -self.wanted not in self._down and self.seconds >= _SHORTEST_HOLD
        if let_go or self.seconds >= _WRONG_SECONDS:
            self.performance.wrong_burns += 1
            self._down.clear()
            self._fire_and_wait()
            self._enter(Stage.UNDOING)

    def _hurry_to_the_star(self) -> None:
        session = self.session
        session.clock.speed = _JOURNEY_SPEED if self.next_burn and self.level.secondaries else 1.0
        if not self.next_burn and self.level.goals[-1].ends_in_orbit:
            seconds = (self.route.end_time - session.time) / session.playback.rate
            session.clock.speed = max(seconds / _TO_THE_STAR_SECONDS, 1.0)

    def _is_on_target(self) -> bool:
        ahead = flight_view(self.session)
        meant = self.progress > _NEARLY or ahead.forecast is Outcome.WON
        return self.progress == 1 or (meant and ahead.on_target)

    def _size(self, part: float) -> None:
        if self.session.burn_edit and self.next_burn:
            self.session.burn_edit.set(part * self.next_burn.delta_v)

    def _fire_and_wait(self) -> None:
        self.session.throttle.release()
        self.session.clock.wait()

    def _keep(self, stage: Stage) -> None:
        self._kept_plan, self._kept_progress = self.session.plan, self.progress
        self._enter(stage)

    def _take_back(self) -> None:
        self.session.throttle.cancel()
        self.session.plans.edit(self._kept_plan)
        self.progress = self._kept_progress
        self._enter(Stage.READY)

    def _enter(self, stage: Stage) -> None:
        self.stage, self.seconds = stage, 0.0


def _eased(part: float) -> float:
    """The far side of an orbit moves ever faster with Δv, so the hold slows to match."""
    return float(1 - (1 - part) ** 1.5)
