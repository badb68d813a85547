from exgen import Figure, Problem, Values, pi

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
shearing = problem.step("tau_allow", tau_u / n, "MPa", "Allowable shear stress")
A_bolt = problem.step("A_bolt", pi * d**2 / 4, "mm^2", "Area of the bolt")
bolt = problem.ask(
    "P_bolt", 2 * shearing * A_bolt, "kN", "Load allowed by shear in the bolt", magnitude=True
)
problem.note(bolt, "The bolt is in double shear: a section on each side carries half the load.")


@problem.solution_figure("The bolt, whose two cut faces share a load of up to {{ P_bolt }}.")
def draw_free_body(figure: Figure, v: Values) -> None:
    piece = figure.view("The bolt, within the hanger", size=0.3)
    piece.rectangle((0, 0), (d, t), "shade")
    piece.force((0, t / 2), "right", "$P$")
    for level in (-0.15 * t, 1.15 * t):
        piece.force((d, level), "left", "$P$/2", pull=True)


limits = {
    "tension in the shank": shank,
    "tension across the hole": net,
    "bearing": bearing,
    "shear in the bolt": bolt,
}
problem.governing("P_allow", limits, "Greatest allowable load", which="mode")

strengths = {shank: sigma_u * A_1, net: sigma_u * A_net, bearing: sigma_bu * A_b}
for load, at_failure in {**strengths, bolt: 2 * tau_u * A_bolt}.items():
    problem.route(load, at_failure / n)
why = "A factor of safety makes the allowable stress smaller. Divide by it."
also = {crushing: sigma_bu * n, shearing: tau_u * n}
problem.mistake(tension, sigma_u * n, why, also=also, id="safety-factor-multiplied")
why = "That is the load at failure. Divide it by the factor of safety."
also = {crushing: sigma_bu, shearing: tau_u}
problem.mistake(tension, sigma_u, why, also=also, id="safety-factor-missing")
why = "That is the gross area. Across the hole, take the bolt's diameter off the width."
problem.mistake(A_net, b_2 * t, why, id="gross-area")
why = "The fork holds the bolt on both sides of the hanger, so two sections share the load."
problem.mistake(bolt, shearing * A_bolt, why, id="one-shear-plane")
why = "The hole is in the head, so take it off the head's width, not the shank's."
problem.mistake(A_net, (b_1 - d) * t, why, id="hole-in-the-shank")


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
