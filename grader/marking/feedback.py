"""Every sentence that goes with a mark, whole and by its id. None of them gives a value away."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from grader.sentences import Sentence, joined

SENTENCES = {
    "correct": "Correct.",
    "correct-rounded": "Correct. Rounding on the way can give this value.",
    "correct-convention": "Correct, by another accepted convention.",
    "blank": "No answer was given.",
    "wrong": "This is not the right answer.",
    "near-miss": "This is close to the right answer, but outside the tolerance.",
    "sign": "The magnitude is right, but the sign is wrong.",
    "sign-own": "Going by your other answers, the magnitude is right, but the sign is wrong.",
    "power-of-ten": "The digits are right, but the power of ten or the unit is wrong.",
    "power-of-ten-own": "Going by your other answers, the digits are right, but the power of ten "
    "or the unit is wrong.",
    "wrong-kind": "The unit {typed} measures {kind}, but {wanted} is wanted, in {unit}.",
    "wrong-kind-bare": "The unit {typed} measures {kind}, but {wanted} is wanted.",
    "override": "Set by the lecturer: {reason}",
    "late": "Deducted for handing in after the deadline: {points} of this part's points.",
    "help": "Points deducted for the hints or steps that you opened: {points}.",
    "unreadable": "{reason}",
    "void": "This part does not count against anyone: everyone who handed in gets its points.",
    # Credit.
    "follows-one": "This follows correctly from your answer to {last}.",
    "follows-many": "This follows correctly from your answers to {others} and {last}.",
    "accepted-one": "This follows correctly from your answer to {last}, which was accepted.",
    "accepted-many": "This follows correctly from your answers to {others} and {last}, which were "
    "accepted.",
    "same-slip": "This follows from the mistake in {last}, which costs you only once.",
    "shared-value": "Your later answers agree with this one, so look for one wrong value in the "
    "working that they share.",
    # Credit refused, by the name of the rule.
    "zero": "An answer of zero earns no follow-through.",
    "essential": "This leaves out what the problem is about, so it earns no follow-through.",
    "repeated": "It repeats the number in your answer to {last}, so it earns no follow-through.",
    "far-off": "It depends on your answer to {last}, which is much too large or too small, so it "
    "does not earn the usual follow-through.",
    "order": "Your answer to {last} was handed in later, so this cannot follow from it.",
    "guesswork": "It agrees with some of your other answers, but too many of those match no "
    "working, so it earns no follow-through.",
    "unexplained": "Your answers to {others} and {last} match no working, so what follows from "
    "them earns only part of its points.",
    # Named mistakes.
    "named": "This matches a common mistake. {explanation}",
    "named-perhaps": "This may come from a common mistake. {explanation}",
    "named-several": "More than one mistake leads to this answer. It may be any of these:",
    "named-item": "({number}) {explanation}",
    "rule": "{rule}",
    # General slips. The id that is a kind of slip is used when only the kind is known.
    "unit": "You would get this if a unit was not converted. Work in one set of units throughout.",
    "unit-beside": "You would get this if {name} stayed in {unit} while lengths were in {length}.",
    "unit-left": "You would get this if {name} stayed in {unit} when the working needed {working}.",
    "unit-partly": "You would get this if {unit} was not converted, in the units that contain it.",
    "unit-all": "You would get this if the values in {unit} were not converted to {working}.",
    "unit-answer": "You would get this if your result was in {working} and was not converted to "
    "{unit}.",
    "unit-temperature": "You would get this if {name} was converted as a temperature. It is a "
    "change of temperature, so nothing is added to it.",
    "unit-or-omitted": "You would also get it if a term was left out.",
    "double": "You would get this if a diameter was taken for a radius, or a whole depth for "
    "half, or the reverse.",
    "double-twice": "You would get this if {name} was taken twice too large, as when a diameter "
    "is used as a radius, or a whole depth in place of half.",
    "double-half": "You would get this if {name} was halved, as when a radius is used as a "
    "diameter, or half a depth in place of the whole.",
    "double-twice-plain": "You would get this if {name} was taken twice too large.",
    "double-half-plain": "You would get this if only half of {name} was taken.",
    "double-unhalved": "You would get this if {name} was not halved.",
    "exchange": "You would get this if two quantities of the same kind were confused.",
    "exchange-both": "You would get this if {name} and {other} were exchanged.",
    "exchange-one": "You would get this if {other} was used in place of {name}.",
    "exchange-inverted": "You would get this if the ratio was taken upside down.",
    "exchange-extreme": "You would get this if the wrong one of the values that are compared was "
    "taken.",
    "formula": "You would get this if a formula had a wrong factor or power. Check that its units "
    "agree.",
    "formula-factor": "You would get this if the factor {name} was left out of a formula.",
    "formula-divided": "You would get this if you multiplied by {name} where the formula divides "
    "by it.",
    "formula-multiplied": "You would get this if you divided by {name} where the formula "
    "multiplies by it.",
    "formula-power": "You would get this if {name} was raised to the wrong power.",
    "formula-root": "You would get this if a root was not taken, or the wrong root was taken.",
    "formula-difference": "You would get this if {name} and {other} were subtracted first, and "
    "then raised to the power. Raise each to the power first.",
    "omitted": "You would get this if a term was left out of a sum.",
    "omitted-term": "You would get this if the term {name} was left out.",
    "omitted-terms": "You would get this if the terms like {name} were left out.",
    "term-sign": "You would get this if one term was given the wrong sign.",
    "term-sign-term": "You would get this if {name} was given the wrong sign.",
    "convention": "Your stresses all have the opposite sign. Use the sheet's sign convention.",
    "angle": "You would get this if an angle was in radians, or was measured from the other axis.",
    "angle-mode": "You would get this if your calculator was set to radians.",
    "angle-sine": "You would get this if the sine and cosine of {name} were exchanged.",
    "angle-axis": "You would get this if the angle was measured from the other axis.",
    "face": "You would get this if the distance was measured from the other face.",
    "face-overall": "You would get this if {name} was taken to include {other}.",
    "face-half": "You would get this if half the depth was taken as the distance to each face.",
    "boxes": "Two of your answers seem to be in each other's places.",
    "boxes-both": "Your answers to {others} and {last} seem to be in each other's places.",
}


class Message(NamedTuple):
    id: str
    arguments: tuple[tuple[str, str], ...] = ()

    @property
    def text(self) -> Sentence:
        return Sentence(SENTENCES[self.id], **dict(self.arguments))


def say(id: str, /, **arguments: str) -> Message:
    """Only the arguments that the sentence uses are kept, so that equal sentences are equal."""
    sentence = SENTENCES[id]
    return Message(id, tuple(item for item in arguments.items() if f"{{{item[0]}}}" in sentence))


def of_parts(id: str, letters: Sequence[str]) -> Message:
    """A sentence that names parts: `id` itself, or else `id-one` or `id-many`."""
    *others, last = [f"({letter})" for letter in letters] or [""]
    if id not in SENTENCES:
        id += "-many" if others else "-one"
    return say(id, others=", ".join(others), last=last)


def text_of(messages: Iterable[Message]) -> Sentence:
    texts = [message.text for message in messages]
    return texts[0] if len(texts) == 1 else joined(texts)
