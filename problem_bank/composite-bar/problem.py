from exgen import Figure, Problem, Values, written_down
from exgen.mechanics import bending_stress, modular_ratio, rectangle

problem = Problem("composite-bar", "Bar of two metals", ["composite", "bending"], level=2)
h = problem.given("h", "50 to 100 by 5 mm", us="2 to 4 by 0.25 in")
b_core = problem.given("b_core", "12, 15, 16, 18, 20, 25, 30 mm", us="0.5 to 1.25 by 0.125 in")
b_side = problem.given("b_side", "8, 10, 12, 15, 16, 20 mm", us="0.375 to 0.75 by 0.125 in")
E_core = problem.given("E_core", "200, 210 GPa", us="29000, 30000 ksi")
E_side = problem.given("E_side", "70, 100, 105, 120 GPa", us="10000, 15000, 17000 ksi")
M = problem.given("M", "1 to 10 by 0.25 kN*m", us="10 to 90 by 2 kip*in")

n = problem.step("n", modular_ratio(E_core, E_side), "", "Modular ratio")
problem.note(n, "At any level both metals have one strain, so the core has $n$ times the stress.")
title = "Total width, transformed into the strips' metal"
b_t = problem.ask("b_t", n * b_core + 2 * b_side, "mm", title)
problem.note(b_t, "The core acts like a strip $n$ times as wide. The depth is unchanged.")
title = "Second moment about $x$, transformed into the strips' metal"
I = problem.ask("I", rectangle(b_t, h).Ix, "10^6 mm^4", title)
c = problem.step("c", h / 2, "mm", "Distance from the neutral axis to the bottom face")
prompt = "Normal stress at the bottom face of the strips"
side = problem.ask("sigma_side", bending_stress(M, I, c), "MPa", prompt)
problem.note(side, "A sagging couple stretches the bottom face, so this is their largest tension.")
core = problem.ask("sigma_core", n * side, "MPa", "Normal stress at the bottom face of the core")
problem.note(core, "Multiply by $n$ to return from the transformed section to the real core.")
prompt = "Radius of curvature of the bar, as a positive number"
rho = problem.ask("rho", E_side * I / M, "m", prompt, magnitude=True)
problem.note(rho, "The transformed section is all of the strips' metal, so it takes their modulus.")
problem.keep_within(core, "60 MPa", "180 MPa")
problem.keep_within(side, "0 MPa", "100 MPa")

I_core, I_side = written_down(b_core * h**3 / 12), written_down(2 * b_side * h**3 / 12)
stiffness = written_down(E_core * I_core + E_side * I_side)
problem.route(I, n * I_core + I_side)
problem.route(side, M / written_down(b_t * h**2 / 6))
problem.route(side, core / n)
problem.route(core, n * M * c / I)
problem.route(core, M * c / written_down(written_down(b_core + 2 * b_side / n) * h**3 / 12))
problem.route(rho, stiffness / M)
for stress, E in ((side, E_side), (core, E_core)):
    problem.route(stress, M * c * E / stiffness)
    problem.route(stress, E * c / rho)
    problem.route(rho, E * c / stress)
