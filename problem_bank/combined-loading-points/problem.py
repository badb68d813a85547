from collections.abc import Callable
from typing import Any

from exgen import Figure, PictureOption, Problem, Values, pi, written_down
from exgen.mechanics import bending_stress, circle, polar_moment, torsion_stress

problem = Problem(
    "combined-loading-points", "Stresses at two points of a bar", ["combined-loading"], level=3
)
problem.units({"N*m": "kip*in", "10^3 mm^4": "in^4"})
axial = problem.case("axial", ["pull", "push"])
force = problem.case("force", ["down", "up"])
torque = problem.case("torque", ["anticlockwise", "clockwise"])
d = problem.given("d", "30 to 60 by 2 mm", us="1.25 to 2.5 by 0.125 in")
L = problem.given("L", "120 to 300 by 10 mm", us="5 to 12 by 0.5 in")
P = problem.given("P", "20 to 140 by 2 kN", us="5 to 32 by 0.5 kip")
F = problem.given("F", "2 to 14 by 0.2 kN", us="0.5 to 3.2 by 0.05 kip")
T = problem.given("T", "100 to 1200 by 20 N*m", us="1 to 11 by 0.2 kip*in")
problem.keep_within(L / d, 3.5, 6, "the bar should be short enough for the shear force to matter")

is_pull, is_down, is_clockwise = axial == "pull", force == "down", torque == "clockwise"
# Seen from the free end, K is on the left, where an anticlockwise torque acts downward.
shears_add = is_down != is_clockwise
pull_sign, top_sign = (1 if is_pull else -1), (1 if is_down else -1)


def draw_loads(view: Any, label: Callable[[Any], str]) -> None:
    view.force((L, 0), "right" if is_pull else "left", label(P), pull=is_pull)
    view.force((L, top_sign * d / 2), force, label(F))
    view.torque((0.8 * L, 0), "left" if is_clockwise else "right", label(T))


@problem.solution_figure(
    "The bar, cut at the section through H and K. The cut carries the axial force P, the shear "
    "force F, the torque T and the bending moment {{ M }}."
)
def draw_free_body(figure: Figure, v: Values) -> None:
    view = figure.view("Free body of the outer part", size=0.6)
    view.shaft([(v.L, v.d)], names="", enlarge=1)
    draw_loads(view, v.symbol)
    reverse = ("" if is_pull else "N") + ("M" if is_down else "V") + ("T" if is_clockwise else "")
    view.cut((0, 0), "left", d, N="$P$", V="$F$", M="$M$", T="$T$", reverse=reverse)


M = problem.step("M", F * L, "N*m", "Magnitude of the bending moment at the section")


def draw_block(figure: Figure, v: Values, signs: tuple[int, int]) -> None:
    """The signs are those of the axial stress, and of the bending stress at the top."""
    direct, top = 0.45 * signs[0], signs[1]
    figure.view(size=0.6).stress([(-1, direct - top), (1, direct + top)])


BLOCKS = {
    (1, 1): "Tension at the top, and a smaller compression at the bottom.",
    (-1, 1): "Tension at the top, and a greater compression at the bottom.",
    (1, -1): "Compression at the top, and a greater tension at the bottom.",
    (-1, -1): "Compression at the top, and a smaller tension at the bottom.",
}


def block(signs: tuple[int, int], mistake: str = "", id: str = "") -> PictureOption:
    return PictureOption(BLOCKS[signs], signs, mistake=mistake, id=id)


BENDING_REVERSED = {
    "down": "A downward force on a cantilever stretches its top and compresses its bottom.",
    "up": "An upward force on a cantilever compresses its top and stretches its bottom.",
}[force]
AXIAL_REVERSED = {
    "pull": "P pulls, so it adds tension at every point of the section.",
    "push": "P pushes, so it adds compression at every point of the section.",
}[axial]
problem.choose_picture(
    "block",
    "Which sketch shows the normal stress on the section, from its top to its bottom?",
    draw_block,
    [
        block((pull_sign, top_sign)),
        block((pull_sign, -top_sign), BENDING_REVERSED, "block-bending-reversed"),
        block((-pull_sign, top_sign), AXIAL_REVERSED, "block-axial-reversed"),
        block(
            (-pull_sign, -top_sign),
            "Tension and compression are exchanged. Check the effect of P and of F separately.",
            "block-reversed",
        ),
    ],
    note="Bending gives equal and opposite stresses at the two faces. The axial force shifts both.",
)

A = problem.step("A", circle(d).area, "mm^2", "Area")
I = problem.step("I", circle(d).Ix, "10^3 mm^4", "Second moment of area")
J = problem.step("J", polar_moment(d), "10^3 mm^4", "Polar moment of area")
title = "Magnitude of the stress from the axial force"
direct = problem.step("sigma_P", P / A, "MPa", title, signed=False)
title = "Magnitude of the bending stress at the top"
bending = problem.step("sigma_M", bending_stress(M, I, d / 2), "MPa", title, signed=False)
title = "Shear stress from the torque, all round the surface"
twist = problem.step("tau_T", torsion_stress(T, d / 2, J), "MPa", title)
title = "Shear stress from the shear force, at the neutral axis"
shear = problem.step("tau_F", 4 * F / (3 * A), "MPa", title)
problem.note(shear, r"For a circle, $Q = d^3/12$ and $t = d$, so $VQ/(It)$ is $4V/(3A)$.")
problem.require(direct < bending, "the sketches need both tension and compression on the section")
problem.keep_within(direct / bending, 0.2, 0.6, "both the axial force and bending should matter")
problem.keep_within(shear / twist, 0.15, 0.55, "both the shear force and the torque should matter")
problem.keep_within(bending, "50 MPa", "160 MPa")

