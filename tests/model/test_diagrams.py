"""Diagrams as answers: a lecturer's own beam, how it is marked, and what is refused."""

import pytest

from exgen.model.banks.loading import Bank
from exgen.model.exercises.exercise import Exercise
from exgen.model.exercises.pins import pinned_grid
from exgen.model.sampling.sampler import Sampler
from exgen.presenting.presenter import Presenter
from exgen.storage.question_json import has_solution, question_bytes, question_from
from grader.errors import InputError
from grader.keys.key import Conventions, MarkingRules
from grader.marking.scripts import mark_many
from tests.beams import SPAN, STATEMENT, right_answers
from tests.own_problems import own_problem

GIVEN = {"a": "4 m", "b": "2 m", "w": "12 kN/m", "P": "9 kN"}
RIGHT = right_answers({"a": 4, "b": 2, "w": 12, "P": 9})
COUPLE = SPAN.replace(
    'beam.force("B", P)', 'beam.couple("B", problem.step("C", P * b, "kN*m", "C"))'
)


def exercise_of(folder, source=SPAN, given=GIVEN, **options):
    problem = own_problem(folder, source, STATEMENT)
    pinned = {name: pinned_grid(problem, name, value) for name, value in given.items()}
    return Exercise(problem, pinned=pinned, **options)


@pytest.fixture(scope="module")
def variant(tmp_path_factory):
    return Sampler(exercise_of(tmp_path_factory.mktemp("span"))).one("student")


def lost_parts(variant, typed):
    """The feedback of each part that does not earn all its points, by letter."""
    by_name = {part.name: typed.get(part.letter, "") for part in variant.entry.parts}
    (marks,) = mark_many([(variant, by_name)], MarkingRules())
    return {m.part.letter: m.feedback for m in marks if m.typed and m.points < m.part.points}


def test_answers_worked_by_hand_are_right(variant):
    assert (RIGHT["a"], RIGHT["j"]) == ("35", "44")
    assert lost_parts(variant, RIGHT) == {}


@pytest.mark.parametrize("factor", [0.83, 1.21])
def test_one_wrong_reaction_costs_one_part(variant, factor):
    assert list(lost_parts(variant, right_answers(variant.inputs, factor))) == ["a"]


def test_a_wrong_shear_force_is_followed_along_its_diagram_and_into_the_moments(variant):
    # -17 for -13 at B. By areas, M at B is (35 - 17) / 2 * 4, and the diagram then fails to close.
    typed = RIGHT | {"d": "-17", "f": "-26", "g": "-26", "j": "36", "l": "36", "m": "-16"}
    assert list(lost_parts(variant, typed)) == ["d"]


@pytest.mark.parametrize(
    ("changes", "letter", "told"),
    [
        ({"f": "-13", "g": "-13"}, "f", "needs a jump at B"),
        ({"f": "-4", "g": "-4"}, "f", "jumps the other way at B"),
        ({"k": "B"}, "k", "cannot be straight between A and B"),
        ({"k": "D"}, "k", "from A to B, so the moment diagram is not straight"),
        ({"i": "7.3"}, "i", "The end A is free to turn"),
        ({"m": "-31"}, "m", "The end C is free to turn"),
        ({"l": "57.1"}, "l", "No couple acts at B"),
        ({"o": "2", "p": "46"}, "o", "It is where the shear force is zero"),
        ({"o": "3.41", "p": "49.6"}, "o", "its peak where the shear force is zero"),
        ({"j": "-44", "k": "D", "l": "-44", "p": "-51.04"}, "j", "positive when it sags"),
    ],
)
def test_feedback_names_the_rule_and_the_place(variant, changes, letter, told):
    lost = lost_parts(variant, RIGHT | changes)
    assert list(lost) == [letter]
    assert told in lost[letter]


def test_a_couple_needs_a_jump(tmp_path):
    variant = Sampler(exercise_of(tmp_path, COUPLE)).one("student")
    # R_A = (48 * 4 - 18) / 6 = 29, so M is 29 * 4 - 96 = 20 before the couple and 38 after it.
    assert lost_parts(variant, {"a": "29", "j": "20", "l": "38"}) == {}
    assert "needs a jump at B" in lost_parts(variant, {"a": "29", "j": "20", "l": "20"})["l"]


def test_zeros_and_straight_lines_earn_little(variant):
    points = {part.letter: part.points for part in variant.entry.parts}
    assert sum(points[letter] for letter in "ehimn") < 0.05 * variant.entry.points


