from typing import Any

from exgen import Figure, Problem, Values, maximum, written_down
from exgen.mechanics import (
    Beam,
    DistributedLoad,
    FixedSupport,
    Force,
    cantilever_under_force,
    cantilever_under_uniform,
    deflection_beyond,
)

problem = Problem("deflection-superposition", "Cantilever with two loads", ["deflection"], level=2)
problem.units({"kN*m^2": "kip*in^2"})
L = problem.given("L", "2.5 to 4 by 0.25 m", us="8 to 13 by 0.5 ft")
a = problem.given("a", "1.2 to 2.8 by 0.2 m", us="4 to 9 by 0.5 ft")
w = problem.given("w", "8 to 30 by 1 kN/m", us="0.5 to 2 by 0.1 kip/ft", allow_zero=True)
F = problem.given("F", "3 to 14 by 0.5 kN", us="0.75 to 3 by 0.25 kip", allow_zero=True)
E = problem.given("E", "200, 210 GPa", us="29000, 30000 ksi")
I = problem.given("I", "40 to 160 by 5 10^6 mm^4", us="100 to 380 by 10 in^4")
is_upward = problem.case("force", ["down", "up"]) == "up"
problem.require(a <= L, "the uniform load must end on the beam (a ≤ L)")
problem.keep_within(a / L, 0.4, 0.75, "the load should cover about half of the beam")

EI = problem.step("EI", E * I, "kN*m^2", "Flexural rigidity", symbol="EI")


@problem.solution_figure(
    "Each load alone. The tip moves by {{ delta_w }} under w, and by {{ delta_F }} under F."
)
def draw_cases(figure: Figure, v: Values) -> None:
    first, second = figure.view("$w$ alone", size=0.7), figure.view("$F$ alone", size=0.7)
    loads: list[DistributedLoad | Force] = [
        DistributedLoad(0, v.a, v.w),
        Force(v.L, -v.F if is_upward else v.F),
    ]
    for view, load, tip in zip((first, second), loads, (delta_w, delta_F), strict=True):
        view.beam(L, [(0, "fixed")])
        beam = Beam(v.L, [FixedSupport(0)], [load], EI=v.EI)
        view.deflected(
            beam.deflection, [(L, beam.deflection(v.L), tip)], peak=maximum(delta_w, delta_F)
        )
    first.distributed((0, 0), (a, 0), v.symbol(w))
    draw_force(second, v.symbol(F))


sag_w, slope_w = cantilever_under_uniform(w, a, EI)
sag_F, slope_F = cantilever_under_force(F, L, EI)
delta_B = problem.step("delta_B", sag_w, "mm", "Deflection of $B$ due to $w$ alone")
theta_w = problem.step("theta_w", slope_w, "rad", "Slope from $B$ to $C$ due to $w$ alone")
tip = deflection_beyond(delta_B, theta_w, L - a)
delta_w = problem.ask(
    "delta_w", tip, "mm", "Deflection of the tip due to $w$ alone", weight=2, magnitude="down"
)
problem.note(delta_w, "This load does not bend $BC$, which runs on straight at the slope of $B$.")
prompt = "Deflection of the tip due to $F$ alone"
delta_F = problem.ask(
    "delta_F", sag_F, "mm", prompt, weight=2, magnitude="up" if is_upward else "down"
)


def combined(of_w: Any, of_F: Any) -> Any:
    """The magnitude of the sum of the two loads' effects."""
    return abs(of_w - of_F) if is_upward else of_w + of_F


prompt = "Deflection of the tip under both loads"
delta = problem.ask(
    "delta", combined(delta_w, delta_F), "mm", prompt, magnitude=is_upward or "down"
)
problem.note(
    delta,
    "The beam is linear and elastic, so the effects of the two loads add. "
    '{% if force == "up" %}They have opposite directions. {% if delta_F.si > delta_w.si %}'
    "The tip moves up.{% else %}The tip moves down.{% endif %}{% endif %}",
)
theta_F = problem.step("theta_F", slope_F, "rad", "Slope at the tip due to $F$ alone")
prompt = "Slope at the tip under both loads"
theta = problem.ask(
    "theta", combined(theta_w, theta_F), "rad", prompt, weight=2, magnitude=is_upward or "clockwise"
)
largest = maximum(delta_w, delta_F) if is_upward else delta
problem.keep_within(L / largest, 150, 700, "the deflection should be that of a real beam")
problem.keep_within(delta_w / (delta_w + delta_F), 0.25, 0.75, "both loads should matter")
if is_upward:
    is_clear = (delta_F > 1.7 * delta_w) | (theta_w > 1.7 * theta_F)
    problem.prefer(is_clear, "the effects of the two loads should not nearly cancel")
