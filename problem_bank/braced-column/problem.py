from exgen import Figure, Problem, Values, maximum, minimum, sqrt, written_down
from exgen.mechanics import buckled_shape, effective_length, euler_load, euler_stress, rectangle

FACTORS = {"top": (2, 0.7), "middle": (1, 0.5)}  # For bending about x, and about y.
# The ends, and the heights that are held sideways.
SUPPORTS: dict[str, dict[str, tuple[str, list[float]]]] = {
    "top": {"x": ("fixed-free", []), "y": ("fixed-pinned", [1])},
    "middle": {"x": ("pinned-pinned", [1]), "y": ("pinned-pinned", [0.5, 1])},
}

problem = Problem("braced-column", "Column braced in one plane", ["columns"], level=3)
problem.units({"10^3 mm^4": "in^4", "m": "in"})
b = problem.given("b", "25 to 50 by 5 mm", us="1 to 2 by 0.125 in")
h = problem.given("h", "55 to 120 by 5 mm", us="2.25 to 4.75 by 0.25 in")
L = problem.given("L", "0.9 to 2.4 by 0.1 m", us="3 to 8 by 0.25 ft")
E = problem.given("E", "70, 72, 200, 210 GPa", us="10000, 10600, 29000, 30000 ksi")
sigma_Y = problem.given("sigma_Y", "220 to 340 by 20 MPa", us="32 to 50 by 2 ksi")
n = problem.given("n", "1.8, 2, 2.2, 2.5, 3")
bracing = problem.pick("bracing", list(FACTORS))
problem.require(n >= 1, "a factor of safety is at least 1")
problem.keep_within(h / b, 1.4, 3.8, "the brace should hold the weak way of a bar, not a strip")

bar = rectangle(b, h)


@problem.solution_figure("The column buckled in each plane, with factors {{ K_x }} and {{ K_y }}.")
def draw_modes(figure: Figure, v: Values) -> None:
    draw_elevations(figure, v, sway=0.1 * v.L)


K_x = problem.computed("K_x", lambda at: FACTORS[at][0], [bracing], "", "End factor about $x$")
problem.note(
    K_x,
    "Bending about $x$ moves the column along $y$. {% if bracing == 'top' %}That way, it is fixed "
    "at the base and free at the top.{% else %}That way, it is pinned at both ends.{% endif %}",
)
K_y = problem.computed("K_y", lambda at: FACTORS[at][1], [bracing], "", "End factor about $y$")
problem.note(
    K_y,
    "Bending about $y$ moves the column along $x$. {% if bracing == 'top' %}That way, the brace "
    "pins its top.{% else %}That way, the brace makes each half a pinned column.{% endif %}",
)
L_x = problem.step("L_x", effective_length(L, K_x), "m", "Effective length for bending about $x$")
L_y = problem.step("L_y", effective_length(L, K_y), "m", "Effective length for bending about $y$")
I_x = problem.step("I_x", bar.Ix, "10^3 mm^4", "Second moment of area about $x$")
prompt = "Euler's load for bending about $x$"
P_x = problem.ask(
    "P_cr_x", euler_load(E, I_x, L_x), "kN", prompt, weight=2, magnitude="compression"
)
I_y = problem.step("I_y", bar.Iy, "10^3 mm^4", "Second moment of area about $y$")
prompt = "Euler's load for bending about $y$"
P_y = problem.ask(
    "P_cr_y", euler_load(E, I_y, L_y), "kN", prompt, weight=2, magnitude="compression"
)


def draw_elevations(figure: Figure, v: Values, sway: float) -> None:
    for width, axis, buckled, straight in (
        (h, "x", "Bending about $x$", "Seen along $x$"),
        (b, "y", "Bending about $y$", "Seen along $y$"),
    ):
        view = figure.view(buckled if sway else straight, size=1.1)
        ends, held = SUPPORTS[v.bracing][axis]
        waves = max(1, len(held))
        line = [(sway * buckled_shape(ends, waves * i / 32), v.L * i / 32) for i in range(33)]
        view.bar(line if sway else [line[0], line[-1]], width)
        view.support((0, 0), "fixed" if "fixed" in ends else "pin")
        for height in held:
            view.support((width / 2, height * L), "roller", side="right")
        view.force(line[-1], "down", "$P$", length=0.7)
        if not sway:
            view.dimension((-width / 2, 0), (-width / 2, L), L, "left")


A = problem.step("A", bar.area, "mm^2", "Area")
P_Y = problem.ask(
    "P_yield",
    sigma_Y * A,
    "kN",
    "Load at which the straight column yields",
    magnitude="compression",
)
problem.note(P_Y, "An Euler load above this cannot be reached.")
limits = {"buckling about x": P_x, "buckling about y": P_y, "yielding": P_Y}
failure = problem.governing("P_max", limits, "Load at which the column fails", which="mode")
allowed = problem.ask(
    "P_allow", failure / n, "kN", "Greatest allowable thrust", magnitude="compression"
)
problem.prefer(failure / A >= euler_stress(E, 200), "the column should not be too slender to use")
for rival in (P_x, P_Y):
    problem.prefer(abs(P_y / rival - 1) > 0.06, "what governs should not turn on 0.7 or 1/√2")

