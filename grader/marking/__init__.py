"""Marking one student's script for one question."""
