"""One mission being played."""

from game.mission.flight import Flight, fly
from game.mission.level import Level
from game.mission.plan import Plan
from game.play import edits, stops
from game.play.burn_edit import BurnEdit
from game.play.clock import Mode
from game.play.plan_history import PlanHistory
from game.play.playback import Playback
from game.play.throttle import Throttle
from game.play.verdict import Ending, ending


class Session:
    """A mission in progress, with no window. The flight screen and the exhibit each drive one.

    It owns three parts: the `Playback` moves the clock along the flight, the `PlanHistory` changes
    the plan, and the `Throttle` holds a burn. The commands here are those that concern more than
    one of them. Its owner calls `tick` in every frame, and draws what `flight_view` makes of it.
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
        if self.burn_edit or self.playback.trim_seconds or self.clock.is_gliding:
            return None
        return ending(self.flight, self.time)

    def tick(self, seconds: float) -> None:
        held = self.burn_edit
        self.playback.tick(seconds, held=held is not None)
        if held and held.direction:
            held.hold(seconds)

    def toggle_pause(self) -> None:
        if not self.burn_edit:
            self.playback.toggle_pause()

    def seek(self, time: float, glide_seconds: float = 0.0) -> None:
        if not self.burn_edit:
            self.playback.seek(time, glide_seconds)

    def skip(self) -> None:
        self.seek(stops.next_stop(self.flight, self.time).time, glide_seconds=0.6)

    def skip_back(self) -> None:
        self.seek(stops.previous_stop(self.flight, self.time), glide_seconds=0.4)

    def rewind(self) -> None:
        self.seek(0)
        self.playback.stand_before(0)
        self.clock.mode = Mode.RUNNING

    def restart(self) -> None:
        self.throttle.cancel()
        self.plans.restart()

    def show(self, plan: Plan, *, from_start: bool, helped: bool = True) -> None:
        """Lays out a solution as planned burns, for the player to fly."""
        self.throttle.cancel()
        self.plans.show(plan, from_start=from_start, helped=helped)

    def undo(self) -> None:
        if self.burn_edit:
            self.throttle.cancel()
        else:
            self.plans.undo()

    def redo(self) -> None:
        if not self.burn_edit:
            self.plans.redo()
