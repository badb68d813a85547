"""Moving a course to the server from a zip file, in which nothing is trusted."""
