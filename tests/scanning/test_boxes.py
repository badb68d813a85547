"""What is read in a box, and what is doubted, before the key is looked at."""

import pytest

from tests.scanning.quiz import ADA, need_the_extra

need_the_extra()

import numpy as np  # noqa: E402
from PIL import Image, ImageDraw  # noqa: E402

from benchmarks.scanning.filling import PLAIN_HAND, Untidy  # noqa: E402
from benchmarks.scanning.hands import Hand, continental_strokes, pen_strokes  # noqa: E402
from exgen.scanning.boxes.lines import read_number  # noqa: E402
from exgen.scanning.boxes.numerals import tidied  # noqa: E402
from exgen.scanning.boxes.recogniser import likely_texts  # noqa: E402
from exgen.scanning.boxes.ticks import read_ticks  # noqa: E402
from exgen.storage.box_places import read_layouts  # noqa: E402
from tests.scanning.quiz import Quiz  # noqa: E402


@pytest.fixture(scope="module")
def read(built):
    """`draw` gets a pen, and the first box's corner in pixels. There are 8 pixels in a mm."""
    quiz = Quiz(built / "quiz")
    layout = next(each for each in read_layouts(quiz.folder).values() if each.owner == ADA)

    def reading(answer, part="2a", draw=None, **how):
        box = next(box for box in layout.boxes if box.part == part)
        page = quiz.pages(ADA, {part: answer}, **how)[1].resize((1680, 2376))
        if draw:
            draw(ImageDraw.Draw(page), 8 * box.rects[0].x, 8 * box.rects[0].y)
        if box.is_choice:
            return read_ticks(np.array(page), box.rects)[1]
        return read_number(np.array(page), box.rects[0])[1]

    return reading


@pytest.mark.parametrize(
    "text",
    ["", "0", "7", "111", "-12.5", "+3.08", "40,4", "2.1x10^6", "-4.5x10^-3", "1.2e3", "96.5 kN"],
)
def test_a_plain_answer_is_read(read, text):
    reading = read(text)
    assert (reading.text, reading.doubt) == (text, "")


@pytest.mark.parametrize(
    "hand", [Hand(continental_strokes), Hand(pen_strokes, 3, pen=7), Hand(pen_strokes, 10, pen=3)]
)
def test_continental_small_and_large_writing_is_read(read, hand):
    reading = read("-71.49", hand=hand)
    assert (reading.text, reading.doubt) == ("-71.49", "")


@pytest.mark.parametrize(
    ("answer", "doubt"),
    [
        (Untidy("struck", "38.2"), "crossed-out"),
        (Untidy("struck", "45"), "crossed-out"),
        (Untidy("struck", "0"), "crossed-out"),
        (Untidy("slashed", "38.2"), "crossed-out"),
        (Untidy("scribbled", "38.2"), "crossed-out"),
        (Untidy("corrected", "38.2", "41.6"), "crossed-out"),
        (Untidy("beside", "38.2"), "outside"),
        (Untidy("overflowing", "38.2"), "outside"),
        (Untidy("sign-outside", "38.2"), "outside"),
        (Untidy("faint", "38.2"), "faint"),
    ],
)
def test_untidy_writing_is_doubted(read, answer, doubt):
    assert read(answer).doubt == doubt


@pytest.mark.parametrize("text", ["3.062", "-2.24"])
def test_writing_that_stands_on_the_bottom_line_is_read(read, text):
    ink = Image.fromarray((255 * PLAIN_HAND.line(text, 8, np.random.default_rng(0))).astype("u1"))

    def draw(pen, x, y):
        pen.bitmap((round(x) + 40, round(y) + 98 - ink.height), ink, fill=50)

    reading = read("", draw=draw)
    assert (reading.text, reading.doubt) == (text, "")


def test_small_writing_that_reaches_the_right_side_is_doubted(read):
    assert read(Untidy("overflowing", "14"), hand=Hand(pen_strokes, 3.5)).doubt == "outside"


def test_a_light_minus_before_dark_digits_is_not_overlooked(read):
    def minus(pen, x, y):
        pen.line([(x + 10, y + 48), (x + 32, y + 48)], fill=215, width=3)

    reading = read("38.2", draw=minus, seed=1)
    assert reading.doubt or reading.text == "-38.2"


@pytest.mark.parametrize(("specks", "doubt"), [([40, 300], ""), ([100, 112, 121], "faint")])
def test_dust_is_blank_but_the_remains_of_pencil_are_not(read, specks, doubt):
    def draw(pen, x, y):
        for across in specks:
            pen.rectangle([x + across, y + 40, x + across + 2, y + 42], fill=0)

    reading = read("", draw=draw)
    assert (reading.text, reading.doubt) == ("", doubt)


def test_a_box_that_is_not_there_is_not_blank(read):
    def cover(pen, x, y):
        pen.rectangle([x - 9, y - 9, x + 430, y + 110], fill=255)

    assert read("38.2", draw=cover).doubt == "no-box"


@pytest.mark.parametrize(
    ("answer", "text", "doubt"),
    [
        ("", "", ""),
        ("C", "C", ""),
        (Untidy("corrected", "A", "D"), "D", "several-ticks"),
        (Untidy("scribbled", "B"), "B", "crossed-out"),
    ],
)
def test_ticks(read, answer, text, doubt):
    reading = read(answer, "2b")
    assert (reading.text, reading.doubt) == (text, doubt)


@pytest.mark.parametrize(
    ("answer", "draw"),
    [
        ("", lambda pen, x, y: pen.ellipse([x + 48, y - 4, x + 96, y + 44], outline=40, width=3)),
        ("", lambda pen, x, y: pen.ellipse([x - 14, y - 14, x + 54, y + 54], outline=40, width=3)),
        ("", lambda pen, x, y: pen.line([x + 55, y + 42, x + 190, y + 43], fill=40, width=3)),
        ("A", lambda pen, x, y: pen.line([x - 12, y + 20, x + 60, y + 19], fill=40, width=3)),
    ],
    ids=["ring round the letter", "ring round the box", "underlined", "tick struck out"],
)
def test_other_marks_on_a_choice_are_doubted(read, answer, draw):
    assert read(answer, "2b", draw).doubt


@pytest.mark.parametrize(
    ("seen", "typed"),
    [
        ("l2.S", "12.5"),
        ("8.13el", "8.13e1"),
        ("2.1x106", "2.1x10^6"),
        ("12.5lb", "12.5 lb"),
        ("340psi", "340 psi"),
        ("40N/mm2", "40 N/mm2"),
        ("36,200.5", "36,200.5"),
        ("12.", "12"),
        ("1.2.3", None),
        ("12=13", None),
        ("5 or", None),
    ],
)
def test_the_recognised_text_is_tidied(seen, typed):
    assert tidied(seen) == typed


def test_the_probabilities_of_all_paths_to_a_text_are_added():
    step = {"1": 0.6, "": 0.4}
    found = likely_texts([step, step, step])
    # "11" needs a gap in the middle, and "" needs three gaps.
    assert found == pytest.approx({"11": 0.144, "": 0.064, "1": 0.792})
