from exgen import (
    Figure,
    PictureOption,
    Problem,
    Values,
    cos,
    minimum,
    pi,
    quantity,
    sin,
    tan,
    written_down,
)

problem = Problem("inclined-plane", "Stresses on an inclined joint", ["stress-strain"], level=1)
problem.units({"MPa": "psi"})
RIGHT_ANGLE = quantity("90 deg")
load = problem.case("load", ["pull", "push"])
measured_from = problem.case("measured_from", ["cross-section", "axis"])
is_pull, is_from_axis = load == "pull", measured_from == "axis"
b = problem.given("b", "40 to 100 by 5 mm", us="1.5 to 4 by 0.25 in")
h = problem.given("h", "60 to 150 by 5 mm", us="2.5 to 6 by 0.25 in")
P = problem.given("P", "4 to 40 by 0.5 kN", us="1 to 9 by 0.1 kip")
beta = problem.given("beta", "25 to 40 by 1, 50 to 60 by 1 deg")
sigma_allow = problem.given("sigma_allow", "2 to 6 by 0.2 MPa", us="300 to 900 by 25 psi")
tau_allow = problem.given("tau_allow", "1.6 to 6 by 0.2 MPa", us="225 to 900 by 25 psi")
problem.require(beta < RIGHT_ANGLE, "the joint must be inclined")
problem.prefer(b < h, "the bar should be deeper than it is wide")
tilt = RIGHT_ANGLE - beta if is_from_axis else beta
sign = 1 if is_pull else -1


def draw_wedge(
    figure: Figure, v: Values, senses: tuple[int, int], labels: tuple[str, str] = ("$N$", "$V$")
) -> None:
    """The senses are 1 for a normal force that pulls, and for a shear force down the slope."""
    view, run = figure.view(size=0.42), tan(tilt) / 2
    view.polygon([(-run - 0.5, -0.5), (run, -0.5), (-run, 0.5), (-run - 0.5, 0.5)])
    view.force((-run - 0.5, 0), "left" if is_pull else "right", "$P$", pull=is_pull, length=0.7)
    normal, shear = senses
    across, up = v(cos(tilt)), v(sin(tilt))

    def place(out: float, along: float) -> tuple[float, float]:
        return out * across + along * up, out * up - along * across

    tail, head = [place(0.25, 0), place(0.9, 0)][::normal]
    view.arrow(tail, head, style="thick")
    view.label(place(0.9, 0), labels[0], tilt)
    if shear:
        view.arrow(place(0.13, -0.42 * shear), place(0.13, 0.42 * shear), style="thick")
        view.label(place(0.13, 0.42), labels[1], "right")


WEDGES = {
    (1, 1): "N points away from the joint. V points down along the joint, to the right.",
    (1, -1): "N points away from the joint. V points up along the joint, to the left.",
    (-1, 1): "N points toward the joint. V points down along the joint, to the right.",
    (-1, -1): "N points toward the joint. V points up along the joint, to the left.",
    (1, 0): "N points away from the joint. There is no force along the joint.",
    (-1, 0): "N points toward the joint. There is no force along the joint.",
}


def wedge(senses: tuple[int, int], mistake: str = "", id: str = "") -> PictureOption:
    return PictureOption(WEDGES[senses], senses, mistake=mistake, id=id)


problem.choose_picture(
    "body",
    "Which free body of the left piece shows the true directions of the normal force $N$ and the "
    "shear force $V$ on the joint?",
    draw_wedge,
    [
        wedge((sign, sign)),
        wedge(
            (sign, -sign),
            "P has no vertical component, so the vertical components of N and V must cancel.",
            "shear-reversed",
        ),
        wedge(
            (-sign, -sign),
            "The forces on the joint must oppose P, not act in the same direction as P.",
            "joint-forces-reversed",
        ),
        wedge(
            (sign, 0),
            "N alone cannot balance P, because it is inclined. The joint must carry shear too.",
            "shear-missing",
        ),
    ],
    note="Together, $N$ and $V$ must be equal and opposite to $P$.",
)

theta = problem.step("theta", tilt, "deg", "Angle between the joint and a cross-section")
problem.note(theta, "It is also the angle between the joint's normal and the axis of the bar.")
A = problem.step("A", b * h, "mm^2", "Area of a cross-section")
A_j = problem.step("A_j", A / cos(theta), "mm^2", "Area of the joint")
N = problem.step("N", P * cos(theta), "kN", "Magnitude of the normal force on the joint")
V = problem.step("V", P * sin(theta), "kN", "Magnitude of the shear force on the joint")


@problem.solution_figure(
    "The left piece, with the normal force {{ N }} and the shear force {{ V }}."
)
def draw_forces(figure: Figure, v: Values) -> None:
    draw_wedge(figure, v, (sign, sign), (v.named(N), v.named(V)))


