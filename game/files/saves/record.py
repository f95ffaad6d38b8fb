"""A frozen dataclass that checks its fields against their types, and goes to and from JSON.

pydantic would do, but it takes as long to load as the whole title screen.
"""

import math
from collections.abc import Callable
from dataclasses import MISSING, Field, FrozenInstanceError, dataclass, field, fields
from enum import Enum
from functools import lru_cache
from types import NoneType, UnionType
from typing import Annotated, Any, ClassVar, Self, Union, dataclass_transform, get_args, get_origin

Reader = Callable[[Any], Any]  # Gives the value as it is to be kept, or raises ValueError.


@dataclass_transform(kw_only_default=True, frozen_default=True, field_specifiers=(field,))
class _Frozen:
    """Each subclass is a dataclass, but they share these methods.

    `dataclass` would compile six for each, and the title screen waits for nine records.
    """

    __dataclass_fields__: ClassVar[dict[str, Field[Any]]]

    def __init_subclass__(cls) -> None:
        dataclass(init=False, repr=False, eq=False, kw_only=True)(cls)

    def __init__(self, **given: object) -> None:
        values = vars(self)
        for name, each in self.__dataclass_fields__.items():
            if name in given:
                values[name] = given.pop(name)
            elif each.default_factory is not MISSING:
                values[name] = each.default_factory()
            elif each.default is not MISSING:
                values[name] = each.default
            else:
                raise TypeError(f"{type(self).__name__} needs {name}")
        if given:
            raise TypeError(f"{type(self).__name__} has no {', '.join(given)}")
        self.__post_init__()

    def __post_init__(self) -> None:
        pass

    def __setattr__(self, name: str, value: object) -> None:
        raise FrozenInstanceError(name)

    def __eq__(self, other: object) -> bool:
        return self is other or (type(other) is type(self) and _compared(self) == _compared(other))

    def __repr__(self) -> str:
        return f"{type(self).__name__}({vars(self)})"


def _compared(record: Any) -> list[object]:
    return [getattr(record, each.name) for each in fields(record) if each.compare]


class Record(_Frozen):
    """The base of everything that is saved as JSON.

    Keys that this version does not know are kept and written back, so a newer version's data
    survives.
    """

    unknown: dict[str, Any] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for name, read in self._readers().items():
            object.__setattr__(self, name, read(getattr(self, name)))

    @classmethod
    def from_json(cls, data: object) -> Self:
        """Builds a record from parsed JSON.

        Raises ValueError if a field has a wrong type or value.
        """
        unknown = dict(_of_type(dict, data))
        known = {name: unknown.pop(name) for name in cls._readers() if name in unknown}
        try:
            return cls(**known, unknown=unknown)
        except (TypeError, OverflowError) as error:  # A missing key, or a number past any float.
            raise ValueError(error) from None

    def to_json(self) -> dict[str, Any]:
        return {name: _plain(getattr(self, name)) for name in self._readers()} | self.unknown

    @classmethod
    @lru_cache(maxsize=32)
    def _readers(cls) -> dict[str, Reader]:
        return {each.name: _reader(each.type) for each in fields(cls) if each.name != "unknown"}


def within(low: float, high: float = math.inf) -> Callable[[float], None]:
    """A range check to put in a field's `Annotated` type."""

    def check(value: float) -> None:
        if not low <= value <= high:
            raise ValueError(value)

    return check


def _reader(kind: Any) -> Reader:
    origin, parts = get_origin(kind), get_args(kind)
    if origin is Annotated:
        return _checked(_reader(parts[0]), *parts[1:])
    if origin in (Union, UnionType) and parts[1:] == (NoneType,):
        read = _reader(parts[0])
        return lambda value: None if value is None else read(value)
    if origin is list:
        read = _reader(parts[0])
        return lambda value: [read(each) for each in _of_type(list, value)]
    if origin is dict:
        read = _reader(parts[1])
        return lambda value: {_text(key): read(each) for key, each in _of_type(dict, value).items()}
    if kind in _SIMPLE:
        return _SIMPLE[kind]
    if issubclass(kind, Record):
        return lambda value: value if isinstance(value, kind) else kind.from_json(value)
    member: type[Enum] = kind
    return member


def _checked(read: Reader, check: Callable[[Any], object]) -> Reader:
    def read_and_check(value: object) -> object:
        check(kept := read(value))
        return kept

    return read_and_check


def _of_type(kind: type | UnionType, value: object) -> Any:
    if not isinstance(value, kind):
        raise ValueError(value)
    return value


def _number(value: object) -> float:
    if not math.isfinite(number := float(_of_type(int | float | str, value))):
        raise ValueError(value)
    return number


def _whole(value: object) -> int:
    if not (number := _number(value)).is_integer():
        raise ValueError(value)
    return int(number)


def _switch(value: object) -> bool:
    if value not in (False, True):
        raise ValueError(value)
    return bool(value)


def _text(value: object) -> str:
    text: str = _of_type(str, value)
    text.encode()  # JSON can hold half of a character, which nothing could print.
    return text


_SIMPLE: dict[object, Reader] = {
    float: _number,
    int: _whole,
    bool: _switch,
    str: _text,
    Any: lambda value: value,
}


def _plain(value: object) -> object:
    match value:
        case Record():
            return value.to_json()
        case Enum():
            return value.value
        case list():
            return [_plain(each) for each in value]
        case dict():
            return {key: _plain(each) for key, each in value.items()}
    return value
