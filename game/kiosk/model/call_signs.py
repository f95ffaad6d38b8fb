"""Made-up names for the scores, so that nothing is typed and nothing personal is kept."""

import random
from collections.abc import Collection

from game.text.translation import N_, _

CallSign = tuple[str, int]

_ANIMALS = (
    N_("Fox"),
    N_("Owl"),
    N_("Otter"),
    N_("Panda"),
    N_("Tiger"),
    N_("Koala"),
    N_("Falcon"),
    N_("Dolphin"),
    N_("Penguin"),
    N_("Lynx"),
    N_("Gecko"),
    N_("Lion"),
)
_NUMBERS = range(20, 60)


def new_call_sign(chance: random.Random, taken: Collection[CallSign]) -> CallSign:
    every = [(animal, number) for animal in _ANIMALS for number in _NUMBERS]
    return chance.choice([each for each in every if each not in taken] or every)


def call_sign_text(call_sign: CallSign) -> str:
    animal, number = call_sign
    return f"{_(animal)} {number}"
