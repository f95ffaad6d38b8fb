"""One mission being played."""

from collections.abc import Callable

from game.mission.continuation import Way
from game.mission.flight import Flight, Outcome, fly
from game.mission.goals.advice import next_round
from game.mission.level import Level, Skill
from game.mission.plan import Plan, same_instant
from game.mission.score import STAR_MARGINS, flown_solution, stars
from game.play import edits, stops
from game.play.blame import Blame
from game.play.burn_edit import BurnEdit
from game.play.clock import Mode
from game.play.loss import Loss, LossWatch
from game.play.navigator import Navigator
from game.play.plan_history import PlanHistory
from game.play.playback import Playback
from game.play.prospects import Prospects
from game.play.steps import simple_way, trim_way
from game.play.throttle import Throttle
from game.play.verdict import Ending, ending


class Session:
    """A mission in progress, with no window. The flight screen and the exhibit each drive one.

    It owns four parts: the `Playback` moves the clock along the flight, the `PlanHistory` changes
    the plan, the `Throttle` holds a burn, and the `Prospects` know whether it can still be won. The
    commands here are those that concern more than one of them. Its owner calls `tick` in every
    frame, and draws what `flight_view` makes of it.
    """

    def __init__(
        self, level: Level, plan: Plan = (), *, snap: bool = True, preview: bool = True
    ) -> None:
        """Given a plan, it replays that from the start.

        With no `preview`, nothing shows where a burn leads until it has fired for good.
        """
        self.level, self.preview = level, preview
        self.playback = Playback(fly(level, edits.as_played(level, plan)))
        self.plans = PlanHistory(self.playback)
        self.throttle = Throttle(self.playback, self.plans, snap=snap, preview=preview)
        self.clock = self.playback.clock
        self.prospects = Prospects(level)
        self.navigator = Navigator(self.prospects)
        self._losses = LossWatch(self.prospects)
        self._waved_away: Plan | None = None  # The player chose to fly on after these burns.
        self._gone_back_for: Blame | None = None
        # It is given the index of a burn that has been taken back to be mended.
        self.on_taking_back: Callable[[int], None] = lambda _index: None
        if plan:
            self.playback.stand_before(0)
        else:
            self.clock.mode = self.playback.opening_mode()

    @property
    def flight(self) -> Flight:
        return self.playback.flight

    @property
    def plan(self) -> Plan:
        return self.playback.flight.plan

    @property
    def time(self) -> float:
        return self.clock.time

    @property
    def burn_edit(self) -> BurnEdit | None:
        return self.throttle.burn_edit

    @property
    def ending(self) -> Ending | None:
        """How the flight has ended, once the player can no longer change the last burn."""
        if not self._is_settled:
            return None
        found = ending(self.flight, self.time)
        # An empty tank is not the end while the coach is asking for a trim.
        is_mendable = found and found.outcome is Outcome.UNFINISHED and self.prospects.is_coached
        return None if is_mendable and self.way else found

    @property
    def is_guided(self) -> bool:
        """Whether the coach always says what to do next."""
        level = self.level
        is_stepped = Skill.STEPS in level.assist.teach and flown_solution(level)
        is_led = self.prospects.is_coached or is_stepped
        return bool(is_led and self.preview and not (level.flown_for or level.secondaries))

    @property
    def fired(self) -> Plan:
        return self.plan[: self.flight.burns_by(self.time)]

    @property
    def way(self) -> Way | None:
        """A known way to win from the burns that have fired, and the present time."""
        return self.prospects.outlook(self.fired, self.time).way if self.level.goals else None

    @property
    def is_hopeless(self) -> bool:
        """Whether the fired burns leave no way to win, even while the player holds another."""
        if self._is_settled:
            return self.loss is not None
        is_hidden = self.playback.trim_seconds and not self.preview
        if is_hidden or self.throttle.trimmed or not self.level.goals:
            return False
        return self.prospects.outlook(self.fired, self.time).is_hopeless

    @property
    def loss(self) -> Loss | None:
        if not self._is_settled:
            return None
        if self.preview and self.flight.outcome is Outcome.WON:
            return None
        return self._losses.loss(self.flight, self.time, self.ending)

    @property
    def announced_loss(self) -> Loss | None:
        """The loss, unless it is unproved and the player is planning or has chosen to fly on."""
        loss, waved = self.loss, self._waved_away
        if loss and not loss.ending and self.plans.is_replanning:
            return None
        is_old_news = waved is not None and self.fired[: len(waved)] == waved
        return None if loss and not loss.ending and is_old_news else loss

    @property
    def reminder(self) -> Blame | None:
        """The advice that the player went back to take, until they burn or its time is past."""
        blame = self._gone_back_for
        if blame and self.fired == blame.way.flight.plan[: blame.way.kept]:
            return blame if blame.way.is_open_at(self.time) else None
        return None

    @property
    def place_to_burn(self) -> stops.Stop | None:
        """Where the coach asks for the next burn, which may be here."""
        advice = self.playback.advice
        if not (advice and advice.direction) or advice.time is None:
            return None
        if self.flight.outcome is Outcome.WON or advice.time > self.playback.last_time:
            return None
        place = stops.APSIS_PLACES[advice.apsis] if advice.apsis else stops.Place.BURN
        is_asked = self.prospects.is_coached and self.way and not self.has_wasted_a_star
        return stops.Stop(advice.time, place) if is_asked else None

    @property
    def has_wasted_a_star(self) -> bool:
        """Whether the last burn was no step, cannot be trimmed into one, and costs a star."""
        way, burns = self.way, self.flight.burns
        if not (way and burns and self.is_guided) or simple_way(self.level, self.plan):
            return False
        return stars(way.flight) < max(STAR_MARGINS) and way.open_until > burns[-1].time

    @property
    def next_step(self) -> stops.Stop | None:
        """In a mission that teaches the steps, where the next burn is, if that is not here."""
        level, flight, now = self.level, self.flight, self.time
        if not self.is_guided or self.prospects.is_coached or self.burn_edit:
            return None
        way = simple_way(level, self.plan) if self.plan and self.fired == self.plan else None
        goal, coast = stops.goal_after(level, len(flight.goal_times)), flight.last_coast
        time = next_round(way.open_until, coast.orbit, now) if way and way.next_burn else None
        if time is None or same_instant(time, now):
            return None
        marks = stops.landmarks(level, goal, coast, now, time)
        there = (mark for mark in marks if same_instant(mark.time, time))
        return next(there, stops.Stop(time, stops.Place.BURN))

    @property
    def next_stop(self) -> stops.Stop:
        """Where Skip goes. It never passes the place where the coach asks for a burn."""
        return self.place_to_burn or self.next_step or stops.next_stop(self.flight, self.time)

    @property
    def can_skip(self) -> bool:
        place = self.place_to_burn
        return not (place and same_instant(place.time, self.time))

    @property
    def _is_settled(self) -> bool:
        return not (self.burn_edit or self.playback.trim_seconds or self.clock.is_gliding)

    @property
    def _has_strayed(self) -> bool:
        is_stepped = self.is_guided and not self.prospects.is_coached
        return not simple_way(self.level, self.fired) if is_stepped else bool(self.wanted_trim)

    @property
    def wanted_trim(self) -> int:
        """Which way to trim a burn that has just fired and narrowly missed, or else 0."""
        is_open = self.plans.is_at_fresh_burn() and len(self.fired) == len(self.plan)
        return trim_way(self.flight) if is_open and self.preview and not self.is_guided else 0

    def tick(self, seconds: float) -> None:
        held, playback = self.burn_edit, self.playback
        if not held and 0 < playback.trim_seconds <= seconds and self._has_strayed:
            playback.wait()  # The burn can be trimmed only while the clock is at it.
        playback.tick(seconds, held=held is not None)
        if held and held.direction:
            held.hold(seconds)
        if not held and self.clock.mode is not Mode.RUNNING:
            self.navigator.tick(seconds)
        self.prospects.tick(seconds, has_time_to_spare=not held or held.has_time_to_spare)

    def toggle_pause(self) -> None:
        if not self.burn_edit:
            self.playback.toggle_pause()

    def seek(self, time: float, glide_seconds: float = 0.0) -> None:
        if not self.burn_edit:
            self.playback.seek(time, glide_seconds)

    def skip(self) -> None:
        if self.can_skip:
            self.seek(min(self.next_stop.time, self.playback.next_appointment), glide_seconds=0.6)

    def skip_back(self) -> None:
        self.seek(stops.previous_stop(self.flight, self.time), glide_seconds=0.4)

    def rewind(self) -> None:
        self.seek(0)
        self.playback.stand_before(0)
        self.clock.mode = Mode.RUNNING

    def restart(self) -> None:
        self.throttle.cancel()
        self._waved_away = self._gone_back_for = None
        self.plans.restart()

    def show(self, plan: Plan, *, from_start: bool, helped: bool = True) -> None:
        """Lays out a solution as planned burns, for the player to fly."""
        self.throttle.cancel()
        self.plans.show(plan, from_start=from_start, helped=helped)

    def undo(self) -> None:
        """On a lost flight it goes back to where a win is known, however many edits ago that is."""
        if self.burn_edit:
            self.throttle.cancel()
        elif (loss := self.announced_loss) and loss.blame:
            self.go_back(loss.blame)
        else:
            fired = len(self.fired)
            self.plans.undo()
            if len(self.fired) < min(fired, len(self.plan)):
                self.on_taking_back(len(self.fired))

    def go_back(self, blame: Blame) -> None:
        # In a puzzle, stopping at the place for the right burn would give the idea away.
        is_telling = self.level.needs_an_idea and not (blame.burn and blame.time == blame.burn.time)
        self.plans.go_back(blame.way.kept, blame.since if is_telling else blame.time)
        self._waved_away = None
        if blame.way.kept < len(self.plan):
            self.on_taking_back(blame.way.kept)
        if not (self.level.needs_an_idea or self.prospects.is_coached):
            self._gone_back_for = blame
            self.navigator.keep_to(blame.way)
            if len(self.plan) == blame.way.kept:
                self.playback.appointment = blame.way.open_until

    def fly_on_regardless(self) -> None:
        self._waved_away = self.fired

    def redo(self) -> None:
        if not self.burn_edit:
            self.plans.redo()
