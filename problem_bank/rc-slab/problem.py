from exgen import Figure, Problem, Values, floor, pi, sqrt, written_down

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

n = problem.step("n", E_s / E_c, "", "Modular ratio")
A_s = problem.step("A_s", bars * pi * d_bar**2 / 4, "mm^2", "Area of the $N$ bars")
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
cure = "That is the stress in the transformed concrete. Multiply it by n for that in the steel."
problem.mistake(steel, M * (d - x) / I, cure, id="stress-left-transformed")
cure = "bx³/12 is about the compressed block's centroid. About its edge, the axis here, use bx³/3."
problem.mistake(I, b * x**3 / 12 + A_t * (d - x) ** 2, cure, id="block-about-centroid")
cure = "Only one bar was counted. Use the area of all the bars in the strip."
problem.mistake(A_s, pi * d_bar**2 / 4, cure, when=bars > 1, id="one-bar")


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
