from exgen import Figure, Problem, Values
from exgen.mechanics import rectangle

problem = Problem(
    "rectangular-column", "Rectangular column", ["eccentric-load", "columns"], level=1
)
problem.units({"kN*m": "kip*in", "MPa": "psi"})
b = problem.given("b", "120 to 300 by 10 mm", us="5 to 12 by 0.5 in")
d = problem.given("d", "100, 120, 140, 150, 180, 200 mm", us="4 to 8 by 0.5 in")
P = problem.given("P", "40 to 300 by 10 kN", us="10 to 70 by 2 kip")
e = problem.given("e", "10 to 90 by 5 mm", us="0.5 to 3.5 by 0.25 in", allow_zero=True)
problem.keep_within(b / d, 1, 2, "the width should be one to two thicknesses")
problem.keep_within(e / b, 0.08, 0.4, "the load should be clear of centre and edge")

post = problem.cross_section(
    rectangle(b, d),
    right="face $x = b/2$, on the side of the load",
    left="opposite face, $x = -b/2$",
)
thrust = post.eccentric_load(-P, e, toward="right")
thrust.direct_stress(ask=True)
post.modulus(ask="Elastic section modulus about the $y$ axis")
thrust.free_body()
near, far = thrust.stresses(right="sigma_near", left="sigma_far")
e_max = thrust.core_limit("e_max", "Greatest eccentricity along $b$ that causes no tension")
thrust.diagram()
problem.keep_within(near, "4 MPa", "15 MPa")


@problem.figure(
    "A short post and its rectangular section, {{ b }} along x by {{ d }} along y. "
    "A thrust P acts on the x axis, {{ e }} from the centroid."
)
def draw(figure: Figure, v: Values) -> None:
    figure.view("Front view", size=0.85).post(-b / 2, b / 2, e, P)
    section = figure.view("Cross-section")
    section.section(post.shape, dimensions=[b, d])
    if v.e:
        section.dimension((0, 0), (e, 0), e, "below")
    section.axes()
    section.centroid()
    section.force((e, 0), "in", v.symbol(P))
