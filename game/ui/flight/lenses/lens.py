"""What a lens is, and what it is given to look at."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby
from typing import ClassVar

from pygame import FRect

from game.mission.arc import Arc
from game.mission.bodies import Primary
from game.mission.flight import Flight
from game.mission.level import Level
from game.mission.surroundings import surroundings
from game.physics.trajectory import State, Trajectory
from game.play.flight_view import FlightView
from game.play.readouts import invariants, specific_scale
from game.text.quantities import Scale
from game.text.translation import _
from game.ui.draw.pen import Pen
from game.ui.draw.theme import Colour, Theme
from game.ui.flight.map.fills import Fill
from game.ui.flight.map.labels import Labels
from game.ui.flight.map.paths import marker_colour
from game.ui.flight.map.view import View
from game.ui.widgets.controls import Control

PREVIEW_DASH = (9, 7)

Facts = Sequence[tuple[str, str]]


@dataclass(frozen=True)
class LensContext:
    """What a lens is given in each frame.

    Its `subject` is the orbit that the chosen burn leads to, at the moment of that burn. With no
    such burn it is the present orbit, now. All is about the subject's centre, so that a lens never
    sets orbits round two bodies side by side.
    """

    flight_view: FlightView
    arc: Arc
    time: float
    is_preview: bool
    colour: Colour
    expert: bool

    @classmethod
    def of(cls, flight_view: FlightView, theme: Theme, expert: bool) -> "LensContext":
        focus = flight_view.previewed
        if focus is None or not focus.burn.delta_v:
            return cls(flight_view, flight_view.arc, flight_view.time, False, theme.orbit, expert)
        colour = marker_colour(theme, flight_view, focus)
        return cls(flight_view, focus.burn.arc, focus.burn.time, True, colour, expert)

    @property
    def subject(self) -> Trajectory:
        return self.arc.orbit

    @property
    def centre(self) -> Primary:
        return self.arc.centre

    @property
    def level(self) -> Level:
        return self.flight_view.level

    @property
    def is_here(self) -> bool:
        """Whether the craft is round the subject's centre now."""
        return self.flight_view.centre == self.centre

    @property
    def present(self) -> Arc:
        """What a preview is compared with: the coast now, or else the one that its burn is on."""
        focus = self.flight_view.previewed
        return focus.before if focus and not self.is_here else self.flight_view.arc

    @property
    def craft(self) -> State:
        """The state on the `present` coast."""
        return self.flight_view.craft if self.is_here else self.present.orbit.state_at(self.time)

    @property
    def coasts(self) -> tuple[Arc, ...]:
        """The flight's unbroken run of coasts round the centre, of which the subject is one."""
        return _stay(self.flight_view.flight, self.arc.orbit.epoch, self.centre) or (self.arc,)

    @property
    def fired(self) -> int:
        """How many of `coasts` have begun. The first always counts."""
        flight_view = self.flight_view
        burns = len(flight_view.flight.burns) - len(flight_view.markers)
        return max(sum(arc.burns_fired <= burns for arc in self.coasts), 1)

    @property
    def surroundings(self) -> Level:
        """The centre's part of the level, starting on the first of `coasts`."""
        return surroundings(self.level, self.centre, self.coasts[0].orbit)

    @property
    def trajectory_key(self) -> tuple[object, ...]:
        """A key for `Pen.keep`, of everything here that stays the same while the craft coasts."""
        flight_view = self.flight_view
        ahead = flight_view.flight, len(flight_view.markers), flight_view.goal
        return *ahead, flight_view.orbit, self.subject, self.is_preview, self.colour, self.expert

    @property
    def state(self) -> State:
        return self.subject.state_at(self.time) if self.is_preview else self.flight_view.craft

    @property
    def energy(self) -> Scale:
        """The HUD's scale for energy, taking amounts for each unit of reduced mass."""
        return specific_scale(self.arc, invariants(self.level, self.present)[0])

    @property
    def angular_momentum(self) -> Scale:
        return specific_scale(self.arc, invariants(self.level, self.present)[1])


@lru_cache(maxsize=4)
def _stay(flight: Flight, time: float, centre: Primary) -> tuple[Arc, ...]:
    runs = (
        tuple(run) for body, run in groupby(flight.coasts, lambda arc: arc.centre) if body == centre
    )
    begun = [run for run in runs if run[0].start <= time]
    return begun[-1] if begun else ()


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
    leads: ClassVar[bool] = False  # In a level that opens with it, it comes before a close-up.
    has_arrows: ClassVar[bool] = False  # While a burn is planned, they replace the craft's own.

    def heading(self, context: LensContext) -> str:
        """Its title, with the body that it is about if that is not the one on the HUD."""
        title = _(self.title)
        return title if context.is_here else f"{title} · {_(context.centre.name)}"

    def unavailable(self, context: LensContext) -> str:
        """Why it has nothing to show of this orbit, if so."""
        return ""

    def facts(self, context: LensContext) -> Facts:
        """Pairs of label and value for the card.

        Put the chief one first: a small card shows no other.
        """
        raise NotImplementedError

    def formula(self, context: LensContext) -> str:
        raise NotImplementedError

    def control(self) -> Control | None:
        return None

    def landmarks(self, context: LensContext) -> Sequence[complex]:
        """Places that the camera should keep in view."""
        return ()

    def fills(self, view: View, context: LensContext) -> Sequence[Fill]:
        """What is tinted, under the paths."""
        return ()

    def draw_on_map(self, pen: Pen, view: View, context: LensContext, labels: Labels) -> None:
        pass

    def plot_key(self, context: LensContext) -> object:
        """Everything that the plot depends on. It is drawn again only when this changes."""
        return context.trajectory_key, context.flight_view.time

    def draw_plot(self, pen: Pen, box: FRect, context: LensContext) -> None:
        pass
