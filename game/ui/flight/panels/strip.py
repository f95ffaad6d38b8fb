"""The strip under the map: the miss against the chosen burn's time, or against its size too."""

import math
from functools import partial

from pygame import FRect

from game.play.burn_edit import Axis, BurnEdit
from game.play.planner import Planner
from game.play.readouts import reading_texts
from game.play.session import Session
from game.play.survey.curve import Curve
from game.play.survey.surveyor import Surveyor
from game.play.survey.trial import Trial, TrialFate
from game.play.verdict import is_landing
from game.text.quantities import duration, round_down_neatly, speed
from game.text.translation import _
from game.ui.draw.pen import Align, Pen, around, holds, middle
from game.ui.draw.theme import Colour
from game.ui.flight.panels import survey_plots as plots
from game.ui.flight.panels.frame import PanelFrame
from game.ui.input.actions import Action, Phase, Pointer
from game.ui.widgets.buttons import Look

_CURVE_PART, _MAP_PART = 0.2, 0.39  # Of the height of the map.
_TOP, _LEGEND, _CONTROLS, _MARGIN, _AXIS = 12, 26, 38, 16, 84
_SWITCH, _NAME_WIDTH, _HERE_WIDTH = (176, 30), 300, 210
_SNAP, _SNAP_TO_WINDOW = 5, 9
_SIZE_STEPS = 500  # A drag gives round sizes, at least this many across the map.


