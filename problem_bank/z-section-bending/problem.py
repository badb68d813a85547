from typing import Any

from exgen import Figure, Problem, Values, atan, cos, sin, sqrt, tan, written_down
from exgen.mechanics import mohr_circle, nearer_principal_angle, unsymmetric_stress, z_section

topics, unit = ["unsymmetric-bending", "section-properties"], "10^6 mm^4"
problem = Problem("z-section-bending", "Z section in bending", topics, level=3)
# I_2 is a small difference, which three figures fix best while I_mean and R are just under 10.
h = problem.given("h", "130 to 170 by 5 mm", us="3.8 to 5.2 by 0.1 in")
b = problem.given("b", "85 to 115 by 5 mm", us="2.6 to 3.4 by 0.1 in")
t = problem.given("t", "7 to 12 by 1 mm", us="0.25 to 0.5 by 0.05 in")
M = problem.given("M", "2 to 6 by 0.05 kN*m", us="10 to 30 by 0.2 kip*in")
problem.require((t < b) & (2 * t < h), "t must be less than b and less than half of h")
problem.keep_within(h / b, 1.2, 3.5, "the section should have a beam's proportions")
I_x = problem.lookup("I_x", lambda *sizes: z_section(*sizes).Ix, [h, b, t], unit)
I_y = problem.lookup("I_y", lambda *sizes: z_section(*sizes).Iy, [h, b, t], unit)

zed = z_section(h, b, t)
A_f = problem.step("A_f", zed.parts[0].area, "mm^2", "Area of a flange, over its full width")
x_f = problem.step("x_f", zed.parts[0].x, "mm", "Centroid of the top flange, along $x$")
y_f = problem.step("y_f", zed.parts[0].y, "mm", "Centroid of the top flange, along $y$")
I_xy = problem.ask("I_xy", 2 * A_f * x_f * y_f, unit, "Product of area, with its sign")
problem.note(
    I_xy,
    "A rectangle has none about its own axes, so only parallel-axis terms remain. The bottom "
    "flange, at $(-x_f, -y_f)$, gives the same as the top. The web, on the axes, gives none.",
)
centre, radius = mohr_circle(I_x, I_y, I_xy)
mean = problem.step("I_mean", centre, unit, "Centre of Mohr's circle")
R = problem.step("R", radius, unit, "Radius of Mohr's circle")
I_1 = problem.ask("I_1", mean + R, unit, "Greater principal second moment")
I_2 = problem.ask("I_2", mean - R, unit, "Lesser principal second moment")
x_A = problem.step("x_A", zed.bounds.right, "mm", "Distance of $A$ to the right of the centroid")
y_A = problem.step("y_A", zed.bounds.top, "mm", "Height of $A$ above the centroid")
at_A, at_web = (unsymmetric_stress(-M, 0, I_x, I_y, I_xy, x, y_A) for x in (x_A, -t / 2))
sigma_A = problem.ask("sigma_A", at_A, "MPa", "Normal stress at $A$")
problem.note(
    sigma_A,
    "As $x$ is not a principal axis, use the general flexure formula. It is the plane of "
    "stress that has the sagging moment $M$ about $x$ and none about $y$.",
)
title = "Angle from $x$ to the neutral axis, anticlockwise positive, between −90° and 90°"
phi = problem.ask(
    "phi", atan(I_xy / I_y), "deg", title, symbol=r"\varphi", positive="anticlockwise"
)
problem.period(phi, "180 deg")
problem.note(phi, r"The stress is zero where $I_y\,y = I_{xy}\,x$.")
problem.remark("All that lies below this line is stretched, even if it is part of the top flange.")
problem.keep_within(at_web, "30 MPa", "140 MPa", "the greatest stress should be a working stress")

problem.essential(I_xy)
theta = written_down(nearer_principal_angle(I_x, I_y, I_xy))
c, s, J_x, J_y = map(written_down, (cos(theta), sin(theta), I_x, I_y))
u, w = x_A * c + y_A * s, y_A * c - x_A * s  # A, on the principal axes.
by_axes = -written_down(M * c) * w / I_1 - written_down(M * s) * u / I_2
problem.route(sigma_A, by_axes, when=I_x > I_y)
problem.route(phi, theta + atan(written_down(I_1 / I_2) * tan(-theta)), when=I_x > I_y)
per_x, per_y = (written_down(M * I / (J_x * J_y - I_xy**2)) for I in (I_xy, J_y))
problem.route(sigma_A, per_x * x_A - per_y * y_A)
slope = written_down(tan(phi))
problem.route(sigma_A, -M * (y_A - x_A * slope) / (J_x - I_xy * slope))
problem.route(I_2, (J_x + J_y) / 2 - written_down(sqrt(((J_x - J_y) / 2) ** 2 + I_xy**2)))
problem.route(I_2, I_x + I_y - I_1)
problem.route(I_xy, 2 * written_down((b - t) * t) * (b / 2) * y_f)
why = "The sign is wrong. In each flange x and y have the same sign, so their product is positive."
problem.mistake(I_xy, -I_xy, why, id="product-sign")
why = "Only one flange was counted. The other adds an equal product of area."
problem.mistake(I_xy, I_xy / 2, why, id="one-flange")
why = "My/I holds only about a principal axis, and x is not one. Allow for the product of area."
problem.mistake(sigma_A, -M * y_A / I_x, why, id="axis-not-principal")
why = "This is the direction of a principal axis. The neutral axis is the line of zero stress."
problem.mistake(phi, nearer_principal_angle(I_x, I_y, I_xy), why, id="principal-for-neutral-axis")
why = "The difference of the second moments must be halved, as their sum is."
is_clear = abs(I_x - I_y) > abs(I_xy) / 2
problem.mistake(R, sqrt((I_x - I_y) ** 2 + I_xy**2), why, when=is_clear, id="difference-not-halved")


@problem.figure(
    "A Z section {{ h }} deep and {{ t }} thick, with flanges {{ b }} wide. The top flange points "
    "to the right, with A at the top of its tip. The couple's vector points to the left."
)
def draw(figure: Figure, v: Values) -> None:
    section = figure.view("Cross-section", size=1.15)
    section.section(zed)
    section.axes()
    section.couple_vector((0, 0), "left", v.symbol(M))
    section.point((x_A, y_A), "$A$", "above")
    section.dimension((-x_A, -y_A), (-t / 2, y_A), h, "left")
    section.dimension((-x_A, -y_A), (t / 2, -y_A), b, "below")
    section.dimension((x_A, y_A - t), (x_A, y_A), t, "right")


@problem.solution_figure(
    "The section with its principal axes and its neutral axis, which rises to the right at "
    "{{ phi }}. The stress varies linearly along the top face, to {{ sigma_A }} at A."
)
def draw_stresses(figure: Figure, v: Values) -> None:
    section = figure.view(size=1.2)
    section.section(zed, "plain")
    section.axes(y="")
    if v.needs(R):
        section.axes((0, 0), "axis 1", "axis 2", angle=zed.principal_angle)
    section.neutral_axis(angle=phi)
    if v.needs(phi):
        section.angle((0, 0), 0, phi, v.symbol(phi))
    if v.needs(sigma_A):
        section.point((x_A, y_A), "$A$")
        ends: list[Any] = [(-t / 2, at_web, v.quantity(at_web, sigma_A)), (x_A, sigma_A)]
        figure.view("Normal stress along the top face", below=section).stress(ends)
