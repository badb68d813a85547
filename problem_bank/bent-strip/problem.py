from exgen import Figure, Problem, Values, between, one_of, pi
from exgen.mechanics import (
    curvature_moment,
    distance_at_strain,
    elastic_strain,
    loop_radius,
    rectangle,
)

problem = Problem("bent-strip", "Strip bent into a circle", topics=["bending"])
L = problem.given("L", between(600, 2000, 50, "mm"), us=between(24, 80, 2, "in"))
b = problem.given(
    "b", one_of([6, 8, 10, 12, 15, 16, 20], "mm"), us=between(0.25, 0.75, 0.125, "in")
)
E = problem.given("E", between(195, 210, 5, "GPa"), us=between(28000, 30000, 500, "ksi"))
sigma_allow = problem.given(
    "sigma_allow", between(300, 600, 20, "MPa"), us=between(45, 90, 5, "ksi")
)
problem.require(20 * sigma_allow <= E, "the strain must be small: sigma_allow at most E/20")

rho = problem.ask(
    "rho",
    loop_radius(L),
    "mm",
    "Radius of curvature of the neutral surface",
    note="The neutral surface keeps its length, which becomes the circumference.",
)
strain = problem.step(
    "epsilon", elastic_strain(sigma_allow, E), "", "Allowable strain, by Hooke's law"
)
c = problem.step(
    "c",
    distance_at_strain(strain, rho),
    "mm",
    "Greatest distance from the neutral surface to a face",
    note=r"A fibre at the distance $c$ has a strain of magnitude $c/\rho$.",
)
t = problem.ask("t", 2 * c, "mm", "Greatest allowable thickness")
I = problem.step("I", rectangle(b, t).Ix, "mm^4", "Second moment of area", us="10^-6 in^4")
M = problem.ask(
    "M",
    curvature_moment(E, I, rho),
    "N*mm",
    "Magnitude of the couples that hold the thickest allowable strip in the circle",
    note=r"The curvature is $1/\rho = M/(E I)$.",
)
problem.prefer(b >= 6 * t, "the strip should be much wider than it is thick")
problem.prefer(b**2 <= 2 * rho * t, "the strip should be narrow enough to bend as a beam")

problem.mistake(rho, L / pi, "L/π is the diameter of the circle. The radius is half of it.")
problem.mistake(
    t,
    c,
    "This is the distance from the neutral surface to one face. The thickness is twice that.",
)
problem.mistake(
    I,
    t * b**3 / 12,
    "Width and thickness are exchanged. The strip bends across its thickness, so I = bt³/12.",
)


@problem.figure(
    "A straight strip {{ L }} long with a couple M at each end, the circle into which it is bent, "
    "and its cross-section, {{ b }} wide and t thick."
)
def draw(figure: Figure, v: Values) -> None:
    side = figure.view("Side view, before and after bending")
    side.line([(-v.L / 2, 0), (v.L / 2, 0)], "hidden")
    side.couple((-v.L / 2, 0), v.symbol(M), clockwise=True, side="left")
    side.couple((v.L / 2, 0), v.symbol(M))
    side.dimension((-v.L / 2, 0), (v.L / 2, 0), v.named(L), "below")
    side.arc((0, v.rho), v.rho, 92, 448, "thick")
    side.radius((0, v.rho), v.rho, v.symbol(rho), 30)
    side.label((0, 2 * v.rho), "ends meet", "above")

    section = figure.view("Cross-section", size=0.4)
    section.rectangle((0, 0), (v.b, v.t))
    section.dimension((0, 0), (v.b, 0), v.named(b), "below")
    section.dimension((v.b, 0), (v.b, v.t), v.symbol(t), "right")


@problem.solution_figure(
    "A short piece of the strip, {{ t }} thick, beside its stress distribution: a straight line "
    "from {{ sigma_allow }} of tension at the outer face to as much compression at the inner face."
)
def draw_stresses(figure: Figure, v: Values) -> None:
    piece = figure.view("Piece at the bottom of the circle", size=0.7)
    piece.rectangle((0, 0), (2 * v.t, v.t))
    piece.dimension((0, 0), (0, v.t), v.named(t), "left")
    piece.neutral_axis((0, v.t / 2))
    piece.label((v.t, v.t), "inner face", "above")
    piece.label((v.t, 0), "outer face", "below")
    peak, label = v.sigma_allow, v.label(sigma_allow)
    figure.view("Normal stress", beside=piece).stress([(0, peak, label), (v.t, -peak, label)])
