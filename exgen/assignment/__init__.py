"""The assignment file, and issuing it to a class as a key."""
