"""Burning by hand: holding a button to grow a burn at the present moment."""

import math

from game.mission.burns import FiredBurn
from game.mission.flight import Outcome, fly
from game.mission.plan import Plan, same_instant
from game.play import edits, stops
from game.play.burn_edit import Axis, BurnEdit, MotorChoice
from game.play.chain_edit import ChainEdit
from game.play.clock import Mode
from game.play.plan_history import PlanHistory
from game.play.playback import Playback
from game.play.stops import Place, Stop
from game.text.quantities import duration
from game.text.translation import _

SNAP_SECONDS = 0.55  # A hold that begins this many real seconds from a key point is moved to it.


class Throttle:
    """Owns the burn that is being held or dragged, from the press until the release.

    `begin_burn` starts one at the present moment. The planner starts one for a burn still to come.
    """

    def __init__(
        self, playback: Playback, plans: PlanHistory, *, snap: bool, preview: bool
    ) -> None:
        self.level, self._playback, self._plans = playback.level, playback, plans
        self.snap, self._preview = snap, preview
        self.burn_edit: BurnEdit | None = None
        self.snapped: Stop | None = None  # Where the burn being held was moved to.

    def begin_burn(self, direction: int) -> None:
        """Stop the clock and start to grow a burn here, or to trim the one just made."""
        if self.burn_edit or self._playback.time >= self._end_of_play():
            return
        if not (self._preview or self._playback.trim_seconds) and self._plans.is_at_fresh_burn():
            self._playback.say(_("With no preview, a burn that has fired is final. Fly on first."))
            return
        self.snapped = self._snap_point()
        time = self.snapped.time if self.snapped else self._playback.time
        if cause := self.why_no_burn(time):
            self._playback.say(_("No burn here: {}").format(cause))
            return
        plan, index, fuel = self._with_burn_at(time)
        burn = edits.fly_unconstrained(self.level, plan).burns[index]
        bounds = self.size_bounds(plan, index, fuel)
        if burn.delta_v * direction > 0 and (why := self._why_no_larger(burn, fuel)):
            self._playback.say(why)
            return
        self._playback.clock.jump(burn.time, glide_seconds=0.25 if self.snapped else 0)
        self.begin_edit(plan, index, Axis.SIZE, bounds, True, direction)

    def why_no_burn(self, time: float) -> str:
        """Why the engine cannot fire at a time, or nothing if it can."""
        plan, index, fuel = self._with_burn_at(time)
        if fault := fly(self.level, edits.resized(plan, index, 0.0)[: index + 1]).fault:
            return fault.cause
        return _("the tank is empty") if fuel <= 0 else ""

    def _with_burn_at(self, time: float) -> tuple[Plan, int, float]:
        """The plan with a burn at a time, its index, and the fuel that is left for it."""
        plan, index = edits.inserted(self.level, self._plan_up_to(time), time)
        return plan, index, self.level.craft.fuel - sum(abs(burn.delta_v) for burn in plan[:index])

    @property
    def trimmed(self) -> float:
        """The size that the burn being held had already fired with, or 0 if it is a new one."""
        held = self.burn_edit
        return held.base[held.index].delta_v if held and held.live else 0.0

    def begin_edit(
        self,
        plan: Plan,
        index: int,
        axis: Axis,
        bounds: tuple[float, float],
        live: bool,
        direction: int,
    ) -> BurnEdit:
        """Starts to change a burn, at a pace set by the goal that the plan's last burn is for."""
        flight, goal, since = self._playback.flight, None, 0.0
        if self._preview and self.level.goals:  # A pace that slows at the answer is a preview too.
            last = edits.fly_unconstrained(self.level, plan).last_burn_time
            number = min(flight.goals_before(last), len(self.level.goals) - 1)
            goal, since = self.level.goals[number], flight.goal_start(number)
        kind = ChainEdit if self.level.secondaries else BurnEdit
        kind = MotorChoice if axis is Axis.SIZE and self.level.craft.motors else kind
        self.burn_edit = kind(self.level, goal, plan, index, axis, bounds, live, direction, since)
        return self.burn_edit

    def release(self, *, amend: bool = False) -> None:
        """Fire the burn being held, or keep the change to a planned one."""
        burn_edit, self.burn_edit = self.burn_edit, None
        if burn_edit is None:
            return
        plan = burn_edit.plan
        if not burn_edit.live:
            self._plans.edit(plan, amend=amend)
            return
        if not burn_edit.value:
            plan = edits.removed(self.level, plan, burn_edit.index)
        self._plans.edit(plan, amend=self._plans.is_at_fresh_burn())
        self._playback.wait_for_trim()

    def cancel(self) -> None:
        self.burn_edit = None

    def size_bounds(self, plan: Plan, index: int, fuel: float) -> tuple[float, float]:
        """The least and greatest Δv for a burn.

        A brake stops just short of a standstill, unless the craft may need turning round.
        """
        time = edits.fly_unconstrained(self.level, plan).burns[index].time
        orbit = edits.arc_before(self.level, plan, index).orbit
        position, velocity = orbit.state_at(time)
        most = min(
            fuel, self.level.craft.largest_burn, 10 * orbit.force.circular_speed(abs(position))
        )
        if any(goal.may_need_turning_round for goal in self.level.goals):
            return -most, most
        return -min(most, abs(velocity) * 0.9999), most

    def _why_no_larger(self, burn: FiredBurn, fuel: float) -> str:
        """Why a trim cannot add to a burn, or nothing if it can."""
        craft, size = self.level.craft, abs(burn.delta_v) * (1 + 1e-9)
        if size >= craft.largest_burn:
            text = _("Burn {number} is already the most that one burn can give.")
            if craft.burn_interval:
                text = _("Burn {number} is already at the limit. The engine must rest for {time}.")
            return text.format(number=burn.index + 1, time=duration(craft.burn_interval))
        return _("No burn here: {}").format(_("the tank is empty")) if size >= fuel else ""

    def _snap_point(self) -> Stop | None:
        if self._playback.clock.mode is not Mode.RUNNING or self._playback.trim_seconds:
            return None
        if not (self.snap and self.level.assist.snap):
            return None
        now, arc = self._playback.time, self._playback.flight.coast_at(self._playback.time)
        reach = SNAP_SECONDS * self._playback.rate
        goal = stops.goal_after(self.level, self._playback.flight.goals_by(now))
        latest = min(
            now + reach, self._playback.last_time, self._playback.flight.next_burn_time(now)
        )
        marks = stops.landmarks(self.level, goal, arc, max(now - reach, arc.start), now)
        near = [stop for stop in marks if now - reach <= stop.time < latest]
        return min(
            near, key=lambda s: (s.place is not Place.APPROACH, abs(s.time - now)), default=None
        )

    def _plan_up_to(self, time: float) -> Plan:
        """The plan without burns that were flown after `time`. Those never reached stay."""
        plan, burns = (
            self._playback.plan,
            edits.fly_unconstrained(self.level, self._playback.plan).burns,
        )
        plan = (*plan[: len(burns)], *edits.awaiting_an_encounter(plan[len(burns) :]))
        for burn in reversed(burns):
            if time < burn.time <= self._playback.reached and not same_instant(time, burn.time):
                plan = edits.removed(self.level, plan, burn.index)
        return plan

    def _end_of_play(self) -> float:
        if self._playback.flight.outcome is Outcome.WON:
            # A winning burn can still be trimmed while the clock waits.
            return math.inf if self._playback.trim_seconds else self._playback.flight.end_time
        return math.inf if self._playback.flight.fault else self._playback.last_time
