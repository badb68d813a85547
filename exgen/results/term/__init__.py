"""A term's totals, from the results of every assignment in a course folder."""

from exgen.results.term.files import write_totals
from exgen.results.term.totals import Totals, course_totals

__all__ = ["Totals", "course_totals", "write_totals"]
