"""Easy missions: one burn, with a coach where the game has one."""

from game.files.endless import legs
from game.files.endless.builder import LevelBuilder, MissionTexts, hours, km
from game.text.translation import N_


def reach_out(builder: LevelBuilder) -> MissionTexts:
    start = builder.radius(1.2, 2)
    far = builder.radius(1.7, 4, of=start)
    builder.start_on_circle(start)
    builder.assist["wait"] = True
    builder.goal("orbit", apoapsis=km(far), tolerance="3 %")
    builder.move_far_side(0, start, start, far)
    return MissionTexts(
        N_("Reach out"),
        N_("Stretch your orbit until it touches the green ring."),
        N_("Hold Boost and watch the dashed orbit grow."),
        N_("A burn moves the opposite side of the orbit. The place where you fire stays put."),
    )


def dip_down(builder: LevelBuilder) -> MissionTexts:
    near = builder.radius(1.25, 2)
    start = builder.radius(1.7, 3.2, of=near)
    builder.start_on_circle(start)
    builder.assist["wait"] = True
    builder.goal("orbit", periapsis=km(near), tolerance="4 %")
    builder.move_far_side(0, start, start, near)
    return MissionTexts(
        N_("Dip down"),
        N_("Lower one side of your orbit until it touches the green ring."),
        N_("Hold Brake and watch the dashed orbit shrink."),
        N_("A burn moves the opposite side of the orbit. The place where you fire stays put."),
    )


def full_circle(builder: LevelBuilder) -> MissionTexts:
    near = builder.radius(1.25, 2)
    far = builder.radius(1.8, 3.2, of=near)
    at, here, opposite, anomaly = builder.dice.pick(
        (("apoapsis", far, near, 90), ("periapsis", near, far, 200))
    )
    builder.start_on_conic(near, {"apoapsis": km(far)}, anomaly + builder.dice.whole(0, 30))
    builder.assist["wait"] = True
    legs.ring(builder, here, "3 %")
    builder.move_far_side(at, here, opposite, here)
    return MissionTexts(
        N_("Full circle"),
        N_("Turn this ellipse into a circle on the green ring."),
        N_("Burn where your orbit touches the ring, until the other side lies on it too."),
        N_("When the closest and farthest points are equal, the orbit is a circle."),
    )


def break_free(builder: LevelBuilder) -> MissionTexts:
    start = builder.radius(1.2, 3)
    builder.start_on_circle(start)
    builder.assist["lens"] = "valley"
    legs.escape(builder, 0, start, start)
    return MissionTexts(
        N_("Break free"),
        N_("Leave for good, with no fuel wasted."),
        N_("Boost in one go, until the energy just reaches zero."),
        N_("At zero energy the ellipse opens, and never closes again."),
    )


def keep_time(builder: LevelBuilder) -> MissionTexts:
    start = builder.radius(1.3, 2.5)
    far = builder.radius(2, 4.5, of=start)
    builder.start_on_circle(start)
    builder.assist["lens"] = "third-law"
    builder.goal("orbit", period=hours(builder.period(start, far)), tolerance="3 %")
    builder.move_far_side(0, start, start, far)
    return MissionTexts(
        N_("Keep time"),
        N_("Make one lap take the time asked for. Any shape of orbit will do."),
        N_("A longer orbit takes longer, and you do not need to round it off."),
        N_("A lap's time depends only on the length of the orbit's long axis."),
    )


def touchdown(builder: LevelBuilder) -> MissionTexts:
    builder.choose_solid_ground()
    start, wait = builder.radius(1.6, 3), builder.dice.whole(70, 220)
    builder.start_on_circle(start)
    builder.assist["wait"] = True
    legs.land(
        builder, builder.period(start, start) * wait / 360, builder.angle + wait, start, start
    )
    return MissionTexts(
        N_("Touchdown"),
        N_("Brake so that you come down in the green zone."),
        N_("Wait until the zone is almost on the far side from you, and brake there."),
        N_("To land on one side of a world, brake on the other."),
    )


KINDS = (reach_out, dip_down, full_circle, break_free, keep_time, touchdown)
