"""The numeric half of marking: what gives each typed value, and how closely. It gives no marks."""
