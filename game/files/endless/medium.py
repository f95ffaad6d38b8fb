"""Medium missions: two burns, or one in just the right place."""

from game.files.endless import legs
from game.files.endless.draft import Draft, Words, km, neat
from game.text.translation import N_


def change_rings(draft: Draft) -> Words:
    low = draft.radius(1.15, 2)
    start, end = draft.dice.shuffled((low, draft.radius(1.7, 5, of=low)))
    draft.start_on_circle(start)
    legs.ring(draft, end, "2 %")
    legs.transfer(draft, 0, start, end)
    return Words(
        N_("Change rings"),
        N_("Move to a circle on the green ring."),
        N_("Burn until the far side touches the ring. Skip to that point, and burn again."),
        N_("Two burns, half an orbit apart, make a Hohmann transfer."),
    )


def last_drop(draft: Draft) -> Words:
    near = draft.radius(1.1, 1.6)
    far = draft.radius(3, 6, of=near)
    draft.start_on_conic(near, {"apoapsis": km(far)}, draft.dice.whole(140, 200))
    draft.assist["lens"] = "energy"
    legs.escape(draft, "periapsis", near, far)
    return Words(
        N_("The last drop"),
        N_("Escape on a small tank. There is only one stretch of this orbit where it is enough."),
        N_("A boost gives the most energy where you are fastest."),
        N_("The same boost adds more energy the faster you are going."),
    )


def arrival(draft: Draft) -> Words:
    near = draft.radius(1.15, 1.8)
    legs.capture(draft, near, draft.radius(2.5, 6, of=near))
    return Words(
        N_("Arrival"),
        N_("You are too fast to stay. Brake into orbit before you fly past."),
        N_("At the closest point, brake until the path closes and touches the ring."),
        N_("A brake takes away the most energy at the closest point, where you are fastest."),
    )


def take_aim(draft: Draft) -> Words:
    start, wait = draft.radius(1.15, 2), draft.dice.whole(100, 260)
    far = draft.radius(2.5, 5.5, of=start)
    draft.start_on_circle(start)
    axis = draft.bearing(draft.angle + wait)
    draft.goal(
        "orbit", apoapsis=km(far), tolerance="2 %", periapsis_angle=axis, angle_tolerance="3 deg"
    )
    draft.move_far_side(draft.period(start, start) * wait / 360, start, start, far)
    return Words(
        N_("Take aim"),
        N_("Stretch your orbit to the ring, with its long axis pointing the way shown."),
        N_("Plan a boost and size it first. Then slide it until the axis angle turns green."),
        N_("Where you boost on a circle becomes the closest point of the new orbit."),
    )


def same_track(draft: Draft) -> Words:
    legs.drift(draft, draft.radius(1.6, 5))
    return Words(
        N_("On the same track"),
        N_("The old relay shares your orbit. Fly past it before time runs out."),
        N_("If it is ahead, brake. If it is behind, boost. Burn at once, and use every lap."),
        N_("A lower orbit gains on every lap, and a higher one falls behind."),
    )


def intercept(draft: Draft) -> Words:
    start = draft.radius(1.2, 2)
    end = draft.radius(1.6, 3.2, of=start)
    draft.start_on_circle(start)
    leaving = legs.place_target(draft, legs.SATELLITE, 0, draft.angle, start, end)[0]
    draft.goal("flyby", target=legs.SATELLITE[0], distance=km(neat(end / 35, 2)))
    draft.move_far_side(leaving, start, start, end)
    return Words(
        N_("Intercept"),
        N_("Fly past the weather satellite. Any speed will do."),
        N_("Plan a boost that just reaches its orbit. Then slide it until you meet."),
        N_("Aim at where the target will be, and not at where it is."),
    )


KINDS = (change_rings, last_drop, arrival, take_aim, same_track, intercept)
