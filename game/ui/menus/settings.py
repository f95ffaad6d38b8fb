"""The player's settings. Each change is saved as it is made."""

from collections.abc import Mapping
from functools import partial

from pygame import FRect

from game.files.saves.saved import Detail, ThemeName
from game.text.quantities import number
from game.text.translation import N_, _
from game.ui.draw.pen import Pen, around, middle
from game.ui.menus.keys import KeysScreen
from game.ui.menus.language import language_choice
from game.ui.widgets.buttons import Button, Look, row
from game.ui.widgets.choice import Choice
from game.ui.widgets.controls import ButtonRow, Control, Slider, Switch
from game.ui.widgets.desktop import folder_button
from game.ui.widgets.screen import Host, Screen

_DETAILS = {
    Detail.SIMPLE: N_("Simple"),
    Detail.STANDARD: N_("Standard"),
    Detail.EXPERT: N_("Expert"),
}
_THEMES = {
    ThemeName.DARK: N_("Dark"),
    ThemeName.PROJECTOR: N_("Projector"),
    ThemeName.HIGH_CONTRAST: N_("High contrast"),
}

Group = tuple[str, list[Control]]


class SettingsScreen(Screen):
    is_overlay = True

    def __init__(self, host: Host) -> None:
        super().__init__(host, focus="done")

    def draw(self, pen: Pen) -> None:
        theme, box = pen.theme, around(middle(pen.area), 1300, 740)
        pen.panel(box)
        at = complex(box.left + 48, box.top + 62)
        pen.text(_("Settings"), at, 42, theme.text, strong=True, room=800)
        columns = row(FRect(box.left + 48, box.top + 116, box.width - 96, 0), [1, 1], 64)
        for column, groups in zip(columns, self._columns(), strict=True):
            y = column.top
            for title, controls in groups:
                at = complex(column.left, y + 10)
                pen.text(title.upper(), at, 17, theme.quiet, strong=True, room=column.width)
                y += 26
                for control in controls:
                    control.draw(pen, self.buttons, FRect(column.left, y, column.w, control.height))
                    y += control.height
                y += 24
        done = FRect(box.right - 268, box.bottom - 100, 220, 68)
        self.buttons.add(pen, done, Button("done", _("Done"), self.back, _("Esc"), Look.PRIMARY))
        beside = FRect(done.left - 256, done.top, 240, done.height)
        self.buttons.add(pen, beside, folder_button(self.host.saved.folder))
        where = _("Progress and settings are saved in {}").format(self.host.saved.folder)
        pen.lines(
            pen.wrap(where, 19, 700, 3), complex(box.left + 48, done.top - 2), 19, theme.quiet
        )

    def _columns(self) -> tuple[list[Group], list[Group]]:
        host, volume = self.host, self.host.saved.settings.volume
        picture: list[Control] = [
            self._choice("theme", _THEMES),
            self._switch("larger_text", _("Larger text")),
            self._switch("reduced_motion", _("Reduced motion")),
            Switch(
                "fullscreen", _("Fullscreen"), host.fullscreen, lambda _on: host.toggle_fullscreen()
            ),
        ]
        loudness, change = f"{number(100 * volume)} %", partial(self._change, "volume")
        sound: list[Control] = [
            Slider("volume", _("Volume"), loudness, volume, (0, 1), change, step=0.05),
            self._switch("muted", _("Mute")),
            self._switch("speed_tone", _("A tone that follows the craft's speed")),
        ]
        keys = ButtonRow([("keys", _("Change keys"), lambda: host.open(KeysScreen(host)))])
        handling: list[Control] = [
            self._switch("snap", _("Snap a hold to a nearby key point")),
            self._switch("every_control", _("Show every control from the start")),
            keys,
        ]
        return (
            [
                (_("Language"), [language_choice(host)]),
                (_("Detail"), [self._choice("detail", _DETAILS)]),
                (_("Picture"), picture),
            ],
            [(_("Sound"), sound), (_("Controls"), handling)],
        )

    def _choice(self, name: str, labels: Mapping[Detail, str] | Mapping[ThemeName, str]) -> Choice:
        values: list[object] = list(labels)
        chosen = values.index(getattr(self.host.saved.settings, name))
        texts = [_(label) for label in labels.values()]
        return Choice(name, texts, chosen, lambda index: self._change(name, values[index]))

    def _switch(self, name: str, label: str) -> Switch:
        on = getattr(self.host.saved.settings, name)
        return Switch(name, label, on, partial(self._change, name))

    def _change(self, name: str, value: object) -> None:
        if getattr(self.host.saved.settings, name) != value:
            self.host.saved.change_settings(**{name: value})
