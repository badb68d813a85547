from exgen import Figure, Problem, Values
from exgen.mechanics import circle

problem = Problem("open-link-chain", "Open-link chain", ["eccentric-load"], level=1)
problem.units({"N*m": "lb*in", "mm^4": "in^4"})
d = problem.given("d", "10 to 16 by 1, 18, 20 mm", us="0.375 to 0.875 by 0.0625 in")
e = problem.given("e", "12 to 45 by 1 mm", us="0.5 to 1.8 by 0.05 in")
P = problem.given("P", "300 to 3000 by 25 N", us="60 to 800 by 5 lb")
problem.require(e > d / 2, "the line of the load must pass clear of the rod (e > d/2)")
problem.keep_within(e / d, 1.2, 2.5, "the link should have a chain's proportions")

rod = problem.cross_section(circle(d), left="inner fibre (nearest the load)", right="outer fibre")
pull = rod.eccentric_load(P, e, toward="left")


@problem.solution_figure("The upper half of the link. A pull P and a couple {{ M }} hold it.")
def draw_free_body(figure: Figure, v: Values) -> None:
    body = figure.view("Free body", size=0.55)
    body.bar([*half, (e, 0)], d, bend=e)
    body.line([(0, 0), (0, top)], "centre")
    body.force((0, top + d / 2), "up", v.symbol(P), pull=True, length=0.7)
    body.cut((e, 0), "down", d, N=v.symbol(P), M=M, reverse="M")
    body.dimension((0, gap), (e, gap), v.symbol(e), "above", at=gap)


M = pull.moment(ask="Magnitude of the bending moment")
problem.note(M, "Cut the link at $a$–$a$. To balance $P$, the section carries a pull and a couple.")
top, gap = 1.8 * e, 0.6 * e
half = [(-e, gap), (-e, top), (e, top)]
inner, outer = pull.stresses(left="sigma_inner", right="sigma_outer")
pull.neutral_axis("y_0")
pull.diagram("Section $a$–$a$")
problem.keep_within(inner, "30 MPa", "165 MPa")
why, direct = (
    "The link is open, so its one straight side carries the whole pull.",
    pull.direct_stress(),
)
problem.mistake(M, P * e / 2, why, also={direct: direct / 2}, id="load-halved")
why = "Cut the link and keep one half. Only one force P acts on that half."
problem.recognise(M, 2 * P * e, why, also={direct: 2 * direct}, id="both-forces-counted")
why = "Cut the link and keep one half. Only one force P has a moment about the cut."
problem.recognise(M, 2 * P * e, why, id="both-moments-counted")
why = "The link is open, so its one straight side carries the whole pull."
problem.recognise(direct, direct / 2, why, id="direct-stress-on-two-sides")


@problem.figure(
    "A C-shaped link pulled at both ends by forces P. Their line passes {{ e }} from the centroid "
    "of the link's straight part, a round rod {{ d }} in diameter."
)
def draw(figure: Figure, v: Values) -> None:
    link = figure.view("Link", size=1.2)
    link.bar(half + [(x, -y) for x, y in reversed(half)], d, bend=e)
    link.line([(0, -top), (0, top)], "centre")
    link.line([(e, e - top), (e, top - e)], "centre")
    link.force((0, top + d / 2), "up", P, pull=True, length=0.8)
    link.force((0, -top - d / 2), "down", v.symbol(P), pull=True, length=0.8)
    link.cutting_plane((e - d / 2, -gap / 2), (e + d / 2, -gap / 2))
    link.dimension((0, gap), (e, gap), v.symbol(e), "above", at=gap)

    section = figure.view("Section $a$–$a$", size=0.6)
    section.section(rod.shape)
    section.centroid()
    section.force((-e, 0), "out", v.symbol(P))
    section.diameter((0, 0), d, d, 120)
    section.dimension((-e, 0), (0, 0), e, "below")
