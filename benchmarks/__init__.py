"""Measurements of speed, memory and fairness. Run `python -m benchmarks`."""
