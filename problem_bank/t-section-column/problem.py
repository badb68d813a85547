from exgen import Column, Figure, Problem, Values, between, one_of, quantity
from exgen.mechanics import (
    axial_stress,
    bending_stress,
    centroid,
    eccentric_moment,
    first_moment,
    neutral_axis_distance,
    parallel_axis,
    t_section,
)

problem = Problem("t-section-column", "T-section column", topics=["eccentric-load", "columns"])
b_f = problem.given("b_f", between(100, 200, 10, "mm"), us=between(4, 8, 0.5, "in"))
t_f = problem.given("t_f", one_of([16, 20, 30], "mm"), us=one_of([0.75, 1], "in"))
t_w = problem.given("t_w", one_of([12, 15, 16, 20], "mm"), us=one_of([0.5, 0.625, 0.75], "in"))
h_w = problem.given("h_w", between(80, 200, 10, "mm"), us=between(6, 9, 0.5, "in"))
P = problem.given("P", between(50, 180, 5, "kN"), us=between(15, 45, 1, "kip"))
# Between the small and the large offsets, the flange's stress is too near zero to mark fairly.
e = problem.given(
    "e",
    one_of([20, 25, 30, 70, 75, 80, 90, 100], "mm"),
    us=one_of([1, 1.25, 1.5, 4.5, 4.75, 5, 5.25, 5.5, 6], "in"),
    allow_zero=True,
)
problem.require(t_w < b_f, "the web must be narrower than the flange")
problem.prefer(t_w <= t_f, "the web should be no thicker than the flange")

tee = t_section(b_f, t_f, t_w, h_w)
rows = ["flange", "web"]
areas, heights, moments = problem.table(
    "Parts of the section",
    rows,
    Column("A", [part.area for part in tee.parts], "mm^2"),
    Column("y", [part.y for part in tee.parts], "mm"),
    Column("Q", [first_moment(part.area, part.y) for part in tee.parts], "10^3 mm^3", us="in^3"),
    note="$y_i$ is the height of a part's centroid above the web tip.",
)
A = problem.step("A", sum(areas), "mm^2", "Area")
Q = problem.step("Q", sum(moments), "10^3 mm^3", "First moment about the web tip", us="in^3")
y_bar = problem.ask("y_bar", centroid(Q, A), "mm", "Distance from the web tip to the centroid")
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
    "Second moment of area about the centroidal $x$ axis",
)
c = problem.step("c", h_w + t_f - y_bar, "mm", "Distance from the centroid to the flange face")
M = problem.step("M", eccentric_moment(P, e), "kN*m", "Moment about the centroid", us="kip*in")
direct = problem.step("sigma_0", axial_stress(-P, A), "MPa", "Direct stress")
tip = problem.ask(
    "sigma_tip",
    direct + bending_stress(-M, I, y_bar),
    "MPa",
    "Normal stress at the web tip",
    note="The load is on this side of the centroid, so bending adds to the compression.",
)
flange = problem.ask(
    "sigma_flange",
    direct + bending_stress(M, I, c),
    "MPa",
    "Normal stress at the outer face of the flange",
    note="On the far side, bending works against the compression.",
)
problem.prefer((e > y_bar / 6) & (e < y_bar), "the load should act over the web, clear of C")
problem.prefer(abs(tip) <= quantity("165 MPa"), "the steel should stay within its working stress")
problem.prefer(abs(tip) >= quantity("30 MPa"), "the column should be usefully loaded")

problem.mistake(
    flange,
    direct + bending_stress(M, I, y_bar),
    "The web tip's section modulus was used for the flange face too. "
    "The flange face is nearer the centroid, so it has its own distance c.",
)
problem.mistake(
    I, sum(own), "The parallel-axis terms are missing. Add A·d² for the flange and for the web."
)
problem.mistake(direct, 0, "The direct stress P/A is missing. Add it to the bending stress.")


@problem.figure(
    "A short column under a thrust P, and its T section: a flange {{ b_f }} by {{ t_f }} on a web "
    "{{ t_w }} by {{ h_w }}. The thrust acts {{ e }} from the centroid toward the web tip."
)
def draw(figure: Figure, v: Values) -> None:
    depth, load = v.h_w + v.t_f, v.y_bar - v.e
    section = figure.view("Cross-section")
    section.section(v(tee))
    section.dimension((-v.b_f / 2, depth), (v.b_f / 2, depth), v.label(b_f), "above")
    section.dimension((-v.t_w / 2, 0), (v.t_w / 2, 0), v.label(t_w), "below")
    section.dimension((-v.b_f / 2, v.h_w), (-v.b_f / 2, depth), v.label(t_f), "left")
    section.dimension((-v.t_w / 2, 0), (-v.b_f / 2, v.h_w), v.label(h_w), "left")
    section.dimension((0, load), (0, v.y_bar), v.symbol(e), "left", at=-v.t_w / 2 - depth / 6)
    section.axes((0, v.y_bar), y="")
    section.centroid((0, v.y_bar))
    section.force((0, load), "in", v.symbol(P))

    side, top = figure.view("Side view", size=0.8), 1.2 * depth
    side.rectangle((0, 0), (depth, top))
    side.line([(v.h_w, 0), (v.h_w, top)])
    side.rectangle((min(load, 0) - depth / 12, top), (1.08 * depth, 1.05 * top), "shade")
    side.line([(v.y_bar, 0), (v.y_bar, top)], "centre")
    side.ground((-0.15 * depth, 0), (1.15 * depth, 0))
    side.force((load, 1.05 * top), "down", v.named(P), length=1.2)
    side.dimension((load, top), (v.y_bar, top), v.named(e), "above", at=1.22 * top)


@problem.solution_figure(
    "The section beside its stress distribution, a straight line from {{ sigma_tip }} at the web "
    "tip to {{ sigma_flange }} at the flange face."
)
def draw_stresses(figure: Figure, v: Values) -> None:
    depth = v.h_w + v.t_f
    section = figure.view("Cross-section")
    section.section(v(tee))
    section.dimension((0, 0), (0, v.y_bar), v.named(y_bar), "left")
    section.dimension((0, v.y_bar), (-v.b_f / 2, depth), v.named(c), "left")
    section.centroid((0, v.y_bar))
    section.force((0, v.y_bar - v.e), "in", v.symbol(P))
    if v.e:
        section.neutral_axis((0, v.y_bar + v(neutral_axis_distance(I, A, e))))
    stresses = figure.view("Normal stress", beside=section)
    stresses.stress([(0, v(tip), v.named(tip)), (depth, v(flange), v.named(flange))])
