"""Hard missions: rendezvous, tours of two goals, and a weak engine."""

from game.files.endless import legs
from game.files.endless.builder import LevelBuilder, MissionTexts, hours, km, metres_a_second
from game.text.translation import N_


def supply_run(builder: LevelBuilder) -> MissionTexts:
    low = builder.radius(1.2, 2.2)
    start, end = builder.dice.shuffled((low, builder.radius(1.35, 1.9, of=low)))
    builder.start_on_circle(start)
    legs.rendezvous(builder, legs.STATION, 0, builder.angle, start, end)
    return MissionTexts(
        N_("Supply run"),
        N_("Meet the station, and match its speed."),
        N_("Size a burn until the orbits touch, and slide it until you meet. Then match speed."),
        N_("A rendezvous is a transfer that starts at the right moment."),
    )


def two_calls(builder: LevelBuilder) -> MissionTexts:
    start = builder.radius(1.2, 1.8)
    middle = builder.radius(1.4, 1.7, of=start)
    end = builder.radius(1.4, 1.7, of=middle)
    builder.start_on_circle(start)
    time, angle = legs.rendezvous(builder, legs.SATELLITE, 0, builder.angle, start, middle)
    legs.rendezvous(builder, legs.STATION, time, angle, middle, end)
    return MissionTexts(
        N_("Two calls"),
        N_("Meet the weather satellite, then dock at the station, all on one tank."),
        N_("Size a burn until the orbits touch, and slide it until you meet. Then match speed."),
        N_("Each leg has its own window, and waiting for it costs nothing."),
    )


def new_post(builder: LevelBuilder) -> MissionTexts:
    radius = builder.radius(2, 6)
    delta_v, laps = legs.drift(builder, radius)
    legs.ring(builder, radius, "0.25 %")
    builder.burn("periapsis" if delta_v > 0 else "apoapsis", -delta_v, orbits=laps - 1)
    return MissionTexts(
        N_("A new post"),
        N_("Drift to the old relay in time, then settle back on the ring."),
        N_("Burn at once, and use every lap. Once past the relay, make the opposite burn."),
        N_("A lower orbit gains on every lap, and a higher one falls behind."),
    )


def up_and_down(builder: LevelBuilder) -> MissionTexts:
    builder.choose_solid_ground()
    start = builder.radius(1.2, 1.6)
    end, wait = builder.radius(1.6, 2.4, of=start), builder.dice.whole(90, 270)
    builder.start_on_circle(start)
    legs.ring(builder, end, "1.5 %")
    legs.transfer(builder, 0, start, end)
    braking = builder.period(start, end) / 2 + builder.period(end, end) * wait / 360
    legs.land(builder, braking, builder.angle + 180 + wait, end, end)
    return MissionTexts(
        N_("Up and down"),
        N_("Make a circle on the green ring, then come down in the green zone."),
        N_("From the ring, plan a brake that just reaches the ground. Then slide it."),
        N_("To land on one side of a world, brake on the other."),
    )


def lander(builder: LevelBuilder) -> MissionTexts:
    builder.choose_solid_ground()
    near = builder.radius(1.4, 2)
    far = builder.radius(2.2, 4, of=near)
    legs.capture(builder, near, far)
    legs.land(builder, "apoapsis", builder.angle + 180, far, near)
    return MissionTexts(
        N_("Lander"),
        N_("Brake into the green orbit, then come down in the green zone."),
        N_("Brake at the closest point to stay, and at the farthest point to land."),
        N_("Change your energy low down. Move your closest point from far out."),
    )


def small_steps(builder: LevelBuilder) -> MissionTexts:
    near, steps = builder.radius(1.1, 1.5), builder.dice.whole(3, 5)
    far = builder.radius(1.6, 2.4, of=near)
    goal = builder.radius(2.5, 4, of=far)
    builder.start_on_conic(near, {"apoapsis": km(far)}, builder.dice.whole(170, 230))
    builder.goal("orbit", apoapsis=km(goal), tolerance="2 %")
    step = (builder.speed(near, goal) - builder.speed(near, far)) / steps
    for _step in range(steps):
        builder.burn("periapsis", step)
    rest = hours(0.7 * builder.period(near, far))
    builder.craft["burn_limit"] = {"delta_v": metres_a_second(1.1 * step), "interval": rest}
    builder.limits["max_burns"] = steps
    return MissionTexts(
        N_("Small steps"),
        N_("Your engine is weak, and lights only a few times. Stretch your orbit to the ring."),
        N_("Boost as hard as you can each time that you pass the closest point."),
        N_("Small boosts at the closest point add up to one large one, at no extra cost."),
    )


KINDS = (supply_run, two_calls, new_post, up_and_down, lander, small_steps)
