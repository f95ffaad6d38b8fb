"""What a lens is, and what it is given to look at."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import ClassVar

from pygame import FRect

from game.mission.arc import Arc
from game.mission.bodies import Body
from game.mission.flight import Flight
from game.mission.goals.goal import Goal
from game.mission.level import Level
from game.mission.surroundings import surroundings
from game.physics.trajectory import State, Trajectory
from game.play.flight_view import FlightView
from game.play.readouts import invariants, specific_scale
from game.text.quantities import Scale, distance_scale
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
    """What a lens is given in each frame, by a mission or by the sandbox.

    Its `subject` is the orbit that the chosen burn leads to, at the moment of that burn. With no
    such burn it is the present orbit, now. All is about the subject's centre, so that a lens never
    sets orbits round two bodies side by side.
    """

    level: Level
    flight: Flight
    now: float
    current: Arc  # The coast that the craft is on now.
    arc: Arc  # The subject's.
    time: float  # The subject's.
    before: Arc  # The coast that the chosen burn is made on, or else the subject's own.
    coasts: tuple[Arc, ...]  # The unbroken run round the centre, of which the subject's is one.
    fired: int  # How many of `coasts` have begun. The first always counts.
    colour: Colour
    expert: bool
    goal: Goal | None = None
    is_stretched: bool = False  # The map is not to scale.

    @classmethod
    def of(
        cls, flight_view: FlightView, theme: Theme, expert: bool, is_stretched: bool = False
    ) -> "LensContext":
        flight, focus = flight_view.flight, flight_view.previewed
        arc = before = flight_view.arc
        time, colour = flight_view.time, theme.orbit
        if focus and focus.burn.delta_v:
            arc, before, time = focus.burn.arc, focus.before, focus.burn.time
            colour = marker_colour(theme, flight_view, focus)
        coasts = stay(flight.coasts, arc)
        burns = len(flight.burns) - len(flight_view.markers)
        return cls(
            level=flight_view.level,
            flight=flight,
            now=flight_view.time,
            current=flight_view.arc,
            arc=arc,
            time=time,
            before=before,
            coasts=coasts,
            fired=max(sum(each.burns_fired <= burns for each in coasts), 1),
            colour=colour,
            expert=expert,
            goal=flight_view.goal,
            is_stretched=is_stretched,
        )

    @property
    def subject(self) -> Trajectory:
        return self.arc.orbit

    @property
    def centre(self) -> Body:
        return self.arc.centre

    @property
    def is_first_look(self) -> bool:
        """Whether a newcomer is looking, who is shown the picture without its algebra."""
        return self.level.assist.wait and not self.expert

    @property
    def is_preview(self) -> bool:
        return self.before is not self.arc

    @property
    def is_here(self) -> bool:
        """Whether the craft is round the subject's centre now."""
        return self.current.centre == self.centre

    @property
    def present(self) -> Arc:
        """The coast that sets the units: the one now, or else the one that the burn is on."""
        return self.current if self.is_here else self.before

    @cached_property
    def state(self) -> State:
        return self.subject.state_at(self.time)

    @cached_property
    def unburnt(self) -> State:
        """The state just before the chosen burn.

        A preview is set against this and not against the state now, or the burn would be blamed for
        all that changes on the way to it.
        """
        return self.before.orbit.state_at(self.time) if self.is_preview else self.state

    @property
    def craft(self) -> State:
        """The state on the coast `before` the burn: now, if the craft is on that coast yet."""
        if self.is_preview and self.current.orbit == self.before.orbit:
            return self.current.orbit.state_at(self.now)
        return self.unburnt

    @property
    def surroundings(self) -> Level:
        """The centre's part of the level, starting on the first of `coasts`."""
        return surroundings(self.level, self.centre, self.coasts[0].orbit)

    @property
    def trajectory_key(self) -> tuple[object, ...]:
        """A key for `Pen.keep`, of everything here that stays the same while the craft coasts."""
        orbits = self.current.orbit, self.before.orbit, self.subject
        return self.flight, self.fired, self.goal, orbits, self.colour, self.expert

    @property
    def distance(self) -> tuple[str, str]:
        """The fact that every law with an r in it needs, since heights count from the surface."""
        here = abs(self.state.position)
        scale = distance_scale(min(max(self.subject.apoapsis or 0, here), 200 * here))
        if self.centre.has_companion:
            return _("Between centres  r"), scale(here)
        return _("Distance from the centre  r"), scale(here)

    @property
    def energy(self) -> Scale:
        """The HUD's scale for energy, taking amounts for each unit of reduced mass."""
        return specific_scale(self.arc, invariants(self.level, self.present)[0])

    @property
    def angular_momentum(self) -> Scale:
        return specific_scale(self.arc, invariants(self.level, self.present)[1])


def stay(coasts: Sequence[Arc], arc: Arc) -> tuple[Arc, ...]:
    """The unbroken run of `coasts` round one centre, during which an arc's orbit begins."""
    runs = (
        tuple(run) for body, run in groupby(coasts, lambda each: each.centre) if body == arc.centre
    )
    begun = [run for run in runs if run[0].start <= arc.orbit.epoch]
    return begun[-1] if begun else (arc,)


class Lens:
    """An overlay that explains the flight, on the map and on a card beside it.

    A subclass gives three untranslated texts, `facts` and `formula`, and overrides whichever
    drawing methods it needs. `ActiveLenses` makes one of each for a flight. While a lens is on, the
    map and its card call it in every frame.
    """

    title: ClassVar[str]
    invitation: ClassVar[str]
    explanation: ClassVar[str]
    plot_height: ClassVar[float] = 0  # What its plot needs, if it has one, to be read at ease.
    chief_facts: ClassVar[int] = 2  # So many come before all but the plot, on a small card.
    plot_can_wait: ClassVar[bool] = False  # It shows no figure that must agree with another.
    plots_a_formula: ClassVar[bool] = False  # Its plot is left out of a first look.
    has_arrows: ClassVar[bool] = False  # They replace the craft's own.
    needs_scale: ClassVar[bool] = False  # Its picture on the map would be false under Stretch.

    def heading(self, context: LensContext) -> str:
        """Its title, with the body that it is about if that is not the one on the HUD."""
        title = _(self.title)
        return title if context.is_here else f"{title} · {_(context.centre.name)}"

    def unavailable(self, context: LensContext) -> str:
        """Why it has nothing to show of this orbit, if so."""
        return ""

    def facts(self, context: LensContext) -> Facts:
        """Pairs of label and value for the card.

        Put the `chief_facts` first.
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
        return context.trajectory_key, context.now

    def draw_plot(self, pen: Pen, box: FRect, context: LensContext) -> None:
        pass
