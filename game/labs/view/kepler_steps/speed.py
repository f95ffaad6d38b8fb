"""The second law: guess where the planet gets to, compare its slices, and throw one."""

import math
from functools import lru_cache, partial

import numpy as np
from pygame import FRect

from game.labs.model.kepler.launch import PlanetFate
from game.labs.model.kepler.predictions import MONTHS, PlacePrediction
from game.labs.model.kepler.slices import SLICES, equal_time_slices, swept
from game.labs.view.kepler_steps import parts
from game.labs.view.kepler_steps.parts import AuMap, away, draw_tag
from game.labs.view.kepler_steps.shelf import EMPTY, FULL, SliceShelf, draw_slice, slice_colour
from game.labs.view.kepler_steps.step import GuessStep, KeplerStep, Offer, Prompt
from game.labs.view.kepler_steps.throwing import ThrowStep
from game.physics.orbit import Orbit
from game.text.quantities import number
from game.text.translation import N_, _
from game.ui.draw.pen import Align, Pen, around, middle
from game.ui.flight.map.planets import draw_body
from game.ui.widgets.buttons import Button, Buttons, Look, row

_LAP = PlacePrediction.seconds_a_year
_LIFT, _POUR = 1.0, 3.0  # Seconds.


class PlaceGuess(GuessStep[PlacePrediction]):
    kind = PlacePrediction

    def prompt(self) -> Prompt:
        question = self.question
        if not question.answered:
            ask = _("One lap takes 12 months. Where is the planet after {} months?")
            how = _("Put the question mark on the path.")
            return Prompt(ask.format(question.months), "" if question.committed else how)
        when = _("It gets to your mark after {} months. Each dot is one month.")
        return Prompt(
            self.verdict(_("A planet is fast near its star, and slow far away.")),
            when.format(number(question.guessed_months, 1)),
        )

    def view(self, stage: FRect) -> AuMap:
        return AuMap.fitting(self.question.string.outline(), stage.inflate(-100, -130), 400)

    def draw(self, pen: Pen, stage: FRect) -> None:
        question, theme, view = self.question, pen.theme, self.view(stage)
        orbit, guess = question.orbit, view(question.guess)
        centre, start = view(question.string.centre), view(orbit.position)
        parts.draw_lit_orbit(pen, view, question.string)
        parts.draw_scale(pen, view, stage)
        if question.time > 0:
            gone = swept(orbit, 0, min(question.time, question.wait))
            pen.polyline(view(gone[1:]), theme.goal, 7)
        draw_body(pen, "Sun", view(0j), 22)
        for month in range(min(math.floor(question.time * MONTHS) + 1, MONTHS)):
            at = view(orbit.state_at(month / MONTHS).position)
            pen.disc(at, 7, theme.text)
            if month:
                inside = at + 32 * (centre - at) / abs(centre - at)
                pen.text(str(month), inside, 20, theme.quiet, Align.CENTRE)
        # The arrow is of one length on every orbit, since the speed is part of the answer.
        heading = (orbit.velocity / abs(orbit.velocity)).conjugate()
        beside = start + 44 * (start - centre) / abs(start - centre)
        pen.arrow(beside - 10 * heading, beside + 60 * heading, theme.orbit, 4)
        draw_tag(pen, _("Start"), away(centre, beside, 28) - 16 * heading, theme.orbit)
        if question.answered:
            truth = view(question.truth)
            pen.disc(truth, 17, None, theme.goal, 5)
            label = _("After {} months").format(question.months)
            draw_tag(pen, label, away(centre, truth, 54), theme.goal)
        parts.draw_planet(pen, view(orbit.state_at(question.time).position), view(0j))
        if question.committed:
            draw_tag(pen, _("Your guess"), away(centre, guess, 54), theme.plan)
        else:
            parts.draw_grip(
                pen,
                self.buttons,
                "guess",
                guess,
                theme.plan,
                lambda at: question.point_at(view.place_at(at)),
                lambda arrow: question.turn(parts.round_by(arrow)),
                beckon=None if question.pointed else self.clock,
                reach=stage,
            )
        parts.draw_guess(pen, guess, question.committed)


