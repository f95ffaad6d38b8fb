"""The best result of each mission as CSV. It is the same in every language."""

import csv
import getpass
import io
from collections.abc import Iterator, Mapping
from pathlib import Path

from game.files.exports.folder import save_export
from game.files.levels.campaign import campaign
from game.files.saves.saved import BestFlight, SavedData
from game.mission.flight import fly

COLUMNS = ("id", "title", "stars", "delta_v_m_per_s", "par_m_per_s", "burns", "helped")

_STARTS_A_FORMULA = ("=", "+", "-", "@", "\t", "\r")


def export_progress(saved: SavedData) -> Path:
    """Saves the results under the user's login name, so that a class's files differ.

    Raises OSError.
    """
    try:
        name = f"progress-{getpass.getuser()}"
    except (ImportError, KeyError, OSError):  # Which one depends on the system and on Python.
        name = "progress"
    return save_export(saved.folder, name, {".csv": progress_csv(saved.bests)})[0]


def progress_csv(bests: Mapping[str, BestFlight]) -> bytes:
    """The table as UTF-8 with a byte-order mark, which Excel needs to recognise it."""
    return progress_text(bests).encode("utf-8-sig")


def progress_text(bests: Mapping[str, BestFlight]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([COLUMNS, *_rows(bests)])
    return text.getvalue()


def _rows(bests: Mapping[str, BestFlight]) -> Iterator[tuple[object, ...]]:
    others = dict(bests)
    for mission in campaign():
        level = mission.level
        # A built-in solution wins, so its par needs no search for meetings, which is slow.
        par = fly(level.unconstrained, level.solution).delta_v
        yield _row(mission.id, level.title, par, others.pop(mission.key, None))
    for key, best in sorted(others.items()):
        yield _row(key, best.title or "", best.par, best)


def _row(key: str, title: str, par: float | None, best: BestFlight | None) -> tuple[object, ...]:
    names = _as_text(key), _as_text(title)
    if best is None:
        return *names, 0, None, par, None, None
    return *names, best.stars, best.delta_v, par, len(best.burns), str(best.helped).lower()


def _as_text(text: str) -> str:
    """Makes text safe for a cell: one line, with an apostrophe before what could be a formula."""
    plain = "".join(each if each.isprintable() else " " for each in text)
    risky = any(each.lstrip(" ").startswith(_STARTS_A_FORMULA) for each in (text, plain))
    return f"'{plain}" if risky else plain
