"""The menus' notices, and what Help says in each place and with each choice of keys."""

import pytest

from tests.player.hands import SimulatedHands

SMALLEST = (1024, 600)


@pytest.mark.parametrize("tab", ["show_chapters", "show_own_levels", "show_endless"])
def test_the_notice_of_an_export_covers_no_button(tab):
    hands = SimulatedHands(SMALLEST)
    getattr(hands.app, tab)()
    hands.wait(0.1)
    hands.click(hands.place_of("export"))
    first = [text.startswith("Saved as") for text in hands.draw()].index(True)
    buttons = list(hands.app.screen.buttons.boxes.values())
    assert all(box.inflate(40, 20).collidelist(buttons) < 0 for _, box in hands.pen.written[first:])
