"""A key of format 3 with cases and directions opens and marks as it did when it was written."""

import shutil
from pathlib import Path

from grader.keys.key_file import read_key
from tests.cli.running import scores, write_csv

FIXTURE = Path(__file__).parents[1] / "fixtures" / "cases-course-3"


def test_each_student_keeps_their_case_and_its_direction(tmp_path):
    folder = shutil.copytree(FIXTURE, tmp_path / "built")
    rows, loads = [["student_id", "1a"]], set()
    for student in read_key(folder).students:
        (variant,) = student.variants
        loads.add(load := variant.entry.chain.cases["load"])
        rows.append([student.id, f"{variant.inputs['P']} kN ({'T' if load == 'pull' else 'C'})"])
    assert loads == {"pull", "push"}
    assert scores(folder, write_csv(tmp_path / "answers.csv", rows)) == [10] * 4
