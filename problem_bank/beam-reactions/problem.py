from exgen import Problem

problem = Problem("beam-reactions", "Reactions of a beam", ["beams"], level=1)

# Each kind of beam has its supports, and then two stations without one, where point loads act.
BEAMS = {
    "simple": ({"A": "pin", "D": "roller"}, "BC"),
    "overhang right": ({"A": "pin", "C": "roller"}, "BD"),
    "overhang left": ({"B": "pin", "D": "roller"}, "CA"),
    "cantilever": ({"A": "fixed"}, "BD"),
    "cantilever right": ({"D": "fixed"}, "CA"),
}
LOADINGS = {
    "1": ["two forces", "opposed forces"],
    "2": ["uniform AB and force", "uniform BD and force"],
    "3": ["rising AB and clockwise couple", "falling CD and anticlockwise couple"],
}
level = problem.case("level", ["2"], also=["1", "3"])
supports, loaded = BEAMS[problem.case("support", list(BEAMS))]
first, second = tuple(loaded)
loading = problem.case("loading", LOADINGS[level])

lengths = [problem.given(name, "1.2 to 3 by 0.2 m", us="4 to 10 by 0.5 ft") for name in "abc"]
beam = problem.beam("ABCD", lengths, supports)
P = problem.given("P", "8 to 40 by 1 kN", us="2 to 9 by 0.25 kip")
if level == "1":
    Q = problem.given("Q", "5 to 25 by 1 kN", us="1 to 6 by 0.25 kip")
    beam.force(first, P)
    beam.force(second, Q, "up" if loading == "opposed forces" else "down")
else:
    shape, between, _, other = loading.split()[:4]
    beam.distributed(
        between, problem.given("w", "4 to 24 by 1 kN/m", us="0.3 to 1.6 by 0.1 kip/ft"), shape
    )
    beam.force(second, P)
    if level == "3":
        beam.couple(
            first, problem.given("M_0", "12 to 60 by 2 kN*m", us="9 to 44 by 1 kip*ft"), other
        )

R, R_or_M = beam.reactions()
least = P * lengths[0] / 4 if "fixed" in supports.values() else P / 4
problem.prefer((abs(R) > P / 4) & (abs(R_or_M) > least), "neither reaction should be nearly zero")
