from exgen import Figure, Problem, Values, pi, sqrt, written_down
from exgen.mechanics import (
    bending_stress,
    circle,
    polar_moment,
    principal_values,
    stress_circle,
    torsion_stress,
)

problem = Problem("bent-shaft", "Shaft in bending and torsion", ["combined-loading"], level=2)
problem.units({"N*m": "lb*in", "10^3 mm^4": "in^4"})
d = problem.given("d", "24 to 52 by 2 mm", us="1 to 2 by 0.0625 in")
L = problem.given("L", "200 to 600 by 20 mm", us="8 to 24 by 1 in")
a = problem.given("a", "150 to 450 by 25 mm", us="6 to 18 by 1 in", allow_zero=True)
F = problem.given("F", "400 to 3000 by 50 N", us="100 to 700 by 10 lb")
problem.keep_within(a / L, 0.4, 1.4, "both bending and torsion should matter")


@problem.solution_figure(
    "The bar cut from the wall. A shear force and a moment of {{ M }} hold the force F, and a "
    "torque of {{ T }} holds the couple F a."
)
def draw_free_body(figure: Figure, v: Values) -> None:
    bent = figure.view("Bending, from the side", size=0.6)
    bent.rectangle((0, -d / 2), (L, d / 2))
    bent.cut((0, 0), "left", d, V="$F$", M="$M$", reverse="M")
    bent.force((L, d / 2), "down", "$F$")
    bent.dimension((0, -d / 2), (L, -d / 2), v.symbol(L), "below")
    twisted = figure.view("Torsion, from the side", beside=bent)
    twisted.shaft([(v.L, v.d)], enlarge=1)
    twisted.torque((0, 0), "right", "$T$")
    twisted.torque((L, 0), "left", "$F a$")


M = problem.ask(
    "M", F * L, "N*m", "Magnitude of the bending moment in the bar at the wall", magnitude="hogging"
)
problem.note(M, "Move $F$ to the bar's axis. It bends the bar, and brings a couple that twists it.")
T = problem.ask("T", F * a, "N*m", "Magnitude of the torque in the bar", magnitude=True)
I = problem.step("I", circle(d).Ix, "10^3 mm^4", "Second moment of area")
prompt = "Normal stress along the bar at $A$"
sigma = problem.ask("sigma", bending_stress(M, I, d / 2), "MPa", prompt)
problem.note(sigma, "The bar hogs, so its top is stretched.")
J = problem.step("J", polar_moment(d), "10^3 mm^4", "Polar moment of area")
prompt = "Magnitude of the shear stress on the cross-section at $A$"
tau = problem.ask("tau", torsion_stress(T, d / 2, J), "MPa", prompt, magnitude=True)
problem.note(tau, "The shear force causes no stress at the top of the section, so only $T$ counts.")
centre, radius = stress_circle(sigma, 0, tau)
R = problem.step("R", radius, "MPa", "Radius of Mohr's circle")
first, _ = principal_values(centre, R)
sigma_1 = problem.ask("sigma_1", first, "MPa", "Most tensile principal stress at $A$")


@problem.solution_figure("The element at A, and its Mohr's circle, of radius {{ R }}.")
def draw_circle(figure: Figure, v: Values) -> None:
    figure.view("Element at $A$, from above").element(sigma, 0, tau)
    labels = {"sigma_1": v.label(sigma_1), "sigma_2": v.quantity(centre - R, like=sigma_1)}
    labels |= {"x": f"$X$ ({v.label(sigma)}, {v.label(tau)})", "centre": "", "tau_max": ""}
    labels["principal_angle"] = r"$2\theta_p$"
    figure.view("Mohr's circle", size=1.2).mohr(sigma, 0, tau, labels=labels)


tau_max = problem.ask(
    "tau_max", R, "MPa", "Magnitude of the greatest shear stress at $A$", magnitude=True
)
problem.note(tau_max, "The principal stresses differ in sign, so no other plane has more shear.")
problem.keep_within(sigma_1, "50 MPa", "200 MPa")

