"""The folders that exgen writes, and what it keeps in them beside the key."""