def _map_and_shelf(stage: FRect) -> list[FRect]:
    return row(stage, [1, 2.2], 24)


@lru_cache(maxsize=2)
def _shelf(orbit: Orbit, box: tuple[float, ...], largest: float) -> SliceShelf:
    return SliceShelf(equal_time_slices(orbit), FRect(box), largest)


class SliceStep(KeplerStep):
    """A lap is cut up as it is flown. The player picks the biggest slice, and then pours them."""

    name = N_("Slice")
    handle = "next"
    is_question = True

    def __init__(self, buttons: Buttons) -> None:
        super().__init__(buttons)
        self._ask(0)

    def _ask(self, asking: int) -> None:
        self._asking, self.orbit, self.clock = asking, PlacePrediction(asking).orbit, 0.0
        self.picked: int | None = None  # `SLICES` stands for "all the same".
        self._poured_at = math.inf

    @property
    def _laid_out(self) -> bool:
        return self.clock >= _LAP + _LIFT

    @property
    def done(self) -> bool:
        return self.clock >= self._poured_at + _POUR

    def prompt(self) -> Prompt:
        if not self._laid_out:
            return Prompt(
                _("Every 2 months, the planet sweeps out a slice."),
                _("Watch the line from the star to the planet."),
            )
        if self._poured_at == math.inf:
            return Prompt(_("Each slice took 2 months. Which is the biggest?"), _("Pick one."))
        if not self.done:
            return Prompt(_("Each slice runs into its own glass."), _("The glasses are all alike."))
        right = self.picked == SLICES
        return Prompt(
            _("Spot on! They are all the same.") if right else _("Surprise! It is a tie."),
            _("A long, thin slice holds just as much as a short, wide one."),
        )

    def offer(self) -> Offer | None:
        ready = self.picked is not None and self._poured_at == math.inf
        return None if self.done else Offer(_("Pour them"), self._pour if ready else None)

    def _pour(self) -> None:
        self._poured_at = self.clock

    def _pick(self, choice: int) -> None:
        self.picked, self.buttons.focus = choice, "next"

    def advance(self, seconds: float) -> None:
        was_laid_out = self._laid_out
        super().advance(seconds)
        if self._laid_out and not was_laid_out and self.buttons.by_keys:
            self.buttons.focus = "slice 0"

    def layout(self, stage: FRect) -> tuple[AuMap, SliceShelf]:
        left, right = _map_and_shelf(stage)
        whole, left = np.concatenate(equal_time_slices(self.orbit)), left.inflate(-40, -100)
        right = FRect(right.left, right.top + 30, right.width, right.height - 30)  # Under a label.
        shelf = _shelf(self.orbit, tuple(right), AuMap.fitting(whole, left).scale)
        return AuMap.fitting(whole, left, shelf.scale), shelf

    def draw(self, pen: Pen, stage: FRect) -> None:
        (view, shelf), years = self.layout(stage), self.clock / _LAP
        cut = min(math.floor(years * SLICES), SLICES)
        pen.keep("cut", (view, self.orbit, cut), partial(_draw_cut, pen, view, self.orbit, cut))
        if cut < SLICES and years > cut / SLICES:
            draw_slice(pen, view(swept(self.orbit, cut / SLICES, years)), cut)
        parts.draw_scale(pen, view, _map_and_shelf(stage)[0])
        planet = view(self.orbit.state_at(years).position)
        pen.line(view(0j), planet, pen.theme.text, 2.5)
        draw_body(pen, "Sun", view(0j), 9)
        parts.draw_planet(pen, planet, view(0j), 11)
        if self._poured_at < math.inf:
            share = min((self.clock - self._poured_at) / _POUR, 1)
            pen.keep("shelf", (shelf, share), partial(shelf.draw_poured, pen, share))
        else:
            for each in range(cut):
                share = min((self.clock - _LAP * (each + 1) / SLICES) / _LIFT, 1)
                eased = 1 if pen.reduced_motion else share * share * (3 - 2 * share)
                draw = partial(draw_slice, pen, shelf.on_the_way(each, view, eased), each)
                pen.keep(("slice", each), (shelf, view, eased), draw)
                if eased == 1 and not self._laid_out:
                    shelf.draw_number(pen, each)
            if self._laid_out:
                self._draw_choices(pen, shelf)
        if self.picked is not None and self.picked < SLICES:
            top = complex(shelf.cells[self.picked].centerx, shelf.outline(self.picked).imag.min())
            draw_tag(pen, _("Your guess"), top - 26j, pen.theme.plan)

    def _draw_choices(self, pen: Pen, shelf: SliceShelf) -> None:
        """Every answer looks like a button, or the only one that did would stand out as right."""
        theme, buttons = pen.theme, self.buttons
        for each, cell in enumerate(shelf.cells):
            name, place = f"slice {each}", around(complex(cell.centerx, cell.bottom - 4), 72, 56)
            edge = theme.plan if each == self.picked else theme.edge
            pen.box(place, theme.panel, theme.text if name == buttons.focus else edge, 14, 2)
            colour = slice_colour(pen, each)
            pen.text(str(each + 1), middle(place), 24, colour, Align.CENTRE, strong=True)
            if each == self.picked:
                pen.box(cell.union(place).inflate(12, 12), None, theme.plan, 14, 3)
            pick = Button(name, "", partial(self._pick, each), look=Look.UNSEEN)
            buttons.add(pen, cell.union(place), pick)
        look = Look.CHOSEN if self.picked == SLICES else Look.PLAIN
        place = around(complex(shelf.box.centerx, shelf.cells[0].bottom + 78), 320, 68)
        same = Button("same", _("All the same"), partial(self._pick, SLICES), look=look)
        buttons.add(pen, place, same)

    def draw_control(self, pen: Pen, box: FRect) -> None:
        if self.done:
            self.offer_another(pen, box, partial(self._ask, self._asking + 1))


