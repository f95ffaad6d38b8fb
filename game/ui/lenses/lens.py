"""What a lens is, and what it is given to look at."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

from pygame import FRect

from game.mission.level import Level
from game.physics.course import Course, State
from game.play.outlook import Outlook
from game.play.readouts import invariants, specific_scale
from game.text.quantities import Scale
from game.ui.controls import Control
from game.ui.draw.pen import Pen
from game.ui.draw.theme import Colour, Theme
from game.ui.map.courses import marker_colour
from game.ui.map.fills import Fill
from game.ui.map.labels import Labels
from game.ui.map.view import View

PREVIEW_DASH = (9, 7)

Facts = Sequence[tuple[str, str]]


@dataclass(frozen=True)
class Sight:
    """What a lens is given in each frame.

    Its `subject` is the orbit that the chosen burn leads to, at the moment of that burn. With no
    such burn it is the present orbit, now.
    """

    outlook: Outlook
    subject: Course
    time: float
    is_preview: bool
    colour: Colour
    expert: bool

    @classmethod
    def of(cls, outlook: Outlook, theme: Theme, expert: bool) -> "Sight":
        focus = outlook.focus
        if focus is None or not focus.burn.delta_v:
            return cls(outlook, outlook.orbit, outlook.time, False, theme.orbit, expert)
        colour = marker_colour(theme, outlook, focus)
        return cls(outlook, focus.burn.orbit, focus.burn.time, True, colour, expert)

    @property
    def level(self) -> Level:
        return self.outlook.level

    @property
    def course_key(self) -> tuple[object, ...]:
        """A key for `Pen.keep`, of everything here that stays the same while the craft coasts."""
        outlook = self.outlook
        ahead = outlook.flight, len(outlook.markers), outlook.goal
        return *ahead, outlook.orbit, self.subject, self.is_preview, self.colour, self.expert

    @property
    def state(self) -> State:
        return self.subject.state_at(self.time) if self.is_preview else self.outlook.craft

    @property
    def energy(self) -> Scale:
        """The HUD's scale for energy, taking amounts for each unit of reduced mass."""
        return specific_scale(self.level, invariants(self.level, self.outlook.orbit)[0])

    @property
    def angular_momentum(self) -> Scale:
        return specific_scale(self.level, invariants(self.level, self.outlook.orbit)[1])


class Lens:
    """An overlay that explains the flight, on the map and on a card beside it.

    A subclass gives three untranslated texts, `facts` and `formula`, and overrides whichever
    drawing methods it needs. `ActiveLenses` makes one of each for a flight. While a lens is on, the
    map and its card call it in every frame.
    """

    title: ClassVar[str]
    invitation: ClassVar[str]
    explanation: ClassVar[str]
    has_plot: ClassVar[bool] = False
    has_arrows: ClassVar[bool] = False  # While a burn is planned, they replace the craft's own.

    def unavailable(self, sight: Sight) -> str:
        """Why it has nothing to show of this orbit, if so."""
        return ""

    def facts(self, sight: Sight) -> Facts:
        """Pairs of label and value for the card.

        Put the chief one first: a small card shows no other.
        """
        raise NotImplementedError

    def formula(self, sight: Sight) -> str:
        raise NotImplementedError

    def control(self) -> Control | None:
        return None

    def landmarks(self, sight: Sight) -> Sequence[complex]:
        """Places that the camera should keep in view."""
        return ()

    def fills(self, view: View, sight: Sight) -> Sequence[Fill]:
        """What is tinted, under the paths."""
        return ()

    def draw_on_map(self, pen: Pen, view: View, sight: Sight, labels: Labels) -> None:
        pass

    def plot_key(self, sight: Sight) -> object:
        """Everything that the plot depends on. It is drawn again only when this changes."""
        return sight.course_key, sight.outlook.time

    def draw_plot(self, pen: Pen, box: FRect, sight: Sight) -> None:
        pass
