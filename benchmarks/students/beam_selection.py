"""Students of beam-selection."""

from benchmarks.students import Student
from benchmarks.students import bending_working as working

METHODS = ("moments about B", "moments about A", "area of the shear diagram")
SLIPS = {
    "M left in kN·m": "unit",
    "M left in kip·ft": "unit",
    "reactions exchanged": "exchange",
    "resultant at the end of the load": "double",
    "moment under the force": "formula",
    "wL²/8 + FL/4": "formula",
    "wx² not halved": "formula",
    "least adequate S chosen": "formula",
    "R_A miscalculated": "arithmetic",
    "M_max miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    span, force = ("ft", "kip") if s.us else ("m", "kN")
    L, L_w, x_F = (s.given(name, span) for name in ("L", "L_w", "x_F"))
    w, F = s.given("w", f"{force}/{span}"), s.given("F", force)
    W, arm = s.r(w * L_w), L_w if s.slips("resultant at the end of the load") else L_w / 2
    if s.method == "moments about A":
        R = W + F - s.r((W * arm + F * x_F) / L)
    else:
        R = (W * (L - arm) + F * (L - x_F)) / L
    if s.slips("reactions exchanged"):
        R = W + F - R
    R = s.write("R_A", s.miscalculated("R_A miscalculated", R), force)
    if s.slips("wL²/8 + FL/4"):
        M = w * L**2 / 8 + F * L / 4
    else:
        x = x_F
        if not s.slips("moment under the force"):
            if w * min(x_F, L_w) > R:
                x = s.r(R / w)
            elif w * x_F < R - F and x_F < L_w:
                x = s.r((R - F) / w)
        loaded = min(x, L_w)
        if s.method == "area of the shear diagram":
            shear = s.r(R - w * loaded)
            M = s.r((R + shear) * loaded / 2) + s.r(shear * (x - loaded))
        else:
            lever = x if x == x_F and s.slips("wx² not halved") else x - loaded / 2
            M = s.r(R * x) - s.r(w * loaded * lever)
        M -= F * max(0, x - x_F)
    M = s.write("M_max", s.miscalculated("M_max miscalculated", abs(M)), f"{force}*{span}")
    length, _, stress = working.units(s)
    M = working.in_stress_formula(s, M * (12 if s.us else 1e6))
    needed = working.answer(s, "S_min", M / s.given("sigma_allow", stress), 3)
    stock = {s.text(f"shape_{n}"): s.given(f"S_{n}", f"{length}^3") for n in range(1, 6)}
    adequate = [name for name in stock if stock[name] >= needed]
    if not adequate:
        s.choose("shape", max(stock, key=lambda name: stock[name]))
    elif s.slips("least adequate S chosen"):
        s.choose("shape", min(adequate, key=lambda name: stock[name]))
    else:
        s.choose("shape", min(adequate, key=lambda name: float(name.split("x")[1])))
