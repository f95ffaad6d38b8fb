"""Nothing grows for as long as the game runs."""

import inspect

import pytest

from benchmarks.crowd import Crowd
from benchmarks.soak import Hour, failures
from game.kiosk.storage.log import ErrorLog
from game.kiosk.storage.records import VisitorCount
from game.play.history import History
from game.play.plan_history import Snapshot
from game.text.languages import use_language
from tests.support.modules import game_modules

FEW_ARGUMENTS = {
    "game.labs.model.sandbox_presets.presets": "one for each built-in body",
    "game.ui.sound.waves.wave_for": "one for each Cue",
}


def caches():
    for module in game_modules():
        classes = [each for each in vars(module).values() if isinstance(each, type)]
        for owner in (module, *classes):
            for each in vars(owner).values():
                each = each.fget if isinstance(each, property) else each
                each = each.__func__ if isinstance(each, staticmethod | classmethod) else each
                if hasattr(type(each), "cache_info"):
                    yield f"{each.__module__}.{each.__qualname__}", each


def test_every_cache_has_a_bound():
    found = {name: cache for name, cache in caches() if name.startswith("game.")}
    unbounded = {
        name
        for name, cache in found.items()
        if cache.cache_parameters()["maxsize"] is None and inspect.signature(cache).parameters
    }
    assert unbounded == FEW_ARGUMENTS.keys()


def test_undo_keeps_the_last_thousand_edits():
    history, undone = History(), []
    for edit in range(1500):
        history.record(Snapshot((), edit, 0), Snapshot((), edit + 1, 0))
    while history.can_undo:
        undone.append(history.undo().time)
    assert undone == list(range(1499, 499, -1))


def test_the_exhibits_log_keeps_about_two_megabytes(tmp_path):
    log = ErrorLog(tmp_path)
    for number in range(50):
        log.write(f"{number} {'x' * 100_000}")
    assert sum(path.stat().st_size for path in tmp_path.iterdir()) < 2.3e6
    assert " 49 x" in log.path.read_text()


def test_the_soaks_visitors_play(tmp_path):
    crowd = Crowd(tmp_path, (1024, 600))
    try:
        crowd.next_visitor()
    finally:
        crowd.exhibit.shut_down()
        use_language("en")
    assert not crowd.errors
    assert sum(crowd.records.counts().values(), VisitorCount()).wins


@pytest.mark.parametrize("growing", [None, "megabytes", "objects", "frame", "errors"])
def test_the_soak_fails_for_what_grows(growing):
    hours = [Hour(200, 250_000, 5, 30 * hour, 90 * hour, 0, 2000 * hour) for hour in range(8)]
    if growing:
        first = getattr(hours[0], growing) or 1
        hours = [each._replace(**{growing: first * 1.1**n}) for n, each in enumerate(hours)]
    assert failures(hours) == ([growing] if growing else [])
