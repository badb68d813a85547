"""One student's marks as the lecturer's overrides leave them."""

import logging
from dataclasses import replace

from exgen.records.handed_in import as_submissions
from exgen.records.store import History
from exgen.site.course import Course
from exgen.site.marker import Marks
from grader.errors import InputError
from grader.intake.identity import ClassList
from grader.keys.key import Student, Variant
from grader.results.class_marks import grade_class
from grader.results.overrides import read_overrides

_log = logging.getLogger(__name__)


def overridden_marks(course: Course, student: Student, history: History) -> dict[Variant, Marks]:
    """For every question, as `exgen grade` gives them. Empty if no override names the student."""
    try:
        overrides = read_overrides(course.folder)
        class_list = ClassList(course.key.students if overrides else ())
        own = [each for each in overrides if class_list.find(each.person) == student]
        if not own:
            return {}
        key = replace(course.key, students=(student,))
        (result,) = grade_class(key, as_submissions(key, {student.id: history}), own).students
    except InputError as error:
        _log.warning("A student's page was shown without overrides. %s", error)
        return {}
    return {question.variant: question.marks for question in result.questions}
