"""What the editor needs to know about a kind of goal."""

from collections.abc import Iterator
from typing import ClassVar, Generic, TypeVar

from game.editor.model.draft import Draft, Keys
from game.editor.model.drag_handles import DragHandle
from game.editor.model.parts import Part
from game.editor.model.rows import Row
from game.files.toml.writing import Tables
from game.mission.goals.goal import Goal
from game.mission.level import Level

G = TypeVar("G", bound=Goal)


class GoalForm(Generic[G]):
    """How one kind of goal is edited. It holds no state: all is read from the draft.

    This base class serves a kind that has no form, whose table the editor leaves as it is.
    """

    # Untranslated, for the list of parts. It may hold {target} or {zone}.
    summary: ClassVar[str] = ""
    comes_last: ClassVar[bool] = False  # It ends the flight, so new goals go before it.

    def label(self) -> str:
        """Its name among the kinds to choose from."""
        raise NotImplementedError

    def first_keys(self, level: Level, tables: Tables, number: int) -> Tables:
        """The keys that goal `number` gets when it is changed to this kind.

        It may add to `tables` anything else that the goal needs, such as a target.
        """
        return {}

    def rows(self, draft: Draft, keys: Keys) -> Iterator[Row]:
        """Yields the rows that edit the table at `keys`."""
        return iter(())

    def drag_handles(self, draft: Draft, part: Part, goal: G) -> Iterator[DragHandle]:
        return iter(())
