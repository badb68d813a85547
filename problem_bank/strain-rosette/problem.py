from math import radians

from exgen import Figure, Problem, Values, maximum, minimum, quantity, sqrt, where, written_down
from exgen.mechanics import (
    delta_rosette,
    hooke_stress,
    principal_values,
    rectangular_rosette,
    strain_circle,
    stress_circle,
)

STEPS = {"rectangular": radians(45), "delta": radians(60)}

problem = Problem("strain-rosette", "Strain rosette", ["transformation"], level=3)
a, b, c = (problem.given(f"epsilon_{gauge}", "-500 to 800 by 10 microstrain") for gauge in "abc")
rosette = problem.pick("rosette", list(STEPS))
beta = problem.lookup("beta", STEPS.get, [rosette], "deg")
E = problem.given("E", "70, 73, 105, 200, 210 GPa", us="10000, 10600, 15000, 29000, 30000 ksi")
nu = problem.given("nu", "0.28, 0.29, 0.3, 0.32, 0.33, 0.34", allow_zero=True)
problem.require(nu <= 0.5, "Poisson's ratio is at most 0.5")
problem.prefer((E - quantity("150 GPa")) * (nu - 0.31) < 0, "E and ν should belong to one metal")

square, unit = beta < quantity("50 deg"), "microstrain"
_, along_y, shear = (
    where(square, *forms)
    for forms in zip(rectangular_rosette(a, b, c), delta_rosette(a, b, c), strict=True)
)
e_y = problem.step("epsilon_y", along_y, unit, "Strain along $y$")
problem.note(
    e_y,
    r"A gauge at $\theta$ reads $\epsilon_x \cos^2\theta + \epsilon_y \sin^2\theta + "
    r"\gamma_{xy} \sin\theta \cos\theta$. So $\epsilon_x = \epsilon_a$, and gauges $b$ "
    "and $c$ give the other two.",
)
gamma = problem.ask(
    "gamma_xy", shear, unit, "Engineering shear strain, with its sign", positive="decrease"
)
centre, radius = strain_circle(a, e_y, gamma)
mean = problem.step("epsilon_avg", centre, unit, "Centre of Mohr's circle")
R = problem.step("R", radius, unit, "Radius of Mohr's circle")
first, second = principal_values(mean, R)
e_1 = problem.ask(
    "epsilon_1",
    first,
    unit,
    "Algebraically greater principal strain in the surface",
    positive="increase",
)
e_2 = problem.ask(
    "epsilon_2",
    second,
    unit,
    "Algebraically lesser principal strain in the surface",
    positive="increase",
)


@problem.solution_figure("Mohr's circle of strain, from {{ epsilon_2 }} to {{ epsilon_1 }}.")
def draw_circle(figure: Figure, v: Values) -> None:
    labels = {"sigma": r"$\epsilon$", "tau": r"$\gamma$/2", "tau_max": ""}
    labels |= {"sigma_1": v.named(e_1), "sigma_2": v.named(e_2), "centre": v.label(mean)}
    labels |= {"x": f"$a$ ({v.label(a)}, {v.quantity(gamma / 2, gamma)})", "y": "$Y$"}
    labels |= {"turned": "$b$", "angle": rf"$2\theta$ = {v.quantity(2 * beta, beta)}"}
    circle = figure.view("Mohr's circle of strain", size=1.5)
    circle.mohr(a, e_y, gamma / 2, angle=beta, labels=labels)


prompt = "Most tensile (or least compressive) principal stress in the surface"
sigma_1 = problem.ask("sigma_1", hooke_stress(e_1, e_2, E, nu), "MPa", prompt, signed=True)
problem.note(sigma_1, "A free surface is in plane stress, so each stress depends on both strains.")
prompt = "Most compressive (or least tensile) principal stress in the surface"
sigma_2 = problem.ask("sigma_2", hooke_stress(e_2, e_1, E, nu), "MPa", prompt, signed=True)
problem.keep_within(R, "150 microstrain", "700 microstrain")
problem.keep_within(gamma, "80 microstrain", "1400 microstrain")
problem.prefer(sigma_1 < quantity("220 MPa"), "the metal should stay elastic")

problem.route(mean, (a + b + c) / 3, when=beta > quantity("50 deg"))
spread = (a - b) ** 2 + (b - c) ** 2
problem.route(R, where(square, sqrt(spread / 2), sqrt(2 * (spread + (c - a) ** 2)) / 3))
problem.route(e_2, a + e_y - e_1)
components = hooke_stress(a, e_y, E, nu), hooke_stress(e_y, a, E, nu), E * gamma / (2 * (1 + nu))
circle = stress_circle(*map(written_down, components))
first, second = principal_values(*map(written_down, circle))
problem.route(sigma_1, first)
problem.route(sigma_2, second)
problem.route(sigma_2, E * e_2 + nu * sigma_1)
problem.essential(R)
why = "Mohr's circle of strain takes half of the engineering shear strain."
problem.mistake(R, stress_circle(a, e_y, gamma)[1], why, id="shear-strain-not-halved")
why = (
    "The engineering shear strain is the whole change of the right angle. It is twice the value "
    "that is plotted on Mohr's circle."
)
also = {R: sqrt(((a - e_y) / 2) ** 2 + gamma**2)}
problem.recognise(gamma, gamma / 2, why, also=also, id="half-the-shear-strain-as-answer")
why = "Gauge b is the one between a and c. It does not lie along y."
problem.recognise(e_y, b, why, also={gamma: 2 * c - a - b}, id="middle-gauge-along-y")
why = (
    "These gauges are 60° apart, so c does not lie along y. Find the strain along y from all three "
    "readings."
)
problem.recognise(e_y, c, why, when=~square, id="last-gauge-along-y")
why = "These gauges are 45° apart. The equations of a 60° rosette do not hold for them."
also = {gamma: delta_rosette(a, b, c)[2]}
wrong = delta_rosette(a, b, c)[1]
problem.recognise(e_y, wrong, why, also=also, when=square, id="equations-of-delta-rosette")
why = (
    "The gauges need not lie along the principal directions. Find the principal strains from "
    "Mohr's circle."
)
also = {e_2: minimum(a, b, c)}
problem.recognise(e_1, maximum(a, b, c), why, also=also, id="readings-as-principal")
why = "The stresses along x and y are not principal. Put the principal strains into Hooke's law."
also = {sigma_2: minimum(*components[:2])}
problem.recognise(sigma_1, maximum(*components[:2]), why, also=also, id="stresses-along-gauges")
why = "The divisor in Hooke's law for plane stress is 1 − ν²."
also = {sigma_2: E * (e_2 + nu * e_1) / (1 + nu**2)}
wrong = E * (e_1 + nu * e_2) / (1 + nu**2)
problem.recognise(sigma_1, wrong, why, also=also, id="divisor-with-plus")
why = "The divisor in Hooke's law for plane stress is 1 − ν²."
also = {sigma_2: E * (e_2 + nu * e_1) / (1 + nu)}
wrong = E * (e_1 + nu * e_2) / (1 + nu)
problem.recognise(sigma_1, wrong, why, also=also, id="divisor-of-shear-modulus")


@problem.figure("Three gauges a, b and c, {{ beta }} apart anticlockwise, with a along x.")
def draw(figure: Figure, v: Values) -> None:
    figure.view().rosette([(0, "$a$, along $x$"), (beta, "$b$"), (2 * beta, "$c$")])
