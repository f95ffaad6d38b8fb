"""One mission being played: a plan, a clock, and the hand on the throttle."""

import math
from dataclasses import dataclass

from game.mission.burns import same_instant
from game.mission.flight import Flight, Outcome, fly
from game.mission.goals.goal import Goal
from game.mission.level import Level
from game.mission.plan import Burn, Plan
from game.physics.trajectory import Trajectory
from game.play import edits, stops
from game.play.advice import Advice, advise
from game.play.burn_edit import Axis, BurnEdit
from game.play.clock import Clock, Mode
from game.play.history import History
from game.play.scale import clock_rate, rate_text
from game.play.stops import Place, Stop
from game.play.verdict import Ending, ending
from game.text.translation import _

SNAP_SECONDS = 0.55
TRIM_SECONDS = 0.9
_NOTICE_SECONDS = 3.0
_UNHURRIED_SECONDS = 90


@dataclass
class Notice:
    text: str
    seconds_left: float = _NOTICE_SECONDS


@dataclass(frozen=True)
class Snapshot:
    plan: Plan
    time: float
    reached: float  # The latest time that the clock has shown with this plan.


class Session:
    def __init__(self, level: Level, plan: Plan = (), *, snap: bool = True) -> None:
        self.level = level
        self.snap = snap
        self.flight = fly(level, edits.as_played(level, plan))
        self.clock = Clock(mode=Mode.RUNNING if plan else self._opening_mode())
        self.history = History[Snapshot]()
        self.burn_edit: BurnEdit | None = None
        self.notice: Notice | None = None
        self.snapped: Stop | None = None  # Where the burn being held was moved to.
        self.trim_seconds = 0.0  # Seconds for which the clock still waits for a trim.
        self.reached = 0.0
        self._passed_stop: float | None = None  # An advised stop that the player chose to pass.
        self._shown: set[Burn] = set()
        if plan:
            self._stand_before(0)

    @property
    def plan(self) -> Plan:
        return self.flight.plan

    @property
    def time(self) -> float:
        return self.clock.time

    @property
    def rate(self) -> float:
        return clock_rate(self.flight, self.flight.burns_by(self.time)) * self.clock.speed

    @property
    def was_helped(self) -> bool:
        """Whether any burn of the flight is one that the game showed."""
        return not self._shown.isdisjoint(self.plan[: len(self.flight.burns)])

    @property
    def unflown(self) -> Plan:
        """The burns that the player has planned, and that the clock has yet to reach."""
        flight, time = self.flight, max(self.time, self.reached)
        if flight.outcome is Outcome.WON and time >= flight.end_time:
            return ()
        return tuple(each for each in self.plan[flight.burns_by(time) :] if each not in self._shown)

    @property
    def ending(self) -> Ending | None:
        if self.burn_edit or self.trim_seconds or self.clock.is_gliding:
            return None
        return ending(self.flight, self.time)

    @property
    def advice(self) -> Advice | None:
        if not self.level.assist.wait or self.flight.burns_by(self.time) < len(self.plan):
            return None
        return self.advice_for(self.flight.orbit_at(self.time))

    def advice_for(self, orbit: Trajectory) -> Advice | None:
        goal = stops.goal_after(self.level, self.flight.goals_by(self.time))
        return advise(goal, self.level.coast(orbit, orbit.epoch), self.time)

    @property
    def last_time(self) -> float:
        """The clock cannot pass an ending, a burn that cannot be flown, or the horizon."""
        flight, arc = self.flight, self.flight.arcs[-1]
        if flight.outcome is Outcome.WON:
            return math.inf if arc.impact is None else arc.impact
        end = flight.end_time
        if flight.outcome is Outcome.UNFINISHED:
            end = flight.last_coast.end
        return (
            min(end, flight.fault.time) if flight.fault and flight.fault.time is not None else end
        )

    def tick(self, seconds: float) -> None:
        self.clock.ease(seconds)
        if self.notice:
            self.notice.seconds_left -= seconds
            self.notice = self.notice if self.notice.seconds_left > 0 else None
        if self.burn_edit:
            if self.burn_edit.direction:
                self.burn_edit.hold(seconds)
        elif self.trim_seconds:
            self.trim_seconds = max(self.trim_seconds - seconds, 0.0)
        elif self.clock.mode is Mode.RUNNING and not self.clock.is_gliding:
            self._run(seconds)

    def say(self, text: str) -> None:
        self.notice = Notice(text)

    # The throttle

    def begin_burn(self, direction: int) -> None:
        """Stop the clock and start to grow a burn here, or to trim the one just made."""
        if self.burn_edit or self.time >= self._end_of_play():
            return
        self.snapped = self._snap_point()
        time = self.snapped.time if self.snapped else self.time
        plan, index = edits.inserted(self.level, self._plan_up_to(time), time)
        tried = fly(self.level, edits.resized(plan, index, 0.0)[: index + 1])
        fuel = self.level.craft.fuel - sum(abs(burn.delta_v) for burn in plan[:index])
        if tried.fault or fuel <= 0:
            cause = tried.fault.cause if tried.fault else _("the tank is empty")
            self.say(_("No burn here: {}").format(cause))
            return
        burn = edits.fly_unconstrained(self.level, plan).burns[index]
        self.clock.jump(burn.time, glide_seconds=0.25 if self.snapped else 0)
        bounds = self.size_bounds(plan, index, fuel)
        goal = self.goal_for(edits.fly_unconstrained(self.level, plan))
        self.burn_edit = BurnEdit(self.level, goal, plan, index, Axis.SIZE, bounds, True, direction)

    def release(self, *, amend: bool = False) -> None:
        """Fire the burn being held, or keep the change to a planned one."""
        burn_edit, self.burn_edit = self.burn_edit, None
        if burn_edit is None:
            return
        plan = burn_edit.plan
        if not burn_edit.live:
            self.edit(plan, amend=amend)
            return
        if not burn_edit.value:
            plan = edits.removed(self.level, plan, burn_edit.index)
        self.edit(plan, amend=self._is_fresh_burn())
        self.trim_seconds = TRIM_SECONDS
        self.clock.carry_on()
        self._passed_stop = None

    def cancel(self) -> None:
        self.burn_edit = None

    def size_bounds(self, plan: Plan, index: int, fuel: float) -> tuple[float, float]:
        """A brake stops just short of turning the craft round."""
        time = edits.fly_unconstrained(self.level, plan).burns[index].time
        orbit = edits.orbit_before(self.level, plan, index)
        position, velocity = orbit.state_at(time)
        most = min(
            fuel, self.level.craft.largest_burn, 10 * orbit.force.circular_speed(abs(position))
        )
        return -min(most, abs(velocity) * 0.9999), most

    def goal_for(self, draft: Flight) -> Goal | None:
        """The goal that a plan's last burn is aimed at."""
        return stops.goal_after(self.level, self.flight.goals_before(draft.arcs[-1].start))

    # The clock

    def toggle_pause(self) -> None:
        if self.burn_edit:
            return
        running = self.clock.mode is Mode.RUNNING
        self.clock.mode = Mode.PAUSED if running else Mode.RUNNING
        self._passed_stop = None if running else self.time

    def skip(self) -> None:
        self.seek(stops.next_stop(self.flight, self.time).time, glide_seconds=0.6)

    def skip_back(self) -> None:
        self.seek(stops.previous_stop(self.flight, self.time), glide_seconds=0.4)

    def rewind(self) -> None:
        self.seek(0)
        self._stand_before(0)
        self.clock.mode = Mode.RUNNING

    def seek(self, time: float, glide_seconds: float = 0.0) -> None:
        if self.burn_edit:
            return
        self.trim_seconds = 0.0
        self.clock.mode = Mode.WAITING
        self._go_to(min(max(time, 0.0), self.last_time), glide_seconds)

    # Edits

    def edit(self, plan: Plan, *, amend: bool = False) -> None:
        if plan != self.plan:
            self._change(Snapshot(plan, self.time, self.time), amend)

    def restart(self) -> None:
        self.burn_edit, self.trim_seconds = None, 0.0
        self._change(Snapshot((), 0.0, 0.0), amend=False)
        self.clock.mode = self._opening_mode()

    def show(self, plan: Plan, *, from_start: bool, helped: bool = True) -> None:
        """Lay out a solution as markers, for the player to fly."""
        plan = edits.as_played(self.level, plan)
        time, fired = (0.0, 0) if from_start else (self.time, self.flight.burns_by(self.time))
        kept = self.plan[:fired]
        self._shown.update(burn for burn in plan if helped and burn not in kept)
        self.burn_edit, self.trim_seconds, self.clock.mode = None, 0.0, Mode.WAITING
        self._change(Snapshot(plan, time, time), amend=False)
        self._stand_before(fired)

    def undo(self) -> None:
        if self.burn_edit:
            self.cancel()
            return
        edited = self._edit_time
        if edited is not None and any(edited < b.time <= self.time for b in self.flight.burns):
            self._restore(Snapshot(self.plan, edited, edited))  # Keep a flown plan, to mend it.
            self.trim_seconds, self.clock.mode = 0.0, Mode.WAITING
            return
        # With nothing to take back, there is still the time that has gone by.
        self._restore(self.history.undo() if self.history.can_undo else Snapshot(self.plan, 0, 0))
        self.trim_seconds, self.clock.mode = 0.0, Mode.WAITING

    def redo(self) -> None:
        if self.history.can_redo and not self.burn_edit:
            self._restore(self.history.redo())
            self.trim_seconds, self.clock.mode = 0.0, Mode.WAITING

    def _stand_before(self, index: int) -> None:
        """A burn that is due at this very instant is still to be seen firing."""
        burns = self.flight.burns
        if index < len(burns) and burns[index].time <= self.time:
            self.clock.jump(math.nextafter(burns[index].time, -math.inf))

    def _change(self, after: Snapshot, amend: bool) -> None:
        rate = self.rate
        self.history.record(Snapshot(self.plan, self.time, self.reached), after, amend=amend)
        self._restore(after)
        self._announce_rate(rate)

    def _restore(self, snapshot: Snapshot) -> None:
        self.flight = fly(self.level, snapshot.plan)
        self.reached, self._passed_stop = snapshot.reached, None
        if snapshot.time != self.time:
            self.clock.jump(snapshot.time)

    def _run(self, seconds: float) -> None:
        next_burn = self.flight.next_burn_time(self.time)
        time = min(self.time + seconds * self.rate, self.last_time, next_burn)
        advice = self.advice
        if advice and advice.time is not None and advice.time <= time:
            passing = self._passed_stop is not None and same_instant(advice.time, self._passed_stop)
            if not passing:
                time = advice.time
                self.clock.wait()
        if self.flight.fault and time == self.flight.fault.time:
            self.clock.wait()
        self._go_to(time)

    def _go_to(self, time: float, glide_seconds: float = 0.0) -> None:
        rate = self.rate
        self.clock.jump(time, glide_seconds)
        self.reached = max(self.reached, time)
        self._announce_rate(rate)

    def _announce_rate(self, before: float) -> None:
        if self.rate != before and self.time > 0 and self.flight.outcome is not Outcome.WON:
            pattern = _("Clock sped up to {}") if self.rate > before else _("Clock slowed to {}")
            self.say(pattern.format(rate_text(self.rate)))

    def _snap_point(self) -> Stop | None:
        if self.clock.mode is not Mode.RUNNING or self.trim_seconds:
            return None
        if not (self.snap and self.level.assist.snap):
            return None
        now, orbit = self.time, self.flight.orbit_at(self.time)
        reach = SNAP_SECONDS * self.rate
        goal = stops.goal_after(self.level, self.flight.goals_by(now))
        latest = min(now + reach, self.last_time, self.flight.next_burn_time(now))
        marks = stops.landmarks(self.level, goal, orbit, max(now - reach, orbit.epoch), now)
        near = [stop for stop in marks if now - reach <= stop.time < latest]
        return min(
            near, key=lambda s: (s.place is not Place.APPROACH, abs(s.time - now)), default=None
        )

    def _plan_up_to(self, time: float) -> Plan:
        """Burns fired later than a time that was gone back to are dropped; planned ones stay."""
        plan, burns = self.plan, edits.fly_unconstrained(self.level, self.plan).burns
        plan = plan[: len(burns)]
        for burn in reversed(burns):
            if time < burn.time <= self.reached and not same_instant(time, burn.time):
                plan = edits.removed(self.level, plan, burn.index)
        return plan

    def _is_fresh_burn(self) -> bool:
        fired = self.flight.burns_by(self.time)
        return bool(fired) and self.flight.burns[fired - 1].time == self.time == self._edit_time

    @property
    def _edit_time(self) -> float | None:
        """What the clock showed at the latest edit."""
        return latest.time if (latest := self.history.latest) else None

    def _end_of_play(self) -> float:
        if self.flight.outcome is Outcome.WON:
            # A winning burn can still be trimmed while the clock lingers.
            return math.inf if self.trim_seconds else self.flight.end_time
        return math.inf if self.flight.fault else self.last_time

    def _opening_mode(self) -> Mode:
        """Where time matters from the start, the clock waits while the briefing is read."""
        level = self.level
        reduced_motion = (
            level.coast(level.start, 0).end / clock_rate(self.flight, 0) > _UNHURRIED_SECONDS
        )
        alone = not level.targets and not level.hazards
        return Mode.RUNNING if reduced_motion and alone and level.start.is_bound else Mode.WAITING
