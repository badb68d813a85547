"""Units, printed numbers, and formulas over them."""
