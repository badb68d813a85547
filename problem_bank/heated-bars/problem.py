from typing import Any

from exgen import Figure, Problem, Values, quantity, sqrt, written_down
from exgen.mechanics import axial_flexibility, redundant_force, thermal_elongation

problem = Problem("heated-bars", "Heated bars between walls", ["axial-load"], level=2)
problem.units({"10^-3 mm/kN": "10^-3 in/kip"})
L_1, L_2 = (problem.given(f"L_{i}", "300 to 600 by 50 mm", us="12 to 24 by 2 in") for i in (1, 2))
A_1 = problem.given("A_1", "1200 to 2400 by 100 mm^2", us="2 to 3.8 by 0.2 in^2")
A_2 = problem.given("A_2", "600 to 1100 by 50 mm^2", us="1 to 1.7 by 0.1 in^2")
# Bar 1 is an aluminium or a copper alloy, and bar 2 is a steel.
E_1 = problem.given("E_1", "70, 73, 105, 110 GPa", us="10000, 10600, 15000, 16000 ksi")
E_2 = problem.given("E_2", "200, 205, 210 GPa", us="29000, 30000 ksi")
alpha_1 = problem.given("alpha_1", "18, 20, 23, 24 10^-6 1/K", us="10, 11, 12.8, 13 10^-6 1/degF")
alpha_2 = problem.given("alpha_2", "11, 11.7, 12 10^-6 1/K", us="6.1, 6.5, 6.6 10^-6 1/degF")
dT = problem.given("dT", "30 to 90 by 5 K", us="50 to 160 by 10 degF", symbol=r"\Delta T")
gap = problem.given("gap", "0 to 1 by 0.05 mm", us="0 to 0.04 by 0.002 in", symbol="g")
push = problem.given("push", "50 kN", us="12 kip", symbol="F_0")
# Both cases have the same sheet, so that only the numbers tell whether the gap closes.
stays_open = problem.case("final_gap", ["closed", "open"]) == "open"
like_metals = (E_1 - quantity("90 GPa")) * (alpha_1 - quantity("21.5e-6 1/K")) < 0
problem.prefer(like_metals, "aluminium is less stiff than copper alloys, and expands more")

growth = thermal_elongation(alpha_1, dT, L_1) + thermal_elongation(alpha_2, dT, L_2)
free = problem.step("delta_T", growth, "mm", "Expansion if the second wall were not there")
f_1 = problem.step("f_1", axial_flexibility(L_1, A_1, E_1), "10^-3 mm/kN", "Flexibility of bar 1")
problem.note(f_1, "This is its change of length under a unit force.")
f_2 = problem.step("f_2", axial_flexibility(L_2, A_2, E_2), "10^-3 mm/kN", "Flexibility of bar 2")


@problem.solution_figure(
    "Without the second wall, the bars would expand by {{ delta_T }}. {% if delta_T.si > gap.si %}"
    "A force F at each end shortens them until they fit between the walls.{% else %}They do not "
    "reach the wall.{% endif %}"
)
def draw_compatibility(figure: Figure, v: Values) -> None:
    cold, widths = v(L_1 + L_2), v([sqrt(A_1), sqrt(A_2)])
    wall = cold * (1.11 if v.gap else 1)  # Movements are enlarged, and not to one scale.
    hot = 1.065 * cold if stays_open else wall + cold / 6
    enlarge = cold / 12 / max(widths)
    face = enlarge * widths[1] / 2

    def draw_bars(view: Any, length: float, fixed: str) -> None:
        segments = [(v.L_1 * length / cold, widths[0]), (v.L_2 * length / cold, widths[1])]
        view.shaft(segments, fixed=fixed, fills=("plain", "shade"), enlarge=enlarge)
        view.line([(wall, -cold / 14), (wall, cold / 14)], "dashed")

    expanded = figure.view("Without the second wall (dashed); movements enlarged")
    draw_bars(expanded, hot, "left")
    expanded.dimension((cold, face), (hot, face), v.symbol(free), "above")
    if v.gap:
        expanded.dimension((cold, -face), (wall, -face), "$g$", "below")
    if not stays_open:
        body = figure.view("Free body, pushed back by the walls", below=expanded)
        draw_bars(body, wall, "")
        body.force((0, 0), "right", v.symbol(F))
        body.force((wall, 0), "left", v.symbol(F))
        body.dimension((wall, -face), (hot, -face), "$F (f_1 + f_2)$", "below")


