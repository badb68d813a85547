from math import degrees

from exgen import Figure, Problem, Values, atan, between, cos, quantity, sin, tan
from exgen.mechanics import (
    bending_stress,
    midspan_force_moment,
    neutral_axis_tilt,
    rectangle,
    resolve,
)

problem = Problem("oblique-beam", "Beam under an oblique force", ["unsymmetric-bending", "beams"])
b = problem.given("b", between(30, 80, 10, "mm"), us=between(1.25, 3, 0.25, "in"))
h = problem.given("h", between(60, 140, 10, "mm"), us=between(2.5, 5.5, 0.5, "in"))
L = problem.given("L", between(1.2, 3, 0.2, "m"), us=between(4, 10, 0.5, "ft"))
F = problem.given("F", between(3, 25, 0.5, "kN"), us=between(0.6, 6, 0.2, "kip"))
alpha = problem.given("alpha", between(20, 40, 5, "deg"))
problem.require(alpha < quantity("90 deg"), "the angle from the vertical must be less than 90°")
problem.prefer((h >= 1.3 * b) & (h <= 2.5 * b), "the section should have a beam's proportions")
problem.prefer((12 * h <= L) & (30 * h >= L), "the span should suit the depth")

bar = rectangle(b, h)
down, sideways = resolve(F, alpha)
F_y = problem.step("F_y", down, "kN", "Downward component of the force")
F_x = problem.step("F_x", sideways, "kN", "Sideways component of the force")
M_x = problem.ask(
    "M_x",
    midspan_force_moment(F_y, L),
    "kN*m",
    "Magnitude of the largest bending moment about the $x$ axis",
    us="kip*in",
    note="Each component bends the bar in its own plane, most of all at midspan.",
)
M_y = problem.ask(
    "M_y",
    midspan_force_moment(F_x, L),
    "kN*m",
    "Magnitude of the largest bending moment about the $y$ axis",
    us="kip*in",
)
I_x = problem.step("I_x", bar.Ix, "10^6 mm^4", "Second moment of area about the $x$ axis")
I_y = problem.step("I_y", bar.Iy, "10^6 mm^4", "Second moment of area about the $y$ axis")
from_x = bending_stress(M_x, I_x, h / 2)
sigma_max = problem.ask(
    "sigma_max",
    from_x + bending_stress(M_y, I_y, b / 2),
    "MPa",
    "Magnitude of the largest normal stress",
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
problem.prefer(sigma_max <= quantity("165 MPa"), "the steel should stay within its working stress")
problem.prefer(sigma_max >= quantity("50 MPa"), "the bar should be usefully loaded")

problem.mistake(
    M_x,
    F_y * L / 2,
    "Each support carries only half the force, so the moment at midspan is FL/4, not FL/2.",
    also={M_y: F_x * L / 2},
)
problem.mistake(
    M_x,
    midspan_force_moment(F_x, L),
    "The components are exchanged. The vertical one, F cos α, bends the bar about the x axis.",
    also={M_y: midspan_force_moment(F_y, L)},
    when=abs(alpha - quantity("45 deg")) > quantity("1 deg"),
)
problem.mistake(
    sigma_max, from_x, "The sideways bending is missing. At a corner, add both stresses."
)
problem.mistake(
    phi,
    alpha,
    "The neutral axis is perpendicular to the force only if Ix equals Iy. "
    "Find the line on which the two bending stresses cancel.",
)
problem.mistake(
    phi,
    atan(I_y / I_x * tan(alpha)),
    "The ratio of the second moments is upside down. From the x axis, tan φ = (Ix/Iy) tan α.",
)


@problem.figure(
    "A simple span of {{ L }} loaded at midspan, and its section, {{ b }} wide and {{ h }} deep. "
    "The force points down and to the left through the centroid, {{ alpha }} from the vertical."
)
def draw(figure: Figure, v: Values) -> None:
    side = figure.view("Side view")
    side.rectangle((0, 0), (v.L, v.h))
    side.support((0, 0), "pin")
    side.support((v.L, 0), "roller")
    side.force((v.L / 2, v.h), "down", v.symbol(F))
    side.dimension((0, 0), (v.L / 2, 0), "$L$/2", "below")
    side.dimension((0, 0), (v.L, 0), v.named(L), "below")

    x, y, tilt = v.b / 2, v.h / 2, degrees(v.alpha)
    reach = min(x / sin(v.alpha), y / cos(v.alpha))
    contact = reach * sin(v.alpha), reach * cos(v.alpha)
    section = figure.view("Section at midspan", size=0.85)
    section.section(v(bar), "plain")
    section.dimension((-x, -y), (x, -y), v.named(b), "below")
    section.dimension((-x, -y), (-x, y), v.named(h), "left")
    section.axes((0, 0))
    section.line([(0, 0), contact], "thin")
    section.angle((0, 0), 90, 90 - tilt, v.symbol(alpha))
    section.force(contact, 270 - tilt, v.symbol(F))


@problem.solution_figure(
    "The neutral axis falls to the right at {{ phi }}. The stress grows with distance from it, to "
    "{{ sigma_max }} of tension at the bottom left corner A and of compression at the top right, B."
)
def draw_stresses(figure: Figure, v: Values) -> None:
    section = figure.view("Section at midspan")
    section.section(v(bar), "plain")
    section.axes((0, 0))
    section.neutral_axis((0, 0), -degrees(v.phi))
    section.angle((0, 0), 0, -degrees(v.phi), v.symbol(phi))
    section.force((0, 0), 270 - degrees(v.alpha), v.symbol(F))
    section.point((-v.b / 2, -v.h / 2), "$A$")
    section.point((v.b / 2, v.h / 2), "$B$")

    turned = v(bar).turned(v.phi)
    x, y = turned.farthest(0, 1)
    level = figure.view("Turned until the N.A. is level", beside=section)
    level.section(turned, "plain")
    level.neutral_axis((0, 0))
    level.point((-x, -y), "$A$", "below")
    level.point((x, y), "$B$", "above")
    peak, label = v.sigma_max, v.label(sigma_max)
    figure.view("Normal stress", beside=section).stress([(-y, peak, label), (y, -peak, label)])
