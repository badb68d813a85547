from exgen import Figure, Problem, Values, quantity, written_down
from exgen.mechanics import hooke_strain, volume_strain

problem = Problem("biaxial-plate", "Plate under biaxial stress", ["transformation"], level=1)
a = problem.given("a", "450 to 700 by 50 mm", us="18 to 28 by 2 in")
b = problem.given("b", "250 to 400 by 50 mm", us="10 to 16 by 2 in")
t = problem.given("t", "12, 15, 16, 20, 25 mm", us="0.5 to 1 by 0.125 in")
sigma_x = problem.given("sigma_x", "-90 to 140 by 5 MPa", us="-13 to 20 by 0.5 ksi", signed=True)
sigma_y = problem.given("sigma_y", "-90 to 140 by 5 MPa", us="-13 to 20 by 0.5 ksi", signed=True)
E = problem.given("E", "70, 73, 105, 200, 210 GPa", us="10000, 10600, 15000, 29000, 30000 ksi")
nu = problem.given("nu", "0.28, 0.29, 0.3, 0.32, 0.33, 0.34", allow_zero=True)
problem.require(nu <= 0.5, "Poisson's ratio is at most 0.5")
steel = quantity("150 GPa")
problem.prefer((E - steel) * (nu - 0.31) < 0, "E and ν should belong to one metal")
problem.keep_within(sigma_x, "25 MPa", "140 MPa")
problem.keep_within(sigma_y, "25 MPa", "140 MPa")

unit = "microstrain"
e_x = problem.ask(
    "epsilon_x",
    hooke_strain(sigma_x, sigma_y, E, nu),
    unit,
    "Strain along $x$",
    positive="increase",
)
problem.note(e_x, "Each stress strains the plate along itself, and the opposite way across itself.")
delta_a = problem.ask(
    "delta_a", e_x * a, "mm", "Change in the length $a$", symbol=r"\Delta a", positive="increase"
)
e_y = problem.step("epsilon_y", hooke_strain(sigma_y, sigma_x, E, nu), unit, "Strain along $y$")
delta_b = problem.ask(
    "delta_b", e_y * b, "mm", "Change in the width $b$", symbol=r"\Delta b", positive="increase"
)
across = hooke_strain(0, sigma_x + sigma_y, E, nu)
e_z = problem.step("epsilon_z", across, unit, "Strain through the thickness")
problem.note(e_z, "The faces are free of stress, but not of strain.")
delta_t = problem.ask(
    "delta_t", e_z * t, "mm", "Change in thickness", symbol=r"\Delta t", positive="increase"
)
e = problem.step("e", e_x + e_y + e_z, unit, "Volumetric strain")
delta_V = problem.ask(
    "delta_V", e * a * b * t, "mm^3", "Change in volume", symbol=r"\Delta V", positive="increase"
)


@problem.solution_figure("The plate's outline changes by {{ delta_a }} and {{ delta_b }}.")
def draw_strained(figure: Figure, v: Values) -> None:
    view = figure.view("Change of shape, magnified", size=0.55)
    scale = 0.15 / (max(abs(v.epsilon_x), abs(v.epsilon_y)) or 1)
    x, y = v.a * (1 + scale * v.epsilon_x), v.b * (1 + scale * v.epsilon_y)
    view.rectangle((0, 0), (a, b))
    view.line([(0, 0), (x, 0), (x, y), (0, y), (0, 0)], "dashed")
    view.label((max(x, v.a), y / 2), delta_a, "right")
    view.label((x / 2, max(y, v.b)), delta_b, "up")


for strain, along, other in ((e_x, sigma_x, sigma_y), (e_y, sigma_y, sigma_x)):
    problem.route(strain, along / E - nu * other / E)
    problem.prefer(abs(along - nu * other) > abs(along) / 3, "a strain should not nearly cancel")
