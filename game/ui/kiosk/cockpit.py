"""A mission as it is flown, by a visitor or by the attract loop."""

from pygame import FRect

from game.play.kiosk.sortie import BOOST, BRAKE, Sortie, Stage
from game.play.kiosk.visit import Visit
from game.text.quantities import number
from game.text.translation import _
from game.ui.draw.pen import Align, Pen, around, middle
from game.ui.draw.theme import Colour
from game.ui.kiosk.big_buttons import Face, Sign, draw_big_button, lift_from, point_at
from game.ui.kiosk.layout import Layout
from game.ui.kiosk.panels import NUMBERS_HEIGHT, draw_heading, draw_numbers, draw_visit
from game.ui.kiosk.pictures import draw_confetti, draw_rating
from game.ui.kiosk.sky import Sky

_STARS_A_SECOND = 2.5


def draw_cockpit(pen: Pen, places: Layout, sky: Sky, visit: Visit) -> None:
    sortie, left = sky.sortie, places.left
    guided = visit.is_guided or sortie.stage is not Stage.READY
    draw_flight(pen, places, sky, guided)
    draw_visit(pen, FRect(left.left, left.top, left.width, 150), visit)
    level = sortie.level
    if sortie.stage is Stage.WON:
        draw_confetti(pen, pen.area, sortie.seconds)
        draw_heading(pen, places.heading, _("You did it!"), pen.theme.goal)
        _draw_reward(pen, places, sortie)
    else:
        words, colour = _prompt(pen, sortie, guided)
        fits = pen.width_of(_(level.briefing), 30) <= places.heading.width
        draw_heading(pen, places.heading, words, colour, _(level.briefing if fits else level.title))


def draw_flight(pen: Pen, places: Layout, sky: Sky, guided: bool = True) -> None:
    """The map, the orbit's numbers, the two buttons and the hand."""
    sortie, theme, right = sky.sortie, pen.theme, places.right
    stage, wanted = sortie.stage, sortie.wanted
    sky.draw(pen, places.stage)
    draw_numbers(pen, FRect(right.left, right.top + 100, right.width, NUMBERS_HEIGHT), sky.outlook)
    asking = guided and stage not in (Stage.COASTING, Stage.WON)
    faces = {BOOST: (_("Boost"), Sign.FASTER), BRAKE: (_("Brake"), Sign.SLOWER)}
    for direction, (label, sign) in faces.items():
        is_wanted, colour = direction == wanted, theme.plan
        progress = sortie.progress * is_wanted
        if is_wanted and stage is Stage.AT_GOAL:
            colour, progress = theme.goal, 1.0  # The dial must agree with "Let go!".
        elif not is_wanted and stage in (Stage.WRONG_WAY, Stage.UNDOING):
            colour = theme.danger
        pressed = sortie.burning == direction
        face = Face(label, sign, colour, asking and is_wanted, pressed, progress)
        draw_big_button(pen, places.buttons[direction], face)
    if stage is Stage.AT_GOAL:
        lift_from(pen, places.buttons[wanted])
    elif asking:
        point_at(pen, places.buttons[wanted], sortie.seconds, pressing=stage is Stage.HOLDING)


def _prompt(pen: Pen, sortie: Sortie, guided: bool) -> tuple[str, Colour]:
    theme = pen.theme
    match sortie.stage:
        case Stage.READY if not guided:
            return _("Which button?"), theme.plan
        case Stage.READY if not sortie.progress:
            return _("Hold Boost!") if sortie.wanted == BOOST else _("Hold Brake!"), theme.plan
        case Stage.READY | Stage.HOLDING:
            return _("Keep holding!"), theme.plan
        case Stage.AT_GOAL:
            return _("Let go!"), theme.goal
        case Stage.WRONG_WAY | Stage.UNDOING:
            return _("Oops! Other button"), theme.danger
        case _:
            return _("Get ready!") if sortie.next_burn else _("Here we go!"), theme.text


def _draw_reward(pen: Pen, places: Layout, sortie: Sortie) -> None:
    """Draws the stars and points beside the map, so as not to cover the orbit that was won."""
    theme, conduct, left = pen.theme, sortie.conduct, places.left
    box = FRect(left.left, left.top + 166, left.width, 220)
    pen.panel(box)
    stars = conduct.stars if pen.calm else min(sortie.seconds * _STARS_A_SECOND, conduct.stars)
    draw_rating(pen, middle(box) - 34j, 52, stars)
    points = number(conduct.points, signed=True)
    pen.text(points, middle(box) + 62j, 60, theme.plan, Align.CENTRE, strong=True)
    lines = pen.wrap(_(sortie.level.lesson), 30, places.heading.width, 3)
    if len(lines) > 2:
        return  # A campaign's lesson is too long to read before the next mission starts.
    top = complex(places.heading.centerx, places.heading.top + 92)
    for row, line in enumerate(lines):
        pen.backing(around(top + 39j * (row + 0.5), pen.width_of(line, 30) + 24, 39))
    pen.lines(lines, top, 30, theme.text, Align.CENTRE)
