"""While the clock runs or the hand moves a burn, the figures and the small pictures take turns."""

from collections.abc import Callable, Hashable
from typing import TypeVar

from pygame import FRect

from game.play.burn_edit import BurnEdit
from game.play.flight_view import FlightView
from game.play.standings import standings
from game.ui.draw.pen import Pen, holds
from game.ui.flight.map.view import View
from game.ui.input.actions import Event, Phase, Pointer

T = TypeVar("T")

_ROUND = 4  # Frames. Nobody can read digits that change more often than this.
_PICTURE_ROUND = 5
_LONGEST_WAIT = 14  # After so many frames, a picture is drawn even out of turn.
_NOBODY = object()


class Rota:
    """Lets a part of the screen repeat its last picture until its turn, while things are moving.

    All the figures share one turn, so two of the same quantity always agree. They are also drawn
    in any frame in which a verdict changes, so green never comes late or stays too long. Under the
    hand, a frame takes on only one of three costly things: the figures, a move of the camera, or
    the picture that has waited longest. Everything is right in the first still frame. The screen
    calls `begin` before it draws.
    """

    def __init__(self) -> None:
        self._frame = 0
        self._rested = 0  # The last frame that was still.
        self._figured = 0  # The last frame in which the figures were drawn.
        self._is_judged = False  # Whether this frame changes a verdict or the layout.
        self._edit: BurnEdit | None = None
        self._place: object = None
        self._layout: object = None
        self._verdicts: object = None
        self._map: View | None = None
        self._pressed_at: complex | None = None
        self._pictures: dict[Hashable, int] = {}  # When each that is on show was last drawn.
        self._pictures_before: dict[Hashable, int] = {}
        self._turn: Hashable = _NOBODY  # The one picture that may be drawn in this frame.

    @property
    def follows_a_hand(self) -> bool:
        """Whether a burn has been moved in this frame."""
        return self._edit is not None and self._rested != self._frame

    @property
    def can_scenery_wait(self) -> bool:
        """Under the hand, it moves only in the frames in which the camera may."""
        is_due = self._is_judged or (self._frame - self._figured) % 2
        return self.follows_a_hand and not is_due

    @property
    def are_figures_next(self) -> bool:
        return self._frame + 1 - self._figured >= _ROUND

    def lets_camera_move(self, view: FlightView) -> bool:
        """Whether it may in the coming frame, if a burn is being held."""
        is_its_turn = (self._frame - self._figured) % 2 == 0
        return is_its_turn and _verdicts(view, self._edit) == self._verdicts

    def notice(self, event: Event) -> None:
        """A key or a click may change anything, so nothing waits in the frame after it."""
        if not isinstance(event, Pointer):
            self._layout = self._pressed_at = None
        elif event.phase is not Phase.MOVE:
            self._layout, self._pressed_at = None, event.at

    def begin(
        self, view: FlightView, edit: BurnEdit | None, map_view: View, layout: object
    ) -> None:
        """`layout` is whatever else the whole screen must follow at once."""
        self._frame += 1
        # A slow hold is still under way in a frame in which its rounded value stays the same.
        place = view.time, view.flight, edit and not edit.at_limit and edit.held
        layout, verdicts = (layout, edit is None and (view.flight, view.arc)), _verdicts(view, edit)
        is_new = edit is not self._edit or layout != self._layout
        if place == self._place or (is_new and edit is None):
            self._rested = self._frame
        self._is_judged = is_new or verdicts != self._verdicts
        if self._is_judged or self._rested == self._frame or self._frame >= self._figured + _ROUND:
            self._figured = self._frame
        self._pictures_before, self._pictures = self._pictures, {}
        is_free = self._figured != self._frame and map_view == self._map
        waiting = self._pictures_before if is_free else {}
        self._turn = min(waiting, key=waiting.__getitem__, default=_NOBODY)
        self._edit, self._place, self._layout, self._verdicts = edit, place, layout, verdicts
        self._map = map_view

    def figures(self, pen: Pen, name: str, draw: Callable[[], T]) -> T:
        """Draws or works out something that holds a figure, if the figures are due."""
        return pen.keep(name, (self, self._figured), draw, is_brief=True)

    def picture(self, pen: Pen, name: Hashable, box: FRect, draw: Callable[[], object]) -> None:
        """Draws a close-up or a plot if it is due, has moved, or has the drag in it."""
        edit, at = self._edit, self._pressed_at
        drawn = self._pictures_before.get(name, self._frame)
        if edit is None:  # Something may fly about in it, and there is time for every other frame.
            wait = 2
        elif not edit.direction and at is not None and holds(box, at):
            wait = 1
        else:
            wait = _PICTURE_ROUND if name == self._turn else _LONGEST_WAIT
        if self._rested == self._frame or self._frame >= drawn + wait:
            drawn = self._frame
        self._pictures[name] = drawn
        pen.keep(("picture", name), (self, drawn, tuple(box)), draw, is_brief=True)


def _verdicts(view: FlightView, edit: BurnEdit | None) -> object:
    """All that turns something green or red."""
    return (
        (view.on_target, view.is_step_done, view.is_promising, view.forecast, view.is_doomed),
        (view.goals_met, len(view.goal_times), type(view.fault), edit and edit.at_limit),
        [marker.refused for marker in view.markers],
        [reading.met for reading in (*view.readings, *view.guides)],
        [(each.stage, [reading.met for reading in each.readings]) for each in standings(view)],
    )
