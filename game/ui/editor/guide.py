"""What Help says in the editor."""

from game.text.translation import N_, _
from game.ui.screens.help import BUTTON_KEYS, CAMERA_KEYS, Guide


def editor_guide() -> Guide:
    control = _("Ctrl+{}").format
    keys = {
        N_("Mission"): (
            (control("T"), N_("Test flight")),
            (control("S"), N_("Save")),
            (control("N"), N_("New mission")),
            (control("Z"), control("Y"), N_("Undo and redo")),
            (N_("Del"), N_("Remove the chosen part")),
        ),
        N_("Controls"): (*BUTTON_KEYS, ("↑  ↓", N_("Step the value being typed"))),
        N_("Look"): CAMERA_KEYS,
    }
    return Guide(N_("Mission editor"), keys)
