"""Tools for those who write problems and assignments: starter files, preview and gallery."""
