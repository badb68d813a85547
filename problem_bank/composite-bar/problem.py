from exgen import Figure, Problem, Values, between, one_of, quantity
from exgen.mechanics import (
    bending_stress,
    modular_ratio,
    radius_of_curvature,
    rectangle,
    transformed,
    transformed_stress,
)

problem = Problem("composite-bar", "Bar of two metals", topics=["composite", "bending"])
h = problem.given("h", between(50, 100, 5, "mm"), us=between(2, 4, 0.25, "in"))
b_core = problem.given(
    "b_core", one_of([12, 15, 16, 18, 20, 25, 30], "mm"), us=between(0.5, 1.25, 0.125, "in")
)
b_side = problem.given(
    "b_side", one_of([8, 10, 12, 15, 16, 20], "mm"), us=between(0.375, 0.75, 0.125, "in")
)
E_core = problem.given("E_core", one_of([200, 210], "GPa"), us=one_of([29000, 30000], "ksi"))
E_side = problem.given(
    "E_side", one_of([70, 100, 105, 120], "GPa"), us=one_of([10000, 15000, 17000], "ksi")
)
M = problem.given("M", between(1, 10, 0.25, "kN*m"), us=between(10, 90, 2, "kip*in"))

n = problem.step(
    "n",
    modular_ratio(E_core, E_side),
    "",
    "Modular ratio",
    note="At any level both metals have one strain, so the core has $n$ times the stress.",
)
b_t = problem.ask(
    "b_t",
    transformed(n, b_core) + 2 * b_side,
    "mm",
    "Total width of the section when transformed into the metal of the strips",
    note="The core acts like a strip $n$ times as wide. The depth is unchanged.",
)
I = problem.ask(
    "I",
    rectangle(b_t, h).Ix,
    "10^6 mm^4",
    "Second moment about $x$ of the section transformed into the metal of the strips",
)
c = problem.step("c", h / 2, "mm", "Distance from the neutral axis to the bottom face")
side = problem.ask(
    "sigma_side",
    bending_stress(M, I, c),
    "MPa",
    "Normal stress at the bottom face of the strips",
    note="A sagging couple stretches the bottom face, so this is their largest tension.",
)
core = problem.ask(
    "sigma_core",
    transformed_stress(n, M, I, c),
    "MPa",
    "Normal stress at the bottom face of the core",
    note="Multiply by $n$ to return from the transformed section to the real core.",
)
rho = problem.ask(
    "rho",
    radius_of_curvature(M, E_side, I),
    "m",
    "Radius of curvature of the bar, as a positive number",
    note="The transformed section is all of the strips' metal, so it takes their modulus.",
)
problem.prefer(core <= quantity("180 MPa"), "the core should stay within its working stress")
problem.prefer(side <= quantity("100 MPa"), "the strips should stay within their working stress")
problem.prefer(core >= quantity("60 MPa"), "the bar should be usefully loaded")

problem.mistake(
    n,
    E_side / E_core,
    "The modular ratio is upside down. Divide the core's modulus by that of the strips.",
)
problem.mistake(b_t, n * b_core + b_side, "Only one side strip was counted. There are two.")
problem.mistake(
    core,
    bending_stress(M, I, c),
    "This is the stress in the transformed section. Multiply it by n for the real core.",
)
problem.mistake(
    rho,
    radius_of_curvature(M, E_core, I),
    "The section was transformed into the metal of the strips, so use their modulus with its I.",
)


@problem.figure(
    "A bar with a sagging couple M at each end, and its section, {{ h }} deep: a core "
    "{{ b_core }} wide between two strips, each {{ b_side }} wide."
)
def draw(figure: Figure, v: Values) -> None:
    bar = figure.view("Side view")
    bar.rectangle((0, 0), (2 * v.h, v.h))
    bar.couple((0, v.h / 2), v.symbol(M), clockwise=True, side="left")
    bar.couple((2 * v.h, v.h / 2), v.symbol(M))

    inner, outer = v.b_core / 2, v.b_core / 2 + v.b_side
    section = figure.view("Cross-section", beside=bar)
    section.rectangle((-outer, 0), (-inner, v.h), "plain")
    section.rectangle((inner, 0), (outer, v.h), "plain")
    section.rectangle((-inner, 0), (inner, v.h), "hatch")
    section.dimension((-inner, v.h), (inner, v.h), v.label(b_core), "above")
    section.dimension((-outer, 0), (-inner, 0), v.label(b_side), "below")
    section.dimension((inner, 0), (outer, 0), v.label(b_side), "below")
    section.dimension((-outer, 0), (-outer, v.h), v.named(h), "left")
    section.axes((0, v.h / 2), y="")
    section.label((0, 0.7 * v.h), "core", "right", leader=True)
    section.label(((inner + outer) / 2, 0.2 * v.h), "strip", "right", leader=True)


@problem.solution_figure(
    "The transformed section, {{ b_t }} wide, and the stress in each metal: zero at half depth, "
    "and at the bottom face {{ sigma_side }} in the strips and {{ sigma_core }} in the core."
)
def draw_stresses(figure: Figure, v: Values) -> None:
    section = figure.view("Transformed section", size=0.8)
    section.rectangle((0, 0), (v.b_t, v.h))
    section.rectangle((v.b_side, 0), (v.b_t - v.b_side, v.h), "hatch")
    section.dimension((v.b_side, v.h), (v.b_t - v.b_side, v.h), f"$n$ {v.symbol(b_core)}", "above")
    section.dimension((0, 0), (v.b_t, 0), v.named(b_t), "below")
    section.neutral_axis((0, v.c))
    for title, stress in (("Stress in the strips", side), ("Stress in the core", core)):
        profile = [(0, v(stress), v.label(stress)), (v.h, -v(stress), v.quantity(-stress, stress))]
        figure.view(title, beside=section).stress(profile, peak=max(v(side), v(core)))
