from exgen import Figure, Problem, Values, atan2, maximum, quantity, sqrt, where, written_down
from exgen.mechanics import core_outline, rectangle

problem = Problem("masonry-pier", "Masonry pier", ["eccentric-load", "columns"], level=2)
problem.units({"kPa": "ksf"})
b = problem.given("b", "2.2 to 3.2 by 0.1 m", us="7 to 11 by 0.5 ft")
h = problem.given("h", "1.5 to 2 by 0.1 m", us="4.5 to 7 by 0.5 ft")
P = problem.given("P", "600 to 3000 by 50 kN", us="150 to 700 by 10 kip")
x_P = problem.given("x_P", "1 to 1.8 by 0.05 m", us="3.5 to 6 by 0.25 ft", allow_zero=True)
y_P = problem.given("y_P", "0.65 to 1.05 by 0.05 m", us="2.25 to 3.5 by 0.25 ft", allow_zero=True)
problem.require((x_P <= b) & (y_P <= h), "the load must act on the pier (x_P ≤ b and y_P ≤ h)")
problem.prefer(b >= 1.2 * h, "b should plainly be the long side")

base, x, y = rectangle(b, h), x_P - b / 2, y_P - h / 2
e_y = problem.step("e_y", where(y_P > h / 2, y, h / 2 - y_P), "m", "Eccentricity along $y$")
problem.note(e_y, "It is measured from the centroid $C$, not from the edge.")
M_x = problem.ask(
    "M_x", P * e_y, "kN*m", "Magnitude of the moment about the $x$ axis", magnitude=True
)
e_x = problem.step("e_x", where(x_P > b / 2, x, b / 2 - x_P), "m", "Eccentricity along $x$")
M_y = problem.ask(
    "M_y", P * e_x, "kN*m", "Magnitude of the moment about the $y$ axis", magnitude=True
)
S_x = problem.step("S_x", base.Sx, "m^3", "Section modulus about the $x$ axis")
S_y = problem.step("S_y", base.Sy, "m^3", "Section modulus about the $y$ axis")
A = problem.step("A", base.area, "m^2", "Area")
direct = problem.step("sigma_0", -P / A, "kPa", "Direct stress")
from_x, from_y = M_x / S_x, M_y / S_y
near = problem.ask(
    "sigma_near", direct - from_x - from_y, "kPa", "Normal stress at the corner nearest to the load"
)
problem.note(near, "Both moments add to the compression at this corner.")
far = problem.ask(
    "sigma_far",
    direct + from_x + from_y,
    "kPa",
    "Normal stress at the corner farthest from the load",
)
problem.note(far, "At the corner away from the load, both moments work against the compression.")
title = "Eccentricity as a multiple of the core's reach in that direction"
u = problem.step("u", 6 * e_x / b + 6 * e_y / h, "", title, symbol=r"e/e_\mathrm{core}")
problem.note(u, "The core is a rhombus that reaches $b/6$ and $h/6$ from $C$.")
title = "Does the load act inside the core (kern) of the section?"
in_core = problem.choose("in_core", title, {"Yes": u <= 1, "No": u > 1})
problem.note(in_core, "A load inside the core puts no part of the section in tension.")
problem.prefer((e_x > b / 25) & (e_y > h / 36), "the load should plainly be off both axes")
problem.prefer(far <= quantity("250 kPa"), "the masonry should be able to stay uncracked")

problem.essential(M_x, M_y)
by_I = M_x * (h / 2) / written_down(base.Ix) + M_y * (b / 2) / written_down(base.Iy)
for corner, sense in (near, -1), (far, 1):
    problem.route(corner, direct + sense * by_I)
    problem.route(corner, direct * (1 - sense * u))
problem.route(far, 2 * direct - near)
problem.route(in_core, {"Yes": far <= 0, "No": far > 0})
problem.route(u, 6 * M_y / (P * b) + 6 * M_x / (P * h))
why = "In each section modulus, square the side that is at right angles to the axis."
problem.mistake(S_x, h * b**2 / 6, why, also={S_y: b * h**2 / 6}, id="other-axis")
for kept, axis in (from_x, "y"), (from_y, "x"):
    why = "The load is off both axes. At each corner, add the stresses from both moments."
    id = f"{axis}-bending-missing"
    problem.mistake(near, direct - kept, why, also={far: direct + kept}, id=id)
