from exgen import Figure, Problem, Values, maximum, written_down
from exgen.mechanics import (
    Beam,
    Couple,
    DistributedLoad,
    FixedSupport,
    Force,
    Support,
    rectangle,
    t_section,
)

problem = Problem("hinged-beam", "Hinged beam with a bracket", ["beams", "bending"], level=3)
L_AB = problem.given("L_AB", "1 to 2.5 by 0.25 m", us="4 to 8 by 1 ft", symbol="L_{AB}")
L_BC = problem.given("L_BC", "3 to 4.5 by 0.5 m", us="10 to 15 by 1 ft", symbol="L_{BC}")
a = problem.given("a", "0.8 to 2 by 0.2 m", us="3 to 7 by 1 ft")
s = problem.given("s", "0.5 to 0.8 by 0.1 m", us="1.5, 2, 2.5 ft")
F = problem.given("F", "6 to 22 by 1 kN", us="1.5 to 5 by 0.5 kip")
w = problem.given("w", "2 to 10 by 1 kN/m", us="0.1 to 0.7 by 0.1 kip/ft", allow_zero=True)
b_f = problem.given("b_f", "100 to 140 by 10 mm", us="4 to 5.5 by 0.5 in")
t_f = problem.given("t_f", "16, 20 mm", us="0.625, 0.75 in")
t_w = problem.given("t_w", "15, 16, 20 mm", us="0.625, 0.75 in")
h_w = problem.given("h_w", "200 to 280 by 20 mm", us="8 to 11 by 1 in")
problem.require(t_w < b_f, "the web must be narrower than the flange")
problem.require(a + s < L_BC, "the force must act between B and C (a + s < L_BC)")
problem.prefer(t_w <= t_f, "the web should be no thicker than the flange")
problem.prefer(a + s <= 0.7 * L_BC, "the force should be well clear of the roller")
B, D, C = L_AB, L_AB + a, L_AB + L_BC


@problem.solution_figure(
    "The beams taken apart at the hinge. BC and its bracket are held up by a force at B and by "
    "{{ R_C }} at C. The same force at B presses down on the tip of AB, which the wall holds."
)
def draw_free_bodies(figure: Figure, v: Values) -> None:
    view, gap, depth, arm = figure.view("Free bodies"), C / 7, C / 45, C / 14
    view.bar([(D + gap, 0), (D + gap, arm), (D + gap + s, arm)], C / 70, fill="shade")
    view.rectangle((B + gap, -depth), (C + gap, 0))
    view.force((D + gap + s, arm + C / 140), "down", v.symbol(F))
    view.force((B + gap, -depth), "up", "$V_B$")
    view.force((C + gap, -depth), "up", v.symbol(R_C))
    view.rectangle((0, -depth), (B, 0))
    if v.w:
        view.distributed((0, 0), (B, 0), v.symbol(w))
    view.force((B, -depth), "down", "$V_B$", pull=True)
    view.cut((0, -depth / 2), "left", depth, V=v.symbol(R_A), M="$M_A$", reverse="M")
    for name, x in (("$B$", B + gap), ("$C$", C + gap)):
        view.label((x, 0), name, "up")
    view.label((D + gap, -depth), "$D$", "down")


R_C = problem.ask("R_C", F * (a + s) / L_BC, "kN", "Reaction at $C$", positive="up")
problem.note(R_C, "A hinge carries no moment. Take $BC$ and its bracket, with moments about $B$.")
V_B = problem.step("V_B", F - R_C, "kN", "Force passed through the hinge")
R_A = problem.ask("R_A", V_B + w * L_AB, "kN", "Vertical reaction at $A$", positive="up")
problem.note(R_A, "$V_B$ presses down on $AB$.")
title, hogging = "Extreme hogging moment (with its sign)", -V_B * L_AB - w * L_AB**2 / 2
M_A = problem.ask("M_min", hogging, "kN*m", title, symbol=r"M_{\min}", positive="sagging")
problem.note(M_A, "$AB$ is a cantilever, so it hogs most at the wall.")


@problem.solution_figure("The beam from a cut just right of D to C. The cut carries {{ M_max }}.")
def draw_cut(figure: Figure, v: Values) -> None:
    view, length, depth = figure.view("Right of a cut beside $D$", size=0.45), L_BC - a, C / 45
    view.beam(length, depth=depth)
    view.cut((0, -depth / 2), "left", depth, V=v.symbol(R_C), M=v.symbol(M_D), reverse="V")
    view.force((length, -depth), "up", v.symbol(R_C))
    view.dimension((0, 0), (length, 0), "$L_{BC} - a$", "above")


M_D = problem.ask(
    "M_max",
    R_C * (L_BC - a),
    "kN*m",
    "Extreme sagging moment (with its sign)",
    symbol=r"M_{\max}",
    positive="sagging",
)
problem.note(
    M_D,
    "The bracket hands the beam a force $F$ and a clockwise couple $F s$ at $D$. The couple makes "
    "the moment jump up, so the peak is just to the right of $D$. Work from $C$.",
)


