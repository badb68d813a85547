from typing import Any

from exgen import Figure, Problem, Values, atan, sqrt, written_down
from exgen.mechanics import rectangle

topics = ["eccentric-load", "unsymmetric-bending"]
problem = Problem("corner-loaded-block", "Block loaded at a corner", topics, level=2)
b = problem.given("b", "40 to 160 by 10 mm", us="1.5 to 6 by 0.5 in")
h = problem.given("h", "40 to 160 by 10 mm", us="1.5 to 6 by 0.5 in")
sigma_t = problem.given(
    "sigma_t_allow", "20 to 100 by 5 MPa", us="3 to 15 by 1 ksi", symbol=r"\sigma_t"
)
sigma_c = problem.given(
    "sigma_c_allow", "50 to 130 by 5 MPa", us="7 to 19 by 1 ksi", symbol=r"\sigma_c"
)
problem.keep_within(b / h, 0.5, 2, "the block should be stocky")
problem.prefer(sigma_t < sigma_c, "the material should be weaker in tension")

block = rectangle(b, h)
S_x = problem.ask("S_x", block.Sx, "10^3 mm^3", "Elastic section modulus about the $x$ axis")
S_y = problem.ask("S_y", block.Sy, "10^3 mm^3", "Elastic section modulus about the $y$ axis")
A = problem.step("A", block.area, "mm^2", "Area")
e_x = problem.step("e_x", b / 2, "mm", "Eccentricity along $x$, which bends the block about $y$")
e_y = problem.step("e_y", h / 2, "mm", "Eccentricity along $y$, which bends the block about $x$")
title = "Bending stress at either corner per unit of load"
bending = problem.step("k_b", e_y / S_x + e_x / S_y, "MPa/kN", title, symbol=r"(\sigma/P)_b")
title = "Tension at $D$ per unit of load"
k_t = problem.step("k_t", bending - 1 / A, "MPa/kN", title, symbol=r"(\sigma/P)_t")
problem.note(
    k_t, "Both moments stretch the far corner. For any rectangle, this is $(3 + 3 - 1)/A$."
)
P_t = problem.ask(
    "P_tension", sigma_t / k_t, "kN", "Load at which the tensile limit is reached", magnitude=True
)
title = "Compression at $B$ per unit of load"
k_c = problem.step("k_c", bending + 1 / A, "MPa/kN", title, symbol=r"(\sigma/P)_c")
problem.note(k_c, "Under the load all three parts compress, and the sum is $(3 + 3 + 1)/A$.")
title = "Load at which the compressive limit is reached"
P_c = problem.ask("P_compression", sigma_c / k_c, "kN", title, magnitude=True)
P = problem.governing("P_allow", {"tension": P_t, "compression": P_c}, "Greatest allowable load")
at_B = problem.step("sigma_B", -k_c * P, "MPa", "Check: stress at $B$ under this load")
at_D = problem.step("sigma_D", k_t * P, "MPa", "Check: stress at $D$ under this load")

problem.essential(bending)
problem.route(bending, e_y**2 / written_down(block.Ix) + e_x**2 / written_down(block.Iy))
problem.route(k_t, 5 / A)
problem.route(k_c, 7 / A)
why = "A load at a corner bends the block about both axes. Add the stresses from both moments."
problem.mistake(bending, e_y / S_x, why, id="one-moment-missing")
why = "The load causes a direct stress as well. It reduces the tension and adds to the compression."
problem.mistake(k_t, bending, why, also={k_c: bending}, id="direct-stress-missing")
why = "In each section modulus, square the side that is at right angles to the axis."
problem.mistake(S_x, b * b * h / 6, why, also={S_y: b * h * h / 6}, id="other-axis")
why = "Measure the eccentricities from the centroid. At a corner, each is half of a side."
problem.recognise(e_x, b, why, also={e_y: h}, id="whole-sides-as-eccentricities")
why = "The eccentricity along y bends the block about x, and the one along x bends it about y."
problem.recognise(bending, e_x / S_x + e_y / S_y, why, id="eccentricities-exchanged")
why = (
    "Both bending stresses act along the block, so they are not at right angles. Add them as plain "
    "numbers."
)
problem.recognise(bending, sqrt((e_y / S_x) ** 2 + (e_x / S_y) ** 2), why, id="stresses-as-vectors")
why = (
    "The direct stress is a compression. It adds to the compression at B, and reduces the tension "
    "at the far corner."
)
also = {k_c: bending - 1 / A}
problem.recognise(k_t, bending + 1 / A, why, also=also, id="direct-stress-reversed")
why = "The direct stress is a compression, so it reduces the tension at the far corner."
problem.recognise(k_t, bending + 1 / A, why, id="direct-stress-added-to-tension")
why = "The load is off the centroid, so bending adds to the compression at B."
problem.recognise(k_c, 1 / A, why, id="bending-missing-in-compression")
why = "The limit σ_t is for the corner in tension, and σ_c is for the corner in compression."
problem.recognise(P_t, sigma_c / k_t, why, also={P_c: sigma_t / k_c}, id="limits-exchanged")


@problem.figure(
    "A short block with a thrust P at its top corner B, and its section, {{ b }} along x by "
    "{{ h }} along y. D is the corner diagonally opposite B."
)
def draw(figure: Figure, v: Values) -> None:
    solid, top, back = figure.view("Block", size=0.85), 1.2 * max(v.b, v.h), 0.35 * v.h
    corner = v.b + back, top + back
    solid.rectangle((0, 0), (b, top))
    solid.polygon([(b, 0), (v.b + back, back), corner, (b, top)], "shade")
    solid.polygon([(0, top), (b, top), corner, (back, top + back)], "white")
    solid.ground((0, 0), (b, 0))
    solid.force(corner, "down", "$P$")
    solid.label(corner, "$B$", "right")
    solid.point((0, top), "$D$", "left")
    draw_section(figure, dimensions=[b, h]).axes()


def draw_section(figure: Figure, **options: Any) -> Any:
    section = figure.view("Cross-section")
    section.section(block, **options)
    section.centroid()
    section.force((e_x, e_y), "in", "$P$ at $B$")
    section.point((-e_x, -e_y), "$D$", 225)
    return section


@problem.solution_figure(
    "The section with its sloping neutral axis, beside the stress along the diagonal under the "
    "allowable load: a straight line from {{ sigma_D }} at D to {{ sigma_B }} at B."
)
def draw_stresses(figure: Figure, v: Values) -> None:
    section = draw_section(figure, fill="plain")
    section.line([(-e_x, -e_y), (e_x, e_y)], "thin")
    section.neutral_axis((0, -h / 6), -atan(h / b))
    section.stress_across(at_D, at_B, title="Normal stress along $DB$", neutral_axis=False)