problem.route(delta_w, w * a**3 * (4 * L - a) / (24 * EI))
problem.route(delta_w, theta_w * (L - a / 4))
force, couple = written_down(w * a), written_down(w * a**2 / 2)  # At the wall, for Macaulay.
bent = couple * L**2 / 2 - force * L**3 / 6 + w * L**4 / 24 - w * (L - a) ** 4 / 24
problem.route(delta_w, bent / EI)
problem.route(theta_w, (couple * L - force * L**2 / 2 + w * L**3 / 6 - w * (L - a) ** 3 / 6) / EI)
problem.route(theta_w, w * L**3 / (6 * EI) - w * (L**3 - a**3) / (6 * EI))
problem.route(delta_w, w * L**4 / (8 * EI) - w * (3 * L**4 - 4 * a**3 * L + a**4) / (24 * EI))
problem.route(delta_F, 2 * theta_F * L / 3)
problem.route(theta_F, 3 * delta_F / (2 * L))
problem.route(theta, combined(w * a**3 / 6, F * L**2 / 2) / EI)
problem.route(delta, combined(w * a**3 * (4 * L - a) / 24, F * L**3 / 3) / EI)
problem.essential(delta_w, delta_F)
all_sag, all_slope = cantilever_under_uniform(w, L, EI)
why = (
    "The uniform load covers only the length a. The formulas with L are for a load on the whole "
    "cantilever."
)
problem.mistake(
    delta_w, all_sag, why, also={theta: combined(all_slope, theta_F)}, id="whole-span-loaded"
)
why = (
    "Both loads turn the tip. It keeps the slope that w causes at B, so combine that with the "
    "slope from F."
)
problem.mistake(theta, theta_F, why, id="slope-of-one-load")
sag, slope = cantilever_under_force(w * a, a / 2, EI)
also = {theta_w: slope}
why = (
    "A resultant can replace the uniform load for the reactions, but not for the bending. Use the "
    "formulas for a uniform load."
)
problem.mistake(delta_B, sag + slope * a / 2, why, also=also, id="load-as-its-resultant")
why = (
    "The uniform load covers only the length a. The formula with L is for a load on the whole "
    "cantilever."
)
problem.recognise(delta_w, all_sag, why, id="whole-span-in-deflection")
why = "The uniform load covers only the length a, so its slope at the tip is that at B."
problem.recognise(theta, combined(all_slope, theta_F), why, id="whole-span-in-slope")
why = "The straight part of the beam runs only from B to C. Multiply the slope at B by L − a."
problem.recognise(delta_w, delta_B + theta_w * L, why, id="slope-times-whole-length")
why = "The straight part of the beam runs from B to C. Multiply the slope at B by L − a."
problem.recognise(delta_w, delta_B + theta_w * a, why, id="slope-times-loaded-length")
why = "The straight part BC starts from the deflection at B. Add that deflection."
problem.recognise(delta_w, theta_w * (L - a), why, id="deflection-at-load-missing")
why = (
    "The straight part BC does not point back to A. Add the slope at B times L − a to the "
    "deflection at B."
)
problem.recognise(delta_w, delta_B * L / a, why, id="deflection-in-proportion")
why = (
    "The divisors 3 and 2 are for a single force. For a uniform load, they are 8 for the "
    "deflection and 6 for the slope."
)
also = {theta_w: w * a**3 / (2 * EI)}
problem.recognise(delta_B, w * a**4 / (3 * EI), why, also=also, id="resultant-at-the-end")
why = "F acts at the tip, so its formulas take the whole length L."
also = {theta_F: F * a**2 / (2 * EI)}
problem.recognise(delta_F, F * a**3 / (3 * EI), why, also=also, id="force-at-end-of-load")
why = (
    "For a force on a cantilever, the deflection has the divisor 3. The divisor 2 is for the slope."
)
problem.recognise(delta_F, F * L**3 / (2 * EI), why, id="force-deflection-divisor")
why = (
    "For a force on a cantilever, the slope has the divisor 2. The divisor 3 is for the deflection."
)
problem.recognise(theta_F, F * L**2 / (3 * EI), why, id="force-slope-divisor")
why = (
    "The divisor 48 is for a force at the middle of a simple span. At the tip of a cantilever, it "
    "is 3."
)
problem.recognise(delta_F, F * L**3 / (48 * EI), why, id="force-deflection-of-simple-span")
why = (
    "For a uniform load on a cantilever, the deflection has the divisor 8. The divisor 6 is for "
    "the slope."
)
problem.recognise(delta_B, w * a**4 / (6 * EI), why, id="uniform-deflection-divisor")
why = (
    "For a uniform load on a cantilever, the slope has the divisor 6. The divisor 8 is for the "
    "deflection."
)
problem.recognise(theta_w, w * a**3 / (8 * EI), why, id="uniform-slope-divisor")
if is_upward:
    why = "F acts upward and w acts downward, so their effects partly cancel."
    also = {theta: theta_w + theta_F}
    problem.mistake(delta, delta_w + delta_F, why, also=also, id="deflections-added")
else:
    why = "Both loads act downward, so their effects add."
    also = {theta: abs(theta_w - theta_F)}
    problem.recognise(delta, abs(delta_w - delta_F), why, also=also, id="deflections-subtracted")
why = (
    "The beam is curved, so its slope at the tip is not its deflection over its length. Add the "
    "slopes from the two loads."
)
problem.recognise(theta, delta / L, why, id="slope-as-chord")


def draw_force(view: Any, text: Any) -> None:
    if is_upward:
        view.force((L, -L / 45), "up", text)
    else:
        view.force((L, 0), "down", text, length=1.3)


@problem.figure("A cantilever with a uniform load over {{ a }} from the wall and a tip force.")
def draw(figure: Figure, v: Values) -> None:
    view = figure.view()
    view.beam(L, [(0, "fixed", "$A$")])
    if v.w:
        view.distributed((0, 0), (a, 0), w)
    if v.F:
        draw_force(view, F)
    view.label((a, -L / 45), "$B$", -135 if v.a > 0.9 * v.L else -45)
    view.label((L, -L / 90), "$C$", "right")
    view.dimension((0, 0), (a, 0), a, "below")
    view.spans([L])
