from functools import lru_cache, partial
from hashlib import sha256

from exgen import Figure, Problem, Values, between, minimum, one_of, where
from exgen.mechanics import (
    Beam,
    DistributedLoad,
    Force,
    SteelShape,
    Support,
    lightest_shape,
    moment_of,
    remaining_reaction,
    required_modulus,
    steel_shape,
    steel_shapes,
    support_reaction,
    uniform_resultant,
    zero_shear_distance,
    zero_shear_moment,
)

TABLES = {"metric": steel_shapes("W", "si"), "US": steel_shapes("W", "us")}


@lru_cache(maxsize=20_000)
def stock(S_min: float, table: str) -> list[SteelShape]:
    """Five shapes, lightest first. Any one of them may be the first that is strong enough."""
    # A hash shuffles the shapes, so the same data always get the same list.
    luck = sha256(f"{S_min:.6g}".encode()).digest()
    clear = [shape for shape in TABLES[table] if not 0.96 < shape.Sx / S_min < 1.04]
    near = sorted(clear, key=lambda shape: max(shape.Sx / S_min, S_min / shape.Sx))[:30]
    near = [near[i] for i in sorted(range(30), key=luck.__getitem__)]
    best = lightest_shape(S_min, [s for s in near if 1 < s.Sx / S_min < 2][:3] or TABLES[table])
    # No two of equal mass, so that only one can be the lightest.
    others = {shape.mass: shape for shape in near}.values()
    lighter = [shape for shape in others if shape.mass < best.mass and shape.Sx < S_min]
    heavier = [shape for shape in others if shape.mass > best.mass]
    heavier.sort(key=lambda shape: shape.Sx < S_min)
    place = luck[-1] % 5
    five = [best, *lighter[:place], *heavier, *lighter[place:]][:5]
    return sorted(five, key=lambda shape: shape.mass)


def stocked_name(place: int, S_min: float, table: str) -> str:
    return str(stock(S_min, table)[place].name)


problem = Problem("beam-selection", "Choosing a steel beam", topics=["beams", "bending"])
L = problem.given("L", between(4, 8, 0.5, "m"), us=between(12, 26, 1, "ft"))
w = problem.given("w", between(10, 40, 2, "kN/m"), us=between(0.8, 3, 0.2, "kip/ft"))
L_w = problem.given("L_w", between(2, 5, 0.5, "m"), us=between(6, 16, 1, "ft"))
F = problem.given("F", between(20, 100, 5, "kN"), us=between(4, 24, 1, "kip"))
x_F = problem.given("x_F", between(2.5, 7, 0.5, "m"), us=between(8, 23, 1, "ft"))
sigma_allow = problem.given(
    "sigma_allow", one_of([140, 150, 160, 165], "MPa"), us=one_of([20, 22, 24], "ksi")
)
table = problem.pick("table", ["metric"], us=["US"])
problem.require(L_w <= L, "the uniform load must end within the span")
problem.require(x_F < L, "the force must act between the supports")
problem.prefer(x_F > L_w, "the force should stand clear of the uniform load")
problem.prefer(x_F <= 0.9 * L, "the force should stand clear of the support")

resultant, middle = uniform_resultant(w, L_w)
W = problem.step("W", resultant, "kN", "Resultant of the uniform load")
x_W = problem.step("x_W", middle, "m", "Distance from $A$ to that resultant")
about_B = moment_of((W, L - x_W), (F, L - x_F))
M_loads = problem.step("M_loads", about_B, "kN*m", "Moment of the loads about $B$")
R_A = problem.ask(
    "R_A",
    support_reaction(L, couple=M_loads),
    "kN",
    "Upward reaction at $A$",
    note="Its moment about $B$ balances that of the loads.",
)
R_B = problem.step("R_B", remaining_reaction(R_A, W, F), "kN", "Upward reaction at $B$")
before_force = w * minimum(L_w, x_F) >= R_A
after_force = (x_F < L_w) & (F + w * x_F < R_A)
x_0 = problem.step(
    "x_0",
    where(
        before_force,
        zero_shear_distance(R_A, w),
        where(after_force, zero_shear_distance(R_A - F, w), x_F),
    ),
    "m",
    "Distance from $A$ to where the shear force changes sign",
    note="The shear starts at $R_A$, falls steadily under the uniform load and drops by $F$ at the "
    "force. {% if x_0.si == x_F.si %}That drop takes it through zero."
    "{% else %}It reaches zero under the uniform load.{% endif %}",
)
under_load = (R_A, x_0), (-w * x_0, x_0 / 2)
at_force = where(
    x_F < L_w,
    moment_of((R_A, x_F), (-w * x_F, x_F / 2)),
    moment_of((R_A, x_F), (-W, x_F - x_W)),
)
M_max = problem.ask(
    "M_max",
    where(
        before_force,
        moment_of(*under_load),
        where(after_force, moment_of(*under_load, (-F, x_0 - x_F)), at_force),
    ),
    "kN*m",
    "Magnitude of the largest bending moment",
    note="The moment peaks at $x_0$. Cut there, and take moments of the forces on the left.",
)


