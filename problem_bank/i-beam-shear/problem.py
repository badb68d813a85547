from collections.abc import Callable
from typing import Any

from exgen import Figure, PictureOption, Problem, Values, maximum, minimum, quantity, written_down
from exgen.mechanics import ShearField, i_section, rectangle, shear_stress

problem = Problem("i-beam-shear", "Shear stress in an I beam", ["shear-stress"], level=2)
beam = problem.case("beam", ["uniform", "force", "cantilever"])
h = problem.given("h", "200 to 400 by 10 mm", us="8 to 16 by 0.5 in")
b_f = problem.given("b_f", "110 to 220 by 10 mm", us="4.5 to 9 by 0.5 in")
t_f = problem.given("t_f", "12, 14, 16, 18, 20 mm", us="0.5, 0.625, 0.75 in")
t_w = problem.given("t_w", "6, 8, 10, 12 mm", us="0.25, 0.3125, 0.375, 0.5 in")
problem.require((t_w < b_f) & (2 * t_f < h), "the plates must make an I")
problem.prefer(t_w < 0.75 * t_f, "the web should be thinner than the flanges")
problem.keep_within(b_f / h, 0.4, 0.75, "the section should have the proportions of a beam")
if beam == "cantilever":
    L = problem.given("L", "1 to 2.4 by 0.1 m", us="3.5 to 8 by 0.5 ft")
    w = problem.given("w", "10 to 60 by 2 kN/m", us="0.8 to 4 by 0.2 kip/ft")
    F = problem.given("F", "20 to 100 by 5 kN", us="4 to 22 by 1 kip")
else:
    L = problem.given("L", "2.4 to 5 by 0.2 m", us="8 to 16 by 0.5 ft")
if beam == "uniform":
    w = problem.given("w", "30 to 140 by 2 kN/m", us="2 to 9.6 by 0.2 kip/ft")
elif beam == "force":
    F = problem.given("F", "80 to 300 by 5 kN", us="18 to 66 by 1 kip")
    a = problem.given("a", "0.6 to 4.2 by 0.2 m", us="2 to 14 by 0.5 ft")
    problem.require(a < L, "the force must act between the supports")
    problem.keep_within(a / L - 0.5, 0.1, 0.32, "the force should be plainly off the middle")
problem.prefer(5 * h < L, "the beam should be long beside its depth")


@problem.solution_figure("The free body of the beam, and its shear force, at most {{ V }}.")
def draw_free_body(figure: Figure, v: Values) -> None:
    view = figure.view("Free body", size=0.8)
    view.beam(L)
    draw_loads(view, v.symbol)
    view.force((0, -L / 45), "up", "$R_A$")
    x, peak = 0.0, abs(V)
    if beam == "cantilever":
        view.couple((0, -L / 90), "$M_A$", side="left")
        curve = [(0.0, v(V)), (v.L, v.F)]
    else:
        view.force((L, -L / 45), "up", "$R_B$")
        if beam == "uniform":
            curve = [(0.0, v(V)), (v.L, -v(V))]
        else:
            curve = [(0.0, v(R_A)), (v.a, v(R_A)), (v.a, -v(R_B)), (v.L, -v(R_B))]
            x, peak = (v.a / 2, peak) if v(R_A > R_B) else ((v.a + v.L) / 2, -peak)
    view.diagram("$V$", curve, [(x, peak, v.quantity(peak, V))])


def draw_loads(view: Any, label: Callable[[Any], str]) -> None:
    if beam != "force":
        view.distributed((0, 0), (L, 0), label(w))
    if beam != "uniform":
        view.force((a if beam == "force" else L, 0), "down", label(F))


if beam == "force":
    R_A = problem.step("R_A", F * (L - a) / L, "kN", "Reaction at $A$")
    R_B = problem.step("R_B", F * a / L, "kN", "Reaction at $B$")
    greatest, moment = maximum(R_A, R_B), F * a * (L - a) / L
elif beam == "uniform":
    greatest, moment = w * L / 2, w * L**2 / 8
else:
    greatest, moment = F + w * L, F * L + w * L**2 / 2
V = problem.ask("V", greatest, "kN", "Greatest magnitude of the shear force", magnitude=True)
problem.note(V, "It is beside the support that has the greatest reaction.")

shape = i_section(h, b_f, t_f, t_w)
h_w = problem.step("h_w", h - 2 * t_f, "mm", "Height of the web")
prompt = "Second moment of area about the neutral axis"
I = problem.ask("I", b_f * h**3 / 12 - (b_f - t_w) * h_w**3 / 12, "10^6 mm^4", prompt)
problem.note(I, "Take the whole rectangle, less the two spaces beside the web.")
problem.prefer(moment * h / (2 * I) < quantity("240 MPa"), "a steel beam should stay elastic")


