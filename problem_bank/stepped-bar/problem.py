from typing import Any

from exgen import Column, Figure, Problem, Values, maximum, quantity, where
from exgen.mechanics import circle, elongation

problem = Problem("stepped-bar", "Stepped bar under several loads", ["axial-load"], level=2)
L = [problem.given(f"L_{i}", "400 to 800 by 50 mm", us="16 to 32 by 2 in") for i in (1, 2, 3)]
d_1 = problem.given("d_1", "36 to 50 by 2 mm", us="1.5 to 2 by 0.125 in")
d_2 = problem.given("d_2", "26 to 34 by 2 mm", us="1.125 to 1.375 by 0.125 in")
d_3 = problem.given("d_3", "18 to 24 by 2 mm", us="0.75 to 1 by 0.125 in")
P_B = problem.given("P_B", "-150 to 150 by 5 kN", us="-34 to 34 by 1 kip")
P_C = problem.given("P_C", "-90 to 90 by 5 kN", us="-20 to 20 by 1 kip")
P_D = problem.given("P_D", "-20 to 40 by 2 kN", us="-5 to 9 by 0.5 kip")
E = problem.given("E", "70, 105, 200, 210 GPa", us="10000, 15000, 29000, 30000 ksi")
loads, diameters = [P_B, P_C, P_D], [d_1, d_2, d_3]

problem.remark("Cut each segment. Its force balances the loads between the cut and the free end.")


@problem.solution_figure("The bar beyond a cut in each segment, with a pull drawn on the cut.")
def draw_cuts(figure: Figure, v: Values) -> None:
    lengths, widths, body = v(L), v(diameters), None
    enlarge = max(1, sum(lengths) / 14 / max(widths))
    for i, title in enumerate(("Cut in $AB$", "Cut in $BC$", "Cut in $CD$")):
        body, cut = figure.view(title, below=body), (sum(lengths[:i]) + lengths[i] / 3, 0)
        beyond = list(zip([2 * lengths[i] / 3, *lengths[i + 1 :]], widths[i:], strict=True))
        body.shaft(beyond, names=" " + "BCD"[i:], start=cut, enlarge=enlarge)
        body.cut(cut, "left", enlarge * widths[i], N=v.symbol(N[i]))
        draw_loads(body, v, first=i)


N_1 = problem.ask(
    "N_1", P_B + P_C + P_D, "kN", "Axial force in $AB$, positive for a pull", positive="tension"
)
N_2 = problem.ask(
    "N_2", P_C + P_D, "kN", "Axial force in $BC$, positive for a pull", positive="tension"
)
if problem.case("diagram", ["no"], also=["yes"]) == "yes":
    prompt = "Axial force in $CD$, positive for a pull"
    N_3 = problem.ask("N_3", P_D, "kN", prompt, positive="tension", weight=0.4)
    problem.diagram("axial", "ABCD", L, [N_1, N_2, N_3])
else:
    N_3 = problem.step("N_3", P_D, "kN", "Axial force in $CD$")
N = [N_1, N_2, N_3]
for force in (*loads, N_1, N_2):
    problem.prefer(abs(force) >= quantity("8 kN"), "every load and segment should matter")
problem.prefer((P_B * P_C < 0) | (P_C * P_D < 0), "some loads should oppose")


def draw_loads(view: Any, v: Values, first: int = 0) -> None:
    for i in range(first, 3):
        if size := v(loads[i]):
            at, text = (sum(L[: i + 1]), 0), v.quantity(abs(size), like=loads[i])
            view.force(at, "right" if size > 0 else "left", text, pull=size > 0 or i < 2)


@problem.solution_figure("The free bar and its axial forces: {{ N_1 }}, {{ N_2 }}, {{ N_3 }}.")
def draw_forces(figure: Figure, v: Values) -> None:
    body = figure.view("Free body, cut beside $A$", size=0.9)
    body.shaft([(v(length), v(d)) for length, d in zip(L, diameters, strict=True)], names=" BCD")
    body.cut((0, 0), "left", N=v.symbol(N_1))
    draw_loads(body, v)
    body.steps("Axial force", [(force, v.label(force)) for force in N])


