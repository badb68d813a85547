"""A problem with cases, composed, built and marked from the desk."""

from grader.keys.key_file import read_key
from tests.assignment.test_cases import CASES, STATEMENT
from tests.desk.driving import right_answers
from tests.own_problems import write_problem


def test_cases_are_ticked_built_and_marked(lecturer):
    write_problem(lecturer.course / "problems", CASES, STATEMENT)
    lecturer.write(
        "hw1.toml", 'seed = "s"\n[moodle]\nvariants = 2\n[[problem]]\npath = "problems/bar"\n'
    )
    page = lecturer.get("a/hw1/").text
    assert 'value="cantilever" checked' in page
    assert 'value="hard">' in page
    assert "error" not in lecturer.set("hw1", "problem.1.given.support", "cantilever")
    lecturer.do("a/hw1/build")
    folder = lecturer.course / "hw1"
    students = read_key(folder).students
    assert {s.variants[0].entry.chain.cases["load"] for s in students} == {"force", "uniform"}
    rows = (
        f"{s.id},{label},{answer}\n"
        for s in students
        for label, answer in right_answers(folder, s.id).items()
    )
    lecturer.drop("a/hw1/drop", "answers.csv", "student_id,part,answer\n" + "".join(rows))
    lecturer.do("a/hw1/mark")
    marks = lecturer.get("a/hw1/marks").text
    assert "Reaction" in marks
    assert "Greatest moment" in marks
