from collections import Counter

import pytest

from exgen.model.declaring.draws import draw
from exgen.model.declaring.grids import between
from exgen.model.exercises.exercise import Exercise
from exgen.model.exercises.pins import pinned_grid
from exgen.model.sampling.sampler import Sampler
from grader.errors import InputError
from tests.own_problems import BAR, own_problem

CLASS = [f"s{number}" for number in range(60)]


def sampler(folder, source=BAR, seed="seed", **pins):
    problem = own_problem(folder, source)
    pinned = {name: pinned_grid(problem, name, typed) for name, typed in pins.items()}
    return Sampler(Exercise(problem, pinned=pinned), seed)


def data(variants):
    return [(variant.inputs["d"], variant.inputs["P"]) for variant in variants]


def test_draws_for_one_seed_never_change(tmp_path):
    """Issued homework depends on this. The values were recorded at the first release."""
    dealt = sampler(tmp_path).deal(CLASS[:4])
    assert data(dealt) == [(18, 56), (21, 36), (35, 56), (11, 53)]
    assert dealt[0].code == "YA8HJRZA"


def test_draws_cover_the_grid_evenly_and_independently():
    grids = {"a": between(0, 4, 1), "b": between(0, 4, 1)}
    drawn = draw(grids, [1, 2], range(12_500))
    counts = Counter(zip(drawn["a"], drawn["b"], strict=True))
    assert len(counts) == 25
    assert all(880 < count < 1120 for count in counts.values())


def test_everyone_differs_and_a_late_student_changes_nobody(tmp_path):
    dealt = sampler(tmp_path).deal(CLASS)
    assert len(set(data(dealt))) == len(CLASS)
    assert data(sampler(tmp_path).deal([*CLASS, "late"]))[:-1] == data(dealt)
    assert data(sampler(tmp_path, seed="other").deal(CLASS)) != data(dealt)


def test_a_small_pool_is_shared_out_evenly(tmp_path):
    small = sampler(tmp_path, d="20 mm", P={"min": "10 kN", "max": "16 kN", "step": "1000 N"})
    assert sorted(Counter(data(small.deal(CLASS))).values()) == [8, 8, 8, 9, 9, 9, 9]
    assert "only 7 usable sets of numbers for 60 students" in small.warnings[0]
    assert len(small.distinct("moodle", 30)) == 7


def test_requirements_and_preferences_hold_in_every_draw(tmp_path):
    source = BAR + 'problem.require(d > quantity("20 mm"), "thick")\n'
    source += 'problem.prefer(-sigma > quantity("50 MPa"), "loaded")\n'
    for variant in sampler(tmp_path, source).deal(CLASS):
        assert variant.inputs["d"] > 20
        assert variant.answers["sigma"].value < -50


def test_pinned_data_are_taken_as_they_are_with_a_warning(tmp_path):
    source = BAR + 'problem.prefer(-sigma < quantity("200 MPa"), "it should stay elastic")\n'
    fixed = sampler(tmp_path, source, d="5 mm", P="100 kN")
    assert set(data(fixed.deal(CLASS))) == {(5, 100)}
    assert [w for w in fixed.warnings if "it should stay elastic" in w] == fixed.warnings != []


def test_a_mistake_that_cannot_be_seen_rejects_the_draw(tmp_path):
    source = BAR + 'problem.mistake(A, pi * d * quantity("20 mm") / 4, "Twenty.")\n'
    assert 20 not in {d for d, _ in data(sampler(tmp_path, source).deal(CLASS * 5))}
    assert "Twenty." in sampler(tmp_path, source, d="20 mm").warnings[0]


def test_a_mistake_that_shows_only_in_a_choice_must_show_after_rounding_too(tmp_path):
    source = BAR + (
        'u = problem.step("u", P / quantity("20.5 kN"), "", "Usage")\n'
        'problem.choose("over", "Overloaded?", {"Yes": u > 1, "No": u <= 1})\n'
        'problem.mistake(u, P / quantity("40.01 kN"), "The wrong capacity.")\n'
    )
    # At 40 kN the mistaken usage is 0.99975, which a student writes as 1.00.
    assert {P for _, P in data(sampler(tmp_path, source).deal(CLASS * 5))} <= set(range(21, 40))


def test_wide_bands_reject_the_draw(tmp_path):
    source = BAR + 'problem.ask("gap", A - quantity("490 mm^2"), "mm^2", "Gap")\n'
    dealt = sampler(tmp_path, source).deal(CLASS * 5)
    assert 25 not in {d for d, _ in data(dealt)}  # 490.87 - 490
    assert all(v.answers["gap"].tolerance <= 0.03 * abs(v.answers["gap"].value) for v in dealt)


def test_impossible_data_are_refused(tmp_path):
    source = BAR + 'problem.require(d < quantity("50 mm"), "it must fit the hole")\n'
    with pytest.raises(InputError, match="impossible: it must fit the hole"):
        sampler(tmp_path, source, d="60 mm")
    with pytest.raises(InputError, match=r"problem\.py, line 8: no numbers meet"):
        sampler(tmp_path, source.replace("50 mm", "5 mm"))


@pytest.mark.parametrize(
    ("name", "typed", "said"),
    [
        ("p", "1 kN", 'Did you mean "P"'),
        ("P", "10 mm", "is a length, but a force is needed"),
        ("P", 10, "has no unit"),
        ("d", "-3 mm", "greater than zero"),
        ("d", {"min": "9 mm", "max": "3 mm", "step": "1 mm"}, "smaller end first"),
        ("d", {"min": "1 mm", "max": "9 m", "step": "0.001 mm"}, "at most"),
        ("d", {"min": "9 mm", "max": "13 mm"}, "min, max and step"),
    ],
)
def test_bad_pins_are_explained(tmp_path, name, typed, said):
    with pytest.raises(InputError, match=said):
        sampler(tmp_path, **{name: typed})
