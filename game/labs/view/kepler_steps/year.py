"""The third law: guess a far planet's year, find the powers, weigh the Sun, and throw a planet."""

import math
from functools import partial

import numpy as np
from pygame import FRect

from game.labs.model.kepler.ellipses import PinnedString
from game.labs.model.kepler.launch import PlanetFate
from game.labs.model.kepler.powers import POWERS, Measured, bend, measured, slope
from game.labs.model.kepler.predictions import LONGEST_GUESS, YearPrediction
from game.labs.view.kepler_steps import parts
from game.labs.view.kepler_steps.graphs import (
    RAISED,
    OrbitFamily,
    draw_bodies,
    draw_slope,
    power_graph,
    raised,
)
from game.labs.view.kepler_steps.parts import DASH, AuMap, draw_tag, in_years
from game.labs.view.kepler_steps.step import GuessStep, KeplerStep, Offer, Prompt
from game.labs.view.kepler_steps.throwing import ThrowStep
from game.text.quantities import AU, DAY, YEAR, number
from game.text.translation import N_, _
from game.ui.draw.pen import Align, Pen, around, middle
from game.ui.flight.map.planets import draw_body
from game.ui.widgets.buttons import Button, Buttons, Look, row
from game.ui.widgets.controls import Slider
from game.ui.widgets.panel import PADDING, caption

_MARGIN = 1.12  # An axis runs this far past its last body.
_RULER_ROOM = 150
_MILLION_KM = 1e9
_JUPITERS, _JUPITERS_STEP = (1.0, 1500.0), 50


class YearGuess(GuessStep[YearPrediction]):
    kind = YearPrediction

    def prompt(self) -> Prompt:
        question = self.question
        if not question.answered:
            ask = _("This planet is {} times as far out as Earth. How long is its lap?")
            how = (
                _("Count Earth’s laps.")
                if question.committed
                else _("Slide the question mark along the years.")
            )
            return Prompt(ask.format(question.radius), how)
        return Prompt(
            self.verdict(_("One lap takes {}.").format(in_years(question.truth))),
            _("You said {}. It has farther to go, and it also moves more slowly.").format(
                in_years(question.guess)
            ),
        )

    def draw(self, pen: Pen, stage: FRect) -> None:
        question, theme = self.question, pen.theme
        box = FRect(stage.topleft, (stage.width, stage.height - _RULER_ROOM))
        view = AuMap.fitting(parts.circle_points(0j, question.radius), box.inflate(0, -36))
        years = min(question.time, question.wait) if question.committed else 0.0
        pen.keep("circles", (view, question.radius), partial(self._draw_circles, pen, view))
        if years:
            lap = parts.circle_points(0j, question.radius, years / question.truth)
            pen.polyline(view(lap), theme.goal, 7)
        draw_body(pen, "Sun", view(0j), 13)
        parts.draw_planet(pen, view(question.earth.state_at(years).position), view(0j), 12, "Earth")
        parts.draw_planet(pen, view(question.orbit.state_at(years).position), view(0j))
        self._draw_ruler(pen, FRect(box.bottomleft, (box.width, _RULER_ROOM)), years)

    def _draw_circles(self, pen: Pen, view: AuMap) -> None:
        theme, radius = pen.theme, self.question.radius
        for each in (1, radius):
            parts.draw_path(pen, view(parts.circle_points(0j, each)))
        pen.line(view(0j), view(complex(radius)), theme.quiet, 2)
        for each in range(1, radius + 1):
            pen.line(view(complex(each)) - 7j, view(complex(each)) + 7j, theme.quiet, 2)
        pen.text(f"a = {radius} {_('au')}", view(complex(radius)) + 30, 24, theme.text, strong=True)
        pen.text(_("Earth’s orbit"), view(-1j) + 22j, 20, theme.quiet, Align.CENTRE)
        pen.text(_("Bodies are enlarged."), view(radius * (1 - 1j)), 18, theme.quiet)

    def _draw_ruler(self, pen: Pen, box: FRect, years: float) -> None:
        question, theme = self.question, pen.theme
        zero, pitch = complex(box.centerx - 640, box.top + 76), 1200 / LONGEST_GUESS
        pen.line(zero, zero + pitch * LONGEST_GUESS, theme.quiet, 3)
        pen.line(zero, zero + pitch * years, theme.goal, 9)
        for each in range(LONGEST_GUESS + 1):
            at = zero + pitch * each
            pen.line(at - 9j, at + 9j, theme.quiet, 2)
            pen.text(str(each), at + 44j, 22, theme.text, Align.CENTRE)
            if 0 < each <= years + 1e-9:
                draw_body(pen, "Earth", at, 12)
        pen.text(_("years"), zero + pitch * LONGEST_GUESS + 30 + 44j, 22, theme.text, room=130)
        guess = zero + pitch * question.guess
        if question.answered:
            pen.disc(zero + pitch * years, 17, None, theme.goal, 5)
            draw_tag(pen, in_years(years), zero + pitch * years - 46j, theme.goal)
        if question.committed:
            draw_tag(pen, _("Your guess"), guess - 46j, theme.plan)
        else:
            if question.pointed:
                draw_tag(pen, in_years(question.guess), guess - 50j, theme.plan)
            parts.draw_grip(
                pen,
                self.buttons,
                "guess",
                guess,
                theme.plan,
                lambda at: question.point_at(round((at - zero).real / pitch, 1)),
                lambda arrow: question.point_at(question.guess + 4 * parts.round_by(arrow)),
                beckon=None if question.pointed else self.clock,
                reach=box,
            )
        parts.draw_guess(pen, guess, question.committed)