equivalent = written_down(sqrt(M**2 + T**2))
problem.route(sigma, 32 * M / (pi * d**3))
problem.route(tau, 16 * T / (pi * d**3))
problem.route(J, 2 * I)
problem.route(sigma_1, sigma / 2 + tau_max)
problem.route(sigma_1, 16 * (M + equivalent) / (pi * d**3))
problem.route(tau_max, 16 * equivalent / (pi * d**3))
problem.route(tau_max, sigma_1 - sigma / 2)
problem.essential(R)
why = (
    "The length L along the bar gives the bending moment, and the arm a across it gives the torque."
)
problem.mistake(M, F * a, why, also={T: F * L}, id="arms-exchanged")
why = "A normal and a shear stress cannot be added. Combine them on Mohr's circle."
problem.mistake(sigma_1, sigma + tau, why, id="stresses-added")
why = "Bending needs the second moment, with π/64. Torsion needs the polar moment, with π/32."
also = {J: circle(d).Ix}
problem.recognise(I, polar_moment(d), why, also=also, id="moments-of-area-exchanged")
why = (
    "A diameter is twice the radius. Halve it before you use a formula that is written for the "
    "radius."
)
also = {sigma: M * d / I, J: 16 * J, tau: T * d / J}
problem.recognise(I, 16 * I, why, also=also, id="diameter-as-radius")
why = (
    "Only the length L along the bar is the lever arm for bending. The arm a across it causes the "
    "torque."
)
problem.recognise(M, F * sqrt(L**2 + a**2), why, id="diagonal-lever-arm")
why = (
    "Only the length L along the bar is the lever arm for bending. The arm a across it causes the "
    "torque."
)
problem.recognise(M, F * (L + a), why, id="lever-arms-added")
A = circle(d).area
why = "F acts across the bar, not along it, so it causes no direct stress."
problem.recognise(sigma, sigma + F / A, why, id="direct-stress-added")
why = (
    "The shear force causes no stress at the top of the section. Only the torque gives shear "
    "stress at A."
)
problem.recognise(tau, tau + 4 * F / (3 * A), why, id="transverse-shear-added")
why = (
    "The shear force causes no stress at the top of the section. Only the torque gives shear "
    "stress at A."
)
problem.recognise(tau, tau - 4 * F / (3 * A), why, id="transverse-shear-subtracted")
why = (
    "The shear force causes no stress at the top of the section. Only the torque gives shear "
    "stress at A."
)
problem.recognise(tau, tau + F / A, why, id="average-shear-added")
why = (
    "The shear stress at A comes from the torque. The shear force causes none at the top of the "
    "section."
)
problem.recognise(tau, 4 * F / (3 * A), why, id="transverse-shear-alone")
why = (
    "The shear stress at A comes from the torque. The shear force causes none at the top of the "
    "section."
)
problem.recognise(tau, F / A, why, id="average-shear-alone")
why = (
    "The von Mises stress is not a principal stress. Add the radius of Mohr's circle to its centre."
)
problem.recognise(sigma_1, sqrt(sigma**2 + 3 * tau**2), why, id="equivalent-stress-as-principal")
why = "A principal stress is the centre of Mohr's circle plus its radius, not its diameter."
problem.recognise(sigma_1, 2 * R, why, id="diameter-of-circle-as-principal")
why = (
    "There is shear stress on the cross-section, so the bending stress is not a principal stress. "
    "Use Mohr's circle."
)
problem.recognise(sigma_1, sigma, why, id="bending-stress-as-principal")
why = (
    "The bending stress causes shear on inclined planes too. The greatest shear stress is the "
    "radius of Mohr's circle."
)
problem.recognise(tau_max, tau, why, id="torsional-shear-as-greatest")
why = (
    "The other principal stress is a compression, not zero. The greatest shear stress is half the "
    "difference of the two."
)
problem.recognise(tau_max, sigma_1 / 2, why, id="half-the-principal-stress")
why = "The greatest shear stress is the radius of Mohr's circle, not its diameter."
problem.recognise(tau_max, 2 * R, why, id="diameter-of-circle-as-shear")


@problem.figure("A bar {{ L }} long, fixed at A. A force F acts down on an arm {{ a }} long.")
def draw(figure: Figure, v: Values) -> None:
    plan = figure.view("From above", size=1.1)
    plan.ground((0, 2 * d), (0, -2 * d))
    plan.rectangle((0, -d / 2), (L, d / 2))
    plan.rectangle((L - 0.4 * d, -0.7 * d), (L + 0.4 * d, a + 0.7 * d), "shade")
    plan.line([(0, 0), (L, 0)], "centre")
    plan.point((0, 0), "")
    plan.label((0, 0), "$A$", 45, leader=True)
    plan.force((L, a), "in", "$F$")
    plan.dimension((0, -2 * d), (L, -0.7 * d), L, "below")

    end = figure.view("From the free end", size=0.5)
    end.rectangle((-0.7 * d, -0.7 * d), (a + 0.7 * d, 0.7 * d), "shade")
    end.circle((0, 0), d)
    end.diameter((0, 0), d, d, angle=120)
    end.force((a, 0.7 * d), "down", F)
    if v.a:
        end.dimension((0, -0.7 * d), (a, -0.7 * d), a, "below")
