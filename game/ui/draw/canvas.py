"""Where the pen's marks go: straight onto a surface, or onto a window that repaints what changed.

Moving pixels costs more than all else in a frame, and most of them are as they were. So the
window's canvas lists a frame's marks, compares the list with the last, and repaints only where
the two differ.
"""

from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, TypeVar, cast

import pygame
from pygame import Rect, Surface

Bounds = tuple[int, int, int, int]
Painter = Callable[..., object]  # Takes the surface, and then the mark's arguments.
# One drawing call: its bounds, painter, arguments, and the clip if that cuts it. Equal marks paint
# equal pixels.
Mark = tuple[Bounds, Painter, tuple[Hashable, ...], Bounds | None]
T = TypeVar("T")

_MOST_PATCHES = 48
_NEARBY, _WORTH_A_PATCH = 80, 60_000  # Pixels across, and in all.
# A background is flattened once it is unchanged for this many frames, which is longer than a pause
# in a drag.
STEADY_FRAMES = 8


class Canvas:
    """A canvas that paints each mark at once and keeps nothing, for exports and tests."""

    def __init__(self, surface: Surface) -> None:
        self._surface = surface
        self.size = surface.size

    @property
    def surface(self) -> Surface:
        """The surface, with everything that has been drawn so far."""
        return self._surface

    @property
    def is_clipped(self) -> bool:
        """Whether drawing is being kept `inside` a box."""
        return self._surface.get_clip().size != self.size

    def blank(self) -> "Canvas":
        return BlankCanvas(self._surface)

    def put(self, bounds: Bounds, painter: Painter, *arguments: Hashable) -> None:
        painter(self._surface, *arguments)

    def blit(self, image: Surface, x: int, y: int) -> None:
        """Draws an image, which must never be changed afterwards."""
        self._surface.blit(image, (x, y))

    def note(self, record: Callable[..., object], *arguments: object) -> None:
        """Calls `record` now, and again whenever `keep` repeats this drawing.

        It is for what drawing leaves behind besides pixels, such as a button that can be pressed.
        """
        record(*arguments)

    @contextmanager
    def inside(self, box: Rect) -> Iterator[None]:
        before = self._surface.get_clip()
        self._surface.set_clip(box.clip(before))
        try:
            yield
        finally:
            self._surface.set_clip(before)

    def keep(self, name: Hashable, key: object, draw: Callable[[], T], is_brief: bool = False) -> T:
        """Runs `draw`, or repeats its marks if `key`, which must hold all it depends on, is
        unchanged.
        """
        return draw()

    def flatten(self, name: str, key: object, draw: Callable[[], object]) -> None:
        """Like `keep`, for a background: it and what is under it may be kept as one picture."""
        draw()

    def forget(self, name: str) -> None:
        """Frees the picture that `flatten` kept."""

    def is_new(self, key: Hashable) -> bool:
        """Whether `key` was not asked about in the last frame.

        What changes so fast may be drawn roughly.
        """
        return False

    def mark_time(self) -> None:
        """Says that a movement pauses for just this frame, so whatever was new still is."""


class BlankCanvas(Canvas):
    """Paints nothing. A screen drawn on it still lays out its buttons and its text."""

    def put(self, bounds: Bounds, painter: Painter, *arguments: Hashable) -> None:
        pass

    def blit(self, image: Surface, x: int, y: int) -> None:
        pass

    def flatten(self, name: str, key: object, draw: Callable[[], object]) -> None:
        pass


@dataclass(eq=False)
class _Group:
    key: object = None
    marks: list[Mark] = field(default_factory=list)
    bounds: list[Bounds] = field(default_factory=list)
    notes: list[tuple[Callable[..., object], tuple[object, ...]]] = field(default_factory=list)
    whole: Bounds = (0, 0, 0, 0)
    result: Any = None
    inner: "dict[Hashable, _Group]" = field(default_factory=dict)  # Those kept within it.
    is_brief: bool = True  # So are all that it lies within.
    replaces: "_Group | None" = None  # The last of its name, so that the two can be compared.

    @property
    def mark(self) -> Mark:
        """It needs no clip, since each of its marks has its own."""
        return self.whole, _paint, (self,), None


