"""Problems with cases, from the author's file to a class's marks."""

import json

import pytest

from exgen.assignment.issuing import issue
from exgen.assignment.reader import read_assignment
from exgen.checking.check import check
from exgen.model.banks.cases import every_case, usual_cases
from exgen.model.banks.loading import load_problem
from exgen.site.practice.case_series import CaseSeries
from grader.errors import InputError
from grader.intake.students.roster import Person
from grader.keys.key import Conventions
from grader.keys.key_file import read_key
from tests.cli.running import run, scores, write_csv
from tests.own_problems import write_problem

START = """
from exgen import Problem
problem = Problem("beam", "Beam")
L = problem.given("L", "2 to 10 by 0.25 m")
"""
PLAIN = (
    START
    + """
F = problem.given("F", "10 to 60 by 1 kN")
problem.ask("M", F * L / 4, "kN*m", "Greatest moment")
"""
)
CASES = (
    START
    + """
level = problem.case("level", ["standard"], also=["hard"])
support = problem.case("support", ["simple", "cantilever"] if level == "standard" else ["propped"])
load = problem.case("load", ["force", "uniform"]) if support == "cantilever" else "force"
if load == "uniform":
    w = problem.given("w", "2 to 20 by 1 kN/m")
    problem.ask("R", w * L, "kN", "Reaction")
    problem.ask("M", w * L**2 / 2, "kN*m", "Greatest moment")
else:
    F = problem.given("F", "10 to 60 by 1 kN")
    factor = {"simple": 1 / 4, "cantilever": 1, "propped": 3 / 16}[support]
    problem.ask("M", F * L * factor, "kN*m", "Greatest moment")
"""
)
STATEMENT = (
    "A {{ support }} beam is {{ L }} long. It carries "
    "{% if w is defined %}{{ w }}{% else %}{{ F }}{% endif %}."
)
USUAL = {("simple", None), ("cantilever", "force"), ("cantilever", "uniform")}


@pytest.fixture
def beam(tmp_path):
    return write_problem(tmp_path, CASES, STATEMENT)


def assignment_file(folder, lines=""):
    path = folder.parent / "hw.toml"
    path.write_text(f'seed = "s"\n[moodle]\nvariants = 7\n[[problem]]\npath = "bar"\n{lines}')
    return path


def issued(folder, lines="", count=24, earlier=None, **options):
    people = [Person(f"s{n}", "") for n in range(count)]
    return issue(read_assignment(assignment_file(folder, lines)), people, earlier, **options).key


def layout(variant):
    cases = variant.entry.chain.cases
    return cases.get("support"), cases.get("load")


def layouts(key):
    return {layout(student.variants[0]) for student in key.students}


def by_hand(variant):
    (support, load), given = layout(variant), variant.inputs
    if load == "uniform":
        return [given["w"] * given["L"], given["w"] * given["L"] ** 2 / 2]
    return [given["F"] * given["L"] / (4 if support == "simple" else 1), ""]


def test_a_definition_runs_only_for_the_cases_that_are_reached(tmp_path, capsys):
    problem = load_problem(write_problem(tmp_path, CASES + 'print("ran", support)', STATEMENT))
    assert capsys.readouterr().err == "ran simple\n"
    assert len(list(usual_cases(problem))) == 3
    assert capsys.readouterr().err == "ran cantilever\n" * 2
    assert len(list(every_case(problem))) == 4


def test_a_class_is_built_marked_and_joined_late(beam):
    out, file = beam.parent / "out", assignment_file(beam)
    run("build", file, "--count", 12, "-o", out, "--format", "moodle")
    key = read_key(out)
    assert layouts(key) == USUAL
    assert {entry.points for entry in key.entries} == {10}
    assert [layout(v) for v in key.pools["beam"]][3:6] == [layout(v) for v in key.pools["beam"]][:3]
    assert len(key.pools["beam"]) == 7
    rows = [[s.id, *by_hand(s.variants[0])] for s in key.students]
    answers = write_csv(beam.parent / "a.csv", [["student_id", "1a", "1b"], *rows])
    assert scores(out, answers) == [10] * 12
    run("build", file, "--count", 13, "-o", out, "--format", "moodle")
    assert {v.code for v in key.variants} < {v.code for v in read_key(out).variants}


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ('given = { support = "Cantilever" }', USUAL - {("simple", None)}),
        ('given = { load = "uniform" }', USUAL - {("cantilever", "force")}),
        ('given = { level = "hard" }', {("propped", None)}),
        ('given = { support = ["simple", "propped"] }', {("simple", None), ("propped", None)}),
        ('given = { F = "20 kN" }', USUAL),
        ('given = { F = "20 kN", L = "4 m" }', {("simple", None)}),
        ('parts = ["R"]', {("cantilever", "uniform")}),
        ('statement = "A plank {{ L }} long has {{ F }} at midspan."', {("simple", None)}),
    ],
)
def test_the_lecturers_settings_choose_the_cases(beam, lines, expected):
    assert layouts(issued(beam, lines)) == expected


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        ('given = { support = "simpel" }', 'Did you mean "simple"'),
        ('given = { suport = "simple" }', 'Did you mean "support"'),
        ('given = { level = "hard", support = "simple" }', "no case with this"),
        ('given = { support = "simpel", L = "4 m" }', 'Did you mean "simple"'),
        ('given = { level = "hard", support = "simple", L = "4 m" }', "level: .* of support"),
        ("given = { support = [] }", "not an option"),
        ('void = ["a"]', "different parts under the letter"),
    ],
)
def test_settings_that_fit_no_case_are_refused(beam, lines, words):
    with pytest.raises(InputError, match=words):
        issued(beam, lines)


