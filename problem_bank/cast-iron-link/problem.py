from exgen import Column, Figure, Problem, Values, between, maximum, minimum
from exgen.mechanics import (
    centroid,
    core_limit,
    first_moment,
    load_at_limit,
    neutral_axis_distance,
    normal_stress,
    parallel_axis,
    t_section,
)

problem = Problem("cast-iron-link", "Cast-iron link", topics=["eccentric-load"])
b_f = problem.given("b_f", between(60, 120, 10, "mm"), us=between(4, 8, 0.5, "in"))
t_f = problem.given("t_f", between(15, 30, 5, "mm"), us=between(1, 2, 0.5, "in"))
t_w = problem.given("t_w", between(15, 35, 5, "mm"), us=between(1, 2, 0.5, "in"))
h_w = problem.given("h_w", between(40, 80, 5, "mm"), us=between(3, 6, 0.5, "in"))
a = problem.given("a", between(4, 16, 2, "mm"), us=between(0.25, 1, 0.25, "in"), allow_zero=True)
sigma_t = problem.given(
    "sigma_t_allow", between(25, 45, 5, "MPa"), us=between(3.5, 6.5, 0.5, "ksi"), symbol=r"\sigma_t"
)
sigma_c = problem.given(
    "sigma_c_allow", between(90, 160, 10, "MPa"), us=between(13, 23, 1, "ksi"), symbol=r"\sigma_c"
)
problem.require(t_w < b_f, "the web must be narrower than the flange")
problem.prefer(2 * t_w <= b_f, "the flange should stand well out from the web")
problem.prefer(sigma_c >= 2.5 * sigma_t, "cast iron should be far stronger in compression")

tee = t_section(b_f, t_f, t_w, h_w)
rows = ["flange", "web"]
areas, heights, moments = problem.table(
    "Parts of the section",
    rows,
    Column("A", [part.area for part in tee.parts], "mm^2"),
    Column("y", [part.y for part in tee.parts], "mm"),
    Column("Q", [first_moment(part.area, part.y) for part in tee.parts], "10^3 mm^3", "in^3"),
    note="$y_i$ is the height of a part's centroid above the web tip.",
)
A = problem.step("A", sum(areas), "mm^2", "Area")
Q = problem.step("Q", sum(moments), "10^3 mm^3", "First moment about the web tip", us="in^3")
y_bar = problem.ask("y_bar", centroid(Q, A), "mm", "Distance from the web tip to the centroid $C$")
own, offsets = problem.table(
    "Parts about the centroid",
    rows,
    Column("I", [part.Ix for part in tee.parts], "10^3 mm^4", "in^4"),
    Column("d", [y - y_bar for y in heights], "mm"),
    note="$I_i$ is about a part's own centroid, which lies $d_i$ above $C$.",
)
I = problem.ask(
    "I",
    sum(map(parallel_axis, own, areas, offsets)),
    "10^3 mm^4",
    "Second moment of area about the centroidal $x$ axis",
    us="in^4",
)
c = problem.step("c", h_w + t_f - y_bar, "mm", "Distance from the centroid to the flange face")
e = problem.step("e", y_bar - a, "mm", "Eccentricity of the load")
problem.require(
    e > core_limit(I, A, c), "the load must be near enough to the web tip to stretch the flange"
)
k_t = problem.step(
    "k_t",
    normal_stress(-1, A, e, I, c),
    "MPa/kN",
    "Tension at the flange face per unit of load",
    note="Every stress is proportional to $P$. The moment $P e$ stretches the side away from "
    "the load, against the direct compression.",
)
P_t = problem.ask(
    "P_tension", load_at_limit(sigma_t, k_t), "kN", "Load at which the tensile limit is reached"
)
k_c = problem.step(
    "k_c",
    normal_stress(1, A, e, I, y_bar),
    "MPa/kN",
    "Compression at the web tip per unit of load",
    note="On the side of the load, bending adds to the direct compression.",
)
P_c = problem.ask(
    "P_compression",
    load_at_limit(sigma_c, k_c),
    "kN",
    "Load at which the compressive limit is reached",
)
P = problem.ask(
    "P_allow",
    minimum(P_t, P_c),
    "kN",
    "Greatest allowable load",
    note="Both limits must hold, so the smaller load governs: here, that for "
    "{{ 'tension' if P_tension.si < P_compression.si else 'compression' }}.",
)
tip = problem.step("sigma_tip", -k_c * P, "MPa", "Check: stress at the web tip under this load")
flange = problem.step("sigma_flange", k_t * P, "MPa", "Check: stress at the flange face")

