"""A file to double-click that starts the desk."""
