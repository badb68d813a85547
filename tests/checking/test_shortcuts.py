"""Parts that can be earned without working them out, each beside one that cannot."""

import pytest

from exgen.checking.shortcuts import shortcut_findings
from exgen.checking.survey import survey_of
from exgen.model.exercises.exercise import Exercise
from tests.own_problems import own_problem

START = """
from functools import cache
from random import Random
from exgen import *
problem = Problem("bar", "Bar")
a = problem.given("a", "100 to 200 by 4 mm")
b = problem.given("b", "102 to 202 by 4 mm")
"""
STOCK = """
@cache
def stock(a, b):
    luck = Random(f"{{a}} {{b}}")
    place = {place}
    sizes = [luck.randint(1, 9) for _ in range(5)]
    sizes[place] += {jump}
    names = [f"No. {{n}}" for n in luck.sample(range(100, 200), 5)]
    names[place] = {name}
    return place, names, [sum(sizes[: n + 1]) for n in range(5)]

NAMES = [f"No. {{n}}" for n in range(100, 300)] + ["No. 150, heavy"]
place = problem.computed("place", lambda *data: stock(*data)[0], [a, b], "", "Place")
options = {{}}
for n in range(5):
    name = problem.lookup(f"name_{{n}}", lambda *d, n=n: stock(*d)[1][n], [a, b], options=NAMES)
    problem.lookup(f"S_{{n}}", lambda _, *d, n=n: stock(*d)[2][n], [name, a, b])
    options[name] = place < n + 0.5
problem.choose("best", "Which?", options)
"""
FAIR_STOCK = {"place": "luck.randrange(5)", "jump": 0, "name": "names[place]"}


def findings(tmp_path, source):
    exercise = Exercise(own_problem(tmp_path, START + source))
    return {f.kind: f.message for f in shortcut_findings(survey_of(exercise, 1))}


@pytest.mark.parametrize(
    "source",
    [
        'problem.choose("c", "Wider?", {"yes": a > b, "no": a <= b})',
        'problem.choose("c", "Why?", {"it is thin": True, "it is long": False})',
        'problem.ask("c", a * b, "mm^2", "Area")',
        'problem.ask("n", ceil(a / quantity("34 mm")), "", "Bolts")',
        STOCK.format(**FAIR_STOCK),
    ],
    ids=["comparison", "concept", "number", "count", "stock"],
)
def test_a_part_that_must_be_worked_out_passes(tmp_path, source):
    assert findings(tmp_path, source) == {}


@pytest.mark.parametrize(
    ("source", "kind", "words"),
    [
        (
            'x = 9 * a + b - quantity("1.5 m")\n'
            'problem.choose("c", "?", {"y": x > 0, "n": x <= 0})',
            "guessable-choice",
            "guessing from a alone",
        ),
        (
            'ends = problem.pick("ends", ["fixed", "free"])\n'
            "x = where(ends < 0.5, 1.4 * a, 0.7 * a)\n"
            'problem.choose("c", "Long?", {"yes": x > b, "no": x <= b})',
            "guessable-choice",
            "guessing from ends alone",
        ),
        (
            'problem.choose("c", "?", {"tiny": a < b / 9, "less": a < b, "more": a >= b})',
            "unused-option",
            'never "tiny"',
        ),
        (
            'problem.choose("c", "?", {"because the load is off the axis": True, "luck": False})',
            "guessable-choice",
            "by far the longest",
        ),
        ('problem.ask("c", maximum(a, quantity("132 mm")), "mm", "?")', "common-answer", "of c"),
    ],
    ids=["number", "pick", "never", "longest", "common"],
)
def test_a_shortcut_is_named(tmp_path, source, kind, words):
    assert words in findings(tmp_path, source)[kind]


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"place": "luck.choice([2] * 8 + [0, 1, 3, 4])"}, '"name_2" is the right option'),
        ({"jump": 20}, "after the largest rise in S_0 to S_4"),
        ({"name": 'f"No. {luck.randrange(200, 300)}"'}, "ticking the option"),
        ({"name": '"No. 150, heavy"'}, "ticking the option"),
    ],
    ids=["position", "jump", "greatest", "favourite"],
)
def test_a_list_of_stock_that_gives_the_answer_away(tmp_path, change, words):
    [message] = findings(tmp_path, STOCK.format(**FAIR_STOCK | change)).values()
    assert words in message
