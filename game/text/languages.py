"""The languages on offer, and the choice of one."""

import gettext
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from game.text.numerals import Numerals, use_numerals
from game.text.system_language import system_languages
from game.text.translation import DOMAIN, use_catalogue

LANGUAGES = {"en": "English", "es": "Español", "fr": "Français", "de": "Deutsch"}
ENGLISH = "en"  # The source is written in it, so it needs no catalogue.

# As in game.files.resources, which this layer may not import.
_PACKAGE = Path(__file__).resolve().parent.parent
_ROOT = _PACKAGE / "bundled" if (_PACKAGE / "bundled").is_dir() else _PACKAGE.parent
LOCALE_FOLDER = _ROOT / "assets" / "locale"
NUMERALS_FILE = "numerals.toml"

_current = ENGLISH


def use_language(code: str) -> None:
    """Switches language. An empty code follows the system, and an unknown one gives English."""
    global _current
    wanted = [code] if code else system_languages()
    _current = next((each for each in wanted if each in LANGUAGES), ENGLISH)
    use_catalogue(gettext.translation(DOMAIN, LOCALE_FOLDER, [_current], fallback=True))
    use_numerals(_numerals_of(_current))


def current_language() -> str:
    """The code of the language in use, which is always a key of LANGUAGES."""
    return _current


@contextmanager
def in_english() -> Iterator[None]:
    """Switches to English for a while, to write a file that must be the same in every language."""
    before = _current
    use_language(ENGLISH)
    try:
        yield
    finally:
        use_language(before)


def _numerals_of(code: str) -> Numerals:
    """Reads a language's decimal and grouping marks.

    `tools.translate` copies them from Babel, so that playing needs neither it nor its 30 MB of
    data.
    """
    path = LOCALE_FOLDER / code / NUMERALS_FILE
    return Numerals(**tomllib.loads(path.read_text("utf-8"))) if path.is_file() else Numerals()