sigma = problem.ask("sigma", N / A_j if is_pull else -N / A_j, "MPa", "Normal stress on the joint")
prompt = "Magnitude of the shear stress on the joint"
tau = problem.ask("tau", V / A_j, "MPa", prompt, magnitude=True)
title = "Load at which the normal stress reaches its limit"
by_normal = problem.step("P_sigma", P * sigma_allow / abs(sigma), "kN", title)
problem.note(by_normal, "Both stresses grow in proportion to the load.")
title = "Load at which the shear stress reaches its limit"
by_shear = problem.step("P_tau", P * tau_allow / tau, "kN", title)
prompt = "Greatest magnitude of $P$ that the joint allows"
allowed = problem.ask("P_allow", minimum(by_normal, by_shear), "kN", prompt, magnitude=True)
problem.note(allowed, "Neither limit may be passed, so the smaller load governs.")
problem.keep_within(P / allowed, 0.3, 0.92, "the joint should carry its load, but not too easily")
problem.prefer(abs(by_normal / by_shear - 1) > 0.1, "one limit should govern plainly")
problem.keep_within(tau_allow / sigma_allow, 0.45, 1.6, "the two limits should be alike")

axial = written_down(P / A)
problem.route(sigma, sign * axial * cos(theta) ** 2)
problem.route(sigma, sign * axial / 2 * (1 + cos(2 * theta)))
problem.route(tau, axial * sin(theta) * cos(theta))
problem.route(tau, axial / 2 * sin(2 * theta))
problem.route(tau, abs(sigma) * tan(theta))
problem.route(by_normal, sigma_allow * A_j / cos(theta))
problem.route(by_normal, sigma_allow * A / cos(theta) ** 2)
problem.route(by_shear, tau_allow * A_j / sin(theta))
problem.route(by_shear, 2 * tau_allow * A / sin(2 * theta))
if is_from_axis:
    why = "β is measured from the axis of the bar, so the normal force on the joint is P sin β."
else:
    why = "β is measured from a cross-section, so the normal force on the joint is P cos β."
problem.mistake(theta, RIGHT_ANGLE - tilt, why, id="other-angle")
why = "Set the calculator to degrees."
problem.recognise(theta, tilt * 180 / pi, why, id="calculator-in-radians")
why = "The joint is inclined, so its area is larger than that of a cross-section."
problem.mistake(A_j, A, why, id="area-of-cross-section")
problem.recognise(A_j, A * cos(theta), why, id="area-multiplied")
why = "Check the length of the joint. It is the hypotenuse of a triangle whose upright side is h."
problem.recognise(A_j, A / sin(theta), why, id="area-from-other-side")
why = "Check which component of P is normal to the joint, and which lies along it."
problem.mistake(N, P * sin(theta), why, also={V: P * cos(theta)}, id="components-exchanged")
why = "Only the component of P that is normal to the joint causes normal stress on it."
problem.recognise(N, P, why, id="load-not-resolved")
why = "The shear stress is half of the axial stress only on a plane at 45°."
problem.recognise(tau, P / (2 * A), why, id="greatest-shear")
why = "Both limits must hold, so take the smaller of the two loads."
problem.mistake(allowed, by_normal + by_shear - minimum(by_normal, by_shear), why, id="larger-load")
why = "The limits apply to the stresses on the inclined joint, not on a cross-section."
also = {by_shear: tau_allow * A}
problem.recognise(by_normal, sigma_allow * A, why, also=also, id="limits-on-cross-section")

DESCRIPTIONS = {
    "cross-section": (
        "A level bar with a joint that slopes down to the right, at {{ beta }} to a cross-section."
    ),
    "axis": "A level bar with a joint that slopes down to the right, at {{ beta }} to its axis.",
}


@problem.figure(DESCRIPTIONS[measured_from])
def draw(figure: Figure, v: Values) -> None:
    view, run, end = figure.view(size=0.8), h * tan(tilt) / 2, 2 * h
    view.rectangle((-end, -h / 2), (end, h / 2))
    view.line([(-run, h / 2), (run, -h / 2)], "thick")
    if is_from_axis:
        view.angle((run, -h / 2), RIGHT_ANGLE + tilt, 180, beta)
    else:
        view.line([(-run, -h / 2), (-run, h / 2)], "hidden")
        view.angle((-run, h / 2), 90, RIGHT_ANGLE + tilt, beta)
    view.force((-end, 0), "left" if is_pull else "right", "$P$", pull=is_pull)
    view.force((end, 0), "right" if is_pull else "left", P, pull=is_pull)
    cut = figure.view("Cross-section", size=0.45)
    cut.rectangle((0, 0), (b, h), "hatch")
    cut.dimension((0, 0), (b, 0), b, "below")
    cut.dimension((b, 0), (b, h), h, "right")
