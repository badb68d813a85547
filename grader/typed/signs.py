"""The sign that words such as `down` and `(C)` give to a number, by what the part declares."""

import re
from dataclasses import replace
from functools import lru_cache

from grader.keys.chain import Step
from grader.keys.key import Conventions
from grader.quantities.dimensions import STRESS
from grader.quantities.directions import IMPLIED, OPPOSITE
from grader.quantities.numerals import EXACT_FIGURES, quantity_text
from grader.sentences import Sentence, translatable
from grader.typed import words
from grader.typed.reading import Reading, Rival, read_number
from grader.typed.reasons import Unreadable, reason


def read_part(typed: str, step: Step, conventions: Conventions) -> Reading | Unreadable:
    """The entry with the sign that its words give it. This needs no sight of the answer.

    The reading keeps its `sense` only if the part does not say what that means for the sign.
    """
    reading = read_number(typed, step.unit, conventions.decimal, step.title)
    if isinstance(reading, Unreadable) or not (reading.sense or reading.direction):
        return reading
    if reading.sense:
        reading = reading._replace(text=_with_word(_without_sense(reading), reading.sense))
    is_declared = bool(step.positive or step.is_magnitude)
    if step.is_signed_stress:
        others = (name for name in step.positive if name not in IMPLIED)
        step = replace(step, positive=(conventions.stress_sign.partition("-")[0], *others))
    elif not is_declared:
        step = _as_worded(step)

    said: list[str] = [reading.sense] if reading.sense else []
    role = "remark"
    if reading.direction and (reading.direction.role != "label" or (is_declared and not said)):
        said, role = [*said, *reading.direction.names], reading.direction.role
    signs = {name: sign for name in said if (sign := _sign_of(name, step))}
    if len(set(signs.values())) > 1:
        return Unreadable(reason("two-directions"))
    if not signs:
        return _unjudged(reading, step, role, is_declared)

    name, sign = next(iter(signs.items()))
    number, shown = reading.number, reading.number
    if role == "convention":
        number = shown = abs(number) if step.is_magnitude else sign * number
    elif number >= 0 or (name == reading.sense and {name, OPPOSITE[name]} & {*step.positive}):
        number, shown = sign * abs(number), abs(number)
    elif step.is_magnitude and (is_declared or sign > 0):
        # "-7 mm (down)" repeats its sign, and "-7 mm up" reverses its word: both mean down.
        number = shown = abs(number)
    text = quantity_text(shown, reading.unit or step.unit, EXACT_FIGURES, conventions.decimal)
    is_worded = role != "convention" and (reading.number >= 0 or name == reading.sense)
    rival = Rival(reading.number, reason("sense-unclear")) if role == "label" else reading.rival
    return Reading(
        number + 0.0, reading.unit, None, _with_word(text, name) if is_worded else text, rival
    )


def _with_word(value: str, direction: str) -> Sentence:
    return Sentence("{value} ({direction})", value=value, direction=translatable(direction))


def _without_sense(reading: Reading) -> str:
    return reading.text.removesuffix(f" ({reading.sense})")


def _sign_of(direction: str, step: Step) -> int:
    """0 if the part does not tell."""
    for name in (direction, IMPLIED.get(direction, direction)):
        if name in step.positive:
            return 1
        if OPPOSITE[name] in step.positive:
            return -1
    return 0


def _unjudged(reading: Reading, step: Step, role: str, is_declared: bool) -> Reading | Unreadable:
    """An entry whose words are not among the part's directions."""
    number = reading.number
    if step.is_magnitude:
        if role == "label" or not (is_declared or reading.sense):
            return reading
        text = reading.text if reading.sense else reading.text.lstrip("−")
        return reading._replace(number=abs(number), sense=None, text=text)
    if reading.direction and reading.direction.role != "label":
        return Unreadable(reason("direction", word=translatable(reading.direction.names[0])))
    if reading.sense and step.positive:
        # The C of a reaction's "20 kN (C)" may be the support, and says nothing of up or down.
        text = ("−" if number < 0 else "") + _without_sense(reading)
        rival = Rival(-number, reason("direction", word=translatable(reading.sense)))
        return Reading(number, reading.unit, None, text, rival if number > 0 else None)
    return reading


def with_undeclared_sense(reading: Reading, step: Step, right: float) -> float:
    """`8 kN (compression)` for a part that declares nothing. Only the key's sign can tell."""
    if right >= 0:
        return abs(reading.number)
    if step.unit.dimension == STRESS:  # A shear stress, or it would be a signed one.
        return reading.number
    # It has a sign, and authors write their formulas with tension positive.
    return -abs(reading.number) if reading.sense == "compression" else reading.number


@lru_cache(maxsize=1024)
def _as_worded(step: Step) -> Step:
    """For a part that declares nothing, such as one in an old key: what its prompt says."""
    prompt = words.folded(step.title)
    if re.search(r"\b(?:magnitude|size)\b", prompt):
        return replace(step, is_magnitude=True)
    positive = tuple(name for name in OPPOSITE if _is_called_positive(name, prompt))
    return replace(step, positive=tuple(n for n in positive if OPPOSITE[n] not in positive))


def _is_called_positive(direction: str, prompt: str) -> bool:
    is_sense = direction in words.SENSES
    found = [each for each in words.DIRECTION.finditer(prompt) if each.lastgroup == direction]
    for name, pattern in words.SENSES.items():
        found += pattern.finditer(prompt) if name == direction else ()
    for each in found:
        before, after = prompt[: each.start()], prompt[each.end() :]
        is_first = re.fullmatch(r"(?:(?:the|total|greatest|largest|maximum) )*", before)
        if (
            (is_first and not is_sense)
            or re.match(r" (?:is |as )?positive", after)
            or re.search(r"positive (?:is |if |when |for |in |to the )?(?:a )?$", before)
        ):
            return True
    return False
