"""A bar 20 mm across under 10 kN has A = 314.16 mm² and a stress of -31.83 MPa."""

import pytest

from exgen.moodle.gaps import whole_weights
from grader.typed.reading import read_choice
from tests.moodle.exporting import AWKWARD, PINNED_BAR, T_COLUMN, as_seen, export, marked, read_gaps
from tests.own_problems import BAR

RADIUS = "The diameter was used as the radius."
SIGN = "The size is right, but the sign is wrong."


def test_gaps_mark_the_key_the_sign_slip_and_a_mistake_with_its_consequence(tmp_path):
    area, stress = export(tmp_path).gaps()
    assert [marked(area, n)[0] for n in (311.0, 311.1, 314, 317.3, 317.4)] == [0, 1, 1, 1, 0]
    assert marked(stress, -31.8) == (1, "")
    assert marked(stress, 31.8) == (0.5, SIGN)
    assert marked(area, 1257) == marked(stress, -7.96) == (0, RADIUS)
    assert marked(stress, -15) == (0, "")


def test_every_band_is_the_keys(tmp_path):
    done = export(tmp_path, T_COLUMN)
    pool = done.key.pools["t-section-column"]
    for (_, question), variant in zip(done.questions(), pool, strict=True):
        gaps = read_gaps(question.findtext("questiontext/text"))
        for gap, part in zip(gaps, variant.entry.parts, strict=True):
            answer = variant.answers[part.name]
            edges = [answer.value + n * answer.tolerance for n in (-1.000001, -1, 1, 1.000001)]
            assert [marked(gap, edge)[0] for edge in edges] == [0, 1, 1, 0]


@pytest.mark.parametrize("share", [0, 0.25, 0.125, 1])
def test_the_assignment_sets_the_credit_for_a_sign_slip(tmp_path, share):
    _, stress = export(tmp_path, f"[marking]\nsign_slip = {share}\n{PINNED_BAR}").gaps()
    assert marked(stress, 31.8) == (share, SIGN)


def test_compression_may_be_positive(tmp_path):
    done = export(tmp_path, 'stress_sign = "compression-positive"\n' + PINNED_BAR)
    assert marked(done.gaps()[1], 31.8) == (1, "")
    assert marked(done.gaps()[1], 7.96) == (0, RADIUS)
    assert "Compressive stress is positive" in done.text()


def test_two_mistakes_that_coincide_are_both_offered(tmp_path):
    source = BAR + 'problem.mistake(sigma, -P / (4 * A), "Four bars were assumed.")'
    area, stress = export(tmp_path, source=source).gaps()
    credit, feedback = marked(stress, -7.96)
    assert (credit, feedback.endswith(f"(1) {RADIUS} (2) Four bars were assumed.")) == (0, True)
    assert marked(area, 1257) == (0, RADIUS)


def test_a_mistake_that_flips_the_sign_earns_the_sign_slips_credit(tmp_path):
    source = BAR + 'problem.mistake(sigma, P / A, "The load pushes.")'
    assert marked(export(tmp_path, source=source).gaps()[1], 31.8) == (0.5, SIGN)


@pytest.mark.parametrize(("limit", "feedback"), [(15, "Doubled."), (25, "")])
def test_a_mistake_is_named_only_where_it_applies(tmp_path, limit, feedback):
    mistake = f'problem.mistake(sigma, -2 * P / A, "Doubled.", when=d > quantity("{limit} mm"))'
    assert marked(export(tmp_path, source=BAR + mistake).gaps()[1], -63.7) == (0, feedback)


def test_the_multiplier_may_be_written_out(tmp_path):
    source = BAR + 'problem.ask("I", pi * d**4 / 64, "10^3 mm^4", "Second moment")'
    done = export(tmp_path, source=source)
    credits = [marked(done.gaps()[2], n)[0] for n in (7.85, 7850, -7850, 785, 7.85e6)]
    assert credits == [1, 1, 0.5, 0, 0]
    assert "} × 10³ mm⁴" in as_seen(done.text())


def test_no_box_is_wider_than_another(tmp_path):
    gaps = export(tmp_path, T_COLUMN).gaps()
    widths = {max(len(answer.split(":")[0]) for _, answer, _ in gap[1]) for gap in gaps}
    assert len(widths) == 1


def test_awkward_feedback_and_options_reach_the_student_and_come_back(tmp_path):
    done = export(tmp_path, source=AWKWARD)
    area, (_, options) = done.gaps()
    assert as_seen(marked(area, 1257)[1]) == "Not {d} #1 ～ <b>r</b> & &#125; (y) ＼"
    assert [credit for credit, _, _ in options] == [0, 1]
    keyed = done.key.pools["bar"][0].answers["size"].options
    assert [read_choice(as_seen(text), keyed) for _, text, _ in options] == [0, 1]


@pytest.mark.parametrize(
    ("points", "weights"),
    [
        ([2, 4, 4], [2, 4, 4]),
        ([2.5] * 4, [1, 1, 1, 1]),
        ([10 / 3, 20 / 3], [1, 2]),
        ([1.5, 2.5, 6], [3, 5, 12]),
        ([0.001, 999.999], [1, 9999]),
    ],
)
def test_weights_are_whole_and_in_proportion(points, weights):
    assert whole_weights(points) == weights


def test_weights_with_no_common_measure_stay_small_enough_to_store():
    points = [2**0.5, 3**0.5, 5**0.5, 7**0.5]
    weights = whole_weights(points)
    assert sum(weights) < 100_000
    shares = [point / sum(points) for point in points]
    assert [weight / sum(weights) for weight in weights] == pytest.approx(shares, abs=1e-4)


def test_a_unit_slip_gets_feedback_unless_something_else_gives_its_number(tmp_path):
    credit, feedback = marked(export(tmp_path).gaps()[1], -0.0318)
    assert (credit, "kN" in feedback or "unit" in feedback) == (0, True)
    source = BAR + 'problem.mistake(sigma, -P / (1000 * A), "A thousand bars.")'
    assert marked(export(tmp_path, source=source).gaps()[1], -0.0318) == (0, "A thousand bars.")


def test_a_unit_slip_that_looks_like_a_term_left_out_is_not_claimed(tmp_path):
    source = BAR + (
        'M = problem.ask("M", P * d, "kN*m", "Moment")\n'
        'problem.ask("bending", 8 * M / (A * d), "MPa", "Bending", signed=False)\n'
        'problem.ask("edge", sigma + 8 * M / (A * d), "MPa", "Edge")'
    )
    *_, bending, edge = export(tmp_path, source=source).gaps()
    assert "M stayed in kN·m while lengths were in mm" in marked(bending, 2.55e-4)[1]
    assert marked(edge, -31.8) == (0, "")


def test_an_accepted_convention_earns_full_marks(tmp_path):
    area, stress = export(tmp_path, source=BAR + "problem.accept(A, 0.75 * d**2)").gaps()
    assert marked(area, 300) == marked(area, 314) == marked(stress, -33.3) == (1, "")
