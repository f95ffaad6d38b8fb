"""A virtual screen of one's own."""

import os
import shutil
import subprocess
import time
from contextlib import contextmanager

import pytest
from PIL import ImageGrab

_MISSING = [tool for tool in ("Xvfb", "xdotool") if not shutil.which(tool)]

needs_a_screen = pytest.mark.skipif(
    bool(_MISSING) and not os.environ.get("CI"), reason=f"needs {' and '.join(_MISSING)}"
)


@contextmanager
def virtual_screen(size):
    """Gives the environment in which a program opens its window there."""
    command = [
        "Xvfb",
        "-displayfd",
        "1",
        "-screen",
        "0",
        "{}x{}x24".format(*size),
        "-nolisten",
        "tcp",
        "-noreset",  # Or it restarts after each screenshot, and turns away a game that is opening.
    ]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as server:
        try:
            display = f":{int(server.stdout.readline())}"
            yield os.environ | {"DISPLAY": display, "SDL_VIDEODRIVER": "x11"}
        finally:
            server.terminate()


class Onlooker:
    """Works a program on a virtual screen, and knows it only by its pixels."""

    def __init__(self, program, environment):
        self._program, self._environment = program, environment

    def xdotool(self, *words):
        subprocess.run(["xdotool", *words], env=self._environment, check=True)

    def sees(self, colour, box, pixels):
        picture = ImageGrab.grab(box, xdisplay=self._environment["DISPLAY"])
        return sum(count for count, each in picture.getcolors(10**6) if each == colour) > pixels

    def comes(self, condition, seconds):
        deadline = time.monotonic() + seconds
        while not condition():
            assert self._program.poll() is None, self._program.stderr.read()
            if time.monotonic() > deadline:
                return False
            time.sleep(0.04)
        return True

    def wait_until(self, condition):
        assert self.comes(condition, 90)
