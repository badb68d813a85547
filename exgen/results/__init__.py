"""A class's marks as files: tables, a report and feedback."""

from exgen.results.report import report_html
from exgen.results.tables import details_csv, gradebook_csv, grades_csv

__all__ = ["details_csv", "gradebook_csv", "grades_csv", "report_html"]
