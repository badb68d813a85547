from bisect import bisect
from collections.abc import Callable
from functools import lru_cache, partial
from itertools import pairwise
from operator import attrgetter
from random import Random
from typing import Any

from exgen import Figure, Problem, Values, maximum, minimum, where, written_down
from exgen.mechanics import (
    Beam,
    DistributedLoad,
    Force,
    SteelShape,
    Support,
    lightest_shape,
    steel_shape,
    steel_shapes,
)

MODULUS = attrgetter("Sx")
TABLES = {
    name: sorted(steel_shapes("W", units), key=MODULUS)
    for name, units in (("metric", "si"), ("US", "us"))
}


def ladder(S_min: float, table: str, luck: Callable[[], float]) -> list[SteelShape]:
    """Five shapes, lightest first, with moduli evenly spread so that no gap betrays S_min."""
    shapes = [shape for shape in TABLES[table] if not 0.96 < shape.Sx / S_min < 1.04]
    # A light shape can lead the list from any rung, so few weak ones would favour the first.
    too_weak, five = int(5 * luck() ** 0.7), []
    for rung in range(4, -1, -1):
        wanted = S_min * 1.18 ** (rung - too_weak + 0.1 + 0.5 * luck())
        five.append(shapes[min(bisect(shapes, wanted, key=MODULUS), len(shapes) - 1)])
        shapes = [shape for shape in shapes if shape.mass != five[-1].mass]
    return sorted(five, key=attrgetter("mass"))


@lru_cache(maxsize=20_000)
def stock(S_min: float, table: str) -> list[str]:
    luck = Random(f"{S_min:.6g}").random  # The same data always get the same list.
    five = ladder(S_min, table, luck)
    leap = max(pairwise(five), key=lambda pair: pair[1].Sx - pair[0].Sx)[1]
    # By weight, the shape after the largest rise in modulus would still win too often.
    if lightest_shape(S_min, five) is leap and luck() < 0.65:
        five = ladder(S_min, table, luck)
    return [shape.name for shape in five]


problem = Problem("beam-selection", "Choosing a steel beam", ["beams", "bending"], level=2)
L = problem.given("L", "4 to 8 by 0.5 m", us="12 to 26 by 1 ft")
w = problem.given("w", "10 to 40 by 2 kN/m", us="0.8 to 3 by 0.2 kip/ft")
L_w = problem.given("L_w", "2 to 5 by 0.5 m", us="6 to 16 by 1 ft")
F = problem.given("F", "20 to 100 by 5 kN", us="4 to 24 by 1 kip")
x_F = problem.given("x_F", "2.5 to 7 by 0.5 m", us="8 to 23 by 1 ft")
sigma_allow = problem.given("sigma_allow", "140, 150, 160, 165 MPa", us="20, 22, 24 ksi")
table = problem.pick("table", ["metric"], us=["US"])
problem.require(L_w <= L, "the uniform load must end within the span")
problem.require(x_F < L, "the force must act between the supports")
problem.prefer((x_F > L_w) & (x_F <= 0.9 * L), "the force should stand clear of the load and of B")


def draw_left_of(body: Any, v: Values, length: float) -> None:
    body.beam(length, depth=L / 45)
    body.distributed((0, 0), (min(v.L_w, length), 0), v.symbol(w))
    body.force((0, -L / 45), "up", v.symbol(R_A))
    if v.x_F < length:
        body.force((x_F, 0), "down", v.symbol(F), length=1.3)


@problem.solution_figure("The free beam, held up by {{ R_A }} at A and by a reaction at B.")
def draw_free_body(figure: Figure, v: Values) -> None:
    body = figure.view("Free body, with the resultant of the uniform load", size=0.7)
    body.beam(L)
    body.force((x_W, 0), "down", v.symbol(W))
    body.force((x_F, 0), "down", v.symbol(F), length=1.5)
    for x, name in ((0, "$R_A$"), (L, "$R_B$")):
        body.force((x, -L / 45), "up", name)
    for x in (x_W, x_F, L):
        body.dimension((0, 0), (x, 0), v.symbol(x), "below")


