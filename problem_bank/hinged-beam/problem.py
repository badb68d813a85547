from exgen import Column, Figure, Problem, Values, between, maximum, one_of, quantity
from exgen.mechanics import (
    Beam,
    Couple,
    DistributedLoad,
    FixedSupport,
    Force,
    Support,
    bending_stress,
    cantilever_moment,
    centroid,
    first_moment,
    moment_of,
    parallel_axis,
    remaining_reaction,
    support_reaction,
    t_section,
)

problem = Problem("hinged-beam", "Hinged beam with a bracket", topics=["beams", "bending"])
L_AB = problem.given("L_AB", between(1, 2.5, 0.25, "m"), us=between(4, 8, 1, "ft"), symbol="L_{AB}")
L_BC = problem.given(
    "L_BC", between(3, 4.5, 0.5, "m"), us=between(10, 15, 1, "ft"), symbol="L_{BC}"
)
a = problem.given("a", between(0.8, 2, 0.2, "m"), us=between(3, 7, 1, "ft"))
s = problem.given("s", between(0.5, 0.8, 0.1, "m"), us=between(1.5, 2.5, 0.5, "ft"))
F = problem.given("F", between(6, 22, 1, "kN"), us=between(1.5, 5, 0.5, "kip"))
w = problem.given(
    "w", between(2, 10, 1, "kN/m"), us=between(0.1, 0.7, 0.1, "kip/ft"), allow_zero=True
)
b_f = problem.given("b_f", between(100, 140, 10, "mm"), us=between(4, 5.5, 0.5, "in"))
t_f = problem.given("t_f", one_of([16, 20], "mm"), us=one_of([0.625, 0.75], "in"))
t_w = problem.given("t_w", one_of([15, 16, 20], "mm"), us=one_of([0.625, 0.75], "in"))
h_w = problem.given("h_w", between(200, 280, 20, "mm"), us=between(8, 11, 1, "in"))
problem.require(t_w < b_f, "the web must be narrower than the flange")
problem.require(a + s < L_BC, "the force must act between B and C (a + s < L_BC)")
problem.prefer(t_w <= t_f, "the web should be no thicker than the flange")
problem.prefer(a + s <= 0.7 * L_BC, "the force should be well clear of the roller")

R_C = problem.ask(
    "R_C",
    support_reaction(L_BC, (F, a + s)),
    "kN",
    "Reaction at $C$",
    note="A hinge carries no moment. Take $BC$ and its bracket alone, with moments about $B$.",
)
V_B = problem.step("V_B", remaining_reaction(R_C, F), "kN", "Force passed through the hinge")
R_A = problem.ask(
    "R_A", V_B + w * L_AB, "kN", "Vertical reaction at $A$", note="$V_B$ presses down on $AB$."
)
M_A = problem.ask(
    "M_min",
    -cantilever_moment(L_AB, V_B, w),
    "kN*m",
    "Extreme hogging moment (with its sign)",
    symbol=r"M_{\min}",
    note="$AB$ is a cantilever, so it hogs most at the wall.",
)
before = problem.step("M_left", moment_of((V_B, a)), "kN*m", "Moment just to the left of $D$")
M_D = problem.ask(
    "M_max",
    moment_of((R_C, L_BC - a)),
    "kN*m",
    "Extreme sagging moment (with its sign)",
    symbol=r"M_{\max}",
    note="The bracket hands the beam a force $F$ and a clockwise couple $F s$ at $D$. The couple "
    "makes the moment jump up, so the peak is just to the right of $D$. Work from $C$.",
)


@problem.solution_figure(
    "Shear and moment diagrams. The moment rises from {{ M_min }} at A, through zero at the hinge, "
    "to {{ M_left }} at D. There it jumps to {{ M_max }}, and then falls to zero at C."
)
def draw_diagrams(figure: Figure, v: Values) -> None:
    B, D, C = v.L_AB, v.L_AB + v.a, v.L_AB + v.L_BC
    loads = DistributedLoad(0, B, v.w), Force(D, v.F), Couple(D, -v.F * v.s)
    beam, side = Beam(C, [FixedSupport(0), Support(C)], loads, [B]), figure.view()
    side.line([(0, 0), (C, 0)], "thick")
    side.support((0, 0), "fixed", "$A$", side="left")
    side.hinge((B, 0), "$B$")
    side.support((C, 0), "roller", "$C$")
    if v.w:
        side.distributed((0, 0), (B, 0), "$w$")
    side.force((D, 0), "down", "$F$")
    side.couple((D, 0), "$Fs$", clockwise=True)
    side.label((D, 0), "$D$", 225)
    shears = [(x, v(V), v.quantity(V, like=R_A)) for x, V in ((0, R_A), (D, V_B), (C, -R_C))]
    figure.view("$V$", below=side).plot(beam.shear_diagram(), shears)
    moments = [(x, v(M), v.label(M)) for x, M in ((0, M_A), (D, M_D), (D, before))]
    figure.view("$M$", below=side).plot(beam.moment_diagram(), moments)


