import base64
import io
import threading
from dataclasses import replace

import pytest

from benchmarks.workload import write_assignment
from exgen.assignment.issuing import issue
from exgen.assignment.reader import read_assignment
from exgen.markup.vocabulary import MARKS, SYMBOLS
from exgen.pdf import MarkedPart, MarkedQuestion, Printer, fonts, in_parallel
from exgen.pdf.booklet import Booklet
from exgen.presenting.presenter import Presenter
from exgen.presenting.question import Working
from exgen.presenting.sheet_settings import SheetSettings
from exgen.presenting.words import Words
from grader.errors import InputError
from grader.intake.students.roster import Person
from tests.pdf.pages import page_texts, reader, tags, text_of

ASSIGNMENT = """
title = "Homework 3"
seed = "pdf"
[schedule]
timezone = "Europe/Berlin"
deadline = 2030-03-01T23:59:00
extensions = { s2 = 2030-03-08T12:00:00 }
[[problem]]
id = "t-section-column"
points = 8
[problem.given]
b_f = "150 mm"
t_f = "20 mm"
t_w = "20 mm"
h_w = "150 mm"
P = "120 kN"
e = "40 mm"
[[problem]]
id = "masonry-pier"
tolerance = 0.02
[[problem]]
id = "open-link-chain"
"""
PNG = base64.b64decode(
    "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg=="
)
MARKUP = '#panic("x") $y$ *b* \\ <a> @r // "q"'


class Course:
    def __init__(self, path):
        assignment = read_assignment(path)
        self.key = issue(assignment, [Person("s1", "Ada Sample"), Person("s2", "Bo Sample")]).key
        self.student = self.key.students[0]
        self.questions = [
            Presenter(assignment.exercises[v.entry.use]).question(v) for v in self.student.variants
        ]

    def printer(self, words=None, **settings):
        return Printer(self.key, SheetSettings(**settings), words or Words())

    def sheet(self, link="", **settings):
        return self.printer(**settings).sheet(self.student, self.questions, link)

    def alone(self, **changes):
        """The student with the first question only, altered."""
        student = replace(self.student, variants=self.student.variants[:1])
        return student, [replace(self.questions[0], **changes)]


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    path = tmp_path_factory.mktemp("course") / "homework.toml"
    path.write_text(ASSIGNMENT, encoding="utf-8")
    return Course(path)


def test_a_sheet_says_all_that_a_student_needs(course):
    pages = page_texts(course.sheet())
    for expected in (
        "AdaSample",
        "s1",
        "2030-03-0123:59CET",
        "28points",
        "Tensilestressispositive",
    ):
        assert expected in pages[0]
    assert "within1%" in pages[0]
    assert "(2points)" in pages[0]
    assert all(f"Page{n}of{len(pages)}" in page for n, page in enumerate(pages, 1))
    assert "".join(pages).count("within2%") == 1
    assert "AYes" in "".join(pages)


def test_no_question_is_split(course):
    pages = page_texts(course.sheet(instructions="Read this.\n\n" * 12))
    for question in course.questions:
        (page,) = [page for page in pages if f"Ref.{question.code}" in page]
        assert f"({question.prompts[-1].letter})" in page.split(question.code)[1].split("Ref.")[0]


def test_six_problems_take_three_pages_or_one_each_with_room_for_working(tmp_path):
    course = Course(write_assignment(tmp_path))
    assert len(page_texts(course.sheet(layout="compact"))) == 3
    roomy = page_texts(course.sheet(layout="working"))
    assert [(page.count("Ref."), page.count("Working")) for page in roomy] == [(1, 1)] * 6


@pytest.mark.parametrize("lines", [34, 38, 42, 90])
def test_a_question_taller_than_a_page_loses_nothing(course, lines):
    statement = "\n\n".join(f"Line {number}." for number in range(lines))
    pages = page_texts(course.printer().sheet(*course.alone(statement=statement)))
    assert len(pages) > 1
    assert all(f"Line{number}." in "".join(pages) for number in range(lines))
    assert "(d)" in pages[-1]


def test_an_exam_paper_shows_its_version_and_belongs_to_nobody(course):
    paper = replace(course.student, id="B", name="", version="B")
    first = page_texts(course.printer().sheet(paper, course.questions))[0]
    assert "NameIDVersionB" in first
    assert "Homework3·VersionB" in first


def test_feedback_without_answers_has_no_place_for_them(course):
    part = MarkedPart("a", "12", "", "wrong", 0, 2, "", "")
    marked = MarkedQuestion(1, replace(course.questions[0], solution=()), (part,))
    text = text_of(course.printer().feedback(course.student, [marked]))
    assert "PartYouranswerResultPoints" in text
    assert "Workedsolution" not in text


