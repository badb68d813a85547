"""Editing an assignment's questions and settings."""
