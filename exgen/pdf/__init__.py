"""Sheets, solutions and feedback as tagged PDF."""

from exgen.pdf.marks import MarkedPart, MarkedQuestion
from exgen.pdf.printer import Printer
from exgen.pdf.returned import ReturnedPage
from exgen.pdf.workers import in_parallel

__all__ = ["MarkedPart", "MarkedQuestion", "Printer", "ReturnedPage", "in_parallel"]
