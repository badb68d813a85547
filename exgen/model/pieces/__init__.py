"""Stretches of solution that many problems share, each with its routes and mistakes."""
