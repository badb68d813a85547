from math import degrees

from exgen import Figure, Problem, Values, between, cos, one_of, quantity, sin, sqrt
from exgen.mechanics import bending_stress, neutral_axis_tilt, rectangle, resolve

problem = Problem("inclined-couple", "Couple in an inclined plane", ["unsymmetric-bending"])
b = problem.given("b", one_of([40, 50, 60, 75, 100], "mm"), us=between(1.5, 4, 0.5, "in"))
h = problem.given("h", between(80, 220, 10, "mm"), us=between(3, 9, 0.5, "in"))
M = problem.given("M", between(150, 2500, 50, "N*m"), us=between(1.5, 22, 0.5, "kip*in"))
alpha = problem.given("alpha", between(20, 60, 5, "deg"))
problem.require(alpha < quantity("90 deg"), "the angle from the vertical must be less than 90°")
problem.prefer((h >= 1.4 * b) & (h <= 3 * b), "the section should have a beam's proportions")
components_differ = abs(alpha - quantity("45 deg")) > quantity("1 deg")
problem.prefer(components_differ, "the angle should tell its sine from its cosine")

beam = rectangle(b, h)
about_x, about_y = resolve(M, alpha)
M_x = problem.ask(
    "M_x",
    about_x,
    "N*m",
    "Magnitude of the couple's component about the $x$ axis",
    us="kip*in",
    note=r"The vector is $\alpha$ from the $x$ axis. Resolve it along the two principal axes.",
)
M_y = problem.ask(
    "M_y", about_y, "N*m", "Magnitude of the couple's component about the $y$ axis", us="kip*in"
)
I_x = problem.step("I_x", beam.Ix, "10^6 mm^4", "Second moment of area about the $x$ axis")
I_y = problem.step("I_y", beam.Iy, "10^6 mm^4", "Second moment of area about the $y$ axis")
from_x, from_y = bending_stress(M_x, I_x, h / 2), bending_stress(M_y, I_y, b / 2)
sigma_max = problem.ask(
    "sigma_max",
    from_x + from_y,
    "MPa",
    "Magnitude of the largest normal stress",
    us="psi",
    signed=False,
    note="$M_x$ stretches the bottom face and $M_y$ the left face, so the two add at the corner "
    "that these share. The opposite corner has an equal compression.",
)
phi = problem.ask(
    "phi",
    neutral_axis_tilt(M_x, M_y, I_x, I_y),
    "deg",
    "Acute angle between the neutral axis and the horizontal $x$ axis",
    note="On the neutral axis the two stresses cancel: $M_x |y| / I_x = M_y |x| / I_y$. "
    r"Its slope is also $(I_x / I_y) \tan\alpha$.",
)
problem.prefer(sigma_max <= quantity("12 MPa"), "the timber should stay within its working stress")
problem.prefer(sigma_max >= quantity("4 MPa"), "the beam should be usefully loaded")

problem.mistake(
    M_x,
    M * sin(alpha),
    "Sine and cosine are exchanged. A couple in the vertical plane would bend the beam about x "
    "alone, so the component about x takes the cosine.",
    also={M_y: M * cos(alpha)},
    when=components_differ,
)
problem.mistake(
    sigma_max, from_x, "Bending about the y axis is missing. At a corner, add both stresses."
)
problem.mistake(
    sigma_max,
    sqrt(from_x**2 + from_y**2),
    "The two stresses were combined like perpendicular vectors. Both act along the beam: add them.",
)
problem.mistake(
    phi,
    alpha,
    "The neutral axis lies along the couple's vector only if Ix equals Iy. "
    "Find the line on which the two bending stresses cancel.",
)


@problem.figure(
    "A rectangle {{ b }} wide and {{ h }} deep, with x to the right and y up. The plane of the "
    "couple leans {{ alpha }} to the right of y, and its vector points to the upper left."
)
def draw(figure: Figure, v: Values) -> None:
    x, y, tilt = v.b / 2, v.h / 2, degrees(v.alpha)
    reach = 1.15 * min(x / sin(v.alpha), y / cos(v.alpha)) + 0.2 * y
    end = reach * sin(v.alpha), reach * cos(v.alpha)
    section = figure.view("Cross-section", size=1.15)
    section.section(v(beam), "plain")
    section.dimension((-x, -y), (x, -y), v.named(b), "below")
    section.dimension((-x, -y), (-x, y), v.named(h), "left", at=-x - 0.6 * y)
    section.axes((0, 0))
    section.line([(0, 0), end], "centre")
    section.label(end, "plane of $M$", "right")
    section.angle((0, 0), 90, 90 - tilt, v.symbol(alpha))
    section.couple_vector((0, 0), 180 - tilt, v.symbol(M))


@problem.solution_figure(
    "The neutral axis falls to the right at {{ phi }}. The stress grows with distance from it, to "
    "{{ sigma_max }} of tension at the bottom left corner A and of compression at the top right, B."
)
def draw_stresses(figure: Figure, v: Values) -> None:
    section = figure.view("Cross-section")
    section.section(v(beam), "plain")
    section.axes((0, 0))
    section.neutral_axis((0, 0), -degrees(v.phi))
    section.angle((0, 0), 0, -degrees(v.phi), v.symbol(phi))
    section.couple_vector((0, 0), 180 - degrees(v.alpha), v.symbol(M))
    section.point((-v.b / 2, -v.h / 2), "$A$")
    section.point((v.b / 2, v.h / 2), "$B$")

    turned = v(beam).turned(v.phi)
    x, y = turned.farthest(0, 1)
    level = figure.view("Turned until the N.A. is level", beside=section)
    level.section(turned, "plain")
    level.neutral_axis((0, 0))
    level.point((-x, -y), "$A$", "below")
    level.point((x, y), "$B$", "above")
    peak, label = v.sigma_max, v.label(sigma_max)
    figure.view("Normal stress", beside=section).stress([(-y, peak, label), (y, -peak, label)])
