"""Easy missions: one burn, with a coach where the game has one."""

from game.files.endless import legs
from game.files.endless.draft import Draft, Words, hours, km
from game.text.translation import N_


def reach_out(draft: Draft) -> Words:
    start = draft.radius(1.2, 2)
    far = draft.radius(1.7, 4, of=start)
    draft.start_on_circle(start)
    draft.assist["wait"] = True
    draft.goal("orbit", apoapsis=km(far), tolerance="3 %")
    draft.move_far_side(0, start, start, far)
    return Words(
        N_("Reach out"),
        N_("Stretch your orbit until it touches the green ring."),
        N_("Hold Boost and watch the dashed orbit grow."),
        N_("A burn moves the opposite side of the orbit. The place where you fire stays put."),
    )


def dip_down(draft: Draft) -> Words:
    near = draft.radius(1.25, 2)
    start = draft.radius(1.7, 3.2, of=near)
    draft.start_on_circle(start)
    draft.assist["wait"] = True
    draft.goal("orbit", periapsis=km(near), tolerance="4 %")
    draft.move_far_side(0, start, start, near)
    return Words(
        N_("Dip down"),
        N_("Lower one side of your orbit until it touches the green ring."),
        N_("Hold Brake and watch the dashed orbit shrink."),
        N_("A burn moves the opposite side of the orbit. The place where you fire stays put."),
    )


def full_circle(draft: Draft) -> Words:
    near = draft.radius(1.25, 2)
    far = draft.radius(1.8, 3.2, of=near)
    at, here, opposite, anomaly = draft.dice.pick(
        (("apoapsis", far, near, 90), ("periapsis", near, far, 200))
    )
    draft.start_on_conic(near, {"apoapsis": km(far)}, anomaly + draft.dice.whole(0, 30))
    draft.assist["wait"] = True
    legs.ring(draft, here, "3 %")
    draft.move_far_side(at, here, opposite, here)
    return Words(
        N_("Full circle"),
        N_("Turn this ellipse into a circle on the green ring."),
        N_("Burn where your orbit touches the ring, until the other side lies on it too."),
        N_("When the closest and farthest points are equal, the orbit is a circle."),
    )


def break_free(draft: Draft) -> Words:
    start = draft.radius(1.2, 3)
    draft.start_on_circle(start)
    draft.assist["lens"] = "valley"
    legs.escape(draft, 0, start, start)
    return Words(
        N_("Break free"),
        N_("Leave for good, with no fuel wasted."),
        N_("Boost in one go, until the energy just reaches zero."),
        N_("At zero energy the ellipse opens, and never closes again."),
    )


def keep_time(draft: Draft) -> Words:
    start = draft.radius(1.3, 2.5)
    far = draft.radius(2, 4.5, of=start)
    draft.start_on_circle(start)
    draft.assist["lens"] = "third-law"
    draft.goal("orbit", period=hours(draft.period(start, far)), tolerance="3 %")
    draft.move_far_side(0, start, start, far)
    return Words(
        N_("Keep time"),
        N_("Make one lap take the time asked for. Any shape of orbit will do."),
        N_("A longer orbit takes longer, and you do not need to round it off."),
        N_("A lap's time depends only on the length of the orbit's long axis."),
    )


def touchdown(draft: Draft) -> Words:
    draft.choose_solid_ground()
    start, wait = draft.radius(1.6, 3), draft.dice.whole(70, 220)
    draft.start_on_circle(start)
    draft.assist["wait"] = True
    legs.land(draft, draft.period(start, start) * wait / 360, draft.angle + wait, start, start)
    return Words(
        N_("Touchdown"),
        N_("Brake so that you come down in the green zone."),
        N_("Wait until the zone is almost on the far side from you, and brake there."),
        N_("To land on one side of a world, brake on the other."),
    )


KINDS = (reach_out, dip_down, full_circle, break_free, keep_time, touchdown)
