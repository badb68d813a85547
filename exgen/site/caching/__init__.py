"""Sharing work between requests, so that a whole class can hand in at once."""
