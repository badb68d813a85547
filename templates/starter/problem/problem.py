# Edit this file and statement.md while `exgen preview FOLDER` shows the result.
from exgen import Figure, Problem, Values, between, quantity

problem = Problem("starter", "Rectangular beam in bending", topics=["bending"])

# Givens are drawn from round values: between(least, greatest, step, unit).
b = problem.given("b", between(40, 120, 5, "mm"), us=between(1.5, 5, 0.25, "in"))
h = problem.given("h", between(80, 240, 10, "mm"), us=between(3, 10, 0.5, "in"))
M = problem.given("M", between(2, 60, 1, "kN*m"), us=between(20, 500, 10, "kip*in"))
problem.prefer((h > 1.2 * b) & (h < 4 * b), "the section should have a beam's proportions")

# The worked solution, in order. `ask` is a step that the student must answer.
I = problem.ask("I", b * h**3 / 12, "10^6 mm^4", "Second moment of area", us="in^4")
c = problem.step("c", h / 2, "mm", "Distance from the neutral axis to the bottom face")
sigma = problem.ask(
    "sigma", M * c / I, "MPa", "Normal stress at the bottom face", note="Sagging stretches it."
)
problem.prefer(sigma < quantity("165 MPa"), "the steel should stay within its working stress")

# A student whose answers follow from one of these wrong formulas gets its explanation.
problem.mistake(I, h * b**3 / 12, "The width and depth are swapped. Cube the depth.")
problem.mistake(c, h, "The whole depth was used. Measure from the neutral axis: c = h/2.")


# Figures are drawn in metres. v.b is this variant's value, and v.named(b) its label.
@problem.figure("A rectangular section, {{ b }} wide and {{ h }} deep.")
def draw(figure: Figure, v: Values) -> None:
    section = figure.view("Cross-section")
    section.rectangle((0, 0), (v.b, v.h), "hatch")
    section.dimension((0, 0), (v.b, 0), v.named(b), "below")
    section.dimension((0, 0), (0, v.h), v.named(h), "left")


@problem.solution_figure("The stress varies linearly, from zero at mid-depth to {{ sigma }}.")
def draw_stress(figure: Figure, v: Values) -> None:
    section = figure.view("Cross-section")
    section.rectangle((0, 0), (v.b, v.h), "hatch")
    section.neutral_axis((0, v.c))
    stresses = figure.view("Normal stress", beside=section)
    stresses.stress([(0, v.sigma, v.named(sigma)), (v.h, -v.sigma)])
