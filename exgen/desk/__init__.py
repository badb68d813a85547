"""The lecturer's desk: a course folder in the browser, on the command line's own functions."""