def test_an_extension_is_the_deadline_shown(course):
    student = course.key.students[1]
    assert "2030-03-0812:00" in text_of(course.printer().sheet(student, course.questions))


def test_answers_are_in_the_solutions_and_not_on_the_sheet(course):
    # Equal areas have their centroid midway between 75 mm and 160 mm.
    solutions = text_of(course.printer().solutions(course.student, course.questions))
    assert "(a)117.5±1.18mm" in solutions
    assert "=117.5mm" in solutions
    assert "117.5" not in text_of(course.sheet())


def test_pdfs_are_tagged_and_describe_figures_and_formulas(course):
    pdf = course.printer().solutions(course.student, course.questions)
    assert b"<pdfuaid:part>1" in pdf
    described = [tag for tag in tags(pdf) if tag["/S"] in ("/Figure", "/Formula")]
    assert all(tag["/Alt"] for tag in described)
    assert {course.questions[0].figure.alt, "h_w"} <= {tag["/Alt"] for tag in described}
    assert "P=120kN" in text_of(pdf)


def test_paper_header_words_logo_and_link(course):
    link = "https://homework.example.edu/h/abc"
    words = Words(language="de", question="Aufgabe {number}")
    pdf = course.sheet(link, words=words, paper="letter", header="TM 2", logo=PNG)
    page = reader(pdf).pages[0]
    assert (page.mediabox.width, page.mediabox.height) == (612, 792)
    assert page["/Annots"][0].get_object()["/A"]["/URI"] == link
    assert {"Logo", words.qr_code} <= {tag.get("/Alt") for tag in tags(pdf)}
    assert reader(pdf).root_object["/Lang"] == "de"
    assert "Aufgabe2" in text_of(pdf)
    assert "TM2" in text_of(pdf)
    assert b"/Subtype/Image" in pdf


@pytest.mark.parametrize("logo", [PNG[:40], b"GIF89a", b"<svg"])
def test_a_damaged_logo_is_refused(course, logo):
    with pytest.raises(InputError, match=r"logo .* is damaged"):
        course.printer(logo=logo)


def test_users_text_is_never_markup(course):
    student, questions = course.alone(title=MARKUP, statement=f'`{MARKUP}` #panic() \\\\ "')
    pdf = course.printer(header=MARKUP).sheet(replace(student, name=MARKUP), questions)
    assert page_texts(pdf)[0].count(MARKUP.replace(" ", "")) == 5
    assert '#panic()\\"' in text_of(pdf)


@pytest.mark.parametrize("sign", ["`", "```", "\\`", "\x85", "\u2028", "\u2029"])
def test_no_sign_in_a_name_ends_the_data(course, sign):
    student, questions = course.alone()
    text = text_of(course.printer().sheet(replace(student, name=f"Ada{sign}Sample"), questions))
    assert f"Ada{sign.strip()}Sample" in text


def test_every_supported_command_can_be_typeset(course):
    formulas = [f"a {name} b" for name in SYMBOLS] + [f"{name}{{x}}" for name in MARKS]
    formulas += [r"\text{a\"b}", r"\sqrt[3]{}", r"\left.x\right|_0", r"\mathbf{F}'", "a.b!", '"@`']
    formulas += [r"\begin{pmatrix}1&2\\3&4\end{pmatrix}", r"\begin{aligned}a&=1\\&=2\end{aligned}"]
    printer = course.printer()
    pdf = printer.sheet(*course.alone(statement=" ".join(f"${each}$" for each in formulas)))
    assert sum(tag["/S"] == "/Formula" for tag in tags(pdf)) > len(formulas)
    assert b"<pdfuaid:part>1" in pdf
    assert not printer.warnings


@pytest.mark.parametrize("joint", [" + ", ""])
def test_long_equations_stay_inside_the_margins(course, joint):
    long = joint.join([r"\frac{(1234\,\mathrm{mm}^{2})(56.7\,\mathrm{mm})}{12}"] * 9)
    step = Working("x", "a", "Long", "", "x", (long, "5"))
    pdf = course.printer().solutions(*course.alone(statement=f"${long}$", solution=(step,)))
    boxes = [tag["/A"][0]["/BBox"] for tag in tags(pdf) if tag["/S"] == "/Formula"]
    assert 400 < max(box[2] for box in boxes) <= (210 - 20) / 25.4 * 72 + 1


