from exgen import Figure, PictureOption, Problem, Values, written_down
from exgen.mechanics import axial_flexibility, circle, ring, thermal_elongation

problem = Problem("bolt-and-sleeve", "Bolt through a sleeve", ["axial-load"], level=2)
problem.units({"10^-3 mm/kN": "10^-3 in/kip"})
action = problem.case("action", ["tightened", "heated"])
d = problem.given("d", "10, 12, 14, 16, 20 mm", us="0.375, 0.5, 0.625, 0.75 in")
d_i = problem.given("d_i", "14 to 28 by 1 mm", us="0.5 to 1.125 by 0.0625 in")
d_o = problem.given("d_o", "20 to 42 by 1 mm", us="0.75 to 1.625 by 0.0625 in")
L = problem.given("L", "150 to 350 by 10 mm", us="6 to 14 by 0.5 in")
E_b = problem.given("E_b", "200, 210 GPa", us="29000, 30000 ksi")
E_s = problem.given("E_s", "69, 70, 72, 73 GPa", us="10000, 10400, 10600 ksi")
problem.require((d < d_i) & (d_i < d_o), "the bolt must pass through the sleeve")
is_in_proportion = (1.15 * d < d_i) & (d_i < 1.6 * d) & (1.25 * d_i < d_o) & (d_o < 1.7 * d_i)
problem.prefer(is_in_proportion, "the sleeve should suit the bolt")
problem.prefer(13 * d_o > L, "the sleeve should not be slender")
if action == "tightened":
    p = problem.given("p", "1, 1.25, 1.5, 1.75, 2 mm", us="0.04, 0.05, 0.0625, 0.08 in")
    n = problem.given("n", "0.125, 0.2, 0.25, 0.3, 0.4, 0.5")
else:
    alpha_b = problem.given("alpha_b", "11.7e-6, 12e-6 1/K", us="6.5e-6, 6.6e-6 1/degF")
    alpha_s = problem.given(
        "alpha_s", "22e-6, 23e-6, 24e-6 1/K", us="12.5e-6, 12.8e-6, 13e-6 1/degF"
    )
    dT = problem.given(
        "dT", "40 to 110 by 5 delta_degC", us="70 to 200 by 10 delta_degF", symbol=r"\Delta T"
    )
    problem.require(alpha_s > alpha_b, "the sleeve must expand more than the bolt")


def draw_free_body(figure: Figure, v: Values, pulls: tuple[bool, bool]) -> None:
    view = figure.view(size=0.5)
    view.rectangle((0, -0.35), (3.2, 0.35))
    for side in (-1, 1):
        view.rectangle((0, 0.9 * side), (1.6, 1.4 * side), "hatch")
    view.rectangle((1.6, -1.7), (1.85, 1.7), "shade")
    view.rectangle((1.85, -0.75), (2.7, 0.75), "shade")
    bolt_pulls, sleeve_pulls = pulls
    for y, is_pull in ((0, bolt_pulls), (1.15, sleeve_pulls), (-1.15, sleeve_pulls)):
        view.force((0, y), "left" if is_pull else "right", pull=is_pull, length=0.75)


UNBALANCED = "No outside force acts, so the forces in the bolt and the sleeve must be opposite."
EXCHANGED = {
    "tightened": "Tightening the nut squeezes the sleeve, and the sleeve stretches the bolt.",
    "heated": "The sleeve would expand more than the bolt. So it stretches the bolt.",
}
problem.choose_picture(
    "body",
    "Which free body of the end with the nut shows the true directions of the forces?",
    draw_free_body,
    [
        PictureOption(
            "The bolt's arrow pulls on its cut. The sleeve's arrows push.", (True, False)
        ),
        PictureOption(
            "The bolt's arrow pushes on its cut. The sleeve's arrows pull.",
            (False, True),
            mistake=EXCHANGED[action],
            id="forces-exchanged",
        ),
        PictureOption(
            "The arrows of both the bolt and the sleeve pull on their cuts.",
            (True, True),
            mistake=UNBALANCED,
            id="both-in-tension",
        ),
        PictureOption(
            "The arrows of both the bolt and the sleeve push on their cuts.",
            (False, False),
            mistake=UNBALANCED,
            id="both-in-compression",
        ),
    ],
    note="No outside force acts. So the pull $F$ in the bolt equals the push in the sleeve.",
)