prompt = "Force of each wall on the bars, as a magnitude"
F = problem.ask("F", redundant_force(free, f_1 + f_2, gap), "kN", prompt, magnitude="compression")
if stays_open:
    problem.note(F, "The expansion is less than the gap $g$, so nothing restrains the bars.")
else:
    problem.note(
        F,
        "The expansion is more than the gap $g$, so the end reaches the wall. One thrust passes "
        r"through both bars and shortens them: $\delta_T - F (f_1 + f_2) = g$.",
    )
sigma_1 = problem.ask("sigma_1", -F / A_1, "MPa", "Normal stress in bar 1")
if stays_open:
    problem.note(sigma_1, "A bar that expands freely has a strain, but no stress.")
else:
    problem.note(sigma_1, "Both bars are in compression.")
sigma_2 = problem.ask("sigma_2", -F / A_2, "MPa", "Normal stress in bar 2")
own = thermal_elongation(alpha_1, dT, L_1)
prompt = "Change in the length of bar 1, positive if it grows"
delta_1 = problem.ask("delta_1", own - F * f_1, "mm", prompt, positive="increase")
problem.note(delta_1, "Take its expansion, less any shortening under the force.")
prompt = (
    r"Another rise, in place of $\Delta T$, at which each wall would push with $F_0 = {{ push }}$"
)
needed = (gap + push * (f_1 + f_2)) / (alpha_1 * L_1 + alpha_2 * L_2)
dT_0 = problem.ask(
    "dT_0", needed, "delta_K", prompt, us="delta_degF", symbol=r"\Delta T_0", weight=2
)
problem.note(dT_0, "The free expansion must close the gap, and make up for the walls' push too.")
if stays_open:
    problem.require(free < gap, "heating must leave the gap open")
    problem.keep_within(
        free / gap, 0.5, 0.92, "the gap should be near to closing, but not too near"
    )
else:
    problem.require(free > gap, "heating must close the gap")
    problem.prefer(free > 1.5 * gap, "heating should close the gap with some to spare")
    problem.keep_within(sigma_2, "30 MPa", "220 MPa")

rate = written_down(alpha_1 * L_1 + alpha_2 * L_2)
problem.route(free, rate * dT)
problem.route(dT_0, written_down(gap / rate) + written_down(push * (f_1 + f_2) / rate))
problem.route(dT_0, dT * (gap + push * (f_1 + f_2)) / free)
problem.route(delta_1, own + sigma_1 * L_1 / E_1)
problem.route(sigma_1, sigma_2 * A_2 / A_1)
problem.route(sigma_2, sigma_1 * A_1 / A_2)
problem.route(F, -sigma_1 * A_1)
why = "The heat must first close the gap. Only then do the walls begin to push."
problem.recognise(dT_0, push * (f_1 + f_2) / rate, why, id="gap-ignored-for-push")
also = {dT_0: push * (f_1 + f_2) / rate}
problem.recognise(F, free / (f_1 + f_2), why, also=also, id="gap-ignored-throughout")
why = "A gap gives the bars room. Subtract it from their free expansion."
also = {dT_0: (push * (f_1 + f_2) - gap) / rate}
problem.recognise(F, (free + gap) / (f_1 + f_2), why, also=also, id="gap-added-throughout")
why = "When the gap has just closed, the walls give no force yet. A greater rise is needed."
problem.recognise(dT_0, gap / rate, why, id="rise-at-contact")
why = "Bar 1 expands with the heat as well. Add its thermal expansion."
problem.recognise(delta_1, -F * f_1, why, id="expansion-missing")
also = {sigma_2: -E_2 * alpha_2 * dT}
why = (
    "A bar's modulus times its thermal strain is the stress only if its own length cannot change. "
    "Here the bars carry one force, and only their total length is limited."
)
problem.mistake(F, E_1 * alpha_1 * dT * A_1, why, also=also, id="each-bar-restrained")
why = (
    "A bar's modulus times its thermal strain is the stress only if its own length cannot change. "
    "Divide the force F by each bar's area."
)
also = {sigma_2: -E_2 * alpha_2 * dT}
problem.recognise(sigma_1, -E_1 * alpha_1 * dT, why, also=also, id="stresses-from-full-restraint")
for i, alpha, length in ((1, alpha_1, L_1), (2, alpha_2, L_2)):
    why = "Both bars are heated, so add the free expansions of both."
    problem.recognise(free, thermal_elongation(alpha, dT, length), why, id=f"only-bar-{i}-expands")
