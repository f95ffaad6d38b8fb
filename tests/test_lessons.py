"""The lessons: the steps on each pupils' page are followed from the title screen, and each answer
in docs/teaching.md is read off the screen and worked out from its formula."""

import cmath
import html
import re
from math import ceil, pi, sqrt, tau

import pytest

from game.files.levels.campaign import find_mission
from game.files.levels.lessons import CLASS_LESSONS
from game.files.saves.saved import BestFlight
from game.mission.challenge import NO_PREVIEW
from game.mission.score import par, stars
from game.text.translation import _
from tests.support.manual import ROOT
from tests.support.oracles import EARTH_GM as GM
from tests.support.player.hands import SimulatedHands

TEACHERS = (ROOT / "docs/teaching.md").read_text(encoding="utf-8")
ANSWERS = dict(re.findall(r"^\| (\d\.\d+) \| (.*?) \|$", TEACHERS, re.MULTILINE))
PAGES = {each.id: " ".join(html.unescape(each.page()).split()) for each in CLASS_LESSONS}
QUESTION = r'<li id="(.*?)".*?<p class="try">(.*?)</p>'
KEY_NAMES = {"Enter": "Return", "Esc": "Escape", ".": "period"}
UNITS = {"": 1, "m": 1, "km": 1e3, "km²": 1e6, "m/s": 1, "km/s": 1e3, "mm/s²": 1e-3, "years": 1}
UNITS |= {"kg": 1, "J": 1, "GJ": 1e9, "s": 1, "min": 60, "h": 3600, "d": 86400}
PLAIN = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻−", "0123456789--", ",")
FIGURE = r"(−?\d[\d,.]*)(?: × 10([⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+))?(?: (\S+))?"


def given(name):
    digits, power, _ = re.search(rf"{name} {FIGURE}", PAGES["the-reduced-mass"]).groups()
    return float(f"{digits}e{power}".translate(PLAIN))


def speed(r, a):
    return sqrt(GM * (2 / r - 1 / a))


def period(a, gm=GM):
    return tau * sqrt(a**3 / gm)


def energy(r, v):
    return 1000 * (v**2 / 2 - GM / r)


def formulas():
    """The values of the bold figures, and then of the numbers that pupils are to type."""
    g, pluto, charon, star = map(given, ("G =", "Pluto", "Charon", "each star"))
    month, apart = period(19_591e3, g * (pluto + charon)), sqrt(2 * g * star / 4.5e9)
    circle, near, far = speed(1e7, 1e7), speed(1e7, 2e7), speed(3e7, 2e7)
    top = 1e7 / (2 * GM / (1e7 * (circle + 977) ** 2) - 1)
    our_month = period(384_400e3, GM * (1 + 1 / 81.3))
    at_top = (circle + 977) * 1e7 / top + 819
    return {
        "1.1": [],
        "1.2": [],
        "1.3": [],
        "1.4": [],
        "1.5": [4**1.5],
        "1.6": [],
        "1.7": [4e7, period(2e7)],
        "1.8": [far],
        "1.9": [pi * 2e7 * sqrt(1e7 * 3e7) / 12, period(2e7) / 12],
        "1.10": [period(4e7)],
        "1.11": [speed(1e7, (GM * (86400 / tau) ** 2) ** (1 / 3)) - near],
        "2.1": [circle, -GM * 1000 / 2e7],
        "2.2": [sqrt(4 / 3), energy(1e7, circle + 977)],
        "2.3": [energy(top, at_top)],
        "2.4": [at_top, energy(top, 0)],
        "2.5": [sqrt(2), ceil((sqrt(2) - 1) * circle)],
        "2.6": [-GM * 1000 / 5e7, energy(4e7, speed(4e7, 2.5e7) + 500)],
        "2.7": [energy(1e7, speed(1e7, 2.5e7) + 500)],
        "2.8": [near - circle, speed(3e7, 3e7) - far],
        "3.1": [3, our_month],
        "3.2": [1, our_month],
        "3.3": [1e-4, 0],
        "3.4": [month],
        "3.5": [apart, apart / 2],
        "3.6": [2 * star * (apart / 2) ** 2 / 2, star / 2],
        "3.7": [ceil((sqrt(2) - 1) * apart / 1000)],
    }


