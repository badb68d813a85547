from exgen import Figure, Problem, Values, pi
from exgen.mechanics import circle

problem = Problem("allowable-hanger", "Allowable load on a hanger", ["stress-strain"], level=2)
b_1 = problem.given("b_1", "30 to 55 by 5 mm", us="1.25 to 2.25 by 0.25 in")
b_2 = problem.given("b_2", "50 to 85 by 5 mm", us="2 to 3.5 by 0.25 in")
t = problem.given("t", "10, 12, 14, 15, 16, 18 mm", us="0.375 to 0.75 by 0.0625 in")
d = problem.given("d", "18, 20, 22, 24, 27 mm", us="0.75, 0.875, 1 in")
sigma_u = problem.given("sigma_u", "360 to 480 by 20 MPa", us="54 to 70 by 2 ksi", signed=False)
sigma_bu = problem.given("sigma_bu", "600 to 900 by 25 MPa", us="90 to 130 by 5 ksi", signed=False)
tau_u = problem.given("tau_u", "240 to 420 by 20 MPa", us="36 to 60 by 2 ksi")
n = problem.given("n", "2, 2.25, 2.5, 3, 3.5")
problem.require((d < b_2) & (b_1 <= b_2), "the head must be the widest part, and hold the bolt")
problem.require(n >= 1, "a factor of safety is at least 1")
problem.keep_within(b_2 / b_1, 1.25, 2.2, "the head should be in proportion to the shank")
problem.prefer(b_2 >= 2.2 * d, "the head should be in proportion to the bolt")
problem.prefer(sigma_bu > 1.4 * sigma_u, "steel is stronger in bearing than in tension")

tension = problem.step("sigma_allow", sigma_u / n, "MPa", "Allowable tensile stress")
A_1 = problem.step("A_shank", b_1 * t, "mm^2", "Area of the shank")
shank = problem.ask(
    "P_shank", tension * A_1, "kN", "Load allowed by tension in the shank", magnitude=True
)
A_net = problem.step("A_net", (b_2 - d) * t, "mm^2", "Net area across the hole")
net = problem.ask(
    "P_net", tension * A_net, "kN", "Load allowed by tension across the hole", magnitude=True
)
crushing = problem.step("sigma_b", sigma_bu / n, "MPa", "Allowable bearing stress", signed=False)
A_b = problem.step("A_b", d * t, "mm^2", "Bearing area, projected")
bearing = problem.ask(
    "P_bearing", crushing * A_b, "kN", "Load allowed by bearing on the hanger", magnitude=True
)


@problem.solution_figure("The bolt, whose two cut faces share a load of up to {{ P_bolt }}.")
def draw_free_body(figure: Figure, v: Values) -> None:
    piece = figure.view("The bolt, within the hanger", size=0.3)
    piece.rectangle((0, 0), (d, t), "shade")
    piece.force((0, t / 2), "right", "$P$")
    for level in (-0.15 * t, 1.15 * t):
        piece.force((d, level), "left", "$P$/2", pull=True)


shearing = problem.step("tau_allow", tau_u / n, "MPa", "Allowable shear stress")
A_bolt = problem.step("A_bolt", circle(d).area, "mm^2", "Area of the bolt")
bolt = problem.ask(
    "P_bolt", 2 * shearing * A_bolt, "kN", "Load allowed by shear in the bolt", magnitude=True
)
problem.note(bolt, "The bolt is in double shear: a section on each side carries half the load.")
limits = {
    "tension in the shank": shank,
    "tension across the hole": net,
    "bearing": bearing,
    "shear in the bolt": bolt,
}
allowed = problem.governing("P_allow", limits, "Greatest allowable load", which="mode")

strengths = {shank: sigma_u * A_1, net: sigma_u * A_net, bearing: sigma_bu * A_b}
for load, at_failure in {**strengths, bolt: 2 * tau_u * A_bolt}.items():
    problem.route(load, at_failure / n)
