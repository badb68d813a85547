"""Every text of every built-in problem can be translated, and is, in each shipped language."""

import re
from html import unescape

import pytest

from exgen.drawing import Picture
from exgen.model.banks.cases import every_case
from exgen.model.banks.loading import Bank
from exgen.model.exercises.exercise import Exercise
from exgen.model.sampling.sampler import Sampler
from exgen.presenting.presenter import Presenter
from exgen.presenting.question import Diagram, Prompt, Question, Working
from exgen.translation import SHIPPED
from exgen.translation.catalogues import entries_of
from exgen.translation.shipped import (
    EARLIER_WORDING,
    SHIPPED_LANGUAGES,
    problem_messages,
    shipped_folder,
)
from grader.keys.chain_json import chain_from_json, chain_to_json
from grader.keys.key import Conventions
from tests.translation.pseudo import PSEUDO, core, english_words, of_problem, pseudo_translations

CURE = "Run python .ci/update_translations.py, and fill in what it lists."
NOT_SHOWN = {Question: {"code"}, Prompt: {"name"}, Working: {"name"}, Diagram: {"sketch"}}


def texts_in(item):
    if isinstance(item, str):
        yield item
    elif isinstance(item, Picture):
        yield item.alt
        for label in re.findall("<text.*?</text>", item.svg):
            yield unescape(re.sub("<.*?>", " ", label))
    elif isinstance(item, tuple):
        for each in item:
            yield from texts_in(each)
    elif hasattr(item, "__dict__"):
        hidden = NOT_SHOWN.get(type(item), ())
        yield from texts_in(tuple(v for name, v in vars(item).items() if name not in hidden))


@pytest.mark.parametrize("id", Bank().ids)
def test_no_english_is_left_in_any_case(id):
    tr = pseudo_translations(id).translator(PSEUDO, id)
    for number, case in enumerate(every_case(Bank().by_id(id))):
        # The messages were found in SI units and with other numbers.
        units = case.unit_systems[-1 if number % 2 == 0 else 0]
        exercise = Exercise(case, Conventions(units))
        question = Presenter(exercise, tr).question(Sampler(exercise).one("pseudo"))
        stored = chain_from_json(chain_to_json(exercise.chain))
        told = [m.explanation for m in stored.mistakes] + [s.rule for s in stored.steps.values()]
        texts = [*texts_in(question), *map(tr, told)]
        assert {text: words for text in texts if (words := english_words(text))} == {}


def test_the_made_up_language_shows_up_what_it_lacks():
    exercise = Exercise(Bank().by_id("t-section-column"), Conventions())
    presenter = Presenter(exercise, pseudo_translations().translator(PSEUDO))
    question = presenter.question(Sampler(exercise).one("pseudo"))
    assert {"Side", "view"} <= set(english_words(" ".join(texts_in(question.figure))))
    assert "steel" in english_words(question.statement)
    assert english_words(question.prompts[2].symbol) == ["tip"]


@pytest.mark.parametrize("id", ["", *Bank().ids])
def test_the_shipped_catalogues_are_complete_and_keep_placeholders_and_formulas(id):
    needed = of_problem(id).keys() - core().keys() if id else core().keys()
    for language in SHIPPED_LANGUAGES:
        path = shipped_folder(id) / "translations" / f"{language}.po"
        entries = entries_of(path)
        done = {source for source, e in entries.items() if all(e.forms) and not e.is_fuzzy}
        assert needed - done == set(), f"{path}: {CURE}"
        present = {source for source, e in entries.items() if e.note != EARLIER_WORDING}
        assert present == needed, f"{path}: {CURE}"
        faults = {s.text: s.fault_in(entry.forms, language) for s, entry in entries.items()}
        assert {text: fault for text, fault in faults.items() if fault} == {}, path
        assert not re.search("^#: ", path.read_text("utf-8"), re.MULTILINE)


def test_a_mistake_as_an_issued_key_words_it_is_still_translated():
    in_release_2_1_0 = (
        "The radius of gyration is not half the width. It is the square root of the second moment "
        "divided by the area."
    )
    tr = SHIPPED.translator("de", "euler-column")
    assert tr(in_release_2_1_0).startswith("Der Trägheitsradius ist nicht die halbe Breite.")
    assert in_release_2_1_0 not in {source.text for source in problem_messages("euler-column")}
