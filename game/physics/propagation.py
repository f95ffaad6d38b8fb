"""The public way into Kepler motion: plain (x, y) pairs, checked, one state or many."""

import numbers
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from game.physics.ellipse import MOST_ECCENTRIC, ellipse_through
from game.physics.kepler import conic_through, state_after

Floats = NDArray[np.float64]
Vectors = NDArray[np.complex128]

_BLOCK = 2560  # Bodies moved at once. With more, the working arrays need fresh pages of memory.


def propagate(
    gm: ArrayLike, position: ArrayLike, velocity: ArrayLike, dt: ArrayLike
) -> tuple[Floats, Floats]:
    """Return (position, velocity) after dt, on any conic and for either sign of dt.

    Give one state, or arrays of shape (N, 2). `dt` and `gm` are each a number or of shape (N,).
    One state with N times gives N results. Any consistent units will do. The results are new
    float64 arrays. A body that falls straight into the centre rebounds from it.

    Raises ValueError for a wrong shape, a value that is not a finite real number, a gm that is
    not positive, a position at the centre, or sizes so extreme that the working overflows.
    """
    gms, dts = _numbers("gm", gm), _numbers("dt", dt)
    positions, velocities = _vectors("position", position), _vectors("velocity", velocity)
    given = gms, positions, velocities, dts
    shapes = {each.shape for each in given} - {()}
    if len(shapes) > 1 or gms.ndim > 1 or dts.ndim > 1:
        raise ValueError(
            "position and velocity must have shape (2,) or (N, 2), and gm and dt () or (N,); got "
            f"{np.shape(position)}, {np.shape(velocity)}, {gms.shape} and {dts.shape}"
        )
    _require(gms > 0, "gm must be positive")
    _require(positions != 0, "position must not be at the centre, where gravity is infinite")

    shape = shapes.pop() if shapes else ()
    columns: list[NDArray[Any]] = [
        each if each.ndim else np.full(shape or 1, each) for each in given
    ]
    ends = np.empty((2, columns[0].size), complex)
    with np.errstate(all="ignore"):
        for first in range(0, ends.shape[1], _BLOCK):
            block = slice(first, first + _BLOCK)
            ends[0, block], ends[1, block] = _move(*(each[block] for each in columns))
    pairs = ends.view(np.float64).reshape(2, *shape, 2)
    if not (finite := np.isfinite(pairs)).all():
        _require(finite.all(axis=(0, -1)), "the values are too large or too small to work with")
    return pairs[0], pairs[1]


def _move(gm: Floats, position: Vectors, velocity: Vectors, dt: Floats) -> tuple[Vectors, Vectors]:
    ellipses = ellipse_through(gm, position, velocity)
    end_position, end_velocity = ellipses.state_after(dt)
    if (hard := np.flatnonzero(~(ellipses.eccentricity <= MOST_ECCENTRIC))).size:
        conics = conic_through(gm[hard], position[hard], velocity[hard])
        end_position[hard], end_velocity[hard] = state_after(conics, dt[hard])
    if (still := dt == 0).any():
        end_position[still], end_velocity[still] = position[still], velocity[still]
    return end_position, end_velocity


def _numbers(name: str, values: ArrayLike) -> Floats:
    """Converts input to floats, and refuses text, complex numbers and masked values.

    numpy by itself would read text as a number, and would drop an imaginary part or a mask.
    """
    try:
        array = np.asarray(values)
    except ValueError:
        raise ValueError(f"{name} must have rows of one length") from None
    if array.dtype.kind not in "fiu":
        for each in array.flat:
            if array.dtype != object or not isinstance(each, numbers.Real | Decimal):
                kind = type(each).__name__.rstrip("_")
                raise ValueError(f"{name} must hold real numbers, not {kind}")
    if isinstance(values, np.ndarray) and np.any(getattr(values, "mask", False)):
        raise ValueError(f"{name} must have no masked values")
    try:
        array = array.astype(np.float64, copy=False)
    except OverflowError:
        raise ValueError(f"{name} must be finite") from None
    _require(np.isfinite(array), f"{name} must be finite")
    return array


def _vectors(name: str, values: ArrayLike) -> Vectors:
    array = _numbers(name, values)
    if array.ndim not in (1, 2) or array.shape[-1] != 2:
        raise ValueError(f"{name} must have shape (2,) or (N, 2), not {array.shape}")
    return np.ascontiguousarray(array).view(np.complex128)[..., 0]


def _require(holds: NDArray[np.bool_] | np.bool_, rule: str) -> None:
    if not holds.all():
        raise ValueError(f"{rule} (at index {np.argwhere(~holds)[0, 0]})" if holds.ndim else rule)
