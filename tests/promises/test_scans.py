"""scanned-course-1 is an exam that was scanned and partly reviewed, in format 1."""

import json
import shutil
from pathlib import Path

import pytest

from exgen.scanning import confirm_reading, read_scans, scan_files
from exgen.storage.box_places import read_layouts
from grader.errors import InputError
from tests.scanning.quiz import ADA, BO, Quiz, need_the_extra

FIXTURE = Path(__file__).parents[1] / "fixtures" / "scanned-course-1"


@pytest.fixture
def exam(tmp_path):
    return Quiz(shutil.copytree(FIXTURE, tmp_path / "exam"))


def test_the_review_goes_on_where_it_was_left(exam):
    record = read_scans(exam.folder)
    first = record.pages_of(ADA)[0].box("1a")
    assert (first.reading.text, first.text, first.is_confirmed) == ("7654", "76.54", True)
    assert [page.source for page in record.rejected] == ["pile.pdf, page 4"]
    assert exam.exported(exit_code=3) == {BO: 10}
    ((page, box),) = record.to_review()
    confirm_reading(exam.folder, page.id, box.part, "72.3")
    assert exam.exported() == {ADA: 15, BO: 10}


def test_a_page_that_was_printed_then_is_still_read(exam):
    need_the_extra()
    (page,) = read_scans(exam.folder).pages_of(BO)
    (exam.folder / "scans/record.json").unlink()
    (read,) = scan_files(exam.folder, [FIXTURE / f"scans/pages/{page.id}.jpg"]).record.pages
    assert (read.student_id, read.version, read.number) == (BO, "B", 2)
    assert [box.text for box in read.boxes] == ["85.6", "B"]


@pytest.mark.parametrize(
    ("name", "read"), [("instructor/boxes.json", read_layouts), ("scans/record.json", read_scans)]
)
@pytest.mark.parametrize(
    ("stored", "message"), [({"format": 2}, "a newer exgen"), ({"format": 1}, "damaged")]
)
def test_a_newer_or_damaged_file_is_refused(exam, name, read, stored, message):
    (exam.folder / name).write_text(json.dumps(stored))
    with pytest.raises(InputError, match=message):
        read(exam.folder)
