"""Undo and redo, of a flight or of the editor's draft."""

from collections import deque
from typing import Generic, TypeVar

State = TypeVar("State")


class History(Generic[State]):
    """Two stacks of edits, each stored as the states before and after it."""

    def __init__(self, depth: int = 1000) -> None:
        self._done: deque[tuple[State, State]] = deque(maxlen=depth)
        self._undone: list[tuple[State, State]] = []

    @property
    def can_undo(self) -> bool:
        return bool(self._done)

    @property
    def can_redo(self) -> bool:
        return bool(self._undone)

    @property
    def latest(self) -> State | None:
        """What the latest edit led to."""
        return self._done[-1][1] if self._done else None

    @property
    def states(self) -> list[State]:
        """What each edit led to, the oldest first."""
        return [after for _before, after in self._done]

    def record(self, before: State, after: State, *, amend: bool = False) -> None:
        """Adds an edit. With `amend` it joins the edit before, as a trim is part of its burn."""
        if amend and self._done:
            before = self._done.pop()[0]
        if before != after:
            self._done.append((before, after))
        self._undone.clear()

    def revise(self, present: State) -> None:
        """Replaces the present state without adding an edit.

        Undo and redo will both come back to it.
        """
        if self._done:
            self._done[-1] = self._done[-1][0], present
        if self._undone:
            self._undone[-1] = present, self._undone[-1][1]

    def undo(self) -> State:
        self._undone.append(self._done.pop())
        return self._undone[-1][0]

    def redo(self) -> State:
        self._done.append(self._undone.pop())
        return self._done[-1][1]
