from exgen import Figure, Problem, Values, maximum, written_down
from exgen.mechanics import axial_flexibility

problem = Problem("rigid-bar-on-rods", "Rigid bar hung from two rods", ["axial-load"], level=3)
problem.units({"10^-3 mm/kN": "10^-3 in/kip"})
a = problem.given("a", "0.6 to 1.2 by 0.1 m", us="24 to 48 by 4 in")
b = problem.given("b", "1.5 to 2.2 by 0.1 m", us="60 to 88 by 4 in")
L = problem.given("L", "2.4 to 3 by 0.1 m", us="96 to 120 by 4 in")
L_1, L_2 = (problem.given(f"L_{i}", "0.8 to 1.6 by 0.1 m", us="32 to 64 by 4 in") for i in (1, 2))
A_1, A_2 = (
    problem.given(f"A_{i}", "200 to 600 by 50 mm^2", us="0.3 to 0.9 by 0.05 in^2") for i in (1, 2)
)
E_1, E_2 = (
    problem.given(f"E_{i}", "70, 105, 200 GPa", us="10000, 15000, 29000 ksi") for i in (1, 2)
)
P = problem.given("P", "15 to 60 by 1 kN", us="3.5 to 14 by 0.25 kip")
problem.require((a < b) & (b <= L), "the rods must be in order along the bar")
problem.prefer(b - a > 0.27 * L, "the rods should be well apart")

f_1 = problem.step("f_1", axial_flexibility(L_1, A_1, E_1), "10^-3 mm/kN", "Flexibility of rod 1")
problem.note(f_1, "This is its elongation under a unit force.")
f_2 = problem.step("f_2", axial_flexibility(L_2, A_2, E_2), "10^-3 mm/kN", "Flexibility of rod 2")


@problem.solution_figure("The free bar, held up by {{ F_1 }} at B, and the bar turned about A.")
def draw_free_body(figure: Figure, v: Values) -> None:
    body = figure.view("Free body", size=0.8)
    body.beam(L)
    body.force((0, 0), "down", "$R_A$")
    body.force((a, 0), "up", v.symbol(F_1), pull=True)
    body.force((b, 0), "up", v.symbol(F_2), pull=True)
    body.force((L, -L / 45), "down", "$P$", pull=True)
    turned = figure.view("Movement, magnified", below=body)
    turned.line([(0, 0), (L, 0)], "dashed")
    turned.line([(0, 0), (L, -L / 6)], "thick")
    turned.hinge((0, 0), "$A$")
    for x, name in ((a, "$F_1 f_1$"), (b, "$F_2 f_2$"), (L, r"$\delta_D$")):
        turned.arrow((x, 0), (x, -x / 6))
        turned.label((x, 0), name, "up")


ratio = problem.step("ratio", b * f_1 / (a * f_2), "", "Ratio of the tensions", symbol="(F_2/F_1)")
problem.note(
    ratio,
    "The bar stays straight, so each rod stretches in proportion to its distance from $A$: "
    "$F_1 f_1 / a = F_2 f_2 / b$.",
)
F_1 = problem.ask("F_1", P * L / (a + ratio * b), "kN", "Tension in rod 1", magnitude="tension")
problem.note(F_1, "Moments about $A$ give $F_1 a + F_2 b = P L$.")
F_2 = problem.ask("F_2", ratio * F_1, "kN", "Tension in rod 2", magnitude="tension")
sigma_1 = problem.ask("sigma_1", F_1 / A_1, "MPa", "Normal stress in rod 1")
sigma_2 = problem.ask("sigma_2", F_2 / A_2, "MPa", "Normal stress in rod 2")
stretch = problem.step("delta_2", F_2 * f_2, "mm", "Elongation of rod 2")
delta = problem.ask("delta_D", stretch * L / b, "mm", "Downward movement of $D$", magnitude="down")
problem.note(delta, "By similar triangles.")
problem.keep_within(maximum(sigma_1, sigma_2), "50 MPa", "160 MPa", "stresses should be realistic")
problem.keep_within(ratio, 0.4, 5)
problem.prefer(abs(f_1 / f_2 - 1) > 0.1, "the rods should differ plainly in flexibility")

turn = written_down(P * L / (a**2 / f_1 + b**2 / f_2))  # By the stiffness method.
for force, arm, f in ((F_1, a, f_1), (F_2, b, f_2)):
    problem.route(force, turn * arm / f)