def assert_rounds_to(value, figure):
    total = 0
    for digits, power, unit in re.findall(FIGURE, figure):
        size = UNITS[unit] * 10.0 ** int(power.translate(PLAIN) or 0)
        total += float(digits.translate(PLAIN)) * size
    assert value == pytest.approx(total, abs=size * 0.5 / 10 ** len(digits.partition(".")[2]))


def bold(answer):
    return re.findall(r"\*\*(.*?)\*\*", answer)


def typed(answer):
    return re.findall(r"`(\d+)`", answer)


def shown(answer):
    return bold(answer) + re.findall(r"“(.*?)”", answer)


def test_every_answer_agrees_with_its_formula():
    expected = formulas()
    asked = [number for page in PAGES.values() for number, _ in re.findall(QUESTION, page)]
    assert asked == list(ANSWERS) == list(expected)
    for number, answer in ANSWERS.items():
        for value, figure in zip(expected[number], bold(answer) + typed(answer), strict=True):
            assert_rounds_to(value, figure)
    alone = re.search(r"Pluto alone gives (.*?)\.", TEACHERS)[1]
    assert_rounds_to(period(19_591e3, given("G =") * given("Pluto")), alone)
    sweep = re.search(r"to (\S+)e\+10 m²/s", TEACHERS)[1]
    assert_rounds_to(1e7 * speed(1e7, 2e7) / 2, f"{sweep} × 10¹⁰")
    a = (GM * (86400 / tau) ** 2) ** (1 / 3)
    assert f"about {round(a / 1000, -2):,.0f} km" in ANSWERS["1.11"]
    assert f"a = {a / 1000:,.0f} km" in find_mission("lesson-one-day").level.lesson
    cost = par(find_mission("lesson-one-day").level)
    assert cost == round(speed(1e7, a) - speed(1e7, 2e7))
    assert f"{speed(1e7, 2e7):,.0f} m/s" in PAGES["keplers-laws"]
    ends = f"{speed(1e7, 2.5e7):,.0f} and {speed(4e7, 2.5e7):,.0f} m/s"
    assert ends in PAGES["energy-and-transfers"]


@pytest.mark.parametrize("lesson", PAGES)
def test_a_pupils_page_has_no_answer_and_needs_no_other_file(lesson):
    page = PAGES[lesson]
    answers = [ANSWERS[number] for number, _ in re.findall(QUESTION, page)]
    assert not [
        each for answer in answers for each in shown(answer) + typed(answer) if each in page
    ]
    assert "<style>" in page and "href" not in page and "prograde " not in page


def click(hands, words):
    hands.draw()
    hands.click(complex(*dict(hands.pen.written)[words].center))
    hands.wait(0.5)  # Nobody presses a key at once.


def drag_the_pencil_round(hands):
    centre = (hands.place_of("left pin") + hands.place_of("right pin")) / 2
    hands.move(hands.place_of("pencil"))
    hands.button(True)
    for turn in range(2, 9):
        hands.move(centre + cmath.rect(200, -turn))
    hands.button(False)


BY_HAND = {
    "Click": lambda hands: hands.click(hands.place_of("guess")),
    "Drag": drag_the_pencil_round,
    "Wait": lambda hands: hands.wait(10),
    "pick": lambda hands: hands.click(hands.place_of("slice 3")),
    "Choose": lambda hands: [hands.click(hands.place_of(f"power of {n}")) for n in ("T 2", "a 3")],
}


