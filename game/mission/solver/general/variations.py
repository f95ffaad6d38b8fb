"""Changes to a trial that polishing cannot make: other burns, other laps and other motors."""

import math
from random import Random

from game.mission.solver.general.problem import Problem
from game.mission.solver.general.trial import (
    Kind,
    Move,
    Trial,
    burn_count,
    changed,
    cost,
    without,
)


def varied(problem: Problem, trial: Trial, dice: Random) -> Trial:
    """The trial with one change. It is the same trial if the change drawn does not apply."""
    burns = [index for index, step in enumerate(trial) if step.is_burn]
    if not burns:
        return trial
    changes = [_jogged, _moved, _left_out, _on_other_laps]
    if problem.level.craft.motors:
        changes += [_other_motor, _other_motor, _swapped]
    if burn_count(trial) < problem.most_burns:
        changes += [_with_another, _with_another, _split]
    return dice.choice(changes)(problem, trial, dice.choice(burns), dice)


def _jogged(problem: Problem, trial: Trial, index: int, dice: Random) -> Trial:
    spread = dice.choice((0.05, 0.2, 0.5))
    sized = not problem.level.craft.motors
    return tuple(
        Move(kind, abs(advance + dice.gauss(0, spread)), size * dice.gauss(1, sized * spread / 3))
        for kind, advance, size in trial
    )


def _moved(problem: Problem, trial: Trial, index: int, dice: Random) -> Trial:
    """One burn somewhere else on its lap, and what follows either carried along or left."""
    step, after = trial[index : index + 2]
    shift = dice.choice((math.pi, -math.pi, dice.uniform(-math.pi, math.pi)))
    if dice.random() < 0.5 and after.advance:
        after = after._replace(advance=_not_before(after.advance - shift))
    step = step._replace(advance=_not_before(step.advance + shift))
    return (*trial[:index], step, after, *trial[index + 2 :])


def _left_out(problem: Problem, trial: Trial, index: int, dice: Random) -> Trial:
    """One burn fewer. Another may take over its Δv."""
    size, trial = trial[index].delta_v, without(trial, index)
    heir = dice.choice((index - 1, index))
    if heir < 0 or not trial[heir].is_burn or problem.level.craft.motors:
        return trial
    return changed(trial, heir, trial[heir]._replace(delta_v=trial[heir].delta_v + size))


def _on_other_laps(problem: Problem, trial: Trial, index: int, dice: Random) -> Trial:
    """Some laps more or fewer before one step, which another step may make up for."""
    laps = dice.choice((1, 1, 1, 2, 3)) * dice.choice((1, -1))
    for each in (laps, -laps)[: dice.choice((1, 2))]:
        index = dice.randrange(len(trial))
        step = trial[index]
        if (step.advance or step.is_burn) and step.advance + math.tau * each >= 0:
            trial = changed(trial, index, step._replace(advance=step.advance + math.tau * each))
    return trial


def _with_another(problem: Problem, trial: Trial, index: int, dice: Random) -> Trial:
    """One more burn, part of the way along a coast. It is small, unless it must be a motor."""
    index = dice.choice((index, dice.randrange(len(trial))))
    step = trial[index]
    size = dice.choice(
        problem.motors_left(trial) or [cost(trial) * dice.choice((0.003, 0.03, 0.2))]
    )
    whole = step.advance + math.tau * (dice.random() < 0.3)
    halves = math.pi * dice.randint(0, int(whole / math.pi))
    part = dice.choice((dice.uniform(0, whole), halves, whole - halves))
    burn = Move(Kind.BURN, part, size * dice.choice((1, -1)))
    return changed(trial, index, burn, step._replace(advance=whole - part))


def _split(problem: Problem, trial: Trial, index: int, dice: Random) -> Trial:
    """One burn in two parts, whole laps apart. That costs nothing, and changes the timing."""
    step = trial[index]
    if problem.level.craft.motors or step.kind is not Kind.BURN:
        return trial
    laps, part = dice.choice((1, 1, 2, 3, 5)), dice.random()
    earlier = math.tau * dice.randint(0, int(step.advance / math.tau))
    first = Move(Kind.BURN, step.advance - earlier, part * step.delta_v)
    return changed(trial, index, first, Move(Kind.BURN, math.tau * laps, (1 - part) * step.delta_v))


def _other_motor(problem: Problem, trial: Trial, index: int, dice: Random) -> Trial:
    step = trial[index]
    sizes = [-step.delta_v, *(each * dice.choice((1, -1)) for each in problem.motors_left(trial))]
    return changed(trial, index, step._replace(delta_v=dice.choice(sizes)))


def _swapped(problem: Problem, trial: Trial, index: int, dice: Random) -> Trial:
    other = dice.choice([number for number, step in enumerate(trial) if step.is_burn])
    first, second = trial[index], trial[other]
    trial = changed(trial, index, first._replace(delta_v=second.delta_v))
    return changed(trial, other, second._replace(delta_v=first.delta_v))


def _not_before(advance: float) -> float:
    return advance if advance >= 0 else advance % math.tau