A_b = problem.step("A_b", circle(d).area, "mm^2", "Area of the bolt")
A_s = problem.step("A_s", ring(d_o, d_i).area, "mm^2", "Area of the sleeve")
f_b = problem.step("f_b", axial_flexibility(L, A_b, E_b), "10^-3 mm/kN", "Flexibility of the bolt")
problem.note(f_b, "This is its change of length under a unit force.")
title = "Flexibility of the sleeve"
f_s = problem.step("f_s", axial_flexibility(L, A_s, E_s), "10^-3 mm/kN", title)
problem.prefer(abs(f_b / f_s - 1) > 0.15, "the two parts should differ plainly in flexibility")
if action == "tightened":
    misfit = problem.step("delta_0", n * p, "mm", "Advance of the nut along the bolt")
else:
    title = "Free expansion of the sleeve"
    free_s = problem.step("delta_Ts", thermal_elongation(alpha_s, dT, L), "mm", title)
    title = "Free expansion of the bolt"
    free_b = problem.step("delta_Tb", thermal_elongation(alpha_b, dT, L), "mm", title)
    misfit = problem.step("delta_0", free_s - free_b, "mm", "Difference of the free expansions")


@problem.solution_figure(
    "Without any force, the sleeve would be {{ delta_0 }} longer than the bolt. "
    "The bolt stretches and the sleeve shortens until their ends meet."
)
def draw_compatibility(figure: Figure, v: Values) -> None:
    view = figure.view("Lengths without any force, with the difference enlarged", size=0.8)
    meeting = 5 + 4 * f_b / (f_b + f_s)
    view.rectangle((0, 1.2), (9, 1.8), "hatch")
    view.rectangle((0, 0), (5, 0.6))
    view.label((0, 1.5), "sleeve", "left")
    view.label((0, 0.3), "bolt", "left")
    view.line([(meeting, 0), (meeting, 1.8)], "dashed")
    view.dimension((5, 0), (meeting, 0), "$F f_b$", "below")
    view.dimension((meeting, 1.8), (9, 1.8), "$F f_s$", "above")
    view.dimension((5, 0.6), (9, 1.8), v.symbol(misfit), "above")


prompt = "Magnitude of the force in the bolt"
F = problem.ask("F", misfit / (f_b + f_s), "kN", prompt, magnitude="tension")
problem.note(
    F,
    "The stretch of the bolt and the shortening of the sleeve together take up the difference: "
    r"$F f_b + F f_s = \delta_0$.",
)
sigma_b = problem.ask("sigma_b", F / A_b, "MPa", "Normal stress in the bolt")
sigma_s = problem.ask("sigma_s", -F / A_s, "MPa", "Normal stress in the sleeve")
change = -F * f_s if action == "tightened" else free_s - F * f_s
prompt = "Change of length of the sleeve, with lengthening positive"
delta = problem.ask("delta_s", change, "mm", prompt, positive="increase")
problem.keep_within(sigma_b, "50 MPa", "400 MPa")
problem.keep_within(sigma_s, "15 MPa", "150 MPa")

k_b, k_s = written_down(A_b * E_b), written_down(A_s * E_s)
problem.route(F, misfit / L / (1 / k_b + 1 / k_s))
problem.route(F, misfit * k_b * k_s / (L * (k_b + k_s)))
problem.route(sigma_s, -sigma_b * A_b / A_s)
problem.route(sigma_b, misfit / L / (1 / E_b + A_b / (A_s * E_s)))
problem.route(F, sigma_b * A_b)
if action == "tightened":
    problem.route(delta, sigma_s * L / E_s)
    problem.route(delta, F * f_b - misfit)
    why = "The nut advances by the pitch times the number of turns."
    problem.mistake(misfit, p, why, id="whole-turn")
    why = "The sleeve shortens by less than the nut advances, because the bolt stretches too."
    problem.mistake(delta, -misfit, why, id="sleeve-takes-whole-advance")
    why = "The sleeve's change of length depends on its own area and modulus, not on the bolt's."
    problem.recognise(delta, -F * f_b, why, id="stretch-of-bolt-for-sleeve")