class Strip:
    """Shows the `Surveyor`'s work, and lets the chosen burn be dragged across it.

    It owns the surveyor and the drag. The flight screen calls `tick`, `point` and `draw`. Its
    buttons stand along the bottom, so they stay put whichever chart is open.
    """

    def __init__(self, session: Session, planner: Planner, *, is_early: bool = False) -> None:
        """In a puzzle, or a mission that `is_early` in the campaign, it must be asked for."""
        self._session, self._planner = session, planner
        self.surveyor = Surveyor(session, planner)
        self.box = FRect()  # The room that it needs. It has none unless a burn is chosen.
        self._drag: tuple[Trial, BurnEdit] | None = None
        self._was_drawn = False
        self._is_optional = is_early or session.level.needs_an_idea
        self._is_wanted = not self._is_optional

    @property
    def is_open(self) -> bool:
        """Whether there is a chart. Without one, only the button for the map is there."""
        surveyor, curve = self.surveyor, self.surveyor.curve
        # Among several bodies time soon matters, and the strip must not spring up in mid-edit.
        is_kept_open = surveyor.trial and self._session.level.secondaries
        has_chart = is_kept_open or surveyor.landscape or (curve and curve.time_matters)
        return self._is_wanted and bool(has_chart)

    @property
    def covered(self) -> list[FRect]:
        if self.surveyor.trial is None:
            return []
        return [self.box if self.is_open else self._switch]

    @property
    def plot(self) -> FRect:
        box = self.box
        width, height = box.width - _AXIS - _MARGIN, box.height - _TOP - _LEGEND - _CONTROLS
        return FRect(box.left + _AXIS, box.top + _TOP, width, height)

    @property
    def _switch(self) -> FRect:
        corner = self.box.right - _MARGIN, self.box.bottom - 8
        return FRect((0, 0), _SWITCH).move_to(bottomright=corner)

    def toggle_map(self) -> None:
        """Goes from the curve to the map and back. If optional, it closes in between."""
        surveyor = self.surveyor
        if not surveyor.trial or self._drag:
            return
        if not self._is_wanted:
            self._is_wanted = True
            surveyor.wants_landscape = bool(surveyor.curve and not surveyor.curve.time_matters)
            return
        self._is_wanted = not (surveyor.wants_landscape and self._is_optional)
        surveyor.wants_landscape = not surveyor.wants_landscape

    def tick(self, seconds: float, slot: FRect) -> None:
        """No work is done for a strip that is not being drawn."""
        surveyor = self.surveyor
        surveyor.follow()
        if seconds and self._was_drawn:
            surveyor.work(seconds)
            surveyor.follow()
            self._was_drawn = False
        curve = surveyor.curve if self.is_open and not surveyor.is_stale else None
        self._planner.windows = curve.narrow_windows(surveyor.reading) if curve else []
        part = _MAP_PART if surveyor.landscape else _CURVE_PART * bool(surveyor.trial)
        height = round(part * slot.height)
        self.box = FRect(slot.left, slot.bottom - height, slot.width, height)

    def point(self, event: Pointer) -> bool:
        """Whether the event was for the strip."""
        trial = self.surveyor.trial
        if event.phase is Phase.DOWN and trial and self.is_open:
            edit = holds(self.plot.inflate(16, 12), event.at) and self._planner.begin(Axis.TIME)
            self._drag = (trial, edit) if edit else None
        if self._drag and self._drag[1] is not self._session.burn_edit:
            self._drag = None  # It was cancelled.
        if self._drag is None:
            return False
        self._move(*self._drag, event.at)
        if event.phase is Phase.UP:
            self._drag = None
            self._planner.release()
        return True

    def _move(self, trial: Trial, edit: BurnEdit, at: complex) -> None:
        plot = self.plot
        # The very end belongs to the next page.
        time = trial.time_at(min(max((at.real - plot.left) / plot.width, 0), 0.9999))
        marks = [stop.time for stop in self._planner.snap_points(trial.index, time)]
        near = [t for t in marks if abs(self._x(trial, t) - at.real) < _SNAP]
        gaps = {t: abs(self._x(trial, t) - at.real) for t in self._planner.windows}
        near[:0] = sorted((t for t in gaps if gaps[t] < _SNAP_TO_WINDOW), key=gaps.__getitem__)
        edit.set(next((t for t in near if trial.start <= t < trial.end), time))
        if not self.surveyor.landscape:
            return
        part, sizes = min(max((plot.bottom - at.imag) / plot.height, 0), 1), trial.sizes
        if trial.has_motors:
            edit.resize(sizes[min(int(part * len(sizes)), len(sizes) - 1)])
        else:
            step = round_down_neatly((sizes[1] - sizes[0]) / _SIZE_STEPS)
            size = sizes[0] + part * (sizes[1] - sizes[0])
            edit.resize(round(math.trunc(size / step) * step, 9))

    def draw(self, frame: PanelFrame) -> None:
        surveyor, pen, self._was_drawn = self.surveyor, frame.pen, True
        survey, trial = surveyor.landscape or surveyor.curve, surveyor.trial
        if trial is None:
            return
        if self.is_open:
            trial, reading = survey.trial if survey else trial, surveyor.reading
            key = self.box, trial, survey, survey and (survey.passes, len(survey.fates))
            state = reading, surveyor.is_stale, surveyor.progress < 1, self._session.time
            frame.keep("strip", (key, state), partial(self._draw_chart, frame, trial, reading))
            self._draw_cursor(frame, trial, reading)
        label = _("Launch window")
        if surveyor.landscape:
            label = _("Close") if self._is_optional else _("Time only")
        label = f"{label}  ({frame.key(Action.LAUNCH_WINDOW, 'X')})"
        frame.button(self._switch, Action.LAUNCH_WINDOW, label, look=Look.RAISED, size=18)
        if surveyor.progress < 1 and self._is_wanted:  # Its growth keeps the window from idling.
            plot = self.plot if self.is_open else self._switch.inflate(-30, 0)
            top = plot.top - 3 if self.is_open else plot.bottom - 3
            bar = FRect(plot.left, top, plot.width * surveyor.progress, 2)
            pen.fill(bar, pen.theme.faint)

    def _draw_chart(self, frame: PanelFrame, trial: Trial, number: int) -> None:
        pen, surveyor, plot = frame.pen, self.surveyor, self.plot
        curve, landscape = surveyor.curve, surveyor.landscape
        goal_number, reading = trial.graded[number]
        centre = trial.level.goals[goal_number].around or trial.level.primary
        name = reading_texts(trial.level, centre, reading).label
        name = f"{goal_number + 1} · {name}" if trial.level.goals[1:] else name
        pen.panel(self.box)
        pen.fill(plot, pen.theme.space)
        self._draw_name(frame, _("Miss: {}").format(name))
        fates, note = set[TrialFate](), ""
        if landscape:
            self._draw_sizes(pen, trial)
        if landscape and landscape.passes:
            plots.draw_landscape(pen, plot, landscape, number)
            fates = {fate for fate in TrialFate if (landscape.fates == fate).any()}
            if landscape.progress < 1:
                text, at = _("Still sharpening"), complex(plot.right - 12, plot.bottom - 18)
                width = pen.width_of(text, 18)
                pen.backing(around(at - width / 2, width + 16, 28))
                pen.text(text, at, 18, pen.theme.text, Align.RIGHT)
        elif not curve or surveyor.is_stale:  # A curve for another size would mislead.
            pen.text(_("Working it out…"), middle(plot), 18, pen.theme.quiet, Align.CENTRE)
        elif _is_empty(curve, number):
            text = _("A burn of this size gives nothing to measure, whenever it is made.")
            text = text if curve.delta_v else _("Give the burn a size to see its chart.")
            pen.text(text, middle(plot), 18, pen.theme.quiet, Align.CENTRE, room=plot.width - 20)
        else:
            plots.draw_curve(pen, plot, curve, number)
            fates = set(curve.fates)
            is_unguided = trial.level.secondaries and trial.level.needs_an_idea
            if is_unguided and trial.has_more_laps and curve.never_meets(number):
                note = _("There are more laps: press {} for the next.")
                note = note.format(frame.key(Action.ORBIT_LATER, "]"))
            ticks = plots.ticks(plot, curve, number)
            for y, miss in ticks:
                self._label(pen, plots.miss_text(trial.level, reading, miss), y)
            self._label(pen, _("on target") if ticks else _("none yet"), plot.bottom - 7)
        self._draw_foot(pen, trial, fates, note)

    def _draw_name(self, frame: PanelFrame, name: str) -> None:
        """With several readings to chart, the name is a button that goes on to the next."""
        pen, surveyor, y = frame.pen, self.surveyor, self._switch.centery
        place = FRect(self.box.left + _MARGIN, y - 15, _NAME_WIDTH, 30)
        if len(surveyor.choices) > 1:
            label = f"{name}  ({frame.key(Action.NEXT_READING, 'G')})"
            frame.button(place, Action.NEXT_READING, label, look=Look.RAISED, size=18)
        else:
            at = complex(place.left, y)
            place = pen.text(name, at, 19, pen.theme.text, strong=True, room=place.width)
        text = _("Brighter is nearer.") if surveyor.landscape else _("Lower is a smaller miss.")
        at = complex(place.right + 12, y)
        room = self._switch.left - _HERE_WIDTH - at.real - 20
        if pen.width_of(text, 18) < 1.25 * room:
            pen.text(text, at, 18, pen.theme.quiet, room=room)

    def _draw_sizes(self, pen: Pen, trial: Trial) -> None:
        plot, sizes = self.plot, trial.sizes
        if not trial.has_motors:
            sizes = (sizes[0], sum(sizes) / 2, sizes[1])
        for size in sizes[:: math.ceil(len(sizes) / 12)]:
            y = min(max(self._y(trial, size), plot.top + 8), plot.bottom - 8)
            self._label(pen, speed(size, signed=True) if size else "0", y)

    def _label(self, pen: Pen, text: str, y: float) -> None:
        at = complex(self.plot.left - 6, y)
        pen.text(text, at, 16, pen.theme.quiet, Align.RIGHT, room=_AXIS - 12)

    def _draw_foot(self, pen: Pen, trial: Trial, fates: set[TrialFate], note: str) -> None:
        """The times at the two ends, and between them the legend and any note."""
        theme, plot, y = pen.theme, self.plot, self.plot.bottom + _LEGEND / 2
        first, last = (time - self._session.time for time in (trial.start, trial.end))
        text = _("now") if first < 1e-3 * last else _("in {}").format(duration(first))
        left = pen.text(text, complex(plot.left, y), 16, theme.quiet, room=110).right + 16
        text, at = _("in {}").format(duration(last)), complex(plot.right, y)
        right = pen.text(text, at, 16, theme.quiet, Align.RIGHT, room=110).left - 16
        keys = [
            (_(name), partial(plots.draw_fate, pen, fate=fate))
            for fate, name in plots.FATE_NAMES.items()
            if fate in fates
        ]
        if note:
            at, room = complex(right, y), right - left - 110 * len(keys)
            right = pen.text(note, at, 16, theme.text, Align.RIGHT, room=room).left - 8
        if self.surveyor.landscape:
            shades = (_("on target"), theme.goal), (_("near"), plots.shade(theme, 1))
            shades_and_far = (*shades, (_("far"), plots.shade(theme, 0.2)))
            keys[:0] = [(name, partial(pen.fill, colour=ink)) for name, ink in shades_and_far]
        widths = [pen.width_of(name, 16) for name, _swatch in keys]
        squeeze = min((right - left - 34 * len(keys)) / max(sum(widths), 1), 1)
        x = (left + right - 34 * len(keys) - squeeze * sum(widths)) / 2
        for (name, swatch), width in zip(keys, widths, strict=True):
            swatch(around(complex(x + 12, y), 16, 14))
            pen.text(name, complex(x + 25, y), 16, theme.quiet, room=squeeze * width + 4)
            x += 34 + squeeze * width

    def _draw_cursor(self, frame: PanelFrame, trial: Trial, number: int) -> None:
        pen, plot, held = frame.pen, self.plot, self._session.burn_edit
        time = held.value if held and held.axis is Axis.TIME else self._planner.selected_time
        if time is None:
            return
        theme, curve = pen.theme, self.surveyor.curve
        ink, error = frame.rota.figures(pen, "here", partial(self._draw_miss, frame, trial, number))
        x = min(max(self._x(trial, time), plot.left), plot.right)
        if self.surveyor.landscape:
            self._draw_ring(pen, complex(x, self._y(trial, frame.plan[trial.index].delta_v)), ink)
        elif curve and not self.surveyor.is_stale:
            if not _is_empty(curve, number):  # It would strike through the words that say so.
                pen.fill(FRect(x - 1, plot.top, 2, plot.height), theme.text)
            pen.shape([complex(x, plot.top) + tip for tip in (-7 - 4j, 7 - 4j, 6j)], theme.text)
            if not (math.isnan(error) or _is_empty(curve, number)):
                at = complex(x, plots.curve_y(plot, curve, number, error))
                pen.disc(at, 8, theme.space)
                pen.disc(at, 6, ink)

    def _draw_miss(self, frame: PanelFrame, trial: Trial, number: int) -> tuple[Colour, float]:
        """Returns its colour and size. It is the gauges' figure, as the chart is only a sample."""
        pen, view, theme = frame.pen, frame.flight_view, frame.pen.theme
        ink, error = theme.plan, math.nan
        if (gauged := trial.gauged(number, frame.standings)) and not math.isnan(gauged[1]):
            reading, error = gauged
            if reading.met and not view.fault:
                ink = theme.goal if view.is_promising else theme.text
            centre = view.level.goals[trial.graded[number].goal_number].around or view.level.primary
            miss = _("on target")
            if abs(error) > 1:
                miss = plots.miss_text(view.level, trial.graded[number].reading, abs(error), 6)
            if view.level.secondaries:  # The gauge's own figure, which claims no more than it is.
                miss = ""
            if reading.met and view.is_doomed and not is_landing(view.flight):
                miss, ink = _(plots.FATE_NAMES[TrialFate.WRECKED]), theme.danger
            text = _("Here: {}").format(miss or reading_texts(view.level, centre, reading).value)
            at = complex(self._switch.left - 12, self._switch.centery)
            pen.text(text, at, 18, ink, Align.RIGHT, strong=True, room=_HERE_WIDTH)
        return ink, error

    def _draw_ring(self, pen: Pen, at: complex, ink: Colour) -> None:
        """For a size that is off the map, an arrowhead points towards it."""
        plot = self.plot
        pen.fill(FRect(at.real, plot.top, 1, plot.height), pen.theme.quiet)
        y = min(max(at.imag, plot.top), plot.bottom)
        if abs(at.imag - y) > 1:
            outwards = math.copysign(1, at.imag - y) * 1j
            tips = (-9 - 14 * outwards, 9 - 14 * outwards, 0)
            pen.shape([complex(at.real, y) + tip for tip in tips], ink)
            return
        pen.fill(FRect(plot.left, y, plot.width, 1), pen.theme.quiet)
        pen.disc(at, 10, None, pen.theme.space, 6)
        pen.disc(at, 9, None, ink, 3)

    def _x(self, trial: Trial, time: float) -> float:
        return self.plot.left + self.plot.width * (time - trial.start) / (trial.end - trial.start)

    def _y(self, trial: Trial, delta_v: float) -> float:
        sizes = trial.sizes
        part = (delta_v - sizes[0]) / (sizes[-1] - sizes[0])
        if trial.has_motors:
            below = sum(size < delta_v for size in sizes)
            part = (below + 0.5 * (delta_v in sizes)) / len(sizes)
        return self.plot.bottom - self.plot.height * part


def _is_empty(curve: Curve, reading: int) -> bool:
    """Among several bodies, a burn of no size would be charted as on target at any time."""
    return curve.is_blank(reading) or bool(curve.trial.level.secondaries and not curve.delta_v)
