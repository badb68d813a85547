from math import degrees

from exgen import Figure, Problem, Values, between, one_of, quantity
from exgen.mechanics import (
    bending_stress,
    first_moment,
    mohr_circle,
    nearer_principal_angle,
    neutral_axis_angle,
    unsymmetric_stress,
    z_section,
)

problem = Problem(
    "z-section-bending", "Z section in bending", ["unsymmetric-bending", "section-properties"]
)
# Fair draws are rare outside these ranges: in most sections, rounding moves sigma_A by over 3 %.
h = problem.given("h", between(110, 210, 5, "mm"), us=between(3.2, 5.8, 0.1, "in"))
b = problem.given("b", between(60, 125, 5, "mm"), us=between(2, 3.2, 0.1, "in"))
t = problem.given("t", one_of([5, 8, 10], "mm"), us=between(0.2, 0.4, 0.1, "in"))
M = problem.given("M", between(1.5, 8, 0.05, "kN*m"), us=between(6, 30, 0.2, "kip*in"))
problem.require((t < b) & (2 * t < h), "t must be less than b and less than half of h")
problem.prefer((h >= 1.2 * b) & (h <= 3.5 * b), "the section should have a beam's proportions")
problem.prefer((b >= 5 * t) & (b <= 18 * t), "the flanges should be neither stubby nor slender")
# Given, since I_2 and sigma_A are small differences that their rounding would swamp.
unit = "10^6 mm^4"
I_x = problem.lookup("I_x", lambda *sizes: z_section(*sizes).Ix, [h, b, t], unit)
I_y = problem.lookup("I_y", lambda *sizes: z_section(*sizes).Iy, [h, b, t], unit)

zed = z_section(h, b, t)
flange = zed.parts[0]
A_f = problem.step("A_f", flange.area, "mm^2", "Area of a flange, over its full width")
x_f = problem.step("x_f", flange.x, "mm", "Centroid of the top flange, along $x$")
y_f = problem.step("y_f", flange.y, "mm", "Centroid of the top flange, along $y$")
one_flange = problem.step(
    "I_xy_f",
    first_moment(A_f, x_f) * y_f,
    unit,
    "Product of area of the top flange",
    note="A rectangle has none about its own axes, so only the parallel-axis term remains.",
)
I_xy = problem.ask(
    "I_xy",
    2 * one_flange,
    unit,
    "Product of area, with its sign",
    note="The bottom flange, at $(-x_f, -y_f)$, gives the same. The web, on the axes, gives none.",
)
centre, radius = mohr_circle(I_x, I_y, I_xy)
mean = problem.step("I_mean", centre, unit, "Centre of Mohr's circle")
R = problem.step("R", radius, unit, "Radius of Mohr's circle")
problem.ask("I_1", mean + R, unit, "Greater principal second moment")
problem.ask("I_2", mean - R, unit, "Lesser principal second moment")
theta = problem.step(
    "theta",
    nearer_principal_angle(I_x, I_y, I_xy),
    "deg",
    "Angle from $x$ to the nearer principal axis, anticlockwise positive",
    note="Angles on Mohr's circle are doubled. "
    "This is the axis of {% if I_x.si >= I_y.si %}$I_1${% else %}$I_2${% endif %}.",
)
x_A = problem.step("x_A", zed.bounds.right, "mm", "Distance of $A$ to the right of the centroid")
y_A = problem.step("y_A", zed.bounds.top, "mm", "Height of $A$ above the centroid")
sigma_A = problem.ask(
    "sigma_A",
    unsymmetric_stress(-M, 0, I_x, I_y, I_xy, x_A, y_A),
    "MPa",
    "Normal stress at $A$",
    note="As $x$ is not a principal axis, use the general flexure formula. It is the plane of "
    "stress that has the sagging moment $M$ about $x$ and none about $y$.",
)
phi = problem.ask(
    "phi",
    neutral_axis_angle(-M, 0, I_x, I_y, I_xy),
    "deg",
    "Angle from $x$ to the neutral axis, anticlockwise positive, between −90° and 90°",
    note=r"The stress is zero where $I_y\,y = I_{xy}\,x$.",
)
problem.remark(
    "The section is compressed above this inclined line and stretched below it. So a sagging "
    "couple can stretch the tip of the top flange."
)
at_web = unsymmetric_stress(-M, 0, I_x, I_y, I_xy, -t / 2, y_A)
problem.prefer(
    abs(at_web) <= quantity("140 MPa"), "the metal should stay within its working stress"
)
problem.prefer(abs(at_web) >= quantity("30 MPa"), "the beam should be usefully loaded")

problem.mistake(
    I_xy,
    -2 * one_flange,
    "The sign is wrong. In each flange x and y have the same sign, so their product is positive.",
)
problem.mistake(
    I_xy, one_flange, "Only one flange was counted. The other adds an equal product of area."
)
problem.mistake(
    sigma_A,
    bending_stress(-M, I_x, y_A),
    "My/I holds only about a principal axis, and x is not one. "
    "Use the general flexure formula, which includes the product of area.",
)
problem.mistake(
    phi,
    theta,
    "This is the direction of a principal axis. The neutral axis is the line of zero stress.",
)


@problem.figure(
    "A Z section {{ h }} deep and {{ t }} thick, with flanges {{ b }} wide. The top flange points "
    "to the right, with A at the top of its tip. The couple's vector points to the left."
)
def draw(figure: Figure, v: Values) -> None:
    x, y = v.x_A, v.y_A
    section = figure.view("Cross-section", size=1.15)
    section.section(v(zed))
    section.axes((0, 0))
    section.couple_vector((0, 0), "left", v.symbol(M))
    section.point((x, y), "$A$", "above")
    section.dimension((-x, -y), (-v.t / 2, y), v.named(h), "left")
    section.dimension((-x, -y), (v.t / 2, -y), v.named(b), "below")
    section.dimension((x, y - v.t), (x, y), v.named(t), "right")


@problem.solution_figure(
    "The principal axes are turned {{ theta }} from x and y, and the neutral axis rises to "
    "the right at {{ phi }}. The stress varies linearly along the top face, to {{ sigma_A }} at A."
)
def draw_stresses(figure: Figure, v: Values) -> None:
    section = figure.view(size=1.2)
    section.section(v(zed), "plain")
    section.axes((0, 0), y="")
    names = ("axis 1", "axis 2") if v.I_x >= v.I_y else ("axis 2", "axis 1")
    section.axes((0, 0), *names, angle=degrees(v.theta))
    section.neutral_axis((0, 0), degrees(v.phi))
    section.angle((0, 0), 0, degrees(v.phi), v.symbol(phi))
    section.point((v.x_A, v.y_A), "$A$")
    left = (-v.t / 2, v(at_web), v.quantity(at_web, sigma_A))
    stresses = figure.view("Normal stress along the top face", below=section)
    stresses.stress([left, (v.x_A, v.sigma_A, v.named(sigma_A))])
