"""Expected values are worked by hand; see tests/grader/marked.py."""

import re
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.keys.key import Answer, MarkingRules
from grader.marking.scripts import mark, mark_many
from tests.grader.marked import AS_ISSUED, MISTAKES, RIGHT, bar

FT = "follow-through"


@pytest.fixture(scope="module")
def variant(tmp_path_factory):
    return bar(tmp_path_factory.mktemp("bar"))


def marks(variant, rules=None, **typed):
    return {m.part.name: m for m in mark(variant, RIGHT | typed, rules or MarkingRules())}


def verdicts(variant, **typed):
    return [m.verdict for m in marks(variant, **typed).values()]


def points(variant, rules=None, **typed):
    return [m.points for m in marks(variant, rules, **typed).values()]


def named(mark):
    return tuple(mistake.explanation for mistake in mark.mistakes)


def keyed(variant, value, tolerance):
    return replace(variant, answers={**variant.answers, "M": Answer(value, tolerance)})


def test_right_answers_earn_everything(variant):
    assert verdicts(variant) == ["correct"] * 5
    assert points(variant) == [1] * 5


@pytest.mark.parametrize(
    ("typed", "verdict"),
    [("12.4", "correct"), ("11.8", "correct"), ("12.41", "wrong"), ("11.79", "wrong")],
)
def test_both_ends_of_the_band_are_inside(variant, typed, verdict):
    assert marks(keyed(variant, 12.1, 0.3), M=typed)["M"].verdict == verdict


@pytest.mark.parametrize(("value", "typed"), [(18.3, "18.33333"), (60.0, "60")])
def test_more_or_fewer_figures_than_the_key_shows(variant, value, typed):
    assert marks(keyed(variant, value, value / 100), M=typed)["M"].verdict == "correct"


def test_a_near_miss_is_wrong_and_told_so(variant):
    found = marks(variant, near="81.5")["near"]
    assert (found.verdict, found.points, found.slip) == ("wrong", 0, "near-miss")
    assert marks(variant, near="71")["near"].slip is None


def test_a_unit_of_the_wrong_kind(variant):
    found = marks(variant, near="80 kN")
    assert (found["near"].verdict, found["near"].points) == ("mistake", 0)
    assert "a stress is wanted" in found["near"].feedback
    assert found["far"].verdict == "correct"


@pytest.mark.parametrize("typed", ["80 kPa", "8", "-800"])
def test_right_digits_with_the_wrong_power_of_ten(variant, typed):
    found = marks(variant, near=typed)["near"]
    assert (found.verdict, found.points) == ("mistake", 0)
    assert "power of ten" in found.feedback


def test_a_sign_slip_earns_the_stated_credit(variant):
    found = marks(variant, near="-80")["near"]
    assert (found.verdict, found.points) == ("mistake", 0.5)
    assert "sign is wrong" in found.feedback
    assert marks(variant, MarkingRules(sign_slip=0.2), near="-80")["near"].points == 0.2


@pytest.mark.parametrize("number", [5, -5, 5.1, 6, 50, 45.1])
def test_the_unit_typed_changes_neither_mark_nor_message(variant, number):
    a, b = (marks(variant, M=text)["M"] for text in (f"{number} kNm", f"{number * 1000:g} N*m"))
    assert (a.verdict, a.points, a.feedback) == (b.verdict, b.points, b.feedback)


@pytest.mark.parametrize("typed", ["4.167", "4167000", "4.167e6", "4.167e6 mm4", "416.7 cm^4"])
def test_a_multiplier_may_be_written_out(variant, typed):
    assert marks(variant, I=typed)["I"].verdict == "correct"


def test_a_written_out_multiplier_is_shown_back_and_carried(variant):
    found = marks(variant, I="5000000", near="70")
    assert (found["I"].read_as, found["near"].verdict) == ("5000000 mm⁴", FT)
    assert marks(variant, I="4.167 mm4")["I"].slip in ("power-of-ten", "unit")


@pytest.mark.parametrize("convention", ["tension-positive", "compression-positive"])
def test_a_sense_word_outranks_the_sign_under_either_convention(tmp_path, convention):
    variant = bar(tmp_path, stress_sign=convention)
    assert verdicts(variant, near="-80 tensile", far="40 MPa (compressive)") == ["correct"] * 5
    assert points(variant, near="80 C", far="40 C") == [1, 1, 0.5, 1, 1]
    assert points(variant, near="80 T", far="-40 (T)") == [1, 1, 1, 0.5, 1]


