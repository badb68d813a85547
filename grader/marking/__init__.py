"""Marking one student's answers to one question.

`finding` does the arithmetic: which workings and which `slips` give each typed number. `rules` then
decides the marks, and records each decision. `diagnosis` chooses the feedback, and `explanation`
puts the decisions into words. Every number that a mark depends on is in `thresholds`.
"""
