from math import degrees

from exgen import Figure, Problem, Values, between
from exgen.mechanics import (
    axial_stress,
    fibre_stress,
    load_at_limit,
    neutral_axis_distance,
    neutral_axis_tilt,
    steel_shape,
    steel_shapes,
)

problem = Problem(
    "s-shape-allowable-load",
    "Allowable load on an S shape",
    topics=["eccentric-load", "unsymmetric-bending", "columns"],
)
every = steel_shapes("S", "si") + steel_shapes("S", "us")
usual = [row for row in every if 0.2 < row.d < 0.52]
shape = problem.pick(
    "shape",
    [row.name for row in usual if row.units == "si"],
    us=[row.name for row in usual if row.units == "us"],
    also=[row.name for row in every],
)
d = problem.lookup("d", lambda name: steel_shape(name).d, [shape], "mm")
b_f = problem.lookup("b_f", lambda name: steel_shape(name).b_f, [shape], "mm")
A = problem.lookup("A", lambda name: steel_shape(name).area, [shape], "mm^2")
I_x = problem.lookup("I_x", lambda name: steel_shape(name).Ix, [shape], "10^6 mm^4", us="in^4")
I_y = problem.lookup("I_y", lambda name: steel_shape(name).Iy, [shape], "10^6 mm^4", us="in^4")
S_x = problem.lookup("S_x", lambda name: steel_shape(name).Sx, [shape], "10^3 mm^3", us="in^3")
S_y = problem.lookup("S_y", lambda name: steel_shape(name).Sy, [shape], "10^3 mm^3", us="in^3")
e_x = problem.given(
    "e_x", between(15, 60, 5, "mm"), us=between(0.75, 2.5, 0.25, "in"), allow_zero=True
)
e_y = problem.given("e_y", between(50, 220, 5, "mm"), us=between(2, 9, 0.25, "in"))
limit = problem.given("sigma_allow", between(80, 150, 5, "MPa"), us=between(10, 22, 1, "ksi"))
problem.prefer((e_x < b_f / 2) & (e_y < d / 2), "the load should act within the cap plate")
problem.prefer((e_x > d / 14) & (e_y > d / 6), "the load should plainly be off both axes")

problem.remark(
    "Moving $P$ to the centroid adds the couples $M_x = P e_y$ and $M_y = P e_x$. Every stress is "
    "proportional to $P$, so first find the size of each stress per unit load."
)
k_0 = problem.step("k_0", axial_stress(1, A), "MPa/kN", "Direct stress per unit load")
k_x = problem.step("k_x", fibre_stress(e_y, S_x), "MPa/kN", "Bending about $x$, per unit load")
k_y = problem.step("k_y", fibre_stress(e_x, S_y), "MPa/kN", "Bending about $y$, per unit load")
k = problem.step(
    "k",
    k_0 + k_x + k_y,
    "MPa/kN",
    "Largest compressive stress per unit load",
    note="All three stresses are compressive at corner $B$, the one nearest to the load.",
)
P = problem.ask("P_allow", load_at_limit(limit, k), "kN", "Largest allowable magnitude of $P$")
at_D = problem.ask(
    "sigma_D",
    -P * k_0 + P * k_x + P * k_y,
    "MPa",
    "Normal stress at the far corner $D$ under the largest allowable load",
    note="At this corner, both couples work against the compression.",
)
phi = problem.ask(
    "phi",
    neutral_axis_tilt(e_y, e_x, I_x, I_y),
    "deg",
    "Acute angle between the neutral axis and the $x$ axis",
    symbol="\\varphi",
    note="The stress is zero on the line $1/A + e_y\\,y/I_x + e_x\\,x/I_y = 0$. "
    "The size of its slope is $\\tan\\varphi$.",
)
y_0 = problem.ask(
    "y_0",
    neutral_axis_distance(I_x, A, e_y),
    "mm",
    "Distance from $C$ to where the neutral axis crosses the $y$ axis, as a magnitude",
    note="Put $x = 0$ in that line's equation. The crossing is below $C$, away from the load.",
)
problem.prefer(y_0 < 0.7 * d, "the neutral axis should cross the y axis near the section")

problem.mistake(
    k_x,
    fibre_stress(e_y, S_y),
    "The section moduli are swapped. The offset along the web bends the section about the "
    "strong x axis, and the offset along the flange bends it about the weak y axis.",
    also={k_y: fibre_stress(e_x, S_x)},
)
problem.mistake(k_0, 0, "The direct stress P/A is missing. Add it to the two bending stresses.")
problem.mistake(k_x, 0, "Bending about the x axis is missing. The load is off both axes.")
problem.mistake(k_y, 0, "Bending about the y axis is missing. The load is off both axes.")
problem.mistake(
    phi,
    neutral_axis_tilt(e_x, e_y, I_y, I_x),
    "That is the angle to the y axis. Measure it from the x axis, parallel to the flanges.",
)


@problem.figure(
    "An {{ shape }} section with its web along y. The thrust P acts {{ e_x }} to the right of the "
    "centroid and {{ e_y }} above it. Corner D is at the bottom left."
)
def draw(figure: Figure, v: Values) -> None:
    row, x, y, load = steel_shape(v.shape), v.b_f / 2, v.d / 2, (v.e_x, v.e_y)
    section = figure.view("Cross-section", size=1.15)
    section.section(row.section)
    section.axes((0, 0))
    section.centroid((0, 0))
    section.point((-x, -y), "$D$")
    section.force(load, "in", "$P$")
    section.dimension((0, 0), load, v.named(e_y), "left")
    if v.e_x:
        section.dimension((0, 0), load, v.named(e_x), "below", at=-y / 2)

    side, top, cap = figure.view("Side view", size=0.75), 1.3 * v.d, max(y, v.e_y) + 0.05 * v.d
    side.rectangle((-y, 0), (y, top))
    side.rectangle((row.t_f - y, 0), (y - row.t_f, top))
    side.rectangle((-cap, top), (cap, 1.05 * top), "shade")
    side.line([(0, 0), (0, 1.05 * top)], "centre")
    side.ground((-1.3 * y, 0), (1.3 * y, 0))
    side.force((v.e_y, 1.05 * top), "down", "$P$")


@problem.solution_figure(
    "The neutral axis crosses the y axis {{ y_0 }} below the centroid, at {{ phi }} to the x axis. "
    "The stress runs straight from the allowable compression at B to {{ sigma_D }} at D."
)
def draw_stresses(figure: Figure, v: Values) -> None:
    x, y, tilt = v.b_f / 2, v.d / 2, degrees(v.phi)
    section = figure.view("Cross-section", size=1.15)
    section.section(steel_shape(v.shape).section)
    section.centroid((0, 0))
    section.line([(-x, -y), (x, y)], "hidden")
    section.point((x, y), "$B$")
    section.point((-x, -y), "$D$")
    section.force((v.e_x, v.e_y), "in", "$P$")
    section.neutral_axis((0, -v.y_0), -tilt)
    if v.y_0 < v.d:
        if v.e_x:
            section.angle((0, -v.y_0), 0, -tilt, v.named(phi))
        section.dimension((0, -v.y_0), (0, 0), v.named(y_0), "left")
    at_B = f"$\\sigma_B$ = {v.quantity(-limit, like=at_D)}"
    stresses = figure.view("Stress on the line $DB$", beside=section)
    stresses.stress([(-y, v(at_D), v.named(at_D)), (y, -v(limit), at_B)])
