"""A body's name as it stands inside a sentence."""

from game.mission.bodies import Primary
from game.text.translation import N_, _

_WITH_ARTICLE = {"Sun": N_("the Sun"), "Earth": N_("the Earth"), "Moon": N_("the Moon")}


def in_sentence(body: Primary) -> str:
    return _(_WITH_ARTICLE.get(body.name, body.name))


def takes_over_text(body: Primary) -> str:
    text = _("{body}'s pull takes over").format(body=in_sentence(body))
    return text[:1].upper() + text[1:]
