from typing import Any

from exgen import Figure, Problem, Values, sqrt, where, written_down
from exgen.mechanics import Beam, Couple, DistributedLoad, Force, Support, support_reaction

problem = Problem("overhang-diagrams", "Overhanging beam: shear and moment", ["beams"], level=3)
L = problem.given("L", "4.5 to 7.5 by 0.5 m", us="15 to 24 by 1 ft")
a = problem.given("a", "1.2 to 2 by 0.2 m", us="4 to 7 by 0.5 ft")
c = problem.given("c", "1.2 to 2 by 0.2 m", us="4 to 6 by 0.5 ft")
w_0 = problem.given("w_0", "15 to 45 by 3 kN/m", us="1 to 3 by 0.2 kip/ft")
P = problem.given("P", "6 to 20 by 1 kN", us="1.5 to 4.5 by 0.25 kip", allow_zero=True)
M_0 = problem.given("M_0", "10 to 40 by 2 kN*m", us="8 to 30 by 2 kip*ft", allow_zero=True)

is_clockwise = problem.case("couple", ["clockwise", "anticlockwise"]) == "clockwise"
jump = M_0 if is_clockwise else -M_0  # Of the bending moment, at D.


@problem.solution_figure("The free beam, held up by {{ R_A }} at A and by {{ R_B }} at B.")
def draw_free_body(figure: Figure, v: Values) -> None:
    view = figure.view("Free body, with the resultant of the distributed load", size=0.85)
    view.beam(L + a)
    draw_point_loads(view, v, v.symbol)
    view.force((2 * L / 3, 0), "down", v.symbol(W))
    for x, R in ((0, R_A), (L, R_B)):
        view.force((x, -(L + a) / 45), "up", v.symbol(R), length=0.8)
    view.spans([(2 * L / 3, "$2L$/3"), (L / 3, "$L$/3"), (a, "$a$")], "above")


W = problem.step("W", w_0 * L / 2, "kN", "Resultant of the distributed load")
problem.note(W, "It acts at the centroid of the triangle, $2L/3$ from $A$.")
about_A = support_reaction(L, (W, 2 * L / 3), (P, L + a), couple=jump)
about_B = support_reaction(L, (W, L / 3), (-P, a), couple=-jump)
R_A = problem.ask(
    "R_A", about_B, "kN", "Reaction at $A$", note="Take moments about $B$.", positive="up"
)
R_B = problem.ask("R_B", W + P - R_A, "kN", "Reaction at $B$", positive="up")
problem.require(W * (c / L) ** 2 < R_A, "the shear must fall through zero between D and B")
V_B = problem.ask(
    "V_B",
    R_A - W,
    "kN",
    "Shear force just to the left of $B$, with its sign",
    positive=["up", "clockwise"],
)


@problem.solution_figure(
    "The beam to the left of a cut between D and B. A shear force and a moment hold it, and that "
    "moment is {{ M_D }} at D and {{ M_max }} at its greatest."
)
def draw_cut(figure: Figure, v: Values) -> None:
    view, x, depth = figure.view("Left of a cut", size=0.6), (c + 2 * L) / 3, (L + a) / 45
    view.beam(x, depth=depth)
    view.distributed((0, 0), (x, 0), "$w_0 x / L$", heights=(0, 1))
    view.force((0, -depth), "up", v.symbol(R_A), length=0.8)
    if v.M_0:
        view.couple((c, -depth / 2), v.symbol(M_0), clockwise=is_clockwise, side="below")
    view.cut((x, -depth / 2), "right", depth, V="$V$", M="$M$")
    view.dimension((0, -depth), (x, -depth), "$x$", "below")


