from exgen import Figure, Problem, Values
from exgen.mechanics import rectangle

problem = Problem("c-clamp", "C-clamp", ["eccentric-load"], level=1)
problem.units({"N*m": "lb*in", "10^3 mm^4": "in^4"})
h = problem.given("h", "20, 22, 25, 28, 30, 35, 40 mm", us="0.75 to 1.5 by 0.125 in")
t = problem.given("t", "6, 8, 10, 12, 15 mm", us="0.25 to 0.625 by 0.125 in")
P = problem.given("P", "1000 to 6000 by 100 N", us="200 to 1400 by 25 lb")
e = problem.given("e", "50 to 130 by 5 mm", us="2 to 5 by 0.25 in")
problem.require(e > h / 2, "the screw must clear the back of the clamp")
problem.keep_within(e / h, 2, 5, "the throat should be in proportion to the back")
problem.keep_within(h / t, 2, 5, "the back should be a flat bar")

back = problem.cross_section(
    rectangle(h, t), right="inner edge, nearest the screw", left="outer edge"
)
back.second_moment(ask=True)
pull = back.eccentric_load(P, e, toward="right")


@problem.solution_figure("The upper half of the clamp. A pull P and a couple {{ M }} hold it.")
def draw_free_body(figure: Figure, v: Values) -> None:
    body, jaw = figure.view("Free body", size=0.55), 0.5 * e + 1.1 * h
    body.bar([(e + 0.4 * h, jaw), (0, jaw), (0, 0)], h, bend=0.9 * h)
    body.force((e, jaw - h / 2), "up", v.symbol(P), length=0.8)
    body.cut((0, 0), "down", h, N=v.symbol(P), M=M)
    body.dimension((0, jaw), (e, jaw), e, "above")


M = pull.moment(ask="Magnitude of the bending moment at $a$–$a$")
problem.note(M, "Cut the clamp at $a$–$a$. The upper half is held by a pull $P$ and a couple.")
inner, outer = pull.stresses(right="sigma_inner", left="sigma_outer")
pull.neutral_axis("y_0")
pull.diagram("Section $a$–$a$")
problem.keep_within(inner, "60 MPa", "260 MPa")
direct = pull.direct_stress()
why = (
    "The clamp squeezes the workpiece, but its own back is pulled, so the direct stress is a "
    "tension."
)
problem.mistake(direct, -direct, why, id="direct-stress-reversed")
why = "Cut the clamp and keep one half. Only one force P acts on that half."
problem.recognise(M, 2 * P * e, why, also={direct: 2 * direct}, id="both-forces-counted")
why = "Cut the clamp and keep one half. Only one force P has a moment about the cut."
problem.recognise(M, 2 * P * e, why, id="both-moments-counted")


@problem.figure(
    "A C-clamp whose jaws are pushed apart by forces P along the screw, {{ e }} from the centre "
    "line of its back. The section of the back is {{ h }} deep and {{ t }} thick."
)
def draw(figure: Figure, v: Values) -> None:
    gap, screw = 0.5 * v.e + 0.6 * v.h, min(0.22 * v.h, (v.e - v.c) / 2)
    jaw, tip, pad = gap + v.c, v.e + 2 * screw, gap - 0.6 * v.h
    side = figure.view("Clamp", size=1.25)
    side.rectangle((v.e - screw, pad), (v.e + screw, jaw + 1.2 * v.h), "shade")
    side.rectangle((v.e - 1.7 * screw, pad), (v.e + 1.7 * screw, pad + screw), "shade")
    side.bar([(e - h, jaw + v.h), (e + h, jaw + v.h)], 0.6 * screw, fill="shade")
    side.rectangle((v.e - 1.7 * screw, -gap), (v.e + 1.7 * screw, screw - gap), "shade")
    side.bar([(tip, jaw), (0, jaw), (0, -jaw), (tip, -jaw)], h, bend=0.9 * h)
    side.force((e, pad), "up", P, length=0.7)
    side.force((e, screw - gap), "down", length=0.7)
    side.line([(0, -gap), (0, gap)], "centre")
    side.cutting_plane((-h / 2, 0), (h / 2, 0))
    side.dimension((0, -gap), (e, -gap), e, "below")

    section = figure.view("Section $a$–$a$", size=0.45)
    section.section(back.shape)
    section.dimension((-h / 2, t / 2), (h / 2, t / 2), h, "above")
    section.dimension((h / 2, -t / 2), (h / 2, t / 2), t, "right")
    section.centroid()
    section.label((-h / 2, -t / 2), "outer", "down")
    section.label((h / 2, -t / 2), "inner", "down")
