import re

from grader.keys.key_file import read_key


def off_site_box(lecturer):
    return re.search(r'<input[^>]*name="off_site"[^>]*>', lecturer.get("a/hw1/hand-out").text)[0]


def test_a_moodle_quiz_is_kept_off_the_site_until_the_lecturer_says_otherwise(built):
    assert "checked" in off_site_box(built)
    built.do("a/hw1/build", moodle=1, off_site=1)
    assert not read_key(built.course / "hw1").schedule.on_site
    assert "serve = false" in (built.course / "hw1.toml").read_text("utf-8")
    assert "is kept off the site" in built.get("a/hw1/hand-out").text


def test_a_practice_quiz_leaves_the_site_open(built):
    settings = (built.course / "hw1.toml").read_text("utf-8")
    built.write("hw1.toml", settings.replace("[moodle]", '[moodle]\nmode = "practice"'))
    assert "checked" not in off_site_box(built)