class PowersStep(KeplerStep):
    name = N_("Line up")
    handle = "power of T 1"
    is_question = True

    def __init__(self, buttons: Buttons) -> None:
        super().__init__(buttons)
        planets, moons = measured("Sun", AU, YEAR), measured("Jupiter", _MILLION_KM, DAY)
        self.families = (
            OrbitFamily(N_("The four near planets"), planets[:4], N_("au"), N_("years")),
            OrbitFamily(N_("The four far planets"), planets[4:], N_("au"), N_("years")),
            OrbitFamily(N_("Jupiter’s big moons"), moons, N_("million km"), N_("days")),
        )
        self.powers = [1, 1]  # Of T and of a.
        self._shown = np.array([1.0, 1.0])  # The bodies glide to their new places.

    @property
    def _bend(self) -> int:
        return next(filter(None, (bend(each.bodies, *self.powers) for each in self.families)), 0)

    @property
    def done(self) -> bool:
        return not self._bend

    def prompt(self) -> Prompt:
        if self.done:
            return Prompt(
                _("You found it! T² grows in step with a³."),
                _("These laps were timed in the sky. The same rule fits planets and moons."),
            )
        if self.powers == [1, 1]:
            detail = _(
                "Press the buttons below. A small 2 squares a number, and a small 3 cubes it."
            )
        elif self._bend > 0:
            detail = _("They sag below the line. Try a higher power of T, or a lower one of a.")
        else:
            detail = _("They bulge above the line. Try a higher power of a, or a lower one of T.")
        return Prompt(_("Pick powers that put every dot on the straight line."), detail)

    def offer(self) -> Offer | None:
        return None if self.done else Offer(_("Next"), None)

    def settle(self, share: float) -> None:
        gap = self.powers - self._shown
        self._shown = self._shown + gap * (share if np.abs(gap).max() > 2e-3 else 1)

    def draw(self, pen: Pen, stage: FRect) -> None:
        graphs = FRect(stage.left, stage.top, stage.width, stage.height - 96)
        for box, family in zip(row(graphs, [1] * 3, 14), self.families, strict=True):
            key = box, tuple(self.powers), tuple(self._shown)
            pen.keep(("powers", family.heading), key, partial(self._draw_family, pen, box, family))
        labels = _("Time of a lap"), _("Size of the orbit")
        strip = around(complex(stage.centerx, stage.bottom - 42), min(stage.width, 1640), 70)
        *halves, legend = row(strip, [1, 1, 0.75], 30)
        pen.keep("what a is", legend, partial(_draw_what_a_is, pen, legend))
        for which, half in enumerate(halves):
            label, *places = row(half, [2.4, 1, 1, 1])
            at, sign = complex(*label.midright), "Ta"[which]
            pen.text(labels[which], at, 24, pen.theme.text, Align.RIGHT, room=label.width)
            for place, power in zip(places, POWERS, strict=True):
                look = Look.CHOSEN if power == self.powers[which] else Look.RAISED
                choose = partial(self.powers.__setitem__, which, power)
                name, text = f"power of {sign} {power}", sign + RAISED[power]
                self.buttons.add(pen, place, Button(name, text, choose, look=look, size=34))

    def _draw_family(self, pen: Pen, box: FRect, family: OrbitFamily) -> None:
        theme, last = pen.theme, raised(family.bodies[-1], *self.powers)
        plot = power_graph(pen, box, family, self.powers, _MARGIN * last)
        draw_slope(
            plot, last.imag / last.real, theme.goal if self.done else theme.quiet, not self.done
        )
        points, end = [], raised(family.bodies[-1], *self._shown)
        for body in family.bodies:
            value = raised(body, *self._shown)
            across, up = value.real / end.real, value.imag / end.imag
            points.append(plot.point(across * last.real, up * last.imag))
            pen.line(
                points[-1], plot.point(across * last.real, across * last.imag), theme.danger, 3
            )
        draw_bodies(plot, family.bodies, points)