W = problem.step("W", w * L_w, "kN", "Resultant of the uniform load")
x_W = problem.step("x_W", L_w / 2, "m", "Distance from $A$ to that resultant")
R_A = problem.ask(
    "R_A", (W * (L - x_W) + F * (L - x_F)) / L, "kN", "Upward reaction at $A$", magnitude="up"
)
problem.note(R_A, "Its moment about $B$ balances that of the loads.")
R_B = W + F - R_A
is_before, is_after = w * minimum(L_w, x_F) >= R_A, (x_F < L_w) & (F + w * x_F < R_A)
place = where(is_before, R_A / w, where(is_after, (R_A - F) / w, x_F))
x_0 = problem.step("x_0", place, "m", "Distance from $A$ to where the shear force changes sign")
problem.note(
    x_0,
    "The shear starts at $R_A$, falls steadily under the uniform load and drops by $F$ at the "
    "force. {% if x_0.si == x_F.si %}That drop takes it through zero."
    "{% else %}It reaches zero under the uniform load.{% endif %}",
)


@problem.solution_figure("The beam to the left of its peak, where the cut carries {{ M_max }}.")
def draw_cut(figure: Figure, v: Values) -> None:
    left, depth = figure.view("Left of the cut", size=0.5), L / 45
    draw_left_of(left, v, v.x_0)
    shear = "$V$" if v.x_0 == v.x_F else ""
    left.cut((x_0, -depth / 2), "right", depth, V=shear, M=v.symbol(M_max))
    left.dimension((0, -depth), (x_0, -depth), v.symbol(x_0), "below")


under_load = R_A * x_0 - w * x_0**2 / 2
at_force = R_A * x_F - where(x_F < L_w, w * x_F**2 / 2, W * (x_F - x_W))
peak = where(is_before, under_load, where(is_after, under_load - F * (x_0 - x_F), at_force))
M_max = problem.ask(
    "M_max", peak, "kN*m", "Magnitude of the largest bending moment", magnitude="sagging"
)
problem.note(
    M_max, "The moment peaks at $x_0$. Cut there, and take moments of the forces on the left."
)


@problem.solution_figure(
    "The shear force changes sign {{ x_0 }} from A, where the bending moment peaks at {{ M_max }}."
)
def draw_diagrams(figure: Figure, v: Values) -> None:
    loads = DistributedLoad(0, v.L_w, v.w), Force(v.x_F, v.F)
    beam, whole = Beam(v.L, [Support(0), Support(v.L)], loads), figure.view(size=0.9)
    draw_left_of(whole, v, v.L)
    whole.force((L, -L / 45), "up", "$R_B$")
    stations = {"A": 0, "": v.x_F, "B": v.L}
    whole.diagram("$V$", beam.shear_diagram(), stations=stations, like=R_A)
    peak = [(x_0, M_max, f"{v.named(M_max)}, {v.named(x_0)}")]
    whole.diagram("$M$", beam.moment_diagram(), peak, stations=stations, is_moment=True)


S_min = problem.ask(
    "S_min", M_max / sigma_allow, "10^3 mm^3", "Least section modulus that the beam needs"
)
names, adequate = [shape.name for shapes in TABLES.values() for shape in shapes], {}
for n in range(1, 6):
    stocked = partial(lambda n, *data: stock(*data)[n - 1], n)
    name = problem.lookup(f"shape_{n}", stocked, [S_min, table], options=names)
    S = problem.lookup(f"S_{n}", lambda name: steel_shape(name).Sx, [name], "10^3 mm^3")
    adequate[name] = S_min <= S
note = "$S_1$ to $S_5$ run from the lightest shape to the heaviest. Take the first that is enough."
problem.choose("shape", "Lightest adequate shape in stock", adequate, note=note)

by_moments = written_down((W * x_W + F * x_F) / L)
problem.route(R_A, W + F - by_moments)
problem.route(R_A, W * (L - x_W) / L + F * (L - x_F) / L)
problem.route(M_max, R_A * x_0 / 2, when=is_before)
problem.route(M_max, R_A**2 / (2 * w), when=is_before)
is_at_force = (x_F >= L_w) & (R_A > W)
problem.route(M_max, (R_A - W / 2) * L_w + written_down(R_A - W) * (x_F - L_w), when=is_at_force)
for right in (written_down(R_B), by_moments):
    problem.route(M_max, right * (L - x_F), when=is_at_force)
    problem.route(
        M_max, right * (L - x_0) - F * (x_F - x_0) - w * (L_w - x_0) ** 2 / 2, when=is_before
    )
