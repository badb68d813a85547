from exgen import Figure, Problem, Values, between, one_of, quantity
from exgen.mechanics import axial_stress, bending_stress, box, neutral_axis_offset

problem = Problem("crane-box-section", "Box mast of a crane", topics=["eccentric-load"])
b = problem.given("b", between(200, 400, 20, "mm"), us=between(8, 16, 1, "in"))
h = problem.given("h", between(300, 600, 20, "mm"), us=between(12, 24, 1, "in"))
t = problem.given("t", one_of([12, 15, 16, 20, 25], "mm"), us=between(0.5, 1, 0.125, "in"))
P = problem.given("P", between(120, 500, 10, "kN"), us=between(25, 110, 5, "kip"))
M = problem.given("M", between(80, 400, 10, "kN*m"), us=between(60, 300, 10, "kip*ft"))
problem.require((2 * t < b) & (2 * t < h), "the walls must leave a hollow (2t < b and 2t < h)")
problem.prefer((h >= 1.2 * b) & (h <= 2 * b), "the box should be 1.2 to 2 times as deep as wide")

mast = box(h, b, t)
outside, hollow = mast.parts
A = problem.ask("A", mast.area, "mm^2", "Area of the section", note="The outside less the hollow.")
I_o = problem.step(
    "I_o",
    outside.Iy,
    "10^6 mm^4",
    "Second moment of the outer rectangle",
    note="Cube the side that lies in the plane of bending.",
)
I_i = problem.step("I_i", hollow.Iy, "10^6 mm^4", "Second moment of the hollow")
I = problem.ask(
    "I",
    I_o - I_i,
    "10^6 mm^4",
    "Second moment of area about the $y$ axis",
    note="Both rectangles are centred on $C$, so no parallel-axis terms are needed.",
)
c = problem.step("c", h / 2, "mm", "Distance from the centroid to either face")
direct = problem.step("sigma_0", axial_stress(-P, A), "MPa", "Direct stress")
front = problem.ask(
    "sigma_front",
    direct + bending_stress(-M, I, c),
    "MPa",
    "Normal stress at the front face",
    note="The mast bends toward the hook, which adds to the compression on this side.",
)
back = problem.ask(
    "sigma_back",
    direct + bending_stress(M, I, c),
    "MPa",
    "Normal stress at the back face",
    note="Here bending works against the compression.",
)
x_0 = problem.ask(
    "x_0",
    neutral_axis_offset(-P, A, M, I),
    "mm",
    "Distance from the centroid to the neutral axis (magnitude)",
    note="Toward the back face, the bending stress $M x_0 / I$ grows until it cancels $P/A$.",
)
problem.prefer(x_0 < c / 2, "bending should plainly stretch the back face")
problem.prefer(abs(front) <= quantity("160 MPa"), "the steel should stay within its working stress")
problem.prefer(abs(front) >= quantity("50 MPa"), "the mast should be usefully loaded")

problem.mistake(direct, 0, "The direct stress P/A is missing. Add it to the bending stress.")
problem.mistake(
    A,
    b * h - (b - t) * (h - t),
    "Only one wall was taken off each side of the hollow. It measures b − 2t by h − 2t.",
    also={I_i: (b - t) * (h - t) ** 3 / 12},
)
problem.mistake(
    I_o,
    outside.Ix,
    "That is the second moment about the other axis. Cube the side in the plane of the jib.",
    also={I_i: hollow.Ix},
)


@problem.figure(
    "A crane with its hook to the right of the mast. The mast below section a–a carries a thrust "
    "P and a clockwise moment M. Its section is a box {{ h }} along x by {{ b }} along y."
)
def draw(figure: Figure, v: Values) -> None:
    crane = figure.view("Crane", size=0.75)  # A sketch, in depths of the mast.
    crane.line([(-3, 9.3), (0, 11.5), (6, 9.3)], "thin")
    crane.polygon([(-0.5, 0), (0.5, 0), (0.5, 9.3), (0, 11.5), (-0.5, 9.3)])
    crane.polygon([(-3.5, 8.5), (2, 8.5), (7, 9), (7, 9.3), (-3.5, 9.3)])
    crane.rectangle((-3.5, 7.2), (-2, 8.5), "shade")
    crane.line([(6, 8.9), (6, 5.6)])
    crane.circle((6, 5.9), 0.7)
    crane.arc((6, 5.1), 0.45, 90, -190, "thick")
    crane.ground((-2.5, 0), (2.5, 0))
    crane.cutting_plane((-0.5, 3), (0.5, 3))

    stub = figure.view("Below $a$–$a$", size=0.45)
    stub.rectangle((-0.5, 0), (0.5, 1.5))
    stub.ground((-0.8, 0), (0.8, 0))
    stub.force((0, 1.5), "down", "$P$", length=1.4)
    stub.couple((0, 1.5), "$M$", clockwise=True, side="up")

    section, x, y = figure.view("Section $a$–$a$", size=0.75), v.h / 2, v.b / 2
    section.section(v(mast))
    section.axes((0, 0))
    section.centroid((0, 0))
    section.dimension((-x, -y), (x, -y), v.named(h), "below")
    section.dimension((-x, -y), (-x, y), v.named(b), "left")
    section.dimension((x - v.t, y), (x, y), v.named(t), "above")
    section.label((x, -y / 2), "front", "right")


@problem.solution_figure(
    "The section above its stress distribution, a straight line from {{ sigma_back }} at the back "
    "face to {{ sigma_front }} at the front face."
)
def draw_stresses(figure: Figure, v: Values) -> None:
    section = figure.view("Section $a$–$a$", size=0.8)
    section.section(v(mast))
    section.centroid((0, 0))
    section.neutral_axis((-v.x_0, 0), 90)
    section.dimension((-v.x_0, 0), (0, 0), v.named(x_0), "below")
    ends = [(-v.c, v(back), v.named(back)), (v.c, v(front), v.named(front))]
    figure.view("Normal stress", below=section).stress(ends)
