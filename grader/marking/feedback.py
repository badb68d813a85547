"""The words that go with a mark. None of them gives a value away."""

from collections.abc import Sequence

from grader.quantities.units import Unit

CORRECT = "Correct."
BLANK = "No answer was given."
WRONG = "This is not the right answer."
NEAR_MISS = "This is close, but outside the tolerance. Keep more figures as you work."
SIGN = "The size is right, but the sign is wrong."
POWER_OF_TEN = "The digits are right, but the power of ten or the unit is wrong."


def parts_named(letters: Sequence[str]) -> str:
    *others, last = (f"({letter})" for letter in letters)
    return f"answers to {', '.join(others)} and {last}" if others else f"answer to {last}"


def follows(letters: Sequence[str], accepted: bool) -> str:
    remark = ", which was accepted" if len(letters) == 1 else ", which were accepted"
    return f"This follows correctly from your {parts_named(letters)}{remark if accepted else ''}."


def going_by(letters: Sequence[str], diagnosis: str) -> str:
    """A diagnosis that holds for the student's own earlier values."""
    if not letters:
        return diagnosis
    return f"Going by your {parts_named(letters)}, {diagnosis[0].lower()}{diagnosis[1:]}"


def charged_already(letter: str) -> str:
    return f"This follows from the mistake in ({letter}), which is charged only once."


def named(explanations: Sequence[str], certain: bool = True) -> str:
    if len(explanations) > 1:
        listed = " ".join(f"({n}) {text}" for n, text in enumerate(explanations, 1))
        return f"More than one mistake leads to this answer. It may be any of these: {listed}"
    lead = "This matches a common mistake." if certain else "This may come from a common mistake."
    return f"{lead} {explanations[0]}"


def wrong_kind(typed: Unit, asked: Unit) -> str:
    where = f", in {asked.pretty}" if asked.factors else ""
    return f"The unit {typed.pretty} measures {typed.kind}, but {asked.kind} is wanted{where}."
