"""The sandbox lab: any body, any orbit."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np
from pygame import FRect

from game.files.faults import os_cause
from game.files.levels.level_export import save_free_flight
from game.files.saves.saved import Detail
from game.labs.model.sandbox import Sandbox
from game.labs.model.sandbox_presets import EARTH_AND_MOON, JUPITER_AND_MOONS, places, presets
from game.labs.view.lab import GAP, Lab
from game.labs.view.sandbox_handles import SandboxHandles
from game.labs.view.sandbox_lenses import CARD_WIDTH, draw_cards, lens_context
from game.labs.view.sandbox_map import describe, draw_own_craft, draw_space, view_of_start
from game.mission.arc import Arc
from game.mission.bodies import Body
from game.physics.orbit import Orbit
from game.play.readouts import invariants
from game.play.scale import rate_text
from game.text import quantities as q
from game.text.translation import N_, _
from game.ui.draw.pen import Pen, holds, middle
from game.ui.flight.lenses.active import ActiveLenses
from game.ui.flight.lenses.picker import LensesScreen, lens_for_key
from game.ui.flight.map.bounds import centre_and_size
from game.ui.flight.map.camera import Camera
from game.ui.flight.map.labels import Labels
from game.ui.input.actions import (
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
from game.ui.widgets.buttons import Button, Look, row
from game.ui.widgets.controls import ButtonRow, Control, Slider, Stepper
from game.ui.widgets.screen import Host

_BAR = 68
_LARGEST_BODY = 420  # Design units of radius. There is nothing nearer to look at.
_PAN_STEP = 90
_BURNS = {Action.UP: 1, Action.DOWN: -1}
_BODY_CORNERS = np.array([1 + 1j, -1 - 1j])


class SandboxLab(Lab):
    title = N_("Sandbox")
    invitation = N_("drag the two rings. Can you make a circle? Can you escape?")
    explanation = N_(
        "One place and one velocity fix a whole orbit. As the craft flies, its height and speed "
        "change, but its energy, angular momentum and eccentricity do not. Only a burn, or "
        "your hand, can change those. Keep an orbit to race it against the next."
    )

    camera: Camera
    _centre: Body  # The body that the map is fixed to.
    _handles: SandboxHandles

    def __init__(self, host: Host) -> None:
        super().__init__(host)
        self.buttons.focus = "boost"
        self.active_lenses = ActiveLenses()
        self._stage = FRect()
        self._pan_from: complex | None = None
        self._seconds = 0.0
        self._visit("Earth")

    def reset(self) -> None:
        self._visit(self.sandbox.place_name, self.sandbox.preset)

    def advance(self, seconds: float) -> None:
        self.sandbox.advance(0.0 if self._handles.in_hand else seconds)

    def tick(self, seconds: float, pen: Pen) -> None:
        super().tick(seconds, pen)
        self._seconds += seconds
        self.sandbox.grow_burn(seconds)
        self._handles.tick(seconds)
        # A map that moved during a drag would slide away from under the pointer.
        if self.camera.ready and not self._handles.in_hand:
            self.camera.ease(seconds)

    def handle(self, event: Event) -> None:
        match event:
            case Press(Action.BACK) if self.sandbox.hold:
                self.sandbox.cancel_burn()
            case Press(action) if action in _BURNS and self._arrows_burn:
                if not self.sandbox.hold and not self.buttons.held:
                    self._pan_from = None
                    self.sandbox.begin_burn(_BURNS[action])
            case Release(action) if action and action is self._burning_key:
                self.sandbox.fire()
            case Press() | Pointer() if self._burning_key:
                pass  # Nothing may change the orbit under a burn.
            case Press(text=text) if name := lens_for_key(text):
                self.active_lenses.toggle(name)
            case Press(Action.LENSES):
                self._pick_lenses()
            case Press(Action.NEXT_CARD):
                self.active_lenses.next_card(closeup=False)
            case Press(Action.UNDO):
                self.sandbox.undo()
            case Press(Action.FRAME):
                self._frame()
            case Press(action) if action in ZOOMS:
                self._zoom(ZOOMS[action])
            case Press(action) if action in PANS and self.camera.ready:
                self.camera.pan(PANS[action] * _PAN_STEP)
            case Zoom(at=at) if holds(self._stage, at):
                self._zoom(event.factor, at)
            case _:
                super().handle(event)
                self._drag_map(event)
        if isinstance(event, Interrupted):
            self.sandbox.cancel_burn()

    def controls(self) -> Sequence[Control]:
        sandbox, name = self.sandbox, self.sandbox.preset_name
        rate = rate_text(sandbox.rate)
        pace = partial(setattr, sandbox, "speed")
        return (
            Stepper("body", _("Body"), _(sandbox.place_name), self._step_body),
            Stepper("orbit", _("Orbit"), _(name) if name else _("Your own"), self._step_preset),
            ButtonRow(
                (
                    ("planets", _("The planets"), partial(self._visit_sun, "Mars")),
                    ("halley", _("Halley's comet"), partial(self._visit_sun, "Halley")),
                )
            ),
            ButtonRow(
                (
                    ("moon", _("To the Moon"), partial(self._visit, EARTH_AND_MOON)),
                    ("jupiter", _("Jupiter's moons"), partial(self._visit, JUPITER_AND_MOONS)),
                )
            ),
            Slider(
                "clock",
                _("Clock speed"),
                rate,
                sandbox.speed,
                (1 / 32, 8),
                pace,
                logarithmic=True,
                marks=(1,),
            ),
            ButtonRow(
                (
                    ("keep", _("Keep orbit"), sandbox.keep),
                    ("clear", _("Clear kept"), sandbox.kept.clear),
                    ("undo", _("Undo"), sandbox.undo),
                )
            ),
            ButtonRow((("save", _("Save as level"), self._save),)),
        )

    def facts(self) -> Sequence[tuple[str, str]]:
        arc, level = self._now(), self.sandbox.trip.level
        now, datum = arc.orbit, arc.centre.datum
        height = q.distance_scale(self.sandbox.shown.reach - datum)
        speed = q.speed_scale(max(self.sandbox.shown.circular_speed, abs(now.velocity)))
        return (
            *([(_("Round"), _(arc.centre.name))] if level.secondaries else []),
            *(
                (f"{each.label}  {each.symbol}", each.scale(each.value))
                for each in invariants(level, arc)
            ),
            (_("Height") if datum else _("Distance"), height(max(abs(now.position) - datum, 0))),
            (_("Speed"), speed(abs(now.velocity))),
        )

    def formula(self) -> str:
        arc = self._now()
        now, mass = arc.orbit, arc.two_body.reduced_mass
        energy = invariants(self.sandbox.trip.level, arc)[0]
        return _("E = ½μv² − GMμ/r = {kinetic} − {depth} = {total}").format(
            kinetic=energy.scale.bare(mass * abs(now.velocity) ** 2 / 2),
            depth=energy.scale.bare(mass * now.gm / abs(now.position)),
            total=energy.scale(energy.value),
        )

    def draw_stage(self, pen: Pen, box: FRect) -> None:
        sandbox, lenses = self.sandbox, self.active_lenses
        bar = FRect(box.left + 8, box.bottom - _BAR - 8, box.width - 16, _BAR)
        sky = FRect(box.left, box.top, box.width, bar.top - box.top)
        cards = FRect(sky.right - CARD_WIDTH, sky.top, CARD_WIDTH, sky.height - GAP)
        has_cards = bool(lenses.cards(closeup=False))
        sky.width -= CARD_WIDTH * has_cards
        self._stage = FRect(box.topleft, (sky.width, box.height))
        centre, expert = self._follow_centre(), self.host.saved.settings.detail is Detail.EXPERT
        context = lens_context(sandbox, pen.theme, expert)
        subjects = np.append(sandbox.shown.outline(centre), centre.radius * _BODY_CORNERS)
        for lens in lenses.showing(context) if context.centre.name == centre.name else ():
            subjects = np.append(subjects, lens.landmarks(context))
        region = sky.inflate(-240 if has_cards else -400, -190)
        self.camera.frame_box(*centre_and_size(subjects), region, pen.size)

        heading = describe(sandbox.shown)
        corner = FRect(box.topleft, (pen.width_of(heading, 23, strong=True) + 20, 36))
        outside = [sky.move(x * sky.width, y * sky.height) for x in (-1, 0, 1) for y in (-1, 0, 1)]
        outside.remove(sky)
        labels = Labels(pen, [*outside, corner])
        rate = 0.0 if self.paused or sandbox.hold else sandbox.rate
        draw_space(pen, self.camera.view, centre, sandbox, labels, lenses, context, rate)
        if not sandbox.hold:
            self._handles.draw(
                pen, view_of_start(self.camera.view, centre, sandbox.trip), sky, labels
            )
        labels.draw()
        draw_own_craft(pen, self.camera.view, centre, sandbox, self._seconds)
        colour = pen.theme.plan if sandbox.hold else pen.theme.orbit
        pen.backing(corner)
        pen.text(heading, complex(corner.left + 10, corner.centery), 23, colour, strong=True)
        draw_cards(pen, self.buttons, cards, lenses, context)
        self._draw_bar(pen, bar)

    def _draw_bar(self, pen: Pen, box: FRect) -> None:
        sandbox, hold = self.sandbox, self.sandbox.hold
        places = row(box, [2, 1.8, 3, 3, 0.2, 0.9, 0.9, 1.5], GAP)
        lenses = Button("lenses", _("Lenses"), self._pick_lenses, self.key(Action.LENSES))
        self.buttons.add(pen, places[0], lenses)
        for place, name, label, action, look in (
            (places[2], "brake", _("Brake"), Action.DOWN, Look.OUTLINE),
            (places[3], "boost", _("Boost"), Action.UP, Look.PRIMARY),
        ):
            sign = _BURNS[action]
            hint = _("hold {}").format(self.key(action)) if self._arrows_burn else _("hold")
            if hold and hold.sign == sign:
                hint = q.speed(hold.delta_v, signed=True)
            begin, cancel = partial(sandbox.begin_burn, sign), sandbox.cancel_burn
            burn = Button(name, label, begin, hint, look, release=sandbox.fire, cancel=cancel)
            self.buttons.add(pen, place, replace(burn, lit=action is self._burning_key))
        out, closer = Action.ZOOM_OUT, Action.ZOOM_IN
        views = (
            Button("zoom out", "−", partial(self._zoom, ZOOMS[out]), self.key(out)),
            Button("zoom in", "+", partial(self._zoom, ZOOMS[closer]), self.key(closer)),
            Button("frame", _("Frame"), self._frame, self.key(Action.FRAME)),
        )
        for place, button in zip(places[5:], views, strict=True):
            self.buttons.add(pen, place, button)

    @property
    def _arrows_burn(self) -> bool:
        """Whether ↑ and ↓ burn, as they do unless the keyboard is on another control."""
        buttons = self.buttons
        return not buttons.picked_up and (
            buttons.focus in ("boost", "brake") or not buttons.by_keys
        )

    @property
    def _burning_key(self) -> Action | None:
        """The arrow key that holds the present burn, if no button holds it."""
        if (hold := self.sandbox.hold) and not self.buttons.held:
            return Action.UP if hold.sign > 0 else Action.DOWN
        return None

    def _now(self) -> Arc:
        """The orbit worked out afresh from the craft's state, so that constants are seen to stay
        so.
        """
        trip, clock = self.sandbox.shown, self.sandbox.shown_clock
        coast = trip.coast(clock)
        return coast.on(Orbit(coast.orbit.gm, *trip.state(clock)))

    def _follow_centre(self) -> Body:
        """The body that the map is fixed to: a held burn's, or the one that holds the trip."""
        trip, old, camera = self.sandbox.shown, self._centre, self.camera
        if not self._handles.in_hand:
            self._centre = trip.level.home if self.sandbox.hold else trip.widest_centre
        if self._centre.name != old.name and camera.ready:
            # The picture stays as it is, and the camera glides on from there.
            left = next(body for body in trip.level.bodies if body.name == old.name)
            shift = self._centre.state_at(0, left).position
            camera.pan(camera.view.point(shift) - camera.view.origin)
            self._frame()
        return self._centre

    def _visit(self, body: str, preset: int = 0) -> None:
        self.sandbox = Sandbox(body, preset)
        self._centre = self.sandbox.trip.widest_centre
        smallest = min(each.radius for each in self.sandbox.level.bodies)
        self.camera = Camera(self.sandbox.level, least_span=smallest / _LARGEST_BODY)
        self._handles = SandboxHandles(self.sandbox, self.buttons)

    def _visit_sun(self, name: str) -> None:
        self._visit("Sun", [preset.name for preset in presets("Sun")].index(name))

    def _step_body(self, way: int) -> None:
        names = places()
        self._visit(names[(names.index(self.sandbox.place_name) + way) % len(names)])

    def _step_preset(self, way: int) -> None:
        self.sandbox.choose(self.sandbox.preset + way)
        self._frame()

    def _pick_lenses(self) -> None:
        self.host.open(LensesScreen(self.host, self.active_lenses))

    def _frame(self) -> None:
        self.camera.following = True

    def _zoom(self, factor: float, at: complex | None = None) -> None:
        """Zooms about a point or, if none is given, about the body if that is in view."""
        if self.camera.ready:
            body = self.camera.view.origin
            usual = body if holds(self._stage, body) else middle(self._stage)
            self.camera.zoom(factor, usual if at is None else at)

    def _drag_map(self, event: Event) -> None:
        match event:
            case Pointer(Phase.DOWN, at) if holds(self._stage, at) and not self.buttons.held:
                self._pan_from = at
            case Pointer(Phase.MOVE, at) if self._pan_from is not None and self.camera.ready:
                self.camera.pan(at - self._pan_from)
                self._pan_from = at
            case Pointer() | Interrupted():
                self._pan_from = None

    def _save(self) -> None:
        notices = self.host.notices
        try:
            path = save_free_flight(self.sandbox.level, self.host.saved.folder)
        except OSError as error:
            notices.warn(_("The level could not be saved: {}").format(os_cause(error)))
        else:
            where = _("To play it, choose Missions and then Your levels.")
            notices.tell(_("Saved as {}").format(path.name), where)


LAB = SandboxLab
