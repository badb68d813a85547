"""The author's stress test: what goes wrong with a problem over thousands of draws."""
