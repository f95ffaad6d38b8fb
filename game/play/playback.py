"""Running a flight in time: the clock's rate, where it stops, and where it cannot go."""

import math
from dataclasses import dataclass

from game.mission.arc import Arc
from game.mission.flight import Flight, Outcome, fly
from game.mission.goals.advice import Advice
from game.mission.level import Skill
from game.mission.plan import Plan, same_instant
from game.play import stops, tempo
from game.play.clock import Clock, Mode
from game.play.scale import clock_rate, rate_text
from game.text.body_names import in_a_sentence, sentence
from game.text.translation import _

TRIM_SECONDS = 0.9
_NOTICE_SECONDS = 3.0
_UNHURRIED_SECONDS = 90
_SECONDS_TO_A_WIN = 4  # In the first missions, a plan that works is flown within this.


@dataclass
class Notice:
    text: str
    seconds_left: float = _NOTICE_SECONDS


class Playback:
    """A flight and the clock that moves along it. It never changes the plan."""

    def __init__(self, flight: Flight) -> None:
        self.level, self.flight = flight.level, flight
        self.clock = Clock()
        self.reached = 0.0  # The latest time that the clock has shown with this plan.
        self.trim_seconds = 0.0  # How much longer the clock waits for a burn to be trimmed.
        self.notice: Notice | None = None
        self.appointment = math.inf  # The clock stops here, for a burn that was advised.
        self._planned_at = 0.0  # The time on the clock when the plan was last changed.
        self._passed_stop: float | None = None  # An advised stop that the player chose to pass.

    def tick(self, seconds: float, *, held: bool) -> None:
        """Lets real time pass. While a burn is `held`, the flight's own time stands still."""
        self.clock.ease(seconds)
        if self.notice:
            self.notice.seconds_left -= seconds
            self.notice = self.notice if self.notice.seconds_left > 0 else None
        if held:
            return
        if self.trim_seconds:
            self.trim_seconds = max(self.trim_seconds - seconds, 0.0)
        elif self.clock.mode is Mode.RUNNING and not self.clock.is_gliding:
            self._run(seconds)

    def load(self, plan: Plan, time: float, reached: float) -> None:
        """Flies another plan, and puts the clock at a time in it."""
        self.flight = fly(self.level, plan)
        self.reached, self._passed_stop, self.appointment = reached, None, math.inf
        self._planned_at = time
        if time != self.time:
            self.clock.jump(time)

    def toggle_pause(self) -> None:
        running = self.clock.mode is Mode.RUNNING
        self.clock.mode = Mode.PAUSED if running else Mode.RUNNING
        self._passed_stop = None if running else self.time

    def wait(self) -> None:
        """Stops the clock until the next burn, or until the player starts it."""
        self.trim_seconds, self.clock.mode = 0.0, Mode.WAITING

    def wait_for_trim(self) -> None:
        """Holds the clock for a moment after a burn, and then lets it run."""
        self.trim_seconds, self._passed_stop = TRIM_SECONDS, None
        self.clock.carry_on()

    def seek(self, time: float, glide_seconds: float = 0.0) -> None:
        self.wait()
        self._go_to(min(max(time, 0.0), self.last_time), glide_seconds)

    @property
    def plan(self) -> Plan:
        return self.flight.plan

    @property
    def time(self) -> float:
        return self.clock.time

    @property
    def rate(self) -> float:
        if self.level.secondaries:
            return tempo.rate_at(self.flight, self.time) * self.clock.speed
        flight = self.flight
        rate = clock_rate(flight, flight.burns_by(self.time))
        is_winning = flight.outcome is Outcome.WON and self.time < flight.end_time
        if is_winning and {Skill.PLANNING, Skill.STEPS} & set(self.level.assist.teach):
            rate = max(rate, (flight.end_time - self._planned_at) / _SECONDS_TO_A_WIN)
        return rate * self.clock.speed

    @property
    def next_appointment(self) -> float:
        return self.appointment if self.appointment > self.time else math.inf

    @property
    def advice(self) -> Advice | None:
        if not self.level.assist.wait or self.flight.burns_by(self.time) < len(self.plan):
            return None
        return self.advice_for(self.flight.coast_at(self.time))

    def advice_for(self, arc: Arc) -> Advice | None:
        goal = stops.goal_after(self.level, self.flight.goals_by(self.time))
        if not (goal and arc.is_around(goal.around)):
            return None
        return goal.advice(self.level.coast(arc), self.time)

    @property
    def last_time(self) -> float:
        """The latest time for the clock: an ending, a refused burn, or the horizon."""
        flight, arc = self.flight, self.flight.last_coast
        if flight.outcome is Outcome.WON:
            if self.level.secondaries:  # Past the next crossing, its last orbit would be untrue.
                return self.level.unconstrained.coast(arc).end
            return math.inf if arc.impact is None else arc.impact
        end = flight.end_time
        if flight.outcome is Outcome.UNFINISHED:
            end = flight.coasting_on.end
        return (
            min(end, flight.fault.time) if flight.fault and flight.fault.time is not None else end
        )

    def say(self, text: str) -> None:
        self.notice = Notice(text)

    def stand_before(self, index: int) -> None:
        """Steps back from a burn that is due at this very instant, so that it is seen to fire."""
        burns = self.flight.burns
        if index < len(burns) and burns[index].time <= self.time:
            self.clock.jump(math.nextafter(burns[index].time, -math.inf))

    def _run(self, seconds: float) -> None:
        next_burn = self.flight.next_burn_time(self.time)
        time = min(self.time + seconds * self.rate, self.last_time, next_burn)
        if self.level.secondaries:
            time = min(time, tempo.next_moment(self.flight, self.time))
        if time >= self.next_appointment:
            time = self.appointment
            self.clock.wait()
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
        rate, was = self.rate, self.time
        self.clock.jump(time, glide_seconds)
        if crossed := [each for each in self.flight.crossings if was < each.time <= time]:
            body = in_a_sentence(crossed[-1].entered.name)
            self.say(sentence(_("{body}'s pull takes over").format(body=body)))
        self.reached = max(self.reached, time)
        self.announce_rate(rate)

    def announce_rate(self, before: float) -> None:
        if self.level.secondaries:
            return  # There the rate is always changing.
        if self.level.assist.wait or Skill.STEPS in self.level.assist.teach:
            return  # There the line is needed for what to do next.
        if self.rate != before and self.time > 0 and self.flight.outcome is not Outcome.WON:
            pattern = _("Clock sped up to {}") if self.rate > before else _("Clock slowed to {}")
            self.say(pattern.format(rate_text(self.rate)))

    def opening_mode(self) -> Mode:
        """Where time matters from the start, the clock waits while the briefing is read."""
        level = self.level
        if level.secondaries:
            return Mode.WAITING
        unhurried = (
            level.coast(level.first_arc).end / clock_rate(self.flight, 0) > _UNHURRIED_SECONDS
        )
        teaches_planning = Skill.PLANNING in level.assist.teach
        alone = not (level.targets or level.hazards or level.puzzle or teaches_planning)
        return Mode.RUNNING if unhurried and alone and level.start.is_bound else Mode.WAITING
