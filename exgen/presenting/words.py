"""The fixed words that students read. An assignment's `[words]` table replaces any of them."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field

from exgen.translation import Translator, locales
from exgen.translation.catalogues import Source
from grader.keys.key import Conventions, Entry
from grader.quantities.dimensions import STRESS
from grader.quantities.numerals import EXACT_FIGURES, number_text
from grader.sentences import fill

POINTS = Source("{count} point", "{count} points")


@dataclass(frozen=True)
class Words:
    """Each is plain text."""

    language: str = "en"
    tension_positive: str = "Tensile stress is positive; compressive stress is negative."
    compression_positive: str = "Compressive stress is positive; tensile stress is negative."
    tolerance_rule: str = (
        "Work to at least {figures} significant figures. An answer is right within {tolerance} %, "
        "or within the most that rounding each step to {figures} figures could move it, if that "
        "is more."
    )

    name: str = "Name"
    student_id: str = "ID"
    version: str = "Version"
    deadline: str = "Due"
    total: str = "Total"
    question: str = "Question {number}"
    one_point: str = "1 point"
    points: str = "{points} points"
    page: str = "Page {page} of {pages}"
    working: str = "Working"
    tick_one: str = "Tick one."
    hand_in: str = "Hand in your answers at this private link. Do not share it."
    qr_code: str = "QR code of your private link"
    logo: str = "Logo"
    # Left out of `repr`, from which the digests of sheets that lack them were made.
    how_to_write: str = field(
        default="Use a dark pen, and write only the number in each box. To change an answer or a "
        "tick, cross it out and put the new one beside it. Do not write on the corner codes.",
        repr=False,
    )
    id_on_every_page: str = field(default="Write your ID on every page:", repr=False)

    solutions: str = "Solutions"
    solution: str = "Worked solution"
    answers: str = "Answers"
    answer: str = "Answer"

    feedback: str = "Feedback"
    score: str = "Score"
    points_of: str = "{points} of {max}"
    part: str = "Part"
    your_answer: str = "Your answer"
    read_as: str = "Read as {reading}"
    result: str = "Result"
    points_heading: str = "Points"
    correct: str = "Correct"
    follow_through: str = "Right for your earlier answer"
    mistake: str = "A known mistake"
    wrong: str = "Not correct"
    blank: str = "No answer"
    unreadable: str = "Could not be read"
    try_similar: str = field(default="Try one like this, with other numbers:", repr=False)
    scanned_page: str = field(default="Page {page} of your sheet, as it was scanned", repr=False)

    moodle_typing: str = (
        "Type only the number, in the unit shown, with a decimal point and the keyboard's minus "
        "sign: -1234.5 or 1.2e3. Do not type commas or units. Moodle marks each box on its own, "
        "so keep your calculator's digits from one part to the next."
    )
    moodle_sign_slip: str = "The size is right, but the sign is wrong."

    point_forms: tuple[str, ...] = field(default=(), repr=False)
    """A translation's plural forms, which are used in place of `one_point` and `points`."""

    def convention(self, *entries: Entry) -> str:
        """The sign of stress in one assignment's problems, or nothing if they have no stress."""
        chains = [entry.chain for entry in entries]
        if all(
            c.unit_of(name).dimension != STRESS for c in chains for name in (*c.givens, *c.steps)
        ):
            return ""
        is_usual = entries[0].conventions.stress_sign == "tension-positive"
        return self.tension_positive if is_usual else self.compression_positive

    def rule(self, conventions: Conventions) -> str:
        percent = number_text(conventions.tolerance * 100, EXACT_FIGURES, conventions.decimal)
        return fill(self.tolerance_rule, figures=conventions.figures, tolerance=percent)

    def worth(self, points: float, decimal: str) -> str:
        text = points_text(points, decimal)
        if self.point_forms:
            form = self.point_forms[locales.plural_index(self.language, round(points, 2))]
            return fill(form, count=text)
        return self.one_point if text == "1" else fill(self.points, points=text)

    def scored(self, points: float, most: float, decimal: str) -> str:
        shown, out_of = points_text(points, decimal), points_text(most, decimal)
        return fill(self.points_of, points=shown, max=out_of)

    def verdict(self, verdict: str) -> str:
        """Text that is none of the grader's verdicts is shown as it is."""
        return {
            "correct": self.correct,
            "follow-through": self.follow_through,
            "mistake": self.mistake,
            "wrong": self.wrong,
            "blank": self.blank,
            "unreadable": self.unreadable,
        }.get(verdict, verdict)


USUAL_WORDS = {name: text for name, text in asdict(Words()).items() if isinstance(text, str)}
"""Those that `[words]` may set."""


def words_in(tr: Translator, own: Mapping[str, str] | None = None) -> Words:
    """`own` are an assignment's `[words]`, which come before any translation."""
    own, plural = own or {}, ("one_point", "points")
    texts = {
        name: text if name in ("language", *plural) else tr(text)
        for name, text in USUAL_WORDS.items()
    }
    texts["language"] = locales.without_region(tr.language)
    is_counted = own.keys().isdisjoint(plural) and own.get("language") in (None, texts["language"])
    if forms := tr.forms(POINTS):
        one, many = (forms[locales.plural_index(tr.language, count)] for count in (1, 2))
        texts |= {"one_point": fill(one, count=1), "points": fill(many, count="{points}")}
    return Words(**texts | dict(own), point_forms=forms if is_counted else ())


def points_text(points: float, decimal: str) -> str:
    return f"{round(points, 2):g}".replace(".", decimal)
