from exgen import Figure, Problem, Values
from exgen.mechanics import rectangle, t_section

problem = Problem("t-section-column", "T-section column", ["eccentric-load", "columns"], level=2)
problem.units({"kN*m": "kip*in"})
b_f = problem.given("b_f", "100 to 200 by 10 mm", us="4 to 8 by 0.5 in")
t_f = problem.given("t_f", "16, 20, 30 mm", us="0.75, 1 in")
t_w = problem.given("t_w", "12, 15, 16, 20 mm", us="0.5, 0.625, 0.75 in")
h_w = problem.given("h_w", "80 to 200 by 10 mm", us="6 to 9 by 0.5 in")
P = problem.given("P", "50 to 180 by 5 kN", us="15 to 45 by 1 kip")
e = problem.given("e", "20 to 100 by 5 mm", us="1 to 6 by 0.25 in", allow_zero=True)
problem.require(t_w < b_f, "the web must be narrower than the flange")
problem.prefer(t_w <= t_f, "the web should be no thicker than the flange")

shape, depth = t_section(b_f, t_f, t_w, h_w), h_w + t_f
hollowed = rectangle(b_f, depth).moved(y=depth / 2) - rectangle(b_f - t_w, h_w).moved(y=h_w / 2)
tee = problem.cross_section(
    shape, ["flange", "web"], also=[hollowed], bottom="web tip", top="outer face of the flange"
)
y_bar = tee.centroid(ask=True)
I = tee.second_moment(ask="Second moment of area about the centroidal $x$ axis")
thrust = tee.eccentric_load(-P, e, toward="bottom")
thrust.free_body()
tip, flange = thrust.stresses(bottom="sigma_tip", top="sigma_flange")
thrust.diagram()
problem.prefer((e > y_bar / 6) & (e < y_bar), "the load should act over the web, clear of C")
problem.keep_within(tip, "30 MPa", "165 MPa")
why = (
    "The load is moved along the web, so the column bends about the x axis, which is parallel to "
    "the flange."
)
problem.recognise(I, shape.Iy, why, id="bending-about-other-axis")


@problem.figure(
    "A short column under a thrust P, and its T section: a flange {{ b_f }} by {{ t_f }} on a web "
    "{{ t_w }} by {{ h_w }}. The thrust acts {{ e }} from the centroid toward the web tip."
)
def draw(figure: Figure, v: Values) -> None:
    load, section = y_bar - e, figure.view("Cross-section")
    section.section(shape, dimensions=[(size, v.label(size)) for size in (b_f, t_f, t_w, h_w)])
    section.dimension((0, load), (0, y_bar), v.symbol(e), "right", at=t_w / 2 + depth / 6)
    section.axes(y="")
    section.centroid()
    section.force((0, load), "in", v.symbol(P))

    side, top = figure.view("Side view", size=0.8), 1.2 * depth
    side.post(0, depth, load, P, axis=y_bar, height=top)
    side.line([(h_w, 0), (h_w, top)])
    side.dimension((load, top), (y_bar, top), e, "above", at=1.24 * top)
