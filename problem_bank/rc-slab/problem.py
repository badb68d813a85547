from exgen import Figure, Problem, Values, between, one_of, quantity
from exgen.mechanics import (
    bar_area,
    bending_stress,
    cracked_quadratic,
    edge_second_moment,
    modular_ratio,
    parallel_axis,
    transformed,
    transformed_stress,
)

problem = Problem("rc-slab", "Reinforced concrete slab", topics=["composite", "bending"])
b = problem.given("b", one_of([300, 400, 450, 500, 600], "mm"), us=one_of([12, 16, 18, 24], "in"))
d = problem.given("d", between(100, 200, 5, "mm"), us=between(4, 8, 0.25, "in"))
d_bar = problem.given(
    "d_bar", one_of([12, 16, 20], "mm"), us=between(0.5, 0.75, 0.125, "in"), symbol="d_{b}"
)
bars = problem.given("bars", between(2, 4, 1), symbol="N")
E_s = problem.given("E_s", one_of([200], "GPa"), us=one_of([29000], "ksi"))
E_c = problem.given("E_c", between(22, 32, 1, "GPa"), us=between(3100, 4400, 100, "ksi"))
M = problem.given("M", between(4, 30, 0.5, "kN*m"), us=between(35, 250, 5, "kip*in"))
problem.require(bars >= 1, "the strip must hold at least one bar")
problem.require(bars * d_bar < b, "the bars must fit side by side in the strip")
problem.require(d > d_bar, "the bars must lie well below the top face (d > d_bar)")
problem.prefer((b >= 6 * bars * d_bar) & (b <= 2 * bars * d), "the bars should be normally spaced")

n = problem.step("n", modular_ratio(E_s, E_c), "", "Modular ratio")
A_s = problem.step("A_s", bar_area(d_bar, bars), "mm^2", "Area of the $N$ bars")
A_t = problem.step(
    "A_t",
    transformed(n, A_s),
    "mm^2",
    "Transformed area of the steel",
    note="Replace the steel by the area of concrete that is equally stiff.",
)
problem.remark(
    "The neutral axis passes through the centroid of the transformed section. At its depth $x$, "
    "the first moments balance: $b x^2/2 = A_t\\,(d - x)$. Write this as $x^2 + p\\,x - q = 0$."
)
p, q, root, depth = cracked_quadratic(b, d, A_t)
problem.step("p", p, "mm", "Coefficient of $x$")
problem.step("q", q, "mm^2", "Constant term")
problem.step("r", root, "mm", "Square root of the discriminant")
x = problem.ask(
    "x",
    depth,
    "mm",
    "Depth of the neutral axis below the top face",
    note="Only the positive root lies in the slab.",
)
y_s = problem.step("y_s", d - x, "mm", "Distance from the neutral axis to the steel")
I = problem.ask(
    "I",
    parallel_axis(edge_second_moment(b, x), A_t, y_s),
    "10^6 mm^4",
    "Second moment of area about the neutral axis, with the steel transformed to concrete",
    note="The compressed concrete is a rectangle taken about its lower edge.",
)
concrete = problem.ask(
    "sigma_concrete",
    bending_stress(-M, I, x),
    "MPa",
    "Normal stress in the concrete at the top face",
    note="A sagging moment compresses the top.",
)
steel = problem.ask(
    "sigma_steel",
    transformed_stress(n, M, I, y_s),
    "MPa",
    "Normal stress in the steel",
    note="At the same strain, steel carries $n$ times the stress of the concrete that replaced it.",
)
problem.prefer(abs(concrete) <= quantity("14 MPa"), "the concrete should stay nearly linear")
problem.prefer(steel <= quantity("250 MPa"), "the steel should stay within its working stress")
problem.prefer(abs(concrete) >= quantity("7.5 MPa"), "the moment should crack the slab")

problem.mistake(
    steel,
    bending_stress(M, I, y_s),
    "That is the stress in the transformed concrete. Multiply it by n for the stress in the steel.",
)
problem.mistake(
    I,
    parallel_axis(b * x**3 / 12, A_t, y_s),
    "bx³/12 is about the compressed block's own centroid. The neutral axis is at the block's "
    "edge, so use bx³/3.",
)
problem.mistake(
    A_s,
    bar_area(d_bar),
    "Only one bar was counted. Use the area of all the bars in the strip.",
    when=bars > 1,
)


@problem.figure(
    "A concrete strip {{ b }} wide, with {{ bars }} bars of diameter {{ d_bar }} at {{ d }} below "
    "the top face. In a side view, couples M bend it so that it sags."
)
def draw(figure: Figure, v: Values) -> None:
    bottom, count = -v.d - 2.2 * v.d_bar, round(v.bars)
    centres = [((i + 0.5) * v.b / count, -v.d) for i in range(count)]
    section = figure.view("Cross-section")
    section.rectangle((0, bottom), (v.b, 0), "concrete")
    for centre in centres:
        section.circle(centre, v.d_bar, "solid")
    section.diameter(centres[-1], v.d_bar, v.named(d_bar), -120)
    section.dimension((0, 0), (v.b, 0), v.named(b), "above")
    section.dimension(centres[0], (0, 0), v.named(d), "left")

    side, length = figure.view("Side view", beside=section), 1.5 * v.d
    side.rectangle((0, bottom), (length, 0), "concrete")
    side.rectangle((0, -v.d - v.d_bar / 2), (length, -v.d + v.d_bar / 2), "solid")
    side.couple((0, bottom / 2), v.symbol(M), clockwise=True, side="left")
    side.couple((length, bottom / 2), v.symbol(M))


@problem.solution_figure(
    "The transformed section: concrete down to the neutral axis at {{ x }}, and a thin strip for "
    "the steel. The stress is {{ sigma_concrete }} at the top and {{ sigma_steel }} in the steel."
)
def draw_stresses(figure: Figure, v: Values) -> None:
    half = v.A_t / v.b / 2
    section = figure.view("Transformed section")
    section.rectangle((0, -v.d - 2.2 * v.d_bar), (v.b, 0), "none", "hidden")
    section.rectangle((0, -v.x), (v.b, 0), "concrete")
    section.rectangle((0, -v.d - half), (v.b, -v.d + half), "shade")
    section.label((v.b / 2, -v.d + half), v.named(A_t), "up")
    section.neutral_axis((0, -v.x))
    section.dimension((0, -v.x), (0, 0), v.named(x), "left")
    section.dimension((0, -v.d), (0, 0), v.named(d), "left")
    stresses = figure.view("Normal stress", beside=section)
    top = (0, v(concrete), v.named(concrete))
    stresses.stress([(-v.x, 0), top], bars=[(-v.d, v(steel), v.named(steel))])
