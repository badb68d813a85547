"""Sheets, solutions and feedback as tagged PDF."""

from exgen.pdf.marks import MarkedPart, MarkedQuestion
from exgen.pdf.printer import Printer
from exgen.pdf.workers import in_parallel

__all__ = ["MarkedPart", "MarkedQuestion", "Printer", "in_parallel"]
