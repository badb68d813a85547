from exgen import (
    Figure,
    Problem,
    Values,
    atan,
    atan2,
    cos,
    quantity,
    sin,
    sqrt,
    where,
    written_down,
)
from exgen.mechanics import principal_direction, principal_values, stress_on_plane

problem = Problem("plane-stress", "Plane stress and Mohr's circle", ["transformation"], level=2)
sigma_x = problem.given("sigma_x", "-120 to 140 by 5 MPa", us="-18 to 20 by 0.5 ksi", signed=True)
sigma_y = problem.given("sigma_y", "-120 to 140 by 5 MPa", us="-18 to 20 by 0.5 ksi", signed=True)
tau_xy = problem.given("tau_xy", "-70 to 70 by 5 MPa", us="-10 to 10 by 0.5 ksi")
theta = problem.given("theta", "-70, -60, -40, -30, -25, -20, 20, 25, 30, 35, 40, 50, 60, 70 deg")
problem.keep_within(tau_xy, "15 MPa", "70 MPa")
problem.keep_within(sigma_x - sigma_y, "30 MPa", "200 MPa", "the normal stresses should differ")

title = "Centre of Mohr's circle"
mean = problem.step("sigma_avg", (sigma_x + sigma_y) / 2, "MPa", title, signed=True)
half = problem.step("sigma_diff", (sigma_x - sigma_y) / 2, "MPa", "Half-difference", signed=True)
normal = mean + half * cos(2 * theta) + tau_xy * sin(2 * theta)
sigma_n = problem.ask("sigma_n", normal, "MPa", "Normal stress on the inclined face")
problem.note(sigma_n, r"The face is the point $N$ on Mohr's circle, $2\theta$ round from $X$.")
shear = -half * sin(2 * theta) + tau_xy * cos(2 * theta)
tau_n = problem.ask(
    "tau_n",
    shear,
    "MPa",
    "Shear stress on the inclined face, with its sign",
    positive="anticlockwise",
)
R = problem.step("R", sqrt(half**2 + tau_xy**2), "MPa", "Radius of Mohr's circle")
first, second = principal_values(mean, R)
prompt = "Most {} (or least {}) principal stress in the plane"
sigma_1 = problem.ask("sigma_1", first, "MPa", prompt.format("tensile", "compressive"))
sigma_2 = problem.ask("sigma_2", second, "MPa", prompt.format("compressive", "tensile"))
tau_max = problem.ask(
    "tau_max", R, "MPa", "Magnitude of the greatest in-plane shear stress", magnitude=True
)
prompt = r"Angle from $x$ to the most tensile stress in the plane, $-90° < \theta_p \le 90°$"
theta_p = problem.ask(
    "theta_p",
    principal_direction(sigma_x, sigma_y, tau_xy),
    "deg",
    prompt,
    positive="anticlockwise",
)
problem.period(theta_p, "180 deg")
problem.note(
    theta_p,
    r"The equation for $\tan 2\theta_p$ has two roots, 90° apart. On the circle, $2\theta_p$ "
    r"turns from $X$ to $\sigma_1$, which fixes its quadrant, as atan2 does.",
)


@problem.solution_figure("Mohr's circle, of radius {{ R }}, and the principal element.")
def draw_circle(figure: Figure, v: Values) -> None:
    turn = theta if v.needs(theta) else 0
    figure.view("Mohr's circle", size=1.1).mohr(
        sigma_x, sigma_y, tau_xy, angle=turn, labels={"turned": "$N$"}
    )
    if v.needs(theta_p):
        view = figure.view("Principal element")
        view.element((sigma_1, v.symbol(sigma_1)), (sigma_2, v.symbol(sigma_2)), 0, angle=theta_p)


c, s = cos(theta), sin(theta)
problem.route(sigma_n, sigma_x * c**2 + sigma_y * s**2 + 2 * tau_xy * s * c)
problem.route(tau_n, (sigma_y - sigma_x) * s * c + tau_xy * (c**2 - s**2))
problem.route(sigma_n, mean + tau_max * cos(2 * (theta_p - theta)))
problem.route(tau_n, tau_max * sin(2 * (theta_p - theta)))
problem.route(sigma_1, mean + tau_max)
problem.route(R, written_down(sqrt((sigma_x - sigma_y) ** 2 + 4 * tau_xy**2)) / 2)
problem.route(sigma_2, mean - tau_max)
problem.route(sigma_2, sigma_x + sigma_y - sigma_1)
problem.route(tau_max, (sigma_1 - sigma_2) / 2)
problem.route(sigma_1, stress_on_plane(sigma_x, sigma_y, tau_xy, theta_p)[0])
problem.route(theta_p, atan(tau_xy / (sigma_1 - sigma_y)), when=abs(tau_xy) > 0)
problem.route(theta_p, atan((sigma_1 - sigma_x) / tau_xy), when=abs(tau_xy) > 0)
problem.essential(R)
normal, shear = stress_on_plane(sigma_x, sigma_y, tau_xy, theta / 2)
why = "The transformation equations, and Mohr's circle, take twice the angle of the face."
problem.mistake(sigma_n, normal, why, also={tau_n: shear}, id="angle-not-doubled")
normal, shear = stress_on_plane(sigma_x, sigma_y, tau_xy, -theta)
why = "The face was turned the wrong way. A positive angle is anticlockwise."
problem.mistake(sigma_n, normal, why, also={tau_n: shear}, id="turned-the-wrong-way")
why = "The sign of the given shear stress was reversed. A positive one points to +y on the +x face."
problem.mistake(sigma_n, normal, why, also={tau_n: -shear, theta_p: -theta_p}, id="shear-reversed")
other = theta_p + where(theta_p > 0, quantity("-90 deg"), quantity("90 deg"))
why = "That is the direction of the other principal stress, 90° away. Check it on Mohr's circle."
problem.mistake(theta_p, other, why, id="other-principal-angle")
why = "That is the angle on Mohr's circle. The element turns through half of it."
problem.mistake(theta_p, 2 * theta_p, why, id="angle-not-halved")
why = "The difference of the normal stresses must be halved, as their sum is."
also = {theta_p: atan2(tau_xy, sigma_x - sigma_y) / 2}
problem.mistake(half, sigma_x - sigma_y, why, also=also, id="difference-not-halved")
why = "A compressive stress was taken as a tension. Put in each stress with its sign."
x, y, pushed = abs(sigma_x), abs(sigma_y), (sigma_x < 0) | (sigma_y < 0)
also = {half: (x - y) / 2, theta_p: principal_direction(x, y, tau_xy)}
problem.mistake(mean, (x + y) / 2, why, also=also, when=pushed, id="compression-as-tension")


@problem.figure("An element under normal stresses {{ sigma_x }} and {{ sigma_y }}, and shear.")
def draw(figure: Figure, v: Values) -> None:
    figure.view("Stresses").element(sigma_x, sigma_y, tau_xy)
    view = figure.view("Directions", size=0.75)
    view.arrow((0, 0), (1, 0))
    view.arrow((0, 0), (0, 1))
    view.label((1, 0), "$x$", "right")
    view.label((0, 1), "$y$", "up")
    if v.needs(theta):
        n, t = v((c, s)), v((-s, c))
        view.line([(-0.6 * t[0], -0.6 * t[1]), (0.6 * t[0], 0.6 * t[1])], "thick")
        for tip, name, side in ((n, "$n$", theta), (t, "$t$", theta + quantity("90 deg"))):
            view.arrow((0, 0), tip)
            view.label(tip, name, side)
        view.angle((0, 0), 0, theta, v.symbol(theta))
