from exgen import Figure, Problem, Values, sqrt, written_down
from exgen.mechanics import Beam, DistributedLoad, Support, support_reaction

problem = Problem("beam-integration", "Elastic curve under a partial load", ["deflection"], level=3)
problem.units({"kN*m^2": "kip*ft^2"})
L = problem.given("L", "5 to 9 by 0.5 m", us="16 to 30 by 1 ft")
b = problem.given("b", "1.4 to 3.4 by 0.2 m", us="4 to 11 by 0.5 ft")
w = problem.given("w", "15 to 50 by 1 kN/m", us="1 to 3.5 by 0.1 kip/ft")
E = problem.given("E", "200, 210 GPa", us="29000, 30000 ksi")
I = problem.given("I", "30 to 120 by 5 10^6 mm^4", us="80 to 300 by 10 in^4")
problem.require(b < 0.453 * L, "the beam must deflect most in its unloaded length (b < 0.453 L)")
problem.keep_within(b / L, 0.2, 0.39, "the load should be plainly to one side")


@problem.solution_figure(
    "The free beam, held up by {{ R_A }} at A, and its part to the left of a cut under the load."
)
def draw_free_bodies(figure: Figure, v: Values) -> None:
    whole, depth, x = figure.view("Free body", size=0.65), L / 45, L - b / 4
    whole.beam(L)
    whole.force((L - b / 2, 0), "down", "$w b$")
    whole.force((L, -depth), "up", "$R_B$")
    whole.dimension((L - b / 2, 0), (L, 0), "$b$/2", "above")
    left = figure.view("Left of a cut", size=0.6)
    left.beam(x, depth=depth)
    left.distributed((L - b, 0), (x, 0), v.symbol(w))
    left.cut((x, -depth / 2), "right", depth, V="$V$", M="$M$")
    left.dimension((0, -depth), (L - b, -depth), "$a$", "below")
    for view, length, name in ((whole, L, "$L$"), (left, x, "$x$")):
        view.force((0, -depth), "up", v.symbol(R_A))
        view.dimension((0, -depth), (length, -depth), name, "below")


R_A = problem.ask(
    "R_A", support_reaction(L, (w * b, b / 2)), "kN", "Reaction at $A$", magnitude="up"
)
problem.note(R_A, "Take moments about $B$.")
C_1 = problem.step("C_1", w * b**4 / (24 * L) - R_A * L**2 / 6, "kN*m^2", "Constant of integration")
problem.note(
    C_1,
    r"""Measure $x$ from $A$ and $v$ upward. The load starts at $a = L - b$, and
$\langle x - a \rangle$ is zero before that. Integrate $EI v'' = M$ twice:
$$\begin{aligned} EI v'' &= R_A x - w \langle x - a \rangle^2 / 2 \\
EI v' &= R_A x^2 / 2 - w \langle x - a \rangle^3 / 6 + C_1 \\
EI v &= R_A x^3 / 6 - w \langle x - a \rangle^4 / 24 + C_1 x + C_2 \end{aligned}$$
At $A$, $v = 0$ gives $C_2 = 0$. At $B$, $v = 0$ gives $C_1$.""",
)
EI = problem.step("EI", E * I, "kN*m^2", "Flexural rigidity", symbol="EI")
theta_A = problem.ask("theta_A", -C_1 / EI, "rad", "Slope at $A$", magnitude="clockwise")
problem.note(theta_A, "Put $x = 0$. The beam slopes down there, so its magnitude is $-v'$.")
x_max = problem.ask(
    "x_max",
    sqrt(-2 * C_1 / R_A),
    "m",
    "Distance from $A$ to the largest deflection",
    magnitude="right",
)
problem.note(x_max, "Put $v' = 0$, trying the unloaded length first. The root does lie within it.")
delta = problem.ask(
    "delta_max",
    (-C_1 * x_max - R_A * x_max**3 / 6) / EI,
    "mm",
    "Largest deflection",
    magnitude="down",
)
problem.note(delta, "It is downward, so its magnitude is $-v$.")
problem.keep_within(L / delta, 250, 1200, "the deflection should be that of a real beam")


@problem.solution_figure("The free beam sags most, by {{ delta_max }}, at {{ x_max }} from A.")
def draw_curve(figure: Figure, v: Values) -> None:
    beam = Beam(v.L, [Support(0), Support(v.L)], [DistributedLoad(v.L - v.b, v.L, v.w)], EI=v.EI)
    view = figure.view("Elastic curve, magnified")
    view.beam(L)
    view.distributed((L - b, 0), (L, 0), v.symbol(w))
    view.force((0, -L / 45), "up", v.symbol(R_A))
    view.force((L, -L / 45), "up", "$R_B$")
    view.deflected(beam.deflection, [(x_max, -delta, delta)])
    view.dimension((0, 0), (x_max, 0), x_max, "above")


