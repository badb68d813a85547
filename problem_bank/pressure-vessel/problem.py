from math import asin, tan
from typing import Any

from exgen import Figure, Problem, Values, cos, pi, sin, written_down
from exgen.mechanics import hooke_strain, hoop_stress, longitudinal_stress, stress_on_plane

problem = Problem("pressure-vessel", "Welded pressure vessel", ["combined-loading"], level=2)
p = problem.given("p", "0.6 to 3 by 0.1 MPa", us="90 to 440 by 10 psi")
d = problem.given("d", "600 to 2000 by 50 mm", us="24 to 80 by 2 in")
t = problem.given("t", "6, 8, 10, 12, 15, 16, 18, 20 mm", us="0.25 to 0.75 by 0.0625 in")
is_sphere = problem.case("shape", ["cylinder", "sphere"]) == "sphere"
if is_sphere:
    E = problem.given("E", "200, 205, 210 GPa", us="29000, 30000 ksi")
    nu = problem.given("nu", "0.27 to 0.3 by 0.01", allow_zero=True)
    problem.require(nu <= 0.5, "Poisson's ratio is at most 0.5")
else:
    theta = problem.given("theta", "20 to 42 by 2, 48 to 66 by 2 deg", allow_zero=True)
problem.require(t < d / 2, "the wall must be thin beside the radius")
problem.prefer(d > 40 * t, "the wall should be thin beside the radius")

r = problem.step("r", d / 2, "mm", "Inside radius")
why = "The question says to base the stresses on the inside radius, which is half of d."
problem.recognise(r, (d + t) / 2, why, id="mean-radius")
why = "The question says to base the stresses on the inside radius, which is half of d."
problem.recognise(r, d / 2 + t, why, id="outer-radius")
why = "d is already the inside diameter, so take nothing off for the wall."
problem.recognise(r, d / 2 - t, why, id="wall-taken-off")
ACROSS = r"Cut across the tank. A ring of wall, $2 \pi r t$, holds the gas on $\pi r^2$."


def draw_half(view: Any, wall: str, gas: str, straight: float = 0) -> None:
    """Half of a ring or a sphere, or the end of a cylinder with a `straight` length."""
    middle = r + t / 2
    view.arc((0, straight), middle, 0, 180, width=t)
    view.line([(-r, 0), (r, 0)], "thin")
    view.distributed((-0.8 * r, 0), (0.8 * r, 0), gas, "up")
    for x in (-middle, middle):
        if straight:
            view.bar([(x, 0), (x, straight)], t)
        view.force((x, 0), "down", wall, pull=True)


@problem.solution_figure("A part of the tank and its gas. The pull of the wall balances the gas.")
def draw_free_bodies(figure: Figure, v: Values) -> None:
    if is_sphere:
        draw_half(figure.view("Half of the tank, with its gas", size=0.45), v.symbol(hoop), "$p$")
        return
    draw_half(figure.view("Cut along the axis", size=0.45), v.symbol(hoop), "$p$")
    if v.needs(axial):
        draw_half(figure.view("Cut across the axis", size=0.55), v.symbol(axial), "$p$", v.r / 2)


if is_sphere:
    prompt = "Normal stress in the wall"
    hoop = problem.ask("sigma_hoop", p * r / (2 * t), "MPa", prompt, symbol=r"\sigma", weight=2)
    problem.note(hoop, ACROSS)
    problem.keep_within(hoop, "40 MPa", "160 MPa")

    @problem.solution_figure("An element of the wall, with {{ sigma_hoop }} in every direction.")
    def draw_element(figure: Figure, v: Values) -> None:
        figure.view("Element of the wall").element(hoop, hoop, 0)

    prompt = "Magnitude of the greatest shear stress at the outer surface, on any plane"
    tau_max = problem.ask("tau_max", hoop / 2, "MPa", prompt, magnitude=True)
    problem.note(
        tau_max,
        r"The principal stresses are $\sigma$, $\sigma$ and zero. So there is no shear in the "
        "surface, and the greatest shear acts at 45° to it.",
    )
    formula, prompt = hooke_strain(hoop, hoop, E, nu), "Normal strain along the surface"
    strain = problem.ask("epsilon", formula, "microstrain", prompt, positive="increase")
    problem.note(strain, "The equal stress at right angles reduces the strain.")
    prompt, symbol = "Increase of the inside diameter", r"\Delta d"
    growth = problem.ask("delta_d", strain * d, "mm", prompt, symbol=symbol, magnitude="increase")
    problem.note(growth, "The diameter grows in the same proportion as the circumference.")

    problem.route(tau_max, p * r / (4 * t))
    problem.route(strain, written_down(hoop / E) * (1 - nu))
    problem.route(growth, p * d**2 * (1 - nu) / (4 * t * E))
    why = "A sphere has half the hoop stress of a cylinder. Cut the tank through its centre."
    problem.mistake(hoop, p * r / t, why, id="sphere-as-cylinder")
    why = "The third principal stress is zero, so planes at 45° to the surface do carry shear."
    problem.mistake(tau_max, 0, why, id="in-plane-shear")
    why = "The greatest shear stress is half the difference of two principal stresses."
    problem.recognise(tau_max, hoop, why, id="shear-not-halved")
    why = "A sphere has the same stress in every direction, and not half of it in one."
    problem.recognise(strain, (hoop - nu * hoop / 2) / E, why, id="strain-of-cylinder")
    why = "Multiply the strain by the diameter, not by the radius or the circumference."
    problem.recognise(growth, strain * r, why, id="growth-of-radius")
    problem.recognise(growth, strain * pi * d, why, id="growth-of-circumference")
