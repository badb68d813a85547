"""Students of section-core."""

from math import hypot, pi, sqrt

from benchmarks.students import Student
from benchmarks.students import bending_working as working

METHODS = ("I/(Ac)", "radii of gyration", "I about an edge", "rectangle less the gaps")
SLIPS = {
    "polar moment": "formula",
    "diameter as radius": "double",
    "no Ad²": "omitted",
    "second moments exchanged": "boxes",
    "I about the load's own axis": "exchange",
    "whole side for c": "double",
    "near fibre for far": "face",
    "middle third or quarter": "formula",
    "each offset checked alone": "formula",
    "I_x miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    shape = s.text("shape")
    e_x, e_y = working.lengths(s, "e_x e_y")
    if shape == "ring":
        b, d = working.lengths(s, "D d")
        if s.slips("diameter as radius"):
            b, d = 2 * b, 2 * d
        h, y, web, A = b, b / 2, b, s.r(pi * (b**2 - d**2) / 4)
        I_x = I_y = pi * (b**4 - d**4) / (32 if s.slips("polar moment") else 64)
    else:
        b, h, t = working.lengths(s, "b h t")
        pieces = {
            "rectangle": [(b, h, h / 2)],
            "I": [(b, t, t / 2), (t, h - 2 * t, h / 2), (b, t, h - t / 2)],
            "T": [(t, h - t, (h - t) / 2), (b, t, h - t / 2)],
        }[shape]
        A, web = working.area(s, pieces), pieces[0][0]
        y = s.r(sum(w * d * at for w, d, at in pieces) / A) if shape == "T" else h / 2
        if shape == "rectangle":
            I_x = b * h**3 / 12
        elif s.method == "rectangle less the gaps":
            _, gap, at = pieces[1 if shape == "I" else 0]
            I_x = working.second_moment(s, [(b, h, h / 2), (t - b, gap, at)], y)
        else:
            I_x = working.second_moment(s, pieces, y)
        I_y = sum(s.r(d * w**3 / 12) for w, d, _ in pieces)
    I_x, I_y = working.answer(s, "I_x", I_x, 4), working.answer(s, "I_y", I_y, 4)
    if shape != "ring" and s.slips("second moments exchanged"):
        s.exchange("I_x", "I_y")
    if shape != "ring" and s.slips("I about the load's own axis"):
        I_x, I_y = I_y, I_x
    c_x, c_y = (b, h) if s.slips("whole side for c") else (b / 2, y)
    if shape == "T" and s.slips("near fibre for far"):
        c_y = h - y
    if shape != "rectangle" and s.slips("middle third or quarter"):
        k_x, k_y = (b / 8, b / 8) if shape == "ring" else (b / 6, h / 6)
    elif s.method == "radii of gyration":
        k_x, k_y = s.r(sqrt(I_y / A)) ** 2 / c_x, s.r(sqrt(I_x / A)) ** 2 / c_y
    else:
        k_x, k_y = I_y / (A * c_x), I_x / (A * c_y)
    across, up = e_x / working.answer(s, "k_x", k_x), e_y / working.answer(s, "k_y", k_y)
    if s.slips("each offset checked alone"):
        worst = max(across, up)
    elif shape == "ring":
        worst = hypot(across, up)
    else:
        # Tension starts at a left corner: at the bottom, or on the underside of a T's flange.
        worst = across * web / b + up
        if shape == "T":
            worst = max(worst, across - up * (pieces[0][1] - y) / y)
    s.choose("tension", "Yes" if worst > 1 else "No")
