from exgen import Figure, Problem, Values, floor, pi, sqrt, written_down
from exgen.mechanics import bar_area, modular_ratio

problem = Problem("rc-slab", "Reinforced concrete slab", ["composite", "bending"], level=2)
b = problem.given("b", "300, 400, 450, 500, 600 mm", us="12, 16, 18, 24 in")
d = problem.given("d", "100 to 200 by 5 mm", us="4 to 8 by 0.25 in")
d_bar = problem.given("d_bar", "12, 16, 20 mm", us="0.5, 0.625, 0.75 in", symbol="d_{b}")
bars = problem.given("bars", "2, 3, 4", symbol="N")
E_s = problem.given("E_s", "200 GPa", us="29000 ksi")
E_c = problem.given("E_c", "22 to 32 by 1 GPa", us="3100 to 4400 by 100 ksi")
M = problem.given("M", "4 to 30 by 0.5 kN*m", us="35 to 250 by 5 kip*in")
problem.require(bars >= 1, "the strip must hold at least one bar")
problem.require(bars * d_bar < b, "the bars must fit side by side in the strip")
problem.require(d > d_bar, "the bars must lie well below the top face (d > d_bar)")
problem.prefer((b >= 6 * bars * d_bar) & (b <= 2 * bars * d), "the bars should be normally spaced")

n = problem.step("n", modular_ratio(E_s, E_c), "", "Modular ratio")
A_s = problem.step("A_s", bar_area(d_bar, bars), "mm^2", "Area of the $N$ bars")
A_t = problem.step("A_t", n * A_s, "mm^2", "Transformed area of the steel")
problem.note(A_t, "Replace the steel by the area of concrete that is equally stiff.")
root = (sqrt(A_t**2 + 2 * b * A_t * d) - A_t) / b
x = problem.ask("x", root, "mm", "Depth of the neutral axis below the top face", magnitude=True)
problem.note(
    x, r"First moments about it balance: $b x^2/2 = A_t\,(d - x)$. Take the positive root."
)
title = "Second moment of area about the neutral axis, with the steel transformed to concrete"
I = problem.ask("I", b * x**3 / 3 + A_t * (d - x) ** 2, "10^6 mm^4", title)
problem.note(I, "The compressed concrete is a rectangle taken about its lower edge.")
title = "Normal stress in the concrete at the top face"
top = problem.ask("sigma_concrete", -M * x / I, "MPa", title, note="Sagging compresses the top.")
steel = problem.ask("sigma_steel", n * M * (d - x) / I, "MPa", "Normal stress in the steel")
problem.note(steel, "At the same strain, steel carries $n$ times the stress of concrete.")
problem.keep_within(top, "7.5 MPa", "14 MPa", "the concrete should crack, but stay nearly linear")
problem.keep_within(steel, "0 MPa", "250 MPa")

problem.accept(n, floor(E_s / E_c + 0.5), when=n > 5)  # As concrete codes allow.
rho_n, half = written_down(n * written_down(A_s / (b * d))), written_down(A_t / b)
problem.route(x, d * written_down(sqrt(2 * rho_n + rho_n**2) - rho_n))
problem.route(x, sqrt(half**2 + 2 * half * d) - half)
problem.route(x, half * (sqrt(1 + 2 * b * d / A_t) - 1))
problem.route(I, b * x**3 / 12 + b * x * (x / 2) ** 2 + A_t * (d - x) ** 2)
for arm in (written_down(d - x / 3), d * written_down(1 - written_down(x / d) / 3)):
    problem.route(top, -2 * written_down(M / arm) / (b * x))
    problem.route(steel, written_down(M / arm) / A_s)