def test_a_segment_without_shear_has_a_level_moment(tmp_path):
    source = SPAN.partition("beam = ")[0] + (
        'beam = problem.beam("ABCD", [b, a, b], {"A": "pin", "D": "roller"})\n'
        'beam.force("B", P)\nbeam.force("C", P)\nbeam.diagrams(shear=False)\n'
    )
    answers = Sampler(exercise_of(tmp_path, source)).one("student").answers
    shapes = [answers[f"M_{segment}_shape"] for segment in ("AB", "BC", "CD")]
    assert [each.options[int(each.value)] for each in shapes] == ["linear", "constant", "linear"]
    assert answers["M_C_left"].value == 18


def test_the_side_for_moments_changes_the_drawing_and_no_answer(tmp_path):
    found = {}
    for side in ("compression", "tension"):
        exercise = exercise_of(tmp_path, conventions=Conventions(moment_side=side))
        variant = Sampler(exercise).one("student")
        found[side] = variant.answers, Presenter(exercise).question(variant)
    (usual_answers, usual), (answers, question) = found.values()
    assert answers == usual_answers
    assert [diagram.is_downward for diagram in question.diagrams] == [False, True]
    assert "below the axis" in question.diagrams[1].notes[-1]
    assert question.solution[:-1] == usual.solution[:-1]
    assert question.solution[-1].svg != usual.solution[-1].svg
    assert question_from(question_bytes(question)) == question
    assert has_solution(question_bytes(question))


def test_a_diagram_with_a_part_left_out_becomes_ordinary_parts(tmp_path):
    names = [part.name for part in exercise_of(tmp_path).entry.parts]
    kept = {name: 1 for name in names if name not in ("V_BC_shape", "x_peak")}
    exercise = exercise_of(tmp_path, weights=kept)
    question = Presenter(exercise).question(Sampler(exercise).one("student"))
    groups = [(diagram and diagram.symbol, len(prompts)) for diagram, prompts in question.groups]
    assert groups == [(None, 7), ("M", 6), (None, 1)]


@pytest.mark.parametrize(
    ("id", "table"),
    [
        ("stepped-bar", [("AB", ("a",)), ("BC", ("b",)), ("CD", ("c",))]),
        ("stepped-shaft", [("CD", ("a",)), ("BC", ("b",)), ("AB", ("c",))]),
    ],
)
def test_a_stepped_member_asks_for_its_diagram_only_if_told_to(id, table):
    assert not Bank().by_id(id).declared.diagrams
    exercise = Exercise(Bank().by_id(id).in_case({"diagram": "yes"}))
    variant = Sampler(exercise).one("student")
    assert [diagram.table for diagram in Presenter(exercise).question(variant).diagrams] == [table]
    first = f"{variant.answers[variant.entry.parts[0].name].value:g}"
    assert "needs a jump at" in lost_parts(variant, {"a": first, "b": first})["b"]


@pytest.mark.parametrize(
    ("old", "new", "told"),
    [
        ('"C": "roller"', '"C": "pin"', "Give a pin and a roller"),
        ('{"A": "pin", "C": "roller"}', '{"B": "fixed"}', "at an end of the beam"),
        ("[a, b]", "[a]", "needs a list of 2 lengths"),
        ('force("B", P)', 'force("E", P)', 'Write one of "A", "B", "C"'),
        ('force("B", P)', 'force("B", w)', "it must be a force"),
        ('force("B", P)', 'distributed("AC", w)', "cannot overlap"),
        ('"AB", w)', '"AC", w, "rising")', "from one station to the next"),
        ('peak="AB"', 'peak="BC"', "under a distributed load"),
        ("beam.reactions()", 'beam.reactions()\nbeam.force("A", P)', "Move this load above"),
        ('"ABC", [a, b]', '"ABCDE", [a, b, a, b]', "28 parts, and it can have 26"),
    ],
)
def test_a_beam_that_cannot_be_set_is_refused_at_its_line(tmp_path, old, new, told):
    with pytest.raises(InputError, match=rf"problem\.py, line \d+: .*{told}"):
        exercise_of(tmp_path, SPAN.replace(old, new))


def test_shapes_may_be_written_in_words_as_in_a_file_of_answers(variant):
    in_words = {"e": "Linear", "h": "constant", "k": "bulges to +", "n": "b"}
    assert lost_parts(variant, RIGHT | in_words) == {}
    assert "from A to B" in lost_parts(variant, RIGHT | {"k": "bulges to -"})["k"]