why = (
    "For the reaction at A, take moments about B, with lever arms from B. Moments about A give the "
    "reaction at B."
)
problem.mistake(R_A, (W * x_W + F * x_F) / L, why, id="other-reaction")
cure = "The uniform load's resultant acts at the middle of the loaded length, not at midspan."
problem.mistake(x_W, L / 2, cure, when=L_w < L, id="resultant-at-midspan")
why = "The largest moment is where the shear force changes sign. Here that is not under the force."
problem.mistake(M_max, at_force, why, when=is_before | is_after, id="moment-under-force")
cure = "The uniform load ends before the shear reaches zero. See where the shear diagram crosses."
problem.mistake(M_max, R_A**2 / (2 * w), cure, when=is_at_force, id="zero-shear-past-load")
why = (
    "w·L²/8 and F·L/4 are for a load on the whole span and a force at midspan. Draw the shear and "
    "moment diagrams for these loads."
)
problem.mistake(M_max, w * L**2 / 8 + F * L / 4, why, id="midspan-formulas-misused")
why = "The resultant of the uniform load acts at the middle of the loaded length, not at its end."
problem.recognise(x_W, L_w, why, id="resultant-at-the-end")
why = (
    "The resultant of a uniform load acts at the middle of the loaded length. A third is for a "
    "triangle."
)
problem.recognise(x_W, L_w / 3, why, id="resultant-at-a-third")
why = (
    "The loads are not symmetrical, so the supports do not share them equally. Take moments about "
    "B."
)
problem.recognise(R_A, (W + F) / 2, why, id="loads-halved")
why = "The uniform load covers only the length L_w, not the whole span."
problem.recognise(W, w * L, why, also={x_W: L / 2}, id="whole-span-loaded")
why = "For moments about B, measure the arm of F from B: it is L − x_F."
problem.recognise(R_A, (W * (L - x_W) + F * x_F) / L, why, id="force-arm-from-near-end")
why = "For moments about B, measure the arm of the uniform load from B, not from A."
problem.recognise(R_A, (W * x_W + F * (L - x_F)) / L, why, id="load-arm-from-near-end")
at_peak = minimum(x_0, L_w)
why = "The uniform load to the left of the cut acts at the middle of its length, not at A."
problem.recognise(M_max, abs(M_max - w * at_peak**2 / 2), why, id="load-moment-not-halved")
why = (
    "The uniform load to the left of the cut has a moment too. Subtract it from that of the "
    "reaction."
)
problem.recognise(M_max, R_A * x_0, why, id="load-moment-missing")
why = (
    "A resultant can replace the uniform load for the reactions, but not for the moment under that "
    "load."
)
problem.recognise(M_max, maximum(R_A * x_W, R_B * (L - x_F)), why, id="load-as-its-resultant")
why = (
    "The two loads have their largest moments at different places, so those do not add. Find where "
    "the total shear force changes sign."
)
wrong = (W * (L - x_W) / L) ** 2 / (2 * w) + F * x_F * (L - x_F) / L
problem.recognise(M_max, wrong, why, id="peaks-added")
why = (
    "The largest moment is where the shear force changes sign, which is not at the end of the "
    "uniform load."
)
problem.recognise(M_max, R_A * L_w - W * x_W, why, id="moment-at-end-of-load")
half = minimum(L / 2, L_w)
why = (
    "The loads are not symmetrical, so the largest moment need not be at midspan. Find where the "
    "shear force changes sign."
)
wrong = R_A * L / 2 - w * half * (L - half) / 2 - F * maximum(L / 2 - x_F, 0)
problem.recognise(M_max, wrong, why, id="moment-at-midspan")


@problem.figure(
    "A beam on a pin at A and a roller at B, {{ L }} apart. A load of {{ w }} covers the first "
    "{{ L_w }} from A, and a force of {{ F }} acts {{ x_F }} from A."
)
def draw(figure: Figure, v: Values) -> None:
    side = figure.view()
    side.beam(L, [(0, "pin", "$A$"), (L, "roller", "$B$")])
    side.distributed((0, 0), (L_w, 0), w)
    side.force((x_F, 0), "down", F)
    for length in (L_w, x_F, L):
        side.dimension((0, 0), (length, 0), length, "below")
