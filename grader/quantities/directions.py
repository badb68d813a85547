"""The directions that an answer can have, by the names that authors and keys use."""

_PAIRS = (
    ("up", "down"),
    ("right", "left"),
    ("anticlockwise", "clockwise"),
    ("sagging", "hogging"),
    ("tension", "compression"),
    ("increase", "decrease"),
)
OPPOSITE = {one: other for pair in _PAIRS for one, other in (pair, pair[::-1])}

IMPLIED = {
    "tension": "increase",
    "increase": "tension",
    "compression": "decrease",
    "decrease": "compression",
}
"""A bar in tension gets longer, so either word serves where the other is declared."""
