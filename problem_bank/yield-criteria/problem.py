from math import cos, radians, sin

from exgen import Figure, Problem, Values, maximum, sqrt, written_down
from exgen.mechanics import mises_stress, principal_values, tresca_stress

problem = Problem("yield-criteria", "Tresca and von Mises", ["failure"], level=2)
sigma_x = problem.given("sigma_x", "-160 to 200 by 5 MPa", us="-24 to 30 by 0.5 ksi", signed=True)
sigma_y = problem.given("sigma_y", "-160 to 200 by 5 MPa", us="-24 to 30 by 0.5 ksi", signed=True)
tau_xy = problem.given("tau_xy", "-70 to 70 by 5 MPa", us="-10 to 10 by 0.5 ksi")
grades, symbol = "250, 275, 300, 345, 355, 420 MPa", r"\sigma_{\mathrm{yield}}"
sigma_Y = problem.given("sigma_Y", grades, us="36, 42, 46, 50, 60 ksi", symbol=symbol)
problem.require(maximum(abs(sigma_x), abs(sigma_y), abs(tau_xy)) > 0, "there must be some stress")
problem.keep_within(tau_xy, "20 MPa", "70 MPa")

title = "Centre of Mohr's circle"
mean = problem.step("sigma_avg", (sigma_x + sigma_y) / 2, "MPa", title, signed=True)
half = problem.step("sigma_diff", (sigma_x - sigma_y) / 2, "MPa", "Half-difference", signed=True)
R = problem.step("R", sqrt(half**2 + tau_xy**2), "MPa", "Radius of Mohr's circle")
first, second = principal_values(mean, R)
prompt = "Most {} (or least {}) principal stress in the plane"
sigma_1 = problem.ask("sigma_1", first, "MPa", prompt.format("tensile", "compressive"))
sigma_2 = problem.ask("sigma_2", second, "MPa", prompt.format("compressive", "tensile"))
prompt = "Tresca (maximum shear stress) equivalent stress"
tresca = problem.ask(
    "sigma_tresca",
    tresca_stress(sigma_1, sigma_2),
    "MPa",
    prompt,
    symbol=r"\sigma_{\mathrm{T}}",
    magnitude=True,
)
problem.note(
    tresca,
    "The third principal stress is zero. {% if sigma_1.si * sigma_2.si > 0 %}The other two have "
    "the same sign, so the greatest shear acts out of the plane.{% else %}It lies between the "
    "other two, so the greatest shear acts in the plane.{% endif %}",
)
prompt = "Von Mises (distortion energy) equivalent stress"
mises = problem.ask(
    "sigma_mises",
    mises_stress(sigma_1, sigma_2),
    "MPa",
    prompt,
    symbol=r"\sigma_{\mathrm{M}}",
    magnitude=True,
)
prompt = "Factor of safety against yielding, by "
n_tresca = problem.ask(
    "n_tresca", sigma_Y / tresca, "", prompt + "Tresca", symbol=r"n_{\mathrm{T}}"
)
n_mises = problem.ask(
    "n_mises", sigma_Y / mises, "", prompt + "von Mises", symbol=r"n_{\mathrm{M}}"
)
problem.keep_within(n_tresca, 1.15, 3.5, "the part should be safe, but not wasteful")


@problem.solution_figure("Mohr's three circles, and the point {{ sigma_1 }}, {{ sigma_2 }}.")
def draw_loci(figure: Figure, v: Values) -> None:
    circles = figure.view("Mohr's circles", size=0.9)
    circles.mohr(sigma_x, sigma_y, tau_xy, labels={"tau_max": ""}, out_of_plane=True)
    if v.needs(sigma_Y):
        loci = figure.view("Tresca's hexagon and von Mises's ellipse", size=0.9)
        loci.polygon([(1, 0), (1, 1), (0, 1), (-1, 0), (-1, -1), (0, -1)])
        rays = [(cos(radians(a)), sin(radians(a))) for a in range(0, 361, 4)]
        loci.line([(x / mises_stress(x, y), y / mises_stress(x, y)) for x, y in rays], "dashed")
        loci.axes((0, 0), r"$\sigma_1$, tension", r"$\sigma_2$, tension")
        loci.point((1, 0), v.symbol(sigma_Y), -45)
        loci.point((sigma_1 / sigma_Y, sigma_2 / sigma_Y), "this point")


alike, unlike = sigma_1 * sigma_2 > 0, sigma_1 * sigma_2 < 0
problem.route(sigma_2, sigma_x + sigma_y - sigma_1)
problem.route(tresca, 2 * R, when=unlike)
problem.route(mises, sqrt(sigma_x**2 - sigma_x * sigma_y + sigma_y**2 + 3 * tau_xy**2))
problem.route(mises, sqrt(((sigma_1 - sigma_2) ** 2 + sigma_1**2 + sigma_2**2) / 2))
problem.route(mises, sqrt(mean**2 + 3 * R**2))
problem.route(n_tresca, written_down(sigma_Y / 2) / written_down(tresca / 2))
problem.essential(R)
why = "The third principal stress, zero, was forgotten. The greatest shear is out of the plane."
problem.mistake(tresca, 2 * R, why, when=alike, id="zero-principal-forgotten")
why = "These principal stresses differ in sign, so their difference governs, not the larger alone."
problem.mistake(
    tresca, maximum(abs(sigma_1), abs(sigma_2)), why, when=unlike, id="largest-principal-taken"
)
why = "That is the greatest shear stress. The equivalent tension is twice as large."
problem.mistake(tresca, tresca / 2, why, id="shear-as-equivalent")
why = "The product of the principal stresses is subtracted, and it keeps their signs."
problem.mistake(mises, mises_stress(sigma_1, -sigma_2), why, id="mises-sign")
why = "The factor of safety is upside down. Divide the yield stress by the equivalent stress."
also = {n_mises: mises / sigma_Y}
problem.mistake(n_tresca, tresca / sigma_Y, why, also=also, id="safety-factor-inverted")
why = "The difference of the normal stresses must be halved, as their sum is."
problem.mistake(half, 2 * half, why, when=abs(half) > R / 3, id="difference-not-halved")
why = "A compressive stress was taken as a tension. Put in each stress with its sign."
x, y, pushed = abs(sigma_x), abs(sigma_y), (sigma_x < 0) | (sigma_y < 0)
problem.mistake(
    mean, (x + y) / 2, why, also={half: (x - y) / 2}, when=pushed, id="compression-as-tension"
)


@problem.figure("An element under normal stresses {{ sigma_x }} and {{ sigma_y }}, and shear.")
def draw(figure: Figure, v: Values) -> None:
    figure.view().element(
        (sigma_x, v.symbol(sigma_x)), (sigma_y, v.symbol(sigma_y)), (tau_xy, v.symbol(tau_xy))
    )
