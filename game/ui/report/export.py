"""Exporting a flight from the game: its plan, table and picture under one name, or a GIF.

Drawing takes a second and its caches are not for threads, so a process of its own does the work.
"""

import math
from collections.abc import Callable, Mapping
from concurrent.futures import Future
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

from pygame import FRect

from game.files.exports.flight_table import flight_csv
from game.files.exports.folder import save_export
from game.files.faults import os_cause
from game.files.levels.campaign import Mission
from game.files.levels.plan_file import how_to_fly, plan_text
from game.mission.flight import Flight, Outcome, fly
from game.mission.level import Level
from game.mission.plan import Plan
from game.play.attempt import Attempt
from game.play.job import Job
from game.text.languages import current_language, use_language
from game.text.translation import _
from game.ui.draw.pen import Align, Pen
from game.ui.flight.map.stars import Sky, sky_of
from game.ui.report.gif import flight_gif
from game.ui.report.page import flight_png
from game.ui.widgets.buttons import Button, Buttons, Look
from game.ui.widgets.desktop import folder_button
from game.ui.widgets.question import Answer, cancel
from game.ui.widgets.screen import Host
from game.ui.widgets.typed_question import TypedQuestion

_LOCK_SECONDS = 10
_MOST_SECONDS = 300  # The game cannot end before an export does.
_LONGEST_NAME = 100
_NOTE_SIZE, _NOTE_LINE, _FOLDER_WIDTH = 20, 26, 190
NOTE_HEIGHT = 70


class ExportRequest(NamedTuple):
    """All that the exporting process needs, in a form that can be pickled."""

    folder: Path
    name: str
    level_name: str  # As `prograde fly` knows it.
    level: Level
    plan: Plan
    until: float
    helped: bool
    previewed: bool = True
    pupil: str = ""


class ExportResult(NamedTuple):
    lines: tuple[str, ...]
    failed: bool = False


Tell = Callable[[float], object]  # Hears how much of the work is done, from 0 to 1.


class Exporter:
    """A screen's buttons for exports, and the note that says how the last one is going."""

    def __init__(self, host: Host, attempt: Attempt, helped: bool) -> None:
        self._host, self._attempt, self._helped = host, attempt, helped
        self.job: Future[ExportResult] | None = None
        self._part: float | None = None  # How much of a GIF is made.

    def button(self, flight: Flight, time: float = math.inf) -> Button:
        return Button("export", _("Export"), lambda: self._ask(flight, time), look=Look.RAISED)

    def gif_button(self, flight: Flight) -> Button:
        return Button("gif", _("Save GIF"), lambda: self._start_gif(flight), look=Look.RAISED)

    def draw_note(self, pen: Pen, buttons: Buttons, box: FRect) -> None:
        """Draws it in a box of `NOTE_HEIGHT`. Once files are saved, it offers their folder."""
        if self.job is None:
            return
        is_done = self.job.done()
        part, busy = None if is_done else self._part, _("Exporting…")
        if part is not None:
            busy = _("Making the GIF: {percent}% done").format(percent=int(100 * part))
        lines, failed = self.job.result() if is_done else ExportResult((busy,))
        pen.panel(box, pen.theme.danger if failed else None)
        if part:
            done = FRect(box.left + 16, box.bottom - 7, (box.width - 32) * part, 4)
            pen.fill(done, pen.theme.prize)
        left, room = box.left + 20, box.width - 40
        if is_done and not failed:
            place = FRect(box.right - _FOLDER_WIDTH - 8, box.top + 8, _FOLDER_WIDTH, box.h - 16)
            buttons.add(pen, place, replace(folder_button(Path(lines[-1])), look=Look.RAISED))
            room -= _FOLDER_WIDTH
        for number, line in enumerate(lines):
            at = complex(
                left + room / 2, box.centery + _NOTE_LINE * (number - (len(lines) - 1) / 2)
            )
            pen.text(line, at, _NOTE_SIZE, pen.theme.text, Align.CENTRE, room=room)

    def leave(self) -> None:
        tell_when_done(self._host, self.job)

    def _ask(self, flight: Flight, time: float) -> None:
        """Offers a place for a name. It is never kept, since the next pupil would inherit it."""
        if self.job and not self.job.done():
            return
        go = Answer("export", _("Export"), lambda: self._start(flight, time, question.text))
        text = _("Type your name to hand it in, or leave this empty.")
        question: TypedQuestion = TypedQuestion(self._host, _("Export"), [text], [go, cancel()])
        self._host.open(question)

    def _start(self, flight: Flight, time: float, pupil: str) -> None:
        folder, pupil = self._host.saved.folder, " ".join(pupil.split())[:_LONGEST_NAME]
        request = request_for(folder, self._attempt.mission, flight, time, self._helped)
        request = request._replace(previewed=self._attempt.has_preview, pupil=pupil)
        self.job, self._part = start_export(folder, partial(carry_out, request)), None

    def _start_gif(self, flight: Flight) -> None:
        if self.job and not self.job.done():
            return
        folder, mission = self._host.saved.folder, self._attempt.mission
        request = request_for(folder, mission, flight, math.inf, self._helped)
        self._part = 0.0
        self.job = _launch(folder, partial(_save_gif, request, sky_of(mission)), self._hear)

    def _hear(self, part: float) -> None:
        self._part = part


