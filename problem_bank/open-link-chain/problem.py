from exgen import Figure, Problem, Values, between, one_of, pi, quantity
from exgen.mechanics import (
    axial_stress,
    bending_stress,
    circle,
    eccentric_moment,
    neutral_axis_distance,
)

problem = Problem("open-link-chain", "Open-link chain", topics=["eccentric-load"])
d = problem.given(
    "d", one_of([10, 11, 12, 13, 14, 15, 16, 18, 20], "mm"), us=between(0.375, 0.875, 0.0625, "in")
)
e = problem.given("e", between(12, 45, 1, "mm"), us=between(0.5, 1.8, 0.05, "in"))
P = problem.given("P", between(300, 3000, 25, "N"), us=between(60, 800, 5, "lb"))
problem.require(e > d / 2, "the line of the load must pass clear of the rod (e > d/2)")
problem.prefer((e >= 1.2 * d) & (e <= 2.5 * d), "the link should have a chain's proportions")

rod = circle(d)
A = problem.step("A", rod.area, "mm^2", "Area of the rod")
I = problem.step("I", rod.Ix, "mm^4", "Second moment of area about a diameter")
c = problem.step("c", d / 2, "mm", "Distance from the centroid to the extreme fibres")
M = problem.ask(
    "M",
    eccentric_moment(P, e),
    "N*m",
    "Magnitude of the bending moment",
    us="lb*in",
    note="Cut the link at $a$–$a$. To balance $P$, the section carries a pull $P$ and a couple.",
)
direct = problem.step("sigma_0", axial_stress(P, A), "MPa", "Direct stress")
inner = problem.ask(
    "sigma_inner",
    direct + bending_stress(M, I, c),
    "MPa",
    "Normal stress at the inner fibre (nearest the load)",
    note="The load tries to open the link, so bending adds to the tension on the inside.",
)
outer = problem.ask(
    "sigma_outer",
    direct + bending_stress(-M, I, c),
    "MPa",
    "Normal stress at the outer fibre",
    note="On the outside, bending works against the tension and outweighs it.",
)
y_0 = problem.ask(
    "y_0",
    neutral_axis_distance(I, A, e),
    "mm",
    "Distance from the centroid to the neutral axis, as a magnitude",
    note="The stresses cancel where $P/A = P e\\,y_0/I$, on the outer side of the centroid.",
)
problem.prefer(inner <= quantity("165 MPa"), "the steel should stay within its working stress")
problem.prefer(inner >= quantity("30 MPa"), "the chain should be usefully loaded")

problem.mistake(
    I,
    pi * d**4 / 32,
    "πd⁴/32 is the polar moment, for torsion. Bending needs the second moment about a "
    "diameter, πd⁴/64.",
)
problem.mistake(
    c, d, "The diameter was used as the fibre distance. Measure it from the centroid: c = d/2."
)
problem.mistake(direct, 0, "The direct stress P/A is missing. Add it to the bending stress.")


@problem.figure(
    "A C-shaped link pulled at both ends by forces P. Their line passes {{ e }} from the centroid "
    "of the link's straight part, a round rod {{ d }} in diameter."
)
def draw(figure: Figure, v: Values) -> None:
    top, gap = 1.8 * v.e, 0.6 * v.e
    link = figure.view("Link", size=1.2)
    half = [(-v.e, gap), (-v.e, top), (v.e, top)]
    link.bar(half + [(x, -y) for x, y in reversed(half)], v.d, bend=v.e)
    link.line([(0, -top), (0, top)], "centre")
    link.line([(v.e, v.e - top), (v.e, top - v.e)], "centre")
    link.force((0, top + v.d / 2), "up", v.named(P), pull=True, length=0.8)
    link.force((0, -top - v.d / 2), "down", v.symbol(P), pull=True, length=0.8)
    link.cutting_plane((v.e - v.d / 2, -gap / 2), (v.e + v.d / 2, -gap / 2))
    link.dimension((0, gap), (v.e, gap), v.symbol(e), "above", at=gap)

    section = figure.view("Section $a$–$a$", size=0.6)
    section.section(v(rod))
    section.centroid((0, 0))
    section.force((-v.e, 0), "out", v.symbol(P))
    section.diameter((0, 0), v.d, v.named(d), 120)
    section.dimension((-v.e, 0), (0, 0), v.named(e), "below")


@problem.solution_figure(
    "The rod's section above its stress distribution, a straight line from {{ sigma_inner }} at "
    "the inner fibre to {{ sigma_outer }} at the outer. It is zero {{ y_0 }} beyond the centroid."
)
def draw_stresses(figure: Figure, v: Values) -> None:
    section = figure.view(size=0.7)
    section.section(v(rod))
    section.centroid((0, 0))
    section.point((-v.c, 0), "inner", "left")
    section.point((v.c, 0), "outer", "right")
    section.neutral_axis((v.y_0, 0), 90)
    section.dimension((0, 0), (v.y_0, 0), v.named(y_0), "below")
    stresses = figure.view("Normal stress", below=section)
    stresses.stress([(-v.c, v(inner), v.named(inner)), (v.c, v(outer), v.named(outer))])