why = "A factor of safety makes the allowable stress smaller. Divide by it."
also = {crushing: sigma_bu * n, shearing: tau_u * n}
problem.mistake(tension, sigma_u * n, why, also=also, id="safety-factor-multiplied")
also = {crushing: sigma_bu, shearing: tau_u}
why = "An allowable load is less than the load at failure. Divide by the factor of safety n."
problem.mistake(tension, sigma_u, why, also=also, id="safety-factor-missing")
why = (
    "Across the hole, only the metal beside the bolt carries the load. Take the bolt's diameter "
    "off the width."
)
problem.mistake(A_net, b_2 * t, why, id="gross-area")
why = "The fork holds the bolt on both sides of the hanger, so two sections share the load."
problem.mistake(bolt, shearing * A_bolt, why, id="one-shear-plane")
why = "The hole is in the head, so take it off the head's width, not the shank's."
problem.mistake(A_net, (b_1 - d) * t, why, id="hole-in-the-shank")
why = (
    "Apply the factor of safety once: to the failure stress or to the failure load, but not to "
    "both."
)
also = {crushing: sigma_bu / n**2, shearing: tau_u / n**2}
problem.recognise(tension, sigma_u / n**2, why, also=also, id="safety-factor-twice")
why = "In a cut across the head, the hole is a rectangle, d by t, and not a circle."
problem.recognise(A_net, b_2 * t - pi * d**2 / 4, why, id="hole-as-circle")
why = "The hole takes its whole diameter out of the head's width, not only its radius."
problem.recognise(A_net, (b_2 - d / 2) * t, why, id="radius-taken-off")
why = "The metal on both sides of the hole carries the load."
problem.recognise(A_net, (b_2 - d) * t / 2, why, id="one-side-of-the-hole")
why = "The shank is the narrow part, of width b₁."
problem.recognise(A_1, b_2 * t, why, id="head-for-shank")
why = "The shank has no hole, so its whole width b₁ carries the load."
problem.recognise(A_1, (b_1 - d) * t, why, id="hole-taken-from-shank")
why = "Bearing stress acts on the projected area, d·t, and not on the curved surface."
problem.recognise(A_b, pi * d * t / 2, why, id="curved-bearing-area")
why = "Bearing stress acts on the projected area, d·t, and not on the curved surface."
problem.recognise(A_b, pi * d * t, why, id="whole-curved-area")
why = (
    "The bolt's round section is for shear. Bearing acts where the bolt touches the hanger, on the "
    "area d·t."
)
problem.recognise(A_b, pi * d**2 / 4, why, id="bearing-on-bolt-section")
why = (
    "The bolt has two sections in shear, but it bears on the one hanger only once, over the area "
    "d·t."
)
problem.recognise(A_b, 2 * d * t, why, id="bearing-doubled")
why = "Bearing has its own failure stress, which is not that for tension."
problem.recognise(crushing, sigma_u / n, why, id="tensile-limit-in-bearing")
why = "The bolt fails in shear, so use the failure stress for shear and not that for tension."
problem.recognise(shearing, sigma_u / n, why, id="tensile-limit-in-shear")
why = (
    "Two sections of the bolt share the load, so the bolt carries twice as much as one section, "
    "not half."
)
problem.recognise(bolt, shearing * A_bolt / 2, why, id="double-shear-halved")
why = "The bolt shears across its own round section. The area d·t is for bearing."
problem.recognise(A_bolt, d * t, why, id="shear-on-bearing-area")
why = "The four loads already include the factor of safety, so do not divide by it again."
problem.recognise(allowed, allowed / n, why, id="safety-factor-again-at-the-end")
why = (
    "Every part of the hanger carries the whole load, so the four limits do not add. The least of "
    "them governs."
)
problem.recognise(allowed, shank + net + bearing + bolt, why, id="loads-added")


@problem.figure("A hanger {{ t }} thick and {{ b_1 }} wide, {{ b_2 }} wide at a {{ d }} bolt.")
def draw(figure: Figure, v: Values) -> None:
    face, end = figure.view("Face of the hanger", size=0.7), 2.1 * v.b_2
    edge = [(-0.6 * b_2, b_2 / 2), (0.6 * b_2, b_2 / 2), (1.3 * b_2, b_1 / 2), (end, b_1 / 2)]
    face.polygon([*edge, *((x, -y) for x, y in reversed(edge))])
    face.circle((0, 0), d, "shade")
    face.break_line((end, -b_1 / 2), (end, b_1 / 2))
    face.force((end, 0), "right", "$P$", pull=True)
    face.dimension((-0.6 * b_2, -b_2 / 2), (-0.6 * b_2, b_2 / 2), b_2, "left")
    face.dimension((0.8 * end, -b_1 / 2), (0.8 * end, b_1 / 2), b_1, "left", at=0.8 * end)
    figure.view("Edge view", size=0.7).clevis(t, d, "$P$")
