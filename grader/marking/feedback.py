"""Every sentence that goes with a mark, whole and by its id. None of them gives a value away."""

from collections.abc import Sequence

SENTENCES = {
    "correct": "Correct.",
    "correct-rounded": "Correct. Rounding on the way gives this value.",
    "correct-route": "Correct. Another method, fairly rounded, gives this value.",
    "correct-convention": "Correct, by another accepted convention.",
    "blank": "No answer was given.",
    "wrong": "This is not the right answer.",
    "near-miss": "This is close, but outside the tolerance. Keep more figures as you work.",
    "sign": "The size is right, but the sign is wrong.",
    "sign-own": "Going by your other answers, the size is right, but the sign is wrong.",
    "power-of-ten": "The digits are right, but the power of ten or the unit is wrong.",
    "power-of-ten-own": "Going by your other answers, the digits are right, but the power of ten "
    "or the unit is wrong.",
    "wrong-kind": "The unit {typed} measures {kind}, but {wanted} is wanted, in {unit}.",
    "wrong-kind-bare": "The unit {typed} measures {kind}, but {wanted} is wanted.",
    "follows-one": "This follows correctly from your answer to {last}.",
    "follows-many": "This follows correctly from your answers to {others} and {last}.",
    "accepted-one": "This follows correctly from your answer to {last}, which was accepted.",
    "accepted-many": "This follows correctly from your answers to {others} and {last}, which were "
    "accepted.",
    "charged-once": "This follows from the mistake in {last}, which is charged only once.",
    "shared-slip": "Your later answers agree with this one, so look for one wrong value in the "
    "working that they share.",
    "essential": "This leaves out what the problem is about, so it earns no follow-through.",
    "named": "This matches a common mistake.",
    "named-perhaps": "This may come from a common mistake.",
    "named-several": "More than one mistake leads to this answer. It may be any of these:",
    "unit": "This follows if a unit was left unconverted. Work in one set of units throughout.",
    "unit-beside": "This follows if {name} stayed in {unit} while lengths were in {length}.",
    "unit-left": "This follows if {name} stayed in {unit} when the working needed {working}.",
    "unit-all": "This follows if the values in {unit} were not converted to {working}.",
    "unit-answer": "This follows if your result was in {working} and was not converted to {unit}.",
    "unit-or-omitted": "It also follows if a term was left out.",
    "double": "This follows if a diameter was taken for a radius, or a whole depth for half, "
    "or the reverse.",
    "double-twice": "This follows if {name} was taken twice too large, as when a diameter is used "
    "as a radius, or a whole depth in place of half.",
    "double-half": "This follows if {name} was halved, as when a radius is used as a diameter, or "
    "half a depth in place of the whole.",
    "double-twice-plain": "This follows if {name} was taken twice too large.",
    "double-half-plain": "This follows if only half of {name} was taken.",
    "double-unhalved": "This follows if {term} was not halved.",
    "exchange-inverted": "This follows if the ratio was taken upside down.",
    "exchange": "This follows if two quantities of the same kind were confused.",
    "exchange-both": "This follows if {name} and {other} were exchanged.",
    "exchange-one": "This follows if {other} was used in place of {name}.",
    "omitted": "This follows if a term was left out of a sum.",
    "omitted-term": "This follows if the term {term} was left out.",
    "omitted-terms": "This follows if the terms like {term} were left out.",
    "term-sign": "This follows if one term was given the wrong sign.",
    "term-sign-term": "This follows if {term} was given the wrong sign.",
    "convention": "Your stresses all have the opposite sign. Use the sheet's sign convention.",
    "angle": "This follows if an angle was in radians, or was measured from the other axis.",
    "angle-mode": "This follows if your calculator was set to radians.",
    "angle-sine": "This follows if the sine and cosine of {name} were exchanged.",
    "angle-axis": "This follows if the angle was measured from the other axis.",
    "face": "This follows if the distance was measured from the other face.",
    "face-overall": "This follows if {name} was taken to include {other}.",
    "face-half": "This follows if half the depth was taken as the distance to each face.",
    "boxes": "Two of your answers seem to be in each other's places.",
    "boxes-both": "Your answers to {others} and {last} seem to be in each other's places.",
}
"""The sentence whose id is a kind of slip serves when only the kind is known."""

BLANK, CORRECT, WRONG = SENTENCES["blank"], SENTENCES["correct"], SENTENCES["wrong"]


def say(id: str, **fields: str) -> str:
    return SENTENCES[id].format(**fields)


def of_parts(id: str, letters: Sequence[str]) -> str:
    """A sentence that names parts: `id` itself, or else `id-one` or `id-many`."""
    *others, last = (f"({letter})" for letter in letters)
    if id not in SENTENCES:
        id += "-many" if others else "-one"
    return say(id, others=", ".join(others), last=last)


def named(explanations: Sequence[str], certain: bool) -> str:
    """An author's explanations, after a sentence that says how sure they are."""
    texts = list(dict.fromkeys(explanations))
    if len(texts) > 1:
        return " ".join([say("named-several"), *(f"({n}) {t}" for n, t in enumerate(texts, 1))])
    return f"{say('named' if certain else 'named-perhaps')} {texts[0]}"