def test_a_sense_word_gives_no_sign_to_a_magnitude(variant):
    assert marks(variant, M="5 compression")["M"].verdict == "correct"


@pytest.mark.parametrize("typed", ["12 5", "40 or 41", "abc", "nan", "1e999", "9**9**9"])
def test_unreadable_is_not_wrong(variant, typed):
    found = marks(variant, M=typed)["M"]
    assert (found.verdict, found.points, found.number) == ("unreadable", 0, None)


def test_missing_and_empty_parts_are_blank(variant):
    assert {m.verdict for m in mark(variant, {"M": " "}, MarkingRules())} == {"blank"}


@pytest.mark.parametrize("typed", ["A", "a)", "yes", "A) Yes"])
def test_a_choice_by_letter_or_text(variant, typed):
    found = marks(variant, safe=typed)["safe"]
    assert (found.verdict, found.read_as) == ("correct", "A) Yes")


def test_one_slip_costs_one_part_even_through_unasked_steps_and_a_choice(variant):
    slipped = {"M": "6", "near": "92", "far": "-52", "safe": "No"}
    assert verdicts(variant, **slipped) == ["wrong", "correct", FT, FT, FT]
    assert points(variant, **slipped) == [0, 1, 1, 1, 1]
    assert points(variant, MarkingRules(follow_through=0.5), **slipped) == [0, 1, 0.5, 0.5, 0.5]


def test_later_parts_right_for_the_true_value_are_correct(variant):
    assert verdicts(variant, M="6") == ["wrong", *["correct"] * 4]


def test_a_choice_that_follows_from_nothing_is_wrong(variant):
    assert verdicts(variant, safe="No")[-1] == "wrong"
    assert verdicts(variant, near="85", safe="No")[-1] == "wrong"


def test_rounding_may_tip_a_choice_that_follows_a_wrong_value(variant):
    assert verdicts(variant, near="90.0", safe="No")[-1] == FT


def test_rounding_an_unasked_step_may_tip_a_choice_that_follows_a_wrong_value(tmp_path):
    variant = bar(
        tmp_path,
        'u = problem.step("u", P / quantity("115 kN") + M / quantity("30 kN*m"), "", "Usage")\n'
        'problem.choose("over", "Overloaded?", {"Yes": u > 1, "No": u <= 1})',
    )
    # u is 1.036. With M = 4 it is 1.003, which is written as 1.00; with M = 4.5 it is 1.02.
    assert marks(variant, M="4", over="No")["over"].verdict == FT
    assert marks(variant, M="4.5", over="No")["over"].verdict == "wrong"


def test_a_mix_of_own_and_true_values(variant):
    # With both, 6 × 50 / 4 + 20 = 95; with I alone, 82.5; with M alone, 92.
    for near in ("95", "82.5", "92"):
        assert marks(variant, M="6", I="4", near=near)["near"].verdict == FT


def test_an_accepted_answer_at_the_edge_of_its_band_costs_nothing_later(variant):
    # 5.05 × 50 / 4.13 = 61.1, and −41.1 is outside the key's band.
    found = marks(variant, MarkingRules(follow_through=0), M="5.05", I="4.13", far="-41.1")
    assert (found["far"].verdict, found["far"].points) == (FT, 1)
    assert marks(variant, far="-41.1")["far"].points == 0


def test_a_sign_slip_is_carried(variant):
    assert points(variant, M="-5", near="-40", far="80") == [0.5, 1, 1, 1, 1]


def test_slips_on_top_of_a_carried_value(variant):
    found = marks(variant, MarkingRules(0.8, 0.5), M="6", near="9200", far="52")
    assert (found["near"].slip, found["near"].points) == ("power-of-ten", 0)
    assert (found["far"].slip, found["far"].points) == ("sign", 0.4)


def test_a_tenfold_slip_is_carried(variant):
    assert verdicts(variant, M="50", near="620", far="-580")[:4] == ["mistake", "correct", FT, FT]


@pytest.mark.parametrize(
    "typed",
    [
        {"M": "0", "near": "0", "far": "0"},
        {"M": "0", "near": "20", "far": "20"},
        {"M": "1e-9", "near": "20", "far": "20"},
        {"I": "1e30", "near": "20", "far": "20"},
    ],
)
def test_zeros_and_absurd_values_buy_nothing(variant, typed):
    assert points(variant, **typed)[2:4] == points(variant, AS_ISSUED, **typed)[2:4] == [0, 0]


