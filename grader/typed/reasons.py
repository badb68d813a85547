"""Why an entry could not be read: each a whole sentence for the student, under an id."""

from dataclasses import dataclass

from grader.errors import InputError
from grader.sentences import Sentence

MAX_ANSWER_LENGTH = 200

REASONS = {
    "too-long": f"This is longer than {MAX_ANSWER_LENGTH} characters. Give only the final answer.",
    "no-number": "This does not start with a number. Write one such as 12{decimal}5.",
    "two-numbers": "This holds more than one number. Give only the final value.",
    "bad-grouping": '"{digits}" is not one number. Write it without thousands marks.',
    "out-of-range": "This number is too large or too small to be an answer.",
    "zero-divisor": "This divides by zero. Give one number.",
    "power-in-fraction": "The power of ten could be above or below the line. Give one number.",
    "power-in-label": "The power of ten could multiply or divide. Write it after the number.",
    "slash": "This could be a fraction, a decimal or a date. Write it like 12{decimal}5.",
    "date": "This is a date or a time: a spreadsheet may have turned the number into one.",
    "spreadsheet-error": "This is a spreadsheet's error message, not a number.",
    "dash": "The dash could be a minus sign or punctuation. Give the number alone, with its sign.",
    "sense-unclear": "The sign is in doubt. Give the number with its sign, and no other words.",
    "both-senses": "This says both tension and compression. Give one.",
    "two-directions": "This gives two opposite directions. Give one.",
    "direction": 'It is not clear which sign "{word}" stands for. Give the number with its sign.',
    "remark": 'It is not clear what "{remark}" means here. Give only the number and its unit.',
    "two-units": "This names two different units. Give one, after the number.",
    "unit-needed": "This may be in another unit than the one asked for. Write its unit.",
    "unit-unknown": '"{unit}" is not a known unit. Write a number and its unit, like {example}.',
    "unit-misspelled": '"{unit}" is not a known unit. Did you mean "{meant}"?',
    "unit-k": '"{unit}" could mean several units. Write it in full, as kN or kip.',
    "unit-case": 'This could be "{unit}" or "{other}". Mind the capital letters.',
    "unit-milli": '"{unit}" has the prefix milli. Did you mean "{meant}"?',
    "unit-sixtieths": "Give the angle in degrees or radians.",
    "no-option": "This does not name one option. Write one letter: {letters}.",
    "letter-or-option": '"{typed}" is the letter of one option and the text of another. '
    'Write both, such as "{letter}) {option}".',
}


@dataclass(frozen=True, slots=True)
class Unreadable:
    """An entry that is no answer at all, with the reason in words for the student."""

    reason: str
    number: float | None = None
    """As it stands, if it is in doubt only for not being the key's. It may follow through."""


def reason(id: str, **values: str) -> Sentence:
    return Sentence(REASONS[id], **values)


def refusal(id: str, **values: str) -> InputError:
    return InputError(reason(id, **values))
