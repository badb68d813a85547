"""A made-up translation into Cyrillic letters. Any Latin word that is left was not translatable."""

import re
from functools import cache
from string import ascii_letters

from exgen.authoring.extraction import messages_in_problem, messages_in_source
from exgen.model.banks.loading import Bank
from exgen.translation import Translations
from exgen.translation.catalogues import Entry, po_bytes
from exgen.translation.segments import MATHS, TAG, VALUE, is_word_in_maths
from exgen.translation.translator import WHOLE_COURSE

PSEUDO = "bg"
_SMALL = "абцдефгхийклмнопярстувшжыз"
_LETTERS = str.maketrans(ascii_letters, _SMALL + _SMALL.upper())
_KEPT = re.compile(
    rf"{TAG.pattern}|{VALUE.pattern}|{MATHS.pattern}|\{{\w+\}}|([A-Za-z]+)", re.DOTALL
)
_NO_WORDS = {"Ref", "sin", "cos", "tan", "sec", "arctan", "arcsin", "arccos", "aligned"}

core = cache(messages_in_source)


@cache
def of_problem(id):
    return messages_in_problem(Bank().by_id(id))


def pseudo(text):
    return _KEPT.sub(lambda found: found[3].translate(_LETTERS) if found[3] else found[0], text)


def _forms(source):
    return tuple(map(pseudo, filter(None, (source.text, source.plural))))


def _messages(problems):
    return [*core(), *(source for id in problems for source in of_problem(id))]


def pseudo_translations(*problems):
    """Of the core, and of the built-in problems with these ids."""
    return Translations({PSEUDO: {WHOLE_COURSE: {s.key: _forms(s) for s in _messages(problems)}}})


def write_pseudo_catalogue(course, *problems):
    entries = {source: Entry(_forms(source)) for source in _messages(problems)}
    (course / "translations").mkdir(exist_ok=True)
    (course / "translations" / f"{PSEUDO}.po").write_bytes(po_bytes(entries, PSEUDO, "Made up."))


def english_words(text):
    """Not counting units, symbols and LaTeX's commands."""
    words = re.findall(r"(?<![\\A-Za-z])[A-Za-z][a-z]{2,}(?![A-Za-z])", text)
    return sorted({word for word in words if word not in _NO_WORDS and is_word_in_maths(word)})