@problem.solution_figure(
    "Shear and moment diagrams. The moment rises from {{ M_min }} at A, through zero at the hinge. "
    "At D it jumps to {{ M_max }}, and then falls to zero at C."
)
def draw_diagrams(figure: Figure, v: Values) -> None:
    loads = DistributedLoad(0, v(B), v.w), Force(v(D), v.F), Couple(v(D), -v.F * v.s)
    beam, side = Beam(v(C), [FixedSupport(0), Support(v(C))], loads, [v(B)]), figure.view()
    side.beam(C, [(0, "fixed", "$A$"), (B, "hinge", "$B$"), (C, "roller", "$C$")])
    if v.w:
        side.distributed((0, 0), (B, 0), "$w$")
    side.force((D, 0), "down", "$F$")
    side.couple((D, -C / 90), "$Fs$", clockwise=True)
    side.label((D, -C / 45), "$D$", 225)
    stations = {"A": 0, "B": v(B), "D": v(D), "C": v(C)}
    side.diagram("$V$", beam.shear_diagram(), stations=stations, like=R_A)
    side.diagram("$M$", beam.moment_diagram(), stations=stations, like=M_A, is_moment=True)


shape, depth = t_section(b_f, t_f, t_w, h_w), h_w + t_f
hollowed = rectangle(b_f, depth).moved(y=depth / 2) - rectangle(b_f - t_w, h_w).moved(y=h_w / 2)
tee = problem.cross_section(
    shape, ["flange", "web"], also=[hollowed], bottom="web tip", top="top face"
)
y_bar = tee.centroid(ask=True)
I = tee.second_moment(ask="Second moment of area about the horizontal centroidal axis")
c = tee.distance("top")
problem.remark(
    "{% if 'sigma_t' in needed or 'sigma_c' in needed %}The section is not symmetrical, so the "
    "larger moment need not cause the larger stress. Check under both extreme moments. Sagging "
    "compresses the top; hogging stretches it.{% endif %}"
)
top_A = problem.step("sigma_top_A", -M_A * c / I, "MPa", "Top face at $A$")
tip_A = problem.step("sigma_tip_A", M_A * y_bar / I, "MPa", "Web tip at $A$")
top_D = problem.step("sigma_top_D", -M_D * c / I, "MPa", "Top face at $D$")
tip_D = problem.step("sigma_tip_D", M_D * y_bar / I, "MPa", "Web tip at $D$")
pulled, pushed = maximum(abs(top_A), abs(tip_D)), maximum(abs(tip_A), abs(top_D))
title = "Greatest tensile stress in the beams (magnitude)"
tension = problem.ask("sigma_t", pulled, "MPa", title, magnitude="tension")
title = "Greatest compressive stress in the beams (magnitude)"
compression = problem.ask("sigma_c", pushed, "MPa", title, magnitude="compression")
worst = maximum(tension, compression)
problem.keep_within(worst, "50 MPa", "165 MPa", "the steel should be usefully and safely stressed")

