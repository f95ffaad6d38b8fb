"""The flight screen: a session, the map that shows it, and the panels round the map."""

import math
from dataclasses import replace

from game.files.levels.campaign import Mission
from game.mission.challenge import Challenge
from game.mission.flight import Flight, Outcome
from game.mission.level import Skill
from game.mission.plan import Plan
from game.play.attempt import Attempt, record_win
from game.play.clock import Mode
from game.play.coach import coach
from game.play.cues import Cue
from game.play.flight_view import flight_view
from game.play.hints import Hints, help_key_meaning
from game.play.planner import Planner
from game.play.session import Session
from game.play.solver_job import BackgroundSearcher
from game.play.toolkit import Tool, Toolkit
from game.text.translation import _
from game.ui.draw.pen import Pen, holds, middle
from game.ui.flight.columns import has_close_up
from game.ui.flight.endings.scene import SCENE_SECONDS, SPARKLE_SECONDS
from game.ui.flight.endings.show import EndingShow
from game.ui.flight.hud import Hud
from game.ui.flight.keys import FlightKeys
from game.ui.flight.lenses.active import ActiveLenses
from game.ui.flight.lenses.lens import LensContext
from game.ui.flight.lenses.picker import LensesScreen, lens_for_key
from game.ui.flight.map.camera import Camera
from game.ui.flight.map.pointer import MapPointer
from game.ui.flight.map.stars import sky_of
from game.ui.flight.map_painter import MapPainter
from game.ui.flight.message import urgent_message
from game.ui.flight.panels.encounter import CloseUps
from game.ui.flight.panels.frame import PanelFrame
from game.ui.flight.panels.message import Message
from game.ui.flight.panels.mission import is_briefed_by_coach
from game.ui.flight.panels.strip import Strip
from game.ui.flight.panels.timeline import Timeline
from game.ui.flight.rota import Rota
from game.ui.input.actions import (
    PAN_RATE,
    PANS,
    ZOOMS,
    Action,
    Event,
    Interrupted,
    Phase,
    Pointer,
    Press,
    Release,
    Zoom,
)
from game.ui.widgets.screen import Host, Screen

_CELEBRATION_SECONDS = SPARKLE_SECONDS + SCENE_SECONDS
_EARLY_CHAPTERS = (1, 2)
_FRAMING_SECONDS = 0.06  # How often the camera is aimed during a hold. Its easing hides the steps.
_PULSE_SECONDS = 8.0  # The ring stops pulsing after this, so that an unattended window can idle.


