"""Results for a class: repeats, overrides, totals and statistics."""
