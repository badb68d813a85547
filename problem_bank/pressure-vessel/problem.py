from math import asin, tan

from exgen import Figure, Problem, Values, cos, sin, written_down
from exgen.mechanics import hoop_stress, longitudinal_stress, stress_on_plane

problem = Problem("pressure-vessel", "Welded pressure vessel", ["combined-loading"], level=2)
p = problem.given("p", "0.6 to 3 by 0.1 MPa", us="90 to 440 by 10 psi")
d = problem.given("d", "600 to 2000 by 50 mm", us="24 to 80 by 2 in")
t = problem.given("t", "6, 8, 10, 12, 15, 16, 18, 20 mm", us="0.25 to 0.75 by 0.0625 in")
theta = problem.given("theta", "20 to 42 by 2, 48 to 66 by 2 deg", allow_zero=True)
problem.require(t < d / 2, "the wall must be thin beside the radius")
problem.prefer(d > 40 * t, "the wall should be thin beside the radius")

r = problem.step("r", d / 2, "mm", "Inside radius")
hoop = problem.ask("sigma_hoop", hoop_stress(p, r, t), "MPa", "Hoop stress", weight=2)
problem.note(hoop, r"Halve a length $L$ of the tank. Two walls, $2 t L$, hold the gas on $2 r L$.")
axial = problem.ask("sigma_axial", longitudinal_stress(p, r, t), "MPa", "Axial stress")
why = r"Cut across the tank. A ring of wall, $2 \pi r t$, holds the gas on $\pi r^2$."
problem.note(axial, why)
problem.keep_within(hoop, "40 MPa", "160 MPa")


@problem.solution_figure("Half a ring of the tank, and an element with {{ sigma_hoop }} round it.")
def draw_free_body(figure: Figure, v: Values) -> None:
    ring = figure.view("Free body of wall and gas", size=0.45)
    ring.arc((0, 0), r + t / 2, 0, 180, width=t)
    ring.line([(-r, 0), (r, 0)], "thin")
    ring.distributed((-0.8 * r, 0), (0.8 * r, 0), "$p$", "up")
    for x in (-r - t / 2, r + t / 2):
        ring.force((x, 0), "down", r"$\sigma_{\mathrm{hoop}} t L$", pull=True)
    figure.view("Element of the wall").element((axial, axial), (hoop, hoop), 0)


normal, shear = stress_on_plane(axial, hoop, 0, theta)
sigma_weld = problem.ask("sigma_weld", normal, "MPa", "Normal stress across the weld")
problem.note(sigma_weld, r"Turn the element through $\theta$, from the axis to the weld's normal.")
prompt = "Magnitude of the shear stress along the weld"
tau_weld = problem.ask("tau_weld", abs(shear), "MPa", prompt, magnitude=True)

mean, R = written_down((hoop + axial) / 2), written_down((hoop - axial) / 2)
problem.route(hoop, 2 * axial)
problem.route(axial, hoop / 2)
problem.route(sigma_weld, axial * cos(theta) ** 2 + hoop * sin(theta) ** 2)
problem.route(sigma_weld, mean - R * cos(2 * theta))
problem.route(tau_weld, abs((hoop - axial) * sin(theta) * cos(theta)))
also = {tau_weld: abs(hoop * cos(theta) - axial * sin(theta))}
resolved = axial * cos(theta) + hoop * sin(theta)
why = (
    "Stresses do not resolve like forces, because the area changes too. Use the transformation "
    "equations or Mohr's circle."
)
problem.mistake(sigma_weld, resolved, why, also=also, when=theta > 0, id="resolved-like-forces")
why = "The question says to base the stresses on the inside radius, which is half of d."
problem.recognise(r, (d + t) / 2, why, id="mean-radius")
why = "The question says to base the stresses on the inside radius, which is half of d."
problem.recognise(r, d / 2 + t, why, id="outer-radius")
why = "d is already the inside diameter, so take nothing off for the wall."
problem.recognise(r, d / 2 - t, why, id="wall-taken-off")
why = (
    "The hoop stress is p·d/(2t) with the diameter d. With the radius in place of d, leave out the "
    "2."
)
problem.recognise(r, d / 4, why, id="radius-as-diameter")
why = (
    "Half the difference of the two stresses is the shear only at 45° to the axis. Transform the "
    "stresses to the weld's own angle θ."
)
problem.recognise(tau_weld, abs(hoop - axial) / 2, why, id="greatest-shear-for-weld")
why = (
    "Half the hoop stress is the greatest shear through the wall. For the shear along the weld, "
    "transform the stresses through θ."
)
problem.recognise(tau_weld, abs(hoop) / 2, why, id="out-of-plane-shear")
why = "The shear along the weld is half the difference of the two stresses, times sin 2θ."
problem.recognise(tau_weld, 2 * tau_weld, why, id="shear-not-halved")
why = "The normal stress on the weld takes cos 2θ, and the shear stress takes sin 2θ."
also = {tau_weld: abs(R * cos(2 * theta))}
wrong = mean - R * sin(2 * theta)
problem.recognise(sigma_weld, wrong, why, also=also, id="double-angle-functions-exchanged")


@problem.figure("A closed tank of bore {{ d }}, with a wall {{ t }} thick and a helical weld.")
def draw(figure: Figure, v: Values) -> None:
    side, outer = figure.view("Side view", size=1.35), v.d / 2 + v.t
    end, turns = 1.6 * outer, [i * asin(1) / 12 for i in range(-12, 13)]
    head = [(end + outer / 2 * cos(a), outer * sin(a)) for a in turns]
    side.polygon([*head, *((-x, -y) for x, y in head)])
    side.line([(-end - outer / 2, 0), (end + outer / 2, 0)], "centre")
    if v.needs(theta):
        lead = outer * tan(v.theta)
        reach = min(1, end / (abs(lead) * asin(1))) if lead else 1
        helix = [(-lead * a * reach, outer * sin(a * reach)) for a in turns]
        side.line(helix, "thick")
        side.label(helix[4], "weld", "left")
        tip = outer * cos(theta), outer * sin(theta)
        side.arrow((0, 0), tip)
        side.label(tip, "$n$", "right")
        side.angle((0, 0), 0, theta, v.symbol(theta))
    section = figure.view("Section", beside=side)
    section.circle((0, 0), 2 * outer, "solid")
    section.circle((0, 0), d, "white")
    section.dimension((-d / 2, 0), (d / 2, 0), d, "above", at=0)
    section.label((0.6 * outer, 0.8 * outer), t, "up", leader=True)