problem.mistake(
    I, sum(own), "The parallel-axis terms are missing. Add A·d² for the flange and for the web."
)
problem.mistake(
    k_t,
    normal_stress(-1, A, e, I, y_bar),
    "The web tip's distance was used for the flange face too. That face has its own distance c.",
)
problem.mistake(
    k_t,
    e * c / I,
    "The direct stress P/A is missing. It eases the tension and adds to the compression.",
    also={k_c: e * y_bar / I},
)
problem.mistake(e, a, "The distance a is measured from the web tip. Measure e from the centroid.")
problem.mistake(P, maximum(P_t, P_c), "The larger load breaks the other limit. Take the smaller.")


@problem.figure(
    "A link compressed by forces P, and its T section: a flange {{ b_f }} by {{ t_f }} on a web "
    "{{ t_w }} by {{ h_w }}. The line of the forces is {{ a }} above the web tip."
)
def draw(figure: Figure, v: Values) -> None:
    depth = v.h_w + v.t_f
    x, end, eye = 0.4 * depth, depth, 0.25 * depth
    side = figure.view("Link", size=0.8)
    half = [(x, 0), (end, v.a - eye), (end + 0.7 * eye, v.a + 0.7 * eye), (x, depth)]
    side.polygon([*half, *((-across, up) for across, up in reversed(half))])
    fade = x + (half[2][0] - x) * v.t_f / max(v.t_f, depth - half[2][1])
    side.line([(-fade, v.h_w), (fade, v.h_w)])
    for pin in (-end, end):
        side.circle((pin, v.a), 2 * eye)
        side.circle((pin, v.a), eye, "white")
    side.line([(-end, v.a), (end, v.a)], "centre")
    side.force((-end - eye, v.a), "right", "$P$", length=0.8)
    side.force((end + eye, v.a), "left", "$P$", length=0.8)
    side.cutting_plane((0, 0), (0, depth), "$n$")

    section = figure.view("Section $n$–$n$")
    section.section(v(tee))
    section.dimension((-v.b_f / 2, depth), (v.b_f / 2, depth), v.label(b_f), "above")
    section.dimension((-v.t_w / 2, 0), (v.t_w / 2, 0), v.label(t_w), "below")
    section.dimension((-v.b_f / 2, v.h_w), (-v.b_f / 2, depth), v.label(t_f), "left")
    section.dimension((-v.t_w / 2, 0), (-v.b_f / 2, v.h_w), v.label(h_w), "left")
    if v.a:
        section.dimension((v.t_w / 2, 0), (0, v.a), v.named(a), "right", at=v.b_f / 2)
    section.axes((0, v.y_bar), y="")
    section.centroid((0, v.y_bar))
    section.force((0, v.a), "in", "$P$")


@problem.solution_figure(
    "The section beside its stress distribution under the allowable load, a straight line from "
    "{{ sigma_tip }} at the web tip to {{ sigma_flange }} at the flange face."
)
def draw_stresses(figure: Figure, v: Values) -> None:
    depth = v.h_w + v.t_f
    section = figure.view("Section $n$–$n$")
    section.section(v(tee))
    section.dimension((0, 0), (0, v.y_bar), v.named(y_bar), "left")
    section.dimension((0, v.y_bar), (-v.b_f / 2, depth), v.named(c), "left")
    section.dimension((0, v.a), (0, v.y_bar), v.named(e), "right")
    section.centroid((0, v.y_bar))
    section.force((0, v.a), "in", "$P$")
    section.neutral_axis((0, v.y_bar + v(neutral_axis_distance(I, A, e))))
    stresses = figure.view("Normal stress", beside=section)
    stresses.stress([(0, v(tip), v.named(tip)), (depth, v(flange), v.named(flange))])
