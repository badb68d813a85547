"""Which settings stand where in an assignment file."""

COURSE_SETTINGS_NAME = "course.toml"
TOP_LEVEL = (
    *("format", "title", "seed", "units", "stress_sign", "decimal", "paper", "banks"),
    *("moment_side", "tolerance", "figures", "widest_band", "withdrawn", "resit_of", "language"),
)
SECTIONS = {
    "marking": ("follow_through", "sign_slip", "follow_unexplained", "follow_far_off", "repeats"),
    "schedule": (
        *("timezone", "opens", "deadline", "extensions"),
        *("attempts", "feedback", "solutions", "late", "late_penalty", "late_days"),
    ),
    "sheet": ("paper", "header", "logo", "instructions", "layout", "scan"),
    "moodle": ("variants", "mode"),
    "site": ("url", "serve", "hint_cost", "step_cost"),
}
OF_ONE_PROBLEM = ("given", "parts", "weights", "void", "title", "statement", "prompts")
MEMBER = ("id", "path", *OF_ONE_PROBLEM, "tolerance", "figures")
PROBLEM = (*MEMBER, "points", "from", "choose")
GROUP = ("from", "choose", "points", "tolerance", "figures")

HOMES = {
    **dict.fromkeys(PROBLEM, "under a line [[problem]]"),
    **{key: f"under the line [{name}]" for name, keys in SECTIONS.items() for key in keys},
    **dict.fromkeys(TOP_LEVEL, "at the top, above the first [heading]"),
}
