from typing import Any

from exgen import Figure, Problem, Values, atan, pi, quantity, sqrt, written_down
from exgen.mechanics import steel_shape, steel_shapes

topics = ["eccentric-load", "unsymmetric-bending", "columns"]
problem = Problem("s-shape-allowable-load", "Allowable load on an S shape", topics, level=3)
problem.units({"kN*m": "kip*in"})
si, us = ([row.name for row in steel_shapes("S", u) if 0.2 < row.d < 0.52] for u in ("si", "us"))
every = [row.name for row in steel_shapes("S", "si") + steel_shapes("S", "us")]
shape = problem.pick("shape", si, us=us, also=every)


def tabled(name: str, unit: str, column: str) -> Any:
    return problem.lookup(name, lambda row: getattr(steel_shape(row), column), [shape], unit)


d, b_f, A = tabled("d", "mm", "d"), tabled("b_f", "mm", "b_f"), tabled("A", "mm^2", "area")
I_x, I_y = tabled("I_x", "10^6 mm^4", "Ix"), tabled("I_y", "10^6 mm^4", "Iy")
S_x, S_y = tabled("S_x", "10^3 mm^3", "Sx"), tabled("S_y", "10^3 mm^3", "Sy")
e_x = problem.given("e_x", "15 to 50 by 5 mm", us="0.5 to 2 by 0.25 in", allow_zero=True)
e_y = problem.given("e_y", "80 to 320 by 10 mm", us="3 to 13 by 0.5 in")
limit = problem.given("sigma_allow", "80 to 150 by 5 MPa", us="10 to 22 by 1 ksi")
problem.prefer((e_x > d / 22) & (e_x < b_f / 2), "the load should be off the web, over the flange")
problem.keep_within(e_y / d, 0.25, 0.9, "the load should act on a cap plate of modest size")

title = "Compression at corner $B$, nearest to the load, per unit of load"
k = problem.step("k", 1 / A + e_y / S_x + e_x / S_y, "MPa/kN", title, symbol=r"(\sigma/P)")
problem.note(k, "Move $P$ to $C$, adding the couples $P e_y$ and $P e_x$. All three compress $B$.")
P = problem.ask(
    "P_allow", limit / k, "kN", "Largest allowable magnitude of $P$", magnitude="compression"
)
M_x = problem.step("M_x", P * e_y, "kN*m", "Moment about the $x$ axis under this load")
M_y = problem.step("M_y", P * e_x, "kN*m", "Moment about the $y$ axis")
title = "Normal stress at the far corner $D$ under the largest allowable load"
direct, from_x, from_y = -P / A, M_x / S_x, M_y / S_y
at_D = problem.ask("sigma_D", direct + from_x + from_y, "MPa", title)
problem.note(at_D, "At this corner, both couples work against the compression.")
title = "Acute angle between the neutral axis and the $x$ axis"
phi = problem.ask(
    "phi", atan(e_x * I_x / (e_y * I_y)), "deg", title, symbol=r"\varphi", magnitude=True
)
problem.period(phi, "180 deg")
problem.note(
    phi,
    r"The stress is zero on the line $1/A + e_y\,y/I_x + e_x\,x/I_y = 0$. The magnitude of its "
    r"slope is $\tan\varphi$.",
)
title = "Distance from $C$ to where the neutral axis crosses the $y$ axis, as a magnitude"
y_0 = problem.ask("y_0", I_x / (A * e_y), "mm", title, magnitude=True)
problem.note(
    y_0,
    r"The stress is zero on the line $1/A + e_y\,y/I_x + e_x\,x/I_y = 0$. Put $x = 0$. The "
    "crossing is below $C$, away from the load.",
)
problem.prefer(phi < quantity("83 deg"), "the neutral axis should plainly lean from the web")

problem.essential(M_x, M_y)
c_x, c_y = b_f / 2, d / 2
# The table's S and I are rounded separately, so M c / I differs a little from M / S.
problem.accept(k, 1 / A + e_y * c_y / I_x + e_x * c_x / I_y)
problem.accept(at_D, direct + M_x * c_y / I_x + M_y * c_x / I_y)
problem.route(at_D, limit + 2 * direct)
problem.route(phi, atan(written_down(M_y / I_y) / written_down(M_x / I_x)))
problem.route(phi, atan(y_0 / written_down(I_y / (A * e_x))), when=e_x > 0)
problem.route(y_0, written_down(P / A) * I_x / M_x)
why = "At a corner, add the direct stress and the bending stresses about both axes."
for id, per_load, stress in [
    ("direct-stress-missing", e_y / S_x + e_x / S_y, from_x + from_y),
    ("x-bending-missing", 1 / A + e_x / S_y, direct + from_y),
    ("y-bending-missing", 1 / A + e_y / S_x, direct + from_x),
]:
    problem.mistake(k, per_load, why, also={at_D: stress}, id=id)
