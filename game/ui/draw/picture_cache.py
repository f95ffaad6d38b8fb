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
    megabytes: float, least: int = 2
) -> Callable[[Callable[[*Arguments], Surface]], Callable[[*Arguments], Surface]]:
    """A decorator that drops the least recently used pictures, but keeps the last `least`."""

    def decorate(make: Callable[[*Arguments], Surface]) -> Callable[[*Arguments], Surface]:
        pictures: OrderedDict[Hashable, Surface] = OrderedDict()
        room, used = megabytes * 1e6, set[Hashable]()

        def sweep() -> None:
            nonlocal room
            room += sum(_weight(pictures.pop(key)) for key in pictures.keys() - used)
            used.clear()

        def trim(count: int) -> None:
            nonlocal room
            while room < 0 and len(pictures) > count:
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
            # What must go anyway goes first, so that the new picture can take its place.
            trim(least - 1)
            picture = pictures[arguments] = make(*arguments)
            room -= _weight(picture)
            trim(least)
            return picture

        return cached

    return decorate


def _weight(picture: Surface) -> int:
    return picture.get_abs_parent().height * picture.get_pitch() + _OVERHEAD
