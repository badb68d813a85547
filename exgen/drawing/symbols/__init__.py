"""The symbols of mechanics: bodies, loads, supports, dimensions and diagrams."""
