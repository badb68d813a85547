from exgen import Figure, Problem, Values, pi, written_down
from exgen.mechanics import unequal_i_section

problem = Problem("drill-standard", "Standard of a drilling machine", ["eccentric-load"], level=3)
problem.units({"kN*m": "kip*in"})
b_in = problem.given("b_in", "120 to 200 by 10 mm", us="5 to 8 by 0.5 in")
b_out = problem.given("b_out", "60 to 100 by 10 mm", us="2.5 to 4 by 0.5 in")
t_f = problem.given("t_f", "20 to 30 by 5 mm", us="0.75 to 1.25 by 0.25 in")
t_w = problem.given("t_w", "15 to 25 by 5 mm", us="0.5 to 1 by 0.25 in")
h_w = problem.given("h_w", "100 to 160 by 10 mm", us="4 to 6.5 by 0.5 in")
a = problem.given("a", "250 to 450 by 25 mm", us="10 to 18 by 1 in")
sigma_t = problem.given(
    "sigma_t_allow", "15 to 30 by 5 MPa", us="2 to 4.5 by 0.5 ksi", symbol=r"\sigma_t"
)
problem.require((t_w < b_in) & (t_w < b_out), "the web must be narrower than both flanges")
problem.prefer(t_w <= t_f, "the web should be no thicker than the flanges")

shape, depth = unequal_i_section(b_out, t_f, t_w, h_w, b_in, t_f).turned(-pi / 2), h_w + 2 * t_f
rows = ["outer flange", "web", "inner flange"]
standard = problem.cross_section(shape, rows, depth=depth, left="inner face", right="outer face")
A, x_bar, I = standard.area(), standard.centroid(ask=True), standard.second_moment(ask=True)


@problem.solution_figure("The head of the machine, held by a pull P at C and a couple P e.")
def draw_free_body(figure: Figure, v: Values) -> None:
    body = figure.view("Free body", size=0.55)
    body.bar([(depth / 2, 8 * u), *neck], depth, bend=depth / 2 + 1.5 * u)
    body.rectangle((-a - u, 11.5 * u), (u - a, 12.5 * u + depth))
    body.force((-a, 11.5 * u), "up", "$P$", length=0.7)
    body.cut((x_bar, 8 * u), "down", N="$P$", M="$Pe$", reverse="M")
    body.dimension((-a, 12.5 * u + depth), (x_bar, 8 * u), e, "above")


e = problem.step("e", a + x_bar, "mm", "Distance from the drill's axis to the centroid")
problem.note(e, "Cut the frame at $n$–$n$. The section carries a pull $P$ and a moment $P e$.")
u = (a + depth) / 10  # Sizes the sketched parts.
neck = [(depth / 2, 12 * u + depth / 2), (-a, 12 * u + depth / 2)]
title = "Tension at the inner face per unit of thrust"
k = problem.step("k", 1 / A + e * x_bar / I, "MPa/kN", title, symbol=r"(\sigma/P)")
problem.note(k, "The pull and the moment both stretch the inner face, in proportion to $P$.")
P = problem.ask(
    "P_allow", sigma_t / k, "kN", "Greatest allowable thrust (magnitude)", magnitude=True
)
pull = standard.eccentric_load(P, e, toward="left")
prompt = {"sigma_outer": "Normal stress at the outer face under this thrust"}
_, outer = pull.stresses(left="sigma_inner", right="sigma_outer", ask=prompt)
pull.diagram("Section $n$–$n$")
problem.keep_within(P, 0, "40 kN", "the thrust should be one that a large drill can exert")

