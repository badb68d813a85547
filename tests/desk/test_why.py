from tests.desk.test_answer_files import right_answers, type_answers


def test_a_students_page_says_why_each_answer_has_its_mark(built):
    answers = right_answers(built.course / "hw1", "s1")
    type_answers(built, "s1", answers | {"1a": "<b>7</b>", "1b": "99999"})
    built.do("a/hw1/mark")
    page = built.get("a/hw1/student?id=s1").text
    assert page.count("Why this mark?") == len(answers) - 1  # Not for the unreadable answer.
    assert "You answered 99999, which was read as 99999 MPa." in page
    assert "<b>7</b>" not in page
