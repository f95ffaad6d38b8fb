"""Medium missions: two burns, or one in just the right place."""

from game.files.endless import legs
from game.files.endless.builder import LevelBuilder, MissionTexts, km, neat
from game.text.translation import N_


def change_rings(builder: LevelBuilder) -> MissionTexts:
    low = builder.radius(1.15, 2)
    start, end = builder.dice.shuffled((low, builder.radius(1.7, 5, of=low)))
    builder.start_on_circle(start)
    legs.ring(builder, end, "2 %")
    legs.transfer(builder, 0, start, end)
    return MissionTexts(
        N_("Change rings"),
        N_("Move to a circle on the green ring."),
        N_("Burn until the far side touches the ring. Skip to that point, and burn again."),
        N_("Two burns, half an orbit apart, make a Hohmann transfer."),
    )


def last_drop(builder: LevelBuilder) -> MissionTexts:
    near = builder.radius(1.1, 1.6)
    far = builder.radius(3, 6, of=near)
    builder.start_on_conic(near, {"apoapsis": km(far)}, builder.dice.whole(140, 200))
    builder.assist["lens"] = "energy"
    legs.escape(builder, "periapsis", near, far)
    return MissionTexts(
        N_("The last drop"),
        N_("Escape on a small tank. There is only one stretch of this orbit where it is enough."),
        N_("A boost gives the most energy where you are fastest."),
        N_("The same boost adds more energy the faster you are going."),
    )


def arrival(builder: LevelBuilder) -> MissionTexts:
    near = builder.radius(1.15, 1.8)
    legs.capture(builder, near, builder.radius(2.5, 6, of=near))
    return MissionTexts(
        N_("Arrival"),
        N_("You are too fast to stay. Brake into orbit before you fly past."),
        N_("At the closest point, brake until the path closes and touches the ring."),
        N_("A brake takes away the most energy at the closest point, where you are fastest."),
    )


def take_aim(builder: LevelBuilder) -> MissionTexts:
    start, wait = builder.radius(1.15, 2), builder.dice.whole(100, 260)
    far = builder.radius(2.5, 5.5, of=start)
    builder.start_on_circle(start)
    axis = builder.bearing(builder.angle + wait)
    builder.goal(
        "orbit", apoapsis=km(far), tolerance="2 %", periapsis_angle=axis, angle_tolerance="3 deg"
    )
    builder.move_far_side(builder.period(start, start) * wait / 360, start, start, far)
    return MissionTexts(
        N_("Take aim"),
        N_("Stretch your orbit to the ring, with its long axis pointing the way shown."),
        N_("Plan a boost and size it first. Then slide it until the axis angle turns green."),
        N_("Where you boost on a circle becomes the closest point of the new orbit."),
    )


def same_track(builder: LevelBuilder) -> MissionTexts:
    legs.drift(builder, builder.radius(1.6, 5))
    return MissionTexts(
        N_("On the same track"),
        N_("The old relay shares your orbit. Fly past it before time runs out."),
        N_("If it is ahead, brake. If it is behind, boost. Burn at once, and use every lap."),
        N_("A lower orbit gains on every lap, and a higher one falls behind."),
    )


def intercept(builder: LevelBuilder) -> MissionTexts:
    start = builder.radius(1.2, 2)
    end = builder.radius(1.6, 3.2, of=start)
    builder.start_on_circle(start)
    leaving = legs.place_target(builder, legs.SATELLITE, 0, builder.angle, start, end)[0]
    builder.goal("flyby", target=legs.SATELLITE[0], distance=km(neat(end / 35, 2)))
    builder.move_far_side(leaving, start, start, end)
    return MissionTexts(
        N_("Intercept"),
        N_("Fly past the weather satellite. Any speed will do."),
        N_("Plan a boost that just reaches its orbit. Then slide it until you meet."),
        N_("Aim at where the target will be, and not at where it is."),
    )


KINDS = (change_rings, last_drop, arrival, take_aim, same_track, intercept)
