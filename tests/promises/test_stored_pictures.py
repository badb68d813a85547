"""A question with a choice between pictures, as questions.zip stores it."""

from pathlib import Path

from exgen.storage.question_json import question_from

STORED = Path(__file__).parents[1] / "fixtures" / "question-pictures-2.json"


def test_its_options_keep_their_pictures():
    choice, number = question_from(STORED.read_bytes()).prompts
    assert choice.options == ("Picture A", "Picture B", "Picture C") and not number.pictures
    assert {picture.alt[:5] for picture in choice.pictures} == {"A cir", "A squ", "A tri"}
    assert all(picture.svg.startswith("<svg") for picture in choice.pictures)