else:
    hoop = problem.ask("sigma_hoop", hoop_stress(p, r, t), "MPa", "Hoop stress", weight=2)
    note = (
        "Cut a length $L$ of the tank in half along its axis. Two walls, $2 t L$, hold the gas on "
        "$2 r L$."
    )
    problem.note(hoop, note)
    axial = problem.ask("sigma_axial", longitudinal_stress(p, r, t), "MPa", "Axial stress")
    problem.note(axial, ACROSS)
    problem.keep_within(hoop, "40 MPa", "160 MPa")

    @problem.solution_figure(
        "Mohr's circle, where the weld's point N is twice {{ theta }} round from the axial "
        "stress, and the element at the weld, with {{ sigma_weld }} across it and {{ tau_weld }} "
        "along it."
    )
    def draw_weld(figure: Figure, v: Values) -> None:
        labels = {
            "x": "",
            "y": "",
            "tau_max": "",
            "turned": "$N$",
            "centre": v.quantity(mean, hoop),
        }
        labels |= {"sigma_1": v.label(hoop), "sigma_2": v.label(axial)}
        labels["angle"] = rf"$2\theta$ = {v.quantity(2 * theta, theta)}"
        figure.view("Mohr's circle", size=1.2).mohr(axial, hoop, 0, angle=theta, labels=labels)
        other = hoop + axial - sigma_weld
        along, sliding = (other, v.quantity(other, tau_weld)), (shear, v.label(tau_weld))
        figure.view("Element at the weld").element(sigma_weld, along, sliding, angle=theta)

    normal, shear = stress_on_plane(axial, hoop, 0, theta)
    sigma_weld = problem.ask("sigma_weld", normal, "MPa", "Normal stress across the weld")
    problem.note(sigma_weld, r"Turn through $\theta$, from the axis to the weld's normal.")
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
    why = (
        "The hoop stress is p·d/(2t) with the diameter d. With the radius in place of d, leave "
        "out the 2."
    )
    problem.recognise(r, d / 4, why, id="radius-as-diameter")
    why = (
        "Half the difference of the two stresses is the shear only at 45° to the axis. Transform "
        "the stresses to the weld's own angle θ."
    )
    problem.recognise(tau_weld, abs(hoop - axial) / 2, why, id="greatest-shear-for-weld")
    why = (
        "Half the hoop stress is the greatest shear through the wall. For the shear along the "
        "weld, transform the stresses through θ."
    )
    problem.recognise(tau_weld, abs(hoop) / 2, why, id="out-of-plane-shear")
    why = "The shear along the weld is half the difference of the two stresses, times sin 2θ."
    problem.recognise(tau_weld, 2 * tau_weld, why, id="shear-not-halved")
    why = "The normal stress on the weld takes cos 2θ, and the shear stress takes sin 2θ."
    also = {tau_weld: abs(R * cos(2 * theta))}
    wrong = mean - R * sin(2 * theta)
    problem.recognise(sigma_weld, wrong, why, also=also, id="double-angle-functions-exchanged")


def draw_cylinder(side: Any, v: Values, outer: float) -> None:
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


@problem.figure(
    '{% if shape == "sphere" %}A spherical tank of bore {{ d }}, with a wall {{ t }} thick.'
    "{% else %}A closed tank of bore {{ d }}, with a wall {{ t }} thick and a helical weld."
    "{% endif %}"
)
def draw(figure: Figure, v: Values) -> None:
    outer = v.d / 2 + v.t
    if is_sphere:
        side = figure.view("Side view", size=0.7)
        side.circle((0, 0), 2 * outer)
        side.line([(-outer, 0), (outer, 0)], "thick")
        side.label((0, 0), "weld", "up")
    else:
        side = figure.view("Side view", size=1.35)
        draw_cylinder(side, v, outer)
    section = figure.view("Section", beside=side)
    section.circle((0, 0), 2 * outer, "solid")
    section.circle((0, 0), d, "white")
    section.dimension((-d / 2, 0), (d / 2, 0), d, "above", at=0)
    section.label((0.6 * outer, 0.8 * outer), t, "up", leader=True)
