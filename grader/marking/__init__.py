"""Marking one student's answers to one question.

`finding` does the arithmetic: which workings and which `slips` give each typed number. `rules` then
decides the marks, and records each decision. `diagnosis` chooses the feedback. Every number that a
mark depends on is in `thresholds`. Read `scripts`, `rules` and `finding.finder` first.

A script is one student's answers to one question. A way is the printed formulas for a part, with
some replaced by routes, and a working is a way that starts from some typed answers. A match is a
working that gives an answer. A fault is a named mistake or a general slip, and a fit is a fault
that gives answers.
"""