def follow(hands, steps, numbers):
    for kind, words in re.findall(r"<(b|kbd|var)>(.*?)</", steps):
        if kind == "b":
            click(hands, words)
            hands.wait(4 * (words == _("Pour them")))
        elif kind == "var" and words in BY_HAND:
            hands.draw()
            BY_HAND[words](hands)
        else:
            words = numbers.pop(0) if kind == "var" else words
            keys = [words] if words in KEY_NAMES else words.lower()
            hands.press(*(KEY_NAMES.get(key, key) for key in keys))
    hands.wait(12 if _("Find out") in steps else 1)


def screen_of(hands):
    return f" {' '.join(hands.draw())} "


def is_on(screen, figure):
    return bool(re.search(rf" {re.escape(figure)}\.? ", screen))


@pytest.mark.parametrize("lesson", CLASS_LESSONS, ids=lambda lesson: lesson.id)
def test_following_a_page_shows_each_answer_only_after_its_prediction(lesson):
    hands, page, known = SimulatedHands((1024, 600), step=0.25), PAGES[lesson.id], set()
    follow(hands, re.search(r"In Prograde, (.*?)\.", page)[1], [])
    for manner, part in re.findall(r"<ol(.*?)>(.*?)</ol>", page):
        before = screen_of(hands)
        for number, steps in re.findall(QUESTION, part):
            figures, numbers = shown(ANSWERS[number]), typed(ANSWERS[number])
            secret = [*(set(figures) - known), *(f"{int(each):,}" for each in numbers)]
            unsigned = before.replace("−", "")  # On a circle, E would tell the kinetic energy.
            assert not [each for each in secret if is_on(unsigned, each.lstrip("−"))], number
            follow(hands, steps, numbers)
            screen, known = screen_of(hands), known | set(figures)
            assert not [each for each in figures if not is_on(screen, each)], (number, screen)
            before = before if "predict-all" in manner else screen
    hands.wait(15)
    flight = hands.app.screens[0].session.flight
    assert (flight.level, stars(flight)) == (lesson.missions[-1].level, 3)
    assert "Export" in hands.draw() and lesson.missions[-1].id in ANSWERS[number]


def test_the_menu_saves_a_page_for_pupils(home):
    hands = SimulatedHands((1024, 600))
    hands.app.show_lessons()
    hands.wait(0.1)
    hands.click(hands.place_of("keplers-laws page"))
    assert "I predict" in (home / "exports/keplers-laws-1.html").read_text("utf-8")
    assert "keplers-laws-1.html" in screen_of(hands)


def test_the_next_pupil_at_a_computer_is_not_shown_the_last_ones_answer():
    hands, mission = SimulatedHands((1024, 600)), find_mission("lesson-one-day")
    level = mission.level
    best = BestFlight.of(3, 651.0, level.solution, helped=False)
    hands.app.saved.record(mission.key, best, [NO_PREVIEW])
    assert hands.app.saved.best(mission.key, NO_PREVIEW)
    hands.app.show_lessons()
    hands.wait(0.1)
    click(hands, "One lap a day")
    assert "Make one lap" in screen_of(hands) and "651" not in screen_of(hands)
    click(hands, "Replay best")
    click(hands, "Play")
    assert "Boost" in screen_of(hands) and "651" not in screen_of(hands)


def test_the_energy_bars_halve_on_a_circle_twice_as_wide():
    hands = SimulatedHands((1024, 600), step=0.25)
    hands.app.play(find_mission("lesson-circle"))

    def depth_bar():
        hands.wait(1)
        hands.draw()
        name = dict(hands.pen.written)["depth"]
        x, y = (round(each * hands.pen.scale) for each in name.midtop)
        column = (hands.pen.surface.get_at((x, row))[:3] for row in range(y))
        return sum(each == tuple(hands.pen.theme.gravity)[:3] for each in column)

    hands.press("z", "5")
    low = depth_bar()
    hands.press(*"n977", "Return", *"n819", "Return", "Return", "Return")
    assert low > 40 and depth_bar() == pytest.approx(low / 2, abs=2)