@dataclass
class _Layer:
    key: object = None
    frames: int = 0  # How many frames it has been unchanged for.
    picture: Surface | None = None


class WindowCanvas(Canvas):
    """The window's canvas, which lasts from frame to frame.

    The loop calls `begin`, the screen draws, starting with a background that covers the window, and
    `show` repaints where the marks differ from the last frame's.
    """

    def __init__(self, surface: Surface) -> None:
        super().__init__(surface)
        self._group = self._frame = _Group()
        self._shown: list[Mark] | None = None  # None until the surface has first been painted.
        self._clip: Rect | None = None
        self._kept: dict[Hashable, _Group] = {}
        self._kept_before: dict[Hashable, _Group] = {}
        self._layers: dict[str, _Layer] = {}
        self._has_flattened = False  # In this frame. A second layer would make it late.
        self._seen: set[Hashable] = set()
        self._seen_before: set[Hashable] = set()
        self._seen_earlier: set[Hashable] = set()

    @property
    def surface(self) -> Surface:
        self.show()
        return self._surface

    @property
    def is_clipped(self) -> bool:
        return self._clip is not None

    def begin(self) -> None:
        self._group = self._frame = _Group()
        self._kept_before, self._kept, self._has_flattened = self._kept, {}, False
        self._seen_earlier, self._seen_before, self._seen = self._seen_before, self._seen, set()

    def show(self) -> bool:
        """Brings the surface up to date, and says whether that changed it."""
        marks, surface = self._frame.marks, self._surface
        patches = _patches(self._shown, marks, surface.get_rect())
        self._shown = list(marks)  # This frees the last frame's pictures before any more are made.
        for patch in patches:
            surface.set_clip(patch)
            _paint(surface, self._frame)
        surface.set_clip(None)
        return bool(patches)

    def put(self, bounds: Bounds, painter: Painter, *arguments: Hashable) -> None:
        clip, cut = self._clip, None
        if clip is not None and not clip.contains(bounds):
            x, y, width, height = clip.clip(bounds)
            cut = bounds = x, y, width, height
        if bounds[2] and bounds[3]:
            self._group.marks.append((bounds, painter, arguments, cut))
            self._group.bounds.append(bounds)

    def blit(self, image: Surface, x: int, y: int) -> None:
        self.put((x, y, image.width, image.height), Surface.blit, image, (x, y))

    def note(self, record: Callable[..., object], *arguments: object) -> None:
        record(*arguments)
        self._group.notes.append((record, arguments))

    @contextmanager
    def inside(self, box: Rect) -> Iterator[None]:
        before = self._clip
        self._clip = box if before is None else box.clip(before)
        try:
            yield
        finally:
            self._clip = before

    def keep(self, name: Hashable, key: object, draw: Callable[[], T], is_brief: bool = False) -> T:
        group, key = self._kept_before.get(name), (key, self._clip)
        if group is not None and group.key == key:
            for record, arguments in group.notes:
                record(*arguments)
            self._kept |= group.inner
        else:
            group = self._record(key, draw, group, is_brief)
        self._kept[name] = self._group.inner[name] = group
        self._group.inner |= group.inner
        self._group.notes += group.notes
        self.put(group.whole, _paint, group)
        result: T = group.result
        return result

    def flatten(self, name: str, key: object, draw: Callable[[], object]) -> None:
        layer, key = self._layers.setdefault(name, _Layer()), (key, self._clip)
        place = self._surface.get_rect().clip(self._clip or self._surface.get_rect())
        if layer.key != key:
            layer = self._layers[name] = _Layer(key)
        layer.frames += 1
        # Within another recording, some of what lies under it is not yet in the frame.
        is_nested = self._group is not self._frame
        must_wait = layer.picture is None and (is_nested or self._has_flattened)
        if layer.frames < STEADY_FRAMES or must_wait:
            draw()
            return
        bounds, under = (place.x, place.y, place.w, place.h), self._frame.marks
        if layer.picture is None:
            self._has_flattened, group = True, self._record(key, draw, None)
            pixels = pygame.Surface(self.size, 0, self._surface)
            pixels.set_clip(place)
            _paint(pixels, self._frame)
            _paint(pixels, group)
            layer.picture = pixels.subsurface(place)
            last = len(under) + len(group.marks)
            if self._shown and self._shown[:last] == under + group.marks:
                # The window already shows these very pixels, so it need not be painted again.
                cover = bounds, _cover, (layer.picture, place.topleft), None
                self._shown[len(under) : last] = [cover]
        self.put(bounds, _cover, layer.picture, place.topleft)

    def forget(self, name: str) -> None:
        self._layers.pop(name, None)

    def is_new(self, key: Hashable) -> bool:
        self.note(self._see, key)
        return self._group.is_brief and key not in self._seen_before

    def mark_time(self) -> None:
        self._seen_before = self._seen_earlier

    def _see(self, key: Hashable) -> None:
        self._seen.add(key)

    def _record(
        self, key: object, draw: Callable[[], object], before: _Group | None, is_brief: bool = False
    ) -> _Group:
        outer, group = self._group, _Group(key, is_brief=is_brief and self._group.is_brief)
        self._group = group
        try:
            group.result = draw()
        finally:
            self._group = outer
        if before is not None and before.marks == group.marks:
            # Returning the old group makes it compare equal, so that it is not repainted.
            before.key, before.notes, before.result = key, group.notes, group.result
            before.inner = group.inner
            return before
        if group.bounds:
            x, y, width, height = Rect(group.bounds[0]).unionall(group.bounds)
            group.whole = x, y, width, height
        if before is not None:
            group.replaces, before.replaces = before, None
        return group


