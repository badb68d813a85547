from exgen import (
    Figure,
    Problem,
    Values,
    atan,
    atan2,
    cos,
    maximum,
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


@problem.solution_figure(
    "Mohr's circle about {{ sigma_avg }}. The points X and Y, at the ends of a diameter, are the "
    "stresses on the x and y faces."
)
def draw_circle(figure: Figure, v: Values) -> None:
    labels = {
        "x": f"$X$ ({v.label(sigma_x)}, {v.label(tau_xy)})",
        "y": f"$Y$ ({v.label(sigma_y)}, {v.quantity(-tau_xy, tau_xy)})",
        "centre": v.label(mean),
        "turned": "$N$",
        "angle": rf"$2\theta$ = {v.quantity(2 * theta, theta)}",
    }
    labels |= {s.name: v.named(s) for s in (sigma_1, sigma_2, tau_max) if v.needs(s)}
    turn = theta if v.needs(theta) else 0
    figure.view("Mohr's circle", size=1.6).mohr(sigma_x, sigma_y, tau_xy, angle=turn, labels=labels)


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


@problem.solution_figure(
    "The element turned to n, with {{ sigma_n }} and {{ tau_n }} on that face."
)
def draw_inclined(figure: Figure, v: Values) -> None:
    along_t = sigma_x + sigma_y - sigma_n
    other = along_t, v.quantity(abs(along_t), like=tau_xy)
    figure.view("Inclined element").element(sigma_n, other, tau_n, angle=theta)


R = problem.step("R", sqrt(half**2 + tau_xy**2), "MPa", "Radius of Mohr's circle")
first, second = principal_values(mean, R)
prompt = "Most tensile (or least compressive) principal stress in the plane"
sigma_1 = problem.ask("sigma_1", first, "MPa", prompt)
prompt = "Most compressive (or least tensile) principal stress in the plane"
sigma_2 = problem.ask("sigma_2", second, "MPa", prompt)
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
    r"turns from $X$ to $\sigma_1$. Where $X$ is to the left of the centre, that turn is over 90°, "
    "so it differs by 180° from the calculator's arctangent.",
)


