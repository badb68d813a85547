"""Slips that no author listed, routes, and evidence. See tests/grader/marked.py for the bar."""

import string
from dataclasses import replace
from random import Random

import pytest

from exgen.model.exercises.exercise import Exercise
from exgen.model.sampling.sampler import Sampler
from grader.keys.key import MarkingRules
from grader.marking.feedback import SENTENCES
from grader.marking.finding import program
from grader.marking.scripts import mark
from tests.grader.marked import AS_ISSUED, PINS, RIGHT, bar
from tests.own_problems import own_problem

IMPORTS = "from exgen import ceil, cos, maximum, sin, written_down\n"
TRIANGLES = """
y_0 = problem.ask("y_0", I / (b * h * e), "mm", "Neutral axis")
problem.route(y_0, written_down(h * near / (near - far)) - c)
"""


@pytest.fixture(scope="module")
def variant(tmp_path_factory):
    return bar(tmp_path_factory.mktemp("bar"), "")


def marks(variant, rules=None, turns=None, **typed):
    found = mark(variant, RIGHT | typed, rules or MarkingRules(), turns)
    return {each.part.name: each for each in found}


def points(variant, rules=None, turns=None, **typed):
    found = marks(variant, rules, turns, **typed).values()
    return [round(each.points / each.part.points, 6) for each in found]


def lost(variant, **typed):
    return [name for name, m in marks(variant, **typed).items() if m.points < m.part.points]


@pytest.mark.parametrize(
    ("typed", "charged", "slip", "words"),
    [
        ({"near": "20.0", "far": "20.0"}, "near", "unit", "kN·m"),
        ({"near": "80000", "far": "-40000", "safe": "No"}, "near", "unit", "kPa"),
        ({"near": "60", "far": "-60"}, "near", "omitted", "P/(b·h) was left out"),
        ({"I": "1.042", "near": "140", "far": "-100", "safe": "No"}, "I", "exchange", "b and h"),
        ({"near": "-80", "far": "40"}, "near", "convention", "opposite sign"),
    ],
)
def test_a_slip_that_nobody_listed_costs_one_part_and_is_named(
    variant, typed, charged, slip, words
):
    found = marks(variant, **typed)[charged]
    assert (lost(variant, **typed), found.verdict, found.slip) == ([charged], "mistake", slip)
    assert words in found.feedback


def test_a_moment_left_in_kilonewton_metres_is_told_in_those_words(tmp_path):
    variant = bar(tmp_path, 'problem.ask("sigma_b", bending, "MPa", "Bending", signed=False)')
    found = marks(variant, near="20.0", far="20.0", sigma_b="6e-5")
    assert found["near"].feedback == (
        "You would get this if M stayed in kN·m while lengths were in mm."
    )
    assert [found[name].follows for name in ("far", "sigma_b")] == [("c",)] * 2


def test_charging_once_obeys_the_follow_through_setting(variant, tmp_path):
    rules = MarkingRules(follow_through=0.25)
    for each in (variant, bar(tmp_path)):  # As a general slip, and as a named mistake.
        assert points(each, rules, near="60", far="-60") == [1, 1, 0, 0.25, 1]
    assert points(variant, rules, near="-80", far="40") == [1, 1, 0.5, 0.5, 1]


def test_an_unasked_step_takes_the_value_that_the_answers_imply(variant):
    # A direct stress of 27.3 in place of 20.
    assert lost(variant, near="87.3", far="-32.7") == ["near"]
    assert marks(variant, near="87.3", far="-32.7")["near"].slip is None
    assert lost(variant, near="87.3", far="-21") == ["near", "far"]


def test_two_slips_cost_two_parts(variant, tmp_path):
    assert lost(variant, M="6", near="72", far="-72") == ["M", "near"]
    # Both spoil the stresses: the whole depth for c, and no direct stress.
    variant = bar(tmp_path, 'problem.ask("half", c, "mm", "Half")')
    assert lost(variant, near="120", far="-120", safe="No", half="100") == ["near", "half"]


def test_a_story_must_agree_with_the_right_answers(tmp_path):
    variant = bar(tmp_path)
    assert marks(variant, near="60", far="-60")["near"].mistakes
    assert not marks(variant, near="60", far="-40")["near"].mistakes


def test_one_number_that_some_slip_happens_to_give_is_not_diagnosed(variant):
    # Twice the moment is what e taken twice too large gives, but so does much else.
    assert marks(variant, M="10", near="", far="")["M"].verdict == "wrong"


