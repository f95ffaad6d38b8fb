"""A cache of pictures, bounded by their size, since one can be a thousand times another."""

from collections import OrderedDict
from collections.abc import Callable, Hashable
from functools import wraps
from typing import TypeVarTuple

from pygame import Surface

Arguments = TypeVarTuple("Arguments")

_OVERHEAD = 1000  # Bytes for each picture, so that their number has a bound too.
_sweeps: list[Callable[[], None]] = []  # One for each cache.


def drop_idle_pictures() -> None:
    """Frees each picture that has not been asked for since the last call.

    Otherwise every cache would in the end be full, with pictures of screens that have been left.
    """
    for sweep in _sweeps:
        sweep()


def picture_cache(
    megabytes: float,
) -> Callable[[Callable[[*Arguments], Surface]], Callable[[*Arguments], Surface]]:
    """A decorator that drops the least recently used pictures, but always keeps the last two."""

    def decorate(make: Callable[[*Arguments], Surface]) -> Callable[[*Arguments], Surface]:
        pictures: OrderedDict[Hashable, Surface] = OrderedDict()
        room, used = megabytes * 1e6, set[Hashable]()

        def sweep() -> None:
            nonlocal room
            room += sum(_weight(pictures.pop(key)) for key in pictures.keys() - used)
            used.clear()

        def trim(least: int) -> None:
            nonlocal room
            while room < 0 and len(pictures) > least:
                key, oldest = pictures.popitem(last=False)
                room += _weight(oldest)
                used.discard(key)

        _sweeps.append(sweep)

        @wraps(make)
        def cached(*arguments: *Arguments) -> Surface:
            nonlocal room
            used.add(arguments)
            if (picture := pictures.get(arguments)) is not None:
                pictures.move_to_end(arguments)
                return picture
            trim(1)  # What must go anyway goes first, so that the new picture can take its place.
            picture = pictures[arguments] = make(*arguments)
            room -= _weight(picture)
            trim(2)
            return picture

        return cached

    return decorate


def _weight(picture: Surface) -> int:
    return picture.height * picture.get_pitch() + _OVERHEAD
