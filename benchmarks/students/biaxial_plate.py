"""Students of biaxial-plate."""

from benchmarks.students import Student
from benchmarks.students import member_working as member

METHODS = ("sum of strains", "dilatation", "thickness from strains", "new volume")
SLIPS = {
    "modulus left in GPa": "unit",
    "microstrain as strain": "unit",
    "strain written for microstrain": "unit",
    "no Poisson effect in the plane": "omitted",
    "Poisson term added": "sign",
    "compression taken as tension": "sign",
    "thickness with the wrong sign": "sign",
    "thickness left out of the volume": "omitted",
    "lengths exchanged": "exchange",
    "epsilon_x miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    a, b, t, x, y, nu = member.printed(s, "a b t sigma_x sigma_y nu")
    E = member.modulus(s, "E")
    if min(x, y) < 0 and s.slips("compression taken as tension"):
        x, y = abs(x), abs(y)
    if s.slips("lengths exchanged"):
        a, b = b, a
    cross = 0 if s.slips("no Poisson effect in the plane") else -nu
    if cross and s.slips("Poisson term added"):
        cross = nu
    scale = 1 if s.slips("strain written for microstrain") else 1e6
    e_x = member.answer(s, "epsilon_x", scale * (s.r(x / E) + s.r(cross * y / E))) / scale
    e_y = s.r(s.r(y + cross * x) / E)
    if s.method == "thickness from strains":
        e_z = s.r(-s.r(nu / (1 - nu)) * (e_x + e_y))
    else:
        e_z = s.r(-nu * (x + y) / E)
    if s.slips("thickness with the wrong sign"):
        e_z = -e_z
    scale = 1e6 if s.slips("microstrain as strain") else 1
    da, db = s.write("delta_a", scale * e_x * a), s.write("delta_b", scale * e_y * b)
    dt = s.write("delta_t", scale * e_z * t)
    if s.method == "new volume" and scale == 1:
        s.write("delta_V", (a + da) * (b + db) * (t + dt) - a * b * t)
    elif s.method == "dilatation":
        s.write("delta_V", scale * s.r((1 - 2 * nu) * (x + y) / E) * s.r(a * b * t))
    else:
        strain = e_x + e_y + (0 if s.slips("thickness left out of the volume") else e_z)
        s.write("delta_V", scale * s.r(strain) * s.r(a * b * t))