def test_a_name_that_no_font_can_show_is_warned_of(course, monkeypatch):
    monkeypatch.setattr(fonts, "system_fonts", fonts.own_fonts)
    printer = course.printer()
    pdf = printer.sheet(replace(course.student, name="Zoë 王"), course.questions)
    assert "Zoë□" in text_of(pdf)
    (warning,) = printer.warnings
    assert all(part in warning for part in ("Zoë 王 (s1)", "U+738B", "Install a font"))


def test_a_pdf_that_cannot_meet_pdf_ua_is_still_tagged_and_is_warned_of(course):
    # Each character is in one of Typst's fonts, but no font has both the letter and its mark.
    printer = course.printer()
    pdf = printer.sheet(replace(course.student, name="ж\u20d7"), course.questions)
    assert b"pdfuaid:part" not in pdf
    assert any(tag["/S"] == "/Figure" for tag in tags(pdf))
    (warning,) = printer.warnings
    assert all(part in warning for part in ("ж\u20d7 (s1)", "do not meet the PDF/UA"))


def test_a_name_is_printed_with_the_systems_fonts(course):
    if fonts.system_fonts().lacking(set("王明")):
        pytest.skip("This computer has no Chinese font.")
    printer = course.printer()
    assert "王明" in text_of(printer.sheet(replace(course.student, name="王明"), course.questions))
    assert not printer.warnings


def test_feedback_shows_marks_then_the_solution(course):
    parts = (
        MarkedPart("a", "11,75 cm", "117.5 mm", "correct", 2, 2, "", "117.5 mm"),
        MarkedPart("b", "#x\x07\ufeff\\b", "", "follow-through", 0.5, 2, "Add A·d².", "16 mm⁴"),
    )
    marked = [MarkedQuestion(1, course.questions[0], parts)]
    pdf = course.printer().feedback(course.student, marked)
    text = text_of(pdf)
    expected = ["2.5of4", "11,75cm", "Readas117.5mm", "#x\\b", "Rightforyourearlier", "Workedsol"]
    assert [text.index(each) for each in expected] == sorted(map(text.index, expected))
    assert b"<pdfuaid:part>1" in pdf


def test_threads_give_the_same_bytes_in_order(course):
    headers = ["a", "b", "c"] * 2
    pdfs = list(in_parallel(lambda header: course.sheet(header=header), headers, 6, "Sheets"))
    assert pdfs[:3] == pdfs[3:]
    assert [text_of(pdf)[0] for pdf in pdfs[:3]] == ["a", "b", "c"]


def test_other_work_is_done_before_the_last_jobs_end():
    done = threading.Event()
    assert list(in_parallel(done.wait, [20, 20], 2, "Sheets", meanwhile=done.set)) == [True, True]


def test_a_booklet_keeps_pages_and_tags_and_starts_each_sheet_on_a_leaf(course):
    printer = course.printer(logo=PNG, instructions="| a | b |\n|-|-|\n| 1 | 2 |")
    sheet = printer.sheet(*course.alone(), "https://homework.example.edu/h/abc")
    file = io.BytesIO()
    booklet = Booklet(file, "Homework <3>", "en")
    for name in ("Zoë", "Bo", "Cy"):
        booklet.add(sheet, name)
    booklet.finish()
    pdf = file.getvalue()

    assert page_texts(pdf) == [*page_texts(sheet), ""] * 3
    assert [tag["/S"] for tag in tags(pdf)[1:]] == [
        "/Part",
        *(tag["/S"] for tag in tags(sheet)[1:]),
    ] * 3
    assert pdf.count(b"/Subtype/Image") == sheet.count(b"/Subtype/Image")
    joined = reader(pdf)
    assert joined.xmp_metadata.dc_title == {"x-default": "Homework <3>"}
    bookmarks = [(b.title, joined.get_destination_page_number(b)) for b in joined.outline]
    assert bookmarks == [("Zoë", 0), ("Bo", 2), ("Cy", 4)]

    tree = joined.root_object["/StructTreeRoot"]
    ids, numbers = tree["/IDTree"]["/Names"], tree["/ParentTree"]["/Nums"]
    assert ids[::2] == sorted({cell.get_object()["/ID"] for cell in ids[1::2]})
    parents = dict(zip(numbers[::2], numbers[1::2], strict=True))
    for page in joined.pages[::2]:
        owners = [tag.get_object() for tag in parents[page["/StructParents"]].get_object()]
        owners.append(parents[page["/Annots"][0].get_object()["/StructParent"]].get_object())
        assert {tag.raw_get("/Pg").idnum for tag in owners} == {page.indirect_reference.idnum}