problem.remark(
    "{% if 'M_D' in needed or 'x_0' in needed %}The load on a length $x$ from $A$ is a triangle "
    "of area $w_0 x^2 / (2L)$, acting $x/3$ from the cut. {% if couple == 'clockwise' %}So between "
    "$D$ and $B$, $V = R_A - w_0 x^2 / (2L)$ and $M = R_A x - w_0 x^3 / (6L) + M_0$.{% else %}So "
    "between $D$ and $B$, $V = R_A - w_0 x^2 / (2L)$ and $M = R_A x - w_0 x^3 / (6L) - M_0$."
    "{% endif %}{% endif %}"
)
prompt = "Bending moment just to the right of $D$, with its sign"
M_D = problem.ask("M_D", R_A * c - w_0 * c**3 / (6 * L) + jump, "kN*m", prompt, positive="sagging")
prompt = "Distance from $A$ to the greatest sagging moment"
x_0 = problem.ask("x_0", sqrt(2 * L * R_A / w_0), "m", prompt, magnitude="right")
problem.note(x_0, "The moment peaks where $V = 0$.")
peak = R_A * x_0 - w_0 * x_0**3 / (6 * L)
M_max = problem.ask("M_max", peak + jump, "kN*m", "Greatest sagging moment", positive="sagging")
M_B = problem.ask("M_B", -P * a, "kN*m", "Bending moment at $B$, with its sign", positive="sagging")
problem.note(M_B, "Only $P$ acts to the right of $B$, and it hogs the beam.")
problem.prefer(x_0 > c + L / 8, "the peak should be clear of the couple")
if not is_clockwise:
    problem.require(R_A < W, "the shear must fall through zero between D and B")
    problem.require(M_max > M_D + M_0, "the greatest sagging moment must be to the right of D")
    problem.prefer(M_max > 1.08 * (M_D + M_0), "the peak should be plainly above the moment at D")


@problem.solution_figure(
    "The free beam and its diagrams. The shear falls from {{ R_A }} to {{ V_B }}, and then "
    "jumps to P. The moment jumps to {{ M_D }} at D, peaks at {{ M_max }} and is {{ M_B }} at B."
)
def draw_diagrams(figure: Figure, v: Values) -> None:
    loads = DistributedLoad(0, v.L, 0, v.w_0), Couple(v.c, -v(jump)), Force(v.L + v.a, v.P)
    beam, view = Beam(v.L + v.a, [Support(0), Support(v.L)], loads), figure.view()
    view.beam(L + a)
    draw_loads(view, v, v.symbol)
    for x, R in ((0, R_A), (L, R_B)):
        view.force((x, -(L + a) / 45), "up", R, length=0.8)
    stations = {"A": 0, "D": v(c), "B": v(L), "C": v(L + a)}
    view.diagram("$V$", beam.shear_diagram(), stations=stations, like=R_A)
    peak = [(x_0, M_max, v.label(M_max))]
    view.diagram("$M$", beam.moment_diagram(), peak, stations=stations, like=M_D, is_moment=True)


problem.route(R_B, about_A)
problem.route(R_A, W + P - R_B)
problem.route(V_B, P - R_B)
for M, x in ((M_D, c), (M_max, x_0)):  # From the right, where the load is a trapezium.
    w_x, rest = written_down(w_0 * x / L), L - x
    spread = w_x * rest**2 / 2 + (w_0 - w_x) * rest**2 / 3
    problem.route(M, R_B * rest - P * (rest + a) - spread)
problem.route(x_0, sqrt(R_A / written_down(w_0 / (2 * L))))
problem.route(M_max, peak + where(x_0 > c, jump, 0))  # A student's own x_0 may be left of D.
problem.route(M_max, 2 * R_A * x_0 / 3 + jump)
problem.route(M_max, M_D + R_A * (x_0 - c) - w_0 * (x_0**3 - c**3) / (6 * L))
# From the left. Nobody keeps this result where it is a small difference of large moments.
for of_load in (W * L / 3, written_down(w_0 / (2 * L)) * L**3 / 3):
    problem.route(M_B, R_A * L - of_load + jump, when=15 * P * a > W * L / 3)
problem.essential(W)
why = "The resultant of a triangular load acts a third of its length from its tall end."
for id, arm in ("resultant-at-middle", 1 / 2), ("resultant-at-wrong-third", 2 / 3):
    also = {M: R_A * x - arm * W * x**3 / L**2 + jump for M, x in ((M_D, c), (M_max, x_0))}
    problem.mistake(R_A, (arm * W * L - P * a - jump) / L, why, also=also, id=id)
    problem.recognise(R_A, (arm * W * L - P * a - jump) / L, why, id=f"{id}-in-reactions")
