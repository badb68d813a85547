"""Reading one typed answer. Nothing is evaluated."""
