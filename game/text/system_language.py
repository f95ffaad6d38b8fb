"""The languages that the operating system says its user reads, best first."""

import ctypes
import locale
import os
import re
import sys
from pathlib import Path

_VARIABLES = ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG")  # In gettext's order.


def system_languages() -> list[str]:
    """The user's languages as bare codes, such as "de" for de_AT.UTF-8."""
    names = _from_environment() or _from_desktop()
    return [re.split(r"[-_.@]", name)[0].lower() for name in names]


def _from_environment() -> list[str]:
    chosen = next((value for name in _VARIABLES if (value := os.environ.get(name))), "")
    # Python itself, and many terminals, set these when the user has set nothing.
    return [name for name in chosen.split(":") if name not in ("", "C.UTF-8", "UTF-8")]


def _from_desktop() -> list[str]:
    """Asks the desktop, since Windows sets none of the variables, nor does macOS's Finder."""
    if sys.platform == "win32":
        return [locale.windows_locale.get(ctypes.windll.kernel32.GetUserDefaultUILanguage(), "")]
    if sys.platform == "darwin":
        return _from_macos_preferences()
    return []


def _from_macos_preferences() -> list[str]:
    # These load an XML parser, which would slow start-up on the other systems for nothing.
    import plistlib
    from xml.parsers.expat import ExpatError

    try:
        stored = (Path.home() / "Library/Preferences/.GlobalPreferences.plist").read_bytes()
        return [str(name) for name in plistlib.loads(stored)["AppleLanguages"]]
    except (OSError, ValueError, KeyError, ExpatError):
        return []
