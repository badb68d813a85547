from exgen import Figure, Problem, Values, between, one_of, pi
from exgen.mechanics import core_limit, no_tension_depth, ring, ring_steps

problem = Problem("chimney", "Chimney in an earthquake", topics=["eccentric-load", "columns"])
d_o = problem.given("d_o", between(2, 5, 0.1, "m"), us=between(6, 16, 0.5, "ft"))
d_i = problem.given("d_i", between(1.2, 4, 0.1, "m"), us=between(4, 13, 0.5, "ft"))
a = problem.given("a", between(0.4, 1.5, 0.05, "m/s^2"), us=between(1.2, 5, 0.1, "ft/s^2"))
g = problem.given("g", one_of([9.81], "m/s^2"), us=one_of([32.2], "ft/s^2"))
problem.require(d_i < d_o, "the inner diameter must be less than the outer")
problem.prefer((d_i >= 0.55 * d_o) & (d_i <= 0.8 * d_o), "the wall should suit masonry")

shaft = ring(d_o, d_i)
squares, area, fourths, second_moment = ring_steps(d_o, d_i)
problem.step("Delta_2", squares, "m^2", "Difference of the squares of the diameters")
A = problem.step("A", area, "m^2", "Area of the cross-section")
problem.step("Delta_4", fourths, "m^4", "Difference of their fourth powers")
I = problem.ask("I", second_moment, "m^4", "Second moment of area about a diameter")
c = problem.step("c", d_o / 2, "m", "Distance from the centre to the outer face")
r_core = problem.ask(
    "r_core",
    core_limit(I, A, c),
    "m",
    "Radius of the core (kern) of the section",
    note="A thrust $W$ at an eccentricity $e$ leaves the far edge unstressed when "
    "$W e c / I = W / A$. That eccentricity is the radius of the core.",
)
depth = problem.ask(
    "depth",
    no_tension_depth(r_core, a, g),
    "m",
    "Depth below the top at which tension first appears",
    symbol="z",
    note="The part above a depth $z$ has a weight $W$ and an inertia force $W a / g$, "
    "which opposes the acceleration and acts $z/2$ above the section. So the thrust there is "
    "off-centre by $e = M / W = a z / (2 g)$. Tension starts when $e$ reaches the edge of the "
    "core, whatever the masonry weighs.",
)
problem.prefer(depth >= 3 * d_o, "the section should lie well below the top")

problem.mistake(
    I,
    pi * fourths / 32,
    "That is the polar moment. Bending needs the second moment about a diameter, half as much.",
)
problem.mistake(
    r_core, d_o / 8, "That is the core of a solid circle. For a ring, work it out from I/(Ac)."
)
problem.mistake(
    depth,
    r_core * g / a,
    "The inertia force was placed at the top. It acts half way up the part above the section.",
)


@problem.figure(
    "The top of a chimney that accelerates to the right at {{ a }}, with the depth z measured down "
    "from the top. Its section is a ring of diameters {{ d_o }} and {{ d_i }}."
)
def draw(figure: Figure, v: Values) -> None:
    top, level = 3 * v.d_o, 0.7 * v.d_o
    side = figure.view("Top of the chimney", size=1.1)
    side.rectangle((-v.c, 0), (v.c, top))
    for x in (-v.d_i / 2, v.d_i / 2):
        side.line([(x, 0), (x, top)], "hidden")
    side.break_line((-v.c, 0), (v.c, 0))
    side.line([(-v.c, level), (v.c, level)], "thin")
    side.dimension((-v.c, level), (-v.c, top), "depth $z$", "left")
    side.force((1.4 * v.c, 0.6 * top), "right", v.named(a), pull=True, style="thin")

    section = figure.view("Cross-section", size=0.8)
    section.section(v(shaft))
    section.dimension((-v.c, 0), (v.c, 0), v.named(d_o), "below")
    section.diameter((0, 0), v.d_i, v.named(d_i))


@problem.solution_figure(
    "The top {{ depth }} of the chimney, with its weight and its inertia force at mid-height. "
    "Their resultant meets the section on the edge of the core, {{ r_core }} from the centre, "
    "and the compression falls to zero at the opposite face."
)
def draw_stresses(figure: Figure, v: Values) -> None:
    middle = 0, v.depth / 2
    side = figure.view("Part above the section", size=1.2)
    side.rectangle((-v.c, 0), (v.c, v.depth))
    side.line([middle, (-v.r_core, 0)], "hidden")
    side.point(middle)
    side.force(middle, "down", "$W$", pull=True, length=0.8)
    side.force(middle, "left", "$Wa/g$", pull=True)
    side.force((-v.r_core, 0), "up", "$W$", length=0.7)
    side.force((-v.c, 0), "right", "$Wa/g$", length=0.7)
    side.dimension((v.c, 0), (v.c, v.depth), v.named(depth), "right")

    section = figure.view("Section and its core", size=0.8)
    section.section(v(shaft))
    section.circle((0, 0), 2 * v.r_core, "shade", "thin")
    section.dimension((-v.r_core, 0), (0, 0), v.named(r_core), "above")
    section.point((0, 0))
    section.force((-v.r_core, 0), "in", "$W$")
    section.neutral_axis((v.c, 0), 90)
    figure.view("Normal stress", below=section).stress([(-v.c, -1), (v.c, 0, "0")])
