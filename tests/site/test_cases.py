"""A problem with cases on the site."""

from exgen.site.web.boxes import blind_reading
from tests.site.homework import Homework, text_of

SOURCE = """
from exgen import *
problem = Problem("bar", "Bar")
load = problem.case("load", ["pull", "push"])
d = problem.given("d", "10 to 40 by 1 mm")
P = problem.given("P", "5 to 60 by 1 kN")
problem.ask("N", P if load == "pull" else -P, "kN", "Force of a {{ load }}", positive="tension")
"""


def test_each_student_sees_their_own_case_and_so_does_practice(tmp_path):
    homework = Homework(tmp_path, students=[f"s{n}" for n in range(6)], source=SOURCE)
    with homework.client() as client:
        loads = set()
        for student in homework.key.students:
            load = student.variants[0].entry.chain.cases["load"]
            assert f"Force of a {load}" in text_of(client.get(homework.path(student.id)))
            loads.add(load)
        pages = " ".join(text_of(client.get(f"/p/bar/si/{number}")) for number in range(1, 12))
    assert loads == {"pull", "push"}
    assert "Force of a pull" in pages
    assert "Force of a push" in pages


def test_a_direction_is_shown_back_before_marking(tmp_path):
    variant = Homework(tmp_path, source=SOURCE).variant("ann")
    assert blind_reading(variant, "N", "12 push").replace("\xa0", " ") == "12 kN (compression)"
    assert "left" in blind_reading(variant, "N", "12 kN ←").reason