why = (
    "Each bar expands with its own coefficient and its own length: α₁ goes with L₁, and α₂ with L₂."
)
problem.recognise(free, dT * (alpha_2 * L_1 + alpha_1 * L_2), why, id="expansions-exchanged")
if stays_open:
    why = (
        "Compare the free expansion with the gap. Here the end does not reach the second wall, and "
        "a wall cannot pull."
    )
    pull = (free - gap) / (f_1 + f_2)
    problem.mistake(F, -pull, why, id="contact-assumed")
    problem.recognise(F, pull, why, id="wall-pulls")
    also = {sigma_1: F / A_1, sigma_2: F / A_2, delta_1: own + F * f_1}
    problem.recognise(F, -pull, why, also=also, id="wall-pulls-as-magnitude")
else:
    problem.route(F, rate * (dT - written_down(gap / rate)) / (f_1 + f_2))
    problem.route(sigma_1, -(free - gap) / (L_1 / E_1 + A_1 / A_2 * L_2 / E_2))
    problem.route(delta_1, gap - written_down(thermal_elongation(alpha_2, dT, L_2) - F * f_2))
    why = (
        "Compare the free expansion with the gap. Here the end reaches the wall, which pushes back."
    )
    problem.mistake(F, 0, why, id="wall-never-reached", follow_through=False)
    why = "The force of the walls shortens bar 1. Subtract that from its expansion."
    problem.recognise(delta_1, own, why, id="shortening-missing")
    problem.recognise(delta_1, own + F * f_1, why, id="shortening-added")
    why = (
        "One force passes through both bars in turn, so add their changes of length, not their "
        "stiffnesses."
    )
    problem.mistake(F, (free - gap) * (1 / f_1 + 1 / f_2), why, id="stiffnesses-added")
    for i, f in ((1, f_1), (2, f_2)):
        why = "The force of the walls passes through both bars, so it shortens both."
        problem.recognise(F, (free - gap) / f, why, id=f"only-bar-{i}-shortens")
    why = "There is one gap for the two bars together, so subtract it once."
    problem.recognise(F, abs(free - 2 * gap) / (f_1 + f_2), why, id="gap-for-each-bar")
    why = "The bars are end to end, so they do not share the force. Each carries the whole of F."
    also = {sigma_2: -F / (2 * A_2)}
    problem.recognise(sigma_1, -F / (2 * A_1), why, also=also, id="force-shared")
    why = "The forces of the two walls balance each other. Each bar carries F, not twice that."
    also = {sigma_2: -2 * F / A_2}
    problem.recognise(sigma_1, -2 * F / A_1, why, also=also, id="force-of-both-walls")
    why = "The bars are end to end, so their areas do not add. Divide F by each bar's own area."
    also = {sigma_2: -F / (A_1 + A_2)}
    problem.recognise(sigma_1, -F / (A_1 + A_2), why, also=also, id="total-area")
    why = "Divide F by each bar's own area: A₁ for bar 1, and A₂ for bar 2."
    problem.recognise(sigma_1, -F / A_2, why, also={sigma_2: -F / A_1}, id="areas-exchanged")
    why = "The bars carry the same force, not the same stress. Divide F by each bar's own area."
    problem.recognise(sigma_2, -F / A_1, why, id="equal-stresses")


@problem.figure("Bar 1, {{ L_1 }} long, and bar 2, {{ L_2 }} long, end to end between two walls.")
def draw(figure: Figure, v: Values) -> None:
    bars = figure.view("Widths and gap enlarged" if v.gap else "Widths enlarged", size=1.1)
    segments = [(L_1, (sqrt(A_1), "bar 1")), (L_2, (sqrt(A_2), "bar 2"))]
    bars.shaft(segments, fixed="both", gap=gap, fills=("plain", "shade"))
