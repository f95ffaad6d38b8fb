"""The lessons in docs/teaching.md: each step is followed, and each answer is read off the screen
and worked out from its formula."""

import re
from math import pi, sqrt, tau
from pathlib import Path

import pytest

from game.files.levels.campaign import find_mission
from tests.support.manual import ROOT, examples
from tests.support.oracles import EARTH_GM as GM
from tests.support.oracles import EARTH_RADIUS
from tests.support.player.hands import SimulatedHands

PAGE = (ROOT / "docs/teaching.md").read_text(encoding="utf-8")
ROWS = re.findall(r"^\| (\d\.\d) \| .*? \| (.*?) \| (.*?) \|$", PAGE, re.MULTILINE)
KEY_NAMES = {"Enter": "Return", ".": "period"}
UNITS = {"": 1, "m": 1, "km": 1e3, "km²": 1e6, "m/s": 1, "km/s": 1e3, "mm/s²": 1e-3, "J·s": 1}
UNITS |= {"J": 1, "GJ": 1e9, "s": 1, "min": 60, "h": 3600, "d": 86400}
PLAIN = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻−", "0123456789--", ",")
FIGURE = r"(−?\d[\d,.]*)(?: × 10([⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+))?(?: (\S+))?"


def given(name):
    digits, power, _ = re.search(rf"{name}\s{FIGURE}", PAGE.split("Give the class")[1]).groups()
    return float(f"{digits}e{power}".translate(PLAIN))


def speed(r, a):
    return sqrt(GM * (2 / r - 1 / a))


def period(a, gm=GM):
    return tau * sqrt(a**3 / gm)


def energy(r, v):
    return 1000 * (v**2 / 2 - GM / r)


def formulas():
    g, pluto, charon, star = map(given, ("G =", "Pluto", "Charon", "each star"))
    month, apart = period(19_591e3, g * (pluto + charon)), sqrt(2 * g * star / 4.5e9)
    circle = speed(1e7, 1e7)
    top = 1e7 / (2 * GM / (1e7 * (circle + 977) ** 2) - 1)
    at_top = (circle + 977) * 1e7 / top + 819
    low, high = EARTH_RADIUS + 600e3, EARTH_RADIUS + 20_000e3
    a = (low + high) / 2
    return {
        "1.1": [4e7, 0.5, speed(1e7, 2e7)],
        "1.2": [4e7, speed(3e7, 2e7)],
        "1.3": [period(2e7) / 12, pi * 2e7 * sqrt(1e7 * 3e7) / 12],
        "1.4": [period(2e7), 2e7],
        "1.5": [period(4e7)],
        "2.1": [circle, -GM * 1000 / 2e7],
        "2.2": [sqrt(4 / 3), energy(1e7, circle + 977)],
        "2.3": [energy(top, at_top)],
        "2.4": [at_top],
        "2.5": [sqrt(2), (1 + 3045 / speed(EARTH_RADIUS + 1e6, EARTH_RADIUS + 1e6)) ** 2 - 1],
        "2.6": [-GM * 1000 / (2 * a), energy(high, speed(high, a) + 1000)],
        "2.7": [energy(low, speed(low, a) + 1000)],
        "3.1": [3, month],
        "3.2": [1, month],
        "3.3": [1e-4, 0],
        "3.4": [month],
        "3.5": [apart],
        "3.6": [2 * star * (apart / 2) ** 2 / 2, 2 * star * 2.25e9 * apart / 2],
    }


def assert_rounds_to(value, figure):
    total = 0
    for digits, power, unit in re.findall(FIGURE, figure):
        size = UNITS[unit] * 10.0 ** int(power.translate(PLAIN) or 0)
        total += float(digits.translate(PLAIN)) * size
    assert value == pytest.approx(total, abs=size * 0.5 / 10 ** len(digits.partition(".")[2]))


def bold(answer):
    return re.findall(r"\*\*(.*?)\*\*", answer)


def follow(hands, steps):
    for typed, clicked in re.findall(r"`(.*?)`|\*(.*?)\*", steps):
        if clicked:
            hands.draw()
            hands.click(complex(*dict(hands.pen.written)[clicked].center))
        elif typed == "prograde":
            hands.app.show_title()
        elif typed.startswith("prograde play "):
            hands.app.play(find_mission(typed.split()[-1]))
            hands.wait(2)  # Nobody presses a key at once.
        else:
            keys = [typed] if typed in KEY_NAMES else typed.lower()
            hands.press(*(KEY_NAMES.get(key, key) for key in keys))
    hands.wait(1)


def test_every_answer_agrees_with_its_formula():
    expected = formulas()
    assert [number for number, _, _ in ROWS] == list(expected)
    for number, _, answer in ROWS:
        for value, figure in zip(expected[number], bold(answer), strict=True):
            assert_rounds_to(value, figure)
    alone = re.search(r"Pluto alone gives (.*?)\.", PAGE)[1]
    assert_rounds_to(period(19_591e3, given("G =") * given("Pluto")), alone)
    assert_rounds_to(
        1e7 * speed(1e7, 2e7) / 2, re.search(r"to (\S+)e\+10 m²/s", PAGE)[1] + " × 10¹⁰"
    )


@pytest.mark.parametrize("lesson", "123")
def test_following_the_steps_puts_every_answer_on_the_screen(lesson, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    level = next(each.text for each in examples(PAGE) if each.text.startswith("# kepler.toml"))
    Path("kepler.toml").write_text(level, encoding="utf-8")
    hands = SimulatedHands((1024, 600), step=0.25)
    for number, steps, answer in (row for row in ROWS if row[0].startswith(lesson)):
        follow(hands, steps)
        screen = f" {' '.join(hands.draw())} "
        for figure in bold(answer):
            digits, _, unit = figure.partition(" ")
            previewed = f"→ {digits} " in screen and f" {unit} " in screen
            assert f" {figure} " in screen or previewed, (number, figure, screen)
