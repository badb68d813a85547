"""One decision that reaches two parts. The answers are worked by hand from the pinned data."""

from dataclasses import replace

import pytest

from grader.marking.slips.catalogue import slips_of
from tests.bank.solving import variant_of
from tests.grader.marked import AS_ISSUED, bar, lost, marked

WALLS = {"L_1": "650 mm", "L_2": "500 mm", "A_1": "700 mm^2", "A_2": "900 mm^2"}
WALLS |= {"E": "70 GPa", "P": "225 kN", "gap": "0.25 mm"}


def without_mistakes(variant):
    chain = replace(variant.entry.chain, mistakes=())
    return replace(variant, entry=replace(variant.entry, chain=chain))


def test_two_givens_exchanged_in_two_like_steps_alone():
    # 96 000 / 900 and 129 000 / 700.
    typed = {"R_B": "129", "R_A": "96.0", "sigma_1": "107", "sigma_2": "-184"}
    variant = variant_of("bar-between-walls", **WALLS)
    assert lost(variant, **typed) == ["sigma_1"]
    assert "A₁ for segment 1" in marked(variant, **typed)["sigma_1"].feedback
    # The slip is also derived, where the author has not named it. It is one of many like
    # exchanges, so only a closer fit puts it into words.
    unnamed = without_mistakes(variant)
    assert lost(unnamed, **typed) == ["sigma_1"]
    typed |= {"sigma_1": "106.7", "sigma_2": "-184.3"}
    assert marked(unnamed, **typed)["sigma_1"].slip == "exchange"


def test_a_unit_kept_from_the_data_to_the_answers():
    # With P = 225 beside mm and MPa the gap does not close, and 225 / 700 = 0.321.
    typed = {"R_B": "0", "R_A": "225", "sigma_1": "0.321", "sigma_2": "0"}
    assert lost(variant_of("bar-between-walls", **WALLS), **typed) == ["R_B"]


def test_a_web_read_as_the_overall_depth():
    # With a web of 184: A = 5824, ȳ = 141.45, I = 22.88, and the faces are 141.45 and 58.55 away.
    pins = {"b_f": "180 mm", "t_f": "16 mm", "t_w": "16 mm", "h_w": "200 mm"}
    variant = variant_of("t-section-column", **pins, P="55 kN", e="80 mm")
    typed = {"y_bar": "141.5", "I": "22.9", "sigma_tip": "-36.6", "sigma_flange": "1.80"}
    assert lost(variant, **typed) == ["y_bar"]
    assert "was taken to include" in marked(variant, **typed)["y_bar"].feedback


def test_one_factor_in_two_answers_needs_a_right_answer_beside_it(tmp_path):
    # Both stresses are 1.27 times too large, as from σ = (P/A)(1 ± 6e/h) with a wrong P/A.
    variant, typed = bar(tmp_path, ""), {"near": "101.6", "far": "-50.8"}
    assert lost(variant, M="5", **typed) == ["near"]
    assert lost(variant, **typed) == ["near", "far"]


def test_curvatures_given_for_two_radii(tmp_path):
    source = """
rho = problem.ask("rho", quantity("200 GPa") * I / M, "m", "Radius")
problem.ask("across", rho / 0.3, "m", "Radius across")
"""
    # 1 / 166.7 and 0.3 / 166.7.
    assert lost(bar(tmp_path, source), rho="0.00600", across="0.00180") == ["rho"]


def test_a_choice_follows_a_value_far_off_once_that_has_been_calculated_with(tmp_path):
    # 5 × 50 / 0.137 = 1825.
    source = 'problem.choose("high", "High?", {"Yes": bending > limit, "No": bending <= limit})'
    variant = bar(tmp_path, source)
    assert lost(variant, rules=AS_ISSUED, M="5", I="0.137", near="1845", high="Yes") == ["I"]
    assert lost(variant, rules=AS_ISSUED, M="5", I="0.137", high="Yes") == ["I", "high"]