at_D, at_peak = (R_A * x - w_0 * x**3 / (4 * L) + jump for x in (c, x_0))
why = (
    "The load to the left of the cut is a triangle too. Its resultant acts a third of its length "
    "from the cut, not half."
)
problem.mistake(M_D, at_D, why, also={M_max: at_peak}, id="cut-load-at-middle")
whole = "The load is a triangle, so its resultant is half of its peak intensity times its length."
also = {M: R_A * x - w_0 * x**3 / (3 * L) + jump for M, x in ((M_D, c), (M_max, x_0))}
also[x_0] = sqrt(L * R_A / w_0)
problem.mistake(W, w_0 * L, whole, also=also, id="triangle-not-halved")
also = {M_D: M_D - 2 * jump, M_max: peak - jump}
why = (
    "Check the direction of the couple. A clockwise one lifts the beam at A and presses it down on "
    "B, and an anticlockwise one does the opposite."
)
problem.mistake(R_A, (W * L / 3 - P * a + jump) / L, why, also=also, id="couple-reversed")
linear = "The shear does not fall in a straight line. Under a triangular load it is a parabola."
problem.mistake(x_0, L * R_A / W, linear, id="shear-taken-linear")
why = (
    "The load is not uniform: it grows from zero at A. Find where the area of its triangle equals "
    "the reaction at A."
)
problem.mistake(x_0, R_A / w_0, why, id="load-taken-uniform")
why = "A couple makes the bending moment jump, and that change stays everywhere to the right of D."
problem.mistake(M_D, M_D - jump, why, also={M_max: M_max - jump}, id="couple-jump-missing")
why = "The load is a triangle, so its resultant is half of its peak intensity times its length."
problem.recognise(W, w_0 * L, why, id="triangle-not-halved-in-reactions")
why = (
    "A couple adds no force, but it counts in the sum of moments about any point. So it changes "
    "both reactions."
)
problem.recognise(R_A, (W * L / 3 - P * a) / L, why, id="couple-missing-in-reactions")
why = (
    "A couple adds no force, but it counts in every sum of moments: for the reactions, and for "
    "each cut to the right of D."
)
also = {M_D: M_D - jump, M_max: peak}
problem.recognise(R_A, (W * L / 3 - P * a) / L, why, also=also, id="couple-missing")
why = (
    "Check the direction of the couple. A clockwise one lifts the beam at A and presses it down on "
    "B, and an anticlockwise one does the opposite."
)
problem.recognise(R_A, (W * L / 3 - P * a + jump) / L, why, id="couple-reversed-in-reactions")
why = "For moments about A, the lever arm of P is L + a, not a."
problem.recognise(R_A, (W * L / 3 + P * (L - a) - jump) / L, why, id="overhang-arm-from-support")
why = "P is beyond B, so it turns the beam about B the opposite way to the distributed load."
problem.recognise(R_A, (W * L / 3 + P * a - jump) / L, why, id="overhang-moment-reversed")
why = "P has a moment about B too, and it reduces the reaction at A."
problem.recognise(R_A, (W * L / 3 - jump) / L, why, id="overhang-moment-missing")
why = "The two reactions together carry P as well as the distributed load."
problem.recognise(R_A, R_A - P, why, also={R_B: W - R_A}, id="tip-force-missing-at-pin")
why = "The two reactions together carry P as well as the distributed load."
problem.recognise(R_B, W - R_A, why, id="tip-force-missing-at-roller")
why = (
    "The reaction at B makes the shear force jump. Just to the left of B, it is the reaction at A "
    "less the distributed load."
)
problem.recognise(V_B, P, why, id="shear-beyond-support")
why = (
    "The reaction at B is the jump in the shear force, not its value. Just to the left of B, take "
    "the reaction at A less the distributed load."
)
problem.recognise(V_B, -R_B, why, id="reaction-as-shear")
for id, load_moment, why in (
    (
        "cut-load-at-wrong-third",
        lambda x: w_0 * x**3 / (3 * L),
        "The resultant of the load to the left of the cut acts a third of its length from the cut.",
    ),
    (
        "peak-intensity-at-cut",
        lambda x: w_0 * x**2 / 6,
        "The load reaches w₀ only at B. At a cut, it is in proportion to the distance from A.",
    ),
    (
        "cut-load-uniform",
        lambda x: w_0 * x**2 / 2,
        "The load to the left of the cut is not uniform. It is a triangle, from zero at A.",
    ),
    (
        "cut-load-missing",
        lambda x: 0,
        "The distributed load to the left of the cut has a moment about it too.",
    ),
):
    at_D, at_peak = (R_A * x - load_moment(x) + jump for x in (c, x_0))
    problem.recognise(M_D, at_D, why, also={M_max: at_peak}, id=id)
