"""Which settings stand where in an assignment file."""

TOP_LEVEL = (
    *("format", "title", "seed", "units", "stress_sign", "decimal", "paper", "banks"),
    *("tolerance", "figures", "widest_band"),
)
SECTIONS = {
    "marking": ("follow_through", "sign_slip", "repeats"),
    "schedule": (
        *("timezone", "opens", "deadline", "extensions"),
        *("attempts", "feedback", "solutions"),
    ),
    "sheet": ("paper", "header", "logo", "instructions"),
    "moodle": ("variants", "mode"),
    "site": ("url",),
}
MEMBER = ("id", "path", "given", "parts", "weights", "tolerance", "figures")
PROBLEM = (*MEMBER, "points", "from", "choose")
GROUP = ("from", "choose", "points", "tolerance", "figures")

HOMES = {
    **dict.fromkeys(PROBLEM, "under a line [[problem]]"),
    **{key: f"under the line [{name}]" for name, keys in SECTIONS.items() for key in keys},
    **dict.fromkeys(TOP_LEVEL, "at the top, above the first [heading]"),
}
