from exgen import Figure, Problem, Values, between, one_of, quantity
from exgen.mechanics import (
    axial_stress,
    eccentric_moment,
    fibre_stress,
    neutral_axis_distance,
    rectangle,
    rectangle_core_limit,
    section_modulus,
)

problem = Problem("rectangular-column", "Rectangular column", topics=["eccentric-load", "columns"])
b = problem.given("b", between(120, 300, 10, "mm"), us=between(5, 12, 0.5, "in"))
d = problem.given("d", one_of([100, 120, 140, 150, 180, 200], "mm"), us=between(4, 8, 0.5, "in"))
P = problem.given("P", between(40, 300, 10, "kN"), us=between(10, 70, 2, "kip"))
e = problem.given("e", between(10, 90, 5, "mm"), us=between(0.5, 3.5, 0.25, "in"), allow_zero=True)
problem.prefer((b >= d) & (b <= 2 * d), "the width should be one to two thicknesses")
problem.prefer((e >= 0.08 * b) & (e <= 0.4 * b), "the load should be clear of centre and edge")

post = rectangle(b, d)
A = problem.step("A", post.area, "mm^2", "Area")
direct = problem.ask(
    "sigma_0",
    axial_stress(-P, A),
    "MPa",
    "Direct stress, due to the axial force alone, with its sign",
    us="psi",
    note="Replace the load by an equal force at the centroid and a couple.",
)
I = problem.step(
    "I",
    post.Iy,
    "10^6 mm^4",
    "Second moment of area about the $y$ axis",
    note="The couple bends the post about $y$. The side across that axis, $b$, is cubed.",
)
c = problem.step("c", b / 2, "mm", "Distance from the centroid to either face")
S = problem.ask(
    "S",
    section_modulus(I, c),
    "10^3 mm^3",
    "Elastic section modulus about the $y$ axis",
    us="in^3",
)
M = problem.step("M", eccentric_moment(P, e), "kN*m", "Moment about the centroid", us="kip*in")
bending = problem.step(
    "sigma_b", fibre_stress(M, S), "MPa", "Size of the bending stress", us="psi", signed=False
)
near = problem.ask(
    "sigma_near",
    direct - bending,
    "MPa",
    "Normal stress at the face $x = b/2$, on the side of the load",
    us="psi",
    note="On this side, bending adds to the compression.",
)
far = problem.ask(
    "sigma_far",
    direct + bending,
    "MPa",
    "Normal stress at the opposite face, $x = -b/2$",
    us="psi",
    note="On the far side, bending works against the compression.",
)
e_max = problem.ask(
    "e_max",
    rectangle_core_limit(b),
    "mm",
    "Greatest eccentricity along $b$ that causes no tension in the post",
    note="The far face is unstressed when $P e / S = P / A$, so $e = S / A$: "
    "the load must stay in the middle third.",
)
problem.prefer(abs(near) <= quantity("15 MPa"), "the timber should stay within its working stress")
problem.prefer(abs(near) >= quantity("4 MPa"), "the post should be usefully loaded")
problem.prefer(abs(far) >= 0.12 * abs(near), "the far face should be clearly stressed")

problem.mistake(
    S, post.Sx, "The sides are swapped in the modulus. Square the side along which the load moves."
)
problem.mistake(
    near, -bending, "The direct stress P/A is missing. Add it at both faces.", also={far: bending}
)
problem.mistake(
    near,
    direct + bending,
    "The faces are swapped. Bending compresses the face on the side of the load.",
    also={far: direct - bending},
)
problem.mistake(
    e_max, b / 3, "That is the whole middle third. The eccentricity is measured from its centre."
)


@problem.figure(
    "A short post and its rectangular section, {{ b }} along x by {{ d }} along y. "
    "A thrust P acts on the x axis, {{ e }} from the centroid."
)
def draw(figure: Figure, v: Values) -> None:
    x, y, top = v.b / 2, v.d / 2, 1.6 * v.b
    side = figure.view("Front view", size=0.85)
    side.rectangle((-x, 0), (x, top))
    side.rectangle((-1.15 * x, top), (1.15 * max(x, v.e), 1.05 * top), "shade")
    side.line([(0, 0), (0, 1.05 * top)], "centre")
    side.ground((-x, 0), (x, 0))
    side.force((v.e, 1.05 * top), "down", v.named(P))

    section = figure.view("Cross-section")
    section.section(v(post))
    section.dimension((-x, -y), (x, -y), v.named(b), "below")
    section.dimension((-x, -y), (-x, y), v.named(d), "left")
    if v.e:
        section.dimension((0, 0), (v.e, 0), v.named(e), "below")
    section.axes((0, 0))
    section.centroid((0, 0))
    section.force((v.e, 0), "in", v.symbol(P))


@problem.solution_figure(
    "The section above its stress distribution, a straight line from {{ sigma_far }} at the far "
    "face to {{ sigma_near }} at the face on the side of the load."
)
def draw_stresses(figure: Figure, v: Values) -> None:
    x, y = v.b / 2, v.d / 2
    section = figure.view("Cross-section and its middle third")
    section.rectangle((-x, -y), (x, y))
    section.rectangle((-v.e_max, -y), (v.e_max, y), "shade", "thin")
    section.dimension((0, 0), (v.e_max, y), v.named(e_max), "above")
    section.centroid((0, 0))
    section.force((v.e, 0), "in", v.symbol(P))
    if v.e:
        section.neutral_axis((-v(neutral_axis_distance(I, A, e)), 0), 90)
    stresses = figure.view("Normal stress", below=section)
    stresses.stress([(-x, v(far), v.named(far)), (x, v(near), v.named(near))])
