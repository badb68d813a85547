from exgen import Problem

problem = Problem("beam-diagrams", "Shear and moment diagrams", ["beams"], level=2)

SUPPORTS = {
    "simple": {"A": "pin", "D": "roller"},
    "overhang right": {"A": "pin", "C": "roller"},
    "overhang left": {"B": "pin", "D": "roller"},
    "cantilever": {"A": "fixed"},
    "cantilever right": {"D": "fixed"},
}
# A layout's name lists its supports, its loads, and the segment in which the moment has a peak.
LAYOUTS = {
    "1": [  # Point forces.
        "simple + force B + force C",
        "simple + force B + upward C",
        "overhang right + force B + force D",
        "overhang right + force B + upward D",
        "overhang left + force A + force C",
        "overhang left + force A + upward C",
        "cantilever + force B + force C + force D",
        "cantilever + force B + upward C + force D",
        "cantilever right + force A + force B + force C",
        "cantilever right + force A + upward B + force C",
    ],
    "2": [  # A uniform load and point forces.
        "simple + uniform AB + force C + peak AB",
        "simple + force B + uniform CD + peak CD",
        "simple + uniform BC + force C + peak BC",
        "simple + force B + uniform BD + force C + peak BC",
        "overhang right + uniform AB + force D + peak AB",
        "overhang right + force B + uniform CD",
        "overhang right + uniform BD + force B",
        "overhang left + force A + uniform CD + peak CD",
        "overhang left + uniform AB + force C",
        "cantilever + uniform AB + force C + force D",
        "cantilever + force B + uniform CD",
        "cantilever right + force A + uniform BC",
    ],
    "3": [  # Couples and triangular loads.
        "simple + uniform AB + clockwise C + peak AB",
        "simple + anticlockwise B + uniform CD + force C + peak CD",
        "simple + rising AB + clockwise C + peak AB",
        "simple + force B + falling BC + peak BC",
        "overhang right + rising AB + anticlockwise B + force D + peak AB",
        "overhang right + force B + falling CD + clockwise D",
        "overhang left + rising AB + force C + anticlockwise C",
        "overhang left + anticlockwise A + uniform BC + force C + peak BC",
        "cantilever + force B + clockwise C + falling CD",
        "cantilever right + rising AB + anticlockwise C + force C",
    ],
}
level = problem.case("level", ["2"], also=["1", "3"])
support, *items = problem.case("layout", LAYOUTS[level]).split(" + ")
loads = [item.split() for item in items]
peak = next((at for kind, at in loads if kind == "peak"), "")

# A peak needs a long segment, and an overhang is short.
usual = "1.5 to 3 by 0.25 m", "5 to 10 by 1 ft"
spans = dict.fromkeys(("AB", "BC", "CD"), usual)
if "cantilever" in support:
    # Next to the free end, a moment that is worked out from the wall must not nearly cancel.
    spans = dict.fromkeys(spans, ("0.8 to 1.4 by 0.1 m", "2.5 to 4.5 by 0.5 ft"))
    spans["AB" if "right" in support else "CD"] = "2 to 3 by 0.2 m", "7 to 10 by 0.5 ft"
if peak:
    spans[peak] = "3 to 5 by 0.25 m", "10 to 16 by 1 ft"
if "overhang" in support:
    spans["AB" if "left" in support else "CD"] = "1.4 to 2.2 by 0.2 m", "4.5 to 7 by 0.5 ft"
lengths = [problem.given(n, si, us=us) for n, (si, us) in zip("abc", spans.values(), strict=True)]

beam = problem.beam("ABCD", lengths, SUPPORTS[support])
for kind, at in loads:
    if kind in ("force", "upward"):
        P = problem.given(f"P_{at}", "6 to 40 by 1 kN", us="1.5 to 9 by 0.25 kip")
        beam.force(at, P, "up" if kind == "upward" else "down")
    elif "clockwise" in kind:
        beam.couple(at, problem.given("M_0", "10 to 50 by 2 kN*m", us="8 to 36 by 1 kip*ft"), kind)
    elif kind != "peak":
        beam.distributed(
            at, problem.given("w", "6 to 30 by 1 kN/m", us="0.5 to 2 by 0.1 kip/ft"), kind
        )
for reaction in beam.reactions():
    problem.prefer(abs(reaction) > 0, "each support should carry something")
values = beam.diagrams(peak=peak)
if support == "cantilever":
    problem.keep_within(values["M_C_left"] / values["M_A_right"], 0.2, 1, "CD should bend clearly")
