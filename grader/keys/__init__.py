"""The key: each problem's calculation, its bands, and what was issued to whom."""
