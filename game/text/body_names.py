"""A body's name within a sentence, where a few names need an article."""

from game.text.translation import N_, _

_WITH_ARTICLE = {"Sun": N_("the Sun"), "Earth": N_("the Earth"), "Moon": N_("the Moon")}


def in_a_sentence(name: str) -> str:
    return _(_WITH_ARTICLE.get(name, name))


def sentence(text: str) -> str:
    """A text with its first letter a capital, for one that may begin with such a name."""
    return text[:1].upper() + text[1:]
