"""`functools.cached_property`, without the lock that it takes on Python 3.11.

The lock costs more than most of an orbit's elements do, and a drag makes new orbits in every frame.
It is also one lock for all instances, so a thread reading one level would hold up every other.
"""

import sys
from typing import TYPE_CHECKING, Any

__all__ = ["cached_property"]

if TYPE_CHECKING or sys.version_info >= (3, 12):
    from functools import cached_property
else:

    class cached_property:
        def __init__(self, method: Any) -> None:
            self._method, self._name = method, method.__name__

        def __get__(self, instance: Any, owner: Any = None) -> Any:
            if instance is None:
                return self
            value = instance.__dict__[self._name] = self._method(instance)
            return value
