from io import BytesIO
from zipfile import ZipFile

from exgen.scanning import read_scans
from tests.desk.paper import PaperDesk
from tests.personal_data.searching import places_naming
from tests.scanning.quiz import ADA, BO, need_the_extra

need_the_extra()


def test_scanned_pages_are_exported_and_erased(tmp_path, tmp_path_factory):
    desk = PaperDesk(tmp_path / "course", tmp_path_factory.getbasetemp())
    quiz = desk.quiz
    desk.scan("quiz", quiz.pages(ADA) + quiz.pages(BO))
    (desk.course / "pile.pdf").unlink(missing_ok=True)
    desk.do("a/quiz/mark", feedback="marks")
    record = read_scans(quiz.folder)
    hers, his = ({f"{page.id}.jpg" for page in record.pages_of(id)} for id in (ADA, BO))
    with ZipFile(BytesIO(desk.get(f"personal-data/export?id={ADA}").content)) as archive:
        assert {n.rpartition("/")[2] for n in archive.namelist() if n.endswith(".jpg")} == hers

    desk.do("personal-data/erase", student=ADA, confirmation=ADA)
    assert {path.name for path in quiz.folder.glob("scans/pages/*")} == his != set()
    assert places_naming(desk.course, [ADA, "Ada Sample"]) == set()
    assert read_scans(quiz.folder).pages == tuple(record.pages_of(BO))
    desk.do("a/quiz/mark", feedback="marks")
    desk.do("a/exam/build")
