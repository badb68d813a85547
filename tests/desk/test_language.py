from exgen.storage.archive import Archive
from tests.desk.driving import CHAIN


def test_the_chosen_language_reaches_the_sheets_and_the_next_assignment(lecturer):
    lecturer.write("hw1.toml", CHAIN)
    assert "error" not in lecturer.set("hw1", "language", "es")
    assert '<option value="es" selected>Español</option>' in lecturer.get("a/hw1/").text
    lecturer.do("a/hw1/build", count=1)
    with Archive(lecturer.course / "hw1") as archive:
        assert (archive.language, archive.words.name) == ("es", "Nombre")
    lecturer.do("new", title="hw2")
    assert 'language = "es"' in lecturer.text("hw2.toml")
