"""Answers with direction words, as students write them for the built-in problems."""

import pytest

from grader.keys.key import MarkingRules
from grader.marking.scripts import mark
from tests.bank.solving import variant_of


def marked(variant, name, typed):
    marks = mark(variant, {name: typed}, MarkingRules())
    return next(each for each in marks if each.part.name == name)


@pytest.mark.parametrize(
    ("id", "name", "if_positive", "if_negative"),
    [
        ("stepped-bar", "N_2", "kN (T)", "kN (compression)"),
        ("stepped-bar", "delta_D", "mm →", "mm shorter"),
        ("stepped-shaft", "phi", "° CCW", "° clockwise"),
        ("overhang-diagrams", "M_B", "kNm sagging", "kNm hogging"),
        ("propped-cantilever", "M_A", "kNm ↺", "kNm CW"),
        ("beam-integration", "delta_max", "mm down", "mm up"),
        ("biaxial-plate", "delta_t", "mm thicker", "mm decrease"),
        ("two-bar-truss", "N", "kN (T)", "kN (C)"),
    ],
)
def test_the_true_direction_is_right_and_its_opposite_is_not(id, name, if_positive, if_negative):
    for seed in range(3):
        variant = variant_of(id, seed=seed)
        value = variant.answers[name].value
        right, wrong = (if_positive, if_negative) if value > 0 else (if_negative, if_positive)
        assert marked(variant, name, f"{abs(value):.4g} {right}").verdict == "correct"
        assert marked(variant, name, f"{abs(value):.4g} {wrong}").number == pytest.approx(
            -value, rel=1e-3
        )


@pytest.mark.parametrize(
    ("id", "name", "outside"),
    [
        ("plane-stress", "theta_p", lambda angle: angle + 180),
        ("plane-stress", "theta_p", lambda angle: angle - 180),
        ("z-section-bending", "phi", lambda angle: angle + 180),
        ("inclined-couple", "phi", lambda angle: 180 - angle),
    ],
)
def test_the_right_line_outside_the_range_is_told_so(id, name, outside):
    for seed in range(3):
        variant = variant_of(id, seed=seed)
        typed = f"{outside(variant.answers[name].value):.1f}°"
        assert "outside the range" in marked(variant, name, typed).feedback
