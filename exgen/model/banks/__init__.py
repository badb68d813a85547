"""Finding and loading problems, built in or a lecturer's own."""
