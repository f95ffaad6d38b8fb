"""Hard missions: rendezvous, tours of two goals, and a weak engine."""

from game.files.endless import legs
from game.files.endless.draft import Draft, Words, hours, km, metres_a_second
from game.text.translation import N_


def supply_run(draft: Draft) -> Words:
    low = draft.radius(1.2, 2.2)
    start, end = draft.dice.shuffled((low, draft.radius(1.35, 1.9, of=low)))
    draft.start_on_circle(start)
    legs.rendezvous(draft, legs.STATION, 0, draft.angle, start, end)
    return Words(
        N_("Supply run"),
        N_("Meet the station, and match its speed."),
        N_("Size a burn until the orbits touch, and slide it until you meet. Then match speed."),
        N_("A rendezvous is a transfer that starts at the right moment."),
    )


def two_calls(draft: Draft) -> Words:
    start = draft.radius(1.2, 1.8)
    middle = draft.radius(1.4, 1.7, of=start)
    end = draft.radius(1.4, 1.7, of=middle)
    draft.start_on_circle(start)
    time, angle = legs.rendezvous(draft, legs.SATELLITE, 0, draft.angle, start, middle)
    legs.rendezvous(draft, legs.STATION, time, angle, middle, end)
    return Words(
        N_("Two calls"),
        N_("Meet the weather satellite, then dock at the station, all on one tank."),
        N_("Size a burn until the orbits touch, and slide it until you meet. Then match speed."),
        N_("Each leg has its own window, and waiting for it costs nothing."),
    )


def new_post(draft: Draft) -> Words:
    radius = draft.radius(2, 6)
    delta_v, laps = legs.drift(draft, radius)
    legs.ring(draft, radius, "0.25 %")
    draft.burn("periapsis" if delta_v > 0 else "apoapsis", -delta_v, orbits=laps - 1)
    return Words(
        N_("A new post"),
        N_("Drift to the old relay in time, then settle back on the ring."),
        N_("Burn at once, and use every lap. Once past the relay, make the opposite burn."),
        N_("A lower orbit gains on every lap, and a higher one falls behind."),
    )


def up_and_down(draft: Draft) -> Words:
    draft.choose_solid_ground()
    start = draft.radius(1.2, 1.6)
    end, wait = draft.radius(1.6, 2.4, of=start), draft.dice.whole(90, 270)
    draft.start_on_circle(start)
    legs.ring(draft, end, "1.5 %")
    legs.transfer(draft, 0, start, end)
    braking = draft.period(start, end) / 2 + draft.period(end, end) * wait / 360
    legs.land(draft, braking, draft.angle + 180 + wait, end, end)
    return Words(
        N_("Up and down"),
        N_("Make a circle on the green ring, then come down in the green zone."),
        N_("From the ring, plan a brake that just reaches the ground. Then slide it."),
        N_("To land on one side of a world, brake on the other."),
    )


def lander(draft: Draft) -> Words:
    draft.choose_solid_ground()
    near = draft.radius(1.4, 2)
    far = draft.radius(2.2, 4, of=near)
    legs.capture(draft, near, far)
    legs.land(draft, "apoapsis", draft.angle + 180, far, near)
    return Words(
        N_("Lander"),
        N_("Brake into the green orbit, then come down in the green zone."),
        N_("Brake at the closest point to stay, and at the farthest point to land."),
        N_("Change your energy low down. Move your closest point from far out."),
    )


def small_steps(draft: Draft) -> Words:
    near, steps = draft.radius(1.1, 1.5), draft.dice.whole(3, 5)
    far = draft.radius(1.6, 2.4, of=near)
    goal = draft.radius(2.5, 4, of=far)
    draft.start_on_conic(near, {"apoapsis": km(far)}, draft.dice.whole(170, 230))
    draft.goal("orbit", apoapsis=km(goal), tolerance="2 %")
    step = (draft.speed(near, goal) - draft.speed(near, far)) / steps
    for _step in range(steps):
        draft.burn("periapsis", step)
    rest = hours(0.7 * draft.period(near, far))
    draft.craft["burn_limit"] = {"delta_v": metres_a_second(1.1 * step), "interval": rest}
    draft.limits["max_burns"] = steps
    return Words(
        N_("Small steps"),
        N_("Your engine is weak, and lights only a few times. Stretch your orbit to the ring."),
        N_("Boost as hard as you can each time that you pass the closest point."),
        N_("Small boosts at the closest point add up to one large one, at no extra cost."),
    )


KINDS = (supply_run, two_calls, new_post, up_and_down, lander, small_steps)
