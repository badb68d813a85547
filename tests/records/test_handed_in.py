from datetime import datetime

from exgen.records.handed_in import also_on_site, as_submissions, joined, stored_submissions
from exgen.records.submission import Submission
from grader.intake.answers.files import read_submissions
from grader.intake.answers.handed_in import Attempt, Submissions, Work
from grader.results.class_marks import grade_class
from tests.site.homework import Homework


def test_a_class_may_hand_in_partly_online_and_partly_on_paper(tmp_path):
    ids = ("online", "paper", "split", "twice")
    homework = Homework(tmp_path, students=ids)
    right = {id: homework.answers(id) for id in ids}
    typed = {"online": right["online"]["a"], "split": right["split"]["a"], "twice": "999"}
    histories = {
        id: [Submission(id, homework.variant(id).code, "A", 1, text, datetime(2030, 1, 1))]
        for id, text in typed.items()
    }
    table = tmp_path / "paper.csv"
    table.write_text(
        f"student_id,1a,1b\nonline,,\npaper,{right['paper']['a']},\n"
        f"split,,{right['split']['b']}\ntwice,{right['twice']['a']},\n",
        encoding="utf-8",
    )
    both = joined(as_submissions(homework.key, histories), read_submissions([table], homework.key))
    results = grade_class(homework.key, both)
    scores = {result.student.id: result.score for result in results.students}
    assert scores == {"online": 2, "paper": 2, "split": 4, "twice": 2}
    assert [(notice.kind, notice.students) for notice in results.notices[-2:]] == [
        ("partly-on-site", ("split",)),
        ("on-site-and-in-file", ("twice",)),
    ]
    assert results.notices[-1].endswith("<b>Sample</b> twice (twice).")


def quiz_answers(homework, *ids):
    work = (Work(1, homework.key.pools["bar"][0], {"A": "1"}),)
    students = [student for student in homework.key.students if student.id in ids]
    return Submissions([Attempt(student, work, "quiz.csv") for student in students], [])


def test_those_who_used_the_site_beside_a_moodle_quiz_are_named(tmp_path):
    homework = Homework(tmp_path, students=("quiz", "site", "both"))
    with homework.client() as site:
        for id in ("site", "both"):
            site.post(homework.path(id), data=homework.form(id, a="1"))
    quiz = quiz_answers(homework, "quiz", "both")
    notices = joined(stored_submissions(homework.folder, homework.key, None), quiz).notices
    assert [(notice.kind, notice.students) for notice in notices[1:]] == [
        ("site-in-place-of-quiz", ("site",)),
        ("on-site-and-in-file", ("both",)),
    ]
    (warning,) = also_on_site(homework.folder, homework.key, None, quiz)
    assert warning.students == ("both",)