for load, I, length in ((P_x, I_x, L_x), (P_y, I_y, L_y)):
    slenderness = written_down(length / written_down(sqrt(I / A)))
    problem.route(load, written_down(euler_stress(E, slenderness)) * A)
for factor in (0.5**0.5, 0.699):
    problem.accept(K_y, factor, when=K_y > 0.6)
why = "The lesser second moment need not govern. The other plane has a longer effective length."
problem.mistake(failure, minimum(P_y, P_Y), why, when=P_x < minimum(P_y, P_Y), id="least-i-governs")
why = "Euler's load is above the yield load, so it cannot be reached. The column yields first."
problem.mistake(failure, minimum(P_x, P_y), why, when=minimum(P_x, P_y) > P_Y, id="beyond-yield")
buckles = minimum(P_x, P_y) < P_Y / 1.1
greater = minimum(maximum(P_x, P_y), P_Y)
why = "The column buckles at the lesser of its two Euler loads."
problem.mistake(failure, greater, why, when=buckles & (P_y < P_x), id="greater-load-governs")
why = (
    "The brace stops movement along x, which is bending about y. It does nothing for bending about "
    "x."
)
problem.mistake(L_x, K_y * L, why, also={L_y: K_x * L}, id="brace-in-other-plane")
why = "The brace shortens the effective length for bending about y."
problem.mistake(L_y, K_x * L, why, id="brace-ignored")
why = "The brace lets the column move along y, so it does nothing for bending about x."
problem.recognise(L_x, K_y * L, why, id="brace-in-both-planes")
why = "Bending about x moves the column along y, and bending about y moves it along x."
problem.recognise(P_x, P_y, why, also={P_y: P_x}, id="axes-exchanged")
why = "Each plane has its own second moment. For bending about x, cube the side h."
problem.recognise(I_x, h * b**3 / 12, why, id="weak-axis-for-both")
why = (
    "For bending about x, the column is fixed at the base and free at the top. Its effective "
    "length is 2L."
)
problem.recognise(L_x, L, why, when=K_x > 1, id="free-top-as-pinned")
why = (
    "The brace holds the top sideways but lets it turn, so it is a pinned end and not a fixed one."
)
problem.recognise(L_y, L / 2, why, when=K_x > 1, id="braced-top-as-fixed")
why = (
    "The base is fixed and the braced top is pinned, so the effective length for bending about y "
    "is about 0.7·L."
)
problem.recognise(L_y, L, why, when=K_x > 1, id="fixed-base-as-pinned")
why = "Use the theoretical effective lengths, not the longer ones of a design code."
problem.recognise(L_x, 2.1 * L, why, also={L_y: 0.8 * L}, when=K_x > 1, id="design-end-factors")
why = "The brace lets the column turn, so each half is pinned at both ends."
problem.recognise(L_y, 0.35 * L, why, when=K_x < 2, id="middle-brace-as-fixed")
why = "Both ends are free to turn, so they are pinned and not fixed."
problem.recognise(L_x, L / 2, why, also={L_y: L / 4}, when=K_x < 2, id="pinned-ends-as-fixed")
why = (
    "The load at which the column yields has no factor of safety. Apply n only to the allowable "
    "thrust."
)
problem.recognise(P_Y, P_Y / n, why, id="safety-factor-in-yield-load")
why = "The loads at failure have no factor of safety. Apply n only to the allowable thrust."
also = {P_y: P_y / n, P_Y: P_Y / n}
problem.recognise(P_x, P_x / n, why, also=also, id="safety-factor-in-every-load")
why = "A factor of safety makes the allowable thrust smaller. Divide by it."
problem.recognise(allowed, failure * n, why, id="safety-factor-multiplied")
why = "The allowable thrust is less than the load at failure. Divide by the factor of safety n."
problem.recognise(allowed, failure, why, id="safety-factor-missing")
why = (
    "Divide the least of the three failure loads by the factor of safety. Here buckling comes "
    "before yielding."
)
problem.recognise(allowed, P_Y / n, why, id="safety-factor-on-yield-load")


@problem.figure(
    "A column {{ L }} long, and its section. {% if bracing == 'top' %}It is braced along x at its "
    "top.{% else %}It is braced along x at mid-height.{% endif %}"
)
def draw(figure: Figure, v: Values) -> None:
    draw_elevations(figure, v, sway=0)
    section = figure.view("Section, enlarged", size=0.5)
    section.section(bar, dimensions=[b, h])
    section.axes()