def test_an_honest_route_is_right_and_a_wrong_value_follows_along_it(tmp_path):
    pins = PINS | {"e": "119 mm", "P": "107 kN"}  # The faces are at 174.2 and −131.4; y_0 is 7.003.
    typed = {"M": "12.7", "near": "174", "far": "-132", "safe": "No", "y_0": "6.9"}
    assert lost(bar(tmp_path, TRIANGLES.split("problem.route")[0], pins), **typed) == ["y_0"]
    variant = bar(tmp_path, IMPORTS + TRIANGLES, pins)
    assert marks(variant, **typed)["y_0"].verdict == "correct"
    assert lost(variant, **typed | {"far": "-100", "y_0": "13.5"}) == ["far"]
    assert lost(variant, **typed | {"y_0": "8"}) == ["y_0"]


def test_two_answers_never_follow_from_each_other(tmp_path):
    routes = "problem.route(near, 2 * direct - far)\nproblem.route(far, 2 * direct - near)"
    assert lost(bar(tmp_path, routes), near="71", far="-31") == ["near"]


def test_an_earlier_part_can_follow_from_a_later_one(tmp_path):
    source = 'S = problem.ask("S", b * h**2 / 6, "10^3 mm^3", "S")\nproblem.route(I, S * c)'
    found = marks(bar(tmp_path, source), I="4.63", S="92.6", near="74", far="-34")
    assert [name for name, each in found.items() if not each.points] == ["S"]
    assert found["I"].follows == ("f",)


def test_a_choice_follows_by_another_condition(tmp_path):
    source = """
cracks = problem.choose("cracks", "Compressed?", {"Yes": e > h / 6, "No": e <= h / 6})
problem.route(cracks, {"Yes": far < 0, "No": far >= 0})
"""
    variant = bar(tmp_path, source)
    assert lost(variant, far="13", cracks="No") == ["far"]
    assert lost(variant, far="-13", cracks="No") == ["far", "cracks"]


@pytest.mark.parametrize("M", ["5.3", ""])
def test_an_accepted_convention_is_right_also_behind_a_blank(tmp_path, M):
    variant = bar(tmp_path, "problem.accept(M, 1.06 * P * e)")
    assert points(variant, MarkingRules(0), M=M, near="83.6", far="-43.6") == [bool(M), 1, 1, 1, 1]


@pytest.mark.parametrize(
    "source",
    ["problem.essential(direct)", 'problem.mistake(direct, 0, "None.", follow_through=False)'],
)
def test_leaving_out_what_the_problem_teaches_earns_no_follow_through(tmp_path, source):
    variant = bar(tmp_path, source, PINS | {"e": "45 mm", "P": "5000 kN"})
    typed = {"M": "225", "safe": "No"}
    assert lost(variant, **typed, near="2700", far="-2700") == ["near", "far"]
    assert lost(variant, **typed, near="3900", far="-1500") == ["near"]


def test_a_unit_slip_that_hides_an_essential_step_has_the_benefit_of_the_doubt(tmp_path):
    variant = bar(tmp_path, "problem.essential(M, bending)")
    assert marks(variant, near="20", far="20")["near"].slip == "unit"
    assert lost(variant, near="20", far="20") == ["near"]
    assert lost(variant, M="", near="20", far="20") == ["M", "near", "far"]


def test_an_answer_that_follows_is_not_taken_for_one_without_an_essential_step(tmp_path):
    source = (
        'problem.ask("most", maximum(near, 3 * direct), "MPa", "Most")\nproblem.essential(near)'
    )
    assert lost(bar(tmp_path, IMPORTS + source), near="47", most="60") == ["near"]


def test_a_count_is_exact_and_follows_through(tmp_path):
    variant = bar(tmp_path, IMPORTS + 'problem.ask("n", ceil(M / quantity("93.3 N*m")), "", "N")')
    assert [lost(variant, n=n) for n in ("54", "53.6", "53")] == [[], ["n"], ["n"]]
    assert lost(variant, M="6", n="65") == ["M"]


def test_a_value_invented_after_a_choice_was_marked_buys_nothing(variant):
    typed = {"near": "97", "far": "", "safe": "No"}
    assert points(variant, None, {"near": 1, "safe": 1}, **typed)[-1] == 1
    assert points(variant, None, {"near": 1, "safe": 2}, **typed)[-1] == 1
    assert points(variant, None, {"near": 4, "safe": 3}, **typed)[-1] == 0


def test_a_recognised_slip_is_charged_once_in_whatever_order_it_is_handed_in(variant):
    assert points(variant, None, {"far": 1, "near": 2}, near="60", far="-60") == [1, 1, 0, 1, 1]