def _cover(surface: Surface, picture: Surface, corner: tuple[int, int]) -> None:
    """Paints an opaque picture. `_paint` recognises it, and skips the marks that it hides."""
    surface.blit(picture, corner)


def _paint(surface: Surface, group: _Group) -> None:
    patch, marks = surface.get_clip(), group.marks
    hits: list[Mark] = []
    for index in patch.collidelistall(group.bounds):
        mark = marks[index]
        if mark[1] is _cover and Rect(mark[0]).contains(patch):
            hits.clear()
        hits.append(mark)
    for _bounds, painter, arguments, cut in hits:
        if cut is None:
            painter(surface, *arguments)
        else:
            surface.set_clip(patch.clip(cut))
            painter(surface, *arguments)
            surface.set_clip(patch)


def _patches(old: list[Mark] | None, new: list[Mark], whole: Rect) -> list[Rect]:
    """Boxes that hold every pixel which the two lists paint differently.

    Outside them, the same marks fall on each pixel in the same order.
    """
    if old is None:
        return [whole]
    patches: list[Rect] = []
    boxes = {mark[0] for mark in _differences(old, new)}
    # The largest go first, as most of the others then lie within one.
    for bounds in sorted(boxes, key=lambda box: -box[2] * box[3]):
        patch = whole.clip(bounds)
        if (first := patch.collidelist(patches)) >= 0 and patches[first].contains(patch):
            continue
        while patch and (index := _worth_joining(patch, patches)) is not None:
            patch.union_ip(patches.pop(index))
        if patch == whole or len(patches) == _MOST_PATCHES:
            return [whole]
        if patch:
            patches.append(patch)
    return patches


def _worth_joining(patch: Rect, patches: list[Rect]) -> int | None:
    """A patch such that one box round both is cheaper to paint than the two, which may overlap."""
    for index in patch.inflate(_NEARBY, _NEARBY).collidelistall(patches):
        other = patches[index]
        both = patch.union(other)
        if both.w * both.h < patch.w * patch.h + other.w * other.h + _WORTH_A_PATCH:
            return index
    return None


def _differences(old: list[Mark], new: list[Mark]) -> list[Mark]:
    """The marks that are not in both lists in the same order. It looks inside a redrawn group."""
    places = {mark: index for index, mark in enumerate(old)}
    changed: list[Mark] = []
    unmatched = 0
    for mark in new:
        if unmatched < len(old) and old[unmatched] == mark:
            unmatched += 1
            continue
        index = places.get(mark, -1)
        if index < 0 and mark[1] is _paint:
            group = cast(_Group, mark[2][0])
            if group.replaces and (index := places.get(group.replaces.mark, -1)) >= unmatched:
                changed += _differences(group.replaces.marks, group.marks)
        if index < unmatched:
            changed.append(mark)
        else:
            changed += old[unmatched:index]
            unmatched = index + 1
    return changed + old[unmatched:]
