"""Backups of a folder of courses, or of one course, made and restored while it is served.

A backup is a zip of the folder as it would be on SQLite, whichever database is in use.
"""
