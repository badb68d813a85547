"""The calls of a `Problem`, by what they declare."""