from_P, from_M = (direct if is_pull else -direct), (bending if is_down else -bending)
sigma_H = problem.ask("sigma_H", from_P + from_M, "MPa", "Normal stress along the bar at $H$")
problem.note(sigma_H, BENDING_REVERSED)
prompt = "Magnitude of the shear stress on the section at $H$"
tau_H = problem.ask("tau_H", twist, "MPa", prompt, magnitude=True)
problem.note(tau_H, "The shear force causes no stress at the top of the section.")
sigma_K = problem.ask("sigma_K", from_P, "MPa", "Normal stress along the bar at $K$")
problem.note(sigma_K, "$K$ lies on the neutral axis of bending, so only the axial force counts.")


@problem.solution_figure("The section from the free end, with the two shear stresses at K.")
def draw_shears(figure: Figure, v: Values) -> None:
    for title, stress, direction in (
        ("From the torque", twist, "up" if is_clockwise else "down"),
        ("From the shear force", shear, force),
    ):
        view = figure.view(title, size=0.5)
        view.circle((0, 0), d)
        view.point((-d / 2, 0), "$K$", "right")
        view.force((-d / 2, 0), direction, stress, pull=True)
        if stress is twist:
            view.couple((0, 0), "$T$", clockwise=is_clockwise)


prompt = "Magnitude of the shear stress on the section at $K$"
total, difference = twist + shear, abs(twist - shear)
combined, other = (total, difference) if shears_add else (difference, total)
tau_K = problem.ask("tau_K", combined, "MPa", prompt, magnitude=True)
if shears_add:
    why = "At K, the shear stresses from T and from F act in the same direction, so they add."
    problem.note(tau_K, "At $K$, the two shear stresses act in the same direction.")
else:
    why = "At K, the shear stresses from T and from F act in opposite directions, so subtract."
    problem.note(tau_K, "At $K$, the two shear stresses act in opposite directions.")
problem.mistake(tau_K, other, why, id="shears-combined-wrongly")

problem.route(bending, 32 * M / (pi * d**3))
problem.route(twist, 16 * T / (pi * d**3))
problem.route(J, 2 * I)
problem.route(shear, F * written_down(d**3 / 12) / (I * d))
problem.route(sigma_H, sigma_K + from_M)
problem.route(tau_K, tau_H + shear if shears_add else abs(tau_H - shear))
why = "The axial force stresses every point of the section, so add its stress at H too."
problem.mistake(sigma_H, from_M, why, id="direct-stress-missing")
why = "H is far from the neutral axis, so add the bending stress there."
problem.recognise(sigma_H, from_P, why, id="bending-missing")
problem.mistake(sigma_H, from_P - from_M, BENDING_REVERSED, id="bending-reversed")
also = {sigma_K: -from_P}
problem.recognise(sigma_H, from_M - from_P, AXIAL_REVERSED, also=also, id="direct-stress-reversed")
why = "K lies on the neutral axis of bending, so bending causes no stress there."
problem.mistake(sigma_K, from_P + from_M, why, id="bending-at-neutral-axis")
problem.recognise(sigma_K, from_P - from_M, why, id="other-bending-at-neutral-axis")
why = "Only the bending stress is zero at K. The axial force still acts there."
problem.recognise(sigma_K, 0, why, id="no-stress-at-neutral-axis")
why = "The shear force causes no stress at the top of the section, so only T counts at H."
problem.mistake(tau_H, twist + shear, why, id="shear-force-at-top")
problem.recognise(tau_H, twist - shear, why, id="shear-force-subtracted-at-top")
why = "The shear stress from F is greatest on the neutral axis, so include it at K."
problem.mistake(tau_K, twist, why, id="shear-force-missing")
why = "The torque causes shear stress all round the surface, so include it at K."
problem.recognise(tau_K, shear, why, id="torque-missing")
why = "At the neutral axis of a circle, the shear stress from F is 4/3 of its average."
problem.recognise(shear, F / A, why, id="average-shear")
problem.recognise(shear, 1.5 * F / A, why, id="shear-of-rectangle")
why = "At K, both shear stresses are vertical, so add or subtract them directly."
problem.recognise(tau_K, (twist**2 + shear**2) ** 0.5, why, id="shears-at-right-angles")


@problem.figure(
    "A round cantilever with its free end on the right. H is on top, and K is on the side that "
    "faces you. Seen from the free end, K is on the left."
)
def draw(figure: Figure, v: Values) -> None:
    side, wall = figure.view("Side view"), -1.1 * v.d
    side.shaft([(v.L - wall, v.d)], fixed="left", names="", start=(wall, 0), enlarge=1)
    side.line([(0, -d / 2), (0, d / 2)], "thin")
    side.point((0, d / 2), "$H$", "above")
    side.point((0, 0), "$K$", "right")
    draw_loads(side, v.named)
    side.dimension((0, -d / 2), (L, -d / 2), L, "below")
    end = figure.view("Seen from the free end", size=0.55)
    end.circle((0, 0), d)
    end.point((0, d / 2), "$H$", "above")
    end.point((-d / 2, 0), "$K$", "left")
    end.couple((0, 0), "$T$", clockwise=is_clockwise)
    end.dimension((-d / 2, 0), (d / 2, 0), d, "below")
