"""While the clock runs or the hand moves a burn, the figures and the small pictures take turns."""

from collections.abc import Callable
from enum import Enum
from typing import TypeVar

from pygame import FRect

from game.play.burn_edit import BurnEdit
from game.play.flight_view import FlightView
from game.play.standings import standings
from game.ui.draw.pen import Pen, holds
from game.ui.input.actions import Event, Phase, Pointer

T = TypeVar("T")

_ROUND = 4  # Frames. Nobody can read digits that change more often than this.


class Turn(Enum):
    """While the hand moves, a picture is drawn every so many frames, and in which of them.

    No two fall in one frame, and none in that of the figures.
    """

    INSET = 4, 2
    FIRST_CARD = 6, 1
    SECOND_CARD = 6, 3


class Rota:
    """Lets a part of the screen repeat its last picture until its turn, while things are moving.

    All the figures share one turn, so two of the same quantity always agree. They are also drawn
    in any frame in which a verdict changes, so green never comes late or stays too long. Everything
    is right in the first still frame. The screen calls `begin` before it draws.
    """

    def __init__(self) -> None:
        self._frame = 0
        self._rested = 0  # The last frame that was still.
        self._judged = 0  # The last frame that changed a verdict.
        self._edit: BurnEdit | None = None
        self._place: object = None
        self._layout: object = None
        self._verdicts: object = None
        self._pressed_at: complex | None = None

    @property
    def follows_a_hand(self) -> bool:
        """Whether a burn has been moved in this frame."""
        return self._edit is not None and self._rested != self._frame

    @property
    def can_scenery_wait(self) -> bool:
        """Under the hand, it moves only in the frames in which the camera may."""
        return self.follows_a_hand and self._frame % 2 == 0 and self._judged != self._frame

    @property
    def is_camera_next(self) -> bool:
        """Whether the camera may move in the coming frame, if a burn is being held."""
        return self._frame % 2 == 0

    @property
    def are_figures_next(self) -> bool:
        return (self._frame + 1) % _ROUND == 0

    def notice(self, event: Event) -> None:
        """A key or a click may change anything, so nothing waits in the frame after it."""
        if not isinstance(event, Pointer):
            self._layout = self._pressed_at = None
        elif event.phase is not Phase.MOVE:
            self._layout, self._pressed_at = None, event.at

    def begin(self, view: FlightView, edit: BurnEdit | None, layout: object) -> None:
        """`layout` is whatever else the whole screen must follow at once."""
        self._frame += 1
        # A slow hold is still under way in a frame in which its rounded value stays the same.
        place = view.time, view.flight, edit and not edit.at_limit and edit.held
        layout = layout, edit is None and (view.flight, view.arc)
        if place == self._place or edit is not self._edit or layout != self._layout:
            self._rested = self._frame
        verdicts = _verdicts(view), edit and edit.at_limit
        if verdicts != self._verdicts:
            self._judged = self._frame
        self._edit, self._place, self._layout, self._verdicts = edit, place, layout, verdicts

    def figures(self, pen: Pen, name: str, draw: Callable[[], T]) -> T:
        """Draws or works out something that holds a figure, if the figures are due."""
        key = self, self._rested, self._judged, self._frame // _ROUND
        return pen.keep(name, key, draw, is_brief=True)

    def picture(self, pen: Pen, turn: Turn, box: FRect, draw: Callable[[], object]) -> None:
        """Draws a close-up or a plot if it is due, has moved, or has the drag in it."""
        edit, at = self._edit, self._pressed_at
        if edit is None:  # Something may fly about in it, and there is time for every other frame.
            number = self._frame // 2
        elif not edit.direction and at is not None and holds(box, at):
            number = self._frame
        else:
            every, first = turn.value
            number = (self._frame - first) // every
        pen.keep(turn, (self, self._rested, number, tuple(box)), draw, is_brief=True)


def _verdicts(view: FlightView) -> object:
    """All that turns something green or red."""
    return (
        (view.on_target, view.is_step_done, view.is_promising, view.forecast, view.is_doomed),
        (view.goals_met, len(view.goal_times), type(view.fault)),
        [marker.refused for marker in view.markers],
        [reading.met for reading in (*view.readings, *view.guides)],
        [(each.stage, [reading.met for reading in each.readings]) for each in standings(view)],
    )
