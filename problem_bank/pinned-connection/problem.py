from exgen import Figure, Problem, Values, pi, written_down
from exgen.mechanics import circle

PLANES = {"single": 1, "double": 2}

problem = Problem(
    "pinned-connection", "Stresses in a pinned connection", ["stress-strain"], level=1
)
b = problem.given("b", "40 to 100 by 5 mm", us="1.5 to 4 by 0.25 in")
t = problem.given("t", "8, 10, 12, 15, 16, 20 mm", us="0.375 to 0.75 by 0.125 in")
d = problem.given("d", "12, 16, 18, 20, 22, 24, 30 mm", us="0.5 to 1.25 by 0.125 in")
P = problem.given("P", "12 to 80 by 2 kN", us="3 to 18 by 0.5 kip")
shear = problem.pick("shear", list(PLANES))
problem.require(d < b, "the pin must be narrower than the bar")
problem.keep_within(b / d, 2.2, 4.5, "the pin should be in proportion to the bar")


@problem.solution_figure("The net section, {{ A_net }}, and the pin, cut where {{ V }} acts.")
def draw_free_bodies(figure: Figure, v: Values) -> None:
    if v.needs(net):
        section = figure.view("The bar, across its hole", size=0.55)
        for side in (-1, 1):
            section.rectangle((side * d / 2, 0), (side * b / 2, t), "hatch")
        section.rectangle((-d / 2, 0), (d / 2, t), "none")
        section.dimension((-b / 2, 0), (b / 2, 0), b, "below")
        section.dimension((-d / 2, t), (d / 2, t), d, "above")
    pin = figure.view("The pin, within the bar", size=0.3)
    pin.rectangle((-d / 2, 0), (d / 2, t), "shade")
    pin.force((-d / 2, t / 2), "right", P)
    for level in (-0.15 * v.t, 1.15 * v.t)[: round(v.n)]:
        pin.force((d / 2, level), "left", V, pull=True)


A_net = problem.step("A_net", (b - d) * t, "mm^2", "Net area of the bar")
problem.note(A_net, "The bar is weakest across the hole, where the whole pull crosses less metal.")
net = problem.ask("sigma_net", P / A_net, "MPa", "Average normal stress in the bar across the hole")
n = problem.computed("n", PLANES.get, [shear], "", "Sections of the pin that carry the pull")
problem.note(
    n,
    '{% if shear == "double" %}The pin is in double shear.'
    "{% else %}The pin is in single shear.{% endif %}",
)
V = problem.step("V", P / n, "kN", "Shear force on each")
A_pin = problem.step("A_pin", circle(d).area, "mm^2", "Area of the pin")
tau = problem.ask(
    "tau_pin", V / A_pin, "MPa", "Average shear stress in the pin, as a magnitude", magnitude=True
)
A_b = problem.step("A_b", d * t, "mm^2", "Bearing area")
problem.note(A_b, "The pin presses on the bar with the whole pull, over its projected area.")
prompt = "Average bearing stress between the pin and the bar, as a magnitude"
bearing = problem.ask("sigma_bearing", P / A_b, "MPa", prompt, magnitude="compression")
problem.keep_within(net, "25 MPa", "170 MPa")
problem.keep_within(tau, "30 MPa", "140 MPa")
problem.keep_within(bearing, "50 MPa", "300 MPa")

problem.route(tau, P / (n * A_pin))
problem.route(tau, P / written_down(n * written_down(pi * written_down(d / 2) ** 2)))
why = (
    "Across the hole, only the metal beside the pin carries the pull. Take the pin's diameter off "
    "the bar's width."
)
problem.mistake(A_net, b * t, why, id="gross-area")
why = "The fork holds the pin on both sides of the bar, so two sections share the pull."
problem.mistake(V, P, why, when=n > 1, id="one-shear-plane")
why = "One plate holds the pin, so one section of it carries the whole pull."
problem.mistake(V, P / 2, why, when=n < 2, id="two-shear-planes")
why = "Bearing stress acts on the projected area, d·t, and not on the curved surface."
problem.mistake(A_b, pi * d * t / 2, why, id="curved-bearing-area")
why = "The pin's sections share the pull, but the one bar bears on the pin with all of it."
problem.mistake(bearing, V / A_b, why, when=n > 1, id="bearing-force-halved")
why = "In a cut across the bar, the hole is a rectangle, d by t, and not a circle."
problem.recognise(A_net, abs(b * t - pi * d**2 / 4), why, id="hole-as-circle")
why = "The hole takes its whole diameter out of the bar's width, not only its radius."
problem.recognise(A_net, (b - d / 2) * t, why, id="radius-taken-off")
why = "The metal on both sides of the hole carries the pull, so the net width is b − d."
problem.recognise(A_net, (b - d) * t / 2, why, id="one-side-of-the-hole")
why = (
    "The one bar carries the whole pull across its hole, however many sections of the pin share it."
)
problem.recognise(net, P / (2 * A_net), why, when=n > 1, id="net-force-halved")
why = "The pin shears across its own round section. The area d·t is for bearing."
problem.recognise(A_pin, d * t, why, id="shear-on-bearing-area")
why = (
    "The question asks for the average shear stress, force over area. The factor 4/3 is for the "
    "peak in a beam."
)
problem.recognise(tau, 4 * tau / 3, why, id="peak-for-average")
why = "Bearing stress acts on the projected area, d·t, and not on the curved surface."
problem.recognise(A_b, pi * d * t, why, id="whole-curved-area")
why = (
    "The pin's round section is for shear. Bearing acts where the pin touches the bar, on the area "
    "d·t."
)
problem.recognise(A_b, pi * d**2 / 4, why, id="bearing-on-pin-section")
why = (
    "Bearing acts only where the pin touches the bar, on the area d·t, and not on the bar's whole "
    "section."
)
problem.recognise(A_b, b * t, why, id="bearing-on-bar-section")
why = "The projected bearing area is the pin's whole diameter times the bar's thickness."
problem.recognise(A_b, d * t / 2, why, id="bearing-area-from-radius")
why = (
    "Shear acts on the pin's round section, and bearing acts on the area d·t where the pin touches "
    "the bar."
)
also = {A_b: pi * d**2 / 4}
problem.recognise(tau, P / (n * d * t), why, also=also, id="shear-and-bearing-exchanged")


@problem.figure(
    "A bar {{ b }} by {{ t }}, pulled by {{ P }} on a {{ d }} pin. "
    '{% if shear == "double" %}The pin is in double shear.'
    "{% else %}The pin is in single shear.{% endif %}"
)
def draw(figure: Figure, v: Values) -> None:
    figure.view("Edge view", size=0.8).clevis(t, d, "$P$", double=v.shear == "double")
    face = figure.view("Face of the bar", size=0.6)
    face.link((0, 0), (1.6 * b, 0), b, pin=d, broken=True)
    face.force((1.6 * b, 0), "right", P, pull=True)
    face.dimension((0, -b / 2), (0, b / 2), b, "left")
