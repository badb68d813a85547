import pytest

from exgen.presenting.question import Prompt


@pytest.mark.parametrize(
    ("options", "letters"),
    [(("AB", "BC", "CD"), ("", "", "")), (("Yes", "No"), ("A", "B")), (("AB", "none"), ("A", "B"))],
)
def test_options_that_name_points_have_no_letters_of_their_own(options, letters):
    assert Prompt("segment", "a", "Where?", "", "", options, ()).option_letters == letters
