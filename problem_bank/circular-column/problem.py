from exgen import Figure, Problem, Values, between, pi, quantity
from exgen.mechanics import (
    axial_stress,
    circle,
    core_limit,
    eccentric_moment,
    fibre_stress,
    neutral_axis_distance,
    section_modulus,
)

problem = Problem("circular-column", "Circular column", topics=["eccentric-load", "columns"])
D = problem.given("D", between(100, 260, 10, "mm"), us=between(4, 10, 0.25, "in"))
P = problem.given("P", between(150, 1200, 25, "kN"), us=between(40, 260, 10, "kip"))
e = problem.given("e", between(10, 80, 2, "mm"), us=between(0.4, 3, 0.1, "in"), allow_zero=True)
problem.prefer((e >= 0.07 * D) & (e <= 0.4 * D), "the load should be clear of centre and edge")

column = circle(D)
A = problem.step("A", column.area, "mm^2", "Area")
direct = problem.ask(
    "sigma_0",
    axial_stress(-P, A),
    "MPa",
    "Direct stress, due to the axial force alone, with its sign",
    note="Replace the load by an equal force at the centre and a couple.",
)
I = problem.ask("I", column.Iy, "10^6 mm^4", "Second moment of area about a diameter")
c = problem.step("c", D / 2, "mm", "Distance from the centre to the edge")
S = problem.step("S", section_modulus(I, c), "10^3 mm^3", "Elastic section modulus", us="in^3")
M = problem.step("M", eccentric_moment(P, e), "kN*m", "Moment about the centre", us="kip*in")
bending = problem.step(
    "sigma_b", fibre_stress(M, S), "MPa", "Size of the bending stress", signed=False
)
near = problem.ask(
    "sigma_near",
    direct - bending,
    "MPa",
    "Normal stress at $N$, the point of the edge nearest to the load",
    note="On this side, bending adds to the compression.",
)
far = problem.ask(
    "sigma_far",
    direct + bending,
    "MPa",
    "Normal stress at $F$, the point of the edge farthest from the load",
    note="On the far side, bending works against the compression.",
)
e_max = problem.ask(
    "e_max",
    core_limit(I, A, c),
    "mm",
    "Greatest eccentricity that causes no tension in the column",
    note="$F$ is unstressed when $P e c / I = P / A$. This gives the radius of the core, $D/8$.",
)
problem.prefer(
    (abs(near) <= quantity("120 MPa")) & (far <= quantity("30 MPa")),
    "the cast iron should stay within its working stresses",
)
problem.prefer(abs(near) >= quantity("25 MPa"), "the column should be usefully loaded")

problem.mistake(
    I, pi * D**4 / 32, "That is the polar moment. Bending needs the one about a diameter, πD⁴/64."
)
problem.mistake(c, D, "The diameter was used as the distance c. The edge is one radius from C.")
problem.mistake(
    near, -bending, "The direct stress P/A is missing. Add it at both points.", also={far: bending}
)
problem.mistake(
    e_max, D / 6, "The middle-third rule is for rectangles. Set the stress at F to zero to find e."
)


@problem.figure(
    "A short column and its circular section of diameter {{ D }}. A thrust P acts {{ e }} from "
    "the centre, on the diameter that runs from the far point F to the near point N."
)
def draw(figure: Figure, v: Values) -> None:
    top = 1.6 * v.D
    side = figure.view("Front view", size=0.85)
    side.rectangle((-v.c, 0), (v.c, top))
    side.rectangle((-1.15 * v.c, top), (1.15 * max(v.c, v.e), 1.05 * top), "shade")
    side.line([(0, 0), (0, 1.05 * top)], "centre")
    side.ground((-v.c, 0), (v.c, 0))
    side.force((v.e, 1.05 * top), "down", v.named(P))

    section = figure.view("Cross-section")
    section.section(v(column))
    section.dimension((-v.c, 0), (v.c, 0), v.named(D), "below")
    if v.e:
        section.dimension((0, 0), (v.e, 0), v.named(e), "above")
    section.point((-v.c, 0), "$F$", "left")
    section.point((v.c, 0), "$N$", "right")
    section.centroid((0, 0))
    section.force((v.e, 0), "in", v.symbol(P))


@problem.solution_figure(
    "The section, with its core of radius {{ e_max }}, above the stress distribution: a straight "
    "line from {{ sigma_far }} at F to {{ sigma_near }} at N."
)
def draw_stresses(figure: Figure, v: Values) -> None:
    section = figure.view("Cross-section and its core")
    section.circle((0, 0), v.D)
    section.circle((0, 0), 2 * v.e_max, "shade", "thin")
    section.dimension((0, 0), (v.e_max, 0), v.named(e_max), "above")
    section.point((-v.c, 0), "$F$", "left")
    section.point((v.c, 0), "$N$", "right")
    section.force((v.e, 0), "in", v.symbol(P))
    if v.e:
        section.neutral_axis((-v(neutral_axis_distance(I, A, e)), 0), 90)
    stresses = figure.view("Normal stress", below=section)
    stresses.stress([(-v.c, v(far), v.named(far)), (v.c, v(near), v.named(near))])