problem.route(R_A, w * b - written_down(written_down(w * b) * written_down(L - b / 2) / L))
problem.route(C_1, -w * b**2 * (2 * L**2 - b**2) / (24 * L))
problem.route(theta_A, written_down((R_A * L**3 / 6 - w * b**4 / 24) / EI) / L)
problem.route(x_max, sqrt((2 * L**2 - b**2) / 6))
problem.route(x_max, sqrt(2 * EI * theta_A / R_A))
problem.route(delta, R_A * x_max**3 / (3 * EI))
problem.route(delta, theta_A * x_max - R_A * x_max**3 / (6 * EI))
problem.route(delta, w * b**2 * x_max * (2 * L**2 - b**2 - 2 * x_max**2) / (24 * L * EI))
problem.essential(C_1)
midspan = "The load is to one side, so the lowest point is off midspan. Set the slope to zero."
problem.mistake(x_max, L / 2, midspan, id="largest-at-midspan")
halved = "The supports do not share this load equally. Take moments about B."
problem.mistake(R_A, w * b / 2, halved, id="load-halved")
why = (
    "The load covers only the length b, so the formula for a load on the whole span does not give "
    "the slope. Integrate the bending moment."
)
problem.mistake(C_1, -w * L**3 / 24, why, id="whole-span-loaded")
why = (
    "For the reaction at A, take moments about B. The load is next to B, so A takes the smaller "
    "part of it."
)
problem.recognise(R_A, w * b * (L - b / 2) / L, why, id="other-reaction")
why = "The resultant of the uniform load acts at the middle of the loaded length, b/2 from B."
problem.recognise(R_A, w * b**2 / L, why, id="resultant-at-the-end")
why = (
    "The resultant of a uniform load acts at the middle of the loaded length. A third is for a "
    "triangle."
)
problem.recognise(R_A, w * b**2 / (3 * L), why, id="resultant-at-a-third")
why = "The load covers only the length b, not the whole span. Take moments about B."
problem.recognise(R_A, w * L / 2, why, id="reaction-of-whole-span")
of_reaction = R_A * L**2 / 6
why = (
    "A resultant can replace the uniform load for the reactions, but not for the bending. Keep the "
    "load spread out when you integrate."
)
problem.recognise(C_1, w * b**4 / (48 * L) - of_reaction, why, id="load-as-its-resultant")
why = (
    "The condition at B is under the load, so the load's term counts in it, as well as that of the "
    "reaction at A."
)
problem.recognise(C_1, -of_reaction, why, id="load-term-missing")
why = (
    "The load acts downward and the reaction upward, so their terms in the bending moment have "
    "opposite signs."
)
problem.recognise(C_1, -w * b**4 / (24 * L) - of_reaction, why, id="load-term-added")
why = "At B, the load's term takes the loaded length b, not the unloaded length."
wrong = -abs(w * (L - b) ** 4 / (24 * L) - of_reaction)
problem.recognise(C_1, wrong, why, id="unloaded-length-in-bracket")
why = (
    "The load starts part of the way along the beam. At B, its term takes the loaded length b, not "
    "L."
)
problem.recognise(C_1, -abs(w * L**3 / 24 - of_reaction), why, id="load-from-the-start")
for divisor in (6, 8, 12):
    why = "Integrating the load's moment twice gives a fourth power with the divisor 24."
    wrong = w * b**4 / (divisor * L) - of_reaction
    problem.recognise(C_1, wrong, why, id=f"load-term-over-{divisor}")
why = "Integrating the reaction's moment twice gives a third power with the divisor 6."
problem.recognise(C_1, w * b**4 / (24 * L) - 2 * of_reaction, why, id="reaction-term-over-3")
why = (
    "The two ends have different slopes. The question asks for the one at A, the end away from the "
    "load."
)
wrong = w * b**2 * (2 * L - b) ** 2 / (24 * L * EI)
problem.recognise(theta_A, wrong, why, id="slope-at-other-end")
why = (
    "The shear force is zero where the bending moment is largest. The deflection is largest where "
    "the slope is zero."
)
problem.recognise(x_max, L - b + R_A / w, why, id="largest-at-zero-shear")
why = "The deflection is not largest under the load. It is largest where the slope is zero."
problem.recognise(x_max, L - b / 2, why, id="largest-under-resultant")
why = "The deflection is not largest where the load starts. It is largest where the slope is zero."
problem.recognise(x_max, L - b, why, id="largest-at-start-of-load")
why = "Integrating the reaction's moment once gives a square with the divisor 2."
problem.recognise(x_max, sqrt(-C_1 / R_A), why, id="slope-term-not-halved")
why = "The question asks for the distance from A, not from B."
also = {delta: (-C_1 * (L - x_max) - R_A * (L - x_max) ** 3 / 6) / EI}
problem.recognise(x_max, L - x_max, why, also=also, id="distance-from-other-end")
why = (
    "The beam curves away from its tangent at A. The deflection has the reaction's term as well as "
    "the slope times the distance."
)
problem.recognise(delta, -C_1 * x_max / EI, why, id="tangent-for-curve")
why = (
    "The beam curves upward from its tangent at A, so the reaction's term and the slope's term "
    "have opposite signs."
)
problem.recognise(delta, (-C_1 * x_max + R_A * x_max**3 / 6) / EI, why, id="deflection-terms-added")
why = (
    "The beam has a slope at A. The deflection has that slope times the distance, as well as the "
    "reaction's term."
)
problem.recognise(delta, R_A * x_max**3 / (6 * EI), why, id="constant-missing")
why = "Before the load starts, its term is zero. Leave it out wherever its bracket is negative."
wrong = delta + w * (x_max - L + b) ** 4 / (24 * EI)
problem.recognise(delta, wrong, why, id="bracket-kept-when-negative")
why = "The factor 5/384 is for a load on the whole span. Here the load covers only the length b."
problem.recognise(delta, 5 * w * L**4 / (384 * EI), why, id="deflection-of-whole-span")
why = "The divisor 48 is for a single force at midspan. Here the load is spread out next to B."
problem.recognise(delta, w * b * L**3 / (48 * EI), why, id="resultant-at-midspan")


@problem.figure("A simple span AB of {{ L }}, with a uniform load on the {{ b }} next to B.")
def draw(figure: Figure, v: Values) -> None:
    view = figure.view()
    view.beam(L, [(0, "pin", "$A$"), (L, "roller", "$B$")])
    view.distributed((L - b, 0), (L, 0), w)
    view.dimension((L - b, 0), (L, 0), b, "below")
    view.spans([L])