def test_a_value_far_off_is_carried_only_if_it_matches_a_slip(variant):
    assert points(variant, M="5000", near="60020", far="-59980")[:4] == [0, 1, 1, 1]
    invented = {"M": "777", "near": "9344", "far": "-9304"}
    assert points(variant, **invented)[:4] == [0, 1, 0, 0]
    assert points(variant, AS_ISSUED, **invented)[:4] == [0, 1, 1, 1]


def test_a_negative_second_moment_is_not_carried(variant):
    assert points(variant, I="-3", near="-63.3", far="") == [1, 0, 0, 0, 1]


def test_a_wrong_power_of_ten_is_carried_where_it_only_rescales(tmp_path):
    variant = bar(tmp_path, 'problem.ask("half", M / 2, "kN*m", "Half")')
    found = marks(variant, M="5000", half="2500")
    assert (found["M"].verdict, found["half"].verdict) == ("mistake", FT)


def test_a_named_mistake_is_explained_and_carried(variant):
    found = marks(variant, I="16.67", near="35", far="5")
    assert [m.verdict for m in found.values()] == ["correct", "mistake", FT, FT, "correct"]
    assert "Edge axis." in found["I"].feedback


def test_a_mistake_in_an_unasked_step_is_charged_once(variant):
    found = marks(variant, near="60", far="-60")
    assert [m.points for m in found.values()] == [1, 1, 0, 1, 1]
    assert "No direct stress." in found["near"].feedback
    assert "(c)" in found["far"].feedback
    assert points(variant, near="", far="-60") == [1, 1, 0, 0, 1]


def test_a_zero_buys_nothing_even_as_a_named_mistake(tmp_path):
    variant = bar(tmp_path, 'problem.mistake(M, 0, "No moment.")')
    assert points(variant, M="0", near="20")[:3] == [0, 1, 0]


def test_a_mistake_in_two_formulas_is_one_mistake(variant):
    found = marks(variant, near="-40", far="80")
    assert named(found["near"]) == ("Faces exchanged.",)
    assert (found["near"].points, found["far"].points) == (0, 1)


def test_a_mistake_on_top_of_a_carried_value(variant):
    found = marks(variant, M="6", near="72", far="-72")
    assert [m.points for m in found.values()] == [0, 1, 0, 1, 1]
    assert named(found["near"]) == ("No direct stress.",)


def test_tied_mistakes_are_all_offered_and_none_is_claimed(tmp_path):
    variant = bar(tmp_path, MISTAKES + 'problem.mistake(near, bending, "Bending alone.")')
    feedback = marks(variant, near="60", far="")["near"].feedback
    assert all(words in feedback for words in ("may be", "No direct stress.", "Bending alone."))


def test_a_mistake_that_is_also_a_sign_slip_keeps_that_credit(tmp_path):
    variant = bar(tmp_path, 'problem.mistake(far, bending - direct, "Reversed.")')
    found = marks(variant, far="40")["far"]
    assert (found.points, found.slip, named(found)) == (0.5, "sign", ("Reversed.",))


def test_a_mistake_is_named_only_where_it_applies(tmp_path):
    mistakes = 'problem.mistake(direct, 0, "Gone.", when=e > h)'
    assert named(marks(bar(tmp_path, mistakes), near="60", far="-60")["near"]) == ()


def test_a_wrong_option_is_not_blamed_on_a_mistake_that_right_answers_rule_out(tmp_path):
    variant = bar(tmp_path, 'problem.mistake(c, h, "Whole depth.")')
    assert marks(variant, safe="No")["safe"].mistakes == ()
    assert named(marks(variant, near="", far="", safe="No")["safe"]) == ("Whole depth.",)


NUMBERS = st.sampled_from(
    ["", "0", "5", "-5", "6", "4.167", "16.67", "80", "92", "60", "-60", "-40", "35", "1e-300", "x"]
) | st.floats(allow_nan=False).map(repr)
ANSWERS = st.fixed_dictionaries(
    dict.fromkeys(["M", "I", "near", "far"], NUMBERS) | {"safe": st.sampled_from(["A", "B", "?"])}
)


@settings(derandomize=True, max_examples=60, deadline=None)
@given(st.lists(ANSWERS, max_size=6))
@pytest.mark.filterwarnings("error")
def test_a_batch_is_marked_like_its_members_and_gives_nothing_away(variant, batch):
    rules = MarkingRules()
    together = mark_many([(variant, typed) for typed in batch], rules)
    assert together == [mark(variant, typed, rules) for typed in batch]
    for found in (each for own in together for each in own):
        assert 0 <= found.points <= found.part.points
        assert found.verdict == "unreadable" or not re.search(r"\d\d|\bYes\b", found.feedback)
