"""Help for a student who is stuck, derived from a variant and its worked solution alone.

So it needs no more authoring, and works on issued homework without running a problem's code.
"""