problem.route(e_z, -nu * written_down(sigma_x / E) - nu * written_down(sigma_y / E))
problem.route(delta_a, hooke_strain(sigma_x, sigma_y, E, nu) * a)
problem.route(e, volume_strain(sigma_x + sigma_y, E, nu))
problem.route(e_z, -nu * (e_x + e_y) / (1 - nu))
problem.route(delta_V, delta_a * b * t + a * delta_b * t + a * b * delta_t)
problem.essential(e_x, e_y)
why = (
    "The stress across a direction changes the strain along it too. Include the term with "
    "Poisson's ratio."
)
problem.mistake(e_x, sigma_x / E, why, also={e_y: sigma_y / E}, id="poisson-missing")
why = "The thickness changes too, though no stress acts through it. Add all three strains."
problem.mistake(e, e_x + e_y, why, id="thickness-strain-missing")
also = {delta_b: 1e6 * e_y * b, delta_t: 1e6 * e_z * t}
why = "One microstrain is 10⁻⁶. Multiply by that before you use a strain to find a change of size."
problem.mistake(delta_a, 1e6 * e_x * a, why, also=also, id="microstrain-as-strain")
x, y, pushed = abs(sigma_x), abs(sigma_y), (sigma_x < 0) | (sigma_y < 0)
also = {e_y: hooke_strain(y, x, E, nu), e_z: hooke_strain(0, x + y, E, nu)}
why = (
    "A compressive stress has the opposite sign to a tensile one. Put in each stress with its sign."
)
problem.mistake(
    e_x, hooke_strain(x, y, E, nu), why, also=also, when=pushed, id="compression-as-tension"
)
why = (
    "The stress across a direction changes the strain along it too. Include the terms with "
    "Poisson's ratio."
)
problem.recognise(
    e_x, sigma_x / E, why, also={e_y: sigma_y / E, e_z: 0}, id="poisson-missing-everywhere"
)
why = (
    "To find a strain from stresses, subtract the Poisson term: a pull in one direction shortens "
    "the material across it."
)
also = {e_y: hooke_strain(sigma_y, sigma_x, E, -nu)}
wrong = hooke_strain(sigma_x, sigma_y, E, -nu)
problem.recognise(e_x, wrong, why, also=also, id="poisson-added-in-plane")
why = (
    "The faces are free of stress, but not of strain. Both stresses change the thickness, through "
    "Poisson's ratio."
)
problem.recognise(e_z, 0, why, id="no-strain-through-thickness")
why = "Both stresses change the thickness. Add their effects, each with its sign."
problem.recognise(e_z, -nu * sigma_x / E, why, id="one-stress-through-thickness")
why = (
    "The strain through the thickness is −ν times the sum of the stresses over E, not −ν times the "
    "sum of the strains."
)
problem.recognise(e_z, -nu * (e_x + e_y), why, id="thickness-from-strains")
why = "The strain through the thickness comes from Poisson's ratio, so multiply by ν."
problem.recognise(e_z, -(sigma_x + sigma_y) / E, why, id="thickness-without-poisson")
why = "Both stresses change the thickness in the same way. Add them, each with its sign."
wrong = -nu * (sigma_x - sigma_y) / E
problem.recognise(e_z, wrong, why, id="stresses-subtracted-through-thickness")
why = "The plate has its own stress along y. The strain there comes from both stresses."
problem.recognise(e_y, -nu * e_x, why, id="width-by-poisson-alone")
why = "Each direction has its own strain. Find the one along y from σ_y, less ν times σ_x."
problem.recognise(e_y, e_x, why, id="one-strain-for-both")
why = "The length a lies along x, and the width b lies along y."
problem.recognise(delta_a, e_x * b, why, also={delta_b: e_y * a}, id="sides-exchanged")
why = (
    "The relative change of volume is the sum of all three strains. From the stresses, it has the "
    "factor 1 − 2ν."
)
problem.recognise(e, (sigma_x + sigma_y) / E, why, id="volume-without-poisson")
problem.recognise(e, (1 - nu) * (sigma_x + sigma_y) / E, why, id="volume-factor")
why = (
    "The change of volume is not the product of the three changes. Multiply the volume by the sum "
    "of the three strains."
)
problem.recognise(delta_V, delta_a * delta_b * delta_t, why, id="changes-multiplied")


@problem.figure("A plate {{ a }} by {{ b }}, with {{ sigma_x }} along x and {{ sigma_y }} along y.")
def draw(figure: Figure, v: Values) -> None:
    view, x, y = figure.view(size=0.85), v.a / 2, v.b / 2
    view.rectangle((-x, -y), (x, y))
    for stress, normal, (i, j) in ((sigma_x, 0, (1, 0)), (sigma_y, 90, (0, 1))):
        pulls = v(stress) > 0
        for side in (1, -1) if v(stress) else ():
            for along in (-0.8, -0.4, 0, 0.4, 0.8):
                at = x * (side * i + along * j), y * (side * j + along * i)
                text = v.label(stress).lstrip("−-") if side == 1 and not along else ""
                direction = normal if pulls == (side == 1) else normal + 180
                view.force(at, direction, text, pull=pulls, style="thin", length=0.6)
    view.dimension((-x, -y), (-x, y), v.symbol(b), "right", at=-0.7 * x)
    for tip, name, side_of in (((0.5 * y, 0), "$x$", "right"), ((0, 0.5 * y), "$y$", "up")):
        view.arrow((0, 0), tip)
        view.label(tip, name, side_of)
    edge = figure.view("Edge view", below=view)
    edge.rectangle((-x, 0), (x, t))
    edge.dimension((-x, 0), (x, 0), v.symbol(a), "below")
    edge.dimension((x, 0), (x, t), v.symbol(t), "right")