def _draw_cut(pen: Pen, view: AuMap, orbit: Orbit, count: int, tint: float = 2 * EMPTY) -> None:
    slices = equal_time_slices(orbit)
    if uncut := [each[1:] for each in slices[count:]]:
        pen.polyline(view(np.concatenate(uncut)), pen.theme.quiet, 2.5)
    for each, outline in enumerate(slices[:count]):
        draw_slice(pen, view(outline), each, tint)
    for each, outline in enumerate(slices[:count]):
        at = view(0.72 * complex(outline[outline.size // 2]))
        taken = [box for _text, box in pen.written]
        if abs(at - view(0j)) > 40 and around(at, 24).collidelist(taken) < 0:
            pen.text(str(each + 1), at, 20, pen.theme.text, Align.CENTRE, strong=True)


class SliceThrow(ThrowStep):
    def lesson(self) -> Prompt:
        months = number(MONTHS * (self.launch.orbit.period or 0) / SLICES, 1)
        return Prompt(
            _("Law 2: in equal times, a planet sweeps equal areas."),
            _("Each slice takes {} months. Can you make one glass fuller?").format(months),
        )

    def map_box(self, stage: FRect) -> FRect:
        return row(stage, [1, 1.3], 24)[0]

    def draw_overlay(self, pen: Pen, view: AuMap) -> None:
        orbit = self.launch.orbit
        pen.keep("cut", (view, orbit), partial(_draw_cut, pen, view, orbit, SLICES, FULL))
        pen.line(view(0j), view(self.launch.planet), pen.theme.text, 2.5)

    def draw_beside(self, pen: Pen, view: AuMap, stage: FRect) -> None:
        box, quiet = row(stage, [1, 1.3], 24)[1], pen.theme.quiet
        if self.launch.fate is not PlanetFate.ORBITS:
            text = _("There is no whole lap to slice.")
            pen.text(text, middle(box), 24, quiet, Align.CENTRE, room=box.width)
            return
        box.height -= 30
        shelf = _shelf(self.launch.orbit, tuple(box), math.inf)
        pen.keep("shelf", shelf, partial(shelf.draw_poured, pen, 1, 2 * EMPTY))
        at = complex(box.centerx, stage.bottom - 12)
        pen.text(_("All resized alike, to fit."), at, 18, quiet, Align.CENTRE, room=box.width)
