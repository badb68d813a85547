from exgen import Figure, Problem, Values, between, one_of, quantity
from exgen.mechanics import (
    axial_stress,
    bending_stress,
    eccentric_moment,
    neutral_axis_distance,
    rectangle,
)

problem = Problem("c-clamp", "C-clamp", topics=["eccentric-load"])
h = problem.given(
    "h", one_of([20, 22, 25, 28, 30, 35, 40], "mm"), us=between(0.75, 1.5, 0.125, "in")
)
t = problem.given("t", one_of([6, 8, 10, 12, 15], "mm"), us=between(0.25, 0.625, 0.125, "in"))
P = problem.given("P", between(1000, 6000, 100, "N"), us=between(200, 1400, 25, "lb"))
e = problem.given("e", between(50, 130, 5, "mm"), us=between(2, 5, 0.25, "in"))
problem.require(e > h / 2, "the screw must clear the back of the clamp")
problem.prefer((e >= 2 * h) & (e <= 5 * h), "the throat should be in proportion to the back")
problem.prefer((h >= 2 * t) & (h <= 5 * t), "the back should be a flat bar")

back = rectangle(h, t)
A = problem.step("A", back.area, "mm^2", "Area")
I = problem.ask(
    "I",
    back.Iy,
    "10^3 mm^4",
    "Second moment of area of the section about its axis of bending",
    us="in^4",
    note="The back bends in the plane of the clamp, so the depth $h$ is cubed.",
)
M = problem.ask(
    "M",
    eccentric_moment(P, e),
    "N*m",
    "Magnitude of the bending moment at $a$–$a$",
    us="lb*in",
    note="Cut the clamp at $a$–$a$. The upper half is held by a pull $P$ at $C$ and a couple.",
)
c = problem.step("c", h / 2, "mm", "Distance from the centroid to either edge")
direct = problem.step("sigma_0", axial_stress(P, A), "MPa", "Direct stress")
bending = problem.step(
    "sigma_b", bending_stress(M, I, c), "MPa", "Size of the bending stress", signed=False
)
inner = problem.ask(
    "sigma_inner",
    direct + bending,
    "MPa",
    "Normal stress at the inner edge, which faces the screw",
    note="The couple opens the clamp, so here bending adds to the tension.",
)
outer = problem.ask(
    "sigma_outer",
    direct - bending,
    "MPa",
    "Normal stress at the outer edge",
    note="Here bending compresses the back, and outweighs the pull.",
)
y_0 = problem.ask(
    "y_0",
    neutral_axis_distance(I, A, e),
    "mm",
    "Distance from the centroid to the neutral axis, as a magnitude",
    note="The two stresses cancel where $P e y_0 / I = P / A$, on the side away from the screw.",
)
problem.prefer(inner <= quantity("260 MPa"), "the forged steel should stay elastic")
problem.prefer(inner >= quantity("60 MPa"), "the clamp should be usefully loaded")

problem.mistake(I, back.Ix, "The sides are swapped. Cube the depth in the plane of the clamp, h.")
problem.mistake(
    inner,
    bending,
    "The direct stress P/A is missing. Add it at both edges.",
    also={outer: -bending},
)
problem.mistake(
    direct, -P / A, "The clamp squeezes the workpiece, but its own back is pulled: P/A is tensile."
)
problem.mistake(
    inner,
    direct - bending,
    "The edges are swapped. The load opens the clamp, so it stretches the inner edge.",
    also={outer: direct + bending},
)


@problem.figure(
    "A C-clamp whose jaws are pushed apart by forces P along the screw, {{ e }} from the centre "
    "line of its back. The section of the back is {{ h }} deep and {{ t }} thick."
)
def draw(figure: Figure, v: Values) -> None:
    gap, screw = 0.5 * v.e + 0.6 * v.h, min(0.22 * v.h, (v.e - v.c) / 2)
    jaw, tip, pad = gap + v.c, v.e + 2 * screw, gap - 0.6 * v.h
    side = figure.view("Clamp", size=1.25)
    side.rectangle((v.e - screw, pad), (v.e + screw, jaw + 1.2 * v.h), "shade")
    side.rectangle((v.e - 1.7 * screw, pad), (v.e + 1.7 * screw, pad + screw), "shade")
    side.bar([(v.e - v.h, jaw + v.h), (v.e + v.h, jaw + v.h)], 0.6 * screw, fill="shade")
    side.rectangle((v.e - 1.7 * screw, -gap), (v.e + 1.7 * screw, screw - gap), "shade")
    side.bar([(tip, jaw), (0, jaw), (0, -jaw), (tip, -jaw)], v.h, bend=0.9 * v.h)
    side.force((v.e, pad), "up", v.named(P), length=0.7)
    side.force((v.e, screw - gap), "down", length=0.7)
    side.line([(0, -gap), (0, gap)], "centre")
    side.cutting_plane((-v.c, 0), (v.c, 0))
    side.dimension((0, -gap), (v.e, -gap), v.named(e), "below")

    section = figure.view("Section $a$–$a$", size=0.45)
    section.section(v(back))
    section.dimension((-v.c, v.t / 2), (v.c, v.t / 2), v.named(h), "above")
    section.dimension((v.c, -v.t / 2), (v.c, v.t / 2), v.named(t), "right")
    section.centroid((0, 0))
    section.label((-v.c, -v.t / 2), "outer", "down")
    section.label((v.c, -v.t / 2), "inner", "down")


@problem.solution_figure(
    "The section above its stress distribution, a straight line from {{ sigma_outer }} at the "
    "outer edge to {{ sigma_inner }} at the inner edge."
)
def draw_stresses(figure: Figure, v: Values) -> None:
    section = figure.view("Section $a$–$a$", size=0.8)
    section.section(v(back))
    section.centroid((0, 0))
    section.neutral_axis((-v.y_0, 0), 90)
    section.dimension((-v.y_0, 0), (0, 0), v.named(y_0), "below")
    stresses = figure.view("Normal stress", below=section)
    stresses.stress([(-v.c, v(outer), v.named(outer)), (v.c, v(inner), v.named(inner))])
