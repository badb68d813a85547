from exgen import Column, Figure, Problem, Values, between, one_of, quantity
from exgen.mechanics import (
    axial_stress,
    bending_stress,
    eccentric_moment,
    neutral_axis_distance,
    t_section,
)

problem = Problem("t-section-column", "T-section column", topics=["eccentric-load", "columns"])
b_f = problem.given("b_f", between(100, 250, 10, "mm"), us=between(4, 10, 0.5, "in"))
t_f = problem.given("t_f", one_of([12, 15, 16, 20, 25], "mm"), us=between(0.5, 1, 0.125, "in"))
t_w = problem.given("t_w", one_of([10, 12, 15, 16, 20], "mm"), us=between(0.375, 0.75, 0.125, "in"))
h_w = problem.given("h_w", between(100, 220, 10, "mm"), us=between(4, 9, 0.5, "in"))
P = problem.given("P", between(60, 400, 10, "kN"), us=between(15, 90, 5, "kip"))
e = problem.given("e", between(20, 120, 5, "mm"), us=between(0.75, 5, 0.25, "in"), allow_zero=True)
problem.require(t_w < b_f, "the web must be narrower than the flange")
problem.prefer(t_w <= t_f, "the web should be no thicker than the flange")
problem.prefer((h_w <= 16 * t_w) & (b_f <= 16 * t_f), "the plates should not buckle locally")

tee = t_section(b_f, t_f, t_w, h_w)
rows = ["flange", "web"]
problem.table(
    "Parts of the section",
    rows,
    Column("A", [part.area for part in tee.parts], "mm^2"),
    Column("y", [part.y for part in tee.parts], "mm"),
    note="$y_i$ is the height of a part's centroid above the web tip.",
)
A = problem.step("A", tee.area, "mm^2", "Area")
y_bar = problem.ask("y_bar", tee.y_bar, "mm", "Distance from the web tip to the centroid")
own, _ = problem.table(
    "Parts about the centroid",
    rows,
    Column("I", [part.Ix for part in tee.parts], "10^6 mm^4"),
    Column("d", tee.offsets_y, "mm"),
    note="$I_i$ is about a part's own centroid, which lies $d_i$ above $C$.",
)
I = problem.ask("I", tee.Ix, "10^6 mm^4", "Second moment of area about the centroidal $x$ axis")
c = problem.step("c", tee.c_top, "mm", "Distance from the centroid to the flange face")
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
problem.prefer(e < 0.8 * y_bar, "the load should bear on the web")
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
    section.dimension((0, load), (0, v.y_bar), v.named(e), "right")
    section.axes((0, v.y_bar), y="")
    section.centroid((0, v.y_bar))
    section.force((0, load), "in", v.symbol(P))

    side = figure.view("Side view", size=0.75)
    side.rectangle((0, 0), (depth, 1.3 * depth))
    side.line([(v.h_w, 0), (v.h_w, 1.3 * depth)])
    side.line([(v.y_bar, 0), (v.y_bar, 1.3 * depth)], "centre")
    side.ground((-0.15 * depth, 0), (1.15 * depth, 0))
    side.force((load, 1.3 * depth), "down", v.named(P))
    side.dimension((load, depth), (v.y_bar, depth), v.symbol(e), "above", at=depth)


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