why = "x_P and y_P are measured from the edges. Measure the eccentricities from the centroid."
problem.mistake(e_y, y_P, why, also={e_x: x_P}, id="lever-arm-to-face")
why = (
    "The eccentricity along y gives the moment about x, and the one along x gives the moment about "
    "y."
)
problem.recognise(M_x, P * e_x, why, also={M_y: P * e_y}, id="moments-exchanged")
why = (
    "The eccentricity along y gives the moment about x, and the one along x gives the moment about "
    "y."
)
also = {M_y: P * e_y, near: direct - M_y / S_x - M_x / S_y, far: direct + M_y / S_x + M_x / S_y}
problem.recognise(M_x, P * e_x, why, also=also, id="moments-named-for-their-arms")
why = "The centroid is b/2 from the left edge and h/2 from the lower edge."
also = {e_y: abs(y_P - b / 2)}
problem.recognise(e_x, abs(x_P - h / 2), why, also=also, id="other-side-halved")
why = "The load causes a direct stress as well. Add it to the bending stresses at each corner."
problem.recognise(direct, 0, why, id="direct-stress-missing")
why = "The pier is pushed, so the direct stress is a compression."
problem.recognise(direct, P / A, why, id="direct-stress-reversed")
why = (
    "Both moments add to the compression at the corner nearest to the load, and work against it at "
    "the far corner."
)
also = {far: direct - from_x - from_y}
problem.recognise(near, direct + from_x + from_y, why, also=also, id="bending-reversed")
why = (
    "At the nearest corner both moments compress, and at the farthest both stretch. Their stresses "
    "do not cancel there."
)
also = {far: direct + abs(from_x - from_y)}
problem.recognise(near, direct - abs(from_x - from_y), why, also=also, id="other-corners")
why = (
    "Both bending stresses are vertical, so they are not at right angles. Add them as plain "
    "numbers."
)
also = {far: direct + sqrt(from_x**2 + from_y**2)}
wrong = direct - sqrt(from_x**2 + from_y**2)
problem.recognise(near, wrong, why, also=also, id="stresses-as-vectors")
why = "The moment about x goes with the distance h/2, and the moment about y goes with b/2."
also = {S_y: h * b**3 / (6 * h)}
problem.recognise(S_x, b * h**3 / (6 * b), why, also=also, id="corner-distances-exchanged")
why = (
    "Being in the middle third each way is not enough. The two moments act together, so the core "
    "is a rhombus."
)
wrong = maximum(6 * e_x / b, 6 * e_y / h)
problem.recognise(
    u, wrong, why, when=(u > 1) & (6 * e_x < b) & (6 * e_y < h), id="axes-checked-separately"
)


@problem.figure(
    "The plan of a pier, {{ b }} along x by {{ h }} along y. The thrust P acts {{ x_P }} from "
    "the left edge and {{ y_P }} from the lower edge. A front view shows it pressing down."
)
def draw(figure: Figure, v: Values) -> None:
    plan, front = figure.view("Plan"), figure.view("Front view", size=0.6)
    plan.section(base, "plain", at=(b / 2, h / 2), dimensions=[b, h])
    plan.axes()
    plan.centroid()
    plan.force((x_P, y_P), "in", v.symbol(P))
    plan.dimension((0, 0), (x_P, y_P), x_P, "below")
    plan.dimension((0, 0), (x_P, y_P), y_P, "left")
    front.post(0, b, x_P, P, axis=b / 2, height=1.2 * b)
    for course in range(1, 6):
        front.line([(0, course * b / 5), (b, course * b / 5)], "thin")


@problem.solution_figure(
    "The section with its core and neutral axis. The load is {{ u }} times as far out as the "
    "core's edge.{% if 'sigma_0' in needed %} Along the diagonal, the stress runs straight from "
    "{{ sigma_near }} at the near corner to {{ sigma_far }} at the far one.{% endif %}"
)
def draw_stresses(figure: Figure, v: Values) -> None:
    right, up = where(x > 0, b, -b) / 2, where(y > 0, h, -h) / 2
    plan = figure.view("Plan")
    plan.section(base, "plain")
    plan.region(core_outline(v(base)), "core")
    plan.line([(-right, -up), (right, up)], "hidden")
    plan.point((right, up), "near")
    plan.point((-right, -up), "far")
    plan.force((x, y), "in", v.symbol(P))
    if v.u:
        plan.neutral_axis((-right / u, -up / u), atan2(-x / b**2, y / h**2))
    if v.needs(direct):
        ends = (far, near) if v(y > 0) else (near, far)
        plan.stress_across(*ends, title="Stress along the diagonal", neutral_axis=False)