tee, rows = t_section(b_f, t_f, t_w, h_w), ["flange", "web"]
areas, heights, firsts = problem.table(
    "Parts of the section",
    rows,
    Column("A", [part.area for part in tee.parts], "mm^2"),
    Column("y", [part.y for part in tee.parts], "mm"),
    Column("Q", [first_moment(part.area, part.y) for part in tee.parts], "10^3 mm^3", "in^3"),
    note="$y_i$ is the height of a part's centroid above the web tip.",
)
A = problem.step("A", sum(areas), "mm^2", "Area", symbol=r"A_{\mathrm{total}}")
Q = problem.step("Q", sum(firsts), "10^3 mm^3", "First moment about the web tip", us="in^3")
y_bar = problem.ask("y_bar", centroid(Q, A), "mm", "Distance from the web tip to the centroid")
own, offsets = problem.table(
    "Parts about the centroid",
    rows,
    Column("I", [part.Ix for part in tee.parts], "10^6 mm^4"),
    Column("d", [y - y_bar for y in heights], "mm"),
    note="$I_i$ is about a part's own centroid, which lies $d_i$ above the section's.",
)
I = problem.ask(
    "I",
    sum(map(parallel_axis, own, areas, offsets)),
    "10^6 mm^4",
    "Second moment of area about the horizontal centroidal axis",
)
c = problem.step("c", h_w + t_f - y_bar, "mm", "Distance from the centroid to the top face")
problem.remark(
    "The section is not symmetrical, so the larger moment need not cause the larger stress. "
    "Check both faces under both extreme moments. Sagging compresses the top; hogging stretches it."
    "{% if units == 'us' %} Convert the moments: 1 kip·ft is 12 kip·in.{% endif %}"
)
top_A = problem.step("sigma_top_A", bending_stress(-M_A, I, c), "MPa", "Top face at $A$")
tip_A = problem.step("sigma_tip_A", bending_stress(M_A, I, y_bar), "MPa", "Web tip at $A$")
top_D = problem.step("sigma_top_D", bending_stress(-M_D, I, c), "MPa", "Top face at $D$")
tip_D = problem.step("sigma_tip_D", bending_stress(M_D, I, y_bar), "MPa", "Web tip at $D$")
tension = problem.ask(
    "sigma_t",
    maximum(abs(top_A), abs(tip_D)),
    "MPa",
    "Greatest tensile stress in the beams (magnitude)",
    signed=False,
)
compression = problem.ask(
    "sigma_c",
    maximum(abs(tip_A), abs(top_D)),
    "MPa",
    "Greatest compressive stress in the beams (magnitude)",
    signed=False,
)
worst = maximum(tension, compression)
problem.prefer(worst <= quantity("165 MPa"), "the steel should stay within its working stress")
problem.prefer(worst >= quantity("50 MPa"), "the beams should be usefully loaded")

problem.mistake(
    R_C,
    F * a / L_BC,
    "The force was moved to D without its couple F·s. Its lever arm about the hinge is a + s.",
)
problem.mistake(
    M_D,
    V_B * (a + s),
    "That would be the peak if F stood directly on the beam. It enters at D, with a couple F·s.",
)
problem.mistake(
    M_D, before, "That is just left of D. The bracket's couple then adds a jump of F·s."
)
problem.mistake(M_A, -w * L_AB**2 / 2, "The hinge passes a force to AB. Add its moment about A.")
problem.mistake(I, sum(own), "The parallel-axis terms are missing. Add A·d² for each part.")
problem.mistake(
    tension,
    abs(top_A),
    "Only the section at the wall was checked. The web tip is far from the centroid, so check it "
    "under the sagging moment too.",
    when=abs(tip_D) > 1.1 * abs(top_A),
)
problem.mistake(
    compression,
    abs(top_D),
    "Only the sagging moment was checked. Hogging compresses the web tip, so check the wall too.",
    when=abs(tip_A) > 1.1 * abs(top_D),
)


@problem.figure(
    "A beam built in at A, hinged at B and on a roller at C. AB carries a uniform load. A bracket "
    "rises from D, between B and C, and reaches to the right, where F presses down on it."
)
def draw(figure: Figure, v: Values) -> None:
    B, D, C, depth = v.L_AB, v.L_AB + v.a, v.L_AB + v.L_BC, v.h_w + v.t_f
    side, arm = figure.view(size=1.1), depth + C / 14
    side.bar([(D, depth), (D, arm), (D + v.s, arm)], C / 70, fill="shade")
    side.rectangle((0, 0), (B, depth))
    side.rectangle((B, 0), (C, depth))
    side.support((0, depth / 2), "fixed", "$A$", side="left")
    side.hinge((B, depth / 2))
    side.label((B, depth), "$B$", 45)
    side.support((C, 0), "roller", "$C$")
    side.label((D, 0), "$D$", -45)
    if v.w:
        side.distributed((0, depth), (B, depth), v.named(w))
    side.force((D + v.s, arm + C / 140), "down", v.named(F), length=1.5)
    side.dimension((D, arm), (D + v.s, arm), v.symbol(s), "above", at=arm + C / 20)
    side.dimension((B, 0), (D, 0), v.named(a), "below")
    side.dimension((0, 0), (B, 0), v.label(L_AB), "below")
    side.dimension((B, 0), (C, 0), v.label(L_BC), "below")

    section, x = figure.view("Section", size=0.5), v.b_f / 2
    section.section(v(tee))
    section.dimension((-x, depth), (x, depth), v.label(b_f), "above")
    section.dimension((-v.t_w / 2, 0), (v.t_w / 2, 0), v.label(t_w), "below")
    section.dimension((x, v.h_w), (x, depth), v.label(t_f), "right")
    section.dimension((v.t_w / 2, 0), (x, v.h_w), v.label(h_w), "right")
