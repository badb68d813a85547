"""A student's pages: their homework, and handing it in."""
