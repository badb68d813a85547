from exgen import Figure, Problem, Values, between, pi, quantity, sqrt
from exgen.mechanics import cantilever_moment, circle, fibre_stress, rectangle

problem = Problem("square-vs-round", "Square and round beams", ["bending", "section-properties"])
D = problem.given("D", between(40, 150, 5, "mm"), us=between(1.5, 6, 0.25, "in"))
L = problem.given("L", between(0.5, 2, 0.1, "m"), us=between(20, 80, 4, "in"))
F = problem.given("F", between(1, 20, 0.5, "kN"), us=between(0.2, 5, 0.1, "kip"))
problem.prefer((L >= 8 * D) & (L <= 20 * D), "the length should suit the depth")

disc = circle(D)
A = problem.step("A", disc.area, "mm^2", "Area of each section")
a = problem.ask("a", sqrt(A), "mm", "Side of the square")
S_square = problem.ask(
    "S_square",
    rectangle(a, a).Sx,
    "10^3 mm^3",
    "Elastic section modulus of the square beam",
    note="$S = I/c$, with $I = a^4/12$ and $c = a/2$.",
)
S_round = problem.ask(
    "S_round",
    disc.Sx,
    "10^3 mm^3",
    "Elastic section modulus of the round beam",
    note=r"Here $I = \pi D^4/64$ and $c = D/2$.",
)
M = problem.step(
    "M",
    cantilever_moment(L, F),
    "kN*m",
    "Magnitude of the bending moment at the wall",
    us="kip*in",
    note="The beams hog, so their top fibres are stretched.",
)
in_square = problem.ask(
    "sigma_square",
    fibre_stress(M, S_square),
    "MPa",
    "Normal stress at the top of the square beam, at the wall",
)
in_round = problem.ask(
    "sigma_round",
    fibre_stress(M, S_round),
    "MPa",
    "Normal stress at the top of the round beam, at the wall",
)
problem.remark(
    "For the same weight, the square's modulus is about 18 % greater, whatever the size. "
    "The circle has more of its area near the neutral axis, where it carries little stress."
)
problem.prefer(in_round <= quantity("165 MPa"), "the steel should stay within its working stress")
problem.prefer(in_round >= quantity("40 MPa"), "the beams should be usefully loaded")

problem.mistake(a, D, "A square of side D has more area than the circle. Set a² equal to πD²/4.")
problem.mistake(
    S_square,
    a**3 / 12,
    "I was divided by the whole depth. Divide it by the distance to the top fibre, half the depth.",
)
problem.mistake(
    S_round,
    pi * D**3 / 16,
    "That is the polar section modulus, for torsion. In bending, S = πD³/32.",
)


@problem.figure(
    "A cantilever {{ L }} long with a force of {{ F }} at its free end, and the two sections: "
    "a circle of diameter {{ D }} and a square of side a."
)
def draw(figure: Figure, v: Values) -> None:
    side = figure.view("Side view", size=0.9)
    side.rectangle((0, 0), (v.L, v.D))
    side.support((0, v.D / 2), "fixed", side="left")
    side.force((v.L, v.D), "down", v.named(F))
    side.dimension((0, 0), (v.L, 0), v.named(L), "below")

    r, left = v.D / 2, 0.8 * v.D
    sections = figure.view("Cross-sections", size=0.7)
    sections.circle((0, 0), v.D, "hatch")
    sections.dimension((-r, 0), (r, 0), v.named(D), "below")
    sections.rectangle((left, -v.a / 2), (left + v.a, v.a / 2), "hatch")
    sections.dimension((left, -v.a / 2), (left + v.a, -v.a / 2), v.symbol(a), "below")
    sections.dimension((left + v.a, -v.a / 2), (left + v.a, v.a / 2), v.symbol(a), "right")


@problem.solution_figure(
    "The two sections on one centre, and their stress distributions at the wall. The top fibre "
    "has {{ sigma_square }} in the square beam and {{ sigma_round }} in the round one."
)
def draw_stresses(figure: Figure, v: Values) -> None:
    sections = figure.view("Equal areas", size=0.8)
    sections.rectangle((-v.a / 2, -v.a / 2), (v.a / 2, v.a / 2))
    sections.circle((0, 0), v.D, "none")
    sections.dimension((-v.a / 2, -v.a / 2), (v.a / 2, -v.a / 2), v.named(a), "below")
    sections.neutral_axis((0, 0))
    for title, c, top in (("Square", v.a / 2, in_square), ("Round", v.D / 2, in_round)):
        profile = [(-c, -v(top), v.quantity(-top, top)), (c, v(top), v.label(top))]
        figure.view(f"{title} beam", beside=sections).stress(profile, peak=v(in_round))
