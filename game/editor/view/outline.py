"""The parts of the mission, down the left of the screen."""

from collections.abc import Callable
from functools import partial

from pygame import FRect

from game.editor.model import part_edits, parts
from game.editor.model.centres import body_named, centre_of
from game.editor.model.naming import PLACED, name_of
from game.editor.model.parts import Part
from game.editor.model.project import Project
from game.editor.view import paging
from game.editor.view.tile import Tile
from game.files.toml.limits import MOST_TABLES
from game.text.translation import _, pgettext
from game.ui.draw.fitting import even_lines
from game.ui.draw.pen import Align, Pen, middle
from game.ui.flight.map.drawings import draw_satellite
from game.ui.flight.map.planets import draw_body
from game.ui.flight.map.zones import zone_look
from game.ui.widgets.buttons import Button, Buttons, row
from game.ui.widgets.panel import PADDING, caption

_LINE = 46
_HEAD, _FOOT = 246, 110
_TITLE_SIZE, _LONG_TITLE_SIZE = 30, 22


class Outline:
    def __init__(self, project: Project, buttons: Buttons, choose: Callable[[Part], None]) -> None:
        self._draft, self._buttons, self._choose = project.draft, buttons, choose
        self._prover = project.prover
        self.pager = paging.Pager("parts")
        self._followed: Part | None = None

    def draw(self, pen: Pen, slot: FRect, chosen: Part) -> FRect:
        """Draws the list, and returns the part of the slot that it covers."""
        draft = self._draft
        texts = [(part, part_edits.summary(draft, part)) for part in parts.listed(draft)]
        icons = draft.get("zone"), [body.look for body in draft.level.bodies], self._prover.proofs
        shown = draft.get("title"), texts, icons, draft.faults, chosen, self.pager.page
        draw = partial(self._draw, pen, slot, chosen)
        return pen.keep("outline", (slot, shown, self._buttons.looks), draw)

    def _draw(self, pen: Pen, slot: FRect, chosen: Part) -> FRect:
        draft, theme, listed = self._draft, pen.theme, parts.listed(self._draft)
        keep = listed.index(chosen) if chosen in listed and chosen != self._followed else None
        self._followed = chosen
        left, width = slot.left + PADDING, slot.width - 2 * PADDING
        title = _(str(draft.get("title")))
        title_lines = even_lines(pen, title, _LONG_TITLE_SIZE, width, 2, strong=True)
        extra = 22 * (len(title_lines) > 1)
        shown = self.pager.shown([_LINE] * len(listed), slot.height - _HEAD - extra - _FOOT, keep)
        box = slot.copy()
        if self.pager.count == 1:
            box.height = _HEAD + extra + _LINE * len(shown) + _FOOT
        caption(pen, box, _("Mission editor"))
        at, top = complex(left, box.top + 62), box.top + extra
        if extra:
            pen.lines(title_lines, at - 18j, _LONG_TITLE_SIZE, theme.text, strong=True)
        else:
            pen.text(title, at, _TITLE_SIZE, theme.text, strong=True, room=width)
        for number, part in enumerate(parts.PAGES):
            line = FRect(left, top + 92 + 52 * (number // 2), width, 46)
            place = row(line, [1, 1], 6)[number % 2]
            self._draw_button(pen, place, part, chosen)
            ink = theme.plan if part == chosen else theme.text
            pen.text(
                part.title, middle(place), 22, ink, Align.CENTRE, strong=True, room=place.w - 16
            )
        at, room = complex(left, top + 222), width - (paging.WIDTH + 8) * (self.pager.count > 1)
        pen.text(_("Goals and objects").upper(), at, 17, theme.quiet, strong=True, room=room)
        self.pager.draw(pen, self._buttons, at + width)
        for number, index in enumerate(shown):
            place = FRect(left, top + _HEAD + 2 + _LINE * number, width, _LINE - 6)
            self._draw_listed(pen, place, listed[index], chosen)
        first = {"goal": _("Goal"), "target": _("Target"), "hazard": _("Hazard")}
        second = {"zone": _("Zone"), "challenge": _("Challenge")}
        is_star = draft.level.primary.look == "Sun"
        second["secondary"] = pgettext("part", "Planet") if is_star else pgettext("part", "Moon")
        for number, labels in enumerate((first, second)):
            self._draw_adders(
                pen, FRect(left, box.bottom - _FOOT + 6 + 47 * number, width, 42), labels
            )
        return box

    def _draw_adders(self, pen: Pen, line: FRect, labels: dict[str, str]) -> None:
        places = row(line, [len(label) + 5.0 for label in labels.values()], 6)
        for place, (kind, label) in zip(places, labels.items(), strict=True):
            has_room = len(self._draft.get(kind) or ()) < MOST_TABLES[kind]
            has_room &= kind != "secondary" or not self._draft.level.primary.law
            add = partial(self._add, kind)
            button = Button(f"add {kind}", f"+ {label}", add, enabled=has_room, size=20)
            self._buttons.add(pen, place, button)

    def _add(self, kind: str) -> None:
        chosen = self._followed or parts.START
        is_placed = chosen.kind in PLACED and self._draft.get(*chosen.keys)
        centre = centre_of(self._draft, chosen.keys) if is_placed else None
        self._choose(part_edits.add(self._draft, kind, centre))

    def _draw_listed(self, pen: Pen, box: FRect, part: Part, chosen: Part) -> None:
        theme, icon = pen.theme, complex(box.left + 26, box.centery)
        self._draw_button(pen, box, part, chosen)
        if part.kind == "goal":
            pen.disc(icon, 14, theme.goal)
            pen.text(
                str(part.number + 1), icon, 19, theme.space, Align.CENTRE, strong=True, room=22
            )
        elif part.kind == "target":
            draw_satellite(pen, "satellite", icon, 9)
        elif part.kind == "secondary":
            body = body_named(self._draft.level, name_of(self._draft.get(*part.keys)))
            draw_body(pen, body.look if body else "asteroid", icon, 12)
        elif part.kind == "zone":
            colour = zone_look(theme, parts.bare_zone(self._draft.get(*part.keys))).colour
            pen.disc(icon, 13, theme.wash(colour, 0.35), colour, 2)
            pen.disc(icon, 5, theme.space, colour, 2)
        elif part.kind == "challenge":
            self._draw_proof(pen, icon, part.number)
        else:
            draw_satellite(pen, "debris", icon, 12, hazard=part.number)
        ink, text = (
            theme.plan if part == chosen else theme.text,
            part_edits.summary(self._draft, part),
        )
        pen.text(text, icon + 26, 21, ink, strong=True, room=box.width - 62)

    def _draw_proof(self, pen: Pen, at: complex, number: int) -> None:
        theme, proofs = pen.theme, self._prover.proofs
        proof = proofs[number] if proofs else None
        if proof and proof.win:
            pen.disc(at, 13, None, theme.goal, 2)
            pen.tick(at, 7, theme.goal)
        else:
            ink = theme.plan if proof else theme.quiet
            pen.disc(at, 13, None, ink, 2)
            pen.text("?", at, 19, ink, Align.CENTRE, strong=True)

    def _draw_button(self, pen: Pen, box: FRect, part: Part, chosen: Part) -> None:
        faulty = any(parts.part_at(fault.place) == part for fault in self._draft.faults)
        tile = Tile(part.name, partial(self._choose, part), part == chosen, faulty=faulty)
        tile.draw(pen, self._buttons, box)