def draw_distribution(figure: Figure, v: Values, stress: Callable[[float], float]) -> None:
    """A sketch for a section from y = −1 to 1, whose flanges start at ±0.75."""
    view = figure.view(size=0.6)
    view.section(i_section(2, 1.1, 0.25, 0.2), "plain")
    view.shear_across(stress, title="")


problem.choose_picture(
    "distribution",
    "Which sketch shows how the magnitude of the vertical shear stress varies over the depth?",
    draw_distribution,
    [
        PictureOption(
            "Small in the flanges. It jumps up in the web, and is greatest at mid-depth.",
            lambda y: 1 - 0.5 * y**2 if abs(y) < 0.75 else 0.3 * (1 - y**2),
        ),
        PictureOption(
            "One smooth parabola, from zero at both faces to its greatest value at mid-depth.",
            lambda y: 1 - y**2,
            mistake="The width changes suddenly where the web meets a flange, so the stress jumps.",
            id="parabola-of-rectangle",
        ),
        PictureOption(
            "Greatest at both faces. It falls along straight lines to zero at mid-depth.",
            abs,
            mistake=(
                "Bending stress is greatest at the faces. Shear stress is zero there, and greatest "
                "at the neutral axis."
            ),
            id="shape-of-bending-stress",
        ),
        PictureOption(
            "It grows through each flange. It drops in the web, and rises a little to mid-depth.",
            lambda y: 0.2 - 0.1 * y**2 if abs(y) < 0.75 else 1.4 * (1 - y**2),
            mistake="Shear flow is divided by the width, so the thin web has the higher stress.",
            id="jump-the-wrong-way",
        ),
    ],
    note=r"In $\tau = VQ/(It)$, the first moment $Q$ changes smoothly but the width $t$ jumps.",
)


@problem.solution_figure(
    "The area above each cut is shaded: first the flange, then the flange and half of the web."
)
def draw_cuts(figure: Figure, v: Values) -> None:
    flange = rectangle(b_f, t_f).moved(y=(h - t_f) / 2)
    half = flange + rectangle(t_w, h_w / 2).moved(y=h_w / 4)
    for title, area in (("Area for $Q_f$", flange), (r"Area for $Q_{\mathrm{NA}}$", half)):
        view = figure.view(title, size=0.7)
        view.section(shape, "none")
        view.section(area, "solid")
        view.neutral_axis((0, 0))


title = "First moment of one flange about the neutral axis"
Q_f = problem.step("Q_f", b_f * t_f * (h - t_f) / 2, "10^3 mm^3", title)
prompt = "Shear stress in the web, where it meets a flange"
junction = problem.ask("tau_junction", shear_stress(V, Q_f, I, t_w), "MPa", prompt, magnitude=True)
title = "First moment of the area above the neutral axis"
Q = problem.step("Q_NA", Q_f + t_w * h_w**2 / 8, "10^3 mm^3", title)
problem.note(
    Q, "Half of the web has the area $t_w h_w/2$, with its centroid $h_w/4$ from the axis."
)
prompt = "Greatest shear stress"
tau_max = problem.ask("tau_max", shear_stress(V, Q, I, t_w), "MPa", prompt, magnitude=True)
problem.note(
    tau_max, "It is at the neutral axis, where $Q$ is greatest and the section is thinnest."
)
problem.keep_within(tau_max, "20 MPa", "100 MPa")


@problem.solution_figure(
    "The shear stress jumps to {{ tau_junction }} at each end of the web, and follows a parabola "
    "that peaks at {{ tau_max }} on the neutral axis."
)
def draw_stresses(figure: Figure, v: Values) -> None:
    view = figure.view("Cross-section", size=0.9)
    view.section(shape)
    view.neutral_axis()
    view.shear_across(ShearField(v(shape), v.V).at, [(0, tau_max), (h_w / 2, junction)])


