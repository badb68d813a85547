"""What to tell a student about a part that is charged: as much as the evidence bears."""

from collections.abc import Sequence
from math import exp
from typing import NamedTuple

from grader.keys.chain import Mistake
from grader.marking import feedback
from grader.marking.evidence import Explanation
from grader.marking.verdicts import Slip
from grader.marking.ways import first_of

_SURE = 0.95
_SURE_OF_ONE_ANSWER = 0.975  # Many a wrong formula equals some slip exactly.
_SURE_OF_THE_WORDS = 0.75
_WORTH_SUGGESTING = 0.9
_ALIKE = 3.0  # Named mistakes whose odds are this close are all offered.


class Diagnosis(NamedTuple):
    text: str
    slip: Slip | None = None
    mistakes: tuple[Mistake, ...] = ()


def diagnose(
    story: Explanation, candidates: Sequence[Explanation], is_near: bool, is_choice: bool
) -> Diagnosis | None:
    """`candidates` are all that were found for the script. An author's explanation wins."""
    first = 1 << first_of(story.parts)
    rivals = [each for each in candidates if each.parts & first]
    top = max(story.rival_odds, *(each.odds for each in rivals))
    weights = {each: exp(each.odds - top) for each in rivals}
    whole = sum(weights.values()) + exp(story.rival_odds - top)
    if story.fault.mistake:
        # A general slip that gives the same numbers is the named mistake by another name.
        same = (w for each, w in weights.items() if each.fault.text and _is_same(each, story))
        chance = sum(same) / whole
        if chance < _WORTH_SUGGESTING and not is_choice:
            return None
        alike = (each for each in rivals if each.odds > story.odds - _ALIKE)
        mistakes = tuple(dict.fromkeys(m for each in alike if (m := each.fault.mistake)))
        is_sure = chance >= _SURE and not is_near and not is_choice
        return Diagnosis(feedback.named([m.explanation for m in mistakes], is_sure), None, mistakes)
    kind = story.fault.kind
    if kind is None or (is_near and story.parts == first):
        return None
    of_kind = sum(weight for each, weight in weights.items() if each.fault.kind == kind)
    in_words = sum(w for each, w in weights.items() if each.fault.text == story.fault.text)
    known = sum(w for each, w in weights.items() if each.fault.text and each.parts == story.parts)
    if max(known, of_kind) < (_SURE_OF_ONE_ANSWER if story.parts == first else _SURE) * whole:
        return None
    if max(in_words, of_kind) < _SURE_OF_THE_WORDS * whole:
        return None
    text = story.fault.text if in_words >= _SURE_OF_THE_WORDS * whole else feedback.say(kind)
    # A term that a unit slip has made negligible cannot be told from one that was left out.
    if kind == "unit" and any(e.fault.kind == "omitted" and _is_same(e, story) for e in rivals):
        text = f"{text} {feedback.say('unit-or-omitted')}"
    return Diagnosis(text, kind)


def _is_same(one: Explanation, other: Explanation) -> bool:
    return one.parts == other.parts and abs(one.miss - other.miss) < 1e-3
