"""The two columns of the flight screen, and which cards get a place in them."""

from functools import partial
from typing import NamedTuple

from pygame import FRect

from game.mission.level import LensName
from game.play.final_contact import FinalContact, final_contact
from game.play.flight_view import FlightView
from game.play.typed_entry import TypedEntry
from game.text.translation import _
from game.ui.flight.layout import GAP
from game.ui.flight.lenses.active import ActiveLenses
from game.ui.flight.lenses.lens import LensContext
from game.ui.flight.panels.burns import TableFit, draw_table, table_height
from game.ui.flight.panels.closeup import draw_closeup, draw_meeting
from game.ui.flight.panels.contact import draw_contact
from game.ui.flight.panels.encounter import CloseUps
from game.ui.flight.panels.frame import PanelFrame
from game.ui.flight.panels.goals import GoalSizes, Size
from game.ui.flight.panels.lens_card import LEAST_HEIGHT, draw_lens_card, draw_lens_plot
from game.ui.flight.panels.lens_offer import draw_lens_offer
from game.ui.flight.panels.mission import MissionFit, draw_mission, mission_height
from game.ui.flight.panels.orbit import draw_orbit
from game.ui.input.actions import Action
from game.ui.widgets.buttons import Look
from game.ui.widgets.panel import PADDING

_CARD_HEIGHT = 470
_CLOSE_UP_HEIGHT = 440
_LEAST_OVER_INSET, _LEAST_LENS_OVER_INSET = 244, 290
_INSET, _LEAST_INSET = (250, 280), 210
_CONTACT_HEIGHT = 330
_LEAST_PICTURE = 50

_ROOMY, _SNUG, _LINE, _NONE = Size.ROOMY, Size.SNUG, Size.LINE, Size.NONE
_TABLE = TableFit(True, 4, 9)
# The first of these that fits the left column is used. The goals give way before the table does, so
# that its buttons stay put, and the briefing gives way last.
_FITS = (
    (MissionFit(True, GoalSizes(_ROOMY, _SNUG)), _TABLE),
    (MissionFit(True, GoalSizes(_SNUG, _SNUG)), _TABLE),
    (MissionFit(False, GoalSizes(_SNUG, _SNUG)), _TABLE),
    (MissionFit(False, GoalSizes(_SNUG, _LINE)), _TABLE),
    (MissionFit(False, GoalSizes(_SNUG, _LINE)), TableFit(True, 4)),
    (MissionFit(False, GoalSizes(_SNUG, _LINE)), TableFit(False, 4)),
    (MissionFit(False, GoalSizes(_SNUG, _LINE)), TableFit(False, 3)),
    (MissionFit(False, GoalSizes(_SNUG, _NONE)), TableFit(True, 4)),
    (MissionFit(False, GoalSizes(_SNUG, _NONE)), TableFit(False, 4)),
    (MissionFit(False, GoalSizes(_SNUG, _NONE)), TableFit(False, 3)),
    (MissionFit(False, GoalSizes(_SNUG, _NONE)), TableFit(False, 1)),
    (MissionFit(False, GoalSizes(_LINE, _NONE)), TableFit(False, 1)),
    (MissionFit(False, GoalSizes(_LINE, _NONE), 3), TableFit(False, 1)),
    (MissionFit(False, GoalSizes(_LINE, _NONE), 0), TableFit(False, 1)),
)


Windows = dict[LensName | None, FRect]  # For each lens's plot, or for the close-up's map.


class LeftColumn(NamedTuple):
    cards: list[FRect]
    fuel: FRect
    spare: FRect  # What is left between the mission and the burns.


def draw_left_column(
    frame: PanelFrame, column: FRect, heading: str, entry: TypedEntry | None
) -> LeftColumn:
    # Several goals are set alike, so that the card keeps its size as each is met.
    for mission_fit, table_fit in _FITS[len(frame.flight_view.level.goals) > 1 :]:
        mission = mission_height(frame, column.width, heading, mission_fit)
        table = table_height(frame, table_fit)
        if mission + table + GAP <= column.height:
            break
    cards = [FRect(column.topleft, (column.width, mission))]
    fuel = draw_mission(frame, cards[0], heading, mission_fit)
    if table:
        cards.append(FRect(column.left, column.bottom - table, column.width, table))
        draw_table(frame, cards[1], table_fit, entry)
    return LeftColumn(cards, fuel, _below(cards[0], column.height - mission - table - 2 * GAP))


def draw_right_column(
    frame: PanelFrame, column: FRect, active_lenses: ActiveLenses, *, has_figures: bool
) -> tuple[list[FRect], FRect]:
    """The orbit's card and any lens on offer. Returns their boxes, and the room under them."""
    boxes = [draw_orbit(frame, column, has_figures=has_figures)]
    if name := active_lenses.offered:
        boxes.append(draw_lens_offer(frame, _below(boxes[0], 0), active_lenses, name))
    top = boxes[-1].bottom + GAP
    return boxes, FRect(column.left, top, column.width, column.bottom - top)


