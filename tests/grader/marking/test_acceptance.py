"""Answers outside the key's band. Each honest one is worked by hand beside it."""

import pytest

from grader.marking.scripts import prepare
from tests.bank.solving import variant_of
from tests.grader.marked import PINS, RIGHT, bar, lost, marked

TEE = {"b_f": "90 mm", "t_f": "16 mm", "t_w": "12 mm", "h_w": "270 mm", "V": "74 kN"}
ROUTE = "problem.route(c, h - h / 2)"


@pytest.mark.parametrize(
    ("I", "is_right"),
    [
        ("40.1", True),
        # About the tip: 78.7 + 111 = 190, less 4680 × 179² = 150, in 10⁶ mm⁴.
        ("40.0", True),
        # As 90 × 286 less 78 × 270, about the tip: 702 − 512 − (25 700 − 21 100) × 179² = 42.6.
        ("42.6", True),
        ("45.3", False),
        ("35.2", False),
    ],
)
def test_a_route_gives_only_what_its_roundings_come_to(I, is_right):
    variant = variant_of("beam-shear-stress", **TEE)
    assert lost(variant, y_bar="179", I=I) == ([] if is_right else ["I"])


def test_the_tolerance_is_not_granted_again_at_each_part(tmp_path):
    # 5.05 × 50 / 4.167 + 20 = 80.6. Another 0.9 % on top of that is no rounding.
    variant = bar(tmp_path, ROUTE)
    assert lost(variant, M="5.05", I="4.167", near="81.3") == ["near"]
    # 5.05 × 50 / 4.13 + 20 = 81.1.
    assert lost(variant, M="5.05", I="4.13", near="81.1") == []


def test_a_wide_tolerance_holds_for_what_follows_from_an_accepted_answer(tmp_path):
    # 5.24 × 50 / 3.98 + 20 = 85.8, which is 7 % from the key. It is typed 3 % higher still.
    variant = bar(tmp_path, ROUTE, tolerance=0.05)
    assert lost(variant, M="5.24", I="3.98", near="88.4") == []


def test_a_student_may_truncate(tmp_path):
    # 104 × 108³ / 12 = 10.917, but 108³ = 1.25 × 10⁶, 104 × 1.25 = 130 and 130 / 12 = 10.8.
    variant = bar(tmp_path, "", PINS | {"b": "104 mm", "h": "108 mm"})
    found = marked(variant, I="10.8")["I"]
    assert (found.verdict, found.feedback) == (
        "correct",
        "Correct. Rounding on the way can give this value.",
    )
    assert lost(variant, I="11.1") == ["I"]


def test_a_radius_may_be_rounded_before_it_is_raised_to_a_power(tmp_path):
    # The radius 112.5 is taken as 113: π × 113⁴ / 2 = 256 where the key has 251.6.
    source = 'problem.ask("J", 3.14159 * h**4 / 32, "10^6 mm^4", "Polar moment")'
    variant = bar(tmp_path, source, PINS | {"h": "225 mm"})
    assert lost(variant, J="256") == []
    assert lost(bar(tmp_path, source, PINS | {"h": "226 mm"}), J="260") == ["J"]


def test_preparing_an_entry_changes_no_mark(tmp_path):
    typed = RIGHT | {"M": "6", "near": "92", "far": "-52.4"}
    before, after = bar(tmp_path, ROUTE), bar(tmp_path, ROUTE)
    prepare(after.entry)
    assert [lost(each, **typed) for each in (before, after)] == [["M"], ["M"]]


def test_two_rare_roundings_are_not_claimed_together():
    # The flange's centroid is put at its underside, which gives 176 and 37.9 for 179 and 40.1.
    variant = variant_of("beam-shear-stress", **TEE)
    assert len(lost(variant, y_bar="176", I="37.9")) == 1


def test_a_product_of_two_givens_is_not_rounded_by_a_long_route():
    pins = {"L": "21 ft", "a": "5 ft", "c": "5 ft", "w_0": "1.8 kip/ft", "M_0": "22 kip*ft"}
    variant = variant_of("overhang-diagrams", units="us", P="1.5 kip", **pins)
    assert lost(variant, R_A="4.9", M_B="-7") == ["M_B"]
