"""Which readings of answers a person must check. The key is the check.

A misreading almost never lands in a band. So a reading that earns its marks is accepted, unless the
writing may well be something that would not. One that loses marks is shown to a person, unless it
is clear, a recognised slip explains it, and no small misreading of the right answer could.
"""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from exgen.scanning.record.entries import Box, Doubt, Page
from exgen.scanning.record.printed import Printed
from grader.keys.key import Variant
from grader.marking.scripts import Mark, is_correct, mark_many

_MOST_OTHER_DIGITS = 0.4
"""Few wrong answers are one digit from the right one, so a right reading needs little proof."""
_MOST_OTHER_SIGN_OR_SIZE = 0.15
"""Many differ only in their sign or decimal point."""
_LEAST_FOR_A_SLIP = 0.95


def with_answers_checked(scripts: Sequence[Sequence[Page]], printed: Printed) -> Iterator[Page]:
    """A script is one student's pages. They are marked together, for follow-through."""
    questions: dict[tuple[int, Variant], dict[str, str]] = {}
    for index, pages in enumerate(scripts):
        for page in pages:
            for box in page.boxes:
                variant, name = printed.variant(page.sheet, box.part)
                text = box.text if box.is_confirmed else box.reading.text
                questions.setdefault((index, variant), {})[name] = text
    answered = [(variant, typed) for (_, variant), typed in questions.items()]
    marks = dict(zip(questions, mark_many(answered, printed.key.marking), strict=True))

    def checked(index: int, page: Page, box: Box) -> Box:
        if box.is_confirmed:
            return box
        variant, name = printed.variant(page.sheet, box.part)
        mark = next(mark for mark in marks[index, variant] if mark.part.name == name)
        return replace(box, text=box.reading.text, doubt=_doubt(box, variant, mark))

    for index, pages in enumerate(scripts):
        for page in pages:
            yield replace(page, boxes=tuple(checked(index, page, box) for box in page.boxes))


def _doubt(box: Box, variant: Variant, mark: Mark) -> Doubt:
    reading = box.reading
    if reading.doubt or not reading.text:
        return reading.doubt
    if box.is_choice:
        return "unsure" if mark.verdict == "unreadable" else ""
    name = mark.part.name
    # A handwritten point is often taken for a comma, and a person could not tell them apart either.
    rivals = [(t, p) for t, p in reading.rivals if _pointed(t) != _pointed(reading.text)]
    certainty = reading.probability + sum(p for _, p in reading.rivals) - sum(p for _, p in rivals)
    if mark.verdict in ("correct", "follow-through") and mark.points >= mark.part.points:
        harmful = [(t, p) for t, p in rivals if not is_correct(variant, name, t)]
        certainty += sum(p for _, p in rivals) - sum(p for _, p in harmful)
        moved = sum(p for t, p in harmful if _digits(t) == _digits(reading.text))
        is_sure = certainty > 1 - _MOST_OTHER_DIGITS and moved < _MOST_OTHER_SIGN_OR_SIZE
        return "" if is_sure else "unsure"
    if mark.verdict not in ("mistake", "follow-through") or certainty < _LEAST_FOR_A_SLIP:
        return "loses-mark"
    # A misread right answer may fit some slip by chance.
    near = (*(text for text, _ in rivals), *_one_digit_away(reading.text))
    may_be_right = _has_right_digits(mark, variant) or any(
        is_correct(variant, name, t) for t in near
    )
    return "loses-mark" if may_be_right else ""


def _one_digit_away(text: str) -> Iterator[str]:
    """With one digit changed, added or left out."""
    for at in range(len(text) + 1):
        for digit in ("", *"0123456789"):
            yield text[:at] + digit + text[at:]
            if text[at : at + 1].isdigit():
                yield text[:at] + digit + text[at + 1 :]


def _has_right_digits(mark: Mark, variant: Variant) -> bool:
    """Whether an overlooked sign, point or exponent would explain it just as well."""
    right = variant.answers[mark.part.name].value
    if not mark.number or not right:
        return True
    power = math.log10(abs(mark.number / right))
    return abs(power - round(power)) < 0.02


def _pointed(text: str) -> str:
    return text.replace(",", ".")


def _digits(text: str) -> str:
    """Without the sign, the point, the exponent or the unit."""
    return re.sub(r"\D", "", re.split("[xe ]", text)[0]).strip("0")
