from math import atan2, degrees

from exgen import Figure, Problem, Values, between, quantity, where
from exgen.mechanics import (
    axial_stress,
    core_outline,
    core_usage,
    eccentric_moment,
    fibre_stress,
    rectangle,
    rectangle_core_limit,
)

problem = Problem("masonry-pier", "Masonry pier", topics=["eccentric-load", "columns"])
b = problem.given("b", between(2.2, 3.2, 0.1, "m"), us=between(7, 11, 0.5, "ft"))
h = problem.given("h", between(1.5, 2, 0.1, "m"), us=between(4.5, 7, 0.5, "ft"))
P = problem.given("P", between(600, 3000, 50, "kN"), us=between(150, 700, 10, "kip"))
x_P = problem.given(
    "x_P", between(1, 1.8, 0.05, "m"), us=between(3.5, 6, 0.25, "ft"), allow_zero=True
)
y_P = problem.given(
    "y_P", between(0.65, 1.05, 0.05, "m"), us=between(2.25, 3.5, 0.25, "ft"), allow_zero=True
)
problem.require((x_P <= b) & (y_P <= h), "the load must act on the pier (x_P ≤ b and y_P ≤ h)")
problem.prefer(b >= 1.2 * h, "b should plainly be the long side")

base = rectangle(b, h)
e_x = problem.step(
    "e_x",
    where(x_P > b / 2, x_P - b / 2, b / 2 - x_P),
    "m",
    "Eccentricity along $x$",
    note="Eccentricities are measured from the centroid $C$, not from the edges.",
)
e_y = problem.step(
    "e_y", where(y_P > h / 2, y_P - h / 2, h / 2 - y_P), "m", "Eccentricity along $y$"
)
problem.prefer((e_x > b / 25) & (e_y > h / 36), "the load should plainly be off both axes")
M_x = problem.ask(
    "M_x", eccentric_moment(P, e_y), "kN*m", "Magnitude of the moment about the $x$ axis"
)
M_y = problem.ask(
    "M_y", eccentric_moment(P, e_x), "kN*m", "Magnitude of the moment about the $y$ axis"
)
A = problem.step("A", base.area, "m^2", "Area")
S_x = problem.step("S_x", base.Sx, "m^3", "Section modulus about the $x$ axis")
S_y = problem.step("S_y", base.Sy, "m^3", "Section modulus about the $y$ axis")
direct = problem.step("sigma_0", axial_stress(-P, A), "kPa", "Direct stress", us="ksf")
near = problem.ask(
    "sigma_near",
    direct + fibre_stress(-M_x, S_x) + fibre_stress(-M_y, S_y),
    "kPa",
    "Normal stress at the corner nearest to the load",
    us="ksf",
    note="Both moments add to the compression at this corner.",
)
far = problem.ask(
    "sigma_far",
    direct + fibre_stress(M_x, S_x) + fibre_stress(M_y, S_y),
    "kPa",
    "Normal stress at the corner farthest from the load",
    us="ksf",
    note="At the opposite corner, both moments work against the compression.",
)
problem.prefer(far <= quantity("250 kPa"), "the masonry should be able to stay uncracked")
u = problem.step(
    "u",
    core_usage(e_x, rectangle_core_limit(b), e_y, rectangle_core_limit(h)),
    "",
    "Position of the load relative to the core",
    note="The core is a rhombus that reaches $b/6$ and $h/6$ from $C$. On its edge, $u = 1$.",
)
problem.choose(
    "in_core",
    "Does the load act inside the core (kern) of the section?",
    {"Yes": u <= 1, "No": u > 1},
    note="A load inside the core puts no part of the section in tension.",
)

problem.mistake(
    S_x,
    h * b**2 / 6,
    "The two section moduli are swapped. In each modulus, square the side that runs "
    "at right angles to the axis of bending.",
    also={S_y: b * h**2 / 6},
)
for moment, modulus, axis in ((M_x, S_x, "y"), (M_y, S_y, "x")):
    problem.mistake(
        near,
        direct + fibre_stress(-moment, modulus),
        f"Bending about the {axis} axis is missing. The load is off both axes, "
        "so each corner has two bending stresses as well as the direct stress.",
        also={far: direct + fibre_stress(moment, modulus)},
    )
problem.mistake(
    e_x,
    x_P,
    "The distances from the edges were used as eccentricities. Measure them from the centroid.",
    also={e_y: y_P},
)


@problem.figure(
    "The plan of a pier, {{ b }} along x by {{ h }} along y. The thrust P acts {{ x_P }} from "
    "the left edge and {{ y_P }} from the lower edge. A front view shows it pressing down."
)
def draw(figure: Figure, v: Values) -> None:
    load, centre = (v.x_P, v.y_P), (v.b / 2, v.h / 2)
    plan = figure.view("Plan")
    plan.rectangle((0, 0), (v.b, v.h))
    plan.axes(centre)
    plan.centroid(centre)
    plan.force(load, "in", v.symbol(P))
    plan.dimension((0, 0), load, v.named(x_P), "below")
    plan.dimension((0, 0), (v.b, 0), v.named(b), "below")
    plan.dimension((0, 0), load, v.named(y_P), "left")
    plan.dimension((0, 0), (0, v.h), v.named(h), "left")

    front = figure.view("Front view", size=0.6)
    front.rectangle((0, 0), (v.b, 1.2 * v.b))
    for course in range(1, 6):
        front.line([(0, course * v.b / 5), (v.b, course * v.b / 5)], "thin")
    front.line([(v.b / 2, 0), (v.b / 2, 1.2 * v.b)], "centre")
    front.ground((-0.15 * v.b, 0), (1.15 * v.b, 0))
    front.force((v.x_P, 1.2 * v.b), "down", v.named(P))


@problem.solution_figure(
    "The section with its core, the load and the neutral axis. Along the diagonal, the stress "
    "runs straight from {{ sigma_near }} at the near corner to {{ sigma_far }} at the far one."
)
def draw_stresses(figure: Figure, v: Values) -> None:
    x, y = v.x_P - v.b / 2, v.y_P - v.h / 2
    corner_x, corner_y = (v.b if x > 0 else -v.b) / 2, (v.h if y > 0 else -v.h) / 2
    plan = figure.view("Plan")
    plan.section(v(base), "plain")
    plan.region(core_outline(v(base)), "core")
    plan.line([(-corner_x, -corner_y), (corner_x, corner_y)], "hidden")
    plan.point((corner_x, corner_y), "near")
    plan.point((-corner_x, -corner_y), "far")
    plan.force((x, y), "in", v.symbol(P))
    if v.u:
        # The stress falls to zero at 1/u of the way to the far corner.
        angle = degrees(atan2(-x / v.b**2, y / v.h**2))
        plan.neutral_axis((-corner_x / v.u, -corner_y / v.u), angle)
    ends = [(corner_y, v(near), v.named(near)), (-corner_y, v(far), v.named(far))]
    figure.view("Stress along the diagonal", beside=plan).stress(sorted(ends))
