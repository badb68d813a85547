from exgen import Figure, Problem, Values, maximum, minimum, pi, sqrt, where, written_down
from exgen.mechanics import (
    buckled_shape,
    column_class,
    effective_length,
    effective_length_factor,
    euler_stress,
    rectangle,
)

problem = Problem("euler-column", "Euler buckling of a column", ["columns"], level=2)
problem.units({"10^3 mm^4": "in^4", "m": "in"})
b = problem.given("b", "20 to 100 by 5 mm", us="0.75 to 4 by 0.25 in")
h = problem.given("h", "20 to 120 by 5 mm", us="0.75 to 5 by 0.25 in")
L = problem.given(
    "L",
    "0.2 to 0.575 by 0.025, 0.6 to 0.9 by 0.1, 1 to 2.4 by 0.2, 3 m",
    us="0.6 to 1.9 by 0.1, 2 to 7 by 0.5, 10 ft",
)
# Glass-fibre composites, aluminium alloys and steel: only the first two buckle while still short.
E = problem.given("E", "20, 25, 30, 40, 70, 200 GPa", us="3000, 3600, 4500, 6000, 10000, 29000 ksi")
sigma_p = problem.given("sigma_p", "250 to 400 by 50 MPa", us="35 to 60 by 5 ksi")
ends = problem.pick("ends", ["fixed-fixed", "fixed-pinned", "pinned-pinned", "fixed-free"])
problem.keep_within(h / b, 0.4, 2.5, "the section should be a bar, not a strip")

A = problem.step("A", b * h, "mm^2", "Area")
I_x = problem.step("I_x", rectangle(b, h).Ix, "10^3 mm^4", "Second moment of area about $x$")
I_y = problem.step("I_y", rectangle(b, h).Iy, "10^3 mm^4", "Second moment of area about $y$")
I = problem.ask("I", minimum(I_x, I_y), "10^3 mm^4", "Second moment of area that governs buckling")
problem.note(I, "The ends are held alike in every direction, so it buckles about its weaker axis.")
r = problem.ask("r_min", sqrt(I / A), "mm", "Least radius of gyration")


@problem.solution_figure(
    "The buckled column. Its effective length, {{ L_e }}, is one half wave between points of zero "
    "moment. The section bends about the axis parallel to its longer sides."
)
def draw_buckled(figure: Figure, v: Values) -> None:
    draw_column(figure, v, v.w, sway=0.12 * v.L)
    section = figure.view("Cross-section, enlarged", size=0.55)
    section.section(rectangle(b, h))
    section.neutral_axis((0, 0), 90 if v.b <= v.h else 0, "axis of bending")


K = problem.computed("K", effective_length_factor, [ends], "", "Effective-length factor")
problem.note(
    K,
    "$K L$ is the distance between points of zero moment in the buckled shape. "
    "{% if ends == 'fixed-pinned' %}For these ends it is about $0.7 L$. Textbooks take $K$ as 0.7 "
    r"or as $1/\sqrt{2}$, and either is accepted."
    "{% elif ends == 'fixed-free' %}That shape is completed by its mirror image in the base."
    "{% endif %}",
)
L_e = problem.step("L_e", effective_length(L, K), "m", "Effective length")
ratio = problem.ask(
    "slenderness", L_e / r, "", r"Slenderness ratio, $L_e / r_{\min}$", symbol=r"\lambda"
)
stress = problem.step(
    "sigma_cr", euler_stress(E, ratio), "MPa", "Magnitude of the stress at buckling", signed=False
)
problem.note(
    stress, "It is within the proportional limit, {{ sigma_p }}, so Euler's formula applies."
)
P_cr = problem.ask(
    "P_cr", stress * A, "kN", "Euler's critical load, as a magnitude", magnitude="compression"
)
problem.note(P_cr, r"This is the same as $\pi^2 E I / L_e^2$.")
problem.require(stress <= sigma_p, "Euler's stress must not exceed the proportional limit, sigma_p")
problem.prefer(stress <= 0.95 * sigma_p, "the column should buckle well within the elastic range")
problem.prefer(ratio <= 250, "the column should not be too slender to use")
width = problem.step("w", minimum(b, h), "mm", "Least width")
widths = problem.step("n", L / width, "", "Actual length, in least widths")
classes = column_class(widths, least_width=1)._asdict()
note = "This rule of thumb ignores the ends and the material, so it cannot tell how a column fails."
problem.choose("category", "Is the column short, medium or long?", classes, note=note)
# Steel needs a greater length to buckle elastically.
is_close = (widths >= 22) & ((widths <= 50) | (400 * sigma_p < E))
is_close |= (widths >= 5) & (widths <= 10)
problem.prefer(is_close, "the class of the column should not be plain from its look")