problem.route(I, A_t * (d - x) * (d - x / 3))
problem.route(steel, -n * top * (d - x) / x)
problem.route(steel, -top * b * x / (2 * A_s))
problem.route(top, -steel * x / (n * (d - x)))
problem.route(top, -2 * steel * A_s / (b * x))
problem.essential(A_t)
why = (
    "The transformed section gives a stress in concrete. Multiply it by E_s/E_c for the stress in "
    "the steel."
)
problem.mistake(steel, M * (d - x) / I, why, id="stress-left-transformed")
why = (
    "The neutral axis is the lower edge of the compressed concrete, so use b·x³/3. The divisor 12 "
    "is for an axis through its middle."
)
problem.mistake(I, b * x**3 / 12 + A_t * (d - x) ** 2, why, id="block-about-centroid")
why = "Use the area of all N bars in the strip, not of one."
problem.mistake(A_s, pi * d_bar**2 / 4, why, when=bars > 1, id="one-bar")
whole = b * d**3 / 12 + b * d * (x - d / 2) ** 2 + A_t * (d - x) ** 2
why = (
    "The concrete below the neutral axis has cracked. Count only the concrete above it, and the "
    "steel."
)
also = {I: whole}
wrong = (b * d**2 / 2 + A_t * d) / (b * d + A_t)
problem.recognise(x, wrong, why, also=also, id="concrete-uncracked")
why = "The concrete below the neutral axis has cracked, so leave it out of the second moment."
problem.recognise(I, whole, why, id="cracked-concrete-in-second-moment")
why = "Steel is stiffer than concrete. Multiply its area by E_s/E_c to transform it."
problem.recognise(A_t, A_s, why, id="steel-not-transformed")
why = (
    "The concrete round the bars has cracked, so take nothing off for it. Multiply the steel's "
    "area by the whole of E_s/E_c."
)
problem.recognise(A_t, (n - 1) * A_s, why, id="displaced-concrete-taken-off")
why = (
    "The neutral axis is not at half the depth. It is where the first moments of the compressed "
    "concrete and of the transformed steel balance."
)
problem.recognise(x, d / 2, why, id="axis-at-half-depth")
why = (
    "The centroid of the compressed concrete is x/2 from the neutral axis, so its first moment is "
    "b·x²/2."
)
wrong = (sqrt(A_t**2 + 4 * b * A_t * d) - A_t) / (2 * b)
problem.recognise(x, wrong, why, id="block-arm-not-halved")
why = "The steel is d − x from the neutral axis, not d."
problem.recognise(x, sqrt(2 * A_t * d / b), why, id="steel-arm-from-top")
why = "It is the first moments about the neutral axis that balance, not the areas."
problem.recognise(x, A_t / b, why, id="areas-balanced")
why = (
    "The quadratic for x has one positive root. In its formula, the square root comes first and "
    "the linear coefficient is subtracted."
)
problem.recognise(x, x + 2 * A_t / b, why, id="negative-root")
why = "The transformed steel counts in the second moment too. Add its area times (d − x)²."
problem.recognise(I, b * x**3 / 3, why, id="steel-missing-in-second-moment")
why = "Use the transformed area of the steel in the second moment too."
wrong = b * x**3 / 3 + A_s * (d - x) ** 2
problem.recognise(I, wrong, why, id="steel-not-transformed-in-second-moment")
why = "The steel is d − x from the neutral axis, not d."
problem.recognise(I, b * x**3 / 3 + A_t * d**2, why, id="steel-arm-from-top-in-second-moment")
why = "The steel is d − x from the neutral axis, not d."
problem.recognise(steel, n * M * d / I, why, id="steel-distance-from-top")
why = "The steel is d − x from the neutral axis. The distance x is for the top face."
problem.recognise(steel, n * M * x / I, why, id="steel-at-concrete-distance")
why = "At the same strain, steel has the greater stress. Multiply by E_s/E_c."
problem.recognise(steel, M * (d - x) / (n * I), why, id="steel-stress-divided")
why = "The transformed section is all concrete, so it gives the concrete's stress directly."
problem.recognise(top, -n * M * x / I, why, id="concrete-stress-scaled")
why = "The top face is x from the neutral axis, not half the depth."
problem.recognise(top, -M * (d / 2) / I, why, id="concrete-at-half-depth")
why = "The top face is x from the neutral axis. The distance d − x is for the steel."
problem.recognise(top, -M * (d - x) / I, why, id="concrete-at-steel-distance")


@problem.solution_figure("Concrete down to the neutral axis at {{ x }}, and a strip for the steel.")
def draw_stresses(figure: Figure, v: Values) -> None:
    section = figure.view("Transformed section")
    section.rectangle((0, -d - 2.2 * d_bar), (b, 0), "none", "hidden")
    section.rectangle((0, -x), (b, 0), "concrete")
    section.rectangle((0, -d - half / 2), (b, -d + half / 2), "shade")
    section.label((b / 2, -d + half / 2), A_t, "up")
    section.neutral_axis((0, -x))
    section.dimension((0, -x), (0, 0), x, "left")
    section.dimension((0, -d), (0, 0), d, "left")
    if v.needs(top) or v.needs(steel):
        upper, lower = (stress if v.needs(stress) else "" for stress in (top, steel))
        stresses = figure.view("Normal stress", beside=section)
        stresses.stress([(-x, 0), (0, top, upper)], bars=[(-d, steel, lower)])


@problem.figure(
    "A concrete strip {{ b }} wide, with {{ bars }} bars of diameter {{ d_bar }} at {{ d }} below "
    "the top face. In a side view, couples M bend it so that it sags."
)
def draw(figure: Figure, v: Values) -> None:
    section, bottom, count = figure.view("Cross-section"), -d - 2.2 * d_bar, round(v.bars)
    section.rectangle((0, bottom), (b, 0), "concrete")
    for centre in (centres := [((i + 0.5) * b / count, -d) for i in range(count)]):
        section.circle(centre, d_bar, "solid")
    section.diameter(centres[-1], d_bar, d_bar, -120)
    section.dimension((0, 0), (b, 0), b, "above")
    section.dimension(centres[0], (0, 0), d, "left")
    side = figure.view("Side view", beside=section)
    side.rectangle((0, bottom), (1.5 * d, 0), "concrete")
    side.rectangle((0, -d - d_bar / 2), (1.5 * d, -d + d_bar / 2), "solid")
    side.couple((0, bottom / 2), v.symbol(M), clockwise=True, side="left")
    side.couple((1.5 * d, bottom / 2), v.symbol(M))