why = "The load reaches w₀ only at B. At a cut, it is in proportion to the distance from A."
also = {x_0: 2 * R_A / w_0, M_max: R_A * x_0 - w_0 * x_0**2 / 6 + jump}
wrong = R_A * c - w_0 * c**2 / 6 + jump
problem.recognise(M_D, wrong, why, also=also, id="peak-intensity-throughout")
why = (
    "Just to the right of D, the couple is on the left of the cut. It makes the bending moment "
    "jump by M₀."
)
problem.recognise(M_D, M_D - jump, why, id="jump-missing-at-couple")
why = "The greatest sagging moment is to the right of D, so the couple M₀ counts in it."
problem.recognise(M_max, peak, why, id="jump-missing-at-peak")
why = (
    "From left to right, the bending moment jumps up at a clockwise couple, and down at an "
    "anticlockwise one."
)
problem.recognise(M_D, M_D - 2 * jump, why, also={M_max: peak - jump}, id="jump-reversed")
why = (
    "The load to the left of the cut is a triangle, so its resultant is half of its height times "
    "its length."
)
problem.recognise(x_0, sqrt(L * R_A / w_0), why, id="cut-triangle-not-halved")
why = (
    "The loads are not symmetrical, so the greatest moment is not at midspan. Find where the shear "
    "force is zero."
)
problem.recognise(x_0, L / 2, why, id="peak-at-midspan")
why = "The greatest moment is not under the load's resultant. Find where the shear force is zero."
problem.recognise(x_0, 2 * L / 3, why, id="peak-at-resultant")
why = (
    "L/√3 is for a simple span with only the triangular load. Here P and M₀ move the place where "
    "the shear force is zero."
)
problem.recognise(x_0, L / sqrt(3), why, id="peak-of-simple-span")
why = "For the bending moment at B, the lever arm of P is the overhang a."
problem.recognise(M_B, -P * (L + a), why, id="overhang-arm-from-pin")
why = "The beam runs on over B, so it carries a bending moment there. Take the moment of P about B."
problem.recognise(M_B, 0, why, id="no-moment-at-support")


def draw_loads(view: Any, v: Values, text: Any) -> None:
    view.distributed((0, 0), (L, 0), text(w_0), heights=(0, 1))
    draw_point_loads(view, v, text)


def draw_point_loads(view: Any, v: Values, text: Any) -> None:
    if v.M_0:
        view.couple((c, -(L + a) / 90), text(M_0), clockwise=is_clockwise, side="below")
    if v.P:
        view.force((L + a, 0), "down", text(P))


@problem.figure(
    "A beam on a pin A and a roller B, with a triangular load that peaks at B, a "
    "couple at D in the span, and a force P at the tip C of the overhang."
)
def draw(figure: Figure, v: Values) -> None:
    view = figure.view(size=1.1)
    view.beam(L + a, [(0, "pin", "$A$"), (L, "roller", "$B$")])
    draw_loads(view, v, v.named)
    view.point((c, -(L + a) / 90), "$D$", "up")
    view.label((L + a, 0), "$C$", "right")
    view.dimension((0, 0), (c, 0), c, "below")
    view.spans([L, a])