def _draw_what_a_is(pen: Pen, box: FRect) -> None:
    theme, centre, ring = pen.theme, complex(box.left + 70, box.centery), parts.circle_points(0j, 1)
    pen.polyline(centre + 64 * ring.real + 36j * ring.imag, theme.orbit, 2.5)
    pen.line(centre - 64, centre, theme.faint, 2, DASH)
    pen.line(centre, centre + 64, theme.goal, 5)
    pen.disc(centre, 5, theme.goal)
    pen.text("a", centre + 26 - 16j, 24, theme.goal, Align.CENTRE, strong=True)
    lines = pen.wrap(_("a is half the way from end to end."), 22, box.width - 150, 3)
    pen.lines(lines, centre + 80 - 14j * len(lines), 22, theme.text)


class WeighStep(KeplerStep):
    """The player heaps up Jupiters, which tilts the line of its moons until it fits the planets."""

    name = N_("Weigh")
    handle = "jupiters"

    def __init__(self, buttons: Buttons) -> None:
        super().__init__(buttons)
        self.planets, self.moons = (measured(each, _MILLION_KM, DAY) for each in ("Sun", "Jupiter"))
        self.ratio, self.jupiters = slope(self.planets) / slope(self.moons), 1.0

    @property
    def done(self) -> bool:
        return self.jupiters == self.ratio

    def _heap(self, count: float) -> None:
        is_near = abs(count - self.ratio) < 0.6 * _JUPITERS_STEP
        self.jupiters = self.ratio if is_near else round(count)

    def prompt(self) -> Prompt:
        if self.done:
            return Prompt(
                _("You weighed the Sun! It has the mass of {} Jupiters.").format(
                    number(self.ratio)
                ),
                _("The heavier the body in the middle, the steeper the line."),
            )
        if self.jupiters == 1:
            how = _("Its moons lie on this flat line. Add Jupiters until it meets the planets.")
        elif self.jupiters < self.ratio:
            how = _("More mass makes the line steeper. Add some more.")
        else:
            how = _("That is too steep. Take some away.")
        return Prompt(_("How many times as heavy as Jupiter is the Sun?"), how)

    def draw(self, pen: Pen, stage: FRect) -> None:
        graph, card = row(stage, [1.3, 1], 14)
        pen.keep("weighing", (stage, self.jupiters), partial(self._draw_both, pen, graph, card))
        count, value = self.jupiters, number(self.jupiters)
        slider = Slider(
            "jupiters", _("Jupiters"), value, count, _JUPITERS, self._heap, step=_JUPITERS_STEP
        )
        place = FRect(card.left, card.bottom - 90, card.width, 66).inflate(-4 * PADDING, 0)
        slider.draw(pen, self.buttons, place)

    def _draw_both(self, pen: Pen, box: FRect, card: FRect) -> None:
        theme, bodies = pen.theme, self.planets[:4]
        family = OrbitFamily(N_("The four near planets"), bodies, N_("million km"), N_("days"))
        plot = power_graph(pen, box, family, (2, 3), _MARGIN * raised(bodies[-1], 2, 3))
        draw_slope(plot, self.jupiters * slope(self.moons), theme.goal if self.done else theme.plan)
        values = [raised(each, 2, 3) for each in bodies]
        draw_bodies(plot, bodies, [plot.point(each.real, each.imag) for each in values])
        caption(pen, card, _("One dot for each Jupiter’s mass"))
        self._draw_heap(pen, FRect(card.left, card.top + 50, card.width, card.height - 150))

    def _draw_heap(self, pen: Pen, box: FRect) -> None:
        """They are packed like a sunflower's seeds."""
        centre, seed = middle(box), (min(box.size) / 2 - 10) / math.sqrt(_JUPITERS[1])
        if self.done:
            pen.glow(centre, 1.15 * seed * math.sqrt(self.ratio), pen.theme.accent, 0.35, 0.85)
        for each in range(round(self.jupiters)):
            at = centre + seed * math.sqrt(each + 0.5) * complex(np.exp(2.39996j * each))
            pen.disc(at, 0.72 * seed, pen.theme.prize)


