"""Bytes as text, whichever way a text editor saved them."""

import codecs
import re

from game.files.faults import Fault, FileError
from game.text.translation import _

_MARKS = {  # UTF-32's comes first, since it begins with UTF-16's.
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}
# Accents, Greek, dashes and quotes in UTF-8. As Windows-1252 they spell nothing: "Ã©", "â€“".
_SURELY_UTF8 = rb"[\xc2\xc3\xce][\x80-\xbf]|\xe2[\x80\x88][\x80-\xbf]"
# A word with no plain letter in it is Cyrillic, Greek or Chinese in a code page of its own.
_FOREIGN_WORD = rb"(?<![A-Za-z\xa1-\xff])[\xa1-\xff]{3,}(?![A-Za-z\xa1-\xff])"
_MOST_FOREIGN_LETTERS = 7


def decoded(raw: bytes, name: str) -> str:
    """Decodes a file's bytes. Raises FileError rather than give letters that were not meant."""
    stated = _stated_encoding(raw)
    try:
        return plain_lines(raw.decode(stated or "utf-8"))
    except UnicodeDecodeError as error:
        before = raw[: error.start].decode(stated or "utf-8", "replace")
    if not stated and b"\0" in raw:
        raise FileError(Fault(name, "", _("is not a text file; save it as plain text, in UTF-8")))
    if not stated and _is_western(raw):
        return plain_lines(raw.decode("cp1252"))
    line = plain_lines(before).count("\n") + 1
    raise FileError(Fault(name, "", _("is not UTF-8 text; save it as UTF-8"), line))


def plain_lines(text: str) -> str:
    return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")


def _stated_encoding(raw: bytes) -> str | None:
    """The encoding that a byte-order mark names, or the UTF-16 that its equals signs show."""
    for mark, encoding in _MARKS.items():
        if raw.startswith(mark):
            return encoding
    if b"\0" not in raw:
        return None
    signs = {each: raw.decode(each, "replace").count("=") for each in ("utf-16-le", "utf-16-be")}
    likelier = max(signs, key=signs.__getitem__)
    return likelier if 2 * signs[likelier] > raw.count(b"=") else None


def _is_western(raw: bytes) -> bool:
    return (
        "\ufffd" not in raw.decode("cp1252", "replace")
        and not re.search(_SURELY_UTF8, raw)
        and sum(map(len, re.findall(_FOREIGN_WORD, raw))) <= _MOST_FOREIGN_LETTERS
    )
