"""A small problem whose every value can be checked by hand, and a class that has been set it.

A bar b by h carries P at an eccentricity e. With b = 50 mm, h = 100 mm, P = 100 kN and e = 50 mm:
A = 5000 mm², S = 83 333 mm³, M = 5 kN·m, P/A = 20 MPa, M/S = 60 MPa, so the faces are at
+80 and −40 MPa.
"""

from exgen.model.banks.loading import load_problem
from exgen.model.exercises.exercise import Exercise
from exgen.model.exercises.pins import pinned_grid
from exgen.model.sampling.sampler import Sampler
from grader.intake.answers.handed_in import Attempt, Submissions, Work
from grader.keys.key import Conventions, Group, Key, MarkingRules, Schedule, Student
from grader.marking.scripts import mark

SOURCE = """
from exgen import Problem, between, quantity

problem = Problem("bar", "Bar")
b = problem.given("b", between(30, 90, 1, "mm"))
h = problem.given("h", between(80, 200, 1, "mm"))
P = problem.given("P", between(50, 300, 1, "kN"))
e = problem.given("e", between(45, 120, 1, "mm"))
M = problem.ask("M", P * e, "kN*m", "Moment")
I = problem.ask("I", b * h**3 / 12, "10^6 mm^4", "Second moment")
c = problem.step("c", h / 2, "mm", "Half depth")
direct = problem.step("direct", P / (b * h), "MPa", "Direct stress")
bending = problem.step("bending", M * c / I, "MPa", "Bending stress", signed=False)
near = problem.ask("near", direct + bending, "MPa", "Near face")
far = problem.ask("far", direct - bending, "MPa", "Far face")
limit = quantity("90 MPa")
problem.choose("safe", "Is it safe?", {"Yes": abs(near) <= limit, "No": abs(near) > limit})
"""
MISTAKES = """
problem.mistake(I, b * h**3 / 3, "Edge axis.")
problem.mistake(direct, 0, "No direct stress.")
problem.mistake(near, direct - bending, "Faces exchanged.", also={far: direct + bending})
"""
PINS = {"b": "50 mm", "h": "100 mm", "P": "100 kN", "e": "50 mm"}
RIGHT = {"M": "5", "I": "4.167", "near": "80", "far": "-40", "safe": "Yes"}
# How keys that releases 1.0 and 2.0.1 issued are read.
AS_ISSUED = MarkingRules(follow_unexplained=1, follow_far_off=1)


def bar_exercise(folder, mistakes=MISTAKES, pins=PINS, **conventions):
    (folder / "bar").mkdir(exist_ok=True)
    (folder / "bar" / "problem.py").write_text(SOURCE + mistakes, encoding="utf-8")
    statement = "A bar $b = {{ b }}$ by $h = {{ h }}$ carries $P = {{ P }}$ at $e = {{ e }}$."
    (folder / "bar" / "statement.md").write_text(statement, encoding="utf-8")
    problem = load_problem(folder / "bar")
    pinned = {name: pinned_grid(problem, name, value, ".") for name, value in pins.items()}
    return Exercise(problem, Conventions(**conventions), pinned, points=5)


def bar(folder, *args, **kwargs):
    """Each part is worth one point."""
    return Sampler(bar_exercise(folder, *args, **kwargs)).one("")


def marked(variant, rules=None, **typed):
    """The marks of the parts that are answered, by name."""
    return {m.part.name: m for m in mark(variant, typed, rules or MarkingRules()) if m.typed}


def lost(variant, **typed):
    return [name for name, m in marked(variant, **typed).items() if m.points < m.part.points]


def class_key(folder, ids, pins=PINS, questions=1, **rules):
    exercise = bar_exercise(folder, pins=pins)
    sampler = Sampler(exercise)
    students = tuple(
        Student(id, f"Sample {id}", "", f"stem{n}", (variant,) * questions)
        for n, (id, variant) in enumerate(zip(ids, sampler.deal(ids), strict=True))
    )
    groups = (Group((exercise.entry,)),) * questions
    return Key("Bars", "", Conventions(), MarkingRules(**rules), Schedule(), groups, students, {})


def handed_in(key, *rows):
    """Each row is a student's id, then what they typed for question 1, 2, ... or None."""
    by_id = {student.id: student for student in key.students}
    attempts = [
        Attempt(
            by_id[id],
            tuple(Work(n, by_id[id].variants[n - 1], t) for n, t in enumerate(typed, 1) if t),
            "test",
        )
        for id, *typed in rows
    ]
    return Submissions(attempts, [])