problem.route(F_1, F_2 / ratio)
problem.route(F_1, (P * L - F_2 * b) / a)
problem.route(F_2, written_down(P * L * b * f_1 / a**2) / ((b / a) ** 2 * f_1 + f_2))
problem.route(F_2, (P * L - F_1 * a) / b)
problem.route(stretch, sigma_2 * L_2 / E_2)
problem.route(delta, written_down(F_1 * f_1) * L / a)
problem.route(delta, turn * L)
why = "The rods do not stretch equally. The bar turns about A, so the further rod stretches more."
problem.mistake(ratio, f_1 / f_2, why, id="equal-stretches")
why = "The tensions are not equal. Find their ratio from how far each rod must stretch."
problem.mistake(ratio, 1, why, id="equal-forces", follow_through=False)
why = (
    "It is the stretches that grow with distance from A. The forces also depend on each rod's "
    "length, area and modulus."
)
problem.mistake(ratio, b / a, why, id="forces-as-distances")
why = (
    "D is further from the hinge than C is, so it moves more than rod 2 stretches, in proportion "
    "to its distance from A."
)
problem.mistake(delta, stretch, why, when=b < L, id="stretch-as-movement")
why = (
    "The bar turns about A, so the rod that is further from A stretches more, in proportion to its "
    "distance."
)
problem.recognise(ratio, a * f_1 / (b * f_2), why, id="triangles-inverted")
why = (
    "A rod's stretch is its force times its length, divided by its area and its modulus. A stiffer "
    "rod needs more force for the same stretch."
)
problem.recognise(ratio, b * f_2 / (a * f_1), why, id="stiffness-for-flexibility")
why = "The rods have different moduli, which do not cancel. Use each rod's own."
problem.recognise(ratio, ratio * E_1 / E_2, why, id="moduli-cancelled")
why = (
    "It is the stretches that grow with distance from A, not the strains. Use each rod's own "
    "length."
)
problem.recognise(ratio, ratio * L_2 / L_1, why, id="lengths-cancelled")
why = "The rods have different areas, which do not cancel. Use each rod's own."
problem.recognise(ratio, ratio * A_1 / A_2, why, id="areas-cancelled")
why = "The hinge carries a force too, so the tensions do not add up to P. Take moments about A."
problem.recognise(F_1, P / (1 + ratio), why, id="hinge-force-missing")
why = "Both a and b are measured from the hinge A, so do not add them."
also = {F_1: P * L / (a + ratio * (a + b)), delta: stretch * L / (a + b)}
problem.recognise(ratio, (a + b) * f_1 / (a * f_2), why, also=also, id="distance-from-first-rod")
why = "Divide each tension by that rod's own area: A₁ for rod 1, and A₂ for rod 2."
problem.recognise(sigma_1, F_1 / A_2, why, also={sigma_2: F_2 / A_1}, id="areas-exchanged")
why = (
    "The rods hang side by side, so their stretches do not add. Scale one of them to D by similar "
    "triangles."
)
problem.recognise(delta, stretch + F_1 * f_1, why, id="stretches-added")
why = "D is further from the hinge than the rods are, so it moves more than they stretch."
problem.recognise(delta, stretch * b / L, why, id="lever-inverted")
why = "D is further from the hinge than the rods are, so it moves more than they stretch."
problem.recognise(delta, F_1 * f_1 * a / L, why, id="first-lever-inverted")
why = "Scale each rod's stretch by its own distance from A: a for rod 1, and b for rod 2."
problem.recognise(delta, stretch * L / a, why, id="other-lever")


@problem.figure("A bar hinged at A hangs from rods at B and C, and carries {{ P }} at its end D.")
def draw(figure: Figure, v: Values) -> None:
    view, depth = figure.view(size=1.2), L / 30
    for x, length, rod, name in ((a, L_1, "rod 1", "$B$"), (b, L_2, "rod 2", "$C$")):
        view.link((x, 0), (x, length), L / 70)
        view.support((x, length), "pin", side="above")
        view.label((x, length / 2), rod, "right")
        view.label((x, depth / 2), name, 45)
    view.rectangle((0, -depth / 2), (L, depth / 2), "shade")
    view.support((0, 0), "pin", "$A$", side="left")
    for x in (a, b):
        view.hinge((x, 0))
    view.force((L, -depth / 2), "down", P, pull=True)
    view.label((L, depth / 2), "$D$", "up")
    for x in (a, b, L):
        view.dimension((0, -depth / 2), (x, -depth / 2), x, "below")
    view.dimension((a, 0), (a, L_1), L_1, "left", at=a - L / 14)
    view.dimension((b, 0), (b, L_2), L_2, "left", at=b - L / 14)
