"""Credit that is refused or halved, and its record. See tests/grader/marked.py for the bar."""

from typing import get_args

import pytest

from grader.keys.key import MarkingRules
from grader.marking import rules
from grader.marking.scripts import findings_for
from grader.marking.verdicts import Rule
from tests.bank.solving import variant_of
from tests.grader.marked import AS_ISSUED, bar, marked

BARS = {"L_1": "550 mm", "L_2": "300 mm", "A_1": "2000 mm^2", "A_2": "750 mm^2", "dT": "50 K"}
BARS |= {"E_1": "70 GPa", "E_2": "210 GPa", "gap": "0.35 mm"}
BARS |= {"alpha_1": "24 10^-6 K^-1", "alpha_2": "11 10^-6 K^-1"}
TWINS = """
S_x = problem.ask("S_x", b * h**2 / 6, "10^3 mm^3", "About x")
S_y = problem.ask("S_y", h * b**2 / 6, "10^3 mm^3", "About y")
problem.route(S_y, S_x * b / h)
"""


@pytest.fixture(scope="module")
def variant(tmp_path_factory):
    return bar(tmp_path_factory.mktemp("bar"), "")


def credits(variant, rules=None, **typed):
    return [round(m.points / m.part.points, 6) for m in marked(variant, rules, **typed).values()]


def test_a_decision_records_its_rule_value_band_and_answers(variant):
    # 6.3 × 50 / 4.167 + 20 = 95.6.
    band, followed = marked(variant, M="6.3", I="4.167", near="95.6")["near"].decisions
    assert (band.rule, band.credit, band.expected) == ("band", 0, pytest.approx(80))
    assert (followed.rule, followed.credit, followed.used) == ("follow-through", 1, ("M", "I"))
    assert (followed.expected, followed.band) == pytest.approx((95.59, 0.9559), abs=0.005)


@pytest.mark.parametrize("rules", [MarkingRules(), AS_ISSUED])
def test_wrong_answers_do_not_excuse_each_other(rules):
    # The gap is ignored, which gives 141 kN, and then the stresses lose their signs.
    bars = variant_of("heated-bars", **BARS)
    assert credits(bars, rules, F="141", sigma_1="-70.5", sigma_2="-188") == [0, 1, 1]
    assert credits(bars, rules, F="141", sigma_1="70.5", sigma_2="188") == [0, 0.5, 1]
    last = marked(bars, rules, F="141", sigma_1="70.5", sigma_2="188")["F"].decisions[-1]
    assert (last.rule, last.refused, last.used) == ("later-answer", 1, ("sigma_1",))


def test_what_follows_from_two_unexplained_values_earns_half(variant):
    # 6.3 × 50 / 3.7 = 85.1.
    typed = {"M": "6.3", "I": "3.7", "near": "105.1", "far": "-65.1"}
    assert credits(variant, **typed) == [0, 0, 0.5, 0.5]
    assert credits(variant, AS_ISSUED, **typed) == [0, 0, 1, 1]
    assert credits(variant, MarkingRules(0.5, follow_unexplained=0.2), **typed)[2] == 0.1
    near = marked(variant, **typed)["near"]
    assert [message.id for message in near.messages] == ["follows-many", "unexplained"]
    assert (near.decisions[-1].refused, near.decisions[-1].used) == (0.5, ("M", "I"))


def test_a_recognised_slip_is_not_an_unexplained_value(variant):
    # M is in N·m. 5000 × 50 / 3.7 = 67 568.
    assert credits(variant, M="5000", I="3.7", near="67588", far="-67548") == [0, 0, 1, 1]


def test_refused_credit_is_never_silent(variant):
    near = marked(variant, M="777", near="9344")["near"]
    assert (near.points, near.is_explained, near.decisions[-1].rule) == (0, True, "far-off")
    assert "your answer to (a)" in near.feedback


def test_a_further_slip_does_not_clean_an_absurd_value(variant):
    assert credits(variant, M="777", near="93440", safe="No") == [0, 0, 0]


def test_one_number_repeated_earns_nothing_by_symmetry(tmp_path):
    square = bar(tmp_path, TWINS, {"b": "80 mm", "h": "80 mm", "P": "100 kN", "e": "50 mm"})
    assert credits(square, S_x="111", S_y="111") == [0, 0]
    assert credits(square, AS_ISSUED, S_x="111", S_y="111") == [0, 1]


def test_the_least_of_some_values_may_repeat_one_of_them(tmp_path):
    source = """
P_1 = problem.ask("P_1", 2 * P, "kN", "First")
P_2 = problem.ask("P_2", 3 * P, "kN", "Second")
problem.governing("P_3", {"first": P_1, "second": P_2}, "Least")
"""
    variant = bar(tmp_path, source)
    assert credits(variant, P_1="173", P_2="300", P_3="173") == [0, 1, 1]
    assert credits(variant, P_1="173", P_2="173", P_3="173") == [0, 0, 0]


def test_a_second_wrong_answer_leaves_the_first_ones_diagnosis(tmp_path):
    variant = bar(tmp_path)
    alone = marked(variant, I="16.67", near="35")["I"]
    assert alone.mistakes
    assert marked(variant, I="16.67", near="47.3")["I"].messages == alone.messages


def test_findings_need_no_marks(variant):
    found = findings_for(variant, {"M": "5000", "I": "3.71"})
    assert (found.faulty, found.explained) == ({"M", "I"}, {"M"})


def test_the_rules_have_the_numbers_of_the_manual(pytestconfig):
    manual = (pytestconfig.rootpath / "docs" / "marking.md").read_text(encoding="utf-8")
    assert len(rules.RULES) + 1 == len(get_args(Rule))
    for number, rule in enumerate(rules.RULES, 2):
        assert rule.__doc__.startswith(f"{number}. ")
        assert f"\n{number}. **" in manual


def test_the_other_sign_convention_is_not_taken_for_a_named_mistake(tmp_path):
    variant = bar(tmp_path, 'problem.mistake(near, -direct - bending, "Pushed, not pulled.")')
    near = marked(variant, near="-80", far="40")["near"]
    assert (near.slip, near.mistakes, near.points) == ("convention", (), 0.5)


def test_feedback_uses_the_symbols_of_the_sheet():
    # With 323 K for the rise, the bars would grow by 5.33 mm, and F = 4.98 / 0.005833.
    assert "ΔT" in marked(variant_of("heated-bars", **BARS), F="854")["F"].feedback


def test_a_zero_does_not_follow_from_an_unexplained_value(tmp_path):
    source = """
spare = problem.ask("spare", M - quantity("2.3 kN*m"), "kN*m", "Spare")
"""
    variant = bar(tmp_path, source)
    assert credits(variant, M="2.3", spare="0")[1] == 0
    assert credits(variant, M="0", I="0", near="0", far="0") == [0, 0, 0, 0]
