from math import degrees

from exgen import Figure, Problem, Values, between, cos, quantity, sin
from exgen.mechanics import (
    eccentric_moment,
    extreme_stress,
    load_at_limit,
    neutral_axis_offset,
    rectangle,
    resolve,
)

problem = Problem("inclined-crank", "Crank under an inclined force", topics=["eccentric-load"])
b = problem.given("b", between(20, 45, 5, "mm"), us=between(0.75, 1.75, 0.25, "in"))
h = problem.given("h", between(60, 110, 5, "mm"), us=between(2.5, 4.5, 0.25, "in"))
L = problem.given("L", between(140, 300, 10, "mm"), us=between(6, 12, 0.5, "in"))
alpha = problem.given("alpha", between(20, 55, 5, "deg"))
sigma_allow = problem.given("sigma_allow", between(60, 110, 5, "MPa"), us=between(9, 16, 1, "ksi"))
problem.require(alpha < quantity("90 deg"), "the force must push toward the shaft (alpha < 90°)")
problem.prefer((h >= 2 * b) & (h <= 4 * b), "the crank should be 2 to 4 times as deep as thick")
problem.prefer((2 * h <= L) & (3.5 * h >= L), "the crank should be 2 to 3.5 times as long as deep")

web = rectangle(b, h)
A = problem.step("A", web.area, "mm^2", "Area")
S = problem.ask(
    "S", web.Sx, "10^3 mm^3", "Section modulus for bending in the plane of the drawing", us="in^3"
)
along, across = resolve(1, alpha)
n = problem.step(
    "n",
    along,
    "",
    "Axial thrust per unit of force",
    note=r"Resolve $F$ at the pin. The component $F \cos\alpha$ compresses the crank.",
)
m = problem.step(
    "m",
    eccentric_moment(L, across),
    "mm",
    "Moment per unit of force",
    note=r"The component $F \sin\alpha$ bends the crank downward, with the lever arm $L$.",
)
k = problem.step(
    "k",
    extreme_stress(n, A, m, S),
    "MPa/kN",
    "Compression at the lower edge per unit of force",
    note="Thrust and bending both compress the lower edge. At the upper edge they oppose each "
    "other. The limit is the same in both senses, so the lower edge reaches it first.",
)
F = problem.ask(
    "F_allow", load_at_limit(sigma_allow, k), "kN", "Greatest allowable force (magnitude)"
)
N = problem.ask("N", n * F, "kN", "Magnitude of the axial force at $c$–$c$ under this force")
M = problem.ask(
    "M", m * F, "N*m", "Magnitude of the bending moment at $c$–$c$ under this force", us="kip*in"
)
upper = problem.ask(
    "sigma_upper",
    extreme_stress(-N, A, M, S),
    "MPa",
    "Normal stress at the upper edge under this force",
)

problem.mistake(
    n,
    sin(alpha),
    "Sine and cosine are swapped. The angle is measured from the crank's centre line, "
    "so the component along the crank takes the cosine.",
    also={m: L * cos(alpha)},
)
problem.mistake(k, m / S, "The thrust's direct stress is missing. Add it to the bending stress.")
problem.mistake(
    k,
    m / S - n / A,
    "The limit was applied to the stretched edge. The other edge, where thrust and bending add, "
    "reaches it first.",
)
problem.mistake(S, web.Sy, "That modulus is for the other axis. Square the depth h, not b.")


@problem.figure(
    "A level crank with its shaft on the left. A force F pushes on the pin, down and to the left, "
    "at {{ alpha }} to the centre line. Section c–c, {{ L }} from the pin, is {{ b }} by {{ h }}."
)
def draw(figure: Figure, v: Values) -> None:
    crank, shaft, pin = figure.view("Crank", size=1.1), (-1.15 * v.h, 0), (v.L, 0)
    taper = 0.15 * v.h / max(v.L, v.h)
    root, tip = v.h / 2 - taper * shaft[0], v.h / 2 - taper * v.L
    crank.polygon([(shaft[0], -root), (v.L, -tip), (v.L, tip), (shaft[0], root)])
    crank.circle(shaft, 1.6 * v.h)
    crank.circle(shaft, 0.9 * v.h, "hatch")
    crank.rectangle((-0.8 * v.h, -0.11 * v.h), (-0.6 * v.h, 0.11 * v.h), "solid")
    crank.circle(pin, 0.9 * v.h)
    crank.circle(pin, 0.45 * v.h, "white")
    crank.line([(-1.95 * v.h, 0), (v.L + 0.45 * v.h, 0)], "centre")
    crank.force(pin, 180 + degrees(v.alpha), "$F$", length=2)
    crank.angle(pin, 0, degrees(v.alpha), v.symbol(alpha))
    crank.cutting_plane((0, -v.h / 2), (0, v.h / 2), "$c$")
    crank.dimension((0, -v.h), pin, v.named(L), "below")

    section, x, y = figure.view("Section $c$–$c$", beside=crank), v.b / 2, v.h / 2
    section.section(v(web))
    section.dimension((-x, -y), (x, -y), v.named(b), "below")
    section.dimension((x, -y), (x, y), v.named(h), "right")


@problem.solution_figure(
    "The section beside its stress distribution, a straight line from the compressive limit at the "
    "lower edge to {{ sigma_upper }} at the upper edge."
)
def draw_stresses(figure: Figure, v: Values) -> None:
    section = figure.view("Section $c$–$c$", size=0.8)
    section.section(v(web))
    section.centroid((0, 0))
    section.neutral_axis((0, v(neutral_axis_offset(-N, A, M, web.Ix))))
    lower = (-v.h / 2, -v.sigma_allow, v.quantity(-sigma_allow, like=upper))
    figure.view("Normal stress", beside=section).stress(
        [lower, (v.h / 2, v(upper), v.named(upper))]
    )
