"""argparse's own words, which Python ships in English only."""

import argparse

from game.text.translation import N_, _

_WORDS = (
    N_("usage: "),
    N_("options"),
    N_("positional arguments"),
    N_("show this help message and exit"),
    N_("show program's version number and exit"),
    N_("%(prog)s: error: %(message)s\n"),
    N_("argument %(argument_name)s: %(message)s"),
    N_("the following arguments are required: %s"),
    N_("unrecognized arguments: %s"),
    N_("expected one argument"),
    N_("not allowed with argument %s"),
    N_("invalid choice: %(value)r (choose from %(choices)s)"),
    N_("invalid %(type)s value: %(value)r"),
)


def translate_argparse() -> None:
    """Points argparse at our catalogue, since its own follows only environment variables."""
    vars(argparse)["_"] = _translated


def _translated(message: str) -> str:
    return _(message) if message in _WORDS else message