def test_a_choice_is_not_blamed_on_a_mistake_that_does_not_reach_it(tmp_path):
    source = 'spare = problem.ask("spare", 2 * M, "kN*m", "S")\nproblem.mistake(spare, M, "Once.")'
    assert marked(bar(tmp_path, source), M="5", I="0.137", safe="No")["safe"].mistakes == ()


def test_nothing_is_said_to_be_left_out_where_right_answers_show_it(tmp_path):
    # The stress is that of M = P h / 4, but the student has M right.
    variant = bar(tmp_path, 'problem.mistake(M, P * h / 4, "No.", follow_through=False)')
    assert "leaves out" not in marked(variant, M="5", near="50", far="-40")["near"].feedback


def test_a_term_that_vanishes_may_be_a_unit_slip_or_an_omission(tmp_path):
    feedback = marked(bar(tmp_path, ""), M="5", near="20.0", far="20.0")["near"].feedback
    assert "kN·m" in feedback
    assert "left out" in feedback


def test_no_slip_names_inches_in_a_problem_that_has_none():
    entry = variant_of("propped-cantilever", units="us").entry
    units = {str(entry.chain.unit_of(name)) for name in (*entry.chain.givens, *entry.chain.steps)}
    assert not any("in" in unit for unit in units)
    assert [slip for slip in slips_of(entry) if slip.message.text.endswith(" in.")] == []


def test_two_slips_in_the_same_answers_are_no_invented_values():
    # With d for r and the wrong sign for bending, P/A = 1.51 and M·c/I = 10.89.
    variant = variant_of("open-link-chain", d="20 mm", e="36 mm", P="1900 N")
    typed = {"M": "68.4", "sigma_inner": "-9.37", "sigma_outer": "12.4"}
    assert lost(variant, **typed) == ["sigma_inner"]
    assert lost(variant, **typed | {"sigma_outer": "19.3"}) == ["sigma_inner", "sigma_outer"]


def test_a_slip_is_found_beside_an_answer_that_was_written_wrongly_but_used_rightly():
    # ȳ is 166.3 from the tip, and so 53.7 from the flange. P is left in kN.
    pins = {"b_f": "140 mm", "t_f": "30 mm", "t_w": "12 mm", "h_w": "190 mm"}
    variant = variant_of("t-section-column", **pins, P="150 kN", e="45 mm")
    typed = {"y_bar": "53.7", "I": "25.1", "sigma_tip": "-0.0678", "sigma_flange": "-0.00866"}
    assert lost(variant, **typed) == ["y_bar", "sigma_tip"]


def test_a_later_wild_answer_does_not_spoil_a_slip_that_gives_one_number_twice():
    # Without P/A, both stresses are M·c/I = 87.1.
    variant = variant_of("open-link-chain", d="20 mm", e="36 mm", P="1900 N")
    typed = {"M": "68.4", "sigma_inner": "87.1", "sigma_outer": "-87.1", "y_0": "36"}
    assert lost(variant, **typed) == ["sigma_inner", "y_0"]


def test_a_slip_is_shared_with_an_answer_that_a_route_nearly_gives():
    # R = √(75² + 25²) = 79.1 about 118. The route σ_x + σ_y − σ_1 gives 38.
    pins = {"sigma_x": "155 MPa", "sigma_y": "80 MPa", "tau_xy": "25 MPa"}
    assert lost(variant_of("yield-criteria", **pins), sigma_1="197", sigma_2="38.9") == ["sigma_1"]


@pytest.mark.parametrize(
    ("id", "unprinted", "printed"), [("bent-strip", "σ_allow", "E"), ("strain-rosette", "β", "ν")]
)
def test_no_slip_names_a_symbol_that_the_sheet_does_not_print(id, unprinted, printed):
    names = [text for s in slips_of(variant_of(id).entry) for _, text in s.message.arguments]
    assert printed in names
    assert [text for text in names if unprinted in text] == []