def request_for(
    folder: Path, mission: Mission, flight: Flight, time: float, helped: bool
) -> ExportRequest:
    """The request to export a flight up to `time`, with only the burns that have fired by then."""
    fired = sum(burn.count for burn in flight.burns[: flight.burns_by(time)])
    over = flight.outcome is not Outcome.UNFINISHED and time >= flight.end_time
    until = math.inf if over else max(float(time), 0.0)
    known_as = mission.id if mission.chapter or mission.text else mission.path.name
    plan = flight.plan[:fired]
    return ExportRequest(
        folder, mission.id, known_as, flight.level, plan, until, helped and fired > 0
    )


def carry_out(request: ExportRequest) -> ExportResult:
    flight = fly(request.level, request.plan, request.until)
    keys = ({"name": request.pupil} if request.pupil else {}) | {"helped": request.helped}
    plan = plan_text(request.plan, how_to_fly(request.level_name, request.until), keys)
    contents = {
        ".toml": plan.encode(),
        ".csv": flight_csv(flight),
        ".png": flight_png(flight, request.helped, request.previewed, request.pupil),
    }
    saved = _("The plan, table and picture are saved as {}.toml, .csv and .png in")
    return save_and_say(request.folder, f"{request.name[:40]}-{request.pupil}", contents, saved)


def _save_gif(request: ExportRequest, sky: Sky, tell: Tell) -> ExportResult:
    try:
        gif = flight_gif(fly(request.level, request.plan), sky, request.helped, tell)
    except ModuleNotFoundError:
        return _failure(request.folder, _("pillow is not installed"))
    saved = _("The GIF is saved as {}.gif in")
    return save_and_say(request.folder, request.name[:40], {".gif": gif}, saved)


def start_export(folder: Path, work: Callable[[], ExportResult]) -> Future[ExportResult]:
    """Runs `work`, which must be fit to pickle, in a process that the game will wait for."""
    return _launch(folder, partial(_silently, work), lambda _part: None)


def _launch(folder: Path, work: Callable[[Tell], ExportResult], hear: Tell) -> Future[ExportResult]:
    note: Future[ExportResult] = Future()

    def pass_on(news: ExportResult | float) -> None:
        if isinstance(news, float):
            hear(news)

    report = partial(_report, folder, note)
    Job(_export, work, current_language(), grace=_MOST_SECONDS, when_done=report, when_told=pass_on)
    return note


def _silently(work: Callable[[], ExportResult], _tell: Tell) -> ExportResult:
    return work()


def tell_when_done(host: Host, export: Future[ExportResult] | None) -> None:
    """Lets an unfinished export report on whichever screen is showing when it ends."""

    def report(job: Future[ExportResult]) -> None:
        lines, failed = job.result()
        (host.saved.notices.append if failed else host.notices.tell)(" ".join(lines))

    if export and not export.done():
        export.add_done_callback(report)


def save_and_say(
    folder: Path, name: str, contents: Mapping[str, bytes], saved: str
) -> ExportResult:
    """`saved` is what to say if all goes well, with {} for the name that the files get."""
    try:
        path = save_export(folder, name, contents, _LOCK_SECONDS)[0]
    except TimeoutError:
        return _failure(folder, _("another program is holding it"))
    except OSError as error:
        return _failure(folder, os_cause(error))
    return ExportResult((saved.format(path.stem), str(path.parent)))


def _failure(folder: Path, cause: str) -> ExportResult:
    return ExportResult((_("It could not be exported: {}").format(cause), str(folder)), True)


def _export(
    tell: Callable[[ExportResult | float], None],
    work: Callable[[Tell], ExportResult],
    language: str,
) -> None:
    use_language(language)
    tell(work(tell))


def _report(folder: Path, note: Future[ExportResult], job: Job[ExportResult | float]) -> None:
    cause = os_cause(job.failure) if job.failure else _("it stopped before it was done")
    last = job.latest
    note.set_result(last if isinstance(last, ExportResult) else _failure(folder, cause))