def test_a_chain_with_routes_credits_nothing_in_a_script_of_unexplained_values(tmp_path):
    typed = {"M": "6.3", "I": "3.7", "near": "131", "far": "-23", "safe": "No"}
    assert sum(points(bar(tmp_path, ""), AS_ISSUED, **typed)) == 1
    assert sum(points(bar(tmp_path, "problem.route(c, h - h / 2)"), **typed)) == 0


def test_the_work_for_26_wild_answers_is_bounded(tmp_path, monkeypatch):
    lines = [
        'from exgen import *\nproblem = Problem("bar", "Bar")',
        'd = x0 = x1 = problem.given("d", between(10, 40, 1, "mm"))',
        'P = problem.given("P", between(5, 60, 1, "mm"))',
    ]
    for n in range(2, 28):
        lines += [
            f'u{n} = problem.step("u{n}", (x{n - 1} + P) / 2, "mm", "U")',
            f'x{n} = problem.ask("x{n}", (u{n} + x{n - 2}) / 2, "mm", "X")',
            f"problem.route(x{n}, x{n - 1} / 4 + P / 4 + x{n - 2} / 2)",
        ]
    exercise = Exercise(own_problem(tmp_path, "\n".join(lines)))
    conventions = replace(exercise.conventions, widest_band=0.2)
    variant, random = Sampler(replace(exercise, conventions=conventions)).one(""), Random(0)
    cells, run = [], program.Program.run

    def counted(self, feed, rows, columns):
        cells.append(rows * columns)
        return run(self, feed, rows, columns)

    monkeypatch.setattr(program.Program, "run", counted)
    typed = {name: f"{10 ** random.uniform(-3, 6):.3g}" for name in variant.answers}
    assert sum(each.points for each in mark(variant, typed, MarkingRules())) == 0
    assert len(cells) <= 25
    assert sum(cells) < 10_000


def test_every_sentence_is_whole():
    for text in SENTENCES.values():
        assert text[0] in string.ascii_uppercase + "({"
        assert text.endswith((".", ":", "{explanation}", "{reason}", "{rule}"))


TWINS = """
S_x = problem.ask("S_x", b * h**2 / 6, "10^3 mm^3", "About x")
S_y = problem.ask("S_y", h * b**2 / 6, "10^3 mm^3", "About y")
"""


@pytest.mark.parametrize(
    ("S_x", "S_y", "parts"),
    [("41.7", "20.8", 1), ("-83.3", "-41.7", 1), ("0.00262", "0.00131", 1), ("41.7", "29", 2)],
)
def test_a_slip_made_in_two_like_formulas_is_charged_once(tmp_path, S_x, S_y, parts):
    assert len(lost(bar(tmp_path, TWINS), rules=AS_ISSUED, S_x=S_x, S_y=S_y)) == parts


def test_a_magnitude_follows_from_a_working_that_has_turned_negative(tmp_path):
    variant = bar(tmp_path, 'problem.ask("spare", M - P * h / 6, "kN*m", "Magnitude")')
    assert lost(variant, M="1.2", near="34.4", far="5.6", spare="0.467") == ["M"]


def test_radians_are_recognised_with_the_signs_dropped(tmp_path):
    source = """
alpha = problem.given("alpha", between(35, 35, 1, "deg"))
problem.ask("M_x", M * cos(alpha), "kN*m", "Magnitude")
problem.ask("M_y", M * sin(alpha), "kN*m", "Magnitude")
"""
    found = marks(bar(tmp_path, IMPORTS + source), M_x="4.52", M_y="2.14")
    assert (found["M_x"].slip, found["M_y"].verdict) == ("angle", "follow-through")


def test_a_choice_of_limit_follows_from_the_value_that_was_taken(tmp_path):
    source = """
P_1 = problem.ask("P_1", 2 * P, "kN", "First")
P_2 = problem.ask("P_2", 3 * P, "kN", "Second")
problem.governing("P_3", {"first": P_1, "second": P_2}, "Least", which="limit")
"""
    assert lost(bar(tmp_path, source), P_1="200", P_2="300", P_3="300", limit="second") == ["P_3"]


def test_any_option_follows_from_a_value_that_fits_none(tmp_path):
    source = 'problem.choose("size", "Size?", {"Small": M < P * b / 2, "Large": M < 1.2 * P * b})'
    assert lost(bar(tmp_path, source), M="6.3", near="", far="", size="Small") == [
        "M",
        "near",
        "far",
    ]


def test_terms_that_cancel_do_not_widen_a_route(tmp_path):
    route = "problem.route(M, P * (e + 97 * h / 7 - 97 * h / 7))"
    assert lost(bar(tmp_path, route), M="5.3") == ["M"]
