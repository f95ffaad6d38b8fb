"""gettext for all text that a player reads, in a language that can change while the game runs."""

import gettext

DOMAIN = "prograde"

_catalogue = gettext.NullTranslations()


def use_catalogue(catalogue: gettext.NullTranslations) -> None:
    global _catalogue
    _catalogue = catalogue


def _(message: str) -> str:
    # gettext answers the empty string with the catalogue's header.
    return _catalogue.gettext(message) if message else ""


def ngettext(singular: str, plural: str, count: int) -> str:
    return _catalogue.ngettext(singular, plural, count)


def pgettext(context: str, message: str) -> str:
    """Translates an English word that has another meaning elsewhere in the game."""
    return _catalogue.pgettext(context, message)


def N_(message: str) -> str:
    """Marks text for the catalogue, to be translated with `_` where it is shown."""
    return message
