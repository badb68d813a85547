"""Marking one student's script for one question, by the shortest story that gives its numbers.

`papers` reads the answers. `following` finds those that come from the student's others, by any of
the `ways`. `search` looks among the chain's `slips` for what explains the rest, and `evidence`
weighs each. `stories` then charges each slip once, and `conclusions` gives points and words. All
arithmetic is one `program`, run for many scripts and many slips at a time.
"""
