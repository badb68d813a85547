"""Opening a user's table, and working out what its columns hold."""
