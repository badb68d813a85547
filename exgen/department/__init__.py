"""One server for a folder of courses, with staff who sign in to the desk."""
