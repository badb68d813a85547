from typing import Any

from exgen import Figure, Problem, Values, atan, cos, maximum, minimum, sin, sqrt, tan, written_down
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


@problem.solution_figure("Mohr's circle of the second moments, from {{ I_2 }} to {{ I_1 }}.")
def draw_circle(figure: Figure, v: Values) -> None:
    labels = {"sigma": "$I$", "tau": "−$I_{xy}$", "tau_max": "", "centre": v.label(mean)}
    labels |= {"sigma_1": v.named(I_1), "sigma_2": v.named(I_2), "principal_angle": r"$2\theta_p$"}
    figure.view("Mohr's circle", size=1.3).mohr(I_x, I_y, -I_xy, labels=labels)


x_A = problem.step("x_A", zed.bounds.right, "mm", "Distance of $A$ to the right of the centroid")
y_A = problem.step("y_A", zed.bounds.top, "mm", "Height of $A$ above the centroid")
at_A, at_web = (unsymmetric_stress(-M, 0, I_x, I_y, I_xy, x, y_A) for x in (x_A, -t / 2))
sigma_A = problem.ask("sigma_A", at_A, "MPa", "Normal stress at $A$")
problem.note(
    sigma_A,
    "As $x$ is not a principal axis, use the general flexure formula. It is the linear "
    "distribution of stress that has the sagging moment $M$ about $x$ and none about $y$.",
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
why = "In each flange, x and y have the same sign, so the product of area is positive."
problem.mistake(I_xy, -I_xy, why, id="product-sign")
why = "Both flanges count. The bottom one adds the same product of area as the top one."
problem.mistake(I_xy, I_xy / 2, why, id="one-flange")
why = (
    "The simple bending formula holds only about a principal axis, and x is not one. Allow for the "
    "product of area."
)
problem.mistake(sigma_A, -M * y_A / I_x, why, id="axis-not-principal")
why = "The neutral axis is not a principal axis. It is the line on which the stress is zero."
problem.mistake(phi, nearer_principal_angle(I_x, I_y, I_xy), why, id="principal-for-neutral-axis")
why = (
    "The flanges do not cancel. In the bottom one, x and y are both negative, so their product is "
    "positive too."
)
problem.recognise(I_xy, 0, why, id="flanges-cancel")
why = (
    "The width b includes the web, so the centroid of a whole flange is (b − t)/2 from the y axis."
)
problem.recognise(x_f, b / 2, why, id="flange-centroid-at-half-width")
why = "A flange's centroid is half its thickness inside the outer face, (h − t)/2 from the x axis."
problem.recognise(y_f, h / 2, why, id="flange-centroid-at-face")
why = (
    "If you leave the web out of a flange, its centroid moves too: it is then b/2 from the y axis."
)
problem.recognise(A_f, (b - t) * t, why, id="web-taken-off-flange")
why = "The radius of Mohr's circle uses the whole product of area, not half of it."
problem.recognise(R, sqrt(((I_x - I_y) / 2) ** 2 + (I_xy / 2) ** 2), why, id="product-halved")
why = "The centre of Mohr's circle is the mean of I_x and I_y, which is half of their sum."
problem.recognise(mean, I_x + I_y, why, id="centre-not-halved")
why = "The product of area is not zero, so x and y are not principal axes. Use Mohr's circle."
also = {I_2: minimum(I_x, I_y)}
problem.recognise(I_1, maximum(I_x, I_y), why, also=also, id="given-axes-as-principal")
why = "The width b includes the web, whose middle is on the y axis. So A is b − t/2 from that axis."
problem.recognise(x_A, b, why, id="tip-at-whole-width")
why = "A is at the tip of the flange, b − t/2 from the y axis."
problem.recognise(x_A, b / 2, why, id="tip-at-half-width")
why = "The middle of the web is on the y axis, so A is b − t/2 from that axis."
problem.recognise(x_A, b - t, why, id="tip-beyond-web")
why = "A is on the top face, h/2 above the centroid."
problem.recognise(y_A, y_f, why, id="point-at-flange-middle")
why = "Measure the height of A from the centroid. It is h/2."
problem.recognise(y_A, h, why, id="point-at-whole-depth")
why = (
    "Check the sign of the product's term in the general bending formula. At A, it works against "
    "the term with y."
)
wrong = unsymmetric_stress(-M, 0, I_x, I_y, -I_xy, x_A, y_A)
problem.recognise(sigma_A, wrong, why, id="product-reversed-in-stress")
why = (
    "In the general bending formula, the divisor is I_x·I_y less the square of the product of area."
)
wrong = -M * (I_y * y_A - I_xy * x_A) / (I_x * I_y)
problem.recognise(sigma_A, wrong, why, id="product-missing-below")
why = (
    "In the general bending formula, the divisor is I_x·I_y less the square of the product of area."
)
wrong = -M * (I_y * y_A - I_xy * x_A) / (I_x * I_y + I_xy**2)
problem.recognise(sigma_A, wrong, why, id="product-added-below")
why = "For a couple about x, the general bending formula multiplies y by I_y, not by I_x."
wrong = -M * (I_x * y_A - I_xy * x_A) / (I_x * I_y - I_xy**2)
problem.recognise(sigma_A, wrong, why, id="moments-exchanged-in-stress")
why = (
    "With the principal second moments, resolve both the couple and the position of A along the "
    "principal axes."
)
problem.recognise(sigma_A, -M * y_A / I_1, why, id="principal-moment-with-old-axes")
why = (
    "For a couple about x, the slope of the neutral axis is the product of area divided by I_y, "
    "not by I_x."
)
problem.recognise(phi, atan(I_xy / I_x), why, id="other-moment-in-slope")
why = "Measure the angle from the x axis. Its tangent is the product of area divided by I_y."
problem.recognise(phi, atan(I_y / I_xy), why, id="slope-inverted")
why = "The question asks for the angle from x, not from the principal axis."
wrong = phi - nearer_principal_angle(I_x, I_y, I_xy)
problem.recognise(phi, wrong, why, id="angle-from-principal-axis")
why = (
    "The neutral axis lies along the couple's vector only if that is a principal axis. Find the "
    "line of zero stress."
)
problem.recognise(phi, 0, why, id="axis-along-couple")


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