areas = [circle(d).area for d in diameters]
rows = ["$AB$", "$BC$", "$CD$"]
A, sigma = problem.table(
    "Area and normal stress of each segment",
    rows,
    Column("A", areas, "mm^2"),
    Column("sigma", [force / area for force, area in zip(N, areas, strict=True)], "MPa"),
)
prompt = "Greatest normal stress in the bar, tensile or compressive, as a magnitude"
greatest = problem.ask("sigma_max", maximum(*map(abs, sigma)), "MPa", prompt, magnitude=True)
titles = "Elongation of $AB$", "Elongation of $BC$", "Elongation of $CD$"
changes = [
    problem.step(f"delta_{i + 1}", elongation(N[i], L[i], A[i], E), "mm", title)
    for i, title in enumerate(titles)
]
delta = problem.ask(
    "delta_D",
    sum(changes),
    "mm",
    "Movement of $D$, positive to the right",
    positive=["right", "increase"],
)
problem.note(delta, "$A$ is fixed, so add the changes of length, each with its sign.")
problem.keep_within(greatest, "40 MPa", "150 MPa")

problem.route(N_1, N_2 + P_B)
problem.route(N_2, N_1 - P_B)
for change, stress, length in zip(changes, sigma, L, strict=True):
    problem.route(change, stress * length / E)
alone = (P * sum(L[j] / (A[j] * E) for j in range(i + 1)) for i, P in enumerate(loads))
problem.route(delta, sum(alone))
why = "The load at a segment's end is not its axial force. Add all the loads beyond the cut."
problem.mistake(N_1, P_B, why, also={N_2: P_C}, id="load-as-internal-force")
why = "A segment in compression shortens. Add the changes of length with their signs."
mixed = abs(delta) < 0.99 * sum(map(abs, changes))
problem.mistake(delta, sum(map(abs, changes)), why, when=mixed, id="changes-added-unsigned")
why = (
    "Check the signs of the axial forces. A load that points away from the cut pulls on it, and a "
    "pull is positive."
)
problem.mistake(N_1, -N_1, why, also={N_2: -N_2, N_3: -N_3}, id="internal-signs-reversed")
why = (
    "Add the loads between the cut and the free end D. If you start at the wall, you must include "
    "its reaction."
)
also = {N_2: P_B + P_C, N_3: P_B + P_C + P_D}
problem.recognise(N_1, P_B, why, also=also, id="summed-from-the-wall")
why = "Loads that point in opposite directions partly cancel. Add them with their signs."
also = {N_2: abs(P_C) + abs(P_D), N_3: abs(P_D)}
problem.recognise(N_1, abs(P_B) + abs(P_C) + abs(P_D), why, also=also, id="loads-added-unsigned")
why = "The force in BC balances the loads beyond the cut, which are those at C and D."
problem.recognise(N_2, P_B + P_C, why, id="loads-before-the-cut")
strongest = maximum(*map(abs, N))
at_strongest = where(abs(N_1) >= strongest, sigma[0], where(abs(N_2) >= strongest, *sigma[1:]))
why = (
    "The greatest force need not cause the greatest stress. Find the stress in every segment, and "
    "compare them."
)
problem.recognise(greatest, abs(at_strongest), why, id="greatest-force-governs")
why = (
    "The thinnest segment need not have the greatest stress. Find the stress in every segment, and "
    "compare them."
)
problem.recognise(greatest, abs(sigma[2]), why, id="thinnest-segment-governs")
why = "Divide each segment's force by that same segment's area, and then compare the stresses."
problem.recognise(greatest, strongest / A[2], why, id="greatest-force-on-least-area")
why = "A compressive stress counts too. Compare the magnitudes of the stresses."
problem.recognise(greatest, abs(maximum(*sigma)), why, id="compression-overlooked")
why = "D moves by the changes of length of all three segments, not only of CD."
problem.recognise(delta, changes[2], why, id="last-segment-only")
why = "D moves by the changes of length of all three segments, including CD."
problem.recognise(delta, changes[0] + changes[1], why, id="last-segment-missing")
why = "A segment's change of length comes from its axial force, not from the load at its end."
problem.recognise(delta, sum(map(elongation, loads, L, A, [E] * 3)), why, id="loads-in-elongations")
why = "The axial force changes at each load. Use each segment's own force for its change of length."
wrong = sum(elongation(N_1, L[i], A[i], E) for i in range(3))
problem.recognise(delta, wrong, why, id="one-force-throughout")


@problem.figure("A bar of three segments, fixed at A, with axial loads at B, C and its end D.")
def draw(figure: Figure, v: Values) -> None:
    bar = figure.view("Diameters enlarged", size=1.3)
    bar.shaft(list(zip(L, diameters, strict=True)), fixed="left", names="ABCD")
    draw_loads(bar, v)
