"""What names an endless mission, and the level file that it stands for."""

from dataclasses import dataclass

from game.files.endless import easy, hard, medium
from game.files.endless.builder import LevelBuilder
from game.files.endless.dice import Dice
from game.files.faults import quoted, suggestion
from game.text.translation import N_, _

PREFIX = "endless-"
MOST_DIGITS = 20
DIFFICULTIES = {"easy": N_("Easy"), "medium": N_("Medium"), "hard": N_("Hard")}

_KINDS = {"easy": easy.KINDS, "medium": medium.KINDS, "hard": hard.KINDS}
_TANKS = {"easy": 1.6, "medium": 1.3, "hard": 1.2}  # In multiples of par.


@dataclass(frozen=True)
class EndlessId:
    """A difficulty and a number, which together fix one endless mission."""

    difficulty: str
    number: int

    @classmethod
    def read(cls, difficulty: str, number: str) -> "EndlessId":
        """Checks a difficulty and a number as they were typed.

        Raises ValueError, with the cause.
        """
        if difficulty not in DIFFICULTIES:
            cause = _("{word} is not a difficulty; {advice}")
            advice = suggestion(difficulty, DIFFICULTIES)
            raise ValueError(cause.format(word=quoted(difficulty), advice=advice))
        if not number.isdecimal() or len(number) > MOST_DIGITS:
            cause = _("expected a number of up to {most} digits, such as 2027, not {value}")
            raise ValueError(cause.format(most=MOST_DIGITS, value=quoted(number)))
        return cls(difficulty, int(number))

    @classmethod
    def from_id(cls, name: str) -> "EndlessId":
        """Reads an id such as endless-easy-7. Raises ValueError, with the cause."""
        difficulty, dash, number = name.removeprefix(PREFIX).partition("-")
        if not dash:
            raise ValueError(_("an endless mission has an id such as {}").format(cls("easy", 7).id))
        return cls.read(difficulty, number)

    @property
    def id(self) -> str:
        return f"{PREFIX}{self.difficulty}-{self.number}"

    @property
    def label(self) -> str:
        pattern = _("Endless · {difficulty} · {number}")
        return pattern.format(difficulty=_(DIFFICULTIES[self.difficulty]), number=self.number)

    def step(self, by: int) -> "EndlessId | None":
        number = self.number + by
        return EndlessId(self.difficulty, number) if 0 <= number < 10**MOST_DIGITS else None

    def level_text(self) -> str:
        # Kinds are dealt like cards, so that playing on in order meets them all in turn.
        kinds = _KINDS[self.difficulty]
        deal, place = divmod(self.number, len(kinds))
        kind = Dice(f"{self.difficulty} deal {deal}").shuffled(kinds)[place]
        builder = LevelBuilder(Dice(self.id))
        return builder.text(self.id, kind(builder), _TANKS[self.difficulty])
