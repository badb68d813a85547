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
prompt = "Most tensile (or least compressive) principal stress in the plane"
sigma_1 = problem.ask("sigma_1", first, "MPa", prompt)
prompt = "Most compressive (or least tensile) principal stress in the plane"
sigma_2 = problem.ask("sigma_2", second, "MPa", prompt)


@problem.solution_figure("Mohr's three circles, through {{ sigma_1 }}, {{ sigma_2 }} and zero.")
def draw_circles(figure: Figure, v: Values) -> None:
    labels = {
        "x": f"$X$ ({v.label(sigma_x)}, {v.label(tau_xy)})",
        "sigma_1": v.named(sigma_1),
        "sigma_2": v.named(sigma_2),
        "principal_angle": r"$2\theta_p$",
        "centre": "",
        "tau_max": "",
    }
    circles = figure.view("Mohr's circles", size=1.4)
    circles.mohr(sigma_x, sigma_y, tau_xy, labels=labels, out_of_plane=True)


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
prompt = "Factor of safety against yielding, by Tresca"
n_tresca = problem.ask("n_tresca", sigma_Y / tresca, "", prompt, symbol=r"n_{\mathrm{T}}")
prompt = "Factor of safety against yielding, by von Mises"
n_mises = problem.ask("n_mises", sigma_Y / mises, "", prompt, symbol=r"n_{\mathrm{M}}")
problem.keep_within(n_tresca, 1.15, 3.5, "the part should be safe, but not wasteful")


@problem.solution_figure(
    "The point and both yield loci. Its factor of safety is {{ n_tresca }} to the hexagon, and "
    "{{ n_mises }} to the ellipse."
)
def draw_loci(figure: Figure, v: Values) -> None:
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
why = (
    "The third principal stress, zero, counts too. The other two have the same sign, so the "
    "greatest shear acts out of the plane."
)
problem.mistake(tresca, 2 * R, why, when=alike, id="zero-principal-forgotten")
why = "These principal stresses differ in sign, so their difference governs, not the larger alone."
problem.mistake(
    tresca, maximum(abs(sigma_1), abs(sigma_2)), why, when=unlike, id="largest-principal-taken"
)
why = "The product of the principal stresses is subtracted, and it keeps their signs."
problem.mistake(mises, mises_stress(sigma_1, -sigma_2), why, id="mises-sign")
also = {n_mises: mises / sigma_Y}
why = "The factor of safety is the yield stress divided by the equivalent stress."
problem.mistake(n_tresca, tresca / sigma_Y, why, also=also, id="safety-factor-inverted")
why = "The difference of the normal stresses must be halved, as their sum is."
problem.mistake(half, 2 * half, why, when=abs(half) > R / 3, id="difference-not-halved")
x, y, pushed = abs(sigma_x), abs(sigma_y), (sigma_x < 0) | (sigma_y < 0)
why = (
    "A compressive stress has the opposite sign to a tensile one. Put in each stress with its sign."
)
problem.mistake(
    mean, (x + y) / 2, why, also={half: (x - y) / 2}, when=pushed, id="compression-as-tension"
)
why = (
    "The centre of Mohr's circle is the mean of the two normal stresses, which is half of their "
    "sum."
)
problem.recognise(mean, 2 * mean, why, id="sum-not-halved")
why = (
    "The radius of Mohr's circle uses half the difference of the normal stresses. Half their sum "
    "gives its centre."
)
problem.recognise(R, sqrt(mean**2 + tau_xy**2), why, id="sum-in-the-radius")
why = "On Mohr's circle of stress, the whole shear stress is used. Only a shear strain is halved."
problem.recognise(R, sqrt(half**2 + (tau_xy / 2) ** 2), why, id="shear-stress-halved")
why = (
    "There is shear stress on the given faces, so σ_x and σ_y are not principal. Include τ_xy in "
    "the radius of Mohr's circle."
)
problem.recognise(R, abs(half), why, id="shear-missing-in-radius")
why = (
    "Tresca's equivalent tension is twice the greatest shear stress on any plane. Count the third "
    "principal stress, zero, too."
)
problem.recognise(tresca, R, why, when=alike, id="in-plane-shear-as-equivalent")
why = (
    "Tresca's criterion uses the greatest difference of the principal stresses, each with its "
    "sign, and not their sum."
)
problem.recognise(tresca, abs(sigma_1 + sigma_2), why, id="principal-stresses-added")
why = (
    "There is shear stress on the given faces, so σ_x and σ_y are not principal. Use the principal "
    "stresses."
)
also = {mises: mises_stress(sigma_x, sigma_y)}
wrong = tresca_stress(sigma_x, sigma_y)
problem.recognise(tresca, wrong, why, also=also, id="given-stresses-as-principal")
why = "With σ_x and σ_y, the von Mises formula also needs 3 times the square of the shear stress."
problem.recognise(mises, mises_stress(sigma_x, sigma_y), why, id="shear-missing-in-mises")
why = "With σ_x and σ_y, the von Mises formula has 3 times the square of the shear stress."
wrong = sqrt(mises_stress(sigma_x, sigma_y) ** 2 + tau_xy**2)
problem.recognise(mises, wrong, why, id="shear-factor-missing")
why = (
    "The principal stresses already include the shear. With them, the von Mises formula has no "
    "shear term."
)
problem.recognise(mises, sqrt(mises**2 + 3 * tau_xy**2), why, id="shear-counted-twice")
why = (
    "The von Mises formula has three differences. Two of them are with the third principal stress, "
    "zero."
)
problem.recognise(mises, abs(sigma_1 - sigma_2) / sqrt(2), why, id="third-stress-missing-in-mises")
why = (
    "Compare like with like: the yield stress with the equivalent stress, or half of it with the "
    "greatest shear stress."
)
problem.recognise(n_tresca, 2 * sigma_Y / tresca, why, id="yield-stress-against-shear")
why = (
    "Compare like with like: the yield stress with the equivalent stress, or half of it with the "
    "greatest shear stress."
)
problem.recognise(n_tresca, sigma_Y / (2 * tresca), why, id="shear-yield-against-equivalent")
why = (
    "The factor of safety is the yield stress divided by the equivalent stress. Do not subtract 1."
)
also = {n_mises: n_mises - 1}
problem.recognise(n_tresca, n_tresca - 1, why, also=also, id="margin-for-factor")
why = "Divide the yield stress by each criterion's own equivalent stress."
also = {n_mises: sigma_Y / tresca}
problem.recognise(n_tresca, sigma_Y / mises, why, also=also, id="criteria-exchanged")


@problem.figure("An element under normal stresses {{ sigma_x }} and {{ sigma_y }}, and shear.")
def draw(figure: Figure, v: Values) -> None:
    figure.view().element(sigma_x, sigma_y, tau_xy)