for factor in (0.7, 0.699):
    problem.accept(K, factor, when=(K > 0.6) & (K < 0.8))
problem.route(r, width / written_down(sqrt(12)))
problem.route(ratio, L_e / written_down(sqrt(I / A)))
problem.route(P_cr, pi**2 * E * I / L_e**2)
problem.route(P_cr, written_down(1 / K**2) * pi**2 * E * I / L**2)
why = "A column buckles about its weaker axis. Take the lesser second moment."
problem.mistake(I, maximum(I_x, I_y), why, id="stronger-axis")
cure = "Divide by the least radius of gyration, not by the least width."
problem.mistake(ratio, L_e / width, cure, id="width-as-radius-of-gyration")
why = (
    "A column buckles by bending about its weaker axis. Take the lesser second moment, not the sum "
    "of the two."
)
problem.recognise(I, I_x + I_y, why, id="polar-moment")
why = (
    "The radius of gyration is not half the width. Divide the second moment by the area, and then "
    "take the square root."
)
problem.recognise(r, minimum(b, h) / 2, why, id="half-width-as-radius")
why = "The least radius of gyration comes from the lesser second moment."
problem.recognise(r, maximum(b, h) / sqrt(12), why, id="radius-about-stronger-axis")
why = "The slenderness ratio takes the effective length, which depends on how the ends are held."
also = {stress: euler_stress(E, L_e / r)}
problem.recognise(ratio, L / r, why, also=also, id="actual-length-in-slenderness")
why = "Euler's load takes the effective length, which depends on how the ends are held."
problem.recognise(P_cr, P_cr * K**2, why, id="actual-length-in-load")
why = "In Euler's formula, square the whole effective length, with its end factor."
problem.recognise(P_cr, P_cr * K, why, id="end-factor-not-squared-in-load")
why = "The column buckles before it reaches its proportional limit. Use Euler's formula."
problem.recognise(stress, sigma_p, why, id="proportional-limit-as-stress")
why = (
    "Check how the ends are held. The effective length is 0.5·L for two fixed ends, 0.7·L for one "
    "fixed and one pinned, L for two pinned ends, and 2L for one fixed and one free."
)
for name, factor in ("fixed-fixed", 0.5), ("fixed-pinned", 0.7), ("fixed-free", 2):
    problem.recognise(L_e, factor * L, why, when=abs(K - factor) > 0.1, id=f"taken-as-{name}")
design = where(K < 0.6, 0.65, where(K < 0.8, 0.8, where(K < 1.5, 1, 2.1)))
why = (
    "The ends are ideal, so use the theoretical effective length, not the longer one of a design "
    "code."
)
problem.recognise(L_e, design * L, why, id="design-end-factor")
why = "The class comes from the actual length over the least width, not from the slenderness ratio."
problem.recognise(widths, ratio, why, id="classed-by-slenderness")
why = "The class comes from the actual length, not the effective length."
problem.recognise(widths, L_e / width, why, id="classed-by-effective-length")


def draw_column(figure: Figure, v: Values, thickness: float, sway: float) -> None:
    """The column on its supports: straight, or buckled sideways by `sway`."""
    base, top = v.ends.split("-")
    side = figure.view("Buckled shape" if sway else "Elevation", size=1.2)
    axis = [(sway * buckled_shape(v.ends, i / 24), v.L * i / 24) for i in range(25)]
    side.bar(axis if sway else [axis[0], axis[-1]], thickness)
    side.support((0, 0), "fixed" if base == "fixed" else "pin")
    loaded = axis[-1]
    if top == "pinned":
        side.support(loaded, "roller", side="right")
    if top == "fixed":
        half, loaded = thickness / 2 + 0.03 * v.L, (0, 1.16 * L)
        side.rectangle((-half, L), (half, 1.16 * L), "shade")
        side.support((-half, 1.08 * L), "guided", side="left")
        side.support((half, 1.08 * L), "guided", side="right")
    side.force(loaded, "down", P_cr if sway and v.needs(P_cr) else "$P$", length=0.8)
    side.dimension((0, 0), (0, L), L, "left")
    if sway:
        side.line([(0, 0), (0, L)], "centre")
        low = (v.L - v.L_e) / (2 if top == "fixed" else 1)
        if top == "free":
            side.line([(x, -y) for x, y in axis], "hidden")
        start, end = ((sway * buckled_shape(v.ends, abs(y) / v.L), y) for y in (low, low + v.L_e))
        side.dimension(start, end, L_e, "right")


@problem.figure(
    "A column {{ L }} long on its supports, and its section, {{ b }} along x by {{ h }}."
)
def draw(figure: Figure, v: Values) -> None:
    draw_column(figure, v, v.b, sway=0)
    section = figure.view("Cross-section, enlarged", size=0.55)
    section.section(rectangle(b, h), dimensions=[b, h])
    section.axes()
