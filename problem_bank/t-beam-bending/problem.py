from exgen import Column, Figure, Problem, Values, between, one_of, quantity
from exgen.mechanics import (
    anticlastic_radius,
    bending_stress,
    centroid,
    first_moment,
    parallel_axis,
    radius_of_curvature,
    t_section,
)

problem = Problem("t-beam-bending", "T beam in pure bending", ["bending", "section-properties"])
b_f = problem.given("b_f", between(60, 150, 10, "mm"), us=between(2.5, 6, 0.5, "in"))
t_f = problem.given("t_f", one_of([15, 20, 25, 30], "mm"), us=between(0.5, 1.25, 0.25, "in"))
t_w = problem.given("t_w", one_of([15, 20, 25, 30], "mm"), us=between(0.5, 1.25, 0.25, "in"))
h_w = problem.given("h_w", between(40, 100, 5, "mm"), us=between(1.5, 4, 0.25, "in"))
M = problem.given("M", between(1, 8, 0.25, "kN*m"), us=between(10, 70, 2, "kip*in"))
E = problem.given("E", between(160, 175, 5, "GPa"), us=between(23000, 25000, 500, "ksi"))
nu = problem.given("nu", between(0.26, 0.29, 0.01))
problem.require(t_w < b_f, "the web must be narrower than the flange")
problem.require(nu <= 0.5, "Poisson's ratio cannot exceed 0.5")
problem.prefer((b_f >= 3 * t_w) & (h_w >= 2 * t_f), "the section should be a clear T")

tee = t_section(b_f, t_f, t_w, h_w)
rows = ["flange", "web"]
areas, heights, moments = problem.table(
    "Parts of the section",
    rows,
    Column("A", [part.area for part in tee.parts], "mm^2"),
    Column("y", [part.y for part in tee.parts], "mm"),
    Column("Q", [first_moment(part.area, part.y) for part in tee.parts], "10^3 mm^3"),
    note="$y_i$ is the height of a part's centroid above the web tip.",
)
A = problem.step("A", tee.area, "mm^2", "Area")
Q = problem.step("Q", sum(moments), "10^3 mm^3", "First moment about the web tip")
y_bar = problem.ask(
    "y_bar",
    centroid(Q, A),
    "mm",
    "Distance from the web tip to the centroid",
    note="With no axial force, the neutral axis passes through the centroid $C$.",
)
own, offsets = problem.table(
    "Parts about the centroid",
    rows,
    Column("I", [part.Ix for part in tee.parts], "10^6 mm^4"),
    Column("d", [y - y_bar for y in heights], "mm"),
    note="$I_i$ is about a part's own centroid, which lies $d_i$ above $C$.",
)
I = problem.ask(
    "I",
    sum(map(parallel_axis, own, areas, offsets)),
    "10^6 mm^4",
    "Second moment of area about the neutral axis",
)
c = problem.step("c", h_w + t_f - y_bar, "mm", "Distance from the centroid to the flange face")
flange = problem.ask(
    "sigma_flange",
    bending_stress(M, I, c),
    "MPa",
    "Normal stress at the outer face of the flange",
    note="The flange is on the outside of the curve, so it is stretched.",
)
tip = problem.ask(
    "sigma_tip",
    bending_stress(-M, I, y_bar),
    "MPa",
    "Normal stress at the web tip",
    note="The tip is on the inside of the curve, so it is compressed.",
)
rho = problem.ask("rho", radius_of_curvature(M, E, I), "m", "Radius of curvature of the beam")
anticlastic = problem.ask(
    "rho_anticlastic",
    anticlastic_radius(rho, nu),
    "m",
    "Radius of the anticlastic curvature of the cross-section",
    symbol=r"\rho'",
    note="Stretched fibres narrow and compressed ones widen, so the section curls the other way.",
)
problem.prefer(abs(tip) <= quantity("140 MPa"), "the iron should stay within its working stress")
problem.prefer(abs(flange) <= quantity("80 MPa"), "cast iron should carry only modest tension")
problem.prefer(abs(tip) >= quantity("40 MPa"), "the beam should be usefully loaded")

problem.mistake(
    y_bar,
    (h_w + t_f) / 2,
    "The centroid of a T is not at half its depth. Weight each part's height by its area.",
)
problem.mistake(
    I, sum(own), "The parallel-axis terms are missing. Add A·d² for the flange and for the web."
)
problem.mistake(
    flange,
    bending_stress(M, I, y_bar),
    "The distance to the web tip was used for the flange face too. "
    "Each face has its own distance from the neutral axis.",
)
problem.mistake(
    anticlastic,
    nu * rho,
    "Poisson's ratio multiplies the curvature, not the radius. Divide the radius by it.",
)


@problem.figure(
    "A beam with a hogging couple M at each end, and its T section: a flange {{ b_f }} by "
    "{{ t_f }} on top of a web {{ t_w }} by {{ h_w }}."
)
def draw(figure: Figure, v: Values) -> None:
    depth = v.h_w + v.t_f
    side = figure.view("Side view")
    side.rectangle((0, 0), (2 * depth, depth))
    side.line([(0, v.h_w), (2 * depth, v.h_w)])
    side.couple((0, depth / 2), v.symbol(M), side="left")
    side.couple((2 * depth, depth / 2), v.symbol(M), clockwise=True)

    section = figure.view("Cross-section", beside=side)
    section.section(v(tee))
    section.dimension((-v.b_f / 2, depth), (v.b_f / 2, depth), v.label(b_f), "above")
    section.dimension((-v.t_w / 2, 0), (v.t_w / 2, 0), v.label(t_w), "below")
    section.dimension((v.b_f / 2, v.h_w), (v.b_f / 2, depth), v.label(t_f), "right")
    section.dimension((v.t_w / 2, 0), (v.b_f / 2, v.h_w), v.label(h_w), "right")


@problem.solution_figure(
    "The section beside its stress distribution, a straight line from {{ sigma_tip }} at the web "
    "tip, through zero at the centroid, to {{ sigma_flange }} at the flange face."
)
def draw_stresses(figure: Figure, v: Values) -> None:
    depth = v.h_w + v.t_f
    section = figure.view("Cross-section")
    section.section(v(tee))
    section.dimension((0, 0), (0, v.y_bar), v.named(y_bar), "left")
    section.dimension((0, v.y_bar), (-v.b_f / 2, depth), v.named(c), "left")
    section.centroid((0, v.y_bar))
    section.neutral_axis((0, v.y_bar))
    stresses = figure.view("Normal stress", beside=section)
    stresses.stress([(0, v(tip), v.named(tip)), (depth, v(flange), v.named(flange))])
