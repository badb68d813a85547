# Edit this file and statement.md while `exgen preview FOLDER` shows the result.
from exgen import Figure, Problem, Values
from exgen.mechanics import rectangle

problem = Problem("starter", "Rectangular beam in bending", topics=["bending"], level=1)

# Each student gets values from these ranges. You can also write a list, such as "40, 50, 75 mm".
b = problem.given("b", "40 to 120 by 5 mm", us="1.5 to 5 by 0.25 in")
h = problem.given("h", "80 to 240 by 10 mm", us="3 to 10 by 0.5 in")
M = problem.given("M", "2 to 60 by 1 kN*m", us="20 to 500 by 10 kip*in")
problem.prefer((h > 1.2 * b) & (h < 4 * b), "the section should have a beam's proportions")

# The worked solution, in order. `ask` is a step that the student must answer.
I = problem.ask("I", b * h**3 / 12, "10^6 mm^4", "Second moment of area")
c = problem.step("c", h / 2, "mm", "Distance from the neutral axis to the bottom face")
sigma = problem.ask("sigma", M * c / I, "MPa", "Normal stress at the bottom face")
problem.note(sigma, "Sagging stretches it.")
problem.keep_within(sigma, "10 MPa", "165 MPa")

# Another correct formula, and two mistakes. A student who makes a mistake gets its explanation.
problem.route(sigma, 6 * M / (b * h**2))
problem.mistake(I, h * b**3 / 12, "The width and depth are swapped. Cube the depth.")
problem.mistake(c, h, "The whole depth was used. Measure from the neutral axis: c = h/2.")


# Figures are drawn to scale. A given or a step can be used as a length, and as a label.
@problem.figure("A rectangular section, {{ b }} wide and {{ h }} deep.")
def draw(figure: Figure, v: Values) -> None:
    figure.view("Cross-section").section(rectangle(b, h), dimensions=[b, h])


@problem.solution_figure("The stress varies linearly, from zero at mid-depth to {{ sigma }}.")
def draw_stress(figure: Figure, v: Values) -> None:
    section = figure.view("Cross-section")
    section.section(rectangle(b, h))
    section.stress_across(sigma, -sigma)
