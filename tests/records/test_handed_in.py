from datetime import datetime

from exgen.records.handed_in import as_submissions, joined
from exgen.records.submission import Submission
from grader.intake.answers.files import read_submissions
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
    assert results.notices[-1].endswith("counts as the later: twice.")
