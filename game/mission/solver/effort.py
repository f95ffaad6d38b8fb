"""A bound on the search that counts work done, so that the result never depends on the clock."""

from dataclasses import dataclass


@dataclass
class Effort:
    """A budget of work. One unit follows one route through one step, which takes about 0.15 ms."""

    left: float
    whole: "Effort | None" = None

    @property
    def spent(self) -> bool:
        return self.left <= 0

    def spend(self, units: float) -> None:
        self.left -= units
        if self.whole:
            self.whole.spend(units)

    def share(self, part: float) -> "Effort":
        """A smaller budget that draws on this one. What it does not use stays available."""
        return Effort(self.left * part, self)
