"""Finding all that a course holds about one student, in order to export it or to erase it."""
