from math import degrees

from exgen import Figure, Problem, Values, between, maximum, minimum
from exgen.mechanics import (
    corner_stress,
    extreme_stress,
    load_at_limit,
    neutral_axis_distance,
    neutral_axis_tilt,
    rectangle,
)

problem = Problem(
    "corner-loaded-block", "Block loaded at a corner", ["eccentric-load", "unsymmetric-bending"]
)
b = problem.given("b", between(40, 160, 10, "mm"), us=between(1.5, 6, 0.5, "in"))
h = problem.given("h", between(40, 160, 10, "mm"), us=between(1.5, 6, 0.5, "in"))
sigma_t = problem.given(
    "sigma_t_allow", between(20, 100, 5, "MPa"), us=between(3, 15, 1, "ksi"), symbol=r"\sigma_{t}"
)
sigma_c = problem.given(
    "sigma_c_allow", between(50, 130, 5, "MPa"), us=between(7, 19, 1, "ksi"), symbol=r"\sigma_{c}"
)
problem.prefer((b <= 2 * h) & (h <= 2 * b), "the block should be stocky")
problem.prefer(sigma_t < sigma_c, "the material should be weaker in tension")

block = rectangle(b, h)
A = problem.step("A", block.area, "mm^2", "Area")
S_x = problem.ask(
    "S_x", block.Sx, "10^3 mm^3", "Elastic section modulus about the $x$ axis", us="in^3"
)
S_y = problem.ask(
    "S_y", block.Sy, "10^3 mm^3", "Elastic section modulus about the $y$ axis", us="in^3"
)
e_x = problem.step("e_x", b / 2, "mm", "Eccentricity along $x$, which bends the block about $y$")
e_y = problem.step("e_y", h / 2, "mm", "Eccentricity along $y$, which bends the block about $x$")
k_t = problem.step(
    "k_t",
    corner_stress(-1, A, e_y, S_x, e_x, S_y),
    "MPa/kN",
    "Tension at $D$ per unit of load",
    note="Every stress is proportional to $P$. Both moments stretch the far corner $D$, "
    "against the direct compression. For any rectangle the sum is $(-1 + 3 + 3)/A$.",
)
P_t = problem.ask(
    "P_tension", load_at_limit(sigma_t, k_t), "kN", "Load at which the tensile limit is reached"
)
k_c = problem.step(
    "k_c",
    corner_stress(1, A, e_y, S_x, e_x, S_y),
    "MPa/kN",
    "Compression at $B$ per unit of load",
    note="Under the load all three parts compress, and the sum is $(1 + 3 + 3)/A$.",
)
P_c = problem.ask(
    "P_compression",
    load_at_limit(sigma_c, k_c),
    "kN",
    "Load at which the compressive limit is reached",
)
P = problem.ask(
    "P_allow",
    minimum(P_t, P_c),
    "kN",
    "Greatest allowable load",
    note="Both limits must hold, so the smaller load governs: here, that for "
    "{{ 'tension' if P_tension.si < P_compression.si else 'compression' }}.",
)
at_B = problem.step("sigma_B", -k_c * P, "MPa", "Check: stress at $B$ under this load")
at_D = problem.step("sigma_D", k_t * P, "MPa", "Check: stress at $D$ under this load")

problem.mistake(
    k_t,
    extreme_stress(-1, A, e_y, S_x),
    "One moment is missing. A load at a corner bends the block about both axes.",
    also={k_c: extreme_stress(1, A, e_y, S_x)},
)
problem.mistake(
    k_t,
    e_y / S_x + e_x / S_y,
    "The direct stress P/A is missing. It eases the tension and adds to the compression.",
    also={k_c: e_y / S_x + e_x / S_y},
)
problem.mistake(
    S_x,
    b * b * h / 6,
    "The moduli are swapped. Square the side that lies across the axis of bending.",
    also={S_y: b * h * h / 6},
)
problem.mistake(P, maximum(P_t, P_c), "The larger load breaks the other limit. Take the smaller.")


@problem.figure(
    "A short block with a thrust P at its top corner B, and its section, {{ b }} along x by "
    "{{ h }} along y. D is the corner diagonally opposite B."
)
def draw(figure: Figure, v: Values) -> None:
    top, back = 1.2 * max(v.b, v.h), 0.35 * v.h
    solid = figure.view("Block", size=0.85)
    solid.rectangle((0, 0), (v.b, top))
    solid.polygon([(v.b, 0), (v.b + back, back), (v.b + back, top + back), (v.b, top)], "shade")
    solid.polygon([(0, top), (v.b, top), (v.b + back, top + back), (back, top + back)], "white")
    solid.ground((0, 0), (v.b, 0))
    solid.force((v.b + back, top + back), "down", "$P$")
    solid.label((v.b + back, top + back), "$B$", "right")
    solid.point((0, top), "$D$", "left")

    x, y = v.e_x, v.e_y
    section = figure.view("Cross-section")
    section.section(v(block))
    section.dimension((-x, -y), (x, -y), v.named(b), "below")
    section.dimension((-x, -y), (-x, y), v.named(h), "left")
    section.axes((0, 0))
    section.centroid((0, 0))
    section.force((x, y), "in", "$P$ at $B$")
    section.point((-x, -y), "$D$", 225)


@problem.solution_figure(
    "The section with its sloping neutral axis, beside the stress along the diagonal under the "
    "allowable load: a straight line from {{ sigma_D }} at D to {{ sigma_B }} at B."
)
def draw_stresses(figure: Figure, v: Values) -> None:
    x, y = v.e_x, v.e_y
    section = figure.view("Cross-section")
    section.rectangle((-x, -y), (x, y))
    section.line([(-x, -y), (x, y)], "thin")
    section.centroid((0, 0))
    section.force((x, y), "in", "$P$ at $B$")
    section.point((-x, -y), "$D$", 225)
    tilt = degrees(v(neutral_axis_tilt(e_y, e_x, block.Ix, block.Iy)))
    section.neutral_axis((0, -v(neutral_axis_distance(block.Ix, A, e_y))), -tilt)
    stresses = figure.view("Normal stress along $DB$", beside=section)
    stresses.stress([(-y, v(at_D), v.named(at_D)), (y, v(at_B), v.named(at_B))])