def inset_place(spare: FRect, floor: float, *, is_alone: bool, has_lens: bool) -> FRect:
    """The close-up goes at the foot of the right column, or beside it if a card needs the room.

    With the column to itself it is larger, and goes under the gauges.
    """
    if is_alone and spare.height >= _INSET[1]:
        return FRect(spare.topleft, (spare.width, min(spare.height, _CARD_HEIGHT - 30)))
    least_card = _LEAST_LENS_OVER_INSET if has_lens else _LEAST_OVER_INSET
    height = min(spare.height - GAP - least_card, _INSET[1])
    if height >= _LEAST_INSET:
        return FRect(0, 0, _INSET[0], height).move_to(bottomright=spare.bottomright)
    return FRect((0, 0), _INSET).move_to(bottomright=(spare.left - GAP, floor))


def draw_cards(
    frame: PanelFrame,
    right: FRect,
    left: FRect,
    active_lenses: ActiveLenses,
    lens_context: LensContext,
    close_ups: CloseUps,
    since_ending: float,
) -> tuple[list[FRect], Windows]:
    """A card in the room that each column has to spare, the right one first.

    Returns their boxes, and the windows that they leave for `draw_pictures`.
    """
    slots = [FRect(each.topleft, (each.w, min(each.h, _CARD_HEIGHT))) for each in (right, left)]
    slots = slots if slots[1].height >= LEAST_HEIGHT else slots[:1]
    boxes: list[FRect] = []
    flight_view = frame.flight_view
    contact = _contact(frame) if since_ending else None
    if contact:
        boxes.append(slots.pop(0))
        boxes[-1].height = min(boxes[-1].height, _CONTACT_HEIGHT)
        model = flight_view.level.craft_model
        draw_contact(frame.pen, boxes[-1], flight_view.centre, model, contact, since_ending)
    cards = active_lenses.cards(closeup=has_close_up(flight_view, close_ups) and not contact)
    windows: Windows = {}
    more = len(cards) > len(slots) > 0
    for slot, name in zip(slots, cards, strict=False):
        if name:
            card = slot, active_lenses, name, lens_context, partial(windows.__setitem__, name)
            slot = draw_lens_card(frame.pen, frame.buttons, *card)
        else:
            slot.height = min(slot.height, _CLOSE_UP_HEIGHT)
            window = _draw_close_up(frame, slot, close_ups)
            windows |= {None: window} if window.height > _LEAST_PICTURE else {}
        boxes.append(slot)
    if more:
        first = boxes[-len(slots)]
        place = FRect(first.right - PADDING - 84 * bool(cards[0]) - 84, first.top + 10, 84, 32)
        label = _("{} more").format(len(cards) - len(slots))
        frame.button(place, Action.NEXT_CARD, label, look=Look.RAISED, size=18)
    return boxes, windows


def _contact(frame: PanelFrame) -> FinalContact | None:
    """An empty tank ends the game before the crash that follows."""
    session = frame.session
    return final_contact(session.flight) if session.time >= session.flight.end_time else None


def has_close_up(flight_view: FlightView, close_ups: CloseUps) -> bool:
    return _is_meeting(flight_view) or close_ups.visit is not None


def _is_meeting(view: FlightView) -> bool:
    """A target's close-up needs the craft to be going round the same body."""
    return bool(view.approach and view.meeting and view.arc.is_around(view.meeting.target.around))


def _draw_close_up(frame: PanelFrame, slot: FRect, close_ups: CloseUps) -> FRect:
    view = frame.flight_view
    if view.meeting and view.approach and _is_meeting(view):
        return draw_closeup(frame, slot, view.meeting, view.approach)
    return close_ups.draw_card(frame, slot)


def draw_pictures(
    frame: PanelFrame,
    windows: Windows,
    active_lenses: ActiveLenses,
    lens_context: LensContext,
    close_ups: CloseUps,
) -> None:
    """The plots and the close-up that the cards left room for, each in its turn."""
    close_ups.put_card_away()
    for name, window in windows.items():
        lens = active_lenses.lenses[name] if name else None
        if lens is None:
            draw = partial(_draw_small_map, frame, window, close_ups)
        elif lens.unavailable(lens_context):  # Its card will say so, when the figures are due.
            continue
        else:
            draw = partial(draw_lens_plot, frame.pen, window, lens, lens_context)
        frame.rota.picture(frame.pen, name, window, draw)


def _draw_small_map(frame: PanelFrame, window: FRect, close_ups: CloseUps) -> None:
    view = frame.flight_view
    if view.meeting and view.approach and _is_meeting(view):
        draw_meeting(frame, window, view.meeting, view.approach)
    else:
        close_ups.draw_pass(frame, window)


def _below(box: FRect, height: float) -> FRect:
    return FRect(box.left, box.bottom + GAP, box.width, height)
