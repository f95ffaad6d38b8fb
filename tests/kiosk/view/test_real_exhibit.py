"""The exhibit in a real window, with two keys, and only its pixels and files to go by."""

import subprocess
import sys

from game.kiosk.storage.records import KioskRecords, kiosk_folder
from game.ui.draw.theme import DARK
from tests.support.player.xvfb import Onlooker, needs_a_screen, virtual_screen

SIZE = (1024, 600)
COMMAND = [sys.executable, "-m", "tests.support.stopwatch"]
BOOST_BUTTON, CALL_SIGN = (780, 390, 1024, 600), (0, 0, 260, 120)


@needs_a_screen
def test_from_the_attract_loop_to_a_first_win_and_out_by_the_chord():
    with virtual_screen(SIZE) as environment:

        def records():
            return KioskRecords(kiosk_folder(), print)

        command = [*COMMAND, "--kiosk", "--boost-key", "z", "--brake-key", "x"]
        with subprocess.Popen(
            command, env=environment, stdout=subprocess.PIPE, stderr=subprocess.PIPE
        ) as game:
            user = Onlooker(game, environment)
            try:
                user.wait_until(lambda: user.sees(DARK.plan, BOOST_BUTTON, 1000))
                user.xdotool("mousemove", "512", "300", "key", "x")
                user.wait_until(lambda: user.sees(DARK.panel, CALL_SIGN, 10_000))
                user.wait_until(lambda: user.sees(DARK.plan, BOOST_BUTTON, 10_000))  # It lights up.
                user.xdotool("keydown", "z")
                user.wait_until(
                    lambda: user.sees(DARK.goal, BOOST_BUTTON, 10_000) or records().best_today()
                )
                user.xdotool("keyup", "z")
                user.wait_until(lambda: records().best_today())
                user.xdotool("keydown", "Control_L", "keydown", "q", "keydown", "p")
                assert game.wait(90) == 0
            finally:
                game.kill()
            printed, errors = game.communicate()
    assert errors == b""
    assert float(printed) < 60
