from tests.desk.driving import Lecturer


def test_an_empty_desk_offers_a_whole_course(tmp_path):
    lecturer = Lecturer(tmp_path / "course")
    assert "twelve-weeks" in lecturer.get("").text
    lecturer.do("twelve-weeks", units="us")
    page = lecturer.get("").text
    assert page.count(">Draft<") == 12
    assert "no class list yet" in page
    first = lecturer.text("week-01.toml")
    assert 'units = "us"' in first
    assert "exists already" in lecturer.post("twelve-weeks", units="si")["error"]
    assert lecturer.text("week-01.toml") == first
