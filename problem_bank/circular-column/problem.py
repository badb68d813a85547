from exgen import Figure, Problem, Values, quantity
from exgen.mechanics import circle

problem = Problem("circular-column", "Circular column", ["eccentric-load", "columns"], level=1)
problem.units({"kN*m": "kip*in"})
D = problem.given("D", "100 to 260 by 10 mm", us="4 to 10 by 0.25 in")
P = problem.given("P", "150 to 1200 by 25 kN", us="40 to 260 by 10 kip")
e = problem.given("e", "10 to 80 by 2 mm", us="0.4 to 3 by 0.1 in", allow_zero=True)
problem.keep_within(e / D, 0.07, 0.4, "the load should be clear of centre and edge")

column = problem.cross_section(
    circle(D), right="point $N$, nearest to the load", left="point $F$, farthest from the load"
)
thrust = column.eccentric_load(-P, e, toward="right")
thrust.direct_stress(ask=True)
column.second_moment(ask=True)
column.modulus()
thrust.free_body()
near, far = thrust.stresses(right="sigma_near", left="sigma_far")
thrust.core_limit("e_max", "Greatest eccentricity that causes no tension in the column")
problem.keep_within(near, "25 MPa", "120 MPa")
problem.prefer(far <= quantity("30 MPa"), "cast iron should carry only modest tension")


@problem.solution_figure(
    "The section above its stress distribution, a straight line from {{ sigma_far }} at F to "
    "{{ sigma_near }} at N."
)
def draw_stresses(figure: Figure, v: Values) -> None:
    section = thrust.draw(figure, v, centroid="")
    section.point((-D / 2, 0), "$F$", "left")
    section.point((D / 2, 0), "$N$", "right")


@problem.figure(
    "A short column and its circular section of diameter {{ D }}. A thrust P acts {{ e }} from "
    "the centre, on the diameter that runs from the far point F to the near point N."
)
def draw(figure: Figure, v: Values) -> None:
    figure.view("Front view", size=0.85).post(-D / 2, D / 2, e, P)
    section = figure.view("Cross-section")
    section.section(column.shape)
    section.dimension((-D / 2, 0), (D / 2, 0), D, "below")
    if v.e:
        section.dimension((0, 0), (e, 0), e, "above")
    section.point((-D / 2, 0), "$F$", "left")
    section.point((D / 2, 0), "$N$", "right")
    section.centroid()
    section.force((e, 0), "in", v.symbol(P))