swapped = {at_D: direct + M_x / S_y + M_y / S_x}
why = (
    "The offset along the web bends the section about x, so it goes with S_x. The offset along the "
    "flanges goes with S_y."
)
problem.mistake(k, 1 / A + e_y / S_y + e_x / S_x, why, also=swapped, id="other-axis")
why = (
    "Measure the angle from the x axis, which is parallel to the flanges, and not from the y axis."
)
problem.mistake(phi, pi / 2 - phi, why, id="angle-from-other-axis")
why = (
    "The offset along the web, e_y, bends the section about x. The offset along the flanges, e_x, "
    "bends it about y."
)
also = {M_x: P * e_x, M_y: P * e_y, phi: atan(e_y * I_x / (e_x * I_y)), y_0: I_x / (A * e_x)}
problem.recognise(k, 1 / A + e_x / S_x + e_y / S_y, why, also=also, id="offsets-exchanged")
why = (
    "The limit is reached at the corner nearest to the load, where the direct stress and both "
    "bending stresses all compress."
)
problem.recognise(k, e_y / S_x + e_x / S_y - 1 / A, why, id="direct-stress-reversed")
why = (
    "The limit is reached at the corner nearest to the load, where both moments compress. Add "
    "their stresses."
)
problem.recognise(k, 1 / A + abs(e_y / S_x - e_x / S_y), why, id="bending-stresses-subtracted")
why = (
    "Both bending stresses act along the post, so they are not at right angles. Add them as plain "
    "numbers."
)
also = {at_D: direct + sqrt(from_x**2 + from_y**2)}
wrong = 1 / A + sqrt((e_y / S_x) ** 2 + (e_x / S_y) ** 2)
problem.recognise(k, wrong, why, also=also, id="stresses-as-vectors")
why = "A corner is half the depth and half the flange width from the centroid."
also = {at_D: direct + M_x * d / I_x + M_y * b_f / I_y}
wrong = 1 / A + e_y * d / I_x + e_x * b_f / I_y
problem.recognise(k, wrong, why, also=also, id="whole-sides-as-distances")
why = "The direct compression acts at the far corner too, and works against the bending there."
problem.recognise(at_D, from_x + from_y, why, id="direct-stress-missing-at-far-corner")
why = (
    "At the far corner, the direct compression works against the bending tension. It does not add "
    "to it."
)
problem.recognise(at_D, from_x + from_y - direct, why, id="limit-at-far-corner")
why = "At the far corner, both moments stretch."
problem.recognise(at_D, direct + from_x - from_y, why, id="adjacent-corner")
why = "At the far corner, both moments stretch."
problem.recognise(at_D, direct - from_x + from_y, why, id="other-adjacent-corner")
why = (
    "The neutral axis is at right angles to the load's offset only if I_x equals I_y. Find the "
    "line of zero stress."
)
problem.recognise(phi, atan(e_x / e_y), why, id="neutral-axis-square-to-load")
why = (
    "The neutral axis turns toward the weak axis. For its slope, multiply by I_x and divide by I_y."
)
problem.recognise(phi, atan(e_x * I_y / (e_y * I_x)), why, id="ratio-inverted")
why = "For the slope of the neutral axis, multiply by e_x and divide by e_y."
problem.recognise(phi, atan(e_y * I_x / (e_x * I_y)), why, id="offset-ratio-inverted")
why = "The slope of the neutral axis uses the second moments I_x and I_y, not the section moduli."
problem.recognise(phi, atan(e_x * S_x / (e_y * S_y)), why, id="moduli-in-slope")
why = "The neutral axis crosses the y axis where x is zero. Only the bending about x counts there."
problem.recognise(y_0, I_y / (A * e_x), why, id="crossing-of-other-axis")
why = "On the y axis only the bending about x counts, so use I_x."
problem.recognise(y_0, I_y / (A * e_y), why, id="other-moment-in-crossing")
why = "On the y axis only the bending about x counts, and it comes from e_y."
problem.recognise(y_0, I_x / (A * e_x), why, id="other-offset-in-crossing")
why = (
    "S_x/A is the reach of the core. The neutral axis is where the stress under this load is zero."
)
problem.recognise(y_0, S_x / A, why, id="core-limit-as-crossing")


@problem.figure(
    "An {{ shape }} section with its web along y. The thrust P acts {{ e_x }} to the right of the "
    "centroid and {{ e_y }} above it. Corner D is at the bottom left."
)
def draw(figure: Figure, v: Values) -> None:
    row, section = steel_shape(v.shape), figure.view("Cross-section", size=1.3)
    section.section(row.section)
    section.axes()
    section.centroid()
    section.point((-c_x, -c_y), "$D$")
    section.force((e_x, e_y), "in", "$P$")
    section.dimension((0, 0), (e_x, e_y), e_y, "left")
    if v.e_x:
        section.dimension((0, 0), (e_x, e_y), e_x, "below", at=-d / 4)
    side = figure.view("Side view", size=0.75)
    side.post(-c_y, c_y, e_y, "$P$", height=1.3 * d)
    side.rectangle((row.t_f - v(c_y), 0), (v(c_y) - row.t_f, 1.3 * d), "none")


@problem.solution_figure(
    "The neutral axis crosses the y axis {{ y_0 }} below the centroid, at {{ phi }} to the x axis. "
    "The stress runs straight from the allowable compression at B to {{ sigma_D }} at D."
)
def draw_stresses(figure: Figure, v: Values) -> None:
    section = figure.view("Cross-section", size=1.3)
    section.section(steel_shape(v.shape).section)
    section.centroid()
    section.line([(-c_x, -c_y), (c_x, c_y)], "hidden")
    section.point((c_x, c_y), "$B$")
    section.point((-c_x, -c_y), "$D$")
    section.force((e_x, e_y), "in", "$P$")
    section.neutral_axis((0, -y_0), -phi)
    if v.y_0 < v.d and v.e_x and v.needs(phi):
        section.angle((0, -y_0), 0, -phi, phi)
    if v.y_0 < v.d and v.needs(y_0):
        section.dimension((0, -y_0), (0, 0), y_0, "left")
    if v.needs(at_D):
        at_B = -limit, f"$\\sigma_B$ = {v.quantity(-limit, like=at_D)}"
        section.stress_across(at_D, at_B, title="Stress on the line $DB$", neutral_axis=False)
