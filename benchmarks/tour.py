"""A tour of the whole game in its own window and loop, played by a script.

A script is a generator. It acts, and yields a name for what it did and the seconds to let pass.
A stop with a name counts as input.
"""

import importlib
import json
import time
from collections.abc import Callable, Generator, Iterator
from typing import Any

import pygame

from game.app.app import App
from game.app.window import Loop, open_window
from game.files.levels.campaign import campaign, find_mission
from game.files.saves.saved import SavedData, ThemeName, data_folder
from game.mission.level import LensName
from game.mission.plan import Burn
from game.text.languages import LANGUAGES
from game.ui.input.actions import Action, Phase, Pointer, Press, Release

Stop = tuple[str, float]
Script = Generator[Stop, None, object]

_GLANCE = 0.25
_MOST_WAITS = 400  # For a child process.

gaps: dict[str, tuple[float, float]] = {}  # The longest of each stop, by the clock and processor.


def play(script: Callable[[App], Script]) -> None:
    """Prints what the script returns, as JSON."""
    window, app = open_window((1920, 1080)), App(SavedData(data_folder(), waits=False))
    stops, name, until = script(app), "", 0.0
    before = time.perf_counter(), time.thread_time()

    def between_frames() -> None:
        nonlocal name, until, before
        now, longest = (time.perf_counter(), time.thread_time()), gaps.get(name, (0, 0))
        if name:
            gaps[name] = max(longest[0], now[0] - before[0]), max(longest[1], now[1] - before[1])
        before = now
        app.preloader.step()
        if now[0] >= until:
            try:
                name, seconds = next(stops)
            except StopIteration as end:
                print(json.dumps(end.value))
                app.running = False
            else:
                if name:
                    pygame.event.post(pygame.Event(pygame.USEREVENT))  # It ends a rest.
                until = time.perf_counter() + seconds

    Loop(app, window).run(between_frames)


def press(app: App, action: Action) -> None:
    app.handle(Press(action))
    app.handle(Release(action))


def click(app: App, button: str) -> None:
    at = complex(*app.screen.buttons.boxes[button].center)
    for phase in (Phase.DOWN, Phase.UP):
        app.handle(Pointer(phase, at))


def title(app: App) -> Iterator[Stop]:
    yield "The title, while the rest loads", _GLANCE
    while app.preloader.is_under_way:
        yield "The title, while the rest loads", _GLANCE


def fill_caches(app: App) -> Script:
    """A first run also compiles the source, which an installed game never has to."""
    yield from title(app)
    for module in ("game.mission.solver.search", "scipy.optimize"):  # For the solver's process.
        importlib.import_module(module)
    return None


def everything(app: App) -> Iterator[Stop]:
    for part in (title, _menus, _missions, _lenses, _zooming, _endings, _children, _labs, _looks):
        yield from part(app)


def open_mission(app: App, mission: str) -> Any:
    """The flight screen, which must not be imported before the game itself would."""
    app.play(find_mission(mission))
    return app.screen


def _menus(app: App) -> Iterator[Stop]:
    for name, show in (
        ("Help", app.open_help),
        ("Settings", app.open_settings),
        ("The first save", lambda: app.saved.change_settings(snap=False)),
        ("Changing keys", lambda: click(app, "keys")),
        ("The Missions map", app.show_chapters),
        ("Export results", lambda: click(app, "export")),
        ("Your levels", app.show_own_levels),
        ("Endless", app.show_endless),
        ("The editor", app.edit),
        ("The list of labs", app.show_labs),
    ):
        show()
        yield name, 3 * _GLANCE


def _missions(app: App) -> Iterator[Stop]:
    for mission in campaign():
        session = open_mission(app, mission.id).session
        yield f"Opening {mission.id}", _GLANCE
        session.show(mission.level.solution, from_start=True)
        yield f"The solution of {mission.id}", _GLANCE
        session.seek(session.flight.end_time)
        yield f"Winning {mission.id}", _GLANCE
        press(app, Action.CONFIRM)
        yield f"The debrief of {mission.id}", _GLANCE / 2


def _lenses(app: App) -> Iterator[Stop]:
    screen = open_mission(app, "geostationary")
    screen.session.show(screen.mission.level.solution[:1], from_start=True)
    screen.session.seek(screen.session.flight.arcs[1].start)
    for lens in LensName:
        if not screen.active_lenses.is_on(lens):
            screen.active_lenses.toggle(lens)
        yield f"Lens: {lens.value}", _GLANCE
    press(app, Action.LENSES)
    yield "The list of lenses", _GLANCE


def _zooming(app: App) -> Iterator[Stop]:
    for mission in {each.level.primary.look: each for each in campaign()}.values():
        camera, name = (
            open_mission(app, mission.id).camera,
            f"Zooming in on {mission.level.primary.look}",
        )
        yield f"Opening {mission.id}", _GLANCE
        while camera.view.radius(mission.level.primary.radius) < 2000:
            zoom = camera.view.zoom
            camera.zoom(1.6, camera.view.origin)
            yield name, _GLANCE / 2
            if camera.view.zoom <= zoom:
                break
        yield name, 3 * _GLANCE


def _endings(app: App) -> Iterator[Stop]:
    session = open_mission(app, "geostationary").session
    session.show((Burn(0.0, -2000.0),), from_start=True)
    session.seek(session.flight.end_time)
    yield "A crash", 1.0


def _children(app: App) -> Iterator[Stop]:
    screen = open_mission(app, "geostationary")
    # While a way to three stars is known, the solver is not asked. So some fuel is wasted first.
    screen.session.show((Burn(0.0, 160.0), Burn(1.0, -160.0)), from_start=True, helped=False)
    screen.session.seek(2.0)
    yield "Opening geostationary", _GLANCE
    for _ in range(len(screen.mission.level.readable_hints) + 2):
        screen.hints.climb()
    assert screen.hints.current and screen.hints.current.progress is not None
    yield from wait_for("Show me", lambda: screen.session.plans.was_helped)
    screen.back()
    yield "The pause menu", _GLANCE
    click(app, "export")
    yield "Asking for a name", _GLANCE
    click(app, "export")
    menu: Any = app.screen
    yield from wait_for("Export", menu.exporter.job.done)
    assert not menu.exporter.job.result().failed


def wait_for(name: str, is_done: Callable[[], bool]) -> Iterator[Stop]:
    for _ in range(_MOST_WAITS):
        yield name, _GLANCE
        if is_done():
            return
    raise TimeoutError(name)


def _labs(app: App) -> Iterator[Stop]:
    from game.labs.view.menu import LABS

    for entry in LABS:
        app.show_labs()
        yield "The list of labs", _GLANCE / 2
        click(app, entry.module)
        yield f"Lab: {entry.title}", 1.0


def _looks(app: App) -> Iterator[Stop]:
    for place, show in (
        ("a flight", lambda: open_mission(app, "geostationary")),
        ("the Missions map", app.show_chapters),
    ):
        show()
        app.open_settings()
        yield f"Settings over {place}", _GLANCE
        for language in LANGUAGES:
            app.saved.change_settings(language=language)
            yield f"Changing language over {place}", _GLANCE
        for theme in reversed(ThemeName):
            app.saved.change_settings(theme=theme)
            yield f"Changing theme over {place}", _GLANCE
