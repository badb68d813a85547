"""A small key for the readers' tests: two questions, three sample students, a Moodle pool."""

from grader.keys.chain import Chain, Step
from grader.keys.key import (
    Answer,
    Conventions,
    Entry,
    Group,
    Key,
    MarkingRules,
    Part,
    Schedule,
    Student,
    Variant,
)
from grader.quantities.units import unit

PEOPLE = (
    ("00123", "Ana Muñoz", "ana@example.org"),
    ("20260017", "Bo Sample", "bo@example.org"),
    ("s3", "Cy Sample", ""),
)


def entry(use, **units):
    steps = {name: Step(name, None, unit(spelling), name) for name, spelling in units.items()}
    parts = tuple(Part(name, letter, 1) for name, letter in zip(units, "abc", strict=False))
    return Entry(use, use, use, Chain({}, steps), parts, Conventions())


SECTION = entry("section", y_bar="mm", I="10^6 mm^4")
BAR = entry("bar", sigma="MPa", A="mm^2")


def variant(of, code):
    return Variant(of, code, {}, {part.name: Answer(1, 0.01) for part in of.parts})


def sample_key(people=PEOPLE, decimal="."):
    students = tuple(
        Student(
            *person, f"stem{n}", (variant(SECTION, f"SHEETA{n:02}"), variant(BAR, f"SHEETB{n:02}"))
        )
        for n, person in enumerate(people)
    )
    pools = {
        "section": (variant(SECTION, "SECT0001"), variant(SECTION, "SECT0002")),
        "bar": (variant(BAR, "BAR00001"),),
    }
    groups = (Group((SECTION,)), Group((BAR,)))
    conventions = Conventions(decimal=decimal)
    return Key("Sample", "seed", conventions, MarkingRules(), Schedule(), groups, students, pools)


def typed(submissions):
    """Each attempt as (student id, {part name: text})."""
    return [
        (attempt.student.id, {k: v for work in attempt.work for k, v in work.typed.items()})
        for attempt in submissions.attempts
    ]
