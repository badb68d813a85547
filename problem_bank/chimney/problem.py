from exgen import Figure, Problem, Values, sqrt, written_down
from exgen.mechanics import ring

problem = Problem("chimney", "Chimney in an earthquake", ["eccentric-load", "columns"], level=3)
problem.units({"m": "ft", "m^2": "ft^2", "m^4": "ft^4"})
d_o = problem.given("d_o", "2 to 5 by 0.1 m", us="6 to 16 by 0.5 ft")
d_i = problem.given("d_i", "1.2 to 4 by 0.1 m", us="4 to 13 by 0.5 ft")
a = problem.given("a", "0.4 to 1.5 by 0.05 m/s^2", us="1.2 to 5 by 0.1 ft/s^2")
g = problem.given("g", "9.81 m/s^2", us="32.2 ft/s^2")
problem.require(d_i < d_o, "the inner diameter must be less than the outer")
problem.keep_within(d_i / d_o, 0.55, 0.8, "the wall should suit masonry")

shaft = problem.cross_section(ring(d_o, d_i), left="compressed face", right="unstressed face")
I, A, c = shaft.second_moment(ask=True), shaft.area(), shaft.distance("right")


@problem.solution_figure(
    "The thrust meets the section on the edge of the core, {{ r_core }} from the centre, and the "
    "stress falls to zero at the opposite face."
)
def draw_stresses(figure: Figure, v: Values) -> None:
    section = figure.view("Section and its core", size=0.8)
    section.section(shaft.shape)
    section.circle((0, 0), 2 * r_core, "shade", "thin")
    section.dimension((-r_core, 0), (0, 0), r_core, "above")
    section.point((0, 0))
    section.force((-r_core, 0), "in", "$W$")
    section.stress_across(-1, (0, "0"), "below")


r_core = problem.ask("r_core", I / (A * c), "m", "Radius of the core (kern) of the section")
problem.note(
    r_core,
    "A thrust $W$ at an eccentricity $e$ leaves the far edge unstressed when "
    "$W e c / I = W / A$. That eccentricity is the radius of the core.",
)


@problem.solution_figure(
    "The top {{ depth }} of the chimney as a free body, with its weight and its inertia force at "
    "mid-height."
)
def draw_free_body(figure: Figure, v: Values) -> None:
    side, middle = figure.view("Free body", size=1.2), (0, depth / 2)
    side.rectangle((-c, 0), (c, depth))
    side.cut((0, 0), "down", d_o)
    side.line([middle, (-r_core, 0)], "hidden")
    side.point(middle)
    side.force(middle, "down", "$W$", pull=True, length=0.8)
    side.force(middle, "left", "$Wa/g$", pull=True)
    side.force((-r_core, 0), "up", "$W$", length=0.7)
    side.force((-c, 0), "right", "$Wa/g$", length=0.7)
    side.dimension((c, 0), (c, depth), depth, "right")


title = "Depth below the top at which tension first appears"
depth = problem.ask("depth", 2 * r_core * g / a, "m", title, symbol="z", magnitude=True)
problem.note(
    depth,
    "Cut the chimney at a depth $z$. The part above has a weight $W$ and an inertia force "
    "$W a / g$, which opposes the acceleration and acts $z/2$ above the cut. So the thrust there "
    "is off-centre by $e = M / W = a z / (2 g)$. Tension starts when $e$ reaches the edge of the "
    "core, whatever the masonry weighs.",
)
problem.prefer(depth >= 3 * d_o, "the section should lie well below the top")

problem.essential(r_core)
problem.route(r_core, (d_o**2 + d_i**2) / (8 * d_o))
problem.route(r_core, written_down(I / c) / A)
problem.route(depth, 2 * written_down(I / c) / (A * written_down(a / g)))
why = (
    "An eighth of the diameter is the core's radius for a solid circle only. For a ring, divide "
    "the second moment by the area and by the outer radius."
)
problem.mistake(r_core, d_o / 8, why, id="core-of-solid-circle")
why = "The inertia force acts half way up the part above the section, not at the top."
problem.mistake(depth, r_core * g / a, why, id="resultant-at-the-end")
why = "Tension appears first at the outer face, so use the outer radius."
problem.recognise(c, d_i / 2, why, id="inner-radius-as-distance")
why = "Tension appears first at the outer face, so use the outer radius."
problem.recognise(c, (d_o + d_i) / 4, why, id="mean-radius-as-distance")
why = (
    "The middle-third rule is only for a solid rectangle. For a ring, divide the second moment by "
    "the area and by the outer radius."
)
problem.recognise(r_core, d_o / 6, why, id="middle-third-misused")
why = (
    "The core is smaller than the radius of gyration. Divide the square of that radius by the "
    "outer radius."
)
problem.recognise(r_core, sqrt(I / A), why, id="radius-of-gyration-as-core")
why = (
    "A hole makes the core larger, not smaller. The squares of the two diameters add in its "
    "formula."
)
problem.recognise(r_core, (d_o**2 - d_i**2) / (8 * d_o), why, id="squares-subtracted")
why = "The question asks for the radius of the core, not its diameter."
problem.recognise(r_core, 2 * r_core, why, id="core-diameter")
why = "The question asks for the radius of the core, not its diameter."
also = {depth: r_core * g / a}
problem.recognise(r_core, 2 * r_core, why, also=also, id="core-diameter-as-answer")
why = (
    "The acceleration is the same at every height, so the inertia force acts half way up the part "
    "above the section."
)
problem.recognise(depth, 3 * r_core * g / a, why, id="resultant-at-a-third")
why = (
    "The acceleration is the same at every height, so the inertia force acts half way up the part "
    "above the section."
)
problem.recognise(depth, 1.5 * r_core * g / a, why, id="resultant-at-two-thirds")
why = (
    "The inertia force is the weight times a/g, so a greater acceleration brings the tension "
    "nearer to the top."
)
problem.recognise(depth, 2 * r_core * a / g, why, id="accelerations-exchanged")
why = "Tension starts when the resultant leaves the core, long before it reaches the outer face."
problem.recognise(depth, d_o * g / a, why, id="overturning-for-tension")
why = "Tension starts when the eccentricity equals the radius of the core, not its diameter."
problem.recognise(depth, 4 * r_core * g / a, why, id="core-diameter-in-depth")


@problem.figure(
    "The top of a chimney that accelerates to the right at {{ a }}, with the depth z measured down "
    "from the top. Its section is a ring of diameters {{ d_o }} and {{ d_i }}."
)
def draw(figure: Figure, v: Values) -> None:
    side, top, level = figure.view("Top of the chimney", size=1.1), 3 * d_o, 0.7 * d_o
    side.rectangle((-c, 0), (c, top))
    for x in (-d_i / 2, d_i / 2):
        side.line([(x, 0), (x, top)], "hidden")
    side.break_line((-c, 0), (c, 0))
    if v.needs(depth):
        side.line([(-c, level), (c, level)], "thin")
        side.dimension((-c, level), (-c, top), "depth $z$", "left")
        side.force((1.4 * c, 0.6 * top), "right", a, pull=True, style="thin")
    section = figure.view("Cross-section", size=0.8)
    section.section(shaft.shape, dimensions=[d_o, d_i])
