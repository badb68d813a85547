from exgen import Figure, Problem, Values
from exgen.mechanics import anticlastic_radius, rectangle, t_section

problem = Problem(
    "t-beam-bending", "T beam in pure bending", ["bending", "section-properties"], level=1
)
b_f = problem.given("b_f", "60 to 150 by 10 mm", us="2.5 to 6 by 0.5 in")
t_f = problem.given("t_f", "15, 20, 25, 30 mm", us="0.5 to 1.25 by 0.25 in")
t_w = problem.given("t_w", "15, 20, 25, 30 mm", us="0.5 to 1.25 by 0.25 in")
h_w = problem.given("h_w", "40 to 100 by 5 mm", us="1.5 to 4 by 0.25 in")
M = problem.given("M", "1 to 8 by 0.25 kN*m", us="10 to 70 by 2 kip*in")
E = problem.given("E", "160 to 175 by 5 GPa", us="23000 to 25000 by 500 ksi")
nu = problem.given("nu", "0.26 to 0.29 by 0.01")
hogs = problem.case("couples", ["hogging", "sagging"]) == "hogging"
problem.require(t_w < b_f, "the web must be narrower than the flange")
problem.require(nu <= 0.5, "Poisson's ratio cannot exceed 0.5")
problem.prefer((b_f >= 3 * t_w) & (h_w >= 2 * t_f), "the section should be a clear T")

shape, depth = t_section(b_f, t_f, t_w, h_w), h_w + t_f
hollowed = rectangle(b_f, depth).moved(y=depth / 2) - rectangle(b_f - t_w, h_w).moved(y=h_w / 2)
tee = problem.cross_section(
    shape, ["flange", "web"], also=[hollowed], bottom="web tip", top="outer face of the flange"
)
y_bar = tee.centroid(ask=True)
problem.note(y_bar, "With no axial force, the neutral axis passes through the centroid $C$.")
I = tee.second_moment(ask="Second moment of area about the neutral axis")
bent = tee.bending(M, stretches="top" if hogs else "bottom")
flange, tip = bent.stresses(top="sigma_flange", bottom="sigma_tip")
if hogs:
    problem.note(flange, "The flange is on the outside of the curve, so it is stretched.")
    problem.note(tip, "The tip is on the inside of the curve, so it is compressed.")
else:
    problem.note(flange, "The flange is on the inside of the curve, so it is compressed.")
    problem.note(tip, "The tip is on the outside of the curve, so it is stretched.")
bent.diagram()
rho = problem.ask(
    "rho", E * I / M, "m", "Radius of curvature of the beam, as a positive number", magnitude=True
)
title = "Radius of the anticlastic curvature of the cross-section, as a positive number"
across = problem.ask(
    "rho_anticlastic", anticlastic_radius(rho, nu), "m", title, symbol=r"\rho'", magnitude=True
)
problem.note(across, "Stretched fibres narrow and compressed ones widen, curling the section.")
problem.keep_within(tip, "40 MPa", "140 MPa")
stretched = flange if hogs else tip
problem.keep_within(stretched, "0 MPa", "80 MPa", "cast iron should carry only modest tension")

c = tee.distance("top")
for stress, y in ((flange, c if hogs else -c), (tip, -y_bar if hogs else y_bar)):
    problem.route(rho, E * y / stress)
    problem.route(stress, E * y / rho)
problem.route(across, E * I / (nu * M))
why = (
    "The cross-section curls less than the beam does. Divide the beam's radius by Poisson's ratio."
)
problem.recognise(across, rho, why, id="equal-radii")


@problem.figure(
    "A beam with a couple M at each end, and its T section: a flange {{ b_f }} by "
    "{{ t_f }} on top of a web {{ t_w }} by {{ h_w }}."
)
def draw(figure: Figure, v: Values) -> None:
    side = figure.view("Side view")
    side.rectangle((0, 0), (2 * depth, depth))
    side.line([(0, h_w), (2 * depth, h_w)])
    side.couple((0, depth / 2), v.symbol(M), clockwise=not hogs, side="left")
    side.couple((2 * depth, depth / 2), v.symbol(M), clockwise=hogs)
    sizes = [(size, v.label(size)) for size in (b_f, t_f, t_w, h_w)]
    figure.view("Cross-section", beside=side).section(shape, dimensions=sizes)