direct, c = pull.direct_stress(), standard.distance("right")
problem.essential(e)
problem.route(P, sigma_t * A / (1 + e * x_bar / written_down(I / A)))
problem.route(outer, direct - (sigma_t - direct) * c / x_bar)
to_centroid = "The distance a ends at the inner face. The lever arm runs to the centroid."
problem.mistake(e, a, to_centroid, id="lever-arm-to-face")
why = "The standard is pulled as well as bent. Add the direct stress to the bending stress."
problem.mistake(k, e * x_bar / I, why, also={direct: 0}, id="direct-stress-missing")
also = {outer: outer - 2 * direct}
why = (
    "The drill presses on the work, but the standard itself is pulled, so the direct stress is a "
    "tension."
)
problem.mistake(k, e * x_bar / I - 1 / A, why, also=also, id="direct-stress-reversed")
also, is_clear = {outer: direct - pull.moment() * x_bar / I}, c > 1.1 * x_bar
why = (
    "For the stress at a face, use the distance from the centroid to that same face. The inner "
    "face is the nearer one."
)
problem.mistake(k, 1 / A + e * c / I, why, also=also, when=is_clear, id="distances-exchanged")
why = "The lever arm runs to the centroid, which is not at half the depth."
problem.recognise(e, a + depth / 2, why, id="lever-arm-to-half-depth")
why = (
    "The lever arm is a plus the centroid's distance from the inner face, not from the outer face."
)
problem.recognise(e, a + depth - x_bar, why, id="lever-arm-with-other-distance")
why = (
    "The drill and the centroid are on opposite sides of the inner face, so the two distances add."
)
problem.recognise(e, a - x_bar, why, id="lever-arm-subtracted")
why = (
    "The section is not symmetrical, so its faces are not at half the depth from the centroid. "
    "Measure from the centroid to each face."
)
also = {outer: direct - pull.moment() * depth / (2 * I)}
problem.recognise(k, 1 / A + e * depth / (2 * I), why, also=also, id="half-depth-throughout")
why = "The tensile limit is reached at the inner face, where the pull and the bending both stretch."
problem.recognise(k, e * c / I - 1 / A, why, id="limit-at-outer-face")
why = "The thrust acts far from the centroid, so it bends the standard too. Add the bending stress."
problem.recognise(k, 1 / A, why, id="bending-missing")
why = "The pull acts at the outer face too, and works against the bending there."
problem.recognise(outer, outer - direct, why, id="direct-stress-missing-at-outer-face")
why = "At the outer face, the pull works against the bending compression. It does not add to it."
problem.recognise(outer, outer - 2 * direct, why, id="direct-stress-added-at-outer-face")


@problem.figure(
    "A drilling machine with a C-shaped frame. Forces P push the drill up and the table down, "
    "{{ a }} to the left of the standard. The section is an I with its inner flange on the left."
)
def draw(figure: Figure, v: Values) -> None:
    side, top = figure.view("Machine", size=1.3), 12.5 * u + depth
    for width in (depth, h_w):
        side.bar([(depth / 2, 0), *neck], width, bend=depth / 2 + 1.5 * u)
    bit = [(-1, 11), (-1, 8.5), (0, 8.3), (1, 8.5), (1, 11)]
    side.polygon([(across * u / 5 - a, up * u) for across, up in bit], "white")
    for half_width, low, high, fill in [
        (0.55 * u, 10.1 * u, 11 * u, "shade"),  # chuck
        (0.3 * u, 11 * u, 11.5 * u, "white"),  # spindle
        (u, 11.5 * u, top, "plain"),  # head
        (1.6 * u, top, top + 0.6 * u, "shade"),  # pulley
        (2.2 * u, 0 * u, 0.7 * u, "shade"),  # table
    ]:
        side.rectangle((-a - half_width, low), (half_width - a, high), fill)
    side.rectangle((-a - 2.6 * u, -1.3 * u), (depth + u, 0))
    side.ground((-a - 3 * u, -1.3 * u), (depth + 1.4 * u, -1.3 * u))
    side.force((-a, 8.3 * u), "up", "$P$", length=0.6)
    side.force((-a, 0.7 * u), "down", "$P$", length=0.6)
    side.dimension((-a, 9.2 * u), (0, 9.2 * u), v.symbol(a), "above", at=9.2 * u)
    side.cutting_plane((0, 4.5 * u), (depth, 4.5 * u), "$n$")

    section, middle = figure.view("Section $n$–$n$", size=0.8), depth / 2
    section.section(shape, dimensions=[(x, v.label(x)) for x in (b_in, b_out, h_w, t_f, t_f)])
    section.dimension((middle, -t_w / 2), (middle, t_w / 2), v.label(t_w), "right", at=middle)
