"""The general slips. They are derived from the formulas and units, so every problem has them."""