arm = written_down((h - t_f) / 2)
own, shifted = written_down(b_f * t_f**3 / 12), written_down(b_f * t_f * arm**2)
problem.route(I, t_w * h_w**3 / 12 + 2 * (own + shifted))
problem.route(I, t_w * h**3 / 12 + 2 * (b_f - t_w) * (t_f**3 / 12 + t_f * arm**2))
problem.route(Q, b_f * h**2 / 8 - (b_f - t_w) * h_w**2 / 8)
problem.route(Q_f, b_f * t_f * arm)
problem.route(tau_max, junction + V * h_w**2 / (8 * I))
problem.route(tau_max, junction * Q / Q_f)
problem.route(junction, tau_max * Q_f / Q)
problem.essential(Q, Q_f)
if beam == "force":
    problem.route(R_B, F - R_A)
    problem.route(R_A, F - R_B)
    why = "The support that is nearer to the force carries more of it. Take the greater reaction."
    problem.mistake(V, minimum(R_A, R_B), why, id="smaller-reaction")
    why = "The force is not at midspan, so the two reactions are not equal."
    problem.recognise(V, F / 2, why, id="force-halved")
    why = "The shear force jumps by F under the force. On each side, it equals one reaction."
    problem.mistake(V, F, why, id="whole-load-as-shear")
elif beam == "uniform":
    why = "Each support carries half of the load, and the greatest shear force equals its reaction."
    problem.mistake(V, w * L, why, id="whole-load-as-shear")
else:
    why = "The wall carries the whole of the uniform load, not half of it."
    problem.mistake(V, F + w * L / 2, why, id="uniform-load-halved")
    why = "The shear force at the wall balances both loads."
    problem.recognise(V, F, why, id="uniform-load-missing")
    problem.recognise(V, w * L, why, id="force-missing")
why = "h is the overall depth. The web's height is h less both flanges."
problem.recognise(h_w, h - t_f, why, id="one-flange-subtracted")
why = "Each flange also has a parallel-axis term, which is most of the second moment."
problem.mistake(I, t_w * h_w**3 / 12 + b_f * t_f**3 / 6, why, id="parallel-axis-missing")
why = "The section has two flanges. Count both in the second moment."
problem.recognise(I, t_w * h_w**3 / 12 + own + shifted, why, id="one-flange-in-I")
why = "Divide by the thickness at the cut. That cut is in the web, so use t_w and not b_f."
problem.mistake(junction, shear_stress(V, Q_f, I, b_f), why, id="flange-width-for-web")
also = {tau_max: shear_stress(V, Q, I, b_f)}
problem.recognise(
    junction, shear_stress(V, Q_f, I, b_f), why, also=also, id="flange-width-throughout"
)
why = "Divide by the thickness at the cut. That cut is in the web, so use t_w and not t_f."
problem.recognise(junction, shear_stress(V, Q_f, I, t_f), why, id="flange-thickness-for-web")
why = "At the neutral axis, the first moment takes half of the web as well as the flange."
problem.mistake(Q, Q_f, why, id="web-missing-in-Q")
why = "At the neutral axis, the first moment takes the flange as well as half of the web."
problem.recognise(Q, t_w * h_w**2 / 8, why, id="flange-missing-in-Q")
why = "The lever arm of half of the web runs to its centroid, a quarter of the web's height away."
problem.recognise(Q, Q_f + t_w * h_w**2 / 4, why, id="web-arm-to-edge")
why = "The lever arm of the flange runs from the neutral axis to its centroid, not to its face."
problem.recognise(Q_f, b_f * t_f * h / 2, why, id="flange-arm-to-top")
problem.recognise(Q_f, b_f * t_f * h_w / 2, why, id="flange-arm-to-joint")
why = (
    "The greatest shear stress is 1.5 times the average only in a rectangle. Use the first moment."
)
problem.recognise(tau_max, 1.5 * V / (2 * b_f * t_f + t_w * h_w), why, id="rectangle-rule-misused")
why = "The force over the web's area is only an estimate. Use the first moment."
problem.recognise(tau_max, V / (t_w * h_w), why, id="web-average-for-greatest")
problem.recognise(tau_max, V / (t_w * h), why, id="deep-web-average-for-greatest")


@problem.figure(
    "A beam {{ L }} long, and its I section, {{ h }} deep with flanges {{ b_f }} by {{ t_f }} and "
    "a web {{ t_w }} thick."
)
def draw(figure: Figure, v: Values) -> None:
    side = figure.view()
    if beam == "cantilever":
        side.beam(L, [(0, "fixed", "$A$")])
    else:
        side.beam(L, [(0, "pin", "$A$"), (L, "roller", "$B$")])
    draw_loads(side, v.named)
    side.dimension((0, -L / 45), (L, -L / 45), L, "below")
    if beam == "force":
        side.dimension((0, -L / 45), (a, -L / 45), a, "below")
    figure.view("Cross-section", size=0.9).section(shape, dimensions=[b_f, t_f, t_w, h])
