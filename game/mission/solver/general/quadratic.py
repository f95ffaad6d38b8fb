"""The best step under linear conditions: a small quadratic programme."""

import numpy as np

from game.physics.propagation import Floats

_MOST_PIVOTS = 40


def best_step(
    inverse: Floats, slope: Floats, rows: Floats, least: Floats, softness: Floats
) -> tuple[Floats, Floats]:
    """The step d that minimises slope·d + d·B·d / 2 with rows·d ≥ least, and its multipliers.

    `inverse` is B⁻¹. A row may fall short at a cost of shortfall² / (2 softness), so there is
    always an answer. It is found from the dual, by Lawson and Hanson's active-set method.
    """
    moves, free = rows @ inverse, -inverse @ slope
    coupling = moves @ rows.T
    diagonal = coupling.diagonal() * (1 + 1e-11) + softness
    np.fill_diagonal(coupling, diagonal)
    wanted, scale = least - rows @ free, 1 / np.sqrt(diagonal)
    weights = np.zeros(len(least))
    active: list[int] = []
    for _ in range(_MOST_PIVOTS):
        shortfalls = (wanted - coupling @ weights) * scale
        shortfalls[active] = 0
        worst = int(shortfalls.argmax())
        if not shortfalls[worst] > 1e-11:
            break
        active.append(worst)
        while active:
            solved = np.linalg.solve(coupling[active][:, active], wanted[active])
            if solved.min() > 0:
                weights[active] = solved
                break
            # Go as far towards that answer as no weight turns negative, and drop the first at 0.
            old = weights[active]
            parts = np.where(solved <= 0, old / (old - solved + 1e-300), np.inf)
            first = int(parts.argmin())
            weights[active] = old + parts[first] * (solved - old)
            weights[active.pop(first)] = 0
        if worst not in active:
            break
    return free + weights @ moves, weights
