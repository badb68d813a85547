"""Sheets that are filled in, spoiled and scanned: python -m benchmarks.scanning --help"""
