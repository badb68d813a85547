"""Diagrams that students draw, as ordinary parts, and the beams that most of them belong to."""