else:
    problem.route(misfit, (alpha_s - alpha_b) * dT * L)
    problem.route(delta, free_b + F * f_b)
    problem.route(delta, free_s + sigma_s * L / E_s)
    problem.route(delta, free_b + sigma_b * L / E_b)
    why = "The bolt expands too. Only the difference of the two free expansions causes a force."
    problem.mistake(misfit, free_s, why, id="bolt-not-heated")
    why = "Both parts expand in the same direction, so subtract one free expansion from the other."
    problem.mistake(misfit, free_s + free_b, why, id="expansions-added")
    why = "The sleeve's change of length includes its thermal expansion too."
    problem.mistake(delta, -F * f_s, why, id="thermal-part-missing")
    why = "The bolt holds the sleeve back. Subtract the shortening that the force causes."
    problem.recognise(delta, free_s, why, id="elastic-part-missing")
    why = "The sleeve is in compression, so the force makes it shorter."
    problem.recognise(delta, free_s + F * f_s, why, id="elastic-part-added")
why = "The sleeve is not rigid. It shortens as the bolt stretches, so add both changes of length."
problem.mistake(F, misfit / f_b, why, id="sleeve-as-rigid")
why = "The bolt is not rigid. It stretches as the sleeve shortens, so add both changes of length."
problem.mistake(F, misfit / f_s, why, id="bolt-as-rigid")
why = "The stretch of the bolt and the shortening of the sleeve add up. Do not subtract them."
problem.recognise(F, misfit / abs(f_b - f_s), why, id="changes-subtracted")
why = "Both parts carry the same force, so add their changes of length, not their stiffnesses."
problem.recognise(F, misfit * (1 / f_b + 1 / f_s), why, id="stiffnesses-added")
why = "The sleeve is hollow. Subtract the area of its bore."
problem.recognise(A_s, circle(d_o).area, why, id="sleeve-as-solid")
why = "The sleeve's bore is wider than the bolt. Use its inside diameter."
problem.recognise(A_s, ring(d_o, d).area, why, id="bolt-as-bore")
why = "The two parts carry equal forces, not equal stresses. Divide by the area of the sleeve."
problem.recognise(sigma_s, -sigma_b, why, id="equal-stresses")


@problem.figure("A bolt passes through a sleeve {{ L }} long, which lies between two washers.")
def draw(figure: Figure, v: Values) -> None:
    view = figure.view("Section along the bolt")
    washer, nut, rim = 0.2 * d, 0.8 * d, 0.6 * d_o
    view.rectangle((-washer, -d / 2), (L + washer + 1.4 * d, d / 2))
    view.rectangle((-washer - nut, -0.85 * d), (-washer, 0.85 * d))
    view.rectangle((L + washer, -0.85 * d), (L + washer + nut, 0.85 * d), "shade")
    for side in (-1, 1):
        view.rectangle((0, side * d_i / 2), (L, side * d_o / 2), "hatch")
    for x in (-washer, L):
        view.rectangle((x, -rim), (x + washer, rim), "shade")
    view.dimension((0, -rim), (L, -rim), L, "below")
    view.label((0.25 * L, d_o / 2), "sleeve", "above", leader=True)
    view.label((L + washer + nut / 2, 0.85 * d), "nut", "above", leader=True)
    cut = figure.view("Cross-section, enlarged", size=0.55)
    cut.section(ring(d_o, d_i))
    cut.circle((0, 0), d)
    cut.dimension((-d / 2, 0), (d / 2, 0), d, "above")
    cut.dimension((-d_i / 2, 0), (d_i / 2, 0), d_i, "below")
    cut.dimension((-d_o / 2, 0), (d_o / 2, 0), d_o, "below")
