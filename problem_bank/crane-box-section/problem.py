from exgen import Figure, Problem, Values, between, one_of, quantity
from exgen.mechanics import axial_stress, bending_stress, neutral_axis_offset, rectangle

problem = Problem("crane-box-section", "Box mast of a crane", topics=["eccentric-load"])
b = problem.given("b", between(260, 400, 20, "mm"), us=between(8, 16, 1, "in"))
h = problem.given("h", between(440, 600, 20, "mm"), us=between(12, 24, 1, "in"))
t = problem.given("t", one_of([15, 16, 18, 20, 22, 25], "mm"), us=between(0.5, 1, 0.125, "in"))
P = problem.given("P", between(200, 900, 20, "kN"), us=between(40, 160, 5, "kip"), allow_zero=True)
M = problem.given("M", between(150, 600, 10, "kN*m"), us=between(60, 300, 10, "kip*ft"))
problem.require((2 * t < b) & (2 * t < h), "the walls must leave a hollow (2t < b and 2t < h)")
problem.prefer((h >= 1.2 * b) & (h <= 2 * b), "the box should be 1.2 to 2 times as deep as wide")

b_i = problem.step("b_i", b - 2 * t, "mm", "Width of the hollow")
h_i = problem.step("h_i", h - 2 * t, "mm", "Depth of the hollow")
mast = rectangle(h, b) - rectangle(h_i, b_i)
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
    note="The mast bends toward the hook, which adds to the compression on this side."
    "{% if units == 'us' %} Convert the moment: 1 kip·ft is 12 kip·in.{% endif %}",
)
back = problem.ask(
    "sigma_back",
    direct + bending_stress(M, I, c),
    "MPa",
    "Normal stress at the back face",
    note="Here bending works against the compression.",
)
x_0 = problem.step(
    "x_0",
    neutral_axis_offset(-P, A, M, I),
    "mm",
    "Distance from the centroid to the neutral axis",
    note="Toward the back face, the bending stress $M x_0 / I$ grows until it cancels $P/A$.",
)
# Asked from a face, since similar triangles on the rounded face stresses cannot give x_0 closely.
depth = problem.ask(
    "d", abs(c - x_0), "mm", "Distance from the back face to the neutral axis (magnitude)"
)
problem.prefer(x_0 < c / 2, "bending should plainly stretch the back face")
problem.prefer(x_0 > c / 12, "the thrust should plainly shift the neutral axis")
problem.prefer(abs(front) <= quantity("160 MPa"), "the steel should stay within its working stress")
problem.prefer(abs(front) >= quantity("50 MPa"), "the mast should be usefully loaded")

problem.mistake(direct, 0, "The direct stress P/A is missing. Add it to the bending stress.")
problem.mistake(depth, x_0, "That is measured from the centroid. Give it from the back face.")
problem.mistake(
    depth,
    c + x_0,
    "The neutral axis was moved the wrong way. A thrust enlarges the compressed part of the "
    "section, so the axis moves toward the back face.",
)
problem.mistake(
    b_i,
    b - t,
    "Only one wall was taken off each side of the hollow. It measures b − 2t by h − 2t.",
    also={h_i: h - t},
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
    if 0 < v.x_0 < v.c:
        section.dimension((-v.x_0, 0), (0, 0), v.named(x_0), "below")
        section.dimension((-v.c, -v.b / 2), (-v.x_0, 0), v.named(depth), "below")
    ends = [(-v.c, v(back), v.named(back)), (v.c, v(front), v.named(front))]
    figure.view("Normal stress", below=section).stress(ends)
