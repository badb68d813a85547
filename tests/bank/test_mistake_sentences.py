"""What a student is told about a mistake uses the names on their sheet, and claims nothing."""

import re
import unicodedata
from itertools import islice

import pytest

from exgen.markup import maths_to_plain, to_plain
from exgen.model.banks.cases import usual_cases
from exgen.model.banks.loading import Bank
from exgen.model.exercises.exercise import Exercise
from exgen.model.pieces.sentences import MISTAKES
from exgen.model.sampling.sampler import Sampler
from exgen.presenting.presenter import Presenter

NAME = re.compile(r"[^\W\d_]+(?:_[^\W_]+)?")
CLAIM = re.compile(r"\b(was|were|forgot\w*|is missing|are missing)\b|^(That|This|Those) (is|are)\b")
ALWAYS_KNOWN = {"π", "x", "y"}
"""The axes are lettered in the figures."""


def with_plain_subscripts(text):
    return re.sub("[₀-₉]+", lambda digits: "_" + unicodedata.normalize("NFKC", digits[0]), text)


def symbols_in(text):
    """Single letters, Greek letters, names with a subscript, and products such as wL or bh³."""
    text = with_plain_subscripts(text)
    text = re.sub(r"(^|[.:] )A (?=[a-z]{3})(?!takes)|\ba (?=[a-z0-9T]\w*\b)", " ", text)
    text = re.sub(r"'s\b|\ba T\b", "", text)
    text = re.sub("[²³⁴⁻⁶]", "^", text)
    return {
        found[0]
        for found in NAME.finditer(text)
        if not re.fullmatch("[A-Za-z][a-z]+", found[0]) or text[found.end() :].startswith("^")
    }


def printed_names(exercise):
    presenter, names = Presenter(exercise), set()
    for variant in Sampler(exercise).deal([str(number) for number in range(8)]):
        question = presenter.question(variant, figures=False)
        texts = [to_plain(question.statement), *(to_plain(p.text) for p in question.prompts)]
        texts += [maths_to_plain(prompt.symbol) for prompt in question.prompts if prompt.symbol]
        texts += [option for prompt in question.prompts for option in prompt.options]
        names |= set(NAME.findall(with_plain_subscripts(" ".join(texts))))
    # A segment such as BC is known by its ends, and a point by a segment that ends at it.
    return names | {letter for name in names if name.isupper() for letter in name}


@pytest.mark.parametrize(
    ("text", "symbols"),
    [
        ("Use k₁ and k_2, not σ or wL.", {"k_1", "k_2", "σ", "wL"}),
        ("A bar's modulus is bh²/6 at A, in a cut.", {"bh", "A"}),
        ("Its arm is a + s.", {"a", "s"}),
    ],
)
def test_what_counts_as_a_symbol(text, symbols):
    assert symbols_in(text) == symbols


@pytest.mark.parametrize("id", Bank().ids)
def test_a_sentence_uses_only_printed_names_and_makes_no_claim(id):
    faults = []
    for exercise in map(Exercise, islice(usual_cases(Bank().by_id(id)), 4)):
        known = printed_names(exercise) | ALWAYS_KNOWN
        for text in {mistake.explanation for mistake in exercise.chain.mistakes}:
            unknown = {n for n in symbols_in(text) - known if not (n.isupper() and set(n) <= known)}
            if unknown or CLAIM.search(text):
                faults.append((unknown, text))
    assert faults == []


def test_shared_sentences_fit_any_sheet():
    texts = MISTAKES.values()
    assert [text for text in texts if symbols_in(text) - ALWAYS_KNOWN or CLAIM.search(text)] == []