problem.essential(n)
why = "There is a strip on each side of the core. Add the widths of both."
problem.mistake(b_t, n * b_core + b_side, why, id="one-strip")
why = (
    "The core is stiffer than the metal that replaces it. Multiply the stress in the transformed "
    "section by the ratio of the moduli."
)
problem.mistake(core, side, why, id="stress-left-transformed")
why = (
    "The transformed section is all of the strips' metal, so use their modulus with its second "
    "moment."
)
problem.mistake(rho, E_core * I / M, why, id="other-modulus")
why = (
    "The strips keep their width. It is the core that is replaced by a wider piece of their metal."
)
problem.recognise(b_t, b_core + 2 * n * b_side, why, id="strips-widened")
why = "The strips keep their width. Only the core is replaced by a wider piece of their metal."
problem.recognise(b_t, n * (b_core + 2 * b_side), why, id="everything-widened")
why = "The core is stiffer than the strips. Multiply its width by the ratio of the moduli."
problem.recognise(b_t, b_core + 2 * b_side, why, id="not-transformed")
why = (
    "The question asks for the section in the strips' metal. Widen the core, and leave the strips "
    "as they are."
)
problem.recognise(b_t, b_core + 2 * b_side / n, why, id="transformed-into-core")
why = (
    "The question asks for the section in the strips' metal. Widen the core, and leave the strips "
    "as they are."
)
also = {side: M * c / (n * I), rho: E_core * I / M}
problem.recognise(b_t, b_core + 2 * b_side / n, why, also=also, id="worked-in-core-metal")
why = "The total width includes the two strips as well as the widened core."
problem.recognise(b_t, n * b_core, why, id="strips-missing")
why = "Use the transformed width in the second moment, not the real one."
problem.recognise(I, (b_core + 2 * b_side) * h**3 / 12, why, id="real-width-in-second-moment")
why = (
    "At the same strain, the stiffer core has the greater stress. Multiply by the ratio of the "
    "moduli."
)
problem.recognise(core, side / n, why, id="core-stress-divided")
why = (
    "The transformed section gives the stress in the strips directly. It is the core's stress that "
    "is multiplied by the ratio of the moduli."
)
also = {core: M * c / I}
problem.recognise(side, n * M * c / I, why, also=also, id="ratio-on-other-metal")
why = "The transformed section is all of the strips' metal, so it gives their stress directly."
problem.recognise(side, M * c / (n * I), why, id="strips-stress-divided")
why = (
    "The transformed section is all of the strips' metal, so use their modulus with its second "
    "moment."
)
problem.recognise(rho, (E_core + E_side) / 2 * I / M, why, id="mean-modulus")


@problem.solution_figure("The transformed section, {{ b_t }} wide. Stress is linear in each metal.")
def draw_stresses(figure: Figure, v: Values) -> None:
    section = figure.view("Transformed section", size=0.8)
    section.rectangle((0, 0), (b_t, h))
    section.rectangle((b_side, 0), (b_t - b_side, h), "hatch")
    section.dimension((b_side, h), (b_t - b_side, h), f"$n$ {v.symbol(b_core)}", "above")
    section.dimension((0, 0), (b_t, 0), b_t, "below")
    section.neutral_axis((0, c))
    for title, stress in (("Stress in the strips", side), ("Stress in the core", core)):
        if v.needs(stress):
            profile = [(0, stress, v.label(stress)), (v.h, -stress, v.quantity(-stress, stress))]
            figure.view(title, beside=section).stress(profile, peak=max(v(side), v(core)))


@problem.figure(
    "A bar with a sagging couple M at each end, and its section, {{ h }} deep: a core "
    "{{ b_core }} wide between two strips, each {{ b_side }} wide."
)
def draw(figure: Figure, v: Values) -> None:
    bar, inner, outer = figure.view("Side view"), b_core / 2, b_core / 2 + b_side
    bar.rectangle((0, 0), (2 * h, h))
    bar.couple((0, c), v.symbol(M), clockwise=True, side="left")
    bar.couple((2 * h, c), v.symbol(M))
    section = figure.view("Cross-section", beside=bar)
    section.rectangle((-outer, 0), (outer, h))
    section.rectangle((-inner, 0), (inner, h), "hatch")
    section.dimension((-inner, h), (inner, h), v.label(b_core), "above")
    section.dimension((-outer, 0), (-inner, 0), v.label(b_side), "below")
    section.dimension((inner, 0), (outer, 0), v.label(b_side), "below")
    section.dimension((-outer, 0), (-outer, h), h, "left")
    section.axes((0, c), y="")
    section.label((0, 0.7 * h), "core", "right", leader=True)
    section.label(((inner + outer) / 2, 0.2 * h), "strip", "right", leader=True)