class FlightScreen(Screen):
    """A mission being played or replayed.

    It owns the `Session`, the planner, the hints, the camera, the lenses and the `Hud`.
    `handle` sends input
    to them. `tick` moves the session on and makes the frame's `FlightView`, and `draw` hands that
    to the map and the panels, which change nothing.
    """

    def __init__(
        self,
        host: Host,
        mission: Mission,
        replay: Plan | None = None,
        *,
        challenge: Challenge | None = None,
        preview: bool = True,
        has_every_tool: bool = False,
    ) -> None:
        super().__init__(host)
        self.attempt = Attempt(mission, challenge, preview)
        level = self.attempt.level
        self.mission, self.is_replay = mission, replay is not None
        self.session = Session(level, replay or (), preview=self.attempt.has_preview)
        if not (self.is_replay or host.saved.waits):
            self.session.prospects.searcher = BackgroundSearcher(level)
        self.planner = Planner(self.session)
        self.hints = Hints(self.session)
        self.key_meanings[Action.HINT] = help_key_meaning(level)
        self.camera = Camera(level, level.assist.stretch)
        self.map_pointer = MapPointer(self.session, self.planner, self.camera)
        self.timeline = Timeline(self.session, self.planner)
        self.strip = Strip(self.session, self.planner, is_early=mission.chapter in _EARLY_CHAPTERS)
        self.flight_view = flight_view(self.session)
        self._keys = FlightKeys(self.session, self.planner, self.hints, self.is_replay)
        self.active_lenses = ActiveLenses(level.assist.lens)
        self._painter = MapPainter(sky_of(mission))
        self.close_ups = CloseUps(self._painter.effects)
        is_complete = has_every_tool or self.is_replay
        self.toolkit = Toolkit(host.saved, self.session, is_complete=is_complete)
        self.hud = Hud(self.toolkit, self.camera, self.timeline, self.strip, self.close_ups)
        self.hud.has_figures = (
            not level.goals or mission.is_in_a_lesson or Skill.FIGURES in level.assist.teach
        )
        self._rota = Rota()
        self._panning: set[Action] = set()
        self._pointer: complex | None = None
        self._seconds = self._since_ending = self._since_easing = self._waited = 0.0
        self._since_framing = math.inf
        self._outcome: Outcome | None = None
        self._debrief: Screen | None = None
        self.ending_show: EndingShow | None = None
        self._scored: Flight | None = None
        self._hides_par = mission.hides_par(host.saved)

    def handle(self, event: Event) -> None:
        self._waited = 0.0
        self._keys.repeat.notice(event)
        if not self.session.burn_edit:
            self._rota.notice(event)
        if self.ending_show and not isinstance(event, Release | Interrupted):
            is_click = isinstance(event, Pointer) and event.phase is Phase.DOWN
            if is_click or isinstance(event, Press):
                self._finish_celebration()
            return
        if isinstance(event, Pointer) and event.phase is Phase.DOWN:
            self._keys.entry, self.buttons.focus = None, None
        if self._moves_focus(event):
            self.buttons.focus = "menu" if self.buttons.focus is None else None
        elif (self._keys.entry and isinstance(event, Press)) or not self.buttons.handle(event):
            self._act(event)

    @property
    def wants_every_key(self) -> bool:
        return self._keys.entry is not None

    def back(self) -> None:
        if self.is_replay:
            self.host.close()
        else:
            self.host.open_pause(self.attempt, self.session)

    def take_plan(self, plan: Plan) -> None:
        """Loads a plan from a file.

        It counts as help, since anyone or the solver may have written it.
        """
        self.ending_show = None
        self.handle(Interrupted())
        self.hints.close()
        self._keys.entry = None
        self.planner.select(None)
        self.session.show(plan, from_start=True)

    def leave(self) -> None:
        self.hints.close()
        self.session.prospects.close()
        self._score()

    def tick(self, seconds: float, pen: Pen) -> None:
        if self.ending_show:
            self._since_ending += seconds
            if self._since_ending > _CELEBRATION_SECONDS:
                self._finish_celebration()
            return
        session = self.session
        self._seconds += seconds
        self._waited = 0.0 if session.clock.mode is Mode.RUNNING else self._waited + seconds
        session.throttle.snap = self.host.saved.settings.snap
        if session.burn_edit:
            session.burn_edit.has_time_to_spare = not self._rota.are_figures_next
        session.tick(seconds)
        self.hints.tick()
        self._keys.tick(seconds)
        self.flight_view = flight_view(session, self.planner.selected)
        self._painter.effects.tick(seconds, session)
        if self.active_lenses.asks_for_scale() and self.camera.stretch:
            self.camera.toggle_stretch()
        self.toolkit.tick(seconds)
        if self.planner.selected is not None:
            self.hud.introducer.used(Tool.PLAN)
        self.map_pointer.can_edit = Tool.PLAN in self.toolkit and not self.is_replay
        is_busy = bool(session.burn_edit or self._keys.entry) or self._has_notice
        is_busy = is_busy or self.mission.is_in_a_lesson  # Its page says which tools to use.
        self.hud.tick(seconds, pen, self.flight_view, is_busy=is_busy)
        self._since_framing += seconds
        is_due = session.burn_edit is None or self._since_framing >= _FRAMING_SECONDS
        if is_due and not self.map_pointer.is_editing:  # The map must hold still under a drag.
            self._since_framing = 0.0
            lens_context = LensContext.of(self.flight_view, pen.theme, expert=False)
            also = [
                place
                for lens in self.active_lenses.showing(lens_context)
                for place in lens.landmarks(lens_context)
                if not self.camera.stretch
                and not (
                    self.camera.ready and self.camera.view.body not in (None, lens_context.centre)
                )
            ]
            is_held = session.burn_edit is not None
            stage = self.hud.stage(pen, self.message() if self._has_notice else None)
            self.camera.frame(
                self.flight_view, stage, pen.size, also, is_held=is_held, inset=self.hud.inset
            )
        if not self.map_pointer.is_editing:
            self._ease_camera(seconds, pen)
        self._aim_close_ups(math.inf if pen.reduced_motion else seconds)
        for action in self._panning:
            self.camera.pan(PANS[action] * PAN_RATE * seconds)

        ending = None if self.timeline.dragging else session.ending
        outcome = ending.outcome if ending else None
        if outcome is not self._outcome:  # A crash may follow an empty tank.
            self._outcome, self._since_ending = outcome, 0.0
        self._since_ending += seconds if ending else 0.0
        if outcome is Outcome.WON:
            self._score()
            if (
                self._has_won
                and self._since_ending - seconds <= SPARKLE_SECONDS < self._since_ending
            ):
                self.handle(Interrupted())
                self.ending_show = EndingShow(session.flight, sky_of(self.mission))

    def ending_cues(self) -> list[Cue]:
        show = self.ending_show
        return show.cues(self._since_ending - SPARKLE_SECONDS) if show else []

    def draw(self, pen: Pen) -> None:
        if self.ending_show:
            self.ending_show.draw(pen, self._since_ending - SPARKLE_SECONDS, _("Any key skips"))
            return
        view, settings = self.flight_view, self.host.saved.settings
        frame = PanelFrame(
            pen.floating(),
            self.session,
            self.planner,
            view,
            settings,
            self.buttons,
            self._act,
            self._seconds,
            self.is_replay,
            self._hides_par and self._scored is None,
            self.toolkit.tools,
            self._rota,
        )
        self._aim_close_ups(0.0)  # Input may have changed the plan since the last tick.
        shown = self.active_lenses.cards(closeup=has_close_up(view, self.close_ups))
        parts = shown, self.close_ups.has_inset, self.toolkit.tools, self._since_ending
        layout = parts, settings, self.buttons.looks
        self._rota.begin(view, self.session.burn_edit, self.camera.view, layout)
        message = self._rota.figures(pen, "advice", self.message)
        cards = self._heading(), self._keys.entry, self.active_lenses, self._since_ending
        if not self.hud.covered:  # The first frame's labels must know where the cards will be.
            self.hud.draw_cards(replace(frame, pen=pen.without_ink()), *cards)
        self._painter.draw(
            pen,
            self.camera.view,
            view,
            self.hud.hidden(pen, message),
            frame.detail,
            self.planner.selected,
            self.map_pointer.pulled,
            self.active_lenses,
            rota=self._rota,
        )
        self.hud.draw_cards(frame, *cards)
        self.map_pointer.close_ups = self.close_ups.shown
        self._draw_cursor(pen)
        beats = self._waited < _PULSE_SECONDS
        self.hud.draw_controls(frame, message, self.back, won=self._has_won, beats=beats)

    def message(self) -> Message | None:
        session, entry, late = (
            self.session,
            self._keys.entry,
            self._since_ending > _CELEBRATION_SECONDS,
        )
        if urgent := urgent_message(
            session, entry, self.hints, replay=self.is_replay, debriefed=late
        ):
            return urgent
        if self.buttons.focus is not None and not session.burn_edit:
            return Message(_("The arrows choose a button. Esc goes back to flying."))
        line = None if self.is_replay else coach(session, self.flight_view, self.planner.selected)
        is_briefing = is_briefed_by_coach(session.level) and not (session.plan or session.burn_edit)
        briefing = _(session.level.briefing) if is_briefing and not self.is_replay else ""
        if line is None:
            return Message(briefing) if briefing else None
        return Message(line.text, line.tone, points_at=line.points_at, preface=briefing)

    @property
    def _has_notice(self) -> bool:
        """Whether a hint or an ending is on show, which takes more than a line."""
        return bool(self.hints.current or self._since_ending or self.session.announced_loss)

    @property
    def _has_won(self) -> bool:
        return bool(self._since_ending) and self._scored is self.session.flight

    def _moves_focus(self, event: Event) -> bool:
        """Whether an event switches the arrow keys between flying and choosing a button."""
        if not isinstance(event, Press) or self._keys.entry or self.session.burn_edit:
            return False
        leaving = event.action is Action.BACK and self.buttons.focus is not None
        return leaving or event.action is Action.FOCUS

    def _act(self, event: Event) -> None:
        if isinstance(event, Press) and not (self._keys.entry or self.session.burn_edit):
            self._note_use(event)
        match event:
            case Press(Action.CONFIRM) if self._has_won:
                self._finish_celebration()
            case Press(action, text) if not self._keys.press(event):
                self._press(action, text)
            case Release(action):
                self._keys.release(action)
                self._panning.discard(action)
            case Pointer(phase, at):
                on_map = not any(holds(box, at) for box in self.hud.covered)
                on_map = on_map or self.map_pointer.close_up_at(at) is not None
                self._pointer = at if on_map and phase is Phase.MOVE else None
                used = self.hud.point(event, self.flight_view)
                if not used and (on_map or phase is not Phase.DOWN):
                    self.map_pointer.point(event, self.flight_view)
            case Zoom(at=at) if self.map_pointer.make_way():
                self.camera.zoom(event.factor, at)
            case Interrupted():
                self.session.throttle.cancel()
                self.map_pointer.let_go()
                self.timeline.dragging, self._panning = False, set()
        self.flight_view = flight_view(self.session, self.planner.selected)

    def _note_use(self, event: Press) -> None:
        """A key works before its button has arrived, and brings the button with it."""
        action, is_planning = event.action, self.planner.selected is not None
        if self._has_won or (is_planning and event.text.isdigit()):
            return
        self.hud.used(Action.LENSES if lens_for_key(event.text) else action)

    def _press(self, action: Action | None, text: str) -> None:
        if name := lens_for_key(text):
            self.active_lenses.toggle(name)
        elif action is Action.LENSES:
            self.host.open(LensesScreen(self.host, self.active_lenses))
        elif action is Action.FIGURES:
            self.hud.has_figures = not self.hud.has_figures
        elif action is Action.NEXT_CARD:
            self.active_lenses.next_card(closeup=has_close_up(self.flight_view, self.close_ups))
        elif action is Action.LAUNCH_WINDOW:
            self.strip.toggle_map()
        elif action is Action.NEXT_READING:
            self.strip.surveyor.next_reading()
        elif action in PANS:
            self._panning.add(action)
        elif action in ZOOMS:
            self.camera.zoom(ZOOMS[action], self._centre_of_interest())
        elif action is Action.FRAME:
            self.camera.follow()
        elif action is Action.NEXT_BODY:
            self.camera.choose_next_body()
        elif action is Action.STRETCH:
            self.camera.toggle_stretch()
        elif action is Action.BACK:
            self.back()
        elif action is Action.HELP:
            self.host.open_help()

    def _ease_camera(self, seconds: float, pen: Pen) -> None:
        """A move repaints the whole map, so during a hold it is made only in every other frame."""
        is_held = self.session.burn_edit and self.camera.is_moving
        may_wait = is_held and self._since_easing < _FRAMING_SECONDS
        self._since_easing += seconds
        if may_wait and not self._rota.lets_camera_move(self.flight_view):
            pen.canvas.mark_time()
            return
        self.camera.ease(math.inf if pen.reduced_motion else self._since_easing)
        self._since_easing = 0.0

    def _aim_close_ups(self, seconds: float) -> None:
        """Like the map, they hold still under a drag."""
        self.close_ups.pulled = self.map_pointer.pulled
        seconds = 0.0 if self.map_pointer.is_editing else seconds
        view = self.flight_view
        is_editing = self.planner.selected is not None or bool(view.focus and view.focus.live)
        self.close_ups.tick(seconds, view, self.camera.view, is_editing=is_editing)

    def _centre_of_interest(self) -> complex:
        """The point that the zoom keys close in on: the chosen marker, or else the craft."""
        focus = self.flight_view.focus if self.planner.selected is not None else None
        arc, time = (
            (focus.before, focus.burn.time)
            if focus
            else (self.flight_view.arc, self.flight_view.time)
        )
        at, stage = self.camera.view.place(arc, time), self.hud.places.stage
        return at if holds(stage, at) else middle(stage)

    def _draw_cursor(self, pen: Pen) -> None:
        """A ring on the path, where a click would plan a burn."""
        can_plan = self.map_pointer.can_edit and not (self.session.burn_edit or self._since_ending)
        if self._pointer is None or not can_plan:
            return
        time = self.map_pointer.time_under(self._pointer, self.flight_view)
        if time is not None:
            flight, view = self.flight_view.flight, self.map_pointer.close_up_at(self._pointer)
            arcs = (*flight.coasts, *flight.coasts_ahead)
            arc = max((each for each in arcs if each.start <= time), key=lambda each: each.start)
            pen.disc((view or self.camera.view).place(arc, time), 11, None, pen.theme.plan)

    def _heading(self) -> str:
        """The words over the title. A mission of the campaign, flown as usual, needs none."""
        attempt = self.attempt
        is_usual = self.mission.chapter and attempt.has_preview and not attempt.challenge
        return "" if is_usual else attempt.heading

    def _score(self) -> None:
        """Saves a win at once, so that leaving during the celebration loses nothing."""
        session, flight = self.session, self.session.flight
        won = flight.outcome is Outcome.WON and session.time >= flight.end_time
        if not won or self.is_replay or flight is self._scored:
            return
        win = record_win(self.host.saved, self.attempt, flight, helped=session.plans.was_helped)
        self._scored, self._debrief = flight, self.host.debrief(win)

    def _finish_celebration(self) -> None:
        self.ending_show = None
        self._since_ending = max(self._since_ending, _CELEBRATION_SECONDS + 1)
        self._open_debrief()

    def _open_debrief(self) -> None:
        if self._debrief:
            self.host.open(self._debrief)