@problem.solution_figure("The element turned by {{ theta_p }}, where it has no shear stress.")
def draw_principal(figure: Figure, v: Values) -> None:
    circle = figure.view("Mohr's circle", size=1.1)
    labels = {"centre": "", "tau_max": "", "y": "", "sigma_2": ""}
    labels["principal_angle"] = rf"$2\theta_p$ = {v.quantity(2 * theta_p, theta_p)}"
    circle.mohr(sigma_x, sigma_y, tau_xy, labels=labels)
    figure.view("Principal element").element(sigma_1, sigma_2, 0, angle=theta_p)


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
why = "Check the sign of θ in the transformation equations. A positive angle is anticlockwise."
problem.mistake(sigma_n, normal, why, also={tau_n: shear}, id="turned-the-wrong-way")
why = "Check the sign of the given shear stress. A positive one points toward +y on the +x face."
problem.mistake(sigma_n, normal, why, also={tau_n: -shear, theta_p: -theta_p}, id="shear-reversed")
other = theta_p + where(theta_p > 0, quantity("-90 deg"), quantity("90 deg"))
why = (
    "There are two principal directions, 90° apart. Check on Mohr's circle which of them has the "
    "most tensile stress."
)
problem.mistake(theta_p, other, why, id="other-principal-angle")
why = "The difference of the normal stresses must be halved, as their sum is."
also = {theta_p: atan2(tau_xy, sigma_x - sigma_y) / 2}
problem.mistake(half, sigma_x - sigma_y, why, also=also, id="difference-not-halved")
x, y, pushed = abs(sigma_x), abs(sigma_y), (sigma_x < 0) | (sigma_y < 0)
also = {half: (x - y) / 2, theta_p: principal_direction(x, y, tau_xy)}
why = (
    "A compressive stress has the opposite sign to a tensile one. Put in each stress with its sign."
)
problem.mistake(mean, (x + y) / 2, why, also=also, when=pushed, id="compression-as-tension")
why = "θ runs to the normal of the face, not to the face itself."
also = {tau_n: -tau_n}
problem.recognise(sigma_n, 2 * mean - sigma_n, why, also=also, id="angle-to-the-plane")
why = "The given shear stress adds to the normal stress on the face. Include τ_xy·sin 2θ."
problem.recognise(sigma_n, mean + half * cos(2 * theta), why, id="shear-term-missing")
why = "The given shear stress counts in both transformation equations."
also = {tau_n: -half * sin(2 * theta)}
problem.recognise(sigma_n, mean + half * cos(2 * theta), why, also=also, id="shear-terms-missing")
why = (
    "The normal stress on the face starts from the mean of σ_x and σ_y, which is the centre of "
    "Mohr's circle."
)
problem.recognise(sigma_n, sigma_n - mean, why, id="mean-missing")
why = "In the equation for the shear stress on the face, the term with sin 2θ is subtracted."
wrong = half * sin(2 * theta) + tau_xy * cos(2 * theta)
problem.recognise(tau_n, wrong, why, id="shear-equation-sign")
why = (
    "In the normal stress on the face, half the difference takes cos 2θ and the shear stress takes "
    "sin 2θ."
)
also = {tau_n: -half * cos(2 * theta) + tau_xy * sin(2 * theta)}
wrong = mean + half * sin(2 * theta) + tau_xy * cos(2 * theta)
problem.recognise(sigma_n, wrong, why, also=also, id="functions-exchanged")
why = "The transformation equations take σ_x − σ_y, in that order."
also = {theta_p: principal_direction(sigma_y, sigma_x, tau_xy)}
problem.recognise(half, -half, why, also=also, id="difference-reversed")
why = "The transformation equations take half of the difference of the normal stresses."
also = {tau_n: tau_n - half * sin(2 * theta)}
wrong = sigma_n + half * cos(2 * theta)
problem.recognise(sigma_n, wrong, why, also=also, id="difference-not-halved-on-face")
why = "The radius of Mohr's circle takes half of the difference of the normal stresses."
problem.recognise(R, sqrt((2 * half) ** 2 + tau_xy**2), why, id="difference-not-halved-in-radius")
why = "The difference of the normal stresses must be halved, as their sum is."
problem.recognise(half, 2 * half, why, id="difference-not-halved-in-stresses")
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
why = (
    "The centre of Mohr's circle is half the sum of the normal stresses, not half their difference."
)
also = {sigma_2: half - R}
problem.recognise(sigma_1, half + R, why, also=also, id="difference-as-centre")
why = "On Mohr's circle of stress, the whole shear stress is used. Only a shear strain is halved."
problem.recognise(R, sqrt(half**2 + (tau_xy / 2) ** 2), why, id="shear-stress-halved")
why = (
    "There is shear stress on the given faces, so σ_x and σ_y are not principal. Include τ_xy in "
    "the radius of Mohr's circle."
)
problem.recognise(R, abs(half), why, id="shear-missing-in-radius")
why = (
    "The radius of Mohr's circle is a hypotenuse. Add the squares of its two sides, and take the "
    "root."
)
problem.recognise(R, abs(half) + abs(tau_xy), why, id="sides-added-for-radius")
why = (
    "The greatest shear stress is the radius of Mohr's circle, which is half the difference of the "
    "principal stresses."
)
problem.recognise(tau_max, 2 * R, why, id="diameter-as-shear")
why = (
    "The shear stress is greater on other faces. Its greatest value is the radius of Mohr's circle."
)
problem.recognise(tau_max, abs(tau_xy), why, id="given-shear-as-greatest")
why = (
    "The question asks for the greatest shear in the plane. It is half the difference of the two "
    "principal stresses."
)
problem.recognise(tau_max, maximum(abs(sigma_1), abs(sigma_2)) / 2, why, id="out-of-plane-shear")
why = (
    "The greatest shear stress is half the difference of the principal stresses, each with its "
    "sign."
)
problem.recognise(tau_max, abs(mean), why, id="principal-stresses-added")
why = (
    "For a principal direction, tan 2θ_p is the shear stress divided by half the difference. The "
    "inverse ratio is for the greatest shear."
)
problem.recognise(theta_p, atan(-half / tau_xy) / 2, why, id="angle-of-greatest-shear")
why = (
    "For a principal direction, tan 2θ_p is the shear stress divided by half the difference, not "
    "the inverse."
)
problem.recognise(theta_p, atan(half / tau_xy) / 2, why, id="tangent-inverted")
why = (
    "Angles on Mohr's circle are twice as large as on the element. Halve the angle that the "
    "arctangent gives."
)
wrong = atan(tau_xy / half)
problem.recognise(theta_p, wrong, why, when=half < 0, id="calculator-angle-not-halved")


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