problem.route(V_B, F * (L_BC - a - s) / L_BC)
problem.route(R_C, F - written_down(F * (L_BC - a - s) / L_BC))
problem.route(R_A, F + w * L_AB - R_C)
problem.route(M_A, w * L_AB**2 / 2 - R_A * L_AB)
problem.route(M_A, R_C * C - F * (D + s) - w * L_AB**2 / 2)
problem.route(M_D, V_B * a + F * s)
problem.route(M_D, M_A + R_A * D - w * L_AB * (L_AB / 2 + a) + F * s)
S_top, S_tip = written_down(I / c), written_down(I / y_bar)
problem.route(tension, maximum(abs(M_A) / S_top, abs(M_D) / S_tip))
problem.route(compression, maximum(abs(M_A) / S_tip, abs(M_D) / S_top))
why = (
    "F acts at the end of the bracket, so its lever arm about the hinge is a + s. If you move it "
    "to D, add its couple F·s."
)
problem.mistake(R_C, F * a / L_BC, why, id="couple-missing")
why = (
    "F does not stand directly on the beam. It enters at D with a couple F·s, so the moment peaks "
    "there."
)
problem.mistake(M_D, V_B * (a + s), why, id="bracket-ignored")
why = (
    "The bracket's couple F·s makes the moment jump up at D. The peak is just to the right of D, "
    "not to the left."
)
problem.mistake(M_D, V_B * a, why, id="before-the-jump")
cure = "The hinge passes a force to AB. Add its moment about A."
problem.mistake(M_A, -w * L_AB**2 / 2, cure, id="hinge-force-missing")
why = (
    "Check the tension under both extreme moments. Sagging stretches the web tip, which is far "
    "from the centroid."
)
problem.mistake(tension, abs(top_A), why, when=tension > 1.1 * abs(top_A), id="sagging-unchecked")
why = (
    "Check the compression under both extreme moments. Hogging at the wall compresses the web tip, "
    "which is far from the centroid."
)
problem.mistake(
    compression, abs(top_D), why, when=compression > 1.1 * abs(top_D), id="hogging-unchecked"
)
why = "F acts to the right of D, so its lever arm about the hinge is a + s."
problem.recognise(R_C, F * (a - s) / L_BC, why, id="couple-reversed")
why = (
    "For the reaction at C, take moments about the hinge B. Moments about C give the force in the "
    "hinge."
)
problem.recognise(R_C, F * (L_BC - a - s) / L_BC, why, id="hinge-force-as-reaction")
why = (
    "F is not at the middle of BC, so the hinge and the roller do not share it equally. Take "
    "moments about B."
)
problem.recognise(R_C, F / 2, why, id="load-halved")
why = (
    "The wall gives a moment too, so moments about A do not give the reaction at C. Take BC alone, "
    "with moments about the hinge."
)
problem.recognise(R_C, (F * (D + s) + w * L_AB**2 / 2) / C, why, id="hinge-ignored")
why = "The hinge passes a force to AB. Add it to the uniform load."
problem.recognise(R_A, w * L_AB, why, id="hinge-force-not-carried")
why = "The roller at C takes part of F, and the hinge passes only the rest to AB."
problem.recognise(V_B, F, why, id="whole-force-at-hinge")
why = "The hinge holds BC up, so BC presses down on AB."
problem.recognise(V_B, R_C - F, why, id="hinge-force-reversed")
why = "The force in the hinge is F less the reaction at C."
problem.recognise(V_B, R_C, why, id="roller-force-at-hinge")
why = "The uniform load covers only AB."
problem.recognise(R_A, V_B + w * C, why, id="load-on-both-beams")
why = "The resultant of the uniform load acts at the middle of AB, not at its end."
problem.recognise(M_A, -V_B * L_AB - w * L_AB**2, why, id="resultant-at-the-end")
why = (
    "AB is a cantilever, so the uniform load's moment at the wall has the divisor 2. The divisor 8 "
    "is for a simple span."
)
problem.recognise(M_A, -V_B * L_AB - w * L_AB**2 / 8, why, id="simple-span-moment")
why = "The uniform load on AB has a moment about the wall too."
problem.recognise(M_A, -V_B * L_AB, why, id="uniform-load-missing")
why = "Sagging stretches the web tip and compresses the top. Hogging does the opposite."
also = {compression: maximum(abs(top_A), abs(tip_D))}
problem.recognise(tension, compression, why, also=also, id="faces-exchanged")
why = (
    "The section is not symmetrical, so check the stresses under the sagging moment as well as at "
    "the wall."
)
problem.recognise(tension, abs(top_A), why, also={compression: abs(tip_A)}, id="wall-only")
why = (
    "The section is not symmetrical, so check the stresses at the wall as well as under the "
    "sagging moment."
)
problem.recognise(tension, abs(tip_D), why, also={compression: abs(top_D)}, id="span-only")
worst_M = maximum(abs(M_A), abs(M_D))
why = (
    "The section is not symmetrical, so its faces are not at half the depth from the centroid. "
    "Measure from the centroid to each face."
)
also = {compression: worst_M * depth / (2 * I)}
problem.recognise(tension, worst_M * depth / (2 * I), why, also=also, id="half-depth-for-both")


@problem.figure(
    "A beam built in at A, hinged at B and on a roller at C. AB carries a uniform load. A bracket "
    "rises from D, between B and C, and reaches to the right, where F presses down on it."
)
def draw(figure: Figure, v: Values) -> None:
    side, arm = figure.view(size=1.1), C / 14
    side.bar([(D, 0), (D, arm), (D + s, arm)], C / 70, fill="shade")
    side.beam(C, [(0, "fixed", "$A$"), (B, "hinge"), (C, "roller", "$C$")], depth=depth)
    side.line([(B, 0), (B, -depth)])
    side.label((B, 0), "$B$", 45)
    side.label((D, -depth), "$D$", -45)
    if v.w:
        side.distributed((0, 0), (B, 0), w)
    side.force((D + s, arm + C / 140), "down", F, length=1.5)
    side.dimension((D, arm), (D + s, arm), v.symbol(s), "above", at=arm + C / 20)
    side.dimension((B, -depth), (D, -depth), a, "below")
    side.spans([(L, v.label(L)) for L in (L_AB, L_BC)], start=(0, -depth))
    if v.needs(y_bar):
        sizes = [(size, v.label(size)) for size in (b_f, t_f, t_w, h_w)]
        figure.view("Section", size=0.5).section(shape, dimensions=sizes)