@problem.solution_figure(
    "The shear force falls from {{ R_A }} at A and changes sign {{ x_0 }} from A. The bending "
    "moment is zero at both supports and peaks there at {{ M_max }}."
)
def draw_diagrams(figure: Figure, v: Values) -> None:
    loads = DistributedLoad(0, v.L_w, v.w), Force(v.x_F, v.F)
    beam = Beam(v.L, [Support(0), Support(v.L)], loads)
    side = figure.view()
    side.rectangle((0, 0), (v.L, v.L / 40))
    side.distributed((0, v.L / 40), (v.L_w, v.L / 40), v.symbol(w))
    side.force((v.x_F, v.L / 40), "down", v.symbol(F))
    side.force((0, 0), "up", v.symbol(R_A))
    side.force((v.L, 0), "up", v.symbol(R_B))
    shears = [(0, v.R_A), (v.x_F, beam.shear(v.x_F, "left")), (v.L, -v.R_B)]
    labels = [(x, V, v.quantity(V, R_A)) for x, V in shears]
    figure.view("$V$", below=side).plot(beam.shear_diagram(), labels)
    peak = (v.x_0, v.M_max, f"{v.named(M_max)} at {v.named(x_0)}")
    figure.view("$M$", below=side).plot(beam.moment_diagram(), [peak])


S_min = problem.ask(
    "S_min",
    required_modulus(M_max, sigma_allow),
    "10^3 mm^3",
    "Least section modulus that the beam needs",
)
names = [shape.name for shapes in TABLES.values() for shape in shapes]
strong_enough = {}
for place in range(5):
    choice = partial(stocked_name, place)
    name = problem.lookup(f"shape_{place + 1}", choice, [S_min, table], options=names)
    S = problem.lookup(f"S_{place + 1}", lambda name: steel_shape(name).Sx, [name], "10^3 mm^3")
    strong_enough[name] = S_min <= S
problem.choose(
    "shape",
    "Lightest adequate shape in stock",
    strong_enough,
    note="The list runs from lightest to heaviest, so take the first shape with enough modulus. "
    "$S_1$ to $S_5$ are the moduli in that order.",
)

problem.mistake(
    R_A,
    support_reaction(L, (W, x_W), (F, x_F)),
    "This is the reaction at B. For the one at A, take moments about B, with lever arms from B.",
)
problem.mistake(
    x_W,
    L / 2,
    "The uniform load's resultant acts at the middle of the loaded length, not at midspan.",
    when=L_w < L,
)
problem.mistake(
    M_max,
    at_force,
    "This is the moment under the force. The largest moment is where the shear changes sign.",
    when=before_force | after_force,
)
problem.mistake(
    M_max,
    zero_shear_moment(R_A, w),
    "The uniform load ends before the shear reaches zero. "
    "Draw the shear diagram to see where it changes sign.",
    when=(x_F >= L_w) & (R_A > W),
)


@problem.figure(
    "A beam on a pin at A and a roller at B, {{ L }} apart. A load of {{ w }} covers the first "
    "{{ L_w }} from A, and a force of {{ F }} acts {{ x_F }} from A."
)
def draw(figure: Figure, v: Values) -> None:
    side = figure.view()
    side.rectangle((0, 0), (v.L, v.L / 40))
    side.support((0, 0), "pin", "$A$")
    side.support((v.L, 0), "roller", "$B$")
    side.distributed((0, v.L / 40), (v.L_w, v.L / 40), v.named(w))
    side.force((v.x_F, v.L / 40), "down", v.named(F))
    for length in (L_w, x_F, L):
        side.dimension((0, 0), (v(length), 0), v.named(length), "below")
