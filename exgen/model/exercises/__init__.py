"""A problem as an assignment sets it: units, sign conventions and fixed givens."""