def test_an_issued_case_cannot_be_taken_away(beam):
    with pytest.raises(InputError, match="the values of support"):
        issued(beam, 'given = { support = "simple" }', earlier=issued(beam))


def test_a_resit_and_exam_papers_get_other_cases(beam):
    first = issued(beam)
    resit = issued(beam, sittings=[first])
    for before, after in zip(first.students, resit.students, strict=True):
        assert layout(before.variants[0]) != layout(after.variants[0])
    assert layouts(issued(beam, versions=3)) == USUAL


def test_issued_work_stays_when_its_problem_gains_cases(tmp_path):
    folder = write_problem(tmp_path, PLAIN, "A beam {{ L }} long carries {{ F }}.")
    before = issued(folder, count=5)
    after = issued(write_problem(tmp_path, CASES, STATEMENT), count=20, earlier=before)
    for old, new in zip(before.students, after.students, strict=False):
        (was,), (now,) = old.variants, new.variants
        assert (was.code, was.inputs, was.answers) == (now.code, now.inputs, now.answers)
    for student in issued(folder, count=40, earlier=after).students:
        (variant,) = student.variants
        moment = variant.inputs["F"] * variant.inputs["L"] / 4
        assert variant.answers["M"].value == pytest.approx(moment)


def test_solve_lists_and_takes_cases(beam):
    def solved(*typed):
        return json.loads(run("solve", beam, *typed, "--json").stdout)

    assert solved("L=4 m", "F=10 kN")["answers"]["M"]["value"] == 10
    found = solved("support=cantilever", "L=4 m", "F=10 kN")
    assert found["answers"]["M"]["value"] == 40
    assert found["given"]["support"] == {"value": "cantilever", "unit": ""}
    assert solved("w=2 kN/m", "L=4 m")["answers"]["M"]["value"] == 16
    assert len({solved("--seed", n)["given"]["support"]["value"] for n in range(8)}) == 2


def test_check_finds_a_fault_in_a_case_that_only_a_lecturer_can_choose(tmp_path):
    source = CASES + 'if level == "hard":\n    problem.require(L < 0 * L, "never")\n'
    report = check(load_problem(write_problem(tmp_path, source, STATEMENT)), "si", 1, pdf=False)
    (fault,) = (finding for finding in report.findings if finding.severity == "fault")
    assert fault.kind == "no-fair-draw"
    assert 'support = "propped"' in fault.message
    assert len(report.cases) == 4


def test_a_statement_cannot_print_what_its_case_lacks(tmp_path):
    problem = load_problem(write_problem(tmp_path, CASES, "{{ L }} and {{ F }}"))
    faults = [f.message for f in check(problem, "si", 1, pdf=False).findings if f.kind == "error"]
    assert len(faults) == 1
    assert '"F" cannot be printed' in faults[0]
    assert 'load = "uniform"' in faults[0]


def test_parts_are_marked_out_of_the_points_that_are_printed(tmp_path):
    source = PLAIN + "".join(f'problem.ask("{name}", F / 2, "kN", "Reaction")\n' for name in "AB")
    (entry,) = issued(write_problem(tmp_path, source, "{{ L }} {{ F }}")).entries
    assert [part.points for part in entry.parts] == [*entry.printed_points] == [3.34, 3.33, 3.33]


def test_practice_goes_through_the_usual_cases(beam):
    series = CaseSeries(load_problem(beam), Conventions())
    draws = [series.draw(number) for number in range(1, 25)]
    assert {layout(draw.variant) for draw in draws} == USUAL
    assert all(layout(draw.variant)[0] in draw.question.statement for draw in draws)
