"""Students of nailed-beam."""

from benchmarks.students import Student
from benchmarks.students import bending_working as working
from benchmarks.students import member_working as member

METHODS = ("outside less inside", "four planks")
SLIPS = {
    "force left in kN": "unit",
    "one row of nails": "double",
    "four rows of nails": "double",
    "flow of one joint": "double",
    "arm to the top face": "face",
    "Q of half the section": "formula",
    "one wall deducted": "double",
    "no Ad²": "omitted",
    "stress for flow": "formula",
    "hollow ignored": "omitted",
    "sides of the full depth": "formula",
    "arm to the joint": "face",
    "plank between the sides": "formula",
    "both planks in Q": "formula",
    "spacing upside down": "formula",
    "I miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    b, h, t_f, t_w, F = member.printed(s, "b h t_f t_w F")
    V = s.given("V") if s.us else working.force(s, "V")
    arm, inner = (h - t_f) / 2, h - 2 * t_f
    if s.slips("hollow ignored"):
        I = b * h**3 / 12
    elif s.method == "four planks":
        side = h if s.slips("sides of the full depth") else inner
        I = working.second_moment(s, [(b, t_f, arm), (b, t_f, -arm), (2 * t_w, side, 0)], 0)
    else:
        walls = 1 if s.slips("one wall deducted") else 2
        I = s.r(b * h**3 / 12) - s.r((b - walls * t_w) * (h - walls * t_f) ** 3 / 12)
    I = working.answer(s, "I", I, 4)
    if s.slips("arm to the joint"):
        arm = inner / 2
    if s.slips("plank between the sides"):
        b -= 2 * t_w
    elif s.slips("both planks in Q"):
        b *= 2
    Q = s.r(b * t_f) * (h / 2 if s.slips("arm to the top face") else arm)
    if s.slips("Q of half the section"):
        Q += t_w * (inner / 2) ** 2
    q, rows = V * working.answer(s, "Q", Q, 3) / I, 2
    if s.slips("stress for flow"):
        q /= 2 * t_w
    if s.slips("flow of one joint"):
        q, rows = q / 2, 1
    elif s.slips("one row of nails"):
        rows = 1
    elif s.slips("four rows of nails"):
        rows = 4
    spacing = rows * F / s.write("q", q)
    s.write("s", 1 / spacing if s.slips("spacing upside down") else spacing)