class YearThrow(ThrowStep):
    def lesson(self) -> Prompt:
        return Prompt(
            _("Law 3: a³ ÷ T² is the same for every orbit round one star."),
            _("Your planet stays on the line. Only the star’s mass can tilt it."),
        )

    def map_box(self, stage: FRect) -> FRect:
        return row(stage, [3, 2], 24)[0]

    def draw_overlay(self, pen: Pen, view: AuMap) -> None:
        string, theme = PinnedString.of(self.launch.orbit), pen.theme
        parts.draw_lit_orbit(pen, view, string)
        near, centre, far = (
            view(z) for z in (string.point(0), string.centre, string.point(math.pi))
        )
        pen.line(near, centre, theme.faint, 2, DASH)
        pen.line(centre, far, theme.goal, 5)
        pen.disc(centre, 6, theme.goal)
        size = f"a = {parts.in_au(string.length / 2)}"
        draw_tag(pen, size, (centre + far) / 2 + 28j, theme.goal)

    def draw_beside(self, pen: Pen, view: AuMap, stage: FRect) -> None:
        box = row(stage, [3, 2], 24)[1]
        pen.keep("own line", (box, self.launch.orbit), partial(self._draw_graph, pen, box))

    def _draw_graph(self, pen: Pen, box: FRect) -> None:
        launch, theme, planets = self.launch, pen.theme, measured("Sun", AU, YEAR)[:4]
        own, reach = None, 4.0
        if launch.fate is PlanetFate.ORBITS:
            axis = PinnedString.of(launch.orbit).length / 2
            own = raised(Measured("", axis, launch.orbit.period or 0), 2, 3)
            reach *= 2 ** max(math.ceil(math.log2(_MARGIN * max(own.real, own.imag) / reach)), 0)
        graph = FRect(box.topleft, (box.width, box.height - 100))
        family = OrbitFamily(N_("Your planet, and the Sun’s"), planets, N_("au"), N_("years"))
        plot = power_graph(pen, graph, family, (2, 3), reach * (1 + 1j))
        draw_slope(plot, slope(planets), theme.quiet, dashed=True)
        draw_slope(plot, launch.mass, theme.plan)
        if own is not None:
            at = plot.point(own.real, own.imag)
            plot.note(_("Yours"), at - 26 - 14j, theme.orbit, Align.RIGHT)
        values = [raised(each, 2, 3) for each in planets]
        draw_bodies(plot, planets, [plot.point(each.real, each.imag) for each in values])
        if own is None:
            return
        pen.disc(at, 20, None, theme.orbit, 3)
        draw_body(pen, parts.PLANET, at, 13)
        lap = f"T = {in_years(launch.orbit.period or 0, 2)}"
        ratio = f"a³ ÷ T² = {number(own.imag / own.real, 2)}"
        foot = FRect(box.left, graph.bottom + 14, box.width, 86)
        pen.panel(foot)
        for place, text, colour in zip(
            row(foot, [1, 1]), (lap, ratio), (theme.text, theme.plan), strict=True
        ):
            pen.text(text, middle(place), 28, colour, Align.CENTRE, strong=True, room=place.w - 20)
