"""A class's plans, dropped on the window: one table, and one map of everyone's paths."""

from collections.abc import Callable, Sequence
from concurrent.futures import Future
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

from pygame import FRect

from game.files.exports.cells import for_excel
from game.files.exports.marks import Marked, mark_files, marks_text
from game.files.faults import os_cause
from game.files.levels.campaign import Mission
from game.play.job import Job
from game.text.languages import current_language, use_language
from game.text.translation import _
from game.ui.draw.fitting import shortened_path
from game.ui.draw.pen import Align, Pen, middle
from game.ui.flight.map.stars import draw_stars as draw_sky
from game.ui.input.actions import Event
from game.ui.report.class_map import ClassChart, ClassMap, class_map
from game.ui.report.class_page import class_png, draw_headings, draw_row, summary
from game.ui.report.export import ExportResult, save_and_say, start_export, tell_when_done
from game.ui.widgets.buttons import Button, Look, row
from game.ui.widgets.page_turns import PageTurns
from game.ui.widgets.screen import Host, Screen

_MARGIN, _HEAD, _FOOT = 32, 108, 96
_TEXT, _LINE = 18, 22.5


class ClassResults(NamedTuple):
    marks: list[Marked]
    map: ClassMap


class ClassScreen(Screen):
    """It opens over whatever was showing, and marks the files in a process of its own.

    `missions` are those that the plans may be for. The first is used until another is chosen.
    """

    def __init__(
        self, host: Host, missions: Sequence[Mission], files: list[Path], base: Path
    ) -> None:
        """The table names each file from the folder `base`."""
        super().__init__(host, focus=_row_name(0))
        self._missions, self._files, self._base = list(missions), files, base
        self.job = self._start()
        self.saving: Future[ExportResult] | None = None
        self._chart: tuple[object, ClassChart] | None = None
        self._chosen, self._per_page = 0, 1
        self._turns = PageTurns(self._turn)

    @property
    def mission(self) -> Mission:
        return self._missions[0]

    @property
    def results(self) -> ClassResults | None:
        return self.job.latest if isinstance(self.job.latest, ClassResults) else None

    def leave(self) -> None:
        self.job.cancel()
        tell_when_done(self.host, self.saving)

    def handle(self, event: Event) -> None:
        self._turns.handle(event)
        super().handle(event)
        kind, _space, number = (self.buttons.focus or "").partition(" ")
        if kind in ("row", "tag"):
            self._chosen = int(number)
            self.buttons.focus = _row_name(self._chosen)

    def draw(self, pen: Pen) -> None:
        theme, results = pen.theme, self.results
        page = FRect(0, 0, min(pen.area.width - 2 * _MARGIN, 2200), min(pen.area.height, 1300))
        page.center = pen.area.center
        body = FRect(page.left, page.top + _HEAD, page.width, page.height - _HEAD - _FOOT)
        left, right = row(body, [1.1, 1], 16)
        foot = FRect(page.left, body.bottom + 6, page.width, _FOOT - 12)
        self.host.notices.offer(foot)
        if results:
            self._draw_map(pen, left, results)
            self._per_page = int((right.height - 16) // _LINE) - 1
            key = results.map, tuple(right), self._chosen
            pen.keep("class table", key, partial(self._draw_table, pen, right, results.marks))
            self._draw_chosen(pen, foot, results.marks)
            about = summary(self.mission.level, results.marks)
        else:
            draw_sky(pen)
            about = ""
            pen.text(self._progress(), middle(body), 30, theme.text, Align.CENTRE, room=body.width)
        room = self._draw_buttons(pen, FRect(page.left, page.top + 22, page.width, 64))
        at = complex(page.left, page.top + 40)
        pen.text(_(self.mission.level.title), at, 38, theme.text, strong=True, room=room)
        pen.text(about, at + 42j, 22, theme.quiet, room=room)

    def _start(self) -> Job[ClassResults | int]:
        return Job(_mark, self.mission, self._files, self._base, current_language())

    def _progress(self) -> str:
        if self.job.done and not self.results:
            failure = self.job.failure
            cause = os_cause(failure) if failure else _("it stopped before it was done")
            return _("The plans could not be marked: {}").format(cause)
        done = self.job.latest if isinstance(self.job.latest, int) else 0
        return _("Flying the plans: {} of {}").format(done, len(self._files))

    def _draw_buttons(self, pen: Pen, box: FRect) -> float:
        """Draws them from the right, and returns the width that is left."""
        results = self.results
        buttons = [
            (140, Button("back", _("Back"), self.back, _("Esc"), Look.RAISED)),
            (
                300,
                Button(
                    "save", _("Save table and map"), self._save, "", Look.PRIMARY, bool(results)
                ),
            ),
        ]
        if len(self._missions) > 1:
            other = _(self._missions[1].level.title)
            buttons.append(
                (290, Button("other", _("Mark as another mission"), self._next, other, size=22))
            )
        right = box.right
        for width, button in buttons:
            self.buttons.add(pen, FRect(right - width, box.top, width, box.height), button)
            right -= width + 14
        return right - box.left

    def _draw_map(self, pen: Pen, box: FRect, results: ClassResults) -> None:
        key = results.map, tuple(box), pen.scale, pen.larger_text
        if not self._chart or self._chart[0] != key:
            self._chart = key, ClassChart(pen, box, results.map, _TEXT)
        chart = self._chart[1]

        def draw_paths() -> None:
            draw_sky(pen)
            pen.box(box, pen.theme.space, pen.theme.edge)
            chart.draw_paths(pen)

        pen.flatten("class paths", key, draw_paths)
        pen.keep("class names", (key, self._chosen), partial(chart.draw_names, pen, self._chosen))
        # The keys reach every pupil through the table, so only a pointer needs these.
        for number, tag in () if self.buttons.by_keys else chart.tags.items():
            watch = partial(self._watch, number)
            self.buttons.add(pen, tag, Button(f"tag {number}", "", watch, look=Look.UNSEEN))

    def _draw_table(self, pen: Pen, box: FRect, marks: list[Marked]) -> None:
        theme, first = pen.theme, self._chosen - self._chosen % self._per_page
        listed = marks[first : first + self._per_page]
        height = min((box.height - 16) / (min(len(marks), self._per_page) + 1), 36)
        pen.panel(box)
        line = FRect(box.left + 8, box.top + 8, box.width - 16, height)
        draw_headings(pen, line.inflate(-16, 0), _TEXT)
        for number, marked in enumerate(listed, first):
            line = line.move(0, height)
            if number == self._chosen:
                pen.box(line, theme.raised, theme.text, 8)
            draw_row(pen, line.inflate(-16, 0), _TEXT, number + 1, marked)
            watch = partial(self._watch, number)
            self.buttons.add(pen, line, Button(_row_name(number), "", watch, look=Look.UNSEEN))

    def _draw_chosen(self, pen: Pen, box: FRect, marks: list[Marked]) -> None:
        """The chosen row's file and its whole problem, and the buttons that turn the table."""
        theme, room, pages = pen.theme, box.width, -(-len(marks) // self._per_page)
        if pages > 1:
            place = FRect(box.right - PageTurns.WIDTH, box.top + 4, PageTurns.WIDTH, 54)
            self._turns.draw(pen, self.buttons, place, self._chosen // self._per_page, pages)
            room -= place.width + 20
        for marked in marks[self._chosen : self._chosen + 1]:
            at, file = complex(box.left, box.top + 14), shortened_path(pen, marked.file, 20, room)
            pen.text(file, at, 20, theme.text, strong=True, room=room)
            text = marked.problem or _("Click a name, or press Enter, to watch that flight.")
            colour = theme.danger if marked.problem else theme.quiet
            pen.lines(pen.wrap(text, 20, room, 2), at + 14j, 20, colour)

    def _turn(self, way: int) -> None:
        if results := self.results:
            pages = max(-(-len(results.marks) // self._per_page), 1)
            self._chosen = (self._chosen // self._per_page + way) % pages * self._per_page
            if not (self.buttons.focus or "").endswith("page"):
                self.buttons.focus = _row_name(self._chosen)

    def _watch(self, number: int) -> None:
        if (results := self.results) and (flight := results.marks[number].flight):
            self.host.replay(self.mission, flight.plan)

    def _next(self) -> None:
        self.job.cancel()
        self._missions.append(self._missions.pop(0))
        self.job, self._chosen = self._start(), 0

    def _save(self) -> None:
        if (results := self.results) and (not self.saving or self.saving.done()):
            self.host.notices.tell(_("Exporting…"))
            folder = self.host.saved.folder
            self.saving = start_export(folder, partial(_save, folder, self.mission, results.marks))

    def tick(self, seconds: float, pen: Pen) -> None:
        if self.saving and self.saving.done():
            lines, failed = self.saving.result()
            (self.host.notices.warn if failed else self.host.notices.tell)(*lines)
            self.saving = None


def _row_name(number: int) -> str:
    return f"row {number}"


def _mark(
    tell: Callable[[ClassResults | int], None],
    mission: Mission,
    files: list[Path],
    base: Path,
    language: str,
) -> None:
    use_language(language)
    marks = []
    for marked in mark_files(mission, files):
        is_within = marked.file.is_relative_to(base)
        marks.append(replace(marked, file=marked.file.relative_to(base)) if is_within else marked)
        tell(len(marks))
    tell(ClassResults(marks, class_map(mission.level, marks)))


def _save(folder: Path, mission: Mission, marks: list[Marked]) -> ExportResult:
    contents = {".csv": for_excel(marks_text(marks)), ".png": class_png(mission.level, marks)}
    saved = _("The table and the map are saved as {}.csv and .png in")
    return save_and_say(folder, f"{mission.id[:40]}-class", contents, saved)
