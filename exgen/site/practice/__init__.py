"""Practice, which needs no account and stores nothing on the server."""
