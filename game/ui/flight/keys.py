"""What each action does in flight."""

from collections.abc import Callable
from functools import partial

from game.mission.plan import Plan
from game.play.burn_edit import Axis
from game.play.hints import Hints
from game.play.planner import Planner
from game.play.scale import burn_scale
from game.play.session import Session
from game.play.typed_entry import TypedEntry
from game.text.numerals import in_local_form
from game.ui.input.actions import Action, Press
from game.ui.input.repeat import KeyRepeat

_HOLDS = {
    Action.UP: (Axis.SIZE, 1),
    Action.DOWN: (Axis.SIZE, -1),
    Action.RIGHT: (Axis.TIME, 1),
    Action.LEFT: (Axis.TIME, -1),
}
_STARTS_A_NUMBER = frozenset("0123456789-−")
_POINTS = (".", ",")
_POINT_SECONDS = 0.6  # A digit so soon after a point is a decimal: nobody has looked at the snap.


class FlightKeys:
    """Turns presses and releases into calls of the session, the planner and the hints.

    It owns which key is holding a burn, and any value that is being typed.
    """

    def __init__(self, session: Session, planner: Planner, hints: Hints, replay: bool) -> None:
        self._session, self._planner, self._hints, self._replay = session, planner, hints, replay
        self._holding: Action | None = None
        self.entry: TypedEntry | None = None
        self.repeat = KeyRepeat()
        self._before_point: Plan | None = None  # Set if the last key snapped, and is a point too.
        self._snapped: Plan | None = None  # What the point that began the entry had done.
        self._since_press = 0.0

    def tick(self, seconds: float) -> None:
        self._since_press += seconds
        if self.repeat.tick(seconds) and self.entry:
            self.entry.erase()

    def press(self, event: Press) -> bool:
        """Acts on a press, and returns whether it meant anything here."""
        session, planner, action = self._session, self._planner, event.action
        before_point = self._before_point if self._since_press < _POINT_SECONDS else None
        self._before_point, self._since_press = None, 0.0
        if self.entry:
            self._type(self.entry, event)
        elif session.burn_edit:
            if action in (Action.BACK, Action.UNDO):
                session.throttle.cancel()
            return action in (Action.BACK, Action.UNDO)
        elif planner.selected is not None and before_point and event.text.isdecimal():
            snapped = session.plan
            session.plans.edit(before_point, amend=True)
            self._open_entry(Axis.SIZE, in_local_form("0.") + event.text)
            self._snapped = snapped
        elif planner.selected is not None and event.text in _STARTS_A_NUMBER:
            self._open_entry(Axis.SIZE, event.text)
        elif action in _HOLDS and planner.selected is not None:
            self._holding = action if planner.begin(*_HOLDS[action]) else None
        elif action in (Action.UP, Action.DOWN) and not self._replay:
            self._holding = action
            session.throttle.begin_burn(_HOLDS[action][1])
        elif action and (command := self._commands().get(action)):
            if event.text in _POINTS and planner.selected is not None:
                self._before_point = session.plan
            command()
        else:
            return False
        return True

    def release(self, action: Action) -> None:
        held = self._session.burn_edit
        if action is self._holding:
            self._holding = None
            if held and held.direction:
                self._session.throttle.release() if held.live else self._planner.release()

    def _type(self, entry: TypedEntry, event: Press) -> None:
        if self._snapped and event.text in _POINTS:  # No size has two, so the first was a snap.
            self._session.plans.edit(self._snapped)
            entry.text, self._snapped = entry.text[len("0.") :], None
        if event.text:
            entry.type(event.text)
        elif event.action is Action.DELETE:
            self._snapped = None
            entry.erase()
            self.repeat.hold(event)
        elif event.action is Action.BACK or (
            event.action is Action.CONFIRM and entry.submit(self._planner)
        ):
            self.entry = None

    def _commands(self) -> dict[Action, Callable[[], object]]:
        session, planner = self._session, self._planner
        commands: dict[Action, Callable[[], object]] = {
            Action.PAUSE: lambda: self._unselected(session.toggle_pause),
            Action.CONFIRM: lambda: self._unselected(session.skip),
            Action.STOP_LATER: session.skip,
            Action.STOP_EARLIER: session.skip_back,
        }
        for actions, step in (
            ((Action.LEFT, Action.SLOWER), -1),
            ((Action.RIGHT, Action.FASTER), 1),
        ):
            commands |= dict.fromkeys(actions, partial(session.clock.change_speed, step))
        if self._replay:
            return commands | {Action.RESTART: session.rewind}
        commands |= {
            Action.UNDO: session.undo,
            Action.REDO: session.redo,
            Action.RESTART: lambda: self._unselected(session.restart),
            Action.HINT: self._hints.climb,
            Action.NEW_MARKER: planner.place_next,
            Action.NEXT: planner.select_next,
            Action.PREVIOUS: lambda: planner.select_next(-1),
        }
        if self._hints.current:
            commands[Action.BACK] = self._hints.close
        if planner.selected is not None:
            commands |= {
                Action.BACK: commands.get(Action.BACK, planner.let_go),
                Action.DELETE: planner.delete,
                Action.STOP_EARLIER: lambda: planner.snap(-1),
                Action.STOP_LATER: lambda: planner.snap(1),
                Action.ORBIT_EARLIER: lambda: planner.shift_orbits(-1),
                Action.ORBIT_LATER: lambda: planner.shift_orbits(1),
                Action.TYPE_SIZE: lambda: self._open_entry(Axis.SIZE),
                Action.TYPE_TIME: lambda: self._open_entry(Axis.TIME),
            }
        return commands

    def _unselected(self, command: Callable[[], None]) -> None:
        """Deselects the planned burn and runs a command, so that Boost and Brake burn again."""
        self._planner.select(None)
        command()

    def _open_entry(self, axis: Axis, text: str = "") -> None:
        self.entry, self._snapped = TypedEntry(axis, text, burn_scale(self._session.level)), None
