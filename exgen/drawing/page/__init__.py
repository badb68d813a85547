"""Putting lines and text on a page: geometry, scales, labels and SVG."""
